#!/usr/bin/env python3
"""Six mock dimmers and BH1750 sensors, with the topics DESK-lamp and DESK-sensor, which speak MQTT as Tasmota does."""

import json
import time

from mock_room import DESKS, Room, options

WIFI_SECONDS = 0.03
MEASURE_SECONDS = 1.0


class Device:
    """A connection of its own, on which cmnd/TOPIC/COMMAND is answered on stat/TOPIC/."""

    def __init__(self, room: Room, desk: str, topic: str) -> None:
        self.room, self.desk, self.topic = room, desk, topic
        self.client = room.client(f"mock-{topic}")
        will = f"tele/{topic}/LWT"
        self.client.start(
            [f"cmnd/{topic}/#"], (will, "Offline"), lambda: self.client.publish(will, "Online", retain=True), self.heard
        )

    def heard(self, topic: str, payload: str) -> None:
        self.room.after(WIFI_SECONDS, lambda: self.obey(topic.rsplit("/", 1)[1].upper(), payload.strip().upper()))

    def obey(self, command: str, payload: str) -> None:
        self.say("RESULT", Command="Unknown")

    def say(self, subtopic: str, **fields: object) -> None:
        self.client.publish(f"stat/{self.topic}/{subtopic}", json.dumps(fields, separators=(",", ":")))


class Dimmer(Device):
    level, power = 100, "ON"

    def obey(self, command: str, payload: str) -> None:
        if command == "DIMMER" and payload.isdecimal() and int(payload) <= 100:
            self.level = int(payload)
            self.power = "ON" if self.level else "OFF"
            self.say("RESULT", POWER=self.power, Dimmer=self.level)
        elif command == "DIMMER":
            # Asked for its level, it does not say whether it is on.
            self.say("RESULT", Dimmer=self.level)
        elif command == "POWER":
            other = "OFF" if self.power == "ON" else "ON"
            self.power = {"ON": "ON", "1": "ON", "OFF": "OFF", "0": "OFF", "TOGGLE": other}.get(payload, self.power)
            self.say("RESULT", POWER=self.power)
            self.client.publish(f"stat/{self.topic}/POWER", self.power)
        elif command == "STATE":
            self.say("RESULT", Time=now(), POWER=self.power, Dimmer=self.level, Fade="OFF", Speed=1, Wifi={"RSSI": 80})
        else:
            super().obey(command, payload)
        self.room.levels[self.desk] = self.level / 100 if self.power == "ON" else 0


class LightSensor(Device):
    """Tasmota reads the chip once a second, and answers with what it last read."""

    def __init__(self, room: Room, desk: str, topic: str) -> None:
        super().__init__(room, desk, topic)
        self.lux = room.measure(desk)
        room.every(MEASURE_SECONDS, self.measure)

    def measure(self) -> None:
        self.lux = self.room.measure(self.desk)

    def obey(self, command: str, payload: str) -> None:
        if (command, payload) == ("STATUS", "10"):
            self.say("STATUS10", StatusSNS={"Time": now(), "BH1750": {"Illuminance": self.lux}})
        else:
            super().obey(command, payload)


def now() -> str:
    return time.strftime("%Y-%m-%dT%H:%M:%S")


def main() -> None:
    room = Room(options(str(__doc__)).parse_args().port)
    for desk in DESKS:
        Dimmer(room, desk, f"{desk}-lamp")
        LightSensor(room, desk, f"{desk}-sensor")
    room.run()


if __name__ == "__main__":
    main()
