"""isolith statement and isolith_statement, against sums that are done here."""

import numpy as np
import pandas as pd
import pytest
from other_model import CLASSES, assert_same, in_host, plugin, summed, write_points
from small_deposit import ESTIMATE, ORIGIN, QUICK, table, write_box

# Many blocks have these very grades, and single precision holds 2.3 as a little less.
CUTOFFS = [0, 0.1, 2.3]
STATE = ["statement", "model.csv", "--value", "Cu_pct,Au_gpt", "--category", "zone", "--cutoffs", "2.3,0,0.1"]

pytestmark = pytest.mark.usefixtures("out")


def statement_of(blocks, tonnes):
    named = {"category": blocks.zone, "class": np.take(CLASSES, blocks.rescat - 1), "tonnes": tonnes}
    return summed(blocks.assign(**named), CUTOFFS)


def write_pit(file, floor):
    pd.DataFrame(
        [ORIGIN + (x, y, floor) for x in (-50, 200) for y in (-50, 200)], columns=list("xyz")
    ).to_csv(file, index=False)


@pytest.mark.parametrize(
    ("columns", "flags", "tonnes"),
    [
        ({}, [], "500 * SG"),
        ({}, ["--density", 2.7], "500 * 2.7"),
        ({}, ["--block", "10,10,4"], "400 * SG"),
        ({"mass": "100 * SG"}, ["--tonnes", "mass"], "100 * SG"),
        ({"short_tons": "100 * SG"}, ["--mass-unit", "tonnes"], "90.718474 * SG"),
        ({"ore_pct": "20 * rescat"}, ["--share", "ore_pct"], "100 * SG * rescat"),
        ({"XINC": "10 / rescat", "YINC": "10", "ZINC": "5"}, [], "500 * SG / rescat"),
    ],
)
def test_another_programs_blocks_are_weighed_and_summed(
    isolith, tmp_path, out, blocks, columns, flags, tonnes
):
    blocks.assign(**{name: blocks.eval(text) for name, text in columns.items()}).to_csv(
        tmp_path / "model.csv", index=False, na_rep="-99"
    )
    isolith(*STATE, *flags, *QUICK)
    assert_same(table(out, "resources"), statement_of(blocks, blocks.eval(tonnes)))


def test_feet_in_the_headers_and_codes_of_the_users_own_are_understood(isolith, tmp_path, out, blocks):
    coded = blocks.assign(conf=np.take(["A", "B", "C", "D"], blocks.rescat - 1)).drop(columns="rescat")
    coded.rename(columns={axis: f"{axis} (ft)" for axis in "xyz"}).to_csv(tmp_path / "model.csv", index=False)
    done = isolith(*STATE, "--class-column", "conf", "--class-codes", "A,B,C", *QUICK)
    assert_same(table(out, "resources"), statement_of(blocks, 500 * 0.3048**3 * blocks.SG))
    assert 'that are no class (1): "D"' in done.stderr


def test_an_estimate_is_restated_as_it_was_and_within_other_limits(isolith, tmp_path, out):
    write_pit(tmp_path / "pit.csv", 70)
    write_box(tmp_path / "stope.obj", (20, 20, 40), (70, 90, 80))
    isolith(*ESTIMATE, "--pit", "pit.csv", "--grade-unit", "%,ppm", "--write", "blocks", "--out", "first")
    first = tmp_path / "first"
    for given in "first", "first/blocks.csv":
        isolith("statement", given, *QUICK)
        for name in "resources", "totals":
            assert_same(table(out, name), table(first, name))

    rows = table(first, "blocks")
    assert rows.duplicated(list("xyz")).any()
    stope = (rows.x - ORIGIN[0]).between(20, 70) & (rows.y - ORIGIN[1]).between(20, 90) & (rows.z < 80)
    for flags, counted in [
        ([], rows.z > 70),
        (["--no-limits"], rows.z > 0),
        (["--region", "stope.obj"], stope),
    ]:
        isolith("statement", "first", "--cutoffs", "0,0.1,2.3", *flags, *QUICK)
        assert_same(table(out, "resources"), summed(rows[counted], CUTOFFS))


@pytest.mark.parametrize("ending", ["vtk", "omf", "gslib", "sgems"])
def test_every_format_of_blocks_gives_the_same_tonnes_and_metal(isolith, out, blocks, ending):
    isolith("convert", "model.csv", "--blocks", "--out", f"model.{ending}")
    isolith("statement", f"model.{ending}", "--value", "Cu_pct,Au_gpt", "--cutoffs", 0, *QUICK)
    graded, found = blocks.dropna(), table(out, "resources")
    assert [found.tonnes.sum(), found.Cu_pct_metal.sum()] == pytest.approx(
        [500 * graded.SG.sum(), 5 * graded.SG @ graded.Cu_pct], rel=1e-6
    )


@pytest.mark.parametrize(
    ("change", "flags", "status", "text"),
    [
        (lambda b: b.drop(columns="SG"), [], 2, "--density: model.csv has no tonnes or densities"),
        (lambda b: pd.concat([b, b[:1]]), [], 2, "rows 1 and 1081 are the same block"),
        (lambda b: b.assign(x=b.x + np.sqrt(b.index)), [], 2, "the centres of equal blocks"),
        (
            lambda b: b.assign(x=b.x + 2.5 * (b.index % 2), z=b.z + 1.25 * (b.index % 2)),
            [],
            2,
            "dx, dy and dz",
        ),
        (lambda b: b.assign(Cu_pct="none"), ["--keep", "none"], 2, 'holds text, such as "none"'),
        (lambda b: b.assign(z=b.z + 1.25 * (b.z > 60)), [], 2, "dx, dy and dz"),
        (lambda b: b[:0], [], 2, "model.csv"),
        (lambda b: b, ["--share", "x"], 2, 'no column "x"'),
        (lambda b: b.assign(part=-b.SG), ["--share", "part"], 2, "neither fractions nor percentages"),
        (lambda b: b, ["--pit", "pit.csv"], 2, "--pit: no block lies inside it"),
        (lambda b: b, ["--tonnes", "SG", "--density", 2], 2, "cannot go with --density"),
        (lambda b: b[b.z == 42.5], [], 0, "is one block thick along z"),
        (lambda b: b, ["--block", 10], 0, "blocks of 10 x 10 x 10 overlap"),
        (lambda b: b.assign(SG=b.SG.mask(b.index == 1, 0)), [], 0, "1 blocks with a grade have no tonnes"),
        (lambda b: b.fillna(-1), [], 0, "22 values of Cu_pct are negative"),
        (lambda b: b.assign(Au_gpt=b.Au_gpt.mask(b.index == 1)), [], 0, "Au_gpt in 1 blocks"),
        (lambda b: b.drop(columns="rescat"), [], 0, "an inventory and not a resource"),
    ],
)
def test_faults_and_doubts_are_named(isolith, tmp_path, blocks, change, flags, status, text):
    change(blocks).to_csv(tmp_path / "model.csv", index=False)
    write_pit(tmp_path / "pit.csv", 500)
    assert text in isolith(*STATE, *flags, *QUICK, status=status).stderr


def test_a_doubtful_height_is_still_doubted_after_classification(isolith, tmp_path, blocks, points):
    blocks[blocks.z == 42.5].to_csv(tmp_path / "model.csv", index=False)
    for flags, doubted in ([], True), (["--block", "10,10,5"], False):
        isolith("classify", "model.csv", "points.csv", "--value", "Cu_pct", *flags, *QUICK)
        said = isolith("statement", "out", "--value", "Cu_pct", "--write", "none", "--out", "stated").stderr
        assert ("one block thick" in said, "10 x 10 x 5" in said) == (doubted, not doubted)


def test_the_plugin_and_the_function_give_the_sums(isolith, package, tmp_path, blocks):
    write_points(tmp_path)
    write_pit(tmp_path / "pit.csv", 60)
    inside = blocks[blocks.z > 60]
    expected = statement_of(inside, 500 * inside.SG)
    fields = {
        "blocks": "g",
        "values": "Cu_pct;Au_gpt",
        "domains": "zone",
        "classes": "rescat",
        "densities": "SG",
    }
    run = plugin("statement", **fields, cutoffs="0,0.1,2.3", pit="pit.csv", save_statement="stated.csv")
    said, _ = in_host(isolith, tmp_path, "ImportFile model.csv::g", run)
    assert_same(table(tmp_path, "stated"), expected)
    measured = expected.query("`class` == 'Measured' and cutoff == 0").tonnes.sum()
    assert f"Class Measured; Tonnes {round(measured, -3):,.0f};" in said

    pit = table(tmp_path, "pit").to_numpy()
    result = package.statement(blocks, value=["Cu_pct", "Au_gpt"], category="zone", cutoffs=CUTOFFS, pit=pit)
    assert_same(result.resources, expected)
    assert_same(result.to_pandas(), expected)
    with pytest.raises(package.InputError, match="statement has no blocks"):
        result.to_xarray()
