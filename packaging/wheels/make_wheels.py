"""Builds wheels that carry their libraries, one for each Python, into build/dist."""

import argparse
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import for_manylinux
import for_windows
from prefix import Prefix, call, read_packages

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
SYSTEMS = {"manylinux": for_manylinux, "windows": for_windows}
PINNED = read_packages(HERE / "pythons.toml")
# Debian's notices refer to these, as does the exception for GCC's runtime.
COMMON_LICENCES = ("Apache-2.0", "GPL-3", "LGPL-2.1", "MPL-2.0")


def fetch_headers(pythons: Prefix, versions: list[str]) -> None:
    pythons.add("pybind11", PINNED["pybind11"])
    for version in versions:
        headers = "include/*" if pythons.system == "windows" else f"include/python{version}/*"
        files = {headers: f"{version}/include", "libs": version}
        pythons.add(f"python{version}", PINNED[pythons.system][version] | {"copy": files, "carried": False})


def unpack_python_part(scratch: Path) -> Path:
    """The package's Python files and metadata, as pyproject.toml states them."""
    settings = ["wheel.cmake=false", "wheel.platlib=true", f"build-dir={scratch / 'build'}"]
    options = ["--no-deps", "--no-build-isolation", *(f"--config-settings={each}" for each in settings)]
    call("pip", "wheel", *options, "--wheel-dir", scratch, ROOT)
    shutil.unpack_archive(next(scratch.glob("*.whl")), scratch / "tree", "zip")
    return scratch / "tree"


def add_licences(tree: Path, folders: list[Path], unused: tuple[str, ...]) -> None:
    carried = next(tree.glob("*.dist-info")) / "licenses/carried"
    for folder in folders:
        shutil.copytree(folder, carried, dirs_exist_ok=True, ignore=lambda *_: unused)
    shutil.copy("/usr/share/doc/fonts-dejavu-core/copyright", carried / "dejavu-fonts.txt")
    (carried / "common-licenses").mkdir()
    for name in COMMON_LICENCES:
        shutil.copy(Path("/usr/share/common-licenses") / name, carried / "common-licenses")


def say_what_it_serves(tree: Path, version: str, platform: str, system: str) -> None:
    """In the tag, which pip goes by, and in the classifiers, which people read."""
    about, python = next(tree.glob("*.dist-info")), "cp" + version.replace(".", "")
    wheel, metadata = about / "WHEEL", about / "METADATA"
    wheel.write_text(re.sub("(?m)^Tag: .*", f"Tag: {python}-{python}-{platform}", wheel.read_text()))
    served = [f"Programming Language :: Python :: {version}", f"Operating System :: {system}"]
    lines = "".join(f"Classifier: {each}\n" for each in served).encode()
    metadata.write_bytes(metadata.read_bytes().replace(b"Classifier: ", lines + b"Classifier: ", 1))


def main() -> None:
    parser = argparse.ArgumentParser(prog="./run wheel", description=__doc__)
    parser.add_argument("system", choices=SYSTEMS)
    parser.add_argument("versions", nargs="*", metavar="PYTHON_VERSION", help="such as 3.12; all by default")
    arguments = parser.parse_args()
    name, system = arguments.system, SYSTEMS[arguments.system]
    versions = arguments.versions or list(PINNED[name])
    if unknown := [each for each in versions if each not in PINNED[name]]:
        parser.error(f"there is no wheel for Python {unknown[0]}, only for {', '.join(PINNED[name])}.")

    build = ROOT / f"build-{name}"
    libraries = system.prepare(build)
    pythons = libraries._replace(folder=build / "pythons")
    fetch_headers(pythons, versions)
    options = ["--log-level=WARNING", "-DISOLITH_TESTS=OFF", f"-DISOLITH_WHEEL_PYTHONS={pythons.folder}"]
    for command in (
        ["-S", ROOT, "--preset", name, *options],
        ["--build", build, "--target", *(f"wheel_{version}" for version in versions)],
    ):
        if subprocess.run(["cmake", *map(str, command)], stdout=sys.stderr).returncode != 0:
            sys.exit(1)

    (ROOT / "build/dist").mkdir(parents=True, exist_ok=True)
    for version in versions:
        with tempfile.TemporaryDirectory() as folder:
            tree = unpack_python_part(Path(folder))
            system.add_programs(tree / "isolith", build, libraries.folder, version)
            add_licences(
                tree, [libraries.folder / "licences", pythons.folder / "licences"], system.UNUSED_LICENCES
            )
            say_what_it_serves(tree, version, system.PLATFORM, system.CLASSIFIER)
            (packed := Path(folder) / "packed").mkdir()
            call("wheel", "pack", tree, "--dest-dir", packed)
            wheel = system.finished(next(packed.iterdir()), libraries.folder)
            print(shutil.move(wheel, ROOT / "build/dist" / wheel.name), flush=True)


if __name__ == "__main__":
    main()
