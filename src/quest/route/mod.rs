//! Route quests: a shortest path, with an objective in each region on it whose stock supports one.

mod choose;

use super::keys::{Purpose, Stop, fetch_on_the_way};
use super::request::Request;
use super::writer::Writer;
use super::{Method, Quest, QuestId};
use crate::base::error::{Result, error};
use crate::determinism::random::Random;

const PATHS_TRIED: usize = 32;

/// From this level of civilisation, a giver has a settled trade.
const SETTLED: u8 = 7;

/// Makes a quest that counts only on unpromised stock. Promising that stock is left to the caller.
pub(crate) fn generate(id: QuestId, request: &Request, random: &mut Random) -> Result<Quest> {
    for _ in 0..PATHS_TRIED {
        let path =
            choose::path(request, random)?.into_iter().map(|region| Stop { region, purpose: Purpose::Objective });
        if let Some(stops) = fetch_on_the_way(request, &path.collect::<Vec<_>>()) {
            return Ok(write(id, request, &stops, random));
        }
    }
    Err(error!(
        Unsatisfiable,
        "each of {PATHS_TRIED} routes tried starts behind several locks, and cannot be proven without knowing which the \
         player opened; name another quests.start"
    ))
}

fn write(id: QuestId, request: &Request, stops: &[Stop], random: &mut Random) -> Quest {
    let (regions, pack) = (request.graph.regions(), request.pack);
    let roles =
        if regions[stops[0].region].civilisation >= SETTLED { "giver_roles_settled" } else { "giver_roles_wild" };
    let [name, role] = ["giver_names", roles].map(|text| pack.line(text, random).phrase(&[]));
    let drawn = pack.line("giver", random).phrase(&[("name", &name), ("role", &role)]);
    let giver = request.giver.as_ref().map_or(drawn, |giver| giver.1.clone());
    let mut writer = Writer::new(request, giver, stops[0].region, random);
    let step = |stop: &Stop| match stop.purpose {
        Purpose::Objective => writer.objective(stop.region, &[]),
        Purpose::Key { key, behind } => Some(writer.key(&regions[stop.region], key, &regions[behind])),
        Purpose::Passing => None,
    };
    let steps = stops.iter().filter_map(step).collect();
    writer.finish(id, Method::Route, steps, stops, None)
}
