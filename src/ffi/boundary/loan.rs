//! C structs that point into memory of ours, built on first use and kept until their handle is freed.

use std::any::Any;
use std::collections::HashMap;

use libc::c_char;
use once_cell::sync::OnceCell;

/// Keeps the strings and arrays that a lent struct points to.
#[derive(Default)]
pub(in crate::ffi) struct Store {
    texts: HashMap<String, *const c_char>,
    arrays: Vec<Box<dyn Any>>,
}

impl Store {
    /// Null for an empty list.
    pub fn array<T: 'static>(&mut self, items: Vec<T>) -> *const T {
        let first = first(&items);
        if !items.is_empty() {
            self.arrays.push(Box::new(items));
        }
        first
    }

    /// An array of what `convert` makes of each item.
    pub fn list<I, T: 'static>(
        &mut self,
        items: impl IntoIterator<Item = I>,
        mut convert: impl FnMut(&mut Store, I) -> T,
    ) -> *const T {
        let items = items.into_iter().map(|item| convert(self, item)).collect();
        self.array(items)
    }

    pub fn text(&mut self, text: &str) -> *const c_char {
        if let Some(&known) = self.texts.get(text) {
            return known;
        }
        let first = self.array([text.as_bytes(), &[0]].concat()).cast();
        self.texts.insert(text.to_owned(), first);
        first
    }

    pub fn optional_text(&mut self, text: Option<&str>) -> *const c_char {
        text.map_or(std::ptr::null(), |text| self.text(text))
    }
}

/// The first of some items, or null if there are none.
pub(in crate::ffi) fn first<T>(items: &[T]) -> *const T {
    if items.is_empty() { std::ptr::null() } else { items.as_ptr() }
}

/// The struct, and the arrays behind its pointers.
pub(in crate::ffi) struct Loan<T>(OnceCell<(T, Vec<Box<dyn Any>>)>);

// SAFETY: a loan holds C structs, numbers and bytes. Once built it is only read, and its pointers lead into itself or
// into the immutable object that owns it.
unsafe impl<T> Send for Loan<T> {}
// SAFETY: as for `Send`.
unsafe impl<T> Sync for Loan<T> {}

impl<T: Copy> Loan<T> {
    pub const fn new() -> Self {
        Self(OnceCell::new())
    }

    pub fn get(&self, build: impl FnOnce(&mut Store) -> T) -> T {
        let fill = || {
            let mut store = Store::default();
            (build(&mut store), store.arrays)
        };
        self.0.get_or_init(fill).0
    }
}
