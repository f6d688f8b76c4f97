"""Estimates of deposits whose grades are known, and of Wolf Pass."""

import estimation
import numpy as np
import pytest
from deposits import real_tables
from results import full_size
from small_deposit import table

pytestmark = full_size


def test_invented_deposits_are_estimated_better_than_without_domains(command, tmp_path):
    trials = [estimation.invented_trial(command, tmp_path, seed) for seed in range(4)]
    assert abs(np.mean([each.metal for each in trials])) < 0.04
    assert all(each.errors[0] < each.errors[1:].min() for each in trials)


def test_a_narrow_vein_is_accumulated(isolith, tmp_path):
    rng = np.random.default_rng(2)
    deposit = estimation.KINDS[2](rng)
    estimation.write_tables(deposit, rng, tmp_path)
    isolith("estimate", *deposit.flags(), *deposit.domain_flags(), "--write", "blocks", "--out", "out")
    assert (
        table(tmp_path / "out", "domains")
        .set_index("category")
        .method["vein"]
        .startswith("Thickness and accumulation")
    )
    vein, truth = (
        table(tmp_path / "out", "blocks").query("category == 'vein'"),
        estimation.true_parts(deposit, rng),
    )
    assert vein.tonnes.sum() == pytest.approx(truth[truth.rock == 1].tonnes.sum(), rel=0.05)
    assert vein.true_thickness.median() == pytest.approx(2.6, rel=0.2)


def test_walker_lake_has_its_metal(command, shared, tmp_path):
    trial = estimation.walker_lake_trial(command, tmp_path, shared / "walker-lake", [])
    assert abs(trial.metal) < 0.04 and trial.errors[0] < trial.errors[2]


def test_wolf_pass_goes_from_four_tables_to_a_statement(isolith, shared, tmp_path):
    tables = [*real_tables(shared, "wolfpass"), "--assays", shared / "wolfpass/Wolfpass_WP_assay.csv"]
    isolith("estimate", *tables, "--value", "CU_pct,AU_gpt", "--out", "out")
    means = table(tmp_path / "out", "global_means").query("category == 'Early Diorite'")
    assert len(means) == 2 and np.allclose(means.estimate, means.nearest_neighbour, rtol=0.05)
    assert set(table(tmp_path / "out", "resources")["class"]) == {
        "Measured",
        "Indicated",
        "Inferred",
        "Unclassified",
    }
    assert "pictures" not in (tmp_path / "out/report.html").read_text().split('"shortened":')[1].split("]")[0]
