"""Prints the results as the Markdown tables of docs/performance.md."""

from collections.abc import Iterable
from statistics import geometric_mean, median

from measure import Result, speed
from rows import Group, Row

Measured = dict[Row, dict[str, Result]]


def print_row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def print_header(title: str, *columns: str, last_is_text: bool = False) -> None:
    print(f"\n### {title}\n")
    print_row(*columns)
    print_row("---", *["---:"] * (len(columns) - 2), "---" if last_is_text else "---:")


def memory(results: dict[str, Result]) -> str:
    """In times libtcl's: all that is resident at the peak, and in brackets the process's own data."""
    ours, theirs = results["tclval"], results["libtcl"]
    data = (ours.peak_kilobytes - ours.shared_kilobytes) / (theirs.peak_kilobytes - theirs.shared_kilobytes)
    return f"{ours.peak_kilobytes / theirs.peak_kilobytes:.2f} ({data:.2f})"


def print_programs(measured: Measured) -> None:
    programs = [row for row in measured if row.is_program]
    if not programs:
        return
    hosts = list(dict.fromkeys(row.host for row in programs))
    columns = [column for host in hosts for column in (f"{host}: stock ms", "speed", "peak memory")]
    print_header("Whole programs", "program", *columns)
    for kind, subject in dict.fromkeys((row.kind, row.subject) for row in programs):
        cells = []
        for results in (measured.get(Row(host, kind, subject)) for host in hosts):
            if results:
                milliseconds = results["libtcl"].nanoseconds / 1e6
                cells += [f"{milliseconds:.0f}", f"**{speed(results):.2f}**", memory(results)]
            else:
                cells += [""] * 3
        print_row(subject + " (aside)" * (kind == "aside"), *cells)


def figure(results: dict[str, Result]) -> str:
    jim = f" / {speed(results, 'jim'):.2f}" if "jim" in results else ""
    limit = f" ({speed(results, 'memcpy'):.3g})" if "memcpy" in results else ""
    return f"**{speed(results):.2f}**{jim}{limit}"


def print_rows(measured: Measured) -> None:
    """One line for each operation, with all of its workloads."""
    tables: dict[str, dict[str, list[str]]] = {}
    for row, results in measured.items():
        if not row.is_program:
            operation, workload = row.subject.split("/")
            lines = tables.setdefault(f"{row.host}/{row.kind}", {})
            lines.setdefault(operation, []).append(f"{workload} {figure(results)}")
    for title, lines in tables.items():
        print_header(f"Rows of {title}", "operation", "speed", last_is_text=True)
        for operation, cells in lines.items():
            print_row(operation, ", ".join(cells))


def print_summary(groups: Iterable[Group], measured: Measured) -> None:
    host = None
    for group in groups:
        speeds = {row: speed(measured[row]) for row in group.rows if row in measured}
        if not speeds:
            continue
        slowest = min(speeds, key=speeds.__getitem__)
        if slowest.host != host:
            host = slowest.host
            columns = ("rows", "mean", "goal", "median", "under 0.9", "slowest")
            print_header(f"Summary against Tcl {host}", "work", *columns, last_is_text=True)
        mean = geometric_mean(speeds.values())
        print_row(
            group.title,
            str(len(speeds)) if len(speeds) == len(group.rows) else f"{len(speeds)} of {len(group.rows)}",
            f"**{mean:.2f}**",
            "" if group.goal is None else f"{group.goal:g}" + ", missed" * (mean < group.goal),
            f"{median(speeds.values()):.2f}",
            str(sum(ratio < 0.9 for ratio in speeds.values())),
            f"{speeds[slowest]:.2f} {slowest.subject}",
        )
