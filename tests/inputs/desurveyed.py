"""Writes drillhole tables, and reads what desurvey makes of them."""

import math

from results import read_rows

COLLAR = "hole,x,y,z\nA,1000,2000,300\nB,1100,2000,300\n"
LOG = "hole,from,to,rock\nA,0,90,shale\nA,90,110,ore\nB,0,90,shale\nB,90,110,ore\n"


class Desurveyed:
    """`intervals` is one table or several, and `encoding` is that of them all."""

    def __init__(
        self, isolith, folder, *flags, collar=COLLAR, survey=None, intervals=LOG, status=0, encoding="utf-8"
    ):
        logs = [intervals] if isinstance(intervals, str) else intervals or []
        tables = [("collar", "collar.csv", collar), ("survey", "survey.csv", survey)]
        tables += [("intervals", f"log{number}.csv", log) for number, log in enumerate(logs, 1)]
        self.flags = list(flags)
        for flag, name, text in tables:
            if text:
                (folder / name).write_text(text, encoding)
                self.flags += [f"--{flag}", name]
        done = isolith("desurvey", *self.flags, "--out", "placed.csv", status=status)
        self.said = done.stdout + done.stderr
        self.warnings = "\n".join(line for line in self.said.splitlines() if "warning" in line.lower())
        self.rows = [] if status else read_rows(folder / "placed.csv")

    def place(self, row):
        return [float(self.rows[row][axis]) for axis in "xyz"]

    def log(self, *columns, hole="A"):
        rows = (row for row in self.rows if row["hole"] == hole)
        return sorted(
            (float(row["from"]), float(row["to"]), *(row[name] for name in columns)) for row in rows
        )


def along(azimuth, dip, depth, start=(1000, 2000, 300)):
    """On a straight hole, whose dip is positive downwards."""
    turn, level = math.radians(azimuth), depth * math.cos(math.radians(dip))
    return [
        start[0] + level * math.sin(turn),
        start[1] + level * math.cos(turn),
        start[2] - depth * math.sin(math.radians(dip)),
    ]
