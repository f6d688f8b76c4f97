"""geology.toml: what a model chose, given back as it is, edited, and with new holes."""

import csv
import tomllib

import numpy as np
import pytest
from results import (
    BEDS_GRID,
    full_size,
    in_host,
    numbers,
    read_blocks,
    read_rows,
    read_summary,
    run_plugin,
    write_beds,
    write_logs,
)
from scipy.spatial import cKDTree

LOGS = ["beds.csv", "--category", "rock"]
MODEL = ["model", *LOGS, "--grid", BEDS_GRID, "--write", "blocks"]


@pytest.fixture(autouse=True)
def beds(tmp_path):
    write_beds(tmp_path / "beds.csv")


def geology_in(folder):
    return tomllib.loads((folder / "geology.toml").read_text())


def event_of(folder, rock):
    return next(each for each in geology_in(folder)["event"] if each.get("rock") == rock)


def rocks_in(folder):
    return np.array([row["category"] for row in read_blocks(folder)])


@pytest.mark.parametrize(
    "flags",
    [
        [],
        ["--cover", "cover", "--collar-topography"],
        ["--blend-for", "ore=0.6 lin(1) + 0.3 mat(90,60,20; 30,0,45) + 2 latent(1,1,0.4; 30,10,45)"],
        ["--variogram", "0.1 nug + 0.9 gau(90)", "--variogram-for", "ore=lin", "--max-samples", 12],
        ["--anisotropy", "4,2,1; 30,-20,10", "--age-order", "ore"],
        ["--unfold", "--flattening", 4],
    ],
)
def test_the_file_alone_gives_the_same_model_with_no_search(isolith, tmp_path, flags):
    isolith(*MODEL, *flags, "--out", "first")
    inputs = [each for each in flags if each == "--collar-topography"]
    again = isolith(*MODEL, *inputs, "--geology", "first/geology.toml", "--out", "second")
    assert "Chose" not in again.stderr
    for name in ("blocks.csv", "geology.toml"):
        assert (tmp_path / "second" / name).read_bytes() == (tmp_path / "first" / name).read_bytes()


def test_names_stay_text(isolith, tmp_path):
    names = ('a "b" \\ c', "007", "кварц # 1")
    write_beds(tmp_path / "beds.csv", names=names)
    for kind in (["--series", "none"], []):
        isolith(*MODEL, "--cover", "none", *kind, "--out", "first")
        events = geology_in(tmp_path / "first")["event"]
        assert sorted([each["rock"] for each in events] if kind else events[0]["rocks"]) == sorted(names)
        isolith(*MODEL, "--geology", "first/geology.toml", "--out", "second")
        assert (rocks_in(tmp_path / "second") == rocks_in(tmp_path / "first")).all()


def test_a_file_from_notepad_sets_one_trend_or_variogram_and_the_rest_is_inferred(isolith, tmp_path):
    text = '[[event]]\r\nrock = "ore"\r\n'
    text += "trend = { dip = 6, dip_direction = 90, pitch = 20, ratios = [9, 6, 1] }\r\n"
    (tmp_path / "mine.toml").write_bytes((text + 'relation = "intrudes"\r\n').encode("utf-16"))
    isolith(*MODEL, "--geology", "mine.toml", "--out", "out")
    ore = event_of(tmp_path / "out", "ore")
    assert ore["trend"] == {"dip": 6, "dip_direction": 90, "pitch": 20, "ratios": [9, 6, 1]}
    assert {"weight", "method", "drift", "max_extrapolation"} <= ore.keys()
    assert len(geology_in(tmp_path / "out")["event"]) == 3

    (tmp_path / "mine.toml").write_text(text + 'relation = "intrudes"\nvariogram = "0.1 nug + 0.9 sph(180)"')
    assert (
        "line 5: the nugget is left out" in isolith(*MODEL, "--geology", "mine.toml", "--out", "out").stderr
    )
    ore = event_of(tmp_path / "out", "ore")
    assert (ore["variogram"], ore["trend"]["ratios"]) == ("1 sph(180)", [180, 120, 20])
    assert "signed_distances" not in geology_in(tmp_path / "out")


def test_the_list_is_the_age_order_and_flags_overrule_it(isolith, tmp_path):
    (tmp_path / "mine.toml").write_text(
        "".join(f'[[event]]\nrock = "{r}"\n' for r in ("base", "ore", "cover"))
    )
    isolith(*MODEL, "--geology", "mine.toml", "--out", "out")
    assert read_summary(tmp_path / "out")["parameters"]["age-order"] == "base,ore"
    isolith(*MODEL, "--geology", "mine.toml", "--age-order", "ore", "--out", "out")
    assert [each["relation"] for each in geology_in(tmp_path / "out")["event"]] == [
        "intrudes",
        "abuts",
        "abuts",
    ]


@pytest.mark.parametrize(
    ("last_line", "cause"),
    [
        ("trend = { dip = 100, dip_direction = 0, ratios = [2, 2, 1] }", "dip: must be"),
        ("trend = { dip = 10, ratios = [2, 2, 1] }", "needs a dip_direction"),
        ("trend = { dip = 0, ratios = [2, 1] }", "three ratios"),
        ("trnd = 3", 'no "trnd" (closest name: "trend")'),
        ("drift = linear", "not valid TOML"),
        ("drift = линейный", "not valid TOML"),
        ("é = 1", "not valid TOML"),
        ('kind = "pipe"', "body"),
        ('variogram = "1 sphere(a)"', "variogram:"),
        ("weight = -1", "weight: must be"),
        ('[[event]]\nrock = "Ore"', 'no hole logs "Ore" (closest name: "ore")'),
        ('[[event]]\nrock = "ore"', "has an event already, on line 4"),
        ('[[event]]\nrocks = ["cover"]', "is the first event"),
    ],
)
def test_a_mistake_is_named_with_its_line(isolith, tmp_path, last_line, cause):
    text = f'format = 1\n\n[[event]]\nrock = "ore"\n{last_line}'
    (tmp_path / "mine.toml").write_text(text)
    message = isolith(*MODEL, "--geology", "mine.toml", "--out", "out", status=2).stderr
    assert f"mine.toml, line {len(text.splitlines())}: " in message
    assert cause in message
    assert not (tmp_path / "out").exists()


def test_a_newer_format_is_refused(isolith, tmp_path):
    (tmp_path / "mine.toml").write_text("format = 2\nfaults = 3")
    assert "newer release" in isolith(*MODEL, "--geology", "mine.toml", "--out", "out", status=2).stderr


def test_neither_feet_nor_a_rotation_moves_a_volume(isolith, tmp_path):
    rng = np.random.default_rng(3)
    collars, places = rng.uniform(0, [300, 420], (24, 2)), rng.uniform(0, [300, 420, 95], (20_000, 3))
    depths = np.arange(0.25, 187, 0.5)

    def log_at(x, y):
        plug = np.hypot(np.hypot(x - 120 - 0.3 * depths, 0.6 * (y - 250)), 0.7 * (depths - 60)) < 65
        granite = depths > 60 + 0.5 * (x - 150) + 25 * np.sin(y / 60)
        soil = depths < 9 + 4 * np.sin(x / 40 + y / 70)
        rocks = np.select([soil, plug, granite], ["soil", "plug", "granite"], "schist")
        ends = [*np.flatnonzero(rocks[1:] != rocks[:-1]), len(rocks) - 1]
        return [(rocks[end], depths[end] + 0.25) for end in ends]

    def volumes(scale, degrees):
        sine, cosine = np.sin(np.radians(degrees)), np.cos(np.radians(degrees))
        turn = scale * np.array([[cosine, -sine], [sine, cosine]])
        logs = {tuple(at @ turn): [(rock, scale * to) for rock, to in log_at(*at)] for at in collars}
        moved = np.column_stack([places[:, :2] @ turn, 100 - scale * places[:, 2]])
        np.savetxt(tmp_path / "places.csv", moved, "%.4f", ",", header="x,y,z", comments="")
        out = f"out{degrees}"
        flags = ["--series", "none", "--at", "places.csv", "--write", "blocks", "--out", out]
        isolith("model", *write_logs(tmp_path, logs), *flags)
        return dict(zip(*np.unique(rocks_in(tmp_path / out), return_counts=True), strict=True))

    expected = volumes(1, 0)
    assert len(expected) == 4
    assert volumes(1 / 0.3048, 37) == pytest.approx(expected, rel=0.005)


def test_new_holes_keep_the_geology_and_the_run_says_what_changed(isolith, tmp_path):
    logs = {(x, y): [("sand", 20), ("clay", 40), ("rock", 60)] for x in (0, 60, 120) for y in (0, 60, 120)}
    bodies = ["--block", "10,10,5", "--composite", 4, "--series", "none"]
    isolith("model", *write_logs(tmp_path, logs), *bodies, "--out", "first")
    logs[30, 30] = [("sand", 20), ("clay", 30), ("coal", 50), ("rock", 60)]
    run = isolith("model", *write_logs(tmp_path, logs), "--geology", "first/geology.toml", "--out", "second")
    assert "since the earlier run" in run.stdout
    first, second = (tmp_path / name for name in ("first", "second"))
    assert geology_in(second)["composite"] == 4
    kept = [each for each in geology_in(first)["event"] if "drift" in each]
    assert kept and all(each in geology_in(second)["event"] for each in kept)

    before, after = rocks_in(first), rocks_in(second)
    changes = read_summary(second)["changes"]
    assert changes["coal"]["gained"] > 0
    for rock in ("sand", "clay", "coal", "rock"):
        was, now = before == rock, after == rock
        counts = {"before": was, "after": now, "gained": now & ~was, "lost": was & ~now}
        assert changes[rock] == {name: 500 * flags.sum() for name, flags in counts.items()}


def test_a_given_grid_is_kept_although_holes_lie_outside_it(isolith, tmp_path):
    pit = "4,4,6,35,35,15,10,10,5,30"
    isolith("model", *LOGS, "--grid", pit, "--write", "none", "--out", "first")
    for earlier, later in (("first", "second"), ("second", "third")):
        isolith("model", *LOGS, "--geology", f"{earlier}/geology.toml", "--write", "none", "--out", later)
        assert geology_in(tmp_path / later)["last_run"] == geology_in(tmp_path / "first")["last_run"]


def test_an_update_warns_of_a_forgotten_topography_and_of_far_more_holes(isolith, tmp_path):
    def logs(count):
        return write_logs(
            tmp_path, {(30 * n, 40 * (n % 3)): [("sand", 20), ("rock", 40)] for n in range(count)}
        )

    flags = ["--block", 20, "--write", "none", "--out"]
    isolith("model", *logs(3), "--collar-topography", *flags, "first")
    isolith("model", *logs(6), "--collar-topography", "--geology", "first/geology.toml", *flags, "second")
    isolith("model", *logs(7), "--geology", "first/geology.toml", *flags, "third")
    for folder, warned in (("second", False), ("third", True)):
        warnings = " ".join(read_summary(tmp_path / folder)["warnings"])
        assert ("had a topography" in warnings, "with 3 holes" in warnings) == (warned, warned)


def test_validation_tiles_and_the_host_take_the_file(isolith, tmp_path):
    isolith(*MODEL, "--anisotropy", "1,4,1", "--age-order", "ore", "--out", "first")
    expected, given = rocks_in(tmp_path / "first"), ["--geology", "first/geology.toml"]
    isolith(*MODEL, *given, "--tile", 400, "--out", "tiled")
    assert (rocks_in(tmp_path / "tiled") == expected).all()
    assert geology_in(tmp_path / "tiled") == geology_in(tmp_path / "first")

    omega = geology_in(tmp_path / "first")["omega"]
    by_flags = isolith("validate", *LOGS, "--anisotropy", "1,4,1", "--age-order", "ore", "--omega", omega)
    assert isolith("validate", *LOGS, *given).stdout == by_flags.stdout

    fields = ['<samples grid="beds" property="rock"/>', '<targets value="g"/>']
    fields += ['<geology value="first/geology.toml"/>', '<save_geology value="host.toml"/>']
    rows = in_host(isolith, tmp_path, run_plugin("model", *fields))
    assert [row["category"] for row in rows] == expected.tolist()
    assert tomllib.loads((tmp_path / "host.toml").read_text())["signed_distances"]["trend"]["ratios"] == [
        1,
        4,
        1,
    ]


def test_a_series_from_contacts_has_solids(isolith, tmp_path):
    rows = [
        f"{x},{y},{base + 0.1 * (x - 55)},{name}"
        for name, base in (("upper", 40), ("lower", 15))
        for x in (0, 50, 110)
        for y in (0, 60, 110)
    ]
    (tmp_path / "contacts.csv").write_text("\n".join(["x,y,z,unit", *rows]))
    isolith("potential", "contacts.csv", "--grid", BEDS_GRID, "--out", "out")
    solids = read_summary(tmp_path / "out")["solids"]
    for name, thickness in (("upper", 20), ("lower", 25), ("older than lower", 15)):
        assert solids[name]["volume"] == pytest.approx(110 * 110 * thickness, rel=1e-3)
        assert (tmp_path / "out" / solids[name]["file"]).exists()


@full_size
def test_five_new_holes_at_wolf_pass_change_little_far_from_them(isolith, tmp_path, shared):
    data, new = shared / "wolfpass", {f"WP0{number}" for number in range(54, 59)}
    for name in ("collar", "survey", "WP_lith"):
        with open(data / f"Wolfpass_{name}.csv", newline="") as whole:
            kept = [row for row in csv.reader(whole) if not new.intersection(row)]
        with open(tmp_path / f"Wolfpass_{name}.csv", "w", newline="") as out:
            csv.writer(out).writerows(kept)

    def tables(folder):
        names = {"--collar": "collar", "--survey": "survey", "--intervals": "WP_lith"}
        return [part for flag, name in names.items() for part in (flag, folder / f"Wolfpass_{name}.csv")]

    flags = ["--category", "grouped_lith", "--collar-topography", "--write", "blocks"]
    isolith("model", *tables(tmp_path), *flags, "--out", "first")
    grid = read_summary(tmp_path / "first")["parameters"]["grid"]
    isolith(
        "model", *tables(data), *flags, "--grid", grid, "--geology", "first/geology.toml", "--out", "second"
    )
    isolith("desurvey", *tables(data), "--composite", 5, "--out", "points.csv")

    added = numbers([row for row in read_rows(tmp_path / "points.csv") if row["hole"] in new], "x", "y", "z")
    blocks = read_blocks(tmp_path / "first")
    far = cKDTree(added).query(numbers(blocks, "x", "y", "z"))[0] > 300
    drilled = numbers(blocks, "extrapolated")[:, 0] == 0
    changed = rocks_in(tmp_path / "first") != rocks_in(tmp_path / "second")
    assert changed[~far].any()
    print(f"{changed[far & drilled].mean():.2%} of {(far & drilled).sum()} blocks changed")
    assert changed[far & drilled].mean() <= 0.01
