"""Seeded random values and scripts mean the same to tclval and to a real tclsh."""

import random

import pytest

import tclval
from tclval import Call, Var

PIECES = [
    *'{}[]()$\\"#;: \t\n\r\0\x1a\x7fa7xué語\ufeff\U0001f600\U0001f971\ud83d\ude00',
    *("[exit 3]", "; exit 3;", "\nexit 3\n", "$env(PATH)", "{*}", "\\\n", "\\u0041", "\\x", "::"),
]
LIST_PIECES = [*'ab {}"\\\n\0é語', " ", "\\x41", "\\u00e9", "\\0", "\\\n ", " {a b} "]
SCRIPT_PIECES = [
    *'ab \t{}"\\;#$()\0é', " ", " ", "\\x41", "\\\n ", "\\\r\n", "\\\r", "{a\r\nb}", '"a\rb"', " {*}", " {*}{a\\ b c}",
    *("$v", "${v}", "$e(k)", "$e($v)", "$e([list k])", "${e(k)}", "[list a $v]", "[list; list {b c}]", "[]", " "),
]  # fmt: skip


def random_text(rng, pieces=PIECES):
    return "".join(rng.choices(pieces, k=rng.choice([0, 1, 2, 5, 40] if pieces is PIECES else range(9))))


def random_words(rng):
    return [random_text(rng) for _ in range(rng.randrange(5))]


def random_calls(count):
    rng = random.Random(86)
    return [random_words(rng) for _ in range(count)]


@pytest.mark.parametrize("encoding", ["utf-8", "iso8859-1", "cp932"])
def test_a_line_means_the_same_to_every_tcl(tcl, encoding):
    calls = random_calls(500)
    lines = [tclval.command("words", *words) for words in calls]
    assert all(line.isascii() and line.isprintable() for line in lines)
    assert tcl.received("\n".join(lines), encoding) == tcl.held(calls)


def test_a_line_for_one_dialect_is_also_a_list(tcl):
    calls = random_calls(500)
    lines = [tclval.command("words", *words, dialect=tcl.dialect) for words in calls]
    assert tcl.received("\r\n".join(lines)) == tcl.held(calls)
    # Two sequences that spell a surrogate pair are read as its character.
    whole = [(line, words) for line, words in zip(lines, calls) if "\ud83d\ude00" not in " ".join(words)]
    assert tcl.held([tclval.split(line)[1:] for line, _ in whole]) == tcl.held([words for _, words in whole])


def test_a_joined_list_is_tcls_own_and_is_a_command(tcl):
    calls = random_calls(500)
    joined = [tclval.join(["words", *words]) for words in calls]
    assert tcl.received("\n".join(f"eval {tcl.spelled(text)}" for text in joined)) == tcl.held(calls)
    script = "\n".join(f"words [list {' '.join(map(tcl.spelled, words))}]" for words in calls)
    assert tcl.received(script) == tcl.held([[tclval.join(words)] for words in calls])


def test_splitting_undoes_joining():
    calls = random_calls(2000)
    assert [tclval.split(tclval.join(words)) for words in calls] == calls
    assert tclval.split(tclval.join(calls), depth=2) == calls


def test_parsing_undoes_command():
    # Two sequences that spell a surrogate pair are read as its character.
    calls = [["words", *words] for words in random_calls(2000) if "\ud83d\ude00" not in " ".join(words)]
    script = "\n".join(tclval.command(*words) for words in calls)
    assert [[word.value for word in command.words] for command in tclval.parse(script)] == calls


def test_nested_lists_arrive(tcl):
    nests = random_calls(300)
    script = f"foreach nest {tclval.command(nests)} {{words {{*}}$nest}}"
    assert tcl.received(script) == tcl.held(nests)


def test_only_calls_and_variables_are_substituted(tcl):
    rng = random.Random(9)
    lines, expected = [], []
    for _ in range(400):
        # The name may be an array's element, but must not lead into a namespace.
        name = (random_text(rng) + rng.choice(["", f"({random_text(rng)})"])).replace("::", ":a")
        value, other = random_text(rng), random_text(rng)
        body = [
            tclval.command("set", name, value),
            tclval.command("words", Var(name), Call("lindex", [other, Var(name)], 0), {other: Call("set", name)}),
        ]
        lines.append(f"apply {{{{}} {{{'; '.join(body)}}}}}")
        expected.append([value, other, tclval.join([other, value])])
    assert tcl.received("\n".join(lines)) == tcl.held(expected)


def test_numbers_are_written_as_tcl_writes_them(current_tcl):
    rng = random.Random(1)
    numbers = [rng.uniform(-9, 9) * 10.0 ** rng.randrange(-20, 20) for _ in range(300)]
    numbers += [0.0, -0.0, 1e-5, 1e16, 1e17, float("inf"), -(2**63), 2**63, 10**40]
    script = "\n".join(f"puts [expr {{{number!r} * 1}}]" for number in numbers)
    assert current_tcl.source(script).split() == tclval.split(tclval.join(numbers))


def test_bytes_are_a_byte_array(tcl):
    data = bytes(range(256))
    assert tcl.source(tclval.command("puts", Call("binary", "encode", "hex", data))) == data.hex() + "\n"


def outcome(function, text):
    try:
        return ["ok", *function(text)]
    except tclval.TclError as error:
        return [str(error), error.error_code]


@pytest.mark.parametrize(
    ("function", "reader"),
    [
        (tclval.split, "lrange $text 0 end"),
        (lambda text: [word for pair in tclval.split_dict(text).items() for word in pair], "dict get $text"),
    ],
    ids=["list", "dict"],
)
def test_any_text_is_split_or_refused_as_tcl_does(current_tcl, function, reader):
    rng = random.Random(2)
    texts = [random_text(rng, LIST_PIECES) for _ in range(2000)]
    script = f"proc try text {{if {{[catch {{{reader}}} r]}} {{words $r $::errorCode}} else {{words ok {{*}}$r}}}}\n"
    script += "\n".join(f"try {current_tcl.spelled(text)}" for text in texts)
    assert current_tcl.received(script) == [outcome(function, text) for text in texts]


def test_completeness_is_tcls(current_tcl):
    rng = random.Random(3)
    scripts = [random_text(rng, [*SCRIPT_PIECES, "[", "]", "${", "$e(", "\n"]) for _ in range(2000)]
    answers = current_tcl.source("\n".join(f"puts [info complete {current_tcl.spelled(s)}]" for s in scripts))
    assert answers.split() == [str(int(tclval.is_complete(s, dialect=current_tcl.dialect))) for s in scripts]


def test_a_file_that_is_parsed_and_written_again_does_the_same(current_tcl):
    rng = random.Random(4)
    original, rewritten, errors = [], [], []
    for number in range(1500):
        script = "words " + random_text(rng, SCRIPT_PIECES).replace(";", rng.choice([";words ", "\r\nwords "]))
        file = current_tcl.folder / f"{number}.tcl"
        file.write_bytes(script.encode())
        source = f"source -encoding utf-8 {tclval.quote(file)}"
        try:
            commands = tclval.parse(file.read_bytes(), dialect=current_tcl.dialect)
        except tclval.TclError as error:
            errors.append((source, [str(error), error.error_code]))
        else:
            original.append(source)
            rewritten.append("; ".join(tclval.command(*command.words) for command in commands))

    def run(lines):
        start = "set v k; set e(k) {x y}\n"
        return current_tcl.received(start + "\n".join(f"if {{[catch {{{line}}} r]}} {{words $r}}" for line in lines))

    assert len(original) > 500 and len(errors) > 100
    assert run(rewritten) == run(original)
    # Commands before a syntax error run, so these must be silent and must not fail.
    start = "rename words report; proc words args {}; set v k; set e(k) {x y}\n"
    reports = current_tcl.received(start + "\n".join(f"catch {{{line}}} r; report $r $errorCode" for line, _ in errors))
    compared = [(report, ours) for report, (_, ours) in zip(reports, errors) if report[1] == "NONE"]
    assert len(compared) > 100
    assert [report for report, _ in compared] == [ours for _, ours in compared]
