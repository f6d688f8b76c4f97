"""Runs a command of the engine from keywords."""

import inspect
import os
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from isolith import _cluster, _core
from isolith._flags import Flag, flag_named, text_for
from isolith._inputs import Inputs
from isolith._listener import IsolithWarning, Listener, Progress
from isolith._tables import frame_of

PROGRAM = Path(__file__).parent / "bin" / ("isolith.exe" if os.name == "nt" else "isolith")
# These take the text of a file as well as its name.
TOML_KEYWORDS = {"geology", "settings"}


def with_columns(keywords: dict[str, Any]) -> dict[str, Any]:
    """`category` and `value` may be arrays, which then join the points.

    A list of text names several values.
    """
    for name in ("category", "value"):
        if np.ndim(column := keywords.get(name, "")) == 0:
            continue
        if name == "value" and all(isinstance(each, str) for each in column):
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


def tables_in(value: Any) -> list[Any]:
    """The tables of a keyword that takes one or a list of them. A list of rows is one table."""
    several = isinstance(value, list | tuple) and all(
        isinstance(each, str | os.PathLike | Mapping) or np.ndim(each) == 2 for each in value
    )
    return list(value) if several else [value]


def kind_for(flag: Flag, value: Any) -> str:
    """A table that may come in several parts is a list of paths only if a list is given."""
    if flag.kind != "parts":
        return flag.kind
    return "path" if (tables := tables_in(value)) and tables[0] is value else "paths"


def spreader(
    client: Any, threads: int
) -> Callable[[bytes, int, list[list[int]], Callable[[], None]], None] | None:
    def spread(folder: bytes, stage: int, ranges: list[list[int]], tick: Callable[[], None]) -> None:
        _cluster.spread(client, str(PROGRAM), os.fsdecode(folder), stage, ranges, threads, tick)

    return None if client is None else spread


def flag_texts(command: str, keywords: Mapping[str, Any], inputs: Inputs) -> list[tuple[str, bytes]]:
    """Each keyword as its flag and that flag's text. Frames and arrays join the `inputs`."""
    texts = []
    for name, value in keywords.items():
        flag = flag_named(command, name)
        if (kind := kind_for(flag, value)) == "paths":
            value = "\n".join(
                os.fsdecode(each if isinstance(each, str | os.PathLike) else inputs.add(name, each, number))
                for number, each in enumerate(tables_in(value), 1)
            )
        elif kind != "path":
            value = text_for(flag, value)
        elif name in TOML_KEYWORDS and isinstance(value, str) and "=" in value and not os.path.exists(value):
            value = inputs.add_toml(name, value)
        elif not isinstance(value, str | os.PathLike):
            value = inputs.add(name, value)
        texts.append((flag.name, os.fsencode(value)))
    return texts


def thread_count(threads: int | None) -> int:
    if not 0 <= int(threads or 0) <= 1024:
        raise _core.InputError("threads: must be at least 0 and at most 1024.")
    return int(threads or 0)


@contextmanager
def listening(progress: Progress, inputs: Inputs) -> Iterator[Listener]:
    """Around a run, whose errors and warnings it gives in Python's terms."""
    listener = Listener(progress, inputs.keywords)
    try:
        with inputs.in_use():
            yield listener
    except _core.InputError as error:
        raise _core.InputError(listener.reworded(str(error))) from None
    finally:
        listener.close()
    for text in listener.warnings:
        warnings.warn(text, IsolithWarning, skip_to_caller())


def call(command: str, given: Mapping[str, Any], inputs: Inputs) -> str:
    """Gives what the command would print."""
    keywords = with_columns({name: value for name, value in given.items() if value is not None})
    threads, client = thread_count(keywords.pop("threads", 0)), keywords.pop("client", None)
    inputs.kept |= client is not None
    with listening(keywords.pop("progress", None), inputs) as listener:
        texts = flag_texts(command, keywords, inputs)
        return _core.run(command, texts, threads, listener, spreader(client, threads))


def skip_to_caller() -> int:
    """The stack level of the first frame outside the package, as seen from the function that calls this."""
    frame, level = inspect.currentframe(), 0
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] in (__package__, "contextlib"):
        frame, level = frame.f_back, level + 1
    return level
