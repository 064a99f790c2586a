//! Results as files for other programs.

mod json;

pub use json::{map_json, quests_json};
