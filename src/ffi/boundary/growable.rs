//! Structs that can gain fields in a later release.
//!
//! Such a struct opens with its own size, which the caller sets. A program that was built against an older header has a
//! shorter struct than ours, so it is never reached through a Rust reference: only its own bytes are touched.

use libc::size_t;

use crate::base::error::{Result, ensure};

/// No struct will grow this large, so a greater size is a variable that was never set.
const MAX_STRUCT_SIZE: usize = 4096;

/// A struct that can gain fields.
///
/// # Safety
/// The type is `repr(C)`, and its first field is `struct_size: size_t`.
pub(in crate::ffi) unsafe trait Growable: Copy {}

/// A struct of the caller's that is to be filled. It is checked before the work, and written after it.
pub(in crate::ffi) struct Output<T> {
    destination: *mut T,
    /// How many bytes the caller's struct and ours have in common.
    shared_size: usize,
}

/// Checks the size that the caller has set in a struct that is to be filled.
///
/// # Safety
/// `destination` is null, or points to a struct of as many bytes as its first field says, which outlives the output.
pub(in crate::ffi) unsafe fn output<T: Growable>(destination: *mut T, name: &str) -> Result<Output<T>> {
    ensure!(!destination.is_null(), InvalidInput, "{name}: is null");
    // SAFETY: as this function asks.
    let size = unsafe { destination.cast::<size_t>().read_unaligned() };
    ensure!(
        size > size_of::<size_t>() && size <= MAX_STRUCT_SIZE,
        InvalidInput,
        "{name}.struct_size: is {size}; set it to the size of the struct, as QL_INIT does"
    );
    Ok(Output { destination, shared_size: size.min(size_of::<T>()) })
}

impl<T: Growable> Output<T> {
    /// Writes the fields that both sides know. `struct_size` then says how far those reach.
    pub fn write(self, value: T) {
        // SAFETY: both structs have at least `shared_size` bytes, and both open with a size.
        unsafe {
            self.destination.cast::<u8>().copy_from_nonoverlapping((&raw const value).cast(), self.shared_size);
            self.destination.cast::<size_t>().write_unaligned(self.shared_size);
        }
    }
}
