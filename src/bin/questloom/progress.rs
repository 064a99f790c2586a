//! Progress bars on standard error. One shows only on a terminal, and only once its work has proved long.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

/// How long work must last before it gets a bar. A bar for shorter work would only flicker.
const DELAY: Duration = Duration::from_millis(300);
const REDRAW_INTERVAL: Duration = Duration::from_millis(80);

/// The length of a bar, which counts in whole numbers.
const STEPS: u64 = 1000;

/// Runs `work`, and shows how far `share` says that it has come, from 0 to 1.
pub fn watch<T>(title: &str, share: impl Fn() -> f32 + Send, work: impl FnOnce() -> T) -> T {
    // Nothing is ever sent. The bar's thread waits on the channel, and wakes when the sender is dropped.
    let (working, ended) = channel::<()>();
    let draw = move || {
        let is_working = |wait| ended.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
        if is_working(DELAY) {
            let style = ProgressStyle::with_template("{msg} {bar:40} {percent}% {elapsed}").expect("a valid template");
            let bar = ProgressBar::new(STEPS).with_style(style).with_message(title.to_owned());
            while is_working(REDRAW_INTERVAL) {
                bar.set_position((share() * STEPS as f32) as u64);
            }
            bar.finish_and_clear();
        }
    };
    thread::scope(|scope| {
        // Where the system refuses a thread, the work goes on without a bar.
        _ = thread::Builder::new().spawn_scoped(scope, draw);
        // The sender moves in here, so that it is dropped when the work ends, even by a panic.
        let _working = working;
        work()
    })
}

/// Runs `work` on each item in turn, until one fails.
pub fn each<T, E>(
    title: &str,
    items: impl ExactSizeIterator<Item = T>,
    mut work: impl FnMut(T) -> Result<(), E>,
) -> Result<(), E> {
    let total = items.len() as f32;
    let done = AtomicUsize::new(0);
    let share = || done.load(Ordering::Relaxed) as f32 / total;
    watch(title, share, || {
        for item in items {
            work(item)?;
            done.fetch_add(1, Ordering::Relaxed);
        }
        Ok(())
    })
}
