//! Casts and plots, copied out for scripts to read.

use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Handle, Outcome, get, list, name, text};
use crate::cast::{QuestloomCharacter, character};
use crate::record::{constants, record};

record! {
    /// A character, an item or a place that plot quests can be about.
    QuestloomEntity {
        /// What the game calls it.
        id: StringName,
        /// One of the KIND constants.
        kind: i32,
        /// What quest text calls it.
        name: GString,
        /// The pack's role, or empty.
        role: StringName,
        /// The place where a character stands, or the character or place that has an item. Empty for an item that is gone.
        at: StringName,
        /// The id of a place's region, or -1.
        region: i32,
        /// How strong it is.
        level: i32,
        /// A character's standing, or an item's worth.
        rank: i32,
        /// The pack's traits that it has.
        traits: Array<StringName>,
        /// The pack's statuses that it has.
        statuses: Array<StringName>,
        /// The ids of its friends. It is theirs too.
        friends: Array<StringName>,
        /// The ids of its enemies. It is theirs too.
        enemies: Array<StringName>,
        /// The ancestry, class and abilities of a generated person, or null.
        character: Option<Gd<QuestloomCharacter>>,
    }
}

constants! {
    QuestloomEntity {
        /// Someone who stands at a place. The player is one, with the id "player".
        KIND_CHARACTER = ql_entity_kind::QL_ENTITY_CHARACTER,
        /// Something that a character carries, or that lies at a place.
        KIND_ITEM = ql_entity_kind::QL_ENTITY_ITEM,
        /// Somewhere in a region.
        KIND_PLACE = ql_entity_kind::QL_ENTITY_PLACE,
    }
}

record! {
    /// Something that is or is not so about a cast.
    QuestloomFact {
        /// An entity's id.
        subject: StringName,
        /// One of the RELATION constants.
        relation: i32,
        /// An entity's id, or a status.
        object: StringName,
        /// False for "not".
        holds: bool,
    }
}

constants! {
    QuestloomFact {
        /// The object is one of the pack's statuses, or "gone" for an item that is no more.
        RELATION_IS = ql_relation::QL_RELATION_IS,
        /// The subject is a character, and the object a place.
        RELATION_AT = ql_relation::QL_RELATION_AT,
        /// Two characters are at the same place.
        RELATION_WITH = ql_relation::QL_RELATION_WITH,
        /// The subject is a character or a place, and the object an item.
        RELATION_HAS = ql_relation::QL_RELATION_HAS,
    }
}

record! {
    /// When a step of a plot quest is done.
    QuestloomTerms {
        /// The ids of what it is about.
        subjects: Array<StringName>,
        /// What must be so for it to end.
        until: Array<Gd<QuestloomFact>>,
        /// What must also be so, for the sake of later steps.
        guards: Array<Gd<QuestloomFact>>,
        /// What the player does once all that is so, such as talking, as a sentence; or empty.
        deed: GString,
    }
}

record! {
    /// What a plot quest has beyond other quests.
    QuestloomPlot {
        /// The pack's strategy, or empty if the steps were handed in.
        strategy: StringName,
        /// That strategy's motivation.
        motivation: StringName,
        /// The id of the character or item that gives it.
        giver: StringName,
        /// What the giver says.
        pitch: GString,
        /// How many ways there are to finish.
        path_count: i64,
        /// How many of those differ in their verbs.
        approach_count: i64,
        /// Whether there may be more: one of the CERTAINTY constants.
        certainty: i32,
        /// The most actions that a path spends on one step.
        depth: i32,
        /// The kinds of step, as a share of the steps.
        uniqueness: f32,
        /// The share of their facts that two endings have in common. Lower means that choices matter more.
        weight_of_choice: f32,
        /// The ids of the places that it was planned in.
        neighbourhood: Array<StringName>,
    }
}

constants! {
    QuestloomPlot {
        /// There are no more paths.
        CERTAINTY_EXACT = ql_certainty::QL_CERTAINTY_EXACT,
        /// There are no more within the neighbourhood.
        CERTAINTY_EXACT_NEARBY = ql_certainty::QL_CERTAINTY_EXACT_NEARBY,
        /// Counting stopped early.
        CERTAINTY_AT_LEAST = ql_certainty::QL_CERTAINTY_AT_LEAST,
    }
}

record! {
    /// Something that the player does in a plot, or that the world does in answer.
    QuestloomAction {
        /// The index of the step that it serves.
        step: i32,
        /// The pack's action or reaction.
        rule: StringName,
        /// The ids of who and what takes part.
        subjects: Array<StringName>,
        /// It, as a sentence.
        text: GString,
        /// The reactions that it sets off, in order.
        reactions: Array<Gd<QuestloomAction>>,
    }
}

/// # Safety
/// The loan has not ended.
unsafe fn names(lent: ql_strings) -> Array<StringName> {
    // SAFETY: as this function asks.
    unsafe { list(lent.items, lent.count).iter().map(|&item| name(item)).collect() }
}

/// # Safety
/// The loan has not ended.
pub unsafe fn terms(lent: &ql_terms) -> Gd<QuestloomTerms> {
    // SAFETY: as this function asks.
    unsafe {
        let fact = |&ql_fact { subject, object, relation, holds }| {
            Gd::from_object(QuestloomFact {
                subject: name(subject),
                relation: relation as i32,
                object: name(object),
                holds,
            })
        };
        let [until, guards] = [(lent.until, lent.until_count), (lent.guards, lent.guard_count)]
            .map(|(first, count)| list(first, count).iter().map(fact).collect());
        Gd::from_object(QuestloomTerms { subjects: names(lent.subjects), until, guards, deed: text(lent.deed) })
    }
}

/// # Safety
/// The loan has not ended.
pub unsafe fn plot(lent: &ql_plot) -> Gd<QuestloomPlot> {
    // SAFETY: as this function asks.
    Gd::from_object(unsafe {
        QuestloomPlot {
            strategy: name(lent.strategy),
            motivation: name(lent.motivation),
            giver: name(lent.giver),
            pitch: text(lent.pitch),
            path_count: lent.path_count as i64,
            approach_count: lent.approach_count as i64,
            certainty: lent.certainty as i32,
            depth: lent.depth,
            uniqueness: lent.uniqueness,
            weight_of_choice: lent.weight_of_choice,
            neighbourhood: names(lent.neighbourhood),
        }
    })
}

/// # Safety
/// The loan has not ended.
pub unsafe fn action(lent: &ql_action, step: i32) -> Gd<QuestloomAction> {
    // SAFETY: as this function asks.
    Gd::from_object(unsafe {
        let reactions = list(lent.reactions, lent.reaction_count).iter().map(|it| action(it, step)).collect();
        QuestloomAction {
            step,
            rule: name(lent.rule),
            subjects: names(lent.subjects),
            text: text(lent.text),
            reactions,
        }
    })
}

pub fn read_path(path: &Handle<ql_plot_path>) -> Outcome<Array<Gd<QuestloomAction>>> {
    let info = get(|out| ql_plot_path_get_info(path.raw, out))?;
    // SAFETY: the path is held.
    unsafe {
        let steps = (0..).zip(list(info.steps, info.step_count));
        Ok(steps
            .flat_map(|(step, it)| list(it.actions, it.action_count).iter().map(move |it| action(it, step)))
            .collect())
    }
}

pub fn read_cast(cast: &Handle<ql_cast>) -> Outcome<Array<Gd<QuestloomEntity>>> {
    let info = get(|out| ql_cast_get_info(cast.raw, out))?;
    // SAFETY: the cast is held.
    unsafe {
        let entity = |lent: &ql_entity| QuestloomEntity {
            id: name(lent.id),
            kind: lent.kind as i32,
            name: text(lent.name),
            role: name(lent.role),
            at: name(lent.at),
            region: lent.region,
            level: lent.level,
            rank: lent.rank,
            traits: names(lent.traits),
            statuses: names(lent.statuses),
            friends: names(lent.friends),
            enemies: names(lent.enemies),
            character: lent.character.as_ref().map(|lent| character(lent)),
        };
        Ok(list(info.entities, info.entity_count).iter().map(entity).map(Gd::from_object).collect())
    }
}
