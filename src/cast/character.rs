//! Characters: six abilities from a pool of points, an ancestry and a level.

use serde::{Deserialize, Serialize};

use super::Ability;
use crate::base::error::Result;
use crate::base::id::Id;
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::options::options;
use crate::pack::{Content, Pack, lookup};
use crate::text::template::render;

const BASE: u8 = 8;

/// The most points that chance puts into one ability.
const MOST_POINTS: u8 = 7;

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

    /// For options that are known to be valid.
    pub(crate) fn draw(seed: Seed, options: &CharacterOptions, pack: &Content) -> Self {
        let random = &mut Random::new(seed.stage("character"));
        let drawn = random.weighted(pack.ancestries.iter().map(|entry| (entry.0, entry.1.weight)));
        let ancestry = options.ancestry.as_ref().or(drawn).cloned().unwrap_or_default();
        let (people, drawn) = (&pack.ancestries[&ancestry], Ability::ALL[random.below(6)]);
        let (best, mut points) = (options.best.unwrap_or(drawn), [0; 6]);
        for _ in 0..options.points {
            let open = (0..6).map(|ability| (ability, f64::from(points[ability] < MOST_POINTS)));
            let ability = random.weighted(open).unwrap_or(0);
            points[ability] += 1;
        }
        // Points move from the strongest rival until the best ability stands alone.
        let score = |points: [u8; 6], ability: usize| points[ability] + people.bonuses[ability];
        let rivals = || (0..6).filter(|&ability| ability != best as usize);
        while rivals().any(|rival| score(points, rival) >= score(points, best as usize)) {
            let Some(rival) = rivals().filter(|&rival| points[rival] > 0).max_by_key(|&rival| score(points, rival))
            else {
                break;
            };
            points[rival] -= 1;
            points[best as usize] += 1;
        }
        let classes = pack.classes.iter().map(|(id, class)| (id, if class.ability == best { 1.0 } else { 1e-9 }));
        let class = random.weighted(classes).cloned().unwrap_or_default();
        let given = random.pick(&people.names).map_or_else(|| pack.line("giver_names", random), String::as_str);
        let names = [("name", given), ("surname", pack.line("surnames", random))];
        Self {
            id: (seed.stage("id").0 >> 33) as u32,
            name: render(pack.line("character_name", random), &names),
            size: people.size.clone(),
            speed: people.speed,
            level: options.level,
            coins: random.between(4, 16) * u32::from(options.level),
            abilities: std::array::from_fn(|ability| BASE + score(points, ability) + 2 + (options.level - 1) / 4),
            ancestry,
            class,
        }
    }
}
