"""Sixteen vertical holes through a dipping contact, with two grades and a density."""

import numpy as np
import pandas as pd

TABLES = ["--collar", "collar.csv", "--intervals", "log.csv", "--assays", "assays.csv"]
GRID = ["--grid", "10,10,7,500005,7000005,45,10,10,10"]
ESTIMATE = ["estimate", *TABLES, "--category", "rock", "--value", "Cu_pct,Au_gpt", *GRID]
QUICK = ["--write", "blocks", "--out", "out"]
ORIGIN = np.array([500_000, 7_000_000, 0])


def contact(x):
    """Its elevation. The ground is at 96, and the holes end at 40."""
    return 60 + 0.2 * (x - ORIGIN[0])


def write_deposit(folder, names=("waste", "ore")):
    """The upper rock has under 0.2% of copper, and the lower over 1%."""
    rng = np.random.default_rng(1)
    collars, logs, assays = [], [], []
    for number in range(16):
        x, y, _ = (
            ORIGIN + [10 + 25 * (number % 4), 12 + 25 * (number // 4), 0] + rng.uniform(0, 4, 3).round(2)
        )
        depth = round(96 - contact(x), 3)
        collars.append((f"H{number}", x, y, 96))
        logs += [(f"H{number}", 0, depth, names[0]), (f"H{number}", depth, 56, names[1])]
        cuts = np.unique(np.r_[np.arange(0, 57, 2), depth])
        for top, base in zip(cuts[:-1], cuts[1:], strict=True):
            wave = np.sin(x / 17) + np.cos(y / 23 + base / 15) + rng.uniform(-0.5, 0.5)
            ore = top >= depth
            copper = 2.3 + 0.5 * wave if ore else 0.1 + 0.03 * wave
            assays.append(
                (f"H{number}", top, base, copper, np.exp(wave + ore - 1), 2.5 + 0.5 * ore + 0.04 * wave)
            )
    for name, rows, columns in [
        ("collar", collars, ["hole", "x", "y", "z"]),
        ("log", logs, ["hole", "from", "to", "rock"]),
        ("assays", assays, ["hole", "from", "to", "Cu_pct", "Au_gpt", "SG"]),
    ]:
        pd.DataFrame(rows, columns=columns).round(4).to_csv(folder / f"{name}.csv", index=False)


def write_box(file, low, high):
    """A closed wireframe, measured from ORIGIN."""
    corners = [ORIGIN + np.where([k & 1, k & 2, k & 4], high, low) for k in range(8)]
    faces = ["1 3 4 2", "5 6 8 7", "1 2 6 5", "3 7 8 4", "1 5 7 3", "2 4 8 6"]
    file.write_text(
        "".join(f"v {x} {y} {z}\n" for x, y, z in corners) + "".join(f"f {each}\n" for each in faces)
    )


def table(folder, name):
    return pd.read_csv(folder / f"{name}.csv")
