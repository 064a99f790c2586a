//! `questloom models`: draws a contact sheet of a pack's models.

use std::path::PathBuf;

use crate::failure::{Failure, Outcome};
use crate::output::{self, File};
use crate::packs::Packs;
use crate::picture::models::{self, Layout};

/// The most pixels in a sheet, which then takes 256 MB.
const MAX_PIXELS: usize = 64 << 20;

#[derive(clap::Args)]
pub struct Arguments {
    /// The models to draw, or all if none is named. An id may start or end with *
    ids: Vec<String>,
    #[command(flatten)]
    packs: Packs,
    /// The side of each picture, in pixels
    #[arg(long, default_value_t = 300, value_parser = clap::value_parser!(u16).range(100..=1500))]
    size: u16,
    /// Degrees to walk round each model from its front
    #[arg(long, default_value_t = 30, allow_negative_numbers = true)]
    turn: i16,
    /// The folder to write models.png into
    #[arg(long, value_name = "DIR", default_value = ".")]
    out: PathBuf,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let pack = arguments.packs.read()?;
    let all = pack.model_ids()?;
    let everything = ["*".to_owned()];
    let mut chosen = Vec::new();
    for pattern in if arguments.ids.is_empty() { &everything[..] } else { &arguments.ids } {
        let mut ids: Vec<&str> = all.iter().map(|id| &**id).filter(|id| matches(pattern, id)).collect();
        // The pack then says what is wrong with the id.
        if ids.is_empty() {
            ids.push(pattern);
        }
        for id in ids {
            chosen.push((id, pack.model(id).map_err(Failure::bad_input)?));
        }
    }

    let size = usize::from(arguments.size);
    let most = MAX_PIXELS / (size * size);
    if chosen.len() > most {
        let count = chosen.len();
        return Err(Failure::cannot_be_met(format!("{count} models do not fit on a sheet; at this --size, {most} do")));
    }
    let sheet = models::draw(&chosen, Layout { size, turn: arguments.turn.into() })?;
    output::write_files(&arguments.out, &[File::new("models.png", sheet)])?;
    output::print(&format!("Wrote {}\n", arguments.out.join("models.png").display()))
}

fn matches(pattern: &str, id: &str) -> bool {
    match (pattern.strip_suffix('*'), pattern.strip_prefix('*')) {
        (Some(start), _) => id.starts_with(start),
        (_, Some(end)) => id.ends_with(end),
        _ => id == pattern,
    }
}
