"""isolith run study.json: what has changed since, and the recorded choices."""

import json
import shutil
from pathlib import Path

import pytest
from results import read_summary, write_beds

FORMATS = Path(__file__).resolve().parents[3] / "test_data/formats"
KRIGE = ["krige", "beds.csv", "--value", "cu", "--block", 20, "--write", "blocks", "--out", "first"]


def add_a_far_hole(file):
    file.write_text(file.read_text() + "".join(f"H99,200,200,{z},ore,{z}\n" for z in range(1, 9)))


def test_the_release_is_0_2_0(isolith):
    assert isolith("--version").stdout == "isolith 0.2.0\n"


def test_a_replay_names_the_input_that_changed(isolith, tmp_path):
    write_beds(tmp_path / "beds.csv")
    isolith(*KRIGE)
    same = isolith("run", "first/study.json", "--out", "same").stderr
    assert "has changed" not in same and "written by" not in same
    add_a_far_hole(tmp_path / "beds.csv")
    assert "beds.csv has changed since" in isolith("run", "first/study.json", "--out", "new").stderr
    assert any("beds.csv has changed" in each for each in read_summary(tmp_path / "new")["warnings"])


def test_a_replay_notices_a_change_in_a_folder_that_it_reads(isolith, tmp_path):
    simulate = ["sgs", "--grid", "5,5,1,0,0,0,1,1,1", "--variogram", "1 sph(3)", "--out", "drawn"]
    isolith(*simulate)
    isolith("postprocess", "drawn", "--out", "summed")
    assert "has changed" not in isolith("run", "summed/study.json").stderr
    isolith(*simulate, "--seed", 2)
    assert "drawn has changed" in isolith("run", "summed/study.json").stderr


def test_recorded_choices_hold_when_the_data_would_choose_otherwise(isolith, package, tmp_path):
    def choices(folder):
        return [read_summary(tmp_path / folder)["parameters"][name] for name in ("grid", "variogram")]

    write_beds(tmp_path / "beds.csv")
    isolith(*KRIGE)
    isolith("run", "first/study.json", "--recorded-choices", "--out", "same")
    assert (tmp_path / "same/blocks.csv").read_bytes() == (tmp_path / "first/blocks.csv").read_bytes()
    add_a_far_hole(tmp_path / "beds.csv")
    isolith("run", "first/study.json", "--out", "anew")
    isolith("run", "first/study.json", "--recorded-choices", "--out", "held")
    with pytest.warns(package.IsolithWarning, match="has changed"):
        package.run(tmp_path / "first/study.json", recorded_choices=True, out=tmp_path / "python")
    assert choices("held") == choices("python") == choices("first")
    assert all(new != old for new, old in zip(choices("anew"), choices("first"), strict=True))
    (tmp_path / "first/summary.json").unlink()
    assert "summary.json" in isolith("run", "first/study.json", "--recorded-choices", status=2).stderr


def test_a_study_of_release_0_1_says_what_differs_and_repeats_its_choices(isolith, tmp_path):
    shutil.copytree(FORMATS, tmp_path, dirs_exist_ok=True)
    told = isolith("run", "results-1/study.json", "--recorded-choices", "--out", "again").stderr
    assert "written by Isolith 0.1.0, and this is 0.2.0" in told and "has changed" not in told
    recorded = read_summary(tmp_path / "results-1")["parameters"]
    assert recorded.items() <= json.loads((tmp_path / "again/study.json").read_text())["study"].items()
    (tmp_path / "samples.csv").write_text((tmp_path / "samples.csv").read_text() + "\n")
    assert "samples.csv has changed" in isolith("run", "results-1/study.json", "--out", "again").stderr


def test_a_model_may_supersede_the_geology_that_it_reads(isolith, tmp_path):
    write_beds(tmp_path / "beds.csv")
    model = [
        "model",
        "beds.csv",
        "--category",
        "rock",
        "--block",
        20,
        "--write",
        "blocks",
        "--out",
        "results",
    ]
    isolith(*model)
    geology = tmp_path / "results/geology.toml"
    geology.write_text(edited := geology.read_text() + "# as agreed\n")
    assert "kept-1" in isolith(*model, "--geology", "results/geology.toml").stderr
    assert (tmp_path / "results/kept-1/geology.toml").read_text() == edited != geology.read_text()
    assert (
        json.loads((tmp_path / "results/study.json").read_text())["study"]["geology"] == "kept-1/geology.toml"
    )
    for flags in ([], ["--recorded-choices"]):
        assert "has changed" not in isolith("run", "results/study.json", *flags, "--out", "again").stderr
        assert (tmp_path / "again/blocks.csv").read_bytes() == (tmp_path / "results/blocks.csv").read_bytes()
