//! `questloom compare`.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

use questloom::Seed;
use questloom::map::{Map, MapKind};
use serde_json::{Value, json};

use crate::failure::Outcome;
use crate::measures::{self, COLUMNS, MEANINGS};
use crate::request::{Setup, Tuning};
use crate::{output, picture, progress};

const STYLES: [&str; 5] = ["cave", "noise", "rooms", "bsp", "islands"];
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
    tuning: Tuning,
    /// The folder to write to
    #[arg(long, value_name = "DIR", default_value = "out")]
    out: PathBuf,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let setup = arguments.tuning.read(MapKind::Dungeon)?;
    // The same keys mean other things to island levels.
    let usual = &STYLES[..if setup.recipe.map() == "{}" { 5 } else { 4 }];
    let named =
        STYLES.into_iter().filter(|style| arguments.styles.iter().any(|named| named.eq_ignore_ascii_case(style)));
    let styles: Vec<&str> = if arguments.styles.is_empty() { usual.into() } else { named.collect() };

    let mut table =
        COLUMNS.iter().fold(format!("{:8}", "style"), |line, column| line + &format!("{:>11}", column.1)) + "\n";
    let (mut rows, mut drawn) = (Vec::new(), Vec::new());
    for style in styles {
        let mut setup = setup.clone();
        if style == "islands" {
            setup.kind = MapKind::Islands;
        } else {
            setup.recipe.set("map.style", style)?;
        }
        let (means, maps) = measure(&setup, arguments).map_err(|failure| failure.within(style))?;
        let cells = means.iter().zip(COLUMNS).map(|(mean, (_, _, decimals))| format!("{mean:>11.decimals$}"));
        table += &format!("{style:8}{}\n", cells.collect::<String>());
        let values = COLUMNS.iter().zip(means).map(|(column, mean)| (column.0, json!(mean)));
        rows.push([("style", json!(style))].into_iter().chain(values).collect::<Value>());
        drawn.push((style, maps));
    }
    let results =
        output::json(&json!({ "seeds": arguments.seeds, "first_seed": setup.seed.to_string(), "styles": rows }));
    let files = [("compare.png", picture::sheet::draw(&drawn, SHEET_COLUMNS)?), ("compare.json", results.into_bytes())];
    output::write_files(&arguments.out, &files)?;
    output::print(&format!(
        "Means over {} seeds:\n\n{table}\n{MEANINGS}\nWrote compare.png and compare.json to {}\n",
        arguments.seeds,
        arguments.out.display()
    ))
}

/// The mean of each column, and the maps to draw.
fn measure(setup: &Setup, arguments: &Arguments) -> Outcome<([f64; COLUMNS.len()], Vec<Arc<Map>>)> {
    let (mut means, mut maps, mut before) = ([0.0; COLUMNS.len()], Vec::new(), None::<Vec<bool>>);
    let count = f64::from(arguments.seeds);
    progress::each("Measuring", 0..arguments.seeds, |index| -> Outcome {
        let (seed, start) = (Seed(setup.seed.0.wrapping_add(index.into())), Instant::now());
        let map = setup.map_of(seed).map_err(|failure| failure.within(format!("seed {seed}")))?;
        let (milliseconds, floor) = (start.elapsed().as_secs_f64() * 1e3, measures::floor(&map));
        // There is one difference fewer than there are seeds.
        let difference =
            before.as_ref().map_or(0.0, |before| measures::difference(before, &floor) * count / (count - 1.0));
        let values = [milliseconds].into_iter().chain(measures::of(&map, &floor)?).chain([difference]);
        means.iter_mut().zip(values).for_each(|(sum, value)| *sum += value);
        before = Some(floor);
        maps.extend((index < arguments.draw).then_some(map));
        Ok(())
    })?;
    Ok((means.map(|sum| sum / count), maps))
}
