"""Writes the seeded files that the benchmark reads. usage: inputs.py FOLDER"""

import csv
import io
import json
import sys
import time
from collections.abc import Callable
from pathlib import Path

import alphabets
import projects
from writer import BLOCKS, CELLS, Writer


def order(w: Writer, number: int) -> str:
    note = w.choice([w.phrase(), w.sentence(), f'the "{w.word()}" one', ""])
    line = io.StringIO()
    fields = [number, w.name(), w.choice(BLOCKS), w.randint(1, 50), w.price(), f"2024-{w.randint(1, 12):02}-15", note]
    csv.writer(line, lineterminator="").writerow(fields)
    return line.getvalue()


def json_record(w: Writer, number: int) -> str:
    items = [{"sku": w.word(), "count": w.randint(1, 9), "price": w.price()} for _ in range(w.randint(1, 4))]
    record = {"id": number, "name": w.name(), "paid": w.random() < 0.5, "tags": w.words(0, 4), "items": items}
    return json.dumps({**record, "note": w.choice([None, w.sentence(), f'"{w.phrase()}"\n'])}, ensure_ascii=False)


def yaml_service(w: Writer, number: int) -> str:
    ports = "".join(f"    - {w.randint(1024, 9999)}\n" for _ in range(w.randint(1, 3)))
    return (
        f"service{number}:\n  image: {w.word()}/{w.word()}\n  # {w.phrase()}\n  replicas: {w.randint(1, 9)}\n"
        f'  title: "{w.phrase()}"\n  ports:\n{ports}  tags: [{", ".join(w.words(1, 4))}]\n'
        f"  limits:\n    cpu: {w.price()}\n    owner: {w.name()}"
    )


def markdown_section(w: Writer, number: int) -> str:
    items = "\n".join(f"* {w.phrase()} `{w.word()}`" for _ in range(w.randint(2, 5)))
    extra = w.choice([f"> {w.sentence()}", f"    set {w.word()} {number}", w.paragraph()])
    inline = f"{w.sentence()} *{w.phrase()}* [{w.phrase()}]({w.url()}) **{w.word()}** {w.sentence()}"
    return f"## {w.phrase().title()}\n\n{inline}\n\n{items}\n\n{extra}\n"


def html_section(w: Writer, number: int) -> str:
    items = "".join(f'<li><a href="{w.url()}">{w.phrase()}</a></li>\n' for _ in range(w.randint(1, 4)))
    return (
        f'<div class="{w.word()}" id="s{number}">\n<h2>{w.phrase()}</h2>\n'
        f"<p>{w.sentence()} <b>{w.word()}</b> &amp; {w.sentence()} &copy;</p>\n<ul>\n{items}</ul>\n</div>"
    )


def cell(w: Writer, number: int) -> str:
    pins = " ".join(f"{pin} {{n{w.randrange(number + 1)}[{w.randrange(4)}]}}" for pin in "ABC"[: w.randint(1, 3)])
    return (
        f"name {w.instance()}/g{number} type {w.choice(CELLS)}_X{w.choice('124')} area {w.price()} "
        f"slack {w.gauss(0.2, 0.3):.3f} pins {{{pins} Z {{n{number}[0]}}}}"
    )


def constraint(w: Writer, number: int) -> str:
    pins = " ".join(f"{w.instance()}/q[{w.randrange(64)}]" for _ in range(w.randint(1, 5)))
    return w.choice(
        [
            f"set_input_delay -clock clk{number % 7} -max {w.price()} [get_ports {{{pins}}}]",
            f"set_false_path -from [get_pins {{{pins}}}] \\\n    -to [get_clocks clk{number % 7}]",
            f'foreach pin {{{pins}}} {{\n    set_load {w.price()} $pin\n    puts "loaded $pin"\n}}',
            f"# {w.sentence()}",
            f"set {w.word()} {w.randrange(100)}",
        ]
    )


def request(w: Writer, number: int) -> str:
    when = time.strftime("%d/%b/%Y:%H:%M:%S", time.gmtime(1_700_000_000 + 7 * number))
    client = f"10.{w.randrange(3)}.{w.randrange(8)}.{w.randrange(40)}"
    method, status = w.choice(["GET"] * 5 + ["POST"]), w.choice([200] * 8 + [304, 404, 500])
    path = "/".join(w.words(1, 3)) + w.choice([".html", ".png", ".css", "", f"?id={number}"])
    return f'{client} - - [{when} +0000] "{method} /{path} HTTP/1.1" {status} {w.randrange(90000)} "{w.name()}"'


def citation(w: Writer, number: int) -> str:
    return (
        f"@article{{{w.word()}{number},\n  author = {{{w.name()} and {w.name()}}},\n  title = {{{w.sentence()}}},\n"
        f'  journal = "{w.phrase()}",\n  year = {w.randint(1970, 2024)}\n}}\n'
    )


def sale(w: Writer, number: int) -> str:
    return "\t".join(map(str, [number, w.name(), w.choice(BLOCKS), w.randint(1, 50), w.price(), w.phrase()]))


def event(w: Writer, number: int) -> str:
    when = time.strftime("%Y-%m-%d %H:%M:%S", time.gmtime(1_700_000_000 + 3 * number))
    level, task = w.choice(["DEBUG", "INFO", "INFO", "INFO", "WARN"]), f"{w.choice(BLOCKS)}.{w.word()}"
    return f"{when}.{w.randrange(1000):03} {level} {task} took {w.price() + 0.01:.2f} ms, {w.randrange(90000)} bytes"


def generated_constraint(w: Writer, number: int) -> str:
    name = f"{w.instance()}/r{number}[{w.randrange(64)}]"
    return w.choice(
        [
            f"set_input_delay -clock [get_clocks clk{number % 7}] -max {w.price()} [get_ports {{{name}}}]",
            f"set_output_delay -clock clk{number % 7} -min {w.price()} [get_ports {{{name}}}]",
            f"set_false_path -from [get_pins {{{name}/CK}}] \\\n    -to [get_clocks clk{number % 7}]",
            f"set_load -pin_load {w.price()} [get_ports {{{name}}}]",
            f"set_property LOC SLICE_X{w.randrange(200)}Y{w.randrange(300)} [get_cells {{{name}}}]",
        ]
    )


def listed_constraint(w: Writer, number: int) -> str:
    properties = f"PACKAGE_PIN P{w.randrange(900)} IOSTANDARD LVCMOS{w.choice([18, 25, 33])}"
    return f"set_property -dict [list {properties}] [get_ports {{{w.instance()}/p{number}}}]"


def net_name(w: Writer, number: int) -> str:
    """Each of 5,000 names comes up, and then others at random."""
    net = number if number < 5_000 else w.randrange(5_000)
    return f"top/{BLOCKS[net % 8]}{net // 8 % 4}/n{net * 7919 % 100_000}"


def settings(w: Writer, number: int) -> str:
    return "\n".join([f"[{w.word()}{number}]", f"; {w.phrase()}", *(f"{key}={w.phrase()}" for key in w.words(3, 9))])


def c_procedure(w: Writer, number: int) -> str:
    kinds = w.choices(["int", "double", "char*", "boolean", "wideint", "Tcl_Obj*"], k=w.randint(1, 5))
    parameters = " ".join(f"{kind} {w.word()}{place}" for place, kind in enumerate(kinds))
    return f"critcl::cproc {w.word()}{number} {{{parameters}}} int {{\n    /* {w.phrase()} */\n    return {number};\n}}"


def test_case(w: Writer, number: int) -> str:
    words = w.words(2, 6)
    body, expected = w.choice(
        [
            ("llength $words", f"-result {len(words) + (w.random() < 0.02)}"),
            ("lindex $words 0", f"-match glob -result {words[0][0]}*"),
            ("error [lindex $words end]", f"-returnCodes error -result {words[-1]}"),
        ]
    )
    return (
        f"test {w.word()}-1.{number} {{{w.phrase()}}} -setup {{\n    set words {{{' '.join(words)}}}\n}} -body {{\n"
        f"    {body}\n}} -cleanup {{\n    unset words\n}} {expected}"
    )


# Each file's number of records, and what writes one.
FILES: dict[str, tuple[int, Callable[[Writer, int], str]]] = {
    "access.log": (4_000, request),
    "binding.tcl": (400, c_procedure),
    "cells.txt": (20_000, cell),
    "constraints.sdc": (20_000, constraint),
    "edges.txt": (2_000, lambda w, n: f"v{n % 500} v{w.randrange(500)} {w.randint(1, 99)}"),
    "generated.sdc": (100_000, generated_constraint),
    "listed.xdc": (100_000, listed_constraint),
    "manual.man": (100, projects.manual_entry),
    "names.txt": (20_000, net_name),
    "notes.md": (80, markdown_section),
    "orders.csv": (8_000, order),
    "orders.jsonl": (700, json_record),
    "page.html": (250, html_section),
    "papers.bib": (600, citation),
    "prose.txt": (10_000, lambda w, _: w.paragraph()),
    "sales.tsv": (40_000, sale),
    "samples.txt": (25_000, lambda w, n: f"{n / 100 + w.gauss(0, 5):.4f} {w.price()}"),
    "service.log": (100_000, event),
    "services.yaml": (200, yaml_service),
    "settings.ini": (1_000, settings),
    "suite.test": (2_000, test_case),
    "urls.txt": (500, lambda w, _: w.url()),
}


def main() -> None:
    folder = Path(sys.argv[1])
    folder.mkdir(parents=True, exist_ok=True)
    for name, (count, record) in FILES.items():
        writer = Writer(name)
        (folder / name).write_text("".join(record(writer, number) + "\n" for number in range(count)), "utf-8")
    for name, text in projects.files():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text + "\n", "utf-8")
    for data in [*alphabets.DATA, alphabets.MILLION]:
        (folder / "sweep" / data).parent.mkdir(parents=True, exist_ok=True)
        (folder / "sweep" / data).write_bytes(alphabets.items(data).encode())
    log = (folder / "access.log").read_bytes()
    (folder / "large.log").write_bytes(log * (50_000_000 // len(log) + 1))


if __name__ == "__main__":
    main()
