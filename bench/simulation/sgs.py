"""SGS beside GSLIB's sgsim and boitata: time, memory, the variogram's reproduction, and Walker Lake."""

import argparse
import os
import subprocess
from pathlib import Path

import numpy as np
from measure import Cost, measure, print_table
from numpy.typing import NDArray

Values = NDArray[np.float64]

SIDE = 100
RANGE = 30
MANY = 100
MODEL = f"0.1 nug + 0.9 sph({RANGE})"
LAGS = (1, 5, 10, 15, 20, 25, 30)


def spherical(ranges: float) -> float:
    """The model at a lag of so many ranges."""
    return 0.1 + 0.9 * (1.5 * ranges - 0.5 * ranges**3 if ranges < 1 else 1)


def write_samples(folder: Path) -> None:
    """500 samples on nodes, drawn from the model by Cholesky's method."""
    random = np.random.default_rng(1)
    places = np.column_stack(np.unravel_index(random.choice(SIDE**3, 500, replace=False), [SIDE] * 3)) + 0.5
    covariance = 1 - np.vectorize(spherical)(np.linalg.norm(places[:, None] - places, axis=2) / RANGE)
    np.fill_diagonal(covariance, 1)
    table = np.column_stack([places, np.linalg.cholesky(covariance) @ random.normal(size=len(places))])
    np.savetxt(folder / "samples.dat", table, "%.6f", header="samples\n4\nx\ny\nz\nv", comments="")


def run_ours(options: argparse.Namespace, folder: Path, count: int, *flags: object, repeats: int = 1) -> Cost:
    command = [options.isolith, "sgs", *flags, "--realizations", count, "--threads", 2, "--out", "ours"]
    return measure(command, folder, repeats)


def run_case(options: argparse.Namespace, folder: Path, count: int, side: int = SIDE) -> Cost:
    """With the normal-score transform and every default output, neither of which GSLIB is asked for."""
    flags: list[object] = ["samples.dat", "--value", "v", "--variogram", MODEL, "--radius", RANGE]
    flags += ["--grid", f"{side},{side},{side},0.5,0.5,0.5,1,1,1"]
    return run_ours(options, folder, count, *flags, repeats=3)


def run_peer(options: argparse.Namespace, folder: Path, count: int) -> Cost:
    files = [
        "samples.dat",
        "1 2 3 4 0 0",
        "-1e21 1e21",
        "0",
        "peer.trn",
        "0",
        "none",
        "1 2",
        "0 15",
        "1 0",
        "1 15",
    ]
    output = ["0", "peer.dbg", "peer.out", str(count), *[f"{SIDE} 0.5 1"] * 3, "69069"]
    search = ["0 32", "32", "1", "0 3", "0", f"{RANGE} " * 3, "0 0 0", f"{2 * RANGE + 1} " * 3]
    kriging = ["0 0 1", "none", "1", "1 0.1", "1 0.9 0 0 0", f"{RANGE} " * 3]
    (folder / "peer.par").write_text(
        "\n".join(["START OF PARAMETERS:", *files, *output, *search, *kriging, ""])
    )
    return measure([options.sgsim, "peer.par"], folder, stdin="peer.par\n")


def gamma(fields: Values, lag: tuple[int, ...]) -> float:
    """The mean semivariance of realizations, indexed by z, y and x, at a lag along x, y and z."""
    heads = tuple(slice(max(h, 0), min(h, 0) or None) for h in reversed(lag))
    tails = tuple(slice(max(-h, 0), min(-h, 0) or None) for h in reversed(lag))
    return float(np.mean([np.mean((field[heads] - field[tails]) ** 2) / 2 for field in fields]))


def ours(folder: Path, *shape: int) -> Values:
    values: Values = np.load(folder / "ours/realizations.npy", mmap_mode="r")
    return values.reshape(-1, *shape)


def variogram_row(name: str, fields: Values) -> list[str]:
    means = [np.mean([gamma(fields, h) for h in ((n, 0, 0), (0, n, 0), (0, 0, n))]) for n in LAGS]
    return [f"{name}, {len(fields)} realizations", *(f"{each:.3f}" for each in means)]


def print_speed(options: argparse.Namespace, folder: Path) -> None:
    costs = {count: run_case(options, folder, count) for count in (1, MANY)}
    variograms = [["The model", *(f"{spherical(lag / RANGE):.3f}" for lag in LAGS)]]
    variograms.append(variogram_row("Isolith", ours(folder, SIDE, SIDE, SIDE)[::10]))
    peer: dict[int, float] = {}
    if options.sgsim and options.sgsim.exists():
        few = MANY if options.sgsim_all else 3
        one, more = run_peer(options, folder, 1), run_peer(options, folder, few)
        peer = {1: one.seconds, MANY: one.seconds + (more.seconds - one.seconds) * (MANY - 1) / (few - 1)}
        print(f"GSLIB: {one.seconds:.1f} s for 1, {more.seconds:.1f} s for {few}, {one.megabytes:.0f} MB.")
        if few < MANY:
            print(f"Its time for {MANY} extends that line; --sgsim-all runs them all.")
        made = np.loadtxt(folder / "peer.out", skiprows=3, max_rows=min(few, 10) * SIDE**3)
        variograms.append(variogram_row("GSLIB", made.reshape(-1, SIDE, SIDE, SIDE)))
    else:
        print("GSLIB is absent; give its program with --sgsim PATH.")
    rows = []
    for count, cost in costs.items():
        beside = [f"{peer[count]:.1f}", f"{peer[count] / cost.seconds:.0f}"] if peer else ["", ""]
        rows.append(
            [count, f"{cost.seconds:.2f}", f"{cost.cpu_seconds:.2f}", f"{cost.megabytes:.0f}", *beside]
        )
    print_table(["Realizations", "Seconds", "CPU seconds", "MB", "GSLIB seconds", "Times as fast"], rows)
    print_table(["Semivariance at lag", *map(str, LAGS)], variograms)

    sizes = {46: run_case(options, folder, 1, 46), SIDE: costs[1], 215: run_case(options, folder, 1, 215)}
    rows, before = [], None
    for side, cost in sizes.items():
        growth = f"{cost.seconds / before:.1f}" if before else ""
        rows.append(
            [
                f"{side**3:,}",
                f"{cost.seconds:.2f}",
                f"{cost.cpu_seconds:.2f}",
                f"{cost.megabytes:.0f}",
                growth,
            ]
        )
        before = cost.seconds
    print_table(["Nodes", "Seconds", "CPU seconds", "MB", "Times the row above"], rows)


def print_beside_boitata(options: argparse.Namespace, folder: Path) -> None:
    """Both on two threads, with 32 neighbours and no nugget. Only ours includes start-up and files."""
    if subprocess.run([options.boitata_python, "-c", "import boitata"], capture_output=True).returncode != 0:
        print("boitata is absent; --boitata-python names a Python that has it.")
        return
    flags: list[object] = ["samples.dat", "--value", "v", "--variogram", f"1 sph({RANGE})", "--radius", RANGE]
    flags += ["--max-nodes", 32, "--grid", f"{SIDE},{SIDE},{SIDE},0.5,0.5,0.5,1,1,1"]
    cost = run_ours(options, folder, MANY, *flags, repeats=3)
    command = [options.boitata_python, Path(__file__).with_name("sgs_peer.py"), SIDE, RANGE, MANY]
    peer = measure(command, folder, env={**os.environ, "RAYON_NUM_THREADS": "2"})
    times = zip(
        ("CPU", "Wall"), (cost.cpu_seconds, cost.seconds), map(float, peer.output.split()), strict=False
    )
    rows = [[name, f"{own:.2f}", f"{theirs:.1f}", f"{theirs / own:.1f}"] for name, own, theirs in times]
    print_table([f"Seconds for {MANY} realizations", "Isolith", "boitata", "Times as fast"], rows)


def print_rotated_model(options: argparse.Namespace, folder: Path) -> None:
    """The model's axes lie along steps of three blocks, so that every lag falls on blocks."""
    axes = {30: (1, 2, 2), 18: (-2, -1, 2), 9: (2, -2, 1)}
    model = "0.1 nug + 0.9 sph(30,18,9; 26.565051,41.810315,63.434949)"
    flags = ["--variogram", model, "--grid", "80,80,80,0,0,0,1,1,1", "--write", "realizations"]
    run_ours(options, folder, MANY, *flags)
    fields = ours(folder, 80, 80, 80)
    row = [f"{fields.mean(dtype=float):.3f}", f"{fields.var(dtype=float):.3f}"]
    for reach, step in axes.items():
        lags = range(1, reach // 3 + 1)
        misses = [gamma(fields, tuple(n * h for h in step)) - spherical(3 * n / reach) for n in lags]
        row.append(f"{max(misses, key=abs):+.3f}")
    print_table(
        ["Mean", "Variance", *(f"Worst miss along the axis of range {reach}" for reach in axes)], [row]
    )


def print_walker_lake(options: argparse.Namespace, folder: Path, data: Path) -> None:
    """Each method fits its own variogram. The sampled nodes are left out of the scores."""
    exhaustive = np.loadtxt(data / "Exhaustive_set.csv", delimiter=",", skiprows=1)
    truth = exhaustive[np.lexsort((exhaustive[:, 0], exhaustive[:, 1])), 3]
    case = [data / "walker.dat", "--x", 2, "--y", 3, "--value", 4, "--grid", "260,300,1,1,1,0,1,1,1"]
    measure([options.isolith, "krige", *case, "--write", "blocks", "--out", "kriged"], folder)
    kriged = np.loadtxt(folder / "kriged/blocks.csv", delimiter=",", skiprows=1)
    free = kriged[:, 4] > 0

    def row(name: str, estimate: Values, low: Values, high: Values) -> list[str]:
        error, inside = (estimate - truth)[free], ((low <= truth) & (truth <= high))[free]
        figures = [np.sqrt(np.mean(error**2)), np.abs(error).mean(), error.mean(), (high - low)[free].mean()]
        return [name, *(f"{each:.1f}" for each in figures), f"{inside.mean():.1%}"]

    half = 1.2816 * np.sqrt(kriged[:, 4])
    rows = [row("Ordinary kriging", kriged[:, 3], kriged[:, 3] - half, kriged[:, 3] + half)]
    for name, flags in (("SGS", []), ("SGS, a path each", ["--realizations-per-path", "1"])):
        run_ours(options, folder, MANY, *case, "--decluster", "--write", "realizations", *flags)
        fields = ours(folder, len(truth))
        rows.append(row(name, fields.mean(0), *np.quantile(fields, [0.1, 0.9], axis=0, method="weibull")))
    print_table(["Walker Lake V", "RMSE", "MAE", "Bias", "Width of the 80% interval", "Truth in it"], rows)


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--sgsim", type=Path, metavar="PATH", help="GSLIB's program")
    parser.add_argument("--sgsim-all", action="store_true", help=f"run all {MANY} of its realizations")


def run(options: argparse.Namespace, folder: Path) -> None:
    write_samples(folder)
    print_speed(options, folder)
    print_beside_boitata(options, folder)
    print_rotated_model(options, folder)
    if (data := options.shared / "data/walker-lake").exists():
        print_walker_lake(options, folder, data)
    else:
        print(f"Skipped Walker Lake: {data} is absent.")
