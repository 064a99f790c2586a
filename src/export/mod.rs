//! Results as files for other programs.

mod json;
mod level;

pub use json::{map_json, quests_json};
