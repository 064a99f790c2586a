//! Where a quest points, and what to do next for it.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::choices::Deed;
use super::quests::ENDING;
use super::store::{PLAYER_SLOT, Slot};
use super::{AreaId, Event, EventKind, Portal, Realm};
use crate::base::error::{Result, ensure, error};
use crate::base::geometry::Point;
use crate::journal::{self, OpenStep, Report};
use crate::quest::{Goal, QuestId, Step};
use crate::text::Text;

/// Where an accepted quest's present stage is.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Marker {
    /// The quest.
    pub quest: QuestId,
    /// The id of the thing or the site that it points at.
    pub target: String,
    /// The area that that is in.
    pub area: AreaId,
    /// Where that now is.
    pub position: Point,
    /// The id of the next portal on the way there, unless the player can walk.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub portal: Option<String>,
    /// Where to point a compass, in the player's own area: at that portal, or else at the target.
    pub waypoint: Point,
    /// The stage's task.
    pub text: Text,
}

/// The next useful thing to do for a quest: go to a position, and there perhaps make a choice.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Hint {
    /// It, as a sentence.
    pub text: Text,
    /// The id of the thing, the site or the portal to go to.
    pub target: String,
    /// The area that that is in. A hint leads no further than the next portal.
    pub area: AreaId,
    /// Where to go.
    pub position: Point,
    /// A spot in each region on the way there, without the first and the last. No lock is on it.
    pub way: Vec<Point>,
    /// What to [choose](Realm::choose) with the target, unless arriving is enough.
    pub choice: Option<String>,
}

/// A thing, or the site with this index.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Target {
    Thing(Slot),
    Site(usize),
}

impl Realm {
    /// A marker for each accepted quest, unless its stage is about something that the player carries.
    pub fn markers(&self) -> Vec<Marker> {
        self.play.markers.values().cloned().collect()
    }

    /// The next thing to do for an accepted quest. Following hints finishes it. Asking changes nothing.
    pub fn hint(&self, quest: QuestId) -> Result<Hint> {
        self.hint_towards(quest, None)
    }

    /// The same towards one of the quest's endings, or with `None` towards any.
    pub fn hint_towards(&self, quest: QuestId, ending: Option<&str>) -> Result<Hint> {
        let progress = if self.run_of(quest).is_some() { None } else { Some(self.journal.progress(quest)?) };
        ensure!(self.play.commissions[&quest].is_accepted, InvalidInput, "quest {quest} is not yet accepted");
        let Some(progress) = progress else {
            let aim = self.tale_aim(quest, ending)?;
            return self.hint_on_way_to(aim.target, aim.deed, aim.task);
        };
        let is_own = ending.is_none_or(|ending| ending.eq_ignore_ascii_case(ENDING));
        ensure!(is_own, NotFound, "quest {quest} has the one ending {ENDING:?}");
        if progress.quest.plot.is_some() {
            return self.hint_from(&self.journal.hint(quest)?);
        }

        let stuck = || error!(Unsatisfiable, "quest {quest} has nothing left to go to");
        let open = self.journal.open_steps(quest).next().ok_or_else(stuck)?;
        let (target, deed) = self.errand_aim(&open).ok_or_else(stuck)?;
        self.hint_on_way_to(target, deed, open.step.task.clone())
    }

    /// A hint for a deed with a target, or for whatever key or lock comes before that.
    fn hint_on_way_to(&self, target: Target, deed: Option<Deed>, text: Text) -> Result<Hint> {
        if matches!(target, Target::Thing(slot) if self.is_carried(slot)) {
            return Ok(self.hint_at(target, deed, text, None));
        }
        let destination = self.geography.region(self.region_of_target(target)).id;
        let travel = self.journal.hint_towards(destination)?;
        match &travel {
            Some(travel) if travel.region != destination => self.hint_from(travel),
            _ => Ok(self.hint_at(target, deed, text, travel.as_ref())),
        }
    }

    /// Puts one of the journal's hints in terms of things.
    fn hint_from(&self, hint: &journal::Hint) -> Result<Hint> {
        let region = self.geography.graph().index(hint.region)?;
        let (target, deed) = self.aim_of(hint).unwrap_or((Target::Site(self.geography.own_sites[region]), None));
        let mut hint = self.hint_at(target, deed, hint.text.clone(), Some(hint));
        if let Target::Thing(slot) = target
            && let Some(door) = self.door_of(slot)
        {
            hint.position = self.doorstep(&door, region);
        }
        Ok(hint)
    }

    fn hint_at(&self, target: Target, deed: Option<Deed>, text: Text, travel: Option<&journal::Hint>) -> Hint {
        let ids = travel.map_or(&[][..], |travel| &travel.way);
        let path: Vec<usize> = ids.iter().filter_map(|&id| self.geography.graph().index(id).ok()).collect();
        let way_until = |end: usize| {
            let regions = path.get(1..end).unwrap_or_default();
            regions.iter().map(|&region| self.geography.own_site(region).position).collect()
        };

        // A portal comes before whatever lies beyond it.
        if let Some((end, portal)) = self.geography.first_portal_on(&path)
            && let Some(choice) = self.choice_at(portal)
        {
            let Portal { area, position, .. } = *portal;
            let target = portal.id.clone();
            return Hint { text: choice.text, target, area, position, way: way_until(end), choice: Some(choice.id) };
        }
        let (id, position) = self.locate(target);
        Hint {
            text,
            target: id.to_owned(),
            area: self.geography.area_of(self.region_of_target(target)),
            position,
            way: way_until(path.len().saturating_sub(1)),
            choice: deed.map(|deed| self.id_of(&deed)),
        }
    }

    /// What one of the journal's hints is about, and its deed; or `None` if it only leads into a region.
    fn aim_of(&self, hint: &journal::Hint) -> Option<(Target, Option<Deed>)> {
        let graph = self.geography.graph();
        let (slot, deed) = match &hint.report {
            Report::Acted { action, subjects } => {
                let action = action.as_str().into();
                if *self.pack.content().verb_of(&action) == Goal::Visit.verb() {
                    return None;
                }
                (self.owner_of(subjects), Deed::Action(action, subjects.clone()))
            }
            Report::Did { goal, target: Some(id), .. } => match self.target_by_id(id) {
                Some(Target::Thing(slot)) if *goal != Goal::Gather => (slot, self.plot_deed(*goal, slot)),
                Some(site @ Target::Site(_)) => return Some((site, None)),
                _ => {
                    let mut lying = self.things.standing_in(graph.index(hint.region).ok()?).iter().copied();
                    let key = lying
                        .find(|&slot| self.key_of(slot).is_some_and(|key| graph.keys()[key].name == id.as_str()))?;
                    (key, Deed::Take(key))
                }
            },
            Report::Way { from, to, .. } => {
                let ends = [graph.index(*from).ok()?, graph.index(*to).ok()?];
                let door = self
                    .doors(self.geography.area_of(ends[0]))
                    .into_iter()
                    .find(|door| ends.contains(&door.before) && ends.contains(&door.behind))?;
                (self.things.look_up(&door.id)?, Deed::Use)
            }
            _ => return None,
        };
        Some((Target::Thing(slot), Some(deed)))
    }

    fn plot_deed(&self, goal: Goal, slot: Slot) -> Deed {
        if goal == Goal::Talk && self.can_speak(slot) { Deed::Talk } else { Deed::OfPlot(goal) }
    }

    /// What a step of a route or an arc needs next, and the deed that it needs there.
    pub(super) fn errand_aim(&self, open: &OpenStep) -> Option<(Target, Option<Deed>)> {
        let mut targets = open.targets().filter_map(|(_, id)| self.target_by_id(id));
        let target = targets.find(|&target| self.is_within_reach(target))?;
        let other = open.step.other.as_deref().and_then(|id| self.target_by_id(id));
        let Target::Thing(slot) = target else { return Some((target, None)) };
        Some(match (open.step.goal, other) {
            (Goal::Deliver, Some(Target::Thing(parcel))) if !self.is_carried(parcel) => self.aim_to_take(parcel),
            (Goal::Deliver, Some(Target::Thing(parcel))) => (target, Some(Deed::Give(parcel))),
            (Goal::Escort, Some(site)) if self.is_at_heel(slot) => (site, None),
            (Goal::Escort, _) => (target, Some(Deed::Lead)),
            (Goal::Gather, _) => self.aim_to_take(slot),
            (Goal::Use, _) => (target, Some(Deed::Use)),
            (Goal::Talk, _) => (target, Some(Deed::Talk)),
            _ => (target, Some(Deed::Defeat)),
        })
    }

    /// Whether someone follows the player and has not been left behind in another region.
    pub(super) fn is_at_heel(&self, slot: Slot) -> bool {
        self.things[slot].has(self.vocabulary.following) && self.things.region_of(slot) == self.play.region as usize
    }

    fn aim_to_take(&self, item: Slot) -> (Target, Option<Deed>) {
        (Target::Thing(self.things.holder_of(item).unwrap_or(item)), Some(Deed::Take(item)))
    }

    /// What an accepted quest would have the player do with a thing, or failing that with another: the thing, the deed
    /// and its words.
    pub(super) fn next_deed(&self, quest: QuestId, slot: Slot) -> Option<(Slot, Deed, Text)> {
        let first = self.journal.open_steps(quest).next()?;
        let Some(terms) = &first.step.terms else {
            // The steps of a route or an arc can be done in any order, but for talking at the end.
            let mut steps =
                self.journal.open_steps(quest).filter(|open| open.step.goal != Goal::Talk || open.index == first.index);
            let deed = steps.find_map(|open| {
                let is_target = open.targets().any(|(_, id)| *id == *self.things[slot].id);
                match (open.step.goal, self.errand_aim(&open)?) {
                    (_, (target, deed)) if target == Target::Thing(slot) => deed,
                    (Goal::Gather, _) if is_target => Some(Deed::Take(slot)),
                    (Goal::Defeat | Goal::Defend, _) if is_target => Some(Deed::Defeat),
                    _ => None,
                }
            })?;
            return Some((slot, deed.clone(), self.label(slot, &deed)));
        };

        // Walking up to someone is all that watching them or talking to them needs.
        if let Some(text) =
            terms.deed.clone().filter(|_| first.step.goal != Goal::Use && *terms.subjects[0] == *self.things[slot].id)
        {
            return Some((slot, self.plot_deed(first.step.goal, slot), text));
        }
        // Any other deed is an action, which can be only with one of the live cast.
        self.entity_of(slot)?;
        let hint = self.journal.hint(quest).ok()?;
        match self.aim_of(&hint)? {
            (Target::Thing(owner), Some(deed)) => Some((owner, deed, hint.text)),
            _ => None,
        }
    }

    pub(super) fn target_by_id(&self, id: &str) -> Option<Target> {
        let thing = || self.things.look_up(id).map(Target::Thing);
        self.geography.site_by_id.get(id).copied().map(Target::Site).or_else(thing)
    }

    /// A target's id and position.
    pub(super) fn locate(&self, target: Target) -> (&str, Point) {
        match target {
            Target::Thing(slot) => (&self.things[slot].id, self.things.spot_of(slot).position),
            Target::Site(site) => (&self.geography.sites[site].id, self.geography.sites[site].position),
        }
    }

    pub(super) fn region_of_target(&self, target: Target) -> usize {
        match target {
            Target::Thing(slot) => self.things.region_of(slot),
            Target::Site(site) => self.geography.region_of_site(site),
        }
    }

    /// Whether it is alive and present, where the player can get to.
    pub(super) fn is_within_reach(&self, target: Target) -> bool {
        match target {
            Target::Thing(slot) if self.is_lost(slot) => false,
            Target::Thing(slot) if self.is_carried(slot) => true,
            _ => self.journal.reachable()[self.region_of_target(target)],
        }
    }

    /// The id of the subject that a plot's step sends the player to.
    pub(super) fn plot_marker<'a>(&self, step: &'a Step) -> Option<&'a str> {
        let schema = self.pack.content().domain.steps.iter().find(|schema| schema.id == step.objective)?;
        let subjects = &step.terms.as_ref()?.subjects;
        // Once the one to be escorted is at the player's side, the way leads to where they are going.
        let is_led = self.things.look_up(&subjects[0]).is_some_and(|slot| self.is_at_heel(slot));
        let marker = if step.goal == Goal::Escort && is_led {
            subjects.last()
        } else {
            subjects.get(schema.marker as usize - 1)
        };
        marker.map(String::as_str)
    }

    fn marker_of(&self, quest: QuestId) -> Option<Marker> {
        let (target, text) = match self.journal.open_steps(quest).next() {
            Some(open) => {
                let target = match self.plot_marker(open.step) {
                    Some(id) => self.target_by_id(id)?,
                    None => self.errand_aim(&open)?.0,
                };
                (target, open.step.task.clone())
            }
            None => self.tale_marker(quest).map(|aim| (aim.target, aim.task))?,
        };
        if matches!(target, Target::Thing(slot) if slot == PLAYER_SLOT || self.is_carried(slot) || self.things[slot].is_gone())
        {
            return None;
        }
        let (id, position) = self.locate(target);
        let region = self.region_of_target(target);
        let portal = self.portal_towards(region);
        Some(Marker {
            quest,
            target: id.to_owned(),
            area: self.geography.area_of(region),
            position,
            portal: portal.map(|portal| portal.id.clone()),
            waypoint: portal.map_or(position, |portal| portal.position),
            text,
        })
    }

    /// Works out each marker anew, tells the game of those that differ, and lists the sites to watch for the player at.
    pub(super) fn update_markers(&mut self) {
        let markers: BTreeMap<QuestId, Marker> =
            self.active_quests().filter_map(|quest| Some((quest, self.marker_of(quest)?))).collect();
        let old = std::mem::replace(&mut self.play.markers, markers);
        let is_gone = |quest: &&QuestId| !self.play.markers.contains_key(quest);
        let removed = old.keys().filter(is_gone).map(|&quest| (quest, None));
        let moved = self.play.markers.iter().filter(|&(quest, marker)| old.get(quest) != Some(marker));
        for (quest, marker) in removed.chain(moved.map(|(&quest, marker)| (quest, Some(marker.clone())))) {
            self.play.events.push_back(Event { marker, ..Event::of_quest(EventKind::Marker, quest, Text::default()) });
        }
        let sites_of =
            |quest: QuestId| self.sites_awaited_by(quest).map(|(site, _)| site).chain(self.tale_sites(quest));
        self.watched_sites = self.active_quests().flat_map(sites_of).collect();
    }

    /// The sites at which arriving does a step of a quest, each with that step: a landmark to explore, or the place of
    /// a plot's present deed.
    fn sites_awaited_by(&self, quest: QuestId) -> impl Iterator<Item = (usize, OpenStep<'_>)> {
        self.journal.open_steps(quest).enumerate().filter_map(|(ahead, open)| {
            let id = match &open.step.terms {
                Some(terms) => terms.subjects.first().filter(|_| ahead == 0 && terms.deed.is_some())?,
                None => open.step.targets.first().filter(|_| open.step.goal == Goal::Visit)?,
            };
            Some((*self.geography.site_by_id.get(&**id)?, open))
        })
    }

    /// Does the steps that were waiting for the player at a site.
    pub(super) fn arrive_at(&mut self, site: usize) -> Result<()> {
        for quest in self.active_quests().collect::<Vec<_>>() {
            if self.tale_sites(quest).contains(&site) {
                self.prompt_at(quest, Target::Site(site), false);
                self.review_tale(quest)?;
            }
            let Some((_, open)) = self.sites_awaited_by(quest).find(|&(awaited, _)| awaited == site) else { continue };
            if open.step.terms.is_some() {
                let target = Some(self.geography.sites[site].id.clone());
                self.journal.report(&Report::Did { goal: open.step.goal, target, count: 1 })?;
            } else {
                self.journal.credit_target(quest, open.index, 0)?;
            }
        }
        Ok(())
    }
}
