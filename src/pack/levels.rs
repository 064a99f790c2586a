//! The pack's tables about dungeons and island levels.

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
    #[serde(default = "first")]
    pub tier: u8,
}

fn first() -> u8 {
    1
}

const OWN_SYMBOLS: &str = "#.+SE";

impl Drawing {
    pub fn size(&self) -> [usize; 2] {
        [self.tiles[0].chars().count(), self.tiles.len()]
    }

    /// Each symbol with its column and row.
    pub fn symbols(&self) -> impl Iterator<Item = ([usize; 2], char)> {
        self.tiles.iter().enumerate().flat_map(|(y, row)| row.chars().enumerate().map(move |(x, c)| ([x, y], c)))
    }

    fn check(&self, place: &str) -> Result<()> {
        let [width, height] = self.size();
        for (index, Mark { symbol, kind, .. }) in self.marks.iter().enumerate() {
            let taken = OWN_SYMBOLS.contains(*symbol) || self.marks[..index].iter().any(|mark| mark.symbol == *symbol);
            ensure!(!taken, InvalidInput, "{place}.marks[{index}].symbol: {symbol:?} already means something");
            ensure!(*kind != ThingKind::Key, InvalidInput, "{place}.marks[{index}].kind: keys are laid by the mission");
        }
        ensure!((3..=256).contains(&width), InvalidInput, "{place}.tiles[0]: has {width} tiles; allowed: 3 to 256");
        for (y, length) in self.tiles.iter().map(|row| row.chars().count()).enumerate() {
            ensure!(
                length == width,
                InvalidInput,
                "{place}.tiles[{y}]: has {length} tiles, but the first row has {width}"
            );
        }
        for ([x, y], symbol) in self.symbols() {
            let outer_walls = usize::from(x == 0 || x == width - 1) + usize::from(y == 0 || y == height - 1);
            let (fits, rule) = match outer_walls {
                0 if symbol == '+' => (false, "doors go in the outer wall"),
                0 => (
                    OWN_SYMBOLS.contains(symbol) || self.marks.iter().any(|mark| mark.symbol == symbol),
                    "it is not in \"marks\"",
                ),
                1 => ("#+".contains(symbol), "the outer wall takes only # and +"),
                _ => (symbol == '#', "a corner takes only #"),
            };
            ensure!(fits, InvalidInput, "{place}.tiles[{y}]: {symbol:?} cannot stand in column {}; {rule}", x + 1);
        }
        let count = |wanted: char| self.symbols().filter(|(_, symbol)| *symbol == wanted).count();
        ensure!(count('+') > 0, InvalidInput, "{place}.tiles: has no door; put a + in its outer wall");
        ensure!(count('.') > 0, InvalidInput, "{place}.tiles: has no plain floor");
        ensure!(count('S') <= 1 && count('E') <= 1, InvalidInput, "{place}.tiles: has more than one S or E");

        let mut floor: std::collections::BTreeSet<_> =
            self.symbols().filter(|(_, c)| *c != '#').map(|(at, _)| at).collect();
        let mut open = Vec::from_iter(floor.pop_first());
        while let Some([x, y]) = open.pop() {
            let sides = [[x + 1, y], [x.wrapping_sub(1), y], [x, y + 1], [x, y.wrapping_sub(1)]];
            open.extend(sides.into_iter().filter(|side| floor.remove(side)));
        }
        let [x, y] = floor.first().copied().unwrap_or_default();
        ensure!(floor.is_empty(), InvalidInput, "{place}.tiles[{y}]: the floor in column {} is walled off", x + 1);
        Ok(())
    }
}

pub(super) fn check(pack: &Content) -> Result<()> {
    for (id, theme) in &pack.themes {
        lookup(&pack.biomes, &theme.biome, format!("pack.themes.{id}.biome"), "biomes")?;
        lookup(&pack.rosters, &theme.roster, format!("pack.themes.{id}.roster"), "rosters")?;
    }
    let mut names: Vec<Id> =
        ["key_names", "small_key"].iter().flat_map(|text| &pack.texts[*text]).map(|name| Id::from(&**name)).collect();
    names.stable_sort();
    let twice = names.windows(2).find(|pair| pair[0] == pair[1]).map(|pair| &*pair[0]);
    ensure!(twice.is_none(), InvalidInput, "pack.texts.key_names: {:?} is given twice", twice.unwrap_or_default());
    pack.rooms.iter().try_for_each(|(id, drawing)| drawing.check(&format!("pack.rooms.{id}")))
}
