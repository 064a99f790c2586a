//! `questloom realm`: peoples a map, prints its offers or has a bot play them, and writes a picture and JSON.

pub mod bot;
mod files;
pub mod rehearsal;
pub mod telling;
pub mod transcript;

use std::collections::{BTreeMap, VecDeque};
use std::path::PathBuf;

use questloom::quest::{Method, QuestId, QuestOptions};
use questloom::realm::{AreaId, Ending, EventKind, Realm, RealmOptions, RealmQuest, Thing};
use questloom::{Context, ErrorKind, Id, Options, TaleReport};

use crate::failure::{Failure, Outcome};
use crate::output::File;
use crate::picture::trails::Trail;
use crate::request::Request;
use crate::words::counted;
use crate::{estimate, output, picture, progress};
use bot::{Bot, Entry};

/// The largest count of `--offers` and of `--play`.
const MAX_QUESTS: i64 = 100_000;

/// How many offers are printed whole where the user has not said how many to make.
const OFFERS_IN_FULL: usize = 3;

/// A method is no longer asked for offers once it has failed so many times in a row.
const MAX_REFUSALS: u32 = 3;

/// No quest takes this many hints. It only guards against an endless loop.
const MAX_HINTS: usize = 2000;

#[derive(clap::Args)]
#[command(
    mut_arg("kind", |kind| kind.default_value("world")),
    mut_arg("map", |map| map.hide(true)),
    mut_arg("options", |flag| flag.help(r#"JSON, as {"map": {...}, "realm": {...}}; `questloom schema --markdown` lists the keys"#)),
    mut_arg("set", |flag| flag.help("One option, as map.width=256 or realm.verbs=move,talk,take; may be repeated, and wins over --options")),
)]
pub struct Arguments {
    #[command(flatten)]
    request: Request,
    /// How many offers to make, if the map has the people for them [default: the option realm.offers]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(..=MAX_QUESTS))]
    offers: Option<u32>,
    /// Have a bot play this many quests one after another, and print what happens
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(..=MAX_QUESTS))]
    play: Option<u32>,
    /// Offer this tale alone; with --play, each time to another ending. TALE+ID adds the complication ID
    #[arg(long, value_name = "ID", conflicts_with = "offers")]
    tale: Option<String>,
    /// Make these areas too, by their ids in realm.json. Each that is made gets a picture
    #[arg(long, value_name = "ID,...", value_delimiter = ',')]
    areas: Vec<AreaId>,
    /// The folder to write to
    #[arg(long, value_name = "DIR", default_value = "out")]
    out: PathBuf,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let setup = arguments.request.read()?;
    let mut options = setup.realm_options()?;
    if let Some(count) = arguments.offers {
        let most = RealmOptions::schema()["properties"]["offers"]["maximum"].as_u64().unwrap_or_default();
        options.offers = count.min(most as u32);
    }
    if arguments.play.is_some_and(|count| count > 0) && options.offers == 0 {
        return Err(Failure::bad_input("--play needs offers to take, so --offers and realm.offers must be above 0"));
    }
    if arguments.tale.is_some() {
        options.offers = 0;
    }

    // Make the realm and its offers.
    let mut realm = setup.realm(&options)?;
    for &area in &arguments.areas {
        realm.make_area(area, &setup.context).map_err(|cause| Failure::bad_input(format!("--areas: {cause}")))?;
    }
    if let Some(count) = arguments.offers {
        ask_for_missing(&mut realm, count as usize, &setup.context)?;
    }
    let mut results = Results::new(realm);
    match (arguments.play, &arguments.tale) {
        (Some(count), tale) => results.play(count, tale.as_deref(), &setup.context)?,
        (None, Some(tale)) => {
            rehearsal::lead_up_to(&mut results.bot, &setup.pack.tales()?, tale, 0, &setup.context)?;
            results.list_offers(1, 1)?;
        }
        (None, None) => {
            let is_count_given = arguments.offers.is_some() || options.offers != RealmOptions::default().offers;
            let in_full = if is_count_given { usize::MAX } else { OFFERS_IN_FULL };
            results.list_offers(arguments.offers.unwrap_or(options.offers) as usize, in_full)?;
        }
    }

    // Write the files first, so that nothing is printed if that fails.
    let files = results.files(arguments.play.is_some())?;
    output::write_files(&arguments.out, &files)?;
    let mut text = format!("{}\nWrote {} to {}\n", results.text, output::names(&files), arguments.out.display());
    if arguments.play.is_none() && arguments.offers.is_none() {
        text += "Try `--offers 12` for more, `--play 3` to watch a bot at work, or `play --realm` to go yourself.\n";
    }
    output::print(&text)
}

/// Asks with each method in turn until there are so many offers, or no method gives any more.
fn ask_for_missing(realm: &mut Realm, wanted: usize, context: &Context) -> Outcome {
    let allowed = &realm.options().methods;
    let methods = if allowed.is_empty() { &[Method::Plot, Method::Route, Method::Arc][..] } else { allowed };
    let mut turns: VecDeque<(Method, u32)> = methods.iter().map(|&method| (method, 0)).collect();
    let any_distance = Some(realm.graph().regions().len() as u32);

    progress::each("Making offers", realm.quests().len()..wanted, |_| -> Outcome {
        while let Some((method, refusals)) = turns.pop_front() {
            // Once those near the player have nothing to ask, anyone may.
            let mut options = QuestOptions::default();
            options.method = method;
            options.near_player = any_distance.filter(|_| refusals > 0);
            match realm.ask(&options, context) {
                Ok(_) => {
                    turns.push_back((method, 0));
                    break;
                }
                Err(cause) if !matches!(cause.kind(), ErrorKind::Unsatisfiable | ErrorKind::OutOfWork) => {
                    return Err(cause.into());
                }
                Err(_) if refusals + 1 < MAX_REFUSALS => turns.push_back((method, refusals + 1)),
                Err(_) => {}
            }
        }
        Ok(())
    })
}

/// A quest as it was last seen.
struct Listed {
    quest: RealmQuest,
    /// The ending that it came to, if it was played and did not fail.
    ending: Option<Id>,
}

/// All that one run makes.
struct Results {
    bot: Bot,
    quests: Vec<Listed>,
    /// Where each of those led when it was offered or accepted.
    trails: Vec<Trail>,
    /// The things that have left the realm, by id.
    departed: BTreeMap<String, Thing>,
    /// What to print.
    text: String,
}

impl Results {
    fn new(realm: Realm) -> Self {
        let text = telling::summary(&realm);
        Self { bot: Bot::new(realm), quests: Vec::new(), trails: Vec::new(), departed: BTreeMap::new(), text }
    }

    /// Lists the offers, of which the first `in_full` are printed whole.
    fn list_offers(&mut self, wanted: usize, in_full: usize) -> Outcome {
        let realm = &self.bot.realm;
        for (index, quest) in realm.quests().into_iter().enumerate() {
            if index <= in_full {
                self.text.push('\n');
            }
            let tell = if index < in_full { telling::offer } else { telling::mention };
            self.text += &tell(realm, &quest)?;
            self.trails.push(Trail::of(realm, &quest)?);
            self.quests.push(Listed { quest, ending: None });
        }
        if self.quests.len() < wanted {
            let made = self.quests.len();
            eprintln!("note: made {made} of {}: nobody else has work with these options", counted(wanted, "offer"));
        }
        Ok(())
    }

    /// Has the bot play so many quests one after another, or one tale so many times.
    fn play(&mut self, count: u32, tale: Option<&str>, context: &Context) -> Outcome {
        let tales = if tale.is_some() { self.bot.realm.pack().tales()? } else { Vec::new() };
        progress::each("Playing", 0..count, |index| {
            let played = match tale {
                Some(tale) => self.play_tale(&tales, tale, index as usize, context),
                None => self.play_any(),
            };
            played.map_err(|failure| failure.within(format!("quest {} of {count}", index + 1)))
        })?;

        let finished = self.quests.iter().filter(|listed| listed.ending.is_some()).count();
        let time = telling::duration(self.bot.realm.time());
        self.text +=
            &format!("\nFinished {finished} of {} in {time} on the clock.\n", counted(self.quests.len(), "quest"));
        Ok(())
    }

    fn play_any(&mut self) -> Outcome {
        let no_work = || Failure::cannot_be_met("the bot waited, but nobody that it can reach had work to offer");
        let id = self.bot.take_work()?.ok_or_else(no_work)?;
        self.finish(id)
    }

    /// Plays the tales that one follows on, and then that one to the ending whose turn it is.
    fn play_tale(&mut self, tales: &[TaleReport], tale: &str, take: usize, context: &Context) -> Outcome {
        let chain = rehearsal::forerunners(tales, tale, take).into_iter().chain([(tale.into(), None)]);
        for (tale, ending) in chain {
            let id = rehearsal::offer(&mut self.bot, tales, &tale, take, context)?;
            let endings = self.bot.realm.quest(id)?.endings;
            if !self.bot.take_offer(id)? {
                return Err(Failure::cannot_be_met("the bot found no way to the giver while the offer stood"));
            }
            self.bot.ending = ending.or(endings.get(take % endings.len().max(1)).map(|ending| ending.id.clone()));
            self.finish(id)?;
        }
        Ok(())
    }

    /// Plays a quest that has just been accepted.
    fn finish(&mut self, id: QuestId) -> Outcome {
        // The quest is noted before each hint, since it may be mended, and is gone once it has ended.
        let mut quest = self.bot.realm.quest(id)?;
        let promised = quest.endings.clone();
        self.trails.push(Trail::of(&self.bot.realm, &quest)?);
        self.text += &telling::heading(self.quests.len() + 1, &quest);
        for _ in 0..MAX_HINTS {
            self.bot.follow_hint(id)?;
            match self.bot.realm.quest(id) {
                Ok(now) => quest = now,
                Err(_) => {
                    // A mishap or a deadline can bring an ending that was never promised.
                    let ending = self.take_log(id);
                    quest.endings = promised;
                    quest.endings.extend(ending.clone().filter(|new| quest.endings.iter().all(|old| old.id != new.id)));
                    self.quests.push(Listed { quest, ending: ending.map(|ending| ending.id) });
                    return Ok(());
                }
            }
        }
        Err(Failure::cannot_be_met(format!("the hints of “{}” go round in a circle", quest.title)))
    }

    /// Moves the bot's log into the text, and notes the things that have left. Returns the ending of this quest, unless
    /// it failed.
    fn take_log(&mut self, quest: QuestId) -> Option<Ending> {
        let log = std::mem::take(&mut self.bot.log);
        self.text += &transcript::of(&log);
        let mut ending = None;
        for entry in log {
            let Entry::Event(event) = entry else { continue };
            ending = ending.or(event.ending.filter(|_| event.quest == Some(quest)));
            if let (EventKind::Left, Some(thing)) = (event.kind, event.thing) {
                self.departed.insert(thing.id.clone(), thing);
            }
        }
        ending
    }

    fn files(&self, is_played: bool) -> Outcome<Vec<File>> {
        let realm = &self.bot.realm;
        let things = realm.things();
        let stages = self.quests.iter().map(|listed| listed.quest.stages.len()).sum();
        estimate::check_realm_files(things.len() + self.departed.len() + realm.sites().len(), stages)?;
        let mut files = Vec::new();
        for area in realm.areas() {
            let Some(map) = &area.map else { continue };
            let name = if area.id == 0 { "map.png".to_owned() } else { format!("area_{}.png", area.id) };
            files.push(File::new(&name, picture::realm::draw(realm, area, map, &things, &self.trails)?));
        }
        files.push(File::json("realm.json", &files::realm(realm, &things, self.departed.values())?));
        files.push(File::json("tales.json", &files::tales(&self.quests, is_played)));
        Ok(files)
    }
}
