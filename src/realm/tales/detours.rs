//! Complications: which one a tale gets, whom it is about, and when it begins.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::super::Realm;
use super::super::store::PLAYER_SLOT;
use super::casting::Finds;
use super::{Actor, Telling};
use crate::base::error::Result;
use crate::base::geometry::{Point, distance};
use crate::base::id::Id;
use crate::determinism::random::Random;
use crate::pack::tales::rules::RoleKind;
use crate::pack::tales::script::{GIVER, HOST, Script, Source};
use crate::quest::QuestId;

/// The chance that a tale with a hook gets a complication, and how many are tried for it.
const COMPLICATION_CHANCE: f64 = 0.3;
const COMPLICATIONS_TRIED: usize = 3;

/// One that comes on the way does so at least this many metres from both ends of the walk.
const CLEARANCE: f32 = 70.0;

/// It is cast only for a walk of at least this many metres, as the crow flies.
const SHORTEST_WALK: f32 = 250.0;

/// It is dropped if the player walks on and leaves it this many metres behind.
const LEFT_BEHIND: f32 = 200.0;

/// A complication, and the stage of the main tale that it comes before.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Detour {
    pub telling: Telling,
    pub stage: u8,
    pub has_begun: bool,
    /// Where the player set out for that stage, if they have; and once it has begun, where it did.
    start: Option<Point>,
}

impl Detour {
    pub fn new(telling: Telling, stage: usize) -> Self {
        Self { telling, stage: stage as u8, has_begun: false, start: None }
    }
}

impl Realm {
    /// The complications to try, each with the stage that it would come before.
    pub(super) fn complications_for(
        &self,
        script: &Script,
        wanted: Option<&Script>,
        random: &mut Random,
    ) -> Vec<(usize, Id)> {
        let tales = &self.pack.content().tales;
        let stage_for =
            |id: &Id| script.stages.iter().position(|stage| stage.hook.is_some() && stage.hook == tales[id].fits);
        if let Some(Script { id, .. }) = wanted {
            return stage_for(id).map(|stage| (stage, id.clone())).into_iter().collect();
        }
        // A complication would eat into a deadline.
        if tales[&script.id].deadline.is_some() || !random.chance(COMPLICATION_CHANCE) {
            return Vec::new();
        }
        let mut weights = self.tale_weights(|_, tale| tale.fits.is_some());
        weights.retain(|(id, _)| stage_for(id).is_some());
        let mut draw = |_| random.weighted(weights.iter().map(|(id, weight)| (id, *weight)));
        (0..COMPLICATIONS_TRIED).filter_map(&mut draw).filter_map(|id| Some((stage_for(id)?, id.clone()))).collect()
    }

    /// Which of a tale's roles are the host and the giver of a complication before one of its stages.
    pub(super) fn hosts_of(
        &self,
        script: &Script,
        stage: usize,
        finds: &Finds,
        inner: &Script,
    ) -> Option<BTreeMap<Id, usize>> {
        let goal = || script.ways_of(stage).find_map(|(_, way)| way.targets().last().copied());
        let host = script.stages[stage].at.or_else(goal)?;
        let giver = script.role(GIVER)?;
        let wanted = inner.parts.iter().find(|part| matches!(&part.source, Source::Same(role) if *role == HOST));
        let host = match wanted.map(|part| part.kind) {
            Some(RoleKind::Site) => {
                let mut places = std::iter::successors(Some(host), |&role| script.parts[role].at);
                let is_outdoors = |&role: &usize| self.geography.area_of(self.region_of_target(finds[role])) == 0;
                places.find(|&role| script.kind_of(role) == RoleKind::Site).filter(is_outdoors)?
            }
            _ if self.pack.content().tales[&inner.id].fits.as_deref() == Some("return") => giver,
            _ => host,
        };
        let is_on_stage =
            |role: usize| !matches!(script.parts[role].source, Source::New(_)) || script.parts[role].at.is_some();
        let walks = if host == giver { &finds[..] } else { std::slice::from_ref(&finds[host]) };
        let is_long = walks.iter().any(|&end| self.metres_between(finds[giver], end) >= SHORTEST_WALK);
        let has_room = is_long || !self.pack.content().tales[&inner.id].on_the_way;
        let suits = has_room && wanted.is_none_or(|part| part.kind == script.kind_of(host) && is_on_stage(host));
        suits.then(|| BTreeMap::from([(HOST.into(), host), (GIVER.into(), giver)]))
    }

    /// The hosts as casting sees them. For one who is yet to be brought in, that is whoever else is there to ask.
    pub(super) fn stand_ins(&self, script: &Script, hosts: &BTreeMap<Id, usize>, finds: &Finds) -> BTreeMap<Id, Actor> {
        let found = hosts.iter().filter(|&(_, &role)| !matches!(script.parts[role].source, Source::New(_)));
        let actor = |role: usize| Actor { ids: vec![self.locate(finds[role]).0.to_owned()], name: Default::default() };
        found.map(|(id, &role)| (id.clone(), actor(role))).collect()
    }

    /// Begins a quest's complication if its time has come, and returns whether it did.
    pub(super) fn begin_detour(&mut self, quest: QuestId) -> Result<bool> {
        let pack = self.pack.clone();
        let (here, is_outside) = (self.things.spot_of(PLAYER_SLOT).position, self.things.area_of(PLAYER_SLOT) == 0);
        let run = self.run_mut(quest);
        let is_due = |detour: &&mut Detour| !detour.has_begun && run.main.progress.open == 1 << detour.stage;
        let Some(detour) = run.detour.as_mut().filter(is_due) else { return Ok(false) };
        let telling = detour.telling.clone();
        if pack.content().tales[&telling.tale].on_the_way {
            let start = if is_outside { *detour.start.get_or_insert(here) } else { here };
            let end = self.play.markers.get(&quest).map_or(here, |marker| marker.waypoint);
            let is_in_town = self.geography.towns.contains(&(self.play.region as usize));
            if is_in_town || [start, end].into_iter().any(|spot| distance(spot, here) < CLEARANCE) {
                return Ok(false);
            }
        }

        let is_lost = |id: &String| !self.target_by_id(id).is_some_and(|target| self.is_within_reach(target));
        let mut on_stage = telling.cast.iter().enumerate().filter(|&(role, _)| !telling.is_offstage(role));
        let can_end = self.with_prover(&telling, |prover| {
            prover.reaches(&prover.begun(self.state_of(&telling)), prover.script.all_endings())
        });
        let may_begin = self.play.commissions[&quest].is_asked_for || self.play.memories.is_time_for_detour();
        if !may_begin || !can_end || on_stage.any(|(_, actor)| actor.ids.iter().any(is_lost)) {
            return Ok(false);
        }
        self.play.memories.note_detour(&telling.tale);
        self.run_mut(quest).detour.iter_mut().for_each(|detour| (detour.has_begun, detour.start) = (true, Some(here)));
        self.make_so(quest, &telling.script(pack.content()).on_accept)?;
        Ok(true)
    }

    /// Goes back to the main tale from a complication that cannot go on.
    pub(super) fn drop_detour(&mut self, quest: QuestId) -> Result<()> {
        self.run_mut(quest).current_mut().progress.open = 0;
        self.announce(quest, 0)
    }

    /// Begins or drops the complications that come on the way, now that the player has come into another region.
    pub(in crate::realm) fn meet_detours(&mut self) -> Result<()> {
        let here = self.things.spot_of(PLAYER_SLOT).position;
        for quest in self.active_quests().collect::<Vec<_>>() {
            let Some((run, detour)) = self.run_of(quest).and_then(|run| Some((run, run.detour.as_ref()?))) else {
                continue;
            };
            if !self.pack.content().tales[&detour.telling.tale].on_the_way {
                continue;
            }
            let mut spots = detour.start.into_iter().chain(self.play.markers.get(&quest).map(|marker| marker.waypoint));
            if run.is_on_detour() && spots.all(|spot| distance(spot, here) > LEFT_BEHIND) {
                self.drop_detour(quest)?;
            } else if self.begin_detour(quest)? {
                self.announce(quest, 0)?;
            }
        }
        Ok(())
    }
}
