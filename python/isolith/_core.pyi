from collections.abc import Callable, Sequence
from typing import Any

version: str
summary_format: int

class InputError(ValueError): ...

class HeldTable:
    def __init__(self, path: bytes, content: bytes | Sequence[tuple[str, object]], /) -> None: ...

def declarations() -> list[dict[str, Any]]: ...
def run(
    command: str,
    values: Sequence[tuple[str, bytes]],
    threads: int,
    receiver: object,
    spread: Callable[[bytes, int, list[list[int]], Callable[[], None]], None] | None,
    /,
) -> str: ...
