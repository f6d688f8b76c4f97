"""What the zip holds, and that it gives Linux's models."""

import json
import shutil
import subprocess
from pathlib import Path

import pandas as pd
from deposits import real_tables
from results import read_blocks, read_summary, write_beds

ROOT = Path(__file__).parents[2]
# Each DLL that is not ours, without its version, and the file of its licence.
LICENCES = {
    "charset": "libiconv",
    "ffi": "libffi",
    "iconv": "libiconv",
    "lerc": "lerc",
    "libbz2": "bzip2",
    "libcrypto": "openssl",
    "libexpat": "libexpat",
    "libgcc_s_seh": "gcc-runtime",
    "liblzma": "liblzma",
    "libnlopt": "nlopt",
    "libssl": "openssl",
    "libstdc++": "gcc-runtime",
    "libtbb": "onetbb",
    "libuchardet": "uchardet",
    "libutf8proc": "utf8proc",
    "libwinpthread": "mingw-w64",
    "msvcp": "visual-cpp-runtime",
    "openblas": "openblas",
    "python": "python",
    "qt5core": "qtbase",
    "qt5gui": "qtbase",
    "qt5uitools": "qttools",
    "qt5widgets": "qtbase",
    "qwt": "qwt",
    "vcruntime": "visual-cpp-runtime",
    "zlib": "zlib",
    "zstd": "zstd",
}


def test_every_library_that_is_carried_has_its_licence(unpacked):
    libraries = {file.name.lower() for file in unpacked.glob("*.dll")} - {"libsgems_sdk.dll"}
    assert len(libraries) > 10
    for library in libraries:
        licence = next((file for start, file in LICENCES.items() if library.startswith(start)), library)
        assert (unpacked / f"licences/{licence}.txt").stat().st_size > 300


def test_it_has_every_form(unpacked):
    forms = {form.name for form in (ROOT / "ui/forms").glob("*.ui")}
    assert forms and {form.name for form in (unpacked / "plugins/Geostat").glob("*.ui")} == forms


def test_its_prompt_knows_the_command(unpacked, windows):
    typed = "isolith --version\r\nexit\r\n"
    prompt = ["wine", "cmd", "/c", "isolith-prompt.cmd"]
    done = subprocess.run(prompt, cwd=unpacked, input=typed.encode(), capture_output=True, timeout=120)
    assert windows("--version").stdout.strip().encode() in done.stdout


def test_it_reads_and_writes_workbooks(windows, tmp_path):
    write_beds(tmp_path / "beds.csv")
    beds = pd.read_csv(tmp_path / "beds.csv")
    beds.to_excel(tmp_path / "beds.xlsx", index=False)
    windows("composite", "beds.xlsx", "--category", "rock", "--value", "cu", "--out", "out")
    stated = pd.read_excel(next((tmp_path / "out").glob("*.xlsx")))
    assert dict(zip(stated.Domain, stated.Composites, strict=True)) == dict(beds.rock.value_counts())


def test_wolf_pass_in_a_folder_with_accents_agrees_with_linux(windows, isolith, shared, tmp_path):
    shutil.copytree(shared / "wolfpass", tmp_path / "Sondages d'été Ж/wolfpass")
    tables = real_tables(Path("Sondages d'été Ж"), "wolfpass")
    windows("model", *tables, "--collar-topography", "--out", "Sondages d'été Ж/modèle")
    isolith("model", *tables, "--collar-topography", "--out", "linux")
    ours, theirs = read_blocks(tmp_path / "Sondages d'été Ж/modèle"), read_blocks(tmp_path / "linux")
    assert [(a["x"], a["y"], a["z"]) for a in ours] == [(b["x"], b["y"], b["z"]) for b in theirs]
    same = sum(a["category"] == b["category"] for a, b in zip(ours, theirs, strict=True))
    print(f"{same} of {len(ours)} blocks have the same rock.")
    assert same >= 0.995 * len(ours) > 10_000
    assert (
        read_summary(tmp_path / "Sondages d'été Ж/modèle")["files"]
        == read_summary(tmp_path / "linux")["files"]
    )


def test_the_hosts_own_python_runs_a_script_with_accents(windows, tmp_path, monkeypatch):
    # SGeMS sets this for its own Python.
    monkeypatch.setenv("PYTHONHOME", r"C:\Python27")
    source = """import bz2, ctypes, hashlib, json, lzma, sgems, ssl, xml.etree.ElementTree
assert sgems.execute("NewCartesianGrid blocs é::2::3::4::1::1::1::0::0::0")
print("Grès Ж", sgems.get_grid_size("blocs é"))
json.dump(__file__, open("où.json", "w"))
"""
    (tmp_path / "épreuve Ж.py").write_text(source)
    assert windows("run", "épreuve Ж.py").stdout == "Grès Ж 24\n"
    assert json.loads((tmp_path / "où.json").read_text()).endswith("\\épreuve Ж.py")
