//! Keeps a game's signals away from our threads.
//!
//! POSIX hands a signal that is sent to the process to any one thread that does not block it. A job's thread outlives
//! the call that started it, so it could be handed the SIGTERM that a server's own thread is waiting for, and the server
//! would die without saving. A new thread inherits its mask, so the signals are blocked while it is started.

/// Runs `start`. The threads that it starts, and any that those start, block the signals that are meant for the game.
#[cfg(unix)]
pub(in crate::ffi) fn blocked_while<T>(start: impl FnOnce() -> T) -> T {
    use libc::{SIG_BLOCK, SIG_SETMASK, pthread_sigmask, sigaddset, sigemptyset, sigset_t};
    use libc::{SIGALRM, SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGWINCH};

    // Faults and a profiler's ticks are about the thread itself, and so are left alone.
    const SIGNALS: [libc::c_int; 9] = [SIGALRM, SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGWINCH];

    // SAFETY: a set of signals is plain bytes, and these calls touch only the two sets and this thread's mask.
    unsafe {
        let mut blocked: sigset_t = std::mem::zeroed();
        let mut before: sigset_t = std::mem::zeroed();
        sigemptyset(&raw mut blocked);
        for signal in SIGNALS {
            sigaddset(&raw mut blocked, signal);
        }
        pthread_sigmask(SIG_BLOCK, &raw const blocked, &raw mut before);
        let started = start();
        pthread_sigmask(SIG_SETMASK, &raw const before, std::ptr::null_mut());
        started
    }
}

/// Other systems have no such signals.
#[cfg(not(unix))]
pub(in crate::ffi) fn blocked_while<T>(start: impl FnOnce() -> T) -> T {
    start()
}
