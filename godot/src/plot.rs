//! Reading the actions of plots.

use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Handle, Outcome, list};
use crate::records::QuestloomAction;

/// The actions of all of a path's steps in one list. Each, and each of its reactions, is told which step it serves.
pub fn read_path(path: Handle<ql_plot_path>) -> Outcome<Array<Gd<QuestloomAction>>> {
    let (info, lender) = path.lend(ql_plot_path_get_info)?;
    let mut actions = Array::new();
    // SAFETY: the lender is held.
    unsafe {
        for (index, step) in (0..).zip(list(info.steps, info.step_count)) {
            for lent in list(step.actions, step.action_count) {
                let mut action = QuestloomAction::read(lent, &lender);
                action.bind_mut().step = index;
                for mut reaction in action.bind().reactions.iter_shared() {
                    reaction.bind_mut().step = index;
                }
                actions.push(&action);
            }
        }
    }
    Ok(actions)
}

pub fn read_actions(actions: Handle<ql_actions>) -> Outcome<Array<Gd<QuestloomAction>>> {
    let (info, lender) = actions.lend(ql_actions_get_info)?;
    // SAFETY: the lender is held.
    Ok(unsafe {
        list(info.actions, info.action_count).iter().map(|lent| QuestloomAction::read(lent, &lender)).collect()
    })
}
