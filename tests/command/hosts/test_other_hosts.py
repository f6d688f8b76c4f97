"""The console module, and a real ar2gems where AR2GEMS_COMMAND names one with our plugins installed."""

import json
import os
import re
import subprocess
import textwrap
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from results import full_size, numbers, read_rows

TESTS = Path(__file__).parents[1]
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
        # Memory that the host forgets to set is then never 0, so that its faults show on every run.
        unset = {"GLIBC_TUNABLES": "glibc.malloc.perturb=1:glibc.malloc.tcache_count=0"}
        line = [os.environ["AR2GEMS_COMMAND"], "-s", "real.py"]
        done = subprocess.run(line, cwd=tmp_path, env=os.environ | unset, capture_output=True, timeout=600)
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
    slow = host == "ar2gems"
    request.getfixturevalue(host)(START + f"run_all({runner}, 'theirs.json', {slow})")
    python(START + f"run_all(run_directly, 'ours.json', {slow})")
    theirs, ours = loaded(tmp_path / "theirs.json"), loaded(tmp_path / "ours.json")
    assert theirs.keys() == ours.keys() and len(ours) > 70
    assert [name for name in ours if theirs[name] != ours[name]] == []


def test_no_algorithm_is_left_out_nor_any_field_that_names_an_object(python):
    forms = sorted(form.stem for form in (ROOT / "ui/forms").glob("isolith_*.ui"))
    python(
        START
        + "ran = sorted(dict(RUNS))\n"
        + f"assert sorted(isolith_console.get_plugins()) == ['isolith_' + n for n in ran] == {forms}\n"
        + "assert set(isolith_console.OBJECT_FIELDS.split()) <= {key for _, run in RUNS for key in run}"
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
    assert "samples: cu holds" in done.stderr and "Warning" not in done.stdout


@pytest.mark.parametrize("locale", ["C", "C.UTF-8"])
def test_the_console_runs_again_on_results_with_accents(any_host, monkeypatch, locale):
    monkeypatch.setenv("LC_ALL", locale)
    any_host(
        "# coding: utf-8\n"
        + START
        + """
add_points("p", [(0, 0, 0), (3, 4, 0), (6, 8, 0)])
add_categories("p", "rock", [0, 1, 1], "andésite", "ore")
sgems.set_region("p", "près", [1, 1, 0])
for prefix, region in (("all", ""), ("near", "près")):
    samples = {"grid": "p", "property": "rock", "region": region}
    isolith_console.run("isolith_distances", samples=samples, distance_prefix=prefix)
assert sgems.get_property("p", "all_andésite") == [-5, 5, 10]
assert sgems.get_property("p", "near_andésite")[:2] == [-5, 5]"""
    )


def test_the_console_refuses_a_misspelt_object(any_host, tmp_path):
    any_host(
        START
        + """
try:
    isolith_console.run("isolith_distances", samples=ROCKS)
except RuntimeError as error:
    with open("said", "w") as file:
        file.write(str(error))"""
    )
    assert (tmp_path / "said").read_text() == 'The project has no object "holes".'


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


def test_a_lone_category_keeps_its_name(any_host, python, tmp_path):
    (tmp_path / "picks.csv").write_text("x,y,z,fault\n0,0,0,West\n1,0,0,West\n0,1,0,West\n")
    python("ok('LoadObjectFromFile picks.csv::All'); ok('SaveProject ours')")
    written = ElementTree.parse(tmp_path / "ours.prj/picks.grid/grid_geometry.xml")
    # SGeMS refuses a list of fewer than two names.
    assert written.find(".//CategoricalDefinition").get("categoryNames") == "West;not West"
    names = (
        f"ok('LoadProject {tmp_path}/ours.prj'); names = sgems.get_categorical_definition('picks', 'fault')\n"
    )
    any_host(START + names + "assert names[0] == 'West', names")
    python(names + "assert names == ['West'], names")


@pytest.mark.parametrize("runner", ["isolith_console.run", "run_directly"])
def test_two_points_of_a_loaded_project_keep_their_values(any_host, python, tmp_path, runner):
    (tmp_path / "two.csv").write_text("x,y,z,rock\n0,0,0,1\n3,4,0,2\n")
    python("ok('LoadObjectFromFile two.csv::All'); ok('SaveProject ours')")
    any_host(
        START
        + f"""
ok("LoadProject {tmp_path}/ours.prj")
{runner}("isolith_distances", {{"samples": {{"grid": "two", "property": "rock"}}}})
assert sgems.get_property("two", "d_1") == [-5, 5] and sgems.get_property("two", "rock") == [1, 2]"""
    )


def test_the_console_copes_with_what_ar2gems_saves(python):
    python(
        START
        + """
import pathlib, struct

class LikeAr2gems:
    # Its first read of a small object gives no data, it calls the object drillholes, and it writes Latin-1.
    was_read = False

    def __getattr__(self, name):
        self.was_read |= name == "get_property"
        return getattr(sgems, name)

    def execute(self, line):
        done = sgems.execute(line)
        if line.startswith("SaveGeostatGrid"):
            folder = pathlib.Path(line.split("::")[1])
            description = folder / "grid_geometry.xml"
            description.write_text(description.read_text().replace("Point_set", "Log_data_grid"), "latin-1")
            if not self.was_read:
                (folder / "properties/property__rock.sgems").write_bytes(struct.pack("<2f", math.nan, 2))
        return done

add_points("two", [(0, 0, 0, 1, 0), (3, 4, 0, 2, 0)], "rock", "densité")
isolith_console.sgems = LikeAr2gems()
isolith_console.run("isolith_distances", samples={"grid": "two", "property": "rock"})
assert sgems.get_property("two", "d_1") == [-5, 5]"""
    )


@pytest.mark.parametrize("runner", ["isolith_console.run", "run_directly"])
def test_ar2gems_drillholes_are_read_at_the_middles_of_their_intervals(ar2gems, tmp_path, runner):
    rows = [
        f"A,500000,7500000.1,{-z},500000,7500000.1,{-z - 2},{z},{z + 2},{'ore' if z else 'soil'}"
        for z in (0, 2, 4)
    ]
    (tmp_path / "logs.csv").write_text(
        "\n".join(["dhid,topx,topy,topz,botx,boty,botz,from,to,rock", *rows, ""])
    )
    ar2gems(
        START
        + f"""
ok("LoadObjectFromFile {tmp_path}/logs.csv::csv")
{runner}("isolith_distances", {{"samples": {{"grid": "logs", "property": "rock"}}}})
assert sgems.get_property("logs", "d_ore") == [2, -2, -4]"""
    )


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


def sisim_in(host, folder, median):
    """Ten realizations, from all the elements that ar2gems' form writes, the unused ones included."""

    def variogram(key, used):
        sill, reach = (0.21, 8) if used else (0, 0)
        return f"""<{key} nugget="0" structures_count="1"><structure_1 contribution="{sill}" type="Spherical">
            <ranges max="{reach}" medium="{reach}" min="{reach}"/><angles x="0" y="0" z="0"/>
            </structure_1></{key}>"""

    xml = f"""<parameters><algorithm name="sisim"/>{variogram("Variogram_Median_Ik", median)}
        {variogram("Variogram_Full_Ik", not median)}{variogram("Variogram_Full_Ik_2", not median)}
        <Hard_Data_Grid value="p" region=""/><Hard_Data_Property value="v"/><Assign_Hard_Data value="1"/>
        <coded_grid value="" region=""/><coded_props count="0" value=""/><Max_Conditioning_Data value="12"/>
        <Search_Ellipsoid value="16 16 16\n0 0 0"/><AdvancedSearch use_advanced_search="0"></AdvancedSearch>
        <Grid_Name value="g" region=""/><Property_Name value="s"/><Nb_Realizations value="10"/>
        <Seed value="14071789"/><Categorical_Variable_Flag value="1"/><Nb_Indicators value="2"/>
        <Marginal_Probabilities value="0.7 0.3"/><lowerTailCdf function="Power" extreme="0" omega="3"/>
        <upperTailCdf function="Power" extreme="0" omega="0.333"/><Median_Ik_Flag value="{median}"/>
        <Full_Ik_Flag value="{1 - median}"/></parameters>"""
    host(
        START
        + f"""
add_points("p", [(10, 20, 0, 1), (40, 30, 0, 0)], "v")
ok("NewCartesianGrid g::60::60::1::1::1::1::500000::7500000::0")
ok({"RunGeostatAlgorithm sisim::/GeostatParamUtils/XML::" + xml!r})
json.dump([sgems.get_property("g", "s__real%d" % k) for k in range(10)], open("s", "w"))"""
    )
    return np.array(loaded(folder / "s")).reshape(10, 60, 60)


def test_sisim_takes_all_that_the_form_of_ar2gems_writes(python, tmp_path):
    median, full = (sisim_in(python, tmp_path, flag) for flag in (1, 0))
    assert (median[:, 20, 10] == 1).all() and (median[:, 30, 40] == 0).all()
    assert median.mean() == pytest.approx(0.3, abs=0.04) and (full == median).all()


def test_sisim_has_the_proportions_and_the_variogram_of_ar2gems(python, ar2gems, tmp_path):
    def statistics(drawn):
        lags = (1, 2, 4, 12)
        return [drawn.mean(), *(np.mean((drawn[..., lag:] - drawn[..., :-lag]) ** 2) / 2 for lag in lags)]

    ours, theirs = (statistics(sisim_in(host, tmp_path, median=1)) for host in (python, ar2gems))
    assert ours == pytest.approx(theirs, rel=0.1)


@full_size
def test_the_manuals_first_model_runs_as_it_is_written(any_host, command, tmp_path):
    page = (ROOT / "docs/how-to/sgems.md").read_text(encoding="utf-8")
    blocks = [textwrap.dedent(each) for each in re.findall(r"```\w+\n(.*?)^ *```", page, flags=re.S | re.M)]
    commands, script, plugin_lines = blocks[0], blocks[1], blocks[-1]
    found = os.environ | {"PATH": f"{command.parent}{os.pathsep}{os.environ['PATH']}"}
    subprocess.run(["sh", "-ec", commands], cwd=tmp_path, env=found, check=True, capture_output=True)
    same = 'assert sgems.get_property("blocks", "category_0") == sgems.get_property("blocks", "category")'
    any_host(START + script + plugin_lines + same)
    rocks = {row["category"] for row in read_rows(tmp_path / "blocks.csv")}
    assert rocks == {row["ROCK"] for row in read_rows(tmp_path / "holes.csv")}
    assert (tmp_path / "first.prj/blocks.grid").is_dir()
