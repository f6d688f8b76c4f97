"""The frames and arrays of a call, which the engine reads from memory under the names of files."""

import hashlib
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Any

from isolith import _core
from isolith._tables import columns_of, csv_of, frame_of


class Inputs:
    """With `kept` the files are written too, for a replay or a cluster's workers. Else `store` does that."""

    def __init__(self, folder: Path, kept: bool = False) -> None:
        self.folder, self.kept = folder, kept
        self.keywords: dict[str, str] = {}  # of each file that stands for a frame
        self._unwritten: dict[Path, Callable[[], bytes]] = {}
        self._held: list[_core.HeldTable] = []
        self._made: list[Path] = []

    def add(self, keyword: str, table: Any, number: int = 0) -> Path:
        """One of a list has a `number`. Its file's name may name what it holds, so it follows from that."""
        frame = frame_of(keyword, table).copy()
        ending = f"/{keyword}-{number}.csv" if number else ".csv"
        return self._hold(keyword, ending, columns_of(frame) or csv_of(frame), partial(csv_of, frame))

    def add_toml(self, keyword: str, text: str) -> Path:
        return self._hold(keyword, ".toml", text.encode(), text.encode)

    def _hold(self, keyword: str, ending: str, held: Any, content: Callable[[], bytes]) -> Path:
        """A kept file is named by its content, so that an earlier run's inputs stay as they were."""
        if self.kept:
            written = content()
            file = self.folder / f"{keyword}-{hashlib.sha256(written).hexdigest()[:12]}{ending}"
            self._write(file, written)
        else:
            file = self.folder / f"{keyword}-{len(self.keywords)}{ending}"
            self._unwritten[file] = content
        self._held.append(_core.HeldTable(os.fsencode(file), held))
        self.keywords[str(file)] = keyword
        return file

    def store(self) -> None:
        for file in list(self._unwritten):
            self._write(file, self._unwritten[file]())
            del self._unwritten[file]

    @contextmanager
    def in_use(self) -> Iterator[None]:
        """Around a run. One that fails leaves no new file."""
        try:
            yield
        except BaseException:
            for path in reversed(self._made):
                with suppress(OSError):
                    path.rmdir() if path.is_dir() else path.unlink()
            raise
        finally:
            self._held.clear()

    def _write(self, file: Path, content: bytes) -> None:
        if file.exists():
            return
        self._made += [each for each in reversed(file.parents) if not each.exists()]
        file.parent.mkdir(parents=True, exist_ok=True)
        self._made += [unfinished := file.with_suffix(".partial"), file]
        unfinished.write_bytes(content)
        unfinished.replace(file)
