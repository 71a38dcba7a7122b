"""Times worker processes (main.c, tclsh.tcl) against each other."""

import math
import re
import subprocess
import time
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

# Where a process's memory happens to land changes its speed, so each is started several times.
LAUNCHES = 3
# Long enough to time well, short enough that some samples escape the machine's other work.
SAMPLE_NANOSECONDS = 3_000_000
FEWEST_SAMPLES = 2


class WorkerError(Exception):
    """A worker died, or the libraries disagree."""


@dataclass
class Result:
    """The best that one library did on one row."""

    nanoseconds: float = math.inf
    size: int = 0
    checksum: int = 0
    peak_kilobytes: int = 0


def sample(worker: subprocess.Popen[bytes], result: Result) -> None:
    """Has the worker run enough rounds to fill one sample, and keeps the best time."""
    assert worker.stdin and worker.stdout
    rounds = max(1, int(SAMPLE_NANOSECONDS / result.nanoseconds))
    try:
        worker.stdin.write(b"%d\n" % rounds)
        elapsed, result.size, result.checksum = map(int, worker.stdout.readline().split())
    except (BrokenPipeError, ValueError):
        raise WorkerError(f"{worker.args!r} ended with status {worker.wait()}") from None
    result.nanoseconds = min(result.nanoseconds, elapsed / rounds)


def peak_kilobytes(worker: subprocess.Popen[bytes]) -> int:
    # Not ru_maxrss, which a process inherits from its parent.
    status = Path(f"/proc/{worker.pid}/status").read_text()
    return int(re.findall(r"VmHWM:\s*(\d+)", status)[0])


def instructions_per_byte(command: list[str]) -> float:
    """The work of one round, as valgrind counts it. Unlike its time, that does not depend on the caches."""
    counter = ["env", "TCLVAL_POOL=1", "valgrind", "--tool=cachegrind", "--cache-sim=no"]

    def run(rounds: int) -> float:
        worker = subprocess.run(
            [*counter, "--cachegrind-out-file=/dev/null", *command], input=f"{rounds}\n", capture_output=True, text=True
        )
        if worker.returncode != 0:
            raise WorkerError(f"{worker.args!r} ended with status {worker.returncode}")
        instructions = re.findall(r"refs:\s*([\d,]+)", worker.stderr)[0]
        return int(instructions.replace(",", "")) / int(worker.stdout.split()[1])

    # The difference leaves out the set-up.
    return (run(3) - run(1)) / 2


def race(commands: dict[str, list[str]], seconds: float) -> dict[str, Result]:
    """Samples the commands in turn for about that long. They include "libtcl" and "tclval"."""
    results = {name: Result() for name in commands}
    for _ in range(LAUNCHES):
        with ExitStack() as stack:
            workers = {
                name: stack.enter_context(
                    subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
                )
                for name, command in commands.items()
            }
            samples, deadline = 0, math.inf
            while samples < FEWEST_SAMPLES or time.monotonic() < deadline:
                for name, worker in workers.items():
                    sample(worker, results[name])
                samples += 1
                # The clock starts after the first sample, which waits for the workers' set-up.
                deadline = min(deadline, time.monotonic() + seconds / LAUNCHES)
            for name, worker in workers.items():
                results[name].peak_kilobytes = peak_kilobytes(worker)
    if results["libtcl"].checksum != results["tclval"].checksum:
        raise WorkerError(f"libtcl and tclval give different answers to {commands['tclval']}")
    return results
