"""A layer in overturned folds and a branching dyke, with their holes, meshes and dips."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from deposits import Array
from numpy.typing import NDArray

ORIGIN = np.array([500_000.0, 7_000_000.0, 1000.0])
HALF_THICKNESS = 9.0
SKEW = 0.2  # east for each unit north, of the axis along which the section stays the same


@dataclass(frozen=True)
class Shape:
    """A body round some curves of x and z, which is drawn out along one axis. Places are from ORIGIN."""

    curves: list[Array]

    def inside(self, places: Array) -> NDArray[np.bool_]:
        section = places[:, 0] - SKEW * places[:, 1] + 1j * places[:, 2]
        nearest = np.full(len(places), np.inf)
        for x, z in np.vstack(self.curves):
            nearest = np.minimum(nearest, np.abs(section - complex(x, z)))
        return nearest < HALF_THICKNESS

    def write_holes(self, file: Path, seed: int) -> None:
        """Fifty-five steep holes some 40 m apart, as points every 2 m."""
        random = np.random.default_rng(seed)
        rows = ["hole,x,y,z,rock"]
        for hole in range(55):
            middle = np.array([40 * (hole // 5), 40 * (hole % 5) - 80, 0]) + random.normal(0, [8, 8, 0])
            places = middle + np.arange(-120, 120, 2)[:, None] * random.normal([0, 0, -1], [0.15, 0.1, 0])
            for (x, y, z), ore in zip(places + ORIGIN, self.inside(places), strict=True):
                rows.append(f"H{hole},{x:.2f},{y:.2f},{z:.2f},{'ore' if ore else 'waste'}")
        file.write_text("\n".join(rows))

    def write_mesh(self, file: Path) -> None:
        """The middle surfaces, named limb0, limb1 and so on."""
        lines, count = [], 0
        for number, curve in enumerate(self.curves):
            lines.append(f"o limb{number}")
            for i, (x, z) in enumerate(curve[::4]):
                for y in (-120, 120):
                    lines.append("v {:.3f} {:.3f} {:.3f}".format(*(ORIGIN + [x + SKEW * y, y, z])))
                count += 2
                if i > 0:
                    lines.append(f"f {count - 3} {count - 2} {count} {count - 1}")
        file.write_text("\n".join(lines))

    def write_dips(self, file: Path) -> None:
        """Forty along each curve on each of three sections, none with its polarity."""
        rows = ["x,y,z,dip,dip_direction"]
        for curve in self.curves:
            for (x, z), (dx, dz) in zip(curve[::15], np.gradient(curve, axis=0)[::15], strict=True):
                pole = np.array([-dz, SKEW * dz, dx]) * np.sign(dx)
                dip = np.degrees(np.arctan2(np.hypot(pole[0], pole[1]), pole[2]))
                direction = np.degrees(np.arctan2(pole[0], pole[1])) % 360
                for y in (-60, 0, 60):
                    rows.append(
                        "{},{},{},{:.0f},{:.0f}".format(*(ORIGIN + [x + SKEW * y, y, z]), dip, direction)
                    )
        file.write_text("\n".join(rows))

    def wrong(self, places: Array, modelled: NDArray[np.bool_]) -> float:
        """The volume that is wrongly in or out of the body, over the body's."""
        truth = self.inside(places - ORIGIN)
        return float((truth != modelled).sum() / truth.sum())


ALONG = np.linspace(0, 1, 600)
WAVE = 78 * np.sin(4 * np.pi * ALONG)
SHAPES = {
    "overturned folds": Shape([np.c_[-30 + 460 * ALONG + WAVE, WAVE]]),
    "branching dyke": Shape(
        [
            np.c_[400 * ALONG, -60 + 20 * ALONG],
            np.c_[100 + 300 * ALONG, -55 + 190 * ALONG - 60 * ALONG**2],
            np.c_[230 - 150 * ALONG, 15 + 90 * ALONG],
        ]
    ),
}
GRID = "76,5,44,500012.5,6999940,892.5,5,30,5"
