//! `questloom generate`.

use std::path::PathBuf;
use std::str::FromStr;
use std::sync::Arc;

use questloom::export::{map_json, quests_json};
use questloom::map::Map;
use questloom::quest::{Quest, QuestOptions};
use questloom::{ErrorKind, Journal, Options};

use crate::failure::{Failure, Outcome};
use crate::request::{Request, Setup};
use crate::{output, picture, words};

const USUAL_QUESTS: u32 = 3;
const MAX_QUESTS: u32 = 1_000_000;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    request: Request,
    /// Which quests to make and how many, as route:5; may be repeated [default: up to 3]
    #[arg(long, value_name = "METHOD:COUNT")]
    quests: Vec<Batch>,
    /// Also draw map-NAME.png, with regions coloured by threat, population, act, biome or a layer of a world; or `all`
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    view: Vec<String>,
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
    let batches =
        batches.iter().map(|batch| Ok((options(&setup, batch)?, batch.count))).collect::<Outcome<Vec<_>>>()?;
    let map = setup.map(setup.seed)?;
    let quests = make_quests(&map, &setup, &batches, arguments.quests.is_empty())?;

    let mut files = vec![
        ("map.png", picture::draw(&map, &quests, None)?),
        ("map.json", output::json(&map_json(&map)).into_bytes()),
        ("quests.json", output::json(&quests_json(quests.iter().map(Arc::as_ref), map.graph())).into_bytes()),
    ];
    let named: Vec<&str> = arguments.view.iter().map(String::as_str).collect();
    let views = if named.contains(&"all") { picture::tint::names(&map) } else { named };
    let names: Vec<String> = views
        .iter()
        .map(|view| format!("map-{}.png", view.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "_")))
        .collect();
    for (view, name) in views.iter().zip(&names) {
        files.push((name, picture::draw(&map, &[], Some(&picture::tint::Tint::of(&map, view)?))?));
    }
    output::write_files(&arguments.out, &files)?;
    let told: String = quests.iter().map(|quest| words::quest(quest, map.graph())).collect();
    output::print(&format!(
        "{}\n{told}\nWrote {} to {}\n",
        words::map(&map),
        files.iter().map(|file| file.0).collect::<Vec<_>>().join(", "),
        arguments.out.display()
    ))
}

fn options(setup: &Setup, batch: &Batch) -> Outcome<QuestOptions> {
    let mut recipe = setup.recipe.clone();
    if let Some(method) = &batch.method {
        recipe.set("quests.method", method)?;
    }
    Ok(QuestOptions::from_json(recipe.quests())?)
}

/// Where no count was asked for, a small map may give fewer than usual: none, if the quests have no options either.
fn make_quests(map: &Map, setup: &Setup, batches: &[(QuestOptions, u32)], any_count: bool) -> Outcome<Vec<Arc<Quest>>> {
    let mut journal = Journal::new(map.graph(), setup.seed, &setup.pack);
    let (mut quests, total) = (Vec::new(), batches.iter().map(|(_, count)| u64::from(*count)).sum::<u64>());
    for options in batches.iter().flat_map(|(options, count)| std::iter::repeat_n(options, *count as usize)) {
        let enough = any_count && (!quests.is_empty() || *options == QuestOptions::default());
        match journal.generate(options) {
            Ok(quest) => quests.push(quest),
            Err(cause) if cause.kind() == ErrorKind::InvalidInput => return Err(cause.into()),
            Err(cause) if enough => {
                eprintln!("note: made {} of the usual {total} quests: {cause}", quests.len());
                break;
            }
            Err(cause) => return Err(Failure::from(cause).within(format!("quest {} of {total}", quests.len() + 1))),
        }
    }
    Ok(quests)
}
