"""The types that keywords take."""

import os
from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias, TypedDict

import pandas as pd
from numpy.typing import NDArray

from isolith._listener import Progress

File: TypeAlias = str | os.PathLike[str]
Table: TypeAlias = File | pd.DataFrame | NDArray[Any] | Mapping[str, Any]
Tables: TypeAlias = Table | Sequence[Table]
Text: TypeAlias = str | float | Sequence[str | float] | NDArray[Any]
Lines: TypeAlias = str | Sequence[Text] | Mapping[str, Text]


class Running(TypedDict, total=False):
    threads: int
    progress: Progress
    client: Any
