"""Faulted beds between the holes, a folded section and a map, beside GemPy and LoopStructural."""

import argparse
import inspect
import json
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from deposits import Array
from measure import measure, print_table
from scipy.spatial import KDTree

from geology.thin import (
    FIRST_SEED,
    PEER_SEEDS,
    TABLES,
    load_generator,
    present_peers,
    run_in_peer,
    upward_pole,
)

UNITS = ["cover", "sandstone", "shale", "ore bed", "dolomite", "basement"]
XYZ, POLE = ["X", "Y", "Z"], ["nx", "ny", "nz"]
SECTION_STEP = 0.02


def graben(generator: Any, seed: int) -> tuple[Any, list[float]]:
    deposit = generator.faults(np.random.default_rng(seed))
    slip = inspect.getclosurevars(deposit.faults["F1"]).nonlocals["slip"]
    return deposit, list(inspect.getclosurevars(slip).nonlocals["slips"])


def thrust(generator: Any, seed: int) -> tuple[Any, list[float]]:
    """One low-angle fault repeats folded beds. Both walls move, by a bell along the strike."""
    random = np.random.default_rng(seed)
    fold, swell = generator.random_field(random, 1400), generator.random_field(random, 600)
    axes, slip = generator.plane(random.uniform(0, 360), random.uniform(20, 32)), random.uniform(110, 200)

    def side(places: Array) -> Array:
        return np.asarray((places - [450, 450, 250]) @ axes[2])

    def unit(places: Array) -> Array:
        bell = np.exp(-(((places - [450, 450, 250]) @ axes[0] / 800) ** 2))
        was = places + (np.sign(side(places)) * slip * bell / 2)[:, None] * axes[1]
        height = was[:, 2] + 18 * fold(was * [1, 1, 0])
        tops = np.array([310, 265, 250, 190]) + np.outer(swell(was * [1, 1, 0]), [3, -2, -1, 3])
        return np.asarray(np.array(UNITS[1:], object)[(height[:, None] < tops).sum(1)])

    holes = generator.pattern(random, [50, 50], [90, 100], [10, 9], 420, 0, 90, 380)
    return generator.Deposit(unit, {}, *holes, {"F1": side}), [slip]


def shares_wrong(folder: Path, modelled: Any) -> list[float]:
    infill = pd.read_csv(folder / "infill.csv")
    wrong = infill.rock != modelled
    return [wrong.mean(), wrong[infill.near_fault == 1].mean()]


def run_isolith(isolith: Path, folder: Path, slips: list[float]) -> list[float]:
    command = [
        isolith,
        "model",
        *TABLES,
        "--category",
        "rock",
        "--faults",
        "faults.csv",
        "--at",
        "infill.csv",
    ]
    # One thread, as the peers have.
    cost = measure([*command, "--threads", "1", "--out", "ours"], folder)
    found = json.loads((folder / "ours/summary.json").read_text())["faults"]
    worst = max(abs(found[f"F{n}"]["slip"] / slip - 1) for n, slip in enumerate(slips, 1))
    return [*shares_wrong(folder, pd.read_csv(folder / "ours/blocks.csv").category), cost.cpu_seconds, worst]


def with_middle_poles(data: pd.DataFrame) -> pd.DataFrame:
    """Each surface that has no pole gets that of its best plane, at its middle point."""
    data = data.reindex(columns=["surface", "kind", "value", *XYZ, *POLE]).reset_index(drop=True)
    for _, surface in (
        data[data.kind != "bed"].groupby("surface") if data.nx.any() else data.groupby("surface")
    ):
        points = surface[XYZ].to_numpy()
        middle = surface.index[np.linalg.norm(points - points.mean(0), axis=1).argmin()]
        data.loc[middle, POLE] = upward_pole(points) if surface.kind.iloc[0] != "bed" else [0, 0, 1]
    return data


def write_for_peers(generator: Any, folder: Path, slips: list[float]) -> None:
    """They are told the order of events and the contacts on faults, and LoopStructural the true slips."""
    logs = pd.read_csv(folder / "lithology.csv").merge(pd.read_csv(folder / "collar.csv"), on="hole")
    logs = logs.assign(X=logs.x, Y=logs.y, Z=logs.z - logs["to"])[logs.hole == logs.hole.shift(-1)]
    picks = pd.read_csv(folder / "faults.csv").rename(columns=dict(zip("xyz", XYZ, strict=True)))
    logs = logs[KDTree(picks[XYZ]).query(logs[XYZ])[0] > 0.2].assign(surface=logs.rock, kind="bed")
    bases = [logs[logs.rock == unit] for unit in UNITS[:-1]]
    beds = [base.assign(value=base.Z.median()) for base in bases[1:]]
    faults = [
        picks[picks.fault == f"F{n}"].assign(surface=f"F{n}", kind="fault", value=slip)
        for n, slip in enumerate(slips, 1)
    ]
    data = with_middle_poles(pd.concat([bases[0].assign(kind="cover"), *faults, *beds]))
    data[XYZ] -= generator.ORIGIN
    data.to_csv(folder / "surfaces.csv", index=False)
    np.save(folder / "places.npy", pd.read_csv(folder / "infill.csv")[[*"xyz"]].to_numpy() - generator.ORIGIN)


def drilled_rows(options: argparse.Namespace, generator: Any, peers: dict[str, str], folder: Path) -> None:
    seeds = range(options.fault_first_seed, options.fault_first_seed + options.fault_seeds)
    alone, beside = [], []
    for case in (graben, thrust):
        ours, theirs = [], {name: list[list[float]]() for name in peers}
        for seed in seeds:
            (deposit, slips), own = case(generator, seed), folder / f"{case.__name__}{seed}"
            generator.write(deposit, own)
            ours.append(run_isolith(options.isolith, own, slips))
            for name, package in peers.items() if case is graben and len(ours) <= PEER_SEEDS else ():
                write_for_peers(generator, own, slips)
                seconds = run_in_peer(options.thin_peers_python, "fault_peers", package, own)
                theirs[name].append(
                    [*shares_wrong(own, np.array(UNITS)[np.load(own / "units.npy")]), seconds]
                )
        mean, worst = np.mean(ours, axis=0), np.max(ours, axis=0)
        alone.append([case.__name__, *(f"{mean[i]:.2%} ({worst[i]:.2%})" for i in (0, 1)), f"{worst[3]:.1%}"])
        for name, figures in ({"Isolith": ours[:PEER_SEEDS]} | theirs).items() if case is graben else ():
            wrong, near, seconds = np.mean(figures, axis=0)[:3]
            ratio = seconds / np.mean(ours[:PEER_SEEDS], axis=0)[2]
            beside.append([name, f"{wrong:.2%}", f"{near:.2%}", f"{seconds:.2f}", f"{ratio:.1f}"])
    print(f"Means (and the worst) over seeds {seeds[0]} to {seeds[-1]}, at the infill holes.")
    print_table(["Case", "Wrong", "Wrong within 40 m of a fault", "Worst error of a slip"], alone)
    print(f"The graben, seeds {list(seeds[:PEER_SEEDS])}. Only Isolith's time has start-up and files.")
    print_table(["Program", "Wrong", "Near a fault", "CPU seconds", "CPU time / Isolith's"], beside)


def hecho_table(file: Path) -> pd.DataFrame:
    table = pd.read_csv(file, sep=";")
    return table.set_axis([*XYZ, *table.columns[3:]], axis=1).assign(surface=file.stem)


def hecho_rows(options: argparse.Namespace, peers: dict[str, str], folder: Path) -> None:
    """The distance in the section from each withheld point to the modelled horizon."""
    data = options.shared / "data/hecho"
    given = pd.concat([hecho_table(file) for file in sorted(data.glob("Sparse/H*.csv"))])
    dips = hecho_table(data / "Sparse/Dips.csv").query("OrientX > -99999")
    dips = dips.assign(nx=dips.OrientX, ny=0.0, nz=dips.OrientZ)
    given[["surface", *XYZ]].to_csv(folder / "contacts.csv", index=False)
    dips[XYZ + POLE].to_csv(folder / "dips.csv", index=False)
    x, z = np.meshgrid(np.arange(0, 16, SECTION_STEP), np.arange(0, 4.6, SECTION_STEP))
    places = np.column_stack([x.ravel(), np.full(x.size, given.Y.mean()), z.ravel()])
    pd.DataFrame(places, columns=XYZ).to_csv(folder / "section.csv", index=False)
    names = list(given.surface.unique())

    def row(label: str, units: Array, order: list[str]) -> list[str]:
        cells = [label]
        for name in ("H4", "H5"):
            above = units.reshape(x.shape) <= order.index(name)
            edge = (above != np.roll(above, 1, 0))[1:, 1:] | (above != np.roll(above, 1, 1))[1:, 1:]
            horizon = np.column_stack([x[1:, 1:][edge], z[1:, 1:][edge]]) - SECTION_STEP / 2
            full = hecho_table(data / f"Full/{name}.csv")
            withheld = full[KDTree(given[XYZ]).query(full[XYZ])[0] > 1e-3]
            misses = KDTree(horizon).query(withheld[["X", "Z"]])[0]
            cells.append(f"{misses.mean():.3f} ({misses.max():.2f})")
        return cells

    command = [
        options.isolith,
        "potential",
        "contacts.csv",
        "--orientations",
        "dips.csv",
        "--at",
        "section.csv",
    ]
    command += ["--order", ",".join(names), "--no-variance", "--write", "blocks", "--out", "hecho"]
    rows = []
    for label, count in (("Isolith", 3), ("Isolith without the faults", 0)):
        measure([*command, *(f"--faults={data}/F{n + 1}.dxf" for n in range(count))], folder)
        order = json.loads((folder / "hecho/summary.json").read_text())["categories"]
        rows.append(
            row(label, pd.read_csv(folder / "hecho/blocks.csv").category.map(order.index).to_numpy(), order)
        )
    beds = given.assign(kind="bed", value=-given.Strati).reset_index(drop=True)
    beds.loc[KDTree(beds[XYZ]).query(dips[XYZ])[1], POLE] = dips[POLE].to_numpy()
    np.save(folder / "places.npy", places)
    lines = [hecho_table(file).assign(kind="fault", value=0) for file in sorted(data.glob("F?Line.csv"))]
    for name, package in peers.items():
        # LoopStructural needs slips, which the data do not give.
        for faults in ([], lines) if package == "gempy" else ([],):
            with_middle_poles(pd.concat([*faults, beds])).to_csv(folder / "surfaces.csv", index=False)
            run_in_peer(options.thin_peers_python, "fault_peers", package, folder)
            rows.append(
                row(name if faults else f"{name} without the faults", np.load(folder / "units.npy"), names)
            )
    print("Hecho: the mean (and maximum) distance to the withheld points, in a section 16 by 4.5 units.")
    print_table(["Program", "H4", "H5"], rows)


def hamersley_rows(options: argparse.Namespace, folder: Path) -> None:
    data = options.shared / "data/hamersley"
    command = [
        options.isolith,
        "potential",
        data / "contacts.csv",
        "--validate",
        "--no-variance",
        "--block",
        2000,
    ]
    command += [
        "--orientations",
        data / "stratigraphic_orientations.csv",
        "--write",
        "blocks",
        "--out",
        "map",
    ]
    faults = [f"--faults={data}/fault_{name}.csv" for name in ("locations", "orientations")]
    slips = [
        f"--slip={name}={size}" for name, size in pd.read_csv(data / "fault_displacement.csv").to_numpy()
    ]
    rows = []
    for label, flags in (("None", []), ("Slips fitted", faults), ("Published slips", faults + slips)):
        measure(command + flags, folder)
        scores = json.loads((folder / "map/summary.json").read_text())["validation"]["to_interface"]
        rows.append([label, *(f"{scores[key]:.1f}" for key in ("median", "mean", "p90"))])
    print("Hamersley: the distance of left-out contacts from their interfaces, in metres.")
    print_table(["Faults", "Median", "Mean", "P90"], rows)


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--fault-seeds", type=int, default=10, help="how many grabens and thrusts")
    parser.add_argument("--fault-first-seed", type=int, default=FIRST_SEED, help="the first of their seeds")


def run(options: argparse.Namespace, folder: Path) -> None:
    if (generator := load_generator(options.shared)) is None:
        return
    peers = {} if options.no_thin_peers else present_peers(options.thin_peers_python)
    if options.fault_seeds > 0:
        drilled_rows(options, generator, peers, folder)
    hecho_rows(options, peers, folder)
    hamersley_rows(options, folder)
