"""What isolith estimate makes of untidy tables and mistaken flags."""

import pytest
from small_deposit import ESTIMATE, GRID, QUICK, TABLES, table, write_box, write_deposit


@pytest.fixture(autouse=True)
def out(tmp_path):
    write_deposit(tmp_path)
    return tmp_path / "out"


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--cap", "Zn=2"], '"Zn" is not a value, a domain or DOMAIN:VALUE'),
        (["--cap", "Cu_pct=high"], "is not of the form Cu=2.5"),
        (["--soft", "ore,wast=5"], 'there is no domain "wast" (closest name: "waste")'),
        (["--accumulate", "ore", "--no-follow"], "ore has no thickness to accumulate over"),
        (["--classify-by", "precision"], "precision needs --realizations"),
        (["--class-limits", "50,25,100"], "takes three rising limits"),
        (["--density", "RHO"], "RHO"),
        (["--grade-unit", "%,%,%"], "one for each of the 2 values"),
        (["--wireframes", "far.obj", "--sheet", "ore"], "--sheet: is for a model of the logged rocks"),
        (["--region", "far.obj"], "--region: no block of rock lies inside it"),
        (["--tile", 100, "--export", "csv"], "cannot go with --tile"),
    ],
)
def test_a_mistaken_flag_is_named_and_nothing_is_written(isolith, out, flags, cause):
    write_box(out.parent / "far.obj", (900, 0, 0), (950, 50, 50))
    assert cause in isolith(*ESTIMATE, *flags, *QUICK, status=2).stderr
    assert not out.exists()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            '[[domain]]\nname = "ore"\ndensty = 2',
            'line 3: a domain has no "densty" (closest name: "density")',
        ),
        (
            '[[domain]]\nname = "ore"\ngrade = [{ value = "Cu_pct", cap = -1 }]',
            "line 3: cap: takes a number above 0",
        ),
        (
            '[classification]\nby = "slope"\nlimits = [0.1, 0.5, 0.9]',
            "line 3: limits: takes three falling limits",
        ),
        ("format = 2", "a newer release"),
    ],
)
def test_a_mistake_in_the_settings_has_its_line(isolith, out, text, cause):
    (out.parent / "mine.toml").write_text(text)
    assert cause in isolith(*ESTIMATE, "--settings", "mine.toml", *QUICK, status=2).stderr


def test_codes_and_detection_limits_are_not_taken_for_grades(isolith, out):
    assays = table(out.parent, "assays")
    assays.loc[0, "Cu_pct"], assays.loc[1, "Cu_pct"], assays.loc[2, "SG"] = -0.02, -9, 0
    assays.to_csv(out.parent / "assays.csv", index=False)
    said = isolith(*ESTIMATE, "--composite", 2, *QUICK).stderr
    assert "assays.csv: small negative values of Cu_pct (1): line 2" in said and "line 3 (-9)" in said
    first = table(out, "composites")[:3]
    assert first.Cu_pct[0] == 0.01 and first.Cu_pct.isna()[1] and first.rock_density.min() > 2


def test_rock_without_assays_gets_tonnes_and_a_warning_but_no_grade(isolith, out):
    assays = table(out.parent, "assays")
    assays[assays.Cu_pct > 1].drop(columns="SG").to_csv(out.parent / "assays.csv", index=False)
    said = isolith(*ESTIMATE, *QUICK).stderr
    assert "Cu_pct in waste" in said and "the tonnes assume 2.7 t/m3" in said
    waste = table(out, "blocks").query("category == 'waste'")
    assert waste.Cu_pct.isna().all() and set(table(out, "resources").category) == {"ore"}
    assert table(out, "domains").set_index("category").without_grade["waste"] == pytest.approx(
        waste.tonnes.sum()
    )
    isolith(*ESTIMATE, "--unassayed", 0, *QUICK)
    assert set(table(out, "blocks").query("category == 'waste'").Cu_pct) == {0}


def test_feet_and_short_tons_are_converted(isolith, out):
    units = [
        "--coordinate-unit",
        "feet",
        "--density",
        12.5,
        "--density-unit",
        "ft3/st",
        "--mass-unit",
        "short-tons",
    ]
    isolith(
        "estimate",
        *TABLES,
        "--value",
        "Au_gpt",
        "--grade-unit",
        "oz/t",
        *GRID,
        *units,
        "--cutoffs",
        0,
        *QUICK,
    )
    stated = table(out, "resources")
    assert stated.short_tons.sum() == pytest.approx(100 * 100 * 56 / 12.5)
    assert stated.Au_gpt_metal.sum() == pytest.approx(stated.short_tons @ stated.Au_gpt)


def test_a_few_assays_do_not_make_a_resource_of_unassayed_rock(isolith, out):
    assays = table(out.parent, "assays")
    assays[(assays.Cu_pct > 1) | (assays["from"] == 0)].to_csv(out.parent / "assays.csv", index=False)
    assert "of the logged core of waste has Cu_pct" in isolith(*ESTIMATE, *QUICK).stderr
    classes = table(out, "blocks").groupby("category")["class"].agg(set)
    assert classes["waste"] == {"Unclassified"} and "Indicated" in classes["ore"]


def test_without_a_log_the_gaps_between_assays_can_count_as_waste(isolith, out):
    assays = table(out.parent, "assays")
    assays[assays.Cu_pct > 1].to_csv(out.parent / "assays.csv", index=False)
    isolith("estimate", *TABLES[:2], *TABLES[4:], "--value", "Cu_pct", *GRID, "--unassayed", 0, *QUICK)
    composites = table(out, "composites")
    assert (composites.to - composites["from"]).sum() == pytest.approx(16 * 56)
    assert set(composites[composites.z > 85].Cu_pct) == {0}


def test_blocks_that_no_pass_reaches_are_unclassified_with_a_warning(isolith, out):
    assert "Tonnes that no pass reaches" in isolith(*ESTIMATE, "--radius", 9, *QUICK).stderr
    blocks = table(out, "blocks")
    assert set(blocks[blocks.Cu_pct.isna()]["class"]) == {"Unclassified"}


def test_the_name_of_a_value_may_have_a_comma(isolith, out):
    isolith(*ESTIMATE, *QUICK)
    names = {"Cu_pct": "Cu, %", "Au_gpt": "Au,g/t"}
    expected = table(out, "blocks").rename(columns=names)[list(names.values())]
    metal = table(out, "resources").Cu_pct_metal
    table(out.parent, "assays").rename(columns=names).to_csv(out.parent / "assays.csv", index=False)
    grades = ["--value", "Cu, %,Au,g/t"]
    isolith("estimate", *TABLES, "--category", "rock", *grades, *GRID, *QUICK)
    assert table(out, "blocks")[list(expected)].equals(expected)
    assert table(out, "resources")["Cu, %_metal"].equals(metal)
    isolith("statement", "out/blocks.csv", *grades, "--write", "none", "--out", "stated")
    assert {"Cu, %", "Au,g/t"} < set(table(out.parent / "stated", "resources"))


def test_a_pit_of_loose_points_ends_at_their_outline(isolith, out):
    corners = [(500_000, 7_000_000), (500_097, 7_000_000), (500_000, 7_000_097), (500_020, 7_000_020)]
    (out.parent / "pit.csv").write_text("x,y,z\n" + "".join(f"{x},{y},0\n" for x, y in corners))
    isolith(*ESTIMATE, "--pit", "pit.csv", *QUICK)
    blocks = table(out, "blocks")
    assert (blocks.in_statement == (blocks.x + blocks.y < 7_500_097)).all()


def test_the_automatic_blocks_cover_the_wireframes(isolith, out):
    write_box(out.parent / "lode.obj", (-60, -50, 0), (150, 160, 57))
    isolith(
        "estimate",
        *TABLES,
        "--value",
        "Cu_pct",
        "--wireframes",
        "lode.obj",
        "--block",
        20,
        "--density",
        2,
        *QUICK,
    )
    blocks = table(out, "blocks")
    assert blocks[blocks.category == "lode"].tonnes.sum() == pytest.approx(2 * 210 * 210 * 57)
    assert set(blocks[blocks.category == "outside"]["class"]) == {"Unclassified"}
