//! Content packs.

use libc::{c_void, size_t};

use super::boundary::arguments::{array, required, text};
use super::boundary::handles::{self, Object};
use super::boundary::loan::Loan;
use super::boundary::status::{Outcome, guard, ql_status};
use super::bytes::deliver_bytes;
use super::{ql_bytes, ql_file};
use crate::Pack;

/// Content: biomes, height bands, props, stock, objectives and text. A null pack is the built-in one.
pub struct ql_pack {
    pub(super) pack: Pack,
    pub(super) notes: Loan<super::ql_strings>,
}

impl Object for ql_pack {
    const NAME: &'static str = "ql_pack";
}

pub(super) fn pack_handle(pack: Pack) -> *mut ql_pack {
    handles::insert(ql_pack { pack, notes: Loan::new() })
}

/// The pack behind a handle, or the built-in pack for null.
pub(super) fn pack_of(handle: *const ql_pack) -> Outcome<Pack> {
    if handle.is_null() { Ok(Pack::default()) } else { Ok(handles::get(handle)?.pack.clone()) }
}

/// Makes a pack by laying the bytes of a JSON file over `base`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_pack_create(
    base: *const ql_pack,
    json: *const c_void,
    size: size_t,
    pack: Option<&mut *mut ql_pack>,
) -> ql_status {
    guard(|| {
        let base = pack_of(base)?;
        let pack = required(pack, "pack")?;
        // SAFETY: the header's rule for arrays.
        let json = unsafe { array(json.cast::<u8>(), size, "json") }?;
        *pack = pack_handle(base.extend(json)?);
        Ok(())
    })
}

/// The same for a pack that is spread over several files, such as one for each tale. They may refer to each other, and
/// no entry may be in two of them. An error names the file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_pack_create_from_files(
    base: *const ql_pack,
    files: *const ql_file,
    file_count: size_t,
    pack: Option<&mut *mut ql_pack>,
) -> ql_status {
    guard(|| {
        let base = pack_of(base)?;
        let pack = required(pack, "pack")?;
        let mut named = Vec::new();
        // SAFETY: the header's rules for arrays and strings.
        unsafe {
            for file in array(files, file_count, "files")? {
                named.push((text(file.name, "name")?, array(file.bytes, file.size, "bytes")?));
            }
        }
        *pack = pack_handle(base.extend_all(&named)?);
        Ok(())
    })
}

/// Frees a pack.
#[unsafe(no_mangle)]
pub extern "C" fn ql_pack_free(pack: *mut ql_pack) -> ql_status {
    handles::free(pack)
}

/// Makes the text of a gettext template (.pot) with all that a pack can say to a player.
#[unsafe(no_mangle)]
pub extern "C" fn ql_pack_export_texts(pack: *const ql_pack, bytes: Option<&mut *mut ql_bytes>) -> ql_status {
    deliver_bytes(bytes, || Ok(pack_of(pack)?.gettext_template()))
}
