"""Frames and arrays as the columns or the CSV that the engine reads, and its CSV as frames."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from isolith._core import InputError

# The parameters whose arrays are places, and not a value for each block.
PLACES = {"points", "at", "topography", "boundary", "guide", "pit", "region", "pads"}
NAME_COLUMNS = {
    "category",
    "first",
    "second",
    "hole",
    "region",
    "next_category",
    "left_out",
    "file",
    "message",
}
GUARDED = re.compile(r"'+[=+\-@]")


def frame_of(name: str, table: Any) -> pd.DataFrame:
    if isinstance(table, pd.Series):
        table = table.to_frame(table.name or name)
    if isinstance(table, pd.DataFrame):
        indexed = [each for each in table.index.names if each is not None and each not in table.columns]
        return table.reset_index(level=indexed) if indexed else table
    if isinstance(table, Mapping) or np.asarray(table).dtype.names:
        return pd.DataFrame(table)
    array = np.asarray(table)
    if name in PLACES:
        if array.ndim != 2 or array.shape[1] not in (2, 3):
            raise InputError(
                f"{name}: an array needs a row of x, y and z for each place, not the shape {array.shape}."
            )
        return pd.DataFrame(array, columns=["x", "y", "z"][: array.shape[1]])
    if name != "training_image":
        return pd.DataFrame({name: array.ravel()})
    if array.ndim not in (2, 3):
        raise InputError(
            f"{name}: an array needs the axes y and x, or z, y and x, not the shape {array.shape}."
        )
    z, y, x = np.indices(array.reshape(-1, *array.shape[-2:]).shape).reshape(3, -1)
    return pd.DataFrame({"x": x, "y": y, "z": z, "category": array.ravel()})


def numbers_of(column: pd.Series) -> NDArray[np.float64] | None:
    """None for text, and for whole numbers that a double would round."""
    kind = column.dtype.kind
    if kind not in "biuf":
        return None
    numbers: NDArray[np.float64] = column.to_numpy(np.float64, na_value=np.nan)
    if kind == "f" and (size := getattr(column.dtype, "itemsize", 8)) < 8:
        # As they are printed and stored: 0.1, and not 0.10000000149.
        return numbers.astype(f"f{size}").astype(str).astype(np.float64)
    return None if kind != "f" and (np.abs(numbers) > 1e15).any() else numbers


def columns_of(frame: pd.DataFrame) -> list[tuple[str, Any]] | None:
    """None if a row has no number. It may be a title, units or a comment, which the reader of text knows."""
    columns: list[tuple[str, Any]] = []
    has_number = np.zeros(len(frame), bool)
    for name, column in frame.items():
        if (numbers := numbers_of(column)) is None:
            columns.append((str(name), column.astype(str).where(column.notna(), "").tolist()))
        else:
            columns.append((str(name), numbers))
            has_number |= ~np.isnan(numbers)
    return columns if has_number.all() else None


def unguarded(cell: Any) -> Any:
    return cell[1:] if isinstance(cell, str) and GUARDED.match(cell) else cell


def as_cell(cell: Any) -> Any:
    """Frames are kept beside the results, where a spreadsheet may open them."""
    if not isinstance(cell, str):
        return cell
    formula = re.match(r"[=+@]|-(?![\d.]+(e[+-]?\d+)?$)", cell, re.IGNORECASE)
    # The reader takes one apostrophe off what would otherwise be a formula, so guarded text gets another.
    return "'" + cell if formula or GUARDED.match(cell) else cell


def csv_of(frame: pd.DataFrame) -> bytes:
    plain = frame.copy()
    for place, kind in enumerate(frame.dtypes):
        if pd.api.types.is_bool_dtype(kind):
            plain.isetitem(place, frame.iloc[:, place].astype("Int8"))
        elif not pd.api.types.is_numeric_dtype(kind):
            plain.isetitem(place, frame.iloc[:, place].astype(object).map(as_cell))
    header = [as_cell(str(name)) for name in frame.columns]
    text: str = plain.to_csv(index=False, header=header, lineterminator="\n")
    return text.encode()


def read_frame(file: Path) -> pd.DataFrame:
    """Only an empty field is missing, so that a rock may be called NA or 007."""
    frame = pd.read_csv(
        file,
        keep_default_na=False,
        na_values=[""],
        dtype=dict.fromkeys(NAME_COLUMNS, str),
        float_precision="round_trip",
        low_memory=False,
    )
    for name, kind in frame.dtypes.items():
        if not pd.api.types.is_numeric_dtype(kind):
            names = frame[name].dropna().unique()
            if guards := {each: unguarded(each) for each in names if unguarded(each) != each}:
                frame[name] = frame[name].replace(guards)
    return frame.rename(columns=unguarded)
