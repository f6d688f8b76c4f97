"""From three tables to volumes with P10, P50 and P90, on a deposit that is invented here."""

import numpy as np
import pandas as pd

import isolith

# Thirty-six vertical holes through a ball of ore, 80 m in radius, under 20 m of cover.
x, y = np.meshgrid(np.arange(0, 300, 50), np.arange(0, 300, 50))
collar = pd.DataFrame({"hole": [f"DH{n}" for n in range(x.size)], "x": x.ravel(), "y": y.ravel(), "z": 250})
logs = collar.merge(pd.DataFrame({"from": np.arange(0, 250, 5)}), how="cross")
logs["to"] = logs["from"] + 5
in_ore = np.hypot(np.hypot(logs.x - 125, logs.y - 125), logs["from"] + 2.5 - 130) < 80
logs["rock"] = np.select([logs["to"] <= 20, in_ore], ["cover", "ore"], "waste")
intervals = logs[["hole", "from", "to", "rock"]]

problems = isolith.check(collar=collar, intervals=intervals, category="rock")
print(f"{len(problems)} problems in the tables")

# How well does the model predict holes that it has not seen?
print(isolith.validate(collar=collar, intervals=intervals, category="rock").text)

result = isolith.model(collar=collar, intervals=intervals, category="rock", block=5, realizations=50)
print(result.volumes.round())
print(f"The ball holds {4 / 3 * np.pi * 80**3:.0f}, and the model {result.volumes.estimate['ore']:.0f}.")

blocks = result.to_pandas()
print(f"{(blocks.p_ore > 0.9).sum()} blocks are ore in over 90% of the realizations.")

# result.to_xarray() and result.to_pyvista() give grids, and result.solids["ore"].to_pyvista() a mesh.
isolith.convert(result, out="porphyry.omf")
