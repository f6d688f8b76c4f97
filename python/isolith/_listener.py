"""Shows a run's progress, and passes on what it says."""

import logging
import os
import re
import sys
from collections.abc import Callable
from typing import Any

from isolith._flags import in_keywords

Progress = bool | Callable[[str, float], object] | None


class IsolithWarning(UserWarning):
    """Something that may make a result wrong."""


def is_watched() -> bool:
    """In a notebook or a terminal. A windowed Python, such as pythonw.exe, has no standard error at all."""
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


class Listener:
    def __init__(self, progress: Progress, frames: dict[str, str]) -> None:
        self.frames = frames  # the keyword of each file that stands for a frame
        self.warnings: list[str] = []
        self._bar: Any = None
        self._progress = is_watched() if progress is None else progress

    def reworded(self, message: str) -> str:
        """A frame's rows are counted from 0, and its file's lines from 1 with the header."""
        for file, name in self.frames.items():
            at_line = re.compile(re.escape(file) + r"(?<=\.csv), line (\d+)")
            message = at_line.sub(
                lambda line: f"{line[0].partition(', line')[0]}, row {int(line[1]) - 2}", message
            )
            message = message.replace(file, name).replace(os.path.basename(file), name)
        return in_keywords(message)

    def advance(self, stage: str, done: float) -> None:
        if callable(self._progress):
            self._progress(self.reworded(stage), done)
        elif self._progress:
            if self._bar is None:
                from tqdm.auto import tqdm

                self._bar = tqdm(
                    total=1, leave=False, bar_format="{desc} {percentage:3.0f}%|{bar}| {elapsed}"
                )
            self._bar.n = done
            self._bar.set_description_str(self.reworded(stage))

    def note(self, text: str) -> None:
        logging.getLogger("isolith").info("%s", self.reworded(text))

    def warn(self, text: str) -> None:
        self.warnings.append(self.reworded(text))

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()
