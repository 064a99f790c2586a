//! C's arguments as Rust values. Each function takes the argument's name, for the message.

use std::ffi::CStr;
use std::mem::MaybeUninit;

use libc::c_char;

use crate::base::error::{Result, ensure, error};

/// An output or a struct that must be given. Outputs are checked before the work, and written after it.
pub(in crate::ffi) fn required<T>(argument: Option<T>, name: &str) -> Result<T> {
    argument.ok_or_else(|| error!(InvalidInput, "{name}: is null"))
}

/// A string that may be null.
///
/// # Safety
/// `text` is null or ends in a zero byte, and outlives `'a`.
pub(in crate::ffi) unsafe fn optional_text<'a>(text: *const c_char, name: &str) -> Result<Option<&'a str>> {
    if text.is_null() {
        return Ok(None);
    }
    // SAFETY: as this function asks, and checked not to be null.
    match unsafe { CStr::from_ptr(text) }.to_str() {
        Ok(text) => Ok(Some(text)),
        Err(cause) => Err(error!(InvalidInput, "{name}: is not UTF-8, from byte {}", cause.valid_up_to())),
    }
}

/// A string that must be given.
///
/// # Safety
/// As for [`optional_text`].
pub(in crate::ffi) unsafe fn text<'a>(text: *const c_char, name: &str) -> Result<&'a str> {
    // SAFETY: as this function asks.
    required(unsafe { optional_text(text, name) }?, name)
}

/// The JSON text of some options. Null gives the empty text, which stands for the defaults.
///
/// # Safety
/// As for [`optional_text`].
pub(in crate::ffi) unsafe fn options<'a>(json: *const c_char) -> Result<&'a str> {
    // SAFETY: as this function asks.
    Ok(unsafe { optional_text(json, "options") }?.unwrap_or_default())
}

/// Checks as much as can be checked of what `slice::from_raw_parts` requires.
fn check_array<T>(first: *const T, count: usize, name: &str) -> Result<()> {
    ensure!(!first.is_null(), InvalidInput, "{name}: is null");
    ensure!(first.is_aligned(), InvalidInput, "{name}: is not aligned to {} bytes", align_of::<T>());
    ensure!(count <= isize::MAX as usize / size_of::<T>(), InvalidInput, "{name}: cannot have {count} entries");
    Ok(())
}

/// An array to read. An empty array may be null.
///
/// # Safety
/// `first` is null or points to `count` values that outlive `'a`.
pub(in crate::ffi) unsafe fn array<'a, T>(first: *const T, count: usize, name: &str) -> Result<&'a [T]> {
    if count == 0 {
        return Ok(&[]);
    }
    check_array(first, count, name)?;
    // SAFETY: as this function asks, and checked to be neither null nor misaligned.
    Ok(unsafe { std::slice::from_raw_parts(first, count) })
}

/// A buffer to write into, which may be null. `T` must be made of plain numbers.
///
/// # Safety
/// `first` is null or points to room for `count` values, which nothing else touches during `'a`.
pub(in crate::ffi) unsafe fn buffer<'a, T>(first: *mut T, count: usize, name: &str) -> Result<Option<&'a mut [T]>> {
    if first.is_null() {
        return Ok(None);
    }
    check_array(first, count, name)?;
    // SAFETY: as this function asks, and checked to be neither null nor misaligned.
    Ok(Some(unsafe { std::slice::from_raw_parts_mut(first, count) }))
}

/// Copies a list into the caller's buffer, if there is one, and gives its length.
pub(in crate::ffi) fn write_list<T>(
    buffer: Option<&mut [T]>,
    list: impl ExactSizeIterator<Item = T>,
    name: &str,
) -> Result<usize> {
    let count = list.len();
    if let Some(buffer) = buffer {
        let room = buffer.len();
        ensure!(room >= count, BufferTooSmall, "{name}: has room for {room}, but there are {count}");
        for (slot, item) in buffer.iter_mut().zip(list) {
            *slot = item;
        }
    }
    Ok(count)
}

/// An id or a count, which C holds in a signed type.
pub(in crate::ffi) fn unsigned(number: i32, name: &str) -> Result<u32> {
    number.try_into().map_err(|_| error!(InvalidInput, "{name}: {number} is out of range; allowed: 0 and up"))
}

/// The size of a grid that the caller passes row by row.
pub(in crate::ffi) struct GridSize {
    pub width: usize,
    /// How many values the whole grid holds.
    pub count: usize,
}

/// Checks that both sides of a grid are positive, and that their product does not overflow.
pub(in crate::ffi) fn grid_size(width: i32, height: i32) -> Result<GridSize> {
    match (width as usize).checked_mul(height as usize) {
        Some(count) if width > 0 && height > 0 => Ok(GridSize { width: width as usize, count }),
        _ => Err(error!(InvalidInput, "width and height: {width} × {height} is out of range; allowed: 1 and up")),
    }
}

/// The Rust value of a C enum that counts from 0. `meanings` lists the values in the order of their numbers.
///
/// C may put any number in an enum, and a Rust enum that holds an unknown number is undefined behaviour. Entry points
/// therefore take an enum as `MaybeUninit`, while the header shows the plain type.
///
/// # Safety
/// `raw` holds a 32-bit number.
pub(in crate::ffi) unsafe fn enum_value<E, T: Copy>(raw: MaybeUninit<E>, meanings: &[T], name: &str) -> Result<T> {
    const { assert!(size_of::<E>() == size_of::<i32>()) };
    // SAFETY: as this function asks.
    let number: i32 = unsafe { std::mem::transmute_copy(&raw) };
    let unknown = || error!(InvalidInput, "{name}: {number} is out of range; allowed: 0 to {}", meanings.len() - 1);
    // A negative number wraps to a huge index, and so is refused as well.
    meanings.get(number as usize).copied().ok_or_else(unknown)
}
