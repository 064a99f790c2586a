//! Searches what can happen in a tale.
//!
//! A [`State`] has all that a tale can ask about: its progress, and the lot of each role. A *move* is to take one way, with
//! the steps that lead up to it, such as to fetch an item or to kill each of a pack. Each move sets a mark, so the search
//! runs on a graph with no cycles, depth first. It proves a tale when its pack is loaded, and again from the realm's true
//! state whenever that changes. The first step of a move that still leads to an ending is the hint.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::rules::RoleKind;
use super::script::{Claim, FIRST_WAY_MARK, Fact, PLAYER, Progress, Role, Script, Source, Trigger, Way};
use crate::base::error::{Result, ensure, error};

/// The most states of one tale, which keeps each search within a few milliseconds.
const MAX_STATES: usize = 5000;

/// No move takes more steps: at most two for each fact of its goal, or for each item that it needs.
const MAX_STEPS: usize = 2 * PLAYER + 2;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Presence {
    #[default]
    Here,
    Offstage,
    Gone,
    /// Where the player cannot get to.
    CutOff,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Holder {
    #[default]
    Nobody,
    Role(u8),
    /// Someone who has no part in the tale.
    Stranger,
}

/// What has become of a role. Of a group, it is what holds of all its members.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Lot {
    pub statuses: u32,
    /// The roles of the sites that it is at.
    pub sites: u16,
    pub presence: Presence,
    pub holder: Holder,
    /// Whether some of a group are dead, after which the rest will not talk.
    pub has_losses: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct State {
    pub progress: Progress,
    pub lots: [Lot; PLAYER + 1],
}

/// One deed of the player's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Step {
    /// Take the way with this index.
    Choose(usize),
    Defeat(Role),
    Take(Role),
    Steal(Role),
    Lead(Role),
    Go(Role),
}

/// All that a search of every move has found.
#[derive(Default)]
pub(crate) struct Survey {
    /// The endings that can be reached from each state.
    outlooks: HashMap<State, u8>,
    /// Each ending with each set of ways through the needed stages that leads to it.
    routes: BTreeSet<(u8, u64)>,
    marks: u64,
    /// The first way that was seen to lead to no ending.
    dead_end: Option<usize>,
}

impl Survey {
    pub fn way_count(&self) -> u64 {
        self.routes.len() as u64
    }
}

impl State {
    /// The state in which a tale is offered.
    pub fn first(script: &Script) -> Self {
        let mut state = Self { progress: Progress { open: script.start, ..Progress::default() }, ..Self::default() };
        for (role, part) in script.parts.iter().enumerate() {
            if let Source::New(newcomer) = &part.source {
                state.lots[role] = Lot { statuses: newcomer.statuses, presence: Presence::Offstage, ..Lot::default() };
            }
            if let Some(at) = part.at.filter(|_| part.kind != RoleKind::Site) {
                let is_carried = part.kind == RoleKind::Item && script.kind_of(at).is_character();
                state.apply(script, &[Fact::that(if is_carried { Claim::Has(at, role) } else { Claim::At(role, at) })]);
            }
            let is_given = |fact: &&Fact| fact.holds;
            state.apply(script, &part.conditions.iter().filter(is_given).cloned().collect::<Vec<_>>());
        }
        state
    }

    pub fn holds(&self, fact: &Fact) -> bool {
        let lots = &self.lots;
        fact.holds
            == match fact.claim {
                Claim::Done(mark) => self.progress.marks & mark != 0,
                Claim::Status(role, bit) => lots[role].statuses >> bit & 1 == 1,
                Claim::Gone(role) => lots[role].presence == Presence::Gone,
                Claim::Has(holder, item) => lots[item].holder == Holder::Role(holder as u8),
                Claim::At(role, site) => lots[role].sites >> site & 1 == 1,
                Claim::Is(..) | Claim::Likes(..) | Claim::Hates(..) => fact.holds,
            }
    }

    pub fn all_hold(&self, facts: &[Fact]) -> bool {
        facts.iter().all(|fact| self.holds(fact))
    }

    /// Makes some effects so. Nothing comes back that is gone.
    pub fn apply(&mut self, script: &Script, effects: &[Fact]) {
        for Fact { claim, holds } in effects {
            let (role, holder, sites) = match *claim {
                Claim::Status(role, bit) => {
                    let statuses = &mut self.lots[role].statuses;
                    *statuses = *statuses & !(1 << bit) | u32::from(*holds) << bit;
                    continue;
                }
                Claim::Gone(role) => {
                    let carried = self.lots.iter_mut().filter(|lot| lot.holder == Holder::Role(role as u8));
                    carried.for_each(|lot| lot.holder = Holder::Nobody);
                    self.lots[role] =
                        Lot { statuses: self.lots[role].statuses, presence: Presence::Gone, ..Lot::default() };
                    continue;
                }
                Claim::Has(holder, item) => (item, Holder::Role(holder as u8), 0),
                Claim::At(role, site) if script.kind_of(site) == RoleKind::Site => (role, Holder::Nobody, 1 << site),
                Claim::At(role, other) => (role, Holder::Nobody, self.lots[other].sites),
                _ => continue,
            };
            let lot = &mut self.lots[role];
            if lot.presence != Presence::Gone {
                *lot = Lot {
                    statuses: lot.statuses & !script.statuses.following,
                    sites,
                    presence: Presence::Here,
                    holder,
                    ..*lot
                };
            }
        }
    }
}

/// Searches one script for a game with some verbs.
#[derive(Clone, Copy)]
pub(crate) struct Prover<'a> {
    pub script: &'a Script,
    pub has_verb: &'a dyn Fn(&str) -> bool,
    /// Whether the player is to pay for nothing.
    pub is_frugal: bool,
}

impl Prover<'_> {
    /// The state once a tale has been accepted.
    pub fn begun(&self, mut state: State) -> State {
        state.apply(self.script, &self.script.on_accept);
        self.settle(&mut state);
        state
    }

    /// The first way whose goal has been reached.
    pub fn due_way(&self, state: &State) -> Option<usize> {
        let is_due = |way: &Way| matches!(&way.trigger, Trigger::Goal(goal) if state.all_hold(goal));
        self.script
            .ways
            .iter()
            .position(|way| self.is_open(state, way) && is_due(way) && state.all_hold(&way.conditions))
    }

    /// Whether any of these endings can be reached.
    pub fn reaches(&self, state: &State, endings: u8) -> bool {
        self.reaches_unless_seen(state, endings, &mut HashSet::new())
    }

    /// The ways that still lead to any of these endings, each with the first step that it needs.
    pub fn ways_towards(&self, state: &State, endings: u8) -> Vec<(usize, Step)> {
        let moves = self.moves(state).into_iter().filter(|(.., after)| self.reaches(after, endings));
        moves.map(|(way, step, _)| (way, step)).collect()
    }

    pub fn survey(&self, state: &State) -> Survey {
        let mut survey = Survey::default();
        self.explore(state, &mut survey);
        survey
    }

    fn reaches_unless_seen(&self, state: &State, endings: u8, seen: &mut HashSet<State>) -> bool {
        match state.progress.ending {
            Some(ending) => endings >> ending & 1 == 1,
            None if seen.len() > MAX_STATES || !seen.insert(*state) => false,
            None => self.moves(state).iter().any(|(.., after)| self.reaches_unless_seen(after, endings, seen)),
        }
    }

    fn explore(&self, state: &State, survey: &mut Survey) -> u8 {
        let Progress { marks, ending, .. } = state.progress;
        survey.marks |= marks;
        if let Some(ending) = ending {
            let is_material = |way: &&Way| !way.stays && !self.script.stages[way.stage].is_optional;
            let material = self.script.ways.iter().filter(is_material).fold(0, |all, way| all | way.mark);
            survey.routes.insert((ending, marks & material));
            return 1 << ending;
        }
        if let Some(&outlook) = survey.outlooks.get(state).or((survey.outlooks.len() > MAX_STATES).then_some(&0)) {
            return outlook;
        }
        let mut outlook = 0;
        for (way, _, after) in self.moves(state) {
            let own = self.explore(&after, survey);
            survey.dead_end = survey.dead_end.or((own == 0).then_some(way));
            outlook |= own;
        }
        survey.outlooks.insert(*state, outlook);
        outlook
    }

    /// Each way that can be taken, with its first step and the state after it. A stage's shortcuts count only if none
    /// of its written ways is left.
    fn moves(&self, state: &State) -> Vec<(usize, Step, State)> {
        let ways = &self.script.ways;
        let mut moves: Vec<(usize, Step, State)> = Vec::new();
        for (index, way) in ways.iter().enumerate().filter(|(_, way)| self.is_open(state, way)) {
            if !way.is_shortcut || moves.iter().all(|&(other, ..)| ways[other].stage != way.stage) {
                moves.extend(self.attempt(*state, index).map(|(step, after)| (index, step, after)));
            }
        }
        moves
    }

    /// Works at a way until the tale moves on, which may be by another way whose goal is reached first.
    fn attempt(&self, mut state: State, way: usize) -> Option<(Step, State)> {
        let before = state.progress;
        let first = self.next_step(&state, way)?;
        for _ in 0..MAX_STEPS {
            self.take_step(self.next_step(&state, way)?, &mut state);
            if state.progress != before {
                return Some((first, state));
            }
        }
        None
    }

    pub fn is_open(&self, state: &State, way: &Way) -> bool {
        let is_lost = |role: Role| self.is_dead(state, role) || state.lots[role].presence == Presence::Gone;
        state.progress.open >> way.stage & 1 == 1
            && state.progress.marks & way.mark == 0
            && !super::script::bits(way.presumes.into()).any(is_lost)
    }

    fn is_dead(&self, state: &State, role: Role) -> bool {
        state.lots[role].statuses & self.script.statuses.dead != 0
    }

    /// What to do next for an open way, unless it cannot be taken.
    pub fn next_step(&self, state: &State, index: usize) -> Option<Step> {
        let way = &self.script.ways[index];
        let starts_escort = |fact: &Fact| {
            fact.holds && matches!(fact.claim, Claim::Status(_, bit) if 1 << bit == self.script.statuses.following)
        };
        if self.is_frugal && way.price > 0 || way.outcome.then.iter().any(starts_escort) && !(self.has_verb)("lead") {
            return None;
        }
        // Of the conditions, only an item that is lying about can be seen to.
        let mut to_fetch = None;
        for fact in way.conditions.iter().filter(|fact| !state.holds(fact)) {
            let (Claim::Has(PLAYER, item), true) = (&fact.claim, fact.holds) else { return None };
            to_fetch = to_fetch.or(Some(self.pick_up(state, *item)?));
        }

        let target = match &way.trigger {
            Trigger::Goal(goal) => {
                let steps: Option<Vec<Step>> =
                    goal.iter().filter(|fact| !state.holds(fact)).map(|fact| self.means(state, fact)).collect();
                return to_fetch.or(steps?.first().copied());
            }
            Trigger::Choice { target, verb, needs_life, .. } => {
                let is_silent = *needs_life && (self.is_dead(state, *target) || state.lots[*target].has_losses);
                (state.lots[*target].presence == Presence::Here && !is_silent && (self.has_verb)(verb))
                    .then_some(*target)?
            }
        };

        // What the player is to hand over, they must have. So must they what they are to examine, unless it lies there.
        let is_at_hand = |item: Role| {
            let Lot { holder, presence, .. } = state.lots[item];
            [PLAYER, target].map(|role| Holder::Role(role as u8)).contains(&holder)
                || presence == Presence::Offstage
                || item == target && holder == Holder::Nobody
        };
        let is_beyond_player =
            |item: Role| matches!(state.lots[item].holder, Holder::Role(role) if !self.is_dead(state, role.into()));
        let handed_over = way.outcome.then.iter().filter_map(|fact| match fact.claim {
            Claim::Has(holder, item) if holder != PLAYER && !is_beyond_player(item) => Some(item),
            _ => None,
        });
        for item in handed_over.chain(Some(target).filter(|&role| self.script.kind_of(role) == RoleKind::Item)) {
            if !is_at_hand(item) {
                to_fetch = to_fetch.or(Some(self.pick_up(state, item)?));
            }
        }
        let is_lost_prize =
            |fact: &Fact| matches!(fact.claim, Claim::Has(PLAYER, item) if state.lots[item].presence == Presence::Gone);
        (!way.outcome.then.iter().any(is_lost_prize)).then(|| to_fetch.unwrap_or(Step::Choose(index)))
    }

    /// The step of taking an item that nobody in the tale would keep from the player.
    fn pick_up(&self, state: &State, item: Role) -> Option<Step> {
        let Lot { holder, presence, .. } = state.lots[item];
        let is_kept = matches!(holder, Holder::Role(role) if !self.is_dead(state, role.into()));
        (presence == Presence::Here && !is_kept && (self.has_verb)("take")).then_some(Step::Take(item))
    }

    /// The next step towards one fact of a goal.
    fn means(&self, state: &State, fact: &Fact) -> Option<Step> {
        let Script { parts, statuses, .. } = self.script;
        let is_here = |role: Role| state.lots[role].presence == Presence::Here;
        let defeat = |role: Role| (is_here(role) && (self.has_verb)("defeat")).then_some(Step::Defeat(role));
        match fact.claim {
            Claim::Status(role, _) => defeat(role),
            Claim::Has(_, item) => self.pick_up(state, item).or_else(|| {
                let Holder::Role(holder) = state.lots[item].holder else { return None };
                let holder = usize::from(holder);
                let can_steal = parts[holder].kind == RoleKind::Person && is_here(holder) && (self.has_verb)("steal");
                let can_loot = parts[holder].is_fair_game && !self.is_dead(state, holder) && (self.has_verb)("take");
                can_steal.then_some(Step::Steal(item)).or_else(|| defeat(holder).filter(|_| can_loot))
            }),
            Claim::At(PLAYER, site) => is_here(site).then_some(Step::Go(site)),
            Claim::At(role, site) => {
                let own = state.lots[role].statuses;
                let can_walk = is_here(role) && own & (statuses.dead | statuses.captured) == 0;
                let step = if own & statuses.following == 0 { Step::Lead(role) } else { Step::Go(site) };
                (can_walk && is_here(site) && (self.has_verb)("lead")).then_some(step)
            }
            _ => None,
        }
    }

    fn take_step(&self, step: Step, state: &mut State) {
        let statuses = self.script.statuses;
        // The player and their followers are at a site only for as long as it takes to see what that does.
        let stand_at = |state: &mut State, sites: u16| {
            let followers = state.lots.iter_mut().filter(|lot| lot.statuses & statuses.following != 0);
            followers.for_each(|lot| lot.sites = sites);
            state.lots[PLAYER].sites = sites;
        };
        stand_at(state, 0);
        match step {
            Step::Choose(way) => self.take_way(way, state),
            Step::Defeat(role) => state.lots[role].statuses |= statuses.dead,
            Step::Take(item) | Step::Steal(item) => state.lots[item].holder = Holder::Role(PLAYER as u8),
            Step::Lead(role) => state.lots[role].statuses |= statuses.following,
            Step::Go(site) => stand_at(state, 1 << site),
        }
        self.settle(state);
        stand_at(state, 0);
    }

    fn take_way(&self, way: usize, state: &mut State) {
        let way = &self.script.ways[way];
        state.progress = self.script.after_way(state.progress, way);
        state.apply(self.script, &way.arrivals());
        state.apply(self.script, &way.outcome.then);
    }

    /// Takes each way that is due. Each sets a mark, so this ends.
    fn settle(&self, state: &mut State) {
        while let Some(way) = self.due_way(state) {
            self.take_way(way, state);
        }
    }
}

impl Way {
    /// The effects that leave whoever was escorted where they were led to.
    pub fn arrivals(&self) -> Vec<Fact> {
        self.goal().iter().filter(|fact| matches!(fact.claim, Claim::At(role, _) if role != PLAYER)).cloned().collect()
    }
}

/// Checks that all of a tale can be reached, that no choice leads nowhere, and that it can be finished without paying.
pub(super) fn check(script: &Script) -> Result<Survey> {
    let path = format!("pack.tales.{}", script.id);
    let prover = Prover { script, has_verb: &|_| true, is_frugal: false };
    let first = prover.begun(State::first(script));
    let mut survey = prover.survey(&first);
    ensure!(
        survey.outlooks.len() <= MAX_STATES,
        InvalidInput,
        "{path}: has over {MAX_STATES} states; have fewer stages and questions open at once"
    );
    let place_of = |way: &Way| {
        let stage = &script.stages[way.stage].id;
        format!("{path}.stages.{stage}{}", if way.mark == 0 { String::new() } else { format!(".ways.{}", way.id) })
    };
    const CAUSES: &str = "check each \"next\" and \"if\", that whoever is needed is alive and on stage by then, and that \
                          the player has what is to be handed over";
    if let Some(way) = survey.dead_end {
        let place = place_of(&script.ways[way]);
        return Err(error!(InvalidInput, "{place}: after this, no ending may be left to reach; {CAUSES}"));
    }
    let is_free = Prover { is_frugal: true, ..prover }.reaches(&first, script.all_endings());
    ensure!(
        is_free,
        InvalidInput,
        "{path}.stages: no ending can be reached without paying a price, or at all; {CAUSES}"
    );

    // What comes only after a mishap or a deadline is not promised, and depends on what went wrong.
    let mut endings =
        survey.routes.iter().fold(script.late.map_or(0, |late| 1 << late), |all, (end, _)| all | 1u8 << end);
    let mut after_mishaps = 0;
    let mut nexts: Vec<_> = script.mishaps.iter().map(|mishap| mishap.next).collect();
    while let Some(next) = nexts.pop() {
        endings |= next.ending.map_or(0, |ending| 1 << ending);
        let opened = next.stages & !after_mishaps;
        after_mishaps |= opened;
        nexts.extend(script.ways.iter().filter(|way| opened >> way.stage & 1 == 1).map(|way| way.next));
    }
    survey.marks |= u64::from(after_mishaps);
    let is_unreached = |way: &&Way| {
        let mark = if way.mark >> FIRST_WAY_MARK == 0 { 1 << way.stage } else { way.mark };
        survey.marks & mark == 0 && after_mishaps >> way.stage & 1 == 0
    };
    if let Some(way) = script.ways.iter().find(is_unreached) {
        let place = place_of(way);
        return Err(error!(
            InvalidInput,
            "{place}: this can never be done, or another way's goal always comes first; {CAUSES}"
        ));
    }
    if let Some((_, ending)) = script.endings.iter().enumerate().find(|(index, _)| endings >> index & 1 == 0) {
        return Err(error!(
            InvalidInput,
            "{path}.endings.{}: nothing leads to this ending; name it in a \"next\"", ending.id
        ));
    }
    Ok(survey)
}
