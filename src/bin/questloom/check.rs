//! `questloom check`: tells a writer what is wrong with a pack, and how often each of its tales can be cast.

use std::collections::BTreeMap;
use std::path::PathBuf;

use questloom::map::MapKind;
use questloom::{ErrorKind, Seed, TaleReport};

use crate::failure::{Failure, Outcome};
use crate::packs::PackFiles;
use crate::realm::bot::Bot;
use crate::realm::rehearsal;
use crate::request::{GenerationFlags, Setup};
use crate::words::{counted, plain};
use crate::{output, progress};

#[derive(clap::Args)]
pub struct Arguments {
    /// The files and folders of one pack [default: the built-in tales]
    #[arg(value_name = "PACK")]
    paths: Vec<PathBuf>,
    /// In how many realms to try casting each tale, from the seed upwards
    #[arg(long, value_name = "N", default_value_t = 5, value_parser = clap::value_parser!(u32).range(..=10_000))]
    realms: u32,
    /// The kind of map that those realms have: terrain, world, islands or dungeon
    #[arg(long, default_value = "world")]
    kind: MapKind,
    /// Exit with 1 if there is any warning
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    generation: GenerationFlags,
}

/// How one tale fared in all the realms.
#[derive(Clone, Default)]
struct Tally {
    cast: u32,
    /// How often each cause stopped it.
    refusals: BTreeMap<String, u32>,
}

impl Tally {
    fn usual_refusal(&self) -> Option<&String> {
        self.refusals.iter().max_by_key(|&(_, count)| count).map(|(cause, _)| cause)
    }
}

pub fn run(arguments: &Arguments) -> Outcome {
    let mut setup = arguments.generation.read(arguments.kind)?;
    let files = PackFiles::read(&arguments.paths)?;
    setup.pack = files.lay_over(&setup.pack)?;
    let tales = setup.pack.tales()?;
    let is_own = |tale: &&TaleReport| arguments.paths.is_empty() || files.has("tales", &tale.id);
    let own: Vec<&TaleReport> = tales.iter().filter(is_own).collect();
    let tallies = cast_all(&setup, &tales, &own, arguments.realms)?;

    let mut text = String::new();
    let mut warnings = setup.pack.gaps()?;
    let width = own.iter().map(|tale| tale.id.chars().count()).max().unwrap_or_default();
    for (tale, tally) in own.iter().zip(&tallies) {
        let counts = [counted(tale.endings.len(), "ending"), counted(tale.way_count as usize, "way")];
        text += &format!("{:width$}  {:>9}  {:>8}", plain(&tale.id), counts[0], counts[1]);
        if arguments.realms > 0 {
            text += &format!("  cast in {} of {}", tally.cast, arguments.realms);
        }
        text += &tally.usual_refusal().map_or("\n".to_owned(), |cause| format!("; {}\n", plain(cause)));
        warnings.extend(tale.warnings.iter().cloned());
        if let Some(cause) = tally.usual_refusal().filter(|_| tally.cast == 0) {
            warnings.push(format!("pack.tales.{}.roles: it was cast in no realm: {cause}", tale.id));
        }
    }
    output::print(&text)?;
    warnings.iter().for_each(|warning| eprintln!("warning: {}", plain(&files.located(warning))));
    output::print(&format!("Checked {}, with {}.\n", counted(own.len(), "tale"), counted(warnings.len(), "warning")))?;
    if arguments.strict && !warnings.is_empty() {
        return Err(Failure::cannot_be_met("--strict allows no warning"));
    }
    Ok(())
}

/// Offers each of the pack's `own` tales in a fresh copy of each of so many realms.
fn cast_all(setup: &Setup, tales: &[TaleReport], own: &[&TaleReport], realms: u32) -> Outcome<Vec<Tally>> {
    let mut options = setup.realm_options()?;
    options.offers = 0;
    let mut tallies = vec![Tally::default(); own.len()];
    progress::each("Casting", 0..realms, |index| -> Outcome {
        let realm = setup.realm_of(Seed(setup.seed.0.wrapping_add(index.into())), &options)?;
        for (tale, tally) in own.iter().zip(&mut tallies) {
            let bot = &mut Bot::new(realm.clone());
            match rehearsal::lead_up_to(bot, tales, &tale.id, index as usize, &setup.context) {
                Ok(_) => tally.cast += 1,
                Err(cause) if matches!(cause.kind(), ErrorKind::Cancelled | ErrorKind::OutOfMemory) => {
                    return Err(cause.into());
                }
                Err(cause) => {
                    let cause = cause.to_string();
                    let own_lead = format!("{} cannot be cast: ", tale.id);
                    *tally.refusals.entry(cause.strip_prefix(&own_lead).unwrap_or(&cause).to_owned()).or_default() += 1;
                }
            }
        }
        Ok(())
    })?;
    Ok(tallies)
}
