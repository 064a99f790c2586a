//! Files and saves that were changed at random are refused, or else work. Changing the tree of a file rather than its
//! bytes, and sealing a save again, gets most cases past the first check and into the code behind it.

use miniz_oxide::deflate::compress_to_vec;
use miniz_oxide::inflate::decompress_to_vec;
use questloom::cast::{Cast, Character, Encounters};
use questloom::export::{cast_json, map_json, plot_dot};
use questloom::journal::Report;
use questloom::map::{Map, MapKind};
use questloom::region::RegionGraph;
use questloom::{Context, Journal, Pack, Recipe, Seed};
use serde_json::{Value, json};

use crate::bots::sample_map;
use crate::common::{Dice, events, import, kept_for, map, root, sweep};
use crate::imports::PUBLISHED_GRID;
use crate::properties::exercise;
use crate::saves::{busy_journal, sealed};

fn change_bytes(bytes: &mut Vec<u8>, dice: &mut Dice) {
    let scraps: [&[u8]; 12] =
        [b"\"", b"\\", b"/*", b"//", b"\xff\xfe", b"\0", b",", b"\r", b"-", b"1e999", b"{", "é".as_bytes()];
    for _ in 0..=dice.below(3) {
        let start = dice.below(bytes.len() + 1);
        let end = (start + dice.pick(&[0, 1, 1, 5, 1000])).min(bytes.len());
        let new = [dice.pick(&scraps).to_vec(), vec![dice.below(256) as u8], bytes[start..end].repeat(2), Vec::new()];
        bytes.splice(start..end, dice.pick(&new).clone());
    }
}

/// Walks down at random, and changes one value. It returns the way there and what it put.
fn change_json(value: &mut Value, dice: &mut Dice) -> String {
    match value {
        Value::Object(fields) if !fields.is_empty() && dice.below(12) > 0 => {
            let key = dice.pick(&fields.keys().cloned().collect::<Vec<_>>()).clone();
            return format!("{key}.{}", change_json(&mut fields[&key], dice));
        }
        Value::Array(items) if !items.is_empty() => match (dice.below(6), dice.below(items.len())) {
            (0, index) => drop(items.remove(index)),
            (1, index) => items.push(items[index].clone()),
            (2, _) => items.clear(),
            (_, index) => return format!("{index}.{}", change_json(&mut items[index], dice)),
        },
        Value::Number(_) => {
            *value = dice
                .pick(&[
                    json!(0),
                    json!(1),
                    json!(-1),
                    json!(2),
                    json!(10),
                    json!(255),
                    json!(1e-9),
                    json!(1e6),
                    json!(1e9),
                ])
                .clone()
        }
        Value::String(text) => {
            let mut words: Vec<&str> = text.split(' ').collect();
            let index = dice.below(words.len());
            let (twin, scrap) = (*dice.pick(&words), *dice.pick(&["", "player", "not", "{", "{region}", "#", "é"]));
            words[index] = *dice.pick(&[twin, scrap]);
            *text = words.join(" ");
        }
        Value::Bool(flag) => *flag = !*flag,
        _ => *value = dice.pick(&[json!(null), json!({})]).clone(),
    }
    format!(" = {value}")
}

pub fn change_message(value: &mut rmpv::Value, dice: &mut Dice) -> String {
    use rmpv::Value::*;
    match value {
        Map(fields) if !fields.is_empty() => {
            let index = dice.below(fields.len());
            return format!("{}.{}", fields[index].0.clone(), change_message(&mut fields[index].1, dice));
        }
        Array(items) if !items.is_empty() => match (dice.below(10), dice.below(items.len())) {
            (0, index) => drop(items.remove(index)),
            (1, index) => items.push(items[index].clone()),
            (2, _) => items.clear(),
            (_, index) => return format!("{index}.{}", change_message(&mut items[index], dice)),
        },
        Integer(old) => {
            let next = old.as_i64().unwrap_or(0).wrapping_add(1);
            *value =
                (*dice.pick(&[0, 1, -1, next, next, 7, 40, 255, 65_535, 0x7fff_ffff, 0xffff_ffff, i64::MAX])).into();
        }
        F32(_) | F64(_) => *value = (*dice.pick(&[0.0, -1.0, 1e-30, 1e9, 3e38, f32::NAN, f32::INFINITY])).into(),
        Boolean(flag) => *flag = !*flag,
        Binary(bytes) if !bytes.is_empty() => {
            let index = dice.below(bytes.len());
            bytes[index] = *dice.pick(&[0, 1, 7, 100, 127, 255]);
            return format!("byte {index} = {}", bytes[index]);
        }
        _ => *value = dice.pick(&[Nil, "".into(), "player".into(), "x".into(), 0.into()]).clone(),
    }
    format!(" = {value}")
}

pub fn contents(save: &[u8]) -> rmpv::Value {
    rmpv::decode::read_value(&mut &decompress_to_vec(&save[32..save.len() - 8]).unwrap()[..]).unwrap()
}

/// A save with other contents, and a checksum that matches them.
pub fn with_contents(save: &[u8], contents: &rmpv::Value) -> Vec<u8> {
    let mut plain = Vec::new();
    rmpv::encode::write_value(&mut plain, contents).unwrap();
    let stored = compress_to_vec(&plain, 0);
    let lengths = [stored.len(), plain.len()].map(|length| (length as u64).to_le_bytes());
    sealed([&save[..16], lengths.as_flattened(), &stored, &[0; 8]].concat())
}

/// Uses all of a journal. Any call may fail.
pub fn play(mut journal: Journal, dice: &mut Dice) {
    _ = journal.set_options(&questloom::Options::from_value(json!({ "states": 2000 })).unwrap());
    let limits =
        json!({ "arc": { "evaluations": 50 }, "plot": { "states": 3000 }, "line": { "library": 5, "quests": 3 } });
    let method = dice.pick(&["route", "arc", "plot"]);
    let mut options = limits.clone();
    options["method"] = json!(method);
    _ = journal.generate(&kept_for(method, options).unwrap());
    if dice.below(4) == 0 {
        _ = journal.generate_line(&kept_for("line", limits).unwrap());
    }
    for progress in journal.quests().collect::<Vec<_>>() {
        let (quest, id) = (&progress.quest, progress.quest.id);
        _ = (quest.validate(journal.graph()), quest.checksum(), plot_dot(quest, 3), journal.accept(id));
        _ = (quest.plot.as_ref().map(|plot| plot.path(0)), quest.title.translate(&|_| None));
        for _ in 0..dice.below(12) {
            _ = journal.hint(id).map(|hint| journal.report(&hint.report));
        }
        _ = if dice.below(2) == 0 { journal.abandon(id) } else { journal.complete_step(id).map(drop) };
    }
    let [from, to] = [0; 2].map(|_| dice.pick(journal.graph().regions()).id);
    _ = (journal.report(&Report::Way { from, to, is_open: false }), journal.report(&Report::Entered { region: to }));
    _ = (journal.possible_actions(), journal.cast(), journal.validate(), events(&mut journal), journal.save());
}

fn texts(cases: std::ops::Range<u64>) {
    let dungeon = map("dungeon", 1, json!({ "regions": 6, "mission": { "locks": 1 } }));
    let (graph, pack) = (dungeon.graph(), Pack::default());
    let cast = cast_json(&Cast::generate(graph, Seed(1), &Default::default(), &pack).unwrap(), graph);
    let recipe =
        json!({ "seed": "5", "map": { "noise": { "warp": 0.5 }, "width": 20 }, "quests": { "objectives": ["a"] } });
    let trees = [("graph", map_json(&dungeon)["graph"].take()), ("cast", cast), ("options", recipe)];
    let image = questloom::export::export(
        &sample_map(MapKind::Heightmap, 1),
        "png".parse().unwrap(),
        &questloom::Options::from_value(json!({ "size": 9 })).unwrap(),
        &Context::default(),
    );
    let flat = [("grid", PUBLISHED_GRID.into()), ("heightmap", image.unwrap().files.remove(0).bytes)];
    sweep(cases, 0.15, |dice, what| {
        let (mut tree, (mut kind, mut bytes)) = (dice.pick(&trees).clone(), dice.pick(&flat).clone());
        let way = dice.below(4);
        if way > 0 {
            *what = change_json(&mut tree.1, dice);
            (kind, bytes) = (tree.0, tree.1.to_string().into_bytes());
        }
        if way < 2 {
            change_bytes(&mut bytes, dice);
        }
        *what = format!("{kind} {what}");
        let mut journal = Journal::new(graph, Seed(1), &pack);
        let outcome = match kind {
            "options" => {
                return Recipe::from_json(bytes).is_ok_and(|it| import("grid", "0", it.map().parse().unwrap()).is_ok());
            }
            "cast" => Cast::from_json(bytes, graph, &pack).and_then(|cast| journal.set_cast(&cast)),
            _ => import(kind, bytes, json!({})).map(|map| {
                assert!(map.validate().is_ok() && exercise(&map, dice), "{:?}", map.validate());
                journal = Journal::new(map.graph(), Seed(1), &pack);
            }),
        };
        outcome.map(|()| play(journal, dice)).is_ok()
    });
}

fn packs(cases: std::ops::Range<u64>) {
    let names =
        ["cast", "grammar", "journal", "land", "levels", "quests", "roles", "rules", "stories", "strategies", "world"];
    let files = names.map(|name| std::fs::read_to_string(root(&format!("data/{name}.json"))).unwrap());
    sweep(cases, 0.15, |dice, what| {
        let mut file: Value = dice.pick(&files).parse().unwrap();
        *what = change_json(&mut file, dice);
        let Ok(pack) = Pack::default().extend(file.to_string()) else { return false };
        let kinds = [
            (MapKind::Terrain, r#"{"width": 40, "height": 40}"#),
            (MapKind::World, r#"{"width": 90, "height": 90}"#),
            (MapKind::Islands, r#"{"width": 8, "height": 8}"#),
            (MapKind::Dungeon, r#"{"stamps": ["shrine"]}"#),
        ];
        let maps = kinds.map(|(kind, options)| Map::generate(kind, None, Seed(1), options, &pack, &Context::default()));
        for map in maps.iter().flatten() {
            assert!(map.validate().is_ok() && exercise(map, dice), "{:?}", map.validate());
            _ = Encounters::place(map, Seed(1), &Default::default(), &pack);
        }
        _ = Character::generate(Seed(1), &Default::default(), &pack);
        maps[3].iter().for_each(|map| play(Journal::new(map.graph(), Seed(1), &pack), dice));
        true
    });
}

fn saves(cases: std::ops::Range<u64>) {
    let mut all: Vec<_> = MapKind::ALL.iter().map(|&kind| sample_map(kind, 1).save().unwrap()).collect();
    all.extend([busy_journal().graph().save().unwrap()]);
    all.extend(vec![busy_journal().save().unwrap(); 6]);
    let trees: Vec<_> = all.iter().map(|save| (save, contents(save))).collect();
    sweep(cases, 0.2, |dice, what| {
        let (save, mut tree) = dice.pick(&trees).clone();
        *what = change_message(&mut tree, dice);
        let save = with_contents(save, &tree);
        let graph = Map::load(&save).map(|map| {
            _ = (map.validate(), exercise(&map, dice), map.checksum(), map_json(&map));
            map.graph().clone()
        });
        let journal =
            graph.or_else(|_| RegionGraph::load(&save)).map(|it| Journal::new(&it, Seed(1), &Pack::default()));
        journal.or_else(|_| Journal::load(&save)).map(|journal| play(journal, dice)).is_ok()
    });
}

#[test]
fn changed_graphs_casts_options_grids_and_images() {
    texts(0..800);
}

#[test]
fn changed_packs() {
    packs(0..80);
}

#[test]
fn changed_saves() {
    saves(0..200);
}

#[test]
#[ignore = "a long sweep"]
fn many_more_changes() {
    texts(800..20_000);
    packs(80..5000);
    saves(200..15_000);
}

/// The value at a path of keys and indices.
pub fn at<'a>(tree: &'a mut rmpv::Value, path: &str) -> &'a mut rmpv::Value {
    path.split('.').fold(tree, |value, step| match value {
        rmpv::Value::Array(items) => &mut items[step.parse::<usize>().unwrap()],
        rmpv::Value::Map(fields) => &mut fields.iter_mut().find(|it| it.0.as_str() == Some(step)).expect(path).1,
        _ => panic!("{path}"),
    })
}

#[test]
fn saves_that_once_caused_a_panic() {
    let (none, far) = (rmpv::Value::Array(Vec::new()), rmpv::Value::from(3e38f32));
    for (kind, path, value) in [
        (MapKind::World, "surface.World.1.roads.0.towns.0", i64::MAX.into()),
        (MapKind::World, "surface.World.1.towns.1.region", u32::MAX.into()),
        (MapKind::Terrain, "surface.Terrain.styles.0.radius", (-1f32).into()),
        (MapKind::World, "surface.World.1.towns", none.clone()),
        (MapKind::Terrain, "surface.Terrain.props.0.position.0", far.clone()),
        (MapKind::Dungeon, "surface.Dungeon.exit.2", far),
        (MapKind::Dungeon, "surface.Dungeon.doors.0.edge", 400.into()),
        (MapKind::Islands, "surface.Islands.1.main_path", none),
        (MapKind::Islands, "surface.Islands.1.bridges.0.rect.y", u32::MAX.into()),
        (MapKind::Islands, "surface.Islands.1.islands.0.cells.height", u32::MAX.into()),
    ] {
        let save = sample_map(kind, 1).save().unwrap();
        let mut tree = contents(&save);
        *at(&mut tree, path) = value;
        crate::common::assert_refused(Map::load(&with_contents(&save, &tree)), "cannot be right");
    }
}
