import collections
import decimal
import enum
import itertools
import os
import signal
import subprocess
import sys
import types
from pathlib import Path, PurePosixPath

import pytest

import tclval
from tclval import Call, Var, command, join, quote


class Level(enum.IntEnum):
    HIGH = 3


class Standard(str, enum.Enum):
    LVDS = "LVDS 25"


class BytesPath(os.PathLike):
    def __fspath__(self):
        return "/é".encode()


def test_a_mapping_keeps_its_values():
    assert command("set_property", "-dict", {"PIN": "A8"}) == "set_property -dict {PIN A8}"


def test_numbers_and_paths():
    assert tclval.merge([10, 2.5, PurePosixPath("/a b")]) == "10 2.5 {/a b}"


@pytest.mark.parametrize("values", ["abc", b"abc", bytearray(b"abc"), Standard.LVDS, Path("abc"), 7, None])
def test_one_value_is_no_list(values):
    with pytest.raises(TypeError, match=f"not '{type(values).__name__}'"):
        tclval.merge(values)


def test_an_emoji_prints(tcl):
    for dialect in (None, tcl.dialect):
        assert tcl.source("fconfigure stdout -encoding utf-8\n" + command("puts", "😀", dialect=dialect)) == "😀\n"


def test_a_constraint():
    line = command("set_property", "PIN", "A8", Call("get_ports", "sw[0]"))
    assert line == "set_property PIN A8 [get_ports {sw[0]}]"


@pytest.mark.parametrize(
    ("value", "text"),
    [
        ("", "{}"),
        ("#a", "{#a}"),
        ("clk$1", "{clk$1}"),
        ("dir\\", "dir\\\\"),
        ([True, False], "{1 0}"),
        (Level.HIGH, "3"),
        (Standard.LVDS, "{LVDS 25}"),
        (-(10**30), "-1" + "0" * 30),
        (float("nan"), "NaN"),
        (BytesPath(), "/é"),
        ([b"\0\xff", bytearray(b"a b"), memoryview(b"c")], "{\0ÿ {a b} c}"),
        (types.MappingProxyType({1: [2, 3]}), "{1 {2 3}}"),
        (collections.OrderedDict(a={"b": ()}), "{a {b {}}}"),
        ([range(2), {"a"}, collections.deque("bc"), {"k": "v"}.items()], "{{0 1} a {b c} {{k v}}}"),
        (tclval.Word("a b"), "{a b}"),
    ],
)
def test_each_kind_of_value(value, text):
    assert quote(value) == join([value]) == text
    assert tclval.split(command(value)) == tclval.split(text)


def test_joining_a_mapping_gives_a_dict():
    assert join({"a": 1, "b c": []}) == "a 1 {b c} {}"


@pytest.mark.parametrize("value", [None, object(), 1j, decimal.Decimal(1), len])
@pytest.mark.parametrize("write", [quote, command, Call, lambda value: join([{"key": [value]}])])
def test_other_types_are_named(write, value):
    with pytest.raises(TypeError, match=f"not '{type(value).__name__}'"):
        write(value)


def test_an_iterables_own_error_is_passed_on():
    class Broken:
        def __iter__(self):
            raise TypeError("its own")

    with pytest.raises(TypeError, match="its own"):
        join([Broken()])
    with pytest.raises(ZeroDivisionError):
        command(1 // n for n in (1, 0))


@pytest.mark.parametrize("write", [quote, join, command, Call])
def test_cyclic_and_deep_values_are_refused(write):
    cyclic_list, cyclic_dict, deepest = [], {}, "a"
    cyclic_list += [cyclic_list, cyclic_list]
    cyclic_dict["self"] = cyclic_dict
    for _ in range(tclval.MAX_DEPTH):
        deepest = [deepest]
    assert str(write(deepest)).strip("[]") == "a"
    for value in (cyclic_list, cyclic_dict, [deepest], collections.UserString("a")):
        with pytest.raises(ValueError, match="cyclic, or nested more than 200 deep"):
            write(value)


def test_calls_nest_to_the_same_depth():
    call = "a"
    for _ in range(tclval.MAX_DEPTH):
        call = Call(call)
    assert tclval.parse(command(call))[0].words == [call]
    with pytest.raises(ValueError, match="nested more than 200 deep"):
        Call(call)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no interval timers")
def test_an_endless_iterator_can_be_interrupted():
    previous = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.01)
        join(itertools.repeat("a"))
    signal.signal(signal.SIGVTALRM, previous)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no resource limits")
def test_a_list_that_outgrows_memory_raises():
    script = """if True:
        import itertools, resource, tclval
        resource.setrlimit(resource.RLIMIT_AS, (200 << 20,) * 2)
        tclval.join(itertools.repeat("a" * 100_000))
    """
    assert subprocess.run([sys.executable, "-c", script], capture_output=True).stderr.endswith(b"\nMemoryError\n")


@pytest.mark.parametrize(
    ("word", "text"),
    [
        (Var("pin"), "$pin"),
        (Var("::ns::pin"), "$::ns::pin"),
        (Var("env(HOME)"), "$env(HOME)"),
        (Var("a(b (c))"), r"$a(b\ \(c\))"),
        (Var("my pin"), "${my pin}"),
        (Var("a:b"), "${a:b}"),
        (Var("}"), r"[set \}]"),
        (Call("#a", "#b"), "[{#a} #b]"),
        (Call("get_pins", "-of", Call("get_cells", Var("c"))), "[get_pins -of [get_cells $c]]"),
        ({"PIN": Var("pin"), "IO": ["a b"]}, "[list PIN $pin IO {{a b}}]"),
        ("[exit] $pin", "{[exit] $pin}"),
    ],
)
def test_substitutions_are_written_plainly(word, text):
    assert command("use", word) == f"use {text}"


@pytest.mark.parametrize("word", [Call("pwd"), Var("pin")])
def test_a_list_cannot_substitute(word):
    with pytest.raises(TypeError, match=f"'{type(word).__name__}'.*use command"):
        join([[word]])


def test_dialects():
    assert command("é😀", dialect="8.6") == command("é😀", dialect=8.6) == r"\u00e9\ud83d\ude00"
    assert command("é😀", dialect="9") == command("é😀", dialect=9.0) == r"\u00e9\U0001f600"
    with pytest.raises(ValueError, match="dialect must be '8.6' or '9', not '8.5'"):
        command("a", dialect="8.5")
