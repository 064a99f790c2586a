//! `questloom generate`: makes a map and quests on it, prints the quests, and writes pictures and JSON.

use std::path::PathBuf;
use std::str::FromStr;
use std::sync::Arc;

use questloom::cast::{EncounterOptions, Encounters};
use questloom::export::{cast_json, encounters_json, map_json, plot_dot, quests_json};
use questloom::map::Map;
use questloom::quest::{PlotPath, Quest, QuestLine, QuestOptions};
use questloom::{ErrorKind, Journal, Options};
use serde_json::{Value, json};

use crate::failure::{Failure, Outcome};
use crate::output::File;
use crate::picture::tint::{self, Tint};
use crate::request::{CastFlags, Request, Setup};
use crate::{output, picture, progress, words};

/// How many quests are made where no count is given.
const USUAL_QUESTS: u32 = 3;

/// The largest count of one batch.
const MAX_QUESTS: u32 = 1_000_000;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    request: Request,
    #[command(flatten)]
    cast_flags: CastFlags,
    /// Which quests to make and how many, as route:5, arc:3 or plot:4, or line:5 for a line of five; may be repeated [default: up to 3]
    #[arg(long, value_name = "METHOD:COUNT")]
    quests: Vec<Batch>,
    /// How many of each plot quest's paths to print action by action, and to write to quests.json
    #[arg(long, value_name = "COUNT", default_value_t = 1, value_parser = clap::value_parser!(u32).range(..=10_000))]
    paths: u32,
    /// Also draw up to this many of each plot quest's paths as a tree, in quest-ID.dot [default with no count: 100]
    #[arg(long, value_name = "COUNT", num_args = 0..=1, default_missing_value = "100")]
    trees: Option<u32>,
    /// Also place this many encounters, draw them and write encounters.json [default with no count: by the map]
    #[arg(long, value_name = "COUNT", num_args = 0..=1)]
    encounters: Option<Option<u32>>,
    /// Also draw map-NAME.png, with regions coloured by threat, population, act, biome or a layer of a world; or `all`
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    view: Vec<String>,
    /// Also write map.qlsave and journal.qlsave, with the quests on offer, for a game to load
    #[arg(long)]
    save: bool,
    /// The folder to write to
    #[arg(long, value_name = "DIR", default_value = "out")]
    out: PathBuf,
}

/// One `--quests` argument: so many quests of one method, or of the method that the options name.
#[derive(Clone)]
struct Batch {
    method: Option<String>,
    count: u32,
}

impl FromStr for Batch {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        // The three forms are `route:5`, `route` and `5`.
        let (method, count) = match text.split_once(':') {
            Some((method, count)) => (Some(method), count.trim().parse().ok()),
            None if text.starts_with(char::is_alphabetic) => (Some(text), Some(USUAL_QUESTS)),
            None => (None, text.parse().ok()),
        };
        let count = count.filter(|&count| count <= MAX_QUESTS);
        let count = count.ok_or(format!("the count must be a whole number from 0 to {MAX_QUESTS}, as in route:5"))?;
        Ok(Self { method: method.map(str::to_owned), count })
    }
}

pub fn run(arguments: &Arguments) -> Outcome {
    // Read all the options before the map is made, so that a slip in them costs no wait.
    let setup = arguments.request.read()?;
    setup.refuse_realm_options()?;
    let orders = read_orders(&setup, &arguments.quests)?;
    let encounter_options = match arguments.encounters {
        Some(count) => Some(EncounterOptions::from_value(json!({ "count": count }))?),
        None => None,
    };

    // Make everything.
    let map = setup.map()?;
    let mut results = Results {
        journal: arguments.cast_flags.journal(&map, &setup)?,
        map,
        quests: Vec::new(),
        lines: Vec::new(),
        paths: Vec::new(),
        encounters: None,
    };
    for order in &orders {
        results.make(order, arguments.quests.is_empty())?;
    }
    for quest in &results.quests {
        results.paths.push(first_paths(quest, arguments.paths)?);
    }
    if let Some(options) = encounter_options {
        results.encounters = Some(Encounters::place(&results.map, setup.seed, &options, &setup.pack)?);
    }

    // Write the files first, so that nothing is printed if that fails.
    let mut files = results.files(arguments)?;
    files.extend(lower_floors(&setup, &results.map, arguments.save)?);
    output::write_files(&arguments.out, &files)?;
    let names = output::names(&files);
    output::print(&format!("{}\nWrote {names} to {}\n", results.in_words(), arguments.out.display()))
}

/// The files of the floors below the top one of a dungeon, unless the options name one floor.
fn lower_floors(setup: &Setup, map: &Map, with_saves: bool) -> Outcome<Vec<File>> {
    let options: Value = serde_json::from_str(&setup.recipe.map()).unwrap_or_default();
    let wants_all = options.get("floors").is_some() && options.get("floor").is_none();
    let floor = map.level().and_then(|level| level.dungeon_floor()).filter(|floor| wants_all && floor.number == 0);
    let mut files = Vec::new();
    for number in 1..floor.map_or(1, |floor| floor.count) {
        let mut setup = setup.clone();
        setup.recipe.set("map.floor", &number.to_string())?;
        let map = setup.map_of(setup.seed)?;
        crate::estimate::check_files(&map, &[])?;
        files.push(File::new(format!("floor-{number}.png"), picture::draw(&map, &[], None, None)?));
        files.push(File::json(&format!("floor-{number}.json"), &map_json(&map)));
        if with_saves {
            files.push(File::new(format!("floor-{number}.qlsave"), map.save()?));
        }
    }
    Ok(files)
}

/// A batch, with its options read.
struct Order {
    options: QuestOptions,
    /// How many single quests, or `None` for one line.
    count: Option<u32>,
}

impl Order {
    fn read(setup: &Setup, batch: &Batch) -> Outcome<Self> {
        let mut recipe = setup.recipe.clone();
        let mut count = Some(batch.count);
        match &batch.method {
            // A line is not a method, and its length is one of its options.
            Some(method) if method.eq_ignore_ascii_case("line") => {
                recipe.set("quests.method", "arc")?;
                recipe.set("quests.line.quests", &batch.count.to_string())?;
                count = None;
            }
            Some(method) => recipe.set("quests.method", method)?,
            None => {}
        }
        let options = QuestOptions::from_json(recipe.quests()).map_err(|cause| setup.options_failure(cause))?;
        Ok(Self { options, count })
    }

    /// Which use of the options it is.
    fn use_name(&self) -> &'static str {
        if self.count.is_some() { self.options.method.name() } else { "line" }
    }
}

fn read_orders(setup: &Setup, batches: &[Batch]) -> Outcome<Vec<Order>> {
    let usual = [Batch { method: None, count: USUAL_QUESTS }];
    let batches = if batches.is_empty() { &usual } else { batches };
    let mut orders = Vec::new();
    for batch in batches {
        orders.push(Order::read(setup, batch)?);
    }

    // All orders were read from one set of options. Each keeps those that it takes.
    let uses: Vec<&str> = orders.iter().map(Order::use_name).collect();
    for (index, order) in orders.iter_mut().enumerate() {
        let mut shared = order.options.share_out(&uses).map_err(|cause| setup.options_failure(cause))?;
        order.options = shared.swap_remove(index);
    }
    Ok(orders)
}

/// Up to `most` of the paths of a plot quest. Other quests have none.
fn first_paths(quest: &Quest, most: u32) -> Outcome<Vec<PlotPath>> {
    let mut paths = Vec::new();
    if let Some(plot) = &quest.plot {
        for index in 0..plot.path_count.min(most.into()) {
            paths.push(plot.path(index)?);
        }
    }
    Ok(paths)
}

/// All that one run makes.
struct Results {
    map: Arc<Map>,
    journal: Journal,
    /// The single quests and those of lines, in the order in which they were made.
    quests: Vec<Arc<Quest>>,
    lines: Vec<QuestLine>,
    /// For each quest, the paths that are shown.
    paths: Vec<Vec<PlotPath>>,
    encounters: Option<Encounters>,
}

impl Results {
    /// Makes the quests of one order. `is_usual_count` says that the user did not ask for that many.
    fn make(&mut self, Order { options, count }: &Order, is_usual_count: bool) -> Outcome {
        let Some(total) = *count else {
            let line = self.journal.generate_line(options)?;
            self.quests.extend_from_slice(&line.quests);
            self.lines.push(line);
            return Ok(());
        };

        let mut made = 0;
        let outcome = progress::each("Making quests", 0..total, |_| -> questloom::Result<()> {
            self.quests.push(self.journal.generate(options)?);
            made += 1;
            Ok(())
        });
        let Err(cause) = outcome else { return Ok(()) };
        if cause.kind() == ErrorKind::InvalidInput {
            return Err(cause.into());
        }

        // A small map may give fewer quests than usual. It may even give none, if no options of quests were set either.
        if is_usual_count && (made > 0 || *options == QuestOptions::default()) {
            eprintln!("note: made {made} of the usual {total} quests: {cause}");
            return Ok(());
        }
        Err(Failure::from(cause).within(format!("quest {} of {total}", made + 1)))
    }

    fn files(&self, arguments: &Arguments) -> Outcome<Vec<File>> {
        let Self { map, journal, quests, encounters, .. } = self;
        crate::estimate::check_files(map, quests)?;
        let mut files = vec![
            File::new("map.png", picture::draw(map, quests, encounters.as_ref(), None)?),
            File::json("map.json", &map_json(map)),
            File::json("quests.json", &self.quests_as_json()),
        ];
        if let Some(encounters) = encounters {
            files.push(File::json("encounters.json", &encounters_json(encounters, map.graph())));
        }
        if arguments.save {
            files.push(File::new("map.qlsave", map.save()?));
            files.push(File::new("journal.qlsave", journal.save()?));
        }

        // Plot quests name members of the cast by id, so the cast is written with them.
        if quests.iter().any(|quest| quest.plot.is_some()) {
            files.push(File::json("cast.json", &cast_json(&journal.cast()?, map.graph())));
        }
        if let Some(most_paths) = arguments.trees {
            for quest in quests.iter().filter(|quest| quest.plot.is_some()) {
                files.push(File::new(format!("quest-{}.dot", quest.id), plot_dot(quest, most_paths)?.into_bytes()));
            }
        }

        // A view may be named after a pack's layer, so its name is made safe for a file.
        let named: Vec<&str> = arguments.view.iter().map(String::as_str).collect();
        let views = if named.contains(&"all") { tint::names(map) } else { named };
        for view in views {
            let name = view.to_lowercase().replace(|letter: char| !letter.is_alphanumeric(), "_");
            let png = picture::draw(map, &[], encounters.as_ref(), Some(&Tint::of(map, view)?))?;
            files.push(File::new(format!("map-{name}.png"), png));
        }
        Ok(files)
    }

    /// The library's JSON of the quests, with the lines and the paths added.
    fn quests_as_json(&self) -> Value {
        let mut file = quests_json(self.quests.iter().map(Arc::as_ref), self.map.graph());
        let mut lines = Vec::new();
        for line in &self.lines {
            let ids: Vec<_> = line.quests.iter().map(|quest| quest.id).collect();
            lines.push(json!({ "title": line.title, "acts": line.acts, "quests": ids }));
        }
        file["lines"] = Value::Array(lines);
        for (index, paths) in self.paths.iter().enumerate() {
            if !paths.is_empty() {
                file["quests"][index]["paths"] = json!(paths);
            }
        }
        file
    }

    fn in_words(&self) -> String {
        let mut text = words::map(&self.map) + "\n";
        if let Some(encounters) = &self.encounters {
            text += &words::encounters(encounters);
        }
        for (quest, paths) in self.quests.iter().zip(&self.paths) {
            // A line's heading stands above its first quest.
            if let Some(line) = self.lines.iter().find(|line| line.quests[0].id == quest.id) {
                text += &words::line(line);
            }
            text += &words::quest(quest, self.map.graph());
            text += &words::paths(paths);
        }
        text
    }
}
