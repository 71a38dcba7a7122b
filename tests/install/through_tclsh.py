"""What the Python example quotes reaches a real tclsh as exactly those arguments, and nothing in it runs."""

import random
import subprocess
import sys
from pathlib import Path

import tclval

PIECES = [
    *'{}[]$\\"#; \t\n\r\0\x1a\x7fa7xué語\U0001f600\U0001f971',
    *("[exit 3]", "; exit 3;", "\nexit 3\n", "$env(PATH)", "{*}", "\\\n", "\\u0041", "\\x"),
]

# Each prints its words as UTF-16 units. Any other command is unknown, or is `exit`, and ends tclsh with a failure.
PRELUDE = r"""
rename unknown {}
proc words args {puts [lmap word $args {string cat : [binary encode hex [encoding convertto unicode $word]]}]}
proc nested lists {words {*}[concat {*}[lmap list $lists {list [llength $list] {*}$list}]]}
"""

rng = random.Random(86)


def random_words():
    return ["".join(rng.choices(PIECES, k=rng.choice([0, 1, 2, 5, 40]))) for _ in range(rng.randrange(5))]


def received(script, *, as_file):
    """The words of each call. Only a file goes through a channel's encoding, line ends and Ctrl-Z."""
    Path("script.tcl").write_bytes((PRELUDE + script).encode())
    Path("eval.tcl").write_text("set f [open script.tcl rb]; eval [encoding convertfrom utf-8 [read $f]]")
    lines = subprocess.check_output([sys.argv[1], "script.tcl" if as_file else "eval.tcl"], text=True).splitlines()
    return [[bytes.fromhex(word[1:]).decode("utf-16") for word in line.split()] for line in lines]


calls = [random_words() for _ in range(2000)]
assert received("\n".join(tclval.command("words", *words) for words in calls), as_file=True) == calls
assert received("\n".join(tclval.merge(["words", *words]) for words in calls), as_file=False) == calls

nests = [[random_words() for _ in range(rng.randrange(4))] for _ in range(500)]
flat = [[word for words in nest for word in [str(len(words)), *words]] for nest in nests]
assert received("\n".join(tclval.command("nested", nest) for nest in nests), as_file=True) == flat

assert all(tclval.split(tclval.command(*words)) == words for words in calls)
assert all(tclval.split(tclval.merge(nest), depth=2) == nest for nest in nests)
