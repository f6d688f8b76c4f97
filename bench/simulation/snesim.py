"""SNESIM beside ar2gems on Strebelle's channels, and on a 3D image: time, memory, shares and connectivity."""

import argparse
from pathlib import Path

import numpy as np
from measure import Cost, measure, print_table
from numpy.typing import NDArray
from scipy import ndimage

Cells = NDArray[np.bool_]

SIDE = 250
REALIZATIONS = 10
PEER_SERVO = 0.5
SHAPE_HEADING = ["Channel share", "Crossing the grid", "Share of channel that crosses", "Bodies"]
SHAPE_HEADING += ["Joined 50 along", "Joined 100 along", "Dead ends"]
PATHS = {"Isolith": [], "Isolith, random path": ["--sweep", "none"]}


def dead_ends(channels: Cells) -> float:
    """How many ends the channels have in plan, for 1,000 cells of their length along x.

    A run of channel cells along y is an end if none touches it in the next column, or in the one before.
    It is not one if it leaves the grid.
    """
    along_y = np.zeros((3, 3, 3), bool)
    along_y[1, :, 1] = True
    layers = channels.reshape(-1, *channels.shape[-2:])
    runs, count = ndimage.label(layers, along_y)
    touched = ndimage.binary_dilation(layers, along_y)
    ends = 0
    for here, beside in ((runs[..., :-1], touched[..., 1:]), (runs[..., 1:], touched[..., :-1])):
        ends += len(np.setdiff1d(here, np.r_[0, here[beside], here[:, [0, -1]].ravel()]))
    return 1000 * ends / int(count)


def shape_figures(channels: Cells) -> list[float]:
    """As in SHAPE_HEADING. Joined is the chance that two channel cells so far apart are one body."""
    labels, count = ndimage.label(channels)
    crossing = np.isin(labels, np.intersect1d(labels[:, 0], labels[:, -1])) & channels
    joined = [
        (labels[:, lag:] == labels[:, :-lag])[channels[:, lag:] & channels[:, :-lag]].mean()
        for lag in (50, 100)
    ]
    return [
        channels.mean(),
        float(crossing.any()),
        crossing.sum() / channels.sum(),
        count,
        *joined,
        dead_ends(channels),
    ]


def shape_row(name: str, values: NDArray[np.float64]) -> list[str]:
    figures = np.array([shape_figures(each == 1) for each in values.reshape(-1, SIDE, SIDE)])
    share, crossing, *rest = figures.mean(0)
    spread = f"{share:.3f} ({figures[:, 0].min():.3f} to {figures[:, 0].max():.3f})"
    return [name, spread, f"{crossing * len(figures):.0f} of {len(figures)}", *(f"{x:.2f}" for x in rest)]


def run_ours(options: argparse.Namespace, folder: Path, image: Path, *flags: object) -> Cost:
    command = [options.isolith, "snesim", "--training-image", image]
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


def print_thin_channels(options: argparse.Namespace, folder: Path) -> None:
    """One realization on the grid of West Coast Africa, whose category 3 is channels a cell or two wide."""
    image = options.shared / "data/training-images/WestCoastAfrica.gslib"

    def figures(values: NDArray[np.float64]) -> list[str]:
        channels = values.reshape(116, 59, 78) == 3
        return [f"{channels.mean():.3f}", f"{ndimage.label(channels)[1]}", f"{dead_ends(channels):.0f}"]

    rows = [["The image", "", *figures(np.loadtxt(image, skiprows=7))]]
    for name, flags in PATHS.items():
        command = [options.isolith, "snesim", "--training-image", image, *flags]
        cost = measure([*command, "--write", "realizations", "--out", "thin"], folder)
        rows.append([name, f"{cost.cpu_seconds:.1f}", *figures(np.load(folder / "thin/realizations.npy"))])
    print_table(["West Coast Africa", "CPU seconds", "Channel share", "Bodies", "Dead ends"], rows)


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--ar2gems", type=Path, metavar="PATH", help="a program that runs its command files")


def run(options: argparse.Namespace, folder: Path) -> None:
    image = options.shared / "data/training-images/ti_strebelle.sgems"
    if not image.exists():
        print(f"Skipped: {image} is absent.")
        return
    values = np.loadtxt(image, skiprows=3)
    costs, shapes = {}, [shape_row("The image", values)]
    as_peer = {f"Isolith, random path, servo {PEER_SERVO}": ["--sweep", "none", "--servo", str(PEER_SERVO)]}
    for name, flags in (PATHS | as_peer).items():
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
    print_thin_channels(options, folder)
    print_scaling(options, folder, image)
