//! `questloom export`: writes a map as files for engines and editors.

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
    let setup = arguments.request.read()?;
    setup.refuse_realm_options()?;
    let options = ExportOptions::from_value(json!({ "size": arguments.size, "lod": arguments.lod }))?;
    let map = setup.map()?;

    let mut formats = Format::ALL.to_vec();
    if arguments.format.is_empty() {
        formats.retain(|format| format.suits(&map));
    } else {
        formats.retain(|format| arguments.format.contains(format));
    }

    let names: Vec<&str> = formats.iter().map(|format| format.name()).collect();
    let shared = options.share_out(&names)?;

    // The files are kept in order of name. Where two formats make the same file, it is written once.
    let mut files: Vec<output::File> = Vec::new();
    let mut landscape = None;
    progress::each("Exporting", formats.into_iter().zip(shared), |(format, options)| -> Outcome {
        let made = export(&map, format, &options, &setup.context)?;
        for file in made.files {
            match files.binary_search_by(|other| other.name.cmp(&file.name)) {
                Ok(place) => files[place].bytes = file.bytes,
                Err(place) => files.insert(place, output::File::new(file.name, file.bytes)),
            }
        }
        landscape = landscape.or(made.landscape);
        Ok(())
    })?;
    output::write_files(&arguments.out, &files)?;

    let advice = landscape.map(unreal_advice).unwrap_or_default();
    let names = output::names(&files);
    output::print(&format!("{}\nWrote {names} to {}\n{advice}", words::map(&map), arguments.out.display()))
}

/// What to enter in Unreal's import dialog, which cannot read these numbers from a file.
fn unreal_advice(Landscape { size: [width, height], scale: [x, y, z], location_z, .. }: Landscape) -> String {
    format!(
        "For an Unreal Landscape of {width} × {height}, type in scale X {x}, Y {y}, Z {z} and location Z {location_z}.\n"
    )
}
