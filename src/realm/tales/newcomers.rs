//! Brings in what a tale needs and the realm lacks, and names all of its cast.

use super::super::hint::Target;
use super::super::populate::USUAL_SIDE;
use super::super::store::{Location, Origin, Record, Spot};
use super::super::{EventKind, Realm, ThingKind};
use super::casting::Finds;
use super::{Actor, Telling};
use crate::algorithms::sort::StableSort;
use crate::base::error::Result;
use crate::base::id::Id;
use crate::cast::EntityKind;
use crate::determinism::random::Random;
use crate::pack::tales::script::{Claim, Newcomer, Progress, Role, Script, Source};
use crate::text::Text;
use crate::text::template::Template;

/// How many surnames are drawn in search of one that the rest of the cast lacks.
const SURNAME_ATTEMPTS: usize = 8;

/// The status that keeps the pack's rules from seizing a follower who meets a captor.
const ESCAPED: &str = "escaped";

impl Realm {
    /// Makes a telling of a script, with these finds and with its newcomers.
    pub(super) fn stage_tale(
        &mut self,
        script: &Script,
        finds: &Finds,
        names: &dyn Fn(&Id) -> Option<Actor>,
        random: &mut Random,
    ) -> Telling {
        let progress = Progress { open: script.start, ..Progress::default() };
        let mut telling = Telling {
            tale: script.id.clone(),
            cast: Vec::new(),
            offstage: 0,
            progress,
            heard: 0,
            tally: 0,
            log: Default::default(),
        };
        for (role, part) in script.parts.iter().enumerate() {
            let earlier = if let Source::Same(role) = &part.source { names(role) } else { None };
            let actor = match (&part.source, earlier) {
                (Source::New(newcomer), _) => self.bring_in(&mut telling, role, newcomer, finds, random),
                (_, Some(Actor { mut ids, name })) => {
                    // Some of a group may have been cleared away.
                    ids.retain(|id| {
                        self.target_by_id(id)
                            .is_some_and(|it| !matches!(it, Target::Thing(slot) if self.things[slot].is_gone()))
                    });
                    Actor { ids, name }
                }
                _ => Actor { ids: vec![self.locate(finds[role]).0.to_owned()], name: self.familiar_name(finds[role]) },
            };
            telling.cast.push(actor);
        }
        telling
    }

    /// What someone is called by those who know them: without their trade.
    pub(in crate::realm) fn familiar_name(&self, target: Target) -> Text {
        match target {
            Target::Site(site) => self.geography.sites[site].name.clone(),
            Target::Thing(slot) => self.things[slot]
                .character
                .as_ref()
                .map_or_else(|| self.short_name_of(slot), |person| Text::plain(&person.name)),
        }
    }

    fn bring_in(
        &mut self,
        telling: &mut Telling,
        role: Role,
        newcomer: &Newcomer,
        finds: &Finds,
        random: &mut Random,
    ) -> Actor {
        let pack = self.pack.clone();
        let script = telling.script(pack.content());
        let part = &script.parts[role];
        let name = newcomer.name.as_ref().map(|name| self.name_from(name, telling, finds, random));
        let beside = self.target_of(telling, part.at.unwrap_or(0));
        let (region, position) = (self.region_of_target(beside), self.locate(beside).1);
        telling.offstage |= u16::from(part.at.is_none()) << role;

        let mut slots = Vec::new();
        for nth in 0..newcomer.count as usize {
            let location = match beside {
                _ if part.at.is_none() => Location::Gone(Spot { region: region as u32, position, facing: 0.0 }),
                Target::Thing(holder) if self.can_carry(holder, part.kind.into()) => {
                    Location::Held(self.things[holder].id.clone())
                }
                _ => Location::Standing(self.spot_near(region, position, random)),
            };
            let (id, number) = self.next_id(&newcomer.role, region as u32);
            let mut record = Record::new(id, part.kind.into(), newcomer.role.clone(), region as u32, location);
            record.number = number;
            record.usage.tale = Some(script.id.clone());
            let own_name = newcomer.each.get(nth).map(|own| self.name_from(own, telling, finds, random));
            let own_name = own_name.or_else(|| name.clone().filter(|_| newcomer.count == 1));
            self.describe_newcomer(&mut record, newcomer, own_name, random);

            // Nobody mourns those whom the tale sends the player to kill.
            let is_doomed = |claim: &Claim| matches!(*claim, Claim::Status(own, _) if own == role);
            if script.ways.iter().flat_map(|way| way.goal()).any(|fact| is_doomed(&fact.claim)) {
                record.faction = None;
            }
            let slot = self.enter(record);
            if part.at.is_some() {
                self.tell_of(slot, EventKind::Came);
            }
            slots.push(slot);
        }
        let name = name.unwrap_or_else(|| match newcomer.count {
            1 => self.familiar_name(Target::Thing(slots[0])),
            count => self.noun_of(&self.things[slots[0]], count)[1].clone(),
        });
        Actor { ids: slots.iter().map(|&slot| self.things[slot].id.to_string()).collect(), name }
    }

    /// Fills in a newcomer's name. Its surname is one that nobody else in the tale has, if such a one is drawn.
    fn name_from(&self, pattern: &Template, telling: &Telling, finds: &Finds, random: &mut Random) -> Text {
        let found = finds.iter().map(|&find| self.familiar_name(find));
        let others: Vec<Text> = found.chain(telling.cast.iter().map(|actor| actor.name.clone())).collect();
        let mut surnames = (0..SURNAME_ATTEMPTS).map(|_| self.pack.content().line("surnames", random).phrase(&[]));
        let first = surnames.next().unwrap_or_default();
        let is_new = |surname: &Text| others.iter().all(|other| !other.ends_with(&**surname));
        let surname = if is_new(&first) { first } else { surnames.find(is_new).unwrap_or(first) };

        let mut words = self.words_for(telling, pattern);
        words.push(("surname", surname));
        pattern.phrase(&words.iter().map(|(name, word)| (*name, word)).collect::<Vec<_>>())
    }

    /// A name that a tale has given. It may be one that something had before, as long as that has left.
    fn free_name(&self, name: Text, region: u32) -> Text {
        let has_it = |record: &Record| record.name.as_deref() == Some(&*name);
        let is_in_use = self.names.is_taken(&name) && self.things.all().any(has_it);
        if is_in_use { self.unique_name(name, region) } else { name }
    }

    /// Has those who stayed on after a tale leave before it is told again, so that a realm does not fill up with them.
    pub(super) fn send_off_earlier_cast(&mut self, tale: &Id) -> Result<()> {
        if !self.play.last_used.contains_key(&super::offering::use_of(tale)) {
            return Ok(());
        }
        let is_idle = |record: &&Record| record.usage.tale.as_ref() == Some(tale) && record.usage.quests.is_empty();
        let ids: Vec<String> = self.things.all().filter(is_idle).map(|record| record.id.to_string()).collect();
        let mut slots = self.slots_of(&ids);
        slots.retain(|&slot| !self.things[slot].is_gone() && self.things.region_of(slot) != self.play.region as usize);
        slots.stable_sort_by_key(|&slot| (self.things[slot].kind.is_character(), self.things[slot].id.clone()));
        for slot in slots {
            self.take_away(slot)?;
        }
        self.settle()
    }

    pub(super) fn can_carry(&self, holder: super::Slot, kind: ThingKind) -> bool {
        kind == ThingKind::Item && self.things[holder].kind.is_character() && !self.things[holder].is_gone()
    }

    /// Gives a new record its name, its level, its faction and its statuses. The pack's rules apply to people alone, so
    /// that no menu offers to sell or to break what a tale is about.
    fn describe_newcomer(&self, record: &mut Record, newcomer: &Newcomer, name: Option<Text>, random: &mut Random) {
        let pack = self.pack.content();
        let region = record.home as usize;
        let threat = u32::from(self.geography.region(region).threat);
        let own_role = pack.roles.get(&newcomer.role).filter(|role| role.kind == record.kind.in_cast());
        record.origin = Origin::Passing;
        record.statuses = newcomer.statuses;
        record.level = own_role.map_or(threat, |role| role.level.draw(random)).max(1);
        record.name = name.clone().map(|name| self.free_name(name, record.home));
        let group = pack.targets.keys().find(|group| pack.targets[*group].contains_key(&newcomer.role)).cloned();
        if record.kind != ThingKind::Person {
            record.group = group.filter(|_| record.kind != ThingKind::Fixture);
            return;
        }

        let mut person = self.draw_person(record.level, random);
        match name {
            Some(name) => person.name = name.to_string(),
            None => {
                let region_name = &self.geography.own_site(region).name;
                // A person counts in no stock, and has a group only for as long as it takes to find their noun.
                record.group = group;
                let [noun, _] = self.noun_of(record, 1);
                record.group = None;
                let words = [("name", &Text::plain(&person.name)), ("noun", &noun), ("region", region_name)];
                let pattern =
                    own_role.and_then(|role| random.pick(&role.names)).unwrap_or(&pack.texts["name_person"][0]);
                record.name = Some(self.unique_name(pattern.phrase(&words), record.home));
            }
        }
        record.character = Some(person);
        record.is_cast = !record.is_gone();
        let side = own_role.and_then(|role| role.side.clone()).unwrap_or_else(|| USUAL_SIDE.into());
        record.faction = self.geography.faction_of(&side, region);
        record.statuses |= pack.domain.find_status(ESCAPED, EntityKind::Character).map_or(0, |bit| 1 << bit);
    }
}
