//! The pack's tables about worlds.

use serde::Deserialize;

use super::check::{all_in, scattered_props};
use super::land::{Chance, Soil};
use super::{Color, Content, Table, lookup};
use crate::base::error::{Result, ensure};
use crate::base::id::Id;

/// The layers that every world has. The generator fixes their buckets, so a pack cannot set those.
const BUILT_IN_LAYERS: [&str; 5] = ["act", "heat", "population", "rain", "threat"];

/// Biomes by heat and rain.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct ClimateTable {
    /// Where it is cold and dry, middling or wet.
    pub cold: [Id; 3],
    /// The same where it is mild.
    pub mild: [Id; 3],
    /// The same where it is hot.
    pub hot: [Id; 3],
    /// The biome that belongs on high ground.
    pub highland: Id,
    /// What takes its place on low ground.
    pub lowland: Id,
    /// How that biome looks where it is cold. Only maps of edition 2 read this.
    pub cold_lowland: Option<Soil>,
    /// Where high ground starts, from 0 at sea level to 1 at the peak.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1.0)))]
    pub high_from: f64,
    /// From where all is highland, whatever the weather.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 2.0)))]
    pub highest_from: f64,
    /// The least share of the walkable land that is highland. Both heights sink to give it that. Only maps of edition 2
    /// read this.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 0.9)))]
    #[serde(default)]
    pub highland_share: f64,
    /// The colour of roads.
    pub road: Color,
    /// The colour of the ground of towns.
    pub town: Color,
    /// By prop, the chance that a spot in a town has one.
    #[serde(default)]
    pub town_props: Table<Chance>,
}

/// A field of noise that gives each region of a world a value.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct LayerRule {
    /// The size of its patches, as a share of the map's side.
    #[cfg_attr(test, schemars(range(min = 0.01, max = 10.0)))]
    pub size: f64,
    /// How many values it has, from 0, each in as many regions. The five built-in layers have their own.
    #[cfg_attr(test, schemars(range(min = 1, max = 255)))]
    pub buckets: Option<u8>,
    /// A tag for the regions of each value, from the least.
    #[serde(default)]
    pub tags: Vec<Id>,
}

/// Checks the climates and the layers.
pub(super) fn check(pack: &Content) -> Result<()> {
    check_climates(pack)?;
    check_layers(pack)
}

/// A world paints its ground by biome, so each biome of a climate must exist and have a colour.
fn check_climates(pack: &Content) -> Result<()> {
    for (id, table) in &pack.climates {
        let by_weather = [&table.cold, &table.mild, &table.hot].into_iter().flatten();
        for biome in by_weather.chain([&table.highland, &table.lowland]) {
            let found = lookup(&pack.biomes, biome, format!("pack.climates.{id}"), "biomes")?;
            ensure!(
                found.color.is_some(),
                InvalidInput,
                "pack.biomes.{biome}: needs a color, as climates.{id} uses it"
            );
        }
        if let Some(soil) = &table.cold_lowland {
            scattered_props(pack, &soil.props, &format!("pack.climates.{id}.cold_lowland.props"))?;
        }
        all_in(&pack.props, "props", table.town_props.keys(), &format!("pack.climates.{id}.town_props"))?;
    }
    Ok(())
}

fn check_layers(pack: &Content) -> Result<()> {
    for id in BUILT_IN_LAYERS {
        ensure!(pack.layers.contains_key(id), InvalidInput, "pack.layers.{id}: every world needs this layer");
    }
    for (id, layer) in &pack.layers {
        let is_built_in = BUILT_IN_LAYERS.contains(&id.as_ref());
        ensure!(
            is_built_in || layer.buckets.is_some(),
            InvalidInput,
            "pack.layers.{id}: the key \"buckets\" is missing"
        );
        ensure!(
            !is_built_in || layer.buckets.is_none(),
            InvalidInput,
            "pack.layers.{id}.buckets: those of this layer are fixed"
        );
    }
    Ok(())
}
