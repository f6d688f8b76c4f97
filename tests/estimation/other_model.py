"""Another program's block model of the small deposit, its samples as points, and the host's view of both."""

import numpy as np
import pandas as pd
from results import run_plugin
from small_deposit import ORIGIN, contact, table

AXES = ["x", "y", "z"]
CLASSES = ["Measured", "Indicated", "Inferred", "Unclassified"]
HOST_GRID = "NewCartesianGrid g::10::10::7::10::10::10::500005::7000005::45"
OUNCES_A_GRAM = 1 / 31.1034768


def write_blocks(folder):
    """Blocks of 10 x 10 x 5 in no order, of which some are missing and some have no grade."""
    rng = np.random.default_rng(2)
    places = ORIGIN + (np.indices((12, 10, 10)).reshape(3, -1).T + 0.5) * [10, 10, 5] + [0, 0, 40]
    blocks = pd.DataFrame(places, columns=AXES).sample(frac=0.9, random_state=1).reset_index(drop=True)
    ore = blocks.z < contact(blocks.x)
    blocks["zone"] = np.where(ore, "ore", "waste")
    blocks["Cu_pct"] = (np.where(ore, 2.3, 0.1) * rng.uniform(0.5, 1.5, len(blocks))).round(1)
    blocks["Au_gpt"] = rng.lognormal(size=len(blocks)).round(3)
    blocks["SG"] = rng.uniform(2.4, 3.1, len(blocks)).round(2)
    blocks["rescat"] = 1 + (blocks.x - ORIGIN[0]).astype(int) // 35
    blocks.loc[::50, ["Cu_pct", "Au_gpt"]] = np.nan
    blocks.to_csv(folder / "model.csv", index=False, na_rep="-99")
    return blocks


def write_points(folder):
    """The assays as points, with numbers that single precision holds exactly."""
    points = table(folder, "assays").merge(table(folder, "collar"))
    points["z"] -= (points["from"] + points["to"]) / 2
    points["rock"] = np.where(points.Cu_pct > 0.5, "ore", "waste")
    points = points.drop(columns=["from", "to"])
    numbers = [*AXES, "Cu_pct", "Au_gpt", "SG"]
    points[numbers] = (points[numbers] * 1024).round() / 1024
    points.to_csv(folder / "points.csv", index=False)
    return points


def summed(blocks, cutoffs):
    """The rows of resources.csv, from columns category, class and tonnes."""
    rows = []
    for category, own in blocks.groupby("category"):
        for kind in CLASSES:
            for cutoff in cutoffs:
                if len(rich := own[(own["class"] == kind) & (own.Cu_pct >= cutoff)]):
                    tonnes = rich.tonnes.sum()
                    copper, gold = rich.tonnes @ rich.Cu_pct, rich.tonnes @ rich.Au_gpt
                    figures = copper / tonnes, copper / 100, gold / tonnes, gold * OUNCES_A_GRAM
                    rows.append((category, kind, cutoff, tonnes, *figures))
    columns = ["category", "class", "cutoff", "tonnes", "Cu_pct", "Cu_pct_metal", "Au_gpt", "Au_gpt_metal"]
    return pd.DataFrame(rows, columns=columns)


def assert_same(found, expected, rtol=1e-6):
    found, expected = found.reset_index(drop=True), expected.reset_index(drop=True)
    assert len(expected) > 0
    pd.testing.assert_frame_equal(found, expected, check_dtype=False, rtol=rtol, atol=1e-7)


def in_grid_order(blocks):
    return blocks.sort_values(AXES[::-1], kind="stable")


def plugin(name, **fields):
    """A line that runs it. A pair is an object and its property."""
    return run_plugin(
        name,
        *(
            '<{} grid="{}" property="{}"/>'.format(key, *value)
            if isinstance(value, tuple)
            else f'<{key} value="{value}"/>'
            for key, value in fields.items()
        ),
    )


def in_host(isolith, folder, *lines, save=None, status=0):
    """Runs lines with points.csv loaded. Gives what was said, and the rows of the object to `save`."""
    last = [f"ExportObject {save}::saved.csv"] if save else []
    (folder / "script").write_text("\n".join(["LoadObjectFromFile points.csv::All", *lines, *last]))
    done = isolith("run", "script", status=status)
    return done.stdout + done.stderr, table(folder, "saved").rename(
        columns=dict(zip("XYZ", AXES, strict=True))
    ) if save else None
