"""Runs on a real Dask cluster, on loopback, and in tiles."""

import os
import signal
import subprocess
import sys
import time

import numpy as np
import pytest
from distributed import Client
from results import BEDS_GRID, full_size, numbers, read_blocks, read_summary, snapshot, write_beds

ROCKS = ["model", "beds.csv", "--category", "rock"]
GRADES = ["beds.csv", "--value", "cu"]
LONG_RUN = ["sgs", *GRADES, "--block", 2, "--realizations-per-path", 1, "--write", "blocks", "--realizations"]


@pytest.fixture(autouse=True)
def beds(tmp_path, monkeypatch):
    monkeypatch.setenv("ISOLITH_PYTHON", sys.executable)
    write_beds(tmp_path / "beds.csv")


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    """A scheduler and two workers, each a process with a nanny that would start it again."""
    folder = tmp_path_factory.mktemp("dask")
    shared = [
        "--scheduler-file",
        folder / "scheduler.json",
        "--host",
        "127.0.0.1",
        "--no-dashboard",
        "--dashboard-address",
        "127.0.0.1:0",
    ]
    programs = [["dask_scheduler", "--port", "0"], ["dask_worker", "--nworkers", "2", "--nthreads", "1"]]
    started = [
        subprocess.Popen(
            [sys.executable, "-m", f"distributed.cli.{name}", *shared, *flags],
            cwd=folder,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
        for name, *flags in programs
    ]
    try:
        with Client(scheduler_file=str(folder / "scheduler.json"), timeout=120) as client:
            client.wait_for_workers(2, timeout=120)
            yield client
    finally:
        for process in started:
            os.killpg(process.pid, signal.SIGKILL)
            process.wait()


def tasks_done(client):
    return client.run(lambda dask_worker: dask_worker.state.executed_count)


def wait_for_pieces(folder, process):
    while not any(file.stat().st_size > 5e5 for file in folder.glob(".isolith-resume-*/*-1-*")):
        assert process.poll() is None, "it ended before it had kept a piece"
        time.sleep(0.02)


@pytest.mark.parametrize(
    "study",
    [
        [*ROCKS, "--grid", BEDS_GRID, "--value", "cu", "--realizations", 6],
        [*ROCKS, "--grid", BEDS_GRID, "--realizations", 5, "--first-realization", 3, "--tile", 300],
        ["krige", *GRADES, "--grid", BEDS_GRID, "--radius", 12, "--tile", 100],
        ["sgs", *GRADES, "--grid", BEDS_GRID, "--realizations", 7, "--quantiles", 0.5],
        ["field", *GRADES, "--grid", BEDS_GRID, "--realizations", 5],
        [
            "estimate",
            *ROCKS[1:],
            "--value",
            "cu",
            "--grid",
            BEDS_GRID,
            "--tile",
            400,
            "--realizations",
            10,
            "--write",
            "blocks",
        ],
        ["snesim", "--training-image", "image.csv", "--realizations", 4],
        [
            "sis",
            *GRADES,
            "--grid",
            BEDS_GRID,
            "--thresholds",
            "0.12,1",
            "--variogram",
            "1 sph(40)",
            "--realizations",
            4,
        ],
        ["plurigaussian", *ROCKS[1:], "--grid", BEDS_GRID, "--realizations", 5],
        pytest.param(
            [*ROCKS, "--block", "0.48", "--realizations", 2, "--write", "realizations"], marks=full_size
        ),
    ],
    ids=["rocks", "tiles", "krige", "sgs", "field", "estimate", "snesim", "sis", "plurigaussian", "large"],
)
def test_a_cluster_gives_every_byte_of_one_machine(isolith, cluster, tmp_path, study):
    (tmp_path / "image.csv").write_text(
        "x,y,rock\n" + "".join(f"{i % 30},{i // 30},{i // 90 % 2}\n" for i in range(900))
    )
    isolith(*study, "--out", "alone")
    before = tasks_done(cluster)
    done = isolith(*study, "--out", "spread", "--scheduler", cluster.scheduler.address)
    assert snapshot(tmp_path / "spread") == snapshot(tmp_path / "alone")
    assert all(count > before[worker] for worker, count in tasks_done(cluster).items())
    assert "made here" not in done.stderr and not list(tmp_path.glob(".isolith*"))


def test_a_client_from_python_does_too(package, cluster, tmp_path):
    study = {"value": "cu", "grid": BEDS_GRID, "realizations": 6}
    before = sum(tasks_done(cluster).values())
    spread = package.sgs(tmp_path / "beds.csv", client=cluster, **study)
    assert np.array_equal(spread.realizations, package.sgs(tmp_path / "beds.csv", **study).realizations)
    assert sum(tasks_done(cluster).values()) > before


@full_size
def test_the_work_of_a_killed_worker_is_done_again(isolith, command, cluster, tmp_path):
    isolith(*LONG_RUN, 16, "--out", "alone")
    worker = min(cluster.run(os.getpid).values())
    flags = [*LONG_RUN, 16, "--out", "spread", "--scheduler", cluster.scheduler.address]
    with subprocess.Popen(
        [command, *map(str, flags)], cwd=tmp_path, stderr=subprocess.PIPE, text=True
    ) as run:
        wait_for_pieces(tmp_path, run)
        family = subprocess.run(
            f"cat /proc/{worker}/task/*/children", shell=True, capture_output=True
        ).stdout.split()
        assert family, "the worker has no task in hand"
        for process in (worker, *map(int, family)):
            os.kill(process, signal.SIGKILL)
        assert "made here" not in run.stderr.read() and run.wait() == 0
    assert snapshot(tmp_path / "spread") == snapshot(tmp_path / "alone")
    cluster.wait_for_workers(2, timeout=120)


@full_size
def test_a_killed_run_goes_on_where_it_stopped(isolith, command, tmp_path):
    def kill_part_way():
        words = [command, *map(str, flags), "--threads", "1"]
        with subprocess.Popen(words, cwd=tmp_path, stderr=subprocess.PIPE) as run:
            # Nothing is kept in the first two seconds, in which a fast machine would finish.
            run.stderr.readline()
            run.send_signal(signal.SIGSTOP)
            time.sleep(2)
            run.send_signal(signal.SIGCONT)
            wait_for_pieces(tmp_path, run)
            run.kill()

    flags = [*LONG_RUN, 24, "--out", "resumed"]
    isolith(*LONG_RUN, 24, "--out", "whole")
    kill_part_way()
    # The first piece is damaged too, and so must be made again.
    with open(next(tmp_path.glob(".isolith-resume-*/*-1-*")), "r+b") as pieces:
        pieces.seek(5000)
        pieces.write(b"damaged")
    assert "Resuming: " in isolith(*flags).stderr
    assert snapshot(tmp_path / "resumed") == snapshot(tmp_path / "whole")
    assert not list(tmp_path.glob(".isolith*"))

    kill_part_way()
    write_beds(tmp_path / "beds.csv", shift=(0, 0, 0.5))
    assert "Resuming" not in isolith(*flags).stderr


def test_what_keeps_a_cluster_from_working_is_named(isolith, tmp_path, monkeypatch):
    study = ["sgs", *GRADES, "--grid", BEDS_GRID, "--out", "o", "--scheduler"]
    assert "no Dask scheduler answers at bad://" in isolith(*study, "bad://127.0.0.1", status=2).stderr
    monkeypatch.setenv("ISOLITH_PYTHON", "no-such-python")
    assert "needs a Python with Dask" in isolith(*study, "tcp://127.0.0.1:1", status=2).stderr
    assert set(snapshot(tmp_path)) == {"beds.csv"}


@pytest.mark.parametrize("tile", [100, 121, 700])
def test_tiles_give_the_model_of_the_whole_grid(isolith, tmp_path, tile):
    # Samples lie on the faces between the layers, and the upper tiles are all air.
    (tmp_path / "ground.csv").write_text("x,y,z\n0,0,44\n200,0,51\n0,200,44\n")
    study = [
        *ROCKS,
        "--grid",
        "11,11,21,5,5,2.5,10,10,3",
        "--topography",
        "ground.csv",
        "--realizations",
        4,
        "--density",
        2,
    ]
    isolith(*study, "--write", "blocks,realizations", "--out", "whole")
    isolith(*study, "--tile", tile, "--out", "tiled")
    whole, tiled = tmp_path / "whole", tmp_path / "tiled"
    for name in ("realizations.npy", "volumes.csv", "realizations.csv"):
        assert (tiled / name).read_bytes() == (whole / name).read_bytes()
    assert [row["category"] for row in read_blocks(tiled)] == [row["category"] for row in read_blocks(whole)]
    columns = [name for name in read_blocks(whole)[0] if name != "category"]
    assert np.allclose(
        numbers(read_blocks(tiled), *columns),
        numbers(read_blocks(whole), *columns),
        atol=1e-5,
        equal_nan=True,
    )
    for key in ("volumes", "air", "extrapolated", "uncertainty", "realizations", "warnings"):
        assert read_summary(tiled)[key] == read_summary(whole)[key]


def test_kriging_in_tiles_fits_the_variogram_of_the_whole_grid(isolith, tmp_path):
    study = ["krige", *GRADES, "--grid", BEDS_GRID, "--write", "blocks"]
    isolith(*study, "--out", "whole")
    isolith(*study, "--tile", 100, "--out", "tiled")
    whole, tiled = tmp_path / "whole", tmp_path / "tiled"
    assert read_summary(tiled)["parameters"]["variogram"] == read_summary(whole)["parameters"]["variogram"]
    np.testing.assert_allclose(
        numbers(read_blocks(tiled), "estimate", "variance"),
        numbers(read_blocks(whole), "estimate", "variance"),
        atol=1e-6,
    )


def test_tiles_refuse_what_needs_the_whole_grid(isolith):
    for flags in (["--servo", 0.5], ["--write", "solids"], ["--realizations", 2, "--uncertainty", "direct"]):
        assert "--tile" in isolith(*ROCKS, "--tile", 1000, *flags, "--out", "o", status=2).stderr
