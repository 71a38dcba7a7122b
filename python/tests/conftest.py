import os
import subprocess
import sys
from pathlib import Path

import pytest

PROJECT = Path(__file__).resolve().parents[2]
TARGET = PROJECT / os.environ.get("CARGO_TARGET_DIR", "target")

IS_WINDOWS = sys.platform == "win32"
collect_ignore = ["test_preload.py", "test_node_example.py"] if IS_WINDOWS else ["test_windows.py"]
# Windows has only the Tcl that came with its Python.
CURRENT_TCLS = ["system"] if IS_WINDOWS else ["system", "9.0.1"]
OTHER_TCLS = [] if IS_WINDOWS else ["8.6.11", "8.6.16"]

# `words` prints its arguments as the codes of their characters, which are 16-bit units in 8.6.
# Any command that a test does not define ends tclsh with a failure.
PRELUDE = r"""
rename unknown {}
proc codes word {
    if {$::tcl_version == 8.6} {
        binary scan [encoding convertto unicode $word] tu* codes
    } else {
        set codes [lmap character [split $word {}] {scan $character %c}]
    }
    return :[join $codes ,]
}
proc words args {puts [lmap word $args {codes $word}]}
"""


class Tcl:
    """A real tclsh, which is the oracle."""

    def __init__(self, version, folder):
        self.dialect = "9" if version.startswith("9") else "8.6"
        self.folder = folder
        self.environment = {name: value for name, value in os.environ.items() if name != "LD_PRELOAD"}
        if version == "system":
            self.tclsh = "tclsh86t" if IS_WINDOWS else "tclsh8.6"
            return
        host = TARGET / "hosts" / version
        self.tclsh = str(host / f"usr/bin/tclsh{version[:3]}")
        self.environment["LD_LIBRARY_PATH"] = str(next(host.glob("usr/lib/*-linux-gnu")))
        self.environment["TCL_LIBRARY"] = str(next(host.glob("usr/**/init.tcl")).parent)

    def source(self, script, encoding="utf-8"):
        """The output of a script file, which goes through a channel's encoding, line ends and Ctrl-Z."""
        file, main = self.folder / "script.tcl", self.folder / "main.tcl"
        file.write_bytes(script if isinstance(script, bytes) else script.encode())
        main.write_text(f"{PRELUDE}\nencoding system {encoding}\nsource -encoding {encoding} [lindex $argv 0]")
        return (
            subprocess.check_output([self.tclsh, main, file], env=self.environment).decode().replace(os.linesep, "\n")
        )

    def received(self, script, encoding="utf-8"):
        """The arguments of each call of `words`."""
        return [[self._decode(word) for word in line.split()] for line in self.source(script, encoding).splitlines()]

    def _decode(self, word):
        return self.held("".join(chr(int(code)) for code in word[1:].split(",") if code))

    def held(self, value):
        """A value as this Tcl holds it: 8.6 cannot tell two surrogates from the character that they spell."""
        if not isinstance(value, str):
            return [self.held(item) for item in value]
        return (
            value if self.dialect == "9" else value.encode("utf-16", "surrogatepass").decode("utf-16", "surrogatepass")
        )

    def spelled(self, text):
        """A word for `text` that owes nothing to tclval."""
        if self.dialect == "9":
            return '"' + "".join(f"\\U{ord(character):08x}" for character in text) + '"'
        units = text.encode("utf-16-be", "surrogatepass").hex(" ", 2).split()
        return '"' + "".join(f"\\u{unit}" for unit in units) + '"'


@pytest.fixture(params=[*CURRENT_TCLS, *(pytest.param(version, id=f"{version}-full_tier") for version in OTHER_TCLS)])
def tcl(request, tmp_path):
    return Tcl(request.param, tmp_path)


@pytest.fixture(params=CURRENT_TCLS)
def current_tcl(request, tmp_path):
    """The two releases whose messages tclval gives."""
    return Tcl(request.param, tmp_path)


@pytest.fixture
def project():
    return PROJECT


@pytest.fixture
def target():
    return TARGET
