//! Gives back all that the library holds when `dlclose` unloads it.
//!
//! glibc runs a library's `.fini_array` both when it is unloaded and when the process exits. At exit the game's other
//! threads may still be calling us, so nothing may be freed then. The two are told apart by an exit handler, which
//! `exit` runs before any `.fini_array`, and which `dlclose` does not run because it is not in this library's name.

use std::ptr::null_mut;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use libc::{c_int, c_void};

use super::handles;
use crate::execution::cached;
use crate::ffi::ql_shutdown;

// These two are of the Itanium C++ ABI. An owner is any address, and names a group of exit handlers.
unsafe extern "C" {
    fn __cxa_atexit(handler: extern "C" fn(*mut c_void), argument: *mut c_void, owner: *mut c_void) -> c_int;
    /// Runs an owner's handlers now, and takes them off the list.
    fn __cxa_finalize(owner: *mut c_void);
}

/// True from the first call of the C ABI until the process starts to exit. Its address is the exit handler's owner.
static MAY_FREE: AtomicBool = AtomicBool::new(false);

#[used]
#[unsafe(link_section = ".fini_array")]
static ON_UNLOAD: extern "C" fn() = on_unload;

/// Arranges for the library to be emptied when it is unloaded. The first call of the C ABI does this.
pub(super) fn prepare() {
    // SAFETY: `on_unload` takes the handler off the list before its code is gone.
    let refusal = unsafe { __cxa_atexit(on_exit, null_mut(), MAY_FREE.as_ptr().cast()) };
    MAY_FREE.store(refusal == 0, SeqCst);
}

extern "C" fn on_exit(_: *mut c_void) {
    MAY_FREE.store(false, SeqCst);
}

extern "C" fn on_unload() {
    if !MAY_FREE.load(SeqCst) {
        return;
    }
    // A job that the game has forgotten would crash once its code is gone.
    ql_shutdown();
    handles::free_all();
    if !std::thread::panicking() {
        drop(std::panic::take_hook());
    }
    // SAFETY: the jobs have ended, and the game makes no call to a library that it is unloading.
    unsafe {
        cached::free_all();
        __cxa_finalize(MAY_FREE.as_ptr().cast());
    }
}
