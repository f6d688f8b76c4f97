# Written by ./run generate.
# fmt: off
"""The workflows. A table is a file's name, a frame, or an array."""

from typing import Unpack

import pandas as pd

from isolith import options
from isolith._kinds import File, Table
from isolith._running import _documented, _file, _study, _table, run
from isolith.result import Result

__all__ = [
    "boundsim",
    "check",
    "classify",
    "compare",
    "composite",
    "convert",
    "demo",
    "desurvey",
    "estimate",
    "field",
    "krige",
    "model",
    "plan",
    "plurigaussian",
    "postprocess",
    "potential",
    "run",
    "sgs",
    "sis",
    "snesim",
    "statement",
    "swath",
    "validate",
    "variogram",
]


@_documented
def model(points: Table | None = None, **keywords: Unpack[options.Model]) -> Result:
    """Model which rock is in every block.

    The logs are `points`, or `collar`, `survey` and `intervals`.

    >>> isolith.model(samples, category="rock", block=(10, 10, 5), realizations=100).volumes
    >>> isolith.model(xyz, category=rocks, at=places).to_pandas()
    """
    return _study("model", keywords, points=points)


@_documented
def validate(points: Table | None = None, **keywords: Unpack[options.Validate]) -> Result:
    """Score the model on holes that it has not seen."""
    return _study("validate", keywords, points=points)


@_documented
def estimate(points: Table | None = None, **keywords: Unpack[options.Estimate]) -> Result:
    """Estimate grades by domain, classify the blocks and state the resource."""
    return _study("estimate", keywords, points=points)


@_documented
def composite(points: Table | None = None, **keywords: Unpack[options.Composite]) -> Result:
    """Composite assays within domains, and give their statistics, caps and contact plots.

    >>> isolith.composite(samples, category="rock", value="Cu_pct").table("capping")
    """
    return _study("composite", keywords, points=points)


@_documented
def swath(
    blocks: Table | None = None, points: Table | None = None, **keywords: Unpack[options.Swath]
) -> Result:
    """Check any block model against samples, by global means and swath plots.

    >>> isolith.swath(blocks, samples, value="Cu_pct").table("global_means")
    """
    return _study("swath", keywords, blocks=blocks, points=points)


@_documented
def classify(
    blocks: Table | None = None, points: Table | None = None, **keywords: Unpack[options.Classify]
) -> Result:
    """Classify any block model into Measured, Indicated and Inferred.

    >>> isolith.classify(blocks, classify_by="slope", class_limits=(0.9, 0.7, 0.4)).blocks
    """
    return _study("classify", keywords, blocks=blocks, points=points)


@_documented
def statement(blocks: Table | None = None, **keywords: Unpack[options.Statement]) -> Result:
    """State any block model, or an earlier estimate at other cut-offs or in another pit.

    >>> isolith.statement(blocks, value="Cu_pct", density=2.7, cutoffs=(0.2, 0.5)).resources
    """
    return _study("statement", keywords, blocks=blocks)


@_documented
def plan(results: File | None = None, **keywords: Unpack[options.Plan]) -> Result:
    """Propose the next holes, value your own, or find the drill spacing that is enough.

    `results` is a model or an estimate. The Result gives each table, as in `table("holes")`.
    """
    return _study("plan", keywords, results=results)


@_documented
def krige(points: Table | None = None, **keywords: Unpack[options.Krige]) -> Result:
    """Estimate a grade or any other value, with its variance."""
    return _study("krige", keywords, points=points)


@_documented
def potential(contacts: Table | None = None, **keywords: Unpack[options.Potential]) -> Result:
    """Model a conformable series from contacts and dips."""
    return _study("potential", keywords, contacts=contacts)


@_documented
def boundsim(points: Table | None = None, **keywords: Unpack[options.Boundsim]) -> Result:
    """Model a pessimistic, a base and an optimistic body of one rock."""
    return _study("boundsim", keywords, points=points)


@_documented
def demo(demo: str = "deposit", **keywords: Unpack[options.Demo]) -> Result:
    """Model an invented deposit, and compare with its truth."""
    return _study("demo", keywords, demo=demo)


@_documented
def check(points: Table | None = None, **keywords: Unpack[options.Check]) -> pd.DataFrame:
    """List every problem of a drillhole database at once.

    The result has a row for each problem. The first row of a frame is line 2.
    """
    return _table("check", keywords, points=points)


@_documented
def compare(
    first: Table | None = None, second: Table | None = None, **keywords: Unpack[options.Compare]
) -> Result:
    """Set two models of blocks or wireframes side by side.

    Each is a result, a table of blocks, or a file of wireframes.
    """
    return _study("compare", keywords, first=first, second=second)


@_documented
def convert(file: Table | None = None, **keywords: Unpack[options.Convert]) -> None:
    """Write blocks, points or solids in another format.

    The format is that of the ending of `out`.
    """
    return _file("convert", keywords, file=file)


@_documented
def desurvey(points: Table | None = None, **keywords: Unpack[options.Desurvey]) -> pd.DataFrame:
    """Give drillhole intervals their coordinates, and composite them."""
    return _table("desurvey", keywords, points=points)


@_documented
def variogram(points: Table | None = None, **keywords: Unpack[options.Variogram]) -> Result:
    """Measure the variograms of a value, by domain, or of each category, and fit a model.

    The fitted model is the result's `text`.
    """
    return _study("variogram", keywords, points=points)


@_documented
def postprocess(results: File | None = None, **keywords: Unpack[options.Postprocess]) -> Result:
    """Work out new quantiles, cut-offs or tonnes from an earlier run's realizations."""
    return _study("postprocess", keywords, results=results)


@_documented
def sgs(points: Table | None = None, **keywords: Unpack[options.Sgs]) -> Result:
    """Simulate a grade or another value, by sequential Gaussian simulation."""
    return _study("sgs", keywords, points=points)


@_documented
def field(points: Table | None = None, **keywords: Unpack[options.Field]) -> Result:
    """Simulate a value at any places by Gaussian fields, with or without samples."""
    return _study("field", keywords, points=points)


@_documented
def snesim(points: Table | None = None, **keywords: Unpack[options.Snesim]) -> Result:
    """Simulate categories with the patterns of a training image.

    The `training_image` may be an array over z, y and x.
    """
    return _study("snesim", keywords, points=points)


@_documented
def sis(points: Table | None = None, **keywords: Unpack[options.Sis]) -> Result:
    """Simulate categories or a grade, by sequential indicator simulation."""
    return _study("sis", keywords, points=points)


@_documented
def plurigaussian(points: Table | None = None, **keywords: Unpack[options.Plurigaussian]) -> Result:
    """Simulate categories that touch in a set order, by truncating Gaussian fields."""
    return _study("plurigaussian", keywords, points=points)
