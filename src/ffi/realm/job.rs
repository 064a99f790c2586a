//! Making and loading a realm on a thread of its own.

use std::sync::Mutex;

use libc::{c_char, c_void, size_t};

use super::make::{RealmRequest, realm_handle};
use super::ql_realm;
use crate::Context;
use crate::base::error::error;
use crate::execution::memory;
use crate::ffi::boundary::arguments::{array, required};
use crate::ffi::boundary::handles::{self, lock};
use crate::ffi::boundary::status::{Outcome, guard, ql_status};
use crate::ffi::job::JobOutput;
use crate::ffi::{ql_job, ql_pack};
use crate::realm::Realm;

/// Only the map reports its progress. This is about its share of the time that a world's realm takes.
const MAP_SHARE: f32 = 0.8;

fn start(make: impl FnOnce(&Context) -> Outcome<Realm> + Send + 'static, job: Option<&mut *mut ql_job>) -> Outcome {
    let work = move |context: &Context| {
        let realm = make(context)?;
        context.check_cancelled()?;
        Ok(JobOutput::Realm(Mutex::new(Some(realm.into()))))
    };
    ql_job::start(work, MAP_SHARE, job)
}

fn start_request(request: RealmRequest, job: Option<&mut *mut ql_job>) -> Outcome {
    let request = request.into_owned()?;
    start(move |context| request.generate(context), job)
}

/// Starts `ql_realm_generate` as a job. What is wrong with the options may show only when the result is taken.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_job_generate_realm(
    kind: *const c_char,
    seed: u64,
    map_options: *const c_char,
    options: *const c_char,
    pack: *const ql_pack,
    job: Option<&mut *mut ql_job>,
) -> ql_status {
    // SAFETY: the header's rule for strings.
    guard(|| start_request(unsafe { RealmRequest::read(kind, None, seed, map_options, options, pack) }?, job))
}

/// Starts `ql_realm_import` as a job.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_job_import_realm(
    kind: *const c_char,
    file: *const c_void,
    size: size_t,
    seed: u64,
    map_options: *const c_char,
    options: *const c_char,
    pack: *const ql_pack,
    job: Option<&mut *mut ql_job>,
) -> ql_status {
    guard(|| {
        // SAFETY: the header's rule for arrays.
        let file = unsafe { array(file.cast::<u8>(), size, "file") }?;
        // SAFETY: the header's rule for strings.
        start_request(unsafe { RealmRequest::read(kind, Some(file), seed, map_options, options, pack) }?, job)
    })
}

/// Starts `ql_realm_load` as a job.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_job_load_realm(
    save: *const c_void,
    size: size_t,
    job: Option<&mut *mut ql_job>,
) -> ql_status {
    guard(|| {
        // SAFETY: the header's rule for arrays.
        let save = unsafe { array(save.cast::<u8>(), size, "save") }?;
        let room = memory::reserve(format_args!("the job's copy of the save"), save.len() as u64)?;
        let save = save.to_vec();
        drop(room);
        start(move |context| Ok(Realm::load(&save, context)?), job)
    })
}

/// Waits for a job to end, and hands over its realm, which can be taken only once. If the work failed, this call fails in
/// the same way.
#[unsafe(no_mangle)]
pub extern "C" fn ql_job_take_realm(job: *mut ql_job, realm: Option<&mut *mut ql_realm>) -> ql_status {
    guard(|| {
        let job = handles::get(job)?;
        let realm = required(realm, "realm")?;
        let JobOutput::Realm(made) = job.wait_for_output()? else {
            return Err(error!(InvalidInput, "the job makes no realm").into());
        };
        let made = lock(made).take().ok_or_else(|| error!(InvalidInput, "the job's realm has already been taken"))?;
        *realm = realm_handle(*made);
        Ok(())
    })
}
