//! The one record of every thing, with indices by id, by region, by home and by position.
//!
//! A thing's slot depends on what came and went before, and differs after a load. So no result may depend on slots:
//! each list that is walked in order is kept sorted by id.

use std::collections::{BTreeSet, HashMap};
use std::ops::{Index, IndexMut, Range};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{AreaId, ThingKind};
use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, error};
use crate::base::geometry::Point;
use crate::base::id::Id;
use crate::cast::Character;
use crate::quest::QuestId;
use crate::text::Text;

/// A thing's index among the records.
pub(super) type Slot = u32;

/// The player is the first thing to be added. They are in no index but that by id, so that moving them costs nothing.
pub(super) const PLAYER_SLOT: Slot = 0;

/// The side of the squares that things are filed under, in metres. It suits the radius that a player can reach or see.
const SQUARE: f32 = 16.0;

/// Somewhere to stand.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Spot {
    /// An index into the graph's regions.
    pub region: u32,
    pub position: Point,
    pub facing: f32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Location {
    Standing(Spot),
    /// By the person or creature with this id.
    Held(Arc<str>),
    /// It has left from here, and is remembered only while a quest names it.
    Gone(Spot),
}

/// Why a thing is there, which decides what the clock does with it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Origin {
    /// It belongs to the nest of this index in its home region, and is replaced when it is lost.
    Nest(u32),
    /// It is neither taken away nor replaced, as a key, a treasure or what someone has always carried.
    Lasting,
    /// It was brought in for a quest or has been taken from its place, and leaves once nothing needs it.
    Passing,
    /// The game added it.
    Game,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Record {
    pub id: Arc<str>,
    pub kind: ThingKind,
    pub role: Id,
    /// The pack's group of targets that has its role as a noun.
    pub group: Option<Id>,
    /// `None` where it follows from the noun, the home and the number, which saves making thousands that nobody reads.
    pub name: Option<Text>,
    /// The index of the region that it comes from.
    pub home: u32,
    /// Counts from 1 among all of its role that have ever come from that region.
    pub number: u32,
    pub origin: Origin,
    pub location: Location,
    /// Whether the game chose where it stands.
    pub is_put: bool,
    /// Whether the pack's rules apply to it, and plots can be about it. Other things are only fought, taken or used.
    pub is_cast: bool,
    pub level: u32,
    /// One bit for each of the pack's statuses.
    pub statuses: u32,
    /// An index into the realm's factions.
    pub faction: Option<u32>,
    pub friend: Option<Arc<str>>,
    pub enemy: Option<Arc<str>>,
    pub character: Option<Box<Character>>,
    #[serde(skip)]
    pub usage: Usage,
    /// What it carries, in order of id.
    #[serde(skip)]
    pub carries: Vec<Slot>,
    /// Whether the seed gives it, and whether it still is as the seed gives it. A save holds only those that are not.
    #[serde(skip)]
    is_original: bool,
    #[serde(skip)]
    is_untouched: bool,
}

/// What quests have had to do with a thing. It is saved apart, since most things that a quest names stay as they were.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Usage {
    /// The quest that it has on offer.
    pub offer: Option<QuestId>,
    /// The latest quest that named it, and how many accepted quests have.
    pub last_quest: Option<QuestId>,
    pub quest_count: u32,
    /// How much better or worse than its faction it thinks of the player.
    pub goodwill: i32,
    /// The tale that brought it in. Only that tale's sequels have a part for it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tale: Option<Id>,
    /// The quests that now name it.
    #[serde(skip)]
    pub quests: Vec<QuestId>,
}

impl Record {
    /// A nameless thing of level 1 that lasts.
    pub fn new(id: Arc<str>, kind: ThingKind, role: Id, home: u32, location: Location) -> Self {
        Self {
            id,
            kind,
            role,
            group: None,
            name: None,
            home,
            number: 0,
            origin: Origin::Lasting,
            location,
            is_put: false,
            is_cast: false,
            level: 1,
            statuses: 0,
            faction: None,
            friend: None,
            enemy: None,
            character: None,
            usage: Usage::default(),
            carries: Vec::new(),
            is_original: false,
            is_untouched: false,
        }
    }

    pub fn has(&self, status: u8) -> bool {
        self.statuses >> status & 1 == 1
    }

    pub fn is_gone(&self) -> bool {
        matches!(self.location, Location::Gone(_))
    }

    pub fn nest(&self) -> Option<u32> {
        if let Origin::Nest(nest) = self.origin { Some(nest) } else { None }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Store {
    records: Vec<Record>,
    /// The slots of things that have been forgotten.
    vacant: Vec<Slot>,
    by_id: HashMap<Id, Slot>,
    /// By region, what stands there.
    by_region: Vec<Vec<Slot>>,
    /// By region, what comes from there.
    by_home: Vec<Vec<Slot>>,
    /// By region, its area.
    areas: Vec<AreaId>,
    by_square: HashMap<(AreaId, [i32; 2]), Vec<Slot>>,
    /// The ids of the things that the seed gives, and that have been forgotten.
    pub forgotten: BTreeSet<String>,
}

impl Index<Slot> for Store {
    type Output = Record;

    fn index(&self, slot: Slot) -> &Record {
        &self.records[slot as usize]
    }
}

/// A location must be changed through [`Store::relocate`].
impl IndexMut<Slot> for Store {
    fn index_mut(&mut self, slot: Slot) -> &mut Record {
        let record = &mut self.records[slot as usize];
        record.is_untouched = false;
        record
    }
}

fn square_of([x, _, z]: Point) -> [i32; 2] {
    [x, z].map(|metres| (metres / SQUARE).floor() as i32)
}

/// Where a slot goes in a list that is sorted by id.
fn rank(list: &[Slot], slot: Slot, records: &[Record]) -> usize {
    list.partition_point(|&other| records[other as usize].id < records[slot as usize].id)
}

impl Store {
    /// An empty store for the regions of the first area.
    pub fn new(regions: usize) -> Self {
        Self {
            records: Vec::new(),
            vacant: Vec::new(),
            by_id: HashMap::new(),
            by_region: vec![Vec::new(); regions],
            by_home: vec![Vec::new(); regions],
            areas: vec![0; regions],
            by_square: HashMap::new(),
            forgotten: BTreeSet::new(),
        }
    }

    /// Makes room for the regions of another area.
    pub fn add_regions(&mut self, area: AreaId, count: usize) {
        let regions = self.areas.len() + count;
        self.areas.resize(regions, area);
        self.by_region.resize(regions, Vec::new());
        self.by_home.resize(regions, Vec::new());
    }

    pub fn len(&self) -> usize {
        self.by_id.len()
    }

    /// Whether anything has an id that is in normal form.
    pub fn has(&self, id: &str) -> bool {
        self.by_id.contains_key(id)
    }

    /// The thing with this id, even if it has left.
    pub fn look_up(&self, id: &str) -> Option<Slot> {
        // Most ids are already in normal form, and trying them as they are saves an allocation.
        self.by_id.get(id).or_else(|| self.by_id.get(&Id::from(id))).copied()
    }

    /// The thing with this id, which must be present.
    pub fn find(&self, id: &str) -> Result<Slot> {
        let slot = self.look_up(id).filter(|&slot| !self[slot].is_gone());
        slot.ok_or_else(|| error!(NotFound, "there is no thing {id:.80?} in the realm; it has left, or never was"))
    }

    pub fn standing_in(&self, region: usize) -> &[Slot] {
        &self.by_region[region]
    }

    pub fn natives_of(&self, region: usize) -> &[Slot] {
        &self.by_home[region]
    }

    pub fn holder_of(&self, slot: Slot) -> Option<Slot> {
        if let Location::Held(holder) = &self[slot].location { self.look_up(holder) } else { None }
    }

    /// Where a thing or its holder stands, or last stood.
    pub fn spot_of(&self, slot: Slot) -> Spot {
        match self[self.holder_of(slot).unwrap_or(slot)].location {
            Location::Standing(spot) | Location::Gone(spot) => spot,
            Location::Held(_) => unreachable!("only what stands holds anything, and it is known while it does"),
        }
    }

    /// The index of the region that a thing is in.
    pub fn region_of(&self, slot: Slot) -> usize {
        self.spot_of(slot).region as usize
    }

    /// The area that a thing is in.
    pub fn area_of(&self, slot: Slot) -> AreaId {
        self.areas[self.region_of(slot)]
    }

    /// All that is present but the player: what they carry, and then each region's things with what those carry.
    pub fn present(&self) -> Vec<Slot> {
        [self[PLAYER_SLOT].carries.clone(), self.present_in(0..self.areas.len())].concat()
    }

    /// The things of some regions, with what those carry.
    pub fn present_in(&self, regions: Range<usize>) -> Vec<Slot> {
        let mut slots = Vec::new();
        for &slot in self.by_region[regions].iter().flatten() {
            slots.push(slot);
            slots.extend_from_slice(&self[slot].carries);
        }
        slots
    }

    /// All that stands within so many metres of a position, and some that is a little further, in no order.
    pub fn around(&self, area: AreaId, [x, y, z]: Point, radius: f32) -> Vec<Slot> {
        let [left, top] = square_of([x - radius, y, z - radius]);
        let [right, bottom] = square_of([x + radius, y, z + radius]);
        let squares = (f64::from(right) - f64::from(left) + 1.0) * (f64::from(bottom) - f64::from(top) + 1.0);
        if squares > self.by_square.len() as f64 {
            let regions = self.by_region.iter().zip(&self.areas).filter(|&(_, &own)| own == area);
            return regions.flat_map(|(slots, _)| slots).copied().collect();
        }
        let mut slots = Vec::new();
        for row in top..=bottom {
            for column in left..=right {
                slots.extend(self.by_square.get(&(area, [column, row])).into_iter().flatten());
            }
        }
        slots
    }

    /// Adds a thing. Its id must be free, and its holder known.
    pub fn insert(&mut self, record: Record) -> Slot {
        let slot = self.vacant.pop().unwrap_or(self.records.len() as Slot);
        let previous = self.by_id.insert(Id::from(&*record.id), slot);
        debug_assert!(previous.is_none());
        let home = record.home as usize;
        match self.records.get_mut(slot as usize) {
            Some(vacant) => *vacant = record,
            None => self.records.push(record),
        }
        let index = rank(&self.by_home[home], slot, &self.records);
        self.by_home[home].insert(index, slot);
        self.file(slot);
        slot
    }

    pub fn usage_mut(&mut self, slot: Slot) -> &mut Usage {
        &mut self.records[slot as usize].usage
    }

    pub fn relocate(&mut self, slot: Slot, location: Location) {
        self.unfile(slot);
        self[slot].location = location;
        self.file(slot);
    }

    /// Forgets a thing that has left.
    pub fn forget(&mut self, slot: Slot) {
        let record = &self.records[slot as usize];
        debug_assert!(record.is_gone() && record.carries.is_empty());
        if record.is_original {
            self.forgotten.insert(record.id.to_string());
        }
        self.by_id.remove(&Id::from(&*record.id));
        self.by_home[record.home as usize].retain(|&other| other != slot);
        self.vacant.push(slot);
    }

    /// Enters a thing in the indices of its location.
    fn file(&mut self, slot: Slot) {
        if let Some(holder) = self.holder_of(slot) {
            let index = rank(&self[holder].carries, slot, &self.records);
            self.records[holder as usize].carries.insert(index, slot);
        } else if let Location::Standing(spot) = self[slot].location
            && slot != PLAYER_SLOT
        {
            let in_region = &mut self.by_region[spot.region as usize];
            in_region.insert(rank(in_region, slot, &self.records), slot);
            let square = (self.areas[spot.region as usize], square_of(spot.position));
            self.by_square.entry(square).or_default().push(slot);
        }
    }

    fn unfile(&mut self, slot: Slot) {
        if let Some(holder) = self.holder_of(slot) {
            self.records[holder as usize].carries.retain(|&other| other != slot);
        } else if let Location::Standing(spot) = self[slot].location
            && slot != PLAYER_SLOT
        {
            self.by_region[spot.region as usize].retain(|&other| other != slot);
            let square = (self.areas[spot.region as usize], square_of(spot.position));
            if let Some(slots) = self.by_square.get_mut(&square) {
                slots.retain(|&other| other != slot);
                if slots.is_empty() {
                    self.by_square.remove(&square);
                }
            }
        }
    }

    /// Takes note that all things from these regions are now as the seed gives them.
    pub fn mark_as_original(&mut self, regions: Range<usize>) {
        for &slot in self.by_home[regions].iter().flatten() {
            let record = &mut self.records[slot as usize];
            record.is_original = true;
            record.is_untouched = true;
        }
    }

    /// Every record, in no order.
    pub fn all(&self) -> impl Iterator<Item = &Record> {
        self.by_id.values().map(|&slot| &self[slot])
    }

    /// Every record, or only those that the seed does not give as they are, in order of id.
    pub fn sorted(&self, only_changed: bool) -> Vec<&Record> {
        let mut records: Vec<&Record> = self.all().filter(|record| !(only_changed && record.is_untouched)).collect();
        records.stable_sort_by(|a, b| a.id.cmp(&b.id));
        records
    }

    /// This store as the seed gives it, with what a save holds laid over it. `None` if a holder is missing or cannot
    /// hold.
    pub fn with_changes(&self, changed: Vec<Record>, forgotten: BTreeSet<String>) -> Option<Self> {
        let mut by_id: HashMap<Id, Record> = HashMap::new();
        for record in self.records.iter().filter(|record| !forgotten.contains(&*record.id)) {
            by_id.insert(Id::from(&*record.id), Record { carries: Vec::new(), ..record.clone() });
        }
        for record in changed {
            let is_original = self.look_up(&record.id).is_some();
            by_id.insert(Id::from(&*record.id), Record { is_original, ..record });
        }

        // The player comes first, and every holder before what is held.
        let player =
            by_id.remove(&*self[PLAYER_SLOT].id).filter(|player| matches!(player.location, Location::Standing(_)))?;
        let mut records: Vec<Record> = by_id.into_values().collect();
        records.stable_sort_by_key(|record| matches!(record.location, Location::Held(_)));
        let mut store = Self { forgotten, areas: self.areas.clone(), ..Self::new(self.by_region.len()) };
        for record in std::iter::once(player).chain(records) {
            if let Location::Held(holder) = &record.location {
                let holder = &store[store.look_up(holder)?];
                if !holder.kind.is_character()
                    || !matches!(holder.location, Location::Standing(_))
                    || record.kind != ThingKind::Item
                {
                    return None;
                }
            }
            store.insert(record);
        }
        Some(store)
    }
}
