"""Fills one folder with pinned libraries, for a build that carries them. What is there already stays."""

import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
import tomllib
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

HERE = Path(__file__).resolve().parent
Package = dict[str, Any]


def call(*command: str | Path, cwd: Path | None = None, **variables: str) -> str:
    """Runs a program, and shows what it printed only if it fails."""
    done = subprocess.run(command, cwd=cwd, env=os.environ | variables, text=True, capture_output=True)
    if done.returncode != 0:
        sys.exit(f"{done.stdout}{done.stderr}\nThis failed: {' '.join(map(str, command))}")
    return done.stdout


def read_packages(*files: Path) -> dict[str, Package]:
    return {name: package for file in files for name, package in tomllib.loads(file.read_text()).items()}


@cache
def apt_with_sources(folder: Path) -> tuple[str, ...]:
    """apt-get with lists of its own: the sources of Debian 12, from the mirror that this system uses."""
    wanted = ["Origin: Debian", "Codename: bookworm", "Component: main"]
    mirrors = call("apt-get", "indextargets", "--format", "$(REPO_URI)", *wanted).split()
    if not mirrors:
        sys.exit("This build needs the package lists of Debian 12. On that system, run apt-get update.")
    (folder / "lists/partial").mkdir(parents=True, exist_ok=True)
    (folder / "sources.list").write_text(f"deb-src {mirrors[0]} bookworm main\n")
    places = {
        "Etc::sourcelist": "sources.list",
        "Etc::sourceparts": "-",
        "State::lists": "lists",
        "Cache": ".",
    }
    apt = ("apt-get", *(f"-oDir::{key}={folder / place}" for key, place in places.items()))
    call(*apt, "update")
    return apt


def download(package: Package, folder: Path, platform: str = "linux-64") -> Path:
    """The package's archive, checked against its pinned sum."""
    if "source" in package:
        pattern = package["file"]
        command = ["source", "--download-only", package["source"]]
    elif "deb" in package:
        pattern = package["deb"].replace("=", "_") + "_*.deb"
        command = ["download", package["deb"]]
    else:
        pattern = f"conda/**/{package['conda'].replace('=', '-')}.conda"
        command = ["create", "--yes", "--download-only", "--no-deps", "--override-channels"]
        command += ["--channel=conda-forge", f"--platform={package.get('platform', platform)}"]
        command += [f"--prefix={folder / 'none'}", package["conda"]]
    if not any(folder.glob(pattern)):
        if "conda" not in package:
            apt = apt_with_sources(folder / "apt") if "source" in package else ("apt-get",)
            call(*apt, *command, cwd=folder)
        elif shutil.which("micromamba"):
            # What a failed download left there would make micromamba refuse the next.
            shutil.rmtree(folder / "none", ignore_errors=True)
            call("micromamba", *command, CONDA_PKGS_DIRS=str(folder / "conda"), CONDA_OVERRIDE_WIN="10")
        else:
            sys.exit("This build takes some packages from conda-forge. Put micromamba on the PATH for that.")
    archive = next(folder.glob(pattern), None)
    if archive is None or hashlib.sha256(archive.read_bytes()).hexdigest() != package["sha256"]:
        sys.exit(f"{folder / pattern} is missing, or is not the pinned file. Delete it and try again.")
    return archive


def unpack(archive: Path, folder: Path) -> Path:
    """Gives the top folder of the package's files."""
    if archive.suffix == ".deb":
        call("dpkg-deb", "--extract", archive, folder)
        return folder
    call("cmake", "-E", "tar", "xf", archive, cwd=folder)
    if archive.suffix != ".conda":
        entries = list(folder.iterdir())
        return entries[0] if len(entries) == 1 else folder
    for part in list(folder.glob("*.tar.zst")):
        call("cmake", "-E", "tar", "xf", part, cwd=folder)
    return folder


def licence_text(name: str, package: Package, top: Path) -> bytes:
    """The package's licences, joined under its exact name."""
    usual = "usr/share/doc/*/copyright" if "deb" in package else "info/licenses/**/*"
    found = sorted(top.glob(pattern := package.get("licence", usual)))
    files = [file for file in found if file.is_file() and file.suffix not in (".DOCX", ".RTF")]
    if not files:
        sys.exit(f"{name} has no licence at {pattern}.")
    if "conda" in package:
        origin = f"From conda-forge's {package['conda']}"
    else:
        origin = f"From Debian 12's {package.get('deb') or package['file']}"
    return b"\n\n".join([origin.encode(), *(file.read_bytes() for file in files)])


def write_pkg_config(name: str, libraries: str, flags: str, prefix: Path) -> None:
    (prefix / "lib/pkgconfig").mkdir(parents=True, exist_ok=True)
    (prefix / f"lib/pkgconfig/{name}.pc").write_text(
        f"prefix={prefix}\nName: {name}\nDescription: {name}\nVersion: 0\n"
        f"Libs: -L${{prefix}}/lib {libraries}\nCflags: -I${{prefix}}/include {flags}\n"
    )


class Prefix(NamedTuple):
    folder: Path
    system: str  # the folder beside this file that has the toolchain
    platform: str  # as conda-forge names it
    conda_files: Mapping[str, str]  # what to copy from a conda package that does not say

    def once(self, name: str, recipe: str, work: Callable[[], None]) -> None:
        """Does the work, unless it has been done by the same recipe."""
        stamp = self.folder / "installed" / name
        if stamp.exists() and stamp.read_text() == recipe:
            return
        print(f"Preparing {name} for {self.system}", file=sys.stderr, flush=True)
        for part in ("downloads", "installed", "licences"):
            (self.folder / part).mkdir(parents=True, exist_ok=True)
        work()
        stamp.write_text(recipe)

    def add(self, name: str, package: Package) -> None:
        self.once(name, repr(package), lambda: self._install(name, package))

    def add_project(self, source: Path) -> None:
        """Builds one of our own CMake projects, from what the packages left in the prefix."""
        recipe = "".join(file.read_text() for file in sorted(source.iterdir()))
        self.once(f"{source.parent.name}-{source.name}", recipe, lambda: self._build(source, []))

    def _build(self, source: Path, options: list[str]) -> None:
        settings = [f"-DISOLITH_{self.system.upper()}_PREFIX={self.folder}", "-DCMAKE_BUILD_TYPE=Release"]
        settings += ["-DBUILD_SHARED_LIBS=OFF", "-DCMAKE_INSTALL_LIBDIR=lib"]
        settings += [f"-DCMAKE_{language}_FLAGS_RELEASE=-O2 -DNDEBUG" for language in ("C", "CXX")]
        settings += [f"--toolchain={HERE / self.system}/toolchain.cmake", f"--install-prefix={self.folder}"]
        with tempfile.TemporaryDirectory() as folder:
            call("cmake", "-GNinja", "-S", source, "-B", folder, *settings, *options)
            call("cmake", "--build", folder, "--target", "install")

    def _install(self, name: str, package: Package) -> None:
        with tempfile.TemporaryDirectory() as folder:
            top = unpack(download(package, self.folder / "downloads", self.platform), Path(folder))
            if "cmake" in package:
                self._build(top, package["cmake"])
            for pattern, place in package.get("copy", self.conda_files if "conda" in package else {}).items():
                if entries := list(top.glob(pattern)):
                    (self.folder / place).mkdir(parents=True, exist_ok=True)
                    call("cp", "--recursive", "--preserve=mode,timestamps", *entries, self.folder / place)
            if "pc" in package:
                title, libraries, flags = package["pc"]
                write_pkg_config(title, libraries, flags, self.folder)
            if package.get("carried", not package.get("tests") and not name.endswith("-headers")):
                (self.folder / f"licences/{name}.txt").write_bytes(licence_text(name, package, top))
