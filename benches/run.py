"""Compares tclval with libtcl, prints tables and brings the docs up to date. `make bench` builds what it runs."""

import argparse
import re
import shlex
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import chart
import figures
import sweep
import tables
from commands import Setup
from measure import (
    PROCESSORS,
    Result,
    WorkerError,
    instructions_per_byte,
    keep_to,
    race,
    race_programs,
    race_starts,
    speed,
)
from rows import BENCHES, GROUPS, SCALING, START, Row, applications

# For each row, at an effort of 1.
SECONDS = 0.5
PROGRAM_RUNS = 5
STARTS = 1000
# Each side of a whole program meets the same neighbour, so two rows can run at once.
PROGRAMS_AT_ONCE = 2
DOCS = BENCHES.parent / "docs"


def measure_scaling(setup: Setup, row: Row, effort: float) -> dict[str, Result]:
    usual, large = (race(setup.commands(row, scale), SECONDS * effort) for scale in (1, 10))
    for results, scale in ((usual, 1), (large, 10)):
        results["tclval"].instructions_per_byte = instructions_per_byte(setup.in_c("tclval", row, scale))
    return usual | {f"{name} at 10x": result for name, result in large.items()}


def measure(setup: Setup, row: Row, effort: float) -> dict[str, Result]:
    if row in START:
        library = setup.library_for(row.host)
        preloads = {"libtcl": "", "tclval": str(library)}
        # Two builds differ by less than two runs do, so another one runs in turn with this tree's.
        if (own := setup.target / "release" / library.name).resolve() != library and own.exists():
            preloads["this tree's build"] = str(own)
        return race_starts(*setup.doing_nothing(row), preloads, max(1, round(STARTS * effort)))
    if row in SCALING:
        return measure_scaling(setup, row, effort)
    if row.is_program:
        return race_programs(setup.commands(row), max(1, round(PROGRAM_RUNS * effort)))
    return race(setup.commands(row), SECONDS * effort)


def measure_aloud(setup: Setup, row: Row, effort: float) -> dict[str, Result]:
    """A row that fails has no results, and does not cost the others theirs."""
    try:
        results = measure(setup, row, effort)
    except WorkerError as error:
        print(f"{row.name}: {error}\n", end="", file=sys.stderr)
        return {}
    times = " ".join(f"{results[name].nanoseconds / 1e3:12,.1f} µs" for name in ("libtcl", "tclval"))
    print(f"{row.name:44}{times}{speed(results):8.2f}\n", end="", file=sys.stderr)
    return results


def measure_all(setup: Setup, efforts: dict[Row, float]) -> Iterator[tuple[Row, dict[str, Result]]]:
    for are_programs, processors in ((True, PROCESSORS[-PROGRAMS_AT_ONCE:]), (False, PROCESSORS[-1:])):
        rows = [row for row in efforts if row.is_program == are_programs and not row.is_swept]
        with ThreadPoolExecutor(len(processors), "", lambda free: keep_to(free.pop()), (processors,)) as pool:
            yield from zip(rows, pool.map(lambda row: measure_aloud(setup, row, efforts[row]), rows), strict=True)
    yield from sweep.measure_all(setup, {row: effort for row, effort in efforts.items() if row.is_swept})


def update_docs(kept: figures.Figures) -> None:
    """A table or a figure stays as it is until all of its rows have been measured."""
    for page in (DOCS / "performance.md", DOCS.parent / "README.md"):
        page.write_text(tables.fill(page.read_text("utf-8"), kept), "utf-8")
    if all(row in kept for row in applications("8.6")):
        (DOCS / "applications.svg").write_text(chart.draw(kept), "utf-8")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="?", default="", help="a regular expression for row names, such as 8.6/c/split/")
    parser.add_argument("--target", type=Path, default=BENCHES.parent / "target", help="cargo's target directory")
    parser.add_argument("--library", help="another build of libtclval.so to measure; its figures are not kept")
    parser.add_argument("--library9", help="the same for libtclval9.so")
    parser.add_argument("--effort", type=float, default=1, help="multiplies the number of samples")
    parser.add_argument(
        "--command",
        choices=("libtcl", "tclval"),
        help="print the command that runs each row with that library, for a profiler, and measure nothing",
    )
    return parser.parse_args()


def main() -> None:
    arguments = parse_arguments()
    target = arguments.target.resolve()
    setup = Setup(
        target,
        Path(arguments.library or target / "release/libtclval.so").resolve(),
        Path(arguments.library9 or target / "release/libtclval9.so").resolve(),
    )
    only = re.compile(arguments.only)
    efforts = {
        row: arguments.effort * group.patience for group in GROUPS for row in group.rows if only.search(row.name)
    }
    # These need Wine and a build of their own, which bench.mk makes by the same rule.
    if arguments.only and "windows" not in arguments.only:
        efforts = {row: effort for row, effort in efforts.items() if row.kind != "windows"}
    if not efforts:
        print(f"bench: no row matches {arguments.only}", file=sys.stderr)
        return
    # The loader would only warn, and the run would compare libtcl with itself.
    for library in {setup.library_for(row.host) for row in efforts}:
        if not library.is_file():
            sys.exit(f"bench: there is no {library}")
    if arguments.command:
        for row in (row for row in efforts if row not in START):
            seconds = [] if row.is_program else [sweep.case_of(row)] * row.is_swept + ["3"]
            # Programs write files where they run.
            print(shlex.join(["env", "-C", f"{target}/bench", *setup.commands(row)[arguments.command], *seconds]))
        return

    measured = {row: results for row, results in measure_all(setup, efforts) if results}
    print(tables.report(measured) + sweep.report(measured))
    if not (arguments.library or arguments.library9):
        store = target / "bench/figures.json"
        kept = {row: results for row, results in figures.load(store).items() if row not in efforts} | measured
        figures.save(store, kept)
        update_docs(kept)
    if failed := [row.name for row in efforts if row not in measured]:
        sys.exit(f"bench: these rows failed: {' '.join(failed)}")


if __name__ == "__main__":
    main()
