//! Leads quests into other areas. A *delve* is the word here for such a quest.
//!
//! A quest keeps to its giver's area and to those above it, unless it is drawn to be a delve. So the offers of a town do
//! not drift into a dungeon just because that happens to be made. A delve picks a way in near its giver and a floor, has
//! those made, and is then drafted and proven as any other quest is, on the one graph.

use super::errands::TRAIL_GOALS;
use super::offers::Attempt;
use super::{AreaId, Realm};
use crate::base::error::{ErrorKind, Result, error};
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::map::ThingKind;
use crate::quest::writer::bare_step;
use crate::quest::{BRIEFING, Beat, FETCH_KEY, Goal, Method, Quest, QuestOptions, Step};
use crate::region::RegionRef;
use crate::region::search::Search;
use crate::text::Text;

/// The chance that an attempt at a waiting offer is a delve, where its giver has a way in near them.
const DELVE_CHANCE: f64 = 0.35;

/// A way in counts as near within this many of the regions nearest to the giver.
const NEAR_REGIONS: usize = 60;

/// After how many quests a dungeon is as fresh as ever.
const AREA_SPAN: u32 = 16;

/// The chance that a delve goes on to each further floor. An arc always does, since a dungeon's boss is at its bottom.
const DEEPER_CHANCE: f64 = 0.3;

/// The most floors that one delve goes down.
const MOST_FLOORS: usize = 3;

/// The goals that suit a route into a dungeon. Nobody sends a parcel there, or has it held against attack.
const ROUTE_GOALS: [Goal; 5] = [Goal::Defeat, Goal::Gather, Goal::Escort, Goal::Use, Goal::Visit];

/// The most steps on the trail to the boss.
const MOST_CLUES: usize = 2;

impl Realm {
    /// By chance, the area that a waiting offer from a region is to lead into. It is made, if it was not.
    pub(super) fn draw_delve(
        &mut self,
        home: usize,
        method: Method,
        seed: Seed,
        context: &Context,
    ) -> Result<Option<AreaId>> {
        let random = &mut Random::new(seed.stage("delve"));
        if self.areas().len() == 1 || !random.chance(DELVE_CHANCE) {
            return Ok(None);
        }
        let Some(mut area) = random.weighted(self.ways_in_near(home).iter().copied()) else { return Ok(None) };
        for _ in 1..MOST_FLOORS {
            let goes_on = method == Method::Arc || random.chance(DEEPER_CHANCE);
            let Some(below) = self.geography.floor_below(area).filter(|_| goes_on) else { break };
            area = below;
        }
        match self.make_area(area, context) {
            Ok(_) => Ok(Some(area)),
            Err(cause) if matches!(cause.kind(), ErrorKind::Cancelled | ErrorKind::OutOfMemory) => Err(cause),
            // An area that cannot be made must not stop the clock. Whoever enters it is told why.
            Err(_) => Ok(None),
        }
    }

    /// The areas that are entered from near a region, each with a weight for being near and fresh.
    fn ways_in_near(&self, home: usize) -> Vec<(AreaId, f64)> {
        let geography = &*self.geography;
        let area = geography.area_of(home);
        let graph = self.journal.present_graph();
        let mut search = Search::new(graph.links(), |edge| self.is_edge_above(edge, area));
        search.start(home, u32::MAX);
        let mut ways = Vec::new();
        for _ in 0..NEAR_REGIONS {
            let Some(region) = search.next() else { break };
            for portal in geography.portals_in[region].iter().map(|&portal| &geography.portals[portal]) {
                if geography.areas[portal.to_area as usize].parent == Some(area) && self.journal.reachable()[region] {
                    let last_quest = self.play.last_used.get(&self.use_of(portal.to_area)).copied();
                    let weight = self.freshness(last_quest, AREA_SPAN) / f64::from(1 + search.visit(region).hops);
                    ways.push((portal.to_area, weight));
                }
            }
        }
        ways
    }

    /// The key under which the latest quest into an area is noted. All floors of a dungeon share one.
    pub(super) fn use_of(&self, area: AreaId) -> String {
        format!("area.{}", self.top_floor_of(area))
    }

    fn top_floor_of(&self, area: AreaId) -> AreaId {
        self.geography.lineage(area).find(|&area| !self.areas()[area as usize].plan.is_lower_floor).unwrap_or(0)
    }

    /// Whether an edge of the present graph lies in an area or in those that lead down to it.
    pub(super) fn is_edge_above(&self, edge: usize, area: AreaId) -> bool {
        // An area comes after its parent, so the end with the higher id is the deeper.
        let deeper = self.geography.area_of_id(self.journal.present_graph().edges()[edge].to).map_or(0, |own| own.id);
        deeper == 0 || self.geography.lineage(area).any(|above| above == deeper)
    }

    /// The regions that the player can get to on the floors which a delve from `home` goes down through, from the bottom.
    pub(super) fn rooms_of_delve(&self, home: usize, area: AreaId) -> impl Iterator<Item = usize> {
        let floors = self.geography.lineage(area).take_while(move |&floor| floor != self.geography.area_of(home));
        let rooms = floors.flat_map(|floor| self.geography.part(floor).regions.clone());
        rooms.filter(|&room| self.journal.reachable()[room])
    }

    /// The outline of a route or an arc into an area. `options` are those of the errand, with its start and objectives.
    pub(super) fn outline_delve(&self, attempt: &Attempt, mut options: QuestOptions, area: AreaId) -> Result<Quest> {
        let pack = self.pack.content();
        let home = self.things.region_of(attempt.giver);
        let is_arc = options.method == Method::Arc;
        let goals: &[Goal] = if is_arc { &TRAIL_GOALS } else { &ROUTE_GOALS };
        options.objectives.retain(|id| goals.contains(&pack.objectives[id].goal));
        let ledger = self.ledger_of(self.rooms_of_delve(home, area), attempt);

        // An arc ends at the boss, and a route in any room that has something to do.
        let rooms = self.geography.part(area).regions.clone();
        let has_work =
            |&room: &usize| options.objectives.iter().any(|id| ledger.meets(room, &pack.objectives[id].needs));
        let with_work: Vec<usize> = rooms.clone().filter(has_work).collect();
        let end = Random::new(attempt.seed.stage("room")).pick(&with_work).copied();
        let mut end = end.ok_or_else(|| error!(Unsatisfiable, "area {area} has nothing free for a quest"))?;
        if let Some(level) = self.geography.map_of(area).level().filter(|_| is_arc) {
            let boss = level.things().iter().find(|thing| thing.kind == ThingKind::Boss);
            end = rooms.start + boss.map_or(level.exit_region(), |boss| boss.region) as usize;
        }

        let end_id = Some(RegionRef::Number(self.geography.region(end).id));
        let options = QuestOptions { method: Method::Route, end: end_id, min_hops: None, max_hops: None, ..options };
        let route = self.journal.scratch(attempt.seed, ledger, None).preview_without(&[], &options, attempt.context)?;
        Ok(if is_arc { self.arc_along(route, home, end) } else { route })
    }

    /// Makes an arc of the route to a boss. Threat rises with depth, so the way itself has the shape that an arc needs.
    fn arc_along(&self, mut route: Quest, home: usize, lair: usize) -> Quest {
        let step_at = |region: usize, beat: Beat| Step {
            beat: Some(beat),
            ..bare_step(self.geography.region(region), BRIEFING.into(), Goal::Visit, Text::default())
        };
        let mut trail = std::mem::take(&mut route.steps);
        trail.retain(|step| step.objective != FETCH_KEY && step.region != self.geography.region(lair).id);

        // The clues are spread evenly along the way.
        let stride = trail.len().div_ceil(MOST_CLUES).max(1);
        let clues = trail.into_iter().step_by(stride).map(|step| Step { beat: Some(Beat::Rise), ..step });
        let steps = [step_at(home, Beat::Opening)].into_iter().chain(clues).chain([step_at(lair, Beat::Climax)]);
        Quest { method: Method::Arc, steps: steps.collect(), ..route }
    }

    /// For each of a quest's steps, the sentence that tells the way in, if it is the first step behind some site.
    pub(super) fn directions_for(&self, quest: &Quest) -> Vec<Option<Text>> {
        let top_of = |region| self.top_floor_of(self.geography.area_of_id(region).map_or(0, |area| area.id));
        let mut known = vec![top_of(quest.giver.region)];
        let directions_to = |step: &Step| {
            let area = &self.areas()[top_of(step.region) as usize];
            let rule = area.rule(self.pack.content()).filter(|_| !known.contains(&area.id))?;
            known.push(area.id);
            let site = &self.geography.sites[area.plan.site].name;
            Some(rule.directions.say(&[("area", &area.name), ("site", site), ("region", &area.plan.region_name)]))
        };
        quest.steps.iter().map(directions_to).collect()
    }
}
