"""Shows a table and a log in tkinter's widgets, and reads them back."""

import os
import subprocess
import tkinter
from pathlib import Path
from tkinter import ttk

INPUTS = Path(os.environ["BENCH_BUILD"], "inputs")


def start_display() -> str:
    """The server ends with its last client. Nobody waits for it, so its time does not count."""
    command = ["Xvfb", "-displayfd", "1", "-terminate", "-nolisten", "tcp"]
    server = subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, env={**os.environ, "LD_PRELOAD": ""}, text=True
    )
    assert server.stdout
    return ":" + server.stdout.readline().strip()


def sort_a_table(root: tkinter.Tk) -> None:
    table = ttk.Treeview(root, columns=("customer", "department", "count", "price", "note"))
    table.pack()
    for line in (INPUTS / "sales.tsv").read_text("utf-8").splitlines()[:10_000]:
        number, *values = line.split("\t")
        table.insert("", 0, text=number, values=values, tags=(values[1],))
    for item in sorted(table.get_children(), key=lambda item: float(table.set(item, "price")), reverse=True):
        table.move(item, "", 0)
    root.update()
    for item in table.get_children():
        print(table.item(item))


def mark_a_log(root: tkinter.Tk) -> None:
    text = tkinter.Text(root)
    text.pack()
    for line in (INPUTS / "access.log").read_text("utf-8").splitlines():
        text.insert("end", line + "\n", ("failed",) if '" 500 ' in line else ())
    place = "1.0"
    while found := text.search(r"\w+\.png", place, "end", regexp=True):
        place = f"{found} lineend"
        text.tag_add("picture", found, place)
    print([str(index) for index in text.tag_ranges("picture")], text.get("1.0", "end"))


window = tkinter.Tk(start_display())
sort_a_table(window)
mark_a_log(window)
Path("status").write_text(Path("/proc/self/status").read_text())
