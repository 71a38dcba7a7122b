"""What the benchmark measures."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from hosts import HOSTS, MAIN_HOSTS

BENCHES = Path(__file__).resolve().parent
LISTS = ("tiny", "words", "pins", "prose", "records", "escapes", "unicode")


@dataclass(frozen=True)
class Application:
    title: str
    # The program that runs its script, where that is not tclsh. Debian links these with Tcl 8.6.
    shell: tuple[str, ...] = ()
    runs_on_tcl9: bool = False


APPLICATIONS = {
    "dates": Application("Dates through `clock`", runs_on_tcl9=True),
    "dejagnu": Application("DejaGnu", ("expect", "--")),
    "dtplite": Application("dtplite", runs_on_tcl9=True),
    "log-report": Application("A report on a log", runs_on_tcl9=True),
    "lsearch-names": Application("Searching 5,000 names", runs_on_tcl9=True),
    "modules-avail": Application("Modules: `module avail`", runs_on_tcl9=True),
    "modules-load": Application("Modules: `module load`", runs_on_tcl9=True),
    "netlist-session": Application("Six reports on a netlist", runs_on_tcl9=True),
    "opensta": Application("OpenSTA", ("sta", "-no_init", "-no_splash", "-exit")),
    "source-large": Application("Sourcing 100,000 commands", runs_on_tcl9=True),
    "sqlite": Application("SQLite's binding"),
    "tkinter_table": Application("tkinter", ("/usr/bin/python3",)),
}


@dataclass(frozen=True)
class Row:
    # A key of hosts.HOSTS.
    host: str
    # applications, programs and aside: those folders. c and scale: c/main.c. tclsh: tclsh/lists.tcl.
    # command: tclsh/commands.tcl. start: a process with no Tcl.
    # preloaded-c: c/main.c, linked against libtcl.
    kind: str
    subject: str

    @property
    def name(self) -> str:
        return f"{self.host}/{self.kind}/{self.subject}"

    @property
    def is_program(self) -> bool:
        return self.kind in ("applications", "programs", "aside")


@dataclass(frozen=True)
class Group:
    """Rows whose geometric mean is reported."""

    title: str
    rows: list[Row]
    # Telling 0.98 from 1 takes more samples than telling 5 from 6.
    patience: float = 1


def crossed(host: str, kind: str, operations: str, workloads: Iterable[str]) -> list[Row]:
    return [Row(host, kind, f"{operation}/{workload}") for operation in operations.split() for workload in workloads]


def programs(host: str, folder: str) -> list[Row]:
    return [Row(host, folder, path.stem) for path in sorted((BENCHES / folder).glob("*.tcl"))]


def applications(host: str) -> list[Row]:
    return [Row(host, "applications", name) for name, it in APPLICATIONS.items() if host == "8.6" or it.runs_on_tcl9]


def preloaded_lists(host: str) -> Group:
    return Group("lists", crossed(host, "tclsh", "parse format", ["words", "pins", "prose", "records"]))


def preloaded(host: str) -> list[Group]:
    commands = re.findall(r"^(?:row|each) (\S+)", (BENCHES / "tclsh/commands.tcl").read_text("utf-8"), re.MULTILINE)
    return [
        Group("applications", applications(host), 0.6),
        Group("whole programs", programs(host, "programs")),
        Group("programs kept aside", programs(host, "aside")),
        Group("single commands", [Row(host, "command", name) for name in commands], 0.3),
        preloaded_lists(host),
        Group("other work", crossed(host, "tclsh", "procs dicts sorting regsub interps", ["words"]), 2),
        Group("`read` of a 50 MB log", [Row(host, "tclsh", "read/log")]),
        Group("the shortest call, from two places in C", [Row(host, "preloaded-c", "two-callers/words")]),
    ]


def linked(host: str) -> list[Group]:
    def c(operations: str, workloads: Iterable[str] = LISTS) -> list[Row]:
        return crossed(host, "c", operations, workloads)

    return [
        Group("`Tcl_SplitList`, then `Tcl_Free`", c("split")),
        Group("`Tcl_Merge`, then `Tcl_Free`", c("merge")),
        Group("`Tcl_ScanElement` and `Tcl_ConvertElement`", c("scan-convert")),
        Group("new string object, to list, freed", c("to-list")),
        Group("new list object, to string, freed", c("to-string")),
        Group("a list built from new strings, freed", c("build")),
        Group("`Tcl_AppendToObj` per element", c("append")),
        Group("`Tcl_NumUtfChars`", c("count-chars")),
        Group("dicts", c("dict-put dict-get dict-parse dict-format", ["words", "pins"])),
        Group("numbers", c("int-read int-print", ["integers"]) + c("double-read double-print", ["doubles"])),
        Group("integers of 20 and 1,000 digits", c("big-read big-print", ["20-digits", "1000-digits"])),
        Group("integers of 100,000 digits", c("big-read big-print", ["100000-digits"])),
        Group("`Tcl_ParseCommand`", c("parse parse-bodies", ["tcllib"])),
        Group("UTF-8 conversion, mostly ASCII", c("from-utf-8 to-utf-8", ["mostly-ascii"])),
        Group("UTF-8 conversion, CJK", c("from-utf-8 to-utf-8", ["cjk"])),
        Group("locking and unlocking a mutex", c("mutex", ["words"])),
    ]


START = Row("8.6", "start", "true")
SCALING = [
    *crossed("8.6", "scale", "split merge to-string dict-parse parse", ["pins"]),
    Row("8.6", "scale", "nested-string/levels"),
]
GROUPS = [
    *(group for host in MAIN_HOSTS for group in preloaded(host) + linked(host)),
    *(Group("whole programs", programs(host, "programs"), 0.6) for host in HOSTS if host not in MAIN_HOSTS),
    preloaded_lists("8.6.11"),
    Group("start-up", [START]),
    Group("ten times the data", SCALING, 0.5),
]
