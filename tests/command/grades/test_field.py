"""isolith field and isolith postprocess, and their plugins."""

import json

import numpy as np
import pytest

MODEL = "0.1 nug + 0.9 sph(12,6,6; 30,0,0)"
GRID = "--grid", "24,16,1,0,0,0,1,1,1"
SUMMARIES = "--quantiles", "0.1,0.5", "--cutoffs", "1.5"


def table(path):
    return np.genfromtxt(path, delimiter=",", names=True, deletechars="", dtype=None, encoding="utf-8")


def algorithm(name, elements):
    return f"RunGeostatAlgorithm isolith_{name}::/GeostatParamUtils/XML::<parameters>{elements}</parameters>"


@pytest.fixture
def samples(tmp_path):
    """Thirty grades at block centres: their blocks, and their values."""
    random = np.random.default_rng(4)
    cells, values = random.choice(24 * 16, 30, replace=False), random.lognormal(size=30).astype("f4")
    rows = [f"{cell % 24},{cell // 24},0,{float(value)!r}" for cell, value in zip(cells, values, strict=True)]
    (tmp_path / "p.csv").write_text("\n".join(["x,y,z,cu", *rows]) + "\n")
    return cells, values


@pytest.fixture
def simulated(isolith, tmp_path, samples):
    isolith("field", "p.csv", "--value", "cu", "--variogram", MODEL, *GRID, "--realizations", 9, "--out", "a")
    return np.load(tmp_path / "a/realizations.npy")


def test_an_unconditional_field_has_its_sill_and_extends_to_other_places(isolith, tmp_path):
    (tmp_path / "at.csv").write_text("x,y,z\n3,2,0\n900,900,5\n")
    flags = "--variogram", "1 nug + 3 exp(3)", "--realizations", 20, "--write", "realizations"
    isolith("field", *flags, *GRID, "--out", "grid")
    isolith("field", *flags, "--at", "at.csv", "--out", "loose")
    grid = np.load(tmp_path / "grid/realizations.npy")
    assert np.mean(grid**2) == pytest.approx(4, rel=0.1)
    np.testing.assert_allclose(np.load(tmp_path / "loose/realizations.npy")[:, 0], grid[:, 51], atol=1e-4)


def test_conditional_fields_honour_the_samples_and_replay(isolith, tmp_path, samples, simulated):
    cells, values = samples
    assert (simulated[:, cells] == values).all()
    assert (simulated.std(0) > 0).sum() >= 24 * 16 - 30
    isolith("run", "a/study.json", "--out", "b")
    assert (np.load(tmp_path / "b/realizations.npy") == simulated).all()


def test_a_linear_structure_is_refused_by_name(isolith):
    done = isolith("field", "--variogram", "1 lin(9)", *GRID, "--out", "a", status=2)
    assert '--variogram: the linear structure "1 lin(9)"' in done.stderr


def test_postprocess_agrees_with_numpy(isolith, tmp_path, simulated):
    isolith("postprocess", "a", *SUMMARIES, "--density", 2, "--out", "b")
    blocks, values = table(tmp_path / "b/blocks.csv"), simulated.astype(float)
    expected = {"etype": values.mean(0), "variance": values.var(0), "p_above_1.5": (values >= 1.5).mean(0)}
    expected |= {f"q_{p}": np.quantile(values, p, axis=0) for p in (0.1, 0.5)}
    for name, column in expected.items():
        np.testing.assert_allclose(blocks[name], column, rtol=1e-6, atol=1e-9)
    (row,) = json.loads((tmp_path / "b/summary.json").read_text())["grade_tonnage"]
    assert row["metal"]["p10"] == pytest.approx(np.quantile(2 * (values * (values >= 1.5)).sum(1), 0.1))


def test_postprocess_names_what_is_wrong_with_a_folder(isolith, tmp_path, simulated):
    def fault():
        return isolith("postprocess", "a", "--out", "b", status=2).stderr

    np.save(tmp_path / "a/realizations.npy", simulated[:, :5])
    assert "has 9 rows of 5 values" in fault()
    (tmp_path / "a/summary.json").write_text("[]")
    assert "is not the summary of a simulation" in fault()
    (tmp_path / "a/summary.json").unlink()
    assert "holds no summary.json" in fault()
    assert not (tmp_path / "b").exists()


def test_the_plugins_give_what_the_commands_give(isolith, tmp_path, simulated):
    names = ";".join(f"field__real{i}" for i in range(9))
    field = f'<samples grid="p" property="cu"/><variogram value="{MODEL}"/><realizations value="9"/>'
    post = f'<realizations value="{names}"/><quantiles value="0.1,0.5"/><cutoffs value="1.5"/>'
    lines = ["LoadObjectFromFile p.csv::All", "NewCartesianGrid g::24::16::1"]
    for name, xml in ("field", field), ("postprocess", post):
        lines.append(algorithm(name, '<targets value="g"/>' + xml))
    (tmp_path / "s").write_text("\n".join([*lines, "SaveGeostatGrid g::g.csv::csv"]))
    isolith("run", "s")
    isolith("postprocess", "a", *SUMMARIES, "--out", "b")
    saved, blocks = table(tmp_path / "g.csv"), table(tmp_path / "b/blocks.csv")
    np.testing.assert_allclose(saved["field__real7"], simulated[7], rtol=1e-6)
    for name in blocks.dtype.names[3:]:
        np.testing.assert_allclose(saved["post_" + name], blocks[name], rtol=1e-6, atol=1e-9)


def test_the_plugin_summarises_categories_that_some_realizations_lack(isolith, tmp_path):
    (tmp_path / "r.csv").write_text("x,y,a,b,c\n0,0,7,7,2\n1,0,7,,\n")
    xml = '<targets value="r"/><realizations value="a;b;c"/><categories value="1"/>'
    lines = "LoadObjectFromFile r.csv::All", algorithm("postprocess", xml), "SaveGeostatGrid r::o.csv::csv"
    (tmp_path / "s").write_text("\n".join(lines))
    isolith("run", "s")
    saved = table(tmp_path / "o.csv")
    assert saved["post_category"].tolist() == [7, 7]
    np.testing.assert_allclose(saved["post_p_2"], [1 / 3, 0], rtol=1e-6)
    np.testing.assert_allclose(saved["post_entropy"], [np.log(3) - 2 / 3 * np.log(2), 0], rtol=1e-6)
