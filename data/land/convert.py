#!/usr/bin/env python3
"""Turns world-atlas's land-50m.json into land.bin: convert.py land-50m.json land.bin"""

import json
import sys

STEPS_PER_DEGREE = 100


def decode_arcs(topology):
    (scale_x, scale_y), (left, bottom) = topology["transform"]["scale"], topology["transform"]["translate"]
    for arc in topology["arcs"]:
        x = y = 0
        points = []
        for across, up in arc:
            x, y = x + across, y + up
            points.append((left + x * scale_x, bottom + y * scale_y))
        yield points


def flatten(ring):
    """Lays a ring on the sphere out on a plane: longitudes run on past 180, and Antarctica closes at the pole."""
    points = [ring[0]]
    for longitude, latitude in ring[1:]:
        points.append((longitude + 360 * round((points[-1][0] - longitude) / 360), latitude))
    if abs(points[-1][0] - points[0][0]) > 180:
        points += [(points[-1][0], -90), (points[0][0], -90)]
    return points


def quantise(ring):
    steps = [(round(x * STEPS_PER_DEGREE), round(y * STEPS_PER_DEGREE)) for x, y in ring]
    return [point for point, before in zip(steps, steps[-1:] + steps) if point != before]


def encode(number):
    """Zigzag, then seven bits to a byte, the lowest first; the top bit says that more follow."""
    rest = 2 * number if number >= 0 else -2 * number - 1
    while rest >= 128:
        yield rest & 127 | 128
        rest >>= 7
    yield rest


def main(source, target):
    with open(source, encoding="utf-8") as file:
        topology = json.load(file)
    arcs = list(decode_arcs(topology))
    numbers = []
    for polygon in topology["objects"]["land"]["geometries"][0]["arcs"]:
        for indices in polygon:
            ring = [point for index in indices for point in (arcs[index] if index >= 0 else arcs[~index][::-1])]
            if max(latitude for _, latitude in ring) < -89:
                continue  # the edge of the source's own map
            ring = quantise(flatten(ring))
            if len(ring) >= 3:
                numbers.append(len(ring))
                for (x, y), (last_x, last_y) in zip(ring, [(0, 0)] + ring):
                    numbers += [x - last_x, y - last_y]
    with open(target, "wb") as file:
        file.write(bytes(byte for number in numbers for byte in encode(number)))


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
