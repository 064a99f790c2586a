//! Keeps the caller's floating-point settings away from our arithmetic.
//!
//! A game may round towards zero, flush tiny numbers to zero, or trap on a division by zero. Any of these would change
//! a seed's result or crash, and Rust's compiler assumes that none is set. So each call runs with the defaults, and then
//! puts back the caller's settings and exception flags. Threads that a call starts begin with the defaults too.
//!
//! Reading the registers is cheap and writing them is not, so they are written only if they differ.

/// While it lives, the thread computes with the defaults. Dropping it puts back what the thread had.
pub(super) struct DefaultFloats {
    callers: processor::State,
}

impl DefaultFloats {
    pub fn enter() -> Self {
        let callers = processor::read();
        let defaults = processor::with_defaults(callers);
        if defaults != callers {
            processor::write(defaults);
        }
        Self { callers }
    }
}

impl Drop for DefaultFloats {
    fn drop(&mut self) {
        if processor::read() != self.callers {
            processor::write(self.callers);
        }
    }
}

/// The register MXCSR holds both the settings and the flags. The x87 unit has its own, but we never use that unit.
#[cfg(target_arch = "x86_64")]
mod processor {
    use std::arch::asm;

    pub type State = u32;

    /// The bits that record which exceptions have happened.
    const FLAGS: State = 0x3f;

    /// Round to nearest, keep tiny numbers, and mask every exception.
    const DEFAULT_SETTINGS: State = 0x1f80;

    pub fn with_defaults(state: State) -> State {
        state & FLAGS | DEFAULT_SETTINGS
    }

    pub fn read() -> State {
        let mut state = 0;
        // SAFETY: this writes four bytes to a variable of that size.
        unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut state, options(nostack)) };
        state
    }

    pub fn write(state: State) {
        // SAFETY: the state is the default, or the one that C called with and is about to get back.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const state, options(nostack)) };
    }
}

/// The register FPCR holds the settings, and FPSR the flags.
#[cfg(target_arch = "aarch64")]
mod processor {
    use std::arch::asm;

    #[derive(Clone, Copy, PartialEq)]
    pub struct State {
        settings: u64,
        flags: u64,
    }

    /// With no bit set, the processor rounds to nearest, keeps tiny numbers and traps nothing.
    pub fn with_defaults(state: State) -> State {
        State { settings: 0, ..state }
    }

    pub fn read() -> State {
        let settings: u64;
        let flags: u64;
        // SAFETY: any program may read these registers.
        unsafe { asm!("mrs {}, fpcr", "mrs {}, fpsr", out(reg) settings, out(reg) flags, options(nostack)) };
        State { settings, flags }
    }

    pub fn write(state: State) {
        // SAFETY: the state is the default, or the one that C called with and is about to get back.
        unsafe { asm!("msr fpcr, {}", "msr fpsr, {}", in(reg) state.settings, in(reg) state.flags, options(nostack)) };
    }
}

/// On other processors the caller's settings are left as they are.
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod processor {
    #[derive(Clone, Copy, PartialEq)]
    pub struct State;

    pub fn with_defaults(state: State) -> State {
        state
    }

    pub fn read() -> State {
        State
    }

    pub fn write(_: State) {}
}
