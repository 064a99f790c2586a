//! `questloom play`, and the tool's saves and texts.

use crate::tool::Tool;

#[test]
fn a_game_that_is_saved_goes_on_in_another_process_as_if_it_never_was() {
    let (tool, first, second) =
        (Tool::new(), "ask plot\naccept\nnext\nask\n", "finish 0\naccept 1\nfinish\nask plot\nquests\n");
    tool.write("whole", format!("{first}{second}"));
    tool.write("first", format!("\u{feff}{first}save game.qlsave\n").replace('\n', "\r\n"));
    tool.write("second", second);
    for kind in ["terrain", "islands", "dungeon"] {
        let whole = tool.succeeds(&format!("play {kind} --seed 4 < whole"));
        tool.succeeds(&format!("play {kind} --seed 4 < first"));
        let resumed = tool.succeeds("play --journal game.qlsave < second");
        let tail = |text: &str| text.split_once("> finish 0").unwrap().1.to_owned();
        assert_eq!((tail(&resumed), whole.matches("Quest finished").count()), (tail(&whole), 2), "{whole}");
    }
}

#[test]
fn a_writer_can_try_a_pack_and_a_cast_and_break_a_quest() {
    let tool = Tool::new();
    tool.write(
        "graph.json",
        r#"{"regions": [{"id": "Mill"}, {"id": "Wood"}], "edges": [{"from": "Mill", "to": "Wood"}]}"#,
    );
    tool.write("pack.json", r#"{"texts": {"event_failed": "Alas! {cause}"}}"#);
    let cast = r#"{"places": [{"id": "mill", "region": "Mill"}, {"id": "wood", "region": "Wood"}],
        "characters": [{"id": "ann", "at": "mill"}], "items": [{"id": "ring", "at": "wood"}]}"#;
    tool.write("cast.json", cast);
    tool.write(
        "options.json",
        r#"{"quests": {"method": "plot", "giver": "ann", "plot": {"steps": ["take ring", "give ring ann"]}}}"#,
    );
    tool.write("script", "ask\naccept\ngo wood\ndo pick\n1\nlook\nso ann is dead\n");
    let play = "play graph --input graph.json --pack pack.json --cast cast.json --options options.json < script";
    let told = tool.succeeds(play);
    assert!(told.contains("You carry: ring") && told.contains("* Alas! ann is dead."), "{told}");
    tool.write("script", "ask plot.steps=[\"goto wood\", \"goto mill\"] giver=\"ann\"\n");
    assert!(tool.succeeds(play).contains("Go to"));
    tool.write("script", "look\nso anne is dead\n");
    tool.fails(play, 2, "line 2");
    assert!(tool.succeeds("texts --pack pack.json").contains("msgid \"Alas! {cause}\""));
}

#[test]
fn a_saved_map_gives_the_files_that_its_seed_gave() {
    let tool = Tool::new();
    tool.succeeds("generate dungeon --seed 5 --save --out first");
    tool.succeeds("generate --map first/map.qlsave --out second");
    for name in ["map.json", "quests.json", "map.png"] {
        assert!(tool.read(&format!("first/{name}")) == tool.read(&format!("second/{name}")), "{name}");
    }
    tool.write("script", "quests\n");
    assert!(tool.succeeds("play --journal first/journal.qlsave < script").contains("Quest 0"));
    tool.fails("generate --map first/journal.qlsave", 2, "holds a journal");
}
