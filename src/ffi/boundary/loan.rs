//! C structs that point into memory of ours, built on first use and kept until their handle is freed.
//!
//! The object behind a handle has a [`Loan`] for each struct that it lends. The first call that asks for the struct
//! builds it, and puts the strings and arrays that it points to in a [`Store`]. Later calls get the same pointers.

use std::any::Any;
use std::collections::HashMap;
use std::sync::{Mutex, OnceLock};

use libc::c_char;

use super::handles::lock;

/// Keeps the strings and arrays that a lent struct points to.
#[derive(Default)]
pub(in crate::ffi) struct Store {
    /// The C string of each text so far, so that a text that recurs is stored once.
    texts: HashMap<String, *const c_char>,
    /// Each is a `Vec` of some type. Moving a `Vec` does not move its items, so pointers to them stay valid.
    arrays: Vec<Box<dyn Any>>,
}

impl Store {
    /// Keeps an array and points to it. An empty array gives null.
    pub fn array<T: 'static>(&mut self, items: Vec<T>) -> *const T {
        let pointer = pointer_or_null(&items);
        if !items.is_empty() {
            self.arrays.push(Box::new(items));
        }
        pointer
    }

    /// An array of what `convert` makes of each item. Given an `Option`, this points to one value or is null.
    pub fn list<I, T: 'static>(
        &mut self,
        items: impl IntoIterator<Item = I>,
        mut convert: impl FnMut(&mut Store, I) -> T,
    ) -> *const T {
        let items = items.into_iter().map(|item| convert(self, item)).collect();
        self.array(items)
    }

    /// As [`Self::list`] for structs that can grow, of which C gets an array of pointers.
    pub fn pointers<I, T: 'static>(
        &mut self,
        items: &[I],
        convert: impl FnMut(&mut Store, &I) -> T,
    ) -> *const *const T {
        let first = self.list(items, convert);
        self.array((0..items.len()).map(|index| first.wrapping_add(index)).collect())
    }

    /// Keeps a text with a closing zero, and points to it.
    pub fn text(&mut self, text: &str) -> *const c_char {
        if let Some(&known) = self.texts.get(text) {
            return known;
        }
        let pointer = self.array([text.as_bytes(), &[0]].concat()).cast();
        self.texts.insert(text.to_owned(), pointer);
        pointer
    }

    /// As [`Self::text`], with null for no text.
    pub fn optional_text(&mut self, text: Option<&str>) -> *const c_char {
        text.map_or(std::ptr::null(), |text| self.text(text))
    }
}

/// Keeps what any number of stores have held, for a handle that goes on lending more.
#[derive(Default)]
pub(in crate::ffi) struct Stockpile(Mutex<Vec<Box<dyn Any>>>);

// SAFETY: it holds C structs, numbers and bytes, which are only read and whose pointers lead into itself.
unsafe impl Send for Stockpile {}
// SAFETY: as for `Send`.
unsafe impl Sync for Stockpile {}

impl Stockpile {
    pub fn add(&self, store: Store) {
        lock(&self.0).extend(store.arrays);
    }
}

/// Lends items without a copy, so the object behind the handle must own them. No items give null.
pub(in crate::ffi) fn pointer_or_null<T>(items: &[T]) -> *const T {
    if items.is_empty() { std::ptr::null() } else { items.as_ptr() }
}

/// A C struct that is built when it is first asked for.
pub(in crate::ffi) struct Loan<T>(OnceLock<Lent<T>>);

struct Lent<T> {
    value: T,
    /// Keeps alive what the pointers in `value` lead to.
    _arrays: Vec<Box<dyn Any>>,
}

// SAFETY: a loan holds C structs, numbers and bytes. Once built it is only read, and its pointers lead into itself or
// into the immutable object that owns it.
unsafe impl<T> Send for Loan<T> {}
// SAFETY: as for `Send`.
unsafe impl<T> Sync for Loan<T> {}

impl<T: Copy> Loan<T> {
    pub const fn new() -> Self {
        Self(OnceLock::new())
    }

    /// Whether the struct has been built.
    pub fn is_built(&self) -> bool {
        self.0.get().is_some()
    }

    /// A copy of the struct. Only the first call runs `build`.
    pub fn get(&self, build: impl FnOnce(&mut Store) -> T) -> T {
        let fill = || {
            let mut store = Store::default();
            let value = build(&mut store);
            Lent { value, _arrays: store.arrays }
        };
        self.0.get_or_init(fill).value
    }
}
