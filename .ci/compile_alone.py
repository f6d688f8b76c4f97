"""Checks that each source file and header compiles alone, which a unity build does not show.

    python3 .ci/compile_alone.py [--build FOLDER] [PATH ...]

It takes each file's flags from a configured build, and only checks the syntax. Files that include the same
slow library headers share a precompiled header of just those, which can hide nothing that they lack.
Without paths it leaves out the sources that start a translation unit of the build, since the build and
clang-tidy compile those alone.
"""

import argparse
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

INCLUDE = re.compile(r'^#include ["<](.+)[">]', re.MULTILINE)
# Folders whose own files no target builds, and a folder with the flags that they need.
BORROWED = {"examples/plugin": "plugin/bridge", "examples/library": "cli/commands", "core": "cli/commands"}


# About how many seconds each adds to a file, and how many a precompiled header takes to make.
SLOW_HEADERS = dict.fromkeys(["algorithm", "cmath", "fmt/core.h", "functional", "memory", "string"], 0.2)
SLOW_HEADERS |= dict.fromkeys(["thread", "vector"], 0.1)
SLOW_HEADERS |= dict.fromkeys(["filesystem", "nlohmann/json.hpp", "gmock/gmock.h", "gtest/gtest.h"], 0.7)
PRECOMPILING = 3.0
# These change only the generated code, and files that agree in them can share a precompiled header.
CODE_FLAGS = ("-O", "-fPI", "-fvisibility")

Flags = tuple[str, ...]
Prefix = tuple[Flags, Flags]


def units_of(build: Path) -> list[tuple[list[Path], list[str]]]:
    """The sources of each translation unit in their order, with the compiler and its flags."""
    units = []
    for entry in json.loads((build / "compile_commands.json").read_bytes()):
        words, file = shlex.split(entry["command"]), Path(entry["file"])
        joined = INCLUDE.findall(file.read_text()) if "Unity" in file.parts else [file]
        flags = [word for word in words[: words.index("-o")] if not word.startswith(CODE_FLAGS)]
        # Qt's headers insist on -fPIC.
        units.append(([Path(source).resolve() for source in joined], [*flags, "-fPIC"]))
    return units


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
            found |= {name} & SLOW_HEADERS.keys()
        elif own.suffix == ".h" and own != file:
            found |= slow_headers_of(own, folders)
    return frozenset(found)


def prefix_of(file: Path, root: Path, command: list[str]) -> Prefix:
    """The flags that a precompiled header depends on, and the headers that it may hold."""
    language = tuple(word for word in command if word.startswith(("-std", "-f", "-DNDEBUG", "-DFMT")))
    return (command[0], *language), tuple(sorted(slow_headers_of(file, (root / "core", root / "tests"))))


def seconds_of(prefix: Prefix) -> float:
    return sum(SLOW_HEADERS[name] for name in prefix[1])


def sharing(prefixes: dict[Path, Prefix]) -> dict[Prefix, list[Path]]:
    """Files that are too few for a precompiled header of their own take the largest that has nothing more."""
    counts = Counter(prefixes.values())
    taken: dict[Prefix, Prefix] = {}
    for own in sorted(counts, key=lambda each: len(each[1])):
        smaller = [each for each in taken.values() if each[0] == own[0] and set(each[1]) < set(own[1])]
        best = max(smaller, key=seconds_of, default=(own[0], ()))
        taken[own] = own if counts[own] * (seconds_of(own) - seconds_of(best)) > PRECOMPILING else best
    groups: dict[Prefix, list[Path]] = defaultdict(list)
    for file, own in prefixes.items():
        groups[taken[own]].append(file)
    return groups


def precompile(prefix: Prefix, header: Path) -> Flags:
    command, names = prefix
    header.write_text("".join(f"#include <{name}>\n" for name in names))
    subprocess.run([*command, "-w", "-x", "c++-header", header, "-o", f"{header}.gch"], check=True)
    return "-include", str(header)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("paths", nargs="*", help="files or folders; the whole repository by default")
    parser.add_argument("--build", type=Path, default=Path("build"), help="a configured build folder")
    arguments = parser.parse_args()
    root, units = Path.cwd().resolve(), units_of(arguments.build)
    commands = {source: command for sources, command in units for source in sources}
    listed = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", "--", *arguments.paths]
    names = subprocess.check_output(listed, text=True).split("\0")
    files = [root / name for name in names if name.endswith((".cpp", ".h")) and Path(name).exists()]
    # Those are checked for Windows, by .ci/compile_for_windows.py.
    files = [
        file
        for file in files
        if not file.stem.endswith("_win32") and "windows" not in file.relative_to(root).parent.parts
    ]
    if not files:
        parser.error("there is no .cpp or .h file in " + ", ".join(arguments.paths))
    checked = [file for file in files if file.suffix != ".h" or not leads_its_source(file, files)]
    built_alone = set() if arguments.paths else {source for sources, _ in units for source in sources[:1]}
    flags = {file: command_for(file, root, commands) for file in checked if file not in built_alone}
    groups = sharing({file: prefix_of(file, root, command) for file, command in flags.items()})

    def compiles(file: Path, precompiled: Flags) -> bool:
        command = [*flags[file], *precompiled, "-w", "-fsyntax-only", "-x", "c++", str(file)]
        done = subprocess.run(command, cwd=arguments.build, capture_output=True)
        if done.returncode != 0:
            errors = [line for line in done.stderr.decode(errors="replace").splitlines() if "error" in line]
            print(f"{file.relative_to(root)} does not compile alone:", *errors[:5], sep="\n  ", flush=True)
        return done.returncode == 0

    def failures(prefix: Prefix) -> int:
        with tempfile.TemporaryDirectory() as folder:
            precompiled = precompile(prefix, Path(folder) / "shared.h") if prefix[1] else ()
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
