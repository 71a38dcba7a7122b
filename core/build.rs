//! Makes the tables of Unicode and of the code pages, so that the crates they come from are not linked.

#[path = "build/code_pages.rs"]
mod code_pages;
#[path = "build/unicode_table.rs"]
mod unicode_table;

use std::path::PathBuf;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    fs::write(out_dir.join("code_pages.rs"), code_pages::source())?;
    fs::write(out_dir.join("unicode_table.rs"), unicode_table::source())
}
