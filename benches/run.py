"""Compares tclval with libtcl and prints Markdown tables. `make bench` builds what it runs."""

import argparse
import re
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

from measure import Result, WorkerError, instructions_per_byte, race

BENCHES = Path(__file__).resolve().parent
LISTS = ("tiny", "words", "pins", "prose", "records", "escapes", "unicode")
JIM_OPERATIONS = re.compile(r"to-.*|build|append|dict-.*|int-.*")


@dataclass(frozen=True)
class Row:
    operation: str
    workload: str
    host: str = "c"

    @property
    def name(self) -> str:
        return f"{self.host}/{self.operation}/{self.workload}"


@dataclass(frozen=True)
class Group:
    """Rows whose geometric mean has a target, in times libtcl's speed."""

    title: str
    target: float
    rows: list[Row]
    # Telling 0.98 from 1 takes more samples than telling 5 from 6.
    patience: int = 1


def rows(operations: str, workloads: Iterable[str], host: str = "c") -> list[Row]:
    return [Row(operation, workload, host) for operation in operations.split() for workload in workloads]


GROUPS = [
    Group("Tcl_SplitList, then Tcl_Free", 10, rows("split", LISTS)),
    Group("Tcl_Merge, then Tcl_Free", 6, rows("merge", LISTS)),
    Group("Tcl_ScanElement and Tcl_ConvertElement per element", 4, rows("scan-convert", LISTS)),
    Group("new string object, to list, freed", 6, rows("to-list", LISTS)),
    Group("new list object, to string, freed", 5, rows("to-string", LISTS)),
    Group("a list built from new string objects, freed", 2.5, rows("build", LISTS)),
    Group("Tcl_AppendToObj per element", 2, rows("append", LISTS)),
    Group("Tcl_NumUtfChars", 10, rows("count-chars", LISTS)),
    Group("dicts", 1.5, rows("dict-put dict-get dict-parse dict-format", ["words", "pins"])),
    Group("numbers", 1.5, rows("int-read int-print", ["integers"]) + rows("double-read double-print", ["doubles"])),
    Group("Tcl_ParseCommand on tcllib", 2, rows("parse parse-bodies", ["tcllib"])),
    Group("preloaded tclsh: lists", 5, rows("parse format", ["words", "pins", "prose", "records"], "tclsh")),
    Group("preloaded tclsh: other work", 0.98, rows("procs dicts sorting regsub interps", ["words"], "tclsh"), 3),
]
SCALING = rows("split merge to-string dict-parse parse", ["pins"], "scale") + rows("nested-string", ["levels"], "scale")


@dataclass(frozen=True)
class Bench:
    build: Path
    library: Path
    seconds: float

    def command(self, program: str, row: Row, scale: int = 1) -> list[str]:
        return [str(self.build / program), row.operation, row.workload, str(scale)]

    def measure(self, row: Row, patience: int) -> dict[str, Result]:
        if row.host == "tclsh":
            tclsh = ["tclsh8.6", str(BENCHES / "tclsh.tcl"), str(self.build), row.operation, row.workload]
            commands = {
                name: ["env", f"LD_PRELOAD={preload}", *tclsh]
                for name, preload in (("libtcl", ""), ("tclval", self.library))
            }
        else:
            commands = {name: self.command(name, row) for name in ("libtcl", "tclval")}
            commands["memcpy"] = self.command("libtcl", Row("memcpy", row.workload))
            if JIM_OPERATIONS.fullmatch(row.operation):
                commands["jim"] = self.command("jim", row)
        return race(commands, self.seconds * patience)

    def measure_at(self, row: Row, scale: int) -> dict[str, Result]:
        return race({name: self.command(name, row, scale) for name in ("libtcl", "tclval")}, self.seconds / 2)


def print_row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def print_header(title: str, *columns: str) -> None:
    print(f"\n## {title}\n")
    print_row(*columns)
    print_row("---", *["---:"] * (len(columns) - 1))


def report_rows(bench: Bench, group: Group, chosen: list[Row]) -> dict[Row, float]:
    """Prints each row as it is measured, and returns tclval's ratios."""
    ratios = {}
    for row in chosen:
        results = bench.measure(row, group.patience)
        libtcl, tclval = results["libtcl"], results["tclval"]
        speed = {name: libtcl.nanoseconds / result.nanoseconds for name, result in results.items()}
        times = [f"{result.nanoseconds / 1e3:,.1f}" for result in (libtcl, tclval)]
        peers = [f"{speed[name]:.2f}" if name in speed else "" for name in ("jim", "memcpy")]
        print_row(row.name, *times, f"**{speed['tclval']:.2f}**", *peers)
        ratios[row] = speed["tclval"]
    return ratios


def report_speed(bench: Bench, pattern: re.Pattern[str]) -> None:
    chosen = [(group, [row for row in group.rows if pattern.search(row.name)]) for group in GROUPS]
    if not any(group_rows for _, group_rows in chosen):
        return
    print_header("Times libtcl's speed, by row", "row", "libtcl µs", "tclval µs", "tclval", "Jim Tcl", "memcpy")
    measured = [(group, report_rows(bench, group, group_rows)) for group, group_rows in chosen if group_rows]
    print_header("Times libtcl's speed, by operation", "operation", "geometric mean", "target", "met", "slowest row")
    for group, ratios in measured:
        mean = geometric_mean(ratios.values())
        slowest = min(ratios, key=ratios.__getitem__)
        met = mean >= group.target and (slowest.host == "tclsh" or ratios[slowest] >= 1)
        verdict = "in part" if len(ratios) < len(group.rows) else "yes" if met else "**no**"
        print_row(group.title, f"{mean:.2f}", f"{group.target:g}", verdict, f"{ratios[slowest]:.2f} {slowest.name}")


def report_scaling(bench: Bench, pattern: re.Pattern[str]) -> None:
    chosen = [row for row in SCALING if pattern.search(row.name)]
    if not chosen:
        return
    columns = ("ns/byte", "ns/byte at 10x", "growth", "peak MB", "peak MB at 10x", "growth in instructions")
    print_header("Ten times the data: tclval (libtcl)", "row", *columns)
    for row in chosen:
        usual, large = bench.measure_at(row, 1), bench.measure_at(row, 10)
        tclval, libtcl = (scaling_figures(usual[name], large[name]) for name in ("tclval", "libtcl"))
        figures = (f"{ours:.2f} ({theirs:.2f})" for ours, theirs in zip(tclval, libtcl, strict=True))
        before, after = (instructions_per_byte(bench.command("tclval", row, scale)) for scale in (1, 10))
        print_row(row.name, *figures, f"{after / before:.2f}")


def scaling_figures(usual: Result, large: Result) -> list[float]:
    before, after = usual.nanoseconds / usual.size, large.nanoseconds / large.size
    return [before, after, after / before, usual.peak_kilobytes / 1024, large.peak_kilobytes / 1024]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="?", default="", help="a regular expression for row names, such as c/split/")
    parser.add_argument("--target", type=Path, default=BENCHES.parent / "target", help="cargo's target directory")
    parser.add_argument("--seconds", type=float, default=0.75, help="how long to sample each row")
    arguments = parser.parse_args()
    target = arguments.target.resolve()
    bench = Bench(target / "bench", target / "release/libtclval.so", arguments.seconds)
    pattern = re.compile(arguments.only)
    if not any(pattern.search(row.name) for row in SCALING + [row for group in GROUPS for row in group.rows]):
        parser.error(f"no row matches {arguments.only}")
    try:
        report_speed(bench, pattern)
        report_scaling(bench, pattern)
    except WorkerError as error:
        sys.exit(f"bench: {error}")


if __name__ == "__main__":
    main()
