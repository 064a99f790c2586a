//! Which library a program is running with.

use libc::{c_char, size_t};

use super::boundary::growable::{self, Growable};
use super::boundary::status::{guard, ql_status};

/// The library that is running, which may be newer than the header that a program was built with.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_version_info {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// The first number of its version.
    pub major: i32,
    /// The second.
    pub minor: i32,
    /// The third.
    pub patch: i32,
    /// The newest format of save that it reads, which is also the one that it writes.
    pub save_format: i32,
    /// The newest format of pack that it reads.
    pub pack_format: i32,
}

// SAFETY: it is `repr(C)`, holds only numbers, and opens with its size.
unsafe impl Growable for ql_version_info {}

/// Zeros, with the size set.
impl Default for ql_version_info {
    fn default() -> Self {
        Self { struct_size: size_of::<Self>(), major: 0, minor: 0, patch: 0, save_format: 0, pack_format: 0 }
    }
}

/// The version of the library, as "1.2.3".
#[unsafe(no_mangle)]
pub extern "C" fn ql_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// Gets the version of the library as numbers, and the formats that it reads.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_get_version_info(info: *mut ql_version_info) -> ql_status {
    guard(|| {
        // SAFETY: the header's rule for structs that grow.
        let info = unsafe { growable::output(info, "info") }?;
        let number = |digits: &str| digits.parse().expect("Cargo's versions are numbers");
        info.write(ql_version_info {
            major: number(env!("CARGO_PKG_VERSION_MAJOR")),
            minor: number(env!("CARGO_PKG_VERSION_MINOR")),
            patch: number(env!("CARGO_PKG_VERSION_PATCH")),
            save_format: crate::save::FORMAT as i32,
            pack_format: crate::pack::FORMAT as i32,
            ..ql_version_info::default()
        });
        Ok(())
    })
}
