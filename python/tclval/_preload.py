"""The bundled C libraries, and putting them under this process's Tcl.

Modules are imported where they are used, to keep `import tclval` quick.
"""

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from tkinter import Misc
    from typing import Any


def bundled(name: str, user: str) -> str:
    """The path of a file that only the package for Linux has. `user` is what needs it."""
    from pathlib import Path

    path = Path(__file__).absolute().with_name("lib") / name
    if not path.exists():
        raise RuntimeError(f"{user} needs Linux with glibc; this build of tclval has no lib/{name}")
    return str(path)


def _libraries(user: str) -> dict[str, str]:
    """The path of the library for each major version of Tcl. Each steps aside for any other."""
    return {"8": bundled("libtclval.so", user), "9": bundled("libtclval9.so", user)}


def preload() -> None:
    """Put tclval under tkinter's Tcl, which then runs faster and gives the same answers.

    Call it before tkinter is imported. Raises RuntimeError if it is too late; `accelerate` still works then.
    Does nothing if tclval is there already, as under `tclval run`. `status` says what came of it.

    Where Tcl is part of Python itself, this does what `accelerate` does, and raises RuntimeError with the
    reason if nothing can be accelerated.
    """
    import ctypes

    paths = _libraries("tclval.preload()").values()
    if "_tkinter" in sys.builtin_module_names and not _is_tcl_loaded():
        found = accelerate()
        if not found["active"]:
            raise RuntimeError(f"tclval cannot accelerate this Python's Tcl: {found['inactive']['memory']}")
        return
    if hasattr(ctypes.CDLL(None), "TclVal_Version"):
        return
    if "_tkinter" in sys.modules or _is_tcl_loaded():
        raise RuntimeError(
            "tclval.preload() was called too late: Tcl is loaded already. "
            "Call it before `import tkinter`, start Python with `tclval run`, or call tclval.accelerate(root)"
        )
    for path in paths:
        ctypes.CDLL(path, ctypes.RTLD_GLOBAL)


def accelerate(root: "Misc | None" = None) -> "dict[str, Any]":
    """Put tclval under a Tcl that is running already, and give its `status`.

    `root` is a tkinter widget or a `tkinter.Tcl()`. It gains in full, and so does any that is made later.
    Raises tkinter.TclError if other threads that run Tcl stand in the way.
    """
    return _ask(root, "tclval::accelerate")


def status(root: "Misc | None" = None) -> "dict[str, Any]":
    """What tclval does in tkinter's Tcl. This loads tkinter, and changes nothing else.

    The keys are those of the command `tclval::status`: "host" is Tcl's version, "way" how tclval reached it,
    "active" a list of what is accelerated, "inactive" a dict of the rest with the reasons, and "skipped"
    a dict of single functions that were left alone.
    """
    return _ask(root, "tclval::status")


def _ask(root: "Misc | None", command: str) -> "dict[str, Any]":
    # First, since another system may have no tkinter to complain about.
    libraries = _libraries(command.replace("::", ".") + "()")
    import _tkinter

    from ._native import split, split_dict

    # Not tkinter.Tcl(), which runs the user's profile.
    tcl = root.tk if root is not None else _tkinter.create(None, "", "Tk", False, True, False)
    tcl.call("load", libraries[_tkinter.TCL_VERSION[0]], "Tclval")
    found = split_dict(tcl.eval(command))
    return {
        "host": found["host"],
        "way": found["way"],
        "active": split(found["active"]),
        "inactive": split_dict(found["inactive"]),
        "skipped": split_dict(found["skipped"]),
    }


def _is_tcl_loaded() -> bool:
    import re
    from pathlib import Path

    return re.search(rb"/libtcl\d[^/\n]*\.so", Path("/proc/self/maps").read_bytes()) is not None
