"""As much of an MQTT 3.1.1 client as the mock devices need: QoS 0, no login, and no library to install."""

import queue
import socket
import struct
import threading
import time
from typing import Callable, Optional

CONNECT, CONNACK, PUBLISH, SUBSCRIBE = 0x10, 0x20, 0x30, 0x82
RETAIN, CLEAN_SESSION, RETAINED_WILL = 0x01, 0x02, 0x24
RETRY_SECONDS = 0.2

Task = Callable[[], None]


def _text(words: str) -> bytes:
    data = words.encode()
    return struct.pack(">H", len(data)) + data


def _packet(kind: int, body: bytes) -> bytes:
    head, left = bytearray([kind]), len(body)
    while left > 127:
        head.append(left & 127 | 128)
        left >>= 7
    return bytes(head) + bytes([left]) + body


def _exactly(line: socket.socket, count: int) -> bytes:
    data = b""
    while len(data) < count:
        if not (more := line.recv(count - len(data))):
            raise ConnectionError("the broker hung up")
        data += more
    return data


def _next_packet(line: socket.socket) -> "tuple[int, bytes]":
    kind, size = _exactly(line, 1)[0], 0
    for shift in range(0, 28, 7):
        digit = _exactly(line, 1)[0]
        size |= (digit & 127) << shift
        if digit < 128:
            break
    return kind, _exactly(line, size)


class Client:
    """Stays connected to a broker on this machine. Its callbacks are queued, and run by whoever takes the tasks."""

    def __init__(self, port: int, name: str, tasks: "queue.Queue[Task]") -> None:
        self._port, self._name, self._tasks = port, name, tasks
        self._line: Optional[socket.socket] = None

    def start(
        self, filters: "list[str]", will: "tuple[str, str]", connected: Task, heard: Callable[[str, str], None]
    ) -> None:
        def hand_over(topic: str, payload: str) -> None:
            self._tasks.put(lambda: heard(topic, payload))

        def stay_connected() -> None:
            while True:
                try:
                    with socket.create_connection(("127.0.0.1", self._port)) as line:
                        self._greet(line, filters, will)
                        self._line = line
                        self._tasks.put(connected)
                        self._listen(line, hand_over)
                except OSError:
                    self._line = None
                    time.sleep(RETRY_SECONDS)

        threading.Thread(target=stay_connected, daemon=True).start()

    def publish(self, topic: str, payload: str, retain: bool = False) -> None:
        """Sends a message, or loses it if the broker is away."""
        try:
            if line := self._line:
                line.sendall(_packet(PUBLISH | (RETAIN if retain else 0), _text(topic) + payload.encode()))
        except OSError:
            pass

    def _greet(self, line: socket.socket, filters: "list[str]", will: "tuple[str, str]") -> None:
        # While nothing listens, TCP may connect a port on this machine to itself.
        if line.getsockname() == line.getpeername():
            raise ConnectionError("no broker yet")
        line.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        level, keep_alive = 4, 0
        head = _text("MQTT") + struct.pack(">BBH", level, CLEAN_SESSION | RETAINED_WILL, keep_alive)
        line.sendall(_packet(CONNECT, head + _text(self._name) + _text(will[0]) + _text(will[1])))
        kind, body = _next_packet(line)
        if kind != CONNACK or body[1:] != b"\0":
            self._tasks.put(self._give_up)
            raise ConnectionError("refused")
        line.sendall(_packet(SUBSCRIBE, b"\0\1" + b"".join(_text(one) + b"\0" for one in filters)))

    def _give_up(self) -> None:
        raise SystemExit(f"Port {self._port} refuses the mock devices. They need an MQTT broker without a login.")

    @staticmethod
    def _listen(line: socket.socket, heard: Callable[[str, str], None]) -> None:
        while True:
            kind, body = _next_packet(line)
            if kind & 0xF0 == PUBLISH:
                end = 2 + int.from_bytes(body[:2], "big")
                heard(body[2:end].decode(errors="replace"), body[end:].decode(errors="replace"))
