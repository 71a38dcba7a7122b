"""The builds of Tcl that the benchmark runs on. scripts/hosts makes them."""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Host:
    title: str
    version: str
    # In target/hosts. The system's Tcl has none.
    folder: str | None = None
    # Otherwise the script loads tclval and calls tclval::accelerate.
    takes_preload: bool = True

    def settings(self, target: Path) -> list[str]:
        if not self.folder:
            return []
        root = target / "hosts" / self.folder / "usr"
        (libraries,) = root.glob("lib/*-linux-*")
        folders = (root / place / f"tcl{self.version}" for place in ("lib", "share/tcltk"))
        scripts = next(folder for folder in folders if (folder / "init.tcl").exists())
        # A C library of its own must reach only its own tclsh, which knows where to look.
        search_path = "" if (libraries / "libc.so.6").exists() else libraries
        return [f"LD_LIBRARY_PATH={search_path}", f"TCL_LIBRARY={scripts}", f"TCL9_0_TM_PATH={scripts}/tcl9"]

    def tclsh(self, target: Path) -> str:
        folder = target / "hosts" / self.folder if self.folder else Path("/")
        return str(folder / f"usr/bin/tclsh{self.version}")


# Every row runs on these. The other hosts run the whole programs.
MAIN_HOSTS = ("8.6", "9.0")
OLD_HOST = "8.6.11"
HOSTS = {
    "8.6": Host("8.6.13", "8.6"),
    "9.0": Host("9.0.1", "9.0", "9.0.1"),
    **{release: Host(release, "8.6", release) for release in ("8.6.8", "8.6.10", "8.6.11", "8.6.12")},
    "testing-8.6": Host("Debian testing's 8.6", "8.6", "testing"),
    "testing-9.0": Host("Debian testing's 9.0", "9.0", "testing"),
    "relinked-8.6": Host("8.6.13, linked as Ubuntu does", "8.6", "relinked-8.6"),
    "relinked-9.0": Host("9.0.1, linked as Ubuntu does", "9.0", "relinked-9.0"),
    "static-8.6": Host("8.6.13 inside a static tclsh", "8.6", "static-8.6"),
    "stripped-8.6": Host("the same stripped, after `tclval::accelerate`", "8.6", "stripped-8.6", takes_preload=False),
}
