"""Times each kind of edit at a usual size and at ten times that, and prints Markdown tables. `make bench` runs it."""

import argparse
import gc
import re
import resource
import subprocess
import sys
import time
from collections.abc import Callable

from tclval import Call, Script, Var, Word, command, parse

USUAL, SAMPLES = 5_000, 3
# Ten times the input may take this many times as long. Larger data fits the caches less well.
MOST_GROWTH = 20
MEMORY_ROW, MEMORY_LINES, MEMORY_TARGET_MB = "python/edit/memory", 200_000, 250

Work = Callable[[int], object]


def pins(count: int, marker: str = "") -> bytes:
    line = "%sset_property -dict { PACKAGE_PIN A%d IOSTANDARD LVCMOS33 } [get_ports { sw[%d] }]; #IO_L12N\r\n"
    return "".join(line % (marker, number, number) for number in range(count)).encode()


def move_pins(source: bytes) -> object:
    script = Script(source)
    for pin in script.commands:
        script.replace(pin.words[2].elements()[1], "C11")
        script.insert_after(pin, "set_property", "PULLUP", "true", pin.words[3])
    return script.render()


def switch_on(count: int) -> object:
    script = Script(pins(count, "#"))
    for comment in script.comments:
        (pin,) = comment.parse()
        if not pin.words[3].matches(Call("get_ports", "sw[0]")):
            script.uncomment(comment)
            script.replace(pin.words[2].elements()[1], "C11")
    return script.render()


def switch_off(count: int) -> object:
    script = Script(b"if 1 {\n" + pins(count) + b"}")
    for pin in script.commands[0].words[2].parse():
        script.comment_out(pin)
    return script.render()


def edit_comments(count: int) -> object:
    script = Script(b"# caf\xe9\n" * count)
    for number, comment in enumerate(script.comments):
        script.remove(comment) if number % 2 else script.replace(comment, "# note")
        script.append("place", number)
    return script.render()


def edit_row(text: str, words_of: Callable[[Script[str]], list[Word]]) -> object:
    script = Script(text)
    for number, word in enumerate(words_of(script)):
        script.remove(word) if number % 2 else script.replace(word, "b c")
        if number % 3 == 0:
            script.insert_after(word, "d")
    return script.render()


def edit_words(count: int) -> object:
    return edit_row("x" + " \\\n  a" * count, lambda script: script.commands[0].words[1:])


def edit_list(form: str) -> Work:
    return lambda count: edit_row(form % ("a " * count), lambda script: script.commands[0].words[1].elements())


def index_words(count: int) -> object:
    (outer,) = parse("x [y" + " a" * count + "]")
    return [outer.words[1].commands[0].words[number].value for number in range(count)]


def join_words(count: int) -> object:
    word: Word = Var("a")
    for _ in range(count):
        word = "/" + word + Var("b")
    return command(word)


ROWS: dict[str, Work] = {
    "move-pins": lambda count: move_pins(pins(count)),
    "uncomment": switch_on,
    "comment-out": switch_off,
    "comments": edit_comments,
    "words": edit_words,
    "list-in-braces": edit_list("x {%s}"),
    "list-in-quotes": edit_list('x "%s"'),
    "index-words": index_words,
    "join-words": join_words,
}


def seconds(work: Work, count: int) -> float:
    gc.collect()
    start = time.process_time()
    work(count)
    return time.process_time() - start


def print_growth(rows: dict[str, Work]) -> None:
    print(f"\n## Editing from Python: time for {USUAL:,} lines or words, and for ten times that\n")
    print("| row | usual ms | ten times ms | growth | target | met |\n| --- | ---: | ---: | ---: | ---: | ---: |")
    for name, work in rows.items():
        samples = [(seconds(work, USUAL), seconds(work, 10 * USUAL)) for _ in range(SAMPLES)]
        usual, large = map(min, zip(*samples))
        figures = f"{usual * 1e3:,.1f} | {large * 1e3:,.1f} | **{large / usual:.1f}**"
        print(f"| {name} | {figures} | under {MOST_GROWTH} | {verdict(large / usual < MOST_GROWTH)} |", flush=True)


def print_memory() -> None:
    peak = float(subprocess.check_output([sys.executable, __file__, "--peak"], input=pins(MEMORY_LINES)))
    print(f"\n## Editing from Python: peak memory for two edits on each of {MEMORY_LINES:,} lines\n")
    print("| row | MB | target | met |\n| --- | ---: | ---: | ---: |")
    print(f"| {MEMORY_ROW} | **{peak:.0f}** | under {MEMORY_TARGET_MB} | {verdict(peak < MEMORY_TARGET_MB)} |")


def verdict(met: bool) -> str:
    return "yes" if met else "**no**"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="?", default="", help="a regular expression for row names, such as python/edit/")
    parser.add_argument("--peak", action="store_true", help="edit standard input, and print the peak memory in MB")
    arguments = parser.parse_args()
    if arguments.peak:
        move_pins(sys.stdin.buffer.read())
        print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e6)
        return
    only = re.compile(arguments.only)
    # A child starts with its parent's peak, so this comes before the rows that raise that.
    if only.search(MEMORY_ROW):
        print_memory()
    rows = {f"python/edit/{name}": work for name, work in ROWS.items() if only.search(f"python/edit/{name}")}
    if rows:
        print_growth(rows)


if __name__ == "__main__":
    main()
