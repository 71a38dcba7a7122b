"""What is different on Windows. conftest.py collects this only there."""

import subprocess
import sys
from pathlib import Path

import pytest

import tclval


@pytest.mark.parametrize("function", [tclval.preload, tclval.accelerate, tclval.status])
def test_the_preload_says_that_it_needs_linux(function):
    with pytest.raises(RuntimeError, match="needs Linux"):
        function()


def test_the_command_says_that_it_needs_linux():
    finished = subprocess.run([sys.executable, "-m", "tclval", "run", "tclsh"], capture_output=True, text=True)
    assert finished.returncode != 0
    assert "needs Linux" in finished.stderr


def test_a_path_leads_tcl_to_its_file(tcl, tmp_path):
    file = tmp_path / "new dir" / "t[0] $x {é.txt"
    file.parent.mkdir()
    file.write_bytes(b"found")
    assert "\\new dir\\t" in str(file)
    script = tclval.command("words", tclval.Call("read", tclval.Call("open", file)))
    assert tcl.received(script) == [["found"]]


def test_paths_arrive_unchanged_through_a_text_file(tcl, tmp_path):
    paths = [Path(r"C:\new\tab\x41"), Path("C:\\"), Path(r"\\server\share name\u0041"), "C:\\ends in\\"]
    file = tmp_path / "written.tcl"
    file.write_text("".join(tclval.command("words", path) + "\n" for path in paths))
    assert file.read_bytes().count(b"\r\n") == len(paths)
    expected = [[str(path)] for path in paths]
    assert tcl.received(file.read_bytes()) == expected
    assert [command.words[1:] for command in tclval.parse(file.read_bytes())] == expected
