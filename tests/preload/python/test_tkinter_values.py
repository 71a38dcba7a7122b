"""Values pass between Python and a Tcl that runs on tclval. Needs no display."""

import os
import random
import threading
import tkinter
import unittest

PIECES = [*'ab {}[]$;"\\#\n\t\0', "\u00e9", "\u20ac", "\U0001f600", "long" * 20]


def random_words(generator):
    return tuple("".join(generator.choices(PIECES, k=generator.randrange(8))) for _ in range(generator.randrange(1, 8)))


def round_trip(tcl, words):
    """Has Tcl format the words as a list, and parse a copy of that string."""
    text = tcl.call("format", "%s ", words)
    return tuple(map(str, tcl.splitlist(tcl.call("lrange", text, 0, "end"))))


class Values(unittest.TestCase):
    def setUp(self):
        self.tcl = tkinter.Tcl()

    def test_splitting(self):
        self.assertEqual(self.tcl.splitlist('a {b c} "d\\te" {}'), ("a", "b c", "d\te", ""))

    def test_formatting(self):
        self.tcl.setvar("words", ("#a", ("b", "c d"), "}", "", "\u20ac"))
        self.assertEqual(self.tcl.eval("set words"), "{#a} {b {c d}} \\} {} \u20ac")

    def test_malformed_list(self):
        with self.assertRaisesRegex(tkinter.TclError, "^unmatched open brace in list$"):
            self.tcl.splitlist("a {b")
        self.assertEqual(self.tcl.eval('catch {llength {"}}; set errorCode'), "TCL VALUE LIST QUOTE")

    def test_types_are_the_hosts(self):
        """tkinter converts a result by the address of its type."""
        self.assertEqual(self.tcl.call("list", 1, 2.5, b"\xff", (3,)), (1, 2.5, b"\xff", (3,)))
        self.assertEqual(self.tcl.call("lrange", "a {b c}", 0, "end"), ("a", "b c"))
        self.assertEqual(self.tcl.call("string", "range", "a\u20acb", 1, 2), "\u20acb")

    def test_callback(self):
        self.tcl.createcommand("backwards", lambda *words: words[::-1])
        self.assertEqual(self.tcl.eval("backwards {*}{a {b c}} \\{"), "\\{ {b c} a")

    def test_random_round_trips(self):
        generator = random.Random(os.environ.get("TCLVAL_TEST_SEED", "1"))
        for _ in range(500):
            words = random_words(generator)
            self.assertEqual(round_trip(self.tcl, words), words)

    def test_an_interpreter_in_each_thread(self):
        answers = {}

        def work(words):
            answers[words] = round_trip(tkinter.Tcl(), words)

        inputs = [random_words(random.Random(seed)) for seed in range(4)]
        threads = [threading.Thread(target=work, args=(words,)) for words in inputs]
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join()
        self.assertEqual(answers, {words: words for words in inputs})


if __name__ == "__main__":
    unittest.main()
