"""`isolith sis`, its plugins, and the checks that every simulation of categories writes."""

import numpy as np
import pytest
from results import (
    BEDS_GRID,
    in_host,
    numbers,
    read_blocks,
    read_rows,
    read_summary,
    run_plugin,
    write_beds,
)

ROCKS = ["beds.csv", "--category", "rock", "--grid", BEDS_GRID]
MODEL = "1 sph(90,90,20)"
SMALL = ["--grid", "20,20,2,0,0,0,1,1,10", "--variogram", "1 exp(3)", "--write", "realizations"]


@pytest.fixture(autouse=True)
def beds(tmp_path):
    write_beds(tmp_path / "beds.csv")


def drawn(folder):
    return np.load(folder / "realizations.npy")


def test_fitted_variograms_are_recorded_and_give_realization_seven_again(isolith, tmp_path):
    isolith("sis", *ROCKS, "--realizations", 8, "--out", "all")
    summary = read_summary(tmp_path / "all")
    stated = [f"--variogram-for={name}={model}" for name, model in summary["variograms"].items()]
    isolith(
        "sis",
        *ROCKS,
        *stated,
        "--first-realization",
        7,
        "--threads",
        1,
        "--write",
        "realizations",
        "--out",
        "one",
    )
    assert np.array_equal(drawn(tmp_path / "one")[0], drawn(tmp_path / "all")[7])
    blocks = read_blocks(tmp_path / "all")
    beds = [
        ("cover", "ore", "base")[int(z + 0.1 * x < 45) + int(z + 0.1 * x < 25)]
        for x, z in numbers(blocks, "x", "z")
    ]
    assert np.mean([row["category"] == bed for row, bed in zip(blocks, beds, strict=True)]) > 0.9
    pictures = {file.stem for file in (tmp_path / "all/pictures").iterdir()}
    assert {"check-proportions", "check-transitions", "check-variograms-down", "entropy-plan"} <= pictures


def test_checks_show_that_snesim_with_the_wrong_image_misses_the_logs(isolith, tmp_path):
    names = ("cover", "ore", "base")
    rows = [f"{i},{j},{k},{names[i // 4 % 3]}" for k in range(8) for j in range(8) for i in range(24)]
    (tmp_path / "dykes.csv").write_text("\n".join(["x,y,z,rock", *rows]))
    isolith("snesim", *ROCKS, "--training-image", "dykes.csv", "--write", "blocks", "--out", "dykes")
    isolith("sis", *ROCKS, "--variogram", "1 sph(300,300,25)", "--write", "blocks", "--out", "beds")

    def miss(folder):
        rows = read_rows(tmp_path / folder / "checks.csv")
        downward = [row for row in rows if row["check"] == "transition" and row["direction"] == "down"]
        assert {row["samples"] for row in downward if (row["category"], row["to"]) == ("ore", "cover")} == {
            "0"
        }
        across = [row for row in rows if row["check"] == "semivariance" and row["direction"] == "x"]
        return np.abs(np.diff(numbers(across, "samples", "realizations"))).mean()

    assert miss("beds") < 0.04 and miss("dykes") > 0.08


def test_the_realizations_of_a_model_are_checked_too(isolith, tmp_path):
    isolith("model", *ROCKS, "--realizations", 3, "--write", "blocks,realizations", "--out", "o")
    summary = read_summary(tmp_path / "o")
    ore = summary["checks"]["proportions"]["ore"]
    assert ore["realizations"] == pytest.approx(
        np.mean(drawn(tmp_path / "o") == summary["categories"].index("ore"))
    )
    assert ore["samples"] == pytest.approx(
        np.mean([row["rock"] == "ore" for row in read_rows(tmp_path / "beds.csv")])
    )


def test_vertical_proportions_follow_the_order_of_the_names(isolith, tmp_path):
    (tmp_path / "curve.csv").write_text("z,p_shale,p_sand\n10,0.9,0.1\n0,0.3,0.7\n")
    flags = ["--categories", "sand,shale", "--proportions", "0.5,0.5", "--vertical-proportions", "curve.csv"]
    isolith("sis", *SMALL, *flags, "--realizations", 32, "--out", "o")
    assert drawn(tmp_path / "o").reshape(32, 2, -1).mean((0, 2)) == pytest.approx([0.3, 0.9], abs=0.02)


@pytest.mark.parametrize("variable", [["--category", "rock"], ["--value", "cu", "--thresholds", 1]])
def test_a_vertical_trend_carries_the_ore_bed_far_beyond_the_range(isolith, tmp_path, variable):
    flags = [
        "--grid",
        "20,20,2,900,900,5,10,10,25",
        "--variogram",
        "1 sph(15)",
        "--proportion-trend",
        "vertical",
    ]
    isolith("sis", "beds.csv", *variable, *flags, "--write", "realizations", "--out", "o")
    names = read_summary(tmp_path / "o").get("categories")
    ore = drawn(tmp_path / "o") == names.index("ore") if names else drawn(tmp_path / "o") > 1
    low, middle = ore.reshape(2, -1).mean(1)
    assert low < 0.15 and middle > 0.8


def test_a_grade_known_only_to_lie_in_an_interval_stays_in_it(isolith, tmp_path):
    (tmp_path / "soft.csv").write_text("x,y,z,p_1,p_2,p_3\n4,0,0,0,,1\n")
    flags = ["--thresholds", "1,2,3", "--proportions", "0.3,0.4,0.7", "--min-value", 0, "--max-value", 9]
    isolith("sis", *SMALL, *flags, "--soft-samples", "soft.csv", "--realizations", 64, "--out", "o")
    values = drawn(tmp_path / "o")
    assert 1 <= values[:, 4].min() < 2 < values[:, 4].max() <= 3
    assert np.mean(values > 3) == pytest.approx(0.3, abs=0.02)


def test_command_plugin_and_python_give_the_same_realizations(isolith, package, tmp_path):
    isolith("sis", *ROCKS, "--variogram", MODEL, "--write", "realizations", "--out", "o")
    names = np.array(read_summary(tmp_path / "o")["categories"])[drawn(tmp_path / "o")[0]]
    fields = ['<targets value="g"/><samples grid="beds" property="rock"/>', f'<variogram value="{MODEL}"/>']
    assert [row["sis__real0"] for row in in_host(isolith, tmp_path, run_plugin("sis", *fields))] == list(
        names
    )
    result = package.sis(tmp_path / "beds.csv", category="rock", grid=BEDS_GRID, variogram=MODEL)
    assert np.array_equal(result.realizations, drawn(tmp_path / "o"))


def variogram_xml(key, reach):
    return (
        f'<{key} nugget="0.02" structures_count="1"><structure_1 contribution="0.2" type="Spherical">'
        f'<ranges max="{reach}" medium="{reach}" min="{reach}"/>'
        f'<angles x="0" y="0" z="0"/></structure_1></{key}>'
    )


def sisim(**values):
    """The command for a parameter file as SGeMS writes it. Values that start with < are whole elements."""
    usual = {
        "Grid_Name": "g",
        "Property_Name": "sim",
        "Nb_Realizations": 1,
        "Seed": 5,
        "Hard_Data_Grid": "beds",
        "Assign_Hard_Data": 1,
        "coded_grid": "",
        "coded_props": "",
        "Max_Conditioning_Data": 12,
        "Search_Ellipsoid": "80 80 20 0 0 0",
        "AdvancedSearch": '<AdvancedSearch use_advanced_search="0"></AdvancedSearch>',
    }
    elements = [
        value if str(value).startswith("<") else f'<{key} value="{value}"/>'
        for key, value in (usual | values).items()
    ]
    return f"RunGeostatAlgorithm sisim::/GeostatParamUtils/XML::<parameters>{''.join(elements)}</parameters>"


LIKE_SISIM = [
    "--seed",
    5,
    "--max-nodes",
    12,
    "--radius",
    "80,80,20; 0,0,0",
    "--write",
    "realizations",
    "--out",
    "o",
]


def test_sisim_with_a_variogram_for_each_category_is_the_command(isolith, tmp_path):
    keys = {"Variogram_Full_Ik": 30, "Variogram_Full_Ik_2": 60, "Variogram_Full_Ik_3": 90}
    given = {
        "Hard_Data_Property": "rock",
        "Categorical_Variable_Flag": 1,
        "Nb_Indicators": 3,
        "Full_Ik_Flag": 1,
    }
    given |= {key: variogram_xml(key, reach) for key, reach in keys.items()}
    rows = in_host(isolith, tmp_path, sisim(**given, Marginal_Probabilities="0.3 0.3 0.4", Median_Ik_Flag=0))
    assert "no parameter" not in isolith("run", "script").stderr
    names = ["base", "cover", "ore"]
    models = [
        f"--variogram-for={name}=0.02 nug + 0.2 sph({reach})"
        for name, reach in zip(names, keys.values(), strict=True)
    ]
    isolith(
        "sis", *ROCKS, *models, "--categories", ",".join(names), "--proportions", "0.3,0.3,0.4", *LIKE_SISIM
    )
    assert [row["sim__real0"] for row in rows] == [names[k] for k in drawn(tmp_path / "o")[0]]


def test_sisim_with_median_kriging_of_a_grade_is_the_command(isolith, tmp_path):
    line = sisim(
        Hard_Data_Property="cu",
        Nb_Indicators=2,
        Thresholds="0.2 1.1",
        Marginal_Probabilities="0.5 0.7",
        Median_Ik_Flag=1,
        lower='<lowerTailCdf function="No extrapolation" extreme="0" omega="3"/>',
        upper='<upperTailCdf function="Power" extreme="2" omega="0.333"/>',
        model=variogram_xml("Variogram_Median_Ik", 50),
    )
    rows = in_host(isolith, tmp_path, line)
    flags = [
        "--thresholds",
        "0.2,1.1",
        "--proportions",
        "0.5,0.7",
        "--within-class",
        "linear",
        "--min-value",
        0.2,
    ]
    flags += ["--max-value", 2, "--upper-omega", 0.333, "--variogram", "0.02 nug + 0.2 sph(50)"]
    isolith("sis", "beds.csv", "--value", "cu", "--grid", BEDS_GRID, *flags, *LIKE_SISIM)
    assert numbers(rows, "sim__real0")[:, 0] == pytest.approx(drawn(tmp_path / "o")[0], rel=1e-5)


def test_sisim_names_a_code_beyond_its_indicators(isolith, tmp_path):
    given = {
        "Hard_Data_Property": "rock",
        "Categorical_Variable_Flag": 1,
        "Nb_Indicators": 2,
        "Median_Ik_Flag": 1,
    }
    line = sisim(**given, Marginal_Probabilities="0.5 0.5", model=variogram_xml("Variogram_Median_Ik", 50))
    (tmp_path / "script").write_text(f"LoadObjectFromFile beds.csv::All\nNewCartesianGrid g::3::3::3\n{line}")
    said = isolith("run", "script", status=2).stderr
    assert 'it has the code 2, but with "Number of indicators" = 2 the codes run from 0 to 1' in said


def test_a_threshold_beyond_the_grades_gets_a_warning(isolith):
    flags = [
        "--value",
        "cu",
        "--grid",
        BEDS_GRID,
        "--variogram",
        MODEL,
        "--write",
        "realizations",
        "--out",
        "o",
    ]
    assert "above the threshold 5" in isolith("sis", "beds.csv", *flags, "--thresholds", "1,5").stderr
    assert "Warning" not in isolith("sis", "beds.csv", *flags, "--thresholds", "0.12,1").stderr


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["beds.csv"], "name the samples' column of categories"),
        ([*ROCKS, "--value", "cu"], "not both"),
        ([*ROCKS, "--categories", "ore,base,Cover"], 'the samples also have "cover"'),
        ([*ROCKS, "--max-value", 3], "--max-value: is for values"),
        ([*ROCKS, "--cutoffs", 3], "--cutoffs: is for values"),
        ([*ROCKS, "--proportions", "0.5,0.5"], "there are 3 categories"),
        (["beds.csv", "--value", "cu", "--soft", "beds.csv"], "--thresholds: give the thresholds"),
        (["--grid", BEDS_GRID], "or else --proportions"),
    ],
)
def test_bad_input_is_named(isolith, flags, cause):
    assert cause in isolith("sis", *flags, "--out", "o", status=2).stderr
