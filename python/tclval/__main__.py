"""The `tclval` command."""

import argparse
import os
import re
import signal
import sys
from pathlib import Path
from typing import NoReturn

from . import __version__
from ._preload import libraries

# A shell's statuses for a program that it cannot start.
NOT_FOUND, CANNOT_RUN = 127, 126


def _add_to(environment: dict[str, str], name: str, entries: list[str]) -> None:
    """Puts the entries last, since what is there may have to come first, as a sanitizer does."""
    present = [environment[name]] if environment.get(name) else []
    added = [entry for entry in entries if entry not in environment.get(name, "").split(":")]
    environment[name] = ":".join(present + added)


def _preloading(environment: dict[str, str]) -> dict[str, str]:
    paths = libraries()
    folder = str(Path(paths[0]).parent)
    if " " in folder and not re.search("[:;]", folder):
        # The loader splits LD_PRELOAD at spaces, but not its search path.
        _add_to(environment, "LD_LIBRARY_PATH", [folder])
        paths = [Path(path).name for path in paths]
    elif re.search("[: ]", folder):
        raise RuntimeError(f"the loader cannot read the path {folder!r}; install tclval in one with no ':' or ';'")
    _add_to(environment, "LD_PRELOAD", paths)
    return environment


def _inherited_environment() -> dict[str, str]:
    """In the C locale Python sets LC_CTYPE as it starts, which would change the encoding of the program's Tcl."""
    entries = os.fsdecode(Path("/proc/self/environ").read_bytes()).split("\0")
    return dict(entry.split("=", 1) for entry in entries if entry.find("=") > 0)


def _run(program: list[str]) -> NoReturn:
    try:
        environment = _preloading(_inherited_environment())
    except (RuntimeError, OSError) as error:
        sys.exit(f"tclval: {error}")
    # Python ignores these, and the program would inherit that.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    try:
        os.execvpe(program[0], program, environment)
    except OSError as error:
        print(f"tclval: cannot run {program[0]}: {error.strerror}", file=sys.stderr)
        sys.exit(NOT_FOUND if isinstance(error, FileNotFoundError) else CANNOT_RUN)


def main() -> None:
    """Runs the command line."""
    parser = argparse.ArgumentParser(prog="tclval", description="Tcl's value layer, as a faster drop-in.")
    parser.add_argument("--version", action="version", version=f"tclval {__version__}")
    run = parser.add_subparsers(dest="command", required=True).add_parser(
        "run",
        help="run a program with tclval preloaded",
        description="Runs a program with tclval preloaded into its Tcl, after any LD_PRELOAD that is set.",
        usage="%(prog)s PROGRAM [ARGUMENT...]",
        epilog="With TCLVAL_VERBOSE=1 in the environment, tclval says whether it took hold.",
    )
    # All that follows the program's name is the program's own, so argparse must not see it.
    own, program = sys.argv[1:2], sys.argv[2:]
    if program[:1] == ["--"]:
        del program[0]
    elif program and program[0].startswith("-"):
        own.append(program[0])
    parser.parse_args(own)
    if not program or not program[0]:
        run.error("name a program to run")
    _run(program)


if __name__ == "__main__":
    main()
