"""Times whole processes, and prints results as Markdown tables."""

import subprocess
import tempfile
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Cost:
    seconds: float
    cpu_seconds: float
    megabytes: float
    output: str


def measure(
    command: Sequence[object],
    folder: Path,
    repeats: int = 1,
    stdin: str = "",
    env: Mapping[str, str] | None = None,
) -> Cost:
    """Runs the command in the folder, and gives the run of median wall time."""
    costs = []
    for _ in range(repeats):
        with tempfile.NamedTemporaryFile("r") as report:
            # GNU time is the parent, since a child of this process would inherit its peak memory.
            timed = ["/usr/bin/time", "-o", report.name, "-f", "%U %S %M", *map(str, command)]
            start = time.perf_counter()
            done = subprocess.run(timed, cwd=folder, input=stdin, env=env, capture_output=True, text=True)
            seconds = time.perf_counter() - start
            if done.returncode != 0:
                raise RuntimeError(f"{command[0]} failed:\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
            user, system, kilobytes = map(float, report.read().split())
        costs.append(Cost(seconds, user + system, kilobytes * 1024 / 1e6, done.stdout + done.stderr))
    return sorted(costs, key=lambda cost: cost.seconds)[repeats // 2]


def print_table(heading: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    print("\n| " + " | ".join(heading) + " |\n" + "|---" * len(heading) + "|")
    for row in rows:
        print("| " + " | ".join(map(str, row)) + " |")
    print(flush=True)
