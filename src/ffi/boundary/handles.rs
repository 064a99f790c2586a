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

type AnyObject = Arc<dyn Any + Send + Sync>;

struct Registry {
    /// The number that the next handle gets.
    next: usize,
    /// Each live handle's object, with the name of its type.
    live: BTreeMap<usize, (&'static str, AnyObject)>,
}

/// Far from the small numbers that an uninitialised variable tends to hold.
const FIRST_NUMBER: usize = 0x51_0000;

/// Handles are aligned as pointers are, for languages that keep flags in a pointer's low bits.
const NUMBER_STEP: usize = 8;

static REGISTRY: RwLock<Registry> = RwLock::new(Registry { next: FIRST_NUMBER, live: BTreeMap::new() });

/// Gives an object a new handle.
pub(in crate::ffi) fn insert<T: Object>(object: T) -> *mut T {
    std::ptr::without_provenance_mut(register(T::NAME, Arc::new(object)))
}

fn register(name: &'static str, object: AnyObject) -> usize {
    let mut registry = REGISTRY.write().unwrap_or_else(PoisonError::into_inner);
    // Only with 32-bit pointers can the numbers ever come round.
    while registry.next == 0 || registry.live.contains_key(&registry.next) {
        registry.next = registry.next.wrapping_add(NUMBER_STEP);
    }
    let number = registry.next;
    registry.live.insert(number, (name, object));
    registry.next = number.wrapping_add(NUMBER_STEP);
    number
}

/// The object stays alive while the caller holds it, even if another thread frees the handle.
pub(in crate::ffi) fn get<T: Object>(handle: *const T) -> Outcome<Arc<T>> {
    Ok(find(handle.addr(), T::NAME)?.downcast().expect("each type of object has a name of its own"))
}

#[inline(never)]
fn find(number: usize, wanted: &str) -> Outcome<AnyObject> {
    let found = REGISTRY.read().unwrap_or_else(PoisonError::into_inner).live.get(&number).cloned();
    let why = match found {
        Some((name, object)) if name == wanted => return Ok(object),
        Some((name, _)) => format!("is really a {name}"),
        None if number == 0 => "is null".to_owned(),
        None => "has been freed, or never was one".to_owned(),
    };
    Err(Failure(ql_status::QL_INVALID_HANDLE, format!("the {wanted} handle {why}")))
}

/// Every live object of one type.
pub(in crate::ffi) fn all<T: Object>() -> Vec<Arc<T>> {
    let registry = REGISTRY.read().unwrap_or_else(PoisonError::into_inner);
    registry.live.values().flat_map(|(_, object)| object.clone().downcast()).collect()
}

/// The body of every `ql_*_free`.
pub(in crate::ffi) fn free<T: Object>(handle: *const T) -> ql_status {
    unregister(handle.addr(), T::NAME)
}

fn unregister(number: usize, name: &str) -> ql_status {
    guard(|| {
        if number != 0 {
            // Held, so that a large object is dropped after the lock is let go.
            let _object = find(number, name)?;
            REGISTRY.write().unwrap_or_else(PoisonError::into_inner).live.remove(&number);
        }
        Ok(())
    })
}

/// A lock that a caught panic has poisoned is taken all the same: the game must be able to go on.
pub(in crate::ffi) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
