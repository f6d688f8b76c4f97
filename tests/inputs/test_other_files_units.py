"""Files beside the samples are converted to the unit that the samples' headers state."""

import numpy as np
import pandas as pd
import pytest
from results import read_summary, write_beds

FOOT = 0.3048
GRID = ["--grid", "11,11,12,5,5,2.5,10,10,5"]
KRIGE = ["krige", "beds.csv", "--value", "cu", "--interpolator", "idw"]
MODEL = ["model", "beds.csv", "--category", "rock", "--interpolator", "idw"]
DRAWN = ["--realizations", 2, "--uncertainty", "boundary", "--c-parameter", 2, "--value", "cu"]
DRAWN += ["--contact-variogram", "1 sph(50)", "--grade-variogram", "1 sph(50)"]


@pytest.mark.parametrize(
    "study",
    [
        [*KRIGE, "--at"],
        [*KRIGE, *GRID, "--topography"],
        [*KRIGE, *GRID, "--boundary"],
        [*KRIGE, *GRID, "--mask"],
        [*MODEL, "--at"],
        [*MODEL, *GRID, "--topography"],
        [*MODEL, *GRID, *DRAWN, "--assays"],
        [*MODEL, *GRID, *DRAWN, "--pit"],
    ],
    ids=lambda study: study[0] + study[-1],
)
def test_a_table_in_metres_serves_samples_in_feet(isolith, tmp_path, study):
    write_beds(beds := tmp_path / "beds.csv")
    beds.write_text(beds.read_text().replace("x,y,z", "x_ft,y_ft,z_ft"))
    feet = np.array([[1.3, 2.1, 41.7], [83.2, 3.4, 43.1], [91.1, 97.3, 21.9], [2.7, 71.9, 33.3]])
    for unit, places in [("ft", feet), ("m", feet * FOOT)]:
        table = pd.DataFrame(places, columns=[f"{axis} ({unit})" for axis in "xyz"]).assign(cu=[1, 2, 3, 4])
        table.to_csv(tmp_path / "other.csv", index=False)
        done = isolith(*study, "other.csv", "--write", "blocks", "--out", unit)
        assert ("was converted to feet" in done.stderr) == (unit == "m")
        assert read_summary(tmp_path / unit)["units"]["length"] == "ft"
    for table in (tmp_path / "ft").glob("*.csv"):
        pd.testing.assert_frame_equal(pd.read_csv(tmp_path / "m" / table.name), pd.read_csv(table))
