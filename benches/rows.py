"""What the benchmark measures."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from alphabets import DATA, MILLION, SIZES_OF_ASCII
from hosts import HOSTS, MAIN_HOSTS, OLD_HOST

BENCHES = Path(__file__).resolve().parent
LISTS = ("tiny", "words", "pins", "prose", "records", "escapes", "unicode")
# The files in tclsh/ that hold the rows of a kind.
SCRIPTS = {"command": "commands.tcl", "everyday": "everyday.tcl", "tclsh": "lists.tcl"}
# The sweep's cases that also get a million items: those that hold them all at once. On all, it would take too long.
ON_A_MILLION = re.compile(
    r"(?!.*/(each|pairs|early_error|.*late-accent)$)"
    r"(join|lsearch|lsort|regsub|split|string-map|reusing-memory|hash-tables/add"
    r"|Tcl_(SplitList|Merge|Concat|ListObjGetElements|GetStringFromObj|DictObjPut/|DStringAppend|ParseCommand))"
)


@dataclass(frozen=True)
class Application:
    """A program from Debian. Our script only gives it its work."""

    title: str
    work: str
    # The program that runs its script, where that is not tclsh. Debian links these with Tcl 8.6.
    shell: tuple[str, ...] = ()
    runs_on_tcl9: bool = False


APPLICATIONS = {
    "critcl": Application("Critcl", "turns 400 declarations into C"),
    "dejagnu": Application("DejaGnu", "checks a compiler's messages on 100 test cases", ("expect", "--")),
    "dtplite": Application("dtplite", "turns eight manual pages into a web site", runs_on_tcl9=True),
    "gpsman": Application("GPSMan", "converts tracks of 1,200 points"),
    "modules-avail": Application("`module avail`", "lists the modulefiles of 250 packages", runs_on_tcl9=True),
    "modules-load": Application("`module load`", "loads a package that needs dozens of others", runs_on_tcl9=True),
    "ns2": Application("ns-2", "simulates a network of 150 nodes", ("ns",)),
    "opensta": Application("OpenSTA", "times a design of 5,000 gates", ("sta", "-no_init", "-no_splash", "-exit")),
    "sqlite": Application("SQLite's binding", "inserts 40,000 rows, and reads them back"),
    "tcltest": Application("tcltest", "runs 2,000 tests", runs_on_tcl9=True),
    "tkinter_table": Application("tkinter", "fills, sorts and searches a table and a text", ("/usr/bin/python3",)),
}
# Nobody profiles these, so they show whether a gain on the others holds elsewhere.
APPLICATIONS_ASIDE = ("critcl", "gpsman", "ns2", "tcltest")


@dataclass(frozen=True)
class Row:
    # A key of hosts.HOSTS.
    host: str
    # applications, programs, aside and own: those folders. c and scale: c/main.c. tclsh: tclsh/lists.tcl.
    # command: tclsh/commands.tcl. everyday: tclsh/everyday.tcl. start: a program that does nothing.
    # preloaded-c: c/main.c, linked against libtcl. windows: c/main.c, under Wine. sweep: sweep/*.tcl.
    # linked and preloaded: sweep/*.c.
    kind: str
    subject: str

    @property
    def name(self) -> str:
        return f"{self.host}/{self.kind}/{self.subject}"

    @property
    def is_program(self) -> bool:
        return self.kind in ("applications", "programs", "aside", "own")

    @property
    def is_swept(self) -> bool:
        return self.kind in ("sweep", "linked", "preloaded")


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


def whole_programs(host: str) -> list[Group]:
    aside = [row for row in applications(host) if row.subject in APPLICATIONS_ASIDE]
    return [
        Group("applications", applications(host), 0.6),
        Group("of those, the ones that nobody profiles", aside, 0.6),
        Group("tcllib's packages", programs(host, "programs") + programs(host, "aside"), 0.6),
        Group("of those, the ones that nobody profiles", programs(host, "aside"), 0.6),
        Group("scripts that were written here", programs(host, "own"), 0.6),
    ]


def swept(host: str) -> list[Group]:
    def rows(kind: str, cases: dict[str, list[str]]) -> list[Row]:
        return [Row(host, kind, f"{case}/{data}") for case, all_data in cases.items() for data in all_data]

    # Only old hosts have that fast path, and they have few of the others.
    in_tcl = {
        case: data for case, data in cases("tcl", "").items() if case.startswith("plain-lists/") == (host == OLD_HOST)
    }
    in_c = {} if host == OLD_HOST else cases("c", HOSTS[host].version)
    return [
        Group("the sweep of fast paths", rows("sweep", in_tcl)),
        Group("the sweep of functions, linked", rows("linked", in_c)),
        Group("the sweep of functions, preloaded", rows("preloaded", in_c)),
    ]


def cases(suffix: str, version: str) -> dict[str, list[str]]:
    """The sweep's cases in one language, each with the data that it runs on."""
    source = "".join(path.read_text("utf-8") for path in sorted((BENCHES / "sweep").glob(f"*.{suffix}")))
    # Leaves out the cases in C that are for the other version.
    nine, eight = r"^(#if TCL_MAJOR_VERSION > 8|#else)$", r"^#if TCL_MAJOR_VERSION == 8$"
    source = re.sub(rf"{eight if version == '9.0' else nine}.*?^(?=#e)", "", source, flags=re.MULTILINE | re.DOTALL)
    found = re.findall(r"^(sweep|sizes|SWEEP|SIZES)[ (]([\w/.-]+)(?:, (\w+))?", source, re.MULTILINE)
    all_data = {
        "/".join(filter(None, name)): DATA if how.lower() == "sweep" else SIZES_OF_ASCII for how, *name in found
    }
    return {case: data + [MILLION] * bool(ON_A_MILLION.match(case)) for case, data in all_data.items()}


def scripted(host: str, kind: str) -> list[Row]:
    source = (BENCHES / "tclsh" / SCRIPTS[kind]).read_text("utf-8")
    return [Row(host, kind, name) for name in re.findall(r"^(?:row|each) (\S+)", source, re.MULTILINE)]


def preloaded(host: str) -> list[Group]:
    return [
        Group("single commands", scripted(host, "command"), 0.3),
        Group("everyday work", scripted(host, "everyday"), 2),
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
        Group("calling a qualified name or an ensemble", c("call-qualified call-ensemble", ["words"])),
        Group("locking and unlocking a mutex", c("mutex", ["words"])),
    ]


START = [Row("8.6", "start", "true"), *(Row(host, "start", "tclsh") for host in MAIN_HOSTS)]
SCALING = [
    *crossed("8.6", "scale", "split merge to-string dict-parse parse", ["pins"]),
    Row("8.6", "scale", "nested-string/levels"),
]
WINDOWS = [
    Group(title, crossed("8.6", "windows", operation, LISTS))
    for title, operation in [("`Tcl_SplitList`", "split"), ("`Tcl_Merge`", "merge"), ("string to list", "to-list")]
]
GROUPS = [
    *(group for host in MAIN_HOSTS for group in whole_programs(host) + preloaded(host) + linked(host)),
    *(group for host in (*MAIN_HOSTS, OLD_HOST) for group in swept(host)),
    *(Group("whole programs", programs(host, "programs"), 0.6) for host in HOSTS if host not in MAIN_HOSTS),
    preloaded_lists(OLD_HOST),
    *WINDOWS,
    Group("start-up", START),
    Group("ten times the data", SCALING, 0.5),
]
