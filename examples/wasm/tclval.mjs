// Tcl's lists and scripts in Node.js or a browser, through the module that src/lib.rs builds.

/** Takes the bytes of the .wasm file, and gives `split` and `parse`. */
export async function load(bytes) {
  let words, commands, failure;
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const view = (start, length) => new Uint8Array(wasm.memory.buffer, start >>> 0, length >>> 0);
  const results = {
    word: (start, length) => words.push(start ? decoder.decode(view(start, length)) : null),
    end_command: () => commands.push(words.splice(0)),
    fail: (start, length) => (failure = decoder.decode(view(start, length))),
  };
  const wasm = (await WebAssembly.instantiate(bytes, { results })).instance.exports;

  function call(name, text) {
    const encoded = new TextEncoder().encode(text);
    view(wasm.input(encoded.length), encoded.length).set(encoded);
    [words, commands, failure] = [[], [], null];
    wasm[name]();
    if (failure) throw new SyntaxError(failure);
    return { words, commands };
  }

  return {
    /** The elements of a list. */
    split: (list) => call("split", list).words,
    /** The words of each command. One that has substitutions is null. */
    parse: (script) => call("parse", script).commands,
  };
}
