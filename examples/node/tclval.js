// Tcl lists from Node.js, through koffi. pkg-config must find tclval.
// Run this file for a short demonstration.
"use strict";
const { execFileSync } = require("node:child_process");
const koffi = require("koffi");

const TCLVAL_TCL9 = 90;
const MAX_DEPTH = 200;

const libdir = execFileSync("pkg-config", ["--variable=libdir", "tclval"], { encoding: "utf8" });
const lib = koffi.load(`${libdir.trim().replaceAll("\\ ", " ")}/libtclval.so.0`);

const TclString = koffi.struct("TclVal_String", { bytes: "const void *", length: "size_t" });
koffi.struct("TclVal_Error", { code: "int", offset: "size_t", message: "char [128]", errorCode: "char [32]" });

const free = lib.func("void TclVal_Free(const void *result)");
const [mergeList, mergeCommand] = ["TclVal_Merge", "TclVal_MergeCommand"].map((name) =>
  lib.func(`int ${name}(const TclVal_String *values, size_t count, _Out_ TclVal_String *result, _Out_ TclVal_Error *error)`),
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

function encode(text) {
  // Buffer.from would replace a lone surrogate, for which Tcl has three bytes.
  const bytes = (unit) => [0xed, 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f)];
  const parts = text.split(/(\p{Surrogate})/u);
  return Buffer.concat(parts.map((part, index) => Buffer.from(index % 2 ? bytes(part.charCodeAt(0)) : part)));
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

function typeName(value) {
  return value === null ? "null" : typeof value === "object" ? value.constructor?.name : typeof value;
}

/** The items of an iterable, or the keys and values of a Map or a plain object. */
function elementsOf(value) {
  if (typeof value === "object" && value !== null) {
    if (value instanceof Map) return [...value].flat();
    if (Symbol.iterator in value && !(value instanceof String)) return [...value];
    if ([Object.prototype, null].includes(Object.getPrototypeOf(value))) return Object.entries(value).flat();
  }
  throw new TypeError(`cannot make a Tcl list of ${typeName(value)}`);
}

/** Tcl's string for a value that stands inside `depth` lists. */
function textOf(value, depth) {
  if (["string", "number", "bigint"].includes(typeof value)) return String(value);
  if (typeof value === "boolean") return value ? "1" : "0";
  if (value instanceof Uint8Array) return Buffer.from(value).toString("latin1");
  if (depth >= MAX_DEPTH) throw new RangeError(`value is cyclic, or nested more than ${MAX_DEPTH} deep`);
  return join(mergeList, elementsOf(value), depth + 1);
}

function join(func, values, depth) {
  const elements = values.map((value) => encode(textOf(value, depth))).map((bytes) => ({ bytes, length: bytes.length }));
  const result = {};
  call(func, elements, elements.length, result);
  try {
    return decode(result);
  } finally {
    free(result.bytes);
  }
}

/** The Tcl list of the values. Arrays become nested lists, Maps and plain objects dicts, and Buffers byte arrays. */
function merge(values) {
  return join(mergeList, elementsOf(values), 1);
}

/** One line of ASCII for a Tcl 8.6 or 9 script, which calls a command with exactly these words. */
function command(...words) {
  return join(mergeCommand, words, 0);
}

/** The elements of a Tcl list. */
function split(text) {
  const list = encode(text);
  const [elements, count] = [[null], [0]];
  call(splitList, TCLVAL_TCL9, list, list.length, elements, count);
  try {
    return count[0] ? koffi.decode(elements[0], TclString, count[0]).map(decode) : [];
  } finally {
    free(elements[0]);
  }
}

module.exports = { command, merge, split };

if (require.main === module) {
  console.log(command("place_pin", "d[7]", ["clk$1", "my net"]));
  console.log(JSON.stringify(split(String.raw`{a b} {} \0 \ud83d\ude00 é\U1F600`)));
  try {
    split("a {b");
  } catch (error) {
    console.log(`${error.message}, at byte ${error.offset}`);
  }
}
