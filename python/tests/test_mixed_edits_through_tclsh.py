"""After any seeded mix of edits, a real tclsh finds the commands, words and elements that were meant.

A script is made together with its plan. In a plan, a str is a value and a list is a list.
"""

import contextlib
import random
import re
from dataclasses import dataclass

import pytest
from test_through_tclsh import PIECES, random_text

import tclval
from tclval import Script, Var

VALUES = ["a", "a", "é", "b c", "sw[0]", "$v", "#", ";", "", '"', "{", "\\", "*"]
NARROW_PIECES = [piece for piece in PIECES if max(piece) < "\ud800"]
NESTS = ["if 1 {%s}", "if 1 { %s }", "if 1 {\n  %s\n}", "list [%s]", 'list "a [%s]"']
ODD_PIECES = [*'ab  {}[]"\\;#\né', "\n#", "\\\n", " {a b}", ' "a {b}"', " {a\n#b\n}", " [a]", " {*}", "$v"]
ODD_PIECES += ["\\ ", "\r\n"]
# `shaped` splits its arguments as deeply as the next of `shapes` says.
DRIVER = """
set v V
proc flat {value shape} {
    if {$shape eq "s"} {return [list $value]}
    set flat (
    foreach element $value inner [lrange $shape 1 end] {lappend flat {*}[flat $element $inner]}
    lappend flat )
}
proc shaped args {words {*}[flat $args [lindex $::shapes [incr ::count]]]}
set count -1
"""


@dataclass
class Call:
    arguments: list


@dataclass
class Nest:
    items: list


@dataclass
class Off:
    """A command that is commented out."""

    command: object


class Note:
    """A comment that is not meant to be switched on."""


def flat(plan):
    return [plan] if isinstance(plan, str) else ["(", *(word for inner in plan for word in flat(inner)), ")"]


def shape(plan):
    return "s" if isinstance(plan, str) else "{l " + " ".join(map(shape, plan)) + "}"


def spelled(form, text):
    if form == "braces" and text not in ("{", "\\", "*"):
        return "{" + text + "}"
    if form == "bare" and text:
        return re.sub(r'[][ \t{}$;"\\#]', r"\\\g<0>", text).replace("\n", "\\n")
    return '"' + re.sub(r'[][{}$"\\]', r"\\\g<0>", text) + '"'


def random_word(rng, depth, in_braces=True):
    form = rng.choice(["braces", "quotes", "bare"])
    if not depth or rng.random() < 0.6:
        value = rng.choice(VALUES)
        return spelled(form, value), value
    in_braces &= form == "braces"
    spaces = [" ", " ", "  ", "\n  ", *[" \\\n "] * in_braces]
    elements = [random_word(rng, depth - 1, in_braces) for _ in range(rng.randrange(4))]
    text = "".join(spelling + rng.choice(spaces) for spelling, _ in elements[:-1])
    text += "".join(spelling for spelling, _ in elements[-1:])
    return spelled(form, rng.choice(["%s", "%s", " %s ", "\n %s\n"]) % text), [plan for _, plan in elements]


def random_command(rng, depth):
    if depth and rng.random() < 0.4:
        text, items = random_script(rng, depth - 1)
        return rng.choice(NESTS) % text, Nest(items)
    text, arguments = "shaped", []
    for _ in range(rng.randrange(4)):
        spelling, plan = random_word(rng, 3)
        if rng.random() < 0.15:
            spelling, plan = rng.choice(
                [("{*}{g {h i} j}", ["g", "h i", "j"]), ('{*}"k l"', ["k", "l"]), ("{*}m", "m")]
            )
            arguments += plan
        else:
            arguments.append(plan)
        text += rng.choice([" ", " ", "\t", " \\\n   "]) + spelling
    return text, Call(arguments)


def random_script(rng, depth):
    text, items = "", []
    for left in reversed(range(rng.randrange(1, 5))):
        (command, plan), kind = random_command(rng, depth), rng.random()
        if kind < 0.2:
            marker = rng.choice(["#", "# ", "##"])
            text, plan = text + marker + command.replace("\n", "\n" + marker) + "\n", Off(plan)
        elif kind < 0.35:
            text, plan = text + "# note\n", Note()
        else:
            text += command + (rng.choice(["\n", "\n\n\t", ";", " ; ", " \\\n;", ";\n  "]) if left else "")
        items.append(plan)
    return text, items


class Editing:
    """Edits a script at random, and notes the calls that should follow and the text that should stay."""

    def __init__(self, rng, script, original):
        self.rng, self.script, self.original = rng, script, original
        self.calls, self.kept, self.edits = [], [], 0
        self.rate = rng.choice([0.05, 0.2, 0.4])

    def wants(self):
        wanted = self.rng.random() < self.rate
        self.edits += wanted
        return wanted

    def keep_if_unedited(self, thing, state):
        edits, kept = state
        if edits == self.edits:
            self.kept[kept:] = [self.original[slice(*thing.span)]]

    def value(self, may_substitute):
        text = self.rng.choice([self.rng.choice(VALUES), random_text(self.rng, NARROW_PIECES)])
        substituted = [(Var("v") + text, "V" + text), ([Var("v")], ["V"]), ("😀 ", "😀 ")]
        return self.rng.choice([(text, text), (text, text), ([text, "a"], [text, "a"]), *substituted * may_substitute])

    def add_words(self, method, word, plans, may_substitute):
        while self.wants():
            new = [self.value(may_substitute) for _ in range(self.rng.randrange(1, 3))]
            method(word, *(value for value, _ in new))
            plans += [plan for _, plan in new]

    def words(self, words, plans, may_substitute):
        assert len(words) == len(plans)
        result = []
        for word, plan in zip(words, plans):
            self.add_words(self.script.insert_before, word, result, may_substitute)
            state = self.edits, len(self.kept)
            if self.wants():
                self.script.remove(word)
            elif self.wants():
                value, new_plan = self.value(may_substitute)
                self.script.replace(word, value)
                result.append(new_plan)
            else:
                result.append(plan if isinstance(plan, str) else self.words(word.elements(), plan, False))
                self.keep_if_unedited(word, state)
            self.add_words(self.script.insert_after, word, result, may_substitute)
        return result

    def new_command(self):
        new = [self.value(True) for _ in range(self.rng.randrange(3))]
        self.calls.append([plan for _, plan in new])
        words = ["shaped", *(value for value, _ in new)]
        return self.rng.choice([words, [tclval.command(*words)], ["if", 1, tclval.Body(words)]])

    def add_items(self, method, *neighbour):
        while self.wants():
            method(*neighbour, *(["# new ]\n# {lines}"] if self.rng.random() < 0.4 else self.new_command()))

    def command(self, command, plan):
        if self.wants():
            self.rng.choice([self.script.remove, self.script.comment_out])(command)
        elif self.wants():
            self.script.replace(command, self.new_command())
        elif isinstance(plan, Nest):
            word = command.words[-1]

            self.items((word if word.braced else word.parts[-1]).parse(comments=True), plan.items)
        else:
            self.calls.append(self.words(command.words[1:], plan.arguments, True))

    def items(self, items, plans):
        items = list(items)
        for plan in plans:
            item = items.pop(0)
            if isinstance(plan, Off):
                (command,) = item.parse()
                items = [later for later in items if later.span[0] >= command.span[1]]
                if self.rng.random() < 0.4:
                    self.kept.append(self.original[item.span[0] : command.span[1]])
                    continue
                self.edits += 1
                self.script.uncomment(item)
                item, plan = command, plan.command
            self.add_items(self.script.insert_before, item)
            state = self.edits, len(self.kept)
            if not isinstance(plan, Note):
                self.command(item, plan)
            elif self.wants():
                self.script.remove(item)
            elif self.wants():
                self.script.replace(item, "# other")
            self.keep_if_unedited(item, state)
            self.add_items(self.script.insert_after, item)
        assert items == []


def assert_in_order(pieces, text):
    """Each line of the pieces is in `text`. A line that was switched on has lost the `#` before it."""
    at = 0
    for line in (line.lstrip(b"# ") for piece in pieces for line in piece.splitlines()):
        at = text.index(line, at) + len(line)


@pytest.mark.parametrize("count", [150, pytest.param(5000, id="full_tier")])
def test_tcl_finds_what_was_meant(current_tcl, count):
    rng, sources, calls = random.Random(count), [], []
    for number in range(count):
        text, plans = random_script(rng, 2)
        original = text.replace("\n", rng.choice(["\n", "\r\n", "\r"])).encode()
        script = Script(original, dialect=rng.choice([None, current_tcl.dialect]))
        editing = Editing(rng, script, original)
        editing.items(sorted(script.commands + script.comments, key=lambda item: item.span), plans)
        editing.add_items(script.append)
        assert_in_order(editing.kept, script.render())
        assert editing.edits or script.render() == original
        file = current_tcl.folder / f"{number}.tcl"
        file.write_bytes(script.render())
        sources.append(f"source -encoding utf-8 {current_tcl.spelled(str(file))}; shaped {number}")
        calls += [*editing.calls, [str(number)]]
    assert len(calls) > 4 * count
    received = current_tcl.received("\n".join([DRIVER, f"set shapes {{{' '.join(map(shape, calls))}}}", *sources]))
    assert received == current_tcl.held([flat(call) for call in calls])


def test_a_forced_style_gives_the_value(current_tcl):
    rng, words, values = random.Random(6), [], []
    for value in (random_text(rng) for _ in range(500)):
        for style in ("quotes", "braces"):
            try:
                words.append(tclval.quote(value, style=style))
                values.append([value, value])
            except ValueError:
                assert style == "braces" and not tclval.quote(value).startswith("{")
    spellings = map(current_tcl.spelled, words)
    script = "\n".join(f'set w {word}; eval "if 1 {{words $w {{*}}{{$w}}}}"' for word in spellings)
    assert current_tcl.received(script) == current_tcl.held(values)


def everything_in(things, depth=4):
    """The things, and all that can be read from them in any way."""
    for thing in things:
        yield thing
        readers = [lambda thing: thing.words, lambda thing: thing.parse(comments=True), lambda thing: thing.elements()]
        for read in readers if depth else []:
            with contextlib.suppress(AttributeError, ValueError):
                yield from everything_in(read(thing), depth - 1)


@pytest.mark.parametrize("count", [500, pytest.param(10_000, id="full_tier")])
def test_any_edit_of_any_text_leaves_a_script_or_is_refused(count):
    rng, made = random.Random(count), 0
    for _ in range(count):
        source = "".join(rng.choices(ODD_PIECES, k=rng.randrange(12)))
        try:
            script = Script(source)
        except tclval.TclError:
            continue
        things = list(everything_in(script.commands + script.comments))
        for thing in rng.choices(things, k=6) if things else []:
            before, value = script.render(), rng.choice(["n", "# c", "m n", "}", Var("v"), tclval.Body(["n"])])
            with_value = [Script.replace, Script.insert_before, Script.insert_after, lambda s, _, new: s.append(new)]
            alone = [script.remove, script.uncomment if isinstance(thing, tclval.Comment) else script.comment_out]
            try:
                rng.choice(with_value)(script, thing, value) if rng.random() < 0.6 else rng.choice(alone)(thing)
                made += 1
            except (TypeError, ValueError):
                assert script.render() == before
            Script(script.render())
    assert made > count
