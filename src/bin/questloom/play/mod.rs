//! `questloom play`: a text adventure that is nothing but a journal and a prompt.

mod commands;
mod scene;

use std::io::{self, BufRead, IsTerminal, Write};
use std::path::PathBuf;

use questloom::Journal;

use crate::failure::{Failure, Outcome};
use crate::input::parse;
use crate::request::{CastFlags, Request};
use crate::{output, words};
use commands::Game;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    request: Request,
    #[command(flatten)]
    cast_flags: CastFlags,
    /// A saved journal to go on with; it holds its own map, pack and cast
    #[arg(long, value_name = "FILE", conflicts_with_all = ["kind", "input", "map", "seed", "pack", "cast"])]
    journal: Option<PathBuf>,
}

/// Reads commands until the input ends. At a terminal, a command that fails only prints its message. In a script it
/// ends the run, so that a writer can test a pack.
pub fn run(arguments: &Arguments) -> Outcome {
    let setup = arguments.request.read()?;
    let journal = match &arguments.journal {
        Some(path) => parse(path, questloom::FileKind::Save, |bytes| Journal::load(&bytes))?,
        None => arguments.cast_flags.journal(&*setup.map()?, &setup)?,
    };
    let mut game = Game::new(journal, setup.recipe);
    let is_typed = io::stdin().is_terminal();
    say(&(game.run("look")? + "Type `ask` for work, or `help`.\n"))?;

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
        match game.run(line) {
            Ok(text) => say(&text)?,
            Err(failure) if is_typed => say(&format!("{}\n", failure.message()))?,
            Err(failure) => return Err(failure.within(format!("line {number}"))),
        }
    }
}

/// Prints text with no control characters but its line ends.
fn say(text: &str) -> Outcome {
    output::print(&text.lines().map(|line| words::plain(line) + "\n").collect::<String>())
}
