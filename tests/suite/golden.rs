//! Games ship seeds, so results may not change: not with the threads, the instructions, or the version.

use std::fmt::Write;

use questloom::map::{Convention, Map, MeshPart};
use questloom::quest::QuestOptions;
use questloom::{Context, Pack, Seed, Simd};

use crate::common::{assert_fresh, journal};

/// Large enough that every stage is shared among threads, and of sizes that fill no vector evenly.
const CASES: &[(&str, &str)] = &[
    ("terrain", r#"{}"#),
    ("terrain", r#"{"width":531,"height":509,"shape":"archipelago","noise":{"warp":0.3},"regions":200}"#),
    ("terrain", r#"{"width":333,"height":217,"shape":"open","noise":{"fractal":"ridged"},"region_cell":1}"#),
    ("terrain", r#"{"width":261,"height":255,"noise":{"basis":"open_simplex","octaves":3}}"#),
    ("terrain", r#"{"width":131,"height":99,"noise":{"basis":"cellular","octaves":3,"warp":0.2}}"#),
    ("terrain", r#"{"preset":"eroded","width":301,"height":277}"#),
    ("world", r#"{"width":531,"height":509}"#),
    ("world", r#"{"preset":"highlands","width":257,"height":300}"#),
    ("islands", r#"{}"#),
    ("islands", r#"{"width":31,"height":17,"largest_island":[3,5],"start":[15,8]}"#),
    ("dungeon", r#"{}"#),
    ("dungeon", r#"{"style":"bsp","width":90,"stamps":"shrine","exit":[5,5]}"#),
    ("dungeon", r#"{"style":"cave","width":131}"#),
    ("dungeon", r#"{"style":"noise","width":271}"#),
    ("dungeon", r#"{"preset":"open_cave"}"#),
    ("dungeon", r#"{"preset":"catacombs"}"#),
];

const EDITION_2_CASES: &[(&str, &str)] = &[
    ("terrain", r#"{"edition":2,"preset":"eroded","width":301,"height":277}"#),
    ("world", r#"{"edition":2,"width":531,"height":509}"#),
    ("world", r#"{"edition":2,"preset":"archipelago","width":301,"height":277,"spacing":5}"#),
    ("islands", r#"{"edition":2}"#),
    ("dungeon", r#"{"edition":2,"floors":3,"floor":1}"#),
    ("dungeon", r#"{"edition":2,"style":"bsp"}"#),
    ("dungeon", r#"{"edition":2,"style":"cave"}"#),
];

fn checksums(cases: &[(&str, &str)], context: &Context) -> String {
    let mut table = String::from("# map, mesh and quest checksums of seed 0xfedcba9876543210; kind; options\n");
    for (kind, options) in cases {
        let seed = Seed(0xfedc_ba98_7654_3210);
        let map = Map::generate(kind.parse().unwrap(), None, seed, options, &Pack::default(), context).unwrap();
        let mesh = map.mesh(MeshPart::Ground, Convention::Gltf).unwrap();
        let floats = mesh.positions.iter().chain(&mesh.normals).flatten().chain(mesh.uvs.iter().flatten());
        let words = floats.map(|float| float.to_bits()).chain(mesh.colors.iter().copied().map(u32::from_le_bytes));
        let mesh = fold(words.chain(mesh.indices.iter().copied()).map(u64::from));
        let mut journal = journal(map.graph(), seed.0);
        let quests = fold((0..4).map(|_| journal.generate(&QuestOptions::default()).unwrap().checksum()));
        writeln!(table, "{:016x} {mesh:016x} {quests:016x} {kind} {options}", map.checksum()).unwrap();
    }
    table
}

fn fold(numbers: impl Iterator<Item = u64>) -> u64 {
    numbers.fold(0, |sum, number| (sum ^ number).wrapping_mul(0x100_0000_01b3).rotate_left(23))
}

fn assert_same_everywhere(cases: &[(&str, &str)], file: &str) {
    let checksums = |context: &Context| checksums(cases, context);
    let golden = checksums(&Context::default().with_threads(1).unwrap());
    assert_fresh(file, &golden);
    for threads in [2, 8] {
        assert_eq!(checksums(&Context::default().with_threads(threads).unwrap()), golden, "{threads} threads");
    }
    assert!(Simd::available().count() >= 2, "no vector instructions were found");
    for simd in Simd::available() {
        assert_eq!(checksums(&Context::default().with_simd(simd).unwrap()), golden, "{simd:?}");
    }
}

#[test]
fn results_are_the_same_at_every_thread_count_and_on_every_instruction_set() {
    assert_same_everywhere(CASES, "tests/data/golden.txt");
}

#[test]
fn so_are_those_of_edition_2() {
    assert_same_everywhere(EDITION_2_CASES, "tests/data/golden_edition_2.txt");
}

#[test]
fn arcs_lines_plots_and_encounters_keep_their_results() {
    let (map, mut lines) =
        (crate::common::map("world", 7, serde_json::json!({ "width": 300, "height": 260 })), String::new());
    let (mut journal, arc) = (journal(map.graph(), 7), crate::common::asking(serde_json::json!({ "method": "arc" })));
    writeln!(lines, "{:016x} arcs", fold((0..8).map(|_| journal.generate(&arc).unwrap().checksum()))).unwrap();
    writeln!(
        lines,
        "{:016x} line",
        fold(journal.generate_line(&arc).unwrap().quests.iter().map(|quest| quest.checksum()))
    )
    .unwrap();
    let plot = crate::common::asking(serde_json::json!({ "method": "plot", "min_paths": 2 }));
    writeln!(lines, "{:016x} plots", fold((0..8).map(|_| journal.generate(&plot).unwrap().checksum()))).unwrap();
    let placed =
        questloom::cast::Encounters::place(&map, Seed(7), &Default::default(), &Pack::default()).unwrap().placed;
    let numbers =
        placed.iter().flat_map(|it| it.position.map(f32::to_bits).into_iter().chain(it.id.bytes().map(u32::from)));
    writeln!(lines, "{:016x} encounters", fold(numbers.map(u64::from))).unwrap();
    assert_fresh("tests/data/golden_stories.txt", &lines);
}

#[test]
fn text_seeds_keep_their_numbers() {
    let lines = ["my world", "", "世界"].map(|text| format!("{} {text:?}\n", Seed::from(text)));
    assert_fresh("tests/data/text_seeds.txt", &lines.concat());
}
