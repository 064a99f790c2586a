//! `questloom generate`.

use std::path::PathBuf;
use std::str::FromStr;
use std::sync::Arc;

use questloom::cast::{EncounterOptions, Encounters};
use questloom::export::{cast_json, encounters_json, map_json, plot_dot, quests_json};
use questloom::quest::{Method, Plot, PlotPath, Quest, QuestLine, QuestOptions};
use questloom::{ErrorKind, Journal, Options};
use serde_json::json;

use crate::failure::{Failure, Outcome};
use crate::request::{Casting, Request, Setup};
use crate::{output, picture, progress, words};

const USUAL_QUESTS: u32 = 3;
const MAX_QUESTS: u32 = 1_000_000;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    request: Request,
    #[command(flatten)]
    casting: Casting,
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

/// So many quests of one method, or of the method that the options name.
#[derive(Clone)]
struct Batch {
    method: Option<String>,
    count: u32,
}

impl FromStr for Batch {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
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
    let setup = arguments.request.read()?;
    let usual = [Batch { method: None, count: USUAL_QUESTS }];
    let batches = if arguments.quests.is_empty() { &usual[..] } else { &arguments.quests };
    // Read before the map is made, so that a slip in them costs no wait.
    let mut orders = batches.iter().map(|batch| order(&setup, batch)).collect::<Outcome<Vec<_>>>()?;
    share_out(&mut orders);
    let wildlife =
        arguments.encounters.map(|count| EncounterOptions::from_value(json!({ "count": count }))).transpose()?;
    let map = setup.map()?;
    let mut journal = arguments.casting.journal(&map, &setup)?;
    let (quests, lines) = make_quests(&mut journal, &orders, arguments.quests.is_empty())?;
    let paths = |quest: &Arc<Quest>| -> questloom::Result<Vec<PlotPath>> {
        let shown = |plot: &Plot| 0..plot.path_count.min(arguments.paths.into());
        quest.plot.iter().flat_map(|plot| shown(plot).map(|index| plot.path(index))).collect()
    };
    let paths = quests.iter().map(paths).collect::<Result<Vec<_>, _>>()?;
    let encounters = wildlife.map(|options| Encounters::place(&map, setup.seed, &options, &setup.pack)).transpose()?;

    let mut written = quests_json(quests.iter().map(Arc::as_ref), map.graph());
    let entry = |line: &QuestLine| json!({ "title": line.title, "acts": line.acts, "quests": line.quests.iter().map(|quest| quest.id).collect::<Vec<_>>() });
    written["lines"] = lines.iter().map(entry).collect();
    for (index, paths) in paths.iter().enumerate().filter(|(_, paths)| !paths.is_empty()) {
        written["quests"][index]["paths"] = json!(paths);
    }
    let mut files = vec![
        ("map.png", picture::draw(&map, &quests, encounters.as_ref(), None)?),
        ("map.json", output::json(&map_json(&map)).into_bytes()),
        ("quests.json", output::json(&written).into_bytes()),
    ];
    files.extend(
        encounters
            .iter()
            .map(|placed| ("encounters.json", output::json(&encounters_json(placed, map.graph())).into_bytes())),
    );
    if arguments.save {
        files.extend([("map.qlsave", map.save()?), ("journal.qlsave", journal.save()?)]);
    }
    let plots: Vec<_> = quests.iter().filter(|quest| quest.plot.is_some()).collect();
    if !plots.is_empty() {
        files.push(("cast.json", output::json(&cast_json(&journal.cast()?, map.graph())).into_bytes()));
    }
    let tree_names: Vec<String> = plots.iter().map(|quest| format!("quest-{}.dot", quest.id)).collect();
    for ((quest, name), most) in plots.iter().zip(&tree_names).zip(arguments.trees.iter().cycle()) {
        files.push((name, plot_dot(quest, *most)?.into_bytes()));
    }
    let named: Vec<&str> = arguments.view.iter().map(String::as_str).collect();
    let views = if named.contains(&"all") { picture::tint::names(&map) } else { named };
    let names: Vec<String> = views
        .iter()
        .map(|view| format!("map-{}.png", view.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "_")))
        .collect();
    for (view, name) in views.iter().zip(&names) {
        files.push((name, picture::draw(&map, &[], encounters.as_ref(), Some(&picture::tint::Tint::of(&map, view)?))?));
    }
    output::write_files(&arguments.out, &files)?;
    let heading =
        |quest: &Quest| lines.iter().find(|line| line.quests[0].id == quest.id).map(words::line).unwrap_or_default();
    let told = quests
        .iter()
        .zip(&paths)
        .map(|(quest, paths)| heading(quest) + &words::quest(quest, map.graph()) + &words::paths(paths));
    let told: String = encounters.iter().map(words::encounters).chain(told).collect();
    output::print(&format!(
        "{}\n{told}\nWrote {} to {}\n",
        words::map(&map),
        files.iter().map(|file| file.0).collect::<Vec<_>>().join(", "),
        arguments.out.display()
    ))
}

struct Order {
    options: QuestOptions,
    /// How many single quests, or `None` for one line.
    count: Option<u32>,
}

fn order(setup: &Setup, batch: &Batch) -> Outcome<Order> {
    let (mut recipe, is_line) =
        (setup.recipe.clone(), batch.method.as_ref().is_some_and(|method| method.eq_ignore_ascii_case("line")));
    match &batch.method {
        _ if is_line => recipe.set("quests.line.quests", &batch.count.to_string())?,
        Some(method) => recipe.set("quests.method", method)?,
        None => {}
    }
    Ok(Order {
        options: QuestOptions::from_json(recipe.quests()).map_err(|cause| setup.blame(cause))?,
        count: (!is_line).then_some(batch.count),
    })
}

/// Where several methods are ordered, an option that only one of them can honour goes to that one.
fn share_out(orders: &mut [Order]) {
    let is_for = |order: &Order, method| order.count.is_some() && order.options.method == method;
    let [has_plots, has_arcs] = [Method::Plot, Method::Arc].map(|method| orders.iter().any(|it| is_for(it, method)));
    for order in orders {
        if has_plots && !is_for(order, Method::Plot) {
            (order.options.strategy, order.options.motivation, order.options.plot) = Default::default();
        }
        if has_arcs && !is_for(order, Method::Arc) {
            order.options.arc.places.clear();
        }
    }
}

/// Where no count was asked for, a small map may give fewer than usual: none, if the quests have no options either.
fn make_quests(journal: &mut Journal, orders: &[Order], any_count: bool) -> Outcome<(Vec<Arc<Quest>>, Vec<QuestLine>)> {
    let (mut quests, mut lines) = (Vec::new(), Vec::new());
    for Order { options, count } in orders {
        let Some(total) = *count else {
            let line = journal.generate_line(options)?;
            quests.extend_from_slice(&line.quests);
            lines.push(line);
            continue;
        };
        let make = |made| journal.generate(options).map(|quest| quests.push(quest)).map_err(|cause| (made, cause));
        match progress::each("Making quests", 0..total, make) {
            Ok(()) => {}
            Err((_, cause)) if cause.kind() == ErrorKind::InvalidInput => return Err(cause.into()),
            Err((made, cause)) if any_count && (made > 0 || *options == QuestOptions::default()) => {
                eprintln!("note: made {made} of the usual {total} quests: {cause}");
            }
            Err((made, cause)) => return Err(Failure::from(cause).within(format!("quest {} of {total}", made + 1))),
        }
    }
    Ok((quests, lines))
}
