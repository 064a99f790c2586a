//! A peopled world with quests in it, which a game plays through a few calls.
//!
//! ```
//! use questloom::map::MapKind;
//! use questloom::realm::{EventKind, Realm, RealmOptions};
//! use questloom::{Context, Pack, Seed};
//!
//! let options = RealmOptions::default();
//! let mut realm = Realm::generate(MapKind::Dungeon, None, Seed(7), "", &options, &Pack::default(), &Context::default())?;
//! let quest = realm.quests()[0].id;
//! realm.accept(quest)?;
//! while let Ok(hint) = realm.hint(quest) {
//!     realm.move_player(hint.area, hint.position)?;
//!     if let Some(choice) = &hint.choice {
//!         realm.choose(&hint.target, choice)?;
//!     }
//! }
//! assert!(std::iter::from_fn(|| realm.poll()).any(|event| event.kind == EventKind::Done));
//! # Ok::<(), questloom::Error>(())
//! ```

// `survey` plans each area's part of the `geography`, and `populate` fills the `store` from it. A call of the game's
// changes things through `change`, and `settle` then brings the journal, the quests and the markers into step.
mod areas;
mod atlas;
mod bonds;
mod cast;
mod change;
mod choices;
mod clock;
mod delves;
mod errands;
mod event;
mod geography;
mod ground;
mod hint;
mod locks;
mod names;
mod offers;
mod options;
mod plots;
mod populate;
mod portals;
mod quests;
mod reports;
mod review;
mod save;
mod settle;
mod site;
mod standing;
mod stock;
mod store;
mod survey;
mod tales;
mod talk;
mod thing;
mod validate;
mod validate_portals;
mod vocabulary;

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub use atlas::{Area, AreaId};
pub use choices::Choice;
pub use event::{Event, EventKind};
pub use hint::{Hint, Marker};
pub use options::RealmOptions;
pub use portals::Portal;
pub use quests::{Ending, RealmQuest, Speech, Stage, StageState};
pub use site::{Faction, Site};
pub use talk::{Conversation, Remark};
pub use thing::{NewThing, Thing, ThingKind};

use crate::base::error::Result;
use crate::base::id::Id;
use crate::cast::entity::EntityState;
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::input::{conform::same_key, json};
use crate::journal::Journal;
use crate::map::{Map, MapKind, NEWEST_EDITION};
use crate::pack::Pack;
use crate::quest::QuestId;
use crate::region::RegionGraph;
use geography::Geography;
use names::Names;
use quests::Commission;
use store::{Slot, Store};
use survey::Survey;
use vocabulary::Vocabulary;

/// Maps, the sites and things on them, and the quests that are about those.
///
/// The same seed and the same calls give the same game. A call that is refused changes nothing.
#[derive(Clone, Debug)]
pub struct Realm {
    seed: Seed,
    options: RealmOptions,
    map_source: Arc<MapSource>,
    /// The pack as the game gave it, and as a realm with the game's verbs sees it.
    games_pack: Pack,
    pack: Pack,
    vocabulary: Arc<Vocabulary>,
    geography: Arc<Geography>,
    things: Store,
    names: Names,
    journal: Journal,
    play: Play,
    /// The state of the journal's cast when the things were last brought into step with it.
    synced_cast: Vec<EntityState>,
    /// The same for the regions that can be reached.
    synced_ways: Arc<[bool]>,
    /// The things that have changed since their quests were last reviewed.
    touched: Vec<Slot>,
    /// The sites at which arriving does something for a quest.
    watched_sites: Vec<usize>,
    /// The thing that the game is itself moving or changing in this call.
    echoed: Option<Slot>,
    /// The thing that the player is dealing with in this call.
    partner: Option<Slot>,
}

/// What the first area's map is made from.
#[derive(Debug, Serialize, Deserialize)]
struct MapSource {
    kind: MapKind,
    /// As JSON, with the edition.
    options: String,
    /// The file of an imported kind. For any other it is empty.
    #[serde(with = "crate::save::planes")]
    file: Vec<u8>,
}

/// All that play changes besides the things, their names and the journal. Regions go by their index.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
struct Play {
    /// The seconds on the game's clock.
    time: f64,
    /// How many random streams play has used.
    streams: u64,
    /// The region that the journal was last told that the player is in.
    region: u32,
    visited: BTreeSet<u32>,
    commissions: BTreeMap<QuestId, Commission>,
    /// When next to see whether more offers are wanted.
    next_offer_at: f64,
    /// How many attempts at an offer have failed in a row.
    failed_offers: u32,
    /// Whether the cast or the ways have changed since the offers were last checked. That can take a search, so it
    /// waits for the clock and is no part of a report.
    are_offers_in_doubt: bool,
    /// For each tale and site that a quest has used, the id of the latest such quest.
    last_used: BTreeMap<String, QuestId>,
    memories: tales::Memories,
    renewals: clock::Renewals,
    /// By faction.
    standings: Vec<i32>,
    /// The statuses of the regions that have any, for a pack that gives places some.
    place_statuses: BTreeMap<u32, u32>,
    /// The markers as the game was last told of them.
    markers: BTreeMap<QuestId, Marker>,
    events: VecDeque<Event>,
}

impl Realm {
    /// Makes a map of any kind, peoples it, and has offers waiting near the player. An imported kind takes the bytes of
    /// a `file`. The map's options are JSON, and have the newest edition unless they name another.
    pub fn generate(
        kind: MapKind,
        file: Option<&[u8]>,
        seed: Seed,
        map_options: &str,
        options: &RealmOptions,
        pack: &Pack,
        context: &Context,
    ) -> Result<Self> {
        kind.check_file(file)?;
        let source = MapSource { kind, options: with_edition(map_options), file: file.unwrap_or_default().to_vec() };
        let mut realm = Self::peopled(source, seed, options, pack, context)?;
        realm.recast(&[], &[])?;
        realm.settle()?;
        // A game starts from the list of things, and so needs no event for what has already happened to them.
        realm.play.events.clear();
        realm.top_up_offers(u32::MAX, context)?;
        realm.play.events.retain(|event| event.kind == EventKind::Offered);
        Ok(realm)
    }

    /// The realm as its seed has it, before its journal has a cast.
    fn peopled(
        source: MapSource,
        seed: Seed,
        options: &RealmOptions,
        games_pack: &Pack,
        context: &Context,
    ) -> Result<Self> {
        crate::options::check(options)?;
        let (pack, vocabulary) = Vocabulary::of(&games_pack.for_realm()?, options)?;
        let file = source.kind.is_imported().then_some(&*source.file);
        let map = Map::generate(source.kind, file, seed, &source.options, games_pack, context)?;
        let map = Arc::new(map);
        let first = Area::first(map.clone(), &source.options, pack.content());
        let survey = Survey::of(map, &first, options, &pack, &vocabulary, context)?;
        let _room = survey.room_for_things(0)?;
        let geography = Geography::new(first, survey, &source.options, pack.content(), &vocabulary)?;
        let graph = geography.graph();
        let journal = Journal::for_realm(graph, seed, &pack);
        let spawn = graph.index(graph.spawn().id)? as u32;
        let standings = vec![0; geography.factions.len()];
        let mut realm = Self {
            seed,
            options: options.clone(),
            map_source: Arc::new(source),
            vocabulary: Arc::new(vocabulary),
            things: Store::new(graph.regions().len()),
            names: Names::default(),
            play: Play { region: spawn, visited: [spawn].into(), standings, ..Play::default() },
            synced_cast: Vec::new(),
            synced_ways: journal.reachable().clone(),
            touched: Vec::new(),
            watched_sites: Vec::new(),
            echoed: None,
            partner: None,
            geography: Arc::new(geography),
            journal,
            games_pack: games_pack.clone(),
            pack,
        };
        realm.add_player();
        realm.populate(0, context)?;
        realm.names.mark_as_original();
        Ok(realm)
    }

    /// The pack that it was made with, which has the models of its things.
    #[expect(clippy::misnamed_getters, reason = "the field `pack` is the realm's own view of it")]
    pub fn pack(&self) -> &Pack {
        &self.games_pack
    }

    /// The seed that it was made with.
    pub fn seed(&self) -> Seed {
        self.seed
    }

    /// The options that it was made with.
    pub fn options(&self) -> &RealmOptions {
        &self.options
    }

    /// Every named spot of the areas that are made. Each region has one of its own, which comes before its others.
    pub fn sites(&self) -> &[Site] {
        &self.geography.sites
    }

    /// The factions, with what each now thinks of the player.
    pub fn factions(&self) -> Vec<Faction> {
        let with_standing = |(faction, &standing): (&Faction, &i32)| Faction { standing, ..faction.clone() };
        self.geography.factions.iter().zip(&self.play.standings).map(with_standing).collect()
    }

    /// The regions of the areas that are made, as play has left them: without the ways that are shut and the locks that
    /// are open. Each pair of portals is an edge, and each position is in its own area.
    pub fn graph(&self) -> RegionGraph {
        self.journal.present_graph().in_order_of_id()
    }

    /// The tales that the game's verbs rule out, as `plot.rescue`, `arc.fever` or `route.gather`.
    pub fn ruled_out(&self) -> &[Id] {
        &self.vocabulary.ruled_out
    }

    /// What was guessed about the map, and what the options rule out, as lines for a log.
    pub fn notes(&self) -> &[String] {
        &self.geography.notes
    }

    /// Takes the oldest event. Events are kept, also in a save, until they are taken.
    pub fn poll(&mut self) -> Option<Event> {
        self.play.events.pop_front()
    }

    /// A random stream that play has not used before.
    fn next_stream(&mut self) -> Random {
        self.play.streams = self.play.streams.wrapping_add(1);
        Random::new(self.seed.stage("play").item(self.play.streams))
    }
}

/// A map's options with the newest edition, unless they name one. What is no JSON object is left for the map to refuse.
fn with_edition(options: &str) -> String {
    let parsed = json::parse(if options.trim().is_empty() { b"{}" } else { options.as_bytes() });
    let Ok(serde_json::Value::Object(mut fields)) = parsed else { return options.to_owned() };
    if !fields.keys().any(|key| same_key(key, "edition")) {
        fields.insert("edition".into(), NEWEST_EDITION.into());
    }
    serde_json::Value::Object(fields).to_string()
}
