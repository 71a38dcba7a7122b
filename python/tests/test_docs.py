"""What the docs and docstrings show runs as written."""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import tclval


def assert_holds(examples, names):
    test = doctest.DocTestParser().get_doctest(examples, names, "examples", None, 0)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert attempted and not failed


def blocks(page, language):
    return re.findall(f"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.MULTILINE)


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_a_page(page, project, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    sessions = [block for block in blocks(project / page, "python") if block.startswith(">>>")]
    assert_holds("\n".join(sessions), {"tclval": tclval})
    for program in set(blocks(project / page, "python")) - set(sessions):
        if sys.platform == "linux" or not re.search(r"tclval\.(preload|accelerate|status)\(", program):
            subprocess.run([sys.executable, "-c", program], check=True)


@pytest.mark.skipif(sys.platform == "win32", reason="the preload needs Linux")
def test_the_command_that_the_page_shows(project, tmp_path):
    (line,) = [
        line for block in blocks(project / "docs/python.md", "sh") for line in block.splitlines() if "tclsh" in line
    ]
    (tmp_path / "script.tcl").write_text("puts ran")
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    assert subprocess.check_output(line, shell=True, cwd=tmp_path, env={**os.environ, "PATH": path}) == b"ran\n"


def test_the_docstrings():
    public = [tclval, *(getattr(tclval, name) for name in tclval.__all__ if name != "MAX_DEPTH")]
    assert all(item.__doc__ for item in public)
    members = [member for item in public[1:] if isinstance(item, type) for member in vars(item).items()]
    assert [name for name, member in members if not name.startswith("_") and not member.__doc__] == []
    assert_holds("\n\n".join(item.__doc__ for item in public), dict(vars(tclval)))


def test_the_version_is_the_librarys(project):
    assert re.search('^version = "(.*)"', (project / "Cargo.toml").read_text(), re.MULTILINE)[1] == tclval.__version__
