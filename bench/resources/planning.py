"""Planned holes are drilled through the truth of invented deposits, which are then modelled again."""

import argparse
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd
from deposits import Array, real_tables
from measure import measure, print_table

from resources.ore_deposits import KINDS, ORIGIN, TABLES, OreDeposit, Rng, true_parts, write_tables

FIRST_SEED = 2000  # the method was developed on other seeds
HOLES = 8
KEPT_HOLES = 25  # of each deposit's pattern, as the drilling so far
COLUMNS = ["x", "y", "azimuth", "dip", "length"]


@dataclass(frozen=True)
class Campaign:
    """A deposit with some of its holes. Its second rock is the ore."""

    isolith: Path
    folder: Path
    deposit: OreDeposit

    def run(self, command: str, *flags: object, out: str) -> Path:
        measure([self.isolith, command, *flags, "--out", out], self.folder)
        return self.folder / out

    def drill(self, more: Array) -> list[str]:
        """Writes the tables with more holes, and gives the flags that model them."""
        holes = np.vstack([self.deposit.holes, more.reshape(-1, 5)])
        write_tables(replace(self.deposit, holes=holes), np.random.default_rng(0), self.folder)
        for fault in self.deposit.faults.values():
            # So few holes may cut it only along one line.
            east, north, up = fault(np.eye(3)) - fault(np.zeros((1, 3)))
            dip, towards = np.degrees([np.arctan2(np.hypot(east, north), up), np.arctan2(east, north)])
            picks = pd.read_csv(self.folder / "faults.csv").assign(dip=dip, dip_direction=towards)
            picks.to_csv(self.folder / "faults.csv", index=False)
        return [*TABLES[:3], *self.deposit.domain_flags()]

    def plan(self, *flags: object) -> Path:
        return self.run(
            "plan",
            "first",
            "--rock",
            self.deposit.rocks[1],
            "--region=box.csv",
            *flags,
            "--write=none",
            out="plan",
        )

    @property
    def size(self) -> Array:
        return np.asarray(np.multiply(self.deposit.counts, self.deposit.cell), float)

    @property
    def grid(self) -> str:
        return next(flag for flag in self.deposit.flags() if flag.startswith("--grid"))


def campaign_of(isolith: Path, folder: Path, seed: int) -> tuple[Campaign, Rng]:
    rng = np.random.default_rng(seed)
    deposit = KINDS[seed % len(KINDS)](rng)
    kept = np.sort(rng.permutation(len(deposit.holes))[:KEPT_HOLES])
    campaign = Campaign(isolith, folder, replace(deposit, holes=deposit.holes[kept]))
    corners = ORIGIN[:2] + np.array([[0, 0], [1, 0], [1, 1], [0, 1]]) * campaign.size[:2]
    pd.DataFrame(corners, columns=["x", "y"]).to_csv(folder / "box.csv", index=False)
    return campaign, rng


def holes_of(plan: Path) -> Array:
    holes = pd.read_csv(plan / "holes.csv")
    return np.asarray(holes.assign(x=holes.x - ORIGIN[0], y=holes.y - ORIGIN[1])[COLUMNS], float)


def direction_of(azimuth: float, dip: float) -> Array:
    a, d = np.radians([azimuth, dip])
    return np.array([np.sin(a) * np.cos(d), np.cos(a) * np.cos(d), -np.sin(d)])


def with_length(collars: Array, like: Array, total: float) -> Array:
    """As many holes like one of the old ones as make up that length; the last is cut short."""
    count = int(np.ceil(total / like[4]))
    holes = np.column_stack([collars[:count], np.tile(like[2:], (count, 1))])
    holes[-1, 4] = max(total - like[4] * (count - 1), 5)
    return holes


def random_collars(old: Array, rng: Rng) -> Array:
    return rng.uniform(old[:, :2].min(axis=0), old[:, :2].max(axis=0), (50, 2))


def infill_collars(old: Array, rng: Rng) -> Array:
    """Each in the middle of the widest gap that is left among the collars."""
    low, high = old[:, :2].min(axis=0), old[:, :2].max(axis=0)
    places, taken = rng.uniform(low + 0.08 * (high - low), high - 0.08 * (high - low), (2000, 2)), old[:, :2]
    for _ in range(50):
        gaps = np.linalg.norm(places[:, None] - taken, axis=2).min(axis=1)
        taken = np.vstack([taken, places[gaps.argmax()]])
    return np.asarray(taken[len(old) :])


def greedy_collars(old: Array, places: Array, doubt: Array, top: float) -> Array:
    """The hole with most p(1 - p) along it, which is then damped over about a hole spacing."""
    down = direction_of(*old[0, 2:4])
    collars = (places + (top - places[:, 2:]) / down[2] * down)[:, :2]
    low, high = old[:, :2].min(axis=0), old[:, :2].max(axis=0)
    spacing = np.sqrt(np.prod(high - low) / len(old))
    cells = pd.Series(doubt).groupby([*np.round(collars / spacing * 5).T]).sum()
    centres, sums = np.array(cells.index.tolist()) * spacing / 5, cells.to_numpy().copy()
    sums[np.any((centres < low) | (centres > high), axis=1)] = 0
    chosen = []
    for _ in range(50):
        chosen.append(centres[sums.argmax()])
        sums *= 1 - np.exp(-np.sum((centres - chosen[-1]) ** 2, axis=1) / spacing**2)
    return np.array(chosen)


def error_gains(campaign: Campaign, rng: Rng, planned: Array) -> list[float]:
    """The share of the misplaced ore that the plan removes, and that its rivals do with the same length."""
    deposit, ore = campaign.deposit, campaign.deposit.rocks[1]
    places = rng.random((60_000, 3)) * campaign.size
    pd.DataFrame(ORIGIN + places, columns=list("xyz")).to_csv(campaign.folder / "at.csv", index=False)
    truth = deposit.rock_at(places) == 1

    def modelled(more: Array, *flags: str) -> pd.DataFrame:
        out = campaign.run("model", *campaign.drill(more), "--at=at.csv", "--write=blocks", *flags, out="at")
        return pd.read_csv(out / "blocks.csv")

    first = modelled(np.zeros(0), "--realizations=50")
    p = first[next(name for name in (f"f_{ore}", f"p_{ore}") if name in first)].to_numpy()
    rivals = [
        random_collars(deposit.holes, rng),
        infill_collars(deposit.holes, rng),
        greedy_collars(deposit.holes, places, p * (1 - p), campaign.size[2]),
    ]
    plans = [planned, *(with_length(each, deposit.holes[0], planned[:, 4].sum()) for each in rivals)]
    errors = [np.mean((each.category == ore) != truth) for each in [first, *map(modelled, plans)]]
    return [1 - each / errors[0] for each in errors[1:]]


def prognosis_hits(campaign: Campaign, plan: Path) -> list[bool]:
    """For each contact of the prognosis that the hole really has: whether it is between P10 and P90."""
    hits, prognosis = [], pd.read_csv(plan / "prognosis.csv")
    for hole in pd.read_csv(plan / "holes.csv").itertuples():
        depths = np.arange(0, hole.length, 0.05)
        core = [hole.x, hole.y, hole.z] - ORIGIN + depths[:, None] * direction_of(hole.azimuth, hole.dip)
        rocks = campaign.deposit.rock_at(core)
        entries = np.flatnonzero(np.diff(rocks)) + 1
        for rock, own in prognosis[prognosis.hole == hole.hole].dropna(subset="p10").groupby("below"):
            found = depths[entries[rocks[entries] == campaign.deposit.rocks.index(rock)]]
            offsets = np.abs(found[:, None] - own.depth.fillna(0).to_numpy())
            for k, contact in enumerate(own.itertuples()):
                if len(mine := np.flatnonzero(offsets.argmin(axis=1) == k)):
                    hits.append(contact.p10 <= found[mine[offsets[mine, k].argmin()]] <= contact.p90)
    return hits


def volume_width(campaign: Campaign, more: Array) -> float:
    """As a plan reports it, which needs a hole to value."""
    campaign.run("model", *campaign.drill(more), campaign.grid, "--write=none", out="first")
    return float(pd.read_csv(campaign.plan("--planned=any.csv") / "narrowing.csv").width[0])


def plan_trial(isolith: Path, folder: Path, seed: int) -> dict[str, list[float]]:
    campaign, rng = campaign_of(isolith, folder, seed)
    campaign.run("model", *campaign.drill(np.zeros(0)), campaign.grid, "--write=none", out="first")
    plan = campaign.plan("--holes", HOLES)
    planned, hits, narrowing = (
        holes_of(plan),
        prognosis_hits(campaign, plan),
        pd.read_csv(plan / "narrowing.csv"),
    )
    pd.read_csv(plan / "holes.csv")[:1].to_csv(folder / "any.csv", index=False)
    followed = 1 - volume_width(campaign, planned) / narrowing.width[0]
    return {
        "gains": error_gains(campaign, rng, planned),
        "narrowing": [narrowing.narrowing_percent[0] / 100, followed],
        "hits": list(map(float, hits)),
    }


def period_sums(periods: pd.DataFrame, places: Array, figures: Array) -> Array:
    lows, highs = (periods[[f"{axis}_{side}" for axis in "xyz"]] for side in ("min", "max"))
    inside = (places[:, None] >= lows.fillna(-np.inf).to_numpy()) & (
        places[:, None] < highs.fillna(np.inf).to_numpy()
    )
    return np.asarray(inside.all(axis=2).T @ figures)


def spacing_trial(isolith: Path, folder: Path, seed: int, factors: Sequence[float] = (1, 0.6)) -> Array:
    """For each spacing: the mean squares of the stated errors in tonnes and metal, and of the real ones."""
    campaign, rng = campaign_of(isolith, folder, seed)
    deposit, old = campaign.deposit, campaign.deposit.holes

    def estimate(more: Array, out: str) -> Path:
        campaign.drill(more)
        return campaign.run("estimate", *deposit.flags(), *deposit.domain_flags(), "--write=blocks", out=out)

    estimate(np.zeros(0), "first")
    low, high = old[:, :2].min(axis=0), old[:, :2].max(axis=0)
    spacings = [round(factor * np.sqrt(np.prod(high - low) / len(old))) for factor in factors]
    study = campaign.plan("--spacings", ",".join(map(str, spacings)), "--pattern", f"{old[0, 2]},{old[0, 3]}")
    periods, predicted = (
        pd.read_csv(study / "periods.csv"),
        pd.read_csv(study / "spacings.csv").set_index("spacing"),
    )
    ore = true_parts(deposit, rng).query("rock == 1")
    centres = (
        ORIGIN + (np.array(np.unravel_index(ore.block, deposit.counts[::-1])).T[:, ::-1] + 0.5) * deposit.cell
    )
    truth = period_sums(periods, centres, np.column_stack([ore.tonnes, ore.tonnes * ore.grade]))
    rows = []
    for spacing in spacings:
        axes = [np.arange(low[k] - rng.uniform(0, spacing), high[k] + spacing, spacing) for k in (0, 1)]
        collars = np.stack(np.meshgrid(*axes), -1).reshape(-1, 2)
        blocks = pd.read_csv(
            estimate(with_length(collars, old[0], len(collars) * old[0, 4] - 1), "later") / "blocks.csv"
        )
        blocks = blocks[blocks.category == deposit.rocks[1]]
        figures = np.column_stack([blocks.tonnes, blocks.tonnes * blocks[deposit.value]])
        errors = truth / period_sums(periods, blocks[["x", "y", "z"]].to_numpy(), figures) - 1
        stated = predicted.loc[spacing, ["tonnes_percent", "metal_percent"]].to_numpy(float) / 100
        rows.append([*stated**2, *np.mean((1.645 * errors) ** 2, axis=0)])
    return np.array(rows)


def plan_figures(trials: Sequence[dict[str, list[float]]]) -> list[object]:
    gains, narrowing = (np.array([each[key] for each in trials]) for key in ("gains", "narrowing"))
    shares = [f"{np.median(each):.0%} ({each.mean():.0%})" for each in gains.T]
    hits = np.concatenate([each["hits"] for each in trials])
    return [
        len(trials),
        *shares,
        *(f"{each:.0%}" for each in narrowing.mean(axis=0)),
        f"{hits.mean():.0%} of {len(hits)}",
    ]


def spacing_figures(trials: Sequence[Array]) -> list[object]:
    errors = np.sqrt(np.mean(trials, axis=0))
    return [len(trials), *(f"{row[k]:.0%} / {row[k + 2]:.0%}" for row in errors for k in (0, 1))]


def print_by_kind(
    heading: Sequence[str], trials: Sequence[object], figures: Callable[..., list[object]]
) -> None:
    rows = [[kind.__name__.capitalize(), *figures(trials[k :: len(KINDS)])] for k, kind in enumerate(KINDS)]
    print_table(["Deposit", "Count", *heading], [*rows, ["All", *figures(trials)]])


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--plans", type=int, default=5, help="for how many deposits of each kind to plan holes"
    )
    parser.add_argument("--spacing-studies", type=int, default=3, help="for how many to study spacings")


def run(options: argparse.Namespace, folder: Path) -> None:
    def trials(trial: Callable[[Path, Path, int], object], count: int) -> list[object]:
        return [trial(options.isolith, folder, FIRST_SEED + k) for k in range(count * len(KINDS))]

    heading = [
        "The plan",
        "Random",
        "Infill",
        "Greedy",
        "Expected narrowing",
        "What followed",
        "Contacts in P10 to P90",
    ]
    print_by_kind(heading, trials(plan_trial, options.plans), plan_figures)
    heading = [
        f"{figure} at {spacing}"
        for spacing in ("today's spacing", "0.6 of it")
        for figure in ("Tonnes", "Metal")
    ]
    print_by_kind(heading, trials(spacing_trial, options.spacing_studies), spacing_figures)
    if not (data := options.shared / "data").is_dir():
        return print(f"Skipped Wolf Pass: {data} is absent.")
    measure(
        [options.isolith, "model", *real_tables(data, "wolfpass"), "--collar-topography", "--out=wolfpass"],
        folder,
    )
    cost = measure(
        [options.isolith, "plan", "wolfpass", "--rock=Early Diorite", "--holes=20", "--out=plan"], folder
    )
    print(f"Wolf Pass, 20 holes: {cost.seconds:.1f} s, {cost.cpu_seconds:.1f} CPU s, {cost.megabytes:.0f} MB")
