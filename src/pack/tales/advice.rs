//! Finds what a tale may do but probably should not: what `questloom check` warns of.

use std::collections::BTreeSet;

use super::proof;
use super::rules::{RoleKind, Tale};
use super::script::{Claim, Script, Source};
use crate::base::error::Result;
use crate::base::id::Id;
use crate::input::suggest::hint;
use crate::pack::{Content, Pack};
use crate::text::template::placeholders;

/// The kinds of site that every realm knows, besides the pack's.
const OWN_SITE_KINDS: [&str; 5] = ["settlement", "wild", "country", "room", "island"];

/// Words that have a capital and are nobody's name.
#[rustfmt::skip]
const TITLES: [&str; 20] = [
    "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday",
    "Mother", "Father", "Mam", "Mum", "Dad", "Gran", "Aunt", "Uncle", "God", "Mr", "Mrs", "Miss", "Sir",
];

/// What there is to say of one of a pack's tales.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TaleReport {
    /// Its id.
    pub id: Id,
    /// Why it is given.
    pub motivation: Option<Id>,
    /// For a complication, the hook that it fits.
    pub fits: Option<Id>,
    /// The hooks of its stages.
    pub hooks: Vec<Id>,
    /// The tales or the endings that it follows.
    pub after: Vec<Id>,
    /// The ids of its endings.
    pub endings: Vec<Id>,
    /// How many sets of ways through its needed stages there are, in a game with every verb.
    pub way_count: u64,
    /// Whether a game has added or changed it.
    pub is_games_own: bool,
    /// Its likely slips. Each starts with its path in the pack.
    pub warnings: Vec<String>,
}

impl Pack {
    /// A report on each tale and complication, in order of id.
    pub fn tales(&self) -> Result<Vec<TaleReport>> {
        let pack = self.for_realm()?;
        let content = pack.content();
        let report = |(id, tale): (&Id, &Tale)| {
            let script = super::compile::compile(id, tale, content);
            let checked =
                script.and_then(|script| Ok((proof::check(&script)?.way_count(), warnings(tale, &script, content))));
            let (way_count, warnings) = checked.unwrap_or_else(|cause| (0, vec![cause.to_string()]));
            TaleReport {
                id: id.clone(),
                motivation: tale.motivation.clone(),
                fits: tale.fits.clone(),
                hooks: tale.stages.iter().filter_map(|stage| stage.hook.clone()).collect(),
                after: tale.after.clone(),
                endings: tale.endings.iter().map(|ending| ending.id.clone()).collect(),
                way_count,
                is_games_own: pack.source["tales"][&**id] != crate::pack::realm::LAYER["tales"][&**id],
                warnings,
            }
        };
        Ok(content.tales.iter().map(report).collect())
    }
}

fn warnings(tale: &Tale, script: &Script, pack: &Content) -> Vec<String> {
    let mut found = Vec::new();
    for (key, _) in tale.speech.iter().flat_map(|speech| speech.lines()).filter(|(_, line)| line.is_none()) {
        found.push(format!("speech: has no {key:?}, so one of the pack's general lines is used"));
    }
    on_roles(script, pack, &mut found);
    for (role, rule) in tale.roles.iter().enumerate().filter(|(_, rule)| rule.new.is_some() && rule.kind.is_none()) {
        let mut lines = script
            .stages
            .iter()
            .flat_map(|stage| &stage.prompt)
            .chain(script.ways.iter().flat_map(|way| &way.outcome.say));
        if !script.kind_of(role).is_character() && lines.any(|line| line.speaker == Some(role)) {
            found.push(format!(
                "roles.{}: it speaks, but the pack makes it a lifeless thing; give its \"kind\"",
                rule.id
            ));
        }
    }
    let hooks = || pack.tales.values().flat_map(|tale| &tale.stages).flat_map(|stage| &stage.hook);
    if let Some(hook) = tale.fits.as_ref().filter(|own| hooks().all(|hook| hook != *own)) {
        found.push(format!(
            "fits: no stage of any tale has the hook {hook:?}; {}",
            hint(hook, hooks().collect::<BTreeSet<_>>())
        ));
    }
    on_predecessors(tale, pack, &mut found);
    on_words(tale, script, &mut found);
    found.into_iter().map(|warning| format!("pack.tales.{}.{warning}", script.id)).collect()
}

fn on_roles(script: &Script, pack: &Content, found: &mut Vec<String>) {
    let nouns = || pack.targets.values().flat_map(|group| group.keys());
    let is_spawned = |id: &Id| {
        pack.roles.get(id).is_some_and(|role| role.weight > 0.0)
            || pack.sites.values().any(|site| site.holds.contains_key(id))
            || pack.roles.values().any(|role| role.carries.contains(id))
            || nouns().any(|noun| noun == id)
    };
    let effects = || {
        let outcomes = script.ways.iter().map(|way| &way.outcome).chain(script.endings.iter().map(|end| &end.outcome));
        let outcomes = outcomes.chain(script.mishaps.iter().map(|mishap| &mishap.outcome));
        outcomes.flat_map(|outcome| &outcome.then).chain(&script.on_accept)
    };

    for (role, part) in script.parts.iter().enumerate() {
        let mut warn = |warning: String| found.push(format!("roles.{}: {warning}", part.id));
        match &part.source {
            Source::Found(words) => {
                for word in words.iter().filter(|word| !is_spawned(word) && !pack.traits.contains_key(word)) {
                    let known = hint(word, pack.roles.keys().filter(|id| is_spawned(id)));
                    warn(format!("nothing spawns {word:?}, so only a game can add one; {known}"));
                }
            }
            Source::Site(kinds) => {
                let all = pack.sites.keys().chain(pack.buildings.keys()).chain(nouns());
                let all: Vec<&str> = all.map(|id| &**id).chain(OWN_SITE_KINDS).collect();
                for kind in kinds.iter().filter(|kind| !all.contains(&&***kind)) {
                    warn(format!("there is no site of the kind {kind:?}; {}", hint(kind, &all)));
                }
            }
            Source::New(new) => {
                let figure = format!("figure_{}", new.role);
                if !pack.models.contains_key(&figure) && !pack.models.contains_key(&new.role) {
                    warn(format!("the pack has no model {figure:?}, so a plain one is shown"));
                }
                if new.count > 1 && new.each.is_empty() && part.kind == RoleKind::Person {
                    warn("has no names under \"each\", so its members get drawn ones of either sex".into());
                }
                let places_it = |claim: &Claim| matches!(*claim, Claim::Has(_, own) | Claim::At(own, _) if own == role);
                if part.at.is_none() && !effects().any(|effect| places_it(&effect.claim)) {
                    warn("stays offstage, since it has no \"at\" and no \"then\" places it".into());
                }
            }
            Source::Same(_) | Source::Pinned(_) => {}
        }
    }
}

fn on_predecessors(tale: &Tale, pack: &Content, found: &mut Vec<String>) {
    let tale_of = |entry: &Id| pack.tales.get(entry.split('.').next().unwrap_or_default());
    for entry in &tale.after {
        let has_ending = |earlier: &Tale| {
            entry.split_once('.').is_none_or(|(_, ending)| earlier.endings.iter().any(|own| own.id == ending))
        };
        if !tale_of(entry).is_some_and(has_ending) {
            found.push(format!("after: there is no tale or ending {entry:?}; {}", hint(entry, pack.tales.keys())));
        }
    }

    // Gather all earlier tales of its campaign, each once.
    let mut earlier: Vec<&Tale> = Vec::new();
    let mut waiting = vec![tale];
    while let Some(later) = waiting.pop() {
        for before in later.after.iter().filter_map(tale_of) {
            if !earlier.iter().any(|&known| std::ptr::eq(known, before)) {
                earlier.push(before);
                waiting.push(before);
            }
        }
    }
    let roles: Vec<&Id> = earlier.iter().flat_map(|tale| &tale.roles).map(|role| &role.id).collect();
    for (role, same) in tale.roles.iter().filter_map(|role| Some((&role.id, role.same.as_ref()?))) {
        if !roles.is_empty() && !roles.contains(&same) {
            found.push(format!("roles.{role}: no earlier tale has the role {same:?}; {}", hint(same, &roles)));
        }
    }
}

fn on_words(tale: &Tale, script: &Script, found: &mut Vec<String>) {
    let letters_of = |word: &'_ str| {
        word.trim_matches(|letter: char| !letter.is_alphabetic()).split(['\'', '’']).next().map(String::from)
    };
    let given = tale
        .roles
        .iter()
        .flat_map(|role| role.name.iter().chain(&role.each))
        .map(|name| &**name)
        .chain(tale.mentions.iter().map(|name| &**name));
    let mut known: Vec<String> = given.flat_map(str::split_whitespace).chain(TITLES).filter_map(letters_of).collect();
    let is_sequel = !tale.after.is_empty();

    for (key, text) in tale.texts().into_iter().filter(|(key, _)| key != "title") {
        let words: Vec<&str> = text.split_whitespace().collect();
        for pair in words.windows(2) {
            let opens_sentence =
                pair[0].trim_end_matches(['"', '”', '’', '\'', ')']).ends_with(['.', '!', '?', ':', '…'])
                    || pair[1].starts_with(['"', '“', '‘', '\'']);
            let role =
                placeholders(pair[1]).next().filter(|_| pair[1].starts_with('{')).and_then(|name| script.role(name));
            let is_lower_case = |role: usize| match &script.parts[role].source {
                Source::Site(kinds) => kinds.iter().any(|kind| !OWN_SITE_KINDS.contains(&&**kind)),
                Source::New(new) => new
                    .name
                    .as_ref()
                    .map_or(script.kind_of(role) != RoleKind::Person, |name| name.starts_with(char::is_lowercase)),
                _ => false,
            };
            if pair[0].ends_with(['.', '!', '?']) && role.is_some_and(is_lower_case) {
                found.push(format!("{key}: {} opens a sentence here, and will have no capital; reword it", pair[1]));
            }

            // A sequel may well call the people of earlier tales by name.
            let Some(word) = letters_of(pair[1]).filter(|_| !opens_sentence && !is_sequel && !pair[1].contains('{'))
            else {
                continue;
            };
            if word.starts_with(char::is_uppercase) && word.chars().any(char::is_lowercase) && !known.contains(&word) {
                found
                    .push(format!("{key}: no role binds the name {word:?}; use a role, or list it under \"mentions\""));
                known.push(word);
            }
        }
    }
}
