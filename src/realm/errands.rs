//! Drafts a route or an arc about a realm's things. *Errand* is the word here for either.
//!
//! The usual generators draw an outline of regions and objectives, from a stock that counts the things that are free.
//! Each step is then cast: it gets particular targets, and words that name them. An arc's climax gets a boss, and every
//! errand ends with the giver.

use super::offers::{Attempt, Draft};
use super::store::{Location, Origin, Record, Slot};
use super::vocabulary::VILLAIN;
use super::{Realm, ThingKind};
use crate::base::error::{Result, ensure, error};
use crate::base::id::Id;
use crate::determinism::random::Random;
use crate::journal::MAX_TARGETS;
use crate::pack::cast::{Story, StorySetting};
use crate::pack::quests::{Objective, draw_noun};
use crate::pack::realm::{ENEMIES, PARCELS};
use crate::quest::ledger::Ledger;
use crate::quest::writer::bare_step;
use crate::quest::{Beat, Giver, Goal, Method, Quest, QuestOptions, Step};
use crate::region::RegionRef;
use crate::region::search::Search;
use crate::text::Text;

/// A waiting offer keeps to this many of the regions nearest to its giver.
const NEAR_REGIONS: usize = 40;

/// The most objectives of a route that waits unasked: what it is about, and one thing on the way. More read like
/// chores.
const MOST_WAITING_STEPS: usize = 2;

/// The goals that suit the trail to a boss. A waiting arc has no others, and ends with the boss.
pub(super) const TRAIL_GOALS: [Goal; 3] = [Goal::Defeat, Goal::Defend, Goal::Visit];

/// The objectives of the step that ends an errand, and of an arc's climax.
const REPORT: &str = "report";
const BOSS: &str = "boss";

/// What a boss pays, per level of threat.
const BOSS_PAY: u32 = 20;

/// Who or what a step is about.
struct Subject {
    targets: Vec<String>,
    count: u32,
    /// Its role, the word for that, and what the step calls it.
    role: Id,
    noun: Text,
    name: Text,
    /// The id of [`Step::other`], and the words for `{other}`.
    other: Option<String>,
    other_name: Text,
}

/// One errand while its steps are cast.
struct Caster<'a> {
    realm: &'a Realm,
    attempt: &'a Attempt<'a>,
    random: Random,
    giver_name: Text,
    draft: Draft,
    /// The ids that earlier steps have used.
    used: Vec<String>,
}

impl Realm {
    pub(super) fn draft_errand(&self, attempt: &Attempt) -> Result<Draft> {
        let home = self.things.region_of(attempt.giver);
        let outline = self.outline(attempt, home)?;
        let giver_name = self.name_of(attempt.giver);
        let id = Some(self.things[attempt.giver].id.to_string());
        let giver = Giver { id, name: giver_name.clone(), ..outline.giver.clone() };
        let mut quest = Quest { giver, steps: Vec::new(), drama: None, ..outline.clone() };
        quest.reward.coins = 0;
        let draft =
            Draft { quest, tale: Id::default(), offer: Text::default(), newcomers: Vec::new(), summoned: Vec::new() };
        let random = Random::new(attempt.seed.stage("casting"));
        let mut caster = Caster { realm: self, attempt, random, giver_name, draft, used: Vec::new() };

        if outline.method == Method::Arc {
            caster.cast_arc(&outline)?
        } else {
            caster.cast_route(&outline)?
        }
        let mut draft = caster.draft;
        self.journal.lay_route(&mut draft.quest)?;
        Ok(draft)
    }

    /// A quest that is about stock alone, from the giver's region.
    fn outline(&self, attempt: &Attempt, home: usize) -> Result<Quest> {
        let vocabulary = &self.vocabulary;
        let mut options = QuestOptions { giver: None, near_player: None, ..attempt.options.clone() };
        options.start = Some(RegionRef::Number(self.geography.region(home).id));
        // The way back to the giver is no longer than the way out.
        options.max_travel = options.max_travel.map(|whole| whole / 2.0);
        for id in options.objectives.iter().filter(|id| self.pack.content().objectives.contains_key(id)) {
            ensure!(
                vocabulary.objectives.contains(id),
                InvalidInput,
                "quests.objectives: {id:?} cannot be played with realm.verbs, or has no targets"
            );
        }
        if options.objectives.is_empty() {
            ensure!(
                !vocabulary.objectives.is_empty(),
                Unsatisfiable,
                "realm.verbs leave none of the pack's objectives"
            );
            options.objectives = vocabulary.objectives.clone();
            if options.method == Method::Arc && !attempt.is_asked_for {
                options.objectives.retain(|id| TRAIL_GOALS.contains(&self.pack.content().objectives[id].goal));
            }
        }
        let can_fight = options.method != Method::Arc || vocabulary.has_verb(Goal::Defeat.verb());
        ensure!(can_fight, Unsatisfiable, "an arc ends in a fight with its boss, and realm.verbs lack \"defeat\"");

        if let Some(area) = attempt.delve {
            return self.outline_delve(attempt, options, area);
        }

        let reach = if attempt.is_asked_for { usize::MAX } else { NEAR_REGIONS };
        let may_go_down = options.end.is_some() || !options.arc.places.is_empty();
        let area = self.geography.area_of(home);
        let links = self.journal.present_graph().links();
        let mut search = Search::new(links, |edge| may_go_down || self.is_edge_above(edge, area));
        let ledger = self.ledger_of(search.start(home, u32::MAX).take(reach), attempt);
        self.journal.scratch(attempt.seed, ledger, None).preview_without(&[], &options, attempt.context)
    }

    /// A stock that counts the free things and sites of some regions, and has nothing elsewhere.
    pub(super) fn ledger_of(&self, regions: impl Iterator<Item = usize>, attempt: &Attempt) -> Ledger {
        let mut ledger = Ledger::empty(self.geography.graph());
        let is_site_fresh = |site: usize| self.is_site_available(site, attempt);
        for region in regions {
            for (name, count) in
                self.count_stock(region, &|slot| self.is_available(slot, attempt), &is_site_fresh).iter()
            {
                ledger.set(region, name, count);
            }
        }
        ledger
    }

    /// The name of a step's region.
    fn region_name(&self, step: &Step) -> Text {
        self.geography.own_site(self.geography.graph().index(step.region).unwrap_or(0)).name.clone()
    }

    fn is_site_available(&self, site: usize, attempt: &Attempt) -> bool {
        let last_quest = self.play.last_used.get(&self.geography.sites[site].id);
        last_quest.is_none_or(|quest| !self.play.commissions.contains_key(quest))
            && !(attempt.is_picky && self.is_recent(last_quest.copied()))
    }
}

impl<'a> Caster<'a> {
    fn cast_route(&mut self, outline: &Quest) -> Result<()> {
        // The steps are cast from the far end, which is what the quest is about and is named after.
        let most = if self.attempt.is_asked_for { usize::MAX } else { MOST_WAITING_STEPS };
        let mut named_after = None;
        for step in outline.steps.iter().rev() {
            let steps = self.draft.quest.steps.len();
            if steps < most && self.cast_step(step, steps == 0) && steps == 0 {
                named_after = Some((self.draft.quest.title.clone(), self.draft.offer.clone(), self.draft.tale.clone()));
            }
        }
        let nothing_free =
            || error!(Unsatisfiable, "the route that was drawn passes nothing that is free to be its target");
        (self.draft.quest.title, self.draft.offer, self.draft.tale) = named_after.ok_or_else(nothing_free)?;
        self.draft.quest.steps.reverse();

        if self.draft.quest.steps.len() > 1 {
            let pack = self.realm.pack.content();
            let more = pack.line("speech_on_the_way", &mut self.random).say(&[]);
            self.draft.offer = pack.join([self.draft.offer.clone(), more]);
        }
        self.add_report(None);
        Ok(())
    }

    /// The opening becomes the offer, and the ending is told on the return to the giver.
    fn cast_arc(&mut self, outline: &Quest) -> Result<()> {
        let realm = self.realm;
        let pack = realm.pack.content();
        let (id, story) = self.draw_story(outline)?;
        let climax = outline
            .steps
            .iter()
            .find(|step| step.beat == Some(Beat::Climax))
            .ok_or_else(|| error!(Unsatisfiable, "the arc has no climax"))?;
        let giver_name = self.giver_name.clone();
        let words_at = |step: &Step| {
            [("giver", giver_name.clone()), ("region", realm.region_name(step)), ("climax", realm.region_name(climax))]
        };
        let tell = |line: &crate::text::template::Template, step: &Step| {
            line.say(&words_at(step).each_ref().map(|(name, text)| (*name, text)))
        };

        let mut clues = story.clues.iter();
        let is_told = |step: &Step| self.attempt.is_asked_for || matches!(step.beat, Some(Beat::Rise | Beat::Climax));
        for (index, step) in outline.steps.iter().enumerate().skip(1).filter(|(_, step)| is_told(step)) {
            let story_line = if step.beat == Some(Beat::Climax) {
                self.cast_boss(step)?;
                Some(&story.climax)
            } else if !self.cast_step(step, index + 1 == outline.steps.len()) {
                continue;
            } else if step.beat == Some(Beat::Rise) {
                clues.next()
            } else {
                self.random.pick(&pack.objectives[&step.objective].aftermath)
            };
            if let Some(cast) = self.draft.quest.steps.last_mut() {
                cast.beat = if step.beat == Some(Beat::Ending) { Some(Beat::Fall) } else { step.beat };
                cast.text = pack.join(story_line.map(|line| tell(line, step)).into_iter().chain(cast.text.sentences()));
            }
        }

        let opening = &outline.steps[0];
        self.add_report(Some(tell(&story.ending, opening)));
        self.draft.quest.title = tell(&story.title, opening);
        self.draft.offer = tell(&story.opening, opening);
        self.draft.tale = format!("arc.{id}").into();
        Ok(())
    }

    /// One of the stories that suit the arc's places, most likely the one that was told longest ago.
    fn draw_story(&mut self, outline: &Quest) -> Result<(&'a Id, &'a Story)> {
        let realm = self.realm;
        let pack = realm.pack.content();
        let is_indoors = |step: &Step| {
            realm
                .geography
                .graph()
                .region(step.region)
                .is_ok_and(|region| pack.biomes.get(&region.biome).is_some_and(|biome| biome.indoors))
        };
        // A delve's story is set where it leads, and not where it is told.
        let steps = &outline.steps[usize::from(self.attempt.delve.is_some())..];
        let weight = |id: &Id, story: &Story| {
            let suits = match story.setting {
                StorySetting::Anywhere => true,
                StorySetting::Indoors => steps.iter().all(is_indoors),
                StorySetting::Outdoors => !steps.iter().any(is_indoors),
            };
            // Only some quests are arcs, so many pass before each story has had its turn.
            let freshness =
                realm.freshness(realm.play.last_used.get(&format!("arc.{id}")).copied(), 8 * pack.stories.len() as u32);
            f64::from(suits) * story.weight * freshness
        };
        let weighted: Vec<_> = pack.stories.iter().map(|(id, story)| ((id, story), weight(id, story))).collect();
        self.random
            .weighted(weighted.iter().copied())
            .ok_or_else(|| error!(Unsatisfiable, "none of the pack's stories suits the arc's places"))
    }

    /// Adds the climax. Its boss is the level's own if that is there and free, and is otherwise brought in.
    fn cast_boss(&mut self, outline: &Step) -> Result<()> {
        let realm = self.realm;
        let pack = realm.pack.content();
        let index = realm.geography.graph().index(outline.region)?;
        let region = realm.geography.region(index);
        let enemies = Id::from(ENEMIES);
        let is_level_boss = |&slot: &Slot| realm.things[slot].origin == Origin::Lasting && self.is_free(slot);
        let (id, name) = if let Some(boss) = realm.stock_things(index, &enemies).find(is_level_boss) {
            (realm.things[boss].id.to_string(), realm.name_of(boss))
        } else {
            let can_come = pack.roles.contains_key(VILLAIN) && realm.vocabulary.has_role(VILLAIN);
            ensure!(
                can_come,
                Unsatisfiable,
                "an arc's boss has the role {VILLAIN:?}, which the pack or realm.roles lack"
            );
            let spot = realm.spot_near(index, realm.geography.own_site(index).position, &mut self.random);
            let mut boss = realm.make_of_role(&VILLAIN.into(), spot.region, Location::Standing(spot), &mut self.random);
            boss.level = 2 * u32::from(region.threat);
            self.bring_in(boss)
        };

        let task =
            pack.line("boss_task", &mut self.random).say(&[("target", &name), ("region", &realm.region_name(outline))]);
        self.draft.quest.reward.coins += BOSS_PAY * u32::from(region.threat);
        self.draft.quest.steps.push(Step { targets: vec![id], ..bare_step(region, BOSS.into(), Goal::Defeat, task) });
        Ok(())
    }

    /// Has a thing come with the quest, and returns its id and its name.
    fn bring_in(&mut self, mut record: Record) -> (String, Text) {
        record.origin = Origin::Passing;
        let id_and_name = (record.id.to_string(), self.realm.name_of_record(&record));
        self.draft.newcomers.push(record);
        id_and_name
    }

    /// Ends the quest with its giver, in a game that can talk.
    fn add_report(&mut self, ending: Option<Text>) {
        let realm = self.realm;
        if !realm.vocabulary.has_verb(Goal::Talk.verb()) {
            return;
        }
        let pack = realm.pack.content();
        let task = pack.line("report_task", &mut self.random).say(&[("giver", &self.giver_name)]);
        let mut step = bare_step(
            realm.geography.region(realm.things.region_of(self.attempt.giver)),
            REPORT.into(),
            Goal::Talk,
            task.clone(),
        );
        step.targets.extend(self.draft.quest.giver.id.clone());
        step.beat = ending.as_ref().map(|_| Beat::Ending);
        step.text = pack.join(ending.into_iter().chain([task]));
        self.draft.quest.steps.push(step);
    }

    /// Adds a step with the outline's objective and region, and names the quest after it. It returns false where the
    /// region has nothing for it, and for a key, which the next step will tell of.
    fn cast_step(&mut self, outline: &Step, is_last: bool) -> bool {
        let realm = self.realm;
        let pack = realm.pack.content();
        let (Some(objective), Ok(index)) =
            (pack.objectives.get(&outline.objective), realm.geography.graph().index(outline.region))
        else {
            return false;
        };
        let Some(subject) = self.find_subject(objective, index, outline.count, is_last) else { return false };

        let count = Text::plain(subject.count.to_string());
        let region_name = realm.region_name(outline);
        let words = [
            ("region", &region_name),
            ("giver", &self.giver_name),
            ("count", &count),
            ("noun", &subject.noun),
            ("target", &subject.name),
            ("other", &subject.other_name),
        ];
        let random = &mut self.random;
        let task = objective.text[random.below(objective.text.len())].say(&words);
        self.draft.quest.title =
            random.pick(&objective.titles).unwrap_or_else(|| pack.line("route_titles", random)).say(&words);
        self.draft.offer =
            random.pick(&objective.pitch).unwrap_or_else(|| pack.line("speech_offer", random)).say(&words);
        self.draft.tale = format!("route.{}", outline.objective).into();

        let region = realm.geography.region(index);
        let coins = &mut self.draft.quest.reward.coins;
        *coins = coins.saturating_add(objective.pay * u32::from(region.threat));
        self.used.extend(subject.targets.iter().chain(&subject.other).cloned());
        self.draft.quest.steps.push(Step {
            target: Some(subject.role),
            count: subject.count,
            targets: subject.targets,
            other: subject.other,
            bonus: outline.bonus.clone(),
            ..bare_step(region, outline.objective.clone(), objective.goal, task)
        });
        true
    }

    fn is_free(&self, slot: Slot) -> bool {
        self.realm.is_available(slot, self.attempt) && !self.used.iter().any(|id| **id == *self.realm.things[slot].id)
    }

    fn find_subject(&mut self, objective: &Objective, region: usize, count: u32, is_last: bool) -> Option<Subject> {
        let realm = self.realm;
        let group = objective.targets.as_ref()?;
        let home = realm.things.region_of(self.attempt.giver);
        match objective.goal {
            Goal::Visit => Some(self.find_site(region, group)?.1),
            Goal::Defend => {
                let (site, place) = self.find_site(region, group)?;
                let foes = realm.vocabulary.stocks.iter().find(|stock| {
                    stock.kind == Some(ThingKind::Creature) && objective.takes.contains_key(&stock.stock)
                });
                let foes = self.find_things(region, &foes?.group, count, true)?;
                self.draft.summoned.extend(realm.slots_of(&foes.targets).into_iter().map(|slot| (slot, site)));
                Some(Subject {
                    targets: foes.targets,
                    count: foes.count,
                    other: place.targets.first().cloned(),
                    other_name: foes.name,
                    ..place
                })
            }
            // A parcel for a neighbour is no errand, and one quest has one parcel.
            Goal::Deliver
                if region == home || self.draft.newcomers.iter().any(|record| record.kind == ThingKind::Item) =>
            {
                None
            }
            Goal::Deliver => {
                let recipient = self.find_things(region, group, 1, true)?;
                let parcel = self.make_parcel()?;
                let (other, other_name) = self.bring_in(parcel);
                Some(Subject { other: Some(other), other_name, ..recipient })
            }
            // Someone is fetched on the way home, and not dragged through the rest of the quest.
            Goal::Escort if region == home || !is_last => None,
            Goal::Escort => {
                let site = realm.geography.own_site(home);
                Some(Subject {
                    other: Some(site.id.clone()),
                    other_name: site.name.clone(),
                    ..self.find_things(region, group, 1, true)?
                })
            }
            Goal::Defeat | Goal::Gather => self.find_things(region, group, count, false),
            _ => self.find_things(region, group, 1, true),
        }
    }

    /// The largest number of free things of one role. Any `count` of them will do, unless `is_exact`.
    fn find_things(&self, region: usize, group: &Id, count: u32, is_exact: bool) -> Option<Subject> {
        let realm = self.realm;
        let free: Vec<&Record> = realm
            .stock_things(region, group)
            .filter(|&slot| self.is_free(slot))
            .map(|slot| &realm.things[slot])
            .collect();
        // The things are in order of id, which keeps those of one role together.
        let alike = free.chunk_by(|a, b| a.role == b.role).max_by_key(|alike| alike.len())?;
        let count = count.min(alike.len().min(MAX_TARGETS) as u32);
        let alike = &alike[..if is_exact || count == 1 { count as usize } else { alike.len().min(MAX_TARGETS) }];
        let [noun, counted] = realm.noun_of(alike[0], count);
        Some(Subject {
            targets: alike.iter().map(|record| record.id.to_string()).collect(),
            count,
            role: alike[0].role.clone(),
            noun,
            // "The lean wolf of Quiet Downs in Quiet Downs" would say one thing twice.
            name: if count == 1 && (alike[0].name.is_some() || alike[0].kind == ThingKind::Fixture) {
                realm.name_of_record(alike[0])
            } else {
                counted
            },
            other: None,
            other_name: Text::default(),
        })
    }

    fn find_site(&self, region: usize, group: &Id) -> Option<(usize, Subject)> {
        let realm = self.realm;
        let is_free = |&site: &usize| {
            realm.is_site_available(site, self.attempt) && !self.used.contains(&realm.geography.sites[site].id)
        };
        let index = realm.stock_sites(region, group).find(is_free)?;
        let site = &realm.geography.sites[index];
        let [noun, _] = realm.pack.content().targets[group][&site.kind].texts(group, &site.kind, 1);
        let subject = Subject {
            targets: vec![site.id.clone()],
            count: 1,
            role: site.kind.clone(),
            noun,
            name: site.name.clone(),
            other: None,
            other_name: Text::default(),
        };
        Some((index, subject))
    }

    /// Something for the giver to hand over, named after them.
    fn make_parcel(&mut self) -> Option<Record> {
        let realm = self.realm;
        let giver = &realm.things[self.attempt.giver];
        let spot = realm.things.spot_of(self.attempt.giver);
        let has_model = |role: &Id| f64::from(realm.vocabulary.has_role(role));
        let (role, _) = draw_noun(
            realm.pack.content().targets.get(PARCELS)?,
            realm.geography.region(spot.region as usize),
            &has_model,
            &mut self.random,
        )?;
        let mut parcel = realm.make_of_noun(&PARCELS.into(), role, ThingKind::Item, spot, &mut self.random);
        let sender =
            giver.character.as_ref().map_or_else(|| self.giver_name.clone(), |person| Text::plain(&person.name));
        let name = realm.phrase("name_parcel", &[("name", &sender), ("noun", &realm.noun_of(&parcel, 1)[0])]);
        parcel.name = Some(realm.unique_name(name, spot.region));
        parcel.location = Location::Held(giver.id.clone());
        Some(parcel)
    }
}
