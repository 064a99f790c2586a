//! Long work on a thread of its own.

use std::sync::{Arc, Mutex, OnceLock};

use libc::{c_char, c_void, size_t};

use super::boundary::arguments::{self, array, required};
use super::boundary::handles::{self, Object, lock};
use super::boundary::signals;
use super::boundary::status::{Failure, Outcome, catch, guard, ql_status};
use super::library::context;
use super::map::{MapRequest, map_handle};
use super::quest::quest_handle;
use super::{ql_journal, ql_map, ql_pack, ql_quest};
use crate::base::error::error;
use crate::execution::memory;
use crate::execution::thread::Thread;
use crate::map::Map;
use crate::quest::Quest;
use crate::realm::Realm;
use crate::{Context, Options};

/// Work that runs on a thread of its own while you poll it.
pub struct ql_job {
    /// A clone of the worker's context, through which the work is watched and cancelled.
    context: Context,
    /// The worker, until it has been joined.
    thread: Mutex<Option<Thread>>,
    /// The worker sets this as the last thing that it does.
    result: Arc<OnceLock<Outcome<JobOutput>>>,
    /// The share of the work that the context's progress stands for. The rest reports none.
    reported_share: f32,
}

/// What a job has made.
pub(super) enum JobOutput {
    Map(Arc<Map>),
    /// It is moved out when taken, since a realm that was shared would be copied at its first change.
    Realm(Mutex<Option<Box<Realm>>>),
    Quest {
        /// The journal that the quest is for.
        journal: Arc<ql_journal>,
        /// The quest as the worker made it, on a snapshot of the journal.
        previewed: Box<Quest>,
        /// The quest as the journal entered it. Keeping it means that taking the quest twice enters it only once.
        admitted: Mutex<Option<Arc<Quest>>>,
    },
}

impl Object for ql_job {
    const NAME: &'static str = "ql_job";
}

impl ql_job {
    fn start_map(request: MapRequest, job: Option<&mut *mut ql_job>) -> Outcome {
        let request = request.into_owned()?;
        Self::start(move |context| Ok(JobOutput::Map(request.generate(context)?.into())), 1.0, job)
    }

    /// Runs `make` on a new thread, and writes a handle to the job into `job`.
    pub(super) fn start(
        make: impl FnOnce(&Context) -> Outcome<JobOutput> + Send + 'static,
        reported_share: f32,
        job: Option<&mut *mut ql_job>,
    ) -> Outcome {
        let job = required(job, "job")?;
        let context = context()?;
        let result = Arc::new(OnceLock::new());

        // The worker catches its own panics, so it always leaves a result.
        let worker_context = context.clone();
        let worker_result = result.clone();
        let work = move || {
            let outcome = catch(|| worker_context.within_memory_limit(|| make(&worker_context)));
            _ = worker_result.set(outcome);
        };

        if !memory::has_room_for_thread() {
            return Err(refused_thread("there is no memory for one"));
        }
        let thread = signals::blocked_while(|| Thread::start(c"questloom job", work)).map_err(refused_thread)?;
        *job = handles::insert(ql_job { context, thread: Mutex::new(Some(thread)), result, reported_share });
        Ok(())
    }

    /// Waits for the work to end, and gives what it made or how it failed.
    pub(super) fn wait_for_output(&self) -> Outcome<&JobOutput> {
        self.join();
        self.result.get().expect("the worker leaves a result").as_ref().map_err(Failure::clone)
    }

    /// Waits for the worker's thread to end. The lock is held throughout, so that a second caller waits as well.
    fn join(&self) {
        *lock(&self.thread) = None;
    }
}

fn refused_thread(cause: impl std::fmt::Display) -> Failure {
    Failure { status: ql_status::QL_INTERNAL_ERROR, message: format!("the system refused a thread: {cause}") }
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
    guard(|| {
        // SAFETY: the header's rule for strings.
        let request = unsafe { MapRequest::read(kind, None, seed, options, pack) }?;
        ql_job::start_map(request, job)
    })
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
    guard(|| {
        // SAFETY: the header's rule for arrays.
        let file = unsafe { array(file.cast::<u8>(), size, "file") }?;
        // SAFETY: the header's rule for strings.
        let request = unsafe { MapRequest::read(kind, Some(file), seed, options, pack) }?;
        ql_job::start_map(request, job)
    })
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
        let journal = handles::get(journal)?;
        // SAFETY: the header's rule for strings.
        let options = unsafe { arguments::options(options) }?.to_owned();

        // The worker gets a snapshot of the journal, so that the game can go on using the journal itself.
        let snapshot = journal.shared.snapshot()?;
        let make = move |context: &Context| {
            let quest = snapshot.preview(&Options::from_json(options)?, context)?;
            Ok(JobOutput::Quest { journal, previewed: quest.into(), admitted: Mutex::default() })
        };
        ql_job::start(make, 1.0, job)
    })
}

/// Gets how far a job has come, without waiting.
#[unsafe(no_mangle)]
pub extern "C" fn ql_job_poll(job: *const ql_job, state: Option<&mut ql_job_state>) -> ql_status {
    guard(|| {
        let job = handles::get(job)?;
        let result = job.result.get();
        let progress = match result {
            Some(Ok(JobOutput::Realm(_))) => 1.0,
            _ => job.context.progress() * job.reported_share,
        };
        *required(state, "state")? = ql_job_state { progress, done: result.is_some() };
        Ok(())
    })
}

/// Asks a job to stop, without waiting. Unless it was already done, its result is `QL_CANCELLED`.
#[unsafe(no_mangle)]
pub extern "C" fn ql_job_cancel(job: *mut ql_job) -> ql_status {
    guard(|| {
        handles::get(job)?.context.cancel();
        Ok(())
    })
}

/// Waits for a job to end, and makes a handle to its map. If the work failed, this call fails in the same way.
#[unsafe(no_mangle)]
pub extern "C" fn ql_job_take_map(job: *mut ql_job, map: Option<&mut *mut ql_map>) -> ql_status {
    guard(|| {
        let job = handles::get(job)?;
        let map = required(map, "map")?;
        let JobOutput::Map(made) = job.wait_for_output()? else {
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
        let job = handles::get(job)?;
        let quest = required(quest, "quest")?;
        let JobOutput::Quest { journal, previewed, admitted } = job.wait_for_output()? else {
            return Err(error!(InvalidInput, "the job makes no quest").into());
        };
        let mut admitted = lock(admitted);
        let entered = match admitted.clone() {
            Some(entered) => entered,
            None => journal.shared.change(|journal| journal.admit(Quest::clone(previewed)))?,
        };
        *admitted = Some(entered.clone());
        *quest = quest_handle(entered);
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
        // All jobs are cancelled before any is waited for, so that they stop at the same time.
        for job in &jobs {
            job.context.cancel();
        }
        for job in &jobs {
            job.join();
        }
        Ok(())
    })
}
