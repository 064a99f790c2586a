//! What the player may do with a thing, and doing it.

use std::ops::ControlFlow::{Break, Continue};

use super::cast::Setting;
use super::hint::Target;
use super::store::{PLAYER_SLOT, Slot};
use super::{Conversation, Realm, Remark, ThingKind};
use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, ensure, error};
use crate::base::id::Id;
use crate::cast::EntityKind;
use crate::cast::pool::{BindingSearch, FUEL};
use crate::cast::state::CastState;
use crate::input::suggest::hint;
use crate::journal::Report;
use crate::pack::plots::logic::{Bindings, PLAYER};
use crate::quest::{Goal, QuestId};
use crate::text::Text;

/// The most of the pack's actions that are listed for one thing.
const MAX_ACTIONS: usize = 200;

/// A menu's actions draw on this many of the player's belongings, besides those that quests name.
const MAX_BELONGINGS: usize = 24;

/// How much a faction's standing falls when the player kills one of its people who was no outlaw.
const MURDER_PENALTY: i32 = 25;

/// Something that the player may do with a thing.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Choice {
    /// What to hand to [`Realm::choose`].
    pub id: String,
    /// Its verb, by which a game may play an animation or start a fight of its own. Answering an offer has `accept` or
    /// `refuse`.
    pub verb: Id,
    /// It, in words for a menu.
    pub text: Text,
    /// The quest that it would move on, or that it answers.
    pub quest: Option<QuestId>,
    /// The coins that it costs. The game keeps the purse, and may leave out what the player cannot afford.
    pub price: u32,
}

/// What a choice does to the thing that it is listed for.
#[derive(Clone)]
pub(super) enum Deed {
    Talk,
    Defeat,
    /// The item may be the thing itself, or something that it carries.
    Take(Slot),
    Steal(Slot),
    Give(Slot),
    Use,
    Lead,
    Accept(QuestId),
    /// Turns an offer down, or hands an accepted quest back.
    Refuse(QuestId),
    /// Takes the way of a tale that has this index.
    Way(QuestId, usize),
    /// Asks the way to where a quest leads.
    Ask(QuestId),
    /// What ends a plot's step without changing a fact, such as keeping watch.
    OfPlot(Goal),
    /// One of the pack's actions, with the ids of its subjects.
    Action(Id, Vec<String>),
}

impl Realm {
    /// What the player may do with a thing, with what would move a quest on first. With `player`, it is what they may
    /// do with all that they carry. A portal has the one choice `travel`.
    pub fn choices(&self, thing: &str) -> Result<Vec<Choice>> {
        if let Some(portal) = self.portal_with_id(thing) {
            return Ok(self.choice_at(&self.portals()[portal]).into_iter().collect());
        }
        let mut choices: Vec<Choice> =
            self.options_with(self.things.find(thing)?)?.into_iter().map(|(choice, _)| choice).collect();
        // An offer is answered once it has been heard, and the way is asked in passing.
        choices.retain(|choice| !choice.is_answer() || !self.vocabulary.has_verb("talk"));
        Ok(choices)
    }

    /// Does one of a thing's choices, and returns what the thing says and the choices that it then gives, if any.
    pub fn choose(&mut self, thing: &str, choice: &str) -> Result<Conversation> {
        if let Some(portal) = self.portal_with_id(thing) {
            self.travel(portal, choice)?;
            return Ok(Conversation { speaker: thing.to_owned(), lines: Vec::new(), choices: Vec::new() });
        }
        let slot = self.things.find(thing)?;
        let options = self.options_with(slot)?;
        let Some((_, deed)) = options.iter().find(|(own, _)| own.id == choice) else {
            let known = hint(choice, options.iter().map(|(own, _)| &own.id));
            let state = if self.is_dead(slot) { ", who is dead" } else { " now" };
            return Err(error!(NotFound, "{choice:.80?} is no choice with {thing:?}{state}; {known}"));
        };
        if matches!(deed, Deed::Talk) {
            return self.talk(thing);
        }
        let voice = self.voice_of(slot);
        let say = |text: Text| Remark { text, ..voice.clone() };
        if let Deed::Ask(quest) = *deed {
            let lines = self.directions_from(slot, quest).into_iter().map(say).collect();
            return Ok(Conversation { speaker: thing.to_owned(), lines, choices: Vec::new() });
        }
        let events = self.play.events.len();
        let belongings = self.things[slot].carries.len();
        self.perform(slot, deed.clone())?;

        // A tale's conversation goes on for as long as it has replies to the same one.
        let mut choices = Vec::new();
        if let (Deed::Way(quest, _) | Deed::Accept(quest), Ok(slot)) = (deed, self.things.find(thing)) {
            self.play(None, |realm| Ok(realm.prompt_at(*quest, Target::Thing(slot), false)))?;
            choices = self.replies_to(slot, false)?;
            choices.retain(|choice| choice.quest == Some(*quest) && self.run_of(*quest).is_some());
        }
        let mut lines = self.remarks_since(events, &voice);
        if lines.is_empty() && self.things[slot].carries.len() > belongings {
            lines.extend(self.thanks_since(events, slot).map(say));
        }
        Ok(Conversation { speaker: thing.to_owned(), lines, choices })
    }

    /// The id of the choice that does a deed.
    pub(super) fn id_of(&self, deed: &Deed) -> String {
        match deed {
            Deed::Talk => "talk".into(),
            Deed::Defeat => "defeat".into(),
            Deed::Take(item) => format!("take {}", self.things[*item].id),
            Deed::Give(item) => format!("give {}", self.things[*item].id),
            Deed::Steal(item) => format!("steal {}", self.things[*item].id),
            Deed::Way(quest, way) => format!("reply {quest} {}", self.terms_of(*quest, *way).0),
            Deed::Ask(quest) => format!("ask {quest}"),
            Deed::Use => "use".into(),
            Deed::Lead => "lead".into(),
            Deed::Accept(quest) => format!("accept {quest}"),
            Deed::Refuse(quest) => format!("refuse {quest}"),
            Deed::OfPlot(goal) => format!("finish {}", goal.verb()),
            Deed::Action(action, subjects) => format!("do {action} {}", subjects.join(" ")),
        }
    }

    /// Each choice with a thing, and what it does.
    pub(super) fn options_with(&self, slot: Slot) -> Result<Vec<(Choice, Deed)>> {
        let mut options = self.actions_with(slot)?;
        self.add_plain_options(slot, &mut options);

        // What a quest would have the player do next comes first, even if the rules would not list it.
        let is_in = |quest: QuestId| slot == PLAYER_SLOT || self.is_or_has_part_in(slot, quest);
        let deeds_for = |quest: QuestId| match self.run_of(quest) {
            Some(_) if is_in(quest) => self.tale_deeds(quest),
            Some(_) => Vec::new(),
            None => self.next_deed(quest, slot).into_iter().collect(),
        };
        let deeds = self.active_quests().flat_map(|quest| deeds_for(quest).into_iter().map(move |deed| (quest, deed)));
        for (quest, (owner, deed, text)) in deeds {
            // A tale's own fight takes the place of the rules', which would refuse a stronger foe.
            if owner == slot && matches!(deed, Deed::Defeat) && self.run_of(quest).is_some() {
                options
                    .retain(|(choice, other)| choice.verb != "defeat" || matches!(other, Deed::Defeat | Deed::Way(..)));
            }
            let id = self.id_of(&deed);
            if owner == slot || slot == PLAYER_SLOT && self.is_carried(owner) {
                if !options.iter().any(|(choice, _)| choice.id == id) {
                    options.push(self.option(deed, text));
                }
                options
                    .iter_mut()
                    .filter(|(choice, _)| choice.id == id)
                    .for_each(|(choice, _)| choice.quest = choice.quest.or(Some(quest)));
            }
        }
        options.stable_sort_by_key(|(choice, deed)| (choice.quest.is_none(), !matches!(deed, Deed::Talk)));
        Ok(options)
    }

    /// Whether a quest names a thing, or something that it carries.
    fn is_or_has_part_in(&self, slot: Slot, quest: QuestId) -> bool {
        self.things[slot].carries.iter().chain([&slot]).any(|&own| self.things[own].usage.quests.contains(&quest))
    }

    pub(super) fn option(&self, deed: Deed, text: Text) -> (Choice, Deed) {
        let (verb, quest): (&str, _) = match &deed {
            Deed::Talk => ("talk", None),
            Deed::Defeat => ("defeat", None),
            Deed::Take(_) => ("take", None),
            Deed::Give(_) => ("give", None),
            Deed::Steal(_) => ("steal", None),
            Deed::Way(quest, way) => (self.terms_of(*quest, *way).1, Some(*quest)),
            Deed::Ask(quest) => ("ask", Some(*quest)),
            Deed::Use => ("use", None),
            Deed::Lead => ("lead", None),
            Deed::Accept(quest) => ("accept", Some(*quest)),
            Deed::Refuse(quest) => ("refuse", Some(*quest)),
            Deed::OfPlot(goal) => (goal.verb(), None),
            Deed::Action(action, _) => (self.pack.content().verb_of(action), None),
        };
        let price = match &deed {
            Deed::Way(quest, way) => self.terms_of(*quest, *way).2,
            Deed::Action(action, _) => self.pack.content().actions[action].price,
            _ => 0,
        };
        (Choice { id: self.id_of(&deed), verb: verb.into(), text, quest, price }, deed)
    }

    /// A deed that needs none of the pack's rules, in words for a menu.
    pub(super) fn label(&self, slot: Slot, deed: &Deed) -> Text {
        let (text, item) = match deed {
            Deed::Talk => match self.things[slot].kind {
                ThingKind::Person if !self.is_dead(slot) => ("choice_talk", None),
                ThingKind::Creature if !self.is_dead(slot) => ("choice_approach", None),
                _ if self.has_trait(slot, super::talk::NOTABLE) => ("choice_read", None),
                _ => ("choice_examine", None),
            },
            Deed::Steal(item) => {
                return self.pack.content().say("choice_steal", &[("name", &self.short_name_of(*item))]);
            }
            Deed::Take(item) => return self.pack.content().say("choice_take", &[("name", &self.short_name_of(*item))]),
            Deed::Give(item) => ("choice_give", Some(*item)),
            Deed::Lead => ("choice_lead", None),
            Deed::Use => {
                self.door_of(slot).map_or(("choice_repair", None), |door| ("choice_unlock", self.key_to(&door)))
            }
            _ => ("choice_defeat", None),
        };
        let item = item.map(|item| self.short_name_of(item)).unwrap_or_default();
        self.pack.content().say(text, &[("name", &self.short_name_of(slot)), ("item", &item)])
    }

    /// Adds talking, fighting, taking and using where the pack's actions do not have them, and the answers to offers.
    fn add_plain_options(&self, slot: Slot, options: &mut Vec<(Choice, Deed)>) {
        let record = &self.things[slot];
        let is_other = slot != PLAYER_SLOT && !self.is_dead(slot);
        let is_free_to_take = |item: Slot| {
            self.things[item].kind == ThingKind::Item
                && self.things.holder_of(item).is_none_or(|holder| self.is_dead(holder))
        };
        let is_broken = record.kind == ThingKind::Fixture && record.has(self.vocabulary.damaged);
        let can_unlock =
            record.has(self.vocabulary.locked) && self.door_of(slot).is_some_and(|door| self.key_to(&door).is_some());
        let plain = [
            (self.can_speak(slot) && is_other, Deed::Talk),
            (is_free_to_take(slot), Deed::Take(slot)),
            (is_broken || can_unlock, Deed::Use),
            (record.kind.is_character() && is_other, Deed::Defeat),
        ];
        for (_, deed) in plain.into_iter().filter(|(applies, _)| *applies) {
            let (choice, deed) = self.option(deed.clone(), self.label(slot, &deed));
            if self.vocabulary.has_verb(&choice.verb) && options.iter().all(|(other, _)| other.verb != choice.verb) {
                options.push((choice, deed));
            }
        }
        for &item in record.carries.iter().filter(|&&item| !self.things[item].is_cast && is_free_to_take(item)) {
            options.push(self.option(Deed::Take(item), self.label(slot, &Deed::Take(item))));
        }

        if let Some(quest) = record.usage.offer {
            let title = [("title", &self.play.commissions[&quest].title)];
            options.push(self.option(Deed::Accept(quest), self.pack.content().say("choice_accept", &title)));
            options.push(self.option(Deed::Refuse(quest), self.pack.content().say("choice_refuse", &title)));
        }
        for &quest in record.usage.quests.iter().filter(|_| is_other && self.vocabulary.has_verb("talk")) {
            let commission = &self.play.commissions[&quest];
            if commission.is_accepted && *commission.giver == *record.id {
                let text = self.pack.content().say("choice_give_up", &[("title", &commission.title)]);
                options.push(self.option(Deed::Refuse(quest), text));
            }
        }
        if self.vocabulary.has_verb("talk") {
            options.extend(self.questions_for(slot));
        }
    }

    /// The pack's actions that the player could do with a thing if they stood by it.
    fn actions_with(&self, slot: Slot) -> Result<Vec<(Choice, Deed)>> {
        let region = if self.is_carried(slot) || slot == PLAYER_SLOT {
            self.play.region as usize
        } else {
            self.things.region_of(slot)
        };
        if !self.things[slot].is_cast || !self.journal.is_open(region) {
            return Ok(Vec::new());
        }
        let state = self.state_beside(slot, region)?;
        let pack = self.pack.content();
        let mut options = Vec::new();
        let mut fuel = FUEL;
        for operator in pack.domain.actions.iter().filter(|action| *pack.verb_of(&action.id) != Goal::Visit.verb()) {
            let test = |literal| state.holds(literal);
            let mut search =
                BindingSearch { query: &operator.query, test, may_bind_player: false, pin: None, fuel: &mut fuel };
            state.cast.everyone().visit_bindings(&mut search, Bindings::default(), &mut |bindings| {
                let entities = &bindings[1..operator.query.scope.names.len()];
                let subjects: Vec<String> = entities.iter().map(|&entity| state.cast.get(entity).id.clone()).collect();
                let rule = &pack.actions[&operator.id];
                if self.is_listed_for(slot, &subjects) && (!rule.quest_only || self.is_in_errand(subjects.last())) {
                    let names: Vec<Text> = entities.iter().map(|&entity| state.cast.name(entity)).collect();
                    let words: Vec<(&str, &Text)> =
                        operator.query.scope.names[1..].iter().map(|name| &**name).zip(&names).collect();
                    let text = rule.label.as_ref().unwrap_or(&rule.text).say(&words);
                    options.push(self.option(Deed::Action(operator.id.clone(), subjects), text));
                }
                if options.len() < MAX_ACTIONS { Continue(()) } else { Break(()) }
            })?;
        }
        Ok(options)
    }

    /// The live cast with the player in a thing's region; or if it is not in that, a cast of that region and of the
    /// quests.
    fn state_beside(&self, slot: Slot, region: usize) -> Result<CastState> {
        // The live cast has few of the player's belongings, and the menu needs them all.
        let belongings = self.things[PLAYER_SLOT].carries.iter().rev().copied();
        let mut things: Vec<Slot> = belongings.filter(|&item| self.things[item].is_cast).take(MAX_BELONGINGS).collect();
        things.push(slot);
        let is_all_live = things.iter().all(|&thing| self.entity_of(thing).is_some());
        if let Some(place) = self.place_of(region).filter(|_| is_all_live) {
            let mut state = self.journal.live_cast().clone();
            state.by_entity[PLAYER as usize].at = place;
            return Ok(state);
        }
        let mut setting = Setting { things, ..Setting::default() };
        for quest in self.active_quests() {
            self.play.commissions[&quest].named.iter().for_each(|id| self.add_to_setting(id, &mut setting));
        }
        Ok(CastState::new(&self.cast_of(setting, region)?))
    }

    /// Whether an action belongs in a thing's menu. One about a third party is listed only if an accepted quest names
    /// them, or else a hireling would offer to kill everyone in turn.
    fn is_listed_for(&self, slot: Slot, subjects: &[String]) -> bool {
        let owner = self.owner_of(subjects);
        let is_in_quest =
            |other: Slot| self.things[other].usage.quests.iter().any(|quest| self.play.commissions[quest].is_accepted);
        let mut things = subjects.iter().filter_map(|id| self.things.look_up(id));
        (owner == slot || slot == PLAYER_SLOT && self.is_carried(owner))
            && things.all(|other| other == owner || !self.things[other].kind.is_character() || is_in_quest(other))
    }

    /// Whether an accepted quest that is no tale names a thing. A tale has its own words for what can be done.
    fn is_in_errand(&self, id: Option<&String>) -> bool {
        let quests = id.and_then(|id| self.things.look_up(id)).map_or(&[][..], |slot| &self.things[slot].usage.quests);
        quests.iter().map(|quest| &self.play.commissions[quest]).any(|own| own.is_accepted && own.run.is_none())
    }

    /// The thing that an action is done at: its first character, or else its first item, or else the player.
    pub(super) fn owner_of(&self, subjects: &[String]) -> Slot {
        let mut things = subjects.iter().filter_map(|id| self.things.look_up(id));
        things
            .clone()
            .find(|&slot| self.things[slot].kind.is_character())
            .or_else(|| things.next())
            .unwrap_or(PLAYER_SLOT)
    }

    /// Checks a deed with a thing, and does it.
    pub(super) fn perform(&mut self, slot: Slot, deed: Deed) -> Result<()> {
        let record = &self.things[slot];
        let id = &record.id;
        match deed {
            Deed::Talk | Deed::Defeat | Deed::Give(_) if slot == PLAYER_SLOT => {
                return Err(error!(InvalidInput, "that is the player"));
            }
            Deed::Talk if (self.is_dead(slot) || !self.can_speak(slot)) && self.is_awaited(slot) => {}
            Deed::Talk | Deed::Defeat if self.is_dead(slot) => return Err(error!(Unsatisfiable, "{id:?} is dead")),
            Deed::Talk if !self.can_speak(slot) => {
                return Err(error!(InvalidInput, "{id:?} is no person, and cannot be talked to"));
            }
            Deed::Defeat if !record.kind.is_character() => {
                return Err(error!(InvalidInput, "{id:?} is no person or creature, and cannot be defeated"));
            }
            Deed::Take(item) | Deed::Steal(item) => {
                self.check_can_hold(PLAYER_SLOT, self.things[item].kind)?;
                ensure!(!self.is_carried(item), Unsatisfiable, "the player already has {:?}", self.things[item].id);
            }
            Deed::Give(item) => {
                ensure!(self.is_carried(item), Unsatisfiable, "the player does not have {:?}", self.things[item].id);
                self.check_can_hold(slot, ThingKind::Item)?;
                self.check_is_no_lock(item)?;
            }
            Deed::Accept(quest) => return self.accept(quest),
            Deed::Refuse(quest) => return self.abandon(quest),
            _ => {}
        }
        self.partner = Some(slot);
        let outcome = self.play(None, |realm| realm.apply(slot, deed));
        self.partner = None;
        outcome
    }

    fn apply(&mut self, slot: Slot, deed: Deed) -> Result<()> {
        match deed {
            Deed::Talk => self.speak_with(slot),
            Deed::Defeat => self.defeat(slot),
            Deed::Take(item) | Deed::Steal(item) => self.change_holder(item, PLAYER_SLOT),
            Deed::Give(item) => {
                self.approach(slot)?;
                match self.way_of_giving(item, slot) {
                    Some((quest, way)) => self.take_way(quest, way),
                    None => self.change_holder(item, slot),
                }
            }
            Deed::Way(quest, way) => self.approach(slot).and_then(|()| self.take_way(quest, way)),
            Deed::Use => match self.door_of(slot) {
                Some(door) => self.unlock(slot, &door),
                None if self.things[slot].kind == ThingKind::Fixture => {
                    self.change_status(slot, self.vocabulary.damaged, false, true)
                }
                None => Ok(()),
            },
            Deed::Lead => self.approach(slot).and_then(|()| self.lead(slot)),
            Deed::OfPlot(goal) => {
                self.approach(slot)?;
                self.journal.report(&Report::Did { goal, target: Some(self.things[slot].id.to_string()), count: 1 })
            }
            Deed::Action(action, subjects) => {
                self.approach(slot)?;
                let mut setting = Setting::default();
                subjects.iter().for_each(|id| self.add_to_setting(id, &mut setting));
                self.add_to_cast(
                    &setting.regions.into_iter().chain([self.play.region as usize]).collect::<Vec<_>>(),
                    &setting.things,
                )?;
                let was_alive = !self.is_dead(slot);
                self.journal.report(&Report::Acted { action: action.to_string(), subjects })?;
                self.charge(self.pack.content().actions[&action].price, None);
                self.sync_cast();
                if was_alive && self.is_dead(slot) {
                    self.blame_for(slot);
                }
                Ok(())
            }
            Deed::Accept(_) | Deed::Refuse(_) | Deed::Ask(_) => Ok(()),
        }
    }

    /// A kill has the effects of the pack's own action for it, such as a crime, though the game need not have met its
    /// terms.
    fn defeat(&mut self, slot: Slot) -> Result<()> {
        self.blame_for(slot);
        if !self.things[slot].is_cast {
            return self.change_status(slot, self.vocabulary.dead, true, true);
        }
        self.add_to_cast(&[], &[slot])?;
        let pack = self.pack.content();
        let mut bindings = Bindings::default();
        bindings[1] = self.entity_of(slot).unwrap_or(PLAYER);
        let mut changes = vec![pack.domain.alive(bindings[1]).negated()];
        let mut attacks = pack.domain.actions.iter().filter(|action| *pack.verb_of(&action.id) == "defeat");
        if let Some(attack) =
            attacks.find(|action| matches!(action.query.scope.kinds[1..], [kinds] if kinds.has(EntityKind::Character)))
        {
            changes.extend(self.journal.live_cast().effects(attack, &bindings));
        }
        self.journal.make_so(&changes, true)
    }

    fn blame_for(&mut self, victim: Slot) {
        if !self.has_trait(victim, "fair_game") {
            self.change_standing(victim, -MURDER_PENALTY);
        }
    }
}

impl Choice {
    pub(super) fn is_answer(&self) -> bool {
        ["accept", "refuse", "ask"].contains(&&*self.verb)
    }
}
