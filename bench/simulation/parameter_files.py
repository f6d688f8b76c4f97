"""SGeMS's own parameter files in our host and in ar2gems."""

import argparse
from pathlib import Path

import numpy as np
from measure import measure, print_table

# For snesim_std.par, ar2gems takes a template of 20,080 nodes instead of its 60, and does not finish.
SETUPS = {
    "kriging": [
        "LoadObjectFromFile {folder}/obs.sgems::sgems",
        "NewCartesianGrid SEC::100::100::25::20::20::80::1::2::3",
    ],
    "sgsim": ["NewCartesianGrid SIM::250::250::1"],
}


def add_options(parser: argparse.ArgumentParser) -> None:
    """It takes --ar2gems from the benchmark of SNESIM."""


def run(options: argparse.Namespace, folder: Path) -> None:
    files = options.shared / "data/sgems-files"
    if not options.ar2gems or not files.is_dir():
        print("Skipped: it needs --ar2gems and data/sgems-files.")
        return
    samples = np.random.default_rng(1).uniform(0, (2000, 2000, 2000, 1), (2000, 4))
    np.savetxt(folder / "OBS.csv", samples, "%.2f", ",", header="x,y,z,DATA", comments="")
    measure([options.isolith, "convert", "OBS.csv", "--out", "obs.sgems"], folder)
    rows = []
    for name, setup in SETUPS.items():
        xml = " ".join((files / f"{name}.par").read_text().splitlines())
        # Without this element, which SGeMS 2 lacks, ar2gems' sgsim takes no neighbours.
        xml = xml.replace("<Use_Target_H", '<Max_Conditioning_Simul_Data value="28"/><Use_Target_H')
        lines = [line.format(folder=folder) for line in setup]
        grid = setup[-1].split()[1].split("::")[0]
        lines += [
            f"RunGeostatAlgorithm {name}::/GeostatParamUtils/XML::{xml}",
            f"SaveGeostatGrid {grid}::out::sgems::0",
        ]
        (folder / "script").write_text("\n".join(lines))
        costs, sizes = [], []
        for host, repeats in (([options.isolith, "run"], 3), ([options.ar2gems], 1)):
            costs.append(measure([*host, "script"], folder, repeats).seconds)
            saved = next(folder.glob("out*"))
            sizes.append(saved.stat().st_size)
            saved.unlink()
        # ar2gems exits with 0 even if it did nothing.
        if sizes[1] < sizes[0] / 3:
            raise RuntimeError(f"ar2gems did not run {name}.par")
        rows.append([f"{name}.par", f"{costs[0]:.2f} s", f"{costs[1]:.1f} s", f"{costs[1] / costs[0]:.0f}"])
    print_table(["File", "Isolith", "ar2gems", "Times as fast"], rows)
