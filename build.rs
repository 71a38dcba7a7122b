//! Makes the Unicode table, compiles the C sources, names the shared library and writes the
//! pkg-config file.

#[cfg(feature = "capi")]
#[path = "build/c_library.rs"]
mod c_library;
#[path = "build/unicode_table.rs"]
mod unicode_table;

fn main() -> std::io::Result<()> {
    // With no file named, Cargo would run this again after any change to the package.
    #[cfg(not(feature = "capi"))]
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "capi")]
    c_library::prepare()?;
    unicode_table::write()
}
