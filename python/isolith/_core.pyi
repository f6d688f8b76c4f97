from collections.abc import Callable, Sequence

version: str
summary_format: int

class InputError(ValueError): ...

def declarations() -> list[tuple[str, str, str, list[str], str, bool]]: ...
def run(
    command: str,
    values: Sequence[tuple[str, bytes]],
    threads: int,
    receiver: object,
    spread: Callable[[bytes, int, list[list[int]], Callable[[], None]], None] | None,
    /,
) -> str: ...
