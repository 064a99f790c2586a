//! What a schema cannot check in a pack: that names lead somewhere, and that rules can be met.
//!
//! Generators rely on these checks, and index the pack's tables without asking again. Throughout, `place` is the path
//! that a message starts with, as `pack.objectives.gather`.

use super::quests::{BRIEFING, FETCH_KEY, Threshold};
use super::{Content, Span, Table, lookup};
use crate::base::error::{Result, ensure, error};
use crate::base::id::Id;
use crate::input::suggest::hint;
use crate::text::template::{self, Template};

/// The placeholders that the sentences of a step may use, where its objective has no targets and where it has.
const STEP: &[&str] = &["region", "giver", "count"];
const STEP_WITH_TARGET: &[&str] = &["region", "giver", "count", "target", "noun"];

/// In a realm a step may also name a second thing or site: a parcel, the attackers, or where an escort ends.
const STEP_IN_REALM: &[&str] = &["region", "giver", "count", "target", "noun", "other"];

/// The placeholders that the story of an arc may use. `{climax}` is the region of the climax.
pub(super) const STORY_PLACEHOLDERS: &[&str] = &["giver", "region", "climax"];

/// The placeholders of a sentence that brings a character on in an arc.
const MEETING: &[&str] = &["giver", "region", "climax", "npc", "class"];

/// The texts that generators ask for, with the placeholders that each may use.
const TEXTS: &[(&str, &[&str])] = &[
    (FETCH_KEY, &["region", "giver", "key", "behind"]),
    (BRIEFING, &["region", "giver"]),
    ("beat_ally", MEETING),
    ("beat_ally_again", MEETING),
    ("beat_boss", MEETING),
    ("beat_boss_again", MEETING),
    ("beat_boss_broken", MEETING),
    ("beat_boss_cornered", MEETING),
    ("beat_boss_first", MEETING),
    ("beat_boss_unfought", MEETING),
    ("beat_fall", STORY_PLACEHOLDERS),
    ("beat_giver_again", MEETING),
    ("beat_indoors", MEETING),
    ("beat_outdoors", MEETING),
    ("beat_rise", STORY_PLACEHOLDERS),
    ("character_name", &["name", "surname"]),
    ("cause_captured", &["name"]),
    ("cause_changed_hands", &["name", "holder", "place"]),
    ("cause_cut_off", &["name"]),
    ("cause_dead", &["name"]),
    ("cause_done_early", &["name"]),
    ("cause_gone", &["name"]),
    ("cause_key_needless", &["key"]),
    ("cause_line_broken", &["name"]),
    ("cause_moved", &["name", "place"]),
    ("cause_no_stock", &["name"]),
    ("cause_no_way", &["name"]),
    ("cause_out_of_work", &["name"]),
    ("cause_outdated", &["name"]),
    ("cause_player_dead", &["name"]),
    ("event_bonus_lost", &["title", "bonus"]),
    ("event_done", &["title"]),
    ("event_failed", &["title", "cause"]),
    ("event_line_done", &["title"]),
    ("event_mended", &["title", "cause"]),
    ("event_offered", &["title"]),
    ("event_progress", &["title", "task", "count", "total"]),
    ("event_step_done", &["title", "task"]),
    ("event_withdrawn", &["title", "cause"]),
    ("hint_go", &["region"]),
    ("hint_key", &["key"]),
    ("hint_unlock", &["key", "region"]),
    ("sentences", &["first", "second"]),
    ("line_titles", &["giver", "npc"]),
    ("surnames", &[]),
    ("giver", &["name", "role"]),
    ("giver_names", &[]),
    ("giver_roles_settled", &[]),
    ("giver_roles_wild", &[]),
    ("key_names", &[]),
    ("name_from", &["name", "place"]),
    ("name_numbered", &["name", "number"]),
    ("place_again", &["name"]),
    ("place_name", &["word", "place"]),
    ("place_words", &[]),
    ("places", &[]),
    ("plot_favour", &["giver", "pitch"]),
    ("plot_fetch_from_holder", &["item", "holder", "place"]),
    ("plot_fetch_from_place", &["item", "place"]),
    ("plot_titles", &["giver", "region"]),
    ("route_titles", STEP),
    ("settlement_name", &["word", "place"]),
    ("settlements", &[]),
    ("small_key", &[]),
];

/// Checks all but the tables of plots, which are checked as they are compiled.
pub(super) fn content(pack: &Content) -> Result<()> {
    biomes(pack)?;
    palettes(pack)?;
    stock(pack)?;
    target_biomes(pack)?;
    objectives(pack)?;
    bonuses(pack)?;
    target_threats(pack)?;
    texts(pack)?;
    super::cast::check(pack)?;
    super::islands::check(pack)?;
    super::world::check(pack)?;
    // This reads some of the texts, so it must come after their check.
    super::levels::check(pack)
}

/// Checks the props of a kind of ground. The layer of edition 2 names props that a game may have removed.
pub(super) fn scattered_props(pack: &Content, props: &Table<super::land::Chance>, place: &str) -> Result<()> {
    if !pack.is_for_realm {
        return all_in(&pack.props, "props", props.keys(), place);
    }
    props.keys().try_for_each(|id| super::realm::check_reference(&pack.props, "props", id, place))
}

fn biomes(pack: &Content) -> Result<()> {
    for (id, biome) in &pack.biomes {
        all_in(&pack.stock, "stock", biome.stock.keys(), &format!("pack.biomes.{id}.stock"))?;
        scattered_props(pack, &biome.props, &format!("pack.biomes.{id}.props"))?;
    }
    Ok(())
}

fn palettes(pack: &Content) -> Result<()> {
    for (id, palette) in &pack.palettes {
        // Each band must end above the one before, and the first above sea level.
        let mut below = 0.0;
        for (index, band) in palette.bands.iter().enumerate() {
            let place = format!("pack.palettes.{id}.bands[{index}]");
            ensure!(
                band.up_to > below,
                InvalidInput,
                "{place}.up_to: {} must be above the {below} before it",
                band.up_to
            );
            below = band.up_to;
            lookup(&pack.biomes, &band.biome, format!("{place}.biome"), "biomes")?;
            scattered_props(pack, &band.props, &format!("{place}.props"))?;
        }
        if let Some(bank) = &palette.bank {
            scattered_props(pack, &bank.props, &format!("pack.palettes.{id}.bank.props"))?;
        }
    }
    Ok(())
}

fn stock(pack: &Content) -> Result<()> {
    for (id, rule) in &pack.stock {
        for (key, value) in [("amount", rule.amount), ("threat", rule.threat), ("civilisation", rule.civilisation)] {
            span(value, &format!("pack.stock.{id}.{key}"))?;
        }
    }
    Ok(())
}

fn target_biomes(pack: &Content) -> Result<()> {
    for (group, nouns) in &pack.targets {
        for (id, noun) in nouns {
            all_in(&pack.biomes, "biomes", &noun.biomes, &format!("pack.targets.{group}.{id}.biomes"))?;
        }
    }
    Ok(())
}

fn target_threats(pack: &Content) -> Result<()> {
    for (group, nouns) in &pack.targets {
        for (id, noun) in nouns {
            span(noun.threat, &format!("pack.targets.{group}.{id}.threat"))?;
        }
    }
    Ok(())
}

fn objectives(pack: &Content) -> Result<()> {
    for (id, objective) in &pack.objectives {
        let place = format!("pack.objectives.{id}");
        ensure!(
            *id != FETCH_KEY && *id != BRIEFING,
            InvalidInput,
            "{place}: this id is kept for a step that needs no stock"
        );

        // A step takes at least one of each stock that it takes, so it must also need at least one.
        needs(pack, &objective.needs, &format!("{place}.needs"))?;
        for (stock, amount) in &objective.takes {
            span(*amount, &format!("{place}.takes.{stock}"))?;
            let Span([least, _]) = *amount;
            ensure!(least > 0, InvalidInput, "{place}.takes.{stock}: the least must be 1 or more");
            let needed = objective.needs.get(stock).is_some_and(|threshold| threshold.at_least > 0);
            ensure!(
                needed,
                InvalidInput,
                "{place}.takes.{stock}: a stock that is taken must be in \"needs\", with at_least 1 or more"
            );
        }

        // Its sentences may name a target only if there is one to draw.
        if let Some(group) = &objective.targets {
            let nouns = lookup(&pack.targets, group, format!("{place}.targets"), "targets")?;
            ensure!(!nouns.is_empty(), InvalidInput, "{place}.targets: the group {group:?} is empty");
        }
        let known = match &objective.targets {
            Some(_) if pack.is_for_realm => STEP_IN_REALM,
            Some(_) => STEP_WITH_TARGET,
            None => STEP,
        };
        templates(&objective.pitch, STEP_IN_REALM, &format!("{place}.pitch"))?;
        templates(&objective.text, known, &format!("{place}.text"))?;
        templates(&objective.reasons, STORY_PLACEHOLDERS, &format!("{place}.reasons"))?;
        templates(&objective.aftermath, STORY_PLACEHOLDERS, &format!("{place}.aftermath"))?;
        templates(&objective.titles, known, &format!("{place}.titles"))?;
    }
    Ok(())
}

fn bonuses(pack: &Content) -> Result<()> {
    for (id, bonus) in &pack.bonuses {
        needs(pack, &bonus.needs, &format!("pack.bonuses.{id}.needs"))?;
        all_in(&pack.objectives, "objectives", &bonus.objectives, &format!("pack.bonuses.{id}.objectives"))?;
        templates(&bonus.text, STEP, &format!("pack.bonuses.{id}.text"))?;
    }
    Ok(())
}

fn texts(pack: &Content) -> Result<()> {
    // A text that nothing asks for is most likely misspelt.
    let asked_for = [TEXTS, if pack.is_for_realm { super::realm_texts::TEXTS } else { &[] }].concat();
    let known: Vec<&str> = asked_for.iter().map(|&(id, _)| id).collect();
    for id in pack.texts.keys() {
        ensure!(
            known.contains(&id.as_ref()),
            InvalidInput,
            "pack.texts.{id}: no generator asks for this text; {}",
            hint(id, known.as_slice())
        );
    }

    // Every text that is asked for must be there. One without placeholders is a list of words, which may hold anything.
    for (id, placeholders) in asked_for {
        let lines = pack.texts.get(id).map_or(&[][..], Vec::as_slice);
        ensure!(!lines.is_empty(), InvalidInput, "pack.texts.{id}: needs at least one line");
        if !placeholders.is_empty() {
            templates(lines, placeholders, &format!("pack.texts.{id}"))?;
        }
    }
    Ok(())
}

/// Checks that each bound is on a known stock, and can be met.
fn needs(pack: &Content, needs: &Table<Threshold>, place: &str) -> Result<()> {
    all_in(&pack.stock, "stock (declare a new one there as {})", needs.keys(), place)?;
    for (id, bounds) in needs {
        span(Span([bounds.at_least, bounds.at_most.unwrap_or(u32::MAX)]), &format!("{place}.{id}"))?;
    }
    Ok(())
}

/// Checks that the table has an entry for each of the ids.
pub(super) fn all_in<'a, T>(
    table: &Table<T>,
    table_name: &str,
    ids: impl IntoIterator<Item = &'a Id>,
    place: &str,
) -> Result<()> {
    for id in ids {
        lookup(table, id, place, table_name)?;
    }
    Ok(())
}

/// Checks that a span is not empty.
pub(super) fn span(Span([least, most]): Span, place: &str) -> Result<()> {
    ensure!(least <= most, InvalidInput, "{place}: the least, {least}, is above the most, {most}");
    Ok(())
}

/// Checks that the lines are well formed, and use only the `known` placeholders.
pub(super) fn templates(lines: &[Template], known: &[&str], place: &str) -> Result<()> {
    for (index, line) in lines.iter().enumerate() {
        if let Some(fault) = template::fault(line, known) {
            return Err(error!(InvalidInput, "{place}[{index}]: {fault}"));
        }
    }
    Ok(())
}
