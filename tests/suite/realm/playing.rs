//! The bot on every kind of map: alone with one quest, with several at once, and in a game where things go wrong.

use std::collections::BTreeMap;
use std::ops::Range;

use questloom::Context;
use questloom::journal::QuestState;
use questloom::map::MapKind;
use questloom::quest::QuestId;
use questloom::realm::{EventKind, Realm, ThingKind};
use serde_json::json;

use super::bot::Bot;
use super::mirror::{Mirror, event_of};
use super::realm;
use crate::common::{Dice, sweep};

/// No few quests take this many turns.
const MAX_TURNS: usize = 600;

/// A bot, a mirror of its realm, and how each accepted quest has ended.
struct Game {
    bot: Bot,
    mirror: Mirror,
    endings: BTreeMap<QuestId, EventKind>,
    mended: usize,
}

impl Game {
    fn new(realm: Realm) -> Self {
        Self { mirror: Mirror::of(&realm), bot: Bot::new(realm), endings: BTreeMap::new(), mended: 0 }
    }

    fn catch_up(&mut self) {
        self.bot.take_events();
        for event in self.bot.log.drain(..).filter_map(event_of) {
            self.mirror.obey(&event);
            self.mended += usize::from(event.kind == EventKind::Mended);
            if let (EventKind::Done | EventKind::Failed, Some(quest)) = (event.kind, event.quest) {
                assert_eq!(event.kind == EventKind::Done, event.ending.is_some());
                assert!(event.kind == EventKind::Done || event.cause.is_some());
                self.endings.insert(quest, event.kind);
            }
        }
    }

    #[track_caller]
    fn check(&mut self) {
        self.catch_up();
        self.mirror.assert_in_step(&self.bot.realm);
        self.bot.realm.validate().unwrap();
    }

    fn active(&self) -> Vec<QuestId> {
        let quests = self.bot.realm.quests().into_iter();
        quests.filter(|quest| quest.state == QuestState::Active).map(|quest| quest.id).collect()
    }

    /// Takes on so many quests, and works on one at random each turn until none is left.
    fn play(&mut self, quests: usize, dice: &mut Dice, mut between_turns: impl FnMut(&mut Self, &mut Dice)) {
        for taken in 0..quests {
            assert!(self.bot.take_work().unwrap().is_some() || taken > 0, "there is no work");
        }
        self.check();
        for _ in 0..MAX_TURNS {
            self.catch_up();
            let active = self.active();
            if active.is_empty() {
                return self.check();
            }
            self.bot.follow_hint(*dice.pick(&active)).unwrap();
            between_turns(self, dice);
        }
        panic!("quests {:?} never end", self.active());
    }

    fn save_and_load(&mut self) {
        let loaded = Realm::load(&self.bot.realm.save().unwrap(), &Context::default()).unwrap();
        assert_eq!(loaded.checksum(), self.bot.realm.checksum());
        self.bot.realm = loaded;
    }

    /// Does harm to something that a quest names, or shuts a way.
    fn meddle(&mut self, dice: &mut Dice) {
        let realm = &mut self.bot.realm;
        let named =
            realm.quests().into_iter().filter(|quest| quest.state == QuestState::Active).flat_map(|quest| quest.cast);
        let mut named: Vec<_> =
            named.filter_map(|(_, id)| realm.thing(&id).ok()).filter(|thing| !thing.is("dead")).collect();
        named.extend(realm.carried_by("player").unwrap().into_iter().filter(|thing| thing.role != "key"));
        let mut people = realm.things();
        people.retain(|thing| thing.kind == ThingKind::Person && !thing.is("dead"));
        if named.is_empty() || people.is_empty() {
            return;
        }
        let victim = dice.pick(&named);
        match (dice.below(6), victim.kind) {
            (0, ThingKind::Person | ThingKind::Creature) => realm.report("defeat", &victim.id).unwrap(),
            (1, ThingKind::Person | ThingKind::Creature) => realm.set_status(&victim.id, "dead", true).unwrap(),
            (0 | 1, ThingKind::Item) => realm.hand(&victim.id, &dice.pick(&people).id).unwrap(),
            (2, _) => realm.remove(&victim.id).unwrap(),
            (3 | 4, _) => {
                let beside = dice.pick(&people);
                realm.put(&victim.id, beside.area, beside.position, 1.0).unwrap();
            }
            _ => {
                let graph = realm.graph();
                let edges = graph.edges().iter().filter(|edge| [edge.from, edge.to].contains(&victim.region));
                let Some(edge) = edges.clone().nth(dice.below(edges.count().max(1))) else { return };
                let [from, to] =
                    [edge.from, edge.to].map(|id| realm.sites().iter().find(|site| site.region == id).unwrap().clone());
                if from.area == to.area {
                    realm.set_way(from.area, from.position, to.position, false).unwrap();
                }
            }
        }
    }
}

/// Every other realm offers tales, and the rest offer routes, arcs and plots.
fn options_for(seed: u64) -> serde_json::Value {
    json!({"offers": 3, "methods": if seed.is_multiple_of(2) { json!([]) } else { json!(["plot", "route", "arc"]) }})
}

/// Plays one quest, and then three at once across a save. All must be finished.
fn in_peace(kind: MapKind, seeds: Range<u64>) {
    sweep(seeds, 1.0, |dice, what| {
        let seed = dice.below(1 << 30) as u64;
        *what = format!("{kind:?}, seed {seed}");
        let mut game = Game::new(realm(kind, seed, options_for(seed)));
        game.play(1, dice, |_, _| {});
        let mut turn = 0;
        game.play(3, dice, |game, _| {
            turn += 1;
            if turn == 3 {
                game.save_and_load();
            }
        });
        assert!(
            game.endings.len() >= 2 && game.endings.values().all(|&kind| kind == EventKind::Done),
            "{:?}",
            game.endings
        );
        true
    });
}

/// Each quest must be finished or fail with a cause, and the realm must stay valid. Returns how many were mended and
/// failed.
fn in_trouble(kind: MapKind, seeds: Range<u64>) -> [usize; 2] {
    let counts = std::cell::Cell::new([0, 0]);
    sweep(seeds, 1.0, |dice, what| {
        let seed = dice.below(1 << 30) as u64 + 1;
        *what = format!("{kind:?}, seed {seed}");
        let mut game = Game::new(realm(kind, seed, options_for(seed)));
        let mut mishaps = 0;
        game.play(3, dice, |game, dice| {
            if mishaps < 5 && dice.below(3) == 0 {
                mishaps += 1;
                game.meddle(dice);
                game.check();
                if mishaps == 2 {
                    game.save_and_load();
                }
            }
        });
        let failed = game.endings.values().filter(|&&kind| kind == EventKind::Failed).count();
        let [all_mended, all_failed] = counts.get();
        counts.set([all_mended + game.mended, all_failed + failed]);
        true
    });
    counts.get()
}

#[test]
fn the_bot_finishes_every_quest_on_every_kind_of_map() {
    for &kind in MapKind::ALL {
        in_peace(kind, 0..2);
    }
}

#[test]
fn kills_thefts_and_shut_ways_leave_each_quest_finished_or_failed() {
    let counts: Vec<[usize; 2]> = MapKind::ALL.iter().map(|&kind| in_trouble(kind, 0..2)).collect();
    assert!(counts.iter().any(|[mended, _]| *mended > 0) && counts.iter().any(|[_, failed]| *failed > 0), "{counts:?}");
}

#[test]
fn cases_that_the_long_sweeps_found_play_to_the_end() {
    for (kind, cases) in [(MapKind::Grid, [160, 459, 656].as_slice()), (MapKind::Heightmap, &[22, 517])] {
        cases.iter().for_each(|&case| _ = in_trouble(kind, case..case + 1));
    }
}

/// `QUESTLOOM_SEEDS=20` makes it shorter.
macro_rules! long_sweeps {
    ($($name:ident: $kind:ident),+) => {$(
        #[test]
        #[ignore = "a long sweep"]
        fn $name() {
            let seeds = std::env::var("QUESTLOOM_SEEDS").map_or(1000, |count| count.parse().unwrap());
            let peace = std::panic::catch_unwind(|| in_peace(MapKind::$kind, 0..seeds));
            let [mended, failed] = in_trouble(MapKind::$kind, 0..seeds);
            assert!(peace.is_ok() && mended > 0 && failed > 0);
        }
    )+};
}

long_sweeps!(
    a_thousand_terrains: Terrain,
    a_thousand_worlds: World,
    a_thousand_island_levels: Islands,
    a_thousand_dungeons: Dungeon,
    a_thousand_heightmaps: Heightmap,
    a_thousand_grids: Grid,
    a_thousand_graphs: Graph
);
