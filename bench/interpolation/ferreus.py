"""Fits ferreus_rbf to fields.npy and evaluates it on a grid. Run by solver.py, in the peer's own Python.

Arguments: the absolute tolerance, and the grid as Isolith's --grid takes it.
"""

import importlib
import sys
import time

import numpy as np

peer = importlib.import_module("ferreus_rbf")
config = importlib.import_module("ferreus_rbf.interpolant_config")


def main() -> None:
    table = np.load("fields.npy")
    points, values = table[:, :3].copy(), table[:, 3:].copy()
    counts, first, cell = np.array(sys.argv[2].split(","), float).reshape(3, 3)
    accuracy = config.FittingAccuracy(float(sys.argv[1]), config.FittingAccuracyType.Absolute)
    settings = config.InterpolantSettings(config.RBFKernelType.Linear, fitting_accuracy=accuracy)

    start, start_cpu = time.perf_counter(), time.process_time()
    model = peer.RBFInterpolator(points, values, settings)
    blocks = model.evaluate_grid([*first, *(first + (counts - 0.999) * cell)], list(cell))
    print("seconds", time.perf_counter() - start, time.process_time() - start_cpu)
    np.save(
        "peer.npy", blocks.reshape(*counts.astype(int), -1).transpose(2, 1, 0, 3).reshape(-1, values.shape[1])
    )


if __name__ == "__main__":
    main()
