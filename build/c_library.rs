//! What Cargo does not do by itself for a C library.

use std::path::Path;
use std::{env, io};

const IS_TCL9: bool = cfg!(feature = "tcl9");
const NAME: &str = if IS_TCL9 { "tclval9" } else { "tclval" };
/// The way from the package to the folder that holds `src/`.
const ROOT: &str = if matches!(env!("CARGO_PKG_NAME").as_bytes(), b"tclval9") { ".." } else { "." };
const C_SOURCES: [&str; 2] = ["src/capi/variadic.c", "build/needs_libm.c"];

pub fn prepare() -> io::Result<()> {
    if IS_TCL9 {
        println!("cargo::rustc-cfg=tcl9");
    }
    if can_host() && !cfg!(feature = "standalone") {
        println!("cargo::rustc-cfg=hosting");
        link_unwinder_statically()?;
    }
    compile_c();
    match &*target("OS") {
        "linux" => set_elf_link_arguments(),
        "macos" => link_with(&format!("-Wl,-install_name,@rpath/lib{NAME}.dylib")),
        _ => {}
    }
    let names = Path::new(ROOT).join("src/runtime/stub_table");
    crate::stub_tables::write(&names, if IS_TCL9 { "tcl9" } else { "tcl86" }, &target("OS"))
}

/// Working inside a real Tcl rests on glibc's loader, and on code for each processor.
fn can_host() -> bool {
    target("OS") == "linux"
        && target("ENV") == "gnu"
        && matches!(&*target("ARCH"), "x86_64" | "aarch64")
}

fn target(property: &str) -> String {
    env::var(format!("CARGO_CFG_TARGET_{property}")).unwrap_or_default()
}

fn compile_c() {
    let sources = C_SOURCES.map(|source| Path::new(ROOT).join(source));
    for source in &sources {
        println!("cargo::rerun-if-changed={}", source.display());
    }
    // A newer compiler's new warning must not stop a user's build. `make lint` has -Werror.
    let mut build = cc::Build::new();
    if target("FAMILY") == "unix" {
        build.flag("-fvisibility=hidden");
    }
    build.files(sources).extra_warnings(true).compile(&format!("{NAME}_c"));
}

/// Not `rustc-link-arg-cdylib`, which Cargo hands on to the crates that depend on this one.
fn link_with(argument: &str) {
    println!("cargo::rustc-link-arg={argument}");
}

fn set_elf_link_arguments() {
    link_with(&format!("-Wl,-soname,lib{NAME}.so.0"));
    // A preload reaches processes that have no Tcl, so no Tcl symbol may be left undefined.
    // A sanitizer's symbols have to be, since its runtime is part of the program.
    if env::var_os("CARGO_CFG_SANITIZE").is_none() {
        link_with("-Wl,-z,defs");
    }
    // Threads call back into the library when they end, so it must not be unloaded.
    link_with("-Wl,-z,nodelete");
    // Its calls to its own exports must not go to another Tcl, or to the library for the other ABI.
    link_with("-Wl,-Bsymbolic");
    link_with("-Wl,-u,tclval_needs_libm");
}

/// Rust asks for libgcc_s. In a preloaded library that would load the system's ahead of a newer one that
/// a tool brings. So the linker is shown a script by that name, which leads to the static library.
fn link_unwinder_statically() -> io::Result<()> {
    // Not `OUT_DIR` itself, which the crates that depend on this one search too.
    let folder = Path::new(&env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR")).join("unwinder");
    std::fs::create_dir_all(&folder)?;
    std::fs::write(folder.join("libgcc_s.so"), "INPUT(-lgcc_eh -lgcc)\n")?;
    println!("cargo::rustc-link-arg=-L{}", folder.display());
    Ok(())
}
