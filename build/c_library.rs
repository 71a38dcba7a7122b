//! What Cargo does not do by itself for a C library.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

const NAME: &str = env!("CARGO_PKG_NAME");
const SONAME: &str = concat!("lib", env!("CARGO_PKG_NAME"), ".so.0");
const IS_TCL9: bool = matches!(NAME.as_bytes(), b"tclval9");
/// The way from the package to the folder that holds `src/` and `include/`.
const ROOT: &str = if IS_TCL9 { ".." } else { "." };
const C_SOURCES: [&str; 2] = ["src/capi/variadic.c", "build/needs_libm.c"];

pub fn prepare() -> io::Result<()> {
    if IS_TCL9 {
        println!("cargo::rustc-cfg=tcl9");
    }
    compile_c();
    set_link_arguments();
    // A crate that only depends on this one gets no shared library.
    if option_env!("CARGO_PRIMARY_PACKAGE").is_some() {
        let folder = library_folder();
        link_soname(&folder)?;
        write_pkg_config(&folder)?;
    }
    Ok(())
}

fn compile_c() {
    let sources = C_SOURCES.map(|source| Path::new(ROOT).join(source));
    for source in &sources {
        println!("cargo::rerun-if-changed={}", source.display());
    }
    // A newer compiler's new warning must not stop a user's build. `make lint` has -Werror.
    cc::Build::new()
        .files(sources)
        .flag("-fvisibility=hidden")
        .extra_warnings(true)
        .compile(&format!("{NAME}_c"));
}

fn set_link_arguments() {
    // Not `rustc-link-arg-cdylib`, which Cargo hands on to the crates that depend on this one.
    let link_with = |argument: &str| println!("cargo::rustc-link-arg={argument}");
    link_with(&format!("-Wl,-soname,{SONAME}"));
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

/// Where Cargo will put the libraries.
///
/// OUT_DIR is `BUILD/[TARGET/]PROFILE/build/PACKAGE/out`, but `build.build-dir` can set BUILD apart
/// from the target directory. Cargo names that only in the library path, as `FOLDER/PROFILE`.
fn library_folder() -> PathBuf {
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    let built_in = out_dir.ancestors().nth(3).expect("OUT_DIR is three levels deep");
    let profile = built_in.file_name().expect("a profile has a name");
    let library_path = env::var_os("LD_LIBRARY_PATH").unwrap_or_default();
    let for_host = env::split_paths(&library_path).next().filter(|first| first.ends_with(profile));
    // `cargo check` names none.
    let Some(for_host) = for_host else { return built_in.to_owned() };

    let target = Path::new(&env::var_os("TARGET").expect("Cargo sets TARGET")).join(profile);
    if built_in.ends_with(&target) { for_host.with_file_name(target) } else { for_host }
}

/// Lets programs run against the build tree: the loader asks for the library by its SONAME.
fn link_soname(folder: &Path) -> io::Result<()> {
    match std::os::unix::fs::symlink(format!("lib{NAME}.so"), folder.join(SONAME)) {
        Err(error) if error.kind() == io::ErrorKind::AlreadyExists => Ok(()),
        result => result,
    }
}

fn write_pkg_config(folder: &Path) -> io::Result<()> {
    let escaped = |path: &Path| path.to_string_lossy().replace(' ', "\\ ");
    let (tcl_version, tcl_h_folder) = if IS_TCL9 { ("9.0", "tcl9") } else { ("8.6", "") };
    let text = include_str!("../pkgconfig/tclval.pc.in")
        .replace("@NAME@", NAME)
        .replace("@TCL_VERSION@", tcl_version)
        .replace("@TCL_H_FOLDER@", tcl_h_folder)
        .replace("@PREFIX@", &escaped(&fs::canonicalize(ROOT)?))
        .replace("@LIBDIR@", &escaped(folder))
        .replace("@INCLUDEDIR@", "${prefix}/include")
        .replace("@VERSION@", env!("CARGO_PKG_VERSION"));
    let path = folder.join(format!("{NAME}.pc"));
    fs::write(&path, text)?;
    // The folder may be deleted while the build directory stays. With an old date, the file makes
    // this script run again then, and only then.
    println!("cargo::rerun-if-changed={}", path.display());
    fs::File::open(path)?.set_modified(fs::metadata(env::current_exe()?)?.modified()?)
}
