//! Ids and names that tell things apart.
//!
//! A thing's id is its role, its home region and a number. A nameless thing is called by the same three, as "the lean
//! wolf of Quiet Downs". Any other name is checked against all that have been given before, and lengthened until it is
//! new. Outside the first area it also has the name of its area or its room in it, so that it cannot be one which an
//! area that is yet to be made will give.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::xxh3_64;

use super::geography::Geography;
use super::store::{Record, Slot};
use super::{Realm, Site, ThingKind};
use crate::base::id::Id;
use crate::determinism::random::Random;
use crate::pack::Content;
use crate::pack::plots::Role;
use crate::pack::quests::Noun;
use crate::region::Stock;
use crate::text::Text;

/// How many places are tried as where an item comes from: first towns, and then any.
const ORIGIN_ATTEMPTS: usize = 8;

#[derive(Clone, Debug, Default)]
pub(super) struct Names {
    /// What the seed gives the first area, which is not saved.
    first: Arc<FirstNames>,
    /// The same for the other areas that are made.
    of_areas: Arc<FirstNames>,
    pub later: LaterNames,
}

#[derive(Clone, Debug, Default)]
struct FirstNames {
    hashes: HashSet<u32>,
    counts: BTreeMap<u32, Stock>,
}

/// What has been given out in play.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct LaterNames {
    /// The hashes of names. Two names with one hash do no harm: the second is only made longer than it had to be.
    hashes: BTreeSet<u32>,
    /// By the index of a region and then by role, the highest number.
    counts: BTreeMap<u32, Stock>,
}

fn hash(name: &str) -> u32 {
    xxh3_64(name.as_bytes()) as u32
}

impl Names {
    pub fn is_taken(&self, name: &str) -> bool {
        let hash = hash(name);
        self.first.hashes.contains(&hash) || self.of_areas.hashes.contains(&hash) || self.later.hashes.contains(&hash)
    }

    fn highest_number(&self, region: u32, role: &str) -> u32 {
        let in_counts = |counts: &BTreeMap<u32, Stock>| counts.get(&region).map_or(0, |counts| counts.get(role));
        in_counts(&self.first.counts).max(in_counts(&self.of_areas.counts)).max(in_counts(&self.later.counts))
    }

    /// Takes note of a new thing's number and names.
    pub fn register(&mut self, record: &Record) {
        if record.number > 0 {
            self.later.counts.entry(record.home).or_default().set(record.role.clone(), record.number);
        }
        self.later.hashes.extend(record.name.as_deref().map(hash));
        self.later.hashes.extend(record.character.as_ref().map(|person| hash(&person.name)));
    }

    /// Takes note that all names so far are those that the seed gives.
    pub fn mark_as_original(&mut self) {
        let LaterNames { hashes, counts } = std::mem::take(&mut self.later);
        self.first = Arc::new(FirstNames { hashes: hashes.into_iter().collect(), counts });
    }

    /// Forgets all but the first area's names while another is peopled, and returns them for [`Names::take_back`].
    pub fn set_aside(&mut self) -> Self {
        std::mem::replace(self, Self { first: self.first.clone(), ..Self::default() })
    }

    /// Takes note that all names since [`Names::set_aside`] are those that the seed gives an area.
    pub fn take_back(&mut self, before: Self) {
        let LaterNames { hashes, counts } = std::mem::replace(self, before).later;
        let of_areas = Arc::make_mut(&mut self.of_areas);
        of_areas.hashes.extend(hashes);
        of_areas.counts.extend(counts);
    }
}

/// A name with a number after it, unless it is the first.
pub(super) fn numbered(name: Text, number: u32, pack: &Content) -> Text {
    if number <= 1 {
        return name;
    }
    pack.texts["name_numbered"][0].phrase(&[("name", &name), ("number", &Text::plain(number.to_string()))])
}

impl Realm {
    /// Fills in the first line of one of the pack's texts, as a part of a sentence.
    pub(super) fn phrase(&self, text: &str, arguments: &[(&str, &Text)]) -> Text {
        self.pack.content().texts[text][0].phrase(arguments)
    }

    /// The next id and number for a thing of this role from this region. The game may have taken some.
    pub(super) fn next_id(&self, role: &Id, region: u32) -> (Arc<str>, u32) {
        let mut number = self.names.highest_number(region, role);
        loop {
            number = number.wrapping_add(1);
            let id = format!("{role}_{}_{number}", self.geography.region(region as usize).id);
            if !self.things.has(&id) && !self.geography.site_by_id.contains_key(&*id) {
                return (id.into(), number);
            }
        }
    }

    /// The name itself if nothing has had it; or else with the region that it comes from, and then with a number.
    pub(super) fn unique_name(&self, name: Text, region: u32) -> Text {
        let Site { name: place, area, .. } = self.geography.own_site(region as usize);
        let area_name = &self.areas()[*area as usize].name;
        let is_tied = *area == 0 || name.contains(&**place) || name.contains(&**area_name);
        let name = if is_tied { name } else { self.phrase("name_of", &[("name", &name), ("place", area_name)]) };
        if !self.names.is_taken(&name) {
            return name;
        }
        let name = if name.contains(&**place) || *area != 0 {
            name
        } else {
            self.phrase("name_from", &[("name", &name), ("place", place)])
        };
        let mut candidates = (1..).map(|number| numbered(name.clone(), number, self.pack.content()));
        candidates.find(|name| !self.names.is_taken(name)).unwrap_or_default()
    }

    /// The same for a thing of one of the pack's roles. A beast or a plant is called after its home. What is made is
    /// said to come from elsewhere, since a quest will name the place where it is in the same breath.
    pub(super) fn unique_name_for(&self, record: &Record, name: Text, role: &Role, random: &mut Random) -> Text {
        let home = &self.geography.own_site(record.home as usize).name;
        let area = &self.areas()[self.geography.area_of(record.home as usize) as usize];
        if area.id != 0 && record.kind == ThingKind::Item && !name.contains(&**home) {
            return self.unique_name(self.phrase("name_from", &[("name", &name), ("place", &area.name)]), record.home);
        }
        let is_plain = record.kind == ThingKind::Person || area.id != 0;
        if !self.names.is_taken(&name) || name.contains(&**home) || is_plain {
            return self.unique_name(name, record.home);
        }
        if record.kind == ThingKind::Creature || role.traits.iter().any(|own| *own == "material") {
            return self.unique_name(self.phrase("name_of", &[("name", &name), ("place", home)]), record.home);
        }
        let Geography { towns, sites, .. } = &*self.geography;
        let origins = (0..ORIGIN_ATTEMPTS).map(|attempt| match random.pick(towns) {
            Some(&town) if attempt < ORIGIN_ATTEMPTS / 2 => town,
            _ => random.below(self.geography.part(0).regions.len()),
        });
        let origins = origins.filter(|&origin| origin != record.home as usize);
        let mut names =
            origins.map(|origin| self.phrase("name_from", &[("name", &name), ("place", &sites[origin].name)]));
        names.find(|name| !self.names.is_taken(name)).unwrap_or_else(|| self.unique_name(name.clone(), record.home))
    }

    /// The bare word for a thing's role, and that word after its article or count.
    pub(super) fn noun_of(&self, record: &Record, count: u32) -> [Text; 2] {
        let group = record.group.as_deref().unwrap_or_default();
        match self.pack.content().targets.get(group).and_then(|nouns| nouns.get(&record.role)) {
            Some(noun) => noun.texts(group, &record.role, count),
            None => Noun::unlisted().texts(group, &record.role, count),
        }
    }

    pub(super) fn name_of(&self, slot: Slot) -> Text {
        self.name_of_record(&self.things[slot])
    }

    pub(super) fn name_of_record(&self, record: &Record) -> Text {
        if let Some(name) = &record.name {
            return name.clone();
        }
        let pack = self.pack.content();
        let [noun, _] = self.noun_of(record, 1);
        let region = &self.geography.own_site(record.home as usize).name;
        if !record.kind.is_character() {
            let text = if record.kind == ThingKind::Item { "name_item" } else { "name_site" };
            return numbered(self.phrase(text, &[("noun", &noun), ("region", region)]), record.number, pack);
        }

        // Each region goes through the marks from a start of its own, and numbers its creatures once all are used.
        let marks = &pack.texts["marks"];
        let earlier = record.number.saturating_sub(1);
        let start = self.geography.region(record.home as usize).id as usize;
        let mark = marks[(earlier as usize + start) % marks.len()].phrase(&[]);
        let name = self.phrase("name_creature", &[("mark", &mark), ("noun", &noun), ("region", region)]);
        numbered(name, 1 + earlier / marks.len() as u32, pack)
    }

    /// What to call a thing that the player has in front of them, where "the wolf" will do.
    pub(super) fn short_name_of(&self, slot: Slot) -> Text {
        let record = &self.things[slot];
        record.name.clone().unwrap_or_else(|| self.phrase("name_short", &[("noun", &self.noun_of(record, 1)[0])]))
    }
}
