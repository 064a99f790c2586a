//! `questloom compare`: measures each style of level over many seeds, and draws a contact sheet of some.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

use questloom::map::{DungeonOptions, Map, MapKind};
use questloom::{Options, Recipe, Seed};
use serde_json::{Value, json};

use crate::failure::Outcome;
use crate::measures::{self, COLUMNS, MEANINGS, Row};
use crate::picture::sheet::Series;
use crate::request::{GenerationFlags, Setup};
use crate::{output, picture, progress};

/// The styles of dungeon, and then island levels, which are compared as if they were one more.
const STYLES: [&str; 5] = ["cave", "noise", "rooms", "bsp", "islands"];

/// The most maps side by side on the contact sheet.
const SHEET_COLUMNS: usize = 6;

#[derive(clap::Args)]
pub struct Arguments {
    /// Which styles [default: all; with options, the four of dungeons]
    #[arg(value_parser = STYLES, ignore_case = true)]
    styles: Vec<String>,
    /// How many seeds to measure of each, counting up from --seed
    #[arg(long, value_name = "N", default_value_t = 50, value_parser = clap::value_parser!(u32).range(2..=1_000_000))]
    seeds: u32,
    /// How many of those to draw
    #[arg(long, value_name = "N", default_value_t = 6, value_parser = clap::value_parser!(u32).range(1..=60))]
    draw: u32,
    #[command(flatten)]
    generation: GenerationFlags,
    /// The folder to write to
    #[arg(long, value_name = "DIR", default_value = "out")]
    out: PathBuf,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let setup = arguments.generation.read(MapKind::Dungeon)?;
    setup.refuse_realm_options()?;

    let mut table = table_heading();
    let mut json_rows = Vec::new();
    let mut drawn = Vec::new();
    let styles = chosen_styles(arguments, &setup);
    for &style in &styles {
        let mut setup = setup.clone();
        if style == "islands" {
            setup.kind = MapKind::Islands;
        } else {
            setup.recipe = recipe_of(style, &styles, &setup)?;
        }
        let Measured { means, maps } = measure(&setup, arguments).map_err(|failure| failure.within(style))?;
        table += &table_row(style, &means);
        json_rows.push(json_row(style, &means));
        drawn.push(Series { style, maps });
    }

    let results = json!({ "seeds": arguments.seeds, "first_seed": setup.seed.to_string(), "styles": json_rows });
    let files = [
        output::File::new("compare.png", picture::sheet::draw(&drawn, SHEET_COLUMNS)?),
        output::File::json("compare.json", &results),
    ];
    output::write_files(&arguments.out, &files)?;
    output::print(&format!(
        "Means over {} seeds:\n\n{table}\n{MEANINGS}\nWrote compare.png and compare.json to {}\n",
        arguments.seeds,
        arguments.out.display()
    ))
}

fn chosen_styles(arguments: &Arguments, setup: &Setup) -> Vec<&'static str> {
    let mut styles = STYLES.to_vec();
    if !arguments.styles.is_empty() {
        styles.retain(|style| arguments.styles.iter().any(|named| named.eq_ignore_ascii_case(style)));
    } else if setup.recipe.map() != "{}" {
        // The options are taken to be a dungeon's. The same keys mean other things to island levels.
        styles.retain(|&style| style != "islands");
    }
    styles
}

/// The options for one style of dungeon, without those that are meant for the others.
fn recipe_of(style: &str, styles: &[&str], setup: &Setup) -> Outcome<Recipe> {
    let mut uses = vec![style];
    uses.extend(styles.iter().filter(|&&other| other != "islands"));
    let shared = DungeonOptions::from_json(setup.recipe.map()).and_then(|options| options.share_out(&uses));
    let shared = shared.map_err(|cause| setup.options_failure(cause))?;
    let mut recipe = Recipe::from_json(json!({ "map": shared[0] }).to_string())?;
    recipe.set("map.style", style)?;
    Ok(recipe)
}

fn table_heading() -> String {
    let mut line = format!("{:8}", "style");
    for column in COLUMNS {
        line += &format!("{:>11}", column.heading);
    }
    line + "\n"
}

fn table_row(style: &str, means: &Row) -> String {
    let mut line = format!("{style:8}");
    for (column, mean) in COLUMNS.iter().zip(means) {
        line += &format!("{mean:>11.decimals$}", decimals = column.decimals);
    }
    line + "\n"
}

fn json_row(style: &str, means: &Row) -> Value {
    let mut row = json!({ "style": style });
    for (column, mean) in COLUMNS.iter().zip(means) {
        row[column.key] = json!(mean);
    }
    row
}

/// What one style gives over all the seeds.
struct Measured {
    means: Row,
    /// The maps of the first few seeds, to be drawn.
    maps: Vec<Arc<Map>>,
}

fn measure(setup: &Setup, arguments: &Arguments) -> Outcome<Measured> {
    let count = f64::from(arguments.seeds);
    let mut sums = Row::default();
    let mut maps = Vec::new();
    let mut previous_floor: Option<Vec<bool>> = None;
    progress::each("Measuring", 0..arguments.seeds, |index| -> Outcome {
        let seed = Seed(setup.seed.0.wrapping_add(index.into()));
        let start = Instant::now();
        let map = setup.map_of(seed).map_err(|failure| failure.within(format!("seed {seed}")))?;
        let milliseconds = start.elapsed().as_secs_f64() * 1e3;
        if index == 0 {
            setup.print_notes_of(&map);
        }

        // There is one difference fewer than there are seeds, so each is scaled up to give the right mean.
        let floor = measures::floor(&map);
        let difference = match &previous_floor {
            Some(previous) => measures::difference(previous, &floor) * count / (count - 1.0),
            None => 0.0,
        };
        for (sum, value) in sums.iter_mut().zip(measures::row(&map, &floor, milliseconds, difference)?) {
            *sum += value;
        }

        previous_floor = Some(floor);
        if index < arguments.draw {
            maps.push(map);
        }
        Ok(())
    })?;
    Ok(Measured { means: sums.map(|sum| sum / count), maps })
}
