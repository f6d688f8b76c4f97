"""Writes what comes from the registry and the parameters' declarations. `./run generate` calls this.

The arguments are the built package's folder, and the folder to write in, which is usually the repository.
"""

import importlib
import keyword
import re
import subprocess
import sys
import textwrap
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
TYPES = {
    "flag": "bool",
    "integer": "int",
    "number": "float",
    "text": "Text",
    "lines": "Lines",
    "path": "Table",
    "paths": "Tables",
    "parts": "Tables",
}
# For each kind of output, the function of _running.py that makes it, and what that returns.
RUNNERS = {"folder": ("_study", "Result"), "table": ("_table", "pd.DataFrame"), "file": ("_file", "None")}
NOTICE = "# Written by ./run generate.\n# fmt: off\n"
OPTIONS_HEAD = """\"\"\"The keywords of each workflow, for type checkers and editors.\"\"\"

from typing import Literal

from isolith._kinds import File, Lines, Running, Table, Tables, Text
"""
WORKFLOWS_HEAD = """\"\"\"The workflows. A table is a file's name, a frame, or an array.\"\"\"

from typing import Unpack

import pandas as pd

from isolith import options
from isolith._kinds import File, Table
from isolith._running import _documented, _file, _study, _table, run
from isolith.result import Result
"""


def option_class(command: dict[str, Any]) -> str:
    fields = []
    for flag in command["flags"]:
        name = flag["name"].replace("-", "_") + "_" * keyword.iskeyword(flag["name"])
        kind = TYPES.get(flag["kind"], f"Literal{flag['choices']}".replace("'", '"'))
        if not flag["positional"]:
            fields.append(f"    {name}: {'File' if name == 'out' else kind}\n")
    return f"\n\nclass {command['name'].title()}(Running, total=False):\n" + ("".join(fields) or "    pass\n")


def argument(flag: dict[str, Any]) -> str:
    """Even a required one has a default, so that its absence is an InputError like any other."""
    if flag["kind"] != "path":
        return f'{flag["name"]}: str = "{flag["default"]}"'
    kind = "File" if flag["syntax"] == "DIR" else "Table"
    return f"{flag['name']}: {kind} | None = None"


def function(command: dict[str, Any]) -> str:
    name, (runner, returned) = command["name"], RUNNERS[command["output"]]
    positional = [flag for flag in command["flags"] if flag["positional"]]
    arguments = ", ".join([*map(argument, positional), f"**keywords: Unpack[options.{name.title()}]"])
    if len(f"def {name}({arguments}) -> {returned}:") > 110:
        arguments = f"\n    {arguments}\n"
    passed = "".join(f", {flag['name']}={flag['name']}" for flag in positional)
    text = f"{command['summary']}."
    if command["help"]:
        text += "\n\n" + textwrap.indent(command["help"], "    ") + "\n    "
    return (
        f"\n\n@_documented\ndef {name}({arguments}) -> {returned}:\n"
        f'    """{text}"""\n    return {runner}("{name}", keywords{passed})\n'
    )


def console() -> str:
    """The console's module must stand alone, so it lists the forms, and their fields that name objects."""
    forms = sorted((ROOT / "ui/forms").glob("isolith_*.ui"))
    selectors = re.findall(r'class="GridSelector" name="(\w+)"', "".join(form.read_text() for form in forms))
    lists = {
        "ALGORITHMS": {form.stem.removeprefix("isolith_") for form in forms},
        "OBJECT_FIELDS": set(selectors),
    }
    source = (ROOT / "console/isolith_console.py").read_text()
    for name, words in lists.items():
        written = textwrap.fill(f'{name} = """{" ".join(sorted(words))}"""', 105)
        source = re.sub(name + r' = """.*?"""', written, source, count=1, flags=re.DOTALL)
    return source


def main(package: Path, out: Path) -> None:
    # The compiled part alone, since the rest imports what is written here.
    sys.path.insert(0, str(package))
    commands = importlib.import_module("_core").declarations()
    workflows = [each for each in commands if "output" in each]
    offered = sorted(["run", *(each["name"] for each in workflows)])
    by_name = {each["name"]: each for each in commands}
    exported = "\n__all__ = [\n" + "".join(f'    "{name}",\n' for name in offered) + "]\n"
    files = {
        "python/isolith/options.py": NOTICE
        + OPTIONS_HEAD
        + "".join(option_class(by_name[n]) for n in offered),
        "python/isolith/workflows.py": NOTICE + WORKFLOWS_HEAD + exported + "".join(map(function, workflows)),
        "console/isolith_console.py": console(),
        "docs/reference/flags.md": subprocess.check_output(
            [package / "bin/isolith", "--reference"], text=True
        ),
    }
    for name, text in files.items():
        (out / name).parent.mkdir(parents=True, exist_ok=True)
        (out / name).write_text(text)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
