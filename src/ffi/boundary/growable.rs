//! Structs that can gain fields in a later release.
//!
//! Such a struct opens with its own size, which the caller sets. A program that was built against an older header has a
//! shorter struct than ours, so it is never reached through a Rust reference: only its own bytes are touched.

use std::mem::MaybeUninit;

use libc::size_t;

use crate::base::error::{Result, ensure};

/// No struct will grow this large, so a greater size is a variable that was never set.
const MAX_STRUCT_SIZE: usize = 4096;

/// How the message about a wrong size ends.
const REMEDY: &str = "set it to the size of the struct, as QL_INIT does";

/// A struct that can gain fields.
///
/// # Safety
/// The type is `repr(C)`, and its first field is `struct_size: size_t`. Any bytes are valid for its fields.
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
    // SAFETY: as this function asks.
    Ok(Output { destination, shared_size: unsafe { shared_size(destination, name) }? })
}

/// Copies a struct that the caller has filled. The fields that their header lacks are zero, so zero must be the default
/// of every field that is added later. Those that we lack are not read.
///
/// # Safety
/// `source` is null, or points to a struct of as many bytes as its first field says.
pub(in crate::ffi) unsafe fn input<T: Growable>(source: *const T, name: &str) -> Result<T> {
    // SAFETY: as this function asks.
    let size = unsafe { shared_size(source, name) }?;
    // No compiler gives the struct any other size, and one could cut a pointer in two.
    ensure!(size.is_multiple_of(align_of::<size_t>()), InvalidInput, "{name}.struct_size: is {size}; {REMEDY}");
    let mut value = MaybeUninit::<T>::zeroed();
    // SAFETY: both structs have at least `size` bytes, and any bytes are valid for a `Growable`.
    unsafe {
        value.as_mut_ptr().cast::<u8>().copy_from_nonoverlapping(source.cast(), size);
        Ok(value.assume_init())
    }
}

/// How many bytes the caller's struct and ours have in common.
///
/// # Safety
/// `theirs` is null, or points to a struct that opens with its size.
unsafe fn shared_size<T: Growable>(theirs: *const T, name: &str) -> Result<usize> {
    ensure!(!theirs.is_null(), InvalidInput, "{name}: is null");
    // SAFETY: as this function asks.
    let size = unsafe { theirs.cast::<size_t>().read_unaligned() };
    let is_set = size > size_of::<size_t>() && size <= MAX_STRUCT_SIZE;
    ensure!(is_set, InvalidInput, "{name}.struct_size: is {size}; {REMEDY}");
    Ok(size.min(size_of::<T>()))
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
