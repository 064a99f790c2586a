//! The pack's tables about what people have built in a world: the plans of towns, buildings, layouts and cultures.

use serde::Deserialize;

use super::check::{span, templates};
use super::realm::check_reference;
use super::{Content, Span, Table, one};
use crate::base::error::{Result, ensure};
use crate::base::id::Id;
use crate::text::template::Template;

/// The most props that one placement stands, and the most buildings of one function in a town.
const MAX_COUNT: u32 = 200;

/// Metres along the x and the z of a site or a building, from its middle. It faces along z.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Offset(#[cfg_attr(test, schemars(inner(range(min = -200.0, max = 200.0))))] pub [f64; 2]);

/// Some props of a layout. One that finds no room is left out.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Placement {
    /// The props to draw from.
    #[cfg_attr(test, schemars(length(min = 1)))]
    pub props: Vec<Id>,
    /// Where the first stands, or the middle of the ring or the scatter.
    #[serde(default)]
    pub at: Offset,
    /// The turn of each. At 0 it faces as the layout does, or in a ring the middle.
    #[cfg_attr(test, schemars(range(min = -360.0, max = 360.0), extend("x-unit" = "degrees")))]
    #[serde(default)]
    pub turn: f64,
    /// The fewest and the most.
    #[serde(default = "just_one")]
    pub count: Span,
    /// The chance that each is there.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1.0)))]
    #[serde(default = "one")]
    pub chance: f64,
    /// Stands them in a row, each this far from the last.
    pub step: Option<Offset>,
    /// Stands them evenly on a circle of this radius, which is open at the front.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 200.0), extend("x-unit" = "m")))]
    pub ring: Option<f64>,
    /// Stands them at random within this radius, turned at random.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 200.0), extend("x-unit" = "m")))]
    pub scatter: Option<f64>,
}

fn just_one() -> Span {
    Span([1, 1])
}

/// The lie of the land that a site is found on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
pub(crate) enum Lie {
    /// Above the land around it.
    Hilltop,
    /// With rising ground close by.
    Hillside,
    /// By the sea. A site that asks for this is found nowhere else.
    Shore,
}

/// How a sort of town is laid out in a world.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct TownPlan {
    /// The least radius of a town that takes this plan. Of the plans that suit a town, it takes that with the largest.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1000.0), extend("x-unit" = "m")))]
    #[serde(default)]
    pub from_radius: f64,
    /// Whether it is for towns with a pier, which prefer it to any other.
    #[serde(default)]
    pub is_port: bool,
    /// The radius of its square.
    #[cfg_attr(test, schemars(range(min = 1.0, max = 100.0), extend("x-unit" = "m")))]
    pub square: f64,
    /// The fewest streets that leave the square, counting its roads.
    #[cfg_attr(test, schemars(range(min = 0, max = 8)))]
    pub streets: u32,
    /// The least room between two buildings.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 100.0), extend("x-unit" = "m")))]
    pub gap: f64,
    /// By function, the fewest and the most buildings that it has, as far as they fit.
    pub buildings: Table<Span>,
    /// The props that stand here and there along its streets.
    #[serde(default)]
    pub street_props: Vec<Id>,
}

/// The part of a town that a building is put in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
pub(crate) enum Quarter {
    /// On the square, or as near as there is room.
    Square,
    /// As near to the pier as there is room.
    Harbour,
    /// Where a street ends.
    Edge,
    /// Along the streets, from the middle outwards, once all others have their plots.
    #[default]
    Streets,
}

/// What a building is for.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct BuildingRule {
    /// The solid props to draw from. Each has its door in the middle of its front.
    #[cfg_attr(test, schemars(length(min = 1)))]
    pub props: Vec<Id>,
    /// Where in a town it is put.
    #[serde(default)]
    pub quarter: Quarter,
    /// Names for it, with `{region}`. With any, it is a site of a realm.
    #[serde(default)]
    pub names: Vec<Template>,
    /// The roles among those that its town holds which are found at its door.
    #[serde(default)]
    pub staff: Vec<Id>,
    /// The props around it, measured from its door.
    #[serde(default)]
    pub layout: Vec<Placement>,
}

/// A people's way of naming and building their towns.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Culture {
    /// The biomes that its towns are in. One with none takes the towns that no other does.
    #[serde(default)]
    pub biomes: Vec<Id>,
    /// How the names of its towns begin. No two towns of a world begin alike.
    #[cfg_attr(test, schemars(length(min = 1)))]
    pub stems: Vec<String>,
    /// How they end.
    #[cfg_attr(test, schemars(length(min = 1)))]
    pub endings: Vec<String>,
    /// How those of its ports end, if that differs.
    #[serde(default)]
    pub port_endings: Vec<String>,
    /// It builds the prop whose id has this added, where there is one: `inn_log` for `inn`.
    #[serde(default)]
    pub prop_suffix: String,
}

pub(super) fn check(pack: &Content) -> Result<()> {
    let check_all = |table: &str, ids: &mut dyn Iterator<Item = &Id>, place: &str| {
        for id in ids {
            match table {
                "props" => check_reference(&pack.props, table, id, place),
                "roles" => check_reference(&pack.roles, table, id, place),
                "biomes" => check_reference(&pack.biomes, table, id, place),
                _ => check_reference(&pack.buildings, table, id, place),
            }?;
        }
        Ok::<(), crate::Error>(())
    };
    let check_layout = |layout: &[Placement], place: &str| {
        for (index, placement) in layout.iter().enumerate() {
            let place = format!("{place}.layout.{index}");
            check_all("props", &mut placement.props.iter(), &place)?;
            check_count(placement.count, &format!("{place}.count"))?;
            let patterns = [placement.step.is_some(), placement.ring.is_some(), placement.scatter.is_some()];
            let is_clear = patterns.into_iter().filter(|&is_set| is_set).count() <= 1;
            ensure!(is_clear, InvalidInput, "{place}: may have only one of step, ring and scatter");
        }
        Ok::<(), crate::Error>(())
    };

    for (id, rule) in &pack.sites {
        let place = format!("pack.sites.{id}");
        check_layout(&rule.layout, &place)?;
        check_all("roles", &mut rule.spots.keys(), &format!("{place}.spots"))?;
        let Some(plan) = &rule.town else { continue };
        ensure!(rule.names.is_empty(), InvalidInput, "{place}.names: a town has the name of its region, and no other");
        check_all("props", &mut plan.street_props.iter(), &format!("{place}.town.street_props"))?;
        check_all("buildings", &mut plan.buildings.keys(), &format!("{place}.town.buildings"))?;
        for (function, &count) in &plan.buildings {
            check_count(count, &format!("{place}.town.buildings.{function}"))?;
        }
    }
    for (id, rule) in &pack.buildings {
        let place = format!("pack.buildings.{id}");
        check_all("props", &mut rule.props.iter(), &format!("{place}.props"))?;
        check_all("roles", &mut rule.staff.iter(), &format!("{place}.staff"))?;
        templates(&rule.names, &["region"], &format!("{place}.names"))?;
        check_layout(&rule.layout, &place)?;
        for prop in &rule.props {
            let has_walls = pack.props.get(prop).is_none_or(|kind| kind.solid.is_some());
            ensure!(has_walls, InvalidInput, "{place}.props: {prop:?} needs `solid`, which is the size of its plot");
        }
    }
    for (id, culture) in &pack.cultures {
        check_all("biomes", &mut culture.biomes.iter(), &format!("pack.cultures.{id}.biomes"))?;
    }
    Ok(())
}

fn check_count(count: Span, place: &str) -> Result<()> {
    span(count, place)?;
    let Span([_, most]) = count;
    ensure!(most <= MAX_COUNT, InvalidInput, "{place}: {most} is above the limit of {MAX_COUNT}");
    Ok(())
}
