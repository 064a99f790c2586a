//! Files for other programs, in memory.

use libc::{c_char, size_t};

use super::boundary::arguments::{self, required, text};
use super::boundary::handles::{self, Object};
use super::boundary::loan::{Loan, pointer_or_null};
use super::boundary::status::{guard, ql_status};
use super::library::context;
use super::{ql_map, ql_vec3};
use crate::Options;
use crate::export::Export;

/// The files of one format.
pub struct ql_export {
    export: Export,
    info: Loan<ql_export_info>,
}

impl Object for ql_export {
    const NAME: &'static str = "ql_export";
}

/// One file.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_file {
    /// Its name, with no folder. Files that refer to each other do so by these.
    pub name: *const c_char,
    /// Its contents.
    pub bytes: *const u8,
    /// How many bytes.
    pub size: size_t,
}

/// What makes an Unreal Landscape of an exported heightmap match the map.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_landscape {
    /// The samples along x.
    pub width: i32,
    /// The samples along Unreal's y.
    pub height: i32,
    /// The scale to type in, in Unreal's axes.
    pub scale: ql_vec3,
    /// The z of the location to type in, in centimetres.
    pub location_z: f32,
}

/// What an export holds.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_export_info {
    /// The main one first.
    pub files: *const ql_file,
    /// How many files.
    pub file_count: size_t,
    /// For "png" and "r16"; otherwise null.
    pub landscape: *const ql_landscape,
}

/// Makes the files of a format: "png", "r16", "layers", "exr", "splat" or "masks" of terrain, "tiled" of a level, "glb"
/// of either, or "dot" of any map. The options are those of "export".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_map_export(
    map: *const ql_map,
    format: *const c_char,
    options: *const c_char,
    files: Option<&mut *mut ql_export>,
) -> ql_status {
    guard(|| {
        let map = handles::get(map)?;
        let files = required(files, "files")?;
        // SAFETY: the header's rule for strings.
        let format = unsafe { text(format, "format") }?.parse()?;
        // SAFETY: the header's rule for strings.
        let options = Options::from_json(unsafe { arguments::options(options) }?)?;
        let export = crate::export::export(&map.map, format, &options, &context()?)?;
        *files = handles::insert(ql_export { export, info: Loan::new() });
        Ok(())
    })
}

/// Frees an export.
#[unsafe(no_mangle)]
pub extern "C" fn ql_export_free(files: *mut ql_export) -> ql_status {
    handles::free(files)
}

/// Lends an export's files.
#[unsafe(no_mangle)]
pub extern "C" fn ql_export_get_info(files: *const ql_export, info: Option<&mut ql_export_info>) -> ql_status {
    guard(|| {
        let ql_export { export, info: loan } = &*handles::get(files)?;
        *required(info, "info")? = loan.get(|store| ql_export_info {
            files: store.list(&export.files, |store, file| ql_file {
                name: store.text(&file.name),
                bytes: pointer_or_null(&file.bytes),
                size: file.bytes.len(),
            }),
            file_count: export.files.len(),
            landscape: store.list(export.landscape, |_, landscape| {
                let [width, height] = landscape.size.map(|side| side as i32);
                ql_landscape { width, height, scale: landscape.scale.into(), location_z: landscape.location_z }
            }),
        });
        Ok(())
    })
}
