//! `questloom export`.

use std::collections::BTreeMap;
use std::path::PathBuf;

use questloom::Options;
use questloom::export::{ExportOptions, Format, Landscape, export};
use serde_json::json;

use crate::failure::Outcome;
use crate::request::Request;
use crate::{output, progress, words};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    request: Request,
    /// Any of png, r16, layers, exr, splat, masks, glb, tiled and dot, with commas between [default: all that suit]
    #[arg(long, value_delimiter = ',')]
    format: Vec<Format>,
    /// The side of png, r16 and layers files [default: the nearest of Unreal's Landscape sizes]
    #[arg(long, value_name = "SAMPLES")]
    size: Option<u32>,
    /// The level of detail of terrain in a glb file; each keeps every second sample of the one before
    #[arg(long, default_value_t = 0)]
    lod: u32,
    /// The folder to write to
    #[arg(long, value_name = "DIR", default_value = "out")]
    out: PathBuf,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let (setup, options) = (
        arguments.request.read()?,
        ExportOptions::from_value(json!({ "size": arguments.size, "lod": arguments.lod }))?,
    );
    let map = setup.map()?;
    let wanted = |format: &&Format| {
        if arguments.format.is_empty() { format.suits(&map) } else { arguments.format.contains(format) }
    };
    let (mut files, mut landscape) = (BTreeMap::new(), None);
    let formats: Vec<_> = Format::ALL.iter().filter(wanted).collect();
    progress::each("Exporting", formats.into_iter(), |&format| -> Outcome {
        let made = export(&map, format, &options, &setup.context)?;
        files.extend(made.files.into_iter().map(|file| (file.name, file.bytes)));
        landscape = landscape.or(made.landscape);
        Ok(())
    })?;
    let (names, contents): (Vec<String>, Vec<_>) = files.into_iter().unzip();
    output::write_files(&arguments.out, &names.iter().map(String::as_str).zip(contents).collect::<Vec<_>>())?;
    let advice = |Landscape { size: [width, height], scale: [x, y, z], location_z, .. }| {
        format!(
            "For an Unreal Landscape of {width} × {height}, type in scale X {x}, Y {y}, Z {z} and location Z {location_z}.\n"
        )
    };
    let advice = landscape.map(advice).unwrap_or_default();
    output::print(&format!("{}\nWrote {} to {}\n{advice}", words::map(&map), names.join(", "), arguments.out.display()))
}
