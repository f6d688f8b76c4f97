"""What a manylinux wheel holds. auditwheel adds the libraries, and checks that glibc 2.28 is enough."""

from pathlib import Path

from prefix import Prefix, call, read_packages

PACKAGING = Path(__file__).resolve().parents[1]
PLATFORM = "linux_x86_64"
CLASSIFIER = "POSIX :: Linux"
UNUSED_LICENCES = ()


def prepare(build: Path) -> Prefix:
    prefix = Prefix(build / "prefix", "manylinux", "linux-64", {"lib/*.so*": "lib", "include/*": "include"})
    whole = dict.fromkeys(["bin", "lib", "libexec", "x86_64-*"], "compiler")
    for name, package in read_packages(PACKAGING / "manylinux/compiler.toml").items():
        prefix.add(name, package | {"copy": whole})
    # It has the place where conda-forge built the compiler, and would write that into every program.
    for specs in prefix.folder.glob("compiler/lib/gcc/*/*/specs"):
        specs.unlink()
    for name, package in read_packages(
        PACKAGING / "libraries.toml", PACKAGING / "manylinux/packages.toml"
    ).items():
        prefix.add(name, package)
    prefix.add_project(PACKAGING / "small_libraries")
    prefix.add_project(PACKAGING / "manylinux/blas")
    return prefix


def add_programs(package: Path, build: Path, prefix: Path, version: str) -> None:
    call("cmake", "--install", build, "--strip", "--prefix", package)
    for name, place in {
        "_core": f"_core.cpython-{version.replace('.', '')}-x86_64-linux-gnu.so",
        "borrowed_python": "lib/isolith/plugins/python/borrowed_python.so",
    }.items():
        (package / place).parent.mkdir(exist_ok=True)
        module = build / "packaging/wheels" / version / f"{name}.so"
        call(prefix / "compiler/bin/x86_64-conda-linux-gnu-strip", "-o", package / place, module)


def finished(wheel: Path, prefix: Path) -> Path:
    repaired = wheel.parent / "repaired"
    options = ["--plat=manylinux_2_28_x86_64", "--only-plat", f"--wheel-dir={repaired}"]
    call("auditwheel", "repair", *options, wheel, AUDITWHEEL_LD_LIBRARY_PATH=str(prefix / "lib"))
    return next(repaired.iterdir())
