//! Refuses a large request before it starts, if it would pass the caller's limit or the system cannot meet it.
//!
//! Rust aborts when an allocation fails, and a library may not replace a game's allocator. So each large request
//! estimates its peak first, and calls [`reserve`]. That compares the estimate with the limit, and then tries to
//! allocate as much in one block, which it frees at once. The block is never written to, so the trial is cheap at any
//! size. Where there is room for the work but not for all of its threads, it gets fewer threads.
//!
//! The formulas are in the `estimate` modules beside the code that they describe.

use std::cell::Cell;
use std::fmt::Arguments;
use std::marker::PhantomData;
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::thread;
use crate::base::error::{Result, ensure, error};

/// Messages count in megabytes of this many bytes.
const MEGABYTE: u64 = 1_000_000;

/// Every estimate is raised by this many bytes, for options, messages and other things that do not grow with the work.
const SMALL_THINGS: u64 = 500_000;

/// A smaller request is not tried. The trial would be a large part of its time, and no game runs on in so little room.
const LEAST_TRIED: u64 = 2 * MEGABYTE;

/// The trial is larger than the estimate by one part in this many, for the gaps that an allocator leaves between blocks.
const PARTS_PER_GAP: u64 = 16;

/// The address space that glibc takes for the heap of each new thread. While it makes one, it takes as much again.
const THREAD_HEAP: u64 = if cfg!(all(target_os = "linux", target_env = "gnu")) { 64 << 20 } else { 0 };

/// The bytes that have been promised to the requests now running. A new request must fit beside them.
static PROMISED: Mutex<u64> = Mutex::new(0);

thread_local! {
    static ALLOWANCE: Cell<Allowance> = const { Cell::new(Allowance { limit: NO_LIMIT, reserved_threads: None }) };
}

/// In place of a limit: none.
pub(crate) const NO_LIMIT: u64 = u64::MAX;

/// What the work on one thread may use.
#[derive(Clone, Copy)]
pub(crate) struct Allowance {
    /// The most bytes that a request may need.
    limit: u64,
    /// While a request holds a [`Reservation`], the threads that there is room for.
    reserved_threads: Option<usize>,
}

/// Puts back the allowance that a thread had before, when it is dropped on that thread.
pub(crate) struct Restore(Allowance, PhantomData<*const ()>);

impl Allowance {
    /// That of the calling thread.
    pub fn current() -> Self {
        ALLOWANCE.get()
    }

    /// The same, but with no more than `limit` bytes.
    pub fn within(self, limit: u64) -> Self {
        Self { limit: self.limit.min(limit), ..self }
    }

    /// As many of the wanted threads as there is room for.
    pub fn threads(self, wanted: usize) -> usize {
        self.reserved_threads.map_or(wanted, |reserved| reserved.min(wanted))
    }

    /// Makes it the calling thread's, until the result is dropped.
    pub fn enter(self) -> Restore {
        Restore(ALLOWANCE.replace(self), PhantomData)
    }
}

impl Drop for Restore {
    fn drop(&mut self) {
        ALLOWANCE.set(self.0);
    }
}

/// The most bytes that a request holds at once, with its result and without its input.
#[derive(Clone, Copy, Default)]
pub(crate) struct Estimate {
    /// What it needs at any number of threads.
    pub shared: u64,
    /// What each thread needs besides, the caller's among them.
    pub per_thread: u64,
}

/// Room for one request. Keep it in a variable until the request has ended.
#[must_use]
pub(crate) struct Reservation {
    /// Its part of [`PROMISED`].
    bytes: u64,
    _allowance: Restore,
}

impl Drop for Reservation {
    fn drop(&mut self) {
        if self.bytes > 0 {
            *promised() -= self.bytes;
        }
    }
}

/// Finds room for work on the calling thread alone. `what` names the request in the error.
pub(crate) fn reserve(what: Arguments, bytes: u64) -> Result<Reservation> {
    reserve_more(what, 0, bytes)
}

/// As [`reserve`], for a request that already holds some bytes. They count towards the limit, and are not tried again.
pub(crate) fn reserve_more(what: Arguments, held: u64, bytes: u64) -> Result<Reservation> {
    find_room(what, held, Estimate { shared: bytes, per_thread: 0 }, 1, NO_LIMIT)
}

/// Finds room for work on up to `threads` threads, within `limit` as well as the calling thread's own limit.
pub(super) fn find_room(what: Arguments, held: u64, need: Estimate, threads: usize, limit: u64) -> Result<Reservation> {
    // The estimate of a request covers all of its parts, so a part that is also a request of its own need not ask.
    let allowance = Allowance::current().within(limit);
    if allowance.reserved_threads.is_some() {
        return Ok(Reservation { bytes: 0, _allowance: allowance.enter() });
    }
    let grant = |bytes, threads| {
        Ok(Reservation { bytes, _allowance: Allowance { reserved_threads: Some(threads), ..allowance }.enter() })
    };

    // Hold it to the limit. Only what one thread needs can refuse it, so the answer is the same on every machine.
    let shared = need.shared.saturating_add(held + SMALL_THINGS);
    let least = shared.saturating_add(need.per_thread);
    let megabytes = least.div_ceil(MEGABYTE);
    ensure!(
        least <= allowance.limit,
        OutOfMemory,
        "{what} needs up to {megabytes} MB, and the memory limit is {} MB",
        allowance.limit as f64 / MEGABYTE as f64
    );
    let threads_within_limit = (allowance.limit - shared).checked_div(need.per_thread).unwrap_or(u64::MAX);
    let mut threads = threads_within_limit.min(threads as u64);
    if least < LEAST_TRIED {
        return grant(0, threads as usize);
    }

    // Ask the system, with ever fewer threads.
    let mut promised = promised();
    while threads > 0 {
        let heap = (shared - held).saturating_add(need.per_thread.saturating_mul(threads));
        let bytes = heap.saturating_add(heap / PARTS_PER_GAP).saturating_add(room_for_threads(threads - 1));
        if can_allocate(bytes.saturating_add(*promised)) {
            *promised += bytes;
            return grant(bytes, threads as usize);
        }
        threads /= 2;
    }
    let beside = if *promised > 0 { " beside the other requests that are running" } else { "" };
    Err(error!(OutOfMemory, "{what} needs up to {megabytes} MB, and the system has not that much memory free{beside}"))
}

/// Whether another thread can be started without taking what was promised to a request.
pub(crate) fn has_room_for_thread() -> bool {
    let promised = promised();
    can_allocate(*promised + room_for_threads(1))
}

/// The address space that this many new threads take.
fn room_for_threads(count: u64) -> u64 {
    if count == 0 { 0 } else { count * (thread::STACK_BYTES as u64 + THREAD_HEAP) + THREAD_HEAP }
}

fn promised() -> MutexGuard<'static, u64> {
    PROMISED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Whether the allocator gives a block of this size now.
fn can_allocate(bytes: u64) -> bool {
    let mut block = Vec::<u8>::new();
    let is_given = usize::try_from(bytes).is_ok_and(|bytes| block.try_reserve_exact(bytes).is_ok());
    // The compiler may leave out an allocation that nothing looks at.
    std::hint::black_box(&mut block);
    // Freeing the block at its full size would teach glibc to keep such large blocks, and not to give them back.
    block.shrink_to(1);
    std::hint::black_box(&mut block);
    is_given
}
