"""Tables of blocks as xarray's and PyVista's grids."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

AXES = ["x", "y", "z"]


class Grid(NamedTuple):
    counts: tuple[int, ...]
    origin: NDArray[np.float64]
    cell: NDArray[np.float64]
    rotation: float  # degrees clockwise

    @staticmethod
    def parse(text: str) -> "Grid":
        numbers = np.array([*text.split(","), 0], float)
        return Grid(tuple(map(int, numbers[:3])), numbers[3:6], numbers[6:9], float(numbers[9]))

    def directions(self) -> NDArray[np.float64]:
        """Each row is one of the grid's axes, in the world."""
        cos, sin = np.cos(np.radians(self.rotation)), np.sin(np.radians(self.rotation))
        return np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]])

    def places(self, corners: bool = False) -> NDArray[np.float64]:
        """Of the blocks' centres or their corners, over z, y and x."""
        steps = np.moveaxis(np.indices([count + corners for count in self.counts[::-1]])[::-1], 0, -1)
        found: NDArray[np.float64] = self.origin + ((steps - 0.5 * corners) * self.cell) @ self.directions()
        return found

    def spread(self, values: NDArray[Any], blocks: pd.DataFrame) -> NDArray[Any]:
        """Turns the last axis, of rows, into z, y and x. What a mask left out is NaN, "" or -1."""
        if len(blocks) < np.prod(self.counts):
            steps = np.rint((blocks[AXES].to_numpy() - self.origin) @ self.directions().T / self.cell).astype(
                int
            )
            absent = {"f": np.nan, "U": ""}.get(values.dtype.kind, -1)
            whole = np.full((*values.shape[:-1], int(np.prod(self.counts))), absent, values.dtype)
            whole[..., np.ravel_multi_index(tuple(steps.T[::-1]), self.counts[::-1])] = values
            values = whole
        return values.reshape(*values.shape[:-1], *self.counts[::-1])


def columns_of(blocks: pd.DataFrame, grid: Grid | None) -> dict[str, NDArray[Any]]:
    found = {}
    for name, column in blocks.drop(columns=AXES).items():
        numbers = pd.api.types.is_numeric_dtype(column)
        values = column.to_numpy(float) if numbers else np.array(column.fillna("").tolist(), str)
        found[name] = grid.spread(values, blocks) if grid else values
    return found


def to_xarray(blocks: pd.DataFrame, grid: Grid | None, realizations: NDArray[Any] | None, first: int) -> Any:
    import xarray

    places: dict[str, Any]
    if grid is None:
        over, places = ["point"], {axis: ("point", blocks[axis].to_numpy()) for axis in AXES}
    elif grid.rotation == 0:
        over = AXES[::-1]
        places = {
            axis: grid.origin[k] + grid.cell[k] * np.arange(grid.counts[k]) for k, axis in enumerate(AXES)
        }
    else:
        over, centres = ["z", "j", "i"], grid.places()
        places = {
            "x": (over[1:], centres[0, ..., 0]),
            "y": (over[1:], centres[0, ..., 1]),
            "z": centres[:, 0, 0, 2],
        }
    variables = {name: (over, values) for name, values in columns_of(blocks, grid).items()}
    if realizations is not None:
        variables["realizations"] = (
            ["realization", *over],
            grid.spread(realizations, blocks) if grid else realizations,
        )
        places["realization"] = first + np.arange(len(realizations))
    return xarray.Dataset(variables, places)


def to_pyvista(blocks: pd.DataFrame, grid: Grid | None) -> Any:
    import pyvista

    if grid is None:
        mesh = pyvista.PolyData(blocks[AXES].to_numpy(float))
    elif grid.rotation == 0:
        mesh = pyvista.ImageData(
            dimensions=np.add(grid.counts, 1), spacing=grid.cell, origin=grid.origin - grid.cell / 2
        )
    else:
        mesh = pyvista.StructuredGrid(*grid.places(corners=True).T)
    arrays = mesh.cell_data if grid else mesh.point_data
    for name, values in columns_of(blocks, grid).items():
        # VTK holds text and names only in ASCII.
        plain = (
            np.char.encode(values, "ascii", "backslashreplace").astype(str)
            if values.dtype.kind == "U"
            else values
        )
        arrays[name.encode("ascii", "backslashreplace").decode()] = plain.ravel()
    return mesh
