"""The estimate as a plugin and as a Python function, and its parts of blocks as others read them."""

import numpy as np
import pandas as pd
import pytest
from other_model import AXES, HOST_GRID, assert_same, in_grid_order, in_host, plugin
from results import full_size
from small_deposit import ESTIMATE, GRID, ORIGIN, QUICK, contact, table

FROM_POINTS = ["estimate", "points.csv", "--value", "Cu_pct,Au_gpt", "--cutoffs", "0,2"]
SAMPLES = {
    "samples": "points",
    "values": "Cu_pct;Au_gpt",
    "hole": "hole",
    "densities": "SG",
    "cutoffs": "0,2",
}

pytestmark = [pytest.mark.usefixtures("points"), full_size]


def estimated(saved, like):
    """The plugin's properties in the blocks of rock, named as the command's columns."""
    own = saved[[*AXES, *(name for name in saved if name.startswith("estimate_"))]]
    return own.rename(columns=lambda name: name.removeprefix("estimate_")).dropna(subset="category")[
        list(like)
    ]


def joined(parts):
    """One row a block: the largest part's category, and the metal of all."""
    parts = parts.assign(metal=parts.tonnes * parts.Cu_pct).sort_values("block_share")
    whole = parts.groupby(AXES, as_index=False).agg({"category": "last", "tonnes": "sum", "metal": "sum"})
    return in_grid_order(whole.assign(Cu_pct=whole.metal / whole.tonnes).drop(columns="metal"))


@pytest.mark.parametrize(
    ("flags", "fields"),
    [
        ([], {}),
        pytest.param(
            ["--category", "rock", "--topography", "ground.csv", "--within", 14, "--realizations", 10],
            {"category": "rock", "topography": "ground", "within": 14, "realizations": 10},
            marks=full_size,
        ),
        (
            ["--category", "rock", "--model", "zones.csv", "--soft", "ore,waste=3", "--max-per-hole", 2],
            {"category": "rock", "domains": "rock", "soft": "ore,waste=3", "max_per_hole": 2},
        ),
    ],
)
def test_the_plugin_gives_the_commands_blocks_and_statement(isolith, tmp_path, out, flags, fields):
    zones = pd.DataFrame(
        ORIGIN + np.indices((7, 10, 10))[::-1].reshape(3, -1).T * 10 + (5, 5, 45), columns=AXES
    )
    zones.assign(rock=np.where(zones.z < contact(zones.x), "ore", "waste")).to_csv(
        tmp_path / "zones.csv", index=False
    )
    ground = [ORIGIN + (x, y, 92 + x / 16) for x in (-16, 112) for y in (-16, 112)]
    pd.DataFrame(ground, columns=AXES).to_csv(tmp_path / "ground.csv", index=False)
    isolith(*FROM_POINTS, *GRID, *flags, "--export", "csv", *QUICK)

    run = plugin(
        "estimate", **SAMPLES, **fields, targets="g", save_statement="stated.csv", save_settings="own.toml"
    )
    start = ["ImportFile zones.csv::g", "LoadObjectFromFile ground.csv::All"]
    said, saved = in_host(isolith, tmp_path, *start, run, save="g")
    expected = table(out, "block_model")
    assert_same(estimated(saved, expected), expected)
    assert_same(table(tmp_path, "stated"), table(out, "resources"))
    assert (tmp_path / "own.toml").read_text() == (out / "estimate.toml").read_text()
    assert "Class Measured and Indicated; Tonnes" in said and "competent person's to set" in said
    assert ("Tonnes, P90" in said) == ("realizations" in fields)


def test_the_plugin_takes_settings_and_loose_points(isolith, tmp_path, out):
    (tmp_path / "own.toml").write_text(
        'format = 1\n[[domain]]\nname = "ore"\n[[domain.grade]]\nvalue = "Cu_pct"\ncap = 1\n'
    )
    places = pd.DataFrame(
        ORIGIN + np.random.default_rng(3).integers((0, 0, 40), (100, 100, 96), (40, 3)), columns=AXES
    )
    places.to_csv(tmp_path / "places.csv", index=False)
    isolith(*FROM_POINTS, "--category", "rock", "--at", "places.csv", "--settings", "own.toml", *QUICK)
    run = plugin("estimate", **SAMPLES, category="rock", targets="places", settings="own.toml")
    said, saved = in_host(isolith, tmp_path, "LoadObjectFromFile places.csv::All", run, save="places")
    expected = table(out, "blocks")[[*AXES, "category", "class", "Cu_pct", "Au_gpt", "Au_gpt_variance"]]
    assert_same(estimated(saved, expected), expected)
    assert saved.estimate_Cu_pct.max() == pytest.approx(1) and "there is no statement" in said


@pytest.mark.parametrize(
    ("fields", "status", "text"),
    [
        ({"targets": "points", "realizations": 10}, 2, "loose points have no tonnes"),
        ({"targets": "g", "settings": "absent.toml"}, 2, "settings: "),
        ({"targets": "g", "category": "SG"}, 2, "so it is not categories"),
        ({"targets": "g", "sheet": "ore"}, 0, 'these are not used: "Veins, dykes or seams".'),
    ],
)
def test_the_plugin_names_faults(isolith, tmp_path, fields, status, text):
    assert (
        text
        in in_host(isolith, tmp_path, HOST_GRID, plugin("estimate", **SAMPLES, **fields), status=status)[0]
    )


def test_a_whole_block_adds_up_the_sheets_of_a_domain_and_has_the_class_of_its_resource(isolith, tmp_path):
    rows = ["x,y,z,category,tonnes,class,Cu,Cu_variance,block_share"]
    rows += ["5,5,5,wall,40,Unclassified,2,0.1,0.4", "5,5,5,vein,30,Indicated,1,0.2,0.3"]
    rows += ["5,5,5,vein,30,Indicated,2,0.3,0.3", "15,5,5,wall,100,Unclassified,0.5,0.4,1"]
    (tmp_path / "parts.csv").write_text("\n".join(rows))
    isolith("convert", "parts.csv", "--grid", "2,1,1,5,5,5,10,10,10", "--out", "whole.csv")
    assert table(tmp_path, "whole")[["category", "class", "tonnes", "Cu", "Cu_variance"]].values.tolist() == [
        ["vein", "Indicated", 100, pytest.approx(1.7), 0.3],
        ["wall", "Unclassified", 100, 0.5, 0.4],
    ]


def test_readers_of_an_estimate_get_whole_blocks(isolith, tmp_path, out):
    isolith(*ESTIMATE, "--export", "csv", *QUICK)
    parts = table(out, "blocks")
    expected = joined(parts)
    assert len(expected) < len(parts)
    for given in ["out"], ["out/blocks.csv", "--blocks"]:
        assert "the domains' parts of" in isolith("convert", *given, "--out", "whole.csv").stderr
        whole = table(tmp_path, "whole").rename(columns=dict(zip("XYZ", AXES, strict=True)))
        assert_same(whole[list(expected)], expected)
    exported = table(out, "block_model").drop(columns=["share_ore", "share_waste"])
    assert_same(whole[list(exported)], exported)
    assert_same(
        in_host(isolith, tmp_path, "ImportFile out/blocks.csv::g", save="g")[1][list(expected)], expected
    )

    expected.to_csv(tmp_path / "expected.csv", index=False)
    for given in "out", "out/blocks.csv":
        isolith("compare", given, "expected.csv", "--write", "blocks", "--out", "compared")
        assert list(table(tmp_path / "compared", "comparison")["first"].dropna()) == list(expected.category)


def test_a_simulation_takes_the_domain_of_each_blocks_largest_part(isolith, tmp_path, out):
    isolith(*ESTIMATE, "--no-topography", *QUICK)
    expected = joined(table(out, "blocks"))
    flags = ["--value", "Cu_pct", "--category", "rock", "--domains", "out/blocks.csv", "--realizations", 1]
    isolith("sgs", "points.csv", *GRID, *flags, "--write", "realizations", "--out", "drawn")
    assert list(np.load(tmp_path / "drawn/realizations.npy")[0] > 0.5) == list(expected.category == "ore")


def test_the_function_takes_frames_and_gives_frames_and_grids(isolith, package, tmp_path, out):
    isolith(*ESTIMATE, *QUICK)
    frames = {
        key: table(tmp_path, name)
        for key, name in [("collar", "collar"), ("intervals", "log"), ("assays", "assays")]
    }
    settings = (out / "estimate.toml").read_text()
    result = package.estimate(
        **frames, category="rock", value=["Cu_pct", "Au_gpt"], grid=GRID[1], settings=settings, write="blocks"
    )
    for name in "resources", "totals", "blocks":
        assert_same(getattr(result, name), table(out, name))
    expected = joined(result.blocks)
    assert_same(result.whole_blocks[list(expected)], expected)
    cube = result.to_xarray()
    assert cube.Cu_pct.shape == (7, 10, 10) and cube.Cu_pct.sel(z=105).isnull().all()
    assert_same(cube.to_dataframe().reset_index().dropna(subset="tonnes")[list(expected)], expected)
    assert_same(package.statement(result, write="none").resources, result.resources)
    pytest.importorskip("pyvista")
    assert np.nansum(result.to_pyvista()["tonnes"]) == pytest.approx(result.blocks.tonnes.sum())
