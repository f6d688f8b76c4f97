"""isolith potential, and the anisotropy that follows folds."""

import itertools
import json
import math

import pytest
from results import read_rows

GRID = "4,3,6,10,10,-45,30,30,20"
SLOPE = math.tan(math.radians(20))


def height(x, z):
    """Above a plane through the origin that dips 20 degrees east."""
    return (z + SLOPE * x) * math.cos(math.radians(20))


@pytest.fixture
def plane(tmp_path):
    places = [(0, 0), (100, 10), (40, 90), (80, 70)]
    lines = [f"{x},{y},{top - SLOPE * x},{k}" for k, top in [(1, 0), (2, 30)] for x, y in places]
    (tmp_path / "contacts.csv").write_text("\n".join(["East,North,RL,Formation", *lines]))
    return tmp_path


@pytest.mark.parametrize(
    "columns, values",
    [
        ("Dip (deg),Dip Dir", "20,90"),
        ("dip,strike", "20,0"),
        ("dip,azimuth,polarity", "-20,450,upright"),
        ("nx,ny,nz", f"{SLOPE},0,1"),
        ("G_x,G_y,G_z", f"{-SLOPE},0,-1"),
    ],
)
def test_every_spelling_of_a_dip_gives_the_plane(isolith, plane, columns, values):
    (plane / "dips.csv").write_text(f"x,y,z,{columns}\n50,50,0,{values}\n")
    isolith("potential", "contacts.csv", "--orientations", "dips.csv", "--grid", GRID, "--out", "out")
    for row in read_rows(plane / "out/blocks.csv"):
        above = height(float(row["x"]), float(row["z"]))
        assert float(row["potential"]) == pytest.approx(above, abs=1e-4)
        assert row["category"] == ("2" if above > height(0, 30) else "1" if above > 0 else "older than 1")
    volumes = json.loads((plane / "out/summary.json").read_text())["volumes"]
    assert sum(each["estimate"] for each in volumes.values()) == 72 * 18000


@pytest.mark.parametrize(
    "table, message",
    [
        ("dip,dipdir\n1,1,1,200,0", "line 2: the dip is 200"),
        ("dip,dipdir\n1,1,1,20,", "line 2: the dip has no direction"),
        ("dip,dipdir,polarity\n1,1,1,20,0,left", 'the polarity "left"'),
        ("nx,ny,nz\n1,1,1,0,0,0", "line 2: the normal has no direction"),
        ("dip\n1,1,1,20", "orientations need the columns"),
    ],
)
def test_a_faulty_orientation_is_named(isolith, plane, table, message):
    (plane / "dips.csv").write_text(f"x,y,z,{table}\n")
    done = isolith("potential", "contacts.csv", "--orientations", "dips.csv", "--out", "out", status=2)
    assert message in done.stderr


def run_plugin(isolith, folder, name, xml, files):
    lines = [f"LoadObjectFromFile {file}::All" for file in files]
    lines += [f"RunGeostatAlgorithm {name}::/GeostatParamUtils/XML::<parameters>{xml}</parameters>"]
    (folder / "run.txt").write_text("\n".join([*lines, "SaveGeostatGrid at::plugin.csv::csv"]))
    isolith("run", "run.txt")
    return read_rows(folder / "plugin.csv")


@pytest.fixture
def steered(plane):
    (plane / "dips.csv").write_text("x,y,z,dip,dipdir\n50,50,0,20,90\n10,60,20,35,100\n")
    (plane / "at.csv").write_text("x,y,z\n5,5,40\n60,20,-10\n90,80,-70\n")
    return plane


def test_the_potential_plugin_agrees_with_the_command(isolith, steered):
    isolith("potential", "contacts.csv", "--orientations", "dips.csv", "--at", "at.csv", "--out", "out")
    xml = '<contacts grid="contacts" property="Formation"/><orientations grid="dips" property="dip"/>'
    xml += '<dip_direction value="dipdir"/><targets value="at"/>'
    found = run_plugin(isolith, steered, "isolith_potential", xml, ["contacts.csv", "dips.csv", "at.csv"])
    for ours, theirs in zip(found, read_rows(steered / "out/blocks.csv"), strict=True):
        for column in ("potential", "variance"):
            assert float(ours[column]) == pytest.approx(float(theirs[column]), rel=1e-4)


def test_the_model_plugin_follows_dips_as_the_command_does(isolith, steered):
    model = ["model", "contacts.csv", "--category", "Formation", "--at", "at.csv", "--omega", 9]
    isolith(*model, "--out", "plain")
    isolith(*model, "--dips", "dips.csv", "--flattening", 4, "--out", "out")
    xml = '<samples grid="contacts" property="Formation"/><dips grid="dips" property="dip"/>'
    xml += '<dip_direction value="dipdir"/><targets value="at"/><omega value="9"/><flattening value="4"/>'
    found = run_plugin(isolith, steered, "isolith_model", xml, ["contacts.csv", "dips.csv", "at.csv"])
    tables = found, read_rows(steered / "out/blocks.csv"), read_rows(steered / "plain/blocks.csv")
    plugin, command, plain = ([float(row["d_1"]) for row in rows] for rows in tables)
    assert plugin == pytest.approx(command, rel=1e-4)
    assert plain != pytest.approx(command, rel=0.1)


def test_claudius_is_read_from_one_file_and_stacked_downwards(isolith, shared, tmp_path):
    quick = ["--range", 7000, "--max-contacts", 400, "--block", "500,500,50"]
    quick += ["--contact-nugget", 1e-6, "--dip-nugget", 1, "--thickness-nugget", 0.01]
    isolith("potential", shared / "claudius/claudius.csv", *quick, "--out", "out")
    summary = json.loads((tmp_path / "out/summary.json").read_text())
    assert summary["categories"] == ["0", "60", "250", "330", "older than 330"]
    assert (summary["contacts"], summary["orientations"]) == (21023, 25)
    columns = {}
    for row in read_rows(tmp_path / "out/blocks.csv"):
        columns.setdefault((row["x"], row["y"]), []).append(summary["categories"].index(row["category"]))
    in_order = [upwards == sorted(upwards, reverse=True) for upwards in columns.values()]
    assert sum(in_order) > 0.95 * len(in_order)


def test_thin_layers_fill_as_many_blocks_as_their_picks_say(isolith, shared, tmp_path):
    contacts = shared.parent / "cases/inputs/geology/thin-series/contacts.csv"
    isolith("potential", contacts, "--block", "200,200,10", "--out", "out")
    picks = {}
    for row in read_rows(contacts):
        picks.setdefault(row["unit"], []).append(float(row["z"]))
    bases = {unit: sum(elevations) / len(elevations) for unit, elevations in picks.items()}
    assert json.loads((tmp_path / "out/summary.json").read_text())["categories"][:-1] == list(bases)
    blocks = read_rows(tmp_path / "out/blocks.csv")
    columns = len({(row["x"], row["y"]) for row in blocks})
    for upper, unit in itertools.pairwise(bases):
        thickness = 10 * sum(row["category"] == unit for row in blocks) / columns
        assert thickness == pytest.approx(bases[upper] - bases[unit], rel=0.1, abs=1)


def test_one_fence_of_holes_gives_level_layers_and_a_warning(isolith, shared, tmp_path):
    fence = shared.parent / "cases/inputs/geology/one-fence"
    done = isolith("potential", fence / "contacts.csv", "--at", fence / "at.csv", "--out", "out")
    found = [row["category"] for row in read_rows(tmp_path / "out/blocks.csv")]
    assert found == ["fill", "clay", "older than clay"] * 3
    assert "along one section" in done.stderr
