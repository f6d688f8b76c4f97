"""What a wheel for Windows holds. Its DLLs lie beside isolith.exe, where the package finds them too."""

import os
import shutil
from pathlib import Path

import libraries
from make_zip import ROOT, imports_of, needed_libraries, refuse_unbound_imports
from prefix import Prefix, call

PLATFORM = "win_amd64"
CLASSIFIER = "Microsoft :: Windows"
# These are for the Python that the zip carries.
UNUSED_LICENCES = ("bzip2.txt", "libffi.txt", "python.txt")


def prepare(build: Path) -> Prefix:
    return libraries.fill(Path(os.environ.get("ISOLITH_WINDOWS_PREFIX", build / "prefix")))


def private_name(dll: str) -> str:
    """A process has one DLL of each name, and Python or another package may load another zlib.dll."""
    return dll if dll.startswith("vcruntime") else f"isolith-{dll}"


def add_programs(package: Path, build: Path, prefix: Path, version: str) -> None:
    digits, modules = version.replace(".", ""), build / "packaging/wheels" / version
    own = {
        package / "bin/isolith.exe": build / "bin/isolith.exe",
        package / "bin/libsgems_sdk.dll": build / "bin/libsgems_sdk.dll",
        package / "plugins/Geostat/isolith.dll": build / "plugins/Geostat/isolith.dll",
        package / "plugins/python/borrowed_python.dll": modules / "borrowed_python.dll",
        package / f"_core.cp{digits}-win_amd64.pyd": modules / "_core.dll",
    }
    for place, file in own.items():
        refuse_unbound_imports(file)
        place.parent.mkdir(parents=True, exist_ok=True)
        call("x86_64-w64-mingw32-strip", "-o", place, file)
    carried = needed_libraries(list(own), [prefix / "bin"], {f"python{digits}.dll", "libsgems_sdk.dll"})
    copies = [Path(shutil.copy(file, package / "bin" / private_name(name))) for name, file in carried.items()]
    renamed = {name.lower(): private_name(name) for name in carried if private_name(name) != name}
    for binary in [*own, *copies]:
        if names := [name for name in imports_of(binary) if name in renamed]:
            changes = [word for name in names for word in ("-change", name, renamed[name])]
            call("delvewheel", "replace-needed", "--strip", *changes, binary)
    shutil.copytree(ROOT / "ui/forms", package / "plugins/Geostat", dirs_exist_ok=True)
    (package / "share/isolith").mkdir(parents=True)
    shutil.copy(ROOT / "console/isolith_console.py", package / "share/isolith")


def finished(wheel: Path, prefix: Path) -> Path:
    return wheel
