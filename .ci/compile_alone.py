"""Checks that each source file and header compiles alone, which a unity build does not show.

    python3 .ci/compile_alone.py [--build FOLDER] [PATH ...]

It takes each file's flags from a configured build, and only checks the syntax.
"""

import argparse
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

INCLUDE = re.compile(r'^#include ["<](.+)[">]', re.MULTILINE)
# Folders whose own files no target builds, and a folder with the flags that they need.
BORROWED = {"examples/plugin": "plugin/bridge", "examples/library": "cli/commands", "core": "cli/commands"}


def commands_of(build: Path) -> dict[Path, list[str]]:
    """The compiler and its flags for each source, also for those that a unity build joins."""
    commands: dict[Path, list[str]] = {}
    for entry in json.loads((build / "compile_commands.json").read_bytes()):
        words, file = shlex.split(entry["command"]), Path(entry["file"])
        joined = INCLUDE.findall(file.read_text()) if "Unity" in file.parts else [file]
        commands |= {Path(source).resolve(): words[: words.index("-o")] for source in joined}
    return commands


def command_for(file: Path, root: Path, commands: dict[Path, list[str]]) -> list[str]:
    """A file that has no flags of its own takes those of the nearest source."""
    if file in commands:
        return commands[file]
    folder = file.parent.relative_to(root).as_posix()
    place = (root / BORROWED.get(folder, folder)).parts

    def nearness(source: Path) -> tuple[int, bool, int]:
        shared = len(os.path.commonprefix([place, source.parts]))
        return shared, source.stem == file.stem, -len(source.parts)

    return commands[max(commands, key=nearness)]


def leads_its_source(header: Path, files: list[Path]) -> bool:
    """A header that is its own source's first include is compiled alone there."""
    source = header.with_suffix(".cpp")
    first = INCLUDE.search(source.read_text()) if source in files else None
    return first is not None and header.match(first[1])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("paths", nargs="*", help="files or folders; the whole repository by default")
    parser.add_argument("--build", type=Path, default=Path("build"), help="a configured build folder")
    arguments = parser.parse_args()
    root, commands = Path.cwd().resolve(), commands_of(arguments.build)
    listed = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", "--", *arguments.paths]
    names = subprocess.check_output(listed, text=True).split("\0")
    files = [root / name for name in names if name.endswith((".cpp", ".h")) and Path(name).exists()]
    if not files:
        parser.error("there is no .cpp or .h file in " + ", ".join(arguments.paths))
    cache = ["ccache"] if shutil.which("ccache") else []

    def compiles(file: Path) -> bool:
        command = [
            *cache,
            *command_for(file, root, commands),
            "-w",
            "-fsyntax-only",
            "-x",
            "c++",
            "-c",
            str(file),
        ]
        done = subprocess.run(
            command, cwd=arguments.build, env=os.environ | {"CCACHE_BASEDIR": str(root)}, capture_output=True
        )
        if done.returncode != 0:
            errors = [line for line in done.stderr.decode(errors="replace").splitlines() if "error" in line]
            print(f"{file.relative_to(root)} does not compile alone:", *errors[:5], sep="\n  ", flush=True)
        return done.returncode == 0

    checked = [file for file in files if file.suffix != ".h" or not leads_its_source(file, files)]
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        failed = list(pool.map(compiles, checked)).count(False)
    print(
        f"{failed} of {len(files)} files do not compile alone."
        if failed
        else f"{len(files)} files compile alone."
    )
    return min(failed, 1)


if __name__ == "__main__":
    sys.exit(main())
