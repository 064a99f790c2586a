//! Writes results, so that a failure leaves no half-written file.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use tempfile::{Builder, NamedTempFile};

use crate::failure::{Failure, Outcome};

/// A file that is yet to be written.
pub struct File {
    pub name: String,
    pub bytes: Vec<u8>,
}

impl File {
    pub fn new(name: impl Into<String>, bytes: Vec<u8>) -> Self {
        Self { name: name.into(), bytes }
    }

    pub fn json(name: &str, value: &serde_json::Value) -> Self {
        Self::new(name, json(value).into_bytes())
    }
}

/// The names of the files, as a list for a message.
pub fn names(files: &[File]) -> String {
    files.iter().map(|file| file.name.as_str()).collect::<Vec<_>>().join(", ")
}

/// Writes all the files under temporary names, and only then moves them into place.
pub fn write_files(folder: &Path, files: &[File]) -> Outcome {
    fs::create_dir_all(folder).map_err(|cause| cannot_write(folder, cause))?;

    // A temporary file deletes itself when it is dropped, so an early return leaves none behind.
    let mut staged = Vec::new();
    for file in files {
        let path = folder.join(&file.name);
        let temporary = stage(folder, &path, &file.bytes).map_err(|cause| cannot_write(&path, cause))?;
        staged.push((temporary, path));
    }
    for (temporary, path) in staged {
        temporary.persist(&path).map_err(|cause| cannot_write(&path, cause.error))?;
    }
    Ok(())
}

fn cannot_write(path: &Path, cause: io::Error) -> Failure {
    Failure::cannot_be_met(format!("cannot write {}: {cause}", path.display()))
}

/// Writes the bytes that are meant for `path` to a temporary file in the same folder.
fn stage(folder: &Path, path: &Path, bytes: &[u8]) -> io::Result<NamedTempFile> {
    // A folder in the way would otherwise show only once other files had been moved into place.
    if path.is_dir() {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    // The file is created here, because a file that `tempfile` creates can be read only by its owner.
    let mut file = Builder::new().prefix(".questloom").make_in(folder, |path| fs::File::create_new(path))?;
    file.write_all(bytes)?;
    Ok(file)
}

/// Prints to standard output. It is no failure if the reader has seen enough and closed the pipe, as `head` does.
pub fn print(text: &str) -> Outcome {
    match io::stdout().write_all(text.as_bytes()) {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::cannot_be_met(format!("cannot print: {cause}")))
        }
        _ => Ok(()),
    }
}

/// The value as indented JSON, with a line end.
pub fn json(value: &serde_json::Value) -> String {
    format!("{value:#}\n")
}
