//! Notes on options that are *idle*: they tune a feature which another option has switched off.
//!
//! A user who switches rivers off expects their width to stay set, so an idle option is no error. The only record is in
//! the schema, where `x-tunes` on an option says when it has work to do:
//!
//! | key | says |
//! |---|---|
//! | `option` | its switch, which is another option of its group or else one at the top |
//! | `above` | the number that the switch must be above. A switch that is unset counts as on |
//! | `for` | the only [uses](super::uses) in which that holds. Without this, it holds in all |

use serde_json::Value;

use super::Options;
use super::uses::{Limited, find_set, in_words, names};

/// The sentence that ends the description of an option that has `x-tunes`.
pub(super) fn describe(tunes: &Value) -> String {
    let switch = tunes["option"].as_str().unwrap_or_default();
    let scope = tunes.get("for").map(|uses| format!(" for {}", in_words(&names(uses), "and"))).unwrap_or_default();
    format!("It has no effect{scope} unless `{switch}` is above {}.", tunes["above"])
}

/// A note on each of these checked options that is set and idle. The caller first fills in any switch that is unset and
/// yet may be off.
pub(crate) fn notes<T: Options>(options: &T, use_name: Option<&str>) -> Vec<String> {
    let options = serde_json::to_value(options).expect("checked options are JSON");
    let idle_options = find_set(&options, T::schema(), "x-tunes");
    idle_options.iter().filter_map(|option| note(option, &options, T::NAME, use_name)).collect()
}

fn note(Limited { key, schema }: &Limited, options: &Value, name: &str, use_name: Option<&str>) -> Option<String> {
    let tunes = &schema["x-tunes"];
    if tunes.get("for").is_some_and(|uses| !names(uses).contains(&use_name.unwrap_or_default())) {
        return None;
    }

    // Look for the switch beside the option, and then at the top.
    let switch = tunes["option"].as_str()?;
    let (switch_key, value) = match key.split_once('.') {
        Some((group, _)) if options[group].get(switch).is_some() => {
            (format!("{group}.{switch}"), &options[group][switch])
        }
        _ => (switch.to_owned(), &options[switch]),
    };

    let value = value.as_f64()?;
    let least = tunes["above"].as_f64()?;
    (value <= least).then(|| {
        format!(
            "{name}.{key} has no effect while {name}.{switch_key} is {value}; set that above {least} to switch it on"
        )
    })
}
