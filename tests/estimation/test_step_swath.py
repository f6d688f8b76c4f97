"""isolith swath and isolith_swath, against nearest neighbour and inverse distance by brute force."""

import numpy as np
import pytest
from other_model import AXES, assert_same, in_grid_order, in_host, plugin
from small_deposit import ESTIMATE, QUICK, TABLES, table

SWATH = ["swath", "model.csv", "points.csv", "--value", "Cu_pct", "--category", "rock"]
ZONES = ["--block-category", "zone"]
FIGURES = ["Cu_pct", "nearest_neighbour", "inverse_distance"]

pytestmark = pytest.mark.usefixtures("out")


def checked(blocks, points, stretch=(1, 1, 1), cap=np.inf):
    """The graded blocks, each with its checks from the 24 nearest points of its zone and 4 a hole."""
    blocks = blocks.dropna().copy()
    for zone, own in points.groupby("rock"):
        here, grades = blocks.zone == zone, own.Cu_pct.clip(upper=cap).to_numpy()
        squares = (((blocks[here][AXES].to_numpy()[:, None] - own[AXES].to_numpy()) * stretch) ** 2).sum(2)
        for hole in own.hole.unique():
            some = squares[:, own.hole == hole]
            late = some.argsort(kind="stable").argsort() >= 4
            squares[:, own.hole == hole] = np.where(late, np.inf, some)
        weights = np.where(squares.argsort(kind="stable").argsort() < 24, 1 / squares, 0)
        blocks.loc[here, "nearest_neighbour"] = grades[squares.argmin(1)]
        blocks.loc[here, "inverse_distance"] = weights @ grades / weights.sum(1)
    return blocks


def means(blocks, by):
    sums = (
        blocks[FIGURES]
        .mul(blocks.SG, axis=0)
        .assign(SG=blocks.SG)
        .groupby([blocks[each] for each in by])
        .sum()
    )
    return sums[FIGURES].div(sums.SG, axis=0).rename(columns={"Cu_pct": "estimate"}).reset_index(drop=True)


@pytest.mark.parametrize(
    ("flags", "options"),
    [([], {}), (["--anisotropy", "4,4,1", "--cap", "2.5"], {"stretch": (1, 1, 4), "cap": 2.5})],
)
def test_means_and_swaths_are_of_the_classified_blocks_by_weight(
    isolith, out, blocks, points, flags, options
):
    isolith(*SWATH, *ZONES, *flags, *QUICK)
    classified = checked(blocks, points, **options).query("rescat < 4")
    for found, by in [
        (table(out, "global_means"), ["zone"]),
        (table(out, "swaths").query("axis == 'y'"), ["zone", "y"]),
    ]:
        expected = means(classified, by)
        assert_same(found[list(expected)], expected)


def test_an_estimate_gets_its_own_means_again(isolith, tmp_path, out):
    isolith(*ESTIMATE, "--no-cap", "--no-topography", "--write", "blocks", "--out", "first")
    isolith("swath", "first", *TABLES, "--category", "rock", "--value", "Cu_pct,Au_gpt", "--out", "out")
    columns = ["value", "category", "axis", "middle", "estimate", "composites", "composite_count"]
    assert_same(table(out, "swaths")[columns], table(tmp_path / "first", "swaths")[columns])
    assert len(list(out.glob("pictures/swaths-*.png"))) == 4


def test_a_biased_model_and_a_domain_without_samples_get_warnings(isolith, tmp_path, blocks, points):
    assert "Cu_pct in ore" not in isolith(*SWATH, *ZONES, *QUICK).stderr
    blocks.assign(cu=blocks.Cu_pct * 1.3, zone=blocks.zone.mask(blocks.y < 7_000_010, "dyke")).to_csv(
        tmp_path / "model.csv", index=False
    )
    said = isolith(*SWATH, *ZONES, "--block-value", "cu", *QUICK).stderr
    assert "over 10% from that of nearest neighbour (2): cu in ore" in said
    assert "no composite to check them (1): cu in dyke" in said


def test_faults_are_named(isolith, tmp_path, blocks, points):
    def cause(*flags):
        return isolith(*SWATH, *flags, *QUICK, status=2).stderr

    assert "--block-category: the samples have domains" in cause()
    assert 'no column "Cu_pc" (closest name: "Cu_pct")' in cause(*ZONES, "--block-value", "Cu_pc")
    assert "a column for each of --value" in cause(*ZONES, "--block-value", "Cu_pct,Au_gpt")
    blocks.assign(x=blocks.x + 5000).to_csv(tmp_path / "model.csv", index=False)
    assert "No composite lies among the blocks" in isolith(*SWATH, *ZONES, *QUICK).stderr


def test_the_plugin_and_the_function_agree_with_brute_force(isolith, package, tmp_path, blocks, points):
    samples = {"samples": "points", "values": "Cu_pct", "category": "rock", "hole": "hole"}
    run = plugin(
        "swath",
        **samples,
        blocks="g",
        estimates="Cu_pct",
        domains="zone",
        densities="SG",
        classes="rescat",
        folder="plots",
    )
    said, saved = in_host(isolith, tmp_path, "ImportFile model.csv::g", run, save="g")
    expected = in_grid_order(checked(blocks, points))
    assert_same(
        saved.dropna().rename(columns=lambda name: name.removeprefix("Cu_pct_"))[FIGURES], expected[FIGURES]
    )
    assert "Domain ore; Estimate 2." in said and (tmp_path / "plots/swaths-Cu_pct in ore.png").exists()

    result = package.swath(
        blocks, points, value="Cu_pct", category="rock", block_category="zone", write="none"
    )
    overall = means(expected.query("rescat < 4"), ["zone"])
    for found in result.to_pandas(), table(tmp_path / "plots", "global_means"):
        assert_same(found[list(overall)], overall)
