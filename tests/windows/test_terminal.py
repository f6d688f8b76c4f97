"""The console, Ctrl-C and other programs. Wine shows a Windows console on a terminal of our own."""

import fcntl
import json
import os
import pty
import re
import select
import struct
import termios
from pathlib import Path

import pytest
from results import BEDS_GRID, snapshot, write_beds

SGS = ["sgs", "beds.csv", "--value", "cu", "--variogram", "1 sph(50)", "--out", "results"]


class Console:
    def __init__(self, command, folder):
        self.process, self.terminal = pty.fork()
        if self.process == 0:
            os.chdir(folder)
            os.execvpe(command[0], command, os.environ | {"LC_ALL": "C.UTF-8"})
        fcntl.ioctl(self.terminal, termios.TIOCSWINSZ, struct.pack("4H", 50, 200, 0, 0))
        self.shown = b""

    def wait_for(self, text):
        while text.encode() not in re.sub(rb"\x1b\[[0-9;?]*[A-Za-z]", b"", self.shown):
            assert select.select([self.terminal], [], [], 120)[0], self.shown
            self.shown += os.read(self.terminal, 4096)

    def press_ctrl_c(self):
        os.write(self.terminal, b"\x03")

    def status(self):
        return os.waitstatus_to_exitcode(os.waitpid(self.process, 0)[1])


@pytest.fixture
def console(unpacked, tmp_path):
    write_beds(tmp_path / "beds.csv")
    opened = []

    def start(*arguments):
        opened.append(Console(["wine", str(unpacked / "isolith.exe"), *arguments], tmp_path))
        return opened[-1]

    yield start
    for each in opened:
        os.close(each.terminal)


def test_the_console_shows_letters_that_its_code_page_lacks(console):
    shown = console("krige", "Grès-Ж.csv", "--value", "cu", "--out", "results")
    shown.wait_for("Grès-Ж.csv")
    assert shown.status() == 2


def test_ctrl_c_at_the_progress_bar_leaves_the_earlier_results(console, windows, tmp_path):
    windows(*SGS, "--grid", BEDS_GRID)
    before = snapshot(tmp_path / "results")
    shown = console(*SGS, "--grid", "100,100,40,0,0,0,1,1,1.5", "--realizations", "500")
    shown.wait_for("%")
    shown.press_ctrl_c()
    shown.wait_for("Interrupted.")
    assert shown.status() == 1 and snapshot(tmp_path / "results") == before


def test_ctrl_c_stops_a_script(console, tmp_path):
    (tmp_path / "wait.py").write_text("print('waiting', flush=True)\nwhile True: pass\n")
    shown = console("run", "wait.py")
    shown.wait_for("waiting")
    shown.press_ctrl_c()
    shown.wait_for("Interrupted.")
    assert shown.status() == 1


def test_a_file_gets_no_progress_bar(windows, tmp_path):
    write_beds(tmp_path / "beds.csv")
    assert "[#" not in windows(*SGS, "--grid", "100,100,20,0,0,0,1,1,3", "--realizations", 2).stderr


def test_another_program_gets_its_arguments_as_they_are(windows, windows_python, tmp_path, monkeypatch):
    """The cluster's client is a script of many lines, which runs until it finds that there is no Dask."""
    write_beds(tmp_path / "beds.csv")
    (tmp_path / "sitecustomize.py").write_text(
        "import json, sys\njson.dump(sys.orig_argv, open('given.json', 'w'))"
    )
    monkeypatch.setenv("PYTHONPATH", f"Z:{tmp_path}")
    monkeypatch.setenv("ISOLITH_PYTHON", f"Z:{windows_python}")
    file = 'é Ж \\"quoted\\" & %PATH% \\'
    assert "has none" in windows(*SGS, "--grid", BEDS_GRID, "--scheduler", file, status=2).stderr
    given = json.loads((tmp_path / "given.json").read_text())
    assert given[2:4] == [(Path(__file__).parents[2] / "python/isolith/_cluster.py").read_text(), file]
    monkeypatch.setenv("ISOLITH_PYTHON", "absent")
    assert "absent has none" in windows(*SGS, "--grid", BEDS_GRID, "--scheduler", file, status=2).stderr
