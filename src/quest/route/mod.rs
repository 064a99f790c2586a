//! Route quests: a shortest path, with an objective in each region on it whose stock supports one.
//!
//! The method follows Kulavuz (2020). Ours also respects locks, with a detour and a step for each key.

mod choose;

use super::arc::CIVILISED;
use super::keys::{Purpose, Stop, add_key_detours};
use super::request::Request;
use super::writer::Writer;
use super::{Method, Quest, QuestId};
use crate::base::error::{Result, error};
use crate::determinism::random::Random;
use crate::text::Text;

/// How many paths are drawn before giving up. A path is dropped only when the way to its keys cannot be proven.
const MAX_PATHS_TRIED: usize = 32;

/// Makes a quest that counts only on unpromised stock. Promising that stock is left to the caller.
pub(crate) fn generate(id: QuestId, request: &Request, random: &mut Random) -> Result<Quest> {
    for _ in 0..MAX_PATHS_TRIED {
        let path = choose::path(request, random)?;
        let planned: Vec<Stop> = path.iter().map(|&region| Stop { region, purpose: Purpose::Objective }).collect();
        if let Some(stops) = add_key_detours(request, &planned) {
            return Ok(write(id, request, &stops, random));
        }
    }
    Err(error!(
        Unsatisfiable,
        "each of {MAX_PATHS_TRIED} routes tried starts behind several locks, and cannot be proven without knowing which \
         the player opened; name another quests.start"
    ))
}

fn write(id: QuestId, request: &Request, stops: &[Stop], random: &mut Random) -> Quest {
    let regions = request.graph.regions();
    let start = stops[0].region;

    // A name is drawn even when one was asked for, so that naming the giver leaves the rest of the quest the same.
    let drawn_name = draw_giver_name(request, start, random);
    let giver_name = request.giver_name().cloned().unwrap_or(drawn_name);

    let mut writer = Writer::new(request, giver_name, start, random);
    let mut steps = Vec::new();
    for stop in stops {
        match stop.purpose {
            // A region whose stock supports no objective is only passed through.
            Purpose::Objective => steps.extend(writer.objective(stop.region, &[])),
            Purpose::Key { key, behind } => steps.push(writer.key(&regions[stop.region], key, &regions[behind])),
            Purpose::Passing => {}
        }
    }
    writer.finish(id, Method::Route, steps, stops, None)
}

/// A name with a trade that suits the giver's region.
fn draw_giver_name(request: &Request, region: usize, random: &mut Random) -> Text {
    let pack = request.pack;
    let is_settled = request.graph.regions()[region].civilisation >= CIVILISED;
    let roles = if is_settled { "giver_roles_settled" } else { "giver_roles_wild" };
    let name = pack.line("giver_names", random).phrase(&[]);
    let role = pack.line(roles, random).phrase(&[]);
    pack.line("giver", random).phrase(&[("name", &name), ("role", &role)])
}
