//! The pack's table of what a theme's islands look like from edition 2 on.

use serde::{Deserialize, Serialize};

use super::land::Chance;
use super::realm::check_reference;
use super::{Color, Content, Table};
use crate::base::error::Result;
use crate::base::id::Id;

/// The land and the props of one theme's islands. The theme itself has the colours of their ground, rock and bridges.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
pub(crate) struct IslandTheme {
    /// How far the hills of a large island rise and fall.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 100.0), extend("x-unit" = "m")))]
    pub hills: f64,
    /// How many crags stand on a thousand square metres. They cannot be walked.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 10.0)))]
    pub crags: f64,
    /// A second colour of ground, which lies in patches. Unset, it is a darker shade of the theme's floor.
    pub patches: Option<Color>,
    /// The colour of the trails between bridges, and of the soil under the turf. Unset, it is the theme's path.
    pub soil: Option<Color>,
    /// How its bridges are built.
    pub bridges: BridgeStyle,
    /// By prop, the chance that a spot has one. Spots are about two metres apart.
    pub props: Table<Chance>,
    /// The prop that stands on both sides of the end of a bridge.
    pub gatepost: Option<Id>,
    /// What may stand around the middle of a large island. An island has one of these at most.
    pub circles: Table<Circle>,
}

impl Default for IslandTheme {
    fn default() -> Self {
        Self {
            hills: 3.0,
            crags: 0.5,
            patches: None,
            soil: None,
            bridges: BridgeStyle::Rope,
            props: Table::new(),
            gatepost: None,
            circles: Table::new(),
        }
    }
}

/// How a bridge between islands is built.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
pub(crate) enum BridgeStyle {
    /// Planks that hang between posts.
    Rope,
    /// A paved arch with parapets.
    Stone,
}

/// Props that stand in a circle and face its middle, with gaps for the trails.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Circle {
    /// The chance that an island with room for it has it.
    pub chance: Chance,
    /// How far the props are from the middle.
    #[cfg_attr(test, schemars(range(min = 1.0, max = 100.0), extend("x-unit" = "m")))]
    pub radius: f64,
    /// The props, in order and evenly spaced.
    #[cfg_attr(test, schemars(length(min = 1, max = 64)))]
    pub props: Vec<Id>,
}

/// Checks the themes and the props that the table names.
pub(super) fn check(pack: &Content) -> Result<()> {
    for (id, theme) in &pack.island_themes {
        let place = format!("pack.island_themes.{id}");
        check_reference(&pack.themes, "themes", id, &place)?;
        let in_circles = theme.circles.values().flat_map(|circle| &circle.props);
        for prop in theme.props.keys().chain(&theme.gatepost).chain(in_circles) {
            check_reference(&pack.props, "props", prop, &place)?;
        }
    }
    Ok(())
}
