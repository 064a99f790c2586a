//! A realm as bytes, and its checksum.
//!
//! A save holds the seed, the options and what the game has laid on the pack, from which the map and its first things are made again. Beyond
//! those it holds only what play has changed. An imported map's file is stored whole.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::clock::MAX_TIME;
use super::names::LaterNames;
use super::store::{Location, Record, Usage};
use super::tales::Run;
use super::{AreaId, MapSource, Play, Realm, RealmOptions};
use crate::base::error::{Error, ErrorKind, Result};
use crate::determinism::checksum::Checksum;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::journal::{Journal, QuestState, SavedJournal};
use crate::pack::Pack;
use crate::pack::realm::PackLayers;
use crate::save::{self, Kind, damaged, fits};

// The bytes in a save's contents of a thing, of an event with its thing, and of a quest with its texts and its proof.
const THING: usize = 900;
const EVENT: usize = 1500;
const QUEST: usize = 60_000;

/// It borrows from the realm when saving, and owns its data when loading.
#[derive(Serialize, Deserialize)]
struct SavedRealm<'a, Source> {
    seed: u64,
    map: Source,
    options: Cow<'a, RealmOptions>,
    pack: PackLayers,
    /// The areas that were made after the first, in the order of making them, which gives their regions their indices.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    areas: Vec<AreaId>,
    /// The things that the seed does not give as they are, and the ids of those that it gives and that have left.
    things: Vec<Cow<'a, Record>>,
    forgotten: Cow<'a, BTreeSet<String>>,
    /// Each thing that a quest has named, by its id.
    usage: BTreeMap<Cow<'a, str>, Cow<'a, Usage>>,
    names: Cow<'a, LaterNames>,
    journal: SavedJournal<'a>,
    play: Cow<'a, Play>,
}

impl Realm {
    /// Everything, as bytes that [`Realm::load`] reads in this version and every later one.
    pub fn save(&self) -> Result<Vec<u8>> {
        let named = self.things.all().filter(|record| record.usage.last_quest.is_some());
        let saved = SavedRealm {
            seed: self.seed.0,
            map: &*self.map_source,
            options: Cow::Borrowed(&self.options),
            pack: self.games_pack.to_layers(),
            areas: self.geography.made[1..].to_vec(),
            things: self.things.sorted(true).into_iter().map(Cow::Borrowed).collect(),
            forgotten: Cow::Borrowed(&self.things.forgotten),
            usage: named.map(|record| (Cow::Borrowed(&*record.id), Cow::Borrowed(&record.usage))).collect(),
            names: Cow::Borrowed(&self.names.later),
            journal: self.journal.saved_play(),
            play: Cow::Borrowed(&self.play),
        };
        let in_play = THING * saved.things.len() + EVENT * self.play.events.len() + QUEST * self.play.commissions.len();
        let _room =
            save::estimate::saving(Kind::Realm, (saved.pack.bytes() + self.map_source.file.len() + in_play) as u64)?;
        save::write(Kind::Realm, &saved)
    }

    /// Reads a saved realm, which goes on as the one that was saved would have. It makes the map again, and so takes
    /// about as long as [`Realm::generate`]. A save that is cut, damaged or from a newer version is refused.
    pub fn load(bytes: &[u8], context: &Context) -> Result<Self> {
        // The save's room is given up at once, or it would stand for the map's and the things' too.
        let (saved, _) = save::read::<SavedRealm<MapSource>>(Kind::Realm, bytes)?;
        let is_about_save = |kind| !matches!(kind, ErrorKind::Cancelled | ErrorKind::OutOfMemory);
        let first = Pack::from_layers(&saved.pack)
            .and_then(|pack| Self::peopled(saved.map, Seed(saved.seed), &saved.options, &pack, context));
        let blame = |cause: Error| if is_about_save(cause.kind()) { damaged(cause) } else { cause };
        let mut realm = first.map_err(blame)?;
        for &area in &saved.areas {
            let parent = realm.areas().get(area as usize).filter(|own| own.map.is_none()).and_then(|own| own.parent);
            fits(parent.is_some_and(|parent| realm.geography.is_made(parent)), "areas")?;
            realm.add_area(area, realm.survey_area(area, context).map_err(blame)?)?;
        }

        // A checksum does not show that the parts fit each other, so each is checked against those that it refers to.
        let records: Vec<Record> = saved.things.into_iter().map(Cow::into_owned).collect();
        fits(records.iter().all(|record| realm.can_hold(record)), "things")?;
        let things = realm.things.with_changes(records, saved.forgotten.into_owned());
        realm.things = things.ok_or_else(|| damaged("its things cannot be right"))?;
        for (id, usage) in saved.usage {
            let slot = realm.things.look_up(&id).ok_or_else(|| damaged("its quests name a thing that it lacks"))?;
            *realm.things.usage_mut(slot) = usage.into_owned();
        }
        realm.names.later = saved.names.into_owned();
        realm.journal = Journal::open(saved.journal, realm.geography.graph(), realm.pack.clone())?;
        realm.play = saved.play.into_owned();
        fits(realm.is_play_consistent(), "quests or clock")?;

        for (&quest, commission) in &realm.play.commissions {
            for slot in realm.slots_of(&commission.named) {
                realm.things.usage_mut(slot).quests.push(quest);
            }
        }
        realm.name_cast(&realm.journal.live_cast().cast);
        realm.synced_cast = realm.journal.live_cast().by_entity.clone();
        realm.synced_ways = realm.journal.reachable().clone();
        realm.update_markers();
        Ok(realm)
    }

    /// Whether a thing from a save can be played with no index out of range.
    fn can_hold(&self, record: &Record) -> bool {
        let regions = self.geography.nests.len();
        let is_on_map = match &record.location {
            Location::Standing(spot) | Location::Gone(spot) => {
                (spot.region as usize) < regions && spot.position.iter().all(|axis| axis.is_finite())
            }
            Location::Held(_) => true,
        };
        let statuses = &self.pack.content().domain.statuses;
        let suits_kind =
            |bit: u8| statuses.get(bit as usize).is_some_and(|status| status.kinds.has(record.kind.in_cast()));
        is_on_map
            && (record.home as usize) < regions
            && record.faction.is_none_or(|faction| (faction as usize) < self.geography.factions.len())
            && (0..u32::BITS as u8).all(|bit| !record.has(bit) || suits_kind(bit))
            && self.geography.find_site(&record.id).is_none()
            && self.geography.find_portal(&record.id).is_none()
            && !(self.things.look_up(&record.id).is_none() && self.is_kept_for_area(&record.id))
    }

    fn is_play_consistent(&self) -> bool {
        let Play { time, region, commissions, renewals, standings, .. } = &self.play;
        let has_commission = |progress: crate::journal::Progress| {
            let commission = commissions.get(&progress.quest.id);
            let has_subjects =
                progress.quest.steps.iter().flat_map(|step| &step.terms).all(|terms| !terms.subjects.is_empty());
            has_subjects
                && progress.quest.giver.id.is_some()
                && commission
                    .is_some_and(|own| own.run.is_none() && own.is_accepted == (progress.state == QuestState::Active))
        };
        let is_known = |quest: Option<u32>| quest.is_none_or(|quest| quest < self.journal.next_id());
        (0.0..=MAX_TIME).contains(time)
            && self.geography.graph().regions().get(*region as usize).is_some()
            && renewals.is_consistent(self.geography.nests.len())
            && standings.len() == self.geography.factions.len()
            && standings.iter().all(|standing| standing.unsigned_abs() <= super::standing::MAX_STANDING.unsigned_abs())
            && commissions.values().filter(|own| own.run.is_none()).count() == self.journal.quests().len()
            && commissions.iter().all(|(&quest, own)| {
                let is_whole = |run: &Run| self.can_run(run) && run.ids().all(|id| own.named.contains(id));
                own.run.as_deref().is_none_or(|run| is_known(Some(quest)) && is_whole(run))
            })
            && self.journal.quests().all(has_commission)
            && self.play.last_used.values().all(|&quest| is_known(Some(quest)))
            && self.things.all().all(|record| {
                is_known(record.usage.last_quest)
                    && record.usage.offer.is_none_or(|quest| commissions.contains_key(&quest))
            })
    }

    /// A hash with which two machines can check that they are playing the same game.
    ///
    /// It covers the maps that are made and their sites, the clock, the standings, the ways and keys, each thing as the game sees it, and
    /// each quest with its progress. It leaves out the events that are not yet taken.
    pub fn checksum(&self) -> u64 {
        let mut sum = Checksum::default();
        sum.number(self.play.time.to_bits());
        sum.number(self.play.streams);
        sum.integers(&self.play.standings);
        for part in self.geography.parts.iter().flatten() {
            sum.number(*part.map_checksum.get_or_init(|| part.ground.map.checksum()));
            for site in &self.sites()[part.sites.clone()] {
                sum.text(&site.name);
                sum.floats(&site.position);
            }
        }
        for edge in self.journal.present_graph().edges() {
            sum.integers(&[edge.from.cast_signed(), edge.to.cast_signed(), edge.lock.is_some().into()]);
        }

        for record in self.things.sorted(false).into_iter().filter(|record| !record.is_gone()) {
            sum.text(&record.id);
            sum.text(&record.role);
            sum.text(record.name.as_deref().unwrap_or_default());
            sum.number(record.level);
            sum.number(record.statuses);
            match &record.location {
                Location::Held(holder) => sum.text(holder),
                Location::Standing(spot) | Location::Gone(spot) => {
                    sum.number(self.geography.area_of(spot.region as usize));
                    sum.floats(&[spot.position[0], spot.position[1], spot.position[2], spot.facing])
                }
            }
        }
        for quest in self.quests() {
            sum.text(&quest.tale);
            quest.details.iter().for_each(|details| sum.number(details.full_checksum()));
            quest.endings.iter().for_each(|ending| sum.text(&ending.id));
            sum.number(self.play.commissions[&quest.id].is_accepted);
            for stage in &quest.stages {
                sum.number(stage.done);
                sum.text(&stage.log);
                stage.targets.iter().for_each(|id| sum.text(id));
            }
        }
        sum.finish()
    }
}
