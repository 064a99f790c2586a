//! Results as files for other programs, made in memory.

mod dot;
mod estimate;
mod gltf;
mod heights;
mod json;
mod land;
mod level;
mod pictures;
mod tiled;

use std::str::FromStr;

use serde::{Deserialize, Serialize};

pub use dot::plot_dot;
pub use heights::Landscape;
pub use json::{cast_json, encounters_json, map_json, quests_json};

use crate::base::error::{Error, Result, ensure, error};
use crate::execution::context::Context;
use crate::input::{conform::same_key, suggest::hint};
use crate::map::Map;
use crate::options::options;

/// A kind of file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Heights as a 16-bit grey PNG, at a size that Unreal's Landscape takes.
    Png,
    /// The same as little-endian 16-bit samples.
    R16,
    /// An 8-bit grey PNG of each material's weight, at that same size.
    Layers,
    /// Heights in metres as 32-bit floats in OpenEXR, for Godot.
    Exr,
    /// The materials' weights, four to an RGBA PNG.
    Splat,
    /// Black and white PNGs of the sea, lakes, rivers, roads and towns.
    Masks,
    /// The meshes as binary glTF.
    Glb,
    /// A level as a map of the Tiled editor, with its tile set.
    Tiled,
    /// The region graph, for Graphviz.
    Dot,
}

impl Format {
    /// Every format.
    pub const ALL: &[Format] =
        &[Self::Png, Self::R16, Self::Layers, Self::Exr, Self::Splat, Self::Masks, Self::Glb, Self::Tiled, Self::Dot];

    /// Its name in the tool and in the C ABI.
    pub fn name(self) -> &'static str {
        match self {
            Self::Png => "png",
            Self::R16 => "r16",
            Self::Layers => "layers",
            Self::Exr => "exr",
            Self::Splat => "splat",
            Self::Masks => "masks",
            Self::Glb => "glb",
            Self::Tiled => "tiled",
            Self::Dot => "dot",
        }
    }

    /// Whether a map has what this format holds.
    pub fn suits(self, map: &Map) -> bool {
        match self {
            Self::Dot => true,
            Self::Tiled => map.level().is_some(),
            Self::Glb => map.level().is_some() || map.terrain().is_some(),
            _ => map.terrain().is_some(),
        }
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        for &format in Self::ALL {
            if same_key(format.name(), name) {
                return Ok(format);
            }
        }
        let names = Self::ALL.iter().map(|format| format.name());
        Err(error!(InvalidInput, "{name:?} is not a format; {}", hint(name, names)))
    }
}

/// How files are exported.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
#[cfg_attr(test, schemars(extend("x-uses" = Format::ALL.iter().map(|format| format.name()).collect::<Vec<_>>())))]
#[non_exhaustive]
pub struct ExportOptions {
    /// The side of the image. Unset, each side is the nearest of Unreal's Landscape sizes.
    #[cfg_attr(test, schemars(range(min = 2, max = crate::map::terrain::MAX_SIDE), extend("x-unit" = "samples")))]
    #[cfg_attr(test, schemars(extend("x-only-for" = ["png", "r16", "layers"])))]
    pub size: Option<u32>,
    /// The level of detail of terrain. Each level keeps every second sample of the one before.
    #[cfg_attr(test, schemars(range(min = 0, max = 10)))]
    #[cfg_attr(test, schemars(extend("x-only-for" = ["glb"])))]
    pub lod: u32,
}

options!(ExportOptions, "export");

/// One file.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct File {
    /// Its name, with no folder. Files that refer to each other do so by these.
    pub name: String,
    /// Its contents.
    pub bytes: Vec<u8>,
}

impl File {
    fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), bytes: bytes.into() }
    }
}

/// The files of one format.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Export {
    /// The files, with the main one first.
    pub files: Vec<File>,
    /// For `png` and `r16`, what to type into Unreal's import dialog.
    pub landscape: Option<Landscape>,
}

/// Makes the files of one format. One that does not suit the map is an error that lists those that do.
pub fn export(map: &Map, format: Format, options: &ExportOptions, context: &Context) -> Result<Export> {
    crate::options::check_for(options, format.name())?;
    ensure!(
        options.lod == 0 || map.terrain().is_some(),
        InvalidInput,
        "export.lod: is only for terrain; remove it, which gives the same result as before it was refused"
    );
    let _room = estimate::export(map, format, options, context)?;
    let files = match (format, map.terrain(), map.level().zip(map.cells())) {
        (Format::Png | Format::R16, Some(terrain), _) => {
            return heights::landscape(terrain, format, options.size, context);
        }
        (Format::Layers, Some(terrain), _) => pictures::layers(terrain, options.size, context)?,
        (Format::Exr, Some(terrain), _) => vec![heights::exr(terrain.heightfield())],
        (Format::Splat, Some(terrain), _) => pictures::splat(terrain)?,
        (Format::Masks, Some(terrain), _) => pictures::masks(terrain)?,
        (Format::Glb, ..) if format.suits(map) => vec![gltf::binary(map, options.lod)?],
        (Format::Tiled, _, Some((level, grid))) => tiled::files(map, level, grid)?,
        (Format::Dot, ..) => vec![File::new("graph.dot", dot::graph(map.graph()))],
        _ => return Err(unsuited(map, format)),
    };
    Ok(Export { files, landscape: None })
}

fn unsuited(map: &Map, format: Format) -> Error {
    let suited: Vec<_> = Format::ALL.iter().filter(|format| format.suits(map)).map(|format| format.name()).collect();
    let kind = map.kind().name();
    error!(InvalidInput, "a {kind} map cannot be exported as {}; it can as {}", format.name(), suited.join(", "))
}
