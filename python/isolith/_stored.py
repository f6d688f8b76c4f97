"""A fitted model on disk: its data, options and geology, from which it is fitted again with no search."""

import json
import os
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from isolith import _core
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


def write_model(folder: Path, model: Stored, copies: Mapping[str, FileCopy | None]) -> None:
    if folder.exists():
        raise _core.InputError(f"{folder} exists already; save the model under a new name.")
    options, tables, files = {}, {}, {}
    for name, value in model.keywords.items():
        flag = FLAGS[model.workflow][name]
        if name == "geology":
            tables[name], files["geology.toml"] = {"file": "geology.toml"}, value.encode()
        elif flag.kind != "path":
            options[name] = text_for(flag, value)
        elif isinstance(value, pd.DataFrame):
            tables[name], files[f"{name}.csv"] = {"frame": f"{name}.csv"}, csv_of(value)
        elif copy := copies[name]:
            file = name + Path(copy.name).suffix
            tables[name], files[file] = {"file": file, "sheet": copy.sheet}, copy.content
        else:
            raise _core.InputError(f"{name}: {value} is not a file, so it cannot be saved with the model.")
    record = {"format": FORMAT, "isolith": _core.version, "workflow": model.workflow, "options": options}
    files["model.json"] = json.dumps(record | {"tables": tables, "check": model.check}, indent=1).encode()
    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".isolith-", dir=folder.parent) as scratch:
        (whole := Path(scratch) / "model").mkdir()
        for name, content in files.items():
            (whole / name).write_bytes(content)
        whole.rename(folder)


def read_table(folder: Path, entry: Mapping[str, str]) -> Any:
    """Only the folder's own files are read. A frame's cells stay text, for the engine to read as before."""
    if "frame" not in entry:
        return folder / (Path(entry["file"]).name + entry.get("sheet", "").replace("/", ""))
    frame = pd.read_csv(folder / Path(entry["frame"]).name, dtype=str, keep_default_na=False)
    return frame.apply(lambda column: column.map(unguarded)).rename(columns=unguarded)


def read_model(folder: Path) -> Stored:
    file = folder / "model.json"
    try:
        record = json.loads(file.read_bytes())
        if record["format"] <= FORMAT:
            tables = {name: read_table(folder, entry) for name, entry in record["tables"].items()}
            return Stored(record["workflow"], record["options"] | tables, list(map(float, record["check"])))
    except (OSError, ValueError, LookupError, TypeError, AttributeError) as error:
        raise _core.InputError(f"{folder}: is not a saved model ({error}).") from None
    raise _core.InputError(
        f"{file}: has format {record['format']}, but Isolith {_core.version} reads up to format {FORMAT}; "
        "use a newer release."
    )
