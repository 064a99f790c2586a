//! The pack's tables about what the rooms of a dungeon are for, and how they are furnished and lit.

use serde::Deserialize;

use super::check::span;
use super::realm::check_reference;
use super::{Color, Content, Span, one};
use crate::base::error::Result;
use crate::base::id::Id;

/// What a room of a dungeon is for.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Purpose {
    /// The themes whose rooms may have it.
    pub themes: Vec<Id>,
    /// The parts in the mission that it is kept for. With none it is for ordinary rooms.
    #[serde(default)]
    pub parts: Vec<Part>,
    /// The least and the most floor of such a room, in square metres. Unset, it may be of any size.
    pub area: Option<Span>,
    /// How often it is drawn, beside the others that suit a room.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1000.0)))]
    #[serde(default = "one")]
    pub weight: f64,
    /// What such a room is called, after a word of its biome: "Library" gives "Dusty Library".
    #[serde(default)]
    pub names: Vec<String>,
    /// What stands in it. An earlier entry has the first pick of the places.
    #[cfg_attr(test, schemars(length(max = 64)))]
    #[serde(default)]
    pub furniture: Vec<Furnishing>,
}

/// A room's part in the mission.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
pub(crate) enum Part {
    /// The spawn is in it.
    Entrance,
    /// The exit is in it.
    Exit,
    /// The boss is in it.
    Boss,
    /// Its door takes a small key.
    Vault,
    /// Its door is hidden.
    Secret,
}

/// What all the rooms and passages of one theme have.
#[derive(Debug, Default, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Interior {
    /// Whether its walls are bare rock, or else masonry. Unset, caves are rock and rooms are masonry.
    pub rock: Option<bool>,
    /// What every room has beside the furniture of its purpose, such as torches.
    #[cfg_attr(test, schemars(length(max = 64)))]
    pub rooms: Vec<Furnishing>,
    /// What corridors and side rooms have. Only the places walls, corners and scatter are found there.
    #[cfg_attr(test, schemars(length(max = 64)))]
    pub passages: Vec<Furnishing>,
}

/// One kind of furniture, and where it goes.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Furnishing {
    /// The pack's props, of which one is drawn for each place.
    #[cfg_attr(test, schemars(length(min = 1)))]
    pub props: Vec<Id>,
    /// Where they go.
    pub place: Place,
    /// How far apart the places are.
    #[cfg_attr(test, schemars(range(min = 0.5, max = 1000.0), extend("x-unit" = "m")))]
    #[serde(default = "usual_spacing")]
    pub spacing: f64,
    /// How far apart rows are. Unset, it is `spacing`.
    #[cfg_attr(test, schemars(range(min = 0.5, max = 1000.0), extend("x-unit" = "m")))]
    pub row_spacing: Option<f64>,
    /// The chance that a place is used.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1.0)))]
    #[serde(default = "one")]
    pub chance: f64,
    /// The most in one room.
    pub most: Option<u32>,
    /// How much larger or smaller than usual each may be, as a share.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 0.9)))]
    #[serde(default)]
    pub vary: f64,
    /// The height of a prop that holds up the ceiling, as a pillar does. It is scaled to reach that.
    #[cfg_attr(test, schemars(range(min = 0.5, max = 1000.0), extend("x-unit" = "m")))]
    pub pillar_height: Option<f64>,
}

fn usual_spacing() -> f64 {
    2.0
}

/// Where in a room furniture goes. The head of a room is the middle of a wall that has no door there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
pub(crate) enum Place {
    /// At the head, facing the room.
    Head,
    /// On both sides of the head.
    BesideHead,
    /// Against the wall on both sides of stairs or a drop.
    BesideStairs,
    /// In the middle, facing away from the head.
    Middle,
    /// In a line from the head to the far wall.
    Aisle,
    /// In rows on both sides of that line, facing the head.
    Rows,
    /// With its back to a wall.
    Walls,
    /// The same, in a corner.
    Corners,
    /// Anywhere, turned any way.
    Scatter,
}

/// The light that one kind of prop gives in a dungeon.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct LightRule {
    /// Where it shines from, along the prop's own x, y and z.
    #[cfg_attr(test, schemars(inner(range(min = -100.0, max = 100.0)), extend("x-unit" = "m")))]
    pub at: [f64; 3],
    /// Its colour.
    pub color: Color,
    /// How far it reaches.
    #[cfg_attr(test, schemars(range(min = 0.1, max = 1000.0), extend("x-unit" = "m")))]
    pub range: f64,
}

/// Checks that purposes, interiors and lights name themes and props that exist.
pub(super) fn check(pack: &Content) -> Result<()> {
    let check_props = |furniture: &[Furnishing], place: String| {
        let mut props = furniture.iter().flat_map(|furnishing| &furnishing.props);
        props.try_for_each(|prop| check_reference(&pack.props, "props", prop, &place))
    };
    for (id, purpose) in &pack.purposes {
        for theme in &purpose.themes {
            check_reference(&pack.themes, "themes", theme, &format!("pack.purposes.{id}.themes"))?;
        }
        if let Some(area) = purpose.area {
            span(area, &format!("pack.purposes.{id}.area"))?;
        }
        check_props(&purpose.furniture, format!("pack.purposes.{id}.furniture"))?;
    }
    for (id, interior) in &pack.interiors {
        check_reference(&pack.themes, "themes", id, "pack.interiors")?;
        check_props(&interior.rooms, format!("pack.interiors.{id}.rooms"))?;
        check_props(&interior.passages, format!("pack.interiors.{id}.passages"))?;
    }
    pack.lights.keys().try_for_each(|id| check_reference(&pack.props, "props", id, "pack.lights"))
}
