//! Shares work among threads, and lets another thread watch or cancel it.

use std::cell::Cell;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;

use once_cell::sync::Lazy;

use crate::base::error::{Result, ensure};
use crate::execution::simd::Simd;

const MAX_THREADS: usize = 256;

/// Starting a thread costs about as much as this many samples of the cheapest stage.
const SAMPLES_PER_THREAD: usize = 1 << 15;

/// Asking the system reads files on Linux, so it is asked once.
static CORES: Lazy<usize> = Lazy::new(|| thread::available_parallelism().map_or(1, |n| n.get().min(MAX_THREADS)));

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
    watch: Arc<Watch>,
}

#[derive(Debug, Default)]
struct Watch {
    progress: AtomicU32,
    cancelled: AtomicBool,
}

/// A thread per core, and the widest vector instructions at hand.
impl Default for Context {
    fn default() -> Self {
        Self { threads: *CORES, simd: Simd::best(), watch: Arc::default() }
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

    /// How far the work has come, from 0 to 1. It never falls, so give each piece of work a context of its own.
    pub fn progress(&self) -> f32 {
        f32::from_bits(self.watch.progress.load(Relaxed))
    }

    /// Makes all work under this context and its clones, now and later, end with [`crate::ErrorKind::Cancelled`].
    pub fn cancel(&self) {
        self.watch.cancelled.store(true, Relaxed);
    }

    pub(crate) fn simd(&self) -> Simd {
        self.simd
    }

    pub(crate) fn check(&self) -> Result<()> {
        ensure!(!self.watch.cancelled.load(Relaxed), Cancelled, "the work was cancelled");
        Ok(())
    }

    /// Records that the work has come this far, unless it was cancelled.
    pub(crate) fn reach(&self, progress: f32) -> Result<()> {
        self.check()?;
        // A stage that is tried again does not take the progress back. The bits of these floats sort as they do.
        self.watch.progress.fetch_max(progress.to_bits(), Relaxed);
        Ok(())
    }

    /// Runs `work(first row, rows)` over bands of a row-major grid, in parallel.
    pub(crate) fn for_bands<T: Send>(
        &self,
        grid: &mut [T],
        width: usize,
        work: impl Fn(usize, &mut [T]) + Sync,
    ) -> Result<()> {
        const ROWS: usize = 64;
        let threads = self.threads.min(grid.len() / SAMPLES_PER_THREAD);
        let bands = grid.chunks_mut((width * ROWS).max(1)).enumerate();
        self.share(threads, bands, |(band, rows)| work(band * ROWS, rows))
    }

    /// Runs `work` on each index below `count` in parallel, and returns the results in order.
    pub(crate) fn map<T: Send + Default>(&self, count: usize, work: impl Fn(usize) -> T + Sync) -> Result<Vec<T>> {
        let mut results: Vec<T> = (0..count).map(|_| T::default()).collect();
        self.share(self.threads, results.iter_mut().enumerate(), |(index, result)| *result = work(index))?;
        Ok(results)
    }

    /// Runs work that takes one thread beside work that can use all the others.
    pub(crate) fn join<A: Send, B: Send>(
        &self,
        serial: impl FnOnce(&Self) -> Result<A> + Send,
        parallel: impl FnOnce(&Self) -> Result<B> + Send,
    ) -> Result<(A, B)> {
        let [one, rest] = [1, (self.threads - 1).max(1)].map(|threads| Self { threads, ..self.clone() });
        let (mut first, mut second) = (None, None);
        let tasks: [Box<dyn FnOnce() + Send>; 2] =
            [Box::new(|| first = Some(serial(&one))), Box::new(|| second = Some(parallel(&rest)))];
        self.share(self.threads, tasks.into_iter(), |task| task())?;
        let (first, second) = first.zip(second).expect("only cancelling leaves a task undone");
        Ok((first?, second?))
    }

    /// Lets up to `threads` threads take tasks from one queue until it is empty or the work is cancelled.
    fn share<T>(
        &self,
        threads: usize,
        tasks: impl ExactSizeIterator<Item = T> + Send,
        work: impl Fn(T) + Sync,
    ) -> Result<()> {
        let threads = threads.min(tasks.len());
        let queue = Mutex::new(tasks);
        let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
        let drain = || std::iter::from_fn(next).take_while(|_| !self.watch.cancelled.load(Relaxed)).for_each(&work);
        run_on_threads(threads, &drain);
        self.check()
    }
}

/// Runs `work` on this thread and on `threads - 1` others at once, and returns when they have all ended.
fn run_on_threads(threads: usize, work: &(dyn Fn() + Sync)) {
    if threads <= 1 {
        return work();
    }
    let quiet = QUIET_PANICS.get();
    thread::scope(|scope| {
        let mut helpers = Vec::new();
        for _ in 1..threads {
            let started = thread::Builder::new().name("questloom".into()).spawn_scoped(scope, || {
                QUIET_PANICS.set(quiet);
                work();
            });
            // Where the system refuses a thread, the others do its share.
            helpers.extend(started);
        }
        work();
        // A scope waits for closures, not for threads, and the library may be unloaded right after this call.
        for helper in helpers {
            helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        }
    });
}
