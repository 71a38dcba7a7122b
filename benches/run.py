"""Compares tclval with libtcl and prints Markdown tables. `make bench` builds what it runs."""

import argparse
import re
import shlex
import sys
from pathlib import Path

import tables
from commands import Setup
from measure import Result, WorkerError, instructions_per_byte, race, race_programs, speed
from rows import BENCHES, GROUPS, SCALING, Row

# For each row, at an effort of 1.
SECONDS = 0.5
PROGRAM_RUNS = 5


def report_speed(setup: Setup, pattern: re.Pattern[str], effort: float) -> None:
    measured: tables.Measured = {}
    for group in GROUPS:
        for row in (row for row in group.rows if pattern.search(row.name)):
            if row.is_program:
                results = race_programs(setup.commands(row), max(1, round(PROGRAM_RUNS * effort * group.patience)))
            else:
                results = race(setup.commands(row), SECONDS * effort * group.patience)
            measured[row] = results
            times = " ".join(f"{results[name].nanoseconds / 1e3:12,.1f} µs" for name in ("libtcl", "tclval"))
            print(f"{row.name:44}{times}{speed(results):8.2f}", file=sys.stderr)
    tables.print_summary(GROUPS, measured)
    tables.print_programs(measured)
    tables.print_rows(measured)


def report_scaling(setup: Setup, rows: list[Row], effort: float) -> None:
    columns = ("ns/byte", "ns/byte at 10x", "growth", "peak MB", "peak MB at 10x", "growth in instructions")
    tables.print_header("Ten times the data: tclval (libtcl)", "row", *columns)
    for row in rows:
        usual, large = (race(setup.commands(row, scale), SECONDS * effort / 2) for scale in (1, 10))
        tclval, libtcl = (scaling_figures(usual[name], large[name]) for name in ("tclval", "libtcl"))
        figures = (f"{ours:.2f} ({theirs:.2f})" for ours, theirs in zip(tclval, libtcl, strict=True))
        before, after = (instructions_per_byte(setup.in_c("tclval", row, scale)) for scale in (1, 10))
        tables.print_row(row.subject, *figures, f"{after / before:.2f}")


def scaling_figures(usual: Result, large: Result) -> list[float]:
    before, after = usual.nanoseconds / usual.size, large.nanoseconds / large.size
    return [before, after, after / before, usual.peak_kilobytes / 1024, large.peak_kilobytes / 1024]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="?", default="", help="a regular expression for row names, such as 8.6/c/split/")
    parser.add_argument("--target", type=Path, default=BENCHES.parent / "target", help="cargo's target directory")
    parser.add_argument("--library", help="another build of libtclval.so to measure")
    parser.add_argument("--library9", help="another build of libtclval9.so to measure")
    parser.add_argument("--effort", type=float, default=1, help="multiplies the number of samples")
    parser.add_argument(
        "--command",
        choices=("libtcl", "tclval"),
        help="print the command that runs each row with that library, for a profiler, and measure nothing",
    )
    arguments = parser.parse_args()
    target = arguments.target.resolve()
    setup = Setup(
        target,
        Path(arguments.library or target / "release/libtclval.so").resolve(),
        Path(arguments.library9 or target / "release/libtclval9.so").resolve(),
    )
    pattern = re.compile(arguments.only)
    rows = [row for row in [*(row for group in GROUPS for row in group.rows), *SCALING] if pattern.search(row.name)]
    if not rows:
        print(f"bench: no row matches {arguments.only}", file=sys.stderr)
        return
    # The loader would only warn, and the run would compare libtcl with itself.
    for library in {setup.library_for(row.host) for row in rows}:
        if not library.is_file():
            sys.exit(f"bench: there is no {library}")
    if arguments.command:
        for row in rows:
            seconds = [] if row.is_program else ["3"]
            print(shlex.join(setup.commands(row)[arguments.command] + seconds))
        return
    try:
        report_speed(setup, pattern, arguments.effort)
        if scaling := [row for row in rows if row in SCALING]:
            report_scaling(setup, scaling, arguments.effort)
    except WorkerError as error:
        sys.exit(f"bench: {error}")


if __name__ == "__main__":
    main()
