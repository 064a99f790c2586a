//! Whatever happens to those whom a quest names, its words stay true, or it fails and says why.

use std::sync::Arc;

use questloom::cast::{Cast, Entity, EntityKind, Fact, Relation};
use questloom::journal::{Cause, Event, EventKind, Report};
use questloom::quest::{Goal, Quest, Step};
use questloom::{Context, Journal, Pack, Seed, Text};
use serde_json::{Value, json};

use crate::common::{asking, events, finish, journal, map};
use crate::journal::{designed, did, is, ring_village, take, tell};
use crate::plots::{person, village};

/// A game in the first dungeon, with one plot accepted.
fn game_with(strategy: &str) -> (Journal, Arc<Quest>) {
    game_in_dungeon(1, strategy)
}

pub fn game_in_dungeon(seed: u64, strategy: &str) -> (Journal, Arc<Quest>) {
    let mut journal = journal(map("dungeon", seed, json!({})).graph(), seed);
    // As the tool's `play` does, it takes the nearest giver that it can.
    let within = |hops| asking(json!({ "method": "plot", "strategy": strategy, "near_player": hops }));
    let quest = [Some(0), Some(2), None].into_iter().find_map(|hops| journal.generate(&within(hops)).ok()).unwrap();
    journal.accept(quest.id).unwrap();
    events(&mut journal);
    (journal, quest)
}

/// The one event that a report brings about a quest being mended or failing.
#[track_caller]
pub fn verdict(journal: &mut Journal, report: Report) -> Event {
    journal.report(&report).unwrap();
    let mut told = events(journal);
    told.retain(|event| event.cause.is_some());
    assert_eq!(told.len(), 1, "{told:#?}");
    journal.validate().unwrap();
    told.remove(0)
}

pub fn steps_left(journal: &Journal, quest: &Quest) -> Vec<Step> {
    let progress = journal.progress(quest.id).unwrap();
    progress.quest.steps[progress.step..].to_vec()
}

pub fn at(subject: &str, place: &str) -> Report {
    Report::Fact(Fact::new(subject, Relation::At, place))
}

#[test]
fn nobody_is_cured_or_recruited_when_dead_and_no_stranger_misses_their_mother() {
    for (strategy, victim) in
        [("treat_the_sick", "herbalist_26"), ("recruit", "mercenary_21"), ("recover_an_item", "merchant_11")]
    {
        let (mut journal, _) = game_with(strategy);
        let news = verdict(&mut journal, is(victim, "dead"));
        assert_eq!((news.kind, news.cause), (EventKind::Failed, Some(Cause::Dead)), "{strategy}");
        assert_eq!(news.subject.as_deref(), Some(victim));
    }
}

#[test]
fn another_takes_over_a_common_cause_unless_the_player_killed_the_giver() {
    let (mut journal, quest) = game_with("kill_pests");
    let giver = quest.giver.id.as_deref().unwrap();
    assert_eq!(verdict(&mut journal.clone(), is(giver, "dead")).kind, EventKind::Mended);
    assert_eq!(verdict(&mut journal, did(Goal::Defeat, giver, 1)).kind, EventKind::Failed);

    // The same holds for a route.
    let mut journal = ring_village();
    journal.restock(3, "enemies", 5).unwrap();
    take(&mut journal, json!({ "giver": "ann", "end": 3 }));
    assert_eq!(verdict(&mut journal.clone(), is("ann", "dead")).kind, EventKind::Mended);
    assert_eq!(verdict(&mut journal, did(Goal::Defeat, "ann", 1)).kind, EventKind::Failed);
}

#[test]
fn nobody_tracks_a_boar_that_is_already_dead() {
    let (mut journal, quest) = game_with("kill_pests");
    assert!(quest.steps[0].text.contains("boar") && quest.steps.iter().any(|step| !step.fetch.is_empty()));
    assert_eq!(verdict(&mut journal, is("beast_17", "dead")).kind, EventKind::Mended);
    for step in steps_left(&journal, &quest) {
        assert!(!step.text.contains("boar") && step.fetch.is_empty(), "{}", step.text);
    }
    assert_eq!(finish(&mut journal, quest.id).last().unwrap().kind, EventKind::QuestDone);
}

#[test]
fn steps_that_events_have_overtaken_are_gone_from_a_quest_that_goes_on() {
    let repaired = Report::Fact(Fact::new("broken_tool_37", Relation::Is, "damaged").denied());
    for (seed, strategy, report, stale_words) in [
        (15, "deliver_supplies", at("provisions_12", "captive_16"), "in exchange"),
        (21, "fetch_a_sign_of_life", at("token_29", "player"), "as proof"),
        (8, "steal_stuff", at("heirloom_15", "soldier_7"), "Gudrun"),
        (9, "visit_a_dangerous_place", at("beast_17", "place_7"), "Silent Ossuary"),
        (9, "visit_a_dangerous_place", is("book_23", "gone"), "the lead"),
        (1, "repair", repaired, "spyglass"),
        (8, "kill_pests", is("farmer_28", "dead"), "With that settled"),
        (10, "practise_a_skill", is("beast_32", "dead"), "bear"),
    ] {
        let (mut journal, quest) = game_in_dungeon(seed, strategy);
        let has_words = |steps: &[Step]| steps.iter().any(|step| step.task.contains(stale_words));
        assert!(has_words(&quest.steps), "{strategy}");
        assert_eq!(verdict(&mut journal, report).kind, EventKind::Mended, "{strategy}");
        assert!(!has_words(&steps_left(&journal, &quest)), "{:#?}", steps_left(&journal, &quest));
    }
}

#[test]
fn a_quest_whose_point_is_gone_fails_and_says_why() {
    for (seed, strategy, report, cause) in [
        (16, "trade_for_supplies", at("provisions_12", "clerk_22"), "Things have changed for the sack of flour."),
        (21, "fetch_a_sign_of_life", at("token_29", "herbalist_26"), "Things have changed for the braided cord."),
        (3, "check_on_someone", is("herbalist_26", "captured"), "has been taken prisoner."),
    ] {
        let news = verdict(&mut game_in_dungeon(seed, strategy).0, report);
        assert!(news.kind == EventKind::Failed && news.text.ends_with(cause), "{}", news.text);
    }
}

#[test]
fn markers_and_the_hand_in_follow_a_giver_who_moves() {
    let enemy = json!({ "id": "grim", "role": "bandit", "at": "wood", "level": 2, "enemies": ["ann"] });
    let mut journal = village(vec![person("ann", "farmer", "square"), enemy], vec![]);
    let options = json!({ "method": "plot", "strategy": "kill_enemies", "giver": "ann", "plot": { "max_steps": 4 } });
    let quest = take(&mut journal, options);
    while steps_left(&journal, &quest).len() > 2 {
        journal.report(&journal.hint(quest.id).unwrap().report).unwrap();
    }
    events(&mut journal);

    let news = verdict(&mut journal, at("ann", "jail"));
    assert!(news.kind == EventKind::Mended && news.text.contains("ann is now in"), "{}", news.text);
    assert_eq!(journal.progress(quest.id).unwrap().quest.giver.region, 1);
    assert!(steps_left(&journal, &quest).iter().all(|step| step.region == 1));
    assert_eq!(journal.hint(quest.id).unwrap().region, 1);
    tell(&mut journal, Report::Entered { region: 1 });
    assert_eq!(tell(&mut journal, did(Goal::Talk, "ann", 1)).last(), Some(&EventKind::QuestDone));
}

#[test]
fn talking_to_someone_at_another_place_of_the_region_ends_both_the_walk_and_the_talk() {
    let mut journal = ring_village();
    let mut inn = Entity::new(EntityKind::Place, "inn");
    inn.region = Some(0);
    journal.update_cast([inn]).unwrap();
    journal.report(&at("bob", "inn")).unwrap();
    take(&mut journal, designed("ann", &["goto inn", "listen bob"]));
    assert_eq!(tell(&mut journal, did(Goal::Talk, "bob", 1)).last(), Some(&EventKind::QuestDone));
}

/// The characters, items and places whose names are among the arguments of a text.
fn named_in<'a>(text: &Text, cast: &'a Cast) -> Vec<&'a Entity> {
    let mut named = Vec::new();
    for (_, argument) in text.arguments() {
        match cast.entities().iter().find(|entity| entity.name == **argument) {
            Some(entity) => named.push(entity),
            None => named.extend(named_in(argument, cast)),
        }
    }
    named
}

/// The place where an entity is, unless it is gone.
fn place_of<'a>(entity: &'a Entity, cast: &'a Cast) -> Option<&'a Entity> {
    match entity.kind {
        EntityKind::Place => Some(entity),
        _ => place_of(cast.entity(entity.at.as_ref()?).unwrap(), cast),
    }
}

fn has_status(entity: &Entity, status: &str) -> bool {
    entity.statuses.iter().any(|own| *own == status)
}

/// Everything that can befall an entity.
fn fates_of(entity: &Entity, giver: &str, cast: &Cast) -> Vec<Report> {
    let id = &*entity.id;
    let home = place_of(entity, cast);
    let is_elsewhere = |place: &&Entity| place.kind == EntityKind::Place && Some(*place) != home;
    let elsewhere = &cast.entities().iter().rfind(is_elsewhere).unwrap().id;
    let is_bystander = |other: &&Entity| {
        other.kind == EntityKind::Character && ![giver, "player"].contains(&&*other.id) && other.statuses.is_empty()
    };
    let thief = &cast.entities().iter().rfind(is_bystander).unwrap().id;
    match entity.kind {
        EntityKind::Character => {
            vec![is(id, "dead"), did(Goal::Defeat, id, 1), is(id, "captured"), is(id, "damaged"), at(id, elsewhere)]
        }
        EntityKind::Item if id == giver => vec![is(id, "gone")],
        EntityKind::Item if cast.entity(giver).unwrap().kind == EntityKind::Item => {
            vec![is(id, "gone"), at(id, "player"), at(id, elsewhere), at(id, thief)]
        }
        EntityKind::Item => vec![is(id, "gone"), at(id, "player"), at(id, giver), at(id, elsewhere), at(id, thief)],
        EntityKind::Place => Vec::new(),
    }
}

/// Reads a quest as a player would, from its words and the cast alone, and returns what is untrue.
fn untruths(journal: &Journal, offered: &Quest) -> Vec<String> {
    let Ok(progress) = journal.progress(offered.id) else { return Vec::new() };
    let quest = progress.quest;
    let cast = journal.cast().unwrap();
    let mut untruths = Vec::new();
    let mut fetched: Vec<&str> = Vec::new();
    for step in &quest.steps[progress.step..] {
        let subjects = &step.terms.as_ref().unwrap().subjects;
        let named = named_in(&step.task, &cast);
        for entity in &named {
            let is_to_die = step.objective == "kill";
            if has_status(entity, "dead") && !is_to_die || place_of(entity, &cast).is_none() {
                untruths.push(format!("{} is lost: {}", entity.id, step.task));
            }
            // A sentence that sends the player to a place for someone or something says that they are there.
            let is_search = step.goal == Goal::Visit || ["wait", "stealth"].contains(&&*step.objective);
            let is_fetched_first = fetched.contains(&&*entity.id);
            if is_search
                && let Some(place) = named.iter().find(|other| other.kind == EntityKind::Place)
                && place_of(entity, &cast) != Some(place)
                && !is_fetched_first
                && !step.task.contains("last seen")
                && !step.task.contains("help you get to")
            {
                untruths.push(format!("{} is elsewhere: {}", entity.id, step.task));
            }
        }

        // Nothing is gathered from someone's hands, and nothing is handed over that the player has no step to get.
        let subject = cast.entity(&subjects[0]).unwrap();
        let holder = subject.at.as_ref().map(|holder| cast.entity(holder).unwrap());
        if let Some(holder) =
            holder.filter(|holder| holder.id != "player" && holder.id != *quest.giver.id.as_ref().unwrap())
        {
            let is_held = holder.kind == EntityKind::Character && !has_status(holder, "dead");
            if step.objective == "gather" && is_held && !named.contains(&holder) {
                untruths.push(format!("{} has it: {}", holder.id, step.task));
            }
            if step.objective == "give" && holder.id != subjects[1] && !fetched.contains(&&*subject.id) {
                untruths.push(format!("the player will not have it: {}", step.task));
            }
        }

        // A step about a character is marked where they are.
        let marked = if step.objective == "escort" { subjects.first() } else { subjects.last() };
        let marked = cast.entity(marked.unwrap()).unwrap();
        if marked.kind != EntityKind::Item
            && !has_status(marked, "following")
            && place_of(marked, &cast).unwrap().region != Some(step.region)
        {
            untruths.push(format!("the marker is not at {}: {}", marked.id, step.task));
        }
        if ["take", "gather", "escort", "repair", "use"].contains(&&*step.objective) {
            fetched.push(&subjects[0]);
        } else if step.objective == "exchange" {
            fetched.push(&subjects[1]);
        }
    }

    // It is still the same quest.
    let pitch = &quest.plot.as_ref().unwrap().pitch;
    let people = |text: &Text| {
        let mut named = named_in(text, &cast);
        named.retain(|entity| entity.kind == EntityKind::Character);
        named
    };
    if people(pitch) != people(&offered.plot.as_ref().unwrap().pitch) {
        untruths.push(format!("it is about someone else: {pitch}"));
    }
    let is_in_first_person = pitch.split([' ', '.', ',']).any(|word| ["I", "me", "my", "mine"].contains(&word));
    if is_in_first_person && quest.giver.id != offered.giver.id {
        untruths.push(format!("a stranger says: {pitch}"));
    }
    untruths
}

/// Has every fate befall everyone and everything that a plot of each strategy names, at its start and half way through.
fn sweep_fates(seeds: std::ops::Range<u64>) {
    let file: Value = serde_json::from_str(include_str!("../../data/strategies.json")).unwrap();
    let mut faults = Vec::new();
    let mut outcomes = Vec::new();
    for seed in seeds {
        // The reader above knows entities by their names, so no two may share one.
        let mut fresh = journal(map("dungeon", seed, json!({})).graph(), seed);
        let mut entities = fresh.cast().unwrap().entities().to_vec();
        for entity in &mut entities {
            entity.name = format!("{} ({})", entity.name, entity.id);
        }
        fresh.update_cast(entities).unwrap();
        let cast = fresh.cast().unwrap();

        for strategy in file["strategies"].as_object().unwrap().keys() {
            let options = asking(json!({ "method": "plot", "strategy": strategy }));
            let Ok(quest) = fresh.preview(&options, &Context::default()) else { continue };
            let mut game = fresh.clone();
            let quest = game.admit(quest).unwrap();
            game.accept(quest.id).unwrap();
            let giver = quest.giver.id.as_deref().unwrap();
            let mut named = vec![cast.entity(giver).unwrap()];
            for entity in quest.steps.iter().flat_map(|step| named_in(&step.text, &cast)) {
                if !named.contains(&entity) {
                    named.push(entity);
                }
            }

            for moment in [0, quest.steps.len() / 2] {
                while game.progress(quest.id).is_ok_and(|progress| progress.step < moment) {
                    game.report(&game.hint(quest.id).unwrap().report).unwrap();
                }
                events(&mut game);
                let now = game.cast().unwrap();
                for fate in named.iter().flat_map(|entity| fates_of(now.entity(&entity.id).unwrap(), giver, &now)) {
                    let mut game = game.clone();
                    game.report(&fate).unwrap();
                    let mut found = untruths(&game, &quest);
                    found.extend(game.validate().err().map(|cause| cause.to_string()));
                    faults
                        .extend(found.iter().map(|fault| format!("{seed} {strategy} at {moment}, {fate:?}: {fault}")));
                    outcomes.extend(events(&mut game).iter().map(|event| event.kind));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults[..faults.len().min(12)].join("\n"));
    for kind in [EventKind::Mended, EventKind::Failed, EventKind::QuestDone] {
        assert!(outcomes.iter().filter(|&&outcome| outcome == kind).count() >= 10, "too few of {kind:?}");
    }
}

#[test]
fn every_strategy_keeps_its_words_true_whatever_befalls_those_whom_it_names() {
    sweep_fates(1..3);
}

#[test]
#[ignore = "a long sweep"]
fn every_strategy_keeps_its_words_true_in_many_casts() {
    sweep_fates(3..40);
}

#[test]
fn an_arc_fails_if_its_giver_dies_unheard_and_its_briefing_follows_them() {
    let regions = [(1, 9, 0), (5, 1, 9), (2, 1, 9), (1, 9, 0)].into_iter().enumerate().map(|(id, (threat, civilisation, enemies))| {
        json!({ "id": id, "threat": threat, "civilisation": civilisation, "act": 0, "stock": { "enemies": enemies } })
    });
    let edges = [[0, 1], [1, 2], [2, 3]].map(|[from, to]| json!({ "from": from, "to": to }));
    let graph = crate::common::graph(json!({ "regions": regions.collect::<Vec<_>>(), "edges": edges }));
    let mut journal = journal(&graph, 1);
    let people = [person("ann", "farmer", "square"), person("bob", "farmer", "square")];
    let cast =
        json!({ "places": [{ "id": "square", "region": 0 }, { "id": "mill", "region": 3 }], "characters": people });
    journal.set_cast(&Cast::from_json(cast.to_string(), &graph, journal.pack()).unwrap()).unwrap();
    journal.report(&Report::Entered { region: 1 }).unwrap();
    let quest = take(&mut journal, json!({ "method": "arc", "giver": "ann", "arc": { "places": [0, 1, 2] } }));

    assert_eq!(verdict(&mut journal.clone(), is("ann", "dead")).kind, EventKind::Failed);
    assert_eq!(verdict(&mut journal, at("ann", "mill")).kind, EventKind::Mended);
    let briefing = &steps_left(&journal, &quest)[0];
    assert!(briefing.region == 3 && briefing.text.contains(&graph.regions()[3].name), "{briefing:#?}");
}

#[test]
fn a_step_that_moves_keeps_its_story_and_no_title_names_the_place_that_it_left() {
    let map = map("terrain", 1, json!({}));
    for (seed, method) in ["route", "arc"].repeat(8).into_iter().enumerate() {
        let mut journal = journal(map.graph(), seed as u64);
        let quest = take(&mut journal, json!({ "method": method }));
        let is_climax = |step: &Step| step.beat == Some(questloom::quest::Beat::Climax);
        let index = quest.steps.iter().position(is_climax).unwrap_or(quest.steps.len() - 1);
        let old = &quest.steps[index];
        let name = old.holds.iter().next().unwrap().0.to_string();
        let news = verdict(&mut journal, Report::Stock { region: old.region, name, count: 0 });
        assert_eq!(news.kind, EventKind::Mended);

        let mended = journal.progress(quest.id).unwrap().quest;
        let new = &mended.steps[index];
        let old_name = &map.graph().region(old.region).unwrap().name;
        assert!(!mended.title.contains(old_name) && !new.text.contains(old_name), "{}: {}", mended.title, new.text);
        assert_eq!(new.text.strip_suffix(&*new.task), old.text.strip_suffix(&*old.task));
    }
}

#[test]
fn a_visit_to_where_the_player_stands_is_left_to_do() {
    let graph = crate::journal::row(&[json!({ "landmarks": 1 })]);
    let mut journal = journal(&graph, 1);
    let quest = take(&mut journal, json!({}));
    assert_eq!(events(&mut journal), []);
    let mut journal = Journal::load(&journal.save().unwrap()).unwrap();
    assert_eq!(tell(&mut journal, Report::Suffered { mishap: "seen".into() }), []);
    for report in [journal.hint(quest.id).unwrap().report, Report::Entered { region: 0 }] {
        assert_eq!(tell(&mut journal.clone(), report), [EventKind::StepDone, EventKind::QuestDone]);
    }
}

/// A village whose jail is walled off, with Bob inside, and a guard in the square.
fn village_with_walled_jail(pack: &Pack) -> Journal {
    let edges = [[0, 1], [0, 3]].map(|[from, to]| json!({ "from": from, "to": to }));
    let graph = crate::common::graph(json!({ "regions": [{ "id": 0 }, { "id": 1 }, { "id": 3 }], "edges": edges }));
    let mut journal = Journal::new(&graph, Seed(1), pack);
    let people =
        vec![person("ann", "farmer", "square"), person("guard", "soldier", "square"), person("bob", "farmer", "jail")];
    journal.set_cast(&village(people, vec![]).cast().unwrap()).unwrap();
    journal.report(&Report::Way { from: 0, to: 1, is_open: false }).unwrap();
    journal
}

fn assault() -> Report {
    Report::Acted { action: "wound".into(), subjects: vec!["ann".into()] }
}

#[test]
fn nobody_is_taken_to_a_jail_that_is_walled_off_until_it_is_opened() {
    let mut journal = village_with_walled_jail(&Pack::default());
    let quest = take(&mut journal, designed("ann", &["goto wood"]));
    assert_eq!(tell(&mut journal, assault()), [EventKind::Reaction]);
    assert_eq!(journal.region(), 0);

    let mut opened = journal.clone();
    assert_eq!(tell(&mut opened, Report::Way { from: 0, to: 1, is_open: true }), [EventKind::Reaction]);
    assert_eq!(opened.region(), 1);
    for mut journal in [journal, opened] {
        assert_eq!(finish(&mut journal, quest.id).last().unwrap().kind, EventKind::QuestDone);
        assert!(journal.present_graph().edges().iter().all(|edge| edge.from == 0));
    }
}

#[test]
fn under_rules_that_take_the_player_there_anyway_no_way_leads_out() {
    let conditions =
        ["culprit is criminal", "culprit is captured", "soldier is soldier", "soldier with culprit", "jail is jail"];
    let pack = Pack::default().extend(json!({ "reactions": { "jail": { "if": conditions } } }).to_string()).unwrap();
    let mut journal = village_with_walled_jail(&pack);
    let preview = |steps| journal.preview(&asking(designed("ann", steps)), &Context::default());
    assert!(preview(&["listen bob"]).is_ok() && preview(&["listen bob", "goto wood"]).is_err());

    take(&mut journal, designed("ann", &["goto wood"]));
    let news = verdict(&mut journal, assault());
    assert_eq!((news.kind, news.cause, journal.region()), (EventKind::Failed, Some(Cause::CutOff), 1));
    assert_eq!(journal.present_graph().edges().len(), 1);
}
