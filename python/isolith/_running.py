"""How a workflow is run, by what it writes: a folder of results, a table, or another file."""

import json
import shutil
import tempfile
import weakref
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, TypeVar, Unpack

import pandas as pd

from isolith import options
from isolith._call import call
from isolith._core import InputError
from isolith._flags import keyword_help
from isolith._inputs import Inputs
from isolith._kinds import File
from isolith._tables import read_frame
from isolith.result import Result

Workflow = TypeVar("Workflow", bound=Callable[..., object])


def _documented(workflow: Workflow) -> Workflow:
    workflow.__doc__ = (workflow.__doc__ or "").rstrip() + keyword_help(workflow.__name__)
    return workflow


def _study(command: str, keywords: Mapping[str, Any], **tables: Any) -> Result:
    if (out := keywords.get("out")) is not None:
        return Result(out, call(command, {**keywords, **tables}, Inputs(Path(out) / "inputs", kept=True)))
    scratch = Path(tempfile.mkdtemp(prefix="isolith-"))
    try:
        inputs = Inputs((out := scratch / "results") / "inputs")
        result = Result(out, call(command, {**keywords, **tables, "out": out}, inputs), inputs)
    except BaseException:
        shutil.rmtree(scratch, ignore_errors=True)
        raise
    weakref.finalize(result, shutil.rmtree, scratch, ignore_errors=True)
    return result


def _table(command: str, keywords: Mapping[str, Any], **tables: Any) -> pd.DataFrame:
    with tempfile.TemporaryDirectory(prefix="isolith-") as scratch:
        out = Path(keywords.get("out") or Path(scratch) / "table.csv")
        try:
            call(command, {**keywords, **tables, "out": out}, Inputs(Path(scratch)))
        except InputError as error:
            # The check has listed them, which is its result.
            if command != "check" or not str(error).startswith("the tables have"):
                raise
        return read_frame(out)


def _file(command: str, keywords: Mapping[str, Any], **tables: Any) -> None:
    with tempfile.TemporaryDirectory(prefix="isolith-") as scratch:
        call(command, {**keywords, **tables}, Inputs(Path(scratch)))


@_documented
def run(file: File, **keywords: Unpack[options.Run]) -> Result:
    """Replays the study.json of an earlier run, into its own folder or into `out`."""
    if Path(file).suffix != ".json":
        raise InputError(f"{file} is not a study.json. The isolith command runs command files and scripts.")
    text = call("run", {**keywords, "file": file}, Inputs(Path()))
    own = Path(file).resolve().parent / json.loads(Path(file).read_bytes())["study"].get("out", ".")
    return Result(keywords.get("out") or own, text)
