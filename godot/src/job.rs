//! Work off the main thread, which scripts await.

use godot::classes::{Engine, SceneTree};
use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Handle, Outcome, bad_input, get, settle};

/// Makes the result of a job that is done.
type Take = Box<dyn FnOnce(*mut ql_job) -> Outcome<Variant>>;

/// A map or a quest that is being made on another thread. Await its `finished` signal.
///
/// Its signals fire on the main thread, at the start of a frame. It runs to its end whether or not a script holds it.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomJob {
    /// From 0 to 1. It never falls.
    #[var(no_set)]
    progress: f32,
    /// Whether `finished` has fired.
    #[var(no_set)]
    is_done: bool,
    /// Whether `cancel()` was called in time.
    #[var(no_set)]
    is_cancelled: bool,
    /// What it made, or null.
    #[var(no_set)]
    result: Variant,
    /// Why it made nothing, or empty.
    #[var(no_set)]
    error: GString,
    /// Whether a failure goes to the Output panel. Turn it off for a request that may well not be met.
    #[var]
    prints_errors: bool,
    work: Option<Outcome<(Handle<ql_job>, Take)>>,
    base: Base<RefCounted>,
}

#[godot_api]
impl QuestloomJob {
    /// It has come further.
    #[signal]
    fn progressed(progress: f32);

    /// It has ended. The result is null if it failed or was cancelled.
    #[signal]
    fn finished(result: Variant);

    /// Asks it to stop, without waiting. `finished` still fires, with null.
    #[func]
    fn cancel(&mut self) {
        self.is_cancelled |= !self.is_done;
        if let Some(Ok((job, _))) = &self.work {
            ql_job_cancel(job.raw);
        }
    }
}

impl QuestloomJob {
    /// A job that could not be started fails in the next frame, so that awaiting it is always right.
    pub fn start(
        create: impl FnOnce() -> Outcome<Handle<ql_job>>,
        take: impl FnOnce(*mut ql_job) -> Outcome<Variant> + 'static,
    ) -> Gd<Self> {
        let job = Gd::from_init_fn(|base| Self {
            progress: 0.0,
            is_done: false,
            is_cancelled: false,
            result: Variant::nil(),
            error: GString::new(),
            prints_errors: true,
            work: Some(create().map(|job| (job, Box::new(take) as Take))),
            base,
        });
        if !godot::init::is_main_thread() || !Self::watch(job.clone()) {
            Self::finish(job.clone(), Err(bad_input("a job can be started only on the main thread, with a SceneTree")));
        }
        job
    }

    /// The connection holds the job until the next frame.
    fn watch(job: Gd<Self>) -> bool {
        let Some(mut tree) = Engine::singleton().get_main_loop().and_then(|it| it.try_cast::<SceneTree>().ok()) else {
            return false;
        };
        let poll = Callable::from_fn("QuestloomJob.poll", move |_| Self::poll(job.clone()));
        tree.connect_flags("process_frame", &poll, godot::classes::object::ConnectFlags::ONE_SHOT);
        true
    }

    fn poll(mut this: Gd<Self>) {
        let state = match &this.bind().work {
            Some(Ok((job, _))) => get(|out| ql_job_poll(job.raw, out)).ok(),
            _ => None,
        };
        if let Some(state) = state.filter(|state| state.progress > this.bind().progress) {
            this.bind_mut().progress = state.progress;
            this.emit_signal("progressed", vslice![state.progress]);
        }
        if state.is_some_and(|state| !state.done) {
            Self::watch(this);
            return;
        }
        let (is_cancelled, work) = {
            let mut job = this.bind_mut();
            (job.is_cancelled, job.work.take())
        };
        let outcome = work.filter(|_| !is_cancelled).map(|work| work.and_then(|(job, take)| take(job.raw)));
        Self::finish(this, outcome.unwrap_or(Ok(Variant::nil())));
    }

    fn finish(mut this: Gd<Self>, outcome: Outcome<Variant>) {
        let mut job = this.bind_mut();
        (job.work, job.is_done) = (None, true);
        job.error = outcome.as_ref().err().map(|failure| (&failure.message).into()).unwrap_or_default();
        let result = settle(outcome, if job.prints_errors { |_| true } else { |_| false }).unwrap_or_default();
        job.result = result.clone();
        drop(job);
        this.emit_signal("finished", &[result]);
    }
}
