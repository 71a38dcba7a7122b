"""Draws the applications' speeds as docs/applications.svg."""

from html import escape
from statistics import median

from figures import Figures
from hosts import HOSTS
from measure import speed
from rows import APPLICATIONS, applications

WIDTH, LEFT, RIGHT, TOP, ROW, BAR = 720, 150, 70, 62, 26, 16
# A picture in a page cannot ask for the page's colours, so it brings its own ground.
GROUND, EDGE, INK, FAINT_INK, STOCK, GAIN = "#f6f8fa", "#d0d7de", "#1f2328", "#59636e", "#afb8c1", "#0969da"
# The end of the scale. A longer bar is cut, so that it does not flatten the others.
FASTEST = 3


def text(x: float, y: float, words: str, attributes: str = "") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" {attributes}>{escape(words)}</text>'


def place(ratio: float) -> float:
    return LEFT + (WIDTH - LEFT - RIGHT) * min(ratio, FASTEST) / FASTEST


def bar(y: int, title: str, ratio: float) -> list[str]:
    def part(up_to: float, colour: str) -> str:
        return f'<rect x="{LEFT}" y="{y}" width="{place(up_to) - LEFT:.1f}" height="{BAR}" fill="{colour}"/>'

    cut = f'<path d="M{place(ratio) - 20:.0f} {y - 1}l-6 {BAR + 2}" stroke="{GROUND}" stroke-width="5"/>'
    return [
        text(LEFT - 10, y + BAR - 3, title.replace("`", ""), 'text-anchor="end"'),
        part(ratio, GAIN),
        part(min(ratio, 1), STOCK),
        *[cut] * (ratio > FASTEST),
        text(max(place(ratio), place(1)) + 8, y + BAR - 3, f"{ratio:.2f}×", 'font-weight="bold"'),
    ]


def draw(figures: Figures) -> str:
    speeds = {APPLICATIONS[row.subject].title: speed(figures[row]) for row in applications("8.6")}
    bottom = TOP + ROW * len(speeds)
    height = bottom + 30
    title = f"Speed with tclval preloaded, against Tcl {HOSTS['8.6'].title} alone"
    subtitle = f"Longer is faster. The median application runs {median(speeds.values()):.1f} times as fast."
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}"'
        f' role="img" font-family="Helvetica, Arial, sans-serif" font-size="14" fill="{INK}">',
        f"<title>{title}</title>",
        f'<rect x="0.5" y="0.5" width="{WIDTH - 1}" height="{height - 1}" rx="8" fill="{GROUND}" stroke="{EDGE}"/>',
        text(20, 28, title, 'font-size="16" font-weight="bold"'),
        text(20, 47, subtitle, f'fill="{FAINT_INK}"'),
    ]
    for rank, name in enumerate(sorted(speeds, key=speeds.__getitem__, reverse=True)):
        lines += bar(TOP + ROW * rank, name, speeds[name])
    lines += [
        f'<path d="M{place(1):.0f} {TOP - 4}V{bottom}" stroke="{FAINT_INK}"/>',
        text(place(1), bottom + 16, "1× is Tcl alone", f'text-anchor="middle" fill="{FAINT_INK}"'),
        "</svg>",
    ]
    return "\n".join(lines) + "\n"
