//! A value that many threads read and change through one handle, as a journal is.
//!
//! This is copy-on-write. A reader takes a snapshot, which only counts a reference, and then works with no lock held. A
//! change is made in place, unless a snapshot is still out: then the value is copied first, and the reader keeps the old
//! one. Changes take turns, so that each sees all those before it.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard};

use super::handles::lock;
use super::status::{Failure, Outcome, ql_status};
use crate::base::error::Result;

/// How often [`Shared::search_then_change`] searches while others may change the value. If they spoil every one of these
/// searches, they have to wait for the next.
const SEARCHES_OUT_OF_TURN: usize = 8;

pub(in crate::ffi) struct Shared<T> {
    /// What messages call the value.
    name: &'static str,
    /// Whoever changes the value holds this, and takes it before `current`.
    turn: Mutex<()>,
    /// It is poisoned if a change in place has panicked.
    current: Mutex<Version<T>>,
    /// The [`thread_mark`] of the thread that made the value.
    maker: usize,
    /// Whether any other thread has used the value.
    has_other_threads: AtomicBool,
}

#[derive(Clone)]
struct Version<T> {
    value: Arc<T>,
    /// How many changes came before it.
    number: u64,
}

/// A number that no other living thread has: the address of a thread-local.
fn thread_mark() -> usize {
    thread_local!(static MARK: u8 = const { 0 });
    MARK.with(|mark| std::ptr::from_ref(mark).addr())
}

impl<T: Clone> Shared<T> {
    pub fn new(name: &'static str, value: T) -> Self {
        Self {
            name,
            turn: Mutex::new(()),
            current: Mutex::new(Version { value: Arc::new(value), number: 0 }),
            maker: thread_mark(),
            has_other_threads: AtomicBool::new(false),
        }
    }

    /// The value as it is now. Later changes do not show in it, and do not wait for it.
    pub fn snapshot(&self) -> Outcome<Arc<T>> {
        Ok(self.current()?.value.clone())
    }

    /// Gives a quick answer about the value. Unlike a snapshot, it never makes a change on another thread copy it.
    pub fn peek<R>(&self, read: impl FnOnce(&T) -> R) -> Outcome<R> {
        Ok(read(&self.current()?.value))
    }

    /// Makes a quick change in place. Readers wait for it.
    pub fn change<R>(&self, change: impl FnOnce(&mut T) -> Result<R>) -> Outcome<R> {
        self.change_at_length(|_| false, change)
    }

    /// Makes a change that readers need not wait for. If `may_be_long` says so and there are other threads to wait, it is
    /// made on a copy, which then takes the value's place.
    pub fn change_at_length<R>(
        &self,
        may_be_long: impl FnOnce(&T) -> bool,
        change: impl FnOnce(&mut T) -> Result<R>,
    ) -> Outcome<R> {
        let _turn = lock(&self.turn);
        let mut current = self.current()?;
        if !(self.has_other_threads.load(Relaxed) && may_be_long(&current.value)) {
            return Ok(change(current.advance())?);
        }

        // The old value is kept to the end, so that freeing it does not hold the lock.
        let old = current.value.clone();
        drop(current);
        let mut copy = T::clone(&old);
        let result = change(&mut copy)?;
        let mut current = self.current()?;
        *current = Version { value: Arc::new(copy), number: current.number + 1 };
        Ok(result)
    }

    /// Runs a long `search` on a snapshot, while other threads go on changing the value, and then has `enter` put what
    /// it found into the value. If the value was changed meanwhile, `enter` is also given the snapshot, and may refuse.
    /// The search is then made again.
    pub fn search_then_change<Found, R>(
        &self,
        search: impl Fn(&T) -> Result<Found>,
        enter: impl Fn(&mut T, Found, Option<&T>) -> Result<R>,
    ) -> Outcome<R> {
        for _ in 0..SEARCHES_OUT_OF_TURN {
            let searched = self.current()?.clone();
            let found = search(&searched.value)?;

            let _turn = lock(&self.turn);
            let mut current = self.current()?;
            if current.number == searched.number {
                // With the snapshot given up, the change needs no copy.
                drop(searched);
                return Ok(enter(current.advance(), found, None)?);
            }
            if let Ok(entered) = enter(current.advance(), found, Some(&searched.value)) {
                return Ok(entered);
            }
        }
        self.change_at_length(
            |_| true,
            |value| {
                let found = search(value)?;
                enter(value, found, None)
            },
        )
    }

    fn current(&self) -> Outcome<MutexGuard<'_, Version<T>>> {
        if thread_mark() != self.maker {
            self.has_other_threads.store(true, Relaxed);
        }
        self.current.lock().map_err(|_| half_changed(self.name))
    }
}

impl<T: Clone> Version<T> {
    /// Starts the next version, and gives its value to be changed.
    fn advance(&mut self) -> &mut T {
        self.number += 1;
        Arc::make_mut(&mut self.value)
    }
}

fn half_changed(name: &str) -> Failure {
    let message =
        format!("an earlier bug in Questloom left this {name} half changed; free it, and load or make another");
    Failure { status: ql_status::QL_INTERNAL_ERROR, message }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ffi::boundary::status::catch;

    fn break_halfway(list: &mut Vec<u32>) -> Result<()> {
        list.push(2);
        panic!("halfway");
    }

    #[test]
    fn a_value_that_a_panic_left_half_changed_is_refused_from_then_on() {
        let shared = Shared::new("journal", vec![1]);
        assert_eq!(catch(|| shared.change(break_halfway)).unwrap_err().message, "a bug in Questloom: halfway");
        let refusals = [
            shared.snapshot().map(drop),
            shared.peek(|_| ()),
            shared.change(|_| Ok(())),
            shared.search_then_change(|_| Ok(()), |_, (), _| Ok(())),
        ];
        for refusal in refusals {
            assert!(refusal.unwrap_err().message.contains("this journal half changed"));
        }
    }

    #[test]
    fn a_panic_in_a_reader_or_on_a_copy_leaves_the_value_in_use() {
        let shared = Shared::new("journal", vec![1]);
        shared.has_other_threads.store(true, Relaxed);
        assert!(catch(|| shared.change_at_length(|_| true, break_halfway)).is_err());
        assert!(catch(|| shared.search_then_change(|_| panic!("searching"), |_, (), _| Ok(()))).is_err());
        assert_eq!(shared.change(|list| Ok(list.clone())).unwrap(), [1]);
    }

    #[test]
    fn a_search_that_others_keep_spoiling_ends_by_taking_its_turn() {
        let shared = Shared::new("journal", Vec::new());
        let search = |_: &Vec<u32>| {
            if shared.turn.try_lock().is_ok() {
                shared
                    .change(|list| {
                        list.push(0);
                        Ok(())
                    })
                    .unwrap();
            }
            Ok(())
        };
        let enter = |list: &mut Vec<u32>, (), outdated: Option<&Vec<u32>>| {
            crate::base::error::ensure!(outdated.is_none(), Unsatisfiable, "it no longer fits");
            Ok(list.len())
        };
        assert_eq!(shared.search_then_change(search, enter).unwrap(), SEARCHES_OUT_OF_TURN);
    }
}
