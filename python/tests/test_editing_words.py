"""Edits of words and of the elements of lists, on small cases whose text is spelled out."""

import copy
import pickle

import pytest
from test_editing import edited, written

from tclval import Body, Call, Script, TclError, Var, Word, command, parse, quote

GROUPS = "set_clock_groups -asynchronous \\\n    -group a \\\n    -group b\n"


def test_a_pair_is_added_to_a_list(current_tcl):
    source = "words -dict { IO A } p"
    as_list = edited(source, lambda script, c: script.insert_after(c.words[2].elements()[-1], "UP", 1))
    as_script = edited(source, lambda script, c: script.insert_after(c.words[2].parse()[0], "UP", 1))
    assert as_list == "words -dict { IO A UP 1 } p"
    start = "rename words report; proc words {option list port} {report {*}$list}\n"
    assert current_tcl.received(start + as_list + "\n" + as_script) == [["IO", "A", "UP", "1"]] * 2


def test_a_list_is_read_by_the_rules_of_lists():
    source = 'x {a[0 b; $c\n #d "e\\tf" {g \\\n h}}'
    elements = parse(source)[0].words[1].elements()
    assert elements == ["a[0", "b;", "$c", "#d", "e\tf", "g  h"]
    assert [(written(source, e), e.line) for e in elements[3:]] == [("#d", 2), ('"e\\tf"', 2), ("{g \\\n h}", 2)]
    assert Word(["a b", "c"]).elements()[0].elements() == ["a", "b"]
    assert parse(command("x", "😀 [a]"))[0].words[1].elements() == ["😀", "[a]"]


def test_what_is_no_list():
    quoted, variable = parse('é\r\n"a\\t\\{b" $v')[1].words
    with pytest.raises(TclError, match="unmatched open brace in list") as caught:
        quoted.elements()
    assert (caught.value.error_code, caught.value.offset, caught.value.line) == ("TCL VALUE LIST BRACE", 7, 2)
    for word in (variable, Var("v")):
        with pytest.raises(ValueError, match="only a literal word"):
            word.elements()
    (word,) = parse("a")[0].words
    with pytest.raises(TclError, match="too many nested lists"):
        while True:
            (word,) = word.elements()


@pytest.mark.parametrize(
    ("source", "replaced", "before", "after", "removed"),
    [
        ("{ a  it b }", "{ a  N b }", "{ a  N it b }", "{ a  it N b }", "{ a b }"),
        ("{ it }", "{ N }", "{ N it }", "{ it N }", "{  }"),
        ("it", "N", "{N it}", "{it N}", "{}"),
        ('"é\\tit"', '"é\\tN"', '"é\\tN it"', '"é\\tit N"', '"é"'),
        ("a\\ it", "a\\ N", '"a\\ N it"', '"a\\ it N"', '"a"'),
        ("{\r a\r it\r}", "{\r a\r N\r}", "{\r a\r N\r it\r}", "{\r a\r it\r N\r}", "{\r a\r}"),
        ("{a \\\n it}", "{a \\\n N}", "{a \\\n N \\\n it}", "{a \\\n it \\\n N}", "{a}"),
    ],
)
def test_the_layout_of_elements(source, replaced, before, after, removed):
    def result(method, *values):
        def edit(script, x):
            method(script, next(element for element in x.words[1].elements() if element == "it"), *values)

        return edited("x " + source, edit)[2:]

    assert result(Script.replace, "N") == replaced
    assert result(Script.insert_before, "N") == before
    assert result(Script.insert_after, "N") == after
    assert result(Script.remove) == removed


def test_lists_are_edited_at_any_depth():
    def edit(script, x):
        for word in x.words[1:]:
            script.insert_after(word.elements()[-1].elements()[-1], "$c d")

    assert edited('x {a {b}} {a b} "a b"', edit) == r'x {a {b {$c d}}} {a {b {$c d}}} "a \{b {\$c d}\}"'


def test_an_arm_of_a_switch_is_a_body():
    def edit(script, switch):
        _, arm = switch.words[2].elements()
        script.replace(arm.parse()[0].words[1], Var("v"))
        script.insert_after(arm, "b", Body(["exit"]))

    assert edited("switch $x {\n  a {puts 1}\n}", edit) == "switch $x {\n  a {puts $v}\n  b {\n      exit\n  }\n}"


def test_an_edit_that_cannot_mean_what_it_says_changes_nothing():
    source = 'x {a b} "a\\40b" {*}"c d" $v/y\nif 1 {y "{ }\\}"}\ny {a\nb}'
    script = Script(source)
    x, _, y = script.commands
    a, _ = x.words[1].elements()
    script.remove(y.words[1].elements()[1])
    expected = script.render()
    for message, method, *arguments in [
        ("substitutes nothing", script.replace, a, Var("v")),
        ("substitutes nothing", script.insert_after, a, "ok", Call("pwd")),
        ("substitutes nothing", script.insert_before, a, ["ok", Var("v")]),
        ("needs a dialect", script.replace, a, "😀"),
        ("cannot be edited in place", script.replace, x.words[2].elements()[1], 1),
        ("cannot be edited in place", script.insert_after, x.words[3].elements()[0], 1),
        ("part of a word", script.remove, x.words[5].parts[1]),
        ("needs its name", script.remove, x.words[0]),
        ("at least one", script.insert_after, a),
        ("overlaps", script.insert_before, y.words[1].parse()[1], "c"),
        ("overlaps", script.replace, y.words[1], "c"),
        ("no command's name", script.insert_after, x, "puts b"),
        ("no command's name", script.insert_after, x, "#", "note"),
        ("no command's name", script.append, command("puts", "a"), command("puts", "b")),
        ("no command's name", script.replace, x, ["puts b"]),
    ]:
        with pytest.raises(ValueError, match=message):
            method(*arguments)
    assert script.render() == expected


def test_a_port_is_matched_with_its_spaces():
    ports = [c.words[0] for c in parse('[get_ports { sw[0] }]\n[get_ports "sw\\[0\\]"]\n[get_ports {{sw[0]}}]')]
    assert all(
        port.matches(Call("get_ports", "sw[0]")) and port.matches(Call("get_ports", ["sw[0]"])) for port in ports
    )
    for other in (Call("get_ports", "sw[1]"), Call("get_ports", ["sw[0]", "a"]), Call("get_ports"), "sw[0]", Var("v")):
        assert not ports[0].matches(other)
    assert Word("{").matches("{") and not Word("{").matches('"') and not Var("a").matches(Var("b"))


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize(
    ("edit", "old", "new"),
    [
        (lambda s, words: s.insert_after(words[5], "-group", "c"), "b\n", "b \\\n    -group c\n"),
        (lambda s, words: s.insert_after(words[1], "-name", "n"), "ous", "ous \\\n    -name n"),
        (lambda s, words: s.insert_before(words[4], "-group", "c"), "-group b", "-group c \\\n    -group b"),
        (lambda s, words: s.insert_after(words[0], "-quiet"), "groups", "groups -quiet"),
        (lambda s, words: [s.remove(word) for word in words[2:4]], "    -group a \\\n", ""),
        (lambda s, words: [s.remove(word) for word in words[4:]], " \\\n    -group b", ""),
        (lambda s, words: s.remove(words[1]), " -asynchronous", ""),
        (lambda s, words: s.remove(words[2]), "-group a", "a"),
    ],
)
def test_a_continued_command_keeps_its_layout(newline, edit, old, new):
    result = edited(GROUPS.replace("\n", newline), lambda script, c: edit(script, c.words))
    assert result == GROUPS.replace(old, new).replace("\n", newline)


def test_three_more_words_get_one_more_line():
    source = "variants \\\n\tPIN  a  {1} \\\n\tPIN  b  {2}\nnext"
    result = edited(source, lambda script, c, _: script.insert_after(c.words[-1], "PIN", "c", 3))
    assert result == source.replace("{2}", "{2} \\\n\tPIN c 3")


@pytest.mark.parametrize(
    ("old", "value", "new"),
    [
        ("{100.000}", "125.000", "{125.000}"),
        ('"17.0 Lite"', "18.1 Pro", '"18.1 Pro"'),
        ('"a"', "$b[0]", r'"\$b\[0\]"'),
        ('"$a/b"', Var("c") + "/d", '"${c}/d"'),
        ("{a}", "b }", r'"b \}"'),
        ("{a}", Var("v"), "$v"),
        ("a", "b", "b"),
    ],
)
def test_a_word_keeps_its_style(old, value, new):
    assert edited(f"x {old}", lambda script, x: script.replace(x.words[1], value)) == f"x {new}"


def test_prose_goes_in_quotes():
    line = command("module-whatis", "Fast [and small], by José")
    assert line == r'module-whatis "Fast \[and small\], by Jos\u00e9"'


def test_a_forced_style():
    assert (quote(1, style="braces"), quote("é $a {", style="quotes")) == ("{1}", r'"é \$a \{"')
    for value in ("{", "} {", "a\\", "a\\\nb"):
        with pytest.raises(ValueError, match="braces cannot hold"):
            quote(value, style="braces")
    with pytest.raises(ValueError, match="style must be"):
        quote("a", style="bare")


@pytest.mark.parametrize("keep", [lambda text: text, copy.deepcopy, lambda text: pickle.loads(pickle.dumps(text))])
def test_what_command_returns_is_one_command(keep):
    text = keep(command("puts", "b c"))

    def edit(script, a, b):
        script.insert_before(a, text)
        script.insert_after(a, text)
        script.replace(b, [text])
        script.append(text)

    assert edited("a\nb\n", edit) == f"{text}\na\n{text}\n{text}\n{text}\n"
    assert (command(text), command(Call(text)), Body([text])) == (text, f"[{text}]", Body(text))
    assert command("after", 1, text) == "after 1 {puts {b c}}"


def test_lines_inside_a_word_are_never_indented():
    assert edited("  a", lambda script, a: script.replace(a, 'b "c\nd" \\\n e')) == '  b "c\nd" \\\n   e'
    text = command("if", 1, Body(parse("b {c\nd}")[0]))
    assert edited("  a", lambda script, a: script.insert_after(a, text)) == "  a\n  if 1 {\n      b {c\nd}\n  }"


@pytest.mark.parametrize("count", [3, 300])
def test_each_list_of_words_is_a_new_one(count):
    (long,) = parse("a" + " bb" * count)
    long.words.pop(0)
    long.words[1] = "c"
    first, second = long.words, long.words
    first.clear()
    assert second == long.words == ["a"] + ["bb"] * count


def test_joining_leaves_both_words_as_they_were():
    stem = Var("a") + "/"
    left, right, around = stem + "b", stem + "c", "(" + stem + stem
    assert [str(word) for word in (stem, left, right, ">" + stem)] == ["${a}/", "${a}/b", "${a}/c", ">${a}/"]
    assert (stem + around).parts == [Var("a"), "/(", Var("a"), "/", Var("a"), "/"]
