"""Invented skewed grades in drillholes and blocks, whose variogram is known."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
SIZE = np.array([400.0, 400.0, 200.0])


@dataclass(frozen=True)
class GradeCase:
    """The logarithm of the grade is normal, with a nugget and spherical structures of one shape."""

    name: str
    ranges: tuple[float, float, float]
    angles: tuple[float, float, float] = (0, 0, 0)
    structures: tuple[tuple[float, float], ...] = ((0.3, 0.25), (0.5, 1))  # sill, and share of the ranges
    sigma: float = 1  # of the logarithm
    holes: int = 49
    dip: float = 90  # of the holes, which point east
    composite: float = 4


CASES = [
    GradeCase("isotropic", (150, 150, 150), dip=60),
    GradeCase("dipping lode", (240, 120, 50), (30, -20, 50), dip=60),
    GradeCase("steep shoot", (260, 110, 70), (120, -60, 0), sigma=1.3),
    GradeCase("layered", (250, 160, 20), (60, 0, 0), ((0.9, 1),), sigma=0.7, composite=2),
    GradeCase("few holes", (240, 120, 60), (150, -30, 20), holes=12, dip=70),
    GradeCase("range below the spacing", (45, 45, 45), dip=60),
    GradeCase("nuggety", (220, 130, 60), (80, -10, -40), ((0.2, 0.2), (0.35, 1)), sigma=1.3, dip=60),
]


def axes_of(angles: tuple[float, float, float]) -> Array:
    (sa, sd, sr), (ca, cd, cr) = np.sin(np.radians(angles)), np.cos(np.radians(angles))
    return np.array(
        [
            [sa * cd, ca * cd, sd],
            [-ca * cr - sa * sd * sr, sa * cr - ca * sd * sr, cd * sr],
            [ca * sr - sa * sd * cr, -sa * sr - ca * sd * cr, cd * cr],
        ]
    )


def spherical_field(places: Array, rng: np.random.Generator, lines: int = 200) -> Array:
    """Turning bands: ramps of unit length and random sign have the spherical covariance of range 1."""
    # The lines are evenly spread, since random ones would give the field an anisotropy of their own.
    up, turn = (np.arange(lines) + 0.5) / lines, np.arange(lines) * np.pi * (3 - np.sqrt(5))
    directions = np.c_[np.sqrt(1 - up**2) * np.cos(turn), np.sqrt(1 - up**2) * np.sin(turn), up]
    along = places @ np.linalg.qr(rng.normal(size=(3, 3)))[0] @ directions.T + rng.random(lines)
    cells = np.floor(along).astype(int)
    signs = rng.choice([-1.0, 1.0], (np.ptp(cells) + 1, lines))
    ramps = signs[cells - cells.min(), np.arange(lines)] * (along - cells - 0.5)
    return np.asarray(ramps.sum(axis=1) * np.sqrt(12 / lines))


def invent(case: GradeCase, seed: int) -> tuple[Array, Array]:
    """Composites as hole, x, y, z, grade, and 10 m blocks among them as x, y, z, grade."""
    rng = np.random.default_rng(seed)
    side = int(np.ceil(np.sqrt(case.holes)))
    nodes = rng.permutation(side * side)[: case.holes]
    collars = (np.c_[nodes % side, nodes // side] + rng.uniform(0.2, 0.8, (case.holes, 2))) * SIZE[:2] / side
    down = np.array([np.cos(np.radians(case.dip)), 0, -np.sin(np.radians(case.dip))])
    depths = np.arange(case.composite / 2, SIZE[2], case.composite)
    points = np.concatenate([np.r_[collar, 0] + depths[:, None] * down for collar in collars])
    centres = np.c_[rng.random((600, 2)) * SIZE[:2], np.zeros(600)] + rng.random((600, 1)) * SIZE[2] * down
    corners = np.array([[x, y, z] for x in (-2.5, 2.5) for y in (-2.5, 2.5) for z in (-2.5, 2.5)])
    places = np.r_[points, (centres[:, None] + corners).reshape(-1, 3)] @ axes_of(case.angles).T / case.ranges
    scores = sum(np.sqrt(sill) * spherical_field(places / share, rng) for sill, share in case.structures)
    nugget = 1 - sum(sill for sill, _ in case.structures)
    grades = np.exp(case.sigma * np.asarray(scores))
    noise = np.exp(case.sigma * np.sqrt(nugget) * rng.normal(size=len(points)))
    blocks = grades[len(points) :].reshape(-1, 8).mean(axis=1) * np.exp(case.sigma**2 * nugget / 2)
    holes = np.repeat(np.arange(case.holes), len(depths))
    return np.c_[holes, points, grades[: len(points)] * noise], np.c_[centres, blocks]


def true_variogram(case: GradeCase) -> str:
    """The grades' own variogram, over their variance, as a sum of spherical structures."""

    def spherical(r: Array) -> Array:
        return np.where(r < 1, 1 - 1.5 * r + 0.5 * r**3, 0)

    distances = np.linspace(0, 1, 200)
    correlation = sum(sill * spherical(distances / share) for sill, share in case.structures)
    curve = np.expm1(case.sigma**2 * np.asarray(correlation)) / np.expm1(case.sigma**2)
    shares = sorted({share * part for _, share in case.structures for part in (0.5, 1)})
    sills = np.linalg.lstsq(np.array([spherical(distances / s) for s in shares]).T, curve, rcond=None)[0]
    angles = ",".join(map(str, case.angles))
    terms = [
        f"{sill:.4f} sph({','.join(f'{share * r:g}' for r in case.ranges)}; {angles})"
        for sill, share in zip(sills, shares, strict=True)
        if sill > 1e-4
    ]
    return " + ".join([f"{1 - curve[0]:.4f} nug", *terms])
