"""Simulation where most grades are at the detection limit."""

import numpy as np
import pytest
from results import read_summary
from simulation import ties


@pytest.mark.parametrize("variogram", [[], ["--variogram", "0.1 nug + 0.9 sph(60)"]], ids=["fitted", "true"])
@pytest.mark.parametrize("share", ties.SHARES)
def test_sgs_has_the_mean_of_regular_drilling(command, tmp_path, share, variogram):
    fields = [ties.censored_grades(seed, share, 0.1, 60) for seed in range(4)]
    assert abs(np.mean([ties.bias(command, tmp_path, grades, *variogram) for grades in fields])) < 0.03


@pytest.mark.parametrize("workflow", ["sgs", "field"])
def test_the_recorded_variogram_gives_the_same_realizations(isolith, tmp_path, workflow):
    rows = np.column_stack([ties.PLACES, ties.censored_grades(0, 0.8, 0.1, 60)])[::3]
    np.savetxt(tmp_path / "assays.csv", rows, delimiter=",", header="x,y,z,au", comments="")

    def simulate(*flags):
        study = ["assays.csv", "--value", "au", "--block", 20, "--write", "realizations", "--out", "out"]
        isolith(workflow, *study, *flags)
        return np.load(tmp_path / "out/realizations.npy")

    fitted = simulate()
    recorded = ["--variogram", read_summary(tmp_path / "out")["parameters"]["variogram"]]
    assert np.array_equal(simulate(*recorded), fitted)
    assert not np.array_equal(simulate(*recorded, "--ties", "local"), fitted)
