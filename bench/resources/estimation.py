"""Resource estimates beside the truth, on invented deposits and Walker Lake, and the time for Wolf Pass."""

import argparse
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
from deposits import Array, real_tables
from measure import measure, print_table
from scipy.spatial import cKDTree

from resources.ore_deposits import KINDS, block_numbers, true_parts, write_tables

FIRST_SEED = 1000  # the method was developed on other seeds
WALKER_LAKE = {"Walker Lake": [], "Walker Lake, by its type T": ["--category=T"]}
RIVALS = ["Without domains", "Nearest neighbour", "The same by domain"]


@dataclass(frozen=True)
class Trial:
    metal: float  # estimated over true, less 1
    errors: Array  # of the whole blocks' grades: the estimate's, and then those of RIVALS
    intervals: Array  # for each cut-off: P10, P50 and P90 of the metal, over the true metal


def block_grades(numbers: Array, tonnes: Array, grades: Array) -> Array:
    blocks = numbers.astype(int)
    return np.bincount(blocks, tonnes * grades) / np.bincount(blocks, tonnes)


def nearest_grades(composites: pd.DataFrame, blocks: pd.DataFrame, value: str) -> Array:
    nearest = cKDTree(composites[["x", "y", "z"]]).query(blocks[["x", "y", "z"]])[1]
    return np.asarray(composites[value].to_numpy()[nearest])


def trial(
    run: Callable[..., Path],
    domains: Sequence[str],
    value: str,
    truth: pd.DataFrame,
    numbers_of: Callable[..., Array],
) -> Trial:
    """`run` makes an estimate with some flags. `truth` has the block, tonnes and grade of each part."""
    out = run(*domains, "--realizations=100")
    blocks, composites, totals = (
        pd.read_csv(out / f"{name}.csv") for name in ("blocks", "composites", "totals")
    )
    plain = pd.read_csv(run() / "blocks.csv")
    by_domain = np.zeros(len(blocks))
    for name, own in composites.groupby("category"):
        by_domain[blocks.category == name] = nearest_grades(own, blocks[blocks.category == name], value)
    true = block_grades(truth.block, truth.tonnes, truth.grade)
    rivals = [(plain, plain[value]), (plain, nearest_grades(composites, plain, value)), (blocks, by_domain)]
    errors = [
        np.sqrt(np.mean((block_grades(numbers_of(parts), parts.tonnes, grades) - true) ** 2))
        for parts, grades in [(blocks, blocks[value]), *rivals]
    ]
    whole = totals[totals["class"] == "All blocks"].set_index("cutoff")
    # The statement's unit of metal, for a grade of 1 in a tonne.
    unit = whole[f"{value}_metal"][0] / (whole.tonnes[0] * whole[value][0])
    metal = np.array(
        [unit * (truth.tonnes * truth.grade)[truth.grade >= cutoff].sum() for cutoff in whole.index]
    )
    drawn = whole[[f"{value}_metal_p{percent}" for percent in (10, 50, 90)]].to_numpy()
    return Trial(whole[f"{value}_metal"][0] / metal[0] - 1, np.array(errors), (drawn / metal[:, None])[1:])


def estimator(isolith: Path, folder: Path, flags: Sequence[object]) -> Callable[..., Path]:
    def run(*more: str) -> Path:
        out = folder / ("domains" if more else "plain")
        measure([isolith, "estimate", *flags, *more, "--write=blocks", "--out", out], folder)
        return out

    return run


def invented_trial(isolith: Path, folder: Path, seed: int) -> Trial:
    rng = np.random.default_rng(seed)
    deposit = KINDS[seed % len(KINDS)](rng)
    write_tables(deposit, rng, folder)
    run, truth = estimator(isolith, folder, deposit.flags()), true_parts(deposit, rng)
    return trial(run, deposit.domain_flags(), deposit.value, truth, lambda rows: block_numbers(deposit, rows))


def walker_lake_trial(isolith: Path, folder: Path, data: Path, domains: Sequence[str]) -> Trial:
    """The book's 470 samples of V, in blocks of 10 by 10 m."""

    def numbers_of(rows: pd.DataFrame) -> Array:
        return np.asarray((rows.x - 0.5) // 10 + 26 * ((rows.y - 0.5) // 10))

    samples = pd.read_csv(data / "walker.dat", sep=r"\s+", skiprows=8, names=["id", "x", "y", "V", "U", "T"])
    samples[["x", "y", "V", "T"]].to_csv(folder / "walker.csv", index=False)
    nodes = pd.read_csv(data / "Exhaustive_set.csv").rename(columns={"X": "x", "Y": "y"})
    truth = (
        nodes.groupby(numbers_of(nodes)).V.agg(grade="mean", tonnes="size").rename_axis("block").reset_index()
    )
    flags = ["walker.csv", "--value=V", "--grid=26,30,1,5.5,5.5,0,10,10,1", "--density=1"]
    run = estimator(isolith, folder, [*flags, "--cutoffs=0,100,200,300,400,500,600,700"])
    return trial(run, domains, "V", truth, numbers_of)


def figures_of(trials: Sequence[Trial]) -> list[object]:
    metal, errors = np.array([each.metal for each in trials]), np.array([each.errors for each in trials])
    low, middle, high = np.concatenate([each.intervals for each in trials]).T
    return [
        len(trials),
        f"{metal.mean():+.1%}",
        f"{np.abs(metal).mean():.1%}",
        *(f"{ratio:.2f}" for ratio in np.mean(errors[:, 1:] / errors[:, :1], axis=0)),
        f"{np.mean((low <= 1) & (high >= 1)):.0%}",
        f"{np.median(middle) - 1:+.1%}",
        f"{np.median(high - low):.0%}",
    ]


def time_wolf_pass(isolith: Path, folder: Path, data: Path) -> None:
    tables = [*real_tables(data, "wolfpass"), "--assays", data / "wolfpass/Wolfpass_WP_assay.csv"]
    rows = []
    for name, flags in {
        "The estimate and its report": [],
        "With 100 realizations": ["--realizations=100"],
    }.items():
        cost = measure(
            [isolith, "estimate", *tables, "--value=CU_pct,AU_gpt", *flags, "--out=wolfpass"], folder
        )
        rows.append([name, f"{cost.seconds:.1f} s", f"{cost.cpu_seconds:.1f} s", f"{cost.megabytes:.0f} MB"])
    print_table(["Wolf Pass", "Time", "CPU", "Memory"], rows)


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--ore-deposits", type=int, default=12, help="how many ore deposits of each kind")


def run(options: argparse.Namespace, folder: Path) -> None:
    seeds = range(FIRST_SEED, FIRST_SEED + options.ore_deposits * len(KINDS))
    trials = [invented_trial(options.isolith, folder, seed) for seed in seeds]
    rows = [
        [kind.__name__.capitalize(), *figures_of(trials[k :: len(KINDS)])] for k, kind in enumerate(KINDS)
    ]
    rows.append(["All invented", *figures_of(trials)])
    data = options.shared / "data"
    for name, flags in WALKER_LAKE.items() if data.is_dir() else ():
        rows.append(
            [name, *figures_of([walker_lake_trial(options.isolith, folder, data / "walker-lake", flags)])]
        )
    heading = ["Deposit", "Count", "Error in metal", "Without its sign", *RIVALS]
    print_table([*heading, "Truth in P10 to P90", "Bias of P50", "Median width"], rows)
    if data.is_dir():
        time_wolf_pass(options.isolith, folder, data)
    else:
        print(f"Skipped Walker Lake and Wolf Pass: {data} is absent.")
