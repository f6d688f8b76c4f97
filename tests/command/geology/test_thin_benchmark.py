"""The benchmark's own score for the correlation of intercepts."""

import pandas as pd
from geology.thin import share_in_right_sheet


def test_sheets_are_matched_one_to_one_and_strays_are_wrong():
    logged = pd.DataFrame(
        [(hole, top, top + 1, unit) for hole in "PQR" for top, unit in [(10, "A"), (11, "B")]],
        columns=["hole", "from", "to", "unit"],
    )
    rows = [("P", 10, 11, "one"), ("P", 11, 12, "two"), ("Q", 10, 12, "one"), ("R", 10, 11, None)]
    intercepts = pd.DataFrame(rows, columns=["hole", "from", "to", "sheet"])
    # Right: both of P, and A in Q.
    assert share_in_right_sheet(logged, intercepts) == 3 / 6
    assert share_in_right_sheet(logged, intercepts.assign(sheet=None)) == 0
