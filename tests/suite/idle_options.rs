//! An option whose feature is switched off is accepted, and gets a note that names it and its switch.

use questloom::map::{Convention, Endless, Map, MapKind};
use questloom::{Context, Options, Pack, Result, Seed};
use serde_json::{Value, json};
use xxhash_rust::xxh3::xxh3_64;

use crate::common::*;
use crate::fields::{Field, Kind, fields};
use crate::levels::DUNGEON_STYLES;
use crate::option_uses::{Case, ignored, map_samples, pack_with_choices, with};

/// Counts that switch a feature off at 1, as other numbers do at 0.
const COUNTS: [&str; 3] = ["noise.octaves", "towns", "regions"];

/// Numbers whose 0 switches nothing off, but makes a cave all floor or all wall.
const THRESHOLDS: [&str; 3] = ["cave.wall_chance", "cave.death_limit", "cave.birth_limit"];

/// Switches, each with an option that changes none of the sweep's small maps while it is off, and yet is obeyed.
const OBEYED: [(&str, &str); 3] = [
    // A lake or a strait may still need a bridge.
    ("water.rivers", "roads.longest_bridge"),
    // Towns on the same bank may still get a loop.
    ("roads.longest_bridge", "roads.loops"),
    // It can only ask for no boss, and one room has none.
    ("regions", "mission.boss"),
];

/// What a set of options gave.
struct Made {
    /// All of the result, as text.
    result: String,
    notes: Vec<String>,
}

/// Each subject that has switches, with options that keep it small and have all of its features on.
fn subjects() -> Vec<(&'static str, Value)> {
    let rivers = json!({ "rivers": 5 });
    let mut subjects = vec![
        ("terrain", json!({ "width": 64, "height": 64, "water": rivers })),
        ("world", json!({ "width": 128, "height": 128, "water": rivers })),
        ("islands", json!({ "width": 14, "height": 14, "small_reward_chance": 0 })),
        ("heightmap", json!({})),
        ("endless", json!({ "chunk_size": 32 })),
    ];
    subjects.extend(DUNGEON_STYLES.map(|style| ("dungeon", json!({ "style": style, "width": 64, "height": 64 }))));
    subjects
}

fn make(subject: &str, seed: u64, options: &Value, pack: &Pack) -> Result<Made> {
    if subject == "endless" {
        let land = Endless::new(Seed(seed), &Options::from_value(options.clone())?, pack)?;
        let chunk = land.chunk([0, 0])?;
        let result = format!("{:?} {:?}", chunk.mesh(2, Convention::Gltf)?, chunk.props());
        return Ok(Made { result, notes: land.notes().to_vec() });
    }
    let kind: MapKind = subject.parse()?;
    let hill = |at: u16| (60_000 - 50 * ((at % 48).abs_diff(24).pow(2) + (at / 48).abs_diff(24).pow(2))).to_le_bytes();
    let file: Option<Vec<u8>> = kind.is_imported().then(|| (0..48 * 48).flat_map(hill).collect());
    let map = Map::generate(kind, file.as_deref(), Seed(seed), &options.to_string(), pack, &Context::default())?;
    let mut image = [[0; 4]; 32 * 32];
    map.write_image(&mut image, 32)?;
    Ok(Made { result: format!("{} {}", map.checksum(), xxh3_64(image.as_flattened())), notes: map.notes().to_vec() })
}

/// Whether a list of uses in a schema, where there is one, has the style that these options choose.
fn suits_style(uses: &Value, options: &Value) -> bool {
    uses.as_array().is_none_or(|uses| uses.contains(&options["style"]))
}

/// The whole key of the switch that an option's schema names.
fn switch_of(field: &Field, all: &[Field]) -> Option<String> {
    let name = field.schema["x-tunes"]["option"].as_str()?;
    let beside = field.group().map(|group| format!("{group}.{name}"));
    Some(beside.filter(|key| all.iter().any(|other| other.key == *key)).unwrap_or(name.into()))
}

#[test]
fn an_option_is_noted_only_while_its_switch_is_off_and_then_it_changes_nothing() {
    let pack = Pack::default();
    let mut checked = 0;
    for (subject, base) in subjects() {
        let all = fields(subject);
        for field in all.iter().filter(|field| suits_style(&field.schema["x-only-for"], &base)) {
            let Some(switch) = switch_of(field, &all) else { continue };
            let key = &field.key;
            let tunes = &field.schema["x-tunes"];
            let off = tunes["above"].as_u64().unwrap();
            let untuned = with(&base, &switch, &off.into());
            let extremes = [&field.schema["maximum"], &field.schema["minimum"], &json!(true), &json!(false)];
            let unusual = extremes.into_iter().find(|value| !value.is_null() && *value != field.default).unwrap();
            let tuned = with(&untuned, key, unusual);
            let made = make(subject, 1, &tuned, &pack).unwrap();
            if !suits_style(&tunes["for"], &base) {
                assert!(made.notes.is_empty(), "{tuned}: {:?}", made.notes);
                continue;
            }
            assert_noted(&made.notes, &format!("map.{key} has no effect while map.{switch} is {off}; set that above"));

            let plain = make(subject, 1, &untuned, &pack).unwrap();
            assert!(plain.result == made.result && plain.notes.is_empty(), "{subject} {tuned}");
            // Once it is heeded, the most that an option allows may be more than fits.
            match make(subject, 1, &with(&tuned, &switch, &(off + 1).into()), &pack) {
                Ok(switched_on) => assert!(switched_on.notes.is_empty(), "{tuned}: {:?}", switched_on.notes),
                Err(cause) => assert!(cause.to_string().starts_with(&format!("map.{key}: ")), "{cause}"),
            }
            checked += 1;
        }
    }
    assert!(checked > 30, "{checked}");
}

#[test]
#[ignore = "a long sweep"]
fn with_any_switch_off_every_other_option_is_heeded_or_noted() {
    let pack = pack_with_choices();
    let samples = map_samples();
    let mut faults = Vec::new();
    for (subject, base) in subjects() {
        for switch in fields(subject).iter().filter(|field| suits_style(&field.schema["x-only-for"], &base)) {
            let off = match switch.kind {
                _ if THRESHOLDS.contains(&switch.key.as_str()) => continue,
                Kind::Bool => json!(false),
                Kind::Int | Kind::Float if switch.schema["minimum"].as_f64() == Some(0.0) => json!(0),
                _ if COUNTS.contains(&switch.key.as_str()) => json!(1),
                _ => continue,
            };
            let base = with(&base, &switch.key, &off);
            // A style or a preset chooses other options, and is not one that could be left idle.
            let is_swept =
                |key: &str| !["style", "preset", &switch.key].contains(&key) && !OBEYED.contains(&(&switch.key, key));
            let ignored = ignored(subject, |seed, options| {
                options.retain(|field| is_swept(&field.key));
                let make = |options: &Value| {
                    let made = make(subject, seed, options, &pack)?;
                    Ok(format!("{} {:?}", made.result, made.notes))
                };
                if make(&base).is_ok() {
                    Case { base: base.clone(), samples: &samples, needs: &Value::Null, make: &make }
                        .keep_ignored(options);
                }
            });
            faults.extend(ignored.iter().map(|key| format!("{subject} {base} ignores {key}")));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn a_switch_that_is_unset_counts_as_what_it_comes_to() {
    let notes =
        |kind: &str, water: Value| map(kind, 1, json!({ "width": 64, "height": 64, "water": water })).notes().to_vec();
    assert_noted(&notes("terrain", json!({ "river_width": 2 })), "while map.water.rivers is 0");
    assert_noted(&notes("world", json!({ "river_width": 2, "erosion": 0 })), "while map.water.rivers is 0");
    assert!(notes("terrain", json!({ "river_width": 2, "erosion": 0.5 })).is_empty());
    assert!(notes("world", json!({ "river_width": 2 })).is_empty());
}

#[test]
fn a_presets_own_tuning_gets_no_note() {
    let bare = json!({ "preset": "continent", "width": 64, "height": 64, "towns": 1, "props": { "density": 0 } });
    assert_eq!(map("world", 1, bare.clone()).notes(), [""; 0]);
    assert_noted(map("world", 1, with(&bare, "props.spacing", &json!(20))).notes(), "map.props.spacing has no effect");
}

#[test]
fn an_option_that_a_games_own_data_leaves_idle_is_noted() {
    let notes = |cells: &str, options: Value| import("grid", cells, options).unwrap().notes().to_vec();
    assert_noted(&notes("0,0,1,1\n0,0,1,1", json!({ "regions": 3 })), "map.regions has no effect");
    assert_noted(&notes("-1,-1\n-1,-1", json!({ "split_regions": true })), "map.split_regions has no effect");

    let slope: Vec<f32> = (0..400).map(|sample| 1.0 + sample as f32 / 100.0).collect();
    for key in ["base", "relief"] {
        let options = Options::from_value(json!({ key: 5 })).unwrap();
        let map = Map::from_heights(&slope[..], 20, Seed(1), &options, &Pack::default(), &Context::default()).unwrap();
        assert_noted(map.notes(), &format!("map.{key} has no effect, since the heights are metres"));
    }
}

#[cfg(feature = "cli")]
#[test]
fn the_tool_prints_the_note_and_goes_on() {
    let tool = crate::tool::Tool::new();
    let idle = "--set map.cave.steps=0 --set map.cave.death_limit=2";
    for command in ["generate dungeon --set map.style=cave", "compare cave bsp --seeds 2 --draw 1"] {
        tool.fails(&format!("{command} {idle}"), 0, "note: map.cave.death_limit has no effect");
    }
}
