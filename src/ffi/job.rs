//! Long work on a thread of its own.

use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};

use libc::{c_char, c_void, size_t};
use once_cell::sync::OnceCell;

use super::boundary::arguments::{self, required};
use super::boundary::handles::{self, Object, lock};
use super::boundary::signals;
use super::boundary::status::{Failure, Outcome, catch, guard, ql_status};
use super::library::context;
use super::map::{Order, map_handle};
use super::quest::quest_handle;
use super::{ql_journal, ql_map, ql_pack, ql_quest};
use crate::base::error::error;
use crate::map::Map;
use crate::quest::Quest;
use crate::{Context, Options};

/// Work that runs on a thread of its own while you poll it.
pub struct ql_job {
    context: Context,
    thread: Mutex<Option<JoinHandle<()>>>,
    result: Arc<OnceCell<Outcome<Product>>>,
}

enum Product {
    Map(Arc<Map>),
    /// The quest as it was previewed, and then as its journal entered it.
    Quest(Arc<ql_journal>, Box<Quest>, OnceCell<Arc<Quest>>),
}

impl Object for ql_job {
    const NAME: &'static str = "ql_job";
}

impl ql_job {
    fn make_map(order: Order, job: Option<&mut *mut ql_job>) -> Outcome {
        Self::start(move |context| Ok(Product::Map(order.make(context)?.into())), job)
    }

    fn start(
        make: impl FnOnce(&Context) -> Outcome<Product> + Send + 'static,
        job: Option<&mut *mut ql_job>,
    ) -> Outcome {
        let (job, context, result) = (required(job, "job")?, context()?, Arc::new(OnceCell::new()));
        let (its_context, its_result) = (context.clone(), result.clone());
        let work = move || _ = its_result.set(catch(|| make(&its_context)));
        let refused = |cause| Failure(ql_status::QL_INTERNAL_ERROR, format!("the system refused a thread: {cause}"));
        let spawn = || thread::Builder::new().name("questloom job".into()).spawn(work);
        let thread = signals::blocked_while(spawn).map_err(refused)?;
        *job = handles::insert(ql_job { context, thread: Mutex::new(Some(thread)), result });
        Ok(())
    }

    fn product(&self) -> Outcome<&Product> {
        self.join();
        self.result.wait().as_ref().map_err(Failure::clone)
    }

    /// The lock is held throughout, so that a second caller waits as well.
    fn join(&self) {
        let mut thread = lock(&self.thread);
        _ = thread.take().map(JoinHandle::join);
    }
}

impl Drop for ql_job {
    fn drop(&mut self) {
        self.context.cancel();
        self.join();
    }
}

/// How far a job has come.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_job_state {
    /// From 0 to 1. It never falls.
    pub progress: f32,
    /// Whether it has ended, well or badly, so that taking its result will not wait.
    pub done: bool,
}

/// Starts `ql_map_generate` as a job. What is wrong with the options shows when the result is taken.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_job_generate_map(
    kind: *const c_char,
    seed: u64,
    options: *const c_char,
    pack: *const ql_pack,
    job: Option<&mut *mut ql_job>,
) -> ql_status {
    // SAFETY: the header's rule for strings.
    guard(|| ql_job::make_map(unsafe { Order::read(kind, None, seed, options, pack) }?, job))
}

/// Starts `ql_map_import` as a job.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_job_import_map(
    kind: *const c_char,
    file: *const c_void,
    size: size_t,
    seed: u64,
    options: *const c_char,
    pack: *const ql_pack,
    job: Option<&mut *mut ql_job>,
) -> ql_status {
    // SAFETY: the header's rules for strings and arrays.
    guard(|| ql_job::make_map(unsafe { Order::read(kind, Some((file, size)), seed, options, pack) }?, job))
}

/// Starts `ql_journal_generate` as a job, on the journal as it is now. The journal stays free for other calls, and is
/// changed only when the quest is taken.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_job_generate_quest(
    journal: *mut ql_journal,
    options: *const c_char,
    job: Option<&mut *mut ql_job>,
) -> ql_status {
    guard(|| {
        // SAFETY: the header's rule for strings.
        let (journal, options) = (handles::get(journal)?, unsafe { arguments::options(options) }?.to_owned());
        let snapshot = lock(&journal.0).clone();
        let make = move |context: &Context| {
            let quest = snapshot.preview(&Options::from_json(options)?, context)?;
            Ok(Product::Quest(journal, quest.into(), OnceCell::new()))
        };
        ql_job::start(make, job)
    })
}

/// Gets how far a job has come, without waiting.
#[unsafe(no_mangle)]
pub extern "C" fn ql_job_poll(job: *const ql_job, state: Option<&mut ql_job_state>) -> ql_status {
    guard(|| {
        let job = handles::get(job)?;
        let done = job.result.get().is_some();
        *required(state, "state")? = ql_job_state { progress: job.context.progress(), done };
        Ok(())
    })
}

/// Asks a job to stop, without waiting. Unless it was already done, its result is `QL_CANCELLED`.
#[unsafe(no_mangle)]
pub extern "C" fn ql_job_cancel(job: *mut ql_job) -> ql_status {
    guard(|| handles::get(job).map(|job| job.context.cancel()))
}

/// Waits for a job to end, and makes a handle to its map. If the work failed, this call fails in the same way.
#[unsafe(no_mangle)]
pub extern "C" fn ql_job_take_map(job: *mut ql_job, map: Option<&mut *mut ql_map>) -> ql_status {
    guard(|| {
        let (job, map) = (handles::get(job)?, required(map, "map")?);
        let Product::Map(made) = job.product()? else {
            return Err(error!(InvalidInput, "the job makes no map").into());
        };
        *map = map_handle(made.clone());
        Ok(())
    })
}

/// Waits for a job to end, enters its quest in the journal, and makes a handle to it. If the work failed, this call
/// fails in the same way. If the journal has meanwhile changed so that the quest no longer fits, it is `QL_UNSATISFIABLE`.
#[unsafe(no_mangle)]
pub extern "C" fn ql_job_take_quest(job: *mut ql_job, quest: Option<&mut *mut ql_quest>) -> ql_status {
    guard(|| {
        let (job, quest) = (handles::get(job)?, required(quest, "quest")?);
        let Product::Quest(journal, made, entered) = job.product()? else {
            return Err(error!(InvalidInput, "the job makes no quest").into());
        };
        *quest = quest_handle(entered.get_or_try_init(|| lock(&journal.0).admit(Quest::clone(made)))?.clone());
        Ok(())
    })
}

/// Frees a job. One that still runs is cancelled, and waited for.
#[unsafe(no_mangle)]
pub extern "C" fn ql_job_free(job: *mut ql_job) -> ql_status {
    handles::free(job)
}

/// Cancels every job and waits for its thread to end. Call it before you unload the library. Handles stay valid, and
/// the library can be used again.
#[unsafe(no_mangle)]
pub extern "C" fn ql_shutdown() -> ql_status {
    guard(|| {
        let jobs = handles::all::<ql_job>();
        jobs.iter().for_each(|job| job.context.cancel());
        jobs.iter().for_each(|job| job.join());
        Ok(())
    })
}
