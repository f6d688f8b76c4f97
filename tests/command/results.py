"""Small inputs, and readers of what the command writes."""

import csv
import json
import os
import sys

import numpy as np
import pytest

BEDS_GRID = "11,11,12,5,5,2.5,10,10,5"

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


def write_logs(folder, logs):
    """Vertical holes from {(x, y): [(rock, to), ...]}, collared at z = 100. Gives the flags for them."""
    collars, intervals = ["hole,x,y,z"], ["hole,from,to,rock"]
    for number, ((x, y), log) in enumerate(logs.items()):
        collars.append(f"H{number},{x},{y},100")
        tops = [0, *(depth for _, depth in log[:-1])]
        intervals += [f"H{number},{top},{to},{rock}" for top, (rock, to) in zip(tops, log, strict=True)]
    (folder / "collar.csv").write_text("\n".join(collars))
    (folder / "log.csv").write_text("\n".join(intervals))
    return ["--collar", "collar.csv", "--intervals", "log.csv", "--category", "rock"]


def run_plugin(name, *fields):
    """The line of a command file that runs a plugin."""
    parameters = f"<parameters>{''.join(fields)}</parameters>"
    return f"RunGeostatAlgorithm isolith_{name}::/GeostatParamUtils/XML::{parameters}"


def in_host(isolith, folder, *lines):
    """Runs command-file lines on beds.csv and the grid g, which is BEDS_GRID, and gives the rows of g."""
    start = ["LoadObjectFromFile beds.csv::All", "NewCartesianGrid g::11::11::12::10::10::5::5::5::2.5"]
    (folder / "script").write_text("\n".join([*start, *lines, "SaveGeostatGrid g::g.csv::csv"]))
    isolith("run", "script")
    return read_rows(folder / "g.csv")


def read_rows(path):
    with open(path, newline="") as file:
        return list(csv.DictReader(file))


def read_blocks(folder):
    return read_rows(folder / "blocks.csv")


def numbers(blocks, *columns):
    return np.array([[float(row[name] or "nan") for name in columns] for row in blocks])


def volume_of(triangles):
    """Of a closed surface, from its triangles' corners, without loss in UTM coordinates."""
    return np.linalg.det(triangles - triangles[0, 0]).sum() / 6


def read_summary(folder):
    return json.loads((folder / "summary.json").read_text())


def snapshot(folder):
    return {str(file.relative_to(folder)): file.is_file() and file.read_bytes() for file in folder.rglob("*")}
