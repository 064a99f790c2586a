//! Times rivals in turn, so that a noisy machine slows them alike, and prints their ratio.

use std::hint::black_box;
use std::time::{Duration, Instant};

use questloom::map::Map;
use questloom::{Context, Pack, Seed};

const LEAST_ROUNDS: usize = 5;
const TIME_PER_COMPARISON: Duration = Duration::from_millis(1500);

pub fn seconds<T>(work: &mut impl FnMut() -> T) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64()
}

fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

/// The median seconds of each, after one run of both to warm up.
pub fn race<A, B>(mut ours: impl FnMut() -> A, mut theirs: impl FnMut() -> B) -> [f64; 2] {
    let mut round = || (seconds(&mut ours), seconds(&mut theirs));
    round();
    let (start, mut rounds) = (Instant::now(), Vec::new());
    while rounds.len() < LEAST_ROUNDS || start.elapsed() < TIME_PER_COMPARISON {
        rounds.push(round());
    }
    let (ours, theirs) = rounds.into_iter().unzip();
    [median(ours), median(theirs)]
}

pub fn show(seconds: f64) -> String {
    if seconds < 1e-3 { format!("{:.1} µs", seconds * 1e6) } else { format!("{:.2} ms", seconds * 1e3) }
}

/// Starts the Markdown table that the other functions add rows to.
pub fn print_header() {
    println!("| job | time | beside | its time | ratio |\n|---|---|---|---|---|");
}

/// A row that says how many times faster we are.
pub fn print_speedup(job: &str, rival: &str, [ours, theirs]: [f64; 2]) {
    println!("| {job} | {} | {rival} | {} | {:.2}× as fast |", show(ours), show(theirs), theirs / ours);
}

/// A row that says how many times longer a large job takes than a small one.
pub fn print_growth(large: &str, small: &str, [long, short]: [f64; 2]) {
    println!("| {large} | {} | {small} | {} | {:.1}× the time |", show(long), show(short), long / short);
}

/// A row with the median and the 99th percentile of some times, and then other cells.
pub fn print_times(job: &str, mut times: Vec<f64>, rest: &str) {
    times.sort_by(f64::total_cmp);
    println!("| {job} | {} | {} | {rest} |", show(times[times.len() / 2]), show(times[times.len() * 99 / 100]));
}

/// Makes a map of a new seed each time, so that the median is not one seed's luck.
pub fn maps(kind: &str, options: &str, threads: usize) -> impl FnMut() -> Map + use<> {
    let context = Context::default().with_threads(threads).expect("a valid count");
    let (kind, options, mut seed) = (kind.parse().expect("a known kind"), options.to_owned(), 0);
    move || {
        seed += 1;
        Map::generate(kind, None, Seed(seed), &options, &Pack::default(), &context).expect("valid options")
    }
}
