//! Quests, copied out for scripts to read.

use std::sync::Arc;

use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Handle, Outcome, attempt, bytes, check, get, list, name, report, vector};
use crate::cast::{QuestloomCharacter, character};
use crate::graph::{QuestloomGraph, QuestloomKey, keys, stock};
use crate::plot::{QuestloomAction, QuestloomPlot, QuestloomTerms, plot, read_path, terms};
use crate::record::{constants, record};
use crate::words::{Lender, Words};

record! {
    /// A quest that can be finished. It never changes: progress is the journal's, and mending makes a new one.
    ///
    /// Its words, and all others for the player, are plain text in the locale of the moment that they are read.
    QuestloomQuest {
        /// Its number in its journal.
        id: i32,
        /// How many times its journal has mended it.
        revision: u32,
        /// How it was made: "route", "arc" or "plot".
        method: StringName,
        /// What to call it.
        title: Words,
        /// 1 to 10.
        difficulty: i32,
        /// Who asks for it.
        giver_name: Words,
        /// Their id if they are one of the cast, or empty.
        giver_id: StringName,
        /// The id of their region.
        giver_region: i32,
        /// Where they stand.
        giver_position: Vector3,
        /// What it pays, bonuses aside.
        coins: u32,
        /// The experience that it gives.
        experience: u32,
        /// What to do, in order.
        steps: Array<Gd<QuestloomStep>>,
        /// The ids of the regions to travel, from the giver's on.
        route: PackedInt32Array,
        /// The commonest act of an arc quest's steps, or -1.
        act: i32,
        /// The two abilities that an arc quest tests, as the ABILITY constants of QuestloomCharacter.
        challenges: PackedInt32Array,
        /// The straight distance from step to step of an arc quest, in metres.
        distance: f32,
        /// A hash of all this, with which two machines can check that they made the same quest.
        checksum: GString,
        /// What a plot quest has beyond others, or null.
        plot: Option<Gd<QuestloomPlot>>,
        ; handle: Arc<Handle<ql_quest>>
    }
}

#[godot_api]
impl QuestloomQuest {
    /// The actions of one of a plot quest's paths, counting from 0.
    #[func]
    fn get_path(&self, index: i64) -> Array<Gd<QuestloomAction>> {
        let create = |out: Option<&mut _>| ql_quest_create_path(self.handle.raw, index as u64, out);
        report(|| read_path(Handle::new(ql_plot_path_free, create)?)).unwrap_or_default()
    }

    /// A plot quest's paths as a tree for Graphviz. Of more than `most`, that many are drawn.
    #[func]
    fn get_paths_as_dot(&self, #[opt(default = 100)] most: i32) -> GString {
        let file = report(|| bytes(|out| ql_quest_export_paths(self.handle.raw, most, out)));
        file.map(|file| file.get_string_from_utf8()).unwrap_or_default()
    }

    /// Plays the quest through on a graph, locks and all, with none of the logic that made it.
    #[func]
    fn validate(&self, graph: Gd<QuestloomGraph>) -> bool {
        attempt(|| check(ql_quest_validate(self.handle.raw, graph.bind().handle.raw)))
    }
}

record! {
    /// One thing to do in a quest.
    QuestloomStep {
        /// What to do, as one sentence.
        task: Words,
        /// The task, after any sentences that tell the story or name keys to fetch.
        text: Words,
        /// The id of the region to do it in.
        region: i32,
        /// A spot there that can be walked to.
        position: Vector3,
        /// What the player must do: one of the GOAL constants.
        goal: i32,
        /// The pack's objective, or "fetch_key" for picking up the key that `target` names.
        objective: StringName,
        /// Who or what it is about, or empty.
        target: StringName,
        /// How many.
        count: i32,
        /// The region's stock that it counts on, as counts by name.
        holds: Dictionary<StringName, i32>,
        /// An optional condition that pays extra, or null.
        bonus: Option<Gd<QuestloomBonus>>,
        /// Its place in an arc quest's story: one of the BEAT constants.
        beat: i32,
        /// Who is met there, or null.
        npc: Option<Gd<QuestloomCharacter>>,
        /// What they are to the quest: one of the ROLE constants, or -1.
        npc_role: i32,
        /// Keys to pick up on the way to it, in an arc or a plot quest.
        fetch: Array<Gd<QuestloomKey>>,
        /// When it is done, if it is a plot quest's; or null.
        terms: Option<Gd<QuestloomTerms>>,
    }
}

constants! {
    QuestloomStep {
        /// Get to the place.
        GOAL_VISIT = ql_goal::QL_GOAL_VISIT,
        /// Defeat a number of the target.
        GOAL_DEFEAT = ql_goal::QL_GOAL_DEFEAT,
        /// Pick up a number of the target.
        GOAL_GATHER = ql_goal::QL_GOAL_GATHER,
        /// Hand something to the target.
        GOAL_DELIVER = ql_goal::QL_GOAL_DELIVER,
        /// Bring the target through alive.
        GOAL_ESCORT = ql_goal::QL_GOAL_ESCORT,
        /// Hold the target against attack.
        GOAL_DEFEND = ql_goal::QL_GOAL_DEFEND,
        /// Work the target.
        GOAL_USE = ql_goal::QL_GOAL_USE,
        /// Speak with the target.
        GOAL_TALK = ql_goal::QL_GOAL_TALK,
        /// Watch or search the target, or lie low.
        GOAL_OBSERVE = ql_goal::QL_GOAL_OBSERVE,
        /// Take the target prisoner.
        GOAL_CAPTURE = ql_goal::QL_GOAL_CAPTURE,
        /// Set the target free.
        GOAL_FREE = ql_goal::QL_GOAL_FREE,
        /// Wound or break the target, and stop short of its end.
        GOAL_DAMAGE = ql_goal::QL_GOAL_DAMAGE,
        /// The quest is no arc.
        BEAT_NONE = ql_beat::QL_BEAT_NONE,
        /// The giver says what is wrong.
        BEAT_OPENING = ql_beat::QL_BEAT_OPENING,
        /// The threat holds or grows.
        BEAT_RISE = ql_beat::QL_BEAT_RISE,
        /// The highest threat.
        BEAT_CLIMAX = ql_beat::QL_BEAT_CLIMAX,
        /// The threat holds or shrinks.
        BEAT_FALL = ql_beat::QL_BEAT_FALL,
        /// The last step.
        BEAT_ENDING = ql_beat::QL_BEAT_ENDING,
        /// Asks for the quest.
        ROLE_GIVER = ql_role::QL_ROLE_GIVER,
        /// Helps on the way.
        ROLE_ALLY = ql_role::QL_ROLE_ALLY,
        /// Waits at the climax.
        ROLE_BOSS = ql_role::QL_ROLE_BOSS,
    }
}

record! {
    /// An optional condition on a step.
    QuestloomBonus {
        /// The pack's bonus, as "stealth".
        id: StringName,
        /// The condition, as a sentence.
        text: Words,
        /// The mishap that loses it, as "seen" or "hurt"; or empty.
        lost_by: StringName,
        /// The extra pay.
        coins: u32,
    }
}

record! {
    /// Arc quests that read as one story. The same giver, ally and boss appear throughout.
    QuestloomLine {
        /// What to call it.
        title: Words,
        /// The act of its first quest and of its last.
        acts: Vector2i,
        /// In order.
        quests: Array<Gd<QuestloomQuest>>,
        ; handle: Arc<Handle<ql_line>>
    }
}

#[godot_api]
impl QuestloomLine {
    /// Checks each quest, and that acts never go back, difficulty is a pyramid, no quest repeats and the giver recurs.
    #[func]
    fn validate(&self, graph: Gd<QuestloomGraph>) -> bool {
        attempt(|| check(ql_line_validate(self.handle.raw, graph.bind().handle.raw)))
    }
}

record! {
    /// The places of an arc quest that is not yet written.
    QuestloomOutline {
        /// Ids of regions, in order. Give these as the option arc.places to have the quest written.
        places: Array<i32>,
        /// Their commonest act.
        act: i32,
        /// 1 to 10.
        difficulty: i32,
    }
}

pub fn read_line(line: Handle<ql_line>) -> Outcome<Gd<QuestloomLine>> {
    let line = Arc::new(line);
    let info = get(|out| ql_line_get_info(line.raw, out))?;
    let quest = |index| read(Handle::new(ql_quest_free, |out| ql_line_create_quest(line.raw, index, out))?);
    let quests = (0..info.quest_count).map(quest).collect::<Outcome<_>>()?;
    // SAFETY: the line lends its title.
    let title = unsafe { Words::new(&info.title, &(line.clone() as Lender)) };
    Ok(Gd::from_object(QuestloomLine { title, acts: Vector2i::from_array(info.acts), quests, handle: line }))
}

pub fn read_library(library: &Handle<ql_library>) -> Outcome<Array<Gd<QuestloomOutline>>> {
    let info = get(|out| ql_library_get_info(library.raw, out))?;
    // SAFETY: the library is held.
    unsafe {
        let outline = |&ql_outline { places, place_count, act, difficulty }| QuestloomOutline {
            places: list(places, place_count).iter().copied().collect(),
            act,
            difficulty,
        };
        Ok(list(info.outlines, info.outline_count).iter().map(outline).map(Gd::from_object).collect())
    }
}

pub fn read(quest: Handle<ql_quest>) -> Outcome<Gd<QuestloomQuest>> {
    let info = get(|out| ql_quest_get_info(quest.raw, out))?;
    let quest = Arc::new(quest);
    let lender: &Lender = &(quest.clone() as _);
    // SAFETY: the quest is held, and lends all this.
    Ok(Gd::from_object(unsafe {
        let bonus = |lent: &ql_bonus| QuestloomBonus {
            id: name(lent.id),
            text: Words::new(&lent.text, lender),
            lost_by: name(lent.lost_by),
            coins: lent.coins,
        };
        let step = |lent: &ql_step| QuestloomStep {
            task: Words::new(&lent.task, lender),
            text: Words::new(&lent.text, lender),
            region: lent.region,
            position: vector(lent.position),
            goal: lent.goal as i32,
            objective: name(lent.objective),
            target: name(lent.target),
            count: lent.count,
            holds: stock(lent.holds, lent.hold_count),
            bonus: lent.bonus.as_ref().map(bonus).map(Gd::from_object),
            beat: lent.beat as i32,
            npc: lent.npc.as_ref().map(|npc| character(&npc.character)),
            npc_role: lent.npc.as_ref().map_or(-1, |npc| npc.role as i32),
            fetch: keys(lent.fetch, lent.fetch_count),
            terms: lent.terms.as_ref().map(|lent| terms(lent, lender)),
        };
        QuestloomQuest {
            id: info.id,
            method: name(info.method),
            revision: info.revision,
            title: Words::new(&info.title, lender),
            difficulty: info.difficulty,
            giver_name: Words::new(&info.giver_name, lender),
            giver_id: name(info.giver_id),
            distance: info.drama.as_ref().map_or(0.0, |drama| drama.distance),
            giver_region: info.giver_region,
            giver_position: vector(info.giver_position),
            coins: info.coins,
            experience: info.experience,
            steps: list(info.steps, info.step_count).iter().map(step).map(Gd::from_object).collect(),
            route: list(info.route, info.route_count).into(),
            act: info.drama.as_ref().map_or(-1, |drama| drama.act),
            challenges: info
                .drama
                .as_ref()
                .into_iter()
                .flat_map(|drama| drama.challenges.map(|ability| ability as i32))
                .collect(),
            checksum: (&format!("{:016x}", info.checksum)).into(),
            plot: info.plot.as_ref().map(|lent| plot(lent, lender)),
            handle: quest,
        }
    }))
}
