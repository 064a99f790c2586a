//! Writes results, so that a failure leaves no half-written file.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use tempfile::{Builder, NamedTempFile};

use crate::failure::{Failure, Outcome};

/// Writes all the files under temporary names, and only then moves them into place.
pub fn write_files(folder: &Path, files: &[(&str, Vec<u8>)]) -> Outcome {
    let failed =
        |path: &Path, cause: io::Error| Failure::cannot_be_met(format!("cannot write {}: {cause}", path.display()));
    fs::create_dir_all(folder).map_err(|cause| failed(folder, cause))?;
    let mut staged = Vec::new();
    for (name, bytes) in files {
        let path = folder.join(name);
        staged.push((stage(folder, &path, bytes).map_err(|cause| failed(&path, cause))?, path));
    }
    staged
        .into_iter()
        .try_for_each(|(file, path)| file.persist(&path).map(drop).map_err(|cause| failed(&path, cause.error)))
}

fn stage(folder: &Path, path: &Path, bytes: &[u8]) -> io::Result<NamedTempFile> {
    if path.is_dir() {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    // Made here and not by `tempfile`, whose own files only their owner may read.
    let mut file = Builder::new().prefix(".questloom").make_in(folder, |path| fs::File::create_new(path))?;
    file.write_all(bytes)?;
    Ok(file)
}

/// A reader that has seen enough, such as `head`, is no failure.
pub fn print(text: &str) -> Outcome {
    match io::stdout().write_all(text.as_bytes()) {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::cannot_be_met(format!("cannot print: {cause}")))
        }
        _ => Ok(()),
    }
}

pub fn json(value: &serde_json::Value) -> String {
    format!("{value:#}\n")
}
