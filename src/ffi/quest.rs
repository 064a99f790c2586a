//! Reading a quest.

use std::sync::Arc;

use libc::{c_char, size_t};

use super::boundary::arguments::required;
use super::boundary::handles::{self, Object};
use super::boundary::loan::{Loan, Store};
use super::boundary::status::{guard, ql_status};
use super::cast::lend_character;
use super::graph::{lend_key, lend_stock};
use super::plot::{lend_plot, lend_terms};
use super::text::lend_text;
use super::{ql_ability, ql_character_info, ql_graph, ql_key, ql_plot, ql_stock, ql_terms, ql_text, ql_vec3};
use crate::quest::{Beat, Bonus, Goal, Quest, Role, Step};

/// A quest that can be finished. It never changes: progress is the journal's, and mending makes a new one.
pub struct ql_quest {
    pub(super) quest: Arc<Quest>,
    info: Loan<ql_quest_info>,
}

impl Object for ql_quest {
    const NAME: &'static str = "ql_quest";
}

pub(super) fn quest_handle(quest: Arc<Quest>) -> *mut ql_quest {
    handles::insert(ql_quest { quest, info: Loan::new() })
}

/// What the player must do to finish a step. Packs build any number of objectives from these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
#[non_exhaustive]
pub enum ql_goal {
    /// Get to the place.
    QL_GOAL_VISIT = 0,
    /// Defeat a number of the target.
    QL_GOAL_DEFEAT = 1,
    /// Pick up a number of the target.
    QL_GOAL_GATHER = 2,
    /// Hand something to the target.
    QL_GOAL_DELIVER = 3,
    /// Bring the target through alive.
    QL_GOAL_ESCORT = 4,
    /// Hold the target against attack.
    QL_GOAL_DEFEND = 5,
    /// Work the target.
    QL_GOAL_USE = 6,
    /// Speak with the target.
    QL_GOAL_TALK = 7,
    /// Watch or search the target, or lie low.
    QL_GOAL_OBSERVE = 8,
    /// Take the target prisoner.
    QL_GOAL_CAPTURE = 9,
    /// Set the target free.
    QL_GOAL_FREE = 10,
    /// Wound or break the target, and stop short of its end.
    QL_GOAL_DAMAGE = 11,
}

impl From<Goal> for ql_goal {
    fn from(goal: Goal) -> Self {
        match goal {
            Goal::Visit => Self::QL_GOAL_VISIT,
            Goal::Defeat => Self::QL_GOAL_DEFEAT,
            Goal::Gather => Self::QL_GOAL_GATHER,
            Goal::Deliver => Self::QL_GOAL_DELIVER,
            Goal::Escort => Self::QL_GOAL_ESCORT,
            Goal::Defend => Self::QL_GOAL_DEFEND,
            Goal::Use => Self::QL_GOAL_USE,
            Goal::Talk => Self::QL_GOAL_TALK,
            Goal::Observe => Self::QL_GOAL_OBSERVE,
            Goal::Capture => Self::QL_GOAL_CAPTURE,
            Goal::Free => Self::QL_GOAL_FREE,
            Goal::Damage => Self::QL_GOAL_DAMAGE,
        }
    }
}

/// An optional condition on a step.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_bonus {
    /// The pack's bonus, as "stealth".
    pub id: *const c_char,
    /// The mishap that loses it, as "seen" or "hurt"; or null.
    pub lost_by: *const c_char,
    /// The condition, as a sentence.
    pub text: ql_text,
    /// The extra pay.
    pub coins: u32,
}

/// A step's place in the story of an arc quest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
#[non_exhaustive]
pub enum ql_beat {
    /// The quest is no arc.
    QL_BEAT_NONE = 0,
    /// The giver says what is wrong.
    QL_BEAT_OPENING = 1,
    /// The threat holds or grows.
    QL_BEAT_RISE = 2,
    /// The highest threat.
    QL_BEAT_CLIMAX = 3,
    /// The threat holds or shrinks.
    QL_BEAT_FALL = 4,
    /// The last step.
    QL_BEAT_ENDING = 5,
}

/// What a character is to a quest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
#[non_exhaustive]
pub enum ql_role {
    /// Asks for it.
    QL_ROLE_GIVER = 0,
    /// Helps on the way.
    QL_ROLE_ALLY = 1,
    /// Waits at the climax.
    QL_ROLE_BOSS = 2,
}

/// A character who is met at a step.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_npc {
    /// What they are to the quest.
    pub role: ql_role,
    /// Who they are. Their level follows the threat where they stand.
    pub character: ql_character_info,
}

/// What an arc quest has beyond other quests.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_drama {
    /// The commonest act of its steps. None is in a later one.
    pub act: i32,
    /// The two abilities that it tests. Its characters are best at the first.
    pub challenges: [ql_ability; 2],
    /// The straight distance from step to step. Unit: metres.
    pub distance: f32,
}

/// One thing to do.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_step {
    /// Where to do it.
    pub region: i32,
    /// A spot there that can be walked to.
    pub position: ql_vec3,
    /// What the player must do.
    pub goal: ql_goal,
    /// How many.
    pub count: i32,
    /// The pack's objective or plot step; "fetch_key" for picking up the key that `target` names; or "briefing" for
    /// hearing the giver.
    pub objective: *const c_char,
    /// Who or what it is about, or null.
    pub target: *const c_char,
    /// What to do, as one sentence.
    pub task: ql_text,
    /// The task, after any sentences that tell the story or name keys to fetch.
    pub text: ql_text,
    /// An optional condition that pays extra, or null.
    pub bonus: *const ql_bonus,
    /// The region's stock that it counts on, and uses up when done.
    pub holds: *const ql_stock,
    /// How many kinds of stock.
    pub hold_count: size_t,
    /// Its place in an arc quest's story.
    pub beat: ql_beat,
    /// Who is met there, or null.
    pub npc: *const ql_npc,
    /// Keys to pick up on the way to it. Arc and plot quests list them here, where a route quest has a step for each.
    pub fetch: *const ql_key,
    /// How many keys.
    pub fetch_count: size_t,
    /// When it is done, if it is a plot quest's; otherwise null.
    pub terms: *const ql_terms,
}

/// A quest that can be finished. It never changes: progress is the journal's, and mending makes a new one.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_quest_info {
    /// Its number in its journal, from 0.
    pub id: i32,
    /// How many times its journal has mended it.
    pub revision: u32,
    /// 1 to 10, from the threat where its steps are.
    pub difficulty: i32,
    /// How it was made, "route", "arc" or "plot".
    pub method: *const c_char,
    /// What to call it.
    pub title: ql_text,
    /// Who asks for it.
    pub giver_name: ql_text,
    /// Their id if they are one of the cast, or null.
    pub giver_id: *const c_char,
    /// Where they are.
    pub giver_region: i32,
    /// Where they stand.
    pub giver_position: ql_vec3,
    /// What it pays, bonuses aside.
    pub coins: u32,
    /// The experience that it gives.
    pub experience: u32,
    /// What to do, in order.
    pub steps: *const ql_step,
    /// How many steps; at least one.
    pub step_count: size_t,
    /// The regions to travel, from the giver's on. It may pass through some with no step, and go back for a key.
    pub route: *const i32,
    /// How many regions.
    pub route_count: size_t,
    /// For an arc quest; otherwise null.
    pub drama: *const ql_drama,
    /// For a plot quest; otherwise null.
    pub plot: *const ql_plot,
    /// A hash of its words, places, counts, pay and number of paths, with which two machines can check that they made the
    /// same quest.
    ///
    /// `ql_quest_get_full_checksum` also covers the rest, such as its steps' goals.
    pub checksum: u64,
}

pub(super) fn lend_bonus(store: &mut Store, bonus: &Bonus) -> ql_bonus {
    ql_bonus {
        id: store.text(&bonus.id),
        lost_by: store.optional_text(bonus.lost_by.as_deref()),
        text: lend_text(store, &bonus.text),
        coins: bonus.coins,
    }
}

fn lend_step(store: &mut Store, step: &Step) -> ql_step {
    ql_step {
        region: step.region as i32,
        position: step.position.into(),
        goal: step.goal.into(),
        count: step.count as i32,
        objective: store.text(&step.objective),
        target: store.optional_text(step.target.as_deref()),
        task: lend_text(store, &step.task),
        text: lend_text(store, &step.text),
        bonus: store.list(&step.bonus, lend_bonus),
        holds: lend_stock(store, &step.holds),
        hold_count: step.holds.iter().len(),
        beat: match step.beat {
            None => ql_beat::QL_BEAT_NONE,
            Some(Beat::Opening) => ql_beat::QL_BEAT_OPENING,
            Some(Beat::Rise) => ql_beat::QL_BEAT_RISE,
            Some(Beat::Climax) => ql_beat::QL_BEAT_CLIMAX,
            Some(Beat::Fall) => ql_beat::QL_BEAT_FALL,
            Some(Beat::Ending) => ql_beat::QL_BEAT_ENDING,
        },
        npc: store.list(&step.npc, |store, npc| ql_npc {
            role: match npc.role {
                Role::Giver => ql_role::QL_ROLE_GIVER,
                Role::Ally => ql_role::QL_ROLE_ALLY,
                Role::Boss => ql_role::QL_ROLE_BOSS,
            },
            character: lend_character(store, &npc.character),
        }),
        fetch: store.list(&step.fetch, lend_key),
        fetch_count: step.fetch.len(),
        terms: store.list(&step.terms, lend_terms),
    }
}

/// Frees a handle to a quest. The quest stays in its journal.
#[unsafe(no_mangle)]
pub extern "C" fn ql_quest_free(quest: *mut ql_quest) -> ql_status {
    handles::free(quest)
}

/// Lends a quest's title, giver, steps and reward.
#[unsafe(no_mangle)]
pub extern "C" fn ql_quest_get_info(quest: *const ql_quest, info: Option<&mut ql_quest_info>) -> ql_status {
    guard(|| {
        let ql_quest { quest, info: loan } = &*handles::get(quest)?;
        *required(info, "info")? = loan.get(|store| ql_quest_info {
            id: quest.id as i32,
            revision: quest.revision,
            difficulty: quest.difficulty.into(),
            method: store.text(quest.method.name()),
            title: lend_text(store, &quest.title),
            giver_name: lend_text(store, &quest.giver.name),
            giver_id: store.optional_text(quest.giver.id.as_deref()),
            giver_region: quest.giver.region as i32,
            giver_position: quest.giver.position.into(),
            coins: quest.reward.coins,
            experience: quest.reward.experience,
            steps: store.list(&quest.steps, lend_step),
            step_count: quest.steps.len(),
            route: store.list(&quest.route, |_, &region| region as i32),
            route_count: quest.route.len(),
            drama: store.list(&quest.drama, |_, drama| ql_drama {
                act: drama.act.into(),
                challenges: drama.challenges.map(ql_ability::from),
                distance: drama.distance,
            }),
            plot: store.list(&quest.plot, lend_plot),
            checksum: quest.checksum(),
        });
        Ok(())
    })
}

/// Hashes all that a game can read of a quest, apart from the actions of its paths.
#[unsafe(no_mangle)]
pub extern "C" fn ql_quest_get_full_checksum(quest: *const ql_quest, checksum: Option<&mut u64>) -> ql_status {
    guard(|| {
        *required(checksum, "checksum")? = handles::get(quest)?.quest.full_checksum();
        Ok(())
    })
}

/// Plays the quest through on a graph, locks and all, with none of the logic that made it.
#[unsafe(no_mangle)]
pub extern "C" fn ql_quest_validate(quest: *const ql_quest, graph: *const ql_graph) -> ql_status {
    guard(|| Ok(handles::get(quest)?.quest.validate(&handles::get(graph)?.graph)?))
}
