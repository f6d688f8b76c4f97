"""Prints isolith/options.py from the parameters' declarations. Run it by python -P, on build/package."""

import inspect

import isolith
from isolith._flags import FLAGS

TYPES = {
    "flag": "bool",
    "integer": "int",
    "number": "float",
    "text": "Text",
    "lines": "Lines",
    "path": "Table",
}
HEAD = """# Written by python/draft_options.py.
# fmt: off
\"\"\"The keywords of each workflow, for type checkers and editors.\"\"\"

from typing import Literal

from isolith._kinds import File, Lines, Running, Table, Text
"""


def keywords_of(command: str) -> list[str]:
    named = inspect.signature(getattr(isolith, command)).parameters
    types = {
        name: "File" if name == "out" else TYPES.get(flag.kind, f"Literal{flag.choices}".replace("'", '"'))
        for name, flag in FLAGS[command].items()
    }
    return [f"{name}: {kind}" for name, kind in types.items() if name not in named]


def main() -> None:
    print(HEAD, end="")
    for command in sorted(FLAGS.keys() & isolith.__all__):
        body = "\n    ".join(keywords_of(command) or ["pass"])
        print(f"\n\nclass {command.title()}(Running, total=False):\n    {body}")


if __name__ == "__main__":
    main()
