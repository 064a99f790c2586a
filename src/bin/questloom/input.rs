//! Reads the files that the user names, and prints the notes on them.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use questloom::FileKind;

use crate::failure::{Failure, Outcome};

/// A file is read in steps, and held to its limits after each. This many bytes make the first step.
const FIRST_STEP: u64 = 1 << 20;

/// Each step makes what has been read this many times as long, so that the checks add little to the time.
const GROWTH: u64 = 4;

/// The longest step, which bounds how far past a limit a pipe is read.
const LONGEST_STEP: u64 = 128 << 20;

/// Reads a file, but stops as soon as it proves to be past a limit.
pub fn read(path: &Path, kind: FileKind) -> Outcome<Vec<u8>> {
    let unreadable = |cause: io::Error| Failure::bad_input(format!("cannot read {}: {cause}", path.display()));
    let mut file = File::open(path).map_err(unreadable)?;
    // A pipe has no size.
    let metadata = file.metadata().map_err(unreadable)?;
    let size = metadata.is_file().then_some(metadata.len());

    let mut bytes = Vec::new();
    loop {
        // Near the end, one step takes all the rest. It asks for a byte more, and so sees the end.
        let length = bytes.len() as u64;
        let mut step = (length * (GROWTH - 1)).clamp(FIRST_STEP, LONGEST_STEP);
        if let Some(rest) = size.and_then(|size| size.checked_sub(length))
            && rest < GROWTH * step
        {
            step = rest + 1;
        }

        bytes.try_reserve_exact(step as usize).map_err(|_| unreadable(io::ErrorKind::OutOfMemory.into()))?;
        let taken = file.by_ref().take(step).read_to_end(&mut bytes).map_err(unreadable)?;
        if (taken as u64) < step {
            return Ok(bytes);
        }
        kind.check_start(&bytes, size).map_err(|cause| Failure::from(cause).within(path.display()))?;
    }
}

/// Reads a file and hands its bytes to `reader`. Any failure names the file.
pub fn parse<T>(path: &Path, kind: FileKind, reader: impl FnOnce(Vec<u8>) -> questloom::Result<T>) -> Outcome<T> {
    let bytes = read(path, kind)?;
    reader(bytes).map_err(|cause| Failure::from(cause).within(path.display()))
}

pub fn print_notes(path: &Path, notes: &[String]) {
    for note in notes {
        eprintln!("note: {}: {note}", path.display());
    }
}
