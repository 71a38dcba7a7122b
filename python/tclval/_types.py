"""Subclasses of str and list for the native module, which the stable ABI does not let it define."""

TYPE_CHECKING = False  # Importing typing would take longer than all the rest of the package.
if TYPE_CHECKING:
    from collections.abc import Callable


class CommandText(str):
    """The str that `command` returns. Wherever a command is taken, it is that command.

    >>> command("get_pins", "-of", Call(command("get_cells", "u0")))
    'get_pins -of [get_cells u0]'
    """

    __module__ = "tclval"
    # The words of a command with a Body, which is indented anew wherever the command is put.
    __slots__ = ("_drafts",)

    def __reduce__(self) -> tuple[type["CommandText"], tuple[str]]:
        return CommandText, (str(self),)


class ReusableList(list):  # type: ignore[type-arg]
    """A list that notes any change. One that comes back unchanged can be handed out again as new."""

    changed = False


def _noting_change(name: str) -> "Callable[..., object]":
    def method(self: ReusableList, /, *arguments: object, **options: object) -> object:
        self.changed = True
        return getattr(list, name)(self, *arguments, **options)

    vars(method)["__wrapped__"] = getattr(list, name)  # Gives it that signature, as functools.wraps would.
    return method


for _name in (
    "__setitem__",
    "__delitem__",
    "__iadd__",
    "__imul__",
    "append",
    "extend",
    "insert",
    "pop",
    "remove",
    "clear",
    "sort",
    "reverse",
):
    setattr(ReusableList, _name, _noting_change(_name))
