"""A fitted model on disk: its data, options and geology, from which it is fitted again with no search."""

import json
import os
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from isolith import _core
from isolith._call import kind_for
from isolith._flags import FLAGS, text_for
from isolith._tables import csv_of, unguarded

# It is raised when an earlier release would misread the folder.
FORMAT = 1


class FileCopy(NamedTuple):
    """An input file as it was when the model was fitted."""

    name: str
    sheet: str  # "#Collars", or empty
    content: bytes

    @staticmethod
    def of(path: str) -> "FileCopy | None":
        """None for a folder or a pipe."""
        for end in [len(path), *(at for at, letter in enumerate(path) if letter == "#")]:
            if os.path.isfile(path[:end]):
                return FileCopy(os.path.basename(path[:end]), path[end:], Path(path[:end]).read_bytes())
        return None


class Stored(NamedTuple):
    workflow: str
    keywords: dict[str, Any]
    check: list[float]  # the model's values at a few places


Copies = Mapping[str, list[FileCopy | None]]  # for each keyword that has files, an entry for each table


def table_entry(name: str, table: Any, copy: FileCopy | None, files: dict[str, bytes]) -> dict[str, str]:
    """Adds a table to the `files`, and says how to read it."""
    if isinstance(table, pd.DataFrame):
        files[f"{name}.csv"] = csv_of(table)
        return {"frame": f"{name}.csv"}
    if not copy:
        raise _core.InputError(f"{name}: {table} is not a file, so it cannot be saved with the model.")
    files[file := name + Path(copy.name).suffix] = copy.content
    return {"file": file, "sheet": copy.sheet}


def write_model(folder: Path, model: Stored, copies: Copies) -> None:
    if folder.exists():
        raise _core.InputError(f"{folder} exists already; save the model under a new name.")
    options, files = {}, {}
    tables: dict[str, Any] = {}
    for name, value in model.keywords.items():
        flag = FLAGS[model.workflow][name]
        if name == "geology":
            tables[name], files["geology.toml"] = {"file": "geology.toml"}, value.encode()
        elif kind_for(flag, value) == "paths":
            # Each has a folder, so that a file keeps its name, which may be that of its fault.
            tables[name] = []
            for number, (table, copy) in enumerate(zip(value, copies[name], strict=True), 1):
                own: dict[str, bytes] = {}
                tables[name].append(table_entry(Path(copy.name).stem if copy else name, table, copy, own))
                files |= {f"{name}-{number}/{file}": content for file, content in own.items()}
        elif kind_for(flag, value) == "path":
            tables[name] = table_entry(name, value, copies[name][0], files)
        else:
            options[name] = text_for(flag, value)
    record = {"format": FORMAT, "isolith": _core.version, "workflow": model.workflow, "options": options}
    files["model.json"] = json.dumps(record | {"tables": tables, "check": model.check}, indent=1).encode()
    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".isolith-", dir=folder.parent) as scratch:
        (whole := Path(scratch) / "model").mkdir()
        for name, content in files.items():
            (whole / name).parent.mkdir(exist_ok=True)
            (whole / name).write_bytes(content)
        whole.rename(folder)


def read_table(folder: Path, entry: Mapping[str, str]) -> Any:
    """Only the folder's own files are read. A frame's cells stay text, for the engine to read as before."""
    if "frame" not in entry:
        return folder / (Path(entry["file"]).name + entry.get("sheet", "").replace("/", ""))
    frame = pd.read_csv(folder / Path(entry["frame"]).name, dtype=str, keep_default_na=False)
    return frame.apply(lambda column: column.map(unguarded)).rename(columns=unguarded)


def read_tables(folder: Path, name: str, entry: Any) -> Any:
    if not isinstance(entry, list):
        return read_table(folder, entry)
    return [read_table(folder / f"{Path(name).name}-{number}", each) for number, each in enumerate(entry, 1)]


def read_model(folder: Path) -> Stored:
    file = folder / "model.json"
    try:
        record = json.loads(file.read_bytes())
        if record["format"] <= FORMAT:
            tables = {name: read_tables(folder, name, entry) for name, entry in record["tables"].items()}
            return Stored(record["workflow"], record["options"] | tables, list(map(float, record["check"])))
    except (OSError, ValueError, LookupError, TypeError, AttributeError) as error:
        raise _core.InputError(f"{folder}: is not a saved model ({error}).") from None
    raise _core.InputError(
        f"{file}: has format {record['format']}, but Isolith {_core.version} reads up to format {FORMAT}; "
        "use a newer release."
    )
