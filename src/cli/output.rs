//! Writes results: whole, or not at all.

use crate::scratch::Scratch;
use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::os::unix::fs::{MetadataExt, OpenOptionsExt};
use std::path::Path;

pub(super) fn is_same_file(one: &Path, other: &Path) -> bool {
    let identity = |path: &Path| {
        fs::metadata(path).ok().filter(|it| it.is_file() && path != Path::new("-")).map(|it| (it.dev(), it.ino()))
    };
    identity(one).is_some_and(|it| Some(it) == identity(other))
}

pub(super) fn print(bytes: &[u8]) -> Result<(), String> {
    let mut stdout = io::stdout();
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        // A reader that has seen enough, such as `head`, is no error.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write to standard output: {error}"))
        }
        _ => Ok(()),
    }
}

/// `-` is standard output.
pub(super) fn write(path: &Path, bytes: &[u8], is_executable: bool) -> Result<(), String> {
    if path == Path::new("-") {
        return print(bytes);
    }
    replace(path, bytes, is_executable)
        .map_err(|error| format!("cannot write {}: {}", path.display(), without_path(&error)))
}

fn replace(path: &Path, bytes: &[u8], is_executable: bool) -> io::Result<()> {
    // A device or a pipe, such as /dev/null, must stay what it is.
    if fs::metadata(path).is_ok_and(|existing| !existing.is_file()) {
        return fs::write(path, bytes);
    }
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let scratch = Scratch::within(path.parent().unwrap_or(&path))?;
    let draft = scratch.path().join("output");
    OpenOptions::new()
        .write(true)
        .create_new(true)
        .mode(if is_executable { 0o777 } else { 0o666 })
        .open(&draft)?
        .write_all(bytes)?;
    fs::rename(draft, path)
}

/// The temporary folder's name would only confuse.
fn without_path(error: &io::Error) -> String {
    error.to_string().split(" at path ").next().unwrap_or_default().to_owned()
}
