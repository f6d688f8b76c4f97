"""Fills a prefix with the libraries of the Windows build."""

import argparse
import shutil
import sys
from functools import partial
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1]))
from prefix import Prefix, call, download, read_packages, write_pkg_config

__all__ = ["call", "download", "fill", "write_pkg_config"]
HERE = Path(__file__).resolve().parent
CONDA_LIBRARY = {"Library/bin/*.dll": "bin", "Library/lib/*.lib": "lib", "Library/include/*": "include"}
COMPILER = "x86_64-w64-mingw32-g++-posix"


def finish(prefix: Path) -> None:
    """Adds the compiler's own DLLs, and makes OpenBLAS's header one for Windows."""
    header = prefix / "include/openblas_config.h"
    header.write_text(header.read_text().replace("OPENBLAS_OS_LINUX 1", "OPENBLAS_OS_WINNT 1"))
    for name in ("libstdc++-6.dll", "libgcc_s_seh-1.dll", "libwinpthread-1.dll"):
        library = call(COMPILER, f"-print-file-name={name}").strip()
        call("x86_64-w64-mingw32-strip", "-o", prefix / "bin" / name, library)
    for name, owner in {"gcc-runtime": "gcc-mingw-w64-base", "mingw-w64": "mingw-w64-common"}.items():
        shutil.copy(f"/usr/share/doc/{owner}/copyright", prefix / f"licences/{name}.txt")


def fill(folder: Path, tests: bool = False, only: list[str] | None = None) -> Prefix:
    prefix = Prefix(folder.resolve(), "windows", "win-64", CONDA_LIBRARY)
    packages = read_packages(HERE.parent / "libraries.toml", HERE / "packages.toml")
    for name, package in packages.items():
        if name in only if only else tests or not package.get("tests"):
            prefix.add(name, package)
    if not only:
        prefix.add_project(HERE.parent / "small_libraries")
        prefix.add_project(HERE / "small_libraries")
        recipe = call(COMPILER, "--version") + repr(packages["openblas-headers"])
        prefix.once("runtime", recipe, partial(finish, prefix.folder))
    return prefix


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--tests", action="store_true", help="also those that only the tests need")
    parser.add_argument("--only", nargs="+", metavar="NAME", help="just these packages")
    fill(**vars(parser.parse_args()))
