"""Estimates of deposits whose grades are known, and of Wolf Pass."""

import numpy as np
import pytest
from deposits import real_tables
from results import full_size, write_logs
from small_deposit import table

from resources import estimation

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


def test_two_seams_in_one_block_keep_their_own_grades(isolith, tmp_path):
    """They are 1 and 2 m thick and 2 m apart, with about 8% and 30% of ash."""
    rng, logs, rows = np.random.default_rng(1), {}, []
    for number in range(25):
        top = 22 + rng.uniform(-0.2, 0.2)
        ends = [top, top + 1, top + 3, top + 5, 40]
        logs[50 * (number % 5), 50 * (number // 5)] = list(
            zip(["mud", "coal"] * 2 + ["mud"], ends, strict=True)
        )
        rows += [
            f"H{number},{ends[k]},{ends[k + 1]},{ash * rng.uniform(0.9, 1.1)}" for k, ash in ((0, 8), (2, 30))
        ]
    (tmp_path / "ash.csv").write_text("\n".join(["hole,from,to,ash_pct", *rows]))
    flags = [
        "--assays=ash.csv",
        "--value=ash_pct",
        "--grid=10,10,2,10,10,75,20,20,10",
        "--density=1.5",
        "--cutoffs=0,20",
    ]
    isolith(
        "estimate",
        *write_logs(tmp_path, logs),
        *flags,
        "--sheet=coal",
        "--realizations=20",
        "--write=blocks",
        "--out=out",
    )
    seams = (
        table(tmp_path / "out", "sheets")
        .query("cutoff == 0")
        .groupby("sheet")[["tonnes", "ash_pct_metal"]]
        .sum()
    )
    seams = seams.sort_values("tonnes")
    assert np.allclose(seams.tonnes, [60_000, 120_000], rtol=0.03)
    # The holes on the edge stand for half as much ground.
    areas = np.outer(*2 * [[0.5, 1, 1, 1, 0.5]]).ravel()
    means = np.average(table(tmp_path, "ash").ash_pct.to_numpy().reshape(25, 2), axis=0, weights=areas)
    assert np.allclose(100 * seams.ash_pct_metal / seams.tonnes, means, rtol=0.015)
    rich = table(tmp_path / "out", "totals").set_index(["class", "cutoff"]).loc["All blocks", 20]
    assert rich.tonnes_p50 == pytest.approx(120_000, rel=0.05)
