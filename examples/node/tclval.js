// Tcl lists from Node.js, through koffi. pkg-config must find tclval.
// Run this file for a short demonstration.
"use strict";
const { execFileSync } = require("node:child_process");
const koffi = require("koffi");

const TCLVAL_TCL9 = 90;

const libdir = execFileSync("pkg-config", ["--variable=libdir", "tclval"], { encoding: "utf8" });
const lib = koffi.load(`${libdir.trim().replaceAll("\\ ", " ")}/libtclval.so.0`);

const TclString = koffi.struct("TclVal_String", { bytes: "const void *", length: "size_t" });
koffi.struct("TclVal_Error", { code: "int", offset: "size_t", message: "char [128]", errorCode: "char [32]" });

const free = lib.func("void TclVal_Free(const void *result)");
const mergeList = lib.func(
  "int TclVal_Merge(const TclVal_String *elements, size_t count, _Out_ TclVal_String *result, _Out_ TclVal_Error *error)",
);
const splitList = lib.func(
  "int TclVal_SplitList(int dialect, const void *list, size_t length, _Out_ void **elements, _Out_ size_t *count, _Out_ TclVal_Error *error)",
);

function call(func, ...args) {
  const error = {};
  if (func(...args, error) !== 0) {
    throw Object.assign(new Error(error.message), { code: error.errorCode, offset: error.offset });
  }
}

function decode({ bytes, length }) {
  const latin1 = Buffer.from(length ? koffi.decode(bytes, "uint8_t", length) : []).toString("latin1");
  // Backslash sequences give Tcl's own spellings: C0 80 for NUL, and surrogates for an emoji.
  const unit = (text) => 0xd000 | ((text.charCodeAt(1) & 0x3f) << 6) | (text.charCodeAt(2) & 0x3f);
  return latin1
    .replaceAll("\xc0\x80", "\0")
    .split(/(\xed[\xa0-\xbf][\x80-\xbf])/)
    .map((part, index) => (index % 2 ? String.fromCharCode(unit(part)) : Buffer.from(part, "latin1").toString()))
    .join("");
}

/** The Tcl list of the values. Those that are arrays become nested lists. */
function merge(values) {
  const buffers = values.map((value) => Buffer.from(Array.isArray(value) ? merge(value) : String(value)));
  const elements = buffers.map((bytes) => ({ bytes, length: bytes.length }));
  const result = {};
  call(mergeList, elements, elements.length, result);
  try {
    return decode(result);
  } finally {
    free(result.bytes);
  }
}

/** The elements of a Tcl list. */
function split(text) {
  const list = Buffer.from(text);
  const [elements, count] = [[null], [0]];
  call(splitList, TCLVAL_TCL9, list, list.length, elements, count);
  try {
    return count[0] ? koffi.decode(elements[0], TclString, count[0]).map(decode) : [];
  } finally {
    free(elements[0]);
  }
}

module.exports = { merge, split };

if (require.main === module) {
  console.log(merge(["place_pin", "d[7]", ["clk$1", "my net"]]));
  console.log(JSON.stringify(split(String.raw`{a b} {} \0 \ud83d\ude00 é\U1F600`)));
  try {
    split("a {b");
  } catch (error) {
    console.log(`${error.message}, at byte ${error.offset}`);
  }
}
