//! Moves a tale on: takes its ways, says its lines, makes its effects so, and ends, mends or fails it.

use super::super::hint::Target;
use super::super::store::{Location, PLAYER_SLOT, Slot};
use super::super::{Ending, Event, EventKind, Realm, Thing, ThingKind};
use super::Telling;
use crate::base::error::Result;
use crate::journal::{Cause, Setback};
use crate::pack::tales::proof::{Presence, State};
use crate::pack::tales::rules::RoleKind;
use crate::pack::tales::script::{Claim, Fact, GIVER, Next, Outcome, Role, Say, Script, Trigger, bits};
use crate::quest::{QuestId, Reward};
use crate::text::Text;

/// Each round of a review sets a mark or uses up a mishap. The limit guards against a save that was tampered with.
const MAX_ROUNDS: usize = 200;

impl Realm {
    /// Starts a tale that has just been accepted.
    pub(in crate::realm) fn begin_tale(&mut self, quest: QuestId) -> Result<()> {
        let pack = self.pack.clone();
        let now = self.play.time;
        let run = self.run_mut(quest);
        run.due_at = run.seconds.map(|seconds| now + seconds);
        let tale = run.main.tale.clone();
        let mut sites: Vec<String> = run.main.ids().cloned().collect();
        sites.retain(|id| self.geography.site_by_id.contains_key(&**id));
        self.play.memories.note_playing(
            &tale,
            self.play.commissions[&quest].giver.clone(),
            sites,
            &pack.content().tales[&tale].after,
        );
        self.make_so(quest, &pack.content().scripts[&tale].on_accept)?;
        self.announce(quest, 0)
    }

    /// Takes each way whose goal has been reached, and then sees that an ending can still be.
    pub(in crate::realm) fn review_tale(&mut self, quest: QuestId) -> Result<()> {
        let pack = self.pack.clone();
        let mut mishaps_taken = 0u8;
        for _ in 0..MAX_ROUNDS {
            let Some(run) = self.run_of(quest) else { return Ok(()) };
            if !self.play.commissions[&quest].is_accepted {
                return self.review_offer(quest);
            }
            let telling = run.current();
            let state = self.state_of(telling);
            if let Some(way) = self.with_prover(telling, |prover| prover.due_way(&state)) {
                self.take_way(quest, way)?;
            } else if run
                .tellings()
                .all(|own| own.progress.open == 0 || !self.is_under_way(quest, own) || self.can_end(own))
            {
                self.tell_of_progress(quest);
                return Ok(());
            } else if run.is_on_detour() {
                self.drop_detour(quest)?;
            } else {
                let script = telling.script(pack.content());
                let is_due = |&index: &usize| {
                    let mishap = &script.mishaps[index];
                    mishaps_taken >> index & 1 == 0
                        && state.progress.marks & mishap.mark == 0
                        && state.all_hold(&mishap.conditions)
                };
                let setback = self.setback_of(telling);
                let Some(index) = (0..script.mishaps.len()).find(is_due) else { return self.fail_tale(quest, setback) };
                mishaps_taken |= 1 << index;
                let mishap = &script.mishaps[index];
                let text = self.words_on_setback(quest, "event_mended", &setback);
                self.tell(Event { cause: Some(setback.cause), ..Event::of_quest(EventKind::Mended, quest, text) });
                self.run_mut(quest).main.progress = script.go_on(0, state.progress.marks | mishap.mark, mishap.next);
                self.play_out(quest, &mishap.outcome, &[])?;
                self.go_on(quest, 0)?;
            }
        }
        Ok(())
    }

    /// Whether a telling is the tale itself, or a complication that has begun.
    fn is_under_way(&self, quest: QuestId, telling: &Telling) -> bool {
        self.run_of(quest).is_some_and(|run| std::ptr::eq(telling, &run.main) || run.is_on_detour())
    }

    fn can_end(&self, telling: &Telling) -> bool {
        self.with_prover(telling, |prover| prover.reaches(&self.state_of(telling), prover.script.all_endings()))
    }

    /// Withdraws an offer unless all is still as its words have it.
    fn review_offer(&mut self, quest: QuestId) -> Result<()> {
        let Some(run) = self.run_of(quest) else { return Ok(()) };
        let script = run.main.script(self.pack.content());
        let (first, now) = (State::first(script), self.state_of(&run.main));
        let fixed = script.statuses.dead | script.statuses.captured;
        let is_as_told = |role: Role| {
            let (first, now) = (first.lots[role], now.lots[role]);
            let is_new = matches!(script.parts[role].source, crate::pack::tales::script::Source::New(_));
            let has_losses =
                first.statuses & fixed == 0 && self.members(&run.main, role).iter().any(|&slot| self.is_dead(slot));
            (first.statuses ^ now.statuses) & fixed == 0
                && first.presence == now.presence
                && !has_losses
                && (!is_new || first.holder == now.holder)
        };
        let can_end = || self.with_prover(&run.main, |prover| prover.reaches(&prover.begun(now), script.all_endings()));
        if (0..script.parts.len()).all(is_as_told) && can_end() {
            Ok(())
        } else {
            self.fail_tale(quest, self.setback_of(&run.main))
        }
    }

    /// The likeliest reason why a tale cannot go on: someone whom it still needs is dead, gone or cut off.
    fn setback_of(&self, telling: &Telling) -> Setback {
        let script = telling.script(self.pack.content());
        let state = self.state_of(telling);
        let is_lost = |&role: &Role| {
            state.lots[role].statuses & !State::first(script).lots[role].statuses & script.statuses.dead != 0
                || matches!(state.lots[role].presence, Presence::Gone | Presence::CutOff)
        };
        let is_left = |way: &&crate::pack::tales::script::Way| state.progress.marks >> way.stage & 1 == 0;
        let ways = || script.ways.iter().filter(is_left);
        let of_open = ways().filter(|way| state.progress.open >> way.stage & 1 == 1).flat_map(|way| way.targets());
        let later = ways().flat_map(|way| bits(way.presumes.into()).chain(way.targets()));
        let giver = script.role(GIVER);
        let role = giver.into_iter().chain(of_open).chain(later).chain(0..script.parts.len()).find(is_lost);
        self.setback_about(self.locate(self.target_of(telling, role.or(giver).unwrap_or(0))).0)
    }

    fn words_on_setback(&self, quest: QuestId, text: &str, setback: &Setback) -> Text {
        let words = [("title", &self.play.commissions[&quest].title), ("cause", &self.journal.describe(setback))];
        self.pack.content().say(text, &words)
    }

    fn fail_tale(&mut self, quest: QuestId, setback: Setback) -> Result<()> {
        let is_accepted = self.play.commissions[&quest].is_accepted;
        let (kind, text) =
            if is_accepted { (EventKind::Failed, "event_failed") } else { (EventKind::Withdrawn, "event_withdrawn") };
        let text = self.words_on_setback(quest, text, &setback);
        self.close(quest, Event { cause: Some(setback.cause), ..Event::of_quest(kind, quest, text) })
    }

    /// Ends a tale whose time is up.
    pub(in crate::realm) fn miss_deadline(&mut self, quest: QuestId) -> Result<()> {
        let pack = self.pack.clone();
        let Some(run) = self.run_of(quest) else { return Ok(()) };
        let Some(ending) = run.main.script(pack.content()).late else {
            let words = pack.content().say("cause_late", &[]);
            let giver = &self.play.commissions[&quest].giver;
            return self.fail_tale(quest, Setback::named(Cause::Outdated, &words).of_thing(giver, Some(words.clone())));
        };
        let run = self.run_mut(quest);
        run.detour = None;
        run.main.progress = pack.content().scripts[&run.main.tale].go_on(
            0,
            run.main.progress.marks,
            Next { stages: 0, ending: Some(ending as u8) },
        );
        self.go_on(quest, 0)
    }

    /// Takes one of the ways of a quest's current telling.
    pub(in crate::realm) fn take_way(&mut self, quest: QuestId, way: usize) -> Result<()> {
        let pack = self.pack.clone();
        let run = self.run_mut(quest);
        let script = run.current().script(pack.content());
        let way = &script.ways[way];
        run.bonus += way.pay;

        // The progress is set last, since a complication's stops being the current one when it ends.
        let before = run.current().progress;
        let after = script.after_way(before, way);
        run.current_mut().progress.marks = after.marks;
        if after.marks & script.in_time != 0 && !run.is_on_detour() {
            (run.seconds, run.due_at) = (None, None);
        }
        self.charge(way.price, Some(quest));
        self.make_so(quest, &way.arrivals())?;
        self.play_out(quest, &way.outcome, &way.targets())?;
        if !way.stays {
            let telling = self.run_of(quest).expect("the quest is a tale's").current();
            let entry = way.log.as_ref().map(|log| self.fill(telling, log));
            let text = entry.clone().unwrap_or_default();
            self.run_mut(quest).current_mut().log.extend(entry.map(|entry| (way.stage as u8, entry)));
            self.tell(Event::of_quest(EventKind::StageDone, quest, text));
        }

        let run = self.run_mut(quest);
        match after.ending.filter(|_| run.is_on_detour()) {
            Some(ending) => {
                self.play_out(quest, &script.endings[usize::from(ending)].outcome, &[])?;
                let followers = self.run_of(quest).map_or(Vec::new(), |run| self.own_things_of(run.current()));
                self.dismiss(&followers)?;
                self.run_mut(quest).current_mut().progress = after;
                self.announce(quest, 0)
            }
            None => {
                run.current_mut().progress = after;
                self.go_on(quest, before.open)
            }
        }
    }

    /// The things that a telling has brought in.
    fn own_things_of(&self, telling: &Telling) -> Vec<Slot> {
        let parts = telling.script(self.pack.content()).parts.iter().enumerate();
        let brought = parts.filter(|(_, part)| matches!(part.source, crate::pack::tales::script::Source::New(_)));
        brought.flat_map(|(role, _)| self.members(telling, role)).collect()
    }

    /// Ends a tale that has come to an ending, or else tells of the stages that were not open before.
    fn go_on(&mut self, quest: QuestId, open_before: u32) -> Result<()> {
        match self.run_mut(quest).main.progress.ending {
            Some(ending) => self.finish_tale(quest, ending.into()),
            None => self.announce(quest, open_before),
        }
    }

    /// Tells of the stages that have just opened, or begins the complication that comes before them.
    pub(super) fn announce(&mut self, quest: QuestId, open_before: u32) -> Result<()> {
        let pack = self.pack.clone();
        let open_before = if self.begin_detour(quest)? { 0 } else { open_before };
        let telling = self.run_mut(quest).current().clone();
        let script = telling.script(pack.content());
        for stage in bits(telling.progress.open & !open_before) {
            if script.stages[stage].at.is_none() {
                self.prompt(quest, stage);
            }
            let mut text = self.fill(&telling, &script.stages[stage].task);
            if script.stages[stage].is_optional {
                text = pack.content().say("event_optional", &[("task", &text)]);
            }
            self.tell(Event::of_quest(EventKind::StageBegun, quest, text));
        }
        self.run_mut(quest).current_mut().tally = self.tally(&telling);
        self.touched.extend(self.things.look_up(&self.play.commissions[&quest].giver));
        Ok(())
    }

    /// Says the lines that come before a stage's ways.
    pub(super) fn prompt(&mut self, quest: QuestId, stage: usize) {
        let pack = self.pack.clone();
        let telling = self.run_mut(quest).current_mut();
        telling.heard |= 1 << stage;
        let telling = telling.clone();
        for event in self.lines_of(quest, &telling, &telling.script(pack.content()).stages[stage].prompt, &[]) {
            self.tell(event);
        }
    }

    /// An event for each line whose conditions hold. Only the `dying` speak though they are dead.
    pub(super) fn lines_of(&self, quest: QuestId, telling: &Telling, lines: &[Say], dying: &[Role]) -> Vec<Event> {
        let state = self.state_of(telling);
        let mut events = Vec::new();
        for line in lines.iter().filter(|line| state.all_hold(&line.conditions)) {
            let speaker = line.speaker.and_then(|role| match self.target_of(telling, role) {
                Target::Thing(slot) => Some((role, slot)),
                Target::Site(_) => None,
            });
            if speaker.is_none_or(|(role, slot)| {
                !self.things[slot].is_gone() && (!self.is_dead(slot) || dying.contains(&role))
            }) {
                let name_of = |slot: Slot| self.familiar_name(Target::Thing(slot));
                let thing = speaker.map(|(_, slot)| Thing { name: name_of(slot), ..self.view(slot) });
                events
                    .push(Event { thing, ..Event::of_quest(EventKind::Said, quest, self.fill(telling, &line.words)) });
            }
        }
        events
    }

    /// Brings on whoever comes on stage, says the lines, and makes the other effects so.
    fn play_out(&mut self, quest: QuestId, outcome: &Outcome, dying: &[Role]) -> Result<()> {
        let telling = self.run_mut(quest).current().clone();
        let brings_on = |fact: &Fact| matches!(fact.claim, Claim::At(role, _) if telling.is_offstage(role));
        let (entrances, rest): (Vec<Fact>, Vec<Fact>) = outcome.then.iter().cloned().partition(brings_on);
        self.make_so(quest, &entrances)?;
        let telling = self.run_mut(quest).current().clone();
        for event in self.lines_of(quest, &telling, &outcome.say, dying) {
            self.tell(event);
        }
        self.make_so(quest, &rest)?;
        for &(role, by) in &outcome.standing {
            if let Some(actor) = telling.cast.get(role) {
                let regard = self.run_mut(quest).regard.entry(actor.ids[0].clone()).or_default();
                *regard = regard.saturating_add(by);
            }
        }
        Ok(())
    }

    /// Makes some effects so, as far as their things are still there.
    pub(super) fn make_so(&mut self, quest: QuestId, effects: &[Fact]) -> Result<()> {
        for Fact { claim, holds } in effects {
            let telling = self.run_mut(quest).current().clone();
            let (role, other) = match *claim {
                Claim::Has(holder, item) => (item, Some(self.target_of(&telling, holder))),
                Claim::At(role, place) => (role, Some(self.target_of(&telling, place))),
                Claim::Status(role, _) | Claim::Gone(role) => (role, None),
                _ => continue,
            };
            let is_offstage = telling.is_offstage(role);
            if !matches!(claim, Claim::Status(..)) {
                self.run_mut(quest).current_mut().offstage &= !(1 << role);
            }
            for slot in self.members(&telling, role) {
                match (claim, other) {
                    _ if self.things[slot].is_gone() && !is_offstage => {}
                    (&Claim::Status(_, bit), _) if is_offstage => {
                        self.things[slot].statuses = self.things[slot].statuses & !(1 << bit) | u32::from(*holds) << bit
                    }
                    (&Claim::Status(_, bit), _) if bit == self.vocabulary.following && *holds => self.enlist(slot)?,
                    (&Claim::Status(_, bit), _) => self.change_status(slot, bit, *holds, false)?,
                    (_, Some(other)) => self.put_by(slot, other, matches!(claim, Claim::Has(..)))?,
                    _ if is_offstage => {}
                    _ => self.take_away(slot)?,
                }
                self.sync_cast();
            }
        }
        Ok(())
    }

    /// Has someone follow the player, from beside them.
    fn enlist(&mut self, slot: Slot) -> Result<()> {
        if self.things.region_of(slot) != self.play.region as usize {
            self.put_by(slot, Target::Thing(PLAYER_SLOT), false)?;
        }
        self.lead(slot)
    }

    /// Hands a thing to another, or stands it by that. One that was offstage comes.
    fn put_by(&mut self, slot: Slot, other: Target, is_handed: bool) -> Result<()> {
        let holder = if let Target::Thing(holder) = other { Some(holder) } else { None };
        let holder = holder.filter(|&holder| is_handed && self.can_carry(holder, self.things[slot].kind));
        // The rules may have the player in the next region, after dealings over its border.
        let region =
            if other == Target::Thing(PLAYER_SLOT) { self.play.region as usize } else { self.region_of_target(other) };
        let random = &mut self.next_stream();
        let spot = || self.spot_near(region, self.locate(other).1, random);
        let location = holder
            .map_or_else(|| Location::Standing({ spot }()), |holder| Location::Held(self.things[holder].id.clone()));
        if self.things[slot].is_gone() {
            self.things.relocate(slot, location);
            self.things[slot].is_cast = self.things[slot].kind == ThingKind::Person;
            self.tell_of(slot, EventKind::Came);
            return Ok(());
        }
        match (holder, location) {
            (Some(holder), _) => self.change_holder(slot, holder),
            (None, Location::Standing(spot)) => {
                self.dismiss(&[slot])?;
                self.things[slot].is_put = false;
                self.change_spot(slot, spot)
            }
            _ => Ok(()),
        }
    }

    fn finish_tale(&mut self, quest: QuestId, index: usize) -> Result<()> {
        let pack = self.pack.clone();
        let run = self.run_mut(quest).clone();
        let script = run.main.script(pack.content());
        let ending = &script.endings[index];
        let text = self.fill(&run.main, &ending.text);

        // Whoever is not there to say their last words keeps them for when they are next met.
        let is_absent = |line: &Say| {
            line.speaker.is_some_and(|role| {
                let brings_on =
                    |fact: &Fact| matches!(fact.claim, Claim::At(own, _) if own == role && run.main.is_offstage(role));
                let speaker = self.target_of(&run.main, role);
                let is_away = self.region_of_target(speaker) != self.play.region as usize
                    && self.metres_between(speaker, Target::Thing(PLAYER_SLOT)) > EARSHOT;
                is_away && !ending.outcome.then.iter().any(brings_on)
            })
        };
        let (kept, say): (Vec<Say>, Vec<Say>) = ending.outcome.say.iter().cloned().partition(is_absent);
        self.play_out(quest, &Outcome { say, ..ending.outcome.clone() }, &[])?;
        let telling = self.run_mut(quest).main.clone();
        let afterwards = self.lines_of(quest, &telling, if kept.is_empty() { &ending.afterwards } else { &kept }, &[]);
        self.remember(&telling, script, ending, afterwards);

        let coins = f64::from(run.reward.coins) * (ending.pay + run.bonus).max(0.0);
        let done = pack.content().say("event_done", &[("title", &self.play.commissions[&quest].title)]);
        let event = Event {
            reward: Reward { coins: coins.round() as u32, ..run.reward },
            ending: Some(Ending { id: ending.id.clone(), text }),
            ..Event::of_quest(EventKind::Done, quest, done)
        };
        self.close(quest, event)
    }

    /// How many things a stage's goal is about, and how many of those are done.
    pub(super) fn count_of(&self, telling: &Telling, script: &Script, stage: usize) -> [u32; 2] {
        let Some((_, way)) = script.ways_of(stage).next().filter(|(_, way)| matches!(way.trigger, Trigger::Goal(_)))
        else {
            return [1, 0];
        };
        let mut counts = [0; 2];
        for fact in way.goal() {
            let (Claim::Status(role, _) | Claim::Has(_, role)) = fact.claim else { continue };
            for slot in self.members(telling, role) {
                let is_done =
                    if script.kind_of(role) == RoleKind::Item { self.is_carried(slot) } else { self.is_dead(slot) };
                counts = [counts[0] + 1, counts[1] + u32::from(is_done)];
            }
        }
        [counts[0].max(1), counts[1]]
    }

    fn tally(&self, telling: &Telling) -> u32 {
        let script = telling.script(self.pack.content());
        bits(telling.progress.open).map(|stage| self.count_of(telling, script, stage)[1]).sum()
    }

    /// Tells the game that more of a stage's count is done, if it is.
    fn tell_of_progress(&mut self, quest: QuestId) {
        let pack = self.pack.clone();
        let telling = self.run_mut(quest).current().clone();
        let script = telling.script(pack.content());
        let tally = self.tally(&telling);
        self.run_mut(quest).current_mut().tally = tally;
        let counts = bits(telling.progress.open).map(|stage| (stage, self.count_of(&telling, script, stage)));
        if let Some((stage, counts)) =
            counts.into_iter().find(|(_, [_, done])| *done > 0).filter(|_| tally > telling.tally)
        {
            let [total, count] = counts.map(|number| Text::plain(number.to_string()));
            let words =
                [("task", &self.fill(&telling, &script.stages[stage].task)), ("count", &count), ("total", &total)];
            self.tell(Event::of_quest(EventKind::Progress, quest, pack.content().say("event_progress", &words)));
        }
    }
}

/// Someone in the next region can still be heard within this many metres.
const EARSHOT: f32 = 25.0;
