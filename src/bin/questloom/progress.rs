//! Progress bars on standard error. One shows only on a terminal, and only once its work has proved long.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

const PATIENCE: Duration = Duration::from_millis(300);
const REDRAW: Duration = Duration::from_millis(80);
const STEPS: u64 = 1000;

/// Runs `work`, and shows how far `share` says that it has come, from 0 to 1.
pub fn watch<T>(title: &str, share: impl Fn() -> f32 + Send, work: impl FnOnce() -> T) -> T {
    let (working, ended) = channel::<()>();
    let draw = move || {
        let is_working = |wait| ended.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
        if is_working(PATIENCE) {
            let style = ProgressStyle::with_template("{msg} {bar:40} {percent}% {elapsed}").expect("a valid template");
            let bar = ProgressBar::new(STEPS).with_style(style).with_message(title.to_owned());
            while is_working(REDRAW) {
                bar.set_position((share() * STEPS as f32) as u64);
            }
            bar.finish_and_clear();
        }
    };
    thread::scope(|scope| {
        // Where the system refuses a thread, the work goes on without a bar.
        _ = thread::Builder::new().spawn_scoped(scope, draw);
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
    let (total, done) = (items.len() as f32, ProgressBar::hidden());
    watch(
        title,
        || done.position() as f32 / total,
        || items.into_iter().try_for_each(|item| work(item).map(|()| done.inc(1))),
    )
}
