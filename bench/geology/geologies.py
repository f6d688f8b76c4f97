"""Invented deposits of massive rocks, each a function from places to rocks, and their drillholes."""

import runpy
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from deposits import Array, generator
from numpy.typing import NDArray

Rocks = NDArray[np.int64]
Geology = Callable[[Array], Rocks]
Rng = np.random.Generator


@dataclass(frozen=True)
class Deposit:
    extent: Array
    rock_at: Geology  # rocks are numbered from 1
    bodies: list[str]  # the kind of body that each rock is
    holes: Rocks
    points: Array


def roughness(rng: Rng, wavelength: float, octaves: float = 3) -> Callable[[Array], Array]:
    """A field of unit variance, with weaker detail down to so many halvings of the wavelength."""
    frequency = 2 ** rng.uniform(0, octaves, 40)
    direction = rng.normal(size=(40, 3))
    waves = direction * (2 * np.pi * frequency / wavelength / np.linalg.norm(direction, axis=1))[:, None]
    amplitude = np.sqrt(2 / np.sum(frequency**-2.0)) / frequency
    phase = rng.uniform(0, 2 * np.pi, 40)
    return lambda p: np.asarray(np.cos(p @ waves.T + phase) @ amplitude)


def frame(azimuth: float, dip: float) -> Array:
    """Rows along the strike, down the dip and across a plane that dips towards the azimuth, in degrees."""
    a, d = np.radians([azimuth, dip])
    down = np.array([np.sin(a) * np.cos(d), np.cos(a) * np.cos(d), -np.sin(d)])
    strike = np.array([np.cos(a), -np.sin(a), 0])
    return np.array([strike, down, np.cross(strike, down)])


def drill(collars: Array, azimuths: Array, dips: Array, lengths: Array, step: float) -> tuple[Rocks, Array]:
    holes, points = [], []
    for hole, collar in enumerate(collars):
        depths = np.arange(step / 2, lengths[hole], step)
        points.append(collar + depths[:, None] * frame(azimuths[hole], dips[hole])[1])
        holes += [hole] * len(depths)
    return np.array(holes), np.concatenate(points)


def stock_and_lens(rng: Rng, count: int, shared: Path) -> Deposit:
    """The deposit of make_deposit.py: three beds, an intrusion and a lens."""
    made = runpy.run_path(str(generator(shared)))
    rock_at = made["make_geology"](rng)
    bodies = ["bed", "bed", "bed", "intrusion", "lens"]
    return Deposit(made["EXTENT"], rock_at, bodies, *made["drill"](rng, 60 * count, count))


def faulted_folds(rng: Rng, count: int, _: Path) -> Deposit:
    """Four folded beds, thrown by a fault, cut by a dyke, and eroded under a cover. Holes are scattered."""
    extent = np.array([1400.0, 1200.0, 560.0])
    across = frame(rng.uniform(0, 360), 0)[1]
    wavelength, height, phase = rng.uniform([700, 40, 0], [1400, 100, 2 * np.pi])
    warp, erosion, bend, swell = (roughness(rng, w) for w in (1400, 900, 1200, 600))
    tops = [(level, roughness(rng, 700)) for level in (370, 290, 170)]
    fault, dyke = (frame(rng.uniform(0, 360), rng.uniform(*dips))[2] for dips in ((55, 80), (50, 70)))
    on_fault, on_dyke = extent * rng.uniform(0.35, 0.65, (2, 3))
    throw = rng.uniform(40, 110)

    def rock_at(p: Array) -> Rocks:
        level = p[:, 2] + height * np.sin(2 * np.pi * (p @ across) / wavelength + phase) + 25 * warp(p)
        level += throw * (((p - on_fault) @ fault > 0) - 0.5)
        rocks = 2 + np.sum([level < top + 10 * wobble(p) for top, wobble in tops], axis=0)
        rocks[np.abs((p - on_dyke) @ dyke + 25 * bend(p)) < 32 + 9 * swell(p)] = 6
        rocks[p[:, 2] > 490 + 20 * erosion(p)] = 1
        return np.asarray(rocks)

    collars = np.c_[rng.uniform(0.08, 0.92, (count, 2)) * extent[:2], np.full(count, extent[2])]
    azimuths, dips, lengths = rng.uniform([0, 70, 380], [360, 90, 555], (count, 3)).T
    bodies = ["cover", "bed", "bed", "bed", "bed", "vein"]
    return Deposit(extent, rock_at, bodies, *drill(collars, azimuths, dips, lengths, 8))


def porphyry(rng: Rng, count: int, _: Path) -> Deposit:
    """Nested shells about a leaning stock, a breccia pipe and a leached cap. Holes cluster on the stock."""
    extent = np.array([1750.0, 1500.0, 980.0])
    centre = extent * rng.uniform([0.42, 0.42, 0.25], [0.58, 0.58, 0.4])
    axes = (
        frame(rng.uniform(0, 360), rng.uniform(0, 20))
        / rng.uniform([230, 170, 380], [300, 240, 480])[:, None]
    )
    shape, weathering, wall = (roughness(rng, w) for w in (1000, 700, 450))
    shells = [(radius, roughness(rng, 550)) for radius in (1.0, 1.45, 2.0)]
    on_pipe = centre + frame(rng.uniform(0, 360), 0)[1] * rng.uniform(150, 300)
    pipe = frame(rng.uniform(0, 360), rng.uniform(0, 25))[:2]

    def rock_at(p: Array) -> Rocks:
        radius = np.linalg.norm((p - centre) @ axes.T, axis=1) * (1 + 0.1 * shape(p))
        rocks = 1 + np.sum([radius > size + 0.08 * skin(p) for size, skin in shells], axis=0)
        rocks[np.linalg.norm((p - on_pipe) @ pipe.T, axis=1) < 85 + 0.05 * p[:, 2] + 18 * wall(p)] = 5
        rocks[p[:, 2] > 880 + 28 * weathering(p)] = 6
        return np.asarray(rocks)

    collars = np.c_[(0.05 + 0.9 * rng.beta(2.5, 2.5, (count, 2))) * extent[:2], np.full(count, extent[2])]
    azimuths, dips, lengths = rng.uniform([0, 62, 550], [360, 90, 970], (count, 3)).T
    bodies = ["intrusion", "shell", "shell", "host", "intrusion", "cover"]
    return Deposit(extent, rock_at, bodies, *drill(collars, azimuths, dips, lengths, 12))


def shear_zone(rng: Rng, count: int, _: Path) -> Deposit:
    """A steep vein that pinches out between two walls, and rough pods along it. Holes are on fences."""
    extent = np.array([700.0, 900.0, 420.0])
    axes = frame(rng.uniform(75, 105), rng.uniform(55, 80))
    bend, pinch, pods = roughness(rng, 900), roughness(rng, 500), roughness(rng, 420, 3.5)
    on_lens = rng.uniform([-120, -50, -110], [120, 50, -75])

    def rock_at(p: Array) -> Rocks:
        local = (p - extent / 2) @ axes.T
        local[:, 2] += 16 * bend(p)
        rocks = np.where(local[:, 2] > 0, 1, 2)
        rocks[(pods(local * [1, 1, 2.5]) > 0.9) & (local[:, 2] > 0)] = 3
        rocks[np.linalg.norm((local - on_lens) / [260, 150, 38], axis=1) < 1 + 0.2 * pinch(p[:, ::-1])] = 4
        rocks[np.abs(local[:, 2]) < 14 + 10 * pinch(p)] = 5
        return rocks

    fences = round(np.sqrt(count * 1.3))
    order = np.arange(count)
    east = 200 + 460 * (order // fences + rng.uniform(0.2, 0.8, count)) / np.ceil(count / fences)
    north = 60 + 780 * (order % fences) / (fences - 1) + rng.normal(0, 6, count)
    dips = rng.uniform(55, 65, count)
    lengths = np.minimum(rng.uniform(340, 460, count), (east - 5) / np.cos(np.radians(dips)))
    holes = drill(np.c_[east, north, np.full(count, extent[2])], rng.normal(270, 3, count), dips, lengths, 5)
    return Deposit(extent, rock_at, ["host", "host", "pods", "lens", "vein"], *holes)


def collars_over(rng: Rng, count: int, extent: Array) -> Array:
    """In half of the deposits on a grid, and in the others scattered."""
    if rng.random() < 0.5:
        side = round(np.sqrt(count))
        plan = (np.indices((side, side)).reshape(2, -1).T + rng.normal(0.5, 0.05, (side * side, 2))) / side
    else:
        plan = rng.random((count, 2))
    return np.asarray(np.c_[(0.1 + 0.8 * plan) * extent[:2], np.full(len(plan), extent[2])])


def vertical_holes(rng: Rng, count: int, extent: Array, step: float) -> tuple[Rocks, Array]:
    collars = collars_over(rng, count, extent)
    lengths = rng.uniform(0.75, 1, len(collars)) * extent[2]
    return drill(collars, np.zeros(len(collars)), np.full(len(collars), 90), lengths, step)


def channels(rng: Rng, count: int, _: Path) -> Deposit:
    """Winding channels of sand in mudstone, on an uneven basement. No hole may meet some of them."""
    extent = np.array([1600.0, 1600.0, 120.0])
    axes, floor = frame(rng.uniform(0, 360), 0), roughness(rng, 1500)
    each = rng.uniform([-700, 45, 90, 8, 700, 0], [700, 115, 200, 20, 1500, 2 * np.pi], (8, 6))

    def rock_at(p: Array) -> Rocks:
        along, across = ((p - extent / 2) @ axes[:2].T).T
        rocks = np.ones(len(p), np.int64)
        for middle, top, width, depth, wavelength, phase in each:
            off = (across - middle - 90 * np.sin(2 * np.pi * along / wavelength + phase)) / width
            rocks[(p[:, 2] < top) & (p[:, 2] > top - depth * (1 - off**2))] = 2
        rocks[p[:, 2] < 28 + 7 * floor(p * [1, 1, 0])] = 3
        return rocks

    return Deposit(extent, rock_at, ["host", "channel", "bed"], *vertical_holes(rng, count, extent, 1.5))


def laterite(rng: Rng, count: int, _: Path) -> Deposit:
    """A weathering profile with rough horizons, whose cap is worn through in places."""
    extent = np.array([900.0, 900.0, 70.0])
    horizons = [(mean, spread, roughness(rng, 900, 5)) for mean, spread in ((4, 4), (14, 5), (16, 7))]

    def rock_at(p: Array) -> Rocks:
        thicknesses = [
            np.maximum(mean + spread * swell(p * [1, 1, 0]), 0) for mean, spread, swell in horizons
        ]
        return np.asarray(1 + np.sum(extent[2] - p[:, 2] > np.cumsum(thicknesses, axis=0), axis=0))

    return Deposit(extent, rock_at, ["cover", "bed", "bed", "host"], *vertical_holes(rng, count, extent, 1))


KINDS = [stock_and_lens, faulted_folds, porphyry, shear_zone, channels, laterite]
