"""A fitted model, which stays in memory and can be asked about any place."""

import io
import itertools
import json
import os
import warnings
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from isolith import _core
from isolith._call import (
    flag_texts,
    kind_for,
    listening,
    skip_to_caller,
    tables_in,
    thread_count,
    with_columns,
)
from isolith._flags import FLAGS, flag_named, keyword_of
from isolith._inputs import Inputs
from isolith._kinds import File, Table
from isolith._listener import IsolithWarning
from isolith._stored import FileCopy, Stored, read_model, write_model
from isolith._tables import frame_of
from isolith.result import Solid, fault_frame

Answer = TypeVar("Answer")
Flags = list[tuple[str, bytes]]

# The keywords of each step.
TAKEN = {step: {keyword_of(flag) for flag in flags} for step, flags in _core.fitting_flags().items()}
RUNNING = {"threads", "progress"}
_calls = itertools.count()


def _given(keywords: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in keywords.items() if value is not None}


def _check_keywords(caller: str, workflow: str, keywords: Mapping[str, Any], taken: set[str]) -> None:
    for name in sorted(keywords.keys() - taken - RUNNING):
        if name in FLAGS[workflow] or name == "client":
            raise TypeError(f"{caller}() takes no keyword {name!r}, which is for isolith.{workflow}().")
        try:
            flag_named(workflow, name)
        except TypeError as error:
            raise TypeError(str(error).replace(workflow, caller, 1)) from None


def _ask(
    workflow: str, given: Mapping[str, Any], work: Callable[[Flags, _core.EngineCall], Answer]
) -> Answer:
    keywords = _given(given)
    threads = thread_count(keywords.pop("threads", 0))
    inputs = Inputs(Path(f"<memory {next(_calls)}>"))
    with listening(keywords.pop("progress", None), inputs) as listener:
        return work(flag_texts(workflow, keywords, inputs), _core.EngineCall(threads, listener))


def _check_places(points: Table | None) -> None:
    """A table's blank rows are passed over, which would put the answers out of step with the points."""
    if points is None or isinstance(points, str | os.PathLike):
        return
    frame = frame_of("at", points)
    if len(frame) == 0:
        raise _core.InputError("at: there are no points.")
    if (blank := frame.isna().to_numpy().all(axis=1)).any():
        raise _core.InputError(f"at, row {blank.argmax()}: the point has no coordinates.")


def _kept(name: str, table: Any) -> str | pd.DataFrame:
    """A table that neither a change of folder nor an edit of the caller's frame can change."""
    return os.path.abspath(table) if isinstance(table, str | os.PathLike) else frame_of(name, table).copy()


def _frame(blocks: "_core.Blocks") -> pd.DataFrame:
    places, codes, rocks, columns = blocks
    axes = dict(zip("xyz", places.T, strict=True))
    return pd.DataFrame(axes | {"category": pd.Categorical.from_codes(codes, rocks)} | dict(columns))


class FittedModel:
    """What `fit` and `load` give. It never changes, and only `save` writes to disk.

    Every method also takes `threads` and `progress`; by default, those given to `fit`.

    Attributes:
        rocks: The rocks' names, or a series' units from the youngest.
        changes: After `update`, each rock's volume `before` and `after`, and what it `gained` and `lost`,
            in this model's blocks and in coordinate units cubed. For loose points they are counts.
    """

    def __init__(self, workflow: str, keywords: Mapping[str, Any]) -> None:
        _check_keywords("fit", workflow, keywords, TAKEN[workflow])
        self._workflow = workflow
        self._running = {name: value for name, value in keywords.items() if name in RUNNING}
        self._keywords: dict[str, Any] = {}
        self._copies: dict[str, list[FileCopy | None]] = {}
        for name, value in with_columns(_given(keywords)).items():
            if name in RUNNING:
                continue
            kind = kind_for(FLAGS[workflow][name], value)
            if kind not in ("path", "paths") or name == "geology":
                self._keywords[name] = value
                continue
            tables = [_kept(name, each) for each in (tables_in(value) if kind == "paths" else [value])]
            self._keywords[name] = tables if kind == "paths" else tables[0]
            self._copies[name] = [FileCopy.of(each) if isinstance(each, str) else None for each in tables]
        engine = _core.LiveRocks if workflow == "model" else _core.LiveSeries
        self._engine = _ask(workflow, self._running | self._keywords, engine)
        self._simulator: _core.Simulator | None = None
        self.rocks: list[str] = self._engine.rocks()
        self.changes: pd.DataFrame | None = None

    def _ask(
        self,
        caller: str,
        keywords: Mapping[str, Any],
        taken: set[str],
        work: Callable[[Flags, _core.EngineCall], Answer],
    ) -> Answer:
        _check_keywords(caller, self._workflow, keywords, taken & FLAGS[self._workflow].keys())
        _check_places(keywords.get("at"))
        return _ask(self._workflow, self._running | _given(keywords), work)

    @property
    def geology(self) -> str | None:
        """The text of geology.toml, with all that was inferred. `fit` takes it back, edited or not.

        A series from contacts has none.
        """
        return self._engine.geology(False) if isinstance(self._engine, _core.LiveRocks) else None

    @property
    def intercepts(self) -> pd.DataFrame | None:
        """The vein or seam of each intercept, as in intercepts.csv. `fit` and `update` take it back.

        It has no rows if no rock forms sheets, and a series from contacts has none at all.
        """
        if not isinstance(self._engine, _core.LiveRocks):
            return None
        names = {"hole": str, "rock": str, "sheet": str}
        text = io.StringIO(self._engine.intercepts())
        return pd.read_csv(text, dtype=names, keep_default_na=False, na_values={"confidence": ""})

    @property
    def faults(self) -> pd.DataFrame:
        """A row for each fault, youngest first: its maximum `slip`, `dip`, `dip_direction` and more."""
        return fault_frame(json.loads(self._engine.faults()))

    @property
    def fault_blocks(self) -> pd.DataFrame | None:
        """Each `fault_block`'s wall of every fault, as in fault_blocks.csv. None without faults."""
        text = self._engine.fault_blocks()
        return pd.read_csv(io.StringIO(text), index_col=0) if text else None

    def fault_surfaces(self, **keywords: Any) -> dict[str, Solid]:
        """Each fault's open surface, in the box of the blocks."""
        made = self._ask("fault_surfaces", keywords, TAKEN["targets"], self._engine.fault_surfaces)
        return {name: Solid(vertices, triangles) for name, vertices, triangles in made}

    def predict(self, points: Table, **keywords: Any) -> pd.DataFrame:
        """The rock at each point, with the columns of the command's blocks.csv."""
        return _frame(self._ask("predict", {"at": points, **keywords}, {"at"}, self._engine.blocks))

    def blocks(self, **keywords: Any) -> pd.DataFrame:
        """The same for blocks: those of `grid` or `block`, and `mask`, or else the ones that `fit` had.

        The `boundary` and `within` of `fit` hold for them, unless others are given.
        """
        return _frame(self._ask("blocks", keywords, TAKEN["targets"], self._engine.blocks))

    def solids(self, *, realization: int | None = None, **keywords: Any) -> dict[str, Solid]:
        """Each rock's closed solid, in the box of the blocks. It also takes `solid_cell` and `snap`.

        With `realization`, and `seed` if wanted, they are those of the realization of that number.
        """
        taken = TAKEN["targets"] | TAKEN["solids"]
        if realization is None:
            made = self._ask("solids", keywords, taken, self._engine.solids)
        else:
            engine, number = self._simulated(realization), int(realization)
            made = self._ask(
                "solids",
                keywords,
                taken | {"seed"},
                lambda flags, call: engine.drawn(number, flags, call).solids(flags, call),
            )
        return {rock: Solid(vertices, triangles) for rock, vertices, triangles in made}

    def _simulated(self, number: int) -> _core.LiveRocks:
        """The engine, if it has a realization of that number."""
        if not isinstance(self._engine, _core.LiveRocks):
            raise _core.InputError("a series from contacts has no realizations; its variance is in predict.")
        if not 0 <= number < 2**31 - 1 or number != int(number):
            raise _core.InputError(f"there is no realization {number}; they are counted from 0.")
        return self._engine

    def realization(self, number: int, **keywords: Any) -> pd.DataFrame:
        """The command's realization of that number, counted from 0, with x, y, z and category.

        It takes the keywords of `blocks`, or `at`, and `seed`, `uncertainty` and that method's options. The
        simulation is prepared once for the calls that give none of them.
        """
        engine = self._simulated(number)
        usual = keywords.keys() <= RUNNING

        def draw(flags: Flags, call: _core.EngineCall) -> "_core.Blocks":
            simulator = (usual and self._simulator) or engine.simulator(flags, call)
            if usual:
                self._simulator = simulator
            return simulator.realization(int(number), call)

        fitted = {name: value for name, value in self._keywords.items() if name in TAKEN["realizations"]}
        return _frame(
            self._ask("realization", fitted | keywords, TAKEN["targets"] | TAKEN["realizations"], draw)
        )

    def _settled(self) -> dict[str, Any]:
        """The keywords that fit this model again with no search."""
        if isinstance(self._engine, _core.LiveRocks):
            return self._keywords | {"geology": self._engine.geology(True)}
        assert isinstance(self._engine, _core.LiveSeries)
        chosen = {keyword_of(flag): text for flag, text in self._engine.choices() if text}
        return {name: value for name, value in self._keywords.items() if name != "order_table"} | chosen

    def update(self, points: Table | None = None, *, append: bool = False, **keywords: Any) -> "FittedModel":
        """A new model with the same geology, fitted to other tables. Its `changes` say what moved, by rock.

        The tables that are given replace this model's, or with `append` add their rows to its frames. Tables
        of faults are then added to its list. Files are read again. Any other keyword of `fit` may be given
        too.

        >>> model.update(collar=new_collars, survey=new_surveys, intervals=new_logs, append=True).changes
        """
        given = with_columns(
            _given({"points" if self._workflow == "model" else "contacts": points} | keywords)
        )
        _check_keywords("update", self._workflow, given, TAKEN[self._workflow])
        for name in given.keys() & self._keywords.keys() - {"geology"} if append else ():
            kinds = {kind_for(FLAGS[self._workflow][name], each[name]) for each in (self._keywords, given)}
            if "paths" in kinds:
                given[name] = tables_in(self._keywords[name]) + tables_in(given[name])
            if kinds != {"path"}:
                continue
            if isinstance(self._keywords[name], str) or isinstance(given[name], str | os.PathLike):
                raise _core.InputError(
                    f"{name}: only frames and arrays can be appended; give the whole table."
                )
            old, new = self._keywords[name], frame_of(name, given[name])
            if odd := set(map(str, old.columns)) ^ set(map(str, new.columns)):
                raise _core.InputError(f"{name}: only one of the two tables has {', '.join(sorted(odd))}.")
            given[name] = pd.concat([old, new], ignore_index=True)
        kept = self._settled()
        if given.keys() & {"grid", "block", "at"}:
            kept = {name: value for name, value in kept.items() if name not in TAKEN["targets"]}
        model = FittedModel(self._workflow, self._running | kept | given)
        rows = _ask(self._workflow, model._running, lambda _, call: model._engine.changes(self._engine, call))
        model.changes = pd.DataFrame(rows, columns=["rock", "before", "after", "gained", "lost"]).set_index(
            "rock"
        )
        return model

    def _check(self) -> list[float]:
        return _ask(self._workflow, {"progress": False}, lambda _, call: self._engine.check_values(call))

    def save(self, folder: File) -> None:
        """Writes the data, the options and the geology to a folder that does not exist yet, for `load`."""
        write_model(Path(folder), Stored(self._workflow, self._settled(), self._check()), self._copies)

    def __repr__(self) -> str:
        return f"<isolith fitted model of {', '.join(self.rocks)}>"


def fit(points: Table | None = None, **keywords: Any) -> FittedModel:
    """Fits a geological model, and keeps it in memory.

    It takes the keywords of `model`, apart from those about the files of results. `geology` is a geology.toml
    or its text. With `contacts` it fits a conformable series instead, and takes the keywords of `potential`.

    >>> model = isolith.fit(samples, category="rock")
    >>> model.predict(points).category
    """
    if keywords.get("contacts") is None:
        return FittedModel("model", _given({"points": points} | keywords))
    if points is not None:
        raise _core.InputError("give either points, for logged rocks, or contacts, for a series.")
    return FittedModel("potential", _given(keywords))


def load(folder: File, **running: Any) -> FittedModel:
    """A model that was saved. It warns if this release, or an edit of the folder, changes its predictions."""
    _check_keywords("load", "model", running, set())
    stored = read_model(Path(folder))
    if stored.workflow not in ("model", "potential") or stored.keywords.keys() - TAKEN[stored.workflow]:
        raise _core.InputError(
            f"{folder}: has a model or options that Isolith {_core.version} does not know."
        )
    model = FittedModel(stored.workflow, stored.keywords | running)
    found, scale = model._check(), np.abs(stored.check).max(initial=0)
    if len(found) != len(stored.check) or not np.allclose(found, stored.check, rtol=0, atol=1e-4 * scale):
        text = f"{folder}: the model is not the one that was saved. Its files or Isolith have changed since."
        warnings.warn(text, IsolithWarning, skip_to_caller())
    return model
