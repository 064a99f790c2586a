//! Reading quests and lines, and what scripts can ask of them.

use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Handle, Outcome, attempt, bytes, check, get, hexadecimal, list, raw, report};
use crate::graph::QuestloomGraph;
use crate::plot::read_path;
use crate::records::{QuestloomAction, QuestloomLine, QuestloomOutline, QuestloomQuest};

#[godot_api(secondary)]
impl QuestloomQuest {
    /// A hash of every property, where `checksum` leaves some out.
    #[func]
    fn get_full_checksum(&self) -> GString {
        let checksum = report(|| get(|out| ql_quest_get_full_checksum(raw(&self.lender), out)));
        checksum.map(hexadecimal).unwrap_or_default()
    }

    /// The actions of one of a plot quest's paths, counting from 0.
    #[func]
    fn get_path(&self, index: i64) -> Array<Gd<QuestloomAction>> {
        let create = |out: Option<&mut _>| ql_quest_create_path(raw(&self.lender), index as u64, out);
        report(|| read_path(Handle::new(ql_plot_path_free, create)?)).unwrap_or_default()
    }

    /// A plot quest's paths as a tree for Graphviz. Of more than `most`, that many are drawn.
    #[func]
    fn get_paths_as_dot(&self, #[opt(default = 100)] most: i32) -> GString {
        let file = report(|| bytes(|out| ql_quest_export_paths(raw(&self.lender), most, out)));
        file.map(|file| file.get_string_from_utf8()).unwrap_or_default()
    }

    /// Plays the quest through on a graph, locks and all, with none of the logic that made it.
    #[func]
    fn validate(&self, graph: Gd<QuestloomGraph>) -> bool {
        attempt(|| check(ql_quest_validate(raw(&self.lender), graph.bind().handle.raw)))
    }
}

#[godot_api(secondary)]
impl QuestloomLine {
    /// Checks each quest, and that acts never go back, difficulty is a pyramid, no quest repeats and the giver recurs.
    #[func]
    fn validate(&self, graph: Gd<QuestloomGraph>) -> bool {
        attempt(|| check(ql_line_validate(raw(&self.lender), graph.bind().handle.raw)))
    }
}

pub fn read(quest: Handle<ql_quest>) -> Outcome<Gd<QuestloomQuest>> {
    let (info, lender) = quest.lend(ql_quest_get_info)?;
    // SAFETY: the lender is held.
    Ok(unsafe { QuestloomQuest::read(&info, &lender) })
}

pub fn read_line(line: Handle<ql_line>) -> Outcome<Gd<QuestloomLine>> {
    let (info, lender) = line.lend(ql_line_get_info)?;
    // SAFETY: the lender is held.
    let mut line = unsafe { QuestloomLine::read(&info, &lender) };
    for index in 0..info.quest_count {
        let quest = read(Handle::new(ql_quest_free, |out| ql_line_create_quest(raw(&lender), index, out))?)?;
        line.bind_mut().quests.push(&quest);
    }
    Ok(line)
}

pub fn read_library(library: &Handle<ql_library>) -> Outcome<Array<Gd<QuestloomOutline>>> {
    let info = get(|out| ql_library_get_info(library.raw, out))?;
    // SAFETY: the library is held.
    Ok(unsafe { list(info.outlines, info.outline_count).iter().map(|lent| QuestloomOutline::read(lent)).collect() })
}
