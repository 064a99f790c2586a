//! `questloom play`: a text adventure that is nothing but a prompt, and a journal or a realm.

// `commands` and `scene` play a journal, and `adventure` and `surroundings` a realm.
mod adventure;
mod commands;
mod scene;
mod surroundings;

use std::io::{self, BufRead, IsTerminal, Write};
use std::path::{Path, PathBuf};

use questloom::Journal;

use crate::failure::{Failure, Outcome};
use crate::input::parse;
use crate::request::{CastFlags, Request};
use crate::{output, words};
use adventure::Adventure;
use commands::Game;

#[derive(clap::Args)]
#[command(mut_arg("kind", |kind| kind.default_value_if("realm", "true", "world")))]
pub struct Arguments {
    #[command(flatten)]
    request: Request,
    #[command(flatten)]
    cast_flags: CastFlags,
    /// A saved journal to go on with; it holds its own map, pack and cast
    #[arg(long, value_name = "FILE", conflicts_with_all = ["kind", "input", "map", "seed", "pack", "cast"])]
    journal: Option<PathBuf>,
    /// Play in a realm, with people to meet and ground to walk; the kind of map is then `world` by default
    #[arg(long, conflicts_with_all = ["map", "cast", "journal"])]
    realm: bool,
    /// A saved realm to go on with; it holds its own map, options and pack
    #[arg(long, value_name = "FILE", requires = "realm")]
    #[arg(conflicts_with_all = ["kind", "input", "seed", "random_seed", "options", "set", "pack"])]
    load: Option<PathBuf>,
    /// Start beside the giver of this tale
    #[arg(long, value_name = "ID", requires = "realm")]
    tale: Option<String>,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let setup = arguments.request.read()?;
    if arguments.realm {
        let realm = match &arguments.load {
            Some(path) => adventure::load(path, &setup.context)?,
            None => setup.realm(&setup.realm_options()?)?,
        };
        let mut adventure = Adventure::new(realm, setup.context);
        if let Some(tale) = &arguments.tale {
            adventure.start_with(tale)?;
        }
        say(&(adventure.run("look")? + "Type a number to go there, or `help`.\n"))?;
        return read_commands(&mut |line| adventure.run(line));
    }

    setup.refuse_realm_options()?;
    let journal = match &arguments.journal {
        Some(path) => parse(path, questloom::FileKind::Save, |bytes| Journal::load(&bytes))?,
        None => arguments.cast_flags.journal(&*setup.map()?, &setup)?,
    };
    let mut game = Game::new(journal, setup.recipe);
    say(&(game.run("look")? + "Type `ask` for work, or `help`.\n"))?;
    read_commands(&mut |line| game.run(line))
}

/// Hands commands to `run` until the input ends. At a terminal, a command that fails only prints its message. In a script
/// it ends the run, so that a writer can test a pack.
fn read_commands(run: &mut dyn FnMut(&str) -> Outcome<String>) -> Outcome {
    let is_typed = io::stdin().is_terminal();
    let mut lines = (1..).zip(io::stdin().lock().split(b'\n'));
    loop {
        // Read a line. It is read as bytes, since a script may have a byte-order mark or may not be UTF-8.
        output::print("\n> ")?;
        _ = io::stdout().flush();
        let Some((number, line)) = lines.next() else { return output::print("\n") };
        let line = line.map_err(|cause| Failure::bad_input(format!("cannot read a command: {cause}")))?;
        let line = String::from_utf8_lossy(&line);
        let line = line.trim_start_matches('\u{feff}').trim();

        // A script's commands are echoed, so that its output reads like a session at the terminal.
        if !is_typed {
            say(&format!("{line}\n"))?;
        }
        if ["quit", "exit"].iter().any(|word| line.eq_ignore_ascii_case(word)) {
            return Ok(());
        }
        match run(line) {
            Ok(text) => say(&text)?,
            Err(failure) if is_typed => say(&format!("{}\n", failure.message()))?,
            Err(failure) => return Err(failure.within(format!("line {number}"))),
        }
    }
}

/// Writes a save, and returns what to tell the player.
fn save(path: &Path, bytes: Vec<u8>) -> Outcome<String> {
    let name = path.file_name().and_then(|name| name.to_str());
    let name = name.ok_or_else(|| Failure::bad_input("name a file, as in: save game.qlsave"))?;
    // The parent of a bare name is an empty path, which the dot turns into the current folder.
    let folder = Path::new(".").join(path.parent().unwrap_or(path));
    output::write_files(&folder, &[output::File::new(name, bytes)])?;
    Ok("Saved.\n".to_owned())
}

/// Prints text with no control characters but its line ends.
fn say(text: &str) -> Outcome {
    output::print(&text.lines().map(|line| words::plain(line) + "\n").collect::<String>())
}
