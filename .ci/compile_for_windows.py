"""Checks with MinGW the syntax of the sources that deal with files or with the system.

    python3 .ci/compile_for_windows.py [PATH ...]

Those are the files named *_win32.cpp, and the product's translation units that use std::filesystem. Their
flags come from the Linux build and most headers from Debian's packages, so nothing is built for Windows.
"""

import argparse
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from compile_alone import command_for, units_of

PRODUCT = ("cli", "core", "plugin", "sgems_sdk")
USES_THE_SYSTEM = re.compile(r"filesystem|_WIN32|<(unistd|fcntl|sys/\w+)\.h>")
# Debian's headers that are the same for every system. The rest of /usr/include must stay out of sight.
PORTABLE = """CLI Lerc* Random123 boost expat* fast_float fmt hwy lzma* minizip nanoflann.hpp nlohmann nlopt.h
oneapi pugi* pybind11 tbb toml++ uchardet utf8proc.h zconf.h zlib.h zstd*"""
FROM_CONDA = ("ghc-filesystem", "libiconv", "openssl", "python")


def windows_flags(root: Path, prefix: Path) -> list[str]:
    recipe = root / "packaging/windows"
    subprocess.run([sys.executable, recipe / "libraries.py", prefix, "--only", *FROM_CONDA], check=True)
    for pattern in PORTABLE.split():
        for entry in Path("/usr/include").glob(pattern):
            if not (prefix / "include" / entry.name).exists():
                (prefix / "include" / entry.name).symlink_to(entry)
    definitions = re.findall(r"add_compile_definitions\((.*)\)", (root / "cmake/mingw.cmake").read_text())
    folders = [recipe / "include", prefix / "include", prefix / "python/include"]
    return [f"-isystem{folder}" for folder in folders] + [f"-D{each}" for each in definitions[0].split()]


def checked_units(root: Path, built: list[list[Path]]) -> list[list[Path]]:
    """The sources of each translation unit that is checked, given those of the Linux build."""
    units = [[file] for folder in PRODUCT for file in (root / folder).rglob("*_win32.cpp")]
    for joined in built:
        sources = [each for each in joined if not each.stem.endswith("_posix")]
        ours = [each for each in sources if any(each.is_relative_to(root / folder) for folder in PRODUCT)]
        if any(USES_THE_SYSTEM.search(each.read_text()) for each in ours):
            units.append(ours)
    return units


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("paths", nargs="*", type=Path, default=[Path()], help="files or folders")
    parser.add_argument("--build", type=Path, default=Path("build"), help="a configured build folder")
    arguments = parser.parse_args()
    root, build = Path.cwd().resolve(), arguments.build.resolve()
    built = units_of(build)
    commands = {source: command for sources, command in built for source in sources}
    flags = windows_flags(root, build / "windows-headers")
    units = [
        unit
        for unit in checked_units(root, [sources for sources, _ in built])
        if any(source.is_relative_to(path.resolve()) for source in unit for path in arguments.paths)
    ]
    if not units:
        parser.error("nothing there is checked for Windows")

    def compiles(unit: list[Path]) -> bool:
        command = ["x86_64-w64-mingw32-g++-posix", *flags, *command_for(unit[0], root, commands)[1:]]
        source = "".join(f'#include "{file}"\n' for file in unit)
        command += ["-w", "-fsyntax-only", "-x", "c++", "-"]
        return subprocess.run(command, cwd=build, input=source, text=True).returncode == 0

    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        failed = list(pool.map(compiles, units)).count(False)
    print(f"{len(units) - failed} of {len(units)} translation units compile for Windows.")
    return min(failed, 1)


if __name__ == "__main__":
    sys.exit(main())
