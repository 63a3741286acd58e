#!/usr/bin/env python3
"""A small heuristic of your own, as binfleet compares it.

    ./binfleet convert instances | python3 examples/shelves.py > shelves.jsonl

It reads one instance from each line, and prints one result. The items go onto shelves from the tallest
down, each onto the first shelf that has room. It uses the first bin type, turns nothing, and knows of no
rule but the kerf and the trim.
"""
import json
import sys
import time
from decimal import Decimal


def pack(instance):
    kerf, trim = instance["kerf"], instance["trim"]
    sheet = instance["bins"][0]
    right, top = sheet["width"] - trim, sheet["height"] - trim
    pieces = [
        (item["height"], item["width"], item.get("id", str(position)))
        for position, item in enumerate(instance["items"], 1)
        for _ in range(item.get("quantity", 1))
    ]
    bins, shelves = [], []
    for height, width, name in sorted(pieces, reverse=True):
        shelf = next((one for one in shelves if one["x"] + width <= right), None)
        if shelf is None:
            roomy = next((one for one in bins if one["y"] + height <= top), None)
            if roomy is None:
                roomy = {"y": trim, "items": []}
                bins.append(roomy)
            shelf = {"x": trim, "y": roomy["y"], "items": roomy["items"]}
            shelves.append(shelf)
            roomy["y"] += height + kerf
        shelf["items"].append({"id": name, "x": shelf["x"], "y": shelf["y"], "rotated": False})
        shelf["x"] += width + kerf
    return [{"type": sheet["id"], "items": one["items"]} for one in bins]


for line in sys.stdin:
    # binfleet checks exactly, and sums of binary fractions would be a little off.
    problem = json.loads(line, parse_float=Decimal)
    start = time.perf_counter()
    result = {"instance": problem["name"], "algorithm": "shelves", "bins": pack(problem)}
    result["millis"] = 1000 * (time.perf_counter() - start)
    print(json.dumps(result, default=float))
