//! Handles are numbers dressed as pointers. A number is never used twice, so a freed handle stays an error, and it is
//! never dereferenced, so a wild one cannot crash.

use std::any::Any;
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, RwLock};

use super::status::{Failure, Outcome, guard, ql_status};

/// What a handle stands for.
pub(in crate::ffi) trait Object: Any + Send + Sync {
    /// Its type in C.
    const NAME: &'static str;
}

struct Registry {
    last: usize,
    live: BTreeMap<usize, (&'static str, Arc<dyn Any + Send + Sync>)>,
}

static REGISTRY: RwLock<Registry> = RwLock::new(Registry { last: 0x51_0000, live: BTreeMap::new() });

pub(in crate::ffi) fn insert<T: Object>(object: T) -> *mut T {
    let mut registry = REGISTRY.write().unwrap_or_else(PoisonError::into_inner);
    // Only with 32-bit pointers can the numbers ever come round.
    while registry.last == 0 || registry.live.contains_key(&registry.last) {
        registry.last = registry.last.wrapping_add(8);
    }
    let number = registry.last;
    registry.live.insert(number, (T::NAME, Arc::new(object)));
    registry.last = number.wrapping_add(8);
    std::ptr::without_provenance_mut(number)
}

/// The object stays alive while the caller holds it, even if another thread frees the handle.
pub(in crate::ffi) fn get<T: Object>(handle: *const T) -> Outcome<Arc<T>> {
    let found = REGISTRY.read().unwrap_or_else(PoisonError::into_inner).live.get(&handle.addr()).cloned();
    let invalid = |why: &str| Failure(ql_status::QL_INVALID_HANDLE, format!("the {} handle {why}", T::NAME));
    match found {
        Some((name, object)) => object.downcast().map_err(|_| invalid(&format!("is really a {name}"))),
        None if handle.is_null() => Err(invalid("is null")),
        None => Err(invalid("has been freed, or never was one")),
    }
}

/// Every live object of one type.
pub(in crate::ffi) fn all<T: Object>() -> Vec<Arc<T>> {
    let registry = REGISTRY.read().unwrap_or_else(PoisonError::into_inner);
    registry.live.values().flat_map(|(_, object)| object.clone().downcast()).collect()
}

/// The body of every `ql_*_free`.
pub(in crate::ffi) fn free<T: Object>(handle: *const T) -> ql_status {
    guard(|| {
        if !handle.is_null() {
            // Held, so that a large object is dropped after the lock is let go.
            let _object = get(handle)?;
            REGISTRY.write().unwrap_or_else(PoisonError::into_inner).live.remove(&handle.addr());
        }
        Ok(())
    })
}

/// A lock that a caught panic has poisoned is taken all the same: the game must be able to go on.
pub(in crate::ffi) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
