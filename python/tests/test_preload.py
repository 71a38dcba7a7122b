import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import tclval

TCLVAL = Path(sys.executable).with_name("tclval")
USE_TKINTER = "import tkinter; print(tkinter.Tcl().splitlist('a {b c}'))"


def run(*command, environment=os.environ, **options):
    environment = {**environment, "TCLVAL_VERBOSE": "1"}
    return subprocess.run(command, env=environment, capture_output=True, text=True, **options)


def python(script):
    return [sys.executable, "-c", script]


def test_importing_loads_nothing_else():
    script = "import sys; before = set(sys.modules); import tclval; print(*sorted(set(sys.modules) - before))"
    assert run(*python(script)).stdout == "tclval tclval._native tclval._preload tclval._types\n"


@pytest.mark.parametrize(
    "command",
    [
        python(f"import tclval; tclval.preload(); {USE_TKINTER}; tclval.preload()"),
        [TCLVAL, "run", *python(f"{USE_TKINTER}; import tclval; tclval.preload()")],
    ],
    ids=["preload", "run"],
)
def test_tkinter_runs_on_tclval(command):
    result = run(*command, check=True)
    assert result.stdout == "('a', 'b c')\n"
    assert "tclval: hosted by Tcl 8.6" in result.stderr


def test_preload_gives_each_tcl_its_library(current_tcl):
    name = {"8.6": "libtcl8.6.so", "9": "libtcl9.0.so"}[current_tcl.dialect]
    script = f"""if True:
        import ctypes, tclval
        tclval.preload()
        tcl = ctypes.CDLL("{name}")
        tcl.Tcl_FindExecutable(None)
        tcl.Tcl_CreateInterp.restype = ctypes.c_void_p
        script = b"puts [lindex {{a {{b c}}}} 1]; exit"
        tcl.Tcl_EvalEx(ctypes.c_void_p(tcl.Tcl_CreateInterp()), script, ctypes.c_ssize_t(-1), 0)
    """
    result = run(*python(script), environment=current_tcl.environment, check=True)
    assert result.stdout == "b c\n"
    assert f"tclval: hosted by Tcl {current_tcl.dialect}" in result.stderr


@pytest.mark.parametrize("load", ["import tkinter", "import ctypes; ctypes.CDLL('libtcl8.6.so')"])
def test_preloading_too_late_says_so(load):
    result = run(*python(f"{load}; import tclval; tclval.preload()"))
    assert "RuntimeError: tclval.preload() was called too late" in result.stderr


SHOW = "found = tclval.{}; print(found['way'], 'memory' in found['active'], sorted(set(found['inactive'].values())))"


@pytest.fixture(params=[("system", "relocations"), ("relinked-8.6", "entries")], ids=lambda it: it[0])
def libtcl(request, project):
    """An environment in which tkinter gets that libtcl, and the way in that it takes."""
    name, way = request.param
    if name == "system":
        return os.environ, way
    hosts = project / os.environ.get("CARGO_TARGET_DIR", "target") / "hosts"
    subprocess.run([project / "scripts/hosts", hosts, name], check=True)
    return {**os.environ, "LD_LIBRARY_PATH": str(next(hosts.glob(f"{name}/usr/lib/*-linux-gnu")))}, way


@pytest.mark.parametrize(
    "script",
    [
        "tclval.preload(); " + SHOW.format("status()"),
        "import tkinter; root = tkinter.Tcl(); root.eval('lsort {b a}'); " + SHOW.format("accelerate(root)"),
        "import sys; sys.builtin_module_names += ('_tkinter',); tclval.preload(); " + SHOW.format("status()"),
    ],
    ids=["preload", "accelerate", "as if built in"],
)
def test_the_status_shows_what_took_hold(libtcl, script):
    environment, way = libtcl
    assert run(*python(f"import tclval; {script}"), environment=environment).stdout == f"{way} True []\n"


def test_the_status_says_why_not():
    output = run(*python("import tclval; " + SHOW.format("status()")), check=True).stdout
    assert output == "none False ['tclval is not preloaded, and tclval::accelerate has not been called']\n"


def test_tclsh_runs_on_tclval(tcl):
    result = run(TCLVAL, "run", tcl.tclsh, environment=tcl.environment, input="puts [lindex {a {b c}} 1]; exit 7")
    assert (result.returncode, result.stdout) == (7, "b c\n")
    assert f"tclval: hosted by Tcl {tcl.dialect}" in result.stderr


def test_compare_gives_its_verdict_and_the_package_is_found(tcl):
    result = run(TCLVAL, "compare", "--runs=2", tcl.tclsh, environment=tcl.environment, input="puts a", check=True)
    assert result.stdout.startswith("Same: ")
    assert f"Accelerated in Tcl {tcl.dialect}" in result.stdout
    result = run(TCLVAL, "run", tcl.tclsh, environment=tcl.environment, input="puts [package require tclval]")
    assert result.stdout == f"{tclval.__version__}\n"


def test_the_program_gets_its_arguments():
    arguments = ["--", "--help", "", "a b", "--version"]
    for start in (["run"], ["run", "--"]):
        assert run(TCLVAL, *start, "printf", "%s|", *arguments).stdout == "|".join(arguments) + "|"


def test_python_leaves_no_trace_in_the_program():
    bare = {"PATH": os.environ["PATH"]}
    names = [line.split("=")[0] for line in run(TCLVAL, "run", "env", environment=bare).stdout.splitlines()]
    assert sorted(names) == ["LD_PRELOAD", "PATH", "TCLLIBPATH", "TCLVAL_VERBOSE"]
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        assert run(TCLVAL, "run", "sh", "-c", f"ulimit -c 0; kill -{number.value} $$").returncode == -number


@pytest.mark.parametrize(("folder", "message"), [("my tools", "hosted by Tcl 8.6"), ("a:b", "cannot read the path")])
def test_paths_that_ld_preload_cannot_hold(tmp_path, folder, message):
    shutil.copytree(Path(tclval.__file__).parent, tmp_path / folder / "tclval")
    result = run(sys.executable, "-m", "tclval", "run", "tclsh8.6", cwd=tmp_path / folder, input="")
    assert message in result.stderr


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["run", "no-such-program"], 127, "tclval: cannot run no-such-program: No such file"),
        (["run", __file__], 126, "Permission denied"),
        (["run"], 2, "<PROGRAM>"),
        (["run", "--fast", "tclsh"], 2, "unexpected argument '--fast'"),
        (["run", "--help"], 0, "Usage: tclval run <PROGRAM>"),
        (["--version"], 0, f"tclval {tclval.__version__}"),
        ([], 2, "Usage: tclval"),
    ],
)
def test_the_command_line(arguments, status, message):
    result = run(TCLVAL, *arguments)
    assert result.returncode == status
    assert message in result.stdout + result.stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["-c", "import tclval; tclval.preload()"], "RuntimeError: tclval.preload() needs Linux"),
        (["-c", "import tclval; tclval.accelerate()"], "RuntimeError: tclval.accelerate() needs Linux"),
        (["-c", "import tclval; tclval.status()"], "RuntimeError: tclval.status() needs Linux"),
        (["-m", "tclval", "run", "tclsh"], "tclval: the tclval command needs Linux"),
    ],
)
def test_the_package_for_another_system_says_what_it_needs(tmp_path, arguments, message):
    shutil.copytree(Path(tclval.__file__).parent, tmp_path / "tclval", ignore=shutil.ignore_patterns("lib"))
    result = run(sys.executable, *arguments, cwd=tmp_path)
    assert result.returncode != 0
    assert message in result.stderr
