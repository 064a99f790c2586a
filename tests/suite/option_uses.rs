//! Every option changes the result of every use, or is refused by name. The sweep walks the schemas, so it takes in
//! each new option by itself.

use std::fs;

use questloom::cast::EntityKind;
use questloom::export::{Format, export, quests_json};
use questloom::map::{Convention, DungeonOptions, Endless, Map, MapKind};
use questloom::quest::{Quest, QuestOptions, Step};
use questloom::region::{RegionGraph, RegionId};
use questloom::{Context, ErrorKind, Journal, Options, Pack, Result, Seed};
use serde_json::{Value, json};
use xxhash_rust::xxh3::xxh3_64;

use crate::bots::sample_map;
use crate::common::*;
use crate::fields::{Field, Kind, fields};
use crate::levels::DUNGEON_STYLES;

/// The seeds on which an option may show its effect. Most do on the first.
const SEEDS: u64 = 12;

/// One use of a struct of options, with one seed.
pub struct Case<'a> {
    /// The options that choose the use, and keep it small.
    pub base: Value,
    /// By key, a value for each option whose schema suggests none.
    pub samples: &'a Value,
    /// By key, the other options without which one has nothing to act on.
    pub needs: &'a Value,
    /// Makes a result from options, and gives all of it as text.
    pub make: &'a dyn Fn(&Value) -> Result<String>,
}

pub fn with(options: &Value, key: &str, value: &Value) -> Value {
    let mut options = options.clone();
    *key.split('.').fold(&mut options, |group, key| &mut group[key]) = value.clone();
    options
}

/// Numbers within a schema's range, the quickest to try first.
fn numbers(schema: &Value, default: &Value) -> Vec<f64> {
    let range = schema["minimum"].as_f64().unwrap()..=schema["maximum"].as_f64().unwrap();
    let usual = default.as_f64().unwrap_or(2.0);
    let mut numbers = vec![*range.start(), usual / 2.0, usual + 1.0, 1.0, 9.0, 30.0];
    numbers.retain(|number| range.contains(number));
    numbers
}

impl Case<'_> {
    /// Values of an option that are valid and are not its default.
    pub fn values(&self, field: &Field) -> Vec<Value> {
        let mut values: Vec<Value> = match (self.samples.get(&field.key), field.kind) {
            (Some(sample), _) => vec![sample.clone()],
            (None, Kind::Bool) => vec![true.into(), false.into()],
            (None, Kind::Int) => numbers(field.schema, field.default).iter().map(|&it| json!(it as i64)).collect(),
            (None, Kind::Float) => numbers(field.schema, field.default).iter().map(|it| json!(it)).collect(),
            (None, Kind::Pair) => vec![json!([3, 3]), json!([2, 2])],
            (None, _) => field.choices().iter().map(|(name, _)| json!(name)).collect(),
        };
        values.retain(|value| value != field.default);
        assert!(!values.is_empty(), "{} needs a sample in this test", field.key);
        values
    }

    /// Whether some value of an option changes the result of `base`, makes it impossible, or is refused by name.
    fn is_heeded(&self, field: &Field, base: &Value, before: &Result<String>) -> bool {
        let key = &field.key;
        self.values(field).iter().any(|value| match (self.make)(&with(base, key, value)) {
            // Another method may refuse the rest of the options, under their names.
            Err(cause) if cause.kind() == ErrorKind::InvalidInput => {
                key == "method" || cause.to_string().contains(&format!("{key}: "))
            }
            after => after != *before,
        })
    }

    /// Keeps those of the options that make no difference.
    pub fn keep_ignored(&self, options: &mut Vec<Field>) {
        let usual = (self.make)(&self.base);
        assert!(usual.is_ok(), "{}: {usual:?}", self.base);
        options.retain(|field| !self.is_heeded(field, &self.base, &usual));
        options.retain(|field| {
            let Some(needs) = self.needs[&field.key].as_object() else { return true };
            let base = needs.iter().fold(self.base.clone(), |base, (key, value)| with(&base, key, value));
            !self.is_heeded(field, &base, &(self.make)(&base))
        });
    }
}

/// The keys of a schema's options that `keep_ignored` keeps on every seed.
pub fn ignored(subject: &str, keep_ignored: impl Fn(u64, &mut Vec<Field>)) -> Vec<String> {
    let mut options = fields(subject);
    // What an edition changes has tests of its own.
    options.retain(|field| field.key != "edition");
    for seed in 0..SEEDS {
        if !options.is_empty() {
            keep_ignored(seed, &mut options);
        }
    }
    options.into_iter().map(|field| field.key).collect()
}

/// The built-in pack, with a second palette and a second climate to choose.
pub fn pack_with_choices() -> Pack {
    let read = |name: &str| fs::read_to_string(root(name)).unwrap().parse::<Value>().unwrap();
    let mut palette = read("data/land.json")["palettes"]["temperate"].take();
    palette["bands"][0]["color"] = "#ff00ff".into();
    palette["bands"][0]["up_to"] = 0.15.into();
    let mut climate = read("data/world.json")["climates"]["earth"].take();
    climate["mild"] = json!(["desert", "desert", "desert"]);
    let added = json!({ "palettes": { "other": palette }, "climates": { "other": climate } });
    Pack::default().extend(added.to_string()).unwrap()
}

pub fn map_samples() -> Value {
    json!({
        "palette": "other",
        "climate.table": "other",
        "themes": ["ember"],
        "stamps": ["shrine"],
        "blocked": [-1],
        "free": [-2],
    })
}

#[test]
fn every_option_of_every_map_and_style_is_heeded() {
    let pack = pack_with_choices();
    let hill = |at: u16| (60_000 - 50 * ((at % 48).abs_diff(24).pow(2) + (at / 48).abs_diff(24).pow(2))).to_le_bytes();
    let heights: Vec<u8> = (0..48 * 48).flat_map(hill).collect();
    let cells = "5,-2,5\n-1,-2,-1\n5,-2,5\n".as_bytes();
    let rivers = json!({ "water.rivers": 5 });
    let needs = json!({
        "water.river_width": rivers,
        "water.ford_width": rivers,
        "max_unrewarded_dead_ends": { "small_reward_chance": 0 },
        "roads.loops": { "towns": 8 },
        "split_regions": { "free": [] },
        "sites": { "edition": 2 },
        "cycles": { "edition": 2 },
        "secrets": { "edition": 2 },
        "density.furniture": { "edition": 2 },
    });

    let mut cases = vec![
        ("terrain", None, json!({ "width": 64, "height": 64 })),
        ("world", None, json!({ "width": 128, "height": 128 })),
        ("islands", None, json!({ "width": 14, "height": 14 })),
        ("heightmap", Some(&heights[..]), json!({ "regions": 1 })),
        ("grid", Some(cells), json!({ "free": [5] })),
    ];
    cases.extend(DUNGEON_STYLES.map(|style| ("dungeon", None, json!({ "style": style, "width": 64, "height": 64 }))));
    let mut faults = Vec::new();
    for (subject, file, base) in cases {
        let ignored = ignored(subject, |seed, options| {
            let make = |options: &Value| {
                let map = Map::generate(
                    subject.parse()?,
                    file,
                    Seed(seed),
                    &options.to_string(),
                    &pack,
                    &Context::default(),
                )?;
                let mut image = [[0; 4]; 32 * 32];
                map.write_image(&mut image, 32)?;
                Ok(format!("{} {}", map.checksum(), xxh3_64(image.as_flattened())))
            };
            Case { base: base.clone(), samples: &map_samples(), needs: &needs, make: &make }.keep_ignored(options);
        });
        faults.extend(ignored.iter().map(|key| format!("{subject} {base} ignores {key}")));
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn every_option_of_endless_land_is_heeded() {
    let pack = pack_with_choices();
    let ignored = ignored("endless", |seed, options| {
        let make = |options: &Value| {
            let chunk = Endless::new(Seed(seed), &Options::from_value(options.clone())?, &pack)?.chunk([0, 0])?;
            Ok(format!("{:?} {:?}", chunk.mesh(2, Convention::Gltf)?, chunk.props()))
        };
        Case { base: json!({}), samples: &map_samples(), needs: &Value::Null, make: &make }.keep_ignored(options);
    });
    assert!(ignored.is_empty(), "{ignored:?}");
}

#[test]
fn every_option_of_every_format_is_heeded() {
    for map in [sample_map(MapKind::Heightmap, 1), map("dungeon", 1, json!({ "width": 20, "height": 20 }))] {
        for &format in Format::ALL.iter().filter(|format| format.suits(&map)) {
            let make = |options: &Value| {
                let made = export(&map, format, &Options::from_value(options.clone())?, &Context::default())?;
                Ok(made.files.iter().map(|file| format!("{} ", xxh3_64(&file.bytes))).collect())
            };
            let case = Case { base: json!({}), samples: &Value::Null, needs: &Value::Null, make: &make };
            let ignored = ignored("export", |_, options| case.keep_ignored(options));
            assert!(ignored.is_empty(), "{format:?} of {:?} ignores {ignored:?}", map.kind());
        }
    }
}

/// The options that choose a use of the quests' options on a journal, and a sample of each that names something there.
fn base_and_samples(use_name: &str, journal: &Journal) -> (Value, Value) {
    let plot = journal.preview(&asking(json!({ "method": "plot" })), &Context::default()).unwrap();
    let in_words = |step: &Step| format!("{} {}", step.objective, step.terms.as_ref().unwrap().subjects.join(", "));
    let steps: Vec<String> = plot.steps.iter().map(in_words).collect();
    let places = journal.library(&asking(json!({ "line": { "library": 1 } }))).unwrap().remove(0).places;
    let cast = journal.cast().unwrap();
    let character = cast.entities().iter().rfind(|entity| entity.kind == EntityKind::Character).unwrap();

    let base = match use_name {
        "own places" => json!({ "method": "arc", "arc": { "places": places } }),
        // Cut off in the middle, a plot seldom ends at its giver, and so has hops to limit.
        "own steps" => {
            json!({ "method": "plot", "giver": plot.giver.id, "plot": { "steps": steps[..steps.len() / 2] } })
        }
        "line" => json!({ "line": { "quests": 3, "library": 12 } }),
        method => json!({ "method": method }),
    };
    let samples = json!({
        "start": 77,
        "end": 77,
        "giver": character.id,
        "giver_name": "Ann",
        "objectives": ["gather"],
        "strategy": "kill_pests",
        "motivation": "wealth",
        "plot.steps": steps[..1],
        "arc.places": places[..3],
    });
    (base, samples)
}

#[test]
fn every_option_of_every_method_is_heeded() {
    let world = sample_map(MapKind::World, 1);
    let needs = json!({
        "max_hops": { "min_hops": 1 },
        "plot.exact": { "plot.states": 3000, "depth": 7 },
        "plot.states": { "depth": 5 },
    });
    let uses = QuestOptions::schema()["x-uses"].as_array().unwrap().iter().filter_map(Value::as_str);
    let mut faults = Vec::new();
    for use_name in uses.chain(["own places", "own steps"]) {
        let ignored = ignored("quests", |seed, options| {
            let fresh = journal(world.graph(), seed);
            let make = |options: &Value| {
                let options = QuestOptions::from_value(options.clone())?;
                let mut journal = fresh.clone();
                let quests = match use_name {
                    "line" => journal.generate_line(&options)?.quests,
                    _ => vec![journal.generate(&options)?],
                };
                Ok(quests_json(quests.iter().map(AsRef::as_ref), world.graph()).to_string())
            };
            let (base, samples) = base_and_samples(use_name, &fresh);
            Case { base, samples: &samples, needs: &needs, make: &make }.keep_ignored(options);
        });
        faults.extend(ignored.iter().map(|key| format!("{use_name} ignores {key}")));
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

/// The fewest edges between two regions.
fn hops(graph: &RegionGraph, from: RegionId, to: RegionId) -> u32 {
    let mut reached = vec![from];
    let mut hops = 0;
    while !reached.contains(&to) {
        let touching = graph.edges().iter().filter(|edge| reached.contains(&edge.from) || reached.contains(&edge.to));
        reached = touching.flat_map(|edge| [edge.from, edge.to]).collect();
        hops += 1;
    }
    hops
}

#[test]
fn a_plot_ends_within_the_hops_asked_for_and_one_that_did_is_unchanged() {
    let world = sample_map(MapKind::World, 1);
    let length = |quest: &Quest| hops(world.graph(), quest.giver.region, quest.steps.last().unwrap().region);
    // Most plots end back at their giver, so it takes more seeds to find one that goes too far.
    for (key, bound, allowed, seeds) in [("max_hops", 0, 0..=0, 40), ("min_hops", 2, 2..=u32::MAX, 4)] {
        let mut redrawn = 0;
        for seed in 0..seeds {
            let journal = journal(world.graph(), seed);
            let plot = |options: Value| journal.preview(&asking(options), &Context::default()).unwrap();
            let unbounded = plot(json!({ "method": "plot" }));
            let bounded = plot(json!({ "method": "plot", key: bound }));
            assert!(allowed.contains(&length(&bounded)), "seed {seed}, {key}");
            let is_same = bounded.checksum() == unbounded.checksum();
            assert_eq!(is_same, allowed.contains(&length(&unbounded)), "seed {seed}, {key}");
            redrawn += u32::from(!is_same);
        }
        assert!(redrawn > 0, "{key}");
    }
    let too_far = asking(json!({ "method": "plot", "min_hops": 99 }));
    assert_fails(journal(world.graph(), 1).generate(&too_far), ErrorKind::OutOfWork, "quests.min_hops");
}

#[test]
fn a_refusal_says_what_the_option_is_for_and_what_to_do() {
    let mut journal = journal(sample_map(MapKind::Dungeon, 1).graph(), 1);
    for (options, message) in [
        (json!({ "method": "plot", "end": 1 }), "quests.end: is only for route, and has no effect on plot; remove it"),
        (json!({ "method": "plot", "objectives": "gather" }), "is only for route, arc and line"),
        (json!({ "giver": "x", "giver_name": "Ann" }), "quests.giver_name: has no effect beside quests.giver"),
        (json!({ "difficulty_margin": 2 }), "quests.difficulty_margin: has no effect without quests.difficulty"),
        (json!({ "method": "arc", "arc": { "places": [0, 1, 2], "steps": 4 } }), "quests.arc.places has 3"),
    ] {
        assert_refused(journal.generate(&asking(options)), message);
    }
    journal.generate(&asking(json!({ "difficulty": 10, "difficulty_margin": 9 }))).unwrap();
    assert_refused(QuestOptions::default().share_out(&["rout"]), "did you mean \"route\"?");
}

#[test]
fn a_default_a_presets_value_and_a_room_size_that_limits_tunnels_are_not_refused() {
    let checksum = |options: Value| map("dungeon", 1, options).checksum();
    let rooms = checksum(json!({}));
    assert_eq!(checksum(serde_json::to_value(DungeonOptions::default()).unwrap()), rooms);
    assert_eq!(checksum(json!({ "preset": "open_cave", "style": "rooms" })), rooms);
    assert_eq!(checksum(json!({ "preset": "open_cave", "style": "rooms", "cave": { "steps": 5 } })), rooms);
    assert_refused(try_map("dungeon", 1, json!({ "cave": { "steps": 10 } })), "map.cave.steps: is only for cave");

    let wide = json!({ "style": "cave", "corridor_width": 8 });
    assert_ne!(checksum(with(&wide, "room_size", &json!([8, 8]))), checksum(wide));
}

#[cfg(feature = "cli")]
#[test]
fn the_tool_hands_each_option_to_those_that_take_it() {
    let tool = crate::tool::Tool::new();
    let flags = "generate world --set map.width=200 --set map.height=160 \
                 --set quests.end=3 --set quests.min_paths=2 --set quests.line.library=20";
    tool.succeeds(&format!("{flags} --quests route:1 --quests plot:1 --quests line:3"));
    let quests = &tool.json("out/quests.json")["quests"];
    assert_eq!(quests[0]["route"].as_array().unwrap().last().unwrap(), 3);
    assert!(quests[1]["path_count"].as_u64() >= Some(2));
    tool.fails(&format!("{flags} --quests route:1 --quests line:3"), 2, "quests.min_paths: is only for plot");

    let small = "terrain --set map.width=40 --set map.height=40";
    tool.succeeds(&format!("export {small} --format r16,glb,dot --size 9 --lod 1"));
    tool.fails(&format!("export {small} --format exr,dot --size 9"), 2, "has no effect on exr or dot");

    tool.write("script", "ask route\nask plot\n");
    tool.succeeds("play dungeon --set quests.min_paths=2 < script");
    tool.write("script", "ask route min_paths=2\n");
    tool.fails("play dungeon < script", 2, "quests.min_paths: is only for plot");

    tool.succeeds("compare cave bsp --seeds 2 --draw 1 --set map.cave.steps=2");
    tool.fails("compare rooms bsp --seeds 2 --set map.cave.steps=2", 2, "map.cave.steps");
}
