//! Fills a tale's roles with the things and sites that a realm has.
//!
//! Roles are filled one after another, with no going back: the first near the player, and the others near the first.
//! Each is drawn with a leaning to what is near, and to what no quest has used lately. Nothing is changed here.

use std::collections::{BTreeMap, BTreeSet};

use super::super::Realm;
use super::super::hint::Target;
use super::super::offers::RECENT_QUESTS;
use super::super::store::{Origin, Slot};
use super::super::{AreaId, ThingKind};
use super::Actor;
use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, error};
use crate::base::geometry::distance;
use crate::base::id::Id;
use crate::determinism::random::Random;
use crate::execution::context::Context;
use crate::pack::tales::rules::RoleKind;
use crate::pack::tales::script::{Claim, Fact, GIVER, PLAYER, Part, Role, Script, Source};
use crate::quest::arc::CIVILISED;
use crate::region::search::Search;

/// The other roles are found within this many of the regions nearest to the first.
const REGIONS_AROUND: usize = 160;

/// What lies so many metres of walking away is an eighth as likely as what is at hand.
const NEAR_METRES: f64 = 150.0;

/// Empty country lies at least this many metres of walking from the first role.
const WILD_METRES: f32 = 100.0;

/// A picky cast has each role within this many metres of walking from the first, past what the tale asks for.
const SHORT_WALK: f32 = 380.0;

/// Nothing is brought in within this many metres of the player.
const SIGHT_METRES: f32 = 30.0;

/// How much likelier a site is that the player has never been to.
const UNVISITED_FACTOR: f64 = 2.0;

/// The kinds of site that lie in the area behind another.
const INNER_KINDS: [&str; 2] = ["room", "island"];

/// The tags of the rooms that no role is put in. A key that is used up may never open them, and a boss would not share.
const SHUNNED_ROOMS: [&str; 4] = ["entrance", "vault", "secret", "boss"];

/// Some regions, each with the metres of walking to it, and the things there that the pack's rules apply to.
pub(super) struct Vicinity {
    regions: Vec<(usize, f32)>,
    things: Vec<(Slot, f32)>,
}

/// How much a cast must meet besides the tale's own terms. Each asks less than the one before.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::realm) enum Rigour {
    /// Its walks are short, and its giver has not given a tale lately.
    Picky,
    /// Its sites have had no other tale lately, and the player has the standing for it.
    Usual,
    /// Nothing more, since the game has named the tale.
    AskedFor,
}

/// What one attempt at casting draws on.
pub(super) struct Audition<'a> {
    /// Where the first role is looked for.
    pub near_player: &'a Vicinity,
    /// By role, the cast of the tale that this one follows or complicates.
    pub earlier: &'a BTreeMap<Id, Actor>,
    /// The things that are spoken for, though no quest names them yet.
    pub busy: &'a BTreeSet<Slot>,
    /// Whether things may be brought in before the player's eyes, as they may before a game starts.
    pub may_be_seen: bool,
    pub rigour: Rigour,
    pub context: &'a Context,
}

/// By role, what fills it; or for a newcomer, what it will be put with.
pub(super) type Finds = Vec<Target>;

impl Vicinity {
    /// The same with no leaning to what is near.
    pub fn level(mut self) -> Self {
        self.regions.iter_mut().for_each(|(_, metres)| *metres = 0.0);
        self.things.iter_mut().for_each(|(_, metres)| *metres = 0.0);
        self
    }
}

impl Realm {
    /// So many of the regions nearest to one, without going down into a deeper area.
    pub(super) fn vicinity(&self, start: usize, count: usize) -> Vicinity {
        let area = self.geography.area_of(start);
        let mut search = Search::new(self.journal.present_graph().links(), |edge| self.is_edge_above(edge, area));
        let nearest: Vec<usize> = search.start(start, u32::MAX).take(count).collect();
        let reachable = nearest.into_iter().filter(|&region| self.journal.reachable()[region]);
        let regions: Vec<(usize, f32)> = reachable.map(|region| (region, search.visit(region).cost)).collect();
        let mut things = Vec::new();
        for &(region, metres) in &regions {
            let is_fit = |&&slot: &&Slot| self.things[slot].is_cast || self.things[slot].origin == Origin::Game;
            things.extend(self.things.standing_in(region).iter().filter(is_fit).map(|&slot| (slot, metres)));
        }
        Vicinity { regions, things }
    }

    /// Finds what fills each role, or says which cannot be filled. An area that a role lies in is made.
    pub(super) fn audition(&mut self, script: &Script, audition: &Audition, random: &mut Random) -> Result<Finds> {
        let mut finds = Finds::new();
        let mut around_first = None;
        for (role, part) in script.parts.iter().enumerate() {
            let vicinity = match finds.first() {
                Some(&first) => {
                    around_first.get_or_insert_with(|| self.vicinity(self.region_of_target(first), REGIONS_AROUND))
                }
                None => audition.near_player,
            };
            let found = self.find(script, role, &finds, vicinity, audition, random);
            finds.push(found.ok_or_else(|| error!(Unsatisfiable, "the role {:?} {}", part.id, lack_of(part)))?);
        }

        // Making an area takes a while, so that waits until all else is found. Until then its entrance stood in.
        for (role, part) in script.parts.iter().enumerate() {
            if let Some(at) = part.at.filter(|_| is_inner(part)) {
                finds[role] = self.find_room(script, role, &finds, finds[at], audition.context)?;
            } else if let Some(at) = part.at.filter(|_| matches!(part.source, Source::New(_))) {
                finds[role] = finds[at];
            }
        }
        Ok(finds)
    }

    fn find(
        &self,
        script: &Script,
        role: Role,
        finds: &Finds,
        vicinity: &Vicinity,
        audition: &Audition,
        random: &mut Random,
    ) -> Option<Target> {
        let part = &script.parts[role];
        let (is_picky, is_asked_for) = (audition.rigour == Rigour::Picky, audition.rigour == Rigour::AskedFor);
        let beside = part.at.map(|at| finds[at]);
        let is_taken = |target: Target| (0..role).any(|other| finds[other] == target && !is_new(&script.parts[other]));
        let suits = |&target: &Target| {
            let metres = || finds.first().map(|&first| self.metres_between(first, target));
            part.metres.as_ref().is_none_or(|allowed| metres().is_none_or(|metres| allowed.contains(&metres)))
                && part.conditions.iter().all(|fact| self.holds_in_casting(fact, finds, target))
                && (is_asked_for || self.has_standing_for(script, part, target))
        };
        let is_beside = |region: usize| beside.is_none_or(|other| self.region_of_target(other) == region);
        let nearness = |metres: f32| (1.0 + f64::from(metres) / NEAR_METRES).powi(-3);
        let least_metres = part.metres.as_ref().map_or(0.0, |allowed| *allowed.start());
        let is_too_far = |metres: f32| is_picky && role > 0 && beside.is_none() && metres > least_metres + SHORT_WALK;

        match &part.source {
            Source::New(_) => {
                let is_seen = |&place: &Target| self.metres_between(place, Target::Thing(0)) < SIGHT_METRES;
                // What comes in a pocket, or behind an entrance, is not seen to.
                let is_hidden = part.at.is_some_and(|at| is_new(&script.parts[at]) || is_inner(&script.parts[at]))
                    || part.kind == RoleKind::Item;
                let place = beside.map_or(Some(finds[0]), |place| {
                    (audition.may_be_seen || is_hidden || !is_seen(&place)).then_some(place)
                });
                place.filter(|&place| is_asked_for || self.has_standing_for(script, part, place))
            }
            Source::Site(kinds) if is_inner(part) => {
                beside.filter(|&entrance| self.area_behind(entrance, kinds).is_some())
            }
            Source::Site(kinds) => {
                let first_region = finds.first().map(|&first| self.region_of_target(first));
                let regions = vicinity
                    .regions
                    .iter()
                    .filter(|&&(region, _)| is_beside(region) && (beside.is_some() || Some(region) != first_region));
                let mut weights = Vec::new();
                for &(region, metres) in regions {
                    for site in self.geography.other_sites[region].clone().chain([self.geography.own_sites[region]]) {
                        let last_quest = self.play.last_used.get(&self.geography.sites[site].id).copied();
                        let is_shared = beside.is_some() || self.geography.towns.contains(&region);
                        let is_in_use = || last_quest.is_some_and(|quest| self.play.commissions.contains_key(&quest));
                        if kinds.iter().any(|kind| self.is_site_of_kind(site, region, kind, metres, finds.is_empty()))
                            && (is_shared || !is_in_use() && (is_asked_for || !self.has_a_story(site, region)))
                            && !is_taken(Target::Site(site))
                            && (is_shared || !is_too_far(metres))
                            && suits(&Target::Site(site))
                        {
                            let novelty =
                                if self.play.visited.contains(&(region as u32)) { 1.0 } else { UNVISITED_FACTOR };
                            weights
                                .push((site, novelty * nearness(metres) * self.freshness(last_quest, RECENT_QUESTS)));
                        }
                    }
                }
                random.weighted(weights.into_iter()).map(Target::Site)
            }
            Source::Found(words) => {
                let holder = part.at.filter(|&at| part.kind == RoleKind::Item && script.kind_of(at).is_character());
                let carried: Option<Vec<(Slot, f32)>> = holder.map(|at| match finds[at] {
                    Target::Thing(slot) => self.things[slot].carries.iter().map(|&item| (item, 0.0)).collect(),
                    Target::Site(_) => Vec::new(),
                });
                let mut weights = Vec::new();
                for &(slot, metres) in carried.as_ref().unwrap_or(&vicinity.things) {
                    if words.iter().any(|word| self.answers_to(slot, word))
                        && self.things[slot].origin != Origin::Passing
                        && self.things[slot].usage.tale.is_none()
                        && self.is_free_for(slot, script, role, audition)
                        && is_beside(self.things.region_of(slot))
                        && !is_taken(Target::Thing(slot))
                        && !is_too_far(metres)
                        && !(is_picky && part.id == GIVER && self.play.memories.is_resting(&self.things[slot].id))
                        && !finds.iter().any(|&other| self.seem_related(slot, other))
                        && suits(&Target::Thing(slot))
                    {
                        let freshness = self.freshness(self.things[slot].usage.last_quest, RECENT_QUESTS);
                        weights.push((slot, nearness(metres) * freshness));
                    }
                }
                random.weighted(weights.into_iter()).map(Target::Thing)
            }
            Source::Same(_) | Source::Pinned(_) => {
                let id = match &part.source {
                    Source::Same(earlier) => audition.earlier.get(earlier)?.ids.first()?,
                    Source::Pinned(id) => id,
                    _ => return None,
                };
                // A complication shares its host with the tale that it is cast for.
                let is_shared = self.pack.content().tales[&script.id].fits.is_some();
                let is_fit = |&target: &Target| match target {
                    Target::Site(_) => part.kind == RoleKind::Site && self.is_within_reach(target),
                    Target::Thing(slot) if is_shared => self.is_of_kind(slot, part) && !self.is_lost(slot),
                    Target::Thing(slot) => self.is_free_for(slot, script, role, audition),
                };
                self.target_by_id(id).filter(is_fit).filter(suits)
            }
        }
    }

    /// Whether a tale was played at a site lately, or has left someone there. Another would know nothing of that.
    fn has_a_story(&self, site: usize, region: usize) -> bool {
        let has_stayed = |&slot: &Slot| self.things[slot].usage.tale.is_some() && self.things[slot].kind.is_character();
        self.play.memories.is_resting(&self.geography.sites[site].id)
            || self.things.standing_in(region).iter().any(has_stayed)
    }

    /// Whether two people have one surname, which a player would take to mean something.
    fn seem_related(&self, one: Slot, other: Target) -> bool {
        let Target::Thing(other) = other else { return false };
        let surname = |slot: Slot| Some(self.things[slot].character.as_ref()?.name.rsplit_once(' ')?.1);
        surname(one).is_some_and(|own| Some(own) == surname(other))
    }

    fn is_of_kind(&self, slot: Slot, part: &Part) -> bool {
        part.kind != RoleKind::Site && self.things[slot].kind == part.kind.into() && slot != 0
    }

    /// Whether a thing can take a role. It must be alive and free, unless the role's conditions speak of its state.
    fn is_free_for(&self, slot: Slot, script: &Script, role: Role, audition: &Audition) -> bool {
        let part = &script.parts[role];
        let is_about_state = |fact: &Fact| fact.holds && matches!(fact.claim, Claim::Status(own, _) if own == role);
        let record = &self.things[slot];
        self.is_of_kind(slot, part)
            && record.usage.quests.is_empty()
            && !record.is_gone()
            && !audition.busy.contains(&slot)
            && (self.is_able(slot) || part.conditions.iter().any(is_about_state))
            && (self.is_carried(slot) || self.journal.reachable()[self.things.region_of(slot)])
            && self.check_is_no_lock(slot).is_ok()
    }

    fn answers_to(&self, slot: Slot, word: &Id) -> bool {
        if *word == "person" {
            return self.things[slot].kind == ThingKind::Person && !self.has_trait(slot, "fair_game");
        }
        self.things[slot].role == *word || self.pack.content().traits.contains_key(word) && self.has_trait(slot, word)
    }

    /// `metres` is how far its region is from where the search started.
    fn is_site_of_kind(&self, site: usize, region: usize, kind: &str, metres: f32, is_first: bool) -> bool {
        let geography = &self.geography;
        let own = &geography.sites[site];
        match kind {
            "settlement" => site == geography.own_sites[region] && geography.towns.contains(&region),
            "wild" => {
                own.kind == "country"
                    && geography.other_sites[region].is_empty()
                    && geography.region(region).civilisation < CIVILISED
                    && (is_first || metres >= WILD_METRES)
            }
            _ => own.kind == kind && !self.is_shunned(region),
        }
    }

    fn is_shunned(&self, region: usize) -> bool {
        self.geography.region(region).tags.iter().any(|tag| SHUNNED_ROOMS.contains(&&**tag))
    }

    /// Whether the giver's faction thinks of the player as the tale needs. A newcomer goes by the place that it is put at.
    fn has_standing_for(&self, script: &Script, part: &Part, target: Target) -> bool {
        let Some([least, most]) = self.pack.content().tales[&script.id].standing.filter(|_| part.id == GIVER) else {
            return true;
        };
        let faction = match target {
            Target::Thing(slot) if !is_new(part) => self.things[slot].faction,
            _ => self.geography.faction_of(&super::super::populate::USUAL_SIDE.into(), self.region_of_target(target)),
        };
        (least..=most).contains(&faction.map_or(0, |faction| self.play.standings[faction as usize]))
    }

    /// Whether a role's condition holds, with `candidate` in the role that is being filled.
    fn holds_in_casting(&self, fact: &Fact, finds: &Finds, candidate: Target) -> bool {
        let target =
            |role: Role| if role == PLAYER { Target::Thing(0) } else { finds.get(role).copied().unwrap_or(candidate) };
        let thing = |role: Role| if let Target::Thing(slot) = target(role) { Some(slot) } else { None };
        let has_bond = |one: Role, other: Role, is_friendly: bool| {
            let (one, other) = (&self.things[thing(one)?], &self.things[thing(other)?]);
            Some(if is_friendly { &one.friend } else { &one.enemy }.as_ref() == Some(&other.id))
        };
        let holds = || match fact.claim {
            Claim::Status(role, bit) => Some(self.things[thing(role)?].has(bit)),
            Claim::Gone(role) => Some(self.things[thing(role)?].is_gone()),
            Claim::Has(holder, item) => Some(self.things.holder_of(thing(item)?) == thing(holder)),
            Claim::At(one, other) => Some(self.region_of_target(target(one)) == self.region_of_target(target(other))),
            Claim::Is(role, ref word) => Some(self.answers_to(thing(role)?, word)),
            Claim::Likes(one, other) => has_bond(one, other, true),
            Claim::Hates(one, other) => has_bond(one, other, false),
            Claim::Done(_) => None,
        };
        holds() == Some(fact.holds)
    }

    /// As the crow flies. Between two areas it is endless.
    pub(in crate::realm) fn metres_between(&self, one: Target, other: Target) -> f32 {
        let [from, to] = [one, other].map(|target| self.geography.area_of(self.region_of_target(target)));
        if from == to { distance(self.locate(one).1, self.locate(other).1) } else { f32::INFINITY }
    }

    /// The area that a site leads into, if its regions are of one of these kinds.
    fn area_behind(&self, entrance: Target, kinds: &[Id]) -> Option<AreaId> {
        let is_behind =
            |area: &&super::super::Area| area.plan.rule.is_some() && entrance == Target::Site(area.plan.site);
        let area = self.areas().iter().find(is_behind)?;
        let kind = INNER_KINDS[usize::from(area.kind == crate::map::MapKind::Islands)];
        kinds.iter().any(|own| *own == kind).then_some(area.id)
    }

    /// A room behind an entrance. The tale's rooms there are spread along the way, each deeper than the one before.
    fn find_room(
        &mut self,
        script: &Script,
        role: Role,
        finds: &Finds,
        entrance: Target,
        context: &Context,
    ) -> Result<Target> {
        let part = &script.parts[role];
        let lack = || error!(Unsatisfiable, "the role {:?} has no room behind its entrance", part.id);
        let Source::Site(kinds) = &part.source else { return Err(lack()) };
        let area = self.area_behind(entrance, kinds).ok_or_else(lack)?;
        self.make_area(area, context)?;

        let graph = self.journal.present_graph();
        let mut search = Search::new(graph.links(), |edge| self.is_edge_above(edge, area));
        let regions = self.geography.part(area).regions.clone();
        let spawn = regions.start + self.geography.map_of(area).graph().access().regions[0];
        search.start(spawn, u32::MAX).for_each(drop);
        let is_free = |&room: &usize| {
            let site = Target::Site(self.geography.own_sites[room]);
            self.journal.reachable()[room] && !self.is_shunned(room) && !finds.contains(&site)
        };
        let mut rooms: Vec<usize> = regions.filter(is_free).collect();
        rooms.stable_sort_by_key(|&room| search.visit(room).cost.to_bits());

        let is_sibling = |other: &&Part| is_inner(other) && other.at == part.at;
        let [before, all] = [&script.parts[..role], &script.parts].map(|parts| parts.iter().filter(is_sibling).count());
        // A tale has no words for a hunt for keys, so it keeps before the first lock where there is room.
        let is_unlocked = |edge: usize| self.is_edge_above(edge, area) && graph.edges()[edge].lock.is_none();
        let unlocked: BTreeSet<usize> = Search::new(graph.links(), is_unlocked).start(spawn, u32::MAX).collect();
        if rooms.iter().filter(|room| unlocked.contains(room)).count() >= all - before {
            rooms.retain(|room| unlocked.contains(room));
        }
        let room = rooms.get(rooms.len() * (before + 1) / (all + 1)).ok_or_else(lack)?;
        Ok(Target::Site(self.geography.own_sites[*room]))
    }
}

fn is_new(part: &Part) -> bool {
    matches!(part.source, Source::New(_))
}

/// Whether it is a room or an island behind an entrance.
fn is_inner(part: &Part) -> bool {
    part.at.is_some()
        && matches!(&part.source, Source::Site(kinds) if kinds.iter().any(|kind| INNER_KINDS.contains(&&**kind)))
}

/// Why a role could not be filled.
fn lack_of(part: &Part) -> String {
    let terms = if part.conditions.is_empty() && part.metres.is_none() && part.at.is_none() {
        ""
    } else {
        " that meets its terms"
    };
    match &part.source {
        Source::Found(words) => format!("finds no free {}{terms}", words.join(" or ")),
        Source::Site(kinds) => format!("finds no free site of the kind {}{terms}", kinds.join(" or ")),
        Source::New(_) => "would come within the player's sight".into(),
        Source::Same(role) => format!("needs the earlier tale's {role} alive, free and of the same kind{terms}"),
        Source::Pinned(id) => format!("needs {id:?} alive, free and of its kind{terms}"),
    }
}
