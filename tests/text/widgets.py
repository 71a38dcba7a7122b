"""Edits emoji in real Tk widgets. tkinter gives Tcl each as four bytes, which Tk counts as two."""

import os
import random
import tkinter as tk
import unittest
from tkinter import ttk

FRUIT = "🍐🍊 x 🍋🍌"
PIECES = ["🍐", "🍊", "🍋🍌", "x", " ", "é", "日"]
ENTRIES = [tk.Entry, tk.Spinbox, ttk.Entry, ttk.Spinbox, ttk.Combobox]
KEYS = [
    *["<BackSpace>", "<Delete>"] * 4,
    *["<Left>", "<Right>", "<Shift-Left>", "<Shift-Right>"] * 2,
    *["<Home>", "<End>", "<Control-Left>", "<Control-Right>", "<Control-k>", "<Control-t>"],
    *["<Meta-d>", "<Meta-BackSpace>", "<<SelectAll>>", "<<Cut>>", "<<Copy>>", "<<Paste>>"],
    *["<<Undo>>", "<<Redo>>", "<a>"],
]
SEED = int(os.environ.get("TCLVAL_TEST_SEED", "1"))
EDITS = int(400 * float(os.environ.get("TCLVAL_TEST_SCALE", "1")))

root = tk.Tk()
root.report_callback_exception = lambda *_: os._exit(1)


def shown(kind, text, **options):
    widget = kind(root, **options)
    widget.pack()
    widget.insert("end", text)
    root.update()
    widget.focus_force()
    root.update()
    return widget


def contents(widget):
    """The widget's own bytes, which must be whole characters."""
    get = f"{widget} get 1.0 end-1c" if isinstance(widget, tk.Text) else f"{widget} get"
    return bytes.fromhex(root.eval(f"binary encode hex [encoding convertto identity [{get}]]"))


def place_cursor(widget, index):
    if isinstance(widget, tk.Text):
        widget.mark_set("insert", index if index == "end" else f"1.0+{index}c")
    else:
        widget.icursor(index)


def edit(widget, chance, text_index="1.0+{}c"):
    is_text = isinstance(widget, tk.Text)
    first, last = sorted(chance.randrange(14) for _ in range(2))
    start, stop = map(text_index.format, (first, last)) if is_text else (first, last)
    action = chance.randrange(12)
    if action < 2:
        widget.insert(start, "".join(chance.choices(PIECES, k=3)))
    elif action == 2:
        widget.delete(start, stop)
    elif action == 3:
        place_cursor(widget, chance.choice([first, "end"]))
    elif action == 4 and is_text:
        widget.tag_add("sel", start, stop)
        widget.search(chance.choice(PIECES), start, nocase=first % 2, backwards=last % 2)
    elif action == 4:
        root.call(widget, "selection", "range", start, stop)
    elif action == 5:
        widget.event_generate("<Button-1>", x=8 * first, y=5)
        widget.event_generate("<B1-Motion>", x=8 * last, y=5)
        widget.event_generate("<ButtonRelease-1>", x=8 * last, y=5)
        root.call(widget, "bbox", stop)
    else:
        widget.event_generate(chance.choice(KEYS))
    root.update()


class Editing(unittest.TestCase):
    def press_until_empty(self, kind, start, key):
        """Gives each text that the widget comes to hold."""
        widget = shown(kind, FRUIT)
        place_cursor(widget, start)
        texts = []
        for _ in range(11):
            widget.event_generate(key)
            root.update()
            texts.append(contents(widget).decode())
        widget.destroy()
        return list(dict.fromkeys([FRUIT, *texts]))

    def test_backspace_takes_whole_characters(self):
        for kind in [*ENTRIES, tk.Text]:
            with self.subTest(kind):
                expected = [FRUIT[:end] for end in range(len(FRUIT), -1, -1)]
                self.assertEqual(self.press_until_empty(kind, "end", "<BackSpace>"), expected)

    def test_delete_takes_whole_characters(self):
        for kind in [*ENTRIES, tk.Text]:
            with self.subTest(kind):
                expected = [FRUIT[start:] for start in range(len(FRUIT) + 1)]
                self.assertEqual(self.press_until_empty(kind, 0, "<Delete>"), expected)

    def test_random_edits_leave_text(self):
        """Some other seeds reach the cuts that docs/limits.md lists as Tk's own."""
        chance = random.Random(SEED)
        validated = {"validate": "key", "validatecommand": "expr {[string length [list %P %S]] > 0}"}
        variants = [{}, {"show": "*"}, {"textvariable": "held"}, validated]
        cases = [(kind, options) for kind in (tk.Entry, ttk.Entry) for options in variants]
        for kind, options in [*cases, (tk.Spinbox, {}), (tk.Text, {"undo": True, "height": 2})]:
            with self.subTest(kind=kind, options=options):
                widget = shown(kind, FRUIT, width=8, **options)
                for _ in range(EDITS):
                    edit(widget, chance)
                    contents(widget).decode(errors="surrogatepass")
                widget.destroy()

    def test_indexes_inside_a_character_are_survived(self):
        """In a text, `1.1` lies inside a first emoji. That cuts it, and must do no other harm."""
        chance = random.Random(SEED)
        widget = shown(tk.Text, FRUIT, width=8, height=2, undo=True)
        for _ in range(EDITS):
            edit(widget, chance, text_index="1.{}")
        widget.replace("1.0", "end", FRUIT)
        self.assertEqual(contents(widget).decode(), FRUIT)
        widget.destroy()

    def test_indexes_past_the_end_of_a_label_or_an_item(self):
        canvas = tk.Canvas(root)
        canvas.pack()
        for index in range(14):
            for kind in (tk.Label, ttk.Label):
                label = kind(root, text=FRUIT, underline=index, wraplength=20)
                label.pack()
                root.update()
                label.destroy()
            item = canvas.create_text(9, 9, text=FRUIT)
            for _ in range(4):
                canvas.dchars(item, index)
                root.update()
            # Tk's count has drifted, and it would draw a selection from variables that it never set.
            counted = canvas.create_text(9, 9, text=canvas.itemcget(item, "text"))
            canvas.select_from(counted, index - 1)
            canvas.select_to(counted, "end")
            root.update()
            canvas.dchars(item, 0, "end")
            self.assertIn(canvas.itemcget(item, "text"), FRUIT)
        canvas.destroy()


unittest.main()
