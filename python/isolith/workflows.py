"""The workflows. A table is a file's name, a frame, or an array."""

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
from isolith._kinds import File, Table
from isolith._tables import read_frame
from isolith.result import Result

Workflow = TypeVar("Workflow", bound=Callable[..., object])


def _documented(workflow: Workflow) -> Workflow:
    workflow.__doc__ = (workflow.__doc__ or "").rstrip() + keyword_help(workflow.__name__)
    return workflow


def _study(command: str, keywords: Mapping[str, Any], **tables: Any) -> Result:
    if (out := keywords.get("out")) is not None:
        return Result(out, call(command, {**keywords, **tables}, Path(out) / "inputs"))
    scratch = Path(tempfile.mkdtemp(prefix="isolith-"))
    try:
        result = _study(command, {**keywords, "out": scratch / "results"}, **tables)
    except BaseException:
        shutil.rmtree(scratch, ignore_errors=True)
        raise
    weakref.finalize(result, shutil.rmtree, scratch, ignore_errors=True)
    return result


def _table(command: str, keywords: Mapping[str, Any], **tables: Any) -> pd.DataFrame:
    with tempfile.TemporaryDirectory(prefix="isolith-") as scratch:
        out = Path(keywords.get("out") or Path(scratch) / "table.csv")
        try:
            call(command, {**keywords, **tables, "out": out}, Path(scratch))
        except InputError as error:
            # The check has listed them, which is its result.
            if command != "check" or not str(error).startswith("the tables have"):
                raise
        return read_frame(out)


@_documented
def model(points: Table | None = None, **keywords: Unpack[options.Model]) -> Result:
    """Models which rock is in every block, from `points` or from `collar`, `survey` and `intervals`.

    >>> isolith.model(samples, category="rock", block=(10, 10, 5), realizations=100).volumes
    >>> isolith.model(xyz, category=rocks, at=places).to_pandas()
    """
    return _study("model", keywords, points=points)


@_documented
def validate(points: Table | None = None, **keywords: Unpack[options.Validate]) -> Result:
    """Scores the model on holes that it has not seen, beside nearest neighbour."""
    return _study("validate", keywords, points=points)


@_documented
def krige(points: Table | None = None, **keywords: Unpack[options.Krige]) -> Result:
    """Estimates a grade or another `value`, with its kriging variance."""
    return _study("krige", keywords, points=points)


@_documented
def potential(contacts: Table | None = None, **keywords: Unpack[options.Potential]) -> Result:
    """Models a conformable series from its contacts and orientations."""
    return _study("potential", keywords, contacts=contacts)


@_documented
def boundsim(points: Table | None = None, **keywords: Unpack[options.Boundsim]) -> Result:
    """Gives a pessimistic, a base and an optimistic body."""
    return _study("boundsim", keywords, points=points)


@_documented
def variogram(points: Table | None = None, **keywords: Unpack[options.Variogram]) -> Result:
    """Measures the variograms of a value or of each category. The fitted model is the result's `text`."""
    return _study("variogram", keywords, points=points)


@_documented
def sgs(points: Table | None = None, **keywords: Unpack[options.Sgs]) -> Result:
    """Simulates a value by sequential Gaussian simulation."""
    return _study("sgs", keywords, points=points)


@_documented
def field(points: Table | None = None, **keywords: Unpack[options.Field]) -> Result:
    """Simulates a value by Gaussian fields, which need no grid."""
    return _study("field", keywords, points=points)


@_documented
def snesim(points: Table | None = None, **keywords: Unpack[options.Snesim]) -> Result:
    """Simulates categories with the patterns of a `training_image`, which may be an array over z, y and x."""
    return _study("snesim", keywords, points=points)


@_documented
def postprocess(results: File, **keywords: Unpack[options.Postprocess]) -> Result:
    """Summarises the realizations of an earlier result anew."""
    return _study("postprocess", keywords, results=results)


@_documented
def compare(first: Table, second: Table, **keywords: Unpack[options.Compare]) -> Result:
    """Sets two models side by side. Each is a result, a table of blocks, or a file of wireframes."""
    return _study("compare", keywords, first=first, second=second)


@_documented
def demo(demo: str = "deposit", **keywords: Unpack[options.Demo]) -> Result:
    """Models an invented deposit, and compares with its truth."""
    return _study("demo", keywords, demo=demo)


@_documented
def desurvey(**keywords: Unpack[options.Desurvey]) -> pd.DataFrame:
    """Gives each interval, or each composite, the coordinates of its middle."""
    return _table("desurvey", keywords)


@_documented
def check(points: Table | None = None, **keywords: Unpack[options.Check]) -> pd.DataFrame:
    """Gives a row for each problem of a drillhole database. The first row of a frame is line 2."""
    return _table("check", keywords, points=points)


@_documented
def convert(file: Table | None = None, **keywords: Unpack[options.Convert]) -> None:
    """Writes blocks, points or solids to `out`, in the format of its ending."""
    with tempfile.TemporaryDirectory(prefix="isolith-") as scratch:
        call("convert", {**keywords, "file": file}, Path(scratch))


@_documented
def run(file: File, **keywords: Unpack[options.Run]) -> Result:
    """Replays the study.json of an earlier run, into its own folder or into `out`."""
    if Path(file).suffix != ".json":
        raise InputError(f"{file} is not a study.json. The isolith command runs command files and scripts.")
    text = call("run", {**keywords, "file": file}, Path())
    own = Path(file).resolve().parent / json.loads(Path(file).read_bytes())["study"].get("out", ".")
    return Result(keywords.get("out") or own, text)
