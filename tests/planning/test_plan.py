"""isolith plan on invented deposits, whose planned holes are then drilled."""

import numpy as np
import pandas as pd
import pytest
from deposits import real_tables
from resources.ore_deposits import ORIGIN
from results import full_size, read_summary, run_plugin, snapshot, write_beds
from scipy.spatial import cKDTree

from resources import planning

HEADER = ["hole", "x", "y", "z", "azimuth", "dip", "length"]


def modelled(command, folder, seed):
    campaign, rng = planning.campaign_of(command, folder, seed)
    campaign.run("model", *campaign.drill(np.zeros(0)), campaign.grid, "--write=none", out="first")
    return campaign, rng


@pytest.fixture(scope="module")
def lens(command, tmp_path_factory):
    return modelled(command, tmp_path_factory.mktemp("lens"), 5)


@pytest.fixture(scope="module")
def vein(command, tmp_path_factory):
    return modelled(command, tmp_path_factory.mktemp("vein"), 6)[0]


def table(folder, name):
    return pd.read_csv(folder / f"{name}.csv")


@full_size
def test_the_plan_removes_more_error_than_its_rivals_and_its_prognosis_holds(lens):
    campaign, rng = lens
    plan = campaign.run("plan", "first", "--rock=sulphide", "--holes=8", out="plan")
    holes = table(plan, "holes")
    assert list(holes)[:7] == HEADER and len(holes) == 8 and holes.gain.is_monotonic_decreasing
    assert np.allclose(holes.z, ORIGIN[2] + 200) and holes.dip.between(45, 90).all()
    ends = [
        [*each[:2], 200] + each[4] * planning.direction_of(*each[2:4]) for each in planning.holes_of(plan)
    ]
    pd.DataFrame(ORIGIN + ends, columns=list("xyz")).to_csv(campaign.folder / "ends.csv", index=False)
    at_ends = campaign.run(
        "model", *campaign.drill(np.zeros(0)), "--at=ends.csv", "--write=blocks", out="ends"
    )
    assert set(table(at_ends, "blocks").category[holes.length < holes.length.max()]) == {"rhyolite"}
    assert 0.6 < np.mean(planning.prognosis_hits(campaign, plan)) <= 1
    planned, *rivals = planning.error_gains(campaign, rng, planning.holes_of(plan))
    campaign.drill(np.zeros(0))
    assert planned > max(rivals) and planned > 2 * rivals[0]

    # The tables and the drawing have the same holes.
    holes.assign(**{"from": 0, "to": holes.length, "rock": "a"})[["hole", "from", "to", "rock"]].to_csv(
        plan / "log.csv", index=False
    )
    tables = ["--collar=plan/collar.csv", "--survey=plan/survey.csv", "--intervals=plan/log.csv"]
    middles = pd.read_csv(campaign.run("desurvey", *tables, out="middles.csv"))[["x", "y", "z"]]
    lines = [each.split("\n") for each in (plan / "holes.dxf").read_text().split("\n0\nLINE\n")[1:]]
    ends = np.array([each[3:14:2] for each in lines], float)
    assert [each[1] for each in lines] == holes.hole.tolist()
    assert np.allclose(middles, (ends[:, :3] + ends[:, 3:]) / 2, atol=0.01, rtol=0)


@full_size
def test_a_budget_and_the_rigs_limits_are_kept_at_any_thread_count(vein):
    limits = [
        "--budget=900",
        "--max-length=250",
        "--dip-range=50,70",
        "--azimuth-range=250,290",
        "--min-angle=40",
        "--aim=volume",
    ]
    first = snapshot(vein.plan(*limits, "--threads=1"))
    plan = vein.plan(*limits)
    holes, narrowing = table(plan, "holes"), table(plan, "narrowing")
    assert snapshot(plan) == first
    assert 800 < holes.length.sum() <= 900 and holes.length.max() <= 250
    assert holes.dip.between(50, 70).all() and holes.azimuth.between(250, 290).all()
    assert (
        holes.gain.sum() == pytest.approx(narrowing.width[0] - narrowing.width_after[0])
        and holes.gain.min() > 0
    )


@full_size
def test_holes_start_at_pads_and_cross_the_vein_at_a_good_angle(vein):
    pads = pd.DataFrame(ORIGIN + [[170, 100, 240], [170, 300, 100], [60, 200, 240]], columns=list("xyz"))
    pads.to_csv(vein.folder / "pads.csv", index=False)
    holes = table(vein.plan("--holes=5", "--pads=pads.csv", "--dip-range=-40,90", "--min-angle=45"), "holes")
    assert len(holes.merge(pads)) == 5
    # The vein strikes north, and leans by up to 20 degrees.
    assert min(abs(planning.direction_of(each.azimuth, each.dip)[0]) for each in holes.itertuples()) > np.sin(
        np.radians(25)
    )


@full_size
def test_a_rig_of_one_dip_drills_from_its_pads(vein):
    pads = pd.DataFrame(ORIGIN + [[170, 100, 240], [60, 200, 240]], columns=list("xyz"))
    pads.to_csv(vein.folder / "pads.csv", index=False)
    assert list(table(vein.plan("--holes=1", "--pads=pads.csv", "--dip-range=45,45"), "holes").dip) == [45]


@full_size
def test_a_twin_of_a_drilled_or_planned_hole_is_worth_nothing(vein):
    old = vein.deposit.holes[12]
    new = table(vein.plan("--holes=1"), "holes")[HEADER].iloc[0].tolist()[1:]
    rows = [["twin", *(ORIGIN + [*old[:2], 240]), *old[2:]], ["=new", *new], ["again", *new]]
    pd.DataFrame(rows, columns=HEADER).to_csv(vein.folder / "mine.csv", index=False)
    holes = table(vein.plan("--planned=mine.csv", "--holes=1"), "holes").set_index("hole")
    assert set(holes.index) == {"twin", "'=new", "again", "P01"}
    assert (
        holes.gain["twin"] < 0.02 * holes.gain.max()
        and holes.gain[["'=new", "again"]].min() < 0.15 * holes.gain.max()
    )
    assert np.linalg.norm(holes.loc["P01", ["x", "y"]].to_numpy(float) - new[:2]) > 20


@full_size
def test_the_tonnes_that_reach_a_class_are_those_that_the_spacing_gives(lens):
    campaign, rng = lens
    plan = campaign.plan("--holes=4", "--aim=class", "--class-spacing=50", "--density=3")
    places = rng.random((200_000, 3)) * campaign.size
    places = places[campaign.deposit.rock_at(places) == 1]

    def in_class(holes):
        traces = [
            [x, y, 200] + np.linspace(0, length, 100)[:, None] * planning.direction_of(*angles)
            for x, y, *angles, length in holes
        ]
        distances = np.sort([cKDTree(each).query(places)[0] for each in traces], axis=0)
        return np.sum(distances[:3].mean(axis=0) * np.sqrt(2) <= 50)

    moved = in_class([*campaign.deposit.holes, *planning.holes_of(plan)]) - in_class(campaign.deposit.holes)
    assert table(plan, "holes").gain.sum() == pytest.approx(
        3 * moved * campaign.size.prod() / 200_000, rel=0.3
    )


@full_size
def test_an_estimate_gives_a_plan_for_metal_and_a_spacing_study(command, tmp_path):
    errors = np.sqrt(planning.spacing_trial(command, tmp_path, 5, factors=[0.6]))[0]
    assert errors[1] == pytest.approx(errors[3], rel=0.5)
    campaign, _ = planning.campaign_of(command, tmp_path, 5)
    campaign.drill(np.zeros(0))
    plan = campaign.run(
        "plan", "first", "--rock=sulphide", "--aim=metal", "--holes=3", "--production=1e6", out="plan"
    )
    spacings, narrowing = table(plan, "spacings"), table(plan, "narrowing").set_index("figure")
    assert (
        spacings.metal_percent.is_monotonic_decreasing
        and (spacings.metal_percent > spacings.tonnes_percent).all()
    )
    stated = table(tmp_path / "first", "resources").query("category == 'sulphide' and cutoff == 0")
    assert narrowing.p10["Zn_pct metal"] < stated.Zn_pct_metal.sum() < narrowing.p90["Zn_pct metal"]
    assert len(table(plan, "periods")) == pytest.approx(stated.tonnes.sum() / 1e6, abs=1)
    assert read_summary(plan)["stake"]["unit"] == "tonnes"


@full_size
def test_the_plugin_and_python_give_the_commands_holes(isolith, package, tmp_path):
    write_beds(tmp_path / "beds.csv")
    grid = "11,11,12,5,5,2.5,10,10,5"
    isolith("model", "beds.csv", "--category=rock", "--grid", grid, "--write=none", "--out=first")
    isolith("plan", "first", "--rock=ore", "--holes=2", "--write=none", "--out=plan")
    fields = (
        '<samples grid="beds" property="rock"/><hole value="hole"/><targets value="g"/><rock value="ore"/>'
    )
    script = ["LoadObjectFromFile beds.csv::All", "NewCartesianGrid g::11::11::12::10::10::5::5::5::2.5"]
    script.append(run_plugin("plan", fields, '<holes value="2"/><save_holes value="saved.csv"/>'))
    (tmp_path / "script").write_text("\n".join(script))
    isolith("run", "script")
    holes = table(tmp_path / "plan", "holes")
    pd.testing.assert_frame_equal(table(tmp_path, "saved"), holes, rtol=1e-4)
    called = package.plan(tmp_path / "first", rock="ore", holes=2, write="none").table("holes")
    assert np.allclose(called[HEADER[1:]], holes[HEADER[1:]])


@full_size
def test_twenty_holes_for_wolf_pass_start_on_its_ground(isolith, shared, tmp_path):
    isolith("model", *real_tables(shared, "wolfpass"), "--collar-topography", "--write=none", "--out=first")
    isolith("plan", "first", "--rock=Early Diorite", "--holes=20", "--out=plan")
    holes, old = table(tmp_path / "plan", "holes"), pd.read_csv(shared / "wolfpass/Wolfpass_collar.csv")
    distances, nearest = cKDTree(old[["XCOLLAR", "YCOLLAR"]]).query(holes[["x", "y"]])
    assert len(holes) == 20 and (abs(holes.z - old.ZCOLLAR.to_numpy()[nearest]) < distances + 10).all()


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--rock=oar", "--holes=2"], 'there is no "oar"'),
        (["--rock=ore"], "give a number of holes or a --budget"),
        (["--rock=ore", "--holes=2", "--aim=metal"], "metal needs the results of isolith estimate"),
        (["--rock=ore", "--planned=beds.csv"], "needs a length above 0"),
        pytest.param(
            ["--rock=base", "--holes=2", "--max-length=3"],
            "no hole within these limits reaches base",
            marks=full_size,
        ),
    ],
)
def test_what_cannot_be_planned_is_named(isolith, tmp_path, flags, cause):
    write_beds(tmp_path / "beds.csv")
    isolith("model", "beds.csv", "--category=rock", "--block=10", "--write=none", "--out=first")
    assert cause in isolith("plan", "first", *flags, "--out=plan", status=2).stderr
    assert not (tmp_path / "plan").exists()
