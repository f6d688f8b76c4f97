"""The console module, and a real ar2gems where AR2GEMS_COMMAND names one with our plugins installed."""

import json
import os
import subprocess
from pathlib import Path

import numpy as np
import pytest
from results import numbers, read_rows

TESTS = Path(__file__).parent
ROOT = TESTS.parents[1]
START = "import sys\nsys.dont_write_bytecode = True\n"
START += f"sys.path[:0] = [{str(TESTS)!r}, {str(ROOT / 'console')!r}]\n"
START += "import sgems, isolith_console\nfrom every_algorithm import *\n"


@pytest.fixture(autouse=True)
def console_finds_the_command(command, monkeypatch):
    monkeypatch.setenv("ISOLITH_COMMAND", str(command))


@pytest.fixture
def ar2gems(tmp_path):
    if "AR2GEMS_COMMAND" not in os.environ:
        pytest.skip("AR2GEMS_COMMAND names no real host")

    def run(source):
        (tmp_path / "real.py").write_text(source + "\nopen('ended', 'w').close()\n")
        done = subprocess.run(
            [os.environ["AR2GEMS_COMMAND"], "-s", "real.py"], cwd=tmp_path, capture_output=True
        )
        # It exits with 0 whatever happens.
        assert (tmp_path / "ended").exists(), (done.stdout + done.stderr)[-2000:].decode(errors="replace")
        (tmp_path / "ended").unlink()

    return run


@pytest.fixture(params=["python", "ar2gems"])
def any_host(request):
    return request.getfixturevalue(request.param)


def loaded(file):
    return json.loads(file.read_text())


@pytest.mark.parametrize(
    ("host", "runner"),
    [("python", "isolith_console.run"), ("ar2gems", "isolith_console.run"), ("ar2gems", "run_directly")],
)
def test_every_algorithm_gives_our_hosts_results(request, python, tmp_path, host, runner):
    request.getfixturevalue(host)(START + f"run_all({runner}, 'theirs.json')")
    python(START + "run_all(run_directly, 'ours.json')")
    theirs, ours = loaded(tmp_path / "theirs.json"), loaded(tmp_path / "ours.json")
    assert theirs.keys() == ours.keys() and len(ours) > 70
    assert [name for name in ours if theirs[name] != ours[name]] == []


def test_no_algorithm_is_left_out(python):
    forms = sorted(form.stem for form in (ROOT / "ui/forms").glob("isolith_*.ui"))
    python(
        START
        + "ran = sorted(dict(RUNS))\n"
        + f"assert sorted(isolith_console.get_plugins()) == ['isolith_' + n for n in ran] == {forms}"
    )


def test_the_consoles_plugins_take_a_forms_parameters_and_report_faults(python):
    done = python(
        START
        + """
make_project()
plugin = isolith_console.isolith_distances()
assert plugin.initialize({"algorithm": {"name": plugin.name()}, "samples": ROCKS}) and plugin.execute()
assert "d_ore" in sgems.get_property_list("holes") and plugin.finalize()
assert plugin.initialize({"samples": GRADES}) and not plugin.execute()"""
    )
    assert "samples: cu holds" in done.stderr


def test_a_saved_project_opens(any_host, python, shared, tmp_path):
    dump = """
found = {}
for g in ("points", "cart", "rotated", "masked"):
    places = [sgems.get_location(g, node) for node in range(sgems.get_grid_size(g))]
    found[g] = [places, {p: repr(sgems.get_property(g, p)).count("nan") for p in sgems.get_property_list(g)}]
    found[g].append([value for value in sgems.get_property(g, "grade") if value == value])
found["rest"] = [sgems.get_categorical_definition("cart", "rock - categorical")]
found["rest"].append(sgems.get_region("cart", "high"))
json.dump(found, open(%r, "w"))"""
    python(
        START + f"ok('LoadProject {shared}/ar2gems-written/project.prj'); ok('SaveProject ours')" + dump % "a"
    )
    any_host(START + f"ok('LoadProject {tmp_path}/ours.prj')" + dump % "b")
    before, after = loaded(tmp_path / "a"), loaded(tmp_path / "b")
    assert before.pop("rest") == after.pop("rest")
    for name, (places, *values) in before.items():
        assert np.abs(np.array(after[name][0]) - places).max() < 1e-6 and after[name][1:] == values


def test_kriging_agrees_with_simple_kriging_by_numpy(any_host, shared, tmp_path):
    noise = np.random.default_rng(2)
    places, values = np.round(noise.uniform(0, 2000, (80, 3)) * 4) / 4, noise.normal(size=80)
    any_host(
        START
        + f"""
sgems.new_point_set("OBS", *{places.T.tolist()})
sgems.set_property("OBS", "DATA", {values.tolist()})
ok("NewCartesianGrid SEC::9::8::3::200::250::500::11::13::17")
xml = open("{shared}/sgems-files/kriging.par").read().replace("\\r", "")
ok("RunGeostatAlgorithm kriging::/GeostatParamUtils/XML::" + xml)
ok("SaveGeostatGrid SEC::out.csv::csv::0")"""
    )

    def covariance(a, b):
        r = np.minimum(np.linalg.norm(a[:, None] - b, axis=-1) / 1500, 1)
        return 0.85 * (1 - 1.5 * r + 0.5 * r**3) + 0.15 * (r == 0)

    nodes = np.indices((3, 8, 9)).reshape(3, -1).T[:, ::-1] * (200, 250, 500) + (11, 13, 17)
    exact = []
    for node in nodes:
        near = np.argsort(np.linalg.norm(places - node, axis=1))[:12]
        steadied = covariance(places[near], places[near]) + 1e-4 * np.eye(12)
        weights = np.linalg.solve(steadied, covariance(places[near], node[None]))
        exact.append(values[near] @ weights[:, 0])
    errors = np.abs(numbers(read_rows(tmp_path / "out.csv"), "kriging")[:, 0] - exact)
    assert errors.max() < 2e-5


@pytest.mark.parametrize(
    "kind",
    [
        '"Simple Kriging (SK)"><parameters mean="0.5"/>',
        '"Ordinary Kriging (OK)"><parameters/>',
        '"Kriging with Trend (KT)"><parameters trend="1 0 1 0 0 0 0 0 0 "/>',
    ],
)
def test_kriging_and_its_variance_agree_with_ar2gems(python, ar2gems, tmp_path, kind):
    rows = np.round(np.random.default_rng(4).uniform(0, (100, 100, 100, 3), (150, 4)) * 64) / 64
    xml = f"""<parameters><Grid_Name value="g"/><Property_Name value="k"/>
        <Kriging_Type type={kind}</Kriging_Type><ouput_kriging_variance value="1"/>
        <Hard_Data grid="p" property="v"/><Max_Conditioning_Data value="16"/>
        <Search_Ellipsoid value="300 200 100 30 20 10"/><Variogram nugget="0.1" structures_count="1">
        <structure_1 contribution="0.9" type="Exponential"><ranges max="90" medium="60" min="30"/>
        <angles x="30" y="20" z="10"/></structure_1></Variogram></parameters>"""
    found = []
    for host in (python, ar2gems):
        host(
            START
            + f"""
add_points("p", {(rows - (500000, 7500000, 0, 0)).tolist()}, "v")
ok("NewCartesianGrid g::8::8::8::11::11::11::10::10::10")
ok({"RunGeostatAlgorithm kriging::/GeostatParamUtils/XML::" + xml!r})
json.dump([sgems.get_property("g", name) for name in ("k", "k krig_var")], open("k", "w"))"""
        )
        found.append(np.array(loaded(tmp_path / "k")))
    assert np.abs(found[0] - found[1]).max() < 1e-4
