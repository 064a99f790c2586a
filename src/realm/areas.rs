//! Makes an area when it is first needed.
//!
//! Its regions, sites and keys go after those that the realm has, so nothing is renumbered. Their indices therefore
//! depend on the order in which areas were made, and a save holds that order. No id, name or position may depend on them.

use std::sync::Arc;

use super::survey::Survey;
use super::vocabulary::{DOOR, KEY, all_roles};
use super::{Area, AreaId, Event, EventKind, Realm};
use crate::base::error::{Result, error};
use crate::base::id::Id;
use crate::execution::context::Context;
use crate::map::Map;
use crate::text::Text;

impl Realm {
    /// Every map that the player can be in, made or not. They start in the first.
    pub fn areas(&self) -> &[Area] {
        &self.geography.areas
    }

    /// The map of the first area, which is made with the realm.
    pub fn map(&self) -> &Arc<Map> {
        self.geography.map()
    }

    /// The map of any area. One that is not yet made is made and peopled now, with the floors above it, and events tell
    /// of what it holds. The realm does this by itself when the player enters an area or a quest leads there.
    pub fn make_area(&mut self, area: AreaId, context: &Context) -> Result<Arc<Map>> {
        self.check_area(area)?;

        // All that can fail comes before the first change.
        let missing = self.geography.lineage(area).filter(|&area| !self.geography.is_made(area));
        let surveys: Vec<(AreaId, Survey)> =
            missing.map(|area| Ok((area, self.survey_area(area, context)?))).collect::<Result<_>>()?;
        for (area, survey) in surveys.into_iter().rev() {
            self.add_area(area, survey)?;
            self.tell_of_area(area);
        }
        Ok(self.geography.map_of(area).clone())
    }

    /// Makes a call that needs some areas. If it is refused, those that were made for it are unmade again.
    pub(super) fn with_areas<T>(
        &mut self,
        areas: &[AreaId],
        context: &Context,
        call: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        if areas.iter().all(|&area| self.geography.is_made(area)) {
            return call(self);
        }
        areas.iter().try_for_each(|&area| self.check_area(area))?;
        let before = self.clone();
        let made = areas.iter().try_for_each(|&area| self.make_area(area, context).map(drop));
        made.and_then(|()| call(self)).inspect_err(|_| *self = before)
    }

    /// Makes an area's map, and plans what stands on it.
    pub(super) fn survey_area(&self, area: AreaId, context: &Context) -> Result<Survey> {
        let area = &self.geography.areas[area as usize];
        // An area is a small part of whatever the caller is watching the progress of.
        context.check_cancelled()?;
        let quiet = &Context::default();
        let map = area.generate(&self.games_pack, quiet);
        let survey =
            map.and_then(|map| Survey::of(Arc::new(map), area, &self.options, &self.pack, &self.vocabulary, quiet));
        let survey = survey.and_then(|survey| survey.room_for_things(self.things.len()).map(|_| survey));
        survey.map_err(|cause| {
            let rule = area.plan.rule.as_ref().map(|rule| format!(" from pack.areas.{rule}")).unwrap_or_default();
            crate::Error::new(
                cause.kind(),
                format_args!("area {} ({}) cannot be made{rule}: {cause}", area.id, area.name),
            )
        })
    }

    /// Joins a surveyed area to the realm and peoples it, with no event. Its parent must be made.
    pub(super) fn add_area(&mut self, area: AreaId, survey: Survey) -> Result<()> {
        let geography = Arc::make_mut(&mut self.geography);
        geography.add(area, survey, self.pack.content())?;
        self.things.add_regions(area, geography.part(area).regions.len());
        self.journal.grow(geography.graph())?;
        // No way that a quest counts on has changed, so none needs a review.
        self.synced_ways = self.journal.reachable().clone();

        // What play and other areas have named is put out of sight, so that it cannot change the names here.
        let names_so_far = self.names.set_aside();
        let peopled = self.populate(area, &Context::default());
        self.names.take_back(names_so_far);
        peopled
    }

    fn tell_of_area(&mut self, area: AreaId) {
        let portals = self.portals().iter().filter(|portal| portal.area == area).cloned().collect();
        self.play.events.push_back(Event {
            area: Some(area),
            portals,
            ..Event::new(EventKind::AreaMade, Text::default())
        });
        for slot in self.things.present_in(self.geography.part(area).regions.clone()) {
            self.play
                .events
                .push_back(Event { thing: Some(self.view(slot)), ..Event::new(EventKind::Came, Text::default()) });
        }
    }

    pub(super) fn check_area(&self, area: AreaId) -> Result<()> {
        let count = self.areas().len();
        let missing = || error!(NotFound, "there is no area {area}; the realm has {count}, counted from 0");
        self.areas().get(area as usize).map(drop).ok_or_else(missing)
    }

    /// Whether an area that is not yet made may have something of this id, which a game therefore cannot take.
    pub(super) fn is_kept_for_area(&self, id: &str) -> bool {
        let id = Id::from(id);
        let is_unmade = |area: &&Area| area.map.is_none();
        if self
            .areas()
            .iter()
            .filter(is_unmade)
            .any(|area| super::portals::ids_of(area.id).iter().any(|own| id == &**own))
        {
            return true;
        }
        // Any other id is a word, a region and perhaps a number.
        id.match_indices('_').any(|(end, _)| {
            let (word, numbers) = (&id[..end], &id[end + 1..]);
            let area = numbers.split('_').next().and_then(|region| self.geography.area_of_id(region.parse().ok()?));
            area.filter(is_unmade).is_some()
                && (["site", KEY, DOOR].contains(&word) || all_roles(self.pack.content()).contains(word))
        })
    }
}
