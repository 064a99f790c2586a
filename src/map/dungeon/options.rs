//! The options of a dungeon.

use serde::{Deserialize, Serialize};

use crate::base::error::{Result, ensure};
use crate::base::id::Id;
use crate::map::{FIRST_EDITION, MissionOptions, edition};
use crate::options::options;

/// The most tiles along a side. Only the schema needs it, and that is derived in a test.
#[cfg(test)]
const MAX_SIDE: u32 = 4096;

/// The tiles of rock and corridor that a room of the bsp style and of the rooms style usually has beside it. Less gives
/// a map more rooms.
const BSP_SPACING: f32 = 4.5;
const ROOMS_SPACING: f32 = 5.0;

/// The tiles that edition 2 adds to that, which leave rock to dig shortcuts and secret rooms in.
const SHORTCUT_SPACING: f32 = 1.5;

/// A small dungeon still gets up to this many rooms, so that it has somewhere to go. They may take about one in
/// [`CAPACITY_PER_FEW`] of the places that it has for the smallest rooms.
const FEW_ROOMS: usize = 6;
const CAPACITY_PER_FEW: usize = 3;

/// Caves, or rooms and corridors, on square tiles.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
#[cfg_attr(test, schemars(extend("x-uses" = ["cave", "noise", "rooms", "bsp"])))]
#[non_exhaustive]
pub struct DungeonOptions {
    /// How the floor is dug.
    pub style: Style,
    /// Tiles along x, the outer wall included. Unset, it is 256 for the noise style and 64 for the others.
    #[cfg_attr(test, schemars(range(min = 8, max = MAX_SIDE), extend("x-unit" = "tiles")))]
    pub width: Option<u32>,
    /// Tiles along z. Unset, it is 256 for the noise style and 64 for the others.
    #[cfg_attr(test, schemars(range(min = 8, max = MAX_SIDE), extend("x-unit" = "tiles")))]
    pub height: Option<u32>,
    /// The side of a tile.
    #[cfg_attr(test, schemars(range(min = 0.01, max = 1000.0), extend("x-unit" = "m")))]
    pub tile_size: f64,
    /// How far the mesh's walls rise above the floor.
    #[cfg_attr(test, schemars(range(min = 0.01, max = 1000.0), extend("x-unit" = "m")))]
    pub wall_height: f64,
    /// How many rooms, or chambers in a cave, pinned and hand-drawn ones among them. Unset, it follows the area.
    #[cfg_attr(test, schemars(range(min = 1, max = 100_000)))]
    pub regions: Option<u32>,
    /// The least and the most floor along a room's side. Unset, it is 5 to 13, or to 10 from edition 2 on. Small side
    /// rooms do not count.
    #[cfg_attr(test, schemars(inner(range(min = 3, max = 64)), extend("x-unit" = "tiles")))]
    #[cfg_attr(test, schemars(extend("x-only-for" = ["rooms", "bsp"])))]
    pub room_size: Option<[u32; 2]>,
    /// The least side of a main room over the mean of all dropped. More gives more side rooms.
    #[cfg_attr(test, schemars(range(min = 0.25, max = 2.0)))]
    #[cfg_attr(test, schemars(extend("x-only-for" = ["rooms"])))]
    pub main_cutoff: f64,
    /// The width of corridors and tunnels. It is never more than a room's least side.
    #[cfg_attr(test, schemars(range(min = 1, max = 8), extend("x-unit" = "tiles")))]
    #[cfg_attr(test, schemars(extend("x-tunes" = {"option": "regions", "above": 1, "for": ["rooms", "bsp"]})))]
    pub corridor_width: u32,
    /// The share of the spare links between neighbours that are dug as well. Each makes a loop.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1.0)))]
    #[cfg_attr(test, schemars(extend("x-tunes" = {"option": "regions", "above": 2, "for": ["rooms", "bsp"]})))]
    pub loops: f64,
    /// The automaton of the cave style.
    #[cfg_attr(test, schemars(extend("x-only-for" = ["cave"])))]
    pub cave: CaveOptions,
    /// The field of the noise style.
    #[cfg_attr(test, schemars(extend("x-only-for" = ["noise"])))]
    pub noise: NoiseCaveOptions,
    /// The column and row of the spawn. Unset, it is far from the exit.
    #[cfg_attr(test, schemars(inner(range(min = 1, max = MAX_SIDE)), extend("x-unit" = "tiles")))]
    pub start: Option<[u32; 2]>,
    /// The column and row of the exit. Unset, it is far from the spawn.
    #[cfg_attr(test, schemars(inner(range(min = 1, max = MAX_SIDE)), extend("x-unit" = "tiles")))]
    pub exit: Option<[u32; 2]>,
    /// The pack's hand-drawn rooms to build in. An entry may be just the room's id.
    #[cfg_attr(test, schemars(length(max = 256)))]
    pub stamps: Vec<Stamp>,
    /// Locks, keys and the boss.
    pub mission: MissionOptions,
    /// Whether a key lies at the end of a long way from its lock, with a one-way shortcut back, where one can be dug.
    #[cfg_attr(test, schemars(extend("x-tunes" = {"option": "edition", "above": 1})))]
    pub cycles: bool,
    /// Small rooms with a reward behind a door that looks like wall. Unset, up to 3 by the size of the level.
    #[cfg_attr(test, schemars(range(min = 0, max = 12)))]
    #[cfg_attr(test, schemars(extend("x-tunes" = {"option": "edition", "above": 1})))]
    pub secrets: Option<u32>,
    /// The pack's themes, from the entrance to the depths. An empty list takes those that suit the style.
    pub themes: Vec<Id>,
    /// How much there is to find.
    pub density: DensityOptions,
    /// How many floors the dungeon has. A map is one of them. Threat and themes deepen over all, and the boss is on the
    /// last. More than one needs edition 2.
    #[cfg_attr(test, schemars(range(min = 1, max = 100)))]
    pub floors: u32,
    /// Which floor to make, from 0 for the top one. With one seed, each is the same whether or not the others are made.
    #[cfg_attr(test, schemars(range(min = 0, max = 99)))]
    pub floor: u32,
    /// 1 gives the results of the first release. A new game should take 2, which has floors, furnished rooms, shortcuts
    /// and secret doors.
    #[cfg_attr(test, schemars(range(min = 1, max = crate::map::NEWEST_EDITION)))]
    pub edition: u32,
    /// The preset that these were laid over. What it sets for its own style is not held against another.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, schemars(skip))]
    preset: Option<String>,
}

options!(DungeonOptions, "map", "dungeon");

impl Default for DungeonOptions {
    fn default() -> Self {
        Self {
            style: Style::Rooms,
            width: None,
            height: None,
            tile_size: 2.0,
            wall_height: 3.5,
            regions: None,
            room_size: None,
            main_cutoff: 0.9,
            corridor_width: 2,
            loops: 0.2,
            cave: CaveOptions::default(),
            noise: NoiseCaveOptions::default(),
            start: None,
            exit: None,
            stamps: Vec::new(),
            mission: MissionOptions::default(),
            cycles: true,
            secrets: None,
            themes: Vec::new(),
            density: DensityOptions::default(),
            floors: 1,
            floor: 0,
            edition: FIRST_EDITION,
            preset: None,
        }
    }
}

/// How the floor of a dungeon is dug.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Style {
    /// Rounded caverns, from a cellular automaton.
    Cave,
    /// Winding passages, where Perlin noise is low.
    Noise,
    /// A cluster of rooms, each joined to its near neighbours.
    Rooms,
    /// Rooms that fill the area, from splitting it again and again.
    Bsp,
}

impl Style {
    /// Its name in options.
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Cave => "cave",
            Self::Noise => "noise",
            Self::Rooms => "rooms",
            Self::Bsp => "bsp",
        }
    }
}

/// The automaton of the cave style. Each step counts a tile's eight neighbours, with the outside as wall.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct CaveOptions {
    /// The chance that a tile starts as wall. More is tighter.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1.0)))]
    pub wall_chance: f64,
    /// More steps give smoother walls.
    #[cfg_attr(test, schemars(range(min = 0, max = 100)))]
    pub steps: u32,
    /// A wall stays if at least this many neighbours are wall.
    #[cfg_attr(test, schemars(range(min = 0, max = 8)))]
    #[cfg_attr(test, schemars(extend("x-tunes" = {"option": "steps", "above": 0})))]
    pub death_limit: u32,
    /// Floor turns to wall if more than this many neighbours are wall.
    #[cfg_attr(test, schemars(range(min = 0, max = 8)))]
    #[cfg_attr(test, schemars(extend("x-tunes" = {"option": "steps", "above": 0})))]
    pub birth_limit: u32,
}

impl Default for CaveOptions {
    fn default() -> Self {
        Self { wall_chance: 0.51, steps: 5, death_limit: 4, birth_limit: 4 }
    }
}

/// The field of the noise style.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct NoiseCaveOptions {
    /// Less gives wider passages.
    #[cfg_attr(test, schemars(range(min = 0.002, max = 0.5), extend("x-unit" = "per tile")))]
    pub frequency: f64,
    /// More gives rougher walls.
    #[cfg_attr(test, schemars(range(min = 1, max = 12)))]
    pub octaves: u32,
    /// Noise above this is wall. 0 is its midpoint.
    #[cfg_attr(test, schemars(range(min = -1.0, max = 1.0)))]
    pub threshold: f64,
}

impl Default for NoiseCaveOptions {
    fn default() -> Self {
        Self { frequency: 0.1, octaves: 1, threshold: 0.0 }
    }
}

/// A hand-drawn room to build in.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, schemars(extend("x-text-means" = "room")))]
#[non_exhaustive]
pub struct Stamp {
    /// Its id in the pack's rooms.
    pub room: Id,
    /// The column and row of its top left corner. Unset, it goes wherever it fits.
    #[cfg_attr(test, schemars(inner(range(min = 0, max = MAX_SIDE)), extend("x-unit" = "tiles")))]
    pub at: Option<[u32; 2]>,
}

impl From<&str> for Stamp {
    fn from(room: &str) -> Self {
        Self { room: room.into(), at: None }
    }
}

/// How much there is to find in a dungeon.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct DensityOptions {
    /// A factor on the number of monsters.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 10.0)))]
    #[cfg_attr(test, schemars(extend("x-tunes" = {"option": "regions", "above": 1})))]
    pub monsters: f64,
    /// A factor on the chance of a reward. Vaults and the boss always have one.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 10.0)))]
    #[cfg_attr(test, schemars(extend("x-tunes" = {"option": "regions", "above": 1})))]
    pub rewards: f64,
    /// A factor on the number of pick-ups.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 10.0)))]
    pub pickups: f64,
    /// The chance of a plain door in a doorway near the entrance. It rises with depth.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1.0)))]
    #[cfg_attr(test, schemars(extend("x-only-for" = ["rooms", "bsp"])))]
    #[cfg_attr(test, schemars(extend("x-tunes" = {"option": "regions", "above": 1})))]
    pub doors: f64,
    /// The share of the pack's furniture and torches that is put up.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1.0)))]
    #[cfg_attr(test, schemars(extend("x-tunes" = {"option": "edition", "above": 1})))]
    pub furniture: f64,
}

impl Default for DensityOptions {
    fn default() -> Self {
        Self { monsters: 1.0, rewards: 1.0, pickups: 1.0, doors: 0.4, furniture: 1.0 }
    }
}

impl DungeonOptions {
    /// Checks the ranges, and refuses options that the style does not take.
    pub(super) fn check(&self) -> Result<()> {
        // A cave has no rooms, but `room_size` still limits the width of its tunnels. Where it does, it is not idle.
        let without_room_size = Self { room_size: None, ..self.clone() };
        if without_room_size.corridor_tiles() == self.corridor_tiles() {
            return crate::options::check_for(self, self.style.name());
        }
        crate::options::check(self)?;
        crate::options::check_for(&without_room_size, self.style.name())
    }

    /// Whether the style has rooms and corridors, rather than caves.
    pub(super) fn has_rooms(&self) -> bool {
        matches!(self.style, Style::Rooms | Style::Bsp)
    }

    /// The width and height in tiles, with the rim.
    pub(super) fn size(&self) -> [u32; 2] {
        let default_side = if self.style == Style::Noise { 256 } else { 64 };
        [self.width.unwrap_or(default_side), self.height.unwrap_or(default_side)]
    }

    /// The least and the most tiles along a room's side.
    pub(super) fn room_sides(&self) -> [u32; 2] {
        self.room_size.unwrap_or(if self.edition >= edition::FLOORS { [5, 10] } else { [5, 13] })
    }

    pub(super) fn least_room_side(&self) -> u32 {
        self.room_sides()[0]
    }

    /// The width that corridors and tunnels really have. Each must fit into the side of any room.
    pub(super) fn corridor_tiles(&self) -> u32 {
        self.corridor_width.min(self.least_room_side())
    }

    /// How many of the smallest rooms fit in a rectangle, each with a wall along two sides.
    pub(super) fn capacity(&self, [width, height]: [u32; 2]) -> u32 {
        let with_wall = self.least_room_side() + 1;
        (width / with_wall) * (height / with_wall)
    }

    /// How many rooms to add to the `placed` ones, which are pinned or hand-drawn and take up `placed_area`.
    pub(super) fn rooms_to_dig(&self, placed: usize, placed_area: u32) -> Result<usize> {
        if let Some(asked) = self.regions_left(placed)? {
            return Ok(asked);
        }
        // Each room of average size gets a square of the free area.
        let [width, height] = self.size().map(|side| side - 1);
        let [least, most] = self.room_sides();
        let spacing = if self.style == Style::Bsp { BSP_SPACING } else { ROOMS_SPACING };
        let for_shortcuts = if self.edition >= edition::FLOORS { SHORTCUT_SPACING } else { 0.0 };
        let pitch = (least + most) as f32 * 0.5 + spacing + for_shortcuts;
        let by_area = ((width * height).saturating_sub(placed_area) as f32 / (pitch * pitch)) as usize;

        // A small dungeon gets more than that.
        let free_capacity = self.capacity([width, height]).saturating_sub(placed_area / (least * least)) as usize;
        let few = free_capacity.div_ceil(CAPACITY_PER_FEW).min(FEW_ROOMS);
        Ok(by_area.max(few.saturating_sub(placed)))
    }

    /// How many regions the options ask for beyond the `placed` ones, if they ask for a number.
    pub(super) fn regions_left(&self, placed: usize) -> Result<Option<usize>> {
        let Some(asked) = self.regions else { return Ok(None) };
        let asked = asked as usize;
        ensure!(asked >= placed, InvalidInput, "map.regions: is {asked}, but {placed} rooms are pinned or hand-drawn");
        Ok(Some(asked - placed))
    }

    /// The themes that were asked for, or else those that suit the style.
    pub(super) fn themes(&self) -> Vec<Id> {
        let usual = if self.has_rooms() { ["dungeon", "crypt"] } else { ["cave", "grotto"] };
        if self.themes.is_empty() { usual.map(Id::from).into() } else { self.themes.clone() }
    }

    /// Refuses at once what no seed could meet.
    pub(super) fn check_feasible(&self) -> Result<()> {
        let [least, most] = self.room_sides();
        ensure!(least <= most, InvalidInput, "map.room_size: the least, {least}, is above the most, {most}");
        let Self { floor, floors, .. } = *self;
        ensure!(
            floors == 1 || self.edition >= edition::FLOORS,
            InvalidInput,
            "map.floors: is {floors}, but a dungeon of edition {} has one floor; set map.edition to {}",
            self.edition,
            edition::FLOORS
        );
        ensure!(
            floor < floors,
            InvalidInput,
            "map.floor: is {floor}, but map.floors is {floors}, and floors count from 0; allowed: 0 to {}",
            floors - 1
        );
        if let (Some(secrets), Some(regions), true) = (self.secrets, self.regions, self.edition >= edition::FLOORS) {
            ensure!(
                secrets < regions,
                InvalidInput,
                "map.secrets: is {secrets}, but secret rooms count among map.regions, which is {regions}"
            );
        }

        // Each room counts with its right and bottom walls, so only the top and left of the rim come off.
        let [width, height] = self.size();
        let capacity = self.capacity([width - 1, height - 1]);
        let asked = self.regions.unwrap_or(1);
        ensure!(
            !self.has_rooms() || asked <= capacity,
            Unsatisfiable,
            "{asked} rooms of {least} × {least} cannot fit in {width} × {height} tiles, which hold at most {capacity}; \
             lower map.regions or map.room_size, or raise map.width and map.height"
        );
        Ok(())
    }
}
