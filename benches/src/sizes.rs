//! Each generator at its usual size and at ten times that, for time and peak memory.

use questloom::cast::{Cast, CastOptions, EncounterOptions, Encounters};
use questloom::map::Map;
use questloom::quest::QuestOptions;
use questloom::{Context, Journal, Options, Pack, Result, Seed};
use serde_json::json;

use crate::harness::{maps, race, show};
use crate::memory::peak;

fn compare<T, Work: FnMut() -> T>(job: &str, [mut usual, mut large]: [Work; 2]) {
    let [short, long] = race(&mut usual, &mut large);
    let [small, big] = [usual, large].map(peak);
    let (time, memory) =
        (format!("{} | {:.1}×", show(short), long / short), format!("{small:.2} MB | {:.1}×", big / small));
    println!("| {job} | {time} | {memory} |");
}

pub fn run() -> Result<()> {
    println!("\n| job, at its usual size | time | at ten times | peak heap | at ten times |\n|---|---|---|---|---|");
    for (job, kind, style, sides) in [
        ("terrain 512²", "terrain", None, [512, 1620]),
        ("world 1024²", "world", None, [1024, 3238]),
        ("islands 20²", "islands", None, [20, 63]),
        ("rooms 64²", "dungeon", Some("rooms"), [64, 202]),
        ("bsp 64²", "dungeon", Some("bsp"), [64, 202]),
        ("cave 64²", "dungeon", Some("cave"), [64, 202]),
        ("noise 256²", "dungeon", Some("noise"), [256, 810]),
    ] {
        let style = style.map(|style| format!(r#", "style": "{style}""#)).unwrap_or_default();
        compare(job, sides.map(|side| maps(kind, &format!(r#"{{"width": {side}, "height": {side}{style}}}"#), 1)));
    }
    let (pack, context) = (&Pack::default(), &Context::default().with_threads(1)?);
    let import = |kind: &str, file: Vec<u8>| {
        let kind = kind.parse().expect("a known kind");
        move || Map::generate(kind, Some(&file), Seed(1), "", pack, context).expect("a valid file")
    };
    let level = |side: usize| 20_000u16.to_le_bytes().repeat(side * side);
    compare("heightmap 512²", [512, 1620].map(|side| import("heightmap", level(side))));
    let open = |side: usize| (vec!["-1"; side].join(",") + "\n").repeat(side).into_bytes();
    compare("grid 100²", [100, 316].map(|side| import("grid", open(side))));

    let worlds = [512, 5120].map(|regions| maps("world", &json!({ "regions": regions }).to_string(), 0)());
    let graphs = worlds.each_ref().map(|map| questloom::export::map_json(map)["graph"].to_string());
    compare("graph of 512 regions", graphs.map(|json| import("graph", json.into_bytes())));
    for method in ["route", "arc", "plot"] {
        let options = &QuestOptions::from_value(json!({ "method": method }))?;
        let quests = worlds.each_ref().map(|map| {
            let mut journal = Journal::new(map.graph(), Seed(1), pack);
            move || journal.generate(options).and_then(|quest| journal.abandon(quest.id)).expect("a quest")
        });
        compare(&format!("{method} quest on 512 regions"), quests);
    }
    let encounters =
        |map| move || Encounters::place(map, Seed(1), &EncounterOptions::default(), pack).expect("wild land");
    compare("encounters on 512 regions", worlds.each_ref().map(encounters));
    let cast = |places: u32| {
        let (graph, options) =
            (worlds[1].graph(), CastOptions::from_value(json!({ "places": places })).expect("valid options"));
        move || Cast::generate(graph, Seed(1), &options, pack).expect("a cast")
    };
    compare("cast of 50 places", [50, 500].map(cast));
    Ok(())
}
