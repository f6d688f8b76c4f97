"""Cross-builds what the workbench needs of Qt 5, and Qwt, into PREFIX/qt. An interrupted build goes on."""

import argparse
import os
import shutil
import sys
from pathlib import Path

from libraries import call, download, fill, write_pkg_config
from unity import compile_joined

HERE = Path(__file__).resolve().parent
# Debian's qmake, moc, rcc and uic, which are of the same version.
HOST_TOOLS = Path("/usr/lib/qt5/bin")
# Each description holds the sums of the upstream archive and of Debian's patches.
SOURCES = {
    "qtbase": {
        "source": "qtbase-opensource-src",
        "file": "qtbase-opensource-src_5.15.8+dfsg-11+deb12u3.dsc",
        "sha256": "f442936526e336a033acb1021bfed0d59b42ee520483a015cf245478c75b3b7f",
    },
    "qttools": {
        "source": "qttools-opensource-src",
        "file": "qttools-opensource-src_5.15.8-2.dsc",
        "sha256": "82af8293bf92fa42df40fae0024718067a5af99f8ee41b6e20b6e1b8d1681b42",
    },
    "qwt": {
        "source": "qwt",
        "file": "qwt_6.1.4-2.dsc",
        "sha256": "5c05fba4f13e5bcac38a6d6ff7f03c2605575334db7d8b7750c58059b4e4f60f",
    },
}
# Debian's source has no wintab, which tabletevent needs. The workbench uses none of the others.
FEATURES_OFF = """tabletevent big_codecs calendarwidget columnview concatenatetablesproxymodel concurrent
    datawidgetmapper datetimeedit dial errormessage fontcombobox fontdialog graphicsview
    islamiccivilcalendar itemmodeltester jalalicalendar keysequenceedit lcdnumber mdiarea mimetype movie
    network printer scroller sessionmanager sharedmemory splashscreen sql statemachine systemsemaphore
    systemtrayicon textmarkdownwriter textodfwriter topleveldomain transposeproxymodel tuiotouch undoview
    vulkan wizard xml"""
OPTIONS = """-opensource -confirm-license -release -shared -pch -nomake examples -nomake tests
    -no-pkg-config -xplatform win32-g++ -device-option CROSS_COMPILE=x86_64-w64-mingw32- -qt-zlib -qt-libpng
    -qt-pcre -qt-freetype -no-opengl -no-dbus -no-icu -no-libjpeg -no-gif -no-ico -no-harfbuzz -no-avx
    -no-avx2 -no-avx512 QMAKE_CFLAGS_OPTIMIZE=-O1 QMAKE_CFLAGS_OPTIMIZE_FULL=-O1 QMAKE_CFLAGS_RELEASE=-O1
    QMAKE_CXXFLAGS_RELEASE=-O1 QMAKE_CFLAGS+=-w QMAKE_CXXFLAGS+=-w"""
# Folders of qtbase/src, each after those that it needs.
PARTS = """3rdparty/pcre2 corelib winmain 3rdparty/libpng 3rdparty/freetype gui widgets
    platformsupport/eventdispatchers platformsupport/fontdatabases platformsupport/themes
    platformsupport/accessibility platformsupport/windowsuiautomation
    plugins/platforms/windows plugins/platforms/offscreen testlib"""


def unpacked(name: str, prefix: Path, work: Path) -> Path:
    """The source with Debian's patches."""
    if not (work / name).exists():
        shutil.rmtree(work / "unpacking", ignore_errors=True)
        call(
            "dpkg-source",
            "--no-copy",
            "-x",
            download(SOURCES[name], prefix / "downloads"),
            work / "unpacking",
        )
        (work / "unpacking").rename(work / name)
    return work / name


def qmake(source: Path, build: Path, part: str) -> Path:
    folder = build / "src" / part
    folder.mkdir(parents=True, exist_ok=True)
    if not (folder / "Makefile").exists():
        call(HOST_TOOLS / "qmake", "-qtconf", build / "bin/qt.conf", source / "src" / part, cwd=folder)
    return folder


def configure(source: Path, build: Path, target: Path) -> None:
    """Does what Qt's configure script does, but for compiling a qmake that it would not use."""
    (build / "bin").mkdir(parents=True, exist_ok=True)
    (build / "bin/qt.conf").write_text(
        "[EffectivePaths]\nPrefix=..\n[Paths]\nTargetSpec=dummy\nHostSpec=linux-g++\n"
        f"[EffectiveSourcePaths]\nPrefix={source}\n"
    )
    options = [*OPTIONS.split(), *(f"-no-feature-{feature}" for feature in FEATURES_OFF.split())]
    options += ["-prefix", str(target), "-external-hostbindir", str(HOST_TOOLS)]
    call(
        HOST_TOOLS / "qmake", "-qtconf", build / "bin/qt.conf", source, "--", *options, cwd=build, MAKE="make"
    )


def build_qtbase(source: Path, build: Path, target: Path) -> None:
    if not (build / "Makefile").exists():
        configure(source, build, target)
    # These are not compiled: qmake only notes where Debian's are.
    for tool in ("bootstrap", "moc", "rcc", "uic", "qvkgen"):
        qmake(source, build, f"tools/{tool}")
    for part in PARTS.split():
        print(f"  {part}", file=sys.stderr, flush=True)
        folder = qmake(source, build, part)
        make = ["make", "--file=Makefile.Release", f"--jobs={len(os.sched_getaffinity(0))}"]
        compile_joined(folder / "Makefile.Release")
        call(*make, cwd=folder)
        if not part.startswith(("3rdparty", "platformsupport")):
            call(*make, "install", cwd=folder)
    call("make", "install_mkspecs", cwd=build)
    # Qt's CMake packages look for the tools here.
    for tool in ("qmake", "moc", "rcc", "uic"):
        if not (target / "bin" / tool).exists():
            (target / "bin" / tool).symlink_to(HOST_TOOLS / tool)


def keep_licence(name: str, source: Path, folder: Path) -> None:
    origin = f"Built by packaging/windows/qt.py from Debian 12's source package {SOURCES[name]['file']}"
    files = ["COPYING"] if name == "qwt" else ["LICENSE.LGPL3", "LICENSE.GPL3"]
    texts = [(source / file).read_bytes() for file in [*files, "debian/copyright"]]
    folder.mkdir(exist_ok=True)
    (folder / f"{name}.txt").write_bytes(b"\n\n".join([origin.encode(), *texts]))


def build_qt(prefix: Path, recipe: str) -> None:
    """Leaves the sources of Qt Tools and Qwt in PREFIX/qt-build, for qt_addons."""
    work, target = prefix / "qt-build", prefix / "qt"
    begun = work / "recipe"
    if not begun.exists() or begun.read_text() != recipe:
        for folder in (work, target):
            shutil.rmtree(folder, ignore_errors=True)
        for stamp in prefix.glob("installed/*qt_addons"):
            stamp.unlink()
        work.mkdir()
        begun.write_text(recipe)
    sources = {name: unpacked(name, prefix, work) for name in SOURCES}
    build_qtbase(sources["qtbase"], work / "build", target)
    for name, source in sources.items():
        keep_licence(name, source, target / "licences")
    for folder in (work / "build", sources["qtbase"]):
        shutil.rmtree(folder)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("prefix", type=Path)
    prefix = fill(parser.parse_args().prefix)
    recipe = repr([SOURCES, FEATURES_OFF.split(), OPTIONS.split(), PARTS.split()])
    prefix.once("qt", recipe, lambda: build_qt(prefix.folder, recipe))
    prefix.add_project(HERE / "qt_addons")
    flags = "-I${prefix}/qt/include/qwt -DQWT_DLL -DQWT_NO_SVG"
    write_pkg_config("Qt5Qwt6", "-L${prefix}/qt/lib -lqwt", flags, prefix.folder)


if __name__ == "__main__":
    main()
