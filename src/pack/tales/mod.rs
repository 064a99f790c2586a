//! Tales: written quests with blanks.
//!
//! | file | job |
//! |---|---|
//! | `rules` | a tale as a writer gives it |
//! | `compile`, `sentences`, `flow` | check it, and turn its names into indices, which gives a `script` |
//! | `proof` | search what can happen to a script's cast, for its endings and for the next step towards one |
//! | `advice` | find what is allowed but is probably a slip |

mod advice;
mod compile;
mod flow;
pub(crate) mod proof;
pub(crate) mod rules;
pub(crate) mod script;
mod sentences;

use serde_json::Value;

pub use advice::TaleReport;

use super::check::templates;
use super::{Content, Table};
use crate::base::error::{Result, ensure};
use script::Script;

/// The most tales whose faults one error tells of.
const MOST_FAULTS: usize = 20;

/// Takes out of a pack's JSON each tale that a patch has whole. Merged, it would keep the keys that its writer has deleted.
pub(super) fn forget_those_rewritten(source: &mut Value, patch: &Value) {
    let Some(Value::Object(tales)) = source.get_mut("tales") else { return };
    let is_whole = |tale: &Value| ["title", "roles", "stages", "endings"].iter().all(|key| tale.get(key).is_some());
    tales.retain(|id, _| !is_whole(&patch["tales"][id]));
}

/// Compiles a pack's tales, and proves all but the built-in ones, which are left to the tests. `source` is the pack's JSON.
pub(super) fn compile_all(pack: &Content, source: &Value) -> Result<Table<Script>> {
    for (id, manner) in &pack.manners {
        for (key, lines, known) in manner.lists() {
            templates(lines, known, &format!("pack.manners.{id}.{key}"))?;
        }
    }

    let mut scripts = Table::new();
    let mut faults = Vec::new();
    for (id, tale) in &pack.tales {
        let is_built_in = source["tales"][&**id] == super::realm::LAYER["tales"][&**id];
        match compile::compile(id, tale, pack) {
            Ok(script) if is_built_in => _ = scripts.insert(id.clone(), script),
            Ok(script) => match proof::check(&script) {
                Ok(_) => _ = scripts.insert(id.clone(), script),
                Err(cause) => faults.push(cause.to_string()),
            },
            // A game may remove what a built-in tale needs, and then does without that tale.
            Err(_) if is_built_in => {}
            Err(cause) => faults.push(cause.to_string()),
        }
    }
    faults.truncate(MOST_FAULTS);
    ensure!(faults.is_empty(), InvalidInput, "{}", faults.join("\n"));
    Ok(scripts)
}
