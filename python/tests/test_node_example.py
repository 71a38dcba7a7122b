"""The Node.js example, on the library that the wheel bundles."""

import json
import os
import subprocess
from pathlib import Path

import pytest
from test_through_tclsh import random_calls

import tclval


@pytest.fixture
def node(project, target, tmp_path):
    """Gives the value of a JavaScript expression, or the text of what it throws."""
    (tmp_path / "libtclval.so.0").symlink_to(Path(tclval.__file__).with_name("lib") / "libtclval.so")
    (tmp_path / "tclval.pc").write_text(f"libdir={tmp_path}\nName: tclval\nDescription:\nVersion: 0\n")
    environment = {**os.environ, "PKG_CONFIG_PATH": tmp_path, "NODE_PATH": target / "tools/node/node_modules"}

    def evaluate(*expressions):
        script = f"""
            const {{ command, merge, split }} = require({json.dumps(str(project / "examples/node/tclval.js"))});
            const attempt = (f) => {{ try {{ return f(); }} catch (error) {{ return String(error); }} }};
            console.log(JSON.stringify([{", ".join(f"attempt(() => {text})" for text in expressions)}]));
        """
        return json.loads(subprocess.check_output(["node"], input=script.encode(), env=environment))

    return evaluate


def test_objects_are_dicts_or_are_refused(node):
    cases = {
        'command("set_property", "-dict", {PIN: "A8"})': "set_property -dict {PIN A8}",
        'merge([new Map([["a b", [1, 2]]]), new Set([2.5]), true, 7n])': "{{a b} {1 2}} 2.5 1 7",
        "merge([Buffer.from([0xff, 0x20])])": "{ÿ }",
        'merge("abc")': "TypeError: cannot make a Tcl list of string",
        "command(new Date())": "TypeError: cannot make a Tcl list of Date",
        "merge([null])": "TypeError: cannot make a Tcl list of null",
        "merge(new Array(1))": "TypeError: cannot make a Tcl list of undefined",
        "{ const a = []; a.push(a); return merge(a); }": "RangeError: value is cyclic, or nested more than 200 deep",
    }
    assert dict(zip(cases, node(*cases))) == cases


def test_words_reach_tcl(node, current_tcl):
    # JSON, like JavaScript, joins surrogates.
    calls = json.loads(json.dumps(random_calls(200)))
    lines, again = node(
        f'{json.dumps(calls)}.map((words) => command("words", ...words))',
        f"{json.dumps(calls)}.map((words) => split(merge(words)))",
    )
    assert current_tcl.received("\n".join(lines)) == calls
    assert again == calls
