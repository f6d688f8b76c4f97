"""Drillhole tables as people save them give what the clean ones give, and check lists their faults."""

import datetime

import numpy as np
import openpyxl
import pytest
import xlsxwriter
from results import numbers, read_rows

CLEAN = {
    "collar": [["hole", "x", "y", "z"], ["DH1", 500000.5, 7500000, 100], ["DH2", 500040, 7500010.25, 104]],
    "survey": [["hole", "depth", "azimuth", "dip"], ["DH1", 0, 90, -60], ["DH2", 0, 10, -75]],
    "intervals": [
        ["hole", "from", "to", "rock"],
        ["DH1", 0, 10.5, "Óxido"],
        ["DH1", 10.5, 20, "Fresh rock"],
        ["DH2", 0, 8, "Óxido"],
        ["DH2", 8, 30, "Fresh rock"],
        ["DH2", 30, 40, "Fresh rock"],
    ],
}
HEADERS = {
    "pt": ["Furo Leste Norte Cota", "Furo Profundidade Azimute Mergulho", "Furo De Até rock"],
    "es": ["Sondaje Este Norte Cota", "Sondaje Profundidad Azimut Buzamiento", "Sondaje Desde Hasta rock"],
    "fr": ["Sondage Est Nord Altitude", "Sondage Profondeur Azimut Pendage", "Sondage De À rock"],
}


def as_text(folder, tables, encoding="utf-8"):
    for name, rows in tables.items():
        (folder / f"{name}.csv").write_text("\n".join(",".join(map(str, row)) for row in rows), encoding)
    return [word for name in tables for word in (f"--{name}", f"{name}.csv")]


@pytest.fixture
def placed(isolith, tmp_path):
    def run(*tables):
        isolith("desurvey", *tables, "--category", "rock", "--out", "placed.csv")
        rows = read_rows(tmp_path / "placed.csv")
        return [(row["hole"], row["rock"]) for row in rows], np.round(
            numbers(rows, "x", "y", "z"), 4
        ).tolist()

    return run


def test_a_workbooks_sheets_under_titles(placed, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "holes.xlsx") as book:
        book.add_worksheet("Read me").write(0, 0, "Logged in 2019")
        for name, rows in CLEAN.items():
            sheet = book.add_worksheet(name)
            sheet.write(0, 0, "North pit")
            for number, row in enumerate(rows):
                sheet.write_row(2 + number, 1, row)
    book = [word for name in CLEAN for word in (f"--{name}", "holes.xlsx")]
    assert placed(*book) == placed(*as_text(tmp_path, CLEAN))


def test_a_workbook_for_each_table_and_a_code_that_became_a_date(isolith, placed, tmp_path):
    for name, rows in CLEAN.items():
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        book.save(tmp_path / f"{name}.xlsx")
    books = [word for name in CLEAN for word in (f"--{name}", f"{name}.xlsx")]
    assert placed(*books) == placed(*as_text(tmp_path, CLEAN))
    book.active["D2"] = datetime.date(2024, 3, 1)
    book.save(tmp_path / "intervals.xlsx")
    assert "date" in isolith("check", *books, "--category", "rock").stdout
    (tmp_path / "collar.xlsx").write_bytes((tmp_path / "collar.xlsx").read_bytes()[:900])
    assert "collar.xlsx" in isolith("desurvey", *books, "--out", "out.csv", status=2).stderr


@pytest.mark.parametrize("language", HEADERS)
def test_headers_in_other_languages(placed, tmp_path, language):
    tables = {
        name: [header.split(), *rows[1:]]
        for (name, rows), header in zip(CLEAN.items(), HEADERS[language], strict=True)
    }
    assert placed(*as_text(tmp_path, tables, "utf-16")) == placed(*as_text(tmp_path, CLEAN))


def test_names_that_differ_in_case_or_spacing_are_one(placed, tmp_path):
    tables = CLEAN | {"intervals": [*CLEAN["intervals"][:-1], ["dh 2", 30, 40, "FRESH  ROCK"]]}
    assert placed(*as_text(tmp_path, tables)) == placed(*as_text(tmp_path, CLEAN))


def test_depths_in_feet_are_converted(placed, tmp_path):
    feet = [[hole, top / 0.3048, to / 0.3048, rock] for hole, top, to, rock in CLEAN["intervals"][1:]]
    tables = CLEAN | {"intervals": [["hole", "From (ft)", "To (ft)", "rock"], *feet]}
    in_metres = [*as_text(tmp_path, tables), "--coordinate-unit", "metres"]
    assert placed(*in_metres) == placed(*as_text(tmp_path, CLEAN))


def test_check_lists_every_fault_at_once(isolith, tmp_path):
    assert "No problems" in isolith("check", *as_text(tmp_path, CLEAN)).stdout
    faulty = {
        "collar": [
            ["hole", "x", "y", "z"],
            ["DH1", -70.51231, -23.40112, 100],
            ["DH2", -70.51188, -23.40201, 104],
        ],
        "survey": [*CLEAN["survey"], ["DH1", 20, 90, -160]],
        "intervals": [*CLEAN["intervals"], ["DH2", 35, 45, "A"], ["DH2", 60, 50, "A"], ["DH9", 0, 5, "A"]],
    }
    listed = isolith("check", *as_text(tmp_path, faulty), "--out", "faults.csv", status=2).stdout.lower()
    assert all(word in listed for word in ("longitude", "-160", "overlap", "line 8", "dh9"))
    assert len(read_rows(tmp_path / "faults.csv")) >= 5
