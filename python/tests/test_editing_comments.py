"""Comments: the commands in them, switching those on and off, and bytes of other code pages."""

import io

import pytest
from test_editing import body, edited, written

from tclval import Body, Call, Script, TclError, command, iterparse, parse

MASTER = """\
## Switches (see "Basic I/O", {page 7)
#set_property PACKAGE_PIN C17 [get_ports { a }]; #IO_L12N
  # set_property PACKAGE_PIN C18 [get_ports { b }]
##set_property PACKAGE_PIN C19 [get_ports { c }]
"""


def uncommented(source):
    script = Script(source)
    for comment in script.comments:
        script.uncomment(comment)
    return script.render()


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize(("port", "marker"), [("a", "\n#"), ("b", "  # "), ("c", "\n##")])
@pytest.mark.parametrize("words_first", [False, True])
def test_a_pin_of_a_master_file_is_switched_on(newline, port, marker, words_first):
    source = MASTER.replace("\n", newline).encode()
    script = Script(source)
    found = [(comment, pin) for comment in script.comments for pin in comment.parse()]
    ((comment, pin),) = [(comment, pin) for comment, pin in found if pin.words[-1].matches(Call("get_ports", port))]
    assert (written(source, pin.words[1]), pin.line) == (b"PACKAGE_PIN", comment.line)
    edits = [lambda: script.uncomment(comment), lambda: script.replace(pin.words[1], "LOC")]
    for edit in reversed(edits) if words_first else edits:
        edit()
    expected = MASTER.replace(
        f"{marker}set_property PACKAGE_PIN", marker.replace("# ", "").strip("#") + "set_property LOC"
    )
    assert script.render() == expected.replace("\n", newline).encode()


@pytest.mark.parametrize(
    ("source", "result"),
    [
        ("#a \\\n#  b \\\n  c", "a \\\n  b \\\n  c"),
        (" # if 1 {\n #   a\n #\n # # note\n # }\n#b", " if 1 {\n   a\n \n # note\n }\nb"),
        ("#    a", "    a"),
        ("a ;#b", "a ;b"),
    ],
)
def test_a_command_of_several_lines_is_switched_on_whole(source, result):
    assert uncommented(source) == result


def test_a_commented_word_has_its_true_value_and_place():
    source = '# a "b\r\n# c" \\\r\n# d ;# e'
    found, note = Script(source).comments[0].parse(comments=True)
    assert found.words == ["a", "b\nc", "d"]
    assert (written(source, found.words[2]), found.words[2].line, note.text) == ("d", 3, "# e")


@pytest.mark.parametrize(
    ("source", "result"),
    [
        ("  it a \\\n     b\nc", "  # it a \\\n  #    b\nc"),
        ("  it {\n\n    a\nb\n  } ;# note", "  # it {\n#\n  #   a\n# b\n  # } ;# note"),
        ("a; it; b", "a; # it\nb"),
        ("x { it }", "x { # it\n}"),
        ("x {\r\n\ta\r\n\tit\r\n}", "x {\r\n\ta\r\n\t# it\r\n}"),
        ("x [a; it]", "x [a; # it\n]"),
    ],
)
def test_commenting_out(source, result):
    script = Script(source)
    commands = body(script.commands[0]) if source.startswith("x") else script.commands
    script.comment_out(next(c for c in commands if c.words[0] == "it"))
    assert script.render() == result


def test_uncommenting_undoes_commenting_out():
    source = 'proc p {} {\n  # note\n\n  puts "a\n b" \\\n c\n}\n  d {\n e\n   f}\n'
    assert uncommented(edited(source, lambda script, *commands: list(map(script.comment_out, commands)))) == source


def test_comments_are_added_replaced_and_removed():
    script = Script("# one\n  a ;# two\n# three\nb; c\nx [d] ;# four\n")
    (a, b, _, x), (one, two, three, four) = script.commands, script.comments
    script.replace(one, "# 1 µs")
    script.insert_before(a, "# note\n# more")
    script.remove(two)
    script.insert_after(three, "e")
    script.remove(three)
    script.insert_after(b, one)
    script.insert_after(body(x)[0], "# {")
    script.replace(four, "#4")
    assert script.render() == "# 1 µs\n  # note\n  # more\n  a\ne\nb\n# one\nc\nx [d; # {\n] ;#4\n"


@pytest.mark.parametrize(
    ("source", "result"),
    [
        ("", "a 1\n# b\n"),
        ("# only\r\n", "# only\r\na 1\r\n# b\r\n"),
        ("# only", "# only\na 1\n# b"),
        ("# runs on \\\n", "# runs on \\\n\na 1\n# b"),
        ("x \\", "x \\\\\na 1\n# b"),
        ("\ufeffx\n\x1ajunk", "\ufeffx\na 1\n# b\n\x1ajunk"),
    ],
)
def test_appending(source, result):
    script = Script(source)
    script.append("a", 1)
    script.append("# b")
    assert script.render() == result


def test_an_edit_that_cannot_mean_what_it_says_changes_nothing():
    script = Script(b'#a b\n###\n#"c"d\nif 1 {e}\nx [# f ]\n]\n#g {\n#}\n#h\n', encoding="cp1252")
    (off, rule, prose, opening, closing, gone), (inner,) = script.comments, body(script.commands[0])
    (bracket,) = script.commands[1].words[1].parse(comments=True)
    assert rule.parse() == prose.parse() == []
    script.uncomment(opening)
    script.remove(gone)
    expected = script.render()
    for message, method, *arguments in [
        ("uncomment that first", script.insert_after, off.parse()[0], "c"),
        ("uncomment that first", script.replace, off.parse()[0].words[1], Body(["c"])),
        ("exactly one command", script.uncomment, rule),
        ("extra characters", script.uncomment, prose),
        ("would close the brackets", script.uncomment, bracket),
        ("overlaps", script.uncomment, gone),
        ("overlaps", script.remove, opening),
        ("overlaps", script.insert_before, closing, "c"),
        ("each line of a comment", script.replace, off, "no hash"),
        ("each line of a comment", script.append, "# a\nexit"),
        ("each line of a comment", script.append, "# a\rexit"),
        ("each line of a comment", script.append, "# a \\"),
        ("pair its braces", script.insert_before, inner, "# }"),
        ("can't encode", script.append, "# 語"),
        ("not read from this script", script.uncomment, Script("#a").comments[0]),
    ]:
        with pytest.raises(ValueError, match=message):
            method(*arguments)
    assert script.render() == expected


@pytest.mark.parametrize(("codec", "note"), [("gbk", "时钟引脚"), ("cp1252", "5 µs, café")])
def test_comments_in_another_code_page_stay(codec, note):
    text = f"# {note}\r\nwords 1 ;# {note}\r\nif 1 {{ # {note}\r\n  words 2\r\n}}\r\n#words 3 ;# {note}\r\n"
    source = text.encode(codec)
    script = Script(source)
    script.replace(script.commands[0].words[1], "A")
    script.replace(body(script.commands[1])[0].words[1], "B")
    script.uncomment(script.comments[-1])
    assert script.render() == text.replace("s 1", "s A").replace("s 2", "s B").replace("#words", "words").encode(codec)
    assert script.comments[0].text.encode("utf-8", "surrogateescape") == f"# {note}".encode(codec)
    assert [c.span for c in iterparse(io.BytesIO(source))] == [c.span for c in script.commands]
    with pytest.raises(ValueError, match="must be ASCII"):
        script.append("# é")
    for copied in (script.commands[1], script.commands[1].words[2]):
        with pytest.raises(TclError, match="pass its encoding="):
            command(copied)


@pytest.mark.parametrize(
    "text",
    [
        "a 語",
        "a {語}",
        'a "[b]\n# 語\n"',
        "a {# 語}",
        "# 能\nb",
        "# 能",
        "if 1 {\n# ボ\n}",
        "if 1 {\n# マ\n}",
        "a {表}",
    ],
)
def test_other_bytes_are_an_error_where_they_could_matter(text):
    source = text.encode("cp932")
    with pytest.raises(TclError, match=r"is not UTF-8: pass its encoding=\.\.\.") as caught:
        parse(source)
    assert source[caught.value.offset] > 0x7F
    assert Script(source, encoding="cp932").render() == source
