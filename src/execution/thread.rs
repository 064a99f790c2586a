//! Threads that leave nothing behind in the game's process.
//!
//! On Linux, starting a thread through `std::thread` gives the *calling* thread a destructor in our code, so glibc
//! cannot unload the library while that thread lives. It also takes one of the process's 1,024 thread-local keys each
//! time that the library is loaded, and never gives it back. So threads are started with `pthread_create` there. For
//! the same reasons nothing in the library may park a thread, as channels and a contended `once_cell::sync` cell do.
#![allow(unsafe_code)]

use std::ffi::CStr;
use std::io;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Mutex, PoisonError};

/// The stack of each of our threads. It is Rust's usual size, and many times what any call needs.
pub(super) const STACK_BYTES: usize = 2 << 20;

/// What a thread does. It must not panic.
type Work<'a> = Box<dyn FnOnce() + Send + 'a>;

/// A running thread. Dropping this waits until the thread has ended, and so has left the library's code.
pub(crate) struct Thread {
    _native: native::Thread,
}

impl Thread {
    /// Starts a thread, unless the system refuses. Debuggers show its name. `work` must catch its own panics.
    pub fn start(name: &'static CStr, work: impl FnOnce() + Send + 'static) -> io::Result<Self> {
        // SAFETY: the work borrows nothing.
        Ok(Self { _native: unsafe { native::start(name, Box::new(work)) }? })
    }
}

/// Runs `work` on this thread and on up to `others` new ones at once, and returns when they have all ended. If any of
/// them panics, this thread then does.
pub(super) fn run_together(others: usize, work: &(dyn Fn() + Sync)) {
    let first_panic = Mutex::new(None);
    let catching = || {
        if let Err(panic) = panic::catch_unwind(AssertUnwindSafe(work)) {
            first_panic.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert(panic);
        }
    };

    let mut workers = Vec::with_capacity(others);
    for _ in 0..others {
        // SAFETY: `workers` is dropped before all that `catching` borrows, also if this thread unwinds.
        let started = unsafe { native::start(c"questloom", Box::new(catching)) };
        // Where the system refuses a thread, the others do its share.
        workers.extend(started);
    }
    work();
    drop(workers);

    if let Some(panic) = first_panic.lock().unwrap_or_else(PoisonError::into_inner).take() {
        panic::resume_unwind(panic);
    }
}

#[cfg(target_os = "linux")]
mod native {
    use std::mem::MaybeUninit;
    use std::ptr::null_mut;

    use libc::{c_void, pthread_t};

    use super::{CStr, STACK_BYTES, Work, io};

    pub struct Thread(pthread_t);

    // SAFETY: any thread may join another. Some C libraries make the id a pointer, but we never follow it.
    unsafe impl Send for Thread {}

    /// What a new thread is handed.
    struct Start<'a> {
        name: &'static CStr,
        work: Work<'a>,
    }

    /// # Safety
    /// The thread is dropped before anything that `work` borrows.
    pub unsafe fn start(name: &'static CStr, work: Work) -> io::Result<Thread> {
        let start = Box::into_raw(Box::new(Start { name, work }));
        let mut attributes = MaybeUninit::uninit();
        let mut id = MaybeUninit::uninit();
        // SAFETY: the attributes are set up before their use. The box goes to the new thread, or is freed here.
        unsafe {
            libc::pthread_attr_init(attributes.as_mut_ptr());
            libc::pthread_attr_setstacksize(attributes.as_mut_ptr(), STACK_BYTES);
            let refusal = libc::pthread_create(id.as_mut_ptr(), attributes.as_ptr(), run, start.cast());
            libc::pthread_attr_destroy(attributes.as_mut_ptr());
            if refusal != 0 {
                drop(Box::from_raw(start));
                return Err(io::Error::from_raw_os_error(refusal));
            }
            Ok(Thread(id.assume_init()))
        }
    }

    extern "C" fn run(start: *mut c_void) -> *mut c_void {
        // SAFETY: this is the box that `start` made for this thread.
        let Start { name, work } = *unsafe { Box::from_raw(start.cast::<Start>()) };
        // SAFETY: the name is a C string.
        unsafe { libc::pthread_setname_np(libc::pthread_self(), name.as_ptr()) };
        work();
        null_mut()
    }

    impl Drop for Thread {
        fn drop(&mut self) {
            // SAFETY: the thread was started, and is joined only here.
            unsafe { libc::pthread_join(self.0, null_mut()) };
        }
    }
}

#[cfg(not(target_os = "linux"))]
mod native {
    use std::thread::{Builder, JoinHandle};

    use super::{CStr, STACK_BYTES, Work, io};

    pub struct Thread(Option<JoinHandle<()>>);

    /// # Safety
    /// The thread is dropped before anything that `work` borrows.
    pub unsafe fn start(name: &'static CStr, work: Work) -> io::Result<Thread> {
        let builder = Builder::new().name(name.to_string_lossy().into_owned()).stack_size(STACK_BYTES);
        // SAFETY: as this function asks.
        Ok(Thread(Some(unsafe { builder.spawn_unchecked(work) }?)))
    }

    impl Drop for Thread {
        fn drop(&mut self) {
            if let Some(thread) = self.0.take() {
                _ = thread.join();
            }
        }
    }
}
