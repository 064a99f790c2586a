//! What the player can type.

use std::path::Path;
use std::sync::Arc;

use questloom::cast::{Fact, Relation};
use questloom::journal::{EventKind, QuestState, Report};
use questloom::quest::{Quest, QuestId, QuestOptions};
use questloom::region::{RegionId, RegionRef};
use questloom::{ErrorKind, Journal, Options, Recipe};

use super::scene::{self, Choice};
use crate::failure::{Failure, Outcome};
use crate::input::parse;
use crate::words;

const HELP: &str = "\
look                      where you are, and who and what is there
go REGION                 walk there, by its name or number
do [N | WORD]             list what you can do here, or only what has the word; or do one by its number
ask [METHOD] [KEY=VALUE]  get an offer: a route, an arc, a plot or a line, with any options of `quests`
accept [ID]               take an offer; without an id, this and the next four mean the newest quest
abandon [ID]              drop a quest
hint [ID]                 the next useful thing to do
next [ID]                 do it
finish [ID]               follow hints to the end
quests                    your journal
cast                      everyone and everything, with their ids
so FACT                   make it so, as in: so ann is dead, so ring is gone, so ann at mill, so ann has ring
suffer MISHAP             be `seen` or `hurt`
shut REGION, open REGION  the way from here to there
save FILE, load FILE
quit
";

/// The most hints that `finish` follows. It is more than any quest takes, and only guards against an endless loop.
const MAX_HINTS: usize = 10_000;

/// `ask` looks for a giver within each of these distances in turn, in hops, before it looks anywhere.
const NEARBY_HOPS: [u32; 2] = [0, 2];

pub struct Game {
    journal: Journal,
    /// The options that `ask` starts from.
    recipe: Recipe,
    /// What the latest `do` listed, until anything else happens.
    menu: Vec<Choice>,
    /// The text that is yet to be shown to the player.
    reply: String,
}

impl Game {
    pub fn new(journal: Journal, recipe: Recipe) -> Self {
        Self { journal, recipe, menu: Vec::new(), reply: String::new() }
    }

    /// Does one command, and returns all that there is to tell.
    pub fn run(&mut self, line: &str) -> Outcome<String> {
        let (verb, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let rest = rest.trim();
        match &*verb.to_lowercase() {
            verb if verb.is_empty() || verb.starts_with('#') => {}
            "help" | "?" => self.reply += HELP,
            "look" | "l" => self.reply += &scene::look(&self.journal),
            "quests" | "journal" => self.reply += &scene::quests(&self.journal),
            "cast" => self.reply += &scene::cast(&self.journal.cast()?, self.journal.graph()),
            "go" => self.go(self.find_region(rest)?)?,
            "do" => self.act(rest)?,
            // A bare number is short for `do` with that number.
            number if rest.is_empty() && number.parse::<usize>().is_ok() => self.act(number)?,
            "ask" => self.ask(rest)?,
            "accept" => {
                self.journal.accept(self.find_quest(rest, Some(QuestState::Offered))?)?;
                self.tell("Accepted.");
            }
            "abandon" => {
                self.journal.abandon(self.find_quest(rest, None)?)?;
                self.tell("Abandoned.");
            }
            "hint" => self.tell(&self.journal.hint(self.find_quest(rest, Some(QuestState::Active))?)?.text),
            "next" | "n" => self.follow_hints(rest, 1)?,
            "finish" => self.follow_hints(rest, MAX_HINTS)?,
            "so" => self.report(&Report::Fact(parse_fact(rest)?))?,
            "suffer" => self.report(&Report::Suffered { mishap: rest.into() })?,
            "shut" => self.set_way(rest, false)?,
            "open" => self.set_way(rest, true)?,
            "save" => self.reply += &super::save(Path::new(rest), self.journal.save()?)?,
            "load" => self.load(Path::new(rest))?,
            _ => return Err(Failure::bad_input(format!("there is no command {verb:.40?}; `help` lists them"))),
        }
        self.tell_events();
        Ok(std::mem::take(&mut self.reply))
    }

    fn tell(&mut self, line: &str) {
        self.reply += &(words::plain(line) + "\n");
    }

    /// Tells of everything that has happened in the journal since the last call.
    fn tell_events(&mut self) {
        while let Some(event) = self.journal.poll() {
            let mut line = format!("  * {}", event.text);
            if event.kind == EventKind::QuestDone {
                line += &format!(" (+{} coins, +{} experience)", event.reward.coins, event.reward.experience);
            }
            self.tell(&line);

            // A quest that is new or has changed is shown whole.
            if matches!(event.kind, EventKind::Offered | EventKind::Mended)
                && let Some(id) = event.quest
                && let Ok(progress) = self.journal.progress(id)
            {
                self.reply += &scene::quest(&progress, &self.journal);
            }
        }
    }

    /// Tells the journal what has happened, and the player what came of it.
    fn report(&mut self, report: &Report) -> Outcome {
        self.journal.report(report).map_err(|cause| match cause.kind() {
            // Whatever is not found here is a name that the player typed.
            ErrorKind::NotFound => Failure::bad_input(cause),
            _ => cause.into(),
        })?;
        self.menu.clear();
        self.tell_events();
        Ok(())
    }

    /// The region of this number or name.
    fn find_region(&self, name: &str) -> Outcome<RegionId> {
        let region = match name.parse() {
            Ok(number) => RegionRef::Number(number),
            Err(_) => RegionRef::Text(name.into()),
        };
        Ok(self.journal.graph().find(&region)?.id)
    }

    /// The quest whose number was typed. If none was, it is the newest quest, or the newest in `state`.
    fn find_quest(&self, typed: &str, state: Option<QuestState>) -> Outcome<QuestId> {
        if !typed.is_empty() {
            return typed.parse().map_err(|_| Failure::bad_input(format!("{typed:.40?} is not a quest's number")));
        }
        let newest = self.journal.quests().filter(|progress| state.is_none_or(|state| progress.state == state)).last();
        match (newest, state) {
            (Some(progress), _) => Ok(progress.quest.id),
            (None, Some(QuestState::Active)) => Err(Failure::cannot_be_met("no quest is active; `accept` one")),
            (None, Some(_)) => Err(Failure::cannot_be_met("no quest is on offer; `ask` for one")),
            (None, None) => Err(Failure::cannot_be_met("the journal is empty; `ask` for a quest")),
        }
    }

    /// Walks to a region by the shortest way that has no shut lock.
    fn go(&mut self, to: RegionId) -> Outcome {
        let graph = self.journal.present_graph();
        let edges = graph.edges();
        let locked: Vec<usize> = (0..edges.len()).filter(|&edge| edges[edge].lock.is_some()).collect();
        let path = graph.shortest_path(self.journal.region(), to, &locked);
        let path = path.map_err(|_| Failure::cannot_be_met("no open way leads there"))?;

        // Every region on the way is reported, as a game would report it.
        for &region in &path.regions[1..] {
            self.report(&Report::Entered { region })?;
        }
        self.reply += &scene::look(&self.journal);
        Ok(())
    }

    /// Opens or shuts the way from the player's region to another.
    fn set_way(&mut self, to: &str, is_open: bool) -> Outcome {
        self.report(&Report::Way { from: self.journal.region(), to: self.find_region(to)?, is_open })
    }

    /// The command `do`: a number picks from the menu, and anything else makes a new menu.
    fn act(&mut self, argument: &str) -> Outcome {
        match argument.parse() {
            Ok(number) => self.choose(number),
            Err(_) => {
                self.list_choices(argument);
                Ok(())
            }
        }
    }

    /// Makes a menu of the choices that have this word in them, and shows it.
    fn list_choices(&mut self, word: &str) {
        let word = word.to_lowercase();
        self.menu = scene::choices(&self.journal);
        self.menu.retain(|choice| choice.text.to_lowercase().contains(&word));
        for (number, choice) in (1..).zip(&self.menu) {
            self.reply += &format!("{number:3}. {}\n", words::plain(&choice.text));
        }
        if self.menu.is_empty() {
            self.tell("There is nothing to do here.");
        }
    }

    /// Does the choice of this number, which counts from 1.
    fn choose(&mut self, number: usize) -> Outcome {
        // If no menu is showing, the number is one of the full list.
        if self.menu.is_empty() {
            self.menu = scene::choices(&self.journal);
        }
        let Some(choice) = number.checked_sub(1).and_then(|index| self.menu.get(index)).cloned() else {
            return Err(Failure::bad_input(format!("there is no choice {number}; `do` lists them")));
        };
        self.tell(&choice.text);
        self.report(&choice.report)
    }

    /// Gets an offer, and shows it.
    fn ask(&mut self, arguments: &str) -> Outcome {
        // Lay the arguments over the options that the tool was started with.
        let mut recipe = self.recipe.clone();
        let mut typed = Recipe::default();
        let mut is_line = false;
        for argument in split_arguments(arguments) {
            match argument.split_once('=') {
                Some((key, value)) => {
                    let key = format!("quests.{}", key.trim_start_matches("quests."));
                    recipe.set(&key, value.trim_matches('"'))?;
                    typed.set(&key, value.trim_matches('"'))?;
                }
                None if argument.eq_ignore_ascii_case("line") => {
                    recipe.set("quests.method", "arc")?;
                    is_line = true;
                }
                None => recipe.set("quests.method", argument)?,
            }
        }
        let options = QuestOptions::from_json(recipe.quests())?;

        // What was typed must suit this request. The tool's own options may be meant for another.
        let use_name = if is_line { "line" } else { options.method.name() };
        QuestOptions::from_json(typed.quests())?.share_out(&[use_name])?;
        let options = options.share_out(&[use_name, "route", "arc", "plot", "line"])?.swap_remove(0);

        // Of a line, only the first quest is on offer yet.
        let id = if is_line {
            let line = self.journal.generate_line(&options)?;
            self.reply += words::line(&line).trim_start();
            line.quests[0].id
        } else {
            self.generate_nearby(&options)?.id
        };
        self.reply += &scene::quest(&self.journal.progress(id)?, &self.journal);
        Ok(())
    }

    /// Generates a quest whose giver is near the player if it can, unless the options say where the giver is.
    fn generate_nearby(&mut self, options: &QuestOptions) -> Outcome<Arc<Quest>> {
        if options.near_player.is_none() && options.start.is_none() && options.giver.is_none() {
            let mut nearby = options.clone();
            for hops in NEARBY_HOPS {
                nearby.near_player = Some(hops);
                if let Ok(quest) = self.journal.generate(&nearby) {
                    return Ok(quest);
                }
            }
        }
        Ok(self.journal.generate(options)?)
    }

    /// Does what up to `most` hints of a quest say.
    fn follow_hints(&mut self, quest: &str, most: usize) -> Outcome {
        let id = self.find_quest(quest, Some(QuestState::Active))?;
        for _ in 0..most {
            let hint = self.journal.hint(id)?;
            self.tell(&hint.text);
            self.report(&hint.report)?;
            // A quest that has ended is no longer in the journal.
            if self.journal.progress(id).is_err() {
                break;
            }
        }
        Ok(())
    }

    fn load(&mut self, path: &Path) -> Outcome {
        let journal = parse(path, questloom::FileKind::Save, |bytes| Journal::load(&bytes))?;
        *self = Self::new(journal, self.recipe.clone());
        self.reply += &scene::look(&self.journal);
        Ok(())
    }
}

/// Splits a line at the spaces that are outside quotes and brackets, so that a value can be JSON.
fn split_arguments(line: &str) -> impl Iterator<Item = &str> {
    let mut is_quoted = false;
    let mut depth = 0_usize;
    let is_gap = move |letter: char| {
        match letter {
            '"' => is_quoted = !is_quoted,
            '[' | '{' if !is_quoted => depth += 1,
            ']' | '}' if !is_quoted => depth = depth.saturating_sub(1),
            _ => {}
        }
        letter.is_whitespace() && !is_quoted && depth == 0
    };
    line.split(is_gap).filter(|word| !word.is_empty())
}

/// Reads a fact as a pack would write it: a subject, a relation and an object, with "not" anywhere to deny it.
fn parse_fact(text: &str) -> Outcome<Fact> {
    let words: Vec<&str> = text.split_whitespace().collect();
    let position_of = |wanted: &str| words.iter().position(|word| word.eq_ignore_ascii_case(wanted));

    // "is" comes last, because it may also stand before another relation, as in "ann is at mill".
    let relations = [("at", Relation::At), ("with", Relation::With), ("has", Relation::Has), ("is", Relation::Is)];
    for (word, relation) in relations {
        if let Some(position) = position_of(word) {
            let fact = Fact::new(name_from(&words[..position]), relation, name_from(&words[position + 1..]));
            return Ok(if position_of("not").is_some() { fact.denied() } else { fact });
        }
    }
    Err(Failure::bad_input("write a fact with is, at, with or has, as in: so ann is dead"))
}

/// The subject or the object of a fact, from the words on its side of the relation.
fn name_from(words: &[&str]) -> String {
    let mut words = words.to_vec();
    words.retain(|word| !word.eq_ignore_ascii_case("not") && !word.eq_ignore_ascii_case("is"));
    words.join(" ")
}
