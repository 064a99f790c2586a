//! Work off the main thread, which scripts await.

use godot::classes::{Engine, SceneTree};
use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Handle, Outcome, bad_input, get, settle};

/// Makes the result of a job that is done.
type Take = Box<dyn FnOnce(*mut ql_job) -> Outcome<Variant>>;

/// A realm, a map or a quest that is being made on another thread. Await its `finished` signal.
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

    #[func(rename = _poll, gd_self)]
    fn poll(mut this: Gd<Self>, _held: Gd<Self>) {
        let state = match &this.bind().work {
            Some(Ok((job, _))) => get(|out| ql_job_poll(job.raw, out)).ok(),
            Some(Err(_)) => None,
            None => return,
        };
        if let Some(state) = state.filter(|state| state.progress > this.bind().progress) {
            this.bind_mut().progress = state.progress;
            this.emit_signal("progressed", vslice![state.progress]);
        }
        if state.is_some_and(|state| !state.done) {
            return;
        }
        if let Some((frames, poll)) = Self::watch(&this) {
            frames.disconnect(&poll);
        }
        let (is_cancelled, work) = {
            let mut job = this.bind_mut();
            (job.is_cancelled, job.work.take())
        };
        let outcome = work.filter(|_| !is_cancelled).map(|work| work.and_then(|(job, take)| take(job.raw)));
        Self::finish(this, outcome.unwrap_or(Ok(Variant::nil())));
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
        match godot::init::is_main_thread().then(|| Self::watch(&job)).flatten() {
            Some((frames, poll)) => _ = frames.connect(&poll),
            None => Self::finish(
                job.clone(),
                Err(bad_input("a job can be started only on the main thread, with a SceneTree")),
            ),
        }
        job
    }

    /// The tree's signal, and what the job connects to it. That holds the job, so that it runs with no other owner. It is a
    /// method, since in the editor the `godot` crate would keep a closure, and so every map, for good.
    fn watch(job: &Gd<Self>) -> Option<(Signal, Callable)> {
        let tree = Engine::singleton().get_main_loop()?.try_cast::<SceneTree>().ok()?;
        Some((Signal::from_object_signal(&tree, "process_frame"), job.callable("_poll").bind(&[job.to_variant()])))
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
