//! Making quests and casts, and taking quests on.

use godot::prelude::*;
use questloom::ffi::*;

use super::QuestloomJournal;
use crate::abi::{Handle, Outcome, bad_input, check, get, report, settle};
use crate::arguments::Options;
use crate::entity;
use crate::job::QuestloomJob;
use crate::quest;
use crate::records::{QuestloomLine, QuestloomOutline, QuestloomQuest};

type Request<T> = unsafe extern "C" fn(*mut ql_journal, *const std::ffi::c_char, Option<&mut *mut T>) -> ql_status;

#[godot_api(secondary)]
impl QuestloomJournal {
    /// Makes a quest from how things stand, and offers it. The options are those of "quests".
    #[func(gd_self)]
    fn generate(this: Gd<Self>, #[opt(default = Options::default())] options: Options) -> Option<Gd<QuestloomQuest>> {
        Self::change(this.clone(), |journal| {
            let quest = quest::read(request(journal, &options, ql_journal_generate, ql_quest_free)?)?;
            Ok(this.clone().bind_mut().keep(quest))
        })
    }

    /// Does as `generate()` on another thread. The quest is offered when the job finishes, if it still fits.
    #[func(gd_self)]
    fn generate_async(this: Gd<Self>, #[opt(default = Options::default())] options: Options) -> Gd<QuestloomJob> {
        let (journal, id) = (this.bind().raw(), this.instance_id());
        let asked = journal.as_ref().ok().copied();
        let take = move |job| {
            // A journal that was freed or started afresh has no use for it.
            let this = Gd::<Self>::try_from_instance_id(id).ok().filter(|this| this.bind().raw().ok() == asked);
            let Some(mut this) = this else { return Ok(Variant::nil()) };
            let quest = quest::read(Handle::new(ql_quest_free, |out| ql_job_take_quest(job, out))?)?;
            let quest = this.bind_mut().keep(quest);
            Self::tell(this);
            Ok(quest.to_variant())
        };
        QuestloomJob::start(|| request(journal?, &options, ql_job_generate_quest, ql_job_free), take)
    }

    /// Makes a line of arc quests. The first is offered, and each of the others once the one before it is finished.
    #[func(gd_self)]
    fn generate_line(
        this: Gd<Self>,
        #[opt(default = Options::default())] options: Options,
    ) -> Option<Gd<QuestloomLine>> {
        Self::change(this.clone(), |journal| {
            let line = quest::read_line(request(journal, &options, ql_journal_generate_line, ql_line_free)?)?;
            line.bind().quests.iter_shared().for_each(|quest| _ = this.clone().bind_mut().keep(quest));
            Ok(line)
        })
    }

    /// The quest that `generate()` would now make, without entering it.
    #[func]
    fn preview(&self, #[opt(default = Options::default())] options: Options) -> Option<Gd<QuestloomQuest>> {
        report(|| {
            let (journal, options) = (self.raw()?, options.json()?);
            // SAFETY: the options outlive the call.
            quest::read(Handle::new(ql_quest_free, |out| unsafe {
                ql_journal_preview(journal, options.as_ptr(), out)
            })?)
        })
    }

    /// Distinct outlines of arc quests, in order of act and difficulty. It changes nothing.
    #[func]
    fn get_library(&self, #[opt(default = Options::default())] options: Options) -> Array<Gd<QuestloomOutline>> {
        let find = || {
            let (journal, options) = (self.raw()?, options.json()?);
            // SAFETY: the options outlive the call.
            let create = |out: Option<&mut _>| unsafe { ql_journal_create_library(journal, options.as_ptr(), out) };
            quest::read_library(&Handle::new(ql_library_free, create)?)
        };
        report(find).unwrap_or_default()
    }

    /// Makes an offered quest active, and reserves the characters and items that it needs.
    #[func(gd_self)]
    fn accept(this: Gd<Self>, quest_id: i32) -> bool {
        Self::change(this, |journal| check(ql_journal_accept(journal, quest_id))).is_some()
    }

    /// Whether `accept()` would work. If not, `Questloom.get_last_error()` says why, and nothing is printed.
    #[func]
    fn can_accept(&self, quest_id: i32) -> bool {
        settle(self.raw().and_then(|journal| check(ql_journal_check_offer(journal, quest_id))), |_| false).is_some()
    }

    /// Drops a quest or turns an offer down, and gives back what it had reserved.
    #[func(gd_self)]
    fn abandon(this: Gd<Self>, quest_id: i32) -> bool {
        Self::change(this, |journal| check(ql_journal_abandon(journal, quest_id))).is_some()
    }

    /// Hands in the game's own characters, items and places, as a Dictionary, JSON text or the bytes of a JSON file.
    #[func(gd_self)]
    fn set_cast(this: Gd<Self>, cast: Options) -> bool {
        Self::use_cast(this, |graph, _, pack| {
            let file = cast.file()?;
            // SAFETY: the bytes outlive the call.
            Handle::new(ql_cast_free, |out| unsafe {
                ql_cast_import(graph, file.as_ptr().cast(), file.len(), pack, out)
            })
        })
    }

    /// Generates the cast with the options of "cast". Without this or `set_cast()`, it is generated with the defaults.
    #[func(gd_self)]
    fn generate_cast(this: Gd<Self>, options: Options) -> bool {
        Self::use_cast(this, |graph, seed, pack| {
            let options = options.json()?;
            // SAFETY: the options outlive the call.
            Handle::new(ql_cast_free, |out| unsafe { ql_cast_generate(graph, seed, options.as_ptr(), pack, out) })
        })
    }

    /// Adds one to the cast, or changes the one with the same id. The keys are properties of QuestloomEntity, and those
    /// that are left out stay as they are.
    #[func(gd_self)]
    fn update_cast(this: Gd<Self>, entity: Variant) -> bool {
        let update = |journal| match entity.get_type() {
            VariantType::DICTIONARY => entity::update(journal, &entity),
            _ => Err(bad_input(format!("entity: expected a Dictionary, found {entity}"))),
        };
        Self::change(this, update).is_some()
    }

    fn use_cast(
        this: Gd<Self>,
        create: impl FnOnce(*const ql_graph, u64, *const ql_pack) -> Outcome<Handle<ql_cast>>,
    ) -> bool {
        let set = |journal: *mut ql_journal| {
            let graph = Handle::new(ql_graph_free, |out| ql_journal_create_graph(journal, false, out))?;
            let pack = Handle::new(ql_pack_free, |out| ql_journal_create_pack(journal, out))?;
            let seed = get(|out| ql_journal_get_info(journal, out))?.seed;
            let cast = create(graph.raw, seed, pack.raw)?;
            crate::notes::warn(cast.raw, ql_cast_get_notes);
            check(ql_journal_set_cast(journal, cast.raw))
        };
        Self::change(this, set).is_some()
    }
}

fn request<T>(
    journal: *mut ql_journal,
    options: &Options,
    call: Request<T>,
    free: extern "C" fn(*mut T) -> ql_status,
) -> Outcome<Handle<T>> {
    let options = options.json()?;
    // SAFETY: the options outlive the call.
    Handle::new(free, |out| unsafe { call(journal, options.as_ptr(), out) })
}
