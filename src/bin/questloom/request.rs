//! The flags that say which map to make, and reading the files that they name.
//!
//! The doc comments on the flags are the tool's `--help`. A doc comment on a struct of flags could end up there too, so
//! those structs have plain comments.

use std::path::PathBuf;
use std::sync::Arc;

use questloom::cast::{Cast, CastOptions};
use questloom::map::{Map, MapKind};
use questloom::realm::{Realm, RealmOptions};
use questloom::{Context, FileKind, Journal, Options, Pack, Recipe, Seed};
use rand::TryRng;
use rand::rngs::SysRng;
use serde_json::{Map as Fields, Value};

use crate::failure::{Failure, Outcome};
use crate::input::{self, parse, print_notes};
use crate::packs::Packs;

/// The seed where none is given. It is fixed, so that the same command always gives the same result.
const DEFAULT_SEED: Seed = Seed(1);

// Which map to make or to load.
#[derive(clap::Args)]
pub struct Request {
    /// terrain, world, islands or dungeon; or graph, grid or heightmap, which read --input
    #[arg(default_value = "terrain")]
    kind: MapKind,
    /// A graph as JSON, a grid as CSV, or a heightmap as PNG or raw samples
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
    /// A map that `generate --save` or a game has saved, in place of a kind
    #[arg(long, value_name = "FILE", conflicts_with_all = ["kind", "input"])]
    map: Option<PathBuf>,
    #[command(flatten)]
    generation: GenerationFlags,
}

// The seed, the options, the packs and the threads, which apply to any kind of map.
#[derive(clap::Args)]
pub struct GenerationFlags {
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

// Where the cast of plot quests comes from.
#[derive(clap::Args)]
pub struct CastFlags {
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
    /// The file of `--input`.
    input: Option<InputFile>,
    /// The map of `--map`, which is used in place of generating one.
    saved: Option<Arc<Map>>,
    /// What an error calls the source of the options. It is `None` unless some came from a file.
    options_source: Option<String>,
}

/// A file to make a map from.
#[derive(Clone)]
struct InputFile {
    path: PathBuf,
    bytes: Vec<u8>,
}

impl Request {
    /// Checks that the flags go together, and reads the files that they name.
    pub fn read(&self) -> Outcome<Setup> {
        // An imported kind of map needs an input file, and a generated kind takes none.
        let name = self.kind.name();
        match (&self.input, self.kind.is_imported()) {
            (None, true) => return Err(Failure::bad_input(format!("a {name} map needs --input FILE"))),
            (Some(_), false) => {
                return Err(Failure::bad_input(format!("{name} takes no --input; name graph, grid or heightmap")));
            }
            _ => {}
        }

        // The options come first, since they say how large an input file may be.
        let mut setup = self.generation.read(self.kind)?;
        if let Some(path) = &self.input {
            let bytes = input::read(path, FileKind::Map(self.kind, &setup.recipe.map()))?;
            setup.input = Some(InputFile { path: path.clone(), bytes });
        }
        if let Some(path) = &self.map {
            setup.saved = Some(Arc::new(parse(path, FileKind::Save, |bytes| Map::load(&bytes))?));
        }

        // A saved map's own seed takes the place of the default seed.
        let is_seed_given =
            self.generation.seed.is_some() || self.generation.random_seed || setup.recipe.seed().is_some();
        if !is_seed_given && let Some(map) = &setup.saved {
            setup.seed = map.seed();
        }
        Ok(setup)
    }
}

impl GenerationFlags {
    /// The seed that the flags ask for, if they ask for one.
    fn seed(&self) -> Outcome<Option<Seed>> {
        if self.random_seed {
            let no_randomness = |cause| Failure::cannot_be_met(format!("the system gave no random seed: {cause}"));
            let seed = Seed(SysRng.try_next_u64().map_err(no_randomness)?);
            eprintln!("To make this again, use --seed {seed}");
            return Ok(Some(seed));
        }
        // Every text is a seed that must keep its result, so "random" cannot be made to mean a random seed.
        if self.seed.as_deref() == Some("random") {
            eprintln!(
                "note: \"random\" is a text seed and always gives the same result; use --random-seed for a new one"
            );
        }
        Ok(self.seed.as_deref().map(Seed::from))
    }

    /// The options of `--options`, with those of `--set` laid over them.
    fn recipe(&self) -> Outcome<Recipe> {
        let mut recipe = Recipe::default();
        if let Some(path) = &self.options {
            recipe = parse(path, FileKind::Options, Recipe::from_json)?;
            print_notes(path, recipe.notes());
        }
        for setting in &self.set {
            let malformed =
                || Failure::bad_input(format!("--set {setting}: write it as KEY=VALUE, as in map.width=256"));
            let (key, value) = setting.split_once('=').ok_or_else(malformed)?;
            recipe.set(key, value).map_err(|cause| Failure::from(cause).within("--set"))?;
        }
        Ok(recipe)
    }

    /// Where the options came from, for error messages, if some came from a file.
    fn options_source(&self) -> Option<String> {
        let file = self.options.as_ref()?.display();
        Some(if self.set.is_empty() { file.to_string() } else { format!("{file} or --set") })
    }

    /// The setup for a map of this kind, with no input file and no saved map.
    pub fn read(&self, kind: MapKind) -> Outcome<Setup> {
        let recipe = self.recipe()?;
        Ok(Setup {
            kind,
            seed: self.seed()?.or(recipe.seed()).unwrap_or(DEFAULT_SEED),
            recipe,
            pack: self.packs.read()?,
            context: Context::default().with_threads(self.threads)?,
            input: None,
            saved: None,
            options_source: self.options_source(),
        })
    }
}

impl CastFlags {
    /// An empty journal on the map, with the cast that was asked for.
    pub fn journal(&self, map: &Map, setup: &Setup) -> Outcome<Journal> {
        let Setup { seed, recipe, pack, .. } = setup;
        let graph = map.graph();
        let options = CastOptions::from_json(recipe.cast()).map_err(|cause| setup.options_failure(cause))?;
        let has_cast_options = options != CastOptions::default();

        // With neither a file nor options, the journal generates a cast of its own.
        let mut journal = Journal::new(graph, *seed, pack);
        if let Some(path) = &self.cast {
            if has_cast_options {
                return Err(Failure::bad_input("the options under \"cast\" do not apply to a --cast file"));
            }
            let cast = parse(path, FileKind::Cast, |bytes| Cast::from_json(bytes, graph, pack))?;
            print_notes(path, cast.notes());
            journal.set_cast(&cast)?;
        } else if has_cast_options {
            let cast = Cast::generate(graph, *seed, &options, pack)?;
            journal.set_cast(&cast)?;
        }
        Ok(journal)
    }
}

impl Setup {
    /// Turns an error into a failure. If the error is about bad input, it names the file that the options came from.
    pub fn options_failure(&self, cause: questloom::Error) -> Failure {
        if cause.kind() == questloom::ErrorKind::InvalidInput {
            self.within_options(cause.into())
        } else {
            cause.into()
        }
    }

    fn within_options(&self, failure: Failure) -> Failure {
        match &self.options_source {
            Some(source) => failure.within(source),
            None => failure,
        }
    }

    /// The map, with a progress bar. Its notes are printed.
    pub fn map(&self) -> Outcome<Arc<Map>> {
        let map = crate::progress::watch("Making the map", || self.context.progress(), || self.map_of(self.seed))?;
        self.print_notes_of(&map);
        Ok(map)
    }

    /// Fails if an option is set in one section of the recipe, and names the first. `use_of_it` says what takes it.
    fn refuse_options(&self, section: &str, options: &str, use_of_it: &str) -> Outcome {
        let Some(key) = fields_of(options).keys().next().cloned() else { return Ok(()) };
        let failure = Failure::bad_input(format!("{section}.{key:.80} has no effect here; it is {use_of_it}"));
        Err(self.within_options(failure))
    }

    /// For the commands that make no realm.
    pub fn refuse_realm_options(&self) -> Outcome {
        self.refuse_options("realm", &self.recipe.realm(), "for `questloom realm` and `questloom play --realm`")
    }

    /// The options of a realm. Those of quests and of a cast are refused, since a realm makes its own.
    pub fn realm_options(&self) -> Outcome<RealmOptions> {
        let use_of_it = "for `questloom generate`, and a realm's own options go under \"realm\"";
        self.refuse_options("quests", &self.recipe.quests(), use_of_it)?;
        self.refuse_options("cast", &self.recipe.cast(), use_of_it)?;

        // A list may be written as words with commas between, which needs no quotes in a shell.
        let mut fields = fields_of(&self.recipe.realm());
        for (key, value) in &mut fields {
            let is_list = RealmOptions::schema()["properties"][key.to_lowercase()]["type"] == "array";
            if let Some(words) = value.as_str().filter(|_| is_list) {
                *value = words.split(',').map(str::trim).filter(|word| !word.is_empty()).collect();
            }
        }
        RealmOptions::from_value(fields.into()).map_err(|cause| self.options_failure(cause))
    }

    /// The realm, with a progress bar. Its notes are printed.
    pub fn realm(&self, options: &RealmOptions) -> Outcome<Realm> {
        if self.saved.is_some() {
            return Err(Failure::bad_input("a realm makes its map from a seed, and takes no saved --map; name a kind"));
        }
        let make = || self.realm_of(self.seed, options);
        let realm = crate::progress::watch("Making the realm", || self.context.progress(), make)?;

        // The realm's notes start with those of its map, which may be about a file.
        let map = realm.map();
        self.print_notes_of(map);
        realm.notes().iter().skip(map.notes().len()).for_each(|note| eprintln!("note: {note}"));
        Ok(realm)
    }

    /// The realm of this seed.
    pub fn realm_of(&self, seed: Seed, options: &RealmOptions) -> Outcome<Realm> {
        let Self { kind, recipe, pack, context, .. } = self;
        let realm = Realm::generate(*kind, self.input_bytes(), seed, &recipe.map(), options, pack, context);
        realm.map_err(|cause| self.map_failure(cause))
    }

    /// Prints a map's notes, with the name of the file that it was made from, if there is one.
    pub fn print_notes_of(&self, map: &Map) {
        match &self.input {
            Some(input) => print_notes(&input.path, map.notes()),
            None => map.notes().iter().for_each(|note| eprintln!("note: {note}")),
        }
    }

    /// The map of this seed, or the saved map if there is one.
    pub fn map_of(&self, seed: Seed) -> Outcome<Arc<Map>> {
        if let Some(map) = &self.saved {
            if self.recipe.map() != Recipe::default().map() {
                return Err(Failure::bad_input("the options under \"map\" do not apply to a saved --map"));
            }
            return Ok(map.clone());
        }

        let map = Map::generate(self.kind, self.input_bytes(), seed, &self.recipe.map(), &self.pack, &self.context);
        map.map(Arc::new).map_err(|cause| self.map_failure(cause))
    }

    fn input_bytes(&self) -> Option<&[u8]> {
        self.input.as_ref().map(|input| input.bytes.as_slice())
    }

    /// An error about an option opens with its key, as "map.width". Any other error is put down to the input file.
    fn map_failure(&self, cause: questloom::Error) -> Failure {
        let is_about_option = ["map.", "realm."].iter().any(|section| cause.to_string().starts_with(section));
        match &self.input {
            Some(input) if !is_about_option => Failure::from(cause).within(input.path.display()),
            _ => self.options_failure(cause),
        }
    }
}

/// The keys and values of one section of a recipe, which is always a JSON object.
fn fields_of(section: &str) -> Fields<String, Value> {
    serde_json::from_str(section).unwrap_or_default()
}
