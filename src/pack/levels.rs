//! The pack's tables about dungeons and island levels.

use petgraph::unionfind::UnionFind;
use serde::{Deserialize, Serialize};

use super::{Color, Content, Table, lookup};
use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, ensure};
use crate::base::id::Id;

/// What sort of thing stands in a level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ThingKind {
    /// An enemy.
    Monster,
    /// The enemy that guards the exit.
    Boss,
    /// Treasure, or the prize of a branch.
    Reward,
    /// Something small to gather.
    Pickup,
    /// The key to the locks of its name.
    Key,
    /// A trial, which guards the reward beside it.
    Event,
    /// Anything else that a hand-drawn room holds.
    Fixture,
}

/// The look of a stretch of a level.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Theme {
    /// The biome of its regions.
    pub biome: Id,
    /// The roster that fills it.
    pub roster: Id,
    /// The colour of rooms and islands.
    pub floor: Color,
    /// The colour of corridors and bridges.
    pub path: Color,
    /// The colour of walls and cliffs.
    pub wall: Color,
}

/// Some ids, of which one is drawn.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Choices(#[cfg_attr(test, schemars(length(min = 1)))] pub Vec<Id>);

/// What fills a level.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Roster {
    /// A list of ids for each tier, weakest first.
    #[cfg_attr(test, schemars(length(min = 1, max = 100)))]
    pub monsters: Vec<Choices>,
    /// What may guard the exit.
    pub bosses: Choices,
    /// A list of ids for each tier, poorest first.
    #[cfg_attr(test, schemars(length(min = 1, max = 100)))]
    pub rewards: Vec<Choices>,
    /// Small things to gather.
    #[serde(default)]
    pub pickups: Vec<Id>,
    /// Trials on the side branches of island levels.
    #[serde(default)]
    pub events: Table<Event>,
}

/// A trial that guards a reward.
#[derive(Debug, Default, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Event {
    /// How long it lasts. With 0 it ends when the monsters are dead.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 100_000.0), extend("x-unit" = "s")))]
    pub seconds: f64,
}

/// A hand-drawn room.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Drawing {
    /// Its rows: `#` wall, `.` floor, `+` a door in the outer wall, `S` the spawn, `E` the exit, or a mark's symbol.
    #[cfg_attr(test, schemars(length(min = 3, max = 256)))]
    pub tiles: Vec<String>,
    /// What quest text calls it. Unset, it gets a made-up name.
    pub name: Option<String>,
    /// What its other symbols stand for. Each stands on floor.
    #[serde(default)]
    pub marks: Vec<Mark>,
}

/// A symbol of a hand-drawn room.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Mark {
    /// One character.
    pub symbol: char,
    /// What sort of thing it is; any but a key.
    pub kind: ThingKind,
    /// Which one.
    pub id: Id,
    /// Its tier.
    #[cfg_attr(test, schemars(range(min = 1, max = 100)))]
    #[serde(default = "first_tier")]
    pub tier: u8,
}

fn first_tier() -> u8 {
    1
}

/// The symbols that mean the same in every drawing: wall, floor, door, spawn and exit.
const BUILT_IN_SYMBOLS: &str = "#.+SE";

impl Drawing {
    /// Its columns and its rows.
    pub fn size(&self) -> [usize; 2] {
        [self.tiles[0].chars().count(), self.tiles.len()]
    }

    /// Each symbol with its column and row, in the order of reading.
    pub fn symbols(&self) -> impl Iterator<Item = ([usize; 2], char)> {
        let rows = self.tiles.iter().enumerate();
        rows.flat_map(|(y, row)| row.chars().enumerate().map(move |(x, symbol)| ([x, y], symbol)))
    }

    /// Checks that the room can be stamped into a dungeon and walked. Each check relies on those before it.
    fn check(&self, place: &str) -> Result<()> {
        self.check_marks(place)?;
        self.check_is_rectangle(place)?;
        self.check_symbols(place)?;
        self.check_floor_is_connected(place)
    }

    fn check_marks(&self, place: &str) -> Result<()> {
        for (index, Mark { symbol, kind, .. }) in self.marks.iter().enumerate() {
            let is_taken =
                BUILT_IN_SYMBOLS.contains(*symbol) || self.marks[..index].iter().any(|mark| mark.symbol == *symbol);
            ensure!(!is_taken, InvalidInput, "{place}.marks[{index}].symbol: {symbol:?} already means something");
            ensure!(*kind != ThingKind::Key, InvalidInput, "{place}.marks[{index}].kind: keys are laid by the mission");
        }
        Ok(())
    }

    /// The schema limits the number of rows. The same limits are put on the columns here.
    fn check_is_rectangle(&self, place: &str) -> Result<()> {
        let [width, _] = self.size();
        ensure!((3..=256).contains(&width), InvalidInput, "{place}.tiles[0]: has {width} tiles; allowed: 3 to 256");
        for (y, row) in self.tiles.iter().enumerate() {
            let length = row.chars().count();
            ensure!(
                length == width,
                InvalidInput,
                "{place}.tiles[{y}]: has {length} tiles, but the first row has {width}"
            );
        }
        Ok(())
    }

    fn check_symbols(&self, place: &str) -> Result<()> {
        // Which symbols a tile may have depends on whether it is in a corner, in the outer wall or inside.
        let [width, height] = self.size();
        let is_known =
            |symbol| BUILT_IN_SYMBOLS.contains(symbol) || self.marks.iter().any(|mark| mark.symbol == symbol);
        for ([x, y], symbol) in self.symbols() {
            let is_at_side = x == 0 || x == width - 1;
            let is_at_top_or_bottom = y == 0 || y == height - 1;
            let (fits, rule) = if is_at_side && is_at_top_or_bottom {
                (symbol == '#', "a corner takes only #")
            } else if is_at_side || is_at_top_or_bottom {
                (symbol == '#' || symbol == '+', "the outer wall takes only # and +")
            } else if symbol == '+' {
                (false, "doors go in the outer wall")
            } else {
                (is_known(symbol), "it is not in \"marks\"")
            };
            ensure!(fits, InvalidInput, "{place}.tiles[{y}]: {symbol:?} cannot stand in column {}; {rule}", x + 1);
        }

        // Some symbols must be there, and some may be there only once.
        let count = |wanted: char| self.symbols().filter(|(_, symbol)| *symbol == wanted).count();
        ensure!(count('+') > 0, InvalidInput, "{place}.tiles: has no door; put a + in its outer wall");
        ensure!(count('.') > 0, InvalidInput, "{place}.tiles: has no plain floor");
        ensure!(count('S') <= 1 && count('E') <= 1, InvalidInput, "{place}.tiles: has more than one S or E");
        Ok(())
    }

    /// Checks that all the tiles that are not wall make one connected component.
    fn check_floor_is_connected(&self, place: &str) -> Result<()> {
        // Number the tiles column by column, which is the order in which a fault is looked for.
        let [width, height] = self.size();
        let mut is_floor = vec![false; width * height];
        for ([x, y], symbol) in self.symbols() {
            is_floor[x * height + y] = symbol != '#';
        }
        let floor: Vec<usize> = (0..is_floor.len()).filter(|&tile| is_floor[tile]).collect();

        // Join each tile of floor to the floor above it and to its left.
        let mut components = UnionFind::<usize>::new(is_floor.len());
        for &tile in &floor {
            if tile % height > 0 && is_floor[tile - 1] {
                components.union(tile, tile - 1);
            }
            if tile >= height && is_floor[tile - height] {
                components.union(tile, tile - height);
            }
        }
        for &tile in &floor {
            ensure!(
                components.equiv(tile, floor[0]),
                InvalidInput,
                "{place}.tiles[{}]: the floor in column {} is walled off",
                tile % height,
                tile / height + 1
            );
        }
        Ok(())
    }
}

/// Checks the themes, the names of keys and the hand-drawn rooms.
pub(super) fn check(pack: &Content) -> Result<()> {
    for (id, theme) in &pack.themes {
        lookup(&pack.biomes, &theme.biome, format!("pack.themes.{id}.biome"), "biomes")?;
        lookup(&pack.rosters, &theme.roster, format!("pack.themes.{id}.roster"), "rosters")?;
    }

    // A key opens the locks of its name, so two names that make the same id would open each other's locks.
    let mut key_names = Vec::new();
    for name in pack.texts["key_names"].iter().chain(&pack.texts["small_key"]) {
        key_names.push(Id::from(&**name));
    }
    key_names.stable_sort();
    for pair in key_names.windows(2) {
        ensure!(pair[0] != pair[1], InvalidInput, "pack.texts.key_names: {:?} is given twice", pair[0]);
    }

    for (id, drawing) in &pack.rooms {
        drawing.check(&format!("pack.rooms.{id}"))?;
    }
    Ok(())
}
