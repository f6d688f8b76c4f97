"""Models faulted layers with GemPy or LoopStructural. Run by faults.py, in the peers' own Python.

The argument is the peer's name. It reads places.npy and surfaces.csv: `surface`, `kind` (cover, fault or bed,
youngest first), X, Y, Z, some poles, and a `value`, which is a bed's level or a fault's slip. It writes
units.npy: the number of the first cover or bed whose base is under each place. It prints the CPU time, which
leaves out start-up and files.
"""

import sys
from typing import Any

import numpy as np
import pandas as pd

from geology.thin_peers import POLE, XYZ, Array, timed


def with_gempy(gempy: Any, data: pd.DataFrame, box: Array, places: Array) -> Array:
    names = list(data.surface.unique())
    numbers = {name: number for number, name in enumerate(names)}
    poles = data.dropna(subset=POLE)
    frame = gempy.data.StructuralFrame.from_data_tables(
        gempy.data.SurfacePointsTable.from_arrays(
            *data[XYZ].to_numpy().T, names=data.surface.to_numpy(str), name_id_map=numbers
        ),
        gempy.data.OrientationsTable.from_arrays(
            *poles[XYZ + POLE].to_numpy().T, names=poles.surface.to_numpy(str), name_id_map=numbers
        ),
    )
    model = gempy.create_geomodel(extent=box.T.ravel(), resolution=[2, 2, 2], structural_frame=frame)
    model.interpolation_options.mesh_extraction = False
    kinds = data.groupby("surface").kind.first()
    groups = {name: [name] for name in names if kinds[name] != "bed"}
    gempy.map_stack_to_surfaces(model, groups | {"beds": [name for name in names if kinds[name] == "bed"]})
    if faults := [name for name in names if kinds[name] == "fault"]:
        gempy.set_is_fault(model, faults)
    gempy.set_custom_grid(model.grid, places)
    found = np.rint(gempy.compute_model(model).raw_arrays.custom).astype(int) - 1
    is_rock = [kinds.get(each.name) != "fault" for each in model.structural_frame.structural_elements]
    return np.asarray((np.cumsum(is_rock) - 1)[np.clip(found, 0, len(is_rock) - 1)])


def with_loopstructural(loop: Any, data: pd.DataFrame, box: Array, places: Array) -> Array:
    model = loop.GeologicalModel(*box)
    table = data.assign(
        feature_name=data.surface.where(data.kind != "bed", "beds"),
        val=data.value.where(data.kind == "bed", 0.0),
        coord=0,
    )
    model.data = pd.concat([table.drop(columns=POLE), table.dropna(subset=POLE).drop(columns="val")])
    covers = list(data.surface[data.kind == "cover"].unique())
    for name in covers:
        model.create_and_add_foliation(name)
    size = float(np.linalg.norm(box[1] - box[0]))
    for name, picks in data[data.kind == "fault"].groupby("surface", sort=False):
        pole = picks[POLE].dropna().to_numpy()[0]
        model.create_and_add_fault(
            name,
            picks.value.iloc[0],
            fault_normal_vector=pole,
            fault_slip_vector=[0, 0, 1] - pole * pole[2],
            fault_center=picks[XYZ].mean().to_numpy(),
            major_axis=size,
            intermediate_axis=size,
            minor_axis=size,
        )
    model.create_and_add_foliation("beds")
    levels = data.value[data.kind == "bed"].unique()
    units = (model.evaluate_feature_value("beds", places)[:, None] < levels).sum(1) + len(covers)
    for number, name in enumerate(covers):
        units[model.evaluate_feature_value(name, places) > 0] = number
    return np.asarray(units)


def main() -> None:
    fit = with_gempy if sys.argv[1] == "gempy" else with_loopstructural
    data, places = pd.read_csv("surfaces.csv"), np.load("places.npy")
    np.save("units.npy", timed(lambda peer, box: fit(peer, data, box, places), data, places))


if __name__ == "__main__":
    main()
