"""isolith snesim, on images as users have them."""

import json

import numpy as np
import pytest

NX, NY = 40, 30
GRID = f"{NX},{NY},1,0,0,0,1,1,1"
Y, X = np.divmod(np.arange(NX * NY), NX)


def write_table(path, **columns):
    rows = (",".join(map(str, row)) for row in zip(*columns.values(), strict=True))
    path.write_text("\n".join([",".join(columns), *rows]) + "\n")


@pytest.fixture
def bands(tmp_path):
    """Writes bands.gslib, wavy bands of code 7 in code 2, and gives its values."""
    y, x = np.mgrid[:60, :64]
    image = np.where((y + 2 * np.sin(x / 5 + y / 7)) % 12 < 4, 7, 2)
    np.savetxt(tmp_path / "bands.gslib", image.ravel(), "%d", header="64 60 1\n1\nfacies", comments="")
    return image


@pytest.fixture
def snesim(isolith, tmp_path):
    """Gives the realizations as the names of their categories."""

    def run(image, *flags):
        isolith("snesim", "--training-image", image, *flags, "--write", "realizations", "--out", "out")
        names = json.loads((tmp_path / "out/summary.json").read_text())["categories"]
        return np.array(names)[np.load(tmp_path / "out/realizations.npy")]

    return run


def crosses(channels):
    """Whether channel cells join the first column to the last, face to face."""
    reached = channels & (np.arange(channels.shape[1]) == 0)
    while not reached[:, -1].any():
        wide = np.pad(reached, 1)
        grown = channels & (reached | wide[2:, 1:-1] | wide[:-2, 1:-1] | wide[1:-1, 2:] | wide[1:-1, :-2])
        if (grown == reached).all():
            return False
        reached = grown
    return True


def test_strebelle_channels_keep_their_share_and_cross_the_grid(snesim, shared):
    channels = snesim(shared / "training-images/ti_strebelle.sgems", "--realizations", 4) == "1"
    np.testing.assert_allclose(channels.mean(1), 16714 / 62500, atol=0.03)
    assert all(crosses(each.reshape(250, 250)) for each in channels)


def test_walker_lake_honours_its_hundred_samples(snesim, shared):
    folder = shared / "training-images"
    samples = folder / "B_WLCATsamples.sgems"
    flags = ["--category", "var", "--grid", "260,300,1,0,0,0,1,1,1", "--template-nodes", 20]
    (one,) = snesim(folder / "C_WLTICAT.sgems", samples, *flags).astype(int)
    x, y, _, category = np.loadtxt(samples, skiprows=6).astype(int).T
    np.testing.assert_array_equal(one[260 * y + x], category)


@pytest.mark.parametrize(
    ("file", "size", "counts"),
    [
        ("training-images/WestCoastAfrica.gslib", [78, 59, 116], [277411, 64067, 48109, 144245]),
        ("sgems-files/snesim_std.ti", [250, 250, 1], [45207, 17293]),
    ],
)
def test_images_are_read_with_their_size_and_published_counts(snesim, shared, tmp_path, file, size, counts):
    snesim(shared / file, "--grid", "9,9,2,0,0,0,1,1,1", "--template-nodes", 8, "--multigrids", 1)
    image = json.loads((tmp_path / "out/summary.json").read_text())["training_image"]
    assert image["size"] == size
    np.testing.assert_allclose(list(image["proportions"].values()), np.divide(counts, sum(counts)))


def test_realization_7_is_the_same_alone_in_a_batch_and_at_any_thread_count(snesim, bands):
    (alone,) = snesim("bands.gslib", "--first-realization", 7)
    assert alone.size == bands.size
    for threads in (1, 3):
        batch = snesim("bands.gslib", "--realizations", 9, "--threads", threads)
        assert (batch[7] == alone).all() and (batch[8] != alone).any()


def test_the_chosen_sweep_is_recorded_and_replays(isolith, snesim, bands, tmp_path):
    snesim("bands.gslib", "--realizations", 2)
    chosen = json.loads((tmp_path / "out/summary.json").read_text())["parameters"]
    assert (chosen["sweep"], chosen["multigrid-spacing"]) == ("x", "1,1,1,2,2,1")
    made = np.load(tmp_path / "out/realizations.npy")
    for flags in ([], ["--recorded-choices"]):
        isolith("run", "out/study.json", *flags, "--out", "again")
        np.testing.assert_array_equal(np.load(tmp_path / "again/realizations.npy"), made)


def test_a_study_that_has_multigrids_and_no_sweep_keeps_its_random_path(isolith, snesim, bands, tmp_path):
    """Earlier releases recorded the default of 4 multigrids, and had no sweep."""
    assert (snesim("bands.gslib") != snesim("bands.gslib", "--sweep", "none")).any()
    study = json.loads((tmp_path / "out/study.json").read_text())
    del study["study"]["sweep"]
    study["study"]["multigrids"] = 4
    (tmp_path / "out/earlier.json").write_text(json.dumps(study))
    isolith("run", "out/earlier.json", "--out", "again")
    assert (tmp_path / "again/realizations.npy").read_bytes() == (
        tmp_path / "out/realizations.npy"
    ).read_bytes()


def test_an_image_is_the_same_as_gslib_as_a_bare_column_and_as_shuffled_centres(snesim, bands, tmp_path):
    expected = snesim("bands.gslib") == "7"
    names = np.where(bands.ravel() == 7, "sand", "mud")
    write_table(tmp_path / "bare.csv", rock=names)
    order = np.random.default_rng(1).permutation(bands.size)
    north, east = 7500000 + order // 64 * 2.5, np.round(500000 + order % 64 / 3, 3)
    write_table(tmp_path / "centres.csv", x=east, y=north, category=names[order], au=order)
    assert ((snesim("bare.csv", "--image-size", "64,60") == "sand") == expected).all()
    assert ((snesim("centres.csv") == "sand") == expected).all()


def test_frozen_blocks_stay_and_the_rest_of_a_region_varies(snesim, bands, tmp_path):
    kept, inside = X < 10, Y < 20
    write_table(tmp_path / "f.csv", x=X[kept], y=Y[kept], category=bands[Y, X][kept])
    write_table(tmp_path / "m.csv", mask=inside.astype(int))
    made = snesim("bands.gslib", "--grid", GRID, "--frozen", "f.csv", "--mask", "m.csv", "--realizations", 6)
    assert (made[:, kept[inside]].astype(int) == bands[Y, X][kept & inside]).all()
    assert (made != made[0]).any(0)[~kept[inside]].mean() > 0.2


def test_shares_are_found_by_their_names_and_layers_by_elevation(snesim, bands, tmp_path):
    write_table(tmp_path / "soft.csv", p_7=(X < 20) * 1, p_2=(X >= 20) * 1)
    assert ((snesim("bands.gslib", "--grid", GRID, "--soft", "soft.csv") == "7") == (X < 20)).all()
    write_table(tmp_path / "curve.csv", z=[15, 5], p_7=[0.5, 0.2], p_2=[0.5, 0.8])
    flags = ["--vertical-proportions", "curve.csv", "--servo", 0.99, "--template-nodes", 12]
    layers = snesim("bands.gslib", "--grid", "60,60,2,0,0,5,1,1,10", *flags).reshape(2, -1)
    np.testing.assert_allclose((layers == "7").mean(1), [0.2, 0.5], atol=0.05)


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("wells.csv --category rock", 'wells.csv, line 3: category "5" is not in the training image'),
        ("wells.csv", "--category: name the samples' column"),
        ("far.csv --category rock", "no sample lies in the grid"),
        ("--frozen wells.csv", 'wells.csv: category "5" is not in the training image, which has 2, 7'),
        ("--proportions 0.7,0.4", "--proportions: they sum to 1.1, and must sum to 1"),
        ("--image-size 64,61", "has 3840 rows, but 64 x 61 x 1 cells make 3904"),
        ("--image-column rock", 'has no column "rock"; choose from facies'),
        ("--soft wells.csv", "--soft-columns: name a column of wells.csv for each of the categories 2, 7"),
        ("--zones wells.csv --rotation-zones rock --rotation 0", "--rotation-zones: block 1 has none"),
        ("--rotation-zones rock", "--zones, which is not given"),
    ],
)
def test_faults_name_their_cause(isolith, bands, tmp_path, flags, message):
    write_table(tmp_path / "wells.csv", x=[3, 9], y=[4, 9], rock=[7, 5])
    write_table(tmp_path / "far.csv", x=[500000], y=[7500000], rock=[7])
    done = isolith("snesim", "--training-image", "bands.gslib", *flags.split(), "--out", "out", status=2)
    assert message in done.stderr
    assert not (tmp_path / "out/summary.json").exists()


def test_the_plugin_gives_what_the_command_gives(isolith, snesim, bands, tmp_path):
    write_table(tmp_path / "wells.csv", x=[13, 29, 21], y=[4, 9, 18], rock=[7, 2, 7])
    soft = 0.25 + 0.25 * (Y > 10)
    blocks = {"fixed": np.where(X < 5, bands[Y, X], -999), "p_2": 1 - soft, "p_7": soft, "zone": X // 20}
    write_table(tmp_path / "blocks.csv", **blocks, mask=(Y < 25) * 1)
    write_table(tmp_path / "curve.csv", p_2=[0.5], p_7=[0.5])
    shared = {"realizations": 2, "first-realization": 3, "seed": 9, "template-nodes": 24, "rotation": "0,40"}
    shared |= {"affinity": "1,1,1,2,1,1", "rotation-zones": "zone", "affinity-zones": "zone"}
    expected = snesim(
        *["bands.gslib", "wells.csv", "--category", "rock"],
        *["--vertical-proportions", "curve.csv", "--frozen-column", "fixed"],
        *(f"--{flag}=blocks.csv" for flag in ("frozen", "soft", "zones", "mask")),
        *(f"--{flag}={value}" for flag, value in {**shared, "grid": GRID}.items()),
    )
    elements = {**shared, "frozen": "fixed", "soft": "p_2;p_7", "layers": "curve"}
    elements["vertical_proportions"] = "p_2;p_7"
    xml = "".join(f'<{key.replace("-", "_")} value="{value}"/>' for key, value in elements.items())
    (tmp_path / "script.txt").write_text(
        f"""LoadObjectFromFile bands.gslib::All
LoadObjectFromFile wells.csv::All
NewCartesianGrid sim::{NX}::{NY}::1
LoadObjectFromFile blocks.csv::csv::sim
SetRegionFromPropertyIf sim::inside::mask::1::1
NewCartesianGrid curve::1::1::1
LoadObjectFromFile curve.csv::csv::curve
RunGeostatAlgorithm isolith_snesim::/GeostatParamUtils/XML::<parameters>{xml}\
<training_image grid="bands" property="facies"/><targets value="sim" region="inside"/>\
<samples grid="wells" property="rock"/></parameters>
SaveGeostatGrid sim::sim.csv::csv::0::snesim__real0::snesim__real1
"""
    )
    isolith("run", "script.txt")
    made = np.loadtxt(tmp_path / "sim.csv", delimiter=",", skiprows=1).T[-2:]
    np.testing.assert_array_equal(made[:, Y < 25], expected.astype(int))
    assert np.isnan(made[:, Y >= 25]).all()
