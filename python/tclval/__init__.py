"""Write, read and edit Tcl lists, commands and script files, exactly and with no Tcl.

>>> command("set_property", "-dict", {"PIN": "A8"}, Call("get_ports", "sw[0]"))
'set_property -dict {PIN A8} [get_ports {sw[0]}]'
>>> split("a {b c}")
['a', 'b c']

A value is a str, an int, a float, a bool, a path, bytes (a Tcl byte array), a mapping (a dict) or another
iterable (a list), nested up to MAX_DEPTH deep. Anything else is a TypeError.
"""

from ._native import (
    MAX_DEPTH,
    Body,
    Call,
    Command,
    Comment,
    Script,
    TclError,
    Var,
    Word,
    command,
    is_complete,
    iterparse,
    join,
    parse,
    quote,
    split,
    split_dict,
)
from ._native import __version__ as __version__
from ._preload import accelerate, preload, status
from ._types import CommandText

merge = join

__all__ = [
    "MAX_DEPTH",
    "Body",
    "Call",
    "Command",
    "CommandText",
    "Comment",
    "Script",
    "TclError",
    "Var",
    "Word",
    "accelerate",
    "command",
    "is_complete",
    "iterparse",
    "join",
    "merge",
    "parse",
    "preload",
    "quote",
    "split",
    "split_dict",
    "status",
]
