"""Checks that each source file and header compiles alone, which a unity build does not show.

    python3 .ci/compile_alone.py [--build FOLDER] [PATH ...]

It takes each file's flags from a configured build, and only checks the syntax. Files that include the same
slow library headers share a precompiled header of just those, which can hide nothing that they lack.
"""

import argparse
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

INCLUDE = re.compile(r'^#include ["<](.+)[">]', re.MULTILINE)
# Folders whose own files no target builds, and a folder with the flags that they need.
BORROWED = {"examples/plugin": "plugin/bridge", "examples/library": "cli/commands", "core": "cli/commands"}


SLOW_HEADERS = {"algorithm", "cmath", "filesystem", "functional", "memory", "string", "thread", "vector"}
SLOW_HEADERS |= {"fmt/core.h", "nlohmann/json.hpp", "gmock/gmock.h", "gtest/gtest.h"}
# A precompiled header costs about as much as it saves on so many files.
MIN_SHARERS = 4

Flags = tuple[str, ...]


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


@cache
def slow_headers_of(file: Path, folders: tuple[Path, ...]) -> frozenset[str]:
    """Those that it includes, itself or through the project's headers."""
    found: set[str] = set()
    for name in INCLUDE.findall(file.read_text()):
        own = next((each / name for each in (file.parent, *folders) if (each / name).is_file()), None)
        if own is None:
            found |= {name} & SLOW_HEADERS
        elif own.suffix == ".h" and own != file:
            found |= slow_headers_of(own, folders)
    return frozenset(found)


def prefix_of(file: Path, root: Path, command: list[str]) -> tuple[Flags, Flags]:
    """The flags that a precompiled header depends on, and the headers that it may hold."""
    language = tuple(word for word in command if word.startswith(("-std", "-O", "-f", "-DNDEBUG", "-DFMT")))
    return (command[0], *language), tuple(sorted(slow_headers_of(file, (root / "core", root / "tests"))))


def precompile(prefix: tuple[Flags, Flags], header: Path) -> Flags:
    command, names = prefix
    header.write_text("".join(f"#include <{name}>\n" for name in names))
    subprocess.run([*command, "-w", "-x", "c++-header", header, "-o", f"{header}.gch"], check=True)
    return "-include", str(header)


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
    checked = [file for file in files if file.suffix != ".h" or not leads_its_source(file, files)]
    flags = {file: command_for(file, root, commands) for file in checked}
    groups: dict[tuple[Flags, Flags], list[Path]] = defaultdict(list)
    for file in checked:
        groups[prefix_of(file, root, flags[file])].append(file)

    def compiles(file: Path, precompiled: Flags) -> bool:
        command = [*flags[file], *precompiled, "-w", "-fsyntax-only", "-x", "c++", str(file)]
        done = subprocess.run(command, cwd=arguments.build, capture_output=True)
        if done.returncode != 0:
            errors = [line for line in done.stderr.decode(errors="replace").splitlines() if "error" in line]
            print(f"{file.relative_to(root)} does not compile alone:", *errors[:5], sep="\n  ", flush=True)
        return done.returncode == 0

    def failures(prefix: tuple[Flags, Flags]) -> int:
        with tempfile.TemporaryDirectory() as folder:
            shared = prefix[1] and len(groups[prefix]) >= MIN_SHARERS
            precompiled = precompile(prefix, Path(folder) / "shared.h") if shared else ()
            return sum(not compiles(file, precompiled) for file in groups[prefix])

    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        failed = sum(pool.map(failures, sorted(groups, key=lambda each: -len(groups[each]))))
    print(
        f"{failed} of {len(files)} files do not compile alone."
        if failed
        else f"{len(files)} files compile alone."
    )
    return min(failed, 1)


if __name__ == "__main__":
    sys.exit(main())
