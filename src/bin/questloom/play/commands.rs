//! What the player can type.

use std::path::Path;

use questloom::cast::{Fact, Relation};
use questloom::journal::{EventKind, QuestState, Report};
use questloom::quest::{QuestId, QuestOptions};
use questloom::region::{Edge, RegionId, RegionRef};
use questloom::{ErrorKind, Journal, Options, Recipe};

use super::scene;
use crate::failure::{Failure, Outcome};
use crate::request::parse;
use crate::{output, words};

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

/// More hints than any quest takes.
const MAX_HINTS: usize = 10_000;

pub struct Game {
    journal: Journal,
    recipe: Recipe,
    /// What the latest `do` listed, until anything else happens.
    menu: Vec<(String, Report)>,
    told: String,
}

impl Game {
    pub fn new(journal: Journal, recipe: Recipe) -> Self {
        Self { journal, recipe, menu: Vec::new(), told: String::new() }
    }

    /// Does one command, and returns all that there is to tell.
    pub fn run(&mut self, line: &str) -> Outcome<String> {
        let (verb, rest) = line.split_once(char::is_whitespace).map_or((line, ""), |(verb, rest)| (verb, rest.trim()));
        match &*verb.to_lowercase() {
            verb if verb.is_empty() || verb.starts_with('#') => {}
            "help" | "?" => self.told += HELP,
            "look" | "l" => self.told += &scene::look(&self.journal),
            "quests" | "journal" => self.told += &scene::quests(&self.journal),
            "cast" => self.told += &scene::cast(&self.journal.cast()?),
            "go" => self.go(self.region(rest)?)?,
            "do" => self.act(rest)?,
            number if rest.is_empty() && number.parse::<usize>().is_ok() => self.act(number)?,
            "ask" => self.ask(rest)?,
            "accept" => {
                self.journal.accept(self.quest(rest, Some(QuestState::Offered))?)?;
                self.tell("Accepted.");
            }
            "abandon" => {
                self.journal.abandon(self.quest(rest, None)?)?;
                self.tell("Abandoned.");
            }
            "hint" => self.tell(&self.journal.hint(self.quest(rest, Some(QuestState::Active))?)?.text),
            "next" | "n" => self.follow(rest, 1)?,
            "finish" => self.follow(rest, MAX_HINTS)?,
            "so" => self.report(&Report::Fact(fact(rest)?))?,
            "suffer" => self.report(&Report::Suffered { mishap: rest.into() })?,
            verb @ ("shut" | "open") => {
                self.report(&Report::Way {
                    from: self.journal.region(),
                    to: self.region(rest)?,
                    is_open: verb == "open",
                })?;
            }
            "save" => self.save(Path::new(rest))?,
            "load" => {
                *self = Self::new(parse(Path::new(rest), |bytes| Journal::load(&bytes))?, self.recipe.clone());
                self.told += &scene::look(&self.journal);
            }
            _ => return Err(Failure::bad_input(format!("there is no command {verb:.40?}; `help` lists them"))),
        }
        self.tell_events();
        Ok(std::mem::take(&mut self.told))
    }

    fn tell(&mut self, line: &str) {
        self.told += &(words::plain(line) + "\n");
    }

    fn tell_events(&mut self) {
        while let Some(event) = self.journal.poll() {
            let pay = format!(" (+{} coins, +{} experience)", event.reward.coins, event.reward.experience);
            self.tell(&format!("  * {}{}", event.text, if event.kind == EventKind::QuestDone { &pay } else { "" }));
            let is_news = matches!(event.kind, EventKind::Offered | EventKind::Mended);
            if let Some(progress) = event.quest.filter(|_| is_news).and_then(|id| self.journal.progress(id).ok()) {
                self.told += &scene::quest(&progress, &self.journal);
            }
        }
    }

    fn report(&mut self, report: &Report) -> Outcome {
        self.journal.report(report).map_err(|cause| match cause.kind() {
            ErrorKind::NotFound => Failure::bad_input(cause),
            _ => cause.into(),
        })?;
        self.menu.clear();
        self.tell_events();
        Ok(())
    }

    fn region(&self, name: &str) -> Outcome<RegionId> {
        let region = name.parse().map_or_else(|_| RegionRef::Text(name.into()), RegionRef::Number);
        Ok(self.journal.graph().find(&region)?.id)
    }

    fn quest(&self, id: &str, state: Option<QuestState>) -> Outcome<QuestId> {
        if !id.is_empty() {
            return id.parse().map_err(|_| Failure::bad_input(format!("{id:.40?} is not a quest's number")));
        }
        let newest = self.journal.quests().filter(|it| state.is_none_or(|state| it.state == state)).last();
        let lack = match state {
            Some(QuestState::Active) => "no quest is active; `accept` one",
            Some(_) => "no quest is on offer; `ask` for one",
            None => "the journal is empty; `ask` for a quest",
        };
        newest.map(|it| it.quest.id).ok_or_else(|| Failure::cannot_be_met(lack))
    }

    fn go(&mut self, to: RegionId) -> Outcome {
        let graph = self.journal.present_graph();
        let is_locked = |(_, edge): &(usize, &Edge)| edge.lock.is_some();
        let locked: Vec<usize> = graph.edges().iter().enumerate().filter(is_locked).map(|it| it.0).collect();
        let path = graph.shortest_path(self.journal.region(), to, &locked);
        let path = path.map_err(|_| Failure::cannot_be_met("no open way leads there"))?;
        path.regions[1..].iter().try_for_each(|&region| self.report(&Report::Entered { region }))?;
        self.told += &scene::look(&self.journal);
        Ok(())
    }

    fn act(&mut self, choice: &str) -> Outcome {
        if self.menu.is_empty() || choice.parse::<usize>().is_err() {
            self.menu = scene::choices(&self.journal);
        }
        let Ok(number) = choice.parse::<usize>() else {
            self.menu.retain(|it| it.0.to_lowercase().contains(&choice.to_lowercase()));
            self.told
                .extend((1..).zip(&self.menu).map(|(number, it)| format!("{number:3}. {}\n", words::plain(&it.0))));
            self.told += if self.menu.is_empty() { "There is nothing to do here.\n" } else { "" };
            return Ok(());
        };
        let missing = || Failure::bad_input(format!("there is no choice {number}; `do` lists them"));
        let (text, report) = self.menu.get(number.wrapping_sub(1)).ok_or_else(missing)?.clone();
        self.tell(&text);
        self.report(&report)
    }

    fn ask(&mut self, wishes: &str) -> Outcome {
        let (mut recipe, mut is_line) = (self.recipe.clone(), false);
        for wish in words_of(wishes) {
            match wish.split_once('=') {
                Some((key, value)) => {
                    recipe.set(&format!("quests.{}", key.trim_start_matches("quests.")), value.trim_matches('"'))?;
                }
                None if wish.eq_ignore_ascii_case("line") => is_line = true,
                None => recipe.set("quests.method", wish)?,
            }
        }
        let options = QuestOptions::from_json(recipe.quests())?;
        let id = if is_line {
            let line = self.journal.generate_line(&options)?;
            self.told += words::line(&line).trim_start();
            line.quests[0].id
        } else {
            // Work close by is best, unless the wishes say where.
            let is_free = options.near_player.is_none() && options.start.is_none() && options.giver.is_none();
            let near = [0, 2].into_iter().filter(|_| is_free).find_map(|hops| {
                let mut options = options.clone();
                options.near_player = Some(hops);
                self.journal.generate(&options).ok()
            });
            near.map_or_else(|| self.journal.generate(&options), Ok)?.id
        };
        self.told += &scene::quest(&self.journal.progress(id)?, &self.journal);
        Ok(())
    }

    fn follow(&mut self, id: &str, most: usize) -> Outcome {
        let id = self.quest(id, Some(QuestState::Active))?;
        for _ in 0..most {
            let hint = self.journal.hint(id)?;
            self.tell(&hint.text);
            self.report(&hint.report)?;
            if self.journal.progress(id).is_err() {
                break;
            }
        }
        Ok(())
    }

    fn save(&mut self, path: &Path) -> Outcome {
        let name = path.file_name().and_then(|name| name.to_str());
        let name = name.ok_or_else(|| Failure::bad_input("name a file, as in: save game.qlsave"))?;
        output::write_files(&Path::new(".").join(path.parent().unwrap_or(path)), &[(name, self.journal.save()?)])?;
        self.tell("Saved.");
        Ok(())
    }
}

/// Parts a line at the spaces that are outside quotes and brackets.
fn words_of(line: &str) -> impl Iterator<Item = &str> {
    let (mut is_quoted, mut depth) = (false, 0_usize);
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

/// Reads a fact as a pack would write it.
fn fact(text: &str) -> Outcome<Fact> {
    let words: Vec<&str> = text.split_whitespace().collect();
    let relations = [("at", Relation::At), ("with", Relation::With), ("has", Relation::Has), ("is", Relation::Is)];
    let is = |word: &str, wanted: &str| word.eq_ignore_ascii_case(wanted);
    let found = relations.iter().find_map(|&(name, it)| Some((words.iter().position(|word| is(word, name))?, it)));
    let (at, relation) =
        found.ok_or_else(|| Failure::bad_input("write a fact with is, at, with or has, as in: so ann is dead"))?;
    let name = |words: &[&str]| {
        words.iter().copied().filter(|it| !is(it, "not") && !is(it, "is")).collect::<Vec<_>>().join(" ")
    };
    let fact = Fact::new(name(&words[..at]), relation, name(&words[at + 1..]));
    Ok(if words.iter().any(|word| is(word, "not")) { fact.denied() } else { fact })
}
