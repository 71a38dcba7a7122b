"""The bundled C libraries, and putting them under this process's Tcl.

Modules are imported where they are used, to keep `import tclval` quick.
"""

import sys


def libraries() -> list[str]:
    """The paths of the libraries. Each takes the Tcl of its own version, and steps aside for any other."""
    from pathlib import Path

    found = sorted(Path(__file__).absolute().with_name("lib").glob("libtclval*.so"))
    if not found:
        raise RuntimeError("this build of tclval has no library to preload; the preload needs Linux")
    return [str(path) for path in found]


def preload() -> None:
    """Put tclval under tkinter's Tcl, which then runs faster and gives the same answers.

    Call it before tkinter is imported. Raises RuntimeError if it is too late, or if this Python's Tcl is
    linked statically. Does nothing if tclval is there already, as under `tclval run`.
    """
    import ctypes

    paths = libraries()
    if "_tkinter" in sys.builtin_module_names and not _is_tcl_loaded():
        raise RuntimeError("tclval cannot be put under this Python's Tcl, which is linked into it statically")
    if hasattr(ctypes.CDLL(None), "TclVal_Version"):
        return
    if "_tkinter" in sys.modules or _is_tcl_loaded():
        raise RuntimeError(
            "tclval.preload() was called too late: Tcl is loaded already. "
            "Call it before `import tkinter`, or start Python with `tclval run`"
        )
    for path in paths:
        ctypes.CDLL(path, ctypes.RTLD_GLOBAL)


def _is_tcl_loaded() -> bool:
    import re
    from pathlib import Path

    return re.search(rb"/libtcl\d[^/\n]*\.so", Path("/proc/self/maps").read_bytes()) is not None
