"""A made-up office of six desks in two rows. Each desk has a lamp and a light sensor, and each lamp lights them all."""

import argparse
import queue
import random
import sched
import signal
import sys
import threading
import time

from mock_mqtt import Client, Task

# Each desk's place in metres: from the window, and along it.
DESKS = {
    "window": (1.0, 0.0),
    "plant": (1.2, 2.0),
    "middle": (3.0, 0.0),
    "shelf": (3.2, 2.1),
    "door": (5.0, 0.0),
    "corner": (5.3, 2.2),
}
LAMP_HEIGHT_METRES = 1.8
LUX_UNDER_LAMP = 480
DIMMING_CURVE = 1.4
DAYLIGHT_HALVES_IN_METRES = 1.5
OVERCAST_LUX, BRIGHT_LUX = 500, 800
SENSOR_NOISE = 0.01
LOOK_SECONDS = 0.25
STILL_SECONDS = 10


def options(description: str) -> argparse.ArgumentParser:
    """Returns the options that every kind of mock device takes."""

    def port(text: str) -> int:
        if not 0 < int(text) < 65536:
            raise ValueError(text)
        return int(text)

    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--port", type=port, required=True, help="the port of an MQTT broker on this machine")
    return parser


class Room:
    """The light, the clock and the printing. Devices set `levels`, from 0 to 1, and call `measure`."""

    def __init__(self, port: int) -> None:
        self.levels = dict.fromkeys(DESKS, 1.0)
        self._port = port
        self._daylight = OVERCAST_LUX
        self._noise = random.Random(0)
        self._tasks: "queue.Queue[Task]" = queue.Queue()
        self._timers = sched.scheduler(time.monotonic)
        self._began = time.monotonic()
        self._seen = self._shown = ""
        self._still_looks = 0

    def client(self, name: str) -> Client:
        return Client(self._port, name, self._tasks)

    def after(self, seconds: float, task: Task) -> None:
        self._timers.enter(seconds, 0, task)

    def every(self, seconds: float, task: Task) -> None:
        def again() -> None:
            task()
            self.after(seconds, again)

        self.after(self._noise.uniform(0, seconds), again)

    def lux(self, desk: str) -> float:
        x, y = DESKS[desk]
        lux = self._daylight * 0.5 ** (x / DAYLIGHT_HALVES_IN_METRES)
        for lamp, (lamp_x, lamp_y) in DESKS.items():
            slant = 1 + ((x - lamp_x) ** 2 + (y - lamp_y) ** 2) / LAMP_HEIGHT_METRES**2
            lux += LUX_UNDER_LAMP * self.levels[lamp] ** DIMMING_CURVE / slant**2
        return float(lux)

    def measure(self, desk: str) -> int:
        return round(self.lux(desk) * self._noise.gauss(1, SENSOR_NOISE))

    def run(self) -> None:
        """Runs the devices and prints the room, until Ctrl-C."""
        print(f"The devices talk to port {self._port}, once a broker is there. Enter changes the daylight.")
        print("time " + "".join(f"{desk:>12}" for desk in DESKS))
        print("     " + "   lamp   lx" * len(DESKS), flush=True)
        self.every(LOOK_SECONDS, self._look)
        if hasattr(signal, "SIGTTIN"):
            # Otherwise a shell would stop this as a background job, for reading the keyboard.
            signal.signal(signal.SIGTTIN, signal.SIG_IGN)
        threading.Thread(target=self._read_keys, daemon=True).start()
        try:
            while True:
                try:
                    self._tasks.get(timeout=self._timers.run(blocking=False))()
                except queue.Empty:
                    pass
        except (KeyboardInterrupt, BrokenPipeError):
            pass

    def _read_keys(self) -> None:
        try:
            # Unbuffered, since Python cannot exit while a thread holds the lock of sys.stdin.
            for _ in open(sys.stdin.fileno(), "rb", buffering=0, closefd=False):
                self._tasks.put(self._change_daylight)
        except OSError:
            pass

    def _change_daylight(self) -> None:
        self._daylight = OVERCAST_LUX + BRIGHT_LUX - self._daylight
        print("The sky clears." if self._daylight == BRIGHT_LUX else "The sky clouds over.", flush=True)

    def _look(self) -> None:
        row = "".join(f"{self.levels[desk]:7.0%}{self.lux(desk):5.0f}" for desk in DESKS)
        self._still_looks = self._still_looks + 1 if row == self._seen else 0
        self._seen = row
        if self._still_looks and row != self._shown:
            self._shown = row
            minutes, seconds = divmod(int(time.monotonic() - self._began), 60)
            print(f"{minutes:2}:{seconds:02}{row}", flush=True)
        if self._still_looks == STILL_SECONDS / LOOK_SECONDS:
            light = [self.lux(desk) for desk in DESKS]
            print(f"The lamps are at rest, and the desks have {min(light):.0f} to {max(light):.0f} lx.", flush=True)
