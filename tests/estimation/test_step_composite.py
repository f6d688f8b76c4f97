"""isolith composite and isolith_capping, against composites and statistics that are worked out here."""

import tomllib

import numpy as np
import pandas as pd
import pytest
from other_model import assert_same, in_host, plugin, write_points
from small_deposit import ESTIMATE, QUICK, TABLES, table, write_box

COMPOSITE = ["composite", *TABLES, "--value", "Cu_pct,Au_gpt"]

pytestmark = pytest.mark.usefixtures("out")


def test_composites_are_equal_parts_of_each_run_with_its_assays_mean(isolith, tmp_path, out):
    isolith(*COMPOSITE, "--category", "rock", "--composite", 5, *QUICK)
    assays, rows = table(tmp_path, "assays"), []
    for hole, top, base, rock in table(tmp_path, "log").itertuples(index=False):
        cuts, own = np.linspace(top, base, int(np.ceil((base - top) / 5)) + 1), assays[assays.hole == hole]
        for start, end in zip(cuts[:-1], cuts[1:], strict=True):
            lengths = (own["to"].clip(start, end) - own["from"].clip(start, end)) / (end - start)
            rows.append(
                (hole, start, end, rock, lengths @ own.Cu_pct, lengths @ own.Au_gpt, lengths @ own.SG)
            )
    columns = ["hole", "from", "to", "category", "Cu_pct", "Au_gpt", "rock_density"]
    found, expected = table(out, "composites")[columns], pd.DataFrame(rows, columns=columns)
    assert_same(*(each.sort_values(columns[:2]) for each in (found, expected)))


def test_statistics_and_caps_follow_from_the_composites_and_reach_the_estimate(isolith, tmp_path, out):
    isolith(*COMPOSITE, "--category", "rock", "--cap", "ore:Au_gpt=3", "--out", "out")
    ore = table(out, "composites").query("category == 'ore'")
    assert (ore.Au_gpt > 3).sum() > 5 and list(ore.Au_gpt_capped) == list(ore.Au_gpt.clip(upper=3))
    mean, capped = (
        np.average(ore[name], weights=ore.declustering_weight) for name in ("Au_gpt", "Au_gpt_capped")
    )
    figures = table(out, "statistics").merge(table(out, "capping")).set_index(["value", "category"])
    own = figures.loc["Au_gpt", "ore"]
    assert [
        own.composites,
        own.holes,
        own.declustered_mean,
        own.capped,
        own.metal_removed_percent,
    ] == pytest.approx([len(ore), 16, mean, (ore.Au_gpt > 3).sum(), 100 * (1 - capped / mean)], rel=1e-6)
    assert table(out, "contacts").change[0] == "sharp"
    assert {"probability-Cu_pct.png", "contacts-Au_gpt.png"} < {file.name for file in out.glob("pictures/*")}

    isolith(*ESTIMATE, "--settings", out / "estimate.toml", "--write", "none", "--out", "later")
    assert tomllib.loads((tmp_path / "later/estimate.toml").read_text())["composite"] == 2
    assert_same(table(tmp_path / "later", "capping"), table(out, "capping"))


def test_assays_take_the_wireframe_that_they_lie_in(isolith, tmp_path, out):
    write_box(tmp_path / "core.obj", (0, 0, 50), (50, 100, 70))
    isolith(*COMPOSITE, "--wireframes", "core.obj", *QUICK)
    rows = table(out, "composites")
    inside = (rows.x < 500_050) & rows.z.between(50, 70)
    assert inside.sum() > 50 and list(rows.category) == list(np.where(inside, "core", "outside"))


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--flag-by", "solid"], "solid needs --model or --wireframes"),
        (["--density", 2.7], "takes a column here"),
        (["--category", "rock", "--cap", "or:Cu_pct=1"], 'there is no domain "or"'),
    ],
)
def test_faults_are_named(isolith, flags, cause):
    assert cause in isolith(*COMPOSITE, *flags, *QUICK, status=2).stderr


def test_the_plugin_and_the_function_give_the_commands_weights_and_caps(isolith, package, tmp_path, out):
    points = write_points(tmp_path)
    isolith(
        "composite",
        "points.csv",
        "--value",
        "Cu_pct,Au_gpt",
        "--category",
        "rock",
        "--cap",
        "Au_gpt=3",
        *QUICK,
    )
    fields = {"samples": "points", "values": "Cu_pct;Au_gpt", "category": "rock", "hole": "hole"}
    run = plugin("capping", **fields, cap="Au_gpt=3", folder="plots")
    said, saved = in_host(isolith, tmp_path, run, save="points")
    columns = ["declustering_weight", "Cu_pct_capped", "Au_gpt_capped"]
    assert_same(saved[columns], table(out, "composites")[columns])
    assert saved.Au_gpt_capped.max() == 3 < points.Au_gpt.max()
    assert (
        f"Domain ore; Composites {(points.rock == 'ore').sum()}; Holes 16" in said and "Change sharp" in said
    )
    assert_same(table(tmp_path / "plots", "contacts"), table(out, "contacts"))
    assert (tmp_path / "plots/probability-Au_gpt.png").exists()

    result = package.composite(
        points, value=["Cu_pct", "Au_gpt"], category="rock", cap={"Au_gpt": 3}, write="none"
    )
    assert_same(result.to_pandas(), table(out, "composites"))
    assert_same(result.table("capping"), table(out, "capping"))
