//! The order of the layers, as docs/architecture.md has it.

use std::fs;
use std::path::{Path, PathBuf};

/// Each may use only those before it. The compiler keeps the crate in `core/` from using the rest.
const LAYERS: [&str; 11] = [
    "core/src/room.rs",
    "core/src/scan",
    "core/src/syntax",
    "src/abi",
    "src/runtime",
    "src/value",
    "src/interp",
    "src/hosted",
    "src/hosting",
    "src/export",
    "src/capi",
];

/// What is not for Linux alone asks the system only through this folder.
const SYSTEM: &str = "src/runtime/sys";
const FOR_LINUX_ALONE: [&str; 3] = ["src/runtime/host", "src/hosted", "src/hosting"];
/// The names from the crate `libc` that standard C has, and so every system.
const STANDARD_C: [&str; 18] = [
    "SIGABRT", "SIGILL", "calloc", "free", "malloc", "memchr", "memcmp", "memcpy", "raise",
    "realloc", "strchr", "strrchr", "strcmp", "strerror", "strlen", "strncmp", "strnlen", "strstr",
];

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn name_of(layer: &str) -> &str {
    layer.rsplit('/').next().unwrap().trim_end_matches(".rs")
}

/// Each Rust file at or below `path`, with its code but not its comments.
fn sources(path: &Path) -> Vec<(PathBuf, String)> {
    if let Ok(entries) = root().join(path).read_dir() {
        return entries.flat_map(|entry| sources(&path.join(entry.unwrap().file_name()))).collect();
    }
    if path.extension().is_none_or(|it| it != "rs") {
        return Vec::new();
    }
    let text = fs::read_to_string(root().join(path)).unwrap();
    let code: Vec<_> = text.lines().map(|line| line.split("//").next().unwrap()).collect();
    vec![(path.into(), code.join("\n"))]
}

/// The name after each `prefix`, or the first of each path in the braces after it.
fn names_after<'a>(prefix: &'a str, code: &'a str) -> impl Iterator<Item = &'a str> {
    code.split(prefix).skip(1).flat_map(|rest| {
        let (mut starts, mut depth) = (vec![0], 0);
        for (at, byte) in rest.bytes().enumerate() {
            depth += i32::from(byte == b'{') - i32::from(byte == b'}');
            match (byte, depth) {
                (_, ..=0) => break,
                (b'{' | b',', 1) => starts.push(at + 1),
                _ => {}
            }
        }
        let is_in_name = |char: char| char.is_alphanumeric() || char == '_';
        let name_at = move |at: usize| rest[at..].trim_start().split(|it| !is_in_name(it)).next();
        starts.into_iter().filter_map(name_at).filter(|name| !name.is_empty())
    })
}

#[test]
fn a_layer_uses_only_those_before_it() {
    for (at, layer) in LAYERS.iter().enumerate() {
        for (file, code) in sources(Path::new(layer)) {
            for name in names_after("crate::", &code) {
                let is_later = LAYERS[at + 1..].iter().any(|later| name_of(later) == name);
                assert!(!is_later, "{} uses {name}", file.display());
            }
        }
    }
}

#[test]
fn every_folder_is_a_layer() {
    for (file, _) in ["src", "core/src"].into_iter().flat_map(|top| sources(Path::new(top))) {
        let is_known = ["src/lib.rs", "src/testing.rs", "src/guard_pages.rs"]
            .iter()
            .any(|it| file.ends_with(it));
        assert!(is_known || LAYERS.iter().any(|it| file.starts_with(it)), "{}", file.display());
    }
}

#[test]
fn only_one_folder_asks_the_system() {
    for (file, code) in sources(Path::new("src")) {
        if !file.starts_with(SYSTEM) && !FOR_LINUX_ALONE.iter().any(|it| file.starts_with(it)) {
            assert!(!code.contains("std::os::"), "{} uses std::os", file.display());
            for name in names_after("libc::", &code) {
                assert!(STANDARD_C.contains(&name), "{} uses libc::{name}", file.display());
            }
        }
    }
}
