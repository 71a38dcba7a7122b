"""Places, edits and bodies, on small cases whose text is spelled out."""

import codecs
import copy

import pytest

import tclval
from tclval import Body, Call, Script, TclError, Var, Word, command, parse

BOARD = (
    "## The board's pins, 5 µs\r\n"
    "\r\n"
    "set_property -dict { PACKAGE_PIN A8    IOSTANDARD LVCMOS33 } [get_ports { sw[0] }]; #IO_L12N\r\n"
    "#set_property PACKAGE_PIN A8 [get_ports old]\r\n"
)


def written(source, thing):
    return source[slice(*thing.span)]


def edited(source, edit):
    script = Script(source)
    edit(script, *script.commands)
    return script.render()


def body(command):
    return command.words[-1].parse()


@pytest.mark.parametrize(
    ("mark", "codec", "encoding"),
    [
        ("", "utf-8", None),
        ("", "utf-8", "utf-8-sig"),
        ("\ufeff", "utf-8", None),
        ("\ufeff", "utf-8", "cp1252"),
        ("\ufeff", "utf-16-le", None),
        ("\ufeff", "utf-16-be", "UTF16"),
        ("", "utf-16-be", "utf-16"),
        ("\ufeff", "utf-32-le", "utf-32"),
        ("", "cp1252", "cp1252"),
        ("", "gb18030", "gb18030"),
    ],
)
def test_one_pin_changes_and_no_other_byte(mark, codec, encoding):
    script = Script((mark + BOARD).encode(codec), encoding=encoding)
    (constraint,) = script.commands
    script.replace(constraint.words[2].elements()[1], "C11")
    script.insert_after(constraint, "note", "é")
    expected = BOARD.replace("A8", "C11", 1).replace("L12N", "L12N\r\nnote \\u00e9")
    assert script.render() == (mark + expected).encode(codec)


def test_a_first_line_stays():
    script = Script("#%Module1.0\nset root /opt/x")
    script.replace(script.commands[0].words[2], "/opt/my tools")
    script.insert_before(script.commands[0], "conflict", "x")
    assert script.render() == "#%Module1.0\nconflict x\nset root {/opt/my tools}"


def test_a_code_page_stays():
    file = "# é\nset a é\n".encode("cp1252")
    script = Script(file, encoding="cp1252")
    assert (script.comments[0].text, script.commands[0].words[2]) == ("# é", "é")
    script.replace(script.commands[0].words[1], "b")
    assert script.render() == file.replace(b" a ", b" b ")
    with pytest.raises(TclError, match="byte 0xe9 is not UTF-8: pass its encoding="):
        Script(file)


def test_a_second_byte_is_no_backslash_or_brace():
    file = "set a {表ボ}; # 能\nset b 1".encode("cp932")
    script = Script(file, encoding="cp932")
    assert [command.words[2] for command in script.commands] == ["表ボ", "1"]
    script.replace(script.commands[1].words[2], 2)
    assert script.render() == file[:-1] + b"2"


def test_encodings_that_cannot_serve():
    with pytest.raises(ValueError, match="in iso2022_jp a character has no fixed bytes"):
        Script("set a 日本".encode("iso2022_jp"), encoding="iso2022_jp")
    with pytest.raises(TclError, match="byte 0x81 is not cp1252") as caught:
        Script(b"a\n\x81", encoding="cp1252")
    assert (caught.value.offset, caught.value.line) == (2, 2)
    for name in ("no such", "hex"):
        with pytest.raises(LookupError):
            Script(b"a", encoding=name)
    with pytest.raises(TypeError, match="an encoding is for bytes"):
        Script("a", encoding="cp1252")


@pytest.mark.parametrize("kind", [bytes, bytearray, memoryview])
def test_render_gives_the_type_that_was_passed(kind):
    rendered = edited(kind(b"a\x1a\xff{"), lambda script, a: script.insert_after(a, "b"))
    assert type(rendered) is kind and rendered == b"a\nb\x1a\xff{"


@pytest.mark.parametrize("codec", [None, "utf-8", "utf-16-le"])
def test_spans_index_what_was_passed(codec):
    text = '\ufeff# é\r\n😀 "a $v(é$i)[b {c}]" \\\r\n {*}{x {y}} ${e(k)} ;# end\r'
    source = text.encode(codec) if codec else text

    def texts(things):
        return [written(source, thing).decode(codec) if codec else written(source, thing) for thing in things]

    first, found, last = parse(source, comments=True)
    assert texts([first, last]) == [first.text, str(last)] == ["# é", "# end"]
    assert [first.line, found.line, last.line] == [1, 2, 3]
    assert texts([found]) == [text[6:-8]]
    assert texts(found.words) == ["😀", '"a $v(é$i)[b {c}]"', "x", "{y}", "${e(k)}"]
    assert [word.line for word in found.words] == [2, 2, 3, 3, 3]
    _, element, call = found.words[1].parts
    assert texts([element, element.index, *element.index.parts]) == ["$v(é$i)", "é$i", "é", "$i"]
    assert texts([call, *call.commands, *call.commands[0].words]) == ["[b {c}]", "b {c}", "b", "{c}"]
    assert texts([found.words[4].index]) == ["k"]


def test_what_python_made_has_no_place():
    call = Call("a", Var("v"))
    assert (call.span, call.line, call.braced, call.commands[0].span) == (None, None, False, None)


def test_a_body_has_its_true_lines():
    source = "proc p {} {\n a \\\n 1\n target ;# here\n}"
    (proc,) = parse(source)
    assert [(c.line, written(source, c)) for c in body(proc)] == [(2, "a \\\n 1"), (4, "target")]
    comment = proc.words[3].parse(comments=True)[-1]
    assert (comment.line, written(source, comment)) == (4, "# here")
    assert {comment} == {copy.deepcopy(comment)} == {parse("\n\n\n# here", comments=True)[0]}


def test_a_body_is_read_as_tcl_reads_its_value():
    (outer,) = parse("if 1 {a ${b\\\n  c} {d\\\n\te} \\\\\n f}")
    assert [c.words for c in body(outer)] == [c.words for c in parse(outer.words[2].value)]


def test_only_braces_and_brackets_are_parsed_in_place():
    words = parse('{a} [a] a "a" $a {*}{a\\ b}')[0].words
    assert [word.braced for word in words] == [True] + [False] * 5
    assert words[0].parse() == words[1].parse() == parse("a")
    for word in [*words[2:], Word("a b")]:
        with pytest.raises(ValueError, match="in braces or brackets"):
            word.parse()
    with pytest.raises(TclError, match='missing "') as caught:
        body(parse('é\r\nif 1 {\r\n"}')[1])
    assert (caught.value.offset, caught.value.line) == (11, 3)


@pytest.mark.parametrize(
    ("source", "before", "after", "removed"),
    [
        ("it", "new\nit", "it\nnew", ""),
        ("a\r\n\t it\r\nb", "a\r\n\t new\r\n\t it\r\nb", "a\r\n\t it\r\n\t new\r\nb", "a\r\nb"),
        ("it \\\r x;\rb", "new\rit \\\r x;\rb", "it \\\r x;\rnew\rb", "b"),
        (" it ;# note\n", " new\n it ;# note\n", " it ;# note\n new\n", " # note\n"),
        ("a; it; b", "a; new; it; b", "a; it; new; b", "a; b"),
        ("  a; it\n", "  a; new; it\n", "  a; it\n  new\n", "  a\n"),
        ("x { it }", "x { new\n    it }", "x { it\n    new }", "x {  }"),
        ("x {it;#}", "x {new\n    it;#}", "x {it;#\n    new}", "x {#}"),
        ("x {\n  it}", "x {\n  new\n  it}", "x {\n  it\n  new}", "x {\n  }"),
        ("x [a;it]", "x [a;new; it]", "x [a;it; new]", "x [a]"),
        ("it {*}{a b} {*}{}", "new\nit {*}{a b} {*}{}", "it {*}{a b} {*}{}\nnew", ""),
        ("it a\\", "new\nit a\\", "it a\\\\\nnew", ""),
        ("it \\\n", "new\nit \\\n", "it \\\n\nnew", ""),
    ],
)
def test_the_layout_of_commands(source, before, after, removed):
    def result(method, *words):
        script = Script(source)
        commands = body(script.commands[0]) if source.startswith("x") else script.commands
        method(script, next(c for c in commands if c.words[0] == "it"), *words)
        return script.render()

    assert result(Script.insert_before, "new") == before
    assert result(Script.insert_after, "new") == after
    assert result(Script.remove) == removed


def test_edits_around_one_command():
    def edit(script, a, b, c):
        for name in "12":
            script.insert_after(a, name)
            script.insert_before(b, name, name)
        script.remove(b)
        script.insert_after(b, "3")
        script.replace(c, [Word("#c"), "x y"])
        script.insert_before(c, a)

    assert edited(" a\n b\n c\n", edit) == " a\n 1\n 2\n 1 1\n 2 2\n 3\n a\n {#c} {x y}\n"


@pytest.mark.parametrize(
    ("value", "text"),
    [(command("b", "c d"), "b {c d}"), (("b", 1), "b 1"), (parse('b "c"')[0], "b c"), ("b é ]", r"b \u00e9 \]")],
)
def test_what_replaces_a_command(value, text):
    assert edited("x [a]", lambda script, x: script.replace(body(x)[0], value)) == f"x [{text}]"


@pytest.mark.parametrize(
    ("source", "value", "result"),
    [
        ("x {*}{a b c}", "1 2", "x {*}{a {1 2} c}"),
        ("x {*}{a b c}", Var("v"), "x {*}{a } $v {*}{ c}"),
        ('x {*}"a b"', "1 2", 'x {*}"a " {1 2} {*}""'),
        ("x a {*}b", "1 2", "x a {1 2}"),
        ("x a {*}$b", "1 2", "x a {1 2}"),
    ],
)
def test_a_word_after_the_expansion_prefix(source, value, result):
    assert edited(source, lambda script, x: script.replace(x.words[2], value)) == result


def test_a_refused_edit_changes_nothing():
    source = 'a [b c] $v/x\nif 1 {puts "{"; puts "}"}\nif 1 {d}'
    script = Script(source)
    a, paired, last = script.commands
    (b,) = a.words[1].commands
    script.replace(b.words[1], "C")
    script.insert_after(body(last)[0], "e")
    script.replace(a.words[0], Call("A"))
    expected = script.render()
    foreign = Script(source).commands[0]
    for message, method, *arguments in [
        ("overlaps", script.replace, b.words[1], "again"),
        ("overlaps", script.replace, a.words[1], "around"),
        ("overlaps", script.remove, a),
        ("overlaps", script.remove, last),
        ("overlaps", script.replace, last.words[2], "around"),
        ("not read from this script", script.replace, foreign.words[2], "x"),
        ("not read from this script", script.replace, Word("a"), "x"),
        ("not read from this script", script.remove, foreign),
        ("not read from this script", script.insert_before, Call("a").commands[0], "x"),
        ("part of a word", script.replace, a.words[2].parts[1], "x"),
        ("pairs with one elsewhere", script.replace, body(paired)[0].words[1], "x"),
        ("pairs with one elsewhere", script.remove, body(paired)[1]),
        ("exactly one command", script.insert_after, a),
        ("exactly one command", script.replace, paired, "a; b"),
        ("exactly one command", script.replace, paired, "# a"),
        ("missing close-brace", script.replace, paired, "a {"),
    ]:
        with pytest.raises(ValueError, match=message):
            method(*arguments)
    for arguments in [(a.words[2], None), ("a", "b"), (paired, 1)]:
        with pytest.raises(TypeError):
            script.replace(*arguments)
    assert script.render() == expected
    script.remove(paired)
    with pytest.raises(ValueError, match="overlaps"):
        script.insert_before(body(paired)[0], "inside")


def test_a_body_has_braces_and_real_lines():
    inner = Body(["puts", "a\n}"])
    lines = [["set", "n", Call("llength", Var("pin"))], "# Say so.", "", command("if", "$n > 1", inner)]
    assert command("foreach", "pin", Var("pins"), Body(*lines)).splitlines() == [
        "foreach pin $pins {",
        "    set n [llength $pin]",
        "    # Say so.",
        "",
        "    if {$n > 1} {",
        r"        puts a\n\}",
        "    }",
        "}",
    ]
    assert command("catch", Body()) == "catch {}"
    assert inner == Word(inner) == "\n    puts a\\n\\}\n" == tclval.split(tclval.join([inner]))[0]


def test_a_body_in_a_call_or_a_list():
    assert command("set", "a", Call("catch", Body(["b"]))) == "set a [catch {\n    b\n}]"
    arms = {"a b": Body(["c"]), "default": Body()}
    assert command("switch", "x", arms) == "switch x {\n    {a b} {\n        c\n    }\n    default {}\n}"
    assert command("apply", [Var("v"), Body(["c"])]) == "apply [list $v {\n    c\n}]"


def test_a_body_follows_the_file():
    def edit(script, a):
        script.insert_after(a, "if", 1, Body(["b"]))
        script.replace(a.words[1], Body(["c"]))

    assert edited("\ta {}\r\n", edit) == "\ta {\r\n\t\tc\r\n\t}\r\n\tif 1 {\r\n\t\tb\r\n\t}\r\n"


def test_a_parsed_body_keeps_its_lines_and_its_value():
    (proc,) = parse("proc p {} {\n  a\n}")
    assert edited(" x\r\n", lambda script, x: script.replace(x, proc)) == " proc p {} {\r\n  a\r\n}\r\n"
    assert command(Body(proc)) == "{\n    proc p {} {\n  a\n}\n}"


@pytest.mark.parametrize("comment", ["# {", "# é", "# a\\"])
def test_a_comment_cannot_break_its_body(comment):
    with pytest.raises(ValueError, match="a comment in a body must"):
        Body(comment)


def test_bodies_nest_as_deep_as_calls():
    nest = "a"
    for _ in range(tclval.MAX_DEPTH):
        nest = Body([nest])
    (found,) = parse(command(nest))
    for _ in range(tclval.MAX_DEPTH):
        (found,) = body(found)
    assert (found.line, found.words) == (tclval.MAX_DEPTH + 1, ["a"])
    with pytest.raises(ValueError, match="nested more than 200 deep"):
        Body([nest])


def test_writing_what_was_read():
    (parsed,) = parse('if  $a {\n  b "c"\n}')
    assert command(parsed) == str(parsed) == command(*parsed.words) == r'if $a "\n  b \"c\"\n"'
    assert command(Call(parse("a  b")[0])) == "[a b]"
    with pytest.raises(TypeError, match="not 'Command'"):
        command("catch", parsed)


def test_joining_words():
    assert command("a", Var("top") + "/clk") == "a ${top}/clk"
    assert command("a", "my " + Call("pwd") + Var("v") + "(1)" + "[") == r'a "my [pwd]${v}(1)\["'
    assert command("a", "my" + Call("pwd") + Var("v") + "(1)" + "[") == r"a my[pwd]${v}\(1\)\["
    assert (Var("a") + "b" + "c").parts == [Var("a"), "bc"]
    assert type(Var("a") + "") is Var and Word("a") + "b" == "ab"
    with pytest.raises(TypeError):
        Var("a") + 1
    with pytest.raises(ValueError, match="cannot be joined"):
        parse("{*}$a")[0].words[0] + "b"


@pytest.mark.parametrize("source", ["", b"", codecs.BOM_UTF16_BE, "\ud800 \0;;", "# only"])
def test_odd_scripts_pass_through(source):
    assert Script(source).render() == source


@pytest.mark.parametrize("codec", ["utf-8", "utf-16-le", "gb18030"])
def test_a_long_file_has_characters_and_line_ends_at_every_offset(codec):
    text = "# 😀語\r\n" * 40_000 + "set a 1"
    script = Script(text.encode(codec), encoding=codec)
    script.replace(script.commands[0].words[2], 2)
    assert (script.commands[0].line, script.render()) == (40_001, (text[:-1] + "2").encode(codec))
