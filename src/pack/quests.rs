//! The pack's tables about quests.

use serde::{Deserialize, Serialize};

use super::{Span, Table, one};
use crate::base::id::Id;
use crate::determinism::random::Random;
use crate::region::Region;
use crate::text::Text;
use crate::text::template::{Template, escape};

/// The objective of a step that picks up the key to a lock on the way. The step's target is the key's name.
pub const FETCH_KEY: &str = "fetch_key";

/// The objective of the first step of an arc quest, where the giver's region has no stock for another: to hear them out.
pub const BRIEFING: &str = "briefing";

/// How many times likelier a target that names the region's biome is than one that is found everywhere.
const NATIVE_FACTOR: f64 = 3.0;

/// What the player must do to finish a step. Packs build any number of objectives from these.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Goal {
    /// Get to the place.
    Visit,
    /// Defeat a number of the target.
    Defeat,
    /// Pick up a number of the target.
    Gather,
    /// Hand something to the target.
    Deliver,
    /// Bring the target through alive.
    Escort,
    /// Hold the target against attack.
    Defend,
    /// Work the target.
    Use,
    /// Speak with the target.
    Talk,
    /// Watch or search the target, or lie low.
    Observe,
    /// Take the target prisoner.
    Capture,
    /// Set the target free.
    Free,
    /// Wound or break the target, and stop short of its end.
    Damage,
}

impl Goal {
    /// In the order of the C ABI's numbers.
    pub(crate) const ALL: &[Self] = {
        use Goal::*;
        &[Visit, Defeat, Gather, Deliver, Escort, Defend, Use, Talk, Observe, Capture, Free, Damage]
    };
}

/// What a step of a quest can ask for.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Objective {
    /// What the player must do.
    pub goal: Goal,
    /// How often it is drawn beside the others that a region supports. 0 turns it off.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1e6)))]
    #[serde(default = "one")]
    pub weight: f64,
    /// By stock, what the region must hold.
    #[serde(default)]
    pub needs: Table<Threshold>,
    /// By stock, the least and the most that the step uses up. The largest amount taken is the step's count.
    #[serde(default)]
    pub takes: Table<Span>,
    /// The group of `targets` that it draws from.
    pub targets: Option<Id>,
    /// Sentences for the step, of which one is drawn.
    #[cfg_attr(test, schemars(length(min = 1)))]
    pub text: Vec<Template>,
    /// Titles for a quest that ends on it. Where there are none, the text `route_titles` serves.
    #[serde(default)]
    pub titles: Vec<Template>,
    /// In a realm, what the giver of a route that ends on it says.
    #[serde(default)]
    pub pitch: Vec<Template>,
    /// In an arc quest, sentences that say why the step is worth doing, before the climax.
    #[serde(default)]
    pub reasons: Vec<Template>,
    /// The same after the climax.
    #[serde(default)]
    pub aftermath: Vec<Template>,
    /// Coins for the step, per level of threat.
    #[cfg_attr(test, schemars(range(min = 0, max = 100_000)))]
    #[serde(default = "usual_pay")]
    pub pay: u32,
}

/// The coins per level of threat that a step or a bonus pays, where the pack does not say.
pub(super) fn usual_pay() -> u32 {
    5
}

/// An optional condition on a step that pays extra.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct BonusRule {
    /// How often it is drawn beside the others that a region supports. 0 turns it off.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1e6)))]
    #[serde(default = "one")]
    pub weight: f64,
    /// By stock, what the region must hold.
    #[serde(default)]
    pub needs: Table<Threshold>,
    /// The objectives that it goes with. An empty list means all.
    #[serde(default)]
    pub objectives: Vec<Id>,
    /// The mishap that loses it, when the game reports that: "seen", "hurt" or one of your own.
    pub lost_by: Option<Id>,
    /// Sentences for it, of which one is drawn.
    #[cfg_attr(test, schemars(length(min = 1)))]
    pub text: Vec<Template>,
    /// Coins for meeting it, per level of threat.
    #[cfg_attr(test, schemars(range(min = 0, max = 100_000)))]
    #[serde(default = "usual_pay")]
    pub pay: u32,
}

/// Bounds on a stock.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Threshold {
    /// At least this many that no other quest counts on.
    pub at_least: u32,
    /// At most this many present.
    pub at_most: Option<u32>,
}

/// Who or what an objective is about.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Noun {
    /// The word for one. Unset, it is the id with spaces for underscores.
    pub one: Option<String>,
    /// The word for several. Unset, it is the word for one with an s.
    pub many: Option<String>,
    /// What stands before one of it. Unset, it is "a", or "an" before a vowel.
    pub article: Option<String>,
    /// How often it is drawn beside the others. With 0, it is found only in regions that have its id as a tag.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1e6)))]
    #[serde(default = "one")]
    pub weight: f64,
    /// The biomes that it is found in. An empty list means all.
    #[serde(default)]
    pub biomes: Vec<Id>,
    /// The levels of threat at which it is found.
    #[serde(default = "Span::any_level")]
    pub threat: Span,
    /// What a realm puts it next to, where its region has that.
    pub beside: Option<Feature>,
}

/// Something on the ground that sites and things are found next to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
pub(crate) enum Feature {
    /// The sea, a lake or a river.
    Water,
    /// A road.
    Road,
}

/// Draws one of a group's nouns for a region. `factor` makes some likelier than others.
pub(crate) fn draw_noun<'a>(
    group: &'a Table<Noun>,
    region: &Region,
    factor: &dyn Fn(&Id) -> f64,
    random: &mut Random,
) -> Option<(&'a Id, &'a Noun)> {
    let by_biome = |noun: &Noun| {
        if noun.biomes.contains(&region.biome) {
            NATIVE_FACTOR
        } else if noun.biomes.is_empty() {
            1.0
        } else {
            0.0
        }
    };
    let by_biome_and_threat = |noun: &Noun| if noun.threat.holds(region.threat) { by_biome(noun) } else { 0.0 };
    let mut draw = |fit: &dyn Fn(&Noun) -> f64| {
        random.weighted(group.iter().map(|(id, noun)| ((id, noun), fit(noun) * noun.weight * factor(id))))
    };

    // If nothing suits, ignore the threat and then the biome, so that a game's own biomes need no targets.
    draw(&by_biome_and_threat).or_else(|| draw(&by_biome)).or_else(|| draw(&|_| 1.0))
}

impl Noun {
    /// A noun that has only its id to go by, and is never drawn.
    pub fn unlisted() -> Self {
        Self {
            one: None,
            many: None,
            article: None,
            weight: 0.0,
            biomes: Vec::new(),
            threat: Span::any_level(),
            beside: None,
        }
    }

    /// The bare word, and the word after its article or count: "wolves" and "3 wolves".
    pub fn texts(&self, group: &str, id: &str, count: u32) -> [Text; 2] {
        // What the pack leaves out follows the plain rules of English.
        let one = escape(&self.one.clone().unwrap_or_else(|| id.replace('_', " ")));
        let many = self.many.as_deref().map_or_else(|| format!("{one}s"), escape);
        let usual_article = if one.starts_with(['a', 'e', 'i', 'o', 'u']) { "an" } else { "a" };
        let article = escape(self.article.as_deref().unwrap_or(usual_article));

        // An empty article must leave no space before the word.
        let single = format!("{article} {one}").trim_start().to_owned();
        let several = format!("{{count}} {many}");
        [
            Text::noun(format!("targets.{group}.{id}.noun"), one, Some((many, count))),
            Text::noun(format!("targets.{group}.{id}.counted"), single, Some((several, count))),
        ]
    }
}
