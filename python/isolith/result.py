"""A folder of results, as frames, arrays and meshes."""

import base64
import html
import json
import os
import shutil
import tempfile
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from isolith import _core, _grids
from isolith._call import call
from isolith._inputs import Inputs
from isolith._tables import read_frame


class Solid(NamedTuple):
    """A closed surface, or a fault's open one.

    Each triangle has three rows of the vertices, anticlockwise as seen from outside or the hanging wall.
    """

    vertices: NDArray[np.float64]
    triangles: NDArray[np.int64]

    def to_pyvista(self) -> Any:
        import pyvista

        return pyvista.PolyData.from_regular_faces(self.vertices, self.triangles)


def read_solid(file: Path) -> Solid:
    lines = file.read_text(encoding="utf-8", errors="replace").splitlines()
    vertices, faces = ([line[2:] for line in lines if line.startswith(mark)] for mark in ("v ", "f "))
    return Solid(np.loadtxt(vertices, ndmin=2), np.loadtxt(faces, np.int64, ndmin=2) - 1)


def fault_frame(described: dict[str, Any]) -> pd.DataFrame:
    """The `faults` of a summary, with a row for each."""
    numbers = ["slip", "slip_error", "throw", "dip", "dip_direction", "rake"]
    columns = [*numbers, "movement", "slip_source", "ends_on"]
    frame = pd.DataFrame(list(described.values()), pd.Index(described, name="fault"), columns)
    return frame.astype(dict.fromkeys(numbers, float))


class Result:
    """What a workflow wrote. `Result(folder)` opens the results of an earlier run, the command's too.

    Without `out` the folder is temporary and goes with this object; `save` keeps it. A result can stand
    wherever a folder of results is asked for. Categories are always text.

    Attributes:
        summary: summary.json: the figures, the parameters as finally chosen, the notes and the warnings.
        text: The tables that the command prints.
    """

    def __init__(self, folder: str | os.PathLike[str], text: str = "", inputs: Inputs | None = None) -> None:
        self._folder, self.text, self._inputs = Path(folder).absolute(), text, inputs
        file = self._folder / "summary.json"
        try:
            self.summary: dict[str, Any] = json.loads(file.read_bytes())
            newer = self.summary["format"] > _core.summary_format
        except (OSError, ValueError, LookupError, TypeError) as error:
            raise _core.InputError(f"{file}: is not the summary of a run ({error}).") from None
        if newer:
            raise _core.InputError(
                f"{file}: has format {self.summary['format']}, but Isolith {_core.version} reads up to "
                f"format {_core.summary_format}; use a newer release."
            )

    @property
    def folder(self) -> Path:
        """Where the files are. Frames that are still only in memory join them, so that study.json replays."""
        if self._inputs:
            self._inputs.store()
        return self._folder

    def __fspath__(self) -> str:
        return str(self.folder)

    def _file(self, name: str) -> Path:
        if name not in self.summary["files"]:
            raise _core.InputError(f"this run wrote no {name}, only {', '.join(self.summary['files'])}.")
        return self._folder / name

    @property
    def categories(self) -> list[str]:
        """In the order of the numbers in `realizations`."""
        return list(self.summary.get("categories", []))

    @property
    def volumes(self) -> pd.DataFrame:
        """A row for each category, with its `estimate` and, from realizations, `p10`, `p50` and `p90`."""
        return pd.DataFrame.from_dict(self.summary.get("volumes", {}), orient="index")

    @property
    def realizations(self) -> NDArray[Any]:
        """Realizations by targets, mapped from the disk: values, or indices into `categories`."""
        mapped: NDArray[Any] = np.load(self._file("realizations.npy"), mmap_mode="r")
        return mapped

    def _meshes(self, key: str) -> dict[str, Solid]:
        described = self.summary.get(key, {}).items()
        return {name: read_solid(self._file(each["file"])) for name, each in described if "file" in each}

    @cached_property
    def solids(self) -> dict[str, Solid]:
        """By category."""
        return self._meshes("solids")

    @property
    def faults(self) -> pd.DataFrame:
        """A row for each fault, youngest first: its maximum `slip`, `dip`, `dip_direction` and more."""
        return fault_frame(self.summary.get("faults", {}))

    @cached_property
    def fault_surfaces(self) -> dict[str, Solid]:
        """By name."""
        return self._meshes("faults")

    @property
    def resources(self) -> pd.DataFrame:
        """The statement: tonnes, grades and metal for each domain, class and cut-off."""
        return self.table("resources")

    @property
    def totals(self) -> pd.DataFrame:
        """The same over all domains, with Measured and Indicated also together."""
        return self.table("totals")

    def table(self, name: str) -> pd.DataFrame:
        """Any of the CSV files, such as "volumes" or "sub_blocks"."""
        return read_frame(self._file(name.removesuffix(".csv") + ".csv"))

    def to_pandas(self) -> pd.DataFrame:
        """The main table: for most workflows, a row for each block or point."""
        tables = [name for name in self.summary["files"] if name.endswith(".csv") and "/" not in name]
        main = [name for name in ("blocks.csv", "resources.csv") if name in tables]
        return self.table([*main, *tables, "blocks.csv"][0])

    @cached_property
    def blocks(self) -> pd.DataFrame:
        """`to_pandas()`, read once."""
        return self.to_pandas()

    @cached_property
    def whole_blocks(self) -> pd.DataFrame:
        """`blocks`, with one row for each block where an estimate has one for each domain's part.

        The category is that of the largest part, the tonnes are summed, and the grades are diluted.
        """
        if "x" not in self.blocks:
            raise _core.InputError(f"this run of {self.summary['command']} has no blocks or points.")
        if "block_share" not in self.blocks or self._grid() is None:
            return self.blocks
        with tempfile.TemporaryDirectory(prefix="isolith-") as scratch:
            out = Path(scratch) / "blocks.csv"
            call("convert", {"file": self._folder, "out": out, "progress": False}, Inputs(Path(scratch)))
            return read_frame(out).rename(columns={"X": "x", "Y": "y", "Z": "z"})

    def _grid(self) -> _grids.Grid | None:
        text = self.summary.get("comparison", self.summary.get("realizations", {})).get("grid")
        text = text or self.summary["parameters"].get("grid")
        return _grids.Grid.parse(text) if text else None

    def to_xarray(self) -> Any:
        """A Dataset over z, y and x, or over `point`, with the realizations if there are any."""
        stored = self.realizations if "realizations.npy" in self.summary["files"] else None
        first = self.summary.get("realizations", {}).get("first", 0)
        return _grids.to_xarray(self.whole_blocks, self._grid(), stored, first).assign_attrs(
            categories=self.categories
        )

    def to_pyvista(self) -> Any:
        """A grid with a value for each cell, or else points. For the solids, see `Solid.to_pyvista`."""
        return _grids.to_pyvista(self.whole_blocks, self._grid())

    def save(self, folder: str | os.PathLike[str]) -> "Result":
        """Copies the files to a folder that does not exist yet."""
        return Result(shutil.copytree(self.folder, Path(folder)), self.text)

    def __repr__(self) -> str:
        return f"<isolith {self.summary['command']} in {self._folder}>\n{self.text}".rstrip()

    def _repr_html_(self) -> str:
        parts = [f"<b>Isolith {html.escape(self.summary['command'])}</b>"]
        parts.append(f"<pre>{html.escape(self.text)}</pre>" if self.text else self.volumes.to_html())
        parts += [f"<p>Warning: {html.escape(text)}</p>" for text in self.summary["warnings"]]
        for name in [name for name in self.summary["files"] if name.endswith(".png")][:4]:
            picture = base64.b64encode(self._file(name).read_bytes()).decode()
            parts.append(f'<img width="440" alt="{html.escape(name)}" src="data:image/png;base64,{picture}">')
        return "\n".join(parts)
