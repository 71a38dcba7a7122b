//! Compiles the C sources, names the shared library and writes the pkg-config file.

#[cfg(feature = "capi")]
#[path = "build/c_library.rs"]
mod c_library;

fn main() -> std::io::Result<()> {
    // With no file named, Cargo would run this again after any change to the package.
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "capi")]
    c_library::prepare()?;
    Ok(())
}
