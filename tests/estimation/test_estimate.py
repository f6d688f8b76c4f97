"""isolith estimate on a small deposit, against sums and kriging that are done here."""

import json

import numpy as np
import openpyxl
import pandas as pd
import pytest
from results import read_summary
from small_deposit import ESTIMATE, GRID, ORIGIN, QUICK, TABLES, contact, table, write_box, write_deposit

OUNCES_A_GRAM = 1 / 31.1034768


@pytest.fixture(autouse=True)
def out(tmp_path):
    write_deposit(tmp_path)
    return tmp_path / "out"


def summed(blocks, cutoffs):
    rows = []
    for (category, kind), own in blocks.groupby(["category", "class"]):
        for cutoff in cutoffs:
            if len(rich := own[own.Cu_pct >= cutoff]):
                copper, gold = rich.tonnes @ rich.Cu_pct, rich.tonnes @ rich.Au_gpt
                tonnes = rich.tonnes.sum()
                rows.append(
                    (
                        category,
                        kind,
                        cutoff,
                        tonnes,
                        copper / tonnes,
                        copper / 100,
                        gold / tonnes,
                        gold * OUNCES_A_GRAM,
                    )
                )
    return rows


def assert_statement_is_the_sum(out, blocks, cutoffs):
    stated = table(out, "resources")
    assert list(stated) == [
        "category",
        "class",
        "cutoff",
        "tonnes",
        "Cu_pct",
        "Cu_pct_metal",
        "Au_gpt",
        "Au_gpt_metal",
    ]
    expected = pd.DataFrame(summed(blocks, cutoffs), columns=list(stated))
    stated = stated.sort_values(["category", "class", "cutoff"], ignore_index=True)
    pd.testing.assert_frame_equal(stated, expected, rtol=1e-6, check_dtype=False)


def test_the_statement_is_the_sum_of_blocks_that_keep_to_their_domains(isolith, out):
    isolith(*ESTIMATE, "--cutoffs", "0,2.2", "--class-limits", "20,26,32", "--export", "csv,omf,vtk", *QUICK)
    blocks = table(out, "blocks")
    assert list(blocks)[:12] == ["x", "y", "z", "category", "tonnes", "class", "Cu_pct"] + [
        f"Cu_pct_{each}" for each in ("variance", "slope", "efficiency", "pass", "samples")
    ]
    assert blocks["class"].nunique() > 1
    assert_statement_is_the_sum(out, blocks, [0, 2.2])
    ore, waste = (blocks[blocks.category == name] for name in ("ore", "waste"))
    assert ore.Cu_pct.min() > 1 and waste.Cu_pct.max() < 0.2
    assert ore.rock_density.between(2.9, 3.1).all() and waste.rock_density.between(2.4, 2.6).all()
    # The ground at 96 leaves six tenths of one layer of blocks, and none of the next.
    assert blocks.z.max() == 95 and np.allclose(blocks[blocks.z == 95].block_share, 0.6)
    assert 1000 * ore.block_share.sum() == pytest.approx(100 * 100 * (contact(ORIGIN[0] + 50) - 40), rel=0.01)
    assert np.allclose(blocks.tonnes, 1000 * blocks.block_share * blocks.rock_density)

    planner = table(out, "block_model")
    assert len(planner) == len(blocks.groupby(["x", "y", "z"])) < len(blocks)
    assert planner.tonnes @ planner.Cu_pct == pytest.approx(blocks.tonnes @ blocks.Cu_pct)
    assert planner.share_ore.sum() == pytest.approx(ore.block_share.sum())
    for ending in ("omf", "vtk"):
        isolith("convert", f"out/block_model.{ending}", "--out", f"{ending}.csv")
        assert np.allclose(table(out.parent, ending).Cu_pct.dropna(), planner.Cu_pct)

    sheet = list(openpyxl.load_workbook(out / "resources.xlsx")["By domain and class"].values)
    assert sheet[0][3:6] == ("Tonnes", "Cu_pct", "Cu_pct metal (tonnes)")
    assert np.allclose([row[5] for row in sheet[1:]], table(out, "resources").Cu_pct_metal)
    assert read_summary(out)["units"]["values"]["Au_gpt"] == {"grade": "g/t", "metal": "ounces"}


def test_composites_end_at_contacts_and_keep_the_metal(isolith, out):
    isolith(*ESTIMATE, "--composite", 5, "--cap", "ore:Cu_pct=2.5", "--no-cap", *QUICK)
    composites, assays, log = table(out, "composites"), table(out.parent, "assays"), table(out.parent, "log")
    lengths = composites.to - composites["from"]
    assert lengths.max() <= 5 + 1e-6
    for (hole, rock), own in composites.groupby(["hole", "category"]):
        top, base = log[(log.hole == hole) & (log.rock == rock)][["from", "to"]].iloc[0]
        inside = assays[(assays.hole == hole) & (assays["from"] >= top) & (assays.to <= base)]
        assert np.allclose(lengths[own.index], (base - top) / len(own))
        assert lengths[own.index] @ own.Cu_pct == pytest.approx((inside.to - inside["from"]) @ inside.Cu_pct)
    ore = composites[composites.category == "ore"]
    removed = 1 - ore.declustering_weight @ ore.Cu_pct.clip(upper=2.5) / (
        ore.declustering_weight @ ore.Cu_pct
    )
    capping = table(out, "capping").dropna(subset="cap")
    assert capping[["value", "category", "capped"]].values.tolist() == [
        ["Cu_pct", "ore", (ore.Cu_pct > 2.5).sum()]
    ]
    assert capping.metal_removed_percent.item() == pytest.approx(100 * removed)


def test_blocks_are_kriged_from_their_domains_capped_composites(isolith, out):
    search = ["--radius", 1000, "--max-samples", 12, "--max-per-hole", 0, "--discretization", "2,2,2"]
    limits = ["--cap", "Cu_pct=3", "--high-grade", "Cu_pct=2.6,20"]
    isolith(*ESTIMATE, "--variogram", "0.1 nug + 0.4 sph(60)", *search, *limits, *QUICK)
    composites, blocks = table(out, "composites"), table(out, "blocks")

    def covariance(a, b):
        r = np.minimum(np.linalg.norm(a[:, None] - b, axis=2) / 60, 1)
        return 0.4 * (1 - 1.5 * r + 0.5 * r**3)

    offsets = np.indices((2, 2, 2)).reshape(3, -1).T * 5 - 2.5
    for block in blocks[::23].itertuples():
        centre, own = np.array([block.x, block.y, block.z]), composites[composites.category == block.category]
        distances = np.linalg.norm(own[["x", "y", "z"]] - centre, axis=1)
        near = np.argsort(distances, kind="stable")[:12]
        places, grades = own[["x", "y", "z"]].to_numpy()[near] - centre, own.Cu_pct.to_numpy()[near]
        left, right = covariance(places, places) + 0.1 * np.eye(12), covariance(places, offsets).mean(axis=1)
        weights = np.linalg.solve(np.block([[left, np.ones((12, 1))], [np.ones(12), 0]]), np.r_[right, 1])[
            :12
        ]
        whole = covariance(offsets, offsets).mean()
        variance = whole - 2 * weights @ right + weights @ left @ weights
        assert (
            block.Cu_pct,
            block.Cu_pct_variance,
            block.Cu_pct_slope,
            block.Cu_pct_efficiency,
        ) == pytest.approx(
            (
                weights @ np.minimum(grades, np.where(distances[near] > 20, 2.6, 3)),
                variance,
                weights @ right / (weights @ left @ weights),
                1 - variance / whole,
            ),
            abs=1e-5,
        )


def test_the_settings_give_the_same_estimate_again_and_can_be_edited(isolith, out):
    isolith(*ESTIMATE, "--high-grade", "Au_gpt=3,15", "--density-for", "waste=2.4", *QUICK)
    first, settings = (out / "blocks.csv").read_bytes(), (out / "estimate.toml").read_text()
    again = [*ESTIMATE, "--settings", "out/estimate.toml", *QUICK]
    assert "states otherwise" not in isolith(*again).stderr
    assert (out / "blocks.csv").read_bytes() == first and (out / "estimate.toml").read_text() == settings

    edited = settings.replace("density = 2.4", 'density = 2\nsoft = [{ domain = "ore", distance = 6 }]')
    (out / "estimate.toml").write_text(edited)
    assert (
        "states otherwise than --density"
        in isolith(*again, "--density-for", "waste=2.4", "--geology", "out/geology.toml").stderr
    )
    blocks = table(out, "blocks")
    waste = blocks[blocks.category == "waste"]
    assert waste.Cu_pct.max() > 0.5 and set(waste.rock_density) == {2}
    assert blocks[blocks.category == "ore"].Cu_pct.min() > 1
    assert set(table(out, "contacts").boundary) == {"soft one way"}
    isolith("run", "out/study.json", "--out", "replayed")
    assert (out.parent / "replayed/blocks.csv").read_bytes() == (out / "blocks.csv").read_bytes()


def test_tiles_and_threads_change_nothing(isolith, out):
    flags = [*ESTIMATE, "--realizations", 10, "--write", "blocks"]
    isolith(*flags, "--out", "out")
    isolith(*flags, "--tile", 130, "--threads", 1, "--out", "tiled")
    for name in ("blocks", "resources", "search_comparison", "swaths"):
        pd.testing.assert_frame_equal(table(out.parent / "tiled", name), table(out, name), rtol=1e-6)


def test_a_pit_and_a_lease_limit_the_statement(isolith, out):
    corners = [(x, y) for x in (-10, 110) for y in (-10, 110)]
    (out.parent / "pit.csv").write_text(
        "x,y,z\n" + "".join(f"{ORIGIN[0] + x},{ORIGIN[1] + y},52\n" for x, y in corners)
    )
    write_box(out.parent / "lease.obj", (0, 0, 0), (62, 100, 200))
    isolith(*ESTIMATE, "--cutoffs", 1, "--pit", "pit.csv", "--region", "lease.obj", *QUICK)
    blocks = table(out, "blocks")
    inside = (blocks.z > 52) & (blocks.x < ORIGIN[0] + 62)
    assert (blocks.in_statement == inside).all()
    assert_statement_is_the_sum(out, blocks[inside], [1])


def test_wireframes_flag_the_assays_and_share_the_blocks(isolith, out):
    write_box(out.parent / "lode.obj", (3, 0, 40), (74, 100, 57))
    isolith(
        "estimate", *TABLES, "--value", "Cu_pct", *GRID, "--wireframes", "lode.obj", "--density", 3, *QUICK
    )
    blocks, composites = table(out, "blocks"), table(out, "composites")
    assert blocks.groupby("category").tonnes.sum().to_dict() == pytest.approx(
        {"lode": 3 * 71 * 100 * 17, "outside": 3 * (100 * 100 * 56 - 71 * 100 * 17)}
    )
    assert ((composites.category == "lode") == ((composites.z < 57) & (composites.x < ORIGIN[0] + 74))).all()


def test_an_earlier_model_gives_its_tables_blocks_and_rocks(isolith, out):
    isolith(
        "model",
        *TABLES[:4],
        "--category",
        "rock",
        *GRID,
        "--collar-topography",
        "--write",
        "blocks",
        "--out",
        "rocks",
    )
    isolith(*ESTIMATE, *QUICK)
    flags = ["--assays", "assays.csv", "--value", "Cu_pct,Au_gpt", "--write", "blocks"]
    isolith("estimate", "--model", "rocks", *flags, "--out", "later")
    pd.testing.assert_frame_equal(table(out.parent / "later", "blocks"), table(out, "blocks"))

    isolith(*ESTIMATE, "--model", "rocks/blocks.csv", *QUICK)
    rocks = table(out.parent / "rocks", "blocks").query("category != 'air'")
    assert table(out, "blocks").category.tolist() == rocks.category.tolist()


def test_loose_points_keep_their_rows_and_have_no_statement(isolith, out):
    places = ORIGIN + np.array([[50, 50, 120], [50, 50, 50], [50, 50, 90]])
    pd.DataFrame(places, columns=list("xyz")).to_csv(out.parent / "at.csv", index=False)
    isolith(*ESTIMATE[:-2], "--at", "at.csv", "--collar-topography", *QUICK)
    points = table(out, "blocks")
    assert points.category.tolist() == ["air", "ore", "waste"]
    assert np.isnan(points.Cu_pct[0]) and points.Cu_pct[1] > 1 and points.Cu_pct[2] < 0.2
    assert not (out / "resources.csv").exists()


@pytest.mark.parametrize(
    ("by", "limits"), [("spacing", "20,26,32"), ("slope", "0.95,0.9,0.8"), ("pass", "0,1,2")]
)
def test_classes_follow_the_rule(isolith, out, by, limits):
    rule = ["--classify-by", by, "--class-limits", limits, "--class-smoothing", 0]
    isolith(
        "estimate", *TABLES, "--value", "Au_gpt", *GRID, *rule, "--radius", 18, "--passes", "1,2,9", *QUICK
    )
    blocks, sign = table(out, "blocks"), -1 if by == "slope" else 1
    measure = blocks["hole_spacing" if by == "spacing" else f"Au_gpt_{by}"]
    steps = np.searchsorted(sign * np.array(limits.split(","), float), sign * measure)
    assert (blocks["class"] == np.array(["Measured", "Indicated", "Inferred", "Unclassified"])[steps]).all()
    assert blocks["class"].nunique() > 1


def test_realizations_surround_the_estimate_and_are_most_precise_among_the_holes(isolith, out):
    wide = ["--grid", "24,10,3,500005,7000005,45,10,10,5", "--cutoffs", "0,6", "--no-cap"]
    rule = ["--classify-by", "precision", "--class-limits", "0.1,0.35,0.6", "--class-panel", 40]
    isolith(
        "estimate",
        *TABLES,
        "--category",
        "rock",
        "--value",
        "Au_gpt,Cu_pct",
        *wide,
        "--realizations",
        40,
        *rule,
        *QUICK,
    )
    blocks = table(out, "blocks")
    order = blocks["class"].map({"Measured": 0, "Indicated": 1, "Inferred": 2, "Unclassified": 3})
    assert order[blocks.x < ORIGIN[0] + 80].mean() + 1 < order[blocks.x > ORIGIN[0] + 160].mean()
    totals = table(out, "totals").set_index(["class", "cutoff"])
    near = totals.loc["Measured and Indicated", 0]
    for figure in ("Au_gpt_metal", "Cu_pct_metal"):
        assert (
            0.7 * near[figure]
            < near[f"{figure}_p10"]
            < near[figure]
            < near[f"{figure}_p90"]
            < 1.3 * near[figure]
        )
    # Kriging smooths the richest blocks away, and the realizations do not.
    assert totals.loc["All blocks", 6].tonnes_p90 > totals.loc["All blocks", 6].tonnes


def test_names_stay_text_in_every_result(isolith, out):
    write_deposit(out.parent, names=("=1+1", '</script>../"b'))
    isolith("estimate", *TABLES, "--category", "rock", "--value", "Cu_pct", *GRID, "--out", "out")
    assert "'=1+1" in (out / "resources.csv").read_text()
    cells = [row[0] for row in openpyxl.load_workbook(out / "resources.xlsx")["By domain and class"].rows]
    assert {cell.data_type for cell in cells} == {"s"} and "=1+1" in [cell.value for cell in cells]
    page = (out / "report.html").read_text()
    data = json.loads(page.split('type="application/json">')[1].split("</script>")[0])
    named = {item["name"] for part in data["parts"] for item in part["items"] if item["kind"] == "picture"}
    assert (
        named
        == {each["name"] for each in data["pictures"]}
        == {f"pictures/{file.name}" for file in out.glob("pictures/*")}
    )
    isolith(
        "estimate",
        *TABLES,
        "--category",
        "rock",
        "--value",
        "Cu_pct",
        *GRID,
        "--settings",
        "out/estimate.toml",
        *QUICK,
    )
