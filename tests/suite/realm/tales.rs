//! The machinery of tales, on small ones that are written here.

use questloom::journal::Cause;
use questloom::map::MapKind;
use questloom::quest::QuestId;
use questloom::realm::{Event, EventKind, NewThing, Realm, StageState, ThingKind};
use questloom::{Context, ErrorKind, Pack, Result};
use serde_json::{Value, json};

use super::bot::Bot;
use super::{events, finish, first, try_realm, words};
use crate::common::{assert_fails, assert_refused};

/// A thief has a ring, which can be bought, talked out of her or taken, and then returned or sold.
fn ring() -> Value {
    json!({
        "title": "The Ring", "weight": 0,
        "roles": [
            {"id": "giver", "is": "innkeeper"},
            {"id": "fence", "is": "smith", "at": "giver"},
            {"id": "camp", "site": ["hideout", "ruin", "wild"]},
            {"id": "thief", "new": "thief", "name": "Nan {surname}", "at": "camp"},
            {"id": "ring", "new": "heirloom", "name": "the garnet ring", "at": "thief"}],
        "speech": {"offer": "{thief} has my ring, at {camp}.", "accept": "Good.", "refuse": "A pity.",
            "reminder": "Well?", "failure": "So it is gone.", "rumour": "{giver} has been robbed."},
        "stages": [
            {"id": "find", "task": "Get the ring from {thief}.", "at": "thief", "say": "thief: I won it.", "next": "back",
                "ways": [
                    {"id": "asked", "reply": "Won it how?", "say": "thief: By cheating.", "stays": true},
                    {"id": "shamed", "verb": "persuade", "if": "asked", "reply": "Then give it back.",
                        "then": "player has ring", "log": "She was ashamed.", "pay": 1},
                    {"id": "paid", "verb": "bribe", "price": 8, "reply": "Name a price.", "then": "player has ring"},
                    {"id": "took", "goal": "player has ring"}]},
            {"id": "back", "task": "Return the ring, or sell it.", "hook": "test", "at": "giver", "ways": [
                {"id": "returned", "reply": "Here it is.", "then": "giver has ring", "next": "home"},
                {"id": "sold", "at": "fence", "reply": "Buy this.", "then": "fence has ring", "next": "sold"}]}],
        "endings": [
            {"id": "home", "text": "The ring is home.", "gossip": "The ring is back.", "afterwards": "giver: I wear it still.",
                "say": ["giver: There it is.", "[paid] giver: You paid her?"]},
            {"id": "sold", "text": "The ring is sold.", "pay": 2, "standing": {"giver": -10}}]
    })
}

/// The same with some keys set anew, each given as a JSON pointer.
fn ring_with(changes: Value) -> Value {
    let mut tale = ring();
    for (pointer, value) in changes.as_object().unwrap() {
        let (parent, key) = pointer.rsplit_once('/').unwrap();
        match tale.pointer_mut(parent).unwrap() {
            Value::Array(list) if key == "-" => list.push(value.clone()),
            Value::Array(list) => list[key.parse::<usize>().unwrap()] = value.clone(),
            fields => fields[key] = value.clone(),
        }
    }
    tale
}

fn pack_of(tales: Value) -> Result<Pack> {
    Pack::default().extend(json!({"replace": ["tales"], "tales": tales}).to_string())
}

/// A realm with one quest, and the ids of its cast.
#[derive(Clone)]
struct Stage {
    realm: Realm,
    quest: QuestId,
}

impl Stage {
    fn offering(tales: Value, tale: &str, options: Value) -> Self {
        let mut realm = try_realm(MapKind::World, 1, options, &pack_of(tales).unwrap()).unwrap();
        let quest = realm.offer_tale(tale, &Context::default()).unwrap();
        Self { realm, quest }
    }

    fn playing(tale: Value) -> Self {
        let mut stage = Self::offering(json!({"ring": tale}), "ring", json!({"offers": 0}));
        stage.realm.accept(stage.quest).unwrap();
        events(&mut stage.realm);
        stage
    }

    fn id(&self, role: &str) -> String {
        self.realm.quest(self.quest).unwrap().cast.into_iter().find(|(own, _)| *own == role).unwrap().1
    }

    /// Goes to a role, and returns the ids of the replies that talking brings up.
    fn talk(&mut self, role: &str) -> Vec<String> {
        let thing = self.realm.thing(&self.id(role)).unwrap();
        self.realm.move_player(thing.area, thing.position).unwrap();
        let choices = self.realm.talk(&thing.id).unwrap().choices;
        choices.iter().filter_map(|choice| Some(choice.id.strip_prefix("reply ")?.split_once(' ')?.1.into())).collect()
    }

    fn reply(&mut self, role: &str, way: &str) -> Vec<String> {
        self.talk(role);
        words(&self.realm.choose(&self.id(role), &format!("reply {} {way}", self.quest)).unwrap())
    }

    fn open(&self) -> Vec<String> {
        let stages = self.realm.quest(self.quest).unwrap().stages.into_iter();
        stages.filter(|stage| stage.state == StageState::Open).map(|stage| stage.id).collect()
    }

    fn endings(&self) -> Vec<String> {
        self.realm.quest(self.quest).unwrap().endings.iter().map(|ending| ending.id.to_string()).collect()
    }

    #[track_caller]
    fn event(&mut self, kind: EventKind) -> Event {
        let events = events(&mut self.realm);
        events.iter().find(|event| event.kind == kind).unwrap_or_else(|| panic!("no {kind:?} in {events:?}")).clone()
    }
}

#[test]
fn the_way_taken_changes_the_pay_the_log_and_the_last_words() {
    let mut shamed = Stage::playing(ring());
    let usual = shamed.realm.quest(shamed.quest).unwrap();
    assert_eq!(usual.way_count, 6, "three ways to the ring, and two things to do with it");
    let mut paid = shamed.clone();

    assert_eq!(shamed.talk("thief"), ["asked", "paid"]);
    assert_eq!(shamed.reply("thief", "asked"), ["By cheating."]);
    assert_eq!(shamed.talk("thief"), ["shamed", "paid"]);
    shamed.reply("thief", "shamed");
    assert_eq!(shamed.realm.quest(shamed.quest).unwrap().stages[0].log, "She was ashamed.");
    assert_eq!(shamed.reply("giver", "returned"), ["There it is."]);
    assert_eq!(shamed.event(EventKind::Done).reward.coins, 2 * usual.reward.coins);

    let [ring, giver] = ["ring", "giver"].map(|role| paid.id(role));
    paid.reply("thief", "paid");
    assert_eq!(paid.event(EventKind::Spent).reward.coins, 8);
    assert_eq!(paid.reply("giver", "returned"), ["There it is.", "You paid her?"]);
    assert_eq!(paid.event(EventKind::Done).reward.coins, usual.reward.coins);
    assert_eq!(paid.realm.thing(&ring).unwrap().holder, Some(giver));
}

#[test]
fn hints_lead_to_the_ending_that_is_asked_for_and_never_to_a_price() {
    for (ending, standing) in [("home", 5), ("sold", -10)] {
        let Stage { realm, quest } = Stage::playing(ring());
        let mut bot = Bot::new(realm);
        bot.ending = Some(ending.into());
        assert!(bot.finish(quest).unwrap());
        let events: Vec<Event> = bot.log.into_iter().filter_map(super::mirror::event_of).collect();
        assert!(events.iter().all(|event| event.kind != EventKind::Spent));
        assert_eq!(events.iter().find_map(|event| event.ending.as_ref()).unwrap().id, ending);
        assert_eq!(bot.realm.factions().iter().map(|faction| faction.standing).sum::<i32>(), standing);
    }
    let stage = Stage::playing(ring());
    assert_fails(stage.realm.hint_towards(stage.quest, Some("hom")), ErrorKind::NotFound, "did you mean \"home\"");
}

#[test]
fn a_death_closes_the_ways_that_need_the_dead_and_fails_a_tale_that_has_none_left() {
    let mut stage = Stage::playing(ring());
    stage.realm.report("defeat", &stage.id("thief")).unwrap();
    assert_eq!(stage.open(), ["find"]);
    stage.realm.report("take", &stage.id("ring")).unwrap();
    assert_eq!(stage.open(), ["back"]);

    stage.realm.set_status(&stage.id("fence"), "dead", true).unwrap();
    assert_eq!(stage.endings(), ["home"]);
    let giver = stage.realm.thing(&stage.id("giver")).unwrap();
    stage.realm.set_status(&giver.id, "dead", true).unwrap();
    let failed = stage.event(EventKind::Failed);
    assert!(failed.cause == Some(Cause::Dead) && failed.text.contains(&*giver.name) && failed.speech.is_empty());
}

#[test]
fn a_mishap_has_words_for_a_loss() {
    let mut stage = Stage::playing(ring_with(json!({
        "/mishaps": [{"if": "ring is gone", "say": "It is lost for good.", "next": "confess"}],
        "/stages/-": {"id": "confess", "task": "Tell {giver}.", "at": "giver", "next": "lost"},
        "/endings/-": {"id": "lost", "text": "The ring is lost.", "pay": 0}
    })));
    assert_eq!(stage.endings(), ["home", "sold"]);
    stage.realm.remove(&stage.id("ring")).unwrap();
    assert_eq!(stage.event(EventKind::Said).text, "It is lost for good.");
    assert_eq!((stage.open(), stage.endings()), (vec!["confess".into()], vec!["lost".into()]));
    finish(&mut stage.realm, stage.quest);
}

#[test]
fn an_offer_is_withdrawn_once_its_words_are_no_longer_true() {
    let mut stage = Stage::offering(json!({"ring": ring()}), "ring", json!({"offers": 0}));
    stage.realm.hand(&stage.id("ring"), &stage.id("fence")).unwrap();
    stage.event(EventKind::Withdrawn);
}

#[test]
fn a_deadline_runs_from_accepting_and_ends_or_fails_the_tale() {
    let late =
        json!({"/deadline": 2, "/late": "late", "/endings/-": {"id": "late", "text": "She has sailed.", "pay": 0}});
    for (changes, kind) in [(late, EventKind::Done), (json!({"/deadline": 2}), EventKind::Failed)] {
        let mut stage = Stage::playing(ring_with(changes));
        let seconds = stage.realm.quest(stage.quest).unwrap().deadline.unwrap();
        let mut walker = Bot::new(stage.realm.clone());
        assert!(walker.finish(stage.quest).unwrap() && walker.realm.time() < seconds / 2.0);

        stage.realm.advance(seconds - 1.0).unwrap();
        assert_eq!(stage.open(), ["find"]);
        stage.realm.advance(2.0).unwrap();
        assert_eq!(stage.event(kind).ending.is_some_and(|ending| ending.id == "late"), kind == EventKind::Done);
    }
}

#[test]
fn a_deadline_can_be_met_before_the_end() {
    let mut stage = Stage::playing(ring_with(json!({"/deadline": 2, "/in_time": "find"})));
    stage.reply("thief", "paid");
    stage.realm.advance(1e6).unwrap();
    assert_eq!(stage.realm.quest(stage.quest).unwrap().deadline, None);
}

#[test]
fn those_who_stay_after_a_tale_have_no_part_in_others_and_leave_before_it_is_told_again() {
    let tale = ring_with(json!({"/roles/3/name": "Nan Crake", "/endings/0/then": "thief at camp"}));
    let mut other = ring_with(json!({"/roles/3": {"id": "thief", "is": "thief", "if": "thief is not criminal"}}));
    other["roles"][4]["name"] = "the other ring".into();
    let mut stage = Stage::offering(json!({"ring": tale, "other": other}), "ring", json!({"offers": 0}));
    stage.realm.accept(stage.quest).unwrap();
    let thief = stage.id("thief");
    stage.reply("thief", "paid");
    stage.reply("giver", "returned");
    stage.realm.advance(5000.0).unwrap();
    assert!(stage.realm.thing(&thief).is_ok());
    assert_fails(stage.realm.offer_tale("other", &Context::default()), ErrorKind::Unsatisfiable, "\"thief\"");

    stage.quest = stage.realm.offer_tale("ring", &Context::default()).unwrap();
    assert!(stage.realm.thing(&thief).is_err());
    assert_eq!(stage.realm.thing(&stage.id("thief")).unwrap().name, "Nan Crake");
}

#[test]
fn stages_go_in_any_order_and_an_optional_one_closes_with_them() {
    let ask = |id: &str, at: &str| json!({"id": id, "task": "Ask.", "at": at});
    let tale = ring_with(json!({
        "/start": ["smith", "thief", "look"],
        "/stages": [ask("smith", "fence"), ask("thief", "thief"),
            {"id": "look", "task": "Look.", "goal": "player has ring", "optional": true},
            {"id": "tell", "task": "Tell.", "at": "giver", "after": ["smith", "thief"], "next": "home"}],
        "/endings": [{"id": "home", "text": "Told."}]
    }));
    for order in [["fence", "thief"], ["thief", "fence"]] {
        let mut stage = Stage::playing(tale.clone());
        stage.talk(order[0]);
        assert_eq!(stage.open().len(), 2);
        stage.talk(order[1]);
        assert_eq!(stage.open(), ["tell"]);
    }
}

#[test]
fn a_complication_comes_before_the_stage_with_its_hook() {
    let toll = json!({
        "title": "The Toll", "fits": "test",
        "roles": [{"id": "host", "same": "host"}, {"id": "guard", "is": "soldier", "at": "host"}],
        "stages": [{"id": "toll", "task": "See {guard}.", "at": "guard", "say": "guard: Pass.", "next": "past"}],
        "endings": [{"id": "past", "text": "You got past."}]
    });
    let mut stage = Stage::offering(json!({"ring": ring(), "toll": toll}), "ring+toll", json!({"offers": 0}));
    stage.realm.accept(stage.quest).unwrap();
    stage.reply("thief", "paid");
    assert_eq!(stage.open(), ["toll.toll"]);
    assert!(stage.talk("giver").is_empty());
    stage.realm = Realm::load(&stage.realm.save().unwrap(), &Context::default()).unwrap();
    assert!(finish(&mut stage.realm, stage.quest).iter().any(|event| event.text == "Pass."));
}

#[test]
fn one_that_comes_on_the_way_waits_for_open_country_and_can_be_walked_away_from() {
    let beggar = json!({
        "title": "The Beggar", "fits": "test", "on_the_way": true, "on_accept": "beggar at player",
        "roles": [{"id": "host", "same": "host"}, {"id": "beggar", "new": "villager"}],
        "stages": [{"id": "alms", "task": "Hear him.", "at": "beggar", "next": "heard"}],
        "endings": [{"id": "heard", "text": "Heard."}]
    });
    let tales = json!({"ring": ring_with(json!({"/roles/2/beyond": 300})), "beggar": beggar});
    let mut realm = super::library::world(1, json!({"offers": 0}), &pack_of(tales).unwrap());
    let quest = realm.offer_tale("ring+beggar", &Context::default()).unwrap();
    let mut stage = Stage { realm, quest };
    stage.realm.accept(quest).unwrap();
    stage.reply("thief", "paid");
    assert_eq!(stage.open(), ["back"]);

    let ends = ["thief", "giver"].map(|role| stage.realm.thing(&stage.id(role)).unwrap().position);
    let mut bot = Bot::new(stage.realm);
    bot.ending = Some("home".into());
    bot.follow_hint(quest).unwrap();
    stage.realm = bot.realm;
    assert_eq!(stage.open(), ["beggar.alms"]);
    let [x, _, z] = stage.realm.thing("player").unwrap().position;
    assert!(ends.iter().all(|end| (end[0] - x).hypot(end[2] - z) > 50.0));

    let far = first(&stage.realm, |thing| thing.area == 0 && (thing.position[0] - x).abs() > 300.0);
    stage.realm.move_player(0, far.position).unwrap();
    assert_eq!(stage.open(), ["back"]);
}

#[test]
fn once_one_of_a_group_is_killed_the_rest_will_not_talk() {
    let mut stage = Stage::playing(ring_with(json!({
        "/roles/3/count": 2, "/roles/3/each": ["the tall thief", "the short thief"], "/roles/3/name": "the thieves"
    })));
    stage.realm.report("defeat", &stage.id("thief")).unwrap();
    assert_eq!(stage.realm.thing(&stage.id("thief_2")).unwrap().name, "the short thief");
    assert!(stage.talk("thief_2").is_empty());
}

#[test]
fn a_sequel_follows_one_ending_once_with_the_same_people_and_others_speak_of_it() {
    let sequel = ring_with(json!({
        "/after": "ring.home", "/weight": 1,
        "/roles": [{"id": "giver", "same": "thief"}, {"id": "victim", "same": "giver"}],
        "/speech": {"offer": "Tell {victim} that I am sorry."},
        "/stages": [{"id": "tell", "task": "Tell {victim}.", "at": "victim", "next": "told"}],
        "/endings": [{"id": "told", "text": "Told."}]
    }));
    let context = &Context::default();
    let mut stage = Stage::offering(json!({"ring": ring(), "sorry": sequel}), "ring", json!({"offers": 0}));
    assert_fails(stage.realm.offer_tale("sorry", context), ErrorKind::Unsatisfiable, "follows on ring.home");
    let [thief, giver] = ["thief", "giver"].map(|role| stage.id(role));
    let town = stage.realm.thing(&giver).unwrap().region;
    let neighbour = first(&stage.realm, |thing| thing.role == "villager" && thing.region == town).id;
    let hears = |realm: &Realm, news: &str| {
        let realm = &mut realm.clone();
        let mut says_it =
            || words(&realm.advance(121.0).and_then(|()| realm.talk(&neighbour)).unwrap()).concat().contains(news);
        (0..8).any(|_| says_it())
    };
    assert!(hears(&stage.realm, "has been robbed") && !hears(&stage.realm, "The ring is back."));

    stage.realm.accept(stage.quest).unwrap();
    stage.reply("thief", "paid");
    let mut sold = stage.clone();
    sold.reply("fence", "sold");
    assert_fails(sold.realm.offer_tale("sorry", context), ErrorKind::Unsatisfiable, "follows on");
    stage.reply("giver", "returned");
    assert!(hears(&stage.realm, "The ring is back.") && !hears(&stage.realm, "has been robbed"));

    let realm = &mut Realm::load(&stage.realm.save().unwrap(), context).unwrap();
    assert_eq!(words(&realm.talk(&giver).unwrap()), ["I wear it still."]);
    realm.advance(5000.0).unwrap();
    let quest = realm.offer_tale("sorry", context).unwrap();
    assert_eq!(realm.quest(quest).unwrap().cast, [("giver".into(), thief), ("victim".into(), giver)]);
    realm.accept(quest).unwrap();
    finish(realm, quest);
    assert_fails(realm.offer_tale("sorry", context), ErrorKind::Unsatisfiable, "followed already");
}

#[test]
fn someone_who_was_wronged_greets_the_player_otherwise_than_their_neighbours_do() {
    let mut stage = Stage::playing(ring_with(json!({"/endings/1/standing": {"giver": -4}})));
    let [giver, fence] = ["giver", "fence"].map(|role| stage.id(role));
    let mut before = stage.realm.clone();
    before.abandon(stage.quest).unwrap();
    stage.reply("thief", "paid");
    stage.reply("fence", "sold");
    let mut greets_alike = |id: &str| words(&before.talk(id).unwrap())[0] == words(&stage.realm.talk(id).unwrap())[0];
    assert!(greets_alike(&fence) && !greets_alike(&giver));
}

#[test]
fn a_notice_board_lists_the_work_nearby_and_a_giver_takes_a_quest_back() {
    let mut stage = Stage::offering(json!({"ring": ring()}), "ring", json!({"offers": 0}));
    let giver = stage.realm.thing(&stage.id("giver")).unwrap();
    let board = first(&stage.realm, |thing| thing.role == "notice" && thing.region == giver.region).id;
    let notices = words(&stage.realm.talk(&board).unwrap());
    assert!(notices.len() == 1 && notices[0].contains(&*giver.name), "{notices:?}");

    stage.realm.accept(stage.quest).unwrap();
    let talk = stage.realm.talk(&giver.id).unwrap();
    assert_eq!(words(&talk), ["Well?"]);
    assert_eq!(words(&stage.realm.choose(&giver.id, &talk.choices[0].id).unwrap()), ["A pity."]);
    assert!(stage.realm.quests().is_empty());
}

#[test]
fn a_tale_is_pinned_to_the_games_own_things() {
    let pins = json!({"/roles/0": {"id": "giver", "pin": "ada"}, "/roles/3": {"id": "thief", "pin": "nan"},
        "/roles/4": {"id": "ring", "pin": "my_ring", "kind": "item", "if": "thief has ring"}});
    let pack = pack_of(json!({"ring": ring_with(pins)})).unwrap();
    let mut realm = try_realm(MapKind::World, 1, json!({"offers": 0}), &pack).unwrap();
    let refusal = realm.offer_tale("ring", &Context::default()).unwrap_err();
    assert!(refusal.kind() == ErrorKind::Unsatisfiable && refusal.to_string().contains("\"ada\""), "{refusal}");

    let [town, wilds] = ["smith", "bandit"].map(|role| first(&realm, |thing| thing.role == role).position);
    let mut ring = NewThing::new(ThingKind::Item, "my_ring", "jewel", wilds);
    ring.holder = Some("nan".into());
    let person = |id: &str, position| NewThing::new(ThingKind::Person, id, "hero", position);
    [person("ada", town), person("nan", wilds), ring].iter().for_each(|thing| realm.add(thing).unwrap());
    let quest = realm.offer_tale("ring", &Context::default()).unwrap();
    realm.accept(quest).unwrap();
    assert_eq!(realm.markers()[0].target, "nan");
    realm.validate().unwrap();
    finish(&mut realm, quest);
    assert_ne!(realm.thing("my_ring").unwrap().holder.as_deref(), Some("nan"));
}

#[test]
fn a_game_is_offered_only_the_ways_that_it_has_verbs_for() {
    let tales = json!({"ring": ring()});
    let mut stage = Stage::offering(tales.clone(), "ring", json!({"offers": 0, "verbs": ["move", "talk", "persuade"]}));
    stage.realm.accept(stage.quest).unwrap();
    assert_eq!(stage.talk("thief"), ["asked"]);
    finish(&mut stage.realm, stage.quest);
    let options = json!({"offers": 0, "verbs": ["move", "talk", "bribe"]});
    let realm = try_realm(MapKind::Graph, 1, options, &pack_of(tales).unwrap()).unwrap();
    assert!(realm.ruled_out().contains(&"ring".into()), "a player with no coins could not finish it");
}

#[test]
fn a_tale_that_loops_contradicts_itself_or_is_too_large_is_refused() {
    let question = |index: usize| json!({"id": format!("q{index}"), "reply": "Why?", "stays": true});
    let with_questions = |mut ways: Vec<Value>, first: usize| {
        ways.extend((first..first + 11).map(question));
        ways
    };
    let leaving = |id: &str, next: Value| vec![json!({"id": id, "reply": "Goodbye.", "next": next})];
    let chatter = json!([
        {"id": "a", "task": "Ask.", "at": "thief", "ways": with_questions(leaving("left", json!("home")), 0)},
        {"id": "b", "task": "Ask.", "at": "fence", "ways": with_questions(leaving("went", json!("sold")), 11)}]);
    for (changes, cause) in [
        (json!({"/stages/1/ways/1/next": "find"}), "leads back to itself"),
        (json!({"/stages/1/ways/1/next": "home"}), "endings.sold: nothing leads to this ending"),
        (json!({"/stages/1/ways/1/next": "solt"}), "did you mean \"sold\""),
        (json!({"/stages/0/ways/2/then": "ring is gone"}), "ways.paid: after this, no ending"),
        (json!({"/stages/0/ways/1/if": ["asked", "not asked"]}), "ways.shamed: this can never be done"),
        (json!({"/stages/0/then": "giver is dead"}), "ways.returned: this can never be done"),
        (json!({"/stages/0/then": "thief is not dead"}), "death is final"),
        (json!({"/stages/1/ways/0/price": 1, "/stages/1/ways/1/price": 1}), "without paying"),
        (json!({"/stages/0/task": "Find {theif}."}), "{theif} means nothing"),
        (json!({"/stages/0/say": "thef: Mine."}), "did you mean \"thief\""),
        (json!({"/stages/1/id": "find"}), "the id of two"),
        (json!({"/roles/0/id": "client"}), "called \"giver\""),
        (json!({"/endings": vec![json!({"id": "home", "text": "Home."}); 9]}), "endings"),
        (json!({"/start": ["a", "b"], "/stages": chatter, "/endings/0/say": []}), "over 5000 states"),
    ] {
        assert_refused(pack_of(json!({"ring": ring_with(changes)})), cause);
    }
}

#[test]
fn a_whole_tale_replaces_the_one_of_its_id_and_a_part_is_merged() {
    let timed = pack_of(json!({"ring": ring_with(json!({"/deadline": 2}))})).unwrap();
    for (tale, has_deadline) in [(ring(), false), (json!({"weight": 2}), true)] {
        let pack = timed.extend(json!({"tales": {"ring": tale}}).to_string()).unwrap();
        let mut realm = try_realm(MapKind::World, 1, json!({"offers": 0}), &pack).unwrap();
        let quest = realm.offer_tale("ring", &Context::default()).unwrap();
        assert_eq!(realm.quest(quest).unwrap().deadline.is_some(), has_deadline);
    }
}

#[test]
fn hiring_has_a_price_and_leaves_the_player_their_purse() {
    let mut realm = super::quiet_realm(MapKind::World, 1);
    let hireling = first(&realm, |thing| thing.role == "mercenary");
    super::accepted(&mut realm, json!({"method": "plot", "strategy": "kill_enemies"}));
    realm.move_player(0, hireling.position).unwrap();
    let belongings = realm.carried_by("player").unwrap().len();
    let hire = realm.choices(&hireling.id).unwrap().into_iter().find(|choice| choice.verb == "hire").unwrap();
    realm.choose(&hireling.id, &hire.id).unwrap();
    let spent: u32 =
        events(&mut realm).iter().filter(|event| event.kind == EventKind::Spent).map(|it| it.reward.coins).sum();
    assert_eq!((hire.price, spent, realm.carried_by("player").unwrap().len()), (40, 40, belongings));
}
