"""isolith classify and isolith_classify, against rules that are applied here."""

import numpy as np
import pytest
from other_model import AXES, CLASSES, assert_same, in_grid_order, in_host, plugin, write_points
from results import full_size
from small_deposit import ESTIMATE, QUICK, TABLES, table

LIMITS = [24, 30, 40]
RULE = ["--class-limits", "24,30,40"]
ROUGH = ["--class-smoothing", 0]

pytestmark = pytest.mark.usefixtures("out")


def by_spacing(blocks, points):
    distances = np.linalg.norm(blocks[AXES].to_numpy()[:, None] - points[AXES].to_numpy(), axis=2)
    to_holes = np.sort([distances[:, points.hole == hole].min(1) for hole in points.hole.unique()], axis=0)
    spacing = to_holes[:3].mean(0) * np.sqrt(2)
    return blocks.assign(
        **{"class": np.take(CLASSES, np.searchsorted(LIMITS, spacing)), "hole_spacing": spacing}
    )


def test_classes_follow_the_spacing_of_the_holes_that_were_assayed(isolith, tmp_path, out, blocks):
    points = write_points(tmp_path)
    points.loc[points.hole == "H5", "Cu_pct"] = np.nan
    points.to_csv(tmp_path / "points.csv", index=False)
    done = isolith("classify", "model.csv", "points.csv", "--value", "Cu_pct", *RULE, *ROUGH, "--out", "out")
    expected = by_spacing(blocks, points.dropna())
    assert expected["class"].nunique() == 4
    assert_same(table(out, "blocks"), expected)
    assert list(table(out, "classes").tonnes) == pytest.approx(
        list(500 * expected.groupby("class").SG.sum()[CLASSES])
    )
    assert "competent person's to set" in done.stderr
    assert (
        "competent person" in (out / "report.html").read_text() and (out / "pictures/class-plan.png").exists()
    )


@pytest.mark.parametrize(
    ("by", "limits", "measures"),
    [
        ("pass", "1,2,3", [1, 2, 3, 0]),
        ("slope", "0.9,0.7,0.4", [0.9, 0.89, 0.4, np.nan]),
        ("precision", "0.15,0.3,0.5", [0.15, 0.16, 0.5, 0.51]),
    ],
)
def test_a_column_sets_the_class_and_smoothing_takes_out_a_speck(
    isolith, tmp_path, out, blocks, by, limits, measures
):
    kinds = (blocks.x - 500_000).astype(int) // 30
    speck = ((blocks.x == 500_105) & blocks.y.between(7_000_030, 7_000_070) & (blocks.z == 62.5)).idxmax()
    rough = kinds.mask(blocks.index == speck, 0)
    blocks.assign(**{f"Cu_{by}": np.take(measures, rough)}).to_csv(tmp_path / "model.csv", index=False)
    for flags, expected in (ROUGH, rough), ([], kinds):
        isolith("classify", "model.csv", "--classify-by", by, "--class-limits", limits, *flags, *QUICK)
        # Where blocks are missing, the median may move a boundary by one block.
        clear = (blocks.x % 30 == 500_015 % 30) | bool(flags)
        assert clear[speck] and list(table(out, "blocks")["class"][clear]) == list(
            np.take(CLASSES, expected)[clear]
        )


@pytest.mark.parametrize(
    "rule",
    [pytest.param(RULE, marks=full_size), ["--classify-by", "slope", "--class-limits", "0.95,0.8,0.5"]],
)
def test_an_estimate_gets_the_classes_and_the_statement_that_the_rule_gives_it(isolith, tmp_path, out, rule):
    isolith(*ESTIMATE, "--write", "blocks", "--out", "first")
    isolith(*ESTIMATE, *rule, "--write", "blocks", "--out", "second")
    isolith("classify", "first", *rule, *QUICK)
    first, second = table(tmp_path / "first", "blocks"), table(tmp_path / "second", "blocks")
    assert (first["class"] != second["class"]).any()
    assert_same(table(out, "blocks"), second)
    isolith("statement", "out", "--write", "none", "--out", "stated")
    assert_same(table(tmp_path / "stated", "resources"), table(tmp_path / "second", "resources"))


def test_air_has_no_class_and_drillhole_tables_will_do(isolith, tmp_path, out, blocks):
    blocks.assign(category=blocks.zone.mask(blocks.z > 85, "air")).to_csv(tmp_path / "model.csv", index=False)
    isolith("classify", "model.csv", *TABLES, "--value", "Cu_pct", *QUICK)
    found = table(out, "blocks")
    assert list(found["class"].isna()) == list(blocks.z > 85)
    assert list(found.hole_spacing) == pytest.approx(
        list(by_spacing(blocks, write_points(tmp_path)).hole_spacing), rel=0.02
    )


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ([], "give the samples, for their hole spacing"),
        (["points.csv"], "--value: name the samples' grade"),
        (["--measure", "SG"], "say whether --measure is"),
        (["--classify-by", "slope"], "choose the column of model.csv that has each block's slope"),
        (["--classify-by", "spacing", "--measure", "SG"], "give the maximum spacings"),
        (["--classify-by", "pass", "--measure", "zone"], 'holds text, such as "ore"'),
        (["points.csv", "--value", "Cu_pct", "--classify-by", "pass"], "cannot go with a rule by another"),
        (["two.csv", "--value", "Cu_pct"], "fewer than three holes"),
    ],
)
def test_faults_are_named(isolith, tmp_path, blocks, flags, cause):
    write_points(tmp_path).query("hole in ['H0', 'H1']").to_csv(tmp_path / "two.csv", index=False)
    assert cause in isolith("classify", "model.csv", *flags, *QUICK, status=2).stderr


def test_the_plugin_and_the_function_agree_with_brute_force(isolith, package, tmp_path, blocks):
    points = write_points(tmp_path)
    expected, columns = by_spacing(blocks, points), ["class", "hole_spacing"]
    run = plugin(
        "classify",
        blocks="g",
        samples=("points", "Cu_pct"),
        hole="hole",
        class_limits="24,30,40",
        class_smoothing=0,
    )
    said, saved = in_host(isolith, tmp_path, "ImportFile model.csv::g", run, save="g")
    assert_same(saved[columns], in_grid_order(expected)[columns])
    assert "competent person's to set" in said

    result = package.classify(
        blocks, points, value="Cu_pct", class_limits=LIMITS, class_smoothing=0, write="blocks"
    )
    assert_same(result.blocks, expected)
    assert result.to_xarray().hole_spacing.sel(blocks.loc[0, AXES].to_dict()) == pytest.approx(
        expected.hole_spacing[0]
    )
