"""Small inputs, and readers of what the command writes."""

import csv
import json
import os
import sys

import numpy as np
import pytest

full_size = pytest.mark.skipif(
    "build-sanitize" in os.environ.get("ISOLITH_COMMAND", "") or sys.platform != "linux",
    reason="full-size runs are for Linux without the sanitizers, which distort memory and time",
)


def write_beds(file, shift=(0, 0, 0), names=("cover", "ore", "base")):
    """Sixteen vertical holes through three dipping beds, with a grade that is high in the middle one."""
    with open(file, "w", newline="") as out:
        rows = csv.writer(out)
        rows.writerow(["hole", "x", "y", "z", "rock", "cu"])
        for hole in range(16):
            x, y = 10 + 30 * (hole % 4), 10 + 30 * (hole // 4)
            for z in range(1, 60, 3):
                bed = int(z + 0.1 * x < 45) + int(z + 0.1 * x < 25)
                place = [f"{a + b:.3f}" for a, b in zip((x, y, z), shift, strict=True)]
                rows.writerow([f"H{hole}", *place, names[bed], 0.1 + (bed == 1) + z / 1000])


def read_blocks(folder):
    with open(folder / "blocks.csv", newline="") as file:
        return list(csv.DictReader(file))


def numbers(blocks, *columns):
    return np.array([[float(row[name] or "nan") for name in columns] for row in blocks])


def read_summary(folder):
    return json.loads((folder / "summary.json").read_text())


def snapshot(folder):
    return {str(file.relative_to(folder)): file.is_file() and file.read_bytes() for file in folder.rglob("*")}
