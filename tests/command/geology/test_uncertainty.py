"""Realizations of the rocks by each method, and what is counted in them."""

import re

import numpy as np
import pytest
import trimesh
from results import (
    BEDS_GRID,
    in_host,
    numbers,
    read_blocks,
    read_rows,
    read_summary,
    run_plugin,
    snapshot,
    write_logs,
)
from scipy import ndimage

METHODS = ["calibrated", "boundary", "direct", "snesim", "sis", "plurigaussian"]
ROCKS = ["base", "cover", "ore"]
MODEL = ["model", "beds.csv", "--category", "rock", "--grid", BEDS_GRID]
QUICK = ["--interpolator", "local", "--write", "blocks,realizations"]


@pytest.fixture(autouse=True)
def beds(tmp_path):
    """Sixteen holes through wavy beds, sampled at block centres."""
    rows = ["hole,x,y,z,rock,cu"]
    noise = np.random.default_rng(1)
    for hole in range(16):
        x, y = 5 + 30 * (hole % 4), 5 + 30 * (hole // 4)
        top, floor = 42 + 9 * np.sin(x / 17 + y / 29), 18 + 8 * np.cos(x / 31 - y / 13)
        for z in np.arange(57.5, 0, -5):
            rock = "cover" if z > top else "ore" if z > floor else "base"
            rows.append(f"H{hole},{x},{y},{z},{rock},{2 + noise.random() if rock == 'ore' else 0.25}")
    (tmp_path / "beds.csv").write_text("\n".join(rows))


@pytest.fixture
def simulate(isolith, tmp_path):
    def run(*flags, count=12):
        isolith(*MODEL, *QUICK, "--realizations", count, "--out", "out", *flags)
        return np.load(tmp_path / "out/realizations.npy").reshape(count, -1)

    return run


def rocks_of(rows, column="category"):
    return np.array([ROCKS.index(row[column]) for row in rows])


@pytest.mark.parametrize("zone", [[], ["--zone", "contacts", "--zone-width", 6], ["--zone", "u"]])
@pytest.mark.parametrize("method", METHODS)
def test_realizations_honour_samples_and_differ_only_in_the_zone(simulate, tmp_path, method, zone):
    drawn = simulate("--uncertainty", method, *zone)
    samples, blocks = read_rows(tmp_path / "beds.csv"), read_blocks(tmp_path / "out")
    cells = (numbers(samples, "x", "y", "z") // (10, 10, 5) @ (1, 11, 121)).astype(int)
    assert (drawn[:, cells] == rocks_of(samples, "rock")).all()
    frozen = numbers(blocks, "zone")[:, 0] == 0
    frozen[cells] = False
    assert frozen.any() == bool(zone or method in ("boundary", "direct", "snesim"))
    assert (drawn[:, frozen] == rocks_of(blocks)[frozen]).all()
    assert len(np.unique(drawn, axis=0)) > 6


@pytest.mark.parametrize("method", METHODS)
def test_a_realization_is_the_same_alone_and_on_one_thread(simulate, method):
    batch = simulate("--uncertainty", method, count=5)
    alone = simulate("--uncertainty", method, "--first-realization", 3, "--threads", 1, count=1)
    assert (alone[0] == batch[3]).all()
    assert (simulate("--uncertainty", method, "--seed", 5, count=1)[0] != batch[0]).any()


def test_a_larger_c_spreads_more_and_zero_gives_the_model(simulate, tmp_path):
    spreads = []
    for c in (20, 8, 3, 0):
        drawn = simulate("--uncertainty", "boundary", "--c-parameter", c, count=40)
        spreads.append((drawn == 2).sum(axis=1).std())
    assert spreads[0] > spreads[1] > spreads[2] > spreads[3] == 0
    assert (drawn == rocks_of(read_blocks(tmp_path / "out"))).all()


def test_the_jackknife_curve_falls_and_is_drawn(isolith, tmp_path):
    isolith(*MODEL, "--realizations", 3, "--uncertainty", "boundary", "--out", "out")
    summary = read_summary(tmp_path / "out")
    shares = [each["share"] for each in summary["uncertainty"]["misclassification"]]
    assert shares == sorted(shares, reverse=True) and shares[0] > shares[-1]
    assert float(summary["parameters"]["c-parameter"]) > 0
    assert "pictures/misclassification.png" in summary["files"]


def test_calibrated_bodies_are_not_salt_and_pepper(isolith, tmp_path):
    isolith(
        *MODEL[:4], "--grid", "44,44,48,1.25,1.25,0.625,2.5,2.5,1.25", "--realizations", 12, "--out", "out"
    )
    drawn = np.load(tmp_path / "out/realizations.npy").reshape(12, 48, 44, 44)
    for rocks in drawn:
        sizes = [np.bincount(ndimage.label(rocks == k)[0].ravel())[1:] for k in range(3)]
        assert sum(each[each < 5].sum() for each in sizes) < 0.001 * rocks.size


def test_results_are_those_of_the_realizations(simulate, tmp_path):
    trimesh.creation.box(bounds=[(0, 0, 0), (50, 110, 60)]).export(tmp_path / "west.obj")
    (tmp_path / "pit.csv").write_text("x,y,z\n-9,-9,30\n120,-9,30\n-9,120,30\n120,120,30\n")
    flags = ["--region", "west.obj", "--pit", "pit.csv", "--density", 2, "--density-for", "ore=3"]
    drawn = simulate(*flags, count=41)
    summary, blocks = read_summary(tmp_path / "out"), read_blocks(tmp_path / "out")
    shares = np.stack([(drawn == k).mean(axis=0) for k in range(3)], axis=1)
    assert numbers(blocks, "p_base", "p_cover", "p_ore") == pytest.approx(shares, abs=1e-6)
    entropy = -(shares * np.log(shares + 1e-300)).sum(axis=1)
    assert numbers(blocks, "entropy")[:, 0] == pytest.approx(entropy, abs=1e-6)
    x, z = numbers(blocks, "x", "z").T
    regions = summary["regions"]
    for part, inside in [(summary, x > 0), (regions["west"], x < 50), (regions["pit"], z > 30)]:
        volumes = 500 * (drawn[:, inside] == 2).sum(axis=1)
        for key, figure in zip(("p10", "p50", "p90"), np.percentile(volumes, [10, 50, 90]), strict=True):
            assert part["volumes"]["ore"][key] == pytest.approx(figure)
            assert part["tonnes"]["ore"][key] == pytest.approx(3 * figure)
            assert volumes[part["nearest_realizations"]["ore"][key]] == pytest.approx(figure)


def test_a_pit_of_loose_points_ends_at_their_outline(simulate, tmp_path):
    (tmp_path / "pit.csv").write_text("x,y,z\n0,0,20\n97,0,20\n0,97,20\n20,20,20\n")
    drawn = simulate("--pit", "pit.csv", count=5)
    x, y, z = numbers(read_blocks(tmp_path / "out"), "x", "y", "z").T
    volumes = 500 * (drawn[:, (z > 20) & (x + y < 97)] == 2).sum(axis=1)
    in_pit = read_summary(tmp_path / "out")["regions"]["pit"]
    assert in_pit["volumes"]["ore"]["p50"] == pytest.approx(np.median(volumes))


def test_metal_carries_both_uncertainties(simulate, tmp_path):
    drawn = simulate("--value", "cu", "--density", 2, count=21)
    grades = np.load(tmp_path / "out/grades.npy").reshape(21, -1)
    assert (grades[drawn != 2] == 0.25).all() and (grades[drawn == 2] >= 2).all()
    metal = read_summary(tmp_path / "out")["metal"]
    assert metal["ore"]["p50"] == pytest.approx(
        np.median((1000 * grades * (drawn == 2)).sum(axis=1)), rel=1e-5
    )
    assert 0 < metal["ore"]["share_of_rocks"] < 1
    assert metal["base"]["share_of_rocks"] == 1


def test_methods_side_by_side_are_those_run_alone(simulate, tmp_path):
    alone = {method: 500 * (simulate("--uncertainty", method) == 2).sum(axis=1) for method in METHODS}
    simulate("--compare-methods")
    rows = [row for row in read_rows(tmp_path / "out/methods.csv") if row["category"] == "ore"]
    found = {row["method"]: (float(row["min"]), float(row["max"])) for row in rows}
    assert found == {method: (volumes.min(), volumes.max()) for method, volumes in alone.items()}


def test_frozen_blocks_keep_the_users_reference_model(isolith, simulate, tmp_path):
    rows = [(x, y, z) for z in np.arange(2.5, 60, 5) for y in range(5, 110, 10) for x in range(5, 110, 10)]
    flat = np.array([1 if z > 45 else 2 if z > 15 else 0 for _, _, z in rows])
    lines = [f"{x},{y},{z},{ROCKS[k].upper()}" for (x, y, z), k in zip(rows, flat, strict=True)]
    (tmp_path / "mine.csv").write_text("\n".join(["x,y,z,rock", *lines]))
    drawn = simulate("--uncertainty", "snesim", "--reference-model", "mine.csv", "--zone-width", 3)
    far = np.array([min(abs(z - 45), abs(z - 15)) > 3 and x % 30 != 5 for x, _, z in rows])
    assert (drawn[:, far] == flat[far]).all() and (drawn != flat).any()


@pytest.mark.parametrize("method", ["calibrated", "boundary"])
def test_few_holes_and_a_rock_in_one_hole_are_warned_of(isolith, tmp_path, method):
    logs = {(40 * (i % 2), 40 * (i // 2)): [("top", 20 + 3 * i), ("base", 60)] for i in range(4)}
    logs[20, 20] = [("top", 20), ("dyke", 30), ("base", 60)]
    flags = ["--block", "5,5,5", "--realizations", 3, "--uncertainty", method, *QUICK, "--out", "out"]
    isolith("model", *write_logs(tmp_path, logs), *flags)
    warnings = read_summary(tmp_path / "out")["warnings"]
    assert any("too few" in each and "interval" in each for each in warnings)
    assert any("only one hole" in each and "dyke" in each for each in warnings)


@pytest.mark.parametrize(
    ("flags", "named"),
    [
        (["--uncertainty", "boundary"], "--realizations"),
        (["--realizations", 2, "--uncertainty", "boundary", "--hierarchy", "ore,(base,gold)"], "gold"),
        (["--realizations", 2, "--density-for", "gold=3"], "gold"),
        (["--realizations", 2, "--uncertainty", "snesim", "--zone", "c", "--zone-width", 3], "--zone-width"),
        (["--realizations", 2, "--region", "absent.obj"], "absent.obj"),
    ],
)
def test_bad_flags_are_named_and_nothing_is_written(isolith, tmp_path, flags, named):
    before = snapshot(tmp_path)
    assert named in isolith(*MODEL, *flags, "--out", "out", status=2).stderr
    assert snapshot(tmp_path) == before


FIELDS = '<samples grid="beds" property="rock"/><hole value="hole"/><targets value="g"/>'
FIELDS += '<interpolator value="local"/>'


@pytest.mark.parametrize(
    ("plugin", "method"),
    list(zip(["uncertainty", "boundary", "direct", "zone_snesim"], METHODS[:4], strict=True)),
)
def test_plugins_give_the_commands_realizations(isolith, simulate, tmp_path, plugin, method):
    drawn = simulate("--uncertainty", method, count=3)
    rows = in_host(isolith, tmp_path, run_plugin(plugin, FIELDS, '<realizations value="3"/>'))
    assert (np.array([rocks_of(rows, f"rock__real{n}") for n in range(3)]) == drawn).all()


def test_the_zone_plugin_measures_the_gap_between_the_two_least_distances(isolith, tmp_path):
    isolith(*MODEL, *QUICK, "--out", "out")
    distances = np.sort(numbers(read_blocks(tmp_path / "out"), "d_base", "d_cover", "d_ore"))
    rows = in_host(isolith, tmp_path, run_plugin("zone", FIELDS, '<zone value="u"/><zone_width value="7"/>'))
    measure, zone = numbers(rows, "zone_measure", "zone").T
    assert measure == pytest.approx(distances[:, 1] - distances[:, 0], abs=1e-3)
    assert (zone == (measure <= 7)).all()


def test_boundaries_take_their_shape_from_a_latent_member_as_from_one_of_distances(isolith, tmp_path):
    found = {}
    for member in ("lin(1)", "lin(1,1,0.1)", "latent(1,1,0.1)"):
        blends = [f"--blend-for={rock}={member}" for rock in ROCKS]
        flags = ["--uncertainty", "boundary", "--realizations", 2, "--write", "blocks", "--out", "out"]
        isolith(*MODEL, *blends, *flags)
        found[member] = read_summary(tmp_path / "out")["uncertainty"]["variograms"]
    assert found["latent(1,1,0.1)"] == found["lin(1,1,0.1)"] != found["lin(1)"]


@pytest.mark.parametrize("tile", [[], ["--tile", 400]])
def test_intervals_inside_the_drilling_come_first_and_are_those_of_its_blocks(isolith, tmp_path, tile):
    flags = [*MODEL, *QUICK, "--realizations", 11, "--extrapolation-distance", 12, "--density", 2]
    printed = isolith(*flags, *tile, "--out", "out").stdout
    assert printed.index("tonnes, inside the drilling") < printed.index("tonnes, in all")
    drawn = np.load(tmp_path / "out/realizations.npy").reshape(11, -1)
    summary, blocks = read_summary(tmp_path / "out"), read_blocks(tmp_path / "out")
    far = numbers(blocks, "extrapolated")[:, 0] == 1
    row = read_rows(tmp_path / "out/volumes.csv")[2]
    each = read_rows(tmp_path / "out/realizations.csv")[22:]
    assert list(row).index("extrapolated") == 14 and list(each[0])[3:6] == ["proportion", "volume", "tonnes"]
    shown = []
    for key, prefix, part in [
        ("inside_drilling", "inside", ~far),
        ("extrapolated_part", "extrapolated", far),
    ]:
        tonnes = 1000 * (drawn[:, part] == 2).sum(axis=1)
        figures = [1000 * (rocks_of(blocks)[part] == 2).sum(), *np.percentile(tonnes, [10, 50, 90])]
        assert list(summary[key]["tonnes"]["ore"].values()) == pytest.approx(figures)
        columns = [f"{prefix}_tonnes{end}" for end in ("", "_p10", "_p50", "_p90")]
        assert numbers([row], *columns)[0] == pytest.approx(figures)
        assert (numbers(each, f"{prefix}_tonnes")[:, 0] == tonnes).all()
        shown += [f"{figure:.0f}" for figure in figures]
    line = re.findall(r"^ore .*", printed, re.MULTILINE)[1]
    assert re.findall(r"\b\d+", line) == shown


def test_the_plugin_gives_the_intervals_inside_the_drilling_first(isolith, tmp_path):
    script = ["LoadObjectFromFile beds.csv::All", "NewCartesianGrid g::30::5::12::10::10::5::5::5::2.5"]
    (tmp_path / "script").write_text("\n".join([*script, run_plugin("boundary", FIELDS)]))
    done = isolith("run", "script")
    lines = [line for line in (done.stdout + done.stderr).splitlines() if "ore, volume" in line]
    assert "inside the drilling: model" in lines[0] and "extrapolated part" in lines[0]
    assert "in all: model" in lines[1]


def test_a_model_that_the_servo_moved_out_of_its_interval_says_so(isolith, tmp_path):
    flags = [*MODEL, *QUICK, "--realizations", 12, "--out", "out"]
    printed = isolith(*flags, "--servo", 0.9, "--proportions", "0.1,0.1,0.8").stdout
    summary = read_summary(tmp_path / "out")
    ore = summary["outside_interval"]["ore"]
    assert (ore["model"], ore["cause"]) == ("above P90", "servo or cleaning")
    assert f"ore: {ore['finding']} {ore['reason']}" in printed
    assert re.search(r"^ore [ \d]* above P90", printed, re.MULTILINE)
    near = summary["inside_drilling"]["volumes"]["ore"]["estimate"]
    isolith(*flags)
    added = near - read_summary(tmp_path / "out")["inside_drilling"]["volumes"]["ore"]["estimate"]
    assert f"added {added:,.0f}" in ore["reason"]


def test_a_reference_model_is_named_where_it_holds_the_realizations_from_the_model(simulate, tmp_path):
    rows = [(x, y, z) for z in np.arange(2.5, 60, 5) for y in range(5, 110, 10) for x in range(5, 110, 10)]
    lines = [f"{x},{y},{z},{'cover' if z > 55 else 'ore' if z > 5 else 'base'}" for x, y, z in rows]
    (tmp_path / "mine.csv").write_text("\n".join(["x,y,z,rock", *lines]))
    simulate("--uncertainty", "boundary", "--reference-model", "mine.csv", "--zone-width", 3)
    ore = read_summary(tmp_path / "out")["outside_interval"]["ore"]
    assert (ore["model"], ore["cause"]) == ("below P10", "reference model")


def test_every_run_checks_its_intervals_and_the_check_is_the_same_in_any_run(isolith, tmp_path):
    done = isolith(*MODEL, "--realizations", 2, "--write", "blocks,pictures", "--out", "out")
    summary, cases = read_summary(tmp_path / "out"), read_rows(tmp_path / "out/reliability.csv")
    check = summary["reliability"]
    logged, low, high = numbers(cases, "logged", "p10", "p90").T
    held = ((low - 1e-4 <= logged) & (logged <= high + 1e-4)).sum()
    assert (check["held"], check["cases"], check["holes"]) == (held, 15, 16)
    assert f"{held} of 15" in done.stdout and "validate --realizations" in done.stdout
    assert "pictures/reliability.png" in summary["files"]
    isolith(*MODEL, "--realizations", 1, "--first-realization", 7, "--tile", 400, "--out", "tiles")
    assert read_summary(tmp_path / "tiles")["reliability"] == check
    assert read_rows(tmp_path / "tiles/reliability.csv") == cases


@pytest.mark.filterwarnings("ignore:There is no survey")
def test_a_realizations_solids_hold_a_seam_that_its_blocks_miss(isolith, package, tmp_path):
    tops = {(x, y): 20 + x / 20 + np.sin(x + y) for x in range(0, 100, 30) for y in range(0, 100, 30)}
    logs = {
        at: [("rock", top), ("coal", top + 1 + np.cos(top) / 4), ("rock", 60)] for at, top in tops.items()
    }
    grid = "5,5,2,9,9,55,18,18,30"
    flags = ["--sheet", "coal", "--grid", grid, "--no-assign", "--realizations", 3, "--seed", 4]
    flags += ["--solid-realization", "1,2", "--write", "solids,realizations", "--out", "out"]
    isolith("model", *write_logs(tmp_path, logs), *flags)
    summary = read_summary(tmp_path / "out")
    assert summary["volumes"]["coal"]["p90"] == 0
    first, second = (summary["realization_solids"][number]["coal"]["volume"] for number in "12")
    assert first != second and [first, second] == pytest.approx([90 * 90] * 2, rel=0.25)

    tables = {"collar": tmp_path / "collar.csv", "intervals": tmp_path / "log.csv"}
    model = package.fit(**tables, category="rock", sheet="coal", grid=grid)
    assert trimesh.Trimesh(*model.solids(realization=2, seed=4)["coal"]).volume == pytest.approx(second)
    with pytest.raises(package.InputError, match="solid_realization"):
        model.update(uncertainty="boundary").solids(realization=2)


VALIDATE = ["validate", "beds.csv", "--category", "rock", "--interpolator", "local", "--folds", 2]


@pytest.mark.parametrize("method", [["calibrated"], ["boundary", "--c-parameter", 8]])
def test_validation_simulates_each_fold_as_a_model_of_the_other_holes_would(isolith, tmp_path, method):
    logs = (tmp_path / "beds.csv").read_text().replace("H0,5,5,2.5,base", "H0,5,5,2.5,aplite").splitlines()
    (tmp_path / "beds.csv").write_text("\n".join(logs))
    flags = ["--realizations", 21, "--uncertainty", *method, "--seed", 4]
    printed = isolith(*VALIDATE, *flags, "--out", "folds").stdout
    left_out, rocks = read_rows(tmp_path / "folds/left_out.csv"), ["aplite", *ROCKS]
    expected, errors = [], []
    for fold in "01":
        holes = {row["hole"] for row in left_out if row["fold"] == fold}
        for name, left in (("kept.csv", False), ("left.csv", True)):
            lines = [line for line in logs[1:] if (line.split(",")[0] in holes) == left]
            (tmp_path / name).write_text("\n".join([logs[0], *lines]))
        isolith("model", "kept.csv", "--category", "rock", "--at", "left.csv", *QUICK, *flags, "--out", fold)
        names = np.array(read_summary(tmp_path / fold)["categories"])
        drawn = names[np.load(tmp_path / fold / "realizations.npy")]
        logged = np.array([row["rock"] for row in read_rows(tmp_path / "left.csv")])
        errors += list(sum(((drawn == rock).mean(axis=0) - (logged == rock)) ** 2 for rock in rocks))
        figures = [[(logged == k).sum(), *np.percentile((drawn == k).sum(axis=1), [10, 90])] for k in rocks]
        expected += [each for each in figures if any(each)]
    cases = read_rows(tmp_path / "folds/reliability.csv")
    assert numbers(cases, "logged", "p10", "p90") == pytest.approx(np.array(expected))
    held = sum(low <= length <= high for length, low, high in expected)
    summary = read_summary(tmp_path / "folds")
    check = summary["reliability"]
    assert (check["held"], check["cases"]) == (held, len(expected))
    assert check["brier"] == pytest.approx(np.mean(errors))
    assert f"{held} of {len(expected)}" in printed and "pictures/reliability.png" in summary["files"]


def test_the_validation_plugin_gives_the_commands_check(isolith, tmp_path):
    isolith(*VALIDATE, "--realizations", 11, "--out", "folds")
    check = read_summary(tmp_path / "folds")["reliability"]
    fields = FIELDS.replace('<targets value="g"/>', '<folds value="2"/><realizations value="11"/>')
    (tmp_path / "script").write_text(f"LoadObjectFromFile beds.csv::All\n{run_plugin('validate', fields)}")
    done = isolith("run", "script")
    assert f"in P10 to P90 {check['held']} of {check['cases']}" in done.stdout + done.stderr
    assert f"realizations' Brier score is {check['brier']:.3f}" in done.stdout + done.stderr


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--uncertainty", "direct"], "needs --realizations"),
        (["--realizations", 9, "--uncertainty", "snesim"], "blocks"),
    ],
)
def test_validation_refuses_what_it_cannot_simulate(isolith, flags, cause):
    assert cause in isolith(*VALIDATE, *flags, status=2).stderr


def test_core_that_the_search_does_not_reach_fails_no_interval(isolith, tmp_path):
    isolith(*MODEL, *QUICK, "--variogram", "sph(100)", "--radius", 12, "--realizations", 3, "--out", "out")
    summary = read_summary(tmp_path / "out")
    assert "reliability" not in summary and not any("P10 to P90 held" in each for each in summary["warnings"])
