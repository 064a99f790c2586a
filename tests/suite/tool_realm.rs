//! `questloom realm` and `questloom play --realm`, as scripts and players rely on them.

use std::collections::{BTreeMap, BTreeSet};

use questloom::map::MapKind;
use questloom::realm::{Realm, RealmOptions};
use questloom::{Context, Pack, Seed};
use serde_json::{Value, json};

use crate::imports::PUBLISHED_GRID;
use crate::tool::{Tool, assert_has};

/// The flags that make a map from the graph that [`tool_with_graph`] writes. A graph has no ground, and is quick to draw.
const GRAPH: &str = "graph --input graph.json";

/// A tool beside a row of eight regions, of which the first has this name.
fn tool_with_graph(first_name: &str) -> Tool {
    let region = |id: u32| json!({ "id": id, "position": [100 * id, 0, 40 * (id % 2)] });
    let mut regions: Vec<Value> = (0..8).map(region).collect();
    regions[0]["name"] = first_name.into();
    let edges: Vec<Value> = (1..8).map(|id| json!({ "from": id - 1, "to": id })).collect();

    let tool = Tool::new();
    tool.write("graph.json", json!({ "regions": regions, "edges": edges }).to_string());
    tool
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

/// Checks the shapes of the two files, and that every id in them leads to an entry. Returns the quests.
fn checked_quests(tool: &Tool) -> Vec<Value> {
    let realm = tool.json("out/realm.json");
    assert_has(&realm, "seed checksum");
    assert_has(&realm["areas"][0], "id kind");
    let by_id =
        |key: &str| -> BTreeMap<&str, &Value> { list(&realm[key]).iter().map(|it| (text(&it["id"]), it)).collect() };
    let sites = by_id("sites");
    let things = by_id("things");
    let ids: BTreeSet<&str> = sites.keys().chain(things.keys()).copied().collect();
    assert_eq!(ids.len(), list(&realm["sites"]).len() + list(&realm["things"]).len(), "an id comes twice");

    for site in sites.values() {
        assert_has(site, "kind name area position");
    }
    assert_eq!(things["player"]["kind"], "person");
    for thing in things.values() {
        assert_has(thing, "role name area");
        assert!(["person", "creature", "item", "fixture"].contains(&text(&thing["kind"])), "{thing}");
        assert!(thing["position"].is_array() != thing["holder"].is_string(), "{thing}");
        assert!(thing["holder"].as_str().is_none_or(|holder| things.contains_key(holder)), "{thing}");
        assert!(thing["faction"].as_str().is_none_or(|faction| by_id("factions").contains_key(faction)), "{thing}");
        assert!(sites.contains_key(text(&thing["home"])), "{thing}");
    }

    let quests = list(&tool.json("out/tales.json")["quests"]).to_vec();
    for quest in &quests {
        assert_has(quest, "id tale title way_count");
        assert_has(&quest["speech"], "offer accept refuse reminder success failure rumour");
        assert_has(&quest["stages"][0], "id text");
        assert_has(&quest["endings"][0], "id text");
        assert!(things.contains_key(text(&quest["giver"])), "{quest}");
        let targets = list(&quest["stages"]).iter().flat_map(|stage| list(&stage["targets"]));
        for id in quest["cast"].as_object().unwrap().values().chain(targets) {
            assert!(ids.contains(text(id)), "{id} of {quest}");
        }
    }
    quests
}

/// The width of `map.png`, and its pixels.
fn picture(tool: &Tool) -> (usize, Vec<[u8; 4]>) {
    let mut reader = png::Decoder::new(std::io::Cursor::new(tool.read("out/map.png"))).read_info().unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    let width = reader.next_frame(&mut bytes).unwrap().width;
    (width as usize, bytes.as_chunks().0.to_vec())
}

#[test]
fn the_realm_of_each_kind_of_map_has_files_that_join_up_and_a_picture_of_its_offers() {
    /// The colour of the first quest, and the width of the legend, which has that colour too.
    const FIRST_QUEST: [u8; 4] = [255, 122, 89, 255];
    const LEGEND: usize = 320;

    let tool = tool_with_graph("Mill");
    tool.write("grid.csv", PUBLISHED_GRID);
    let slope = (0..128 * 16_u16).flat_map(|index| (30_000 + index).to_le_bytes());
    tool.write("heights.r16", slope.collect::<Vec<u8>>());
    for (kind, flags) in [
        // With no kind it is a world.
        ("world", "--set map.width=256 --set map.height=48 --set map.regions=12"),
        ("terrain", "terrain --set map.width=192 --set map.height=32 --set map.regions=8"),
        ("dungeon", "dungeon --set map.height=24"),
        ("islands", "islands --set map.height=6"),
        ("grid", "grid --input grid.csv"),
        ("heightmap", "heightmap --input heights.r16 --set map.width=128 --set map.height=16 --set map.regions=6"),
        ("graph", GRAPH),
    ] {
        tool.succeeds(&format!("realm {flags} --offers 2"));
        assert_eq!(checked_quests(&tool).len(), 2, "{kind}");
        assert_eq!(tool.json("out/realm.json")["areas"][0]["kind"], kind);

        let (width, pixels) = picture(&tool);
        let on_map = pixels.chunks(width).flat_map(|row| &row[..width - LEGEND]);
        assert!(on_map.filter(|&&pixel| pixel == FIRST_QUEST).count() > 50, "{kind}");
    }
}

#[test]
fn quests_that_take_up_little_of_a_realm_get_a_close_up() {
    let regions: Vec<Value> = (0..80).map(|id| json!({ "id": id, "position": [100 * id, 0, 0] })).collect();
    let edges: Vec<Value> = (1..80).map(|id| json!({ "from": id - 1, "to": id })).collect();
    let tool = Tool::new();
    tool.write("graph.json", json!({ "regions": regions, "edges": edges }).to_string());
    let width_with = |offers: u32| {
        tool.succeeds(&format!("realm {GRAPH} --set realm.methods=route --offers {offers}"));
        picture(&tool).0
    };
    assert!(width_with(1) > width_with(0) + 800);
}

#[test]
fn the_realm_is_the_librarys_and_its_seed_gives_the_same_files() {
    let tool = tool_with_graph("Mill");
    tool.write("options.json", r#"{"seed": 9, "realm": {"verbs": ["move", "talk", "take"]}}"#);
    let printed = tool.succeeds(&format!("realm {GRAPH} --options options.json --threads 1"));
    tool.succeeds(&format!("realm {GRAPH} --seed 9 --set realm.verbs=move,talk,take --threads 4 --out again"));
    for name in ["realm.json", "tales.json", "map.png"] {
        assert!(tool.read(&format!("out/{name}")) == tool.read(&format!("again/{name}")), "{name}");
    }

    let mut options = RealmOptions::default();
    options.verbs = ["move", "talk", "take"].map(Into::into).to_vec();
    let file = tool.read("graph.json");
    let realm =
        Realm::generate(MapKind::Graph, Some(&file), Seed(9), "", &options, &Pack::default(), &Context::default());
    let realm = realm.unwrap();
    let written = tool.json("out/realm.json");
    assert_eq!(written["seed"], "9");
    assert_eq!(written["checksum"], format!("{:016x}", realm.checksum()));
    for quest in realm.quests() {
        assert!(printed.contains(&*quest.title) && printed.contains(&*quest.speech.offer), "{printed}");
    }
}

#[test]
fn a_realm_makes_the_offers_that_are_asked_for_or_says_how_many_it_could() {
    let tool = tool_with_graph("Mill");
    let printed = tool.succeeds(&format!("realm {GRAPH} --offers 9"));
    let quests = checked_quests(&tool);
    assert_eq!(quests.len(), 9);
    for quest in &quests {
        assert!(quest.get("ending").is_none());
        assert!(printed.contains(&format!("and {} experience", quest["reward"]["experience"])));
        let mut open = list(&quest["stages"]).iter().filter(|stage| stage["state"] == "open").peekable();
        assert!(open.peek().is_some() && open.all(|stage| printed.contains(text(&stage["text"]))), "{printed}");
    }

    tool.fails(&format!("realm {GRAPH} --offers 300 --set realm.methods=route"), 0, "of 300 offers");
    assert!(checked_quests(&tool).iter().all(|quest| text(&quest["tale"]).starts_with("route.")));
}

#[test]
fn a_bot_plays_the_realm_and_the_files_keep_what_came_and_went() {
    let tool = tool_with_graph("Mill");
    let printed = tool.succeeds(&format!("realm {GRAPH} --play 12 --set realm.renewal_seconds=60"));
    let quests = checked_quests(&tool);
    assert_eq!(quests.len(), 12);
    for quest in &quests {
        assert!(list(&quest["endings"]).iter().any(|ending| ending["id"] == quest["ending"]));
        assert!(printed.contains(&format!("Quest finished: {}. You earn ", text(&quest["title"]))), "{printed}");
    }
    assert!(list(&tool.json("out/realm.json")["things"]).iter().any(|thing| thing["gone"] == true));
    assert!(printed.lines().zip(printed.lines().skip(1)).all(|(line, next)| line != next), "{printed}");
}

/// A tale with a slip on its sixth line, where `slip` is put.
fn errand(slip: &str) -> String {
    format!(
        r#"{{"tales": {{"errand": {{"title": "The Errand",
  "roles": [{{"id": "giver", "is": "innkeeper"}}, {{"id": "smith", "is": "smith"}}],
  "speech": {{"offer": "See {{smith}}.", "accept": "Good.", "refuse": "Oh.", "reminder": "Well?", "failure": "Alas.", "rumour": "Work."}},
  "stages": [{{"id": "see", "task": "See {{smith}}.", "at": "smith", "ways": [
    {{"id": "kind", "reply": "Hello.", "next": "friends"}},
    {{"id": "rude", "reply": "Oaf.", "next": "foes"{slip}}}]}}],
  "endings": [{{"id": "friends", "text": "You are friends."}}, {{"id": "foes", "text": "You are foes."}}]}}}}}}"#
    )
}

#[test]
fn check_gives_the_file_and_the_line_and_a_named_tale_is_played_to_each_ending() {
    let tool = tool_with_graph("Mill");
    let check = "check mine --realms 2 --set map.width=192 --set map.height=192";
    tool.write("mine/models.json", "{}");
    for (slip, status, message) in [
        (r#", "then": "smyth is dead""#, 2, "errand.json:6: pack.tales.errand.stages.see.ways.rude.then: "),
        (r#", "sya": []"#, 2, "did you mean \"say\""),
        (
            r#", "say": "smith: Tell old Gregory.""#,
            0,
            "errand.json:6: pack.tales.errand.stages.see.ways.rude.say.0: no role binds",
        ),
    ] {
        tool.write("mine/tales/errand.json", errand(slip));
        tool.fails(check, status, message);
    }
    tool.fails(&format!("{check} --strict"), 1, "allows no warning");
    tool.write("mine/tales/errand.json", errand("").replace(r#""is": "smith""#, r#""is": "smyth""#));
    tool.fails(check, 0, "errand.json:2: pack.tales.errand.roles: it was cast in no realm: the role \"smith\"");
    tool.write("mine/tales/errand.json", errand(""));
    assert!(tool.succeeds(&format!("{check} --strict")).contains("cast in 2 of 2"));

    let printed = tool.succeeds(&format!("realm {GRAPH} --pack mine --tale errand --play 2"));
    assert!(printed.contains("You are friends.") && printed.contains("You are foes."), "{printed}");
    tool.fails(&format!("realm {GRAPH} --pack mine --tale erand"), 1, "did you mean \"errand\"");
    tool.write("mine/twin.json", errand(""));
    tool.fails(check, 2, "another file has it too");
}

#[test]
fn bad_input_to_a_realm_is_named_and_changes_no_file() {
    let tool = tool_with_graph("Mill");
    tool.write("realm.json", "as it was");
    tool.write("options.json", r#"{"cast": {"characters": 5}}"#);
    tool.write("cut.json", r#"{"regions": ["#);
    for (arguments, status, cause) in [
        ("realm dungeon --set quests.min_hops=2", 2, "quests.min_hops has no effect"),
        ("realm dungeon --options options.json", 2, "options.json: cast.characters has no effect"),
        ("generate --set realm.offers=2", 2, "realm.offers has no effect"),
        ("export --set realm.offers=2", 2, "realm.offers has no effect"),
        ("realm dungeon --set realm.ofers=2", 2, "realm.ofers"),
        ("realm dungeon --set realm.verbs=move,tlak", 2, "tlak"),
        ("realm dungeon --set map.width=0", 2, "map.width"),
        ("realm dungeon --offers many", 2, "--offers"),
        ("realm dungeon --offers 0 --play 1", 2, "--play needs offers"),
        ("realm graph", 2, "needs --input"),
        ("realm graph --input cut.json", 2, "cut.json"),
        ("realm graph --input graph.json --set realm.roles=wolf --play 1", 1, "quest 1 of 1"),
    ] {
        tool.fails(&format!("{arguments} --out ."), status, cause);
        assert_eq!(tool.read("realm.json"), b"as it was", "{arguments}");
    }
    tool.fails("play --set realm.offers=2", 2, "realm.offers has no effect");
    tool.fails("play --realm --cast options.json", 2, "--cast");
}

#[test]
fn a_users_text_stays_text_in_the_files_and_the_picture_of_a_realm() {
    let name = format!("\"{{region}}\" <b>\\ \u{1b}[2J Ærø {}", "W".repeat(60));
    let tool = tool_with_graph(&name);
    let printed = tool.succeeds(&format!("realm {GRAPH} --offers 1"));
    assert!(printed.contains("\"{region}\" <b>\\") && !printed.contains('\u{1b}'), "{printed}");
    assert_eq!(tool.json("out/realm.json")["sites"][0]["name"], name);

    // A long name is cut short, and so the right margin of the legend stays bare.
    let (width, pixels) = picture(&tool);
    let margin: BTreeSet<_> = pixels.chunks(width).flat_map(|row| &row[width - 16..]).collect();
    assert_eq!(margin.len(), 1);
}

#[test]
fn the_schema_has_the_options_of_a_realm() {
    let tool = Tool::new();
    let schema = |arguments: &str| serde_json::from_str::<Value>(&tool.succeeds(arguments)).unwrap();
    let own = schema("schema realm");
    assert_eq!(own["properties"]["verbs"]["type"], "array");
    assert_eq!(schema("schema")["properties"]["realm"]["properties"], own["properties"]);
}

#[test]
fn a_person_plays_a_realm_by_numbers_and_a_save_goes_on_as_if_it_never_was() {
    // The first line of `look` is the nearest with work. Then come talking and accepting.
    let first = "1\n1\n1\nhint\n1\n";
    let second = "quests\nfinish\ninventory\nwait 30\nlook all\ngo site_3\n";
    let tool = Tool::new();
    tool.write("whole", format!("{first}save game.qlsave\n{second}"));
    tool.write("second", second);
    let whole = tool.succeeds("play --realm dungeon < whole");
    for part in ["With work to offer", "1. Accept “", "You walk ", "Quest finished", "You carry", "You wait for 30 min"]
    {
        assert!(whole.contains(part), "no {part:?} in {whole}");
    }

    let resumed = tool.succeeds("play --realm --load game.qlsave < second");
    let tail = |text: &str| text.split_once("> quests").unwrap().1.to_owned();
    assert_eq!(tail(&resumed), tail(&whole));
}

#[test]
fn the_player_of_a_realm_walks_up_to_a_lock_and_no_further() {
    let tool = Tool::new();
    let graph = json!({
        "regions": [{ "id": "Yard" }, { "id": "Shed" }, { "id": "Vault" }],
        "edges": [{ "from": "Yard", "to": "Shed" }, { "from": "Yard", "to": "Vault", "lock": "iron key" }],
        "keys": [{ "name": "iron key", "region": "Shed" }],
    });
    tool.write("graph.json", graph.to_string());
    let play = format!("play --realm {GRAPH} < script");
    tool.write("script", "go door to\ngo iron key\n1\ngo vault\n");
    let told = tool.succeeds(&play);
    assert!(told.contains("It is locked") && told.contains("You are in Vault"), "{told}");

    for (script, status, cause) in [
        ("go vault", 1, "no open way leads to Vault"),
        ("go atlantis", 2, "nothing is called \"atlantis\""),
        ("talk shed", 1, "you cannot talk to Shed"),
        ("999", 2, "no line is numbered 999"),
        ("hint", 1, "you have no quest"),
        ("wait -1", 2, "wait from 0 to"),
        ("load graph.json", 2, "graph.json"),
        ("dance", 2, "line 1: there is no command"),
    ] {
        tool.write("script", script);
        tool.fails(&play, status, cause);
    }
}
