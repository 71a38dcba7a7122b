"""What the benchmark measures, and the goals, in times libtcl's speed."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

BENCHES = Path(__file__).resolve().parent
LISTS = ("tiny", "words", "pins", "prose", "records", "escapes", "unicode")


@dataclass(frozen=True)
class Row:
    host: str
    # c and scale: c/main.c. tclsh: tclsh/lists.tcl. command: tclsh/commands.tcl. programs and aside: those folders.
    kind: str
    subject: str

    @property
    def name(self) -> str:
        return f"{self.host}/{self.kind}/{self.subject}"

    @property
    def is_program(self) -> bool:
        return self.kind in ("programs", "aside")


@dataclass(frozen=True)
class Group:
    """Rows whose geometric mean is reported."""

    title: str
    rows: list[Row]
    goal: float | None
    # Telling 0.98 from 1 takes more samples than telling 5 from 6.
    patience: float = 1


def crossed(host: str, kind: str, operations: str, workloads: Iterable[str]) -> list[Row]:
    return [Row(host, kind, f"{operation}/{workload}") for operation in operations.split() for workload in workloads]


def programs(host: str, folder: str) -> list[Row]:
    return [Row(host, folder, path.stem) for path in sorted((BENCHES / folder).glob("*.tcl"))]


def preloaded_lists(host: str, goal: float) -> Group:
    return Group("tclsh: lists", crossed(host, "tclsh", "parse format", ["words", "pins", "prose", "records"]), goal)


def groups(host: str) -> list[Group]:
    def goal(on_86: float | None, on_90: float | None = None) -> float | None:
        return on_86 if host == "8.6" else on_90

    def c(operations: str, workloads: Iterable[str] = LISTS) -> list[Row]:
        return crossed(host, "c", operations, workloads)

    commands = re.findall(r"^(?:row|each) (\S+)", (BENCHES / "tclsh/commands.tcl").read_text("utf-8"), re.MULTILINE)
    numbers = c("int-read int-print", ["integers"]) + c("double-read double-print", ["doubles"])
    other_work = crossed(host, "tclsh", "procs dicts sorting regsub interps", ["words"])
    return [
        Group("whole programs", programs(host, "programs"), goal(1.35, 1.2)),
        Group("programs kept aside", programs(host, "aside"), None),
        Group("one-command rows", [Row(host, "command", name) for name in commands], goal(1.15), 0.3),
        preloaded_lists(host, 7 if host == "8.6" else 4),
        Group("tclsh: other work", other_work, 0.98, 2),
        Group("tclsh: `read` of a 50 MB log", [Row(host, "tclsh", "read/log")], goal(2)),
        Group("`Tcl_SplitList`, then `Tcl_Free`", c("split"), 10),
        Group("`Tcl_Merge`, then `Tcl_Free`", c("merge"), 6),
        Group("`Tcl_ScanElement` and `Tcl_ConvertElement`", c("scan-convert"), goal(4)),
        Group("new string object, to list, freed", c("to-list"), 6),
        Group("new list object, to string, freed", c("to-string"), 5),
        Group("a list built from new strings, freed", c("build"), goal(3)),
        Group("`Tcl_AppendToObj` per element", c("append"), None),
        Group("`Tcl_NumUtfChars`", c("count-chars"), goal(10)),
        Group("dicts", c("dict-put dict-get dict-parse dict-format", ["words", "pins"]), goal(1.5)),
        Group("numbers", numbers, goal(1.5)),
        Group("`Tcl_ParseCommand`", c("parse parse-bodies", ["tcllib"]), goal(2)),
        Group("UTF-8 conversion, mostly ASCII", c("from-utf-8 to-utf-8", ["mostly-ascii"]), goal(8)),
        Group("UTF-8 conversion, CJK", c("from-utf-8 to-utf-8", ["cjk"]), goal(2)),
    ]


GROUPS = [
    *groups("8.6"),
    *groups("9.0"),
    Group("whole programs", programs("8.6.11", "programs"), None, 0.6),
    preloaded_lists("8.6.11", 4),
]
SCALING = [
    *crossed("8.6", "scale", "split merge to-string dict-parse parse", ["pins"]),
    Row("8.6", "scale", "nested-string/levels"),
]
