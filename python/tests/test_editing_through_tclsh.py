"""After seeded random edits a real tclsh sees the new values, and every other word as it was."""

import random
from pathlib import Path

import pytest
from test_through_tclsh import SCRIPT_PIECES, random_text, random_words

import tclval
from tclval import Body, Call, Script, Var

# Each spelling with the values that it gives. None owes anything to tclval.
SPELLINGS = [
    ("a", ["a"]),
    ("é", ["é"]),
    ("{b {c}}", ["b {c}"]),
    ('"d $v\\n"', ["d V\n"]),
    ("{e\\\n  f}", ["e f"]),
    ("\\{", ["{"]),
    ("${v}x", ["Vx"]),
    ("{*}{g {h i} j}", ["g", "h i", "j"]),
    ('{*}"k l"', ["k", "l"]),
    ("{*}m", ["m"]),
    ("{*}{}", []),
]
SEPARATORS = ["\n", "\n\n\t", ";", " ; ", " \\\n;", ";\n  ", " ;# note {}\n", "\n # long \\\n note\n"]
NESTS = ["if 1 {%s}", "if 1 {\n  %s\n}", "list [%s]", 'list "a [%s]"', "if 1 {%s;# note}", "list $e([%s;list k])"]


def random_script(rng, depth):
    """The text of a script, and for each command the values of its arguments or the script inside."""
    text, plan = "", []
    for _ in range(rng.randrange(1, 4)):
        text += rng.choice(SEPARATORS) if plan else ""
        if depth and rng.random() < 0.5:
            inner_text, inner_plan = random_script(rng, depth - 1)
            text += rng.choice(NESTS) % inner_text
            plan.append(tuple(inner_plan))
        else:
            words = rng.choices(SPELLINGS, k=rng.randrange(4))
            text += "words" + "".join(rng.choice([" ", "\t", " \\\n "]) + spelling for spelling, _ in words)
            plan.append([value for _, values in words for value in values])
    return text, plan


def inner_commands(command):
    word = command.words[-1]
    if word.index:
        return word.index.commands[:-1]
    return word.parse() if word.braced else word.parts[-1].commands


def random_value(rng):
    text = random_text(rng)
    return rng.choice([(text, text), (text, text), (Var("v") + text, "V" + text), (Call("lindex", [text], 0), text)])


def random_command(rng, depth=2):
    """The words of a new command, and the calls of `words` that it makes."""
    if depth and rng.random() < 0.3:
        inner = [random_command(rng, depth - 1) for _ in range(rng.randrange(3))]
        body = Body(*(rng.choice([words, tclval.command(*words)]) for words, _ in inner))
        forms = [["if", 1, body], ["list", Call("if", 1, body)], ["switch", "é", {"é": body}], ["switch", 1, {1: body}]]
        return rng.choice(forms), [call for _, calls in inner for call in calls]
    values = random_words(rng)
    return ["words", *values], [values]


def edit_at_random(rng, script, commands, plan):
    """Makes edits, and gives the calls of `words` that should follow."""
    calls = []

    def add(method, command):
        words, made = random_command(rng)
        method(command, *words)
        calls.extend(made)

    assert len(commands) == len(plan)
    for command, planned in zip(commands, plan):
        while rng.random() < 0.2:
            add(script.insert_before, command)
        fate = rng.random()
        if fate < 0.2:
            script.remove(command)
        elif fate < 0.3:
            add(lambda old, *words: script.replace(old, rng.choice([words, tclval.command(*words)])), command)
        elif isinstance(planned, tuple):
            calls += edit_at_random(rng, script, inner_commands(command), planned)
        else:
            calls.append(list(planned))
            for place, word in enumerate(command.words[1:]):
                if rng.random() < 0.3:
                    new, calls[-1][place] = random_value(rng)
                    script.replace(word, new)
        while rng.random() < 0.2:
            add(script.insert_after, command)
    return calls


@pytest.mark.parametrize("codec", ["utf-8", "cp1252"])
def test_tcl_sees_the_edits_and_nothing_else(tcl, codec):
    rng = random.Random(24)
    lines, expected = ["set v V; set e(k) E"], []
    for number in range(300):
        text, plan = random_script(rng, 3)
        original = (text + rng.choice(["", *SEPARATORS])).replace("\n", rng.choice(["\n", "\r\n", "\r"])).encode(codec)
        script = Script(original, encoding=codec, dialect=rng.choice([None, tcl.dialect]))
        assert script.render() == original
        expected += edit_at_random(rng, script, script.commands, plan)
        file = tcl.folder / f"{number}.tcl"
        file.write_bytes(script.render())
        lines.append(tclval.command("source", "-encoding", codec, file))
    assert len(expected) > 1000
    assert tcl.received("\n".join(lines)) == tcl.held(expected)


def test_any_script_is_rendered_as_it_came_and_takes_any_word():
    rng, scripts = random.Random(25), 0
    for _ in range(4000):
        source = random_text(rng, [*SCRIPT_PIECES, "\n", "\r", "\x1a", "\ufeff", "😀"])
        try:
            script = Script(source)
        except tclval.TclError:
            continue
        assert script.render() == source
        expected = [command.words for command in script.commands]
        for words, command in zip(expected, script.commands):
            place = rng.randrange(len(words))
            script.replace(words[place], "#new }")
            words[place] = "#new }"
            script.insert_after(command, "added")
        expected = [words for kept in expected for words in (kept, ["added"])]
        assert [command.words for command in tclval.parse(script.render())] == expected
        scripts += 1
    assert scripts > 2000


def test_tcllib_passes_through_untouched():
    files = [file for folder in Path("/usr/share/tcltk").glob("tcllib*") for file in folder.rglob("*.tcl")]
    assert len(files) > 500
    for file in files:
        original = file.read_bytes()
        script = Script(original, encoding="latin-1")
        assert script.render() == original
        # What lies between the commands and comments is only what separates them.
        spans = sorted(thing.span for thing in script.commands + script.comments)
        ends = [0, *(index for span in spans for index in span), len(original.split(b"\x1a")[0])]
        assert not b"".join(original[start:end] for start, end in zip(ends[::2], ends[1::2])).strip(b" \t\r\n\f;\\")
