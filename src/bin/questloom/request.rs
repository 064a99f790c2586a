//! The flags that say which map to make.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use questloom::cast::{Cast, CastOptions};
use questloom::map::{Map, MapKind};
use questloom::{Context, Journal, Options, Pack, Recipe, Seed};
use rand::TryRng;
use rand::rngs::SysRng;

use crate::failure::{Failure, Outcome};

const DEFAULT_SEED: Seed = Seed(1);

#[derive(clap::Args)]
pub struct Request {
    /// terrain, world, islands or dungeon; or graph, grid or heightmap, which read --input
    #[arg(default_value = "terrain")]
    kind: MapKind,
    /// A graph as JSON, a grid as CSV, or a heightmap as PNG or .r16
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
    /// A map that `generate --save` or a game has saved, in place of a kind
    #[arg(long, value_name = "FILE", conflicts_with_all = ["kind", "input"])]
    map: Option<PathBuf>,
    #[command(flatten)]
    tuning: Tuning,
}

#[derive(clap::Args)]
pub struct Tuning {
    /// A number or any text [default: the options file's, a saved map's, or 1]
    #[arg(long, allow_negative_numbers = true)]
    seed: Option<String>,
    /// Draws a new seed from the system's randomness, and prints it so that the result can be made again
    #[arg(long, conflicts_with = "seed")]
    random_seed: bool,
    /// JSON, as {"map": {...}, "quests": {...}}; `questloom schema --markdown` lists the keys
    #[arg(long, value_name = "FILE")]
    options: Option<PathBuf>,
    /// One option, as map.width=256 or quests.min_hops=3; may be repeated, and wins over --options
    #[arg(long, value_name = "KEY=VALUE")]
    set: Vec<String>,
    #[command(flatten)]
    packs: Packs,
    /// The most threads to use, with 0 for one per core; results do not depend on it
    #[arg(long, value_name = "N", default_value_t = 0)]
    threads: usize,
}

#[derive(clap::Args)]
pub struct Packs {
    /// A content pack to lay over the built-in one; may be repeated
    #[arg(long, value_name = "FILE")]
    pack: Vec<PathBuf>,
}

#[derive(clap::Args)]
pub struct Casting {
    /// Your own characters, items and places for plot quests, as JSON [default: generated, by the options under "cast"]
    #[arg(long, value_name = "FILE")]
    cast: Option<PathBuf>,
}

/// A request with its files read.
#[derive(Clone)]
pub struct Setup {
    pub kind: MapKind,
    pub seed: Seed,
    pub recipe: Recipe,
    pub pack: Pack,
    pub context: Context,
    input: Option<(PathBuf, Vec<u8>)>,
    saved: Option<Arc<Map>>,
    /// Where the options came from, if a file was among that.
    source: Option<String>,
}

impl Request {
    pub fn read(&self) -> Outcome<Setup> {
        let name = self.kind.name();
        match (&self.input, self.kind.is_imported()) {
            (None, true) => return Err(Failure::bad_input(format!("a {name} map needs --input FILE"))),
            (Some(_), false) => {
                return Err(Failure::bad_input(format!("{name} takes no --input; name graph, grid or heightmap")));
            }
            _ => {}
        }
        let input = self.input.as_ref().map(|path| parse(path, |bytes| Ok((path.clone(), bytes)))).transpose()?;
        let saved = self.map.as_ref().map(|path| parse(path, |bytes| Map::load(&bytes).map(Arc::new))).transpose()?;
        let mut setup = Setup { input, saved, ..self.tuning.read(self.kind)? };
        let is_seed_given = self.tuning.seed.is_some() || self.tuning.random_seed || setup.recipe.seed().is_some();
        if !is_seed_given && let Some(map) = &setup.saved {
            setup.seed = map.seed();
        }
        Ok(setup)
    }
}

impl Tuning {
    /// The seed that the flags ask for, if they ask for one.
    fn seed(&self) -> Outcome<Option<Seed>> {
        if self.random_seed {
            let no_randomness = |cause| Failure::cannot_be_met(format!("the system gave no random seed: {cause}"));
            let seed = Seed(SysRng.try_next_u64().map_err(no_randomness)?);
            eprintln!("To make this again, use --seed {seed}");
            return Ok(Some(seed));
        }
        // Every text is a seed that keeps its result, and so this one cannot be given another meaning.
        if self.seed.as_deref() == Some("random") {
            eprintln!(
                "note: \"random\" is a text seed and always gives the same result; use --random-seed for a new one"
            );
        }
        Ok(self.seed.as_deref().map(Seed::from))
    }

    pub fn read(&self, kind: MapKind) -> Outcome<Setup> {
        let mut recipe =
            self.options.as_ref().map_or_else(|| Ok(Recipe::default()), |path| parse(path, Recipe::from_json))?;
        for setting in &self.set {
            let unsplit = || Failure::bad_input(format!("--set {setting}: write it as KEY=VALUE, as in map.width=256"));
            let (key, value) = setting.split_once('=').ok_or_else(unsplit)?;
            recipe.set(key, value).map_err(|cause| Failure::from(cause).within("--set"))?;
        }
        Ok(Setup {
            kind,
            seed: self.seed()?.or(recipe.seed()).unwrap_or(DEFAULT_SEED),
            recipe,
            pack: self.packs.read()?,
            context: Context::default().with_threads(self.threads)?,
            input: None,
            saved: None,
            source: self
                .options
                .as_ref()
                .map(|path| path.display().to_string() + if self.set.is_empty() { "" } else { " or --set" }),
        })
    }
}

impl Packs {
    pub fn read(&self) -> Outcome<Pack> {
        self.pack.iter().try_fold(Pack::default(), |pack, path| parse(path, |bytes| pack.extend(bytes)))
    }
}

impl Casting {
    /// An empty journal on the map, with the cast that was asked for.
    pub fn journal(&self, map: &Map, setup @ Setup { seed, recipe, pack, .. }: &Setup) -> Outcome<Journal> {
        let (graph, options) =
            (map.graph(), CastOptions::from_json(recipe.cast()).map_err(|cause| setup.blame(cause))?);
        let mut journal = Journal::new(graph, *seed, pack);
        match (&self.cast, options == CastOptions::default()) {
            (None, true) => {}
            (None, false) => journal.set_cast(&Cast::generate(graph, *seed, &options, pack)?)?,
            (Some(path), true) => journal.set_cast(&parse(path, |bytes| Cast::from_json(bytes, graph, pack))?)?,
            (Some(_), false) => {
                return Err(Failure::bad_input("the options under \"cast\" do not apply to a --cast file"));
            }
        }
        Ok(journal)
    }
}

impl Setup {
    /// A failure of the options, with the file that they came from.
    pub fn blame(&self, cause: questloom::Error) -> Failure {
        match self.source.as_ref().filter(|_| cause.kind() == questloom::ErrorKind::InvalidInput) {
            Some(source) => Failure::from(cause).within(source),
            None => cause.into(),
        }
    }

    /// The map, with a progress bar.
    pub fn map(&self) -> Outcome<Arc<Map>> {
        crate::progress::watch("Making the map", || self.context.progress(), || self.map_of(self.seed))
    }

    pub fn map_of(&self, seed: Seed) -> Outcome<Arc<Map>> {
        if let Some(map) = &self.saved {
            if self.recipe.map() != Recipe::default().map() {
                return Err(Failure::bad_input("the options under \"map\" do not apply to a saved --map"));
            }
            return Ok(map.clone());
        }
        let file = self.input.as_ref().map(|(_, bytes)| &bytes[..]);
        let map = Map::generate(self.kind, file, seed, &self.recipe.map(), &self.pack, &self.context);
        map.map(Arc::new).map_err(|cause| match &self.input {
            Some((path, _)) if !cause.to_string().starts_with("map.") => Failure::from(cause).within(path.display()),
            _ => self.blame(cause),
        })
    }
}

pub fn parse<T>(path: &Path, reader: impl FnOnce(Vec<u8>) -> questloom::Result<T>) -> Outcome<T> {
    let bytes =
        fs::read(path).map_err(|cause| Failure::bad_input(format!("cannot read {}: {cause}", path.display())))?;
    reader(bytes).map_err(|cause| Failure::from(cause).within(path.display()))
}
