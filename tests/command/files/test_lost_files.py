"""No run loses an input, another command's results or a user's file."""

import os
import random
import shutil
import subprocess
from pathlib import Path

import pytest
from results import read_summary, run_plugin, snapshot, write_beds, write_logs

FORMATS = Path(__file__).resolve().parents[3] / "test_data/formats"
GRID = ["--grid", "6,6,6,10,10,5,20,20,10"]
ROCKS = ["beds.csv", "--category", "rock", "--interpolator", "idw", "--omega", "5"]
MODEL = ["model", *ROCKS, *GRID, "--solid-cell", "20", "--write", "blocks,solids"]
GRADES = ["beds.csv", "--value", "cu", "--variogram", "1 sph(50)", *GRID, "--write", "blocks,realizations"]
LOGS = ["--collar", "collar.csv", "--intervals", "log.csv"]


@pytest.fixture(autouse=True)
def tables(tmp_path):
    write_beds(tmp_path / "beds.csv")
    write_logs(tmp_path, {(0, 0): [("sand", 5), ("clay", 9)], (10, 0): [("sand", 4), ("clay", 9)]})


def files_of(folder):
    return {name: content for name, content in snapshot(folder).items() if content is not False}


def append(file, text=b"\n"):
    file.write_bytes(file.read_bytes() + text)
    return file.read_bytes()


@pytest.mark.parametrize(
    "arguments",
    [
        "compare a b --out a",
        "compare a b --out ./b/",
        "compare a b --out link",
        "compare a b --out a/solids",
        "compare a/solids b --out a/solids/compared",
        "convert b/solids --out b/solids/ore.obj",
        "convert b/solids --out b/solids/all.dxf",
        "convert a --out link/solids/all.dxf",
        "convert b --out b/blocks.csv",
        " ".join([*MODEL, "--compare-with a --out a"]),
        " ".join([*MODEL, "--compare-with a/solids --out a"]),
    ],
)
def test_an_output_over_or_into_an_input_is_refused(isolith, tmp_path, arguments):
    isolith(*MODEL, "--out", "a")
    shutil.copytree(tmp_path / "a", tmp_path / "b")
    (tmp_path / "link").symlink_to("a")
    before = snapshot(tmp_path)
    assert "which this run reads" in isolith(*arguments.split(), status=2).stderr
    assert snapshot(tmp_path) == before


def test_new_files_may_go_beside_the_results_that_are_read(isolith, tmp_path):
    isolith(*MODEL, "--out", "a")
    before = files_of(tmp_path / "a")
    isolith("convert", "a", "--out", "a/all.omf")
    isolith("compare", "a", "a/solids", "--write", "none", "--out", "a/compared")
    assert before.items() < files_of(tmp_path / "a").items()


def test_another_commands_results_move_whole_and_still_replay(isolith, tmp_path):
    isolith(*MODEL, "--out", "a")
    model = files_of(tmp_path / "a")
    assert "to " + str(tmp_path / "a/kept-1") in isolith("validate", *ROCKS, "--out", "a").stderr
    assert files_of(tmp_path / "a/kept-1") == model
    assert not (tmp_path / "a/solids").exists() and read_summary(tmp_path / "a")["command"] == "validate"
    isolith("run", "a/kept-1/study.json", "--out", "again")
    assert (tmp_path / "again/blocks.csv").read_bytes() == model["blocks.csv"]


@pytest.mark.parametrize("name", ["blocks.csv", "solids/ore.obj", "study.json", "summary.json"])
def test_only_the_result_that_was_edited_is_kept(isolith, tmp_path, name):
    isolith(*MODEL, "--out", "made")
    # A plain copy has new times.
    shutil.copytree(tmp_path / "made", tmp_path / "a", copy_function=shutil.copy)
    edited = append(tmp_path / "a" / name)
    assert f"Moved {name} to" in isolith(*MODEL, "--out", "a").stderr
    assert "Moved" not in isolith(*MODEL, "--seed", 2, "--out", "a").stderr
    assert files_of(tmp_path / "a/kept-1") == {name: edited}


def test_a_users_file_in_the_way_is_kept_each_time(isolith, tmp_path):
    for number in (1, 2):
        (tmp_path / "blocks.csv").write_text(f"mine {number}")
        isolith(*MODEL, "--out", ".")
    assert [(tmp_path / f"kept-{n}/blocks.csv").read_text() for n in (1, 2)] == ["mine 1", "mine 2"]


def test_results_of_release_0_1_are_kept_since_an_edit_would_not_show(isolith, tmp_path):
    shutil.copytree(FORMATS, tmp_path, dirs_exist_ok=True)
    isolith("run", "results-1/study.json")
    assert files_of(tmp_path / "results-1/kept-1") == files_of(FORMATS / "results-1")
    isolith("run", "results-1/study.json")
    assert not (tmp_path / "results-1/kept-2").exists()


def test_a_single_file_is_replaced_only_by_its_own_command_and_unedited(isolith, tmp_path):
    out = tmp_path / "out.csv"
    out.write_text("mine")
    assert "Moved out.csv to kept-1" in isolith("desurvey", *LOGS, "--out", "out.csv").stderr
    assert "Moved" not in isolith("desurvey", *LOGS, "--composite", 1, "--out", "out.csv").stderr
    composites = out.read_bytes()
    isolith("convert", "beds.csv", "--out", "out.csv")
    written, edited = out.stat(), out.read_bytes().replace(b"ore", b"ORE")
    out.write_bytes(edited)
    os.utime(out, ns=(written.st_atime_ns, written.st_mtime_ns))
    isolith("convert", "beds.csv", "--out", "out.csv")
    assert [(tmp_path / f"kept-{n}/out.csv").read_bytes() for n in (1, 2, 3)] == [b"mine", composites, edited]


def test_a_write_that_fails_moves_nothing(isolith, tmp_path):
    (tmp_path / "mine.obj").write_text("mine")
    before = snapshot(tmp_path)
    isolith("convert", "beds.csv", "--out", "mine.obj", status=2)
    assert snapshot(tmp_path) == before


def test_plugins_and_the_hosts_commands_keep_what_they_did_not_write(isolith, tmp_path):
    model = '<samples grid="beds" property="rock"/><targets value="g"/><interpolator value="idw"/>'
    lines = [
        "LoadObjectFromFile beds.csv::All",
        "NewCartesianGrid g::6::6::6::20::20::10::10::10::5",
        run_plugin("solids", model, '<solid_cell value="20"/><solid_folder value="out"/>'),
        run_plugin("boundary", model, '<realizations value="2"/><volumes_file value="out/volumes.csv"/>'),
        "SaveGeostatGrid g::out/g.csv::csv",
        "SaveGeostatGrid beds::out/beds::sgems_beta",
        "ExportObject g::out/g.vtk",
        "SaveProject out/p",
    ]
    (tmp_path / "script").write_text("\n".join(lines))
    isolith("run", "script")
    assert "Moved" not in isolith("run", "script").stderr
    (tmp_path / "out/beds.grid/notes.txt").write_text("mine")
    names = ["solids/ore.obj", "volumes.csv", "g.csv", "g.vtk", "beds.grid/notes.txt"]
    edited = {append(tmp_path / "out" / name) for name in [*names, "p.prj/g.grid/grid_geometry.xml"]}
    isolith("run", "script")
    assert {each for name, each in files_of(tmp_path / "out").items() if name.startswith("kept-")} == edited


def test_python_refuses_and_keeps_as_the_command_does(package, isolith, tmp_path):
    isolith(*MODEL, "--out", "a")
    model = files_of(tmp_path / "a")
    with pytest.raises(package.InputError, match="which this run reads"):
        package.compare(package.Result(tmp_path / "a"), tmp_path / "a/solids", out=tmp_path / "a")
    with pytest.warns(package.IsolithWarning, match="kept-1"):
        package.krige(tmp_path / "beds.csv", value="cu", block=30, write="blocks", out=tmp_path / "a")
    assert files_of(tmp_path / "a/kept-1") == model


def random_command(chance):
    """Its arguments, and the files and folders that it reads."""
    one, other, out = (chance.choice("ab") for _ in range(3))
    table = f"{out}/{chance.choice(['blocks.csv', 'volumes.csv', 'mine.csv'])}"
    solid = f"{out}/{chance.choice(['solids/ore.obj', 'ore.obj'])}"
    seed = ["--seed", str(chance.randrange(9))]
    return chance.choice(
        [
            ([*MODEL, *seed, "--out", out], []),
            ([*MODEL, "--compare-with", f"{one}/solids", "--out", out], [f"{one}/solids"]),
            (["validate", *ROCKS, "--out", out], []),
            (["krige", *GRADES, "--out", out], []),
            (["sgs", *GRADES, *seed, "--out", out], []),
            (["field", *GRADES[:5], "--at", f"{one}/blocks.csv", "--out", out], [f"{one}/blocks.csv"]),
            (["postprocess", one, "--write", "blocks", "--out", out], [one]),
            (["compare", one, other, "--write", "blocks", "--out", out], [one, other]),
            (["convert", one, "--out", table], [f"{one}/blocks.csv"]),
            (["convert", f"{one}/solids", "--out", solid], [f"{one}/solids"]),
            (["desurvey", *LOGS, "--composite", str(chance.randint(1, 4)), "--out", table], []),
            (["check", *LOGS, "--out", table], []),
        ]
    )


@pytest.mark.parametrize("seed", range(3))
def test_pairs_of_commands_on_shared_folders_lose_no_byte(command, isolith, tmp_path, seed):
    def state():
        return {name: (each, (tmp_path / name).stat().st_ino) for name, each in files_of(tmp_path).items()}

    chance, statuses, moved = random.Random(seed), set(), 0
    isolith(*MODEL, "--out", "model")
    isolith("sgs", *GRADES, "--out", "sgs")
    for _ in range(12):
        writers = {}
        for folder in "ab":
            shutil.rmtree(tmp_path / folder, ignore_errors=True)
            first = chance.choice(["model", "model", "sgs"])
            shutil.copytree(tmp_path / first, tmp_path / folder)
            writers |= {f"{folder}/{name}": first for name in files_of(tmp_path / folder)}
        for _ in range(2):
            edited = chance.choice(sorted(name for name in writers if (tmp_path / name).exists()))
            append(tmp_path / edited, b"\n" * chance.randint(1, 99))
            del writers[edited]
            arguments, inputs = random_command(chance)
            before = state()
            done = subprocess.run([command, *arguments], cwd=tmp_path, capture_output=True, text=True)
            after = state()
            statuses.add(done.returncode)
            assert done.returncode == 0 or after == before, (arguments, done.stderr)
            kept = [after[name][0] for name in after.keys() - before.keys() if "kept-" in name]
            assert bool(kept) == ("Moved" in done.stderr), arguments
            moved += len(kept)
            for name, (content, _) in before.items():
                if after.get(name, [None])[0] != content:
                    assert not any(Path(name).is_relative_to(each) for each in inputs), (arguments, name)
                    assert writers.get(name) == arguments[0] or content in kept, (arguments, name)
            writers |= {n: arguments[0] for n in after if after[n] != before.get(n) and "kept-" not in n}
    assert statuses == {0, 2} and moved > 0
