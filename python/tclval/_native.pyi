from collections.abc import Iterable
from os import PathLike
from typing import Any, Literal, final, overload

from typing_extensions import Self, TypeAlias, disjoint_base

__all__ = [
    "MAX_DEPTH",
    "Call",
    "Command",
    "TclError",
    "Var",
    "Word",
    "__version__",
    "command",
    "is_complete",
    "join",
    "parse",
    "quote",
    "split",
    "split_dict",
]

# Type checkers infer `object` for the items of a mixed list, so items are checked only at run time.
_Value: TypeAlias = str | float | PathLike[str] | PathLike[bytes] | Word | Iterable[object]
_Dialect: TypeAlias = Literal["8.6", "9", "9.0"] | float | None

MAX_DEPTH: int
__version__: str

class TclError(ValueError):
    error_code: str
    offset: int
    line: int

@final
class Command:
    @property
    def line(self) -> int: ...
    @property
    def words(self) -> list[Word]: ...

@disjoint_base
class Word:
    def __new__(cls, value: _Value) -> Self: ...
    @property
    def kind(self) -> Literal["literal", "variable", "call", "mixed"]: ...
    @property
    def value(self) -> str | None: ...
    @property
    def name(self) -> str | None: ...
    @property
    def index(self) -> Word | None: ...
    @property
    def commands(self) -> list[Command]: ...
    @property
    def parts(self) -> list[Word]: ...
    @property
    def expand(self) -> bool: ...
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...

@final
class Call(Word):
    def __new__(cls, *words: _Value) -> Self: ...

@final
class Var(Word):
    def __new__(cls, name: str) -> Self: ...

def quote(value: _Value) -> str: ...
def join(values: Iterable[object]) -> str: ...
@overload
def split(text: str, depth: Literal[1] = 1) -> list[str]: ...
@overload
def split(text: str, depth: int) -> list[Any]: ...
def split_dict(text: str) -> dict[str, str]: ...
def command(*words: _Value, dialect: _Dialect = None) -> str: ...
def parse(script: str | bytes | bytearray | memoryview, *, dialect: _Dialect = None) -> list[Command]: ...
def is_complete(script: str, *, dialect: _Dialect = None) -> bool: ...
