//! Prepares the C library. It writes only in `OUT_DIR`.

#[cfg(feature = "_exports")]
#[path = "build/c_library.rs"]
mod c_library;
#[cfg(feature = "_exports")]
#[path = "build/stub_tables.rs"]
mod stub_tables;

fn main() -> std::io::Result<()> {
    // With no file named, Cargo would run this again after any change to the package.
    #[cfg(not(feature = "_exports"))]
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "_exports")]
    c_library::prepare()?;
    Ok(())
}
