//! What a schema cannot check in a pack: that names lead somewhere, and that rules can be met.

use super::quests::{BRIEFING, FETCH_KEY, Threshold};
use super::{Content, Span, Table, lookup};
use crate::base::error::{Result, ensure, error};
use crate::base::id::Id;
use crate::input::suggest::hint;
use crate::text::template::{self, Template};

const STEP: &[&str] = &["region", "giver", "count"];
const STEP_WITH_TARGET: &[&str] = &["region", "giver", "count", "target", "noun"];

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
    ("beat_fall", super::cast::BEAT),
    ("beat_giver_again", MEETING),
    ("beat_rise", super::cast::BEAT),
    ("character_name", &["name", "surname"]),
    ("cause_cut_off", &["name"]),
    ("cause_dead", &["name"]),
    ("cause_gone", &["name"]),
    ("cause_line_broken", &["name"]),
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
    ("place_again", &["name"]),
    ("place_name", &["word", "place"]),
    ("place_words", &[]),
    ("places", &[]),
    ("plot_favour", &["giver", "pitch"]),
    ("plot_titles", &["giver", "region"]),
    ("route_titles", STEP),
    ("settlement_name", &["word", "place"]),
    ("settlements", &[]),
    ("small_key", &[]),
];

pub(super) fn content(pack: &Content) -> Result<()> {
    land(pack)?;
    objectives(pack)?;
    for (id, bonus) in &pack.bonuses {
        needs(pack, &bonus.needs, &format!("pack.bonuses.{id}.needs"))?;
        all_in(&pack.objectives, "objectives", &bonus.objectives, &format!("pack.bonuses.{id}.objectives"))?;
        templates(&bonus.text, STEP, &format!("pack.bonuses.{id}.text"))?;
    }
    for (group, nouns) in &pack.targets {
        for (id, noun) in nouns {
            span(noun.threat, &format!("pack.targets.{group}.{id}.threat"))?;
        }
    }
    texts(pack)?;
    super::cast::check(pack)?;
    super::world::check(pack)?;
    super::levels::check(pack)
}

fn land(pack: &Content) -> Result<()> {
    for (id, biome) in &pack.biomes {
        all_in(&pack.stock, "stock", biome.stock.keys(), &format!("pack.biomes.{id}.stock"))?;
        all_in(&pack.props, "props", biome.props.keys(), &format!("pack.biomes.{id}.props"))?;
    }
    for (id, palette) in &pack.palettes {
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
            all_in(&pack.props, "props", band.props.keys(), &format!("{place}.props"))?;
        }
    }
    for (id, rule) in &pack.stock {
        for (key, value) in [("amount", rule.amount), ("threat", rule.threat), ("civilisation", rule.civilisation)] {
            span(value, &format!("pack.stock.{id}.{key}"))?;
        }
    }
    let nouns = pack.targets.iter().flat_map(|(group, nouns)| nouns.iter().map(move |noun| (group, noun)));
    for (group, (id, noun)) in nouns {
        all_in(&pack.biomes, "biomes", &noun.biomes, &format!("pack.targets.{group}.{id}.biomes"))?;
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
        needs(pack, &objective.needs, &format!("{place}.needs"))?;
        for (stock, amount) in &objective.takes {
            span(*amount, &format!("{place}.takes.{stock}"))?;
            ensure!(amount.0[0] > 0, InvalidInput, "{place}.takes.{stock}: the least must be 1 or more");
            let needed = objective.needs.get(stock).is_some_and(|threshold| threshold.at_least > 0);
            ensure!(
                needed,
                InvalidInput,
                "{place}.takes.{stock}: a stock that is taken must be in \"needs\", with at_least 1 or more"
            );
        }
        if let Some(group) = &objective.targets {
            let nouns = lookup(&pack.targets, group, format!("{place}.targets"), "targets")?;
            ensure!(!nouns.is_empty(), InvalidInput, "{place}.targets: the group {group:?} is empty");
        }
        let known = if objective.targets.is_some() { STEP_WITH_TARGET } else { STEP };
        templates(&objective.text, known, &format!("{place}.text"))?;
        templates(&objective.reasons, super::cast::BEAT, &format!("{place}.reasons"))?;
        templates(&objective.aftermath, super::cast::BEAT, &format!("{place}.aftermath"))?;
        templates(&objective.titles, known, &format!("{place}.titles"))?;
    }
    Ok(())
}

fn texts(pack: &Content) -> Result<()> {
    let known = || TEXTS.iter().map(|(id, _)| *id);
    if let Some(id) = pack.texts.keys().find(|id| !known().any(|known| **id == known)) {
        return Err(error!(InvalidInput, "pack.texts.{id}: no generator asks for this text; {}", hint(id, known())));
    }
    for (id, placeholders) in TEXTS {
        let lines = pack.texts.get(*id).map_or(&[][..], Vec::as_slice);
        ensure!(!lines.is_empty(), InvalidInput, "pack.texts.{id}: needs at least one line");
        if !placeholders.is_empty() {
            templates(lines, placeholders, &format!("pack.texts.{id}"))?;
        }
    }
    Ok(())
}

fn needs(pack: &Content, needs: &Table<Threshold>, place: &str) -> Result<()> {
    all_in(&pack.stock, "stock (declare a new one there as {})", needs.keys(), place)?;
    needs.iter().try_for_each(|(id, bounds)| {
        span(Span([bounds.at_least, bounds.at_most.unwrap_or(u32::MAX)]), &format!("{place}.{id}"))
    })
}

pub(super) fn all_in<'a, T>(
    table: &Table<T>,
    name: &str,
    ids: impl IntoIterator<Item = &'a Id>,
    place: &str,
) -> Result<()> {
    ids.into_iter().try_for_each(|id| lookup(table, id, place, name).map(drop))
}

pub(super) fn span(Span([least, most]): Span, place: &str) -> Result<()> {
    ensure!(least <= most, InvalidInput, "{place}: the least, {least}, is above the most, {most}");
    Ok(())
}

pub(super) fn templates(lines: &[Template], known: &[&str], place: &str) -> Result<()> {
    let fault = lines.iter().enumerate().find_map(|(index, line)| Some((index, template::fault(line, known)?)));
    fault.map_or(Ok(()), |(index, fault)| Err(error!(InvalidInput, "{place}[{index}]: {fault}")))
}
