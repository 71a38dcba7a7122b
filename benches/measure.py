"""Times processes against each other: workers (c/main.c, tclsh/worker.tcl), and whole programs."""

import math
import os
import re
import subprocess
import time
import zlib
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path
from statistics import median
from subprocess import PIPE, STDOUT
from tempfile import TemporaryDirectory

# Where a process's memory happens to land changes its speed, so each is started several times.
LAUNCHES = 3
# Long enough to time well, short enough that the machine's other work is the same for each rival's turn.
SAMPLE_NANOSECONDS = 3_000_000
FEWEST_SAMPLES = 2
PROCESSORS = sorted(os.sched_getaffinity(0))


class WorkerError(Exception):
    """A worker died, or the libraries disagree."""


@dataclass
class Result:
    """What one library did on one row."""

    # The time of a round in each turn.
    samples: list[float] = field(default_factory=list)
    size: int = 0
    checksum: int = 0
    peak_kilobytes: int = 0
    # Of those, the code and tables of libraries, which processes share.
    shared_kilobytes: int = 0
    instructions_per_byte: float = 0

    @property
    def nanoseconds(self) -> float:
        return min(self.samples, default=math.inf)


def keep_to(processor: int) -> None:
    """Binds this thread and what it starts. Rivals share a processor, since a virtual machine's differ in speed."""
    os.sched_setaffinity(0, {processor})


def sample(worker: subprocess.Popen[bytes], result: Result, nanoseconds: int = SAMPLE_NANOSECONDS) -> None:
    """Has the worker run enough rounds to fill one sample."""
    assert worker.stdin and worker.stdout
    rounds = max(1, int(nanoseconds / result.nanoseconds))
    try:
        worker.stdin.write(b"%d\n" % rounds)
        elapsed, result.size, result.checksum = map(int, worker.stdout.readline().split())
    except (BrokenPipeError, ValueError):
        raise WorkerError(f"{worker.args!r} ended with status {worker.wait()}") from None
    result.samples.append(elapsed / rounds)


def memory(status: Path) -> list[int]:
    """A process's peak, and how much of it is files. Not ru_maxrss, which it inherits from its parent."""
    return [int(re.findall(rf"{name}:\s*(\d+)", status.read_text())[0]) for name in ("VmHWM", "RssFile")]


def instructions_per_byte(command: list[str]) -> float:
    """The work of one round, as valgrind counts it. Unlike its time, that does not depend on the caches."""
    counter = ["env", "TCLVAL_POOL=1", "valgrind", "--tool=cachegrind", "--cache-sim=no", "--trace-children=yes"]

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
                name: stack.enter_context(subprocess.Popen(command, stdin=PIPE, stdout=PIPE, bufsize=0))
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
                results[name].peak_kilobytes, _ = memory(Path(f"/proc/{worker.pid}/status"))
    return agreed(commands, results)


def agreed(commands: dict[str, list[str]], results: dict[str, Result]) -> dict[str, Result]:
    if results["libtcl"].checksum != results["tclval"].checksum:
        raise WorkerError(f"libtcl and tclval give different answers to {' '.join(commands['tclval'])}")
    return results


def run_side_by_side(commands: dict[str, list[str]]) -> dict[str, Result]:
    """Runs whole programs at once on one processor, which gives them turns: what slows one down slows all."""
    results = {}
    with ExitStack() as stack:
        running = []
        for name, command in commands.items():
            folder = Path(stack.enter_context(TemporaryDirectory()))
            with (folder / "output").open("wb") as output:
                process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output, stderr=STDOUT, cwd=folder)
            running.append((name, stack.enter_context(process), folder))
        for name, process, folder in running:
            _, status, usage = os.wait4(process.pid, 0)
            answer = (folder / "output").read_bytes()
            if status != 0 or not (folder / "status").exists():
                last_words = answer[-2000:].decode(errors="replace")
                raise WorkerError(f"{' '.join(commands[name])} ended with status {status}:\n{last_words}")
            nanoseconds = (usage.ru_utime + usage.ru_stime) * 1e9
            results[name] = Result([nanoseconds], len(answer), zlib.crc32(answer), *memory(folder / "status"))
    return agreed(commands, results)


def race_starts(
    command: list[str], environment: dict[str, str], preloads: dict[str, str], launches: int
) -> dict[str, Result]:
    """Starts a program that does nothing, under each preload in turn."""
    results = {name: Result() for name in preloads}
    for _ in range(launches):
        for name, preload in preloads.items():
            _, status, usage = os.wait4(os.posix_spawn(command[0], command, environment | {"LD_PRELOAD": preload}), 0)
            if status != 0:
                raise WorkerError(f"{command[0]} ended with status {status} under {preload}")
            results[name].samples.append((usage.ru_utime + usage.ru_stime) * 1e9)
    return results


def race_programs(commands: dict[str, list[str]], runs: int) -> dict[str, Result]:
    """The run with the median ratio."""
    all_runs = sorted((run_side_by_side(commands) for _ in range(runs)), key=speed)
    return all_runs[runs // 2]


def speed(results: dict[str, Result], name: str = "tclval") -> float:
    """In times libtcl's: the median over the turns, in each of which both met the same machine."""
    return median(theirs / ours for theirs, ours in zip(results["libtcl"].samples, results[name].samples, strict=True))
