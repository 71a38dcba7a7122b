"""The `tclval` command, which hands over to the program that is bundled with the libraries."""

import os
import signal
import sys
from pathlib import Path
from typing import NoReturn

from ._preload import bundled

# The program's own status for a failure of tclval itself.
FAILED = 125


def _inherited_environment() -> dict[bytes, bytes]:
    """In the C locale Python sets LC_CTYPE as it starts, which would change the encoding of the program's Tcl."""
    entries = (entry.partition(b"=") for entry in Path("/proc/self/environ").read_bytes().split(b"\0"))
    return {name: value for name, equals, value in entries if name and equals}


def main() -> NoReturn:
    """Runs the command line."""
    try:
        program = bundled("tclval", "the tclval command")
        # Python ignores this, and the user's program would inherit that.
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
        os.execve(program, ["tclval", *sys.argv[1:]], _inherited_environment())
    except (RuntimeError, OSError) as error:
        print(f"tclval: {error}", file=sys.stderr)
        sys.exit(FAILED)


if __name__ == "__main__":
    main()
