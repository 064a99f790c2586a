//! The manual says what the code does.

use std::fs;

use crate::common::{assert_fresh, root};
use crate::tool::Tool;

fn pages() -> Vec<(std::path::PathBuf, String)> {
    let docs = fs::read_dir(root("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.chain([root("README.md")]).filter(|path| path.extension().is_some_and(|ending| ending == "md"));
    pages.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

/// The fenced blocks whose info string is this.
fn blocks(info: &str) -> Vec<String> {
    let of_page = |(_, page): (_, String)| -> Vec<String> {
        let fenced = page.split("```").skip(1).step_by(2);
        fenced.filter_map(|block| Some(block.strip_prefix(info)?.strip_prefix('\n')?.to_owned())).collect()
    };
    let blocks: Vec<String> = pages().into_iter().flat_map(of_page).collect();
    assert!(!blocks.is_empty(), "no {info} block");
    blocks
}

#[test]
fn the_options_page_is_fresh() {
    assert_fresh("docs/options.md", &Tool::new().succeeds("schema --markdown"));
}

#[test]
fn code_in_the_manual_is_cut_from_programs_that_the_tests_run() {
    for (language, folder) in
        [("c", "bindings/examples"), ("cpp", "bindings/examples"), ("gdscript", "godot/project/examples")]
    {
        let files = fs::read_dir(root(folder)).unwrap().map(|entry| fs::read_to_string(entry.unwrap().path()).unwrap());
        let programs: Vec<String> = files.collect();
        for block in blocks(language) {
            assert!(programs.iter().any(|program| program.contains(&block)), "not in {folder}:\n{block}");
        }
    }
}

#[test]
fn files_in_the_manual_work() {
    let tool = Tool::new();
    tool.write("cast.json", &blocks("json cast")[0]);
    for (info, flags) in [
        ("json options cast", "--cast cast.json --options"),
        ("json options", "--options"),
        ("json options world", "world --options"),
        ("json options dungeon", "dungeon --options"),
        ("json options line", "world --quests line:7 --options"),
        ("json pack", "--pack"),
        ("json graph", "graph --input"),
        ("json cast", "--cast"),
    ] {
        for block in blocks(info) {
            tool.write("example.json", &block);
            tool.succeeds(&format!("generate {flags} example.json --quests 1"));
        }
    }
    for (info, flag) in [("json options realm", "--options"), ("json pack realm", "--pack")] {
        tool.write("example.json", &blocks(info)[0]);
        tool.succeeds(&format!("realm dungeon {flag} example.json --play 1"));
    }
}

#[test]
fn links_lead_somewhere() {
    for (path, page) in pages() {
        for link in page.split("](").skip(1).filter_map(|rest| rest.split(')').next()) {
            if link.starts_with("https:") {
                continue;
            }
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            assert!(target.exists(), "{}: {link}", path.display());
            if !anchor.is_empty() {
                let text = std::fs::read_to_string(target).unwrap().to_lowercase();
                let mut headings = text.lines().filter(|line| line.starts_with('#'));
                let slug = |line: &str| line.replace(['#', ',', ':', '`'], "").trim().replace(' ', "-");
                assert!(headings.any(|line| slug(line) == anchor), "{}: {link}", path.display());
            }
        }
    }
}
