//! Shares work among threads, and lets another thread watch or cancel it.
//!
//! There is no thread pool. Each parallel stage starts scoped threads, which take tasks from one queue until it is
//! empty. The tasks are the same at any number of threads, and each writes only its own part of the output, so a result
//! does not depend on which thread ran which task.

use std::cell::Cell;
use std::fmt::Arguments;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use crate::base::error::{Result, ensure};
use crate::execution::memory::{self, Allowance, Estimate, NO_LIMIT, Reservation};
use crate::execution::simd::Simd;
use crate::execution::thread;

/// The most threads that a caller may ask for. It keeps a mistaken count from flooding the system with threads.
const MAX_THREADS: usize = 256;

/// Starting a thread costs about as much as this many samples of the cheapest stage.
const SAMPLES_PER_THREAD: usize = 1 << 15;

/// The rows of a grid in one task. Fewer rows share the work more evenly, and more rows lock the queue less often.
pub(crate) const ROWS_PER_BAND: usize = 64;

/// How many threads can run at once. Asking the system reads files on Linux, so it is asked only once.
static CORES: LazyLock<usize> =
    LazyLock::new(|| std::thread::available_parallelism().map_or(1, |cores| cores.get().min(MAX_THREADS)));

thread_local! {
    /// Whether this thread works for a C caller, to whom a panic is reported as a status and never printed.
    pub(crate) static QUIET_PANICS: Cell<bool> = const { Cell::new(false) };
}

/// Says how to run a generator, and lets another thread watch or cancel it through a clone.
///
/// Threads live only as long as the call that needs them.
#[derive(Clone, Debug)]
pub struct Context {
    threads: usize,
    simd: Simd,
    /// The most bytes that one request may need.
    memory_limit: u64,
    shared: Arc<SharedState>,
}

/// What a context has in common with its clones.
#[derive(Debug, Default)]
struct SharedState {
    /// The bits of an `f32` from 0 to 1.
    progress: AtomicU32,
    cancelled: AtomicBool,
}

/// A thread per core, the widest vector instructions at hand, and no limit on memory.
impl Default for Context {
    fn default() -> Self {
        Self { threads: *CORES, simd: Simd::best(), memory_limit: NO_LIMIT, shared: Arc::default() }
    }
}

impl Context {
    /// Uses at most this many threads, the caller's among them; 0 is one per core.
    pub fn with_threads(self, threads: usize) -> Result<Self> {
        ensure!(
            threads <= MAX_THREADS,
            InvalidInput,
            "threads: {threads} is out of range; allowed: 0 to {MAX_THREADS}"
        );
        Ok(Self { threads: if threads == 0 { *CORES } else { threads }, ..self })
    }

    /// Uses these vector instructions, which the processor must have.
    pub fn with_simd(self, simd: Simd) -> Result<Self> {
        ensure!(simd.is_available(), Unsatisfiable, "this processor has no {simd:?} instructions");
        Ok(Self { simd, ..self })
    }

    /// Refuses, with [`crate::ErrorKind::OutOfMemory`], any request whose estimated peak is above this many bytes; 0 is
    /// no limit. Each request is judged by itself, and what earlier results still hold does not count.
    pub fn with_memory_limit(self, bytes: u64) -> Self {
        Self { memory_limit: if bytes == 0 { NO_LIMIT } else { bytes }, ..self }
    }

    /// Runs `work` under the memory limit. This is for the calls that take no context, such as loading a save.
    ///
    /// ```
    /// use questloom::{Context, ErrorKind, Pack};
    ///
    /// let context = Context::default().with_memory_limit(1000);
    /// let refusal = context.within_memory_limit(|| Pack::default().extend("{}")).unwrap_err();
    /// assert_eq!(refusal.kind(), ErrorKind::OutOfMemory);
    /// ```
    pub fn within_memory_limit<T>(&self, work: impl FnOnce() -> T) -> T {
        let _allowance = Allowance::current().within(self.memory_limit).enter();
        work()
    }

    /// Fails as a request of ours would, unless this many bytes fit the limit and can be had now. It is for large work
    /// of your own, which the error calls `what`.
    pub fn check_memory(&self, what: &str, bytes: u64) -> Result<()> {
        self.within_memory_limit(|| memory::reserve(format_args!("{what}"), bytes).map(drop))
    }

    /// Finds room for a request that runs on this context's threads. `what` names it in the error.
    pub(crate) fn reserve(&self, what: Arguments, estimate: Estimate) -> Result<Reservation> {
        memory::find_room(what, 0, estimate, self.threads, self.memory_limit)
    }

    /// How far the work has come, from 0 to 1. It never falls, so give each piece of work a context of its own.
    pub fn progress(&self) -> f32 {
        f32::from_bits(self.shared.progress.load(Relaxed))
    }

    /// Makes all work under this context and its clones, now and later, end with [`crate::ErrorKind::Cancelled`].
    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Relaxed);
    }

    pub(crate) fn simd(&self) -> Simd {
        self.simd
    }

    fn is_cancelled(&self) -> bool {
        self.shared.cancelled.load(Relaxed)
    }

    /// Fails if the work was cancelled. Long loops call this now and then.
    pub(crate) fn check_cancelled(&self) -> Result<()> {
        ensure!(!self.is_cancelled(), Cancelled, "the work was cancelled");
        Ok(())
    }

    /// Records that the work has come this far, from 0 to 1. Fails if the work was cancelled.
    pub(crate) fn report_progress(&self, progress: f32) -> Result<()> {
        self.check_cancelled()?;
        // Keeping the maximum means that a stage that is tried again does not take the progress back. Floats that are
        // not negative have the same order as their bits, so the maximum can be taken of the bits.
        self.shared.progress.fetch_max(progress.to_bits(), Relaxed);
        Ok(())
    }

    /// Runs `work(first row, rows)` over bands of a row-major grid, in parallel.
    pub(crate) fn for_bands<T: Send>(
        &self,
        grid: &mut [T],
        width: usize,
        work: impl Fn(usize, &mut [T]) + Sync,
    ) -> Result<()> {
        let threads = self.threads.min(grid.len() / SAMPLES_PER_THREAD);
        let bands = grid.chunks_mut((width * ROWS_PER_BAND).max(1)).enumerate();
        self.run_tasks(threads, bands, |(band, rows)| work(band * ROWS_PER_BAND, rows))
    }

    /// Runs `work` on each index below `count` in parallel, and returns the results in order.
    pub(crate) fn map<T: Send + Default>(&self, count: usize, work: impl Fn(usize) -> T + Sync) -> Result<Vec<T>> {
        let mut results: Vec<T> = (0..count).map(|_| T::default()).collect();
        self.run_tasks(self.threads, results.iter_mut().enumerate(), |(index, result)| *result = work(index))?;
        Ok(results)
    }

    /// Runs `serial` on one thread and, at the same time, `parallel` on all the others. If both fail, the error is that
    /// of `serial`.
    pub(crate) fn join<A: Send, B: Send>(
        &self,
        serial: impl FnOnce(&Self) -> Result<A> + Send,
        parallel: impl FnOnce(&Self) -> Result<B> + Send,
    ) -> Result<(A, B)> {
        let serial_context = Self { threads: 1, ..self.clone() };
        let threads = Allowance::current().threads(self.threads);
        let parallel_context = Self { threads: (threads - 1).max(1), ..self.clone() };

        // The two closures have different types, so they are boxed to go into one queue.
        let mut serial_result = None;
        let mut parallel_result = None;
        let tasks: [Box<dyn FnOnce() + Send>; 2] = [
            Box::new(|| serial_result = Some(serial(&serial_context))),
            Box::new(|| parallel_result = Some(parallel(&parallel_context))),
        ];
        self.run_tasks(self.threads, tasks.into_iter(), |task| task())?;

        let (serial_result, parallel_result) =
            serial_result.zip(parallel_result).expect("only cancelling leaves a task undone");
        Ok((serial_result?, parallel_result?))
    }

    /// Lets up to `threads` threads take tasks from one queue until it is empty or the work is cancelled.
    fn run_tasks<T>(
        &self,
        threads: usize,
        tasks: impl ExactSizeIterator<Item = T> + Send,
        work: impl Fn(T) + Sync,
    ) -> Result<()> {
        let threads = threads.min(tasks.len());
        let queue = Mutex::new(tasks);
        // The queue is locked only inside this closure, and so not while a task runs.
        let next_task = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
        let drain = || {
            while let Some(task) = next_task() {
                if self.is_cancelled() {
                    break;
                }
                work(task);
            }
        };
        run_on_threads(threads, &drain);
        self.check_cancelled()
    }
}

/// Runs `work` on this thread and on up to `threads - 1` others at once, and returns when they have all ended.
fn run_on_threads(threads: usize, work: &(dyn Fn() + Sync)) {
    let allowance = Allowance::current();
    let threads = allowance.threads(threads);
    if threads <= 1 {
        return work();
    }
    // The new threads work for the same caller as this one, so they treat a panic and memory in the same way.
    let quiet = QUIET_PANICS.get();
    thread::run_together(threads - 1, &|| {
        QUIET_PANICS.set(quiet);
        let _allowance = allowance.enter();
        work();
    });
}
