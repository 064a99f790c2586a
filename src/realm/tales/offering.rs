//! Chooses which tale to offer, and makes the offer.
//!
//! Tales that follow on one which has ended come first. The others are tried in a random order that favours those which
//! have not been offered lately, and a tale that has been played rests until most of the others have had their turn.

use std::collections::BTreeMap;

use super::super::Realm;
use super::super::hint::Target;
use super::super::offers::NEIGHBOURHOOD_REGIONS;
use super::super::quests::Commission;
use super::casting::{Audition, Rigour, Vicinity};
use super::{Detour, Run, Telling};
use crate::base::error::{Error, ErrorKind, Result, ensure, error};
use crate::base::id::Id;
use crate::determinism::random::Random;
use crate::execution::context::Context;
use crate::input::suggest::hint;
use crate::pack::tales::proof::State;
use crate::pack::tales::script::{GIVER, Script};
use crate::quest::{QuestId, Reward};

/// A tale that has been played rests until this share of the others have been.
const RESTING_SHARE: f64 = 0.6;

/// A complication rests until at least this many tales have been played.
const COMPLICATION_REST: u32 = 30;

/// How often a tale that the game asks for is tried, and how many of those tries are near the player.
const ATTEMPTS_ASKED: u32 = 24;
const ATTEMPTS_NEARBY: u32 = 3;

/// After how many more quests a tale that was only offered is as fresh as ever.
const TALE_SPAN: u32 = 60;

/// A tale pays so many coins, and more for each level of threat and for each hundred metres that it leads the player.
const LEAST_PAY: f32 = 15.0;
const PAY_PER_THREAT: f32 = 4.0;
const PAY_PER_HUNDRED_METRES: f32 = 3.0;

/// The experience for each level of threat, times the number of stages.
const EXPERIENCE_PER_THREAT: u32 = 12;

/// A deadline counts on this speed in metres a second, and adds so many seconds for what is done on the way.
const WALKING_SPEED: f64 = 2.5;
const SECONDS_PER_STAGE: f64 = 45.0;

/// What lies in another area counts as so many metres away.
const METRES_TO_AREA: f32 = 500.0;

impl Realm {
    /// Offers one of the pack's tales by its id, near the player if it can be cast there and otherwise anywhere. With
    /// `lost_ring+stuck_cart` it has that complication. An error of the kind `Unsatisfiable` names the role that stops it.
    pub fn offer_tale(&mut self, tale: &str, context: &Context) -> Result<QuestId> {
        let pack = self.pack.clone();
        let script_of = |id: &str| -> Result<&Script> {
            let (id, scripts) = (Id::from(id), &pack.content().scripts);
            let script = scripts
                .get(&id)
                .ok_or_else(|| error!(NotFound, "there is no tale {id:.80?}; {}", hint(&id, scripts.keys())))?;
            ensure!(
                self.vocabulary.tales.contains(&id),
                Unsatisfiable,
                "{id:?} is ruled out by realm.verbs or realm.roles"
            );
            Ok(script)
        };
        let (main, detour) = tale.split_once('+').map_or((tale, None), |(main, detour)| (main, Some(detour)));
        let (script, detour) = (script_of(main)?, detour.map(script_of).transpose()?);
        let rule = &pack.content().tales[&script.id];
        ensure!(
            rule.fits.is_none(),
            InvalidInput,
            "{main:?} is a complication; name a tale before it, as in TALE+{main}"
        );
        ensure!(
            rule.after.is_empty() || self.play.memories.cause_of(&script.id, &rule.after).is_some(),
            Unsatisfiable,
            "{main:?} follows on {}, which has not come to pass or has been followed already",
            rule.after.join(" or ")
        );

        let seed = self.seed.stage("asked").item(self.journal.next_id().into());
        let mut outcome = Err(error!(Unsatisfiable, "it was not tried"));
        for attempt in 0..ATTEMPTS_ASKED {
            let count = if attempt < ATTEMPTS_NEARBY { NEIGHBOURHOOD_REGIONS } else { usize::MAX };
            let vicinity = self.vicinity(self.play.region as usize, count);
            let vicinity = if attempt < ATTEMPTS_NEARBY { vicinity } else { vicinity.level() };
            let random = &mut Random::new(seed.item(attempt.into()));
            outcome = self.try_tale(script, detour, &vicinity, Rigour::AskedFor, random, context);
            if !outcome.as_ref().is_err_and(|cause| cause.kind() == ErrorKind::Unsatisfiable) {
                break;
            }
        }
        outcome.map_err(|cause| Error::new(cause.kind(), format_args!("{tale:.80} cannot be cast: {cause}")))
    }

    /// Offers the first tale that can be cast in so many regions around the player.
    pub(in crate::realm) fn offer_any_tale(
        &mut self,
        regions: usize,
        rigour: Rigour,
        random: &mut Random,
        context: &Context,
    ) -> Result<QuestId> {
        let pack = self.pack.clone();
        let vicinity = self.vicinity(self.play.region as usize, regions);
        for is_sequel in [true, false] {
            // A campaign goes on wherever it can.
            let rigour = if is_sequel { Rigour::Usual } else { rigour };
            let mut weights = self.tale_weights(|id, tale| {
                let has_cause = || self.play.memories.cause_of(id, &tale.after).is_some();
                tale.fits.is_none() && if is_sequel { has_cause() } else { tale.after.is_empty() }
            });
            while let Some(index) = random.weighted(weights.iter().map(|&(_, weight)| weight).enumerate()) {
                let (id, _) = weights.swap_remove(index);
                match self.try_tale(&pack.content().scripts[&id], None, &vicinity, rigour, random, context) {
                    Err(cause) if !matches!(cause.kind(), ErrorKind::Cancelled | ErrorKind::OutOfMemory) => {}
                    made => return made,
                }
            }
        }
        Err(error!(Unsatisfiable, "no tale can be cast near the player"))
    }

    /// The tales of some sort that are neither open nor resting, each with how likely it is.
    pub(super) fn tale_weights(
        &self,
        is_of_sort: impl Fn(&Id, &crate::pack::tales::rules::Tale) -> bool,
    ) -> Vec<(Id, f64)> {
        let tales = &self.pack.content().tales;
        let of_sort: Vec<&Id> =
            self.vocabulary.tales.iter().filter(|id| tales[id].weight > 0.0 && is_of_sort(id, &tales[id])).collect();
        let open: Vec<&Id> =
            (self.play.commissions.values().flat_map(|own| own.run.as_deref()).flat_map(Run::tellings))
                .map(|telling| &telling.tale)
                .collect();
        let rest = (RESTING_SHARE * of_sort.len() as f64) as u32;
        let is_resting = |id: &Id| {
            let rest = if tales[id].fits.is_some() { rest.max(COMPLICATION_REST) } else { rest };
            tales[id].after.is_empty() && self.play.memories.played_since(id).is_some_and(|since| since < rest)
        };
        let weight =
            |id: &Id| tales[id].weight * self.freshness(self.play.last_used.get(&use_of(id)).copied(), TALE_SPAN);
        of_sort
            .into_iter()
            .filter(|id| !open.contains(id) && !is_resting(id))
            .map(|id| (id.clone(), weight(id)))
            .collect()
    }

    fn try_tale(
        &mut self,
        script: &Script,
        wanted_detour: Option<&Script>,
        near_player: &Vicinity,
        rigour: Rigour,
        random: &mut Random,
        context: &Context,
    ) -> Result<QuestId> {
        let pack = self.pack.clone();
        let rule = &pack.content().tales[&script.id];
        let earlier =
            self.play.memories.cause_of(&script.id, &rule.after).map(|memory| memory.cast.clone()).unwrap_or_default();
        let mut busy = self.busy_things();
        let is_asked_for = rigour == Rigour::AskedFor;
        let may_be_seen = is_asked_for || self.play.time == 0.0;
        let finds = self.audition(
            script,
            &Audition { near_player, earlier: &earlier, busy: &busy, may_be_seen, rigour, context },
            random,
        )?;

        // A complication is cast before anything is brought in, so that a refusal changes nothing.
        busy.extend(finds.iter().filter_map(|&find| if let Target::Thing(slot) = find { Some(slot) } else { None }));
        let mut detour = None;
        let mut cause = error!(Unsatisfiable, "it has no stage with the hook that the complication fits");
        for (stage, inner) in self.complications_for(script, wanted_detour, random) {
            let inner = &pack.content().scripts[&inner];
            let Some(hosts) = self.hosts_of(script, stage, &finds, inner) else { continue };
            let stand_ins = self.stand_ins(script, &hosts, &finds);
            let audition = Audition { near_player, earlier: &stand_ins, busy: &busy, may_be_seen, rigour, context };
            match self.audition(inner, &audition, random) {
                Ok(own) => detour = Some((stage, inner, hosts, own)),
                Err(own) => cause = own,
            }
            if detour.is_some() {
                break;
            }
        }
        if wanted_detour.is_some() && detour.is_none() {
            return Err(cause);
        }

        self.play(None, |realm| {
            realm.send_off_earlier_cast(&script.id)?;
            let main = realm.stage_tale(script, &finds, &|role| earlier.get(role).cloned(), random);
            let detour = detour.map(|(stage, inner, hosts, own)| {
                let names = |role: &Id| Some(main.cast[*hosts.get(role)?].clone());
                Detour::new(realm.stage_tale(inner, &own, &names, random), stage)
            });
            Ok(realm.enter_tale(script, main, detour, is_asked_for))
        })
    }

    fn enter_tale(&mut self, script: &Script, main: Telling, detour: Option<Detour>, is_asked_for: bool) -> QuestId {
        let pack = self.pack.clone();
        let rule = &pack.content().tales[&script.id];
        let giver = script.role(GIVER).expect("a tale has a giver");
        let targets: Vec<Target> = (0..script.parts.len()).map(|role| self.target_of(&main, role)).collect();

        // The way is taken to lead from the giver to each other region, and back.
        let mut metres = BTreeMap::new();
        for &target in &targets {
            let away = self.metres_between(targets[giver], target);
            metres.insert(self.region_of_target(target), if away.is_finite() { away } else { METRES_TO_AREA });
        }
        let difficulty = metres.keys().map(|&region| self.geography.region(region).threat).max().unwrap_or(1);
        let metres = 2.0 * metres.values().sum::<f32>();
        let coins = LEAST_PAY + PAY_PER_THREAT * f32::from(difficulty) + PAY_PER_HUNDRED_METRES * metres / 100.0;
        let stages = script.stages.len() as u32;
        let reward = Reward { coins: coins as u32, experience: EXPERIENCE_PER_THREAT * u32::from(difficulty) * stages };
        let seconds = rule
            .deadline
            .map(|factor| factor * (f64::from(metres) / WALKING_SPEED + SECONDS_PER_STAGE * f64::from(stages)));
        let way_count =
            self.with_prover(&main, |prover| prover.survey(&prover.begun(State::first(script))).way_count());

        let quest = self.journal.take_id();
        let offer = rule.speech.as_ref().map(|speech| self.fill(&main, &speech.offer)).unwrap_or_default();
        let (title, giver) = (self.fill(&main, &rule.title), main.cast[giver].ids[0].clone());
        let run = Run { main, detour, reward, bonus: 0.0, regard: BTreeMap::new(), way_count, seconds, due_at: None };
        self.play.last_used.extend(run.tellings().map(|telling| (use_of(&telling.tale), quest)));
        let stands = rule.stands.unwrap_or(self.options.offer_seconds);
        let commission = Commission {
            tale: script.id.clone(),
            title,
            giver,
            offer,
            difficulty,
            named: Vec::new(),
            goods: Vec::new(),
            parcel: None,
            is_accepted: false,
            is_heard: is_asked_for,
            is_asked_for,
            lapses_at: self.play.time + f64::from(stands),
            run: Some(run.into()),
        };
        self.post(quest, commission);
        quest
    }
}

/// The key under which the latest offer of a tale is noted.
pub(super) fn use_of(tale: &Id) -> String {
    format!("tale.{tale}")
}
