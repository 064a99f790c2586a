//! Options from all over their ranges give a valid result or a clear error: never a panic, a hang or a NaN.

use questloom::cast::{Cast, Character, Encounters};
use questloom::export::{Format, export};
use questloom::map::{Convention, Endless, Map, MapKind, MeshPart, Moves};
use questloom::{Context, ErrorKind, Options, Pack, Result, Seed};
use serde_json::{Value, json};

use crate::bots::sample_map;
use crate::common::{Dice, finish, import, journal, kept_for, sweep, try_map};
use crate::fields::{Field, Kind, fields};

/// These only buy time, so their ranges are cut short to keep the sweep quick.
const COSTLY: [(&str, f64); 9] = [
    ("width", 130.0),
    ("height", 130.0),
    ("chunk_size", 100.0),
    ("size", 200.0),
    ("count", 3000.0),
    ("plot.states", 30_000.0),
    ("plot.patience", 5000.0),
    ("arc.evaluations", 500.0),
    ("line.library", 30.0),
];

/// Either end, anywhere between, or anywhere on a log scale, where the usual values of a wide range lie.
fn number(schema: &Value, ceiling: f64, dice: &mut Dice) -> f64 {
    let (least, most) = (schema["minimum"].as_f64().unwrap(), schema["maximum"].as_f64().unwrap().min(ceiling));
    let (share, near_zero) = (f64::from(dice.unit()), least.max(0.0));
    match dice.below(6) {
        0 => least,
        1 => most,
        2 => least + share * (most - least),
        _ => near_zero + (most - near_zero + 1.0).powf(share * share) - 1.0,
    }
}

fn value(field: &Field, subject: &str, dice: &mut Dice) -> Value {
    let ceiling = COSTLY.iter().find(|it| it.0 == field.key).map_or(f64::MAX, |it| it.1);
    let ceiling = if subject == "islands" && ceiling < f64::MAX { 24.0 } else { ceiling };
    let words = ["shrine", "crypt", "eliminate", "gather", "temperate", "earth", "kill_enemies", "0", "3"];
    match field.kind {
        Kind::Bool => json!(dice.below(2) == 0),
        Kind::Int => json!(number(field.schema, ceiling, dice) as i64),
        Kind::Float => json!(number(field.schema, ceiling, dice)),
        Kind::Pair => json!([0; 2].map(|_| number(&field.schema["items"], ceiling, dice) as i64)),
        Kind::Text if !field.choices().is_empty() => json!(dice.pick(&field.choices()).0),
        _ if dice.below(3) > 0 => field.default.clone(),
        Kind::Text => json!(dice.pick(&words)),
        Kind::Texts | Kind::List => json!([dice.pick(&words)]),
    }
}

/// Sets the sizes, and from a few to most of the rest.
fn options(subject: &str, dice: &mut Dice) -> Value {
    let (mut options, odds) = (json!({}), *dice.pick(&[2, 4, 8, 16]));
    for field in fields(subject) {
        if COSTLY.iter().any(|it| it.0 == field.key) || dice.below(odds) == 0 {
            *field.key.split('.').fold(&mut options, |group, key| &mut group[key]) = value(&field, subject, dice);
        }
    }
    options
}

fn accepted<T>(result: Result<T>) -> Option<T> {
    let is_clear = |cause: &questloom::Error| {
        [ErrorKind::InvalidInput, ErrorKind::Unsatisfiable, ErrorKind::OutOfWork].contains(&cause.kind())
            && cause.to_string().len() > 15
            && !cause.to_string().contains("NaN")
    };
    result.inspect_err(|cause| assert!(is_clear(cause), "{cause:?}")).ok()
}

/// Asks a map for all that it can give, and returns whether every number was finite.
pub fn exercise(map: &Map, dice: &mut Dice) -> bool {
    let regions = map.graph().regions();
    let mut numbers: Vec<f32> = regions.iter().flat_map(|region| region.position).collect();
    numbers.extend(map.graph().edges().iter().map(|edge| edge.cost));
    numbers.extend(map.terrain().iter().flat_map(|it| it.props()).flat_map(|prop| prop.position));
    for part in [MeshPart::Ground, MeshPart::Water, MeshPart::Bridges] {
        let Ok(mesh) = map.mesh(part, Convention::Unreal) else { continue };
        numbers.extend(mesh.positions.iter().chain(&mesh.normals).flatten().chain(mesh.uvs.iter().flatten()));
        assert!(mesh.indices.iter().all(|&index| (index as usize) < mesh.positions.len()));
    }
    let [from, to] = [0; 2].map(|_| dice.pick(regions).position).map(|[x, _, z]| [x, z]);
    numbers.extend(map.sample(from[0], from[1]).iter().flat_map(|ground| [ground.height, ground.slope]));
    numbers.extend(map.walk(from, to, Moves::Diagonal, &[]).into_iter().flatten().flatten());
    _ = (map.write_image(&mut [[0; 4]; 35], 7), map.chunk([0, 0], 7).map(|chunk| chunk.mesh(1, Convention::Gltf)));
    let small = json!({ "size": 9, "lod": if map.terrain().is_some() { dice.below(11) } else { 0 } });
    let format = *dice.pick(Format::ALL);
    _ = export(map, format, &kept_for(format.name(), small).unwrap(), &Context::default());
    numbers.iter().all(|number| number.is_finite())
}

fn maps(cases: std::ops::Range<u64>) {
    sweep(cases, 0.4, |dice, what| {
        let kind = *dice.pick(&["terrain", "world", "world", "islands", "dungeon", "dungeon", "heightmap", "grid"]);
        let (seed, mut options) = (dice.below(1000) as u64, options(kind, dice));
        *what = format!("{kind}, seed {seed}, {options}");
        let map = match kind {
            "heightmap" => {
                options["height"] = Value::Null;
                let (count, roughness) = (options["width"].as_u64().unwrap() * 20, 1 << dice.below(17));
                let file: Vec<u8> = (0..count).flat_map(|_| (dice.below(roughness) as u16).to_le_bytes()).collect();
                import(kind, file, options)
            }
            "grid" => {
                let row = |_| (0..9).map(|_| *dice.pick(&["-1", "-1", "-2"])).collect::<Vec<_>>().join(",");
                import(kind, (0..7).map(row).collect::<Vec<_>>().join("\n"), options)
            }
            "dungeon" => kept_for(options["style"].as_str().unwrap_or("rooms"), options.clone())
                .and_then(|options| Map::generate_dungeon(Seed(seed), &options, &Pack::default(), &Context::default())),
            _ => try_map(kind, seed, options),
        };
        let Some(map) = accepted(map) else { return false };
        map.validate().unwrap();
        assert!(exercise(&map, dice), "a number is not finite");
        assert_eq!(Map::load(&map.save().unwrap()).unwrap().checksum(), map.checksum());
        let quest = accepted(journal(map.graph(), seed).generate(&Default::default()));
        quest.iter().for_each(|quest| quest.validate(map.graph()).unwrap());
        true
    });
}

fn quests(cases: std::ops::Range<u64>) {
    let maps: Vec<Map> = MapKind::ALL.iter().map(|&kind| sample_map(kind, 1)).collect();
    sweep(cases, 0.15, |dice, what| {
        let (map, seed, mut options) = (dice.pick(&maps), dice.below(1000) as u64, options("quests", dice));
        let (cast, is_line) = (self::options("cast", dice), dice.below(5) == 0);
        let method = if is_line { "arc" } else { *dice.pick(&["route", "arc", "plot"]) };
        options["method"] = json!(method);
        *what = format!("{:?}, seed {seed}, line {is_line}, {options}, cast {cast}", map.kind());
        let mut journal = journal(map.graph(), seed);
        let cast = Cast::generate(map.graph(), Seed(seed), &Options::from_value(cast).unwrap(), &Pack::default());
        accepted(cast.and_then(|cast| journal.set_cast(&cast)));
        let Some(options) = accepted(kept_for(if is_line { "line" } else { method }, options)) else { return false };
        let made = match is_line {
            true => journal.generate_line(&options).map(|line| line.quests),
            false => journal.generate(&options).map(|quest| vec![quest]),
        };
        let Some(made) = accepted(made) else { return false };
        made.iter().for_each(|quest| quest.validate(map.graph()).unwrap());
        if accepted(journal.accept(made[0].id)).is_some() {
            finish(&mut journal, made[0].id);
        }
        journal.validate().unwrap();
        true
    });
}

fn the_rest(cases: std::ops::Range<u64>) {
    let (world, pack) = (sample_map(MapKind::World, 1), Pack::default());
    sweep(cases, 0.5, |dice, what| {
        let subject = *dice.pick(&["endless", "endless", "noise", "character", "encounters"]);
        let (seed, options) = (Seed(dice.below(1000) as u64), options(subject, dice));
        let at = [0; 2].map(|_| *dice.pick(&[0, -1, 70_000, i32::MIN, i32::MAX]));
        *what = format!("{subject}, seed {seed}, at {at:?}, {options}");
        let numbers = || -> Result<Vec<f32>> {
            let mut samples = vec![0.0; 35 * 3];
            match subject {
                "endless" => {
                    let chunk = Endless::new(seed, &Options::from_value(options)?, &pack)?.chunk(at)?;
                    let mesh = chunk.mesh(dice.below(11) as u32, Convention::Godot)?;
                    samples = [mesh.positions, mesh.normals].concat().concat();
                }
                "noise" => {
                    let (origin, options) = (at.map(|at| i64::from(at) << 8), Options::from_value(options)?);
                    questloom::noise::fill(&mut samples, 35, origin, seed, &options, &Context::default())?;
                }
                "character" => Character::generate(seed, &Options::from_value(options)?, &pack).map(drop)?,
                _ => Encounters::place(&world, seed, &Options::from_value(options)?, &pack)?
                    .validate(&world, &pack)
                    .unwrap(),
            }
            Ok(samples)
        };
        accepted(numbers()).inspect(|numbers| assert!(numbers.iter().all(|number| number.is_finite()))).is_some()
    });
}

#[test]
fn any_options_of_a_map() {
    maps(0..600);
}

#[test]
fn any_options_of_a_quest_or_a_cast() {
    quests(0..120);
}

#[test]
fn any_options_of_endless_land_noise_characters_or_encounters() {
    the_rest(0..300);
}

#[test]
#[ignore = "a long sweep"]
fn many_more_options() {
    maps(600..12_000);
    quests(120..4000);
    the_rest(300..4000);
}
