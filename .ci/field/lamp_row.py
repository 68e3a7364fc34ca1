"""A row of mock lamps and light sensors for fleet-memory. It takes the broker's port on loopback and their number."""

import json
import random
import sys
from typing import Any

import paho.mqtt.client as mqtt  # type: ignore

port, count = int(sys.argv[1]), int(sys.argv[2])
levels = [0.0] * count


def connected(client: Any, *unused: Any) -> None:
    client.subscribe([("row/+/set", 0), ("row/+/get", 0)])
    # Zigbee2MQTT leaves its description of a large network with the broker.
    client.publish("row/definitions", "x" * 2_000_000, retain=True)


def heard(client: Any, unused: Any, message: Any) -> None:
    _, name, verb = message.topic.split("/")
    seat = int(name[1:])
    if verb == "set":
        levels[seat] = json.loads(message.payload)["brightness"]
        client.publish(f"row/{name}", json.dumps({"brightness": levels[seat]}))
    else:
        lux = sum(3 * level / (1 + 3 * (seat - other) ** 2) for other, level in enumerate(levels))
        client.publish(f"row/{name}/light", json.dumps({"illuminance": lux + random.gauss(0, 3)}))


bridge = mqtt.Client()
bridge.on_connect, bridge.on_message = connected, heard
bridge.reconnect_delay_set(1, 1)
bridge.connect_async("127.0.0.1", port)
bridge.loop_forever(retry_first_connection=True)
