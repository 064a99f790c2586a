//! Calls that need no handle.

use std::ffi::CString;
use std::mem::MaybeUninit;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use libc::c_char;

use super::boundary::arguments::{self, buffer, enum_value, grid_size, required, text, unsigned};
use super::boundary::handles::lock;
use super::boundary::status::{Outcome, guard, ql_status};
use crate::execution::cached::Cached;
use crate::execution::memory::NO_LIMIT;
use crate::{Context, Options, Seed, Simd, noise};

/// How every call runs, as `ql_set_threads` and `ql_set_simd` have set it for the whole process.
#[derive(Clone, Copy)]
struct Settings {
    /// The most threads that a call may use, or 0 for one per core.
    threads: usize,
    /// The vector instructions to use, or `None` for the widest that the processor has.
    simd: Option<Simd>,
}

static SETTINGS: Mutex<Settings> = Mutex::new(Settings { threads: 0, simd: None });

/// The bytes of `ql_set_memory_limit`. Every call reads them, so they are not behind the lock of the other settings.
static MEMORY_LIMIT: AtomicU64 = AtomicU64::new(NO_LIMIT);

pub(super) fn memory_limit() -> u64 {
    MEMORY_LIMIT.load(Relaxed)
}

impl Settings {
    fn context(self) -> Outcome<Context> {
        let context = Context::default().with_threads(self.threads)?.with_memory_limit(memory_limit());
        Ok(if let Some(simd) = self.simd { context.with_simd(simd)? } else { context })
    }
}

/// A new context with the present settings. Each call gets its own, so that cancelling one leaves the others alone.
pub(super) fn context() -> Outcome<Context> {
    let settings = *lock(&SETTINGS);
    settings.context()
}

/// Changes the settings, unless the new ones are refused.
fn change_settings(change: impl FnOnce(Settings) -> Settings) -> Outcome {
    let mut settings = lock(&SETTINGS);
    let changed = change(*settings);
    // Making a context is what checks the settings.
    changed.context()?;
    *settings = changed;
    Ok(())
}

/// A set of vector instructions. All give the same results; only speed differs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
#[non_exhaustive]
pub enum ql_simd {
    /// The widest that the processor has.
    QL_SIMD_BEST = 0,
    /// The plain reference code, one sample at a time.
    QL_SIMD_SCALAR = 1,
    /// 128 bits, x86-64.
    QL_SIMD_SSE2 = 2,
    /// 256 bits, x86-64.
    QL_SIMD_AVX2 = 3,
    /// 512 bits, x86-64.
    QL_SIMD_AVX512 = 4,
    /// 128 bits, ARM64.
    QL_SIMD_NEON = 5,
}

/// Lets each later call use at most this many threads, its own among them. 0, the default, is one per core.
/// Results do not depend on it.
#[unsafe(no_mangle)]
pub extern "C" fn ql_set_threads(threads: i32) -> ql_status {
    guard(|| {
        let threads = unsigned(threads, "threads")? as usize;
        change_settings(|settings| Settings { threads, ..settings })
    })
}

/// Makes each later call or job fail with `QL_OUT_OF_MEMORY`, before it starts its work, if its estimated peak is above
/// this many bytes. The message gives the estimate. 0, the default, is no limit. Each call is judged by itself: your
/// own buffers, and what other handles hold, do not count. Results do not depend on it.
#[unsafe(no_mangle)]
pub extern "C" fn ql_set_memory_limit(bytes: u64) -> ql_status {
    MEMORY_LIMIT.store(if bytes == 0 { NO_LIMIT } else { bytes }, Relaxed);
    ql_status::QL_OK
}

/// Makes later calls use these vector instructions. `QL_UNSATISFIABLE` if the processor lacks them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_set_simd(simd: MaybeUninit<ql_simd>) -> ql_status {
    guard(|| {
        // These are in the order of `ql_simd`.
        let sets = [None, Some(Simd::Scalar), Some(Simd::Sse2), Some(Simd::Avx2), Some(Simd::Avx512), Some(Simd::Neon)];
        // SAFETY: C passes a number.
        let simd = unsafe { enum_value(simd, &sets, "simd") }?;
        change_settings(|settings| Settings { simd, ..settings })
    })
}

/// The seed that a text stands for. A whole number stands for itself, and any other text is hashed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_seed_from_text(words: *const c_char, seed: Option<&mut u64>) -> ql_status {
    guard(|| {
        // SAFETY: the header's rule for strings.
        *required(seed, "seed")? = Seed::from(unsafe { text(words, "words") }?).0;
        Ok(())
    })
}

/// A JSON Schema, with defaults, ranges, units and descriptions. The subject is a kind of map, "realm", "endless",
/// "quests", "journal", "cast", "character", "encounters", "noise" or "export" for those options, or "pack", "graph" or
/// "cast_file" for those files. The text lasts as long as the library.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_schema(subject: *const c_char, json: Option<&mut *const c_char>) -> ql_status {
    // Each schema is turned into text once. Schemas are static, so the address of one serves as its key.
    static TEXTS: Cached<Mutex<Vec<(usize, CString)>>> = Cached::new(Mutex::default);
    guard(|| {
        // SAFETY: the header's rule for strings.
        let schema = crate::schema(unsafe { text(subject, "subject") }?)?;
        let address = std::ptr::from_ref(schema).addr();
        let json = required(json, "json")?;
        let mut texts = lock(&TEXTS);
        if let Some((_, known)) = texts.iter().find(|(key, _)| *key == address) {
            *json = known.as_ptr();
        } else {
            let new = CString::new(schema.to_string()).unwrap_or_default();
            texts.push((address, new));
            *json = texts[texts.len() - 1].1.as_ptr();
        }
        Ok(())
    })
}

/// Fills `width` × `height` samples, a metre apart and row by row, with noise of about -1 to 1. The first sample is at
/// `column` and `row` of an endless field, so grids cut from it agree exactly where they overlap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_noise_fill(
    samples: *mut f32,
    width: i32,
    height: i32,
    column: i64,
    row: i64,
    seed: u64,
    options: *const c_char,
) -> ql_status {
    guard(|| {
        let size = grid_size(width, height)?;
        // SAFETY: the header's rule for buffers.
        let samples = unsafe { buffer(samples, size.count, "samples") }?;
        // SAFETY: the header's rule for strings.
        let options = unsafe { arguments::options(options) }?;
        let samples = required(samples, "samples")?;
        let options = Options::from_json(options)?;
        Ok(noise::fill(samples, size.width, [column, row], Seed(seed), &options, &context()?)?)
    })
}
