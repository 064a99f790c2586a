//! `questloom texts`: prints all that a pack can say, for translators.

use crate::failure::Outcome;
use crate::output;
use crate::packs::Packs;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    packs: Packs,
}

pub fn run(arguments: &Arguments) -> Outcome {
    output::print(&arguments.packs.read()?.gettext_template())
}
