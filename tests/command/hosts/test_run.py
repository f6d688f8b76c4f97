"""isolith run: command files, the plugins behind them, and saved studies."""

import csv
import signal
import subprocess
from pathlib import Path

import numpy as np
import pytest


def columns(path):
    with open(path, newline="") as file:
        rows = list(csv.DictReader(file))
    return {name: np.array([row[name] for row in rows]) for name in rows[0]}


def numbers(column):
    return np.array([float(cell or "nan") for cell in column])


@pytest.fixture
def script(isolith, tmp_path):
    def run(*lines, status=0):
        (tmp_path / "script.txt").write_text("\n".join(lines) + "\n")
        return isolith("run", "script.txt", status=status)

    return run


def test_a_failed_command_names_its_line_and_stops_the_script(script, tmp_path):
    (tmp_path / "p.csv").write_text("x,y,v\n1,2,3\n")
    done = script(
        "# comment",
        "LoadObjectFromFile p.csv::All",
        "",
        "CopyProperty p::w::p::u",
        "SaveGeostatGrid p::o::csv",
        status=2,
    )
    assert 'script.txt, line 4: CopyProperty: p has no property "w"' in done.stderr
    assert not (tmp_path / "o").exists()


@pytest.mark.parametrize(("ending", "encoding"), [("\r\n", "utf-16"), ("\r", "utf-8-sig")])
def test_a_script_may_have_any_line_ending_and_encoding(isolith, tmp_path, ending, encoding):
    (tmp_path / "s").write_bytes(
        ending.join(["# comment", "NewCartesianGrid g::1::1::1", "Bad"]).encode(encoding)
    )
    assert "s, line 3: Bad" in isolith("run", "s", status=2).stderr


def test_a_library_that_cannot_load_is_skipped_with_a_warning(script, tmp_path, monkeypatch):
    folder = tmp_path / "home/plugins/Geostat"
    folder.mkdir(parents=True)
    (folder / "broken.so").write_text("not a library")
    for variable in ("AR2GEMS_PLUGINS_DIR", "GSTLAPPLIHOME"):
        with monkeypatch.context() as patch:
            patch.setenv(variable, str(tmp_path / "home"))
            assert "broken.so is skipped" in script("Help").stderr


@pytest.mark.parametrize("name", ["points", "cart", "rotated", "masked"])
@pytest.mark.parametrize("form", ["sgems", "gslib"])
def test_objects_saved_by_ar2gems_load_with_the_values_it_held(script, shared, tmp_path, name, form):
    folder = shared / "ar2gems-written"
    truth = columns(folder / f"{name}.truth.csv")
    regions = form == "sgems" and name == "cart"
    script(
        f"LoadObjectFromFile {folder / name}.{form}::All",
        f"SaveGeostatGrid {name}::out.csv::csv",
        *["CreateMgridFromCgrid cart::high::high", "SaveGeostatGrid high::high.csv::csv"] * regions,
    )
    loaded = columns(tmp_path / "out.csv")
    assert set(loaded) - set("XYZ") == set(truth) - set("XYZ") - {"region:high"}
    for key, column in loaded.items():
        np.testing.assert_allclose(numbers(column), numbers(truth[key]), rtol=1e-7)
    if regions:
        for axis, column in columns(tmp_path / "high.csv").items():
            np.testing.assert_array_equal(numbers(column), numbers(truth[axis][truth["region:high"] == "1"]))


def test_training_images_of_sgems_2_load_with_their_published_counts(script, shared, tmp_path):
    script(
        f"LoadObjectFromFile {shared}/sgems-files/snesim_std.ti::All",
        f"LoadObjectFromFile {shared}/sgems-files/filtersim_cate.ti::sgems::five",
        f"LoadObjectFromFile {shared}/training-images/ti_strebelle.sgems::All",
        "SaveGeostatGrid TI::ti.csv::csv",
        "SaveGeostatGrid five::five.csv::csv",
        "SaveGeostatGrid ti_strebelle::text.csv::csv",
    )
    for file, counts in (("ti.csv", [45207, 17293]), ("text.csv", [45786, 16714])):
        (facies,) = columns(tmp_path / file).values()
        assert np.unique(facies, return_counts=True)[1].tolist() == counts
    five = columns(tmp_path / "five.csv")
    assert len(five["CONTINIOUS"]) == 240 * 180
    assert [len(set(five[f"DISCRETE_{n}"])) for n in range(2, 6)] == [2, 3, 4, 5]


ROCKS = ["cover", "ore", "waste"]
FLAGS = {"variogram": "0.05 nug + 0.95 gau(160,120,60; 30,0,0)", "max-samples": 16, "max-per-hole": 5}
ANISOTROPY = {"anisotropy": "2,2,1"}
LOAD = "LoadObjectFromFile samples.csv::All"
SAMPLES = '<samples grid="samples" property="rock"/><hole value="hole"/>'


def algorithm(name, elements, flags=None):
    elements += "".join(f'<{key.replace("-", "_")} value="{value}"/>' for key, value in (flags or {}).items())
    return f"RunGeostatAlgorithm isolith_{name}::/GeostatParamUtils/XML::<parameters>{elements}</parameters>"


def each_rock(prefix):
    """Not in the categories' order, which the plugins must restore."""
    return ";".join(f"{prefix}_{rock}" for rock in reversed(ROCKS))


@pytest.fixture
def deposit(tmp_path):
    """Thirty holes through an ore body under cover, in UTM coordinates, with one sample logged twice."""
    random = np.random.default_rng(3)
    rows = []
    for hole, (x, y) in enumerate(random.uniform(0, 200, (30, 2))):
        for z in np.arange(5, 100, 10) + random.uniform(-3, 3):
            ore = np.hypot(np.hypot(x - 100, y - 90), 1.5 * (z - 40)) < 70 + random.normal(0, 8)
            rock = "cover" if z > 70 + x / 12 else "ore" if ore else "waste"
            rows.append(f"H{hole},{x + 512000:.3f},{y + 7654000:.3f},{z:.3f},{rock}")
    (tmp_path / "samples.csv").write_text("\n".join(["hole,x,y,z,rock", *rows, rows[7]]) + "\n")


class Blocks:
    """One set of blocks, as the command is given it and as a script makes it."""

    def __init__(self, kind, folder):
        rotation = 0 if kind == "plain" else 20
        self.flags = ["--grid", f"16,14,10,512005,7654025,5,12,13,10,{rotation}"]
        self.commands = [
            LOAD,
            f"NewCartesianGrid full::16::14::10::12::13::10::512005::7654025::5::{rotation}",
        ]
        self.name = "masked" if kind == "masked" else "full"
        self.region = "inside" if kind == "region" else ""
        self.rows = np.ones(16 * 14 * 10, bool)
        if kind in ("masked", "region"):
            inside = np.arange(self.rows.size) % 16 + np.arange(self.rows.size) // 224 < 17
            (folder / "mask.gslib").write_text("mask\n1\nkeep\n" + "".join(f"{int(i)}\n" for i in inside))
            self.flags += ["--mask", "mask.gslib"]
            self.commands += [
                "LoadObjectFromFile mask.gslib::gslib::full",
                "SetRegionFromPropertyIf full::inside::keep::1::1",
                "CreateMgridFromCgrid full::masked::inside",
            ]
            self.rows = inside if kind == "region" else inside[inside]
        self.targets = f'<targets value="{self.name}" region="{self.region}"/>'
        self.save = f"SaveGeostatGrid {self.name}::plugin.csv::csv"


@pytest.fixture(params=["plain", "rotated", "masked", "region"])
def blocks(request, deposit, tmp_path):
    return Blocks(request.param, tmp_path)


@pytest.fixture
def command_model(isolith, blocks, tmp_path):
    def run(flags):
        words = [word for key, value in flags.items() for word in (f"--{key}", value)]
        isolith(
            "model",
            "samples.csv",
            "--category",
            "rock",
            "--write",
            "blocks",
            "--out",
            "out",
            *blocks.flags,
            *words,
        )
        return columns(tmp_path / "out/blocks.csv")

    return run


def assert_same_model(expected, found, rows, category):
    assert set(expected["category"]) == set(ROCKS)
    np.testing.assert_array_equal(found[category][rows], expected["category"])
    assert set(found[category][~rows]) <= {"nan"}
    for name in each_rock("d").split(";") + each_rock("p").split(";"):
        np.testing.assert_allclose(numbers(found[name][rows]), numbers(expected[name]), rtol=1e-6, atol=1e-5)


@pytest.mark.parametrize("flags", [{}, FLAGS | ANISOTROPY | {"omega": 30, "servo": 0.9, "clean": 3}])
def test_the_plugin_gives_the_commands_model(command_model, script, blocks, tmp_path, flags):
    script(*blocks.commands, algorithm("model", SAMPLES + blocks.targets, flags), blocks.save)
    assert_same_model(command_model(flags), columns(tmp_path / "plugin.csv"), blocks.rows, "category")


def test_the_steps_chained_give_the_commands_model(command_model, script, blocks, tmp_path):
    distances = {"distances": each_rock("d")}
    script(
        *blocks.commands,
        algorithm("distances", SAMPLES, ANISOTROPY),
        algorithm("interpolate", SAMPLES + blocks.targets, FLAGS | distances),
        algorithm("softmax", blocks.targets, {"omega": 30} | distances),
        algorithm("servo", SAMPLES + blocks.targets, {"servo": 0.9, "probabilities": each_rock("p")}),
        algorithm(
            "clean", f'{SAMPLES}<model grid="{blocks.name}" property="steered" region="{blocks.region}"/>'
        ),
        blocks.save,
    )
    found = columns(tmp_path / "plugin.csv")
    flags = FLAGS | ANISOTROPY | {"omega": 30}
    for category, more in {
        "category": {},
        "steered": {"servo": 0.9},
        "cleaned": {"servo": 0.9, "clean": 3},
    }.items():
        assert_same_model(command_model(flags | more), found, blocks.rows, category)
    assert (found["category"] != found["steered"]).any() and (found["steered"] != found["cleaned"]).any()


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ({"max-samples": "many"}, 'max_samples: "many" is not a number'),
        ({"variogram-for": "gold=sph(9)"}, 'Variogram by rock: "gold=sph(9)" does not start with a category'),
    ],
)
def test_a_plugins_fault_names_its_field_and_fails_the_command(script, deposit, tmp_path, flags, message):
    grid = Blocks("plain", tmp_path)
    done = script(*grid.commands, algorithm("model", SAMPLES + grid.targets, flags), status=2)
    assert "script.txt, line 3" in done.stderr and message in done.stderr


def test_ctrl_c_stops_a_plugin_and_the_script(command, deposit, tmp_path):
    lines = [
        LOAD,
        "NewCartesianGrid g::100::100::100::2::2::1::512000::7654000::0",
        algorithm("model", SAMPLES + '<targets value="g"/>', {"max-samples": 200}),
        "SaveGeostatGrid g::g.csv::csv",
    ]
    (tmp_path / "script.txt").write_text("\n".join(lines))
    with subprocess.Popen(
        [command, "run", "script.txt"], cwd=tmp_path, stderr=subprocess.PIPE, text=True
    ) as run:
        assert any("Chose" in line for line in run.stderr)
        run.send_signal(signal.SIGINT)
        assert "Interrupted" in run.stderr.read()
    assert run.returncode == 1 and not (tmp_path / "g.csv").exists()


def test_a_saved_study_replays_to_identical_files(isolith, deposit, tmp_path):
    def files(folder):
        return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}

    isolith(
        "model", "samples.csv", "--category", "rock", "--block", "20,20,10", "--servo", 0.5, "--out", "first"
    )
    first = files(tmp_path / "first")
    isolith("run", "first/study.json", "--out", "second")
    (tmp_path / "first/blocks.csv").unlink()
    isolith("run", "first/study.json")
    for folder in ("first", "second"):
        again = files(tmp_path / folder)
        assert again.keys() == first.keys()
        # A replay's warnings name the samples by their full path.
        for name in (Path("summary.json"), Path("report.html")):
            again[name] = again[name].replace(f"{tmp_path}/".encode(), b"")
        assert [name for name in first if again[name] != first[name]] == []


def test_a_study_of_an_unknown_command_is_refused(isolith, tmp_path):
    (tmp_path / "study.json").write_text('{"format": 1, "command": "teleport", "study": {}}')
    assert '"teleport" is not a command' in isolith("run", "study.json", status=2).stderr
