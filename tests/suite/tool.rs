//! The `questloom` tool, as scripts rely on it.

use std::fs;
use std::process::{Command, Output};

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::common::map;
use crate::imports::PUBLISHED_GRID;

/// Runs the tool in a folder of its own.
pub struct Tool(TempDir, Option<u32>);

impl Tool {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap(), None)
    }

    /// Caps its address space.
    #[cfg(target_os = "linux")]
    pub fn with_megabytes(self, cap: u32) -> Self {
        Self(self.0, Some(cap))
    }

    /// A last `< FILE` gives it that file as its input.
    fn run(&self, arguments: &str) -> Output {
        let (arguments, input) = arguments.split_once(" < ").map_or((arguments, None), |it| (it.0, Some(it.1)));
        let mut command = Command::new(if self.1.is_some() { "prlimit" } else { env!("CARGO_BIN_EXE_questloom") });
        command.args(
            self.1.iter().flat_map(|cap| [format!("--as={}", cap << 20), env!("CARGO_BIN_EXE_questloom").into()]),
        );
        input.into_iter().for_each(|name| _ = command.stdin(fs::File::open(self.0.path().join(name)).unwrap()));
        command.args(arguments.split(' ')).current_dir(&self.0).output().unwrap()
    }

    #[track_caller]
    pub fn succeeds(&self, arguments: &str) -> String {
        let output = self.run(arguments);
        assert!(output.status.success(), "{arguments}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    #[track_caller]
    pub fn fails(&self, arguments: &str, status: i32, cause: &str) {
        let output = self.run(arguments);
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.code() == Some(status) && message.contains(cause),
            "{arguments}: {}: {message}",
            output.status
        );
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    /// Writes a file that starts with these bytes and goes on with zeros, which take no room on disk.
    #[cfg(target_os = "linux")]
    pub fn write_sparse(&self, name: &str, start: impl AsRef<[u8]>, size: u64) {
        self.write(name, start);
        fs::File::options().write(true).open(self.0.path().join(name)).unwrap().set_len(size).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }

    pub fn json(&self, name: &str) -> Value {
        serde_json::from_slice(&self.read(name)).unwrap()
    }
}

pub fn assert_has(object: &Value, keys: &str) {
    keys.split(' ').for_each(|key| assert!(!object[key].is_null(), "no {key} in {object}"));
}

#[test]
fn with_no_arguments_it_prints_quests_and_writes_the_three_files() {
    let tool = Tool::new();
    let printed = tool.succeeds("generate");
    let (written, quests) = (tool.json("out/map.json"), tool.json("out/quests.json"));
    assert_eq!(written["checksum"], format!("{:016x}", map("terrain", 1, json!({})).checksum()));
    assert_eq!((&written["kind"], &written["seed"]), (&json!("terrain"), &json!("1")));
    assert_has(&written["spawn"], "region position");
    assert_has(&written["graph"]["regions"][31], "id position threat act civilisation biome stock");
    assert_has(&written["graph"]["edges"][0], "from to cost");
    assert_has(&quests["quests"][2], "id method title steps");
    assert_has(&quests["quests"][2]["steps"][0], "region position objective text");
    assert!(printed.contains(quests["quests"][2]["steps"][0]["text"].as_str().unwrap()));

    let mut picture = png::Decoder::new(std::io::Cursor::new(tool.read("out/map.png"))).read_info().unwrap();
    let mut pixels = vec![0; picture.output_buffer_size().unwrap()];
    picture.next_frame(&mut pixels).unwrap();
    let green = pixels.chunks(4).filter(|pixel| pixel[1] > pixel[0].max(pixel[2])).count();
    assert!(pixels[2] > pixels[1] && green > 200_000, "sea in the corner, and land");
}

#[test]
fn flags_win_over_the_options_file_and_threads_change_nothing() {
    let tool = Tool::new();
    tool.write(
        "a.json",
        r#"{"seed": 5, "map": {"width": 300, "height": 240, "regions": 9}, "quests": {"min_hops": 1}}"#,
    );
    tool.succeeds("generate --options a.json --set map.regions=20 --seed -1 --quests route:5 --threads 1 --out a");
    tool.succeeds(
        "generate terrain --set map.width=300 --set map.height=240 --set map.regions=20 --set quests.min_hops=1 \
         --seed 18446744073709551615 --quests route:5 --threads 8 --out b",
    );
    for file in ["map.png", "map.json", "quests.json"] {
        assert!(tool.read(&format!("a/{file}")) == tool.read(&format!("b/{file}")), "{file}");
    }
    tool.succeeds("generate graph --input a/map.json --seed -1 --set quests.min_hops=1 --quests route:5 --out c");
    assert_eq!(tool.json("c/quests.json"), tool.json("a/quests.json"));
}

#[test]
fn it_imports_grids_and_heightmaps() {
    let tool = Tool::new();
    tool.write("grid.csv", PUBLISHED_GRID);
    tool.write("land.r16", (0..64 * 64u16).flat_map(|i| (i * 4).to_le_bytes()).collect::<Vec<_>>());
    tool.succeeds("generate grid --input grid.csv --set quests.start=4 --set quests.end=3 --quests route:1");
    assert_eq!(tool.json("out/quests.json")["quests"][0]["route"].as_array().unwrap().len(), 4);
    assert!(tool.succeeds("generate heightmap --input land.r16").contains("63 × 63 m"));
}

#[test]
fn a_failure_has_its_status_and_leaves_earlier_files_as_they_were() {
    let tool = Tool::new();
    tool.succeeds("generate --set map.width=64 --set map.height=64");
    let files = || ["out/map.png", "out/map.json", "out/quests.json"].map(|name| tool.read(name));
    let before = files();
    tool.write("bad.json", "{\"map\": ");
    tool.fails("generate --set map.widht=64", 2, "did you mean \"width\"?");
    tool.fails("generate --set map.sea_level=900", 2, "all sea");
    tool.fails("generate --options bad.json", 2, "bad.json: not valid JSON");
    tool.fails("generate --pack none.json", 2, "cannot read none.json");
    tool.fails("generate graph", 2, "needs --input");
    tool.fails("generate --quests epic:1", 2, "quests.method");
    tool.fails("generate --set quests.min_hops=99", 1, "quests.min_hops");
    tool.fails("generate --quests route:5000", 1, "unpromised stock");
    tool.fails("schema nothing", 2, "terrain");
    assert!(files() == before && fs::read_dir(tool.0.path().join("out")).unwrap().count() == 3);
}

#[test]
fn the_schema_has_defaults_ranges_units_and_descriptions() {
    let schema: Value = serde_json::from_str(&Tool::new().succeeds("schema terrain")).unwrap();
    assert_has(&schema["properties"]["spacing"], "default minimum maximum x-unit description");
    assert_has(&schema["properties"]["noise"]["properties"]["octaves"], "default minimum maximum description");
}

#[test]
fn levels_have_their_tiles_or_their_islands_in_the_file() {
    let tool = Tool::new();
    tool.succeeds("generate dungeon --set map.style=cave --set map.width=48 --set map.height=30");
    let rows: Vec<String> = serde_json::from_value(tool.json("out/map.json")["tiles"].take()).unwrap();
    assert!(rows.len() == 30 && rows.iter().all(|row| row.len() == 48 && row.starts_with('#') && row.ends_with('#')));
    assert_eq!(["S", "E"].map(|symbol| rows.concat().matches(symbol).count()), [1, 1]);

    assert!(tool.succeeds("generate islands").contains("side islands 0."));
    let islands = tool.json("out/map.json")["islands"].as_array().unwrap().clone();
    islands.iter().for_each(|island| assert_has(island, "id rect main monsters"));
    assert!(islands.iter().any(|island| island["reward"]["tier"] == 3 && island["main"] == false));
    let crowded = "--set map.width=16 --set map.height=16 --set map.regions=50 --set map.room_size=[8,8]";
    tool.fails(&format!("generate dungeon {crowded}"), 1, "cannot fit");
}

#[test]
fn compare_measures_every_style_and_draws_a_sheet() {
    let tool = Tool::new();
    let printed = tool.succeeds("compare --seeds 2 --draw 1");
    for (row, style) in tool.json("out/compare.json")["styles"].as_array().unwrap().iter().zip(crate::levels::styles())
    {
        let within = |key: &str, low: f64, high: f64| (low..=high).contains(&row[key].as_f64().unwrap());
        assert!(row["style"] == style && printed.contains(&format!("\n{style} ")), "{printed}");
        assert!(
            within("reachable_share", 1.0, 1.0) && within("path_ratio", 1.0, 20.0) && within("floor_share", 0.1, 0.7)
        );
        assert!(within("openness", 0.2, 0.9) && within("difference", 0.3, 1.0), "{row}");
    }
    assert!(tool.read("out/compare.png").starts_with(b"\x89PNG"));

    // The rooms of two pins merge into one of 6 × 5 in 8 × 8 tiles, whose measures can be worked out by hand.
    tool.write(
        "one.json",
        r#"{"map": {"width": 8, "height": 8, "room_size": [5, 5], "start": [1, 1], "exit": [5, 1]}}"#,
    );
    tool.succeeds("compare bsp --seeds 2 --options one.json");
    let row = &tool.json("out/compare.json")["styles"][0];
    let found = ["floor_share", "path_tiles", "path_ratio", "openness", "loops", "difference"]
        .map(|key| row[key].as_f64().unwrap());
    assert_eq!(found, [30.0 / 64.0, 4.0, 1.0, 12.0 / 30.0, 0.0, 0.0]);
}

#[test]
fn a_world_has_views_and_exports() {
    let (tool, small) = (Tool::new(), "world --set map.width=200 --set map.height=160");
    tool.succeeds(&format!("generate {small} --view all"));
    let views =
        ["act", "biome", "heat", "population", "rain", "threat"].map(|view| tool.read(&format!("out/map-{view}.png")));
    assert!(views.windows(2).all(|pair| pair[0] != pair[1]));
    assert_has(&tool.json("out/map.json"), "towns roads rivers lakes bridges layers");
    tool.fails(&format!("generate {small} --view faction"), 2, "it has act, biome");
    assert!(tool.succeeds(&format!("export {small} --format r16")).contains("Landscape of 253 × 127, type in scale X"));
    assert_eq!(tool.read("out/height.r16").len(), 2 * 253 * 127);
    tool.fails("export dungeon --format exr", 2, "it can as glb, tiled, dot");
    tool.fails("export --format gltf", 2, "is not a format");
}

#[test]
fn arcs_lines_and_encounters_are_printed_and_written() {
    let tool = Tool::new();
    let printed = tool.succeeds(
        "generate world --set map.width=300 --set map.height=300 --quests arc:2 --quests line:4 --encounters 40",
    );
    let file = tool.json("out/quests.json");
    assert_eq!((&file["lines"][0]["quests"], &file["quests"][0]["method"]), (&json!([2, 3, 4, 5]), &json!("arc")));
    assert!(
        printed.contains(&file["quests"][1]["threats"].to_string().replace(',', ", "))
            && printed.contains("40 encounters; absent")
    );
    assert_has(&file["quests"][0]["steps"][0]["npc"], "role id name ancestry class level abilities");
    assert_has(&tool.json("out/encounters.json")["encounters"][39], "id family region position");
    tool.fails("generate --quests arc:1 --set quests.arc.act=7", 1, "act 7 is missing");
}

#[test]
fn plots_are_written_with_their_paths_and_a_cast_that_reads_back() {
    let (tool, flags) = (Tool::new(), "generate dungeon --quests plot:2 --set quests.min_paths=3 --set quests.depth=3");
    let printed = tool.succeeds(&format!("{flags} --set cast.characters=10 --paths 3 --trees"));
    let quest = &tool.json("out/quests.json")["quests"][1];
    assert_has(quest, "strategy path_count certainty pitch");
    assert!(quest["path_count"].as_u64() >= Some(3) && tool.read("out/quest-1.dot").starts_with(b"digraph"));
    let mut actions = quest["paths"][2]["steps"].as_array().unwrap().iter().flat_map(|step| step.as_array().unwrap());
    assert!(printed.contains("Path 3:") && printed.contains(actions.next_back().unwrap()["text"].as_str().unwrap()));
    assert_eq!(tool.json("out/cast.json")["characters"].as_array().unwrap().len(), 11);
    tool.succeeds(&format!("{flags} --cast out/cast.json --paths 3 --out again"));
    assert_eq!(tool.read("again/quests.json"), tool.read("out/quests.json"));
    tool.fails("generate --set quests.strategy=revenge", 2, "quests.strategy: is only for plot");
    tool.succeeds("generate --quests route:1 --quests plot:1 --set quests.strategy=revenge");
    tool.fails("generate --quests plot:1 --set quests.strategy=revenj", 2, "did you mean \"revenge\"");
    tool.fails("generate --quests plot:1 --set quests.min_paths=1e9 --set quests.plot.states=9000", 1, "may exist");
}

#[test]
fn a_wrong_value_is_traced_to_its_file() {
    let tool = Tool::new();
    tool.write("map.json", r#"{"map": {"shape": "iland"}}"#);
    tool.write("quests.json", r#"{"quests": {"depth": 99}}"#);
    tool.fails("generate --options map.json", 2, "map.json: map.shape");
    tool.fails("generate --options quests.json --set map.width=99", 2, "quests.json or --set: quests.depth");
}

#[test]
fn a_random_seed_is_new_each_time_and_makes_the_same_map_again() {
    let tool = Tool::new();
    let made = |flags: &str| {
        let messages = String::from_utf8(tool.run(&format!("generate islands {flags}")).stderr).unwrap();
        let map: Value = serde_json::from_slice(&fs::read(tool.0.path().join("out/map.json")).unwrap()).unwrap();
        (map["seed"].as_str().unwrap().to_owned(), map["checksum"].clone(), messages)
    };
    let (seed, checksum, messages) = made("--random-seed");
    assert!(messages.contains(&format!("--seed {seed}")), "{messages}");
    assert_ne!(made("--random-seed").0, seed);
    assert_eq!(made(&format!("--seed {seed}")).1, checksum);

    let (seed, _, messages) = made("--seed random");
    assert!(seed == questloom::Seed::from("random").to_string() && messages.contains("--random-seed"), "{messages}");
}
