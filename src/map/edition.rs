//! Editions: how maps get better while a released seed keeps its result.
//!
//! Every kind of map has the option `edition`. A change that would alter most seeds is made only from some edition on.
//! It changes numbers or adds a stage, and never forks a generator. Each such change has a constant here.

/// The edition of options that name none, and of saves that name none. It gives the results of the first release.
pub(crate) const FIRST_EDITION: u32 = 1;

/// The newest value of the option `edition`. It rises between releases, so a game that ships seeds should store the
/// number with them.
pub const NEWEST_EDITION: u32 = 2;

/// From this edition on, a level's locks hold against diagonal steps, and no door covers a region's position.
pub(super) const TIGHT_LOCKS: u32 = 2;

/// From this edition on, a dungeon has floors with stairs, shortcuts, secret rooms and furniture, and smaller rooms.
pub(super) const FLOORS: u32 = 2;

/// From this edition on, land with a coast has planned islands and ranges, and eroded valleys have floors.
pub(super) const PLANNED_LAND: u32 = 2;

/// From this edition on, a world's weather lies in zones that give every biome its share.
pub(super) const CLIMATE_ZONES: u32 = 2;

/// From this edition on, rivers wind between banks, and all water is one surface.
pub(super) const JOINED_WATER: u32 = 2;

/// From this edition on, the mesh of a world's bridge has planks, railings and piers.
pub(super) const TRESTLE_BRIDGES: u32 = 2;

/// From this edition on, a world's towns have streets and buildings, and it has sites, paths and ferries.
pub(super) const PLACES: u32 = 2;

/// From this edition on, islands have natural outlines, relief and props, and their options have other defaults.
pub(super) const NATURAL_ISLANDS: u32 = 2;

/// From this edition on, a branch of one island seldom pays, and rewards are spread evenly over their tiers.
pub(super) const EVEN_REWARDS: u32 = 2;

/// The first edition, for serde to fill in.
pub(super) fn first() -> u32 {
    FIRST_EDITION
}

/// Saves leave the first edition out, which keeps their bytes those of the first release.
pub(super) fn is_first(edition: &u32) -> bool {
    *edition == FIRST_EDITION
}
