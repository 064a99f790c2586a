//! The `questloom` tool: designers look at a seed with it, and build scripts bake assets.

mod check;
mod compare;
mod estimate;
mod export;
mod failure;
mod generate;
mod input;
mod measures;
mod models;
mod output;
mod packs;
mod picture;
mod play;
mod progress;
mod realm;
mod request;
mod schema;
mod texts;
mod words;

use std::process::ExitCode;

use clap::{Parser, Subcommand};
use questloom::Context;

const BYTES_PER_MEGABYTE: u64 = 1_000_000;

/// Builds maps, and quests that are proven completable on them.
#[derive(Parser)]
#[command(version, after_help = "Exit status: 2 for bad input, 1 for a request that cannot be met.")]
struct Tool {
    #[command(subcommand)]
    command: Command,
    /// Refuses any step that may need more memory than this, with 0 for no limit; results do not depend on it
    #[arg(long, global = true, value_name = "MB", default_value_t = 0)]
    memory_limit: u64,
}

#[derive(Subcommand)]
enum Command {
    /// People a map; print its offers or have a bot play them, and write map.png, realm.json and tales.json
    Realm(realm::Arguments),
    /// Find the faults in a pack, and how often each of its tales can be cast
    Check(check::Arguments),
    /// Make a map and quests on it; print the quests, and write map.png, map.json and quests.json
    Generate(generate::Arguments),
    /// Write a map as files for engines and editors
    Export(export::Arguments),
    /// Measure the styles of level over many seeds, and draw some of each
    Compare(compare::Arguments),
    /// Play a text adventure: in a realm with --realm, or else on a bare journal
    Play(play::Arguments),
    /// Draw the models of a pack side by side, and write models.png
    Models(models::Arguments),
    /// Print all that a pack can say, as a gettext template
    Texts(texts::Arguments),
    /// Print the JSON Schema of options, packs or graphs
    Schema(schema::Arguments),
}

fn main() -> ExitCode {
    let Tool { command, memory_limit } = Tool::parse();
    let context = Context::default().with_memory_limit(memory_limit.saturating_mul(BYTES_PER_MEGABYTE));
    let outcome = context.within_memory_limit(|| match command {
        Command::Realm(arguments) => realm::run(&arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Generate(arguments) => generate::run(&arguments),
        Command::Export(arguments) => export::run(&arguments),
        Command::Compare(arguments) => compare::run(&arguments),
        Command::Play(arguments) => play::run(&arguments),
        Command::Models(arguments) => models::run(&arguments),
        Command::Texts(arguments) => texts::run(&arguments),
        Command::Schema(arguments) => schema::run(&arguments),
    });
    outcome.map_or_else(failure::Failure::report, |()| ExitCode::SUCCESS)
}
