//! The pack's table of kinds of area: the dungeons and island levels that a realm's sites lead into.

use serde::Deserialize;
use serde_json::{Map, Value};

use super::check::{span, templates};
use super::realm::check_reference;
use super::{Content, Span, Table};
use crate::base::error::{Result, ensure};
use crate::text::template::Template;

/// The most floors of one area.
const MAX_FLOORS: u32 = 16;

/// The kinds of map that an area can be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
pub(crate) enum LevelKind {
    /// Caves, or rooms and corridors.
    Dungeon,
    /// Islands joined by bridges.
    Islands,
}

/// What lies behind a cave mouth, a mine or another site of a realm.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct AreaRule {
    /// Its kind of map.
    pub map: LevelKind,
    /// The options of that kind of map. They cannot choose a floor.
    #[serde(default)]
    pub options: Map<String, Value>,
    /// The fewest and the most floors. Each is an area of its own, and only a dungeon has more than one.
    #[serde(default = "one_floor")]
    pub floors: Span,
    /// Names for it, with `{name}` for a surname and `{region}` for the region that it is entered from.
    #[cfg_attr(test, schemars(length(min = 1)))]
    pub names: Vec<Template>,
    /// For each floor from the top, what its rooms are called, with `{room}` and `{region}`. Floors beyond the list call
    /// their rooms after themselves.
    #[serde(default)]
    pub rooms: Vec<Template>,
    /// What a quest that leads there says of the way in, with `{area}`, `{site}` and `{region}`.
    pub directions: Template,
    /// By the id of a site, the fewest and the most that each floor has. Plots are about what those hold.
    #[serde(default)]
    pub sites: Table<Span>,
}

fn one_floor() -> Span {
    Span([1, 1])
}

impl AreaRule {
    /// The ids of the themes that its options name.
    pub fn themes(&self) -> impl Iterator<Item = &str> {
        self.options.get("themes").and_then(Value::as_array).into_iter().flatten().filter_map(Value::as_str)
    }
}

pub(super) fn check(pack: &Content) -> Result<()> {
    for (id, rule) in &pack.areas {
        let place = |key: &str| format!("pack.areas.{id}.{key}");
        span(rule.floors, &place("floors"))?;
        let most = if rule.map == LevelKind::Dungeon { MAX_FLOORS } else { 1 };
        let Span(floors) = rule.floors;
        ensure!(
            floors[0] >= 1 && floors[1] <= most,
            InvalidInput,
            "{}: {floors:?} is out of range for this kind of map; allowed: 1 to {most}",
            place("floors")
        );
        templates(&rule.names, &["name", "region"], &place("names"))?;
        templates(&rule.rooms, &["room", "region"], &place("rooms"))?;
        templates(std::slice::from_ref(&rule.directions), &["area", "site", "region"], &place("directions"))?;
        for theme in rule.themes() {
            check_reference(&pack.themes, "themes", &crate::Id::from(theme), &place("options.themes"))?;
        }
        for (site, count) in &rule.sites {
            span(*count, &place(&format!("sites.{site}")))?;
            check_reference(&pack.sites, "sites", site, &place("sites"))?;
        }
    }
    for (id, site) in &pack.sites {
        if let Some(area) = &site.leads_to {
            check_reference(&pack.areas, "areas", area, &format!("pack.sites.{id}.leads_to"))?;
        }
    }
    Ok(())
}
