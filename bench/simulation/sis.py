"""Sequential indicator simulation beside GSLIB's sisim: time, proportions, variograms and frequencies."""

import argparse
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from measure import Cost, measure, print_table
from numpy.typing import NDArray

from simulation import sgs

Values = NDArray[np.float64]
Rocks = NDArray[np.int8]


@dataclass(frozen=True)
class Case:
    """Three categories with spherical variograms, on blocks of side 1, with 32 neighbours."""

    counts: tuple[int, int, int]
    proportions: Sequence[float]
    ranges: Sequence[int]
    realizations: int
    nugget: float = 0
    samples: str = ""


def run_ours(options: argparse.Namespace, folder: Path, case: Case, *flags: object, repeats: int = 1) -> Cost:
    command = [options.isolith, "sis", *([case.samples, "--category", "rock"] if case.samples else [])]
    command += ["--grid", ",".join(map(str, [*case.counts, 0.5, 0.5, 0.5, 1, 1, 1]))]
    command += ["--proportions", ",".join(map(str, case.proportions)), "--realizations", case.realizations]
    for rock, reach in enumerate(case.ranges):
        command += ["--variogram-for", f"{rock}={case.nugget} nug + {1 - case.nugget} sph({reach})"]
    command += ["--radius", max(case.ranges), "--max-nodes", 32, "--threads", 2, "--out", "ours", *flags]
    return measure(command, folder, repeats)


def run_peer(options: argparse.Namespace, folder: Path, case: Case) -> Cost:
    """Full indicator kriging, with the samples assigned to nodes and three multiple grids."""
    reach = max(case.ranges)
    lines = ["START OF PARAMETERS:", "0", "3", "0 1 2", " ".join(map(str, case.proportions))]
    lines += [case.samples or "none", "1 2 3 4", "none", "1 2 3 4 5 6", "0", "0 0 0", "-1e21 1e21"]
    lines += ["0 2", "1 0", "1 1", "1 2", "none", "3 0", "0", "peer.dbg", "peer.out", str(case.realizations)]
    lines += [*(f"{count} 0.5 1" for count in case.counts), "69069", "32", "32", "1", "1", "1 3", "0"]
    lines += [f"{reach} " * 3, "0 0 0", f"{2 * reach + 1} " * 3, "0 1", "0"]
    for each in case.ranges:
        lines += [f"1 {case.nugget}", f"1 {1 - case.nugget} 0 0 0", f"{each} " * 3]
    (folder / "peer.par").write_text("\n".join([*lines, ""]))
    return measure([options.sisim, "peer.par"], folder, stdin="peer.par\n")


def write_rocks(file: Path, places: Values, rocks: Sequence[int] | NDArray[np.intp]) -> None:
    np.savetxt(file, np.column_stack([places, rocks]), "%g", header="samples\n4\nx\ny\nz\nrock", comments="")


def ensembles(options: argparse.Namespace, folder: Path, case: Case, peer_count: int) -> dict[str, Rocks]:
    """Each program's realizations, a row for each."""
    made = {}
    for name, correction in (("Isolith", "balanced"), ("Isolith, plain corrections", "plain")):
        run_ours(options, folder, case, "--order-correction", correction, "--write", "realizations")
        made[name] = np.load(folder / "ours/realizations.npy")
    if options.sisim:
        run_peer(options, folder, replace(case, realizations=peer_count))
        made["GSLIB"] = np.loadtxt(folder / "peer.out", skiprows=3).astype(np.int8).reshape(peer_count, -1)
    return made


def print_speed(options: argparse.Namespace, folder: Path) -> None:
    """Each category has a variogram of its own, so no kriging weights are shared between them."""
    sgs.write_samples(folder)
    table = np.loadtxt(folder / "samples.dat", skiprows=6)
    rocks = np.digitize(table[:, 3], np.quantile(table[:, 3], [0.5, 0.8]))
    write_rocks(folder / "rocks.dat", table[:, :3], rocks)
    case = Case((sgs.SIDE, sgs.SIDE, sgs.SIDE), (0.5, 0.3, 0.2), (30, 20, 25), 1, samples="rocks.dat")
    peer = run_peer(options, folder, case).cpu_seconds if options.sisim else np.nan
    print(f"GSLIB's time for {sgs.MANY} realizations is {sgs.MANY} times its time for one.")
    rows = []
    for count in (1, sgs.MANY):
        cost = run_ours(options, folder, replace(case, realizations=count), repeats=3)
        figures = [
            cost.seconds,
            cost.cpu_seconds,
            cost.megabytes,
            count * peer,
            count * peer / cost.cpu_seconds,
        ]
        rows.append([count, *(f"{each:.1f}" for each in figures)])
    print_table(
        ["Realizations", "Seconds", "CPU seconds", "MB", "GSLIB CPU seconds", "Times as fast in CPU"], rows
    )
    blocks = np.ravel_multi_index(tuple(table[:, 2::-1].astype(int).T), case.counts)
    rows = [["Target", "", *case.proportions, ""]]
    for servo in (0, 0.9):
        run_ours(
            options, folder, replace(case, realizations=sgs.MANY), "--servo", servo, "--write", "realizations"
        )
        made = np.load(folder / "ours/realizations.npy")
        shares = np.array([np.bincount(each) for each in made]) / made.shape[1]
        figures = [*shares.mean(0), np.abs(shares - case.proportions).max()]
        rows.append(
            [
                f"Servo {servo}",
                f"{np.mean(made[:, blocks] == rocks):.2%}",
                *(f"{each:.3f}" for each in figures),
            ]
        )
    print_table(["Proportions", "Samples honoured", "Rock 0", "Rock 1", "Rock 2", "Worst miss of one"], rows)


def print_reproduction(options: argparse.Namespace, folder: Path) -> None:
    case, lags = Case((30, 30, 30), (0.7, 0.25, 0.05), (10, 10, 10), 256), (1, 3, 5, 10)
    model = [1.5 * lag / 10 - 0.5 * (lag / 10) ** 3 for lag in lags]
    rows = [["Target", *(f"{each:.3f}" for each in (*case.proportions, *model))]]
    for name, made in ensembles(options, folder, case, 24).items():
        shares = np.bincount(made.ravel()) / made.size
        first = (made == 0).reshape(-1, *case.counts).astype(float)
        gammas = [sgs.gamma(first, (lag, 0, 0)) / (shares[0] * (1 - shares[0])) for lag in lags]
        rows.append([f"{name}, {len(made)} realizations", *(f"{each:.3f}" for each in (*shares, *gammas))])
    print_table(
        ["Unconditional", "Rock 0", "Rock 1", "Rock 2", *(f"Rock 0's variogram at {lag}" for lag in lags)],
        rows,
    )


def kriged_indicators(
    case: Case, centres: Values, sampled: NDArray[np.intp], rocks: NDArray[np.intp]
) -> Values:
    """Simple indicator kriging from all the samples, cut at 0 and 1 and scaled to sum to 1."""
    apart = np.linalg.norm(centres[sampled, None] - centres, axis=2)
    columns = []
    for rock, (mean, reach) in enumerate(zip(case.proportions, case.ranges, strict=True)):
        ranges = np.minimum(apart / reach, 1)
        covariance = (1 - case.nugget) * (1 - 1.5 * ranges + 0.5 * ranges**3) + case.nugget * (apart == 0)
        columns.append(mean + np.linalg.solve(covariance[:, sampled], (rocks == rock) - mean) @ covariance)
    cut = np.clip(np.column_stack(columns), 0, 1)
    scaled: Values = cut / cut.sum(1, keepdims=True)
    return scaled


def print_frequencies(options: argparse.Namespace, folder: Path) -> None:
    case = Case((16, 16, 1), (0.5, 0.3, 0.2), (8, 6, 7), 2000, 0.1, "few.dat")
    random = np.random.default_rng(1)
    centres = np.array([(x + 0.5, y + 0.5, 0.5) for y in range(16) for x in range(16)])
    sampled = random.choice(len(centres), 12, replace=False)
    rocks = random.choice(3, len(sampled), p=case.proportions)
    write_rocks(folder / case.samples, centres[sampled], rocks)
    found = {
        name: np.column_stack([np.mean(made == rock, axis=0) for rock in range(3)])
        for name, made in ensembles(options, folder, case, case.realizations).items()
    }
    references = {"indicator kriging": kriged_indicators(case, centres, sampled, rocks)}
    references |= {name: found[name] for name in found if name == "GSLIB"}
    rows = [
        [name, *(f"{np.sqrt(np.mean((own - other) ** 2)):.3f}" for other in references.values())]
        for name, own in found.items()
    ]
    print_table(["RMS difference of the frequencies", *(f"From {name}" for name in references)], rows)
    kriged = references["indicator kriging"]
    print(
        f"Chance alone gives {np.sqrt(np.mean(kriged * (1 - kriged)) / case.realizations):.3f} from kriging."
    )


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--sisim", type=Path, metavar="PATH", help="GSLIB's program")


def run(options: argparse.Namespace, folder: Path) -> None:
    if not options.sisim:
        print("GSLIB is absent; give its program with --sisim PATH.")
    print_frequencies(options, folder)
    print_reproduction(options, folder)
    print_speed(options, folder)
