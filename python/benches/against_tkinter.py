"""Compares the installed package with tkinter and prints a Markdown table. `make bench` runs it."""

import argparse
import re
import subprocess
import sys
import time
import timeit
import tkinter
from collections.abc import Iterator

import tclval

COUNTS = (1, 10, 10_000)
# Times tkinter's speed. Every other row's target is 1.
TARGETS = {"python/join/10000": 10, "python/split/10000": 2}
IMPORT_ROW, IMPORT_TARGET_SECONDS = "python/import", 0.005
SAMPLE_SECONDS, SAMPLES = 0.003, 100


def pin_names(count: int) -> list[str]:
    return [f"top/core{i % 4}/u_alu{i % 97}/data_reg[{i % 64}]/Q" for i in range(count)]


def rows() -> Iterator[tuple[str, str, str, int]]:
    """The name of each row, tkinter's statement, tclval's, and the number of pins."""
    for count in COUNTS:
        yield f"python/join/{count}", "tk_join(pins)", "join(pins)", count
    for count in COUNTS:
        yield f"python/split/{count}", "splitlist(text)", "split(text)", count


def race(statements: list[str], count: int) -> list[float]:
    """The least CPU time of each statement, over samples that are taken in turn."""
    pins, splitlist, tk_join = pin_names(count), tkinter.Tcl().tk.splitlist, vars(tkinter)["_join"]
    text = tclval.join(pins)
    if not tclval.split(tk_join(pins)) == list(splitlist(text)) == tclval.split(text) == pins:
        sys.exit("bench: tkinter and tclval give different answers")
    names = {"pins": pins, "text": text, "tk_join": tk_join, "splitlist": splitlist, **vars(tclval)}
    timers = [timeit.Timer(statement, timer=time.process_time, globals=names) for statement in statements]
    best = [timer.timeit(1) for timer in timers]
    for _ in range(SAMPLES):
        for place, timer in enumerate(timers):
            rounds = max(1, int(SAMPLE_SECONDS / best[place]))
            best[place] = min(best[place], timer.timeit(rounds) / rounds)
    return best


def import_seconds(module: str) -> float:
    script = f"from time import process_time as now; start = now(); import {module}; print(now() - start)"
    return min(float(subprocess.check_output([sys.executable, "-c", script])) for _ in range(10))


def print_row(name: str, theirs: float, ours: float, target: str, met: bool) -> None:
    times = f"{theirs * 1e6:,.2f} | {ours * 1e6:,.2f}"
    print(f"| {name} | {times} | **{theirs / ours:.2f}** | {target} | {'yes' if met else '**no**'} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="?", default="", help="a regular expression for row names, such as python/join/")
    arguments = parser.parse_args()
    only = re.compile(arguments.only)
    chosen = [row for row in rows() if only.search(row[0])]
    if not chosen and not only.search(IMPORT_ROW):
        return
    print("\n## The Python package: times tkinter's speed, by number of pin names\n")
    print("| row | tkinter µs | tclval µs | tclval | target | met |\n| --- | ---: | ---: | ---: | ---: | ---: |")
    for name, *statements, count in chosen:
        theirs, ours = race(statements, count)
        target = TARGETS.get(name, 1)
        print_row(name, theirs, ours, str(target), theirs / ours >= target)
    if only.search(IMPORT_ROW):
        theirs, ours = import_seconds("tkinter"), import_seconds("tclval")
        print_row(IMPORT_ROW, theirs, ours, f"under {IMPORT_TARGET_SECONDS * 1e3:g} ms", ours < IMPORT_TARGET_SECONDS)


if __name__ == "__main__":
    main()
