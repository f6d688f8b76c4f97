"""The host's commands on a project's models, which are what the workbench runs."""

import json
import shutil
from pathlib import Path

import pandas as pd
import pytest

STORED = Path(__file__).resolve().parents[3] / "test_data/formats/model-1.prj"
NEW = "NewModel m::collar=collar.csv::intervals=log.csv::category=rock::block=4"
BLOCKS = "ExportObject {}::blocks.csv"


@pytest.fixture
def run(isolith, tmp_path):
    for table in (STORED / ".isolith-files/model/inputs").iterdir():
        shutil.copy(table, tmp_path)

    def lines(*commands, status=0):
        (tmp_path / "script.txt").write_text("\n".join(commands) + "\n")
        return isolith("run", "script.txt", status=status)

    return lines


def rock_at(blocks, x, y, z):
    distances = (blocks["X"] - x) ** 2 + (blocks["Y"] - y) ** 2 + (blocks["Z"] - z) ** 2
    return blocks["category"][distances.idxmin()]


def test_a_stored_model_of_format_1_is_built_with_its_drawn_contact(run, tmp_path):
    run(f"LoadProject {STORED}", "BuildModel model", BLOCKS.format("model"))
    blocks = pd.read_csv(tmp_path / "blocks.csv")
    # The logs put the base at 60 m, and the contact was drawn at 50 m.
    assert [rock_at(blocks, 500020, 7000020, z) for z in (54, 46)] == ["ore", "base"]
    assert rock_at(blocks, 500080, 7000080, 54) == "base"


def test_a_project_needs_its_tables_no_longer_and_exports_the_commands_results(run, isolith, tmp_path):
    isolith(
        "model", "--collar=collar.csv", "--intervals=log.csv", "--category=rock", "--block=4", "--out=own"
    )
    run(NEW, "FitModel m", "SaveProject p")
    (tmp_path / "log.csv").unlink()
    run("LoadProject p.prj", "ExportModel m::out")
    assert (tmp_path / "out/model/blocks.csv").read_bytes() == (tmp_path / "own/blocks.csv").read_bytes()
    assert "is there already" in run("LoadProject p.prj", "ExportModel m::out", status=2).stderr


def test_a_rock_that_new_tables_lack_loses_its_event(run, tmp_path):
    (tmp_path / "later.csv").write_text((tmp_path / "log.csv").read_text().replace("cover", "ore"))
    done = run(NEW, "FitModel m", "SetModelFlags m::intervals=later.csv", "BuildModel m", BLOCKS.format("m"))
    assert 'no longer log "cover"' in done.stderr
    assert set(pd.read_csv(tmp_path / "blocks.csv")["category"]) == {"ore", "base"}


def test_what_was_added_to_the_blocks_outlives_other_blocks(run, tmp_path):
    added = "CopyProperty m::d_ore::m::mine"
    done = run(
        NEW, "BuildModel m", added, "SetModelFlags m::block=8", "BuildModel m", BLOCKS.format("m earlier")
    )
    assert 'now in "m earlier"' in done.stderr
    assert list(pd.read_csv(tmp_path / "blocks.csv").columns) == ["X", "Y", "Z", "mine"]


def test_undo_and_redo_take_a_models_files_with_them(run, tmp_path):
    edit = "StoreText m/geology.toml::" + json.dumps("omega = 7")
    run(NEW, "Checkpoint", edit, "Undo", "SaveProject before", "Redo", "SaveProject after")
    assert not (tmp_path / "before.prj/.isolith-files/m/geology.toml").exists()
    assert (tmp_path / "after.prj/.isolith-files/m/geology.toml").read_text() == "omega = 7"


@pytest.mark.parametrize(
    ("commands", "cause"),
    [
        (["FitModel n"], 'no model "n"'),
        ([NEW], "already a model"),
        (["NewModel a/b::category=rock"], "cannot name a model"),
        (["SetModelFlags m::faults=absent.csv"], "absent.csv cannot be copied"),
        (['StoreText ../outside::"text"'], "cannot name a file"),
        (['StoreText m/drawing.json::"[{}]"', "FitModel m"], "drawing cannot be read"),
        (['StoreText m/geology.toml::"omega = -1"', "FitModel m"], " geology.toml, line 1"),
        (['StoreText m/model.json::"{\\"format\\": 2}"', "FitModel m"], "newer release"),
        (['StoreText m/model.json::"{"', "FitModel m"], "damaged"),
        (["EstimateModel m::cutoffs=1"], "--value"),
        (["Redo"], "no Undo"),
    ],
)
def test_a_fault_is_named(run, commands, cause):
    assert cause in run(NEW, *commands, status=2).stderr
