//! Works out the format and the width of a raw heightmap, which has no header to tell them.
//!
//! Ground is smooth, so the right reading is the one in which each sample is best foretold by the one before. Formats are
//! compared by the bits that their steps would take to write down, as in the minimum description length principle.
//! Little-endian 16-bit samples in a square are the usual reading, and only a clearly better one replaces it. All sums
//! are of whole numbers or in a fixed order, so that every machine makes the same guess.

use super::raw::SampleFormat::{self, F32Be, F32Le, I16Be, I16Le, U8, U16Be, U16Le};
use crate::map::terrain::MAX_SIDE;

/// A file of fewer bytes or samples than this says too little to guess from.
const LEAST_EVIDENCE: usize = 256;

/// A format is judged on at most this many stretches of the file, each of this many bytes.
const STRETCHES: usize = 256;
const STRETCH_BYTES: usize = 1024;

/// A width is judged on about this many samples. It is a prime, so that they fall in all columns.
const PROBES: usize = 8191;

/// What a step costs beyond its own bits: its sign, and that it is there at all.
const BITS_PER_STEP: u64 = 2;

/// Another format wins only with at most this share of the usual one's bits, and of its roughness.
const MOST_BITS: f64 = 0.85;
const MOST_ROUGHNESS: f64 = 0.75;

/// A step of more than half the range of 16 bits is a number that has wrapped round, and no cliff.
const WRAPPING_STEP: u32 = 1 << 15;

/// Signed samples win if they have this many times fewer wrapping steps. Those that mark missing data are allowed for.
const FEWER_WRAPS: usize = 4;

/// A shore may be this many times as steep as the mean slope.
const STEEPEST_SHORE: u64 = 8;

/// One in this many steps across 0 must be a shore. The others may be the leaps from the end of a row to the next.
const CROSSINGS_PER_SHORE: usize = 8;

/// Rows do not line up if the ground bends this many times as much across them as along them.
const MISALIGNED: f64 = 2.5;

/// At the right width, the ground bends at most this share of what it does with rows a sample longer or shorter.
const SHARP_MINIMUM: f64 = 0.9;

/// Samples are noise if the mean step is this share of their range. For white noise it is a third.
const NOISY_STEP: f64 = 0.2;

/// Noise of a smaller range than this, in 16-bit samples, is just flat ground.
const LEAST_NOISE_RANGE: f32 = 4096.0;

/// The likeliest format of a file.
pub(super) fn format(file: &[u8]) -> SampleFormat {
    if file.len() < LEAST_EVIDENCE {
        return U16Le;
    }
    let usual = Fit::of(file, U16Le);
    let mut best = U16Le;
    let mut fewest_bits = MOST_BITS * usual.bits;
    for format in [U16Be, I16Be, U8, F32Le, F32Be] {
        let fit = Fit::of(file, format);
        let is_whole = file.len().is_multiple_of(format.size());
        if is_whole && fit.bits < fewest_bits && fit.roughness < MOST_ROUGHNESS * usual.roughness {
            best = format;
            fewest_bits = fit.bits;
        }
    }
    match best {
        U16Le if is_signed(file, U16Le, I16Le) => I16Le,
        U16Be | I16Be if is_signed(file, U16Be, I16Be) => I16Be,
        I16Be => U16Be,
        _ => best,
    }
}

/// How well a format fits a file. Less is better.
struct Fit {
    /// The bits that the steps from sample to sample take.
    bits: f64,
    /// The mean step, as a share of the mean distance of a sample from the mean.
    roughness: f64,
}

impl Fit {
    fn of(file: &[u8], format: SampleFormat) -> Self {
        // Stretches start at multiples of their length, so each format sees the same bytes, in whole samples.
        let stride = file.len().div_ceil(STRETCHES * STRETCH_BYTES);
        let mut numbers = Vec::new();
        let mut steps = Vec::new();
        for stretch in file.chunks(STRETCH_BYTES).step_by(stride) {
            let start = numbers.len();
            numbers.extend(stretch.chunks_exact(format.size()).map(|bytes| format.number(bytes)));
            steps.extend(numbers[start..].windows(2).map(|pair| pair[0].abs_diff(pair[1])).filter(|&step| step > 0));
        }

        // Samples that were stretched from fewer bits all step by multiples of one unit, which costs nothing to repeat.
        let unit = steps.iter().fold(0, |unit, &step| greatest_common_divisor(unit, step));
        let bits: u64 = steps.iter().map(|&step| u64::from((step / unit).ilog2()) + 1 + BITS_PER_STEP).sum();

        let mean = numbers.iter().map(|&number| i64::from(number)).sum::<i64>() / numbers.len() as i64;
        let spread: u64 = numbers.iter().map(|&number| i64::from(number).abs_diff(mean)).sum();
        let travel: u64 = steps.iter().map(|&step| u64::from(step)).sum();
        Self { bits: bits as f64, roughness: travel as f64 / spread.max(1) as f64 }
    }
}

/// Euclid's algorithm.
fn greatest_common_divisor(first: u32, second: u32) -> u32 {
    if second == 0 { first } else { greatest_common_divisor(second, first % second) }
}

/// Whether ground that dips below 0 explains a file's leaps between nearly black and nearly white.
fn is_signed(file: &[u8], unsigned: SampleFormat, signed: SampleFormat) -> bool {
    let numbers = |format: SampleFormat| file.chunks_exact(2).map(move |bytes| format.number(bytes));
    let wraps = |format| {
        let steps = numbers(format).zip(numbers(format).skip(1)).map(|(here, next)| here.abs_diff(next));
        steps.filter(|&step| step > WRAPPING_STEP).count()
    };
    // A white plateau beside black ground leaps too, but a sea bed has more than one depth.
    let mut depths = numbers(signed).filter(|&number| number < 0);
    let has_sea_bed = depths.next().is_some_and(|first| depths.any(|depth| depth != first));
    has_sea_bed && FEWER_WRAPS * wraps(signed) < wraps(unsigned) && is_gentle_at_zero(numbers(signed))
}

/// Whether ground often crosses 0 in steps of its usual size, as a shore does and the rim of a plateau does not.
fn is_gentle_at_zero(numbers: impl Iterator<Item = i32> + Clone) -> bool {
    let mut travel = 0;
    let mut steps = 0;
    let mut crossings = Vec::new();
    for (here, next) in numbers.clone().zip(numbers.skip(1)) {
        let step = here.abs_diff(next);
        if (here < 0) != (next < 0) {
            crossings.push(step.min(WRAPPING_STEP) as u16);
        } else if step > 0 {
            travel += u64::from(step);
            steps += 1;
        }
    }
    let gentle = crossings.iter().filter(|&&step| u64::from(step) * steps <= STEEPEST_SHORE * travel).count();
    steps > 0 && CROSSINGS_PER_SHORE * gentle >= crossings.len()
}

/// A width at which the rows line up, if they clearly do not at the present one.
pub(super) fn better_width(samples: &[f32], width: usize) -> Option<usize> {
    let count = samples.len();
    if count < LEAST_EVIDENCE || count < 3 * width {
        return None;
    }
    let present = bend(samples, width);
    if present <= MISALIGNED * bend(samples, 1) {
        return None;
    }

    let mut best = None;
    let mut least = present / MISALIGNED;
    // Ground that bends needs a few rows to show it.
    for other in count.div_ceil(MAX_SIDE as usize).max(3)..=(count / 4).min(MAX_SIDE as usize) {
        if !count.is_multiple_of(other) {
            continue;
        }
        let found = bend(samples, other);
        if found < least && found < SHARP_MINIMUM * bend(samples, other - 1).min(bend(samples, other + 1)) {
            best = Some(other);
            least = found;
        }
    }
    best
}

/// The mean second difference of samples that lie `lag` apart. It is 0 on a plane of any tilt, if `lag` is its width.
fn bend(samples: &[f32], lag: usize) -> f64 {
    let span = samples.len() - 2 * lag;
    let probes = span.min(PROBES);
    let mut sum = 0.0;
    for probe in 0..probes {
        let first = (probe as u64 * span as u64 / probes as u64) as usize;
        sum += f64::from((samples[first] - 2.0 * samples[first + lag] + samples[first + 2 * lag]).abs());
    }
    sum / probes as f64
}

/// Whether samples leap about so much that they can hardly be ground.
pub(super) fn is_noise(samples: &[f32]) -> bool {
    let lowest = samples.iter().copied().fold(f32::MAX, f32::min);
    let highest = samples.iter().copied().fold(f32::MIN, f32::max);
    let travel: f64 = samples.windows(2).map(|pair| f64::from((pair[0] - pair[1]).abs())).sum();
    let range = highest - lowest;
    samples.len() >= LEAST_EVIDENCE
        && range >= LEAST_NOISE_RANGE
        && travel > NOISY_STEP * f64::from(range) * samples.len() as f64
}
