//! C's arguments as Rust values. Each function takes the argument's name, for the message.

use std::ffi::CStr;
use std::mem::MaybeUninit;

use libc::c_char;

use crate::base::error::{Result, ensure, error};

/// An output or a struct that must be given. Outputs are checked before the work, and written after it.
pub(in crate::ffi) fn required<T>(argument: Option<T>, name: &str) -> Result<T> {
    argument.ok_or_else(|| error!(InvalidInput, "{name}: is null"))
}

/// # Safety
/// `text` is null or ends in a zero byte, and outlives `'a`.
pub(in crate::ffi) unsafe fn optional_text<'a>(text: *const c_char, name: &str) -> Result<Option<&'a str>> {
    // SAFETY: as this function asks.
    let text = (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) }.to_str()).transpose();
    text.map_err(|cause| error!(InvalidInput, "{name}: is not UTF-8, from byte {}", cause.valid_up_to()))
}

/// # Safety
/// As for [`optional_text`].
pub(in crate::ffi) unsafe fn text<'a>(text: *const c_char, name: &str) -> Result<&'a str> {
    // SAFETY: as this function asks.
    required(unsafe { optional_text(text, name) }?, name)
}

/// JSON, where null stands for the defaults.
///
/// # Safety
/// As for [`optional_text`].
pub(in crate::ffi) unsafe fn options<'a>(json: *const c_char) -> Result<&'a str> {
    // SAFETY: as this function asks.
    Ok(unsafe { optional_text(json, "options") }?.unwrap_or_default())
}

fn check_array<T>(first: *const T, count: usize, name: &str) -> Result<()> {
    ensure!(!first.is_null(), InvalidInput, "{name}: is null");
    ensure!(first.is_aligned(), InvalidInput, "{name}: is not aligned to {} bytes", align_of::<T>());
    ensure!(count <= isize::MAX as usize / size_of::<T>(), InvalidInput, "{name}: cannot have {count} entries");
    Ok(())
}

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

/// A buffer that may be null. `T` is made of plain numbers.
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
        buffer.iter_mut().zip(list).for_each(|(slot, item)| *slot = item);
    }
    Ok(count)
}

/// An id or a count, which C holds in a signed type.
pub(in crate::ffi) fn unsigned(number: i32, name: &str) -> Result<u32> {
    number.try_into().map_err(|_| error!(InvalidInput, "{name}: {number} is out of range; allowed: 0 and up"))
}

/// The width of a grid, and how many values it holds.
pub(in crate::ffi) fn grid_size(width: i32, height: i32) -> Result<(usize, usize)> {
    let count = (width as usize).checked_mul(height as usize).filter(|_| width > 0 && height > 0);
    let impossible = || error!(InvalidInput, "width and height: {width} × {height} is out of range; allowed: 1 and up");
    Ok((width as usize, count.ok_or_else(impossible)?))
}

/// Picks from `meanings` by an enum that counts from 0. C may put any number in an enum, which Rust's own would not
/// survive, so entry points take it as `MaybeUninit`. The header shows the plain type.
///
/// # Safety
/// `raw` holds a 32-bit number.
pub(in crate::ffi) unsafe fn choice<E, T: Copy>(raw: MaybeUninit<E>, meanings: &[T], name: &str) -> Result<T> {
    const { assert!(size_of::<E>() == size_of::<i32>()) };
    // SAFETY: as this function asks.
    let number: i32 = unsafe { std::mem::transmute_copy(&raw) };
    let unknown = || error!(InvalidInput, "{name}: {number} is out of range; allowed: 0 to {}", meanings.len() - 1);
    meanings.get(number as usize).copied().ok_or_else(unknown)
}
