//! The registry of the objects that C holds handles to.
//!
//! A handle has the type of a pointer, but is only a number that is looked up here. It is never dereferenced, so a wild
//! handle cannot crash. A number is not given out twice, so using a freed handle stays an error.
//!
//! That must hold after the library is unloaded and loaded again, which no variable of ours survives. So the numbers
//! start from the clock, which runs faster than handles can be made: each load starts beyond where the last one ended.

use std::any::Any;
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, RwLock};
use std::time::UNIX_EPOCH;

use super::status::{Failure, Outcome, guard, ql_status};

/// What a handle stands for.
pub(in crate::ffi) trait Object: Any + Send + Sync {
    /// The name of its type in C. Handles are told apart by it, so no two types may share one.
    const NAME: &'static str;
}

type AnyObject = Arc<dyn Any + Send + Sync>;

/// The object behind a live handle.
#[derive(Clone)]
struct Entry {
    /// The object's [`Object::NAME`].
    type_name: &'static str,
    object: AnyObject,
}

struct Registry {
    /// The number that the next handle gets, or `None` before the first.
    next: Option<usize>,
    /// The handles that have not been freed, by their numbers.
    live: BTreeMap<usize, Entry>,
}

/// No first handle is below this. It is far from the small numbers that an uninitialised variable tends to hold.
const LEAST_NUMBER: usize = 0x51_0000;

/// The first handle moves on by one step in this many nanoseconds, which is less than making a handle takes.
const NANOSECONDS_PER_STEP: u128 = 32;

/// The first handle goes round below this, to fit the 47 bits that Lua and others keep of a pointer. A round takes three
/// days. After it, the odds that an old handle matches a given new one are 1 in 2^43.
const CLOCK_RANGE: u128 = 1 << 46;

/// Handles are aligned as pointers are, for languages that keep flags in a pointer's low bits.
const NUMBER_STEP: usize = 8;

static REGISTRY: RwLock<Registry> = RwLock::new(Registry { next: None, live: BTreeMap::new() });

/// Gives an object a new handle.
pub(in crate::ffi) fn insert<T: Object>(object: T) -> *mut T {
    std::ptr::without_provenance_mut(register(T::NAME, Arc::new(object)))
}

/// The part of [`insert`] that is compiled once for all types.
fn register(type_name: &'static str, object: AnyObject) -> usize {
    let mut registry = REGISTRY.write().unwrap_or_else(PoisonError::into_inner);
    let mut number = registry.next.unwrap_or_else(first_number);
    // With 32-bit pointers the numbers can wrap around. Null and the numbers still in use are then skipped.
    while number == 0 || registry.live.contains_key(&number) {
        number = number.wrapping_add(NUMBER_STEP);
    }
    registry.live.insert(number, Entry { type_name, object });
    registry.next = Some(number.wrapping_add(NUMBER_STEP));
    number
}

/// The number of the first handle since the library was loaded.
fn first_number() -> usize {
    let now = UNIX_EPOCH.elapsed().unwrap_or_else(|before| before.duration());
    let offset = now.as_nanos() / NANOSECONDS_PER_STEP * NUMBER_STEP as u128 % CLOCK_RANGE;
    LEAST_NUMBER.wrapping_add(offset as usize)
}

/// The object behind a handle. It stays alive while the caller holds it, even if another thread frees the handle.
pub(in crate::ffi) fn get<T: Object>(handle: *const T) -> Outcome<Arc<T>> {
    Ok(find(handle.addr(), T::NAME)?.downcast().expect("each type of object has a name of its own"))
}

/// The part of [`get`] that is compiled once for all types.
#[inline(never)]
fn find(number: usize, wanted: &str) -> Outcome<AnyObject> {
    let found = REGISTRY.read().unwrap_or_else(PoisonError::into_inner).live.get(&number).cloned();
    let why = match found {
        Some(entry) if entry.type_name == wanted => return Ok(entry.object),
        Some(entry) => format!("is really a {}", entry.type_name),
        None if number == 0 => "is null".to_owned(),
        None => "has been freed, or never was one".to_owned(),
    };
    Err(Failure { status: ql_status::QL_INVALID_HANDLE, message: format!("the {wanted} handle {why}") })
}

/// Every live object of one type.
pub(in crate::ffi) fn all<T: Object>() -> Vec<Arc<T>> {
    let registry = REGISTRY.read().unwrap_or_else(PoisonError::into_inner);
    let mut objects = Vec::new();
    for entry in registry.live.values() {
        if let Ok(object) = entry.object.clone().downcast() {
            objects.push(object);
        }
    }
    objects
}

/// The body of every `ql_*_free`. Freeing null does nothing.
pub(in crate::ffi) fn free<T: Object>(handle: *const T) -> ql_status {
    unregister(handle.addr(), T::NAME)
}

/// The part of [`free`] that is compiled once for all types.
fn unregister(number: usize, type_name: &str) -> ql_status {
    guard(|| {
        if number != 0 {
            // Dropping an object can be slow, so this reference keeps it alive until the registry is unlocked.
            let _object = find(number, type_name)?;
            REGISTRY.write().unwrap_or_else(PoisonError::into_inner).live.remove(&number);
        }
        Ok(())
    })
}

/// Frees every handle that the game has not.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub(super) fn free_all() {
    let live = std::mem::take(&mut REGISTRY.write().unwrap_or_else(PoisonError::into_inner).live);
    drop(live);
}

/// Locks a mutex, even one that a caught panic has poisoned. It is only for values that cannot be left half changed.
pub(in crate::ffi) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
