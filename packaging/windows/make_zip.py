"""Packs a Windows build, with its DLLs and their licences, as a zip that runs where it is unpacked."""

import argparse
import re
import subprocess
import sys
import zipfile
from collections.abc import Container
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
BINARIES = (".exe", ".dll", ".pyd")
PART_OF_WINDOWS = re.compile(
    r"(api-ms-win-.*|advapi32|bcrypt|crypt32|iphlpapi|kernel32|msvcrt|ole32|oleaut32|rpcrt4|shell32|ucrtbase"
    r"|user32|version|winmm|ws2_32"
    # For Qt.
    r"|d3d9|d3d11|dwmapi|dwrite|dxgi|gdi32|imm32|mpr|netapi32|shlwapi|userenv|uxtheme|wtsapi32)\.dll"
)
# Python's own tests and tools, and the modules whose libraries are not carried.
UNUSED_PYTHON = re.compile(
    r"(^|/)(__pycache__|tests?|idlelib|ensurepip|lib2to3|msilib|sqlite3|tkinter|turtledemo|venv|site-packages)/"
    r"|^DLLs/(_test|_ctypes_test|xxlimited|_msi|_sqlite3|_tkinter)"
)


def files_in(folder: Path, place: str, pattern: str = "**/*") -> dict[str, Path]:
    found = [file for file in folder.glob(pattern) if file.is_file()]
    return {(Path(place) / file.relative_to(folder)).as_posix(): file for file in found}


def headers_of(binary: Path) -> str:
    return subprocess.check_output(["x86_64-w64-mingw32-objdump", "-p", binary], text=True)


def imports_of(binary: Path) -> list[str]:
    return [name.lower() for name in re.findall(r"DLL Name: (\S+)", headers_of(binary))]


def refuse_unbound_imports(binary: Path) -> None:
    """GNU ld can leave a function out of its DLL's table without a word, and the first call then crashes."""
    tables = re.findall(r"DLL Name: .*\n.*\n((?:\t.*\n)*)", headers_of(binary))
    symbols = subprocess.check_output(["x86_64-w64-mingw32-nm", binary], text=True)
    slots = set(re.findall(r"^(\w+) I __imp_", symbols, re.MULTILINE))
    if unbound := len(slots) - "".join(tables).count("\n"):
        sys.exit(f"{binary.name} has {unbound} imports that Windows would not bind. See cmake/mingw.cmake.")


def needed_libraries(
    binaries: list[Path], folders: list[Path], given: Container[str] = ()
) -> dict[str, Path]:
    """The DLLs that these import, directly or not. Each must be in a folder, given, or a part of Windows."""
    known = {file.name.lower(): file for folder in folders for file in folder.glob("*.dll")}
    needed: dict[str, Path] = {}
    waiting = list(binaries)
    while waiting:
        binary = waiting.pop()
        for name in imports_of(binary):
            if name in given:
                continue
            if name not in known and not PART_OF_WINDOWS.fullmatch(name):
                sys.exit(f"{binary.name} needs {name}, which is neither in the prefix nor a part of Windows.")
            if name in known and known[name].name not in needed:
                needed[known[name].name] = known[name]
                waiting.append(known[name])
    return needed


def contents(build: Path, prefix: Path, workbench: bool) -> dict[str, Path]:
    """Each file's place in the zip, and where it is now."""
    files = {"isolith.exe": build / "bin/isolith.exe"} | files_in(build / "plugins", "plugins", "**/*.dll")
    files |= files_in(ROOT / "ui/forms", "plugins/Geostat", "*.ui")
    if workbench:
        files["isolith-workbench.exe"] = build / "bin/isolith-workbench.exe"
        files["platforms/qwindows.dll"] = prefix / "qt/plugins/platforms/qwindows.dll"
        files |= files_in(prefix / "qt/licences", "licences")
    python = files_in(prefix / "python", "", "Lib/**/*") | files_in(prefix / "python", "", "DLLs/*.pyd")
    files |= {f"python/{name}": file for name, file in python.items() if not UNUSED_PYTHON.search(name)}
    binaries = [file for file in files.values() if file.suffix in BINARIES]
    files |= needed_libraries(binaries, [prefix / "bin", prefix / "qt/bin", build / "bin"])
    for file in files.values():
        if file.suffix in BINARIES and not file.is_relative_to(prefix):
            refuse_unbound_imports(file)
    # Packages that are built for any Python 3 import this one.
    files["python3.dll"] = prefix / "bin/python3.dll"
    files |= files_in(prefix / "licences", "licences") | files_in(ROOT / "docs", "docs")
    files |= files_in(ROOT / "examples", "examples", "*.py")
    files["licences/dejavu-fonts.txt"] = Path("/usr/share/doc/fonts-dejavu-core/copyright")
    loose = [
        ROOT / "README.md",
        ROOT / "LICENSE",
        ROOT / "console/isolith_console.py",
        HERE / "isolith-prompt.cmd",
    ]
    return files | {file.name: file for file in loose}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("build", "prefix", "zip"):
        parser.add_argument(name, type=Path)
    parser.add_argument("--workbench", action="store_true", help="with the workbench and its Qt")
    arguments = parser.parse_args()
    top = arguments.zip.stem.removesuffix("-windows-x64")
    arguments.zip.parent.mkdir(parents=True, exist_ok=True)
    partial = arguments.zip.with_suffix(".partial")
    with zipfile.ZipFile(partial, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for name, file in sorted(contents(arguments.build, arguments.prefix, arguments.workbench).items()):
            if file.suffix == ".cmd":
                archive.writestr(f"{top}/{name}", file.read_text().replace("\n", "\r\n"))
            else:
                archive.write(file, f"{top}/{name}")
    partial.replace(arguments.zip)
    print(arguments.zip)


if __name__ == "__main__":
    main()
