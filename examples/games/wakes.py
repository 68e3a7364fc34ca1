#!/usr/bin/env python3
"""A small wind farm as a world for onebit. docs/games.md describes the lines that it reads and writes.

Each turbine makes most by facing the wind. Turning away costs it a little, and steers its wake past the turbines
behind, which gain more. The wind swings slowly, so the best setting changes. The model is a toy, not a real farm's.
"""

import json
import math
import os
import random
import sys

# Metres east and north. The wind comes from the west, give or take SWING_DEGREES.
TURBINES = {f"{row}{k + 1}": (500.0 * k, north) for row, north in (("south", 0.0), ("north", 400.0)) for k in range(3)}
YAW_DEGREES = (0, -25, 25)
SWING_DEGREES = 3.0
SWING_SECONDS = 8 * 3600

ROTOR_METRES = 100.0
FREE_KW = 2000.0
NOISE_KW = 5.0


def slowing(behind: float, beside: float, yaw: float) -> float:
    """Return the share of the wind that a turbine takes from a point, given in metres along and across the wind."""
    if behind < ROTOR_METRES:
        return 0.0
    width = 0.35 * ROTOR_METRES + 0.025 * behind
    centre = 0.25 * math.sin(yaw) * behind
    depth = 0.6 * (0.35 * ROTOR_METRES * math.cos(yaw) / width) ** 2
    return depth * math.exp(-0.5 * ((beside - centre) / width) ** 2)


def powers(action: list[int], wind: float) -> list[float]:
    """Return each turbine's power in kW, with the wind at this angle from the rows."""
    cos, sin = math.cos(wind), math.sin(wind)
    places = [(east * cos + north * sin, north * cos - east * sin) for east, north in TURBINES.values()]
    yaws = [math.radians(YAW_DEGREES[choice]) for choice in action]
    result = []
    for (x, y), own_yaw in zip(places, yaws, strict=True):
        wakes = [slowing(x - x0, y - y0, yaw) for (x0, y0), yaw in zip(places, yaws, strict=True)]
        result.append(FREE_KW * (1 - math.hypot(*wakes)) ** 3 * math.cos(own_yaw) ** 2)
    return result


def say(line: dict[str, object]) -> None:
    print(json.dumps(line), flush=True)


def main() -> None:
    chance = random.Random(int(os.environ.get("ONEBIT_SEED", "0")))
    phase = chance.uniform(0, math.tau)
    actions = [f"{degrees} deg" for degrees in YAW_DEGREES]
    # A utility of 1 is a turbine in free wind. The range leaves room for noise above that.
    utility = {"type": "table", "points": [[0, 0], [1.1 * FREE_KW, 1.1]]}
    say({"agents": [{"name": name, "actions": actions, "utility": utility} for name in TURBINES]})
    for line in sys.stdin:
        request = json.loads(line)
        wind = math.radians(SWING_DEGREES) * math.sin(phase + math.tau * request["time"] / SWING_SECONDS)
        truth = powers(request["action"], wind)
        say({"readings": [chance.gauss(kw, NOISE_KW) for kw in truth], "welfare": sum(truth) / FREE_KW})


if __name__ == "__main__":
    main()
