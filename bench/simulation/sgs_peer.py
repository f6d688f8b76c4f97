"""The speed case of sgs.py in boitata. Run in the peer's own Python, with the side, range and realizations.

It prints the CPU time and the wall time, which leave out start-up and files.
"""

import importlib
import sys
import time

import numpy as np

peer = importlib.import_module("boitata")


def main() -> None:
    side, reach, count = map(int, sys.argv[1:])
    table = np.loadtxt("samples.dat", skiprows=6)
    engine = peer.SGS(
        peer.Variogram([("spherical", 1.0, float(reach))]), peer.Search(float(reach), max_samples=32)
    )
    cpu, wall = time.process_time(), time.perf_counter()
    engine.fit(table[:, :3], table[:, 3])
    engine.simulate(peer.BlockModel((0, 0, 0), (1, 1, 1), (side,) * 3), n=count, seed=1)
    print(time.process_time() - cpu, time.perf_counter() - wall)


if __name__ == "__main__":
    main()
