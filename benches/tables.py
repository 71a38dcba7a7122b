"""Lays out the figures as the Markdown tables of docs/performance.md."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from operator import sub
from statistics import geometric_mean, median

from figures import Figures
from hosts import HOSTS, MAIN_HOSTS
from measure import Result, speed
from rows import (
    APPLICATIONS,
    LISTS,
    SCALING,
    START,
    WINDOWS,
    Group,
    Row,
    applications,
    linked,
    preloaded,
    programs,
    scripted,
    swept,
    whole_programs,
)
from sweep import is_slow

# The heading and then the rows. A row with nothing but its name is left out.
Table = Iterator[list[str]]


def markdown(table: Table) -> str:
    heading, *rows = table
    rows = [row for row in rows if any(row[1:])]
    rule = [
        "---" if place == 0 or title.endswith(("slowest", "what it does")) else "---:"
        for place, title in enumerate(heading)
    ]
    return "".join(f"| {' | '.join(cells)} |\n" for cells in [heading, rule, *rows]) if rows else ""


def for_each_host(*titles: str) -> list[str]:
    return [f"{HOSTS[host].title}: {title}" if title == titles[0] else title for host in MAIN_HOSTS for title in titles]


def own_data(result: Result) -> int:
    return result.peak_kilobytes - result.shared_kilobytes


def program_cells(figures: Figures, kind: str, subject: str) -> Iterator[str]:
    for host in MAIN_HOSTS:
        if results := figures.get(Row(host, kind, subject)):
            ours, theirs = results["tclval"], results["libtcl"]
            yield f"**{speed(results):.2f}**"
            yield f"{own_data(ours) / own_data(theirs):.2f} ({ours.peak_kilobytes / theirs.peak_kilobytes:.2f})"
        else:
            yield from [""] * 2


def each_application(figures: Figures) -> Table:
    yield ["application", "what it does", *for_each_host("speed", "memory")]
    for subject, application in APPLICATIONS.items():
        if any(cells := list(program_cells(figures, "applications", subject))):
            yield [application.title, application.work, *cells]


def each_program(figures: Figures) -> Table:
    yield ["program", *for_each_host("speed", "memory")]
    for row in (row for folder in ("programs", "aside", "own") for row in programs("8.6", folder)):
        yield [f"{row.kind}/{row.subject}", *program_cells(figures, row.kind, row.subject)]


def summary_cells(figures: Figures, rows: Iterable[Row]) -> list[str]:
    speeds = {row.subject: speed(figures[row]) for row in rows if row in figures}
    if not speeds:
        return [""] * 3
    slowest = min(speeds, key=speeds.__getitem__)
    mean, middle = geometric_mean(speeds.values()), median(speeds.values())
    return [f"**{middle:.2f}**", f"{mean:.2f}", f"{speeds[slowest]:.2f} {slowest}"]


def summary(figures: Figures, groups: Callable[[str], list[Group]]) -> Table:
    yield ["work", *for_each_host("median", "mean", "slowest")]
    for alike in zip(*map(groups, MAIN_HOSTS), strict=True):
        yield [alike[0].title, *(cell for group in alike for cell in summary_cells(figures, group.rows))]


def sweeps(figures: Figures) -> Table:
    def cells(rows: list[Row]) -> list[str]:
        if not (measured := [figures[row] for row in rows if row in figures]):
            return [""] * 3
        return [f"{len(measured):,}", f"**{median(map(speed, measured)):.2f}**", str(sum(map(is_slow, measured)))]

    yield ["work", *for_each_host("rows", "median", "too slow")]
    for alike in zip(*map(swept, MAIN_HOSTS), strict=True):
        yield [alike[0].title, *(cell for group in alike for cell in cells(group.rows))]


def headline_groups(host: str) -> list[Group]:
    outside, _, tcllib, _, own = whole_programs(host)
    split, merge, _, to_list, *_ = linked(host)
    return [outside, tcllib, own, split, merge, to_list]


def headlines(figures: Figures) -> Table:
    yield ["Tcl", "applications", "tcllib", "our own scripts", "`Tcl_SplitList`", "`Tcl_Merge`", "string to list"]
    for host in MAIN_HOSTS:
        speeds = ([speed(figures[row]) for row in group.rows if row in figures] for group in headline_groups(host))
        yield [HOSTS[host].title, *(three_digits(median(some)) if some else "" for some in speeds)]


def hosts(figures: Figures) -> Table:
    yield ["Tcl", "median", "mean", "slowest"]
    for name, host in HOSTS.items():
        yield [host.title, *summary_cells(figures, programs(name, "programs"))]


def on_windows(figures: Figures) -> Table:
    yield ["work", "median", "mean", "slowest"]
    for group in WINDOWS:
        yield [group.title, *summary_cells(figures, group.rows)]


def start_up(figures: Figures) -> Table:
    def milliseconds(samples: Iterable[float]) -> str:
        return f"{median(samples) / 1e6:.2f} ms"

    rows = [row for row in START if row in figures]
    names = dict.fromkeys(name for row in rows for name in figures[row] if name != "libtcl")
    yield ["program", "without tclval", *(f"added by {name}" for name in names)]
    for row in rows:
        results = figures[row]
        plain = results["libtcl"].samples
        added = (milliseconds(map(sub, results[name].samples, plain)) if name in results else "" for name in names)
        title = "`/bin/true`" if row.subject == "true" else f"an empty script, on {HOSTS[row.host].title}"
        yield [title, milliseconds(plain), *added]


def everyday_work(figures: Figures) -> Table:
    yield ["work", *for_each_host("speed")]
    for alike in zip(*(scripted(host, "everyday") for host in MAIN_HOSTS), strict=True):
        yield [alike[0].subject, *(f"**{speed(figures[row]):.2f}**" if row in figures else "" for row in alike)]


def three_digits(number: float) -> str:
    """Rounds as `.3g` does, but writes no exponent."""
    return f"{float(f'{number:.3g}'):g}"


def figure(results: dict[str, Result]) -> str:
    jim = f" / {speed(results, 'jim'):.2f}" if "jim" in results else ""
    limit = f" ({three_digits(speed(results, 'memcpy'))})" if "memcpy" in results else ""
    return f"**{speed(results):.2f}**{jim}{limit}"


def workloads(figures: Figures) -> Table:
    yield ["operation", *LISTS]
    for group in linked("8.6"):
        if tuple(row.subject.split("/")[1] for row in group.rows) == LISTS:
            cells = (figure(figures[row]) if row in figures else "" for row in group.rows)
            yield [group.rows[0].subject.split("/")[0], *cells]


def scaling_figures(usual: Result, large: Result) -> list[float]:
    before, after = usual.nanoseconds / usual.size, large.nanoseconds / large.size
    return [before, after, after / before, usual.peak_kilobytes / 1024, large.peak_kilobytes / 1024]


def scaling(figures: Figures) -> Table:
    yield ["row", "ns/byte", "ns/byte at 10x", "growth", "peak MB", "peak MB at 10x", "growth in instructions"]
    for row in SCALING:
        if results := figures.get(row):
            tclval, libtcl = (
                scaling_figures(results[name], results[f"{name} at 10x"]) for name in ("tclval", "libtcl")
            )
            growth = results["tclval at 10x"].instructions_per_byte / results["tclval"].instructions_per_byte
            cells = (f"{ours:.2f} ({theirs:.2f})" for ours, theirs in zip(tclval, libtcl, strict=True))
            yield [row.subject, *cells, f"{growth:.2f}"]


def rows_of(groups: Callable[[str], list[Group]]) -> list[Row]:
    return [row for host in MAIN_HOSTS for group in groups(host) for row in group.rows]


# What makes each table, and from which rows.
TABLES: dict[str, tuple[Callable[[Figures], Table], list[Row]]] = {
    "headlines": (headlines, rows_of(headline_groups)),
    "applications": (each_application, applications("8.6") + applications("9.0")),
    "other programs": (each_program, rows_of(whole_programs)),
    "programs": (partial(summary, groups=whole_programs), rows_of(whole_programs)),
    "in tclsh": (partial(summary, groups=preloaded), rows_of(preloaded)),
    "hosts": (hosts, [row for host in HOSTS for row in programs(host, "programs")]),
    "start-up": (start_up, START),
    "everyday work": (everyday_work, [row for host in MAIN_HOSTS for row in scripted(host, "everyday")]),
    "from C": (partial(summary, groups=linked), rows_of(linked)),
    "on Windows": (on_windows, [row for group in WINDOWS for row in group.rows]),
    "workloads": (workloads, rows_of(linked)),
    "ten times the data": (scaling, SCALING),
    "the sweep": (sweeps, rows_of(swept)),
}
# Figures within a sentence, from the speeds of the applications on Tcl 8.6.
INLINE: dict[str, Callable[[list[float]], float]] = {"median": median, "slowest": min, "fastest": max}


def report(figures: Figures) -> str:
    """Each table that has any of these figures."""
    texts = {name: markdown(table(figures)) for name, (table, _) in TABLES.items()}
    return "".join(f"\n### {name}\n\n{text}" for name, text in texts.items() if text)


def fill(page: str, figures: Figures) -> str:
    """Replaces the table under each `<!-- make bench: NAME -->`, and the number before each `<!-- median -->`."""

    def table(found: re.Match[str]) -> str:
        make, rows = TABLES[found[2]]
        return found[1] + markdown(make(figures)) if all(row in figures for row in rows) else found[0]

    def number(found: re.Match[str]) -> str:
        if not all(row in figures for row in applications("8.6")):
            return found[0]
        return f"{INLINE[found[2]]([speed(figures[row]) for row in applications('8.6')]):.1f}{found[1]}"

    page = re.sub(r"^(<!-- make bench: (.+) -->\n)(?:\|.*\n)*", table, page, flags=re.MULTILINE)
    return re.sub(rf"[\d.]+(<!-- ({'|'.join(INLINE)}) -->)", number, page)
