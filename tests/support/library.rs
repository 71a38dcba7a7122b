//! The library as users get it: from `cargo build --release`.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::time::Duration;

use super::{Run, command, project_path};

const BUILD_TIMEOUT: Duration = Duration::from_secs(900);

/// The folder of the release build, which the first call brings up to date.
pub fn library_dir() -> &'static Path {
    static BUILT: OnceLock<Result<PathBuf, String>> = OnceLock::new();
    BUILT.get_or_init(build).as_ref().unwrap_or_else(|failure| panic!("{failure}"))
}

pub fn shared_library() -> PathBuf {
    library_dir().join("libtclval.so")
}

pub fn static_library() -> PathBuf {
    library_dir().join("libtclval.a")
}

fn build() -> Result<PathBuf, String> {
    let target_dir = Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap();
    let finished = command(env!("CARGO"))
        .args(["build", "--release", "--lib", "--target-dir"])
        .arg(target_dir)
        .current_dir(project_path(""))
        .run_within(BUILD_TIMEOUT);
    if finished.status.success() { Ok(target_dir.join("release")) } else { Err(finished.report()) }
}
