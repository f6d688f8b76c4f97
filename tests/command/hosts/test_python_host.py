"""The host's Python: the module sgems, the commands that scripts use, and plugins."""

import signal
import subprocess
from pathlib import Path

import pytest
from results import full_size

GRID = """
ok("NewCartesianGrid g::3::2::1::10::20::5::100::200::0")
sgems.set_property("g", "v", [1, 2, 3, 4, 5, sgems.nan()])
def members(group):
    return sgems.get_properties_in_group("g", group)
def values(p):
    return [None if value != value else value for value in sgems.get_property("g", p)]
"""


def test_grids_nodes_and_cells(python):
    python(
        GRID
        + """
assert sgems.get_grid_info("g") == {"num_cells": [3, 2, 1], "dimension": [10, 20, 5], "origin": [100, 200, 0]}
assert sgems.get_property("g", "_X_") == sgems.get_X("g") == [100, 110, 120] * 2
assert sgems.get_nodeid("g", 110, 220, 0) == sgems.get_closest_nodeid("g", 112, 300, 0) == 4
assert sgems.get_nodeid("g", 112, 220, 0) == -1
sgems.set_cell_property("g", "v", [5, 0], [9, -9966699])
sgems.set_property("g", "short", [7])
assert values("v") == [None, 2, 3, 4, 5, 9] and sgems.get_cell_property("g", "short", [0]) == [7]
assert sgems.get_property("g", "absent") is None and sgems.get_cell_property("g", "v", [6]) is None"""
    )


def test_a_single_layer_may_have_no_thickness(python):
    python('ok("NewCartesianGrid g::3::2::1::5::5::0::0::0::0"); assert sgems.get_Z("g") == [0] * 6')


def test_arrays_share_memory_and_outlive_their_property(python):
    python(
        GRID
        + """
array = sgems.get_array("g", "v")
array *= 2
sgems.set_cell_property("g", "v", [5], [1])
assert values("v") == [2, 4, 6, 8, 10, 1] and array[5] == 1
ok("DeleteObjects g")
assert array.sum() == 31"""
    )


@pytest.mark.parametrize(
    ("commands", "check"),
    [
        ("ClearPropertyValueIf g::v::2::4", "values('v') == [1, None, None, None, 5, None]"),
        ("ClearPropertyInsideRegion g::a::v", "values('v') == [None, None, None, 4, 5, None]"),
        ("ClearPropertyOutsideRegion g::a::v", "values('v') == [1, 2, 3, None, None, None]"),
        ("ClearPropertyValueFromProperty g::v::c", "values('c') == [0, 5, 5, 0, 0, None]"),
        ("MergeObjectRegionsUnion g::r::a::b", "sgems.get_region('g', 'r') == [1, 1, 1, 1, 0, 0]"),
        ("MergeObjectRegionsIntersection g::r::a::b", "sgems.get_region('g', 'r') == [0, 0, 1, 0, 0, 0]"),
        (
            "SetRegionFromComplement g::a::r;SetRegionFromComplement g::a",
            "sgems.get_region('g', 'r') == sgems.get_region('g', 'a') == [0, 0, 0, 1, 1, 1]",
        ),
        ("IndicatorCoding g::v::UserDefined::2.5", "values('v less than 2.5') == [1, 1, 0, 0, 0, None]"),
        (
            "IndicatorCoding g::v::Quartile",
            "members('v Quartile indicator') == ['v less than %d' % n for n in (2, 3, 4)]",
        ),
        (
            "NewCategoricalCodeDefinition d::2::x::y::0::5;"
            "AssignCategoricalDefinition d::g::c;IndicatorCoding g::c",
            "values('c indicator y') == [0, 1, 1, 0, 0, 1]",
        ),
        (
            "NewPropertyGroup g::k;AddPropertiesToGroup g::k::v::c",
            "members('k') == ['c', 'v']",
        ),
        (
            "NewPropertyGroup g::k::General::v;RemoveGroup g::k;SwapPropertyToDisk g::v",
            "members('k') is None and values('v')[0] == 1",
        ),
        (
            "SetHarddata g::v;SetActiveRegion g::b;SaveGeostatGrid g::g::sgems_beta",
            "all(word in open('g.grid/grid_geometry.xml').read() for word in ('hardData', 'active=\"b'))",
        ),
        (
            "NewParametricDistribution Uniform::u::2::6;"
            "SaveContinuousDistribution u.dist.xml;SaveProject p;LoadProject p.prj",
            "(sgems.quantile('u', [0.25]), sgems.pdf('u', [3])) == ([3], [0.25])",
        ),
    ],
)
def test_commands(python, commands, check):
    python(
        GRID
        + f"""
sgems.set_region("g", "a", [1, 1, 1, 0, 0, 0])
sgems.set_region("g", "b", [0, 0, 1, 1, 0, 0])
sgems.set_categorical_property_int("g", "c", [0, 5, 5, 0, 0, 5])
for command in {commands.split(";")}:
    ok(command)
assert {check}"""
    )


def test_a_failed_command_says_why_and_fails_the_run_at_its_end(python):
    done = python("assert sgems.execute('SetHarddata absent::v') == 0\nprint('went on')", status=2)
    assert done.stdout == "went on\n" and 'the project has no object "absent"' in done.stderr
    assert "ZeroDivisionError" in python("1 / 0", status=2).stderr
    assert python("import sys; sys.exit(0); print('no')").stdout == ""


def test_ctrl_c_stops_a_script(command, tmp_path):
    (tmp_path / "s.py").write_text("print('started', flush=True)\nwhile True: pass")
    with subprocess.Popen([command, "run", "s.py"], cwd=tmp_path, stdout=subprocess.PIPE) as process:
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 1


def test_a_python_plugin_runs_and_one_that_throws_leaves_the_project_whole(python, tmp_path, monkeypatch):
    folder = tmp_path / "plugins/Geostat/python"
    folder.mkdir(parents=True)
    (folder / "broken.py").write_text("import absent_module")
    (folder / "mine.py").write_text("""
import sgems
class Divide:
    def name(self): return "divide"
    def initialize(self, params):
        self.by = float(params["by"]["inner"]["value"])
        return True
    def execute(self):
        sgems.execute("DeleteObjectProperties g::v")
        sgems.set_property("g", "half", [0])
        sgems.set_property("g", "half", [1 / self.by] * 6)
        return True
    def finalize(self): return True
def get_plugins(): return ["Divide"]""")
    monkeypatch.setenv("AR2GEMS_PLUGINS_DIR", str(tmp_path))
    done = python(
        GRID
        + """
run = 'RunGeostatAlgorithm divide::/GeostatParamUtils/XML::'
run += '<parameters><by><inner value="%d"/></by></parameters>'
assert not sgems.execute(run % 0) and sgems.get_property_list("g") == ["v"] and values("v")[0] == 1
ok("ReloadPythonPlugins")
ok(run % 2)
print(values("half")[0])""",
        status=2,
    )
    assert done.stdout == "0.5\n" and "ZeroDivisionError" in done.stderr and "absent_module" in done.stderr


@full_size
def test_the_example_builds_against_the_installed_sdk_and_runs_in_the_installed_host(
    command, tmp_path, monkeypatch
):
    example = Path(__file__).parents[3] / "examples/plugin"
    for step in (
        ["--install", command.parents[1], "--prefix", tmp_path / "usr"],
        ["-S", example, "-B", tmp_path / "mine", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={tmp_path / 'usr'}"],
        ["--build", tmp_path / "mine"],
    ):
        subprocess.run(["cmake", *step], check=True)
    (tmp_path / "s.py").write_text(
        "import sgems\nok = sgems.execute"
        + GRID
        + """
run = 'RunGeostatAlgorithm %s::/GeostatParamUtils/XML::<parameters>%s</parameters>'
ok(run % ("top_cut", '<grade grid="g" property="v"/><limit value="3"/>'))
ok(run % ("isolith_distances", '<samples grid="g" property="v_cut"/>'))
print(values("v_cut"))"""
    )
    monkeypatch.setenv("AR2GEMS_PLUGINS_DIR", str(tmp_path / "mine"))
    said = subprocess.check_output([tmp_path / "usr/bin/isolith", "run", tmp_path / "s.py"], text=True)
    assert said == "[1.0, 2.0, 3.0, 3.0, 3.0, None]\n"
