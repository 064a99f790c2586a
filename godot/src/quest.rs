//! Quests, copied out for scripts to read.

use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Handle, Outcome, get, list, name, text, vector};
use crate::graph::stock;
use crate::record::{constants, record};

record! {
    /// A quest that can be finished. It never changes; progress is the journal's.
    QuestloomQuest {
        /// Its number in its journal.
        id: i32,
        /// How it was made, as "route".
        method: StringName,
        /// What to call it.
        title: GString,
        /// 1 to 10.
        difficulty: i32,
        /// Who asks for it.
        giver_name: GString,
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
        /// A hash of all this, with which two machines can check that they made the same quest.
        checksum: GString,
    }
}

record! {
    /// One thing to do in a quest.
    QuestloomStep {
        /// The step, as a sentence.
        text: GString,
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
    }
}

record! {
    /// An optional condition on a step.
    QuestloomBonus {
        /// The pack's bonus, as "stealth".
        id: StringName,
        /// The condition, as a sentence.
        text: GString,
        /// The extra pay.
        coins: u32,
    }
}

pub fn read(quest: &Handle<ql_quest>) -> Outcome<Gd<QuestloomQuest>> {
    let info = get(|out| ql_quest_get_info(quest.raw, out))?;
    // SAFETY: the quest is held.
    Ok(Gd::from_object(unsafe {
        let bonus = |lent: &ql_bonus| QuestloomBonus { id: name(lent.id), text: text(lent.text), coins: lent.coins };
        let step = |lent: &ql_step| QuestloomStep {
            text: text(lent.text),
            region: lent.region,
            position: vector(lent.position),
            goal: lent.goal as i32,
            objective: name(lent.objective),
            target: name(lent.target),
            count: lent.count,
            holds: stock(lent.holds, lent.hold_count),
            bonus: lent.bonus.as_ref().map(bonus).map(Gd::from_object),
        };
        QuestloomQuest {
            id: info.id,
            method: name(info.method),
            title: text(info.title),
            difficulty: info.difficulty,
            giver_name: text(info.giver_name),
            giver_region: info.giver_region,
            giver_position: vector(info.giver_position),
            coins: info.coins,
            experience: info.experience,
            steps: list(info.steps, info.step_count).iter().map(step).map(Gd::from_object).collect(),
            route: list(info.route, info.route_count).into(),
            checksum: (&format!("{:016x}", info.checksum)).into(),
        }
    }))
}
