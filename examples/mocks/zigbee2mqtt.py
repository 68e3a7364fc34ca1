#!/usr/bin/env python3
"""Six mock lamps and light sensors, named DESK-lamp and DESK-sensor, which speak MQTT as Zigbee2MQTT 2 does."""

import json
import sys
from typing import Any

from mock_room import DESKS, Room, options

BASE = "zigbee2mqtt"
ONLINE, OFFLINE = '{"state":"online"}', '{"state":"offline"}'
FULL = 254
RADIO_SECONDS = 0.04
REPORT_SECONDS = 10.0
REPORTED_CHANGE_LUX = 5


class Lamp:
    def __init__(self, room: Room, desk: str) -> None:
        self.room, self.desk = room, desk
        self.state: "dict[str, Any]" = {"brightness": FULL, "linkquality": 120, "state": "ON"}

    def set(self, message: "dict[str, Any]") -> None:
        """A brightness of 0 switches it off. Switched off by `state`, it goes on reporting its brightness."""
        brightness = message.get("brightness")
        if brightness is not None and not (isinstance(brightness, (int, float)) and 0 <= brightness <= FULL + 1):
            raise ValueError(f"brightness must be a number from 0 to {FULL}")
        if brightness is None and "state" not in message:
            raise ValueError("there is neither a brightness nor a state")
        state = str(message.get("state", "OFF" if brightness == 0 else "ON")).upper()
        if state == "TOGGLE":
            state = "OFF" if self.state["state"] == "ON" else "ON"
        if state not in ("ON", "OFF"):
            raise ValueError("state must be ON, OFF or TOGGLE")
        level = min(FULL, int(self.state["brightness"] if brightness is None else brightness))
        self.state.update(state=state, brightness=max(level, 1) if state == "ON" else level)
        self.room.levels[self.desk] = self.state["brightness"] / FULL if state == "ON" else 0

    def get(self, key: str) -> bool:
        if key not in ("state", "brightness"):
            raise ValueError(f"a lamp has no '{key}'")
        return True


class Sensor:
    def __init__(self, room: Room, desk: str, asleep: bool) -> None:
        self.room, self.desk, self.asleep = room, desk, asleep
        self.state: "dict[str, Any]" = {"illuminance": 0, "linkquality": 96, **({"battery": 100} if asleep else {})}

    def set(self, message: "dict[str, Any]") -> None:
        raise ValueError("a sensor has nothing to set")

    def get(self, key: str) -> bool:
        """Measures, and returns whether it answers."""
        if key != "illuminance":
            raise ValueError(f"a sensor has no '{key}'")
        if not self.asleep:
            self.state[key] = self.room.measure(self.desk)
        return not self.asleep

    def has_news(self) -> bool:
        lux = self.room.measure(self.desk)
        if abs(lux - self.state["illuminance"]) < REPORTED_CHANGE_LUX:
            return False
        self.state["illuminance"] = lux
        return True


class Bridge:
    """Publishes a device's whole state after each command, each attribute that is read, and each report."""

    def __init__(self, room: Room, battery_seconds: "float | None") -> None:
        self.room, self.client = room, room.client("mock-zigbee2mqtt")
        self.devices: "dict[str, Lamp | Sensor]" = {f"{desk}-lamp": Lamp(room, desk) for desk in DESKS}
        for desk in DESKS:
            self.add_sensor(f"{desk}-sensor", Sensor(room, desk, battery_seconds is not None), battery_seconds)
        filters = [f"{BASE}/+/set", f"{BASE}/+/get"]
        self.client.start(filters, (f"{BASE}/bridge/state", OFFLINE), self.connected, self.heard)

    def add_sensor(self, name: str, sensor: Sensor, seconds: "float | None") -> None:
        self.devices[name] = sensor
        self.room.every(seconds or REPORT_SECONDS, lambda: self.report(name) if sensor.has_news() else None)

    def connected(self) -> None:
        self.client.publish(f"{BASE}/bridge/state", ONLINE, retain=True)
        for name in self.devices:
            self.client.publish(f"{BASE}/{name}/availability", ONLINE, retain=True)

    def heard(self, topic: str, payload: str) -> None:
        self.room.after(RADIO_SECONDS, lambda: self.obey(topic, payload))

    def obey(self, topic: str, payload: str) -> None:
        _, name, verb = topic.split("/")
        try:
            if name not in self.devices:
                raise ValueError(f"there is no such device. The desks are {', '.join(DESKS)}")
            message = {"state": payload} if payload.upper() in ("ON", "OFF", "TOGGLE") else json.loads(payload)
            if not isinstance(message, dict):
                raise ValueError("the message is not a JSON object")
            if verb == "set":
                self.devices[name].set(message)
                self.report(name)
            else:
                for key in message:
                    if self.devices[name].get(key):
                        self.report(name)
        except ValueError as mistake:
            # Zigbee2MQTT too only logs a mistake, and the sender hears nothing.
            print(f"{topic!r}: {mistake}.", file=sys.stderr, flush=True)

    def report(self, name: str) -> None:
        state = json.dumps(self.devices[name].state, separators=(",", ":"), sort_keys=True)
        self.client.publish(f"{BASE}/{name}", state)


def main() -> None:
    parser = options(str(__doc__))
    parser.add_argument(
        "--battery", type=float, metavar="SECONDS", help="the sensors answer no /get, and report changes this often"
    )
    given = parser.parse_args()
    if given.battery is not None and not 0.1 <= given.battery <= 3600:
        parser.error("--battery takes 0.1 to 3600 seconds")
    room = Room(given.port)
    Bridge(room, given.battery)
    room.run()


if __name__ == "__main__":
    main()
