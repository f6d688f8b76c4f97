"""report.html in headless Chromium."""

import hashlib
import shutil
import subprocess

import numpy as np
import pytest
from playwright.sync_api import sync_playwright
from results import BEDS_GRID, full_size, read_summary, write_beds

AWKWARD = '<b>&"/..'
SCRIPT = "</script><img src=x>"
MODEL = ["model", "beds.csv", "--category", "rock", "--out", "out"]


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.fixture
def open_report(browser, tmp_path):
    """Opens a copy of the page that has no file beside it, and fails on any error or request."""
    page, faults = browser.new_page(), []
    alone = tmp_path / "alone.html"
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("pageerror", faults.append)
    page.on("request", lambda request: request.url != alone.as_uri() and faults.append(request.url))

    def opened():
        shutil.copy(tmp_path / "out/report.html", alone)
        page.goto(alone.as_uri())
        return page

    yield opened
    page.close()
    assert faults == []


def picture_of(canvas):
    return canvas.evaluate("canvas => canvas.toDataURL()")


def test_an_estimate_lays_out_its_statement_with_its_pictures(isolith, tmp_path, open_report):
    write_beds(tmp_path / "beds.csv", names=("cover", SCRIPT, "base"))
    isolith("estimate", *MODEL[1:], "--value", "cu", "--grid", BEDS_GRID, "--density", 2, "--cutoffs", 1)
    page = open_report()
    tonnes = next(
        each["tonnes"] for each in read_summary(tmp_path / "out")["totals"] if "and" in each["class"]
    )
    assert f"{float(f'{tonnes:.3g}'):,.0f}" in page.inner_text("#statement tr.strong")
    assert SCRIPT in page.inner_text("#statement") and "competent person" in page.inner_text("#classes")
    assert page.locator("img").count() == len(list(tmp_path.glob("out/pictures/*")))


def test_the_intervals_are_split_explained_and_checked(isolith, tmp_path, open_report):
    write_beds(tmp_path / "beds.csv")
    flags = ["--interpolator", "local", "--realizations", 11]
    moved = ["--servo", 0.9, "--proportions", "0.1,0.1,0.8", "--extrapolation-distance", 12]
    isolith(*MODEL, "--grid", BEDS_GRID, *flags, *moved, "--write", "report")
    page, summary = open_report(), read_summary(tmp_path / "out")
    ore = page.locator("#volumes table").first.locator("tr", has_text="ore").inner_text()
    near, far = (
        [f"{figure:,.0f}" for figure in summary[part]["volumes"]["ore"].values()]
        for part in ("inside_drilling", "extrapolated_part")
    )
    assert ore.split() == ["ore", *near, "above", "P90", *far]
    assert summary["outside_interval"]["ore"]["reason"] in page.inner_text("#volumes")

    isolith("validate", *MODEL[1:], *flags, "--folds", 2)
    page, check = open_report(), read_summary(tmp_path / "out")["reliability"]
    assert f"{check['held']} of {check['cases']} cases" in page.inner_text("#reliability")
    assert page.locator("#reliability svg").first.locator("circle").count() == 9


def test_the_answer_comes_first_and_the_views_move(isolith, tmp_path, open_report):
    write_beds(tmp_path / "beds.csv")
    isolith(*MODEL, "--grid", BEDS_GRID, "--realizations", 11)
    page = open_report()
    parts = page.eval_on_selector_all("main > section", "all => all.map(each => each.id)")
    assert parts[0] == "volumes"
    assert {"sections", "probabilities", "solids", "validation", "variograms", "warnings"} < set(parts)
    volumes = read_summary(tmp_path / "out")["volumes"]["ore"]
    assert all(f"{volumes[key]:,.0f}" in page.inner_text("#volumes") for key in ("p10", "p50", "p90"))
    assert hashlib.sha256((tmp_path / "beds.csv").read_bytes()).hexdigest() in page.inner_text("#audit")

    section = page.locator("#sections canvas").first
    before = picture_of(section)
    page.locator("#sections input[type=range]").first.fill("0")
    page.wait_for_function("([c, old]) => c.toDataURL() != old", arg=[section.element_handle(), before])

    view = page.locator("canvas.turning")
    before = picture_of(view)
    view.drag_to(view, source_position={"x": 100, "y": 100}, target_position={"x": 250, "y": 130})
    page.wait_for_function("([c, old]) => c.toDataURL() != old", arg=[view.element_handle(), before])

    page.pdf(path=tmp_path / "printed.pdf")
    first_page = subprocess.check_output(["pdftotext", "-l", "1", tmp_path / "printed.pdf", "-"], text=True)
    assert f"{volumes['p50']:,.0f}" in first_page


def test_names_stay_text_and_give_safe_files(isolith, tmp_path, open_report):
    write_beds(tmp_path / "beds.csv", names=(AWKWARD, SCRIPT, "base"))
    isolith(*MODEL, "--grid", BEDS_GRID, "--interpolator", "local")
    page = open_report()
    assert AWKWARD in page.inner_text("#volumes") and SCRIPT in page.inner_text("#volumes")
    assert page.locator("#volumes b, img[src=x]").count() == 0
    solids = read_summary(tmp_path / "out")["solids"]
    files = {tmp_path / "out" / each["file"] for each in solids.values()}
    assert files == set((tmp_path / "out/solids").iterdir()) and len(files) == 3
    assert not any(set(file.name) & set('<>&"/') or ".." in file.name for file in files)


@pytest.mark.parametrize(
    ("study", "part"),
    [
        (["validate", "beds.csv", "--category", "rock", "--interpolator", "local"], "results"),
        (["krige", "beds.csv", "--value", "cu", "--grid", BEDS_GRID], "results"),
        (
            ["compare", "beds.csv", "beds.csv", "--first-column", "rock", "--second-column", "rock"],
            "comparison",
        ),
    ],
)
def test_other_studies_have_a_report(isolith, tmp_path, open_report, study, part):
    write_beds(tmp_path / "beds.csv")
    isolith(*study, "--out", "out")
    page = open_report()
    assert page.locator(f"#{part}").count() == 1
    titles = {
        "krige": "Kriged estimates: cu",
        "compare": "Comparison of two models",
        "validate": "Validation: rock",
    }
    assert page.title() == titles[study[0]]


@full_size
def test_a_large_ragged_model_stays_under_ten_megabytes(isolith, tmp_path, open_report):
    noise = np.random.default_rng(3)
    rows = np.c_[noise.uniform(0, 1000, (6000, 3)), noise.integers(0, 8, 6000)]
    np.savetxt(tmp_path / "beds.csv", rows, "%g", ",", header="x,y,z,rock", comments="")
    isolith(*MODEL, "--block", "6,6,6", "--interpolator", "local", "--max-samples", 8, "--write", "report")
    assert (tmp_path / "out/report.html").stat().st_size < 10_000_000
    assert open_report().locator("#sections canvas, canvas.turning").count() >= 2
