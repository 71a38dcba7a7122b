//! What Cargo does not do by itself for a C library.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

const SONAME: &str = "libtclval.so.0";
const SHIMS: &str = "src/capi/variadic.c";
const PKG_CONFIG_TEMPLATE: &str = "pkgconfig/tclval.pc.in";

pub fn prepare() -> io::Result<()> {
    println!("cargo::rerun-if-changed={SHIMS}");
    println!("cargo::rerun-if-changed={PKG_CONFIG_TEMPLATE}");
    cc::Build::new()
        .file(SHIMS)
        .flag("-fvisibility=hidden")
        .extra_warnings(true)
        .warnings_into_errors(true)
        .compile("tclval_variadic");

    // Cargo would hand the rest on to the shared library of a crate that depends on this one.
    if option_env!("CARGO_PRIMARY_PACKAGE").is_none() {
        return Ok(());
    }
    println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,{SONAME}");
    // A preload reaches processes that have no Tcl, so no Tcl symbol may be left undefined.
    println!("cargo::rustc-cdylib-link-arg=-Wl,-z,defs");
    // Threads call back into the library when they end, so it must not be unloaded.
    println!("cargo::rustc-cdylib-link-arg=-Wl,-z,nodelete");
    // Some extensions, such as tdom, count on libtcl to have loaded the maths library.
    println!("cargo::rustc-cdylib-link-arg=-Wl,--push-state,--no-as-needed,-lm,--pop-state");

    // Cargo names only OUT_DIR, which is <profile>/build/<package>/out.
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    let profile_dir = out_dir.ancestors().nth(3).expect("OUT_DIR is three levels deep");
    pack_relocations();
    redirect_rust_panics(&out_dir)?;
    link_soname(profile_dir)?;
    write_pkg_config(profile_dir)
}

/// Sends Rust's own panics and failed allocations to `Tcl_Panic`, as a program that has set a
/// panic procedure expects. The standard handlers then drop out of the shared library, and with
/// them a backtrace printer that is a third of its size.
///
/// Their names hold a hash that depends on the compiler, so the compiler is asked for it. If it
/// answers in a way that is not foreseen, the standard handlers stay.
fn redirect_rust_panics(out_dir: &Path) -> io::Result<()> {
    const HANDLER: &str = "17rust_begin_unwind";
    let probe = out_dir.join("probe.rs");
    fs::write(
        &probe,
        "#![no_std] #[panic_handler] fn f(_: &core::panic::PanicInfo) -> ! { loop {} }",
    )?;
    let code = Command::new(env::var_os("RUSTC").expect("Cargo sets RUSTC"))
        .args(["--crate-type=lib", "--emit=llvm-ir=-"])
        .arg(&probe)
        .current_dir(out_dir)
        .output()?;
    let code = String::from_utf8_lossy(&code.stdout);
    let Some(prefix) = code.split(['@', '(']).find_map(|name| name.strip_suffix(HANDLER)) else {
        return Ok(());
    };
    for (theirs, ours) in
        [(HANDLER, "rust_panic"), ("26___rust_alloc_error_handler", "rust_out_of_memory")]
    {
        let name = [prefix, theirs].concat();
        println!(
            "cargo::rustc-cdylib-link-arg=-Wl,--wrap={name},--defsym=__wrap_{name}=tclval_{ours}"
        );
    }
    Ok(())
}

/// Saves 40 KB and some start-up time, where the loader that the library is built for can unpack them.
fn pack_relocations() {
    let is_native = env::var_os("HOST") == env::var_os("TARGET");
    let answer =
        Command::new("getconf").arg("GNU_LIBC_VERSION").output().map(|output| output.stdout);
    let answer = String::from_utf8(answer.unwrap_or_default()).unwrap_or_default();
    let minor = answer.trim().strip_prefix("glibc 2.").and_then(|minor| minor.parse::<u32>().ok());
    if is_native && minor >= Some(36) {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-z,pack-relative-relocs");
    }
}

/// Lets programs run against the build tree: the loader asks for the library by its SONAME.
fn link_soname(profile_dir: &Path) -> io::Result<()> {
    match std::os::unix::fs::symlink("libtclval.so", profile_dir.join(SONAME)) {
        Err(error) if error.kind() == io::ErrorKind::AlreadyExists => Ok(()),
        result => result,
    }
}

fn write_pkg_config(profile_dir: &Path) -> io::Result<()> {
    let text = fs::read_to_string(PKG_CONFIG_TEMPLATE)?
        .replace("@PREFIX@", &env::current_dir()?.to_string_lossy())
        .replace("@LIBDIR@", &profile_dir.to_string_lossy())
        .replace("@INCLUDEDIR@", "${prefix}/include")
        .replace("@VERSION@", env!("CARGO_PKG_VERSION"));
    fs::write(profile_dir.join("tclval.pc"), text)
}
