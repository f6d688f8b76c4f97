"""Fits the walls of thin bodies with GemPy or LoopStructural. Run by thin.py, in the peers' own Python.

The argument is the peer's name. It reads walls.csv and places.npy, and writes above.npz: for each wall, a
value at each place that is positive above it. It prints the CPU time, which leaves out start-up and files.

Each wall has a field of its own. With one field for both walls of a body, the thickness error of either peer
is about twice as large. A mesh of three times the default size takes LoopStructural five times as long, and
is no more accurate.
"""

import importlib
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Array = NDArray[np.float64]
XYZ, POLE = ["X", "Y", "Z"], ["nx", "ny", "nz"]


def with_gempy(gempy: Any, wall: pd.DataFrame, box: Array, places: Array) -> Array:
    points = gempy.data.SurfacePointsTable.from_arrays(*wall[XYZ].to_numpy().T, names="wall")
    poles = gempy.data.OrientationsTable.from_arrays(*wall[XYZ + POLE].dropna().to_numpy().T, names="wall")
    frame = gempy.data.StructuralFrame.from_data_tables(points, poles)
    model = gempy.create_geomodel(extent=box.T.ravel(), resolution=[2, 2, 2], structural_frame=frame)
    model.interpolation_options.mesh_extraction = False
    gempy.set_custom_grid(model.grid, np.vstack([places, wall[XYZ]]))
    field = gempy.compute_model(model).octrees_output[0].last_output_center
    values = field.exported_fields.scalar_field[field.grid.custom_grid_slice]
    return np.asarray(values[: len(places)] - np.median(values[len(places) :]))


def with_loopstructural(loop: Any, wall: pd.DataFrame, box: Array, places: Array) -> Array:
    model = loop.GeologicalModel(*box)
    model.data = pd.concat([wall[XYZ].assign(val=0.0), wall[XYZ + POLE].dropna()]).assign(feature_name="wall")
    model.create_and_add_foliation("wall")
    return np.asarray(model.evaluate_feature_value("wall", places))


def timed(fit: Callable[[Any, Array], Any], data: pd.DataFrame, places: Array) -> Any:
    """Calls `fit` with the named peer and a box round everything, and prints its CPU time."""
    peer, everywhere = importlib.import_module(sys.argv[1]), np.vstack([places, data[XYZ]])
    start = time.process_time()
    found = fit(peer, np.array([everywhere.min(0) - 1, everywhere.max(0) + 1]))
    print("CPU seconds", time.process_time() - start)
    return found


def main() -> None:
    fit = with_gempy if sys.argv[1] == "gempy" else with_loopstructural
    contacts, places = pd.read_csv("walls.csv"), np.load("places.npy")

    def fit_all(peer: Any, box: Array) -> dict[str, Array]:
        return {name: fit(peer, wall, box, places) for name, wall in contacts.groupby("wall")}

    np.savez("above.npz", **timed(fit_all, contacts, places))


if __name__ == "__main__":
    main()
