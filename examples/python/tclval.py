"""Python strings and nested lists to Tcl text and back, through cffi.

pkg-config must find tclval. Run this file for a short demonstration.
"""

import subprocess
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any, TypeAlias

from cffi import FFI

Value: TypeAlias = "str | Sequence[Value]"


def _installed(folder: str, name: str) -> Path:
    found = subprocess.check_output(["pkg-config", f"--variable={folder}", "tclval"], text=True)
    return Path(found.strip().replace("\\ ", " "), name)


_header = _installed("includedir", "tclval.h").read_text()
_ffi: Any = FFI()
_ffi.cdef(_header.split("/* BEGIN FFI */")[1].split("/* END FFI */")[0])
_lib = _ffi.dlopen(str(_installed("libdir", "libtclval.so.0")))


class TclError(ValueError):
    """Tcl's message, with its errorCode and the offset of the offending byte."""

    def __init__(self, error: Any) -> None:
        super().__init__(_ffi.string(error.message).decode(errors="replace"))
        self.error_code = _ffi.string(error.errorCode).decode()
        self.offset: int = error.offset


def _call(function: Callable[..., int], *arguments: object) -> None:
    error = _ffi.new("TclVal_Error *")
    if function(*arguments, error) != _lib.TCLVAL_OK:
        raise TclError(error)


def _encode(text: str) -> bytes:
    return text.encode(errors="surrogatepass")


def _decode(string: Any) -> str:
    # Backslash sequences give Tcl's own spellings: C0 80 for NUL, and surrogates for an emoji.
    data: bytes = _ffi.buffer(string.bytes, string.length)[:].replace(b"\xc0\x80", b"\0")
    units = data.decode(errors="surrogatepass").encode("utf-16-le", "surrogatepass")
    return units.decode("utf-16-le", "surrogatepass")


def _join(function: Callable[..., int], values: Sequence[Value]) -> str:
    buffers = [_ffi.from_buffer(_encode(value if isinstance(value, str) else merge(value))) for value in values]
    elements = _ffi.new("TclVal_String[]", [(buffer, len(buffer)) for buffer in buffers])
    result = _ffi.new("TclVal_String *")
    _call(function, elements, len(buffers), result)
    try:
        return _decode(result)
    finally:
        _lib.TclVal_Free(result.bytes)


def merge(values: Sequence[Value]) -> str:
    """The Tcl list of the values. Those that are lists become nested lists."""
    return _join(_lib.TclVal_Merge, values)


def command(*words: Value) -> str:
    """One line of ASCII for a Tcl 8.6 script, which calls a command with exactly these words."""
    return _join(partial(_lib.TclVal_MergeLine, _lib.TCLVAL_TCL86), words)


def split(text: str, depth: int = 1) -> list[Value]:
    """The elements of a Tcl list. Text does not show how deeply it is nested, so `depth` says."""
    data = _encode(text)
    elements, count = _ffi.new("TclVal_String **"), _ffi.new("size_t *")
    _call(_lib.TclVal_SplitList, _lib.TCLVAL_TCL9, data, len(data), elements, count)
    try:
        values = [_decode(elements[0][index]) for index in range(count[0])]
    finally:
        _lib.TclVal_Free(elements[0])
    return [split(value, depth - 1) if depth > 1 else value for value in values]


if __name__ == "__main__":
    print(command("place_pin", "d[7]", ["clk$1", "my net"]))
    print(split(merge([["a b", "{"], [], ["C:\\tmp\\"]]), depth=2))
    try:
        split("a {b")
    except TclError as error:
        print(f"{error}, at byte {error.offset}")
