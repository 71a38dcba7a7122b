"""Times the rows of the sweep. They are many and short, so one pair of workers serves all the cases on some data."""

import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from subprocess import PIPE

from commands import Setup
from figures import Figures
from measure import PROCESSORS, Result, WorkerError, agreed, keep_to, sample, speed
from rows import Row

SAMPLE_NANOSECONDS = 400_000
TURNS = 5
# Rows that take this long get no more turns.
ROW_NANOSECONDS = 50_000_000
# A row that seems too slow is measured again, in so many new processes and with more turns.
RETRIALS, TURNS_IN_RETRIAL = 2, 15

SLOWEST = 0.9
# A call that takes libtcl less than the first may instead take longer by the second.
SHORT_CALL_NANOSECONDS, ALLOWANCE_NANOSECONDS = 10, 2


def case_of(row: Row) -> str:
    return row.subject.rsplit("/", 2)[0]


def per_call(results: dict[str, Result]) -> float:
    """libtcl's nanoseconds. A worker gives the number of calls in a round as its size."""
    return results["libtcl"].nanoseconds / results["libtcl"].size


def is_slow(results: dict[str, Result]) -> bool:
    theirs, ratio = per_call(results), speed(results)
    is_allowed = theirs < SHORT_CALL_NANOSECONDS and theirs / ratio - theirs <= ALLOWANCE_NANOSECONDS
    return ratio < SLOWEST and not is_allowed


def take_turns(workers: dict[str, subprocess.Popen[bytes]], row: Row, turns: int) -> dict[str, Result]:
    results = {name: Result() for name in workers}
    for name, worker in workers.items():
        assert worker.stdin
        worker.stdin.write(f"{case_of(row)}\n".encode())
        sample(worker, results[name])
    # The first round is cold, and may change the types of the data. It only tells how many rounds fill a sample.
    for turn in range(1, turns + 1):
        for name, worker in workers.items():
            sample(worker, results[name], SAMPLE_NANOSECONDS)
        if turn * results["libtcl"].nanoseconds > ROW_NANOSECONDS * turns / TURNS:
            break
    for result in results.values():
        del result.samples[0]
    return results


def race_rows(setup: Setup, rows: list[Row], turns: int) -> Figures:
    """A row that fails has no results, and the rest go on in new workers."""
    figures, waiting = {}, rows[::-1]
    while waiting:
        commands = setup.commands(waiting[-1])
        with ExitStack() as stack:
            workers = {
                name: stack.enter_context(subprocess.Popen(command, stdin=PIPE, stdout=PIPE, bufsize=0))
                for name, command in commands.items()
            }
            try:
                while waiting:
                    row = waiting.pop()
                    figures[row] = agreed(commands, take_turns(workers, row, turns))
            except WorkerError as error:
                print(f"{row.name}: {error}\n", end="", file=sys.stderr)
    return figures


def measure_batch(setup: Setup, rows: list[Row], effort: float) -> Figures:
    figures = race_rows(setup, rows, max(1, round(TURNS * effort)))
    suspects = [row for row, results in figures.items() if is_slow(results)]
    for _ in range(RETRIALS):
        for row, again in race_rows(setup, suspects, max(1, round(TURNS_IN_RETRIAL * effort))).items():
            for name, result in again.items():
                figures[row][name].samples += result.samples
    return figures


def measure_all(setup: Setup, efforts: dict[Row, float]) -> Iterator[tuple[Row, dict[str, Result]]]:
    batches = defaultdict(list)
    for row in efforts:
        batches[row.host, row.kind, row.subject.removeprefix(case_of(row))].append(row)
    with ThreadPoolExecutor(len(PROCESSORS), "", lambda free: keep_to(free.pop()), (list(PROCESSORS),)) as pool:
        for figures in pool.map(lambda rows: measure_batch(setup, rows, efforts[rows[0]]), batches.values()):
            yield from figures.items()


def report(figures: Figures) -> str:
    """A line for each case, with its median and its slowest row; and then each row that is too slow."""
    cases: dict[str, dict[str, float]] = defaultdict(dict)
    slow = []
    for row, results in figures.items():
        if row.is_swept:
            case = case_of(row)
            cases[f"{row.host}/{row.kind}/{case}"][row.subject.removeprefix(f"{case}/")] = speed(results)
            if is_slow(results):
                slow.append(f"{row.name:72}{per_call(results):14,.1f} ns{speed(results):8.2f}\n")
    lines = []
    for case, speeds in sorted(cases.items()):
        ranked = sorted(speeds, key=speeds.__getitem__)
        middle, slowest = ranked[len(ranked) // 2], ranked[0]
        lines.append(f"{case:60}{speeds[middle]:8.2f}{speeds[slowest]:8.2f} {slowest}\n")
    sections = {"the median and the slowest row of each case": lines, "too slow": sorted(slow)}
    return "".join(f"\n### {title}\n\n{''.join(text)}" for title, text in sections.items() if text)
