//! Reads content packs from files and folders, and finds the line that a message about a pack is about.

use std::path::{Path, PathBuf};

use questloom::{FileKind, Pack};

use crate::failure::{Failure, Outcome};
use crate::input::{self, parse, print_notes};

/// A pack's folders are searched this deep, which also ends a loop of links.
const MAX_DEPTH: usize = 8;

// The content packs, in the order in which they are laid over each other.
#[derive(clap::Args)]
pub struct Packs {
    /// A content pack to lay over the built-in one, as a file or a folder of JSON files; may be repeated
    #[arg(long, value_name = "FILE")]
    pack: Vec<PathBuf>,
}

impl Packs {
    /// The built-in pack, with each `--pack` laid over it in turn.
    pub fn read(&self) -> Outcome<Pack> {
        let mut pack = Pack::default();
        for path in &self.pack {
            if path.is_dir() {
                pack = PackFiles::read(std::slice::from_ref(path))?.lay_over(&pack)?;
            } else {
                pack = parse(path, FileKind::Pack, |bytes| pack.extend(bytes))?;
                print_notes(path, pack.notes());
            }
        }
        Ok(pack)
    }
}

/// The files that make up one pack, each with its name.
pub struct PackFiles(Vec<(String, Vec<u8>)>);

impl PackFiles {
    /// Reads these files, and every JSON file in and below these folders.
    pub fn read(paths: &[PathBuf]) -> Outcome<Self> {
        let mut files = Vec::new();
        for path in paths {
            let found = if path.is_dir() { json_files_in(path, MAX_DEPTH)? } else { vec![path.clone()] };
            if found.is_empty() {
                return Err(Failure::bad_input(format!("{}: the folder has no .json file", path.display())));
            }
            for path in found {
                files.push((path.display().to_string(), input::read(&path, FileKind::Pack)?));
            }
        }
        Ok(Self(files))
    }

    pub fn lay_over(&self, pack: &Pack) -> Outcome<Pack> {
        let located = |cause: questloom::Error| {
            let lines: Vec<String> = cause.to_string().lines().map(|line| self.located(line)).collect();
            Failure::from(cause).reworded(lines.join("\nerror: "))
        };
        let pack = pack.extend_all(&self.0).map_err(located)?;
        pack.notes().iter().for_each(|note| eprintln!("note: {note}"));
        Ok(pack)
    }

    /// Whether one of the files has this entry of a table.
    pub fn has(&self, table: &str, id: &str) -> bool {
        self.0.iter().any(|(_, bytes)| line_of(bytes, &[table, id], None).is_some())
    }

    /// A message that opens with a path, as `pack.tales.lost_ring.stages.find: ...`, with `file:line:` before it.
    pub fn located(&self, message: &str) -> String {
        let named = self.0.iter().find_map(|file| Some((file, message.strip_prefix(&file.0)?.strip_prefix(": ")?)));
        let (files, rest) = named.map_or((&self.0[..], message), |(file, rest)| (std::slice::from_ref(file), rest));
        let Some((path, cause)) = rest.strip_prefix("pack.").and_then(|rest| rest.split_once(": ")) else {
            return message.to_owned();
        };
        let keys: Vec<&str> = path.split(['.', '[', ']']).filter(|key| !key.is_empty()).collect();
        let quoted = cause.split('"').nth(1);
        let place = files.iter().find_map(|(name, bytes)| Some((name, line_of(bytes, &keys, quoted)?)));
        place.map_or_else(|| message.to_owned(), |(name, line)| format!("{name}:{line}: {rest}"))
    }
}

/// In order of their paths. Hidden files and folders are left out.
fn json_files_in(folder: &Path, depth: usize) -> Outcome<Vec<PathBuf>> {
    let unreadable = |cause| Failure::bad_input(format!("cannot read {}: {cause}", folder.display()));
    let mut files = Vec::new();
    for entry in folder.read_dir().map_err(unreadable)? {
        let entry = entry.map_err(unreadable)?;
        let path = entry.path();
        if entry.file_name().to_string_lossy().starts_with('.') {
            continue;
        } else if path.is_dir() && depth == 0 {
            return Err(Failure::bad_input(format!("{}: lies over {MAX_DEPTH} folders deep", path.display())));
        } else if path.is_dir() {
            files.extend(json_files_in(&path, depth - 1)?);
        } else if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json")) {
            files.push(path);
        }
    }
    files.sort_unstable();
    Ok(files)
}

/// The line of a file that some keys lead to, unless it lacks the first two: the table and the entry. Each key is looked
/// for after the one before, as a key or as the value of an `id`. The words that a message quotes narrow that down.
fn line_of(bytes: &[u8], keys: &[&str], quoted: Option<&str>) -> Option<usize> {
    let text = String::from_utf8_lossy(bytes).to_lowercase();
    let mut start = 0;
    for (depth, key) in keys.iter().enumerate() {
        let key = format!("\"{}\"", key.to_lowercase());
        let is_key = |&at: &usize| text[at + key.len()..].trim_start().starts_with(':');
        let is_id = |&at: &usize| text[..at].trim_end().trim_end_matches(':').trim_end().ends_with("\"id\"");
        let mut places = text[start..].match_indices(&key).map(|(at, _)| start + at);
        match places.find(|at| is_key(at) || depth >= 2 && is_id(at)) {
            Some(at) => start = at,
            None if depth < 2 => return None,
            None => {}
        }
    }
    start += quoted.and_then(|words| text[start..].find(&words.to_lowercase())).unwrap_or(0);
    Some(1 + text[..start].matches('\n').count())
}
