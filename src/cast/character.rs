//! Characters: six abilities from a pool of points, an ancestry and a level.
//!
//! Each score is a base, plus the points that chance gave it, plus the ancestry's bonus, plus the level's bonus. No
//! draw depends on the level, so one seed gives the same person at every level.

use serde::{Deserialize, Serialize};

use super::Ability;
use crate::base::error::Result;
use crate::base::id::Id;
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::options::options;
use crate::pack::cast::{Ancestry, Class};
use crate::pack::{Content, Pack, lookup};
use crate::text::template::render;

const ABILITY_COUNT: usize = Ability::ALL.len();

/// The score of every ability before points and bonuses.
const BASE_SCORE: u8 = 8;

/// The most points that chance puts into one ability. Six times this is the largest pool that the options allow.
const MAX_RANDOM_POINTS: u8 = 7;

/// The weight of a class that does not suit the best ability. It is above 0 for packs in which no class does.
const UNSUITED_CLASS_WEIGHT: f64 = 1e-9;

/// The fewest and the most coins that a character carries for each of their levels.
const MIN_COINS_PER_LEVEL: u32 = 4;
const MAX_COINS_PER_LEVEL: u32 = 16;

/// What a character should be like.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct CharacterOptions {
    /// It adds 2 to every ability, and 1 more for each four levels past the first.
    #[cfg_attr(test, schemars(range(min = 1, max = 20)))]
    pub level: u8,
    /// The ability that is higher than every other. Unset, it is drawn.
    pub best: Option<Ability>,
    /// The pack's ancestry. Unset, it is drawn, the common ones most often.
    pub ancestry: Option<Id>,
    /// The pool that is spread over the abilities, which start at 8.
    #[cfg_attr(test, schemars(range(min = 12, max = 42)))]
    pub points: u8,
}

options!(CharacterOptions, "character");

impl Default for CharacterOptions {
    fn default() -> Self {
        Self { level: 1, best: None, ancestry: None, points: 18 }
    }
}

/// Someone to meet.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Character {
    /// The same wherever the same person appears, though their level may have changed. It is below 2^31.
    pub id: u32,
    /// Given name and surname.
    pub name: String,
    /// The pack's ancestry.
    pub ancestry: Id,
    /// The pack's class, which suits their best ability where the pack has such a one.
    pub class: Id,
    /// From the ancestry.
    pub size: Id,
    /// From the ancestry.
    pub speed: u32,
    /// 1 to 20.
    pub level: u8,
    /// What they carry.
    pub coins: u32,
    /// In the order of [`Ability::ALL`].
    pub abilities: [u8; 6],
}

impl Character {
    /// Generates a character. The same seed at another level gives the same person.
    pub fn generate(seed: Seed, options: &CharacterOptions, pack: &Pack) -> Result<Self> {
        crate::options::check(options)?;
        if let Some(ancestry) = &options.ancestry {
            lookup(&pack.content().ancestries, ancestry, "character.ancestry", "ancestries")?;
        }
        Ok(Self::draw(seed, options, pack.content()))
    }

    /// Like [`Character::generate`], for options that are known to be valid.
    pub(crate) fn draw(seed: Seed, options: &CharacterOptions, pack: &Content) -> Self {
        let random = &mut Random::new(seed.stage("character"));

        // The ancestry and the best ability are drawn even if the options set them, so that later draws stay the same.
        let drawn_ancestry = random.weighted(pack.ancestries.iter().map(|(id, ancestry)| (id, ancestry.weight)));
        let drawn_best = Ability::ALL[random.below(ABILITY_COUNT)];
        let ancestry_id = options.ancestry.as_ref().or(drawn_ancestry).cloned().unwrap_or_default();
        let ancestry = &pack.ancestries[&ancestry_id];
        let best = options.best.unwrap_or(drawn_best);

        // Work out the scores.
        let mut points = spread_points(options.points, random);
        make_highest(best as usize, &mut points, ancestry.bonuses);
        let level_bonus = 2 + (options.level - 1) / 4;
        let abilities = std::array::from_fn(|i| BASE_SCORE + points[i] + ancestry.bonuses[i] + level_bonus);

        let class_weight = |class: &Class| if class.ability == best { 1.0 } else { UNSUITED_CLASS_WEIGHT };
        let class = random.weighted(pack.classes.iter().map(|(id, class)| (id, class_weight(class))));
        let name = draw_name(ancestry, pack, random);
        let coins = random.between(MIN_COINS_PER_LEVEL, MAX_COINS_PER_LEVEL) * u32::from(options.level);
        Self {
            // The top 31 bits, so that the id fits a signed integer in any engine.
            id: (seed.stage("id").0 >> 33) as u32,
            name,
            ancestry: ancestry_id,
            class: class.cloned().unwrap_or_default(),
            size: ancestry.size.clone(),
            speed: ancestry.speed,
            level: options.level,
            coins,
            abilities,
        }
    }
}

/// Gives each point of the pool to a random ability that still has room for it.
fn spread_points(pool: u8, random: &mut Random) -> [u8; ABILITY_COUNT] {
    let mut points = [0; ABILITY_COUNT];
    for _ in 0..pool {
        let with_room = (0..ABILITY_COUNT).map(|ability| (ability, f64::from(points[ability] < MAX_RANDOM_POINTS)));
        let ability = random.weighted(with_room).unwrap_or(0);
        points[ability] += 1;
    }
    points
}

/// Moves points to the best ability, each from its strongest rival, until its score is higher than every other.
fn make_highest(best: usize, points: &mut [u8; ABILITY_COUNT], bonuses: [u8; ABILITY_COUNT]) {
    loop {
        let score = |ability: usize| points[ability] + bonuses[ability];
        let rivals = (0..ABILITY_COUNT).filter(|&ability| ability != best);
        if rivals.clone().all(|rival| score(rival) < score(best)) {
            return;
        }
        // Only points can move, and not an ancestry's bonuses.
        let Some(strongest) = rivals.filter(|&rival| points[rival] > 0).max_by_key(|&rival| score(rival)) else {
            return;
        };
        points[strongest] -= 1;
        points[best] += 1;
    }
}

fn draw_name(ancestry: &Ancestry, pack: &Content, random: &mut Random) -> String {
    let given_name: &str = match random.pick(&ancestry.names) {
        Some(name) => name,
        None => pack.line("giver_names", random),
    };
    let surname = pack.line("surnames", random);
    render(pack.line("character_name", random), &[("name", given_name), ("surname", surname)])
}
