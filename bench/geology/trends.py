"""Structural trends beside one anisotropy: on two known shapes, and on the withheld sections of Moureze."""

import argparse
from pathlib import Path

import numpy as np
import pandas as pd
from deposits import Array
from measure import measure, print_table
from scipy.spatial import cKDTree

from geology.trend_cases import GRID, SHAPES

TRENDS: dict[str, list[object]] = {
    "No trend": [],
    "No trend, as a body": ["--sheet", "none"],
    "Unfolded by `--dips`": ["--sheet", "none", "--dips", "dips.csv"],
    "`--trend-mesh`": ["--trend-mesh", "mesh.obj"],
    "`--trend-dips`": ["--trend-dips", "dips.csv"],
    "`--trend-from-data`": ["--trend-from-data"],
}
SEEDS = (101, 102, 103)  # the method was developed on other seeds
STEP = 2.0  # of the lattice on which a section is contoured
HEIGHTS = np.arange(-190, -60, STEP)
POWERS = (0, 0.5, 1, 1.5, 2)  # of the ratios of the one anisotropy that the measured normals imply
LOCAL_TRENDS = [f"data({strength}, {reach})" for strength in (2, 3, 5) for reach in (15, "open")]
PROBE = np.arange(-10.0, 11)  # along each axis from a left-out point


def add_options(parser: argparse.ArgumentParser) -> None:
    """It has none of its own."""


def known_shapes(options: argparse.Namespace, folder: Path) -> None:
    wrong = np.zeros((len(TRENDS), len(SHAPES)))
    for column, shape in enumerate(SHAPES.values()):
        shape.write_mesh(folder / "mesh.obj")
        shape.write_dips(folder / "dips.csv")
        for seed in SEEDS:
            shape.write_holes(folder / "holes.csv", seed)
            for row, flags in enumerate(TRENDS.values()):
                model = ["model", "holes.csv", "--category", "rock", "--grid", GRID, "--no-assign", *flags]
                measure([options.isolith, *model, "--write", "blocks", "--out", "out"], folder)
                blocks = pd.read_csv(folder / "out/blocks.csv")
                places, ore = blocks[["x", "y", "z"]].to_numpy(), (blocks.category == "ore").to_numpy()
                wrong[row, column] += shape.wrong(places, ore) / len(SEEDS)
    rows = [[name, *(f"{share:.0%}" for share in row)] for name, row in zip(TRENDS, wrong, strict=True)]
    print_table(["Wrong volume over the body's", *SHAPES], rows)


def body_field(command: Path, folder: Path, points: Path, places: Array, flags: list[object]) -> Array:
    """Negative inside."""
    pd.DataFrame(places, columns=["x", "y", "z"]).to_csv(folder / "at.csv", index=False)
    model = ["model", "--surface-points", points, "--at", "at.csv", "--write", "blocks", "--out", "out"]
    measure([command, *model, *flags], folder)
    blocks = pd.read_csv(folder / "out/blocks.csv")
    return np.asarray(blocks.d_Body - blocks.d_Host)


def zero_crossings(lattice: Array, values: Array) -> Array:
    """Where the values change sign along the edges of a lattice of rows by columns of places."""
    found = []
    for places, field in ((lattice, values), (lattice.swapaxes(0, 1), values.T)):
        cut = (field[1:] < 0) != (field[:-1] < 0)
        share = field[:-1][cut] / (field[:-1][cut] - field[1:][cut])
        found.append(places[:-1][cut] + share[:, None] * (places[1:][cut] - places[:-1][cut]))
    return np.vstack(found)


class Sections:
    """The true outlines, and a lattice in the plane of each."""

    def __init__(self, data: Path) -> None:
        self.outlines, self.lattices = [], []
        for name, axis, length in (("Sections_EW.csv", 1, 298), ("Sections_NS.csv", 0, 398)):
            points = pd.read_csv(data / name, sep=";").to_numpy()[:, :3]
            along, z = np.meshgrid(np.arange(0, length + STEP, STEP), HEIGHTS)
            for level in np.unique(points[:, axis]):
                self.outlines.append(points[points[:, axis] == level])
                self.lattices.append(np.insert(np.dstack([along, z]), axis, level, axis=2))
        self.places = np.vstack([lattice.reshape(-1, 3) for lattice in self.lattices])

    def distances(self, field: Array) -> tuple[float, float]:
        """The mean from the true outlines to the modelled ones, and the other way, within each section."""
        to_model, to_truth = [], []
        for outline, lattice in zip(self.outlines, self.lattices, strict=True):
            values, field = np.split(field, [lattice.size // 3])
            modelled = zero_crossings(lattice, values.reshape(lattice.shape[:2]))
            to_model.append(cKDTree(modelled).query(outline)[0])
            to_truth.append(cKDTree(outline).query(modelled)[0])
        return float(np.concatenate(to_model).mean()), float(np.concatenate(to_truth).mean())


def single_anisotropies(points: pd.DataFrame) -> list[str]:
    """Along the principal axes of the measured normals, from a sphere to twice their ratios' logarithms."""
    normals = points[points.OrientX != -99999][["OrientX", "OrientY", "OrientZ"]].to_numpy()
    spreads, axes = np.linalg.eigh(normals.T @ normals)
    major, medium = axes[:, 0], axes[:, 1]
    angles = np.arctan2(*major[:2]), np.arcsin(major[2]), np.arctan2(medium[2], np.cross(major, medium)[2])
    turned = "{:.0f},{:.0f},{:.0f}".format(*np.degrees(angles))
    return ["{:.2f},{:.2f},{:.2f}; ".format(*(spreads[0] / spreads) ** (p / 2)) + turned for p in POWERS]


def stated(anisotropy: str, trend: str = "none") -> list[object]:
    return ["--blend-for", f"Body=lin({anisotropy}) | Host=lin({anisotropy})", "--trend-for", f"Body={trend}"]


def left_out_distance(command: Path, folder: Path, points: pd.DataFrame, flags: list[object]) -> float:
    """The mean from every third point to the surface through the others, from its cuts of three axes."""
    points.drop(points.index[::3]).to_csv(folder / "kept.csv", index=False)
    lines = points.to_numpy()[::3, None, None, :3] + np.eye(3)[:, None] * PROBE[:, None]
    field = body_field(command, folder, folder / "kept.csv", lines.reshape(-1, 3), flags)
    field = field.reshape(lines.shape[:3])
    before, after = field[..., :-1], field[..., 1:]
    with np.errstate(divide="ignore", invalid="ignore"):
        cuts = np.where((before < 0) != (after < 0), np.abs(PROBE[:-1] + before / (before - after)), np.inf)
        return float(np.minimum((cuts.min(axis=2) ** -2.0).sum(axis=1) ** -0.5, PROBE[-1]).mean())


def moureze(options: argparse.Namespace, folder: Path) -> None:
    data = options.shared / "data/moureze"
    file = data / "Moureze_Points.csv"
    if not file.exists():
        print("Moureze is absent.")
        return
    points, sections = pd.read_csv(file, sep=";"), Sections(data)

    def left_out(flags: list[object]) -> float:
        return left_out_distance(options.isolith, folder, points, flags)

    def row(name: str, flags: list[object]) -> list[str]:
        field = body_field(options.isolith, folder, file, sections.places, flags)
        return [name, *(f"{distance:.3f}" for distance in sections.distances(field))]

    singles = single_anisotropies(points)
    single = min(singles, key=lambda each: left_out(stated(each)))
    trend = min(LOCAL_TRENDS, key=lambda each: left_out(stated(single, each)))
    rows = [row(f"One anisotropy, {each}", stated(each)) for each in singles]
    rows.append(row(f"Chosen on left-out points: {trend}, fading to {single}", stated(single, trend)))
    rows += [row("No options", []), row("`--trend-from-data` alone", ["--trend-from-data"])]
    print_table(["Moureze, mean distance", "From the sections to the model", "From the model to them"], rows)


def run(options: argparse.Namespace, folder: Path) -> None:
    known_shapes(options, folder)
    moureze(options, folder)
