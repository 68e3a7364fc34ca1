#!/usr/bin/python3
"""A node that plays sbc-pe beside Java nodes. It follows docs/protocol.md and needs paho-mqtt 1.6 or 2."""

import argparse
import hashlib
import json
import logging
import math
import os
import queue
import re
import secrets
import shlex
import signal
import socket
import struct
import subprocess
import sys
import time

import paho.mqtt.client as mqtt

log = logging.getLogger("node")


# Your hardware goes in these two functions. Any exception is reported to the gateway as a fault.


def read_utility(options):
    """Measures u: by default, the number that the sensor command prints."""
    return float(subprocess.run(options.sensor, check=True, timeout=10, stdout=subprocess.PIPE).stdout)


def apply_action(options, name):
    """Moves the actuator: by default, runs the actuator command with the action's name as its last argument."""
    subprocess.run([*options.actuator, name], check=True, timeout=10)


CALL, ROUND, READ, PAUSE, END = range(0x01, 0x06)
WAIT, WELCOME, HISTORY, REFUSE = range(0x10, 0x14)
HELLO, READY, ZERO, ONE, FETCH, FAULT, DONE = range(0x20, 0x27)
LAYOUTS = {CALL: "", ROUND: "HIB", READ: "HI", PAUSE: "H", END: "HIB"}
LAYOUTS |= {WAIT: "I", WELCOME: "IHHBQdQH", HISTORY: "HIH", REFUSE: "IB"}
PROFILE = struct.Struct(">HBdd")
OPENING, MOVE = 0x80, 0
SENSOR, ACTUATOR = 0, 1
WITH_AN_ANSWER = (1, 2)
NO_ACTION = b"\xff\xff\0"
MASK = 2**64 - 1


def mix(z):
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9 & MASK
    z = (z ^ z >> 27) * 0x94D049BB133111EB & MASK
    return z ^ z >> 31


def draw(seed, purpose, t):
    """64 bits that depend on nothing else, so that a restarted node can work out its past actions."""
    key = mix(mix(seed & MASK) + (purpose + 1) * 0x9E3779B97F4A7C15 & MASK)
    return mix(key + (t + 1) * 0x9E3779B97F4A7C15 & MASK)


def digest(*parts):
    return int.from_bytes(hashlib.sha256(json.dumps(parts).encode()).digest()[:8], "big")


def bit(data, i):
    return i // 8 < len(data) and data[i // 8] >> i % 8 & 1


def text(words):
    data = words.encode()[:255]
    return bytes([len(data)]) + data


def decode(data):
    """Returns (type, trial, fixed fields, the rest), or None for a message to drop."""
    if len(data) < 6 or data[0] != 0xB1 or data[1] not in LAYOUTS:
        return None
    kind, layout = data[1], struct.Struct(">xxI" + LAYOUTS[data[1]])
    if len(data) < layout.size:
        return None
    (trial, *fields), rest = layout.unpack_from(data), data[layout.size :]
    if kind == WELCOME:
        fits = len(rest) == fields[-1] * PROFILE.size > 0
    elif kind == HISTORY:
        fits = len(rest) * 8 >= fields[-1]
    else:
        fits = kind == ROUND or not rest
    return (kind, trial, fields, rest) if fits else None


class Node:
    """The protocol without the network: give it each message, and call tick() between messages."""

    def __init__(self, options, publish):
        self.options, self.publish = options, publish
        self.state = load(options.state)
        self.least, self.greatest = (options.weight * u for u in options.range)
        flags = (0 <= self.least and self.greatest < 1) | (options.threshold is not None) << 1
        self.profile = PROFILE.pack(len(options.actions), flags, self.greatest - self.least, math.nan)
        self.trial = self.state.get("trial")  # The last that welcomed this node.
        self.ended = self.trial is not None
        self.nonce = self.take = self.round = self.answer = None
        self.candidate = None  # (trial, nonce) while asking to join another trial.
        self.pending = None  # (round, what to do there) while catching up.
        self.held = None  # The actuator's action, or None after a failure.
        self.seated = self.exploring = False
        self.next_hello = self.next_move = self.last_heard = 0
        self.rest()

    def receive(self, data):
        if not (message := decode(data)):
            return
        kind, trial, fields, rest = message
        ours = trial == self.trial
        if ours and self.ended:
            if kind == END:
                self.confirm()
        elif kind == WELCOME:
            self.welcome(trial, fields, rest)
        elif kind == REFUSE and (trial, fields[0]) in (self.candidate, (self.trial, self.nonce)):
            log.error("The gateway refuses this node: reason %d in docs/protocol.md.", fields[1])
            self.next_hello = time.monotonic() + 20
        elif kind == END and fields[2] not in WITH_AN_ANSWER:
            if ours:
                self.finish()
            else:
                self.send(DONE, NO_ACTION, trial)
        elif ours and self.seated:
            self.last_heard = time.monotonic()
            if kind in (ROUND, READ, PAUSE, END, HISTORY) and self.adopt(fields[0]):
                self.play(kind, fields, rest)
        elif kind <= END:
            if ours and kind == PAUSE and self.adopt(fields[0]):
                self.rest()
            self.hello(trial)

    def tick(self):
        if self.exploring and time.monotonic() - self.last_heard > self.options.silence:
            log.warning("The gateway is silent: taking the safe action.")
            self.nonce, self.seated = secrets.randbits(32), False
            self.round = self.answer = self.pending = None
            self.rest()
        elif self.held is None and time.monotonic() >= self.next_move:
            self.rest()

    def hello(self, trial):
        if time.monotonic() < self.next_hello:
            return
        self.next_hello = time.monotonic() + 0.1
        if trial != self.trial and not (self.candidate and self.candidate[0] == trial):
            self.candidate = trial, secrets.randbits(32)
        nonce = self.nonce if trial == self.trial else self.candidate[1]
        own = self.options
        token = digest("token", self.seed_in(trial), own.actions, own.weight, own.range, own.threshold) >> 32
        self.send(HELLO, struct.pack(">IIHI", nonce, token, 2, round(own.settle * 1000)) + self.profile, trial)

    def welcome(self, trial, fields, rest):
        nonce, take, _, _, _, epsilon, _, _ = fields
        if trial == self.trial:
            self.seated = nonce == self.nonce and (self.adopt(take) or self.seated)
        elif (trial, nonce) == self.candidate:
            log.info("Joined trial %08x.", trial)
            self.trial, self.nonce, self.take, self.epsilon = trial, nonce, take, epsilon
            self.candidate = self.round = self.answer = self.pending = None
            self.seated, self.exploring, self.ended = True, True, False
            self.seed, self.last_heard = self.seed_in(trial), time.monotonic()
            profiles = list(PROFILE.iter_unpack(rest))
            self.unit = all(flags & 1 for _, flags, _, _ in profiles)
            self.largest_span = max(span for _, _, span, _ in profiles)
            self.forget()
            self.store()

    def adopt(self, take):
        """Moves on to a later take. Returns False for an earlier one."""
        if 0 < (take - self.take) % 65536 < 32768:
            self.take, self.round, self.answer, self.pending = take, None, None, None
        return take == self.take

    def play(self, kind, fields, rest):
        last = self.answer and self.answer[0]
        if kind == ROUND:
            _, r, flags = fields
            if r == self.round:
                self.send(*self.answer)
            elif flags & OPENING:
                if self.round is None:
                    self.catch_up(r, lambda: self.begin(r, flags & ~OPENING))
            elif r - 1 == self.round and last in (ZERO, ONE):
                self.hear(bit(rest, 0))
                self.begin(r, flags)
        elif kind == READ and fields[1] == self.round:
            if last == READY:
                self.read()
            else:
                self.send(*self.answer)
        elif kind == PAUSE:
            self.rest()
            self.send(READY, struct.pack(">HI", self.take, 0))
        elif kind == END:
            self.catch_up(fields[1], self.commit)
        elif kind == HISTORY and self.pending and fields[1] == self.heard:
            count, (target, then) = fields[2], self.pending
            results = rest[(count + 7) // 8 :]
            for i in range(min(count, target - self.heard)):
                self.hear(bit(results, i))
            self.catch_up(target, then)

    def catch_up(self, target, then):
        if self.heard > target:
            self.forget()
        if self.heard < target:
            self.pending = target, then
            self.send(FETCH, struct.pack(">HI", self.take, self.heard))
        else:
            self.pending = None
            then()

    def begin(self, r, step):
        self.round = r
        if step == MOVE:
            self.exploring = True
            if not self.move(self.options.actions[self.action(r)]):
                self.reply(FAULT, bytes([ACTUATOR]) + text("actuator"))
                return self.rest()
        self.reply(READY)

    def read(self):
        time.sleep(self.options.settle)
        try:
            u = read_utility(self.options)
            if not math.isfinite(u):
                raise ValueError("the reading is not a finite number")
        except Exception as problem:
            log.error("The sensor failed: %s", problem)
            return self.reply(FAULT, bytes([SENSOR]) + text("sensor"))
        self.reply(ONE if self.endorses(u) else ZERO)

    def commit(self):
        name = self.options.actions[self.counters.index(max(self.counters))]
        self.store(trial=self.trial, action=name, counters=self.counters)
        log.info("Committed to %s.", name)
        self.finish()

    def finish(self):
        self.ended = True
        self.rest()
        self.confirm()

    def confirm(self):
        """Answers an END, but only once the actuator has arrived."""
        if self.held is not None:
            choice = struct.pack(">H", self.options.actions.index(self.held)) + text(self.held)
            self.send(DONE, choice if self.held == self.state.get("action") else NO_ACTION)

    # SBC-PE itself.

    def seed_in(self, trial):
        return digest("seed", self.state["secret"], trial) if self.options.seed is None else self.options.seed

    def action(self, t):
        return (draw(self.seed, 0, t) >> 1) * len(self.options.actions) >> 63

    def endorses(self, u):
        if self.options.threshold is not None and u <= self.options.threshold:
            return False
        x = min(max(self.options.weight * u, self.least), self.greatest)
        if not self.unit:
            x = 0.999 + (0.999 / self.largest_span if self.largest_span else 1) * (x - self.greatest)
        return (draw(self.seed, 1, self.round) >> 11) / 2**53 < self.epsilon ** (1 - x)

    def hear(self, result):
        if result:
            self.counters[self.action(self.heard)] += 1
        self.heard += 1

    def forget(self):
        self.heard, self.counters = 0, [0] * len(self.options.actions)

    # The actuator, the disk and the wire.

    def rest(self):
        """Stops exploring: takes the committed action if there is one, and otherwise the safe action."""
        self.exploring = False
        committed = self.state.get("action")
        self.move(committed if committed in self.options.actions else self.options.safe)

    def move(self, name):
        if name != self.held:
            self.held = None
            try:
                apply_action(self.options, name)
                self.held = name
            except Exception as problem:
                log.error("The actuator failed: %s", problem)
                self.next_move = time.monotonic() + 1
        return name == self.held

    def store(self, **commitment):
        self.state = {"version": 1, "secret": self.state["secret"], **commitment}
        save(self.options.state, self.state)

    def reply(self, kind, more=b""):
        self.answer = kind, struct.pack(">HI", self.take, self.round) + more
        self.send(*self.answer)

    def send(self, kind, body, trial=None):
        self.publish(struct.pack(">BBI", 0xB1, kind, self.trial if trial is None else trial) + body)


def load(path):
    if not os.path.exists(path):
        save(path, {"version": 1, "secret": secrets.randbits(64)})
    try:
        with open(path) as file:
            state = json.load(file)
        if state["version"] == 1 and isinstance(state["secret"], int):
            return state
    except (ValueError, KeyError, TypeError):
        pass
    raise OSError(f"{path} is not this node's state. Move it away to start afresh.")


def save(path, state):
    """A power cut leaves the old file or the new one. Only the owner may read the secret."""
    with open(path + ".new", "w", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
        json.dump(state, file)
        file.flush()
        os.fsync(file.fileno())
    os.replace(path + ".new", path)


def run(options):
    prefix = options.prefix.removesuffix("/")
    root = f"{prefix}/onebit/{options.fleet}" if prefix else f"onebit/{options.fleet}"
    client_id = (options.client_id or f"onebit_{options.fleet}_{options.id}").replace("{id}", options.id)
    inbox = queue.SimpleQueue()
    version = [mqtt.CallbackAPIVersion.VERSION2] if hasattr(mqtt, "CallbackAPIVersion") else []
    client = mqtt.Client(*version, client_id=client_id)
    node = Node(options, lambda data: client.publish(f"{root}/up/{options.id}", data))

    def connected(client, _userdata, _flags, code, *_):
        if code != 0:
            return log.error("The broker refuses the connection: %s. Check the login and --client-id.", code)
        client.socket().setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        inbox.put(None)
        client.subscribe([(f"{root}/down", 0), (f"{root}/to/{options.id}", 0)])

    # Callbacks only enqueue, so the node lives on one thread. If your broker needs them, call
    # client.tls_set() and client.username_pw_set() here.
    client.on_connect = connected
    client.on_message = lambda _client, _userdata, message: inbox.put(message.payload)
    client.reconnect_delay_set(1, 5)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        log.info("Connecting to %s:%d.", options.host, options.port)
        client.connect_async(options.host, options.port)
        client.loop_start()
        while True:
            try:
                data = inbox.get(timeout=0.1)
            except queue.Empty:
                data = b""
            if data is None:  # A new connection: the gateway may have changed meanwhile.
                node.seated = False
            else:
                node.receive(data)
            if inbox.empty():  # A slow reading must not pass for the gateway's silence.
                node.tick()
    finally:
        node.move(options.safe)


def parse():
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--host", default="127.0.0.1", help="the broker (default: %(default)s)")
    add("--port", type=int, default=1883)
    add("--client-id", help="in place of onebit_FLEET_ID; {id} stands for the id")
    add("--prefix", default="", help="the levels above onebit/ in every topic, as in the gateway's [broker]")
    add("--fleet", default="default")
    add("--id", required=True)
    add("--actions", nargs="+", required=True, metavar="NAME")
    add("--safe", required=True, metavar="NAME", help="the action to hold when there is no other")
    add("--sensor", type=shlex.split, default="cat utility", metavar="COMMAND", help="prints u (default: %(default)s)")
    add("--actuator", type=shlex.split, default="echo", metavar="COMMAND", help="gets an action (default: echo)")
    add("--range", type=float, nargs=2, required=True, metavar=("LEAST", "GREATEST"), help="of u")
    add("--weight", type=float, default=1.0, help="w (default: 1)")
    add("--threshold", type=float, help="endorse only a u above this")
    add("--settle", type=float, default=0.1, metavar="SECONDS", help="the wait before a reading (default: 0.1)")
    add("--silence", type=float, default=30.0, metavar="SECONDS", help="give up exploring after this (default: 30)")
    add("--state", required=True, metavar="FILE", help="keeps a secret and the commitment")
    add("--seed", type=int, help="fixes the private seed, to repeat a trial")
    options = parser.parse_args()
    if options.safe not in options.actions:
        parser.error("--safe must be one of --actions")
    if not re.fullmatch("[a-z0-9-]{1,32}/[a-z0-9-]{1,32}", f"{options.fleet}/{options.id}"):
        parser.error("--fleet and --id must be 1 to 32 of a-z, 0-9 and -")
    if re.search(r"[+#]|^\$|//|^/$", options.prefix):
        parser.error("--prefix must not hold +, # or an empty level, or begin with $")
    if not (options.settle >= 0 and options.silence >= 2):
        parser.error("--settle must be at least 0, and --silence at least 2")
    if not (options.weight > 0 and options.range[0] <= options.range[1]):
        parser.error("--weight must be above 0, and --range must give the least first")
    return options


if __name__ == "__main__":
    logging.basicConfig(level=logging.INFO, format="%(asctime)s %(levelname)s %(message)s")
    try:
        run(parse())
    except KeyboardInterrupt:
        pass
    except OSError as problem:
        sys.exit(str(problem))
