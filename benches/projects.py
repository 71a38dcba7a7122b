"""The applications' inputs that span several files: a cluster's modules, a test suite, manuals, a chip and tracks."""

from collections.abc import Iterator

from writer import Writer

# The name and the text of each.
Files = Iterator[tuple[str, str]]


def modulefile(w: Writer, name: str, needs: list[str]) -> str:
    paths = {"PATH": "bin", "LD_LIBRARY_PATH": "lib", "MANPATH": "share/man", "CPATH": "include"}
    lines = [
        "#%Module1.0",
        f"proc ModulesHelp {{}} {{puts stderr {{{w.paragraph()}}}}}",
        f"module-whatis {{{w.sentence()}}}",
        f"set root /opt/software/{name}",
        f"conflict {name.partition('/')[0]}",
        *(f"module load {need}" for need in needs),
        *(f"prepend-path {variable} $root/{folder}" for variable, folder in paths.items()),
        f"setenv {name.partition('/')[0].upper()}_ROOT $root",
    ]
    return "\n".join(lines)


def modules(w: Writer) -> Files:
    packages = [f"{w.word()}{number}" for number in range(250)]
    for number, package in enumerate(packages):
        needs = [f"{need}/1.0" for need in w.sample(packages[:number], min(number, 2))]
        others = (f"{w.randint(2, 12)}.{w.randrange(20)}-gcc-{w.randint(9, 13)}" for _ in range(w.randrange(8)))
        for version in ["1.0", *others]:
            yield f"modulefiles/{package}/{version}", modulefile(w, f"{package}/{version}", needs)
        if number % 4 == 0:
            yield f"modulefiles/{package}/.version", "#%Module1.0\nset ModulesVersion 1.0"
    yield "modulefiles/stack/1.0", modulefile(w, "stack/1.0", [f"{package}/1.0" for package in packages[30:50]])


def test_suite(w: Writer) -> Files:
    for number in range(100):
        name, lines, messages = f"case{number}.c", ["/* { dg-do compile } */"], []
        for line in range(2, w.randint(20, 100)):
            code = f"int {w.word()}{line} = {w.word()} ({w.randrange(100)});"
            if w.random() < 0.1:
                kind, problem = w.choice(["error", "warning"]), w.phrase()
                messages += [
                    f"{name}: In function '{w.word()}':",
                    f"{name}:{line}:{w.randint(1, 40)}: {kind}: {problem} [-W{w.word()}]",
                    f"{line:5} | {code}\n      |     ^~~~",
                    f"In file included from {w.word()}.h:{w.randint(1, 99)}",
                    *(f"{w.word()}.h:{w.randint(100, 999)}:1: note: {w.sentence()}" for _ in range(w.randrange(4))),
                ]
                code += f' /* {{ dg-{kind} "{problem}" }} */'
            lines.append(code)
        yield f"testsuite/{name}", "\n".join(lines)
        yield f"testsuite/{name}.messages", "\n".join(messages)


def manual_entry(w: Writer, number: int) -> str:
    call = f"[call [cmd {w.word()}{number}] [arg {w.word()}] [opt [arg {w.word()}]]]"
    return f"{call}\n{w.sentence()} [emph {{{w.phrase()}}}]\n[para]\n{w.sentence()}"


def manuals(w: Writer) -> Files:
    for number in range(8):
        lines = [
            f"[manpage_begin page{number} n 1.0] [titledesc {{{w.phrase()}}}] [keywords {w.phrase()}]",
            f"[description]\n{w.paragraph()}\n[section Commands] [list_begin definitions]",
            *(manual_entry(w, entry) for entry in range(20)),
            f"[list_end] [example {{set {w.word()} <{number}>}}] [manpage_end]",
        ]
        yield f"manuals/page{number}.man", "\n".join(lines)


def library_cell(name: str, inputs: str, delay: float) -> str:
    def tables(*names: str) -> str:
        return " ".join(f'{name} (scalar) {{ values ("{delay}"); }}' for name in names)

    def timing(pin: str, rule: str, *names: str) -> str:
        return f'timing () {{ related_pin : "{pin}"; {rule}; {tables(*names)} }}'

    delays = ("cell_rise", "cell_fall", "rise_transition", "fall_transition")
    if name == "DFF":
        setup = timing("CK", "timing_type : setup_rising", "rise_constraint", "fall_constraint")
        pins = [
            'ff (IQ, IQN) { next_state : "A"; clocked_on : "CK"; }',
            "pin (CK) { direction : input; clock : true; }",
            f"pin (A) {{ direction : input; {setup} }}",
            f'pin (Z) {{ direction : output; function : "IQ"; {timing("CK", "timing_type : rising_edge", *delays)} }}',
        ]
    else:
        arcs = " ".join(timing(pin, "timing_sense : negative_unate", *delays) for pin in inputs)
        pins = [
            *(f"pin ({pin}) {{ direction : input; }}" for pin in inputs),
            f"pin (Z) {{ direction : output; {arcs} }}",
        ]
    return f"cell ({name}) {{\n" + "\n".join(pins) + "\n}"


def chip(w: Writer) -> Files:
    cells, ports, gates = {"INV": "A", "NAND2": "AB", "AOI21": "ABC", "DFF": "A"}, 500, 5_000
    limits = {"input_threshold": 50, "output_threshold": 50, "slew_lower_threshold": 30, "slew_upper_threshold": 70}
    library = [
        'library (cells) {\ndelay_model : table_lookup; time_unit : "1ns";',
        *(f"{limit}_pct_{edge} : {percent};" for limit, percent in limits.items() for edge in ("rise", "fall")),
        *(library_cell(name, inputs, 0.02 * len(name)) for name, inputs in cells.items()),
    ]
    yield "cells.lib", "\n".join([*library, "}"])

    inputs = ", ".join(f"n{port}" for port in range(ports))
    design = [f"module top (clk, {inputs});", f"input clk, {inputs};"]
    constraints = ["create_clock -name clk -period 2 [get_ports clk]"]
    constraints += (f"set_input_delay -clock clk {w.random():.3f} [get_ports n{port}]" for port in range(ports))
    for net in range(ports, ports + gates):
        cell = w.choice(list(cells))
        pins = [f".{pin}(n{w.randrange(net)})" for pin in cells[cell]] + [".CK(clk)"] * (cell == "DFF")
        design.append(f"wire n{net}; {cell} g{net} ({', '.join(pins)}, .Z(n{net}));")
        constraints.append(f"set_load {w.random():.4f} [get_nets n{net}]")
        if cell == "DFF" and w.random() < 0.2:
            constraints.append(f"set_multicycle_path 2 -setup -to [get_pins g{net}/A]")
    yield "design.v", "\n".join([*design, "endmodule"])
    yield "design.sdc", "\n".join(constraints)


def tracks(w: Writer) -> Files:
    lines = ['<?xml version="1.0" encoding="UTF-8"?>', '<gpx version="1.0" creator="tclval">']
    for track in range(6):
        latitude, longitude = w.uniform(40, 50), w.uniform(5, 15)
        lines.append(f"<trk><name>{w.word()}{track}</name><trkseg>")
        for point in range(200):
            latitude, longitude = latitude + w.gauss(0, 1e-4), longitude + w.gauss(0, 1e-4)
            when = f"2024-05-01T{10 + track}:{point // 60:02}:{point % 60:02}Z"
            facts = f"<ele>{w.uniform(200, 300):.1f}</ele><time>{when}</time>"
            lines.append(f'<trkpt lat="{latitude:.6f}" lon="{longitude:.6f}">{facts}</trkpt>')
        lines.append("</trkseg></trk>")
    yield "tracks.gpx", "\n".join([*lines, "</gpx>"])


def files() -> Files:
    for project in (modules, test_suite, manuals, chip, tracks):
        yield from project(Writer(project.__name__))
