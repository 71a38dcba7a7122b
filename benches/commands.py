"""The command lines that run a row with each library."""

import re
from dataclasses import dataclass
from pathlib import Path

from hosts import HOSTS
from rows import APPLICATIONS, BENCHES, SCRIPTS, Row

JIM_OPERATIONS = re.compile(r"to-list|to-string|build|append|dict-.*|int-.*")


@dataclass(frozen=True)
class Setup:
    target: Path
    library: Path
    library9: Path

    def library_for(self, host: str) -> Path:
        return self.library9 if HOSTS[host].version == "9.0" else self.library

    def environment(self, host: str, with_tclval: bool) -> list[str]:
        settings = ["env", f"BENCH_BUILD={self.target}/bench", "LC_ALL=C.UTF-8", *HOSTS[host].settings(self.target)]
        # In a program that is linked against tclval, the preload stands in for the build that it was linked with.
        way_in = "LD_PRELOAD" if HOSTS[host].takes_preload else "BENCH_ACCELERATE"
        return [*settings, f"{way_in}={self.library_for(host) if with_tclval else ''}"]

    def in_c(self, program: str, row: Row, scale: int = 1) -> list[str]:
        path = self.target / "bench" / row.host / program
        return [*self.environment(row.host, program == "tclval"), str(path), *row.subject.split("/"), str(scale)]

    def in_tcl(self, library: str, row: Row) -> list[str]:
        environment, scripts = self.environment(row.host, library == "tclval"), BENCHES / "tclsh"
        own_shell = APPLICATIONS[row.subject].shell if row.kind == "applications" else ()
        shell = own_shell or [HOSTS[row.host].tclsh(self.target)]
        if not row.is_program:
            rows = scripts / SCRIPTS[row.kind]
            return [*environment, *shell, str(scripts / "worker.tcl"), str(rows), row.subject]
        (program,) = (BENCHES / row.kind).glob(f"{row.subject}.*")
        if program.suffix == ".py":
            return [*environment, *shell, str(program)]
        return [*environment, f"BENCH_PROGRAM={program}", *shell, str(scripts / "program.tcl")]

    def doing_nothing(self, row: Row) -> tuple[list[str], dict[str, str]]:
        """A command and its environment, since `env` would take as long as the command."""
        if row.subject == "true":
            return ["/bin/true"], {}
        host = HOSTS[row.host]
        settings = (setting.split("=", 1) for setting in ["LC_ALL=C.UTF-8", *host.settings(self.target)])
        return [host.tclsh(self.target), "/dev/null"], dict(settings)

    def in_wine(self, library: str, row: Row) -> list[str]:
        wine = [str(BENCHES.parent / "scripts/wine"), str(self.target / "cross")]
        return [*wine, str(self.target / f"bench/windows/{library}.exe"), *row.subject.split("/"), "1"]

    def in_sweep(self, library: str, row: Row) -> list[str]:
        """A worker for all the cases on this row's data."""
        environment, data = self.environment(row.host, library == "tclval"), row.subject.split("/", 2)[2]
        if row.kind == "sweep":
            return [*environment, HOSTS[row.host].tclsh(self.target), str(BENCHES / "tclsh/sweep.tcl"), data]
        program = f"sweep-{library}" if row.kind == "linked" else "sweep-libtcl"
        return [*environment, str(self.target / "bench" / row.host / program), data]

    def commands(self, row: Row, scale: int = 1) -> dict[str, list[str]]:
        if row.is_swept:
            return {library: self.in_sweep(library, row) for library in ("libtcl", "tclval")}
        if row.kind == "windows":
            return {library: self.in_wine(library, row) for library in ("libtcl", "tclval")}
        if row.kind == "preloaded-c":
            program = self.in_c("libtcl", row, scale)[-4:]
            return {name: [*self.environment(row.host, name == "tclval"), *program] for name in ("libtcl", "tclval")}
        if row.kind not in ("c", "scale"):
            return {library: self.in_tcl(library, row) for library in ("libtcl", "tclval")}
        commands = {library: self.in_c(library, row, scale) for library in ("libtcl", "tclval")}
        if row.kind == "c" and row.host == "8.6":
            operation, workload = row.subject.split("/")
            commands["memcpy"] = self.in_c("libtcl", Row(row.host, row.kind, f"memcpy/{workload}"))
            if JIM_OPERATIONS.fullmatch(operation):
                commands["jim"] = self.in_c("jim", row)
        return commands
