"""Has a Dask cluster make pieces of a run, each task by calling `isolith piece`.

The command has this file built in and runs it as a script, so it imports nothing of the package.
"""

import sys

# Run as a script, it must not import from whatever folder the user stands in.
if __name__ == "__main__" and sys.path[0] == "":
    del sys.path[0]

import math
import os
import subprocess
import time
from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any

WITHOUT_DASK = 3


class ClusterError(RuntimeError):
    """The cluster could not do its share of a run. The pieces that it did make are kept."""


def cut_into_tasks(ranges: Sequence[Sequence[int]], slots: int) -> list[tuple[int, int]]:
    """Each task prepares the study anew, so they are few: two a slot, and at most 64 pieces each."""
    size = min(64, math.ceil(sum(end - first for first, end in ranges) / (2 * slots)))
    return [(start, min(start + size, end)) for first, end in ranges for start in range(first, end, size)]


def slots_by_host(client: Any, tick: Callable[[], object]) -> Counter[str]:
    """How many tasks each machine runs at once. It waits for a worker."""
    waited = 0
    while not (threads := client.nthreads()):
        if (waited := waited + 1) == 15:
            print("The cluster has no worker yet; waiting for one.", file=sys.stderr)
        tick()
        time.sleep(0.2)
    slots: Counter[str] = Counter()
    for address, count in threads.items():
        slots[address.rpartition(":")[0]] += count
    return slots


def spread(
    client: Any,
    program: str,
    folder: str,
    stage: int,
    ranges: Sequence[Sequence[int]],
    threads: int,
    tick: Callable[[], object],
) -> None:
    """Returns when the pieces are in the folder. `tick` is called meanwhile, and may raise to stop."""
    slots, here = slots_by_host(client, tick), os.getcwd()

    # A local function travels by value, so the workers need only the program.
    def isolith_piece(first: int, end: int) -> None:
        from dask.system import CPU_COUNT
        from distributed import get_worker

        share = max(1, CPU_COUNT // slots.get(get_worker().address.rpartition(":")[0], 1))
        flags = {"--stage": stage, "--first": first, "--end": end, "--threads": threads or share}
        if not (os.path.isdir(folder) and os.path.isfile(program)):
            raise RuntimeError(f"it cannot see {folder} or {program}; both must be on a shared disk.")
        command = [program, "piece", folder, *(f"{flag}={value}" for flag, value in flags.items())]
        start = here if os.path.isdir(here) else folder
        done = subprocess.run(command, cwd=start, capture_output=True, encoding="utf-8", errors="replace")
        if done.returncode != 0:
            raise RuntimeError(done.stderr.strip().removeprefix("Error: ") or f"status {done.returncode}")

    tasks = cut_into_tasks(ranges, slots.total())
    waiting = client.map(isolith_piece, *zip(*tasks, strict=True), retries=2, pure=False)
    try:
        while waiting:
            tick()
            time.sleep(0.1)
            for task in [task for task in waiting if task.status not in ("pending", "lost")]:
                if task.status == "error":
                    raise ClusterError(f"a worker failed: {task.exception()}")
                if task.status != "finished":
                    raise ClusterError("the scheduler was lost. The same run goes on from here.")
                waiting.remove(task)
    finally:
        if waiting and client.status == "running":
            client.cancel(waiting)


def main(scheduler: str, program: str, folder: str, stage: str, threads: str, *ranges: str) -> int:
    """What goes to standard output is the cause of a failure."""
    try:
        from distributed import Client
    except ImportError:
        return WITHOUT_DASK
    connect: Callable[..., Any] = Client
    try:
        where = {"scheduler_file" if os.path.isfile(scheduler) else "address": scheduler}
        client = connect(**where, timeout=15)
    except (OSError, ValueError) as error:
        print(f"no Dask scheduler answers at {scheduler} ({error}).")
        return 2
    try:
        with client:
            wanted = [[int(number) for number in each.split(",")] for each in ranges]
            spread(client, program, folder, int(stage), wanted, int(threads), lambda: None)
    except ClusterError as error:
        print(error)
        return 1
    return 0


if __name__ == "__main__":
    # The command reads UTF-8, whatever the code page.
    sys.stdout.reconfigure(encoding="utf-8", errors="replace")  # type: ignore[union-attr]
    try:
        sys.exit(main(*sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(1)
