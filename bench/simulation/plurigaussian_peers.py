"""The speed case of facies.py in a peer's own Python: the peer's name, the grid's side, the realizations.

It prints the CPU time, which leaves out start-up and files.
"""

import importlib
import sys
import time
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
PROPORTIONS = [0.4, 0.35, 0.25]
RANGE = 30


def in_boitata(boitata: Any, places: Array, rocks: Array, side: int, count: int) -> None:
    model = boitata.Variogram([("spherical", 1.0, float(RANGE))])
    engine = boitata.Plurigaussian([model, model], proportions=PROPORTIONS, rule=(0, [0, (1, [1, 2])]))
    engine.fit(places, rocks.astype(int))
    engine.simulate(boitata.BlockModel((0, 0, 0), (1, 1, 1), (side,) * 3), n=count, seed=1)


def in_gstlearn(gl: Any, places: Array, rocks: Array, side: int, count: int) -> None:
    """With its default of 100 bands, and a unique neighbourhood."""
    gl.defineDefaultSpace(gl.ESpaceType.RN, 3)
    samples = gl.Db()
    for axis, name in enumerate("xyz"):
        samples[name] = places[:, axis]
    samples["rock"] = rocks + 1
    samples.setLocators(list("xyz"), gl.ELoc.X)
    samples.setLocator("rock", gl.ELoc.Z)
    grid = gl.DbGrid.create([side] * 3, [1.0] * 3, [0.5] * 3)
    models = [gl.Model.createFromParam(gl.ECov.SPHERICAL, RANGE, 1.0) for _ in range(2)]
    rule = gl.RuleProp.createFromRule(gl.Rule.createFromNames(["S", "F1", "T", "F2", "F3"]), PROPORTIONS)
    if gl.simpgs(samples, grid, rule, *models, gl.NeighUnique.create(), nbsimu=count):
        raise RuntimeError("simpgs failed")


if __name__ == "__main__":
    table = np.loadtxt("samples.csv", delimiter=",", skiprows=1)
    peer = importlib.import_module(sys.argv[1])
    start = time.process_time()
    {"boitata": in_boitata, "gstlearn": in_gstlearn}[sys.argv[1]](
        peer, table[:, :3], table[:, 3], int(sys.argv[2]), int(sys.argv[3])
    )
    print(time.process_time() - start)
