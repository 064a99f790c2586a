//! Calling the C ABI from Rust: outputs, handles, lent data and errors.

use std::any::Any;
use std::cell::RefCell;
use std::ffi::{CStr, c_char};
use std::sync::Arc;

use godot::prelude::*;
use questloom::ffi::*;

pub struct Failure {
    pub status: ql_status,
    pub message: String,
}

pub type Outcome<T = ()> = Result<T, Failure>;

thread_local! {
    static LAST_ERROR: RefCell<String> = const { RefCell::new(String::new()) };
}

pub fn bad_input(message: impl Into<String>) -> Failure {
    Failure { status: ql_status::QL_INVALID_INPUT, message: message.into() }
}

impl Failure {
    /// Says which file the message is about.
    pub fn within(self, path: &GString) -> Self {
        Self { message: format!("{path}: {}", self.message), ..self }
    }
}

pub fn check(status: ql_status) -> Outcome {
    match status {
        ql_status::QL_OK => Ok(()),
        // SAFETY: the message is a string of this thread's.
        _ => Err(Failure { status, message: unsafe { text(ql_last_error()) }.to_string() }),
    }
}

/// Makes a call whose last argument is its output.
pub fn get<T: Copy>(call: impl FnOnce(Option<&mut T>) -> ql_status) -> Outcome<T> {
    // SAFETY: outputs of the C ABI are numbers, pointers and enums that count from 0, or structs of those.
    let mut output = unsafe { std::mem::zeroed() };
    check(call(Some(&mut output))).map(|()| output)
}

/// Like [`get`], for an output that can grow. Its default has its size set.
pub fn get_growable<T: Default>(call: impl FnOnce(*mut T) -> ql_status) -> Outcome<T> {
    let mut output = T::default();
    check(call(&raw mut output)).map(|()| output)
}

/// Runs a method's body. A failure goes to the Output panel and to `Questloom.get_last_error()`.
pub fn report<T>(body: impl FnOnce() -> Outcome<T>) -> Option<T> {
    settle(body(), |_| true)
}

/// Like [`report`], for a question to which "there is none" is an ordinary answer, and so is not printed.
pub fn ask<T>(body: impl FnOnce() -> Outcome<T>) -> Option<T> {
    settle(body(), |status| status != ql_status::QL_NOT_FOUND)
}

/// Runs the body of a method that answers whether it worked.
pub fn attempt(body: impl FnOnce() -> Outcome) -> bool {
    report(body).is_some()
}

pub fn settle<T>(outcome: Outcome<T>, is_printed: fn(ql_status) -> bool) -> Option<T> {
    let note = |Failure { status, message }| {
        if is_printed(status) {
            godot::global::push_error(&[format!("Questloom: {message}").to_variant()]);
        }
        LAST_ERROR.set(message);
    };
    outcome.map_err(note).ok()
}

pub fn last_error() -> GString {
    LAST_ERROR.with_borrow(|message| message.into())
}

/// A handle that is freed when dropped.
pub struct Handle<T> {
    pub raw: *mut T,
    free: extern "C" fn(*mut T) -> ql_status,
}

// SAFETY: the pointer is an id that is never followed, and the library takes its handles from any thread.
unsafe impl<T> Send for Handle<T> {}
// SAFETY: as above.
unsafe impl<T> Sync for Handle<T> {}

impl<T> Handle<T> {
    pub fn new(
        free: extern "C" fn(*mut T) -> ql_status,
        create: impl FnOnce(Option<&mut *mut T>) -> ql_status,
    ) -> Outcome<Self> {
        Ok(Self { raw: get(create)?, free })
    }
}

impl<T> Drop for Handle<T> {
    fn drop(&mut self) {
        (self.free)(self.raw);
    }
}

/// A handle of any kind, shared by all that read what it lends.
pub type Lender = Arc<dyn Any>;

impl<T: 'static> Handle<T> {
    /// Gets the struct that the handle lends, with the handle to keep for as long as that is read.
    pub fn lend<Info: Copy>(
        self,
        get_info: extern "C" fn(*const T, Option<&mut Info>) -> ql_status,
    ) -> Outcome<(Info, Lender)> {
        Ok((get(|out| get_info(self.raw, out))?, Arc::new(self)))
    }
}

/// A lender as the handle that it is, to pass back to the library.
pub fn raw<T: 'static>(lender: &Lender) -> *mut T {
    lender.downcast_ref::<Handle<T>>().map_or(std::ptr::null_mut(), |handle| handle.raw)
}

/// Makes a call that gives bytes, and copies them.
pub fn bytes(create: impl FnOnce(Option<&mut *mut ql_bytes>) -> ql_status) -> Outcome<PackedByteArray> {
    let bytes = Handle::new(ql_bytes_free, create)?;
    let info = get(|out| ql_bytes_get_info(bytes.raw, out))?;
    // SAFETY: the bytes are held.
    Ok(unsafe { list(info.bytes, info.size) }.into())
}

/// A lent string, with null as empty.
///
/// # Safety
/// The loan has not ended.
pub unsafe fn text(lent: *const c_char) -> GString {
    // SAFETY: as this function asks.
    if lent.is_null() { GString::new() } else { (&*unsafe { CStr::from_ptr(lent) }.to_string_lossy()).into() }
}

/// A lent string that programs match on.
///
/// # Safety
/// The loan has not ended.
pub unsafe fn name(lent: *const c_char) -> StringName {
    // SAFETY: as this function asks.
    StringName::from(&unsafe { text(lent) })
}

/// # Safety
/// The loan has not ended.
pub unsafe fn names(lent: ql_strings) -> Array<StringName> {
    // SAFETY: as this function asks.
    unsafe { list(lent.items, lent.count).iter().map(|&item| name(item)).collect() }
}

/// A lent array.
///
/// # Safety
/// The loan lasts for `'a`.
pub unsafe fn list<'a, T>(first: *const T, count: usize) -> &'a [T] {
    // SAFETY: as this function asks.
    if count == 0 { &[] } else { unsafe { std::slice::from_raw_parts(first, count) } }
}

/// # Safety
/// The loan has not ended.
pub unsafe fn stock(lent: &[ql_stock]) -> Dictionary<StringName, i32> {
    // SAFETY: as this function asks.
    lent.iter().map(|entry| (unsafe { name(entry.name) }, entry.count)).collect()
}

/// A checksum as the `questloom` tool prints it.
pub fn hexadecimal(checksum: u64) -> GString {
    GString::from(&format!("{checksum:016x}"))
}

pub fn vector(ql_vec3 { x, y, z }: ql_vec3) -> Vector3 {
    Vector3::new(x, y, z)
}

pub fn point(Vector3 { x, y, z }: Vector3) -> ql_vec3 {
    ql_vec3 { x, y, z }
}

pub fn spot(ql_spot { x, y }: ql_spot) -> Vector2i {
    Vector2i::new(x, y)
}

pub fn rect(ql_rect { x, y, width, height }: ql_rect) -> Rect2i {
    Rect2i::from_components(x, y, width, height)
}

pub fn color(ql_color { r, g, b, a }: ql_color) -> Color {
    Color::from_rgba8(r, g, b, a)
}
