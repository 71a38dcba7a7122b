import codecs
import copy
import pickle
from pathlib import Path

import pytest

import tclval
from tclval import Call, TclError, Var, parse, split, split_dict

CONSTRAINTS = """\
# 5 µs
create_clock -period 10 \\
    [get_ports clk]

set_property -dict {PIN A8
  NOTE é} [get_ports {sw[0]}]; set_false_path
"""
COMMANDS = [
    (2, ["create_clock", "-period", "10", Call("get_ports", "clk")]),
    (5, ["set_property", "-dict", "PIN A8\n  NOTE é", Call("get_ports", "sw[0]")]),
    (6, ["set_false_path"]),
]


def error_of(function, *arguments, **options):
    with pytest.raises(TclError) as caught:
        function(*arguments, **options)
    return str(caught.value), caught.value.error_code, caught.value.offset, caught.value.line


def test_a_keyed_list():
    assert split_dict(r"log {C:\new dir} n {a b}") == {"log": r"C:\new dir", "n": "a b"}


def test_depth():
    assert split("{a b} {c {d e}} {}", depth=2) == [["a", "b"], ["c", "d e"], []]
    for depth in (0, -1, tclval.MAX_DEPTH + 1):
        with pytest.raises(ValueError, match="depth must be from 1 to 200"):
            split("a", depth)


def test_both_spellings_of_an_emoji_are_read():
    assert split(r"\ud83d\ude00 \U1F600 \ud83d \0") == ["😀", "😀", "\ud83d", "\0"]


def test_a_list_error_has_an_index_into_the_string():
    assert error_of(split, "a {b") == ("unmatched open brace in list", "TCL VALUE LIST BRACE", 2, 1)
    assert error_of(split, "é😀\ud800\0\n{b")[2:] == (5, 2)
    assert error_of(split, 'é {a {b "c}}', depth=3)[2] == 8
    assert error_of(split, r'é "a \{b"', depth=2)[2] == 2
    assert error_of(split_dict, "é 1 {b}") == ("missing value to go with key", "TCL VALUE DICTIONARY", 4, 1)


def test_an_error_is_a_value_error_that_can_leave_a_process():
    with pytest.raises(ValueError) as caught:
        split("a {b")
    again = pickle.loads(pickle.dumps(caught.value))
    assert (type(again), str(again), again.offset) == (TclError, "unmatched open brace in list", 2)


def test_a_constraint():
    (command,) = parse("set_property PIN A8 [get_ports {sw[0]}]")
    assert [word.kind for word in command.words] == ["literal", "literal", "literal", "call"]
    (inner,) = command.words[3].commands
    assert [word.value for word in inner.words] == ["get_ports", "sw[0]"]


def test_each_kind_of_word():
    literal, variable, element, call, mixed, expanded = parse('"a\\tb" $v $e($i) [a\nb] $v/x[y] {*}$v')[0].words
    assert (literal.kind, literal.value, literal.name, literal.commands) == ("literal", "a\tb", None, [])
    assert (variable.kind, variable.value, variable.name, variable.index) == ("variable", None, "v", None)
    assert (type(element), element.name, element.index) == (Var, "e", Var("i"))
    assert (type(call), [(c.line, c.words) for c in call.commands]) == (Call, [(1, ["a"]), (2, ["b"])])
    assert (mixed.kind, mixed.parts, str(mixed)) == ("mixed", [Var("v"), "/x", Call("y")], "${v}/x[y]")
    assert (expanded.expand, expanded.name, variable.expand) == (True, "v", False)


def test_only_a_literal_word_equals_a_string():
    literal, variable = parse("{$v} $v")[0].words
    assert literal == "$v" and literal in {"$v"} and literal != Var("v")
    assert variable != "$v" and variable in {Var("v")}
    assert repr([literal, variable]) == "[Word('$v'), <Var $v>]"


def test_commands_and_words_behave_as_values():
    commands = parse("a {b}\na b")
    assert commands == parse('"a" b\r\na b') == copy.deepcopy(commands)
    assert len({*commands, *parse("a b")}) == 2
    assert f"{copy.deepcopy(commands[0].words[1]):>3}" == "  b"


@pytest.mark.parametrize("argument", [r"\xc3\xa9", r"\xf0\x9f\x98", r"\xf0\x9f\x98\x80 more", "$bytes", ""])
def test_other_calls_of_encoding_stay_calls(argument):
    assert parse(f"[::encoding convertfrom utf-8 {argument}]")[0].words[0].kind == "call"


def test_the_dialect_decides_the_grammar():
    assert parse('$a("k")')[0].words[0].index == '"k"'
    assert error_of(parse, '$a("k")', dialect="9")[0] == "invalid character in array index"


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(("start", "end"), [("", ""), ("\ufeff", ""), ("\ufeff", "\x1a{ junk")])
def test_files_as_editors_save_them(newline, start, end):
    text = start + CONSTRAINTS.replace("\n", newline) + end
    encodings = ["utf-8", "utf-16-le", "utf-16-be"] if start else ["utf-8"]
    for script in (text, *(text.encode(encoding) for encoding in encodings)):
        assert [(command.line, command.words) for command in parse(script)] == COMMANDS


def test_nothing_after_ctrl_z_is_decoded():
    assert parse(b"a\x1a\xff")[0].words == ["a"]


@pytest.mark.parametrize("script", ["", b"", "\ufeff", codecs.BOM_UTF16_LE, "# note\r\n;"])
def test_a_script_may_have_no_commands(script):
    assert parse(script) == []


def test_a_script_error_has_its_place_in_what_was_given():
    script = "\ufeffa 😀\r\nb\rc [d {\r\n"
    assert error_of(parse, script) == ("missing close-brace", "NONE", script.index("{"), 3)
    for encoding in ("utf-8", "utf-16-le"):
        assert error_of(parse, script.encode(encoding))[2:] == (script.encode(encoding).index(b"{"), 3)


@pytest.mark.parametrize(
    ("file", "problem", "offset", "line"),
    [
        ("a\r\nb 5 µs".encode("cp1252"), "byte 0xb5 is not UTF-8", 7, 2),
        ("puts a".encode("utf-16-le"), "UTF-16 with no byte-order mark", 0, 1),
        ("puts a".encode("utf-16")[:-1], "the UTF-16 is damaged", 12, 1),
        ("puts a".encode("utf-32"), "UTF-32", 0, 1),
    ],
)
def test_other_encodings_are_refused_and_not_guessed(file, problem, offset, line):
    message, _, *place = error_of(parse, file)
    assert problem in message and message.endswith("pass its encoding=...")
    assert place == [offset, line]


@pytest.mark.parametrize(("opening", "closing"), [("[", "]"), ("$a(", ")"), ('"[', ']"')])
def test_a_deep_script_is_refused(opening, closing):
    assert error_of(parse, opening * 20_000 + closing * 20_000)[0] == "too many nested substitutions"


def test_a_path_is_not_a_script():
    with pytest.raises(TypeError, match="contents of a script.*not '(Posix|Windows)Path'"):
        parse(Path("top.xdc"))
