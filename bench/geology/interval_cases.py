"""Deposits with a known truth, as files for a model and as the true rock of each block."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from deposits import Array
from numpy.typing import NDArray
from scipy.spatial import ConvexHull

from geology.geologies import KINDS, Rng
from geology.thin import TABLES, load_generator

COUNTS = np.array([56, 50, 44])
Flags = NDArray[np.bool_]
# The corners of the blocks, and the kind of body that most of the rocks are.
STRUCTURES = {
    "veins": ([0, 0, 0], [480, 520, 340], "vein"),
    "seams": ([0, 0, 50], [2000, 2000, 250], "seam"),
    "faults": ([0, 0, 20], [920, 900, 420], "faulted bed"),
}
OTHER_BODIES = {"schist": "host", "mudstone": "host", "gravel": "cover", "cover": "cover"}
KIND_COUNT = len(KINDS) + len(STRUCTURES)


@dataclass(frozen=True)
class Case:
    folder: Path
    flags: list[str]  # the samples and the blocks
    bodies: dict[str, str]  # the kind of body that each drilled rock is
    truth: NDArray[np.str_]  # of each block
    hull: Flags  # the blocks among the samples


def blocks_in(low: Array, high: Array, origin: Array, samples: Array) -> tuple[str, Array, Flags]:
    """The flag for the blocks, their centres, and which are in the hull of the samples."""
    cell = (high - low) / COUNTS
    centres = low + (np.indices(COUNTS[::-1].tolist()).reshape(3, -1).T[:, ::-1] + 0.5) * cell
    faces = ConvexHull(samples).equations
    flag = "--grid=" + ",".join(map(str, [*COUNTS, *(origin + centres[0]), *cell]))
    return flag, centres, np.all(centres @ faces[:, :3].T + faces[:, 3] <= 0, axis=1)


def massive_case(kind: int, rng: Rng, shared: Path, folder: Path) -> Case:
    """It has 30 to 100 holes."""
    deposit = KINDS[kind](rng, int(rng.integers(30, 101)), shared)
    rocks = deposit.rock_at(deposit.points)
    table = np.c_[deposit.holes, deposit.points, rocks]
    np.savetxt(
        folder / "samples.csv", table, fmt="H%03d,%.3f,%.3f,%.3f,%d", header="hole,x,y,z,rock", comments=""
    )
    grid, centres, hull = blocks_in(np.zeros(3), deposit.extent, np.zeros(3), deposit.points)
    bodies = {str(rock): deposit.bodies[rock - 1] for rock in np.unique(rocks)}
    return Case(
        folder, ["samples.csv", "--category=rock", grid], bodies, deposit.rock_at(centres).astype(str), hull
    )


def structure_case(kind: str, rng: Rng, shared: Path, folder: Path) -> Case:
    """Half have their holes scattered over the same ground, and half have each sheet logged by its name."""
    generator = load_generator(shared)
    deposit = generator.KINDS[kind](rng)
    holes = deposit.holes
    if rng.random() < 0.5:
        holes = holes.assign(
            **{axis: rng.uniform(holes[axis].min(), holes[axis].max(), len(holes)) for axis in "xy"}
        )
    generator.write(replace(deposit, holes=holes, infill=deposit.infill[:1]), folder)
    ends = np.concatenate([generator.trace(hole, 1)[1][[0, -1]] for _, hole in holes.iterrows()])
    low, high, body = STRUCTURES[kind]
    grid, centres, hull = blocks_in(np.array(low), np.array(high), generator.ORIGIN, ends)
    column = "unit" if rng.random() < 0.5 else "rock"
    names = deposit.rock_of if column == "rock" else {}
    truth = np.array([names.get(unit, unit) for unit in deposit.unit(centres)])
    flags = [*TABLES, f"--category={column}", grid, *(["--faults=faults.csv"] if deposit.faults else [])]
    return Case(
        folder, flags, {str(rock): OTHER_BODIES.get(rock, body) for rock in np.unique(truth)}, truth, hull
    )


def case_of(seed: int, shared: Path, folder: Path) -> Case:
    """Seeds take the kinds in turn."""
    folder.mkdir(exist_ok=True)
    kind, rng = seed % KIND_COUNT, np.random.default_rng(seed)
    if kind < len(KINDS):
        return massive_case(kind, rng, shared, folder)
    return structure_case(list(STRUCTURES)[kind - len(KINDS)], rng, shared, folder)
