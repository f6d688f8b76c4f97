"""Runs a command of the engine from keywords."""

import hashlib
import inspect
import os
import warnings
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from isolith import _cluster, _core
from isolith._flags import flag_named, text_for
from isolith._listener import IsolithWarning, Listener
from isolith._tables import csv_of, frame_of

PROGRAM = Path(__file__).parent / "bin" / "isolith"


def with_columns(keywords: dict[str, Any]) -> dict[str, Any]:
    """`category` and `value` may be arrays, which then join the points."""
    for name in ("category", "value"):
        if np.ndim(column := keywords.get(name, "")) == 0:
            continue
        if isinstance(keywords.get("points"), str | os.PathLike | None):
            raise _core.InputError(
                f"{name}: an array goes with points that are an array or a frame; else name a column."
            )
        points = frame_of("points", keywords["points"])
        if np.shape(column) != (len(points),):
            raise _core.InputError(
                f"{name}: there are {len(points)} points, but its shape is {np.shape(column)}."
            )
        keywords |= {"points": points.assign(**{name: np.asarray(column)}), name: name}
    return keywords


def store_table(name: str, table: Any, folder: Path, made: list[Path]) -> Path:
    """Named by its content, so that an earlier run's inputs stay as they were. Adds what is new to `made`."""
    content = csv_of(frame_of(name, table))
    file = folder / f"{name}-{hashlib.sha256(content).hexdigest()[:12]}.csv"
    if not file.exists():
        made += [each for each in reversed(file.parents) if not each.exists()]
        folder.mkdir(parents=True, exist_ok=True)
        made += [partial := file.with_suffix(".partial"), file]
        partial.write_bytes(content)
        partial.replace(file)
    return file


def spreader(
    client: Any, threads: int
) -> Callable[[bytes, int, list[list[int]], Callable[[], None]], None] | None:
    def spread(folder: bytes, stage: int, ranges: list[list[int]], tick: Callable[[], None]) -> None:
        _cluster.spread(client, str(PROGRAM), os.fsdecode(folder), stage, ranges, threads, tick)

    return None if client is None else spread


def call(command: str, given: Mapping[str, Any], inputs: Path) -> str:
    """Gives what the command would print. Frames and arrays are written to the folder `inputs`."""
    keywords = with_columns({name: value for name, value in given.items() if value is not None})
    threads, client = int(keywords.pop("threads", 0)), keywords.pop("client", None)
    if not 0 <= threads <= 1024:
        raise _core.InputError("threads: must be at least 0 and at most 1024.")
    listener = Listener(keywords.pop("progress", None))
    flags = {name: flag_named(command, name) for name in keywords}
    made: list[Path] = []
    try:
        for name, value in keywords.items():
            if flags[name].kind == "path" and not isinstance(value, str | os.PathLike):
                keywords[name] = store_table(name, value, inputs, made)
                listener.frames[str(keywords[name])] = name
        texts = [
            (
                flag.name,
                os.fsencode(keywords[name] if flag.kind == "path" else text_for(flag, keywords[name])),
            )
            for name, flag in flags.items()
        ]
        printed = _core.run(command, texts, threads, listener, spreader(client, threads))
    except BaseException as error:
        for path in reversed(made):
            with suppress(OSError):
                path.rmdir() if path.is_dir() else path.unlink()
        if isinstance(error, _core.InputError):
            raise _core.InputError(listener.reworded(str(error))) from None
        raise
    finally:
        listener.close()
    for text in listener.warnings:
        warnings.warn(text, IsolithWarning, skip_to_caller())
    return printed


def skip_to_caller() -> int:
    """The stack level of the first frame outside the package, as seen from the function that calls this."""
    frame, level = inspect.currentframe(), 0
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    return level
