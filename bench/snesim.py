"""SNESIM beside ar2gems on Strebelle's channels: time, memory, channel share and connectivity."""

import argparse
from pathlib import Path

import numpy as np
from measure import Cost, measure, print_table
from numpy.typing import NDArray

Cells = NDArray[np.bool_]

SIDE = 250
REALIZATIONS = 10
PEER_SERVO = 0.5
SHAPE_HEADING = ["Channel share", "Crossing the grid", "Share of channel that crosses", "Bodies"]
SHAPE_HEADING += ["Joined 50 along", "Joined 100 along"]


def bodies(channels: Cells) -> NDArray[np.int64]:
    """Numbers the face-connected bodies of channel from 1, and leaves other cells 0."""
    labels = np.where(channels, np.arange(1, channels.size + 1).reshape(channels.shape), 0)
    while True:
        wide = np.pad(labels, 1)
        beside = [labels, wide[2:, 1:-1], wide[:-2, 1:-1], wide[1:-1, 2:], wide[1:-1, :-2]]
        grown = np.max(beside, axis=0) * channels
        if (grown == labels).all():
            return labels
        labels = np.append(0, grown)[grown]


def shape_figures(channels: Cells) -> list[float]:
    """As in SHAPE_HEADING. Joined is the chance that two channel cells so far apart are one body."""
    labels = bodies(channels)
    crossing = np.isin(labels, np.intersect1d(labels[:, 0], labels[:, -1])) & channels
    joined = [
        (labels[:, lag:] == labels[:, :-lag])[channels[:, lag:] & channels[:, :-lag]].mean()
        for lag in (50, 100)
    ]
    count = len(np.unique(labels[channels]))
    return [channels.mean(), float(crossing.any()), crossing.sum() / channels.sum(), count, *joined]


def shape_row(name: str, values: NDArray[np.float64]) -> list[str]:
    figures = np.array([shape_figures(each == 1) for each in values.reshape(-1, SIDE, SIDE)])
    share, crossing, *rest = figures.mean(0)
    spread = f"{share:.3f} ({figures[:, 0].min():.3f} to {figures[:, 0].max():.3f})"
    return [name, spread, f"{crossing * len(figures):.0f} of {len(figures)}", *(f"{x:.2f}" for x in rest)]


def run_ours(options: argparse.Namespace, folder: Path, image: Path, *flags: object) -> Cost:
    command = [
        options.isolith,
        "snesim",
        "--training-image",
        image,
        "--template-nodes",
        60,
        "--multigrids",
        4,
    ]
    command += ["--realizations", REALIZATIONS, "--threads", 2, "--out", "ours", *flags]
    return measure(command, folder, repeats=3)


def run_peer(options: argparse.Namespace, folder: Path, image: Path, share: float) -> Cost:
    """Writes peer.out. A radius of 4.3 holds 60 cells: without subgrids, ar2gems ignores Max_Cond."""
    convert = f"LoadObjectFromFile {image}::gslib::TI\nSaveGeostatGrid TI::image.sgems::sgems\n"
    (folder / "convert.txt").write_text(convert)
    measure([options.isolith, "run", "convert.txt"], folder)
    values = {
        "GridSelector_Sim": "SIM",
        "Property_Name_Sim": "peer",
        "Nb_Realizations": REALIZATIONS,
        "Seed": 211175,
        "Nb_Facies": 2,
        "Marginal_Cdf": f"{1 - share:.4f} {share:.4f}",
        "Max_Cond": 60,
        "Search_Ellipsoid": "4.3 4.3 1 0 0 0",
        "Cmin": 1,
        "Constraint_Marginal_ADVANCED": PEER_SERVO,
        "Nb_Multigrids_ADVANCED": 4,
        "resimulation_criterion": -1,
        "resimulation_iteration_nb": 1,
        "expand_isotropic": 1,
        **dict.fromkeys(
            ["Use_ProbField", "Use_Affinity", "Use_Rotation", "Subgrid_choice", "Debug_Level"], 0
        ),
    }
    name = image.read_text().splitlines()[2].strip()
    xml = f'<algorithm name="snesim_std"/><PropertySelector_Training grid="TI" property="{name}"/>'
    xml += "".join(f'<{key} value="{value}"/>' for key, value in values.items())
    (folder / "peer.txt").write_text(
        "LoadObjectFromFile image.sgems::All\n"
        f"NewCartesianGrid SIM::{SIDE}::{SIDE}::1::1::1::1::0::0::0\n"
        f"RunGeostatAlgorithm snesim_std::/GeostatParamUtils/XML::<parameters>{xml}</parameters>\n"
        "SaveGeostatGrid SIM::peer.out::gslib::0\n"
    )
    return measure([options.ar2gems, "peer.txt"], folder)


def cost_row(name: str, cost: Cost, *rest: str) -> list[str]:
    return [name, f"{cost.seconds:.2f}", f"{cost.cpu_seconds:.2f}", f"{cost.megabytes:.0f}", *rest]


def print_scaling(options: argparse.Namespace, folder: Path, image: Path) -> None:
    rows, previous = [], None
    for side in (SIDE, 791, 10 * SIDE):
        cost = run_ours(options, folder, image, "--grid", f"{side},{side},1,0,0,0,1,1,1")
        rows.append(cost_row(f"{side * side:,}", cost, f"{cost.seconds / previous:.1f}" if previous else ""))
        previous = cost.seconds
    print_table(["Nodes", "Seconds", "CPU seconds", "MB", "Times the row above"], rows)


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--ar2gems", type=Path, metavar="PATH", help="a program that runs its command files")


def run(options: argparse.Namespace, folder: Path) -> None:
    image = options.shared / "data/training-images/ti_strebelle.sgems"
    if not image.exists():
        print(f"Skipped: {image} is absent.")
        return
    values = np.loadtxt(image, skiprows=3)
    costs, shapes = {}, [shape_row("The image", values)]
    for name, flags in (("Isolith", []), (f"Isolith, servo {PEER_SERVO}", ["--servo", str(PEER_SERVO)])):
        costs[name] = run_ours(options, folder, image, *flags)
        shapes.append(shape_row(name, np.load(folder / "ours/realizations.npy")))

    peer = None
    if options.ar2gems and options.ar2gems.exists():
        peer = costs[f"ar2gems, servo {PEER_SERVO}"] = run_peer(options, folder, image, values.mean())
        made = np.loadtxt(folder / "peer.out", skiprows=2 + REALIZATIONS).T
        shapes.append(shape_row(f"ar2gems, servo {PEER_SERVO}", made))
    else:
        print("ar2gems is absent; give its program with --ar2gems PATH.")
    print_table(
        [f"{REALIZATIONS} realizations", "Seconds", "CPU seconds", "MB", "Times as fast as ar2gems"],
        [cost_row(name, c, f"{peer.seconds / c.seconds:.0f}" if peer else "") for name, c in costs.items()],
    )
    print_table(["Means", *SHAPE_HEADING], shapes)
    print_scaling(options, folder, image)
