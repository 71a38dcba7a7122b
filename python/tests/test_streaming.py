"""`iterparse` gives what `parse` gives, from a file of any size."""

import io
import random
import subprocess
import sys

import pytest
from test_through_tclsh import SCRIPT_PIECES

from tclval import TclError, iterparse, parse


class Trickle:
    """A file that gives a little at a time, as a pipe may."""

    def __init__(self, contents, size):
        self.contents, self.size = contents, size

    def read(self, wanted):
        size = min(wanted, self.size)
        piece, self.contents = self.contents[:size], self.contents[size:]
        return piece


def outcome(read, source, **options):
    try:
        return [(thing, thing.span) for thing in read(source, comments=True, **options)]
    except TclError as error:
        return str(error), error.offset, error.line


@pytest.mark.parametrize("codec", [None, "utf-8", "utf-16", "gb18030"])
def test_pieces_of_any_size_give_the_same(codec):
    rng = random.Random(5)
    for _ in range(1000):
        text = "a " + "".join(rng.choices([*SCRIPT_PIECES, "\r\n", "\r", "\n#", "😀", "\x1a"], k=rng.randrange(12)))
        source = text.encode(codec) if codec else text
        file = Trickle(source, rng.randrange(1, 6))
        assert outcome(iterparse, file, encoding=codec) == outcome(parse, source, encoding=codec)


@pytest.mark.parametrize(("fault", "message"), [(b"{b}c\nd", "extra characters"), (b"b \xff\nd", "0xff is not UTF-8")])
def test_commands_before_a_fault_come_first(fault, message):
    commands = iterparse(io.BytesIO(b"a\r\n" * 5000 + fault))
    assert [next(commands).line for _ in range(5000)] == list(range(1, 5001))
    with pytest.raises(TclError, match=message) as caught:
        next(commands)
    assert caught.value.line == 5001 and list(commands) == []


def test_a_body_has_its_place_in_the_file():
    file = b"a\r\n" * 5000 + b"if 1 {\r\n" + b" b\r\n" * 5000 + b" target\r\n}"
    *_, last = iterparse(io.BytesIO(file))
    target = last.words[2].parse()[-1]
    assert (target.line, file[slice(*target.span)]) == (10_002, b"target")


def test_only_a_file_is_taken():
    with pytest.raises(TypeError, match="an open file, not 'str'"):
        iterparse("top.xdc")


@pytest.mark.parametrize("line", ["set_property PIN A8 [get_ports {%s}]\\r\\n", "place %s;", "# %s\\n"])
@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no resource limits")
def test_memory_does_not_grow_with_the_file(line):
    program = f"""if True:
        import resource, tclval
        class File:
            left = 2500
            def read(self, wanted):
                self.left -= 1
                return b"{line}" % (b"x" * 1000) * 40 if self.left >= 0 else b""
        resource.setrlimit(resource.RLIMIT_DATA, (50 << 20,) * 2)
        print(sum(1 for _ in tclval.iterparse(File(), comments=True)))
    """
    assert subprocess.check_output([sys.executable, "-c", program]) == b"100000\n"
