"""The command lines that run a row with each library."""

import re
from dataclasses import dataclass
from pathlib import Path

from rows import BENCHES, Row

JIM_OPERATIONS = re.compile(r"to-list|to-string|build|append|dict-.*|int-.*")


@dataclass(frozen=True)
class Setup:
    target: Path
    library: Path
    library9: Path

    def library_for(self, host: str) -> Path:
        return self.library9 if host == "9.0" else self.library

    def environment(self, host: str, preload: bool) -> list[str]:
        settings = ["env", f"BENCH_BUILD={self.target}/bench", "LC_ALL=C.UTF-8"]
        if host != "8.6":
            root = self.unpacked(host)
            libraries, scripts = next(root.glob("lib/*/libtcl*.so")).parent, next(root.rglob("init.tcl")).parent
            settings += [f"LD_LIBRARY_PATH={libraries}", f"TCL_LIBRARY={scripts}", f"TCL9_0_TM_PATH={scripts}/tcl9"]
        # In a program that is linked against tclval, this stands in for the build that it was linked with.
        return [*settings, f"LD_PRELOAD={self.library_for(host) if preload else ''}"]

    def unpacked(self, host: str) -> Path:
        return self.target / "hosts" / ("9.0.1" if host == "9.0" else host) / "usr"

    def in_c(self, program: str, row: Row, scale: int = 1) -> list[str]:
        path = self.target / "bench" / row.host / program
        return [*self.environment(row.host, program == "tclval"), str(path), *row.subject.split("/"), str(scale)]

    def in_tclsh(self, library: str, row: Row) -> list[str]:
        tclsh = "tclsh8.6" if row.host == "8.6" else next(self.unpacked(row.host).glob("bin/tclsh*"))
        scripts = BENCHES / "tclsh"
        if row.is_program:
            arguments = [scripts / "program.tcl", BENCHES / row.kind / f"{row.subject}.tcl"]
        else:
            rows = scripts / ("commands.tcl" if row.kind == "command" else "lists.tcl")
            arguments = [scripts / "worker.tcl", rows, Path(row.subject)]
        return [*self.environment(row.host, library == "tclval"), str(tclsh), *map(str, arguments)]

    def commands(self, row: Row, scale: int = 1) -> dict[str, list[str]]:
        if row.kind not in ("c", "scale"):
            return {library: self.in_tclsh(library, row) for library in ("libtcl", "tclval")}
        commands = {library: self.in_c(library, row, scale) for library in ("libtcl", "tclval")}
        if row.kind == "c" and row.host == "8.6":
            operation, workload = row.subject.split("/")
            commands["memcpy"] = self.in_c("libtcl", Row(row.host, row.kind, f"memcpy/{workload}"))
            if JIM_OPERATIONS.fullmatch(operation):
                commands["jim"] = self.in_c("jim", row)
        return commands
