//! Chooses vector instructions at run time.
//!
//! A kernel is ordinary Rust, written so that its loops vectorise, and compiled once per instruction set. Rust never
//! fuses or reorders float operations, so every copy gives the same bits.
//!
//! The copies come from inlining. `run_avx2` and `run_avx512` are compiled with their instruction sets turned on, and
//! so is everything that is inlined into them. A function that is called instead of inlined keeps the target's
//! baseline.
#![allow(unsafe_code)]

/// A set of vector instructions. All give the same results; only speed differs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Simd {
    /// The plain reference code, one sample at a time.
    Scalar,
    /// 128 bits, on every x86-64 processor.
    Sse2,
    /// 256 bits, x86-64.
    Avx2,
    /// 512 bits, x86-64.
    Avx512,
    /// 128 bits, on every 64-bit ARM processor.
    Neon,
}

/// Work to compile once per instruction set. `run` and all that it calls must be `#[inline(always)]`.
pub(crate) trait Kernel {
    fn run(self);
}

impl Simd {
    /// The sets that this processor has, slowest first.
    pub fn available() -> impl Iterator<Item = Simd> {
        [Simd::Scalar, Simd::Sse2, Simd::Neon, Simd::Avx2, Simd::Avx512].into_iter().filter(|set| set.is_available())
    }

    /// The fastest set that this processor has.
    pub(crate) fn best() -> Self {
        Self::available().last().unwrap_or(Self::Scalar)
    }

    /// Whether this processor has the set.
    pub(crate) fn is_available(self) -> bool {
        match self {
            Simd::Scalar => true,
            Simd::Neon => cfg!(target_arch = "aarch64"),
            Simd::Sse2 => cfg!(target_arch = "x86_64"),
            #[cfg(target_arch = "x86_64")]
            Simd::Avx2 => is_x86_feature_detected!("avx2"),
            #[cfg(target_arch = "x86_64")]
            Simd::Avx512 => is_x86_feature_detected!("avx512f"),
            #[cfg(not(target_arch = "x86_64"))]
            Simd::Avx2 | Simd::Avx512 => false,
        }
    }

    /// Runs the copy of a kernel that was compiled for this set, or the baseline copy if the processor lacks the set.
    pub(crate) fn run(self, kernel: impl Kernel) {
        match self {
            // SAFETY: the match guard has found the feature on this processor.
            #[cfg(target_arch = "x86_64")]
            Simd::Avx512 if self.is_available() => unsafe { run_avx512(kernel) },
            // SAFETY: the match guard has found the feature on this processor.
            #[cfg(target_arch = "x86_64")]
            Simd::Avx2 if self.is_available() => unsafe { run_avx2(kernel) },
            // SSE2 and NEON are part of their targets, so the ordinary build already uses them.
            _ => kernel.run(),
        }
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f")]
fn run_avx512(kernel: impl Kernel) {
    kernel.run();
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn run_avx2(kernel: impl Kernel) {
    kernel.run();
}
