"""The console module in a Windows Python, which is that of our host in SGeMS's place."""

import json
import re
from pathlib import Path

ROOT = Path(__file__).parents[2]


def test_every_algorithm_gives_the_plugins_results(windows, unpacked, tmp_path):
    (tmp_path / "Временные é").mkdir()
    start = f"import sys\nsys.path[:0] = [{str(unpacked)!r}, {str(ROOT / 'tests/command')!r}]\n"
    start += "import isolith_console, tempfile\nfrom every_algorithm import *\n"
    start += f"tempfile.tempdir = 'Z:{tmp_path}/Временные é'\n"
    for name, runner in {"console": "isolith_console.run", "plugins": "run_directly"}.items():
        (tmp_path / "script.py").write_text(f"{start}run_all({runner}, '{name}.json')")
        windows("run", "script.py")
    through, direct = (json.loads((tmp_path / f"{name}.json").read_text()) for name in ("console", "plugins"))
    assert through.keys() == direct.keys() and len(direct) > 70
    assert [name for name in direct if through[name] != direct[name]] == []
    assert not list((tmp_path / "Временные é").iterdir())


def test_the_manuals_first_model_in_sgems(windows, unpacked, tmp_path):
    script = re.search(r"```python\n(.*?)```", (ROOT / "docs/how-to/windows.md").read_text(), re.DOTALL)[1]
    start = f"import sys, sgems\nsys.path[:0] = [{str(ROOT / 'tests/command')!r}]\nimport every_algorithm\n"
    start += "every_algorithm.make_project()\n"
    start += "assert sgems.execute('NewCartesianGrid blocks::5::5::6::20::20::10::500010::7500010::5')\n"
    script = script.replace(r"C:\isolith-0.2.0", str(unpacked))
    (tmp_path / "script.py").write_text(f"{start}{script}print(sgems.get_property_list('blocks'))")
    assert "'category'" in windows("run", "script.py").stdout
