//! Values that are made on first use and kept until the library is unloaded.
//!
//! Rust never drops a static, so what an ordinary lazy static holds would leak each time that a game unloads the
//! library. A [`Cached`] value is owned by one list instead, which [`free_all`] empties.
#![allow(unsafe_code)]

use std::ops::Deref;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// The owners of all the values that have been made.
static OWNERS: Mutex<Vec<Arc<dyn Send + Sync>>> = Mutex::new(Vec::new());

/// A static that is made on first use. Every lazy static that holds memory must be one of these.
pub(crate) struct Cached<T: 'static> {
    make: fn() -> T,
    value: OnceLock<&'static T>,
}

impl<T> Cached<T> {
    pub const fn new(make: fn() -> T) -> Self {
        Self { make, value: OnceLock::new() }
    }
}

impl<T: Send + Sync> Deref for Cached<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.value.get_or_init(|| {
            let owner = Arc::new((self.make)());
            let value = Arc::as_ptr(&owner);
            OWNERS.lock().unwrap_or_else(PoisonError::into_inner).push(owner);
            // SAFETY: the list keeps the value alive until `free_all`, after which nothing uses it.
            unsafe { &*value }
        })
    }
}

/// Frees every cached value.
///
/// # Safety
/// No code of the library runs during this call or after it.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub(crate) unsafe fn free_all() {
    *OWNERS.lock().unwrap_or_else(PoisonError::into_inner) = Vec::new();
}
