"""Kriges samples.csv at centres.npy with boitata. Run by kriging.py, in the peer's own Python.

Arguments: the maximum numbers of samples from a hole and from an octant, 0 being no limit, and the radius.
"""

import importlib
import sys
import time

import numpy as np

peer = importlib.import_module("boitata")


def main() -> None:
    table = np.loadtxt("samples.csv", str, delimiter=",", skiprows=1)
    holes = np.unique(table[:, 0], return_inverse=True)[1]
    points, values = table[:, 1:4].astype(float), table[:, 4].astype(float)
    centres = np.load("centres.npy")
    hole, octant = (int(limit) or None for limit in sys.argv[1:3])
    model = peer.Variogram([("spherical", 0.9, 1500.0)], nugget=0.1)
    search = peer.Search(
        float(sys.argv[3]), max_samples=40, max_per_hole=hole, octant=bool(octant), max_per_sector=octant
    )

    kriging = peer.OrdinaryKriging(model, search).fit(points, values, holes=holes)
    start = time.process_time()
    found = kriging.predict(centres, return_variance=True)
    print(time.process_time() - start)
    np.save("peer.npy", np.array(found))


if __name__ == "__main__":
    main()
