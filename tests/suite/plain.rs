//! A plain enumerator of paths, straight from their definition: try every action at every turn, and keep the runs that
//! meet the step's condition with no idle action, one order of each. It reads the rules' JSON itself, and shares no code
//! with the planner. Its one economy is to remember the runs of a step from a state.

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};

use questloom::cast::{Cast, Entity, EntityKind};
use questloom::quest::Quest;
use serde_json::Value;

/// By entity, where it is and a bit for each status.
pub type State = Vec<(Option<usize>, u32)>;

/// A rule's id, and the player followed by who else takes part.
pub type Move<'a> = (&'a str, Vec<usize>);

/// One step of a path: its actions in sorted order, and the state that it ends in.
pub type Leg<'a> = (Vec<Move<'a>>, State);

#[derive(Clone)]
enum Claim {
    Status(usize),
    Gone,
    At,
    Has,
    /// What never changes, by subject and object.
    Fixed(Vec<Vec<bool>>),
}

#[derive(Clone)]
pub struct Sentence(usize, Claim, usize, bool);

struct Rule {
    id: String,
    candidates: Vec<Vec<usize>>,
    conditions: Vec<Sentence>,
    effects: Vec<(Sentence, Vec<Sentence>)>,
}

pub struct Plain {
    pack: Value,
    entities: Vec<Entity>,
    statuses: Vec<String>,
    dead: usize,
    actions: Vec<Rule>,
    reactions: Vec<Rule>,
    /// Set once reactions have failed to settle, after which no result means anything.
    pub is_restless: Cell<bool>,
}

fn texts(list: &Value) -> impl Iterator<Item = &str> {
    list.as_array().into_iter().flatten().map(|text| text.as_str().unwrap())
}

impl Plain {
    pub fn new(pack: &Value, cast: &Cast) -> Self {
        let statuses: Vec<String> = pack["statuses"].as_object().unwrap().keys().cloned().collect();
        let (dead, entities) = (statuses.iter().position(|it| it == "dead").unwrap(), cast.entities().to_vec());
        let (actions, reactions, is_restless) = Default::default();
        let mut plain = Self { pack: pack.clone(), entities, statuses, dead, actions, reactions, is_restless };
        (plain.actions, plain.reactions) = (plain.rules("actions"), plain.rules("reactions"));
        plain
    }

    pub fn index(&self, id: &str) -> usize {
        self.entities.iter().position(|entity| entity.id == id).unwrap()
    }

    fn rules(&self, table: &str) -> Vec<Rule> {
        let mut rules: Vec<_> = self.pack[table].as_object().unwrap().iter().collect();
        rules.sort_by_key(|(id, rule)| (rule["order"].as_u64().unwrap_or(0), *id));
        let rule = |(id, rule): (&String, &Value)| {
            let (mut names, mut candidates) = (vec!["player"], vec![vec![0]]);
            for (name, kinds) in texts(&rule["with"]).map(|variable| variable.split_once(": ").unwrap()) {
                let all = usize::from(table == "actions")..self.entities.len();
                candidates.push(all.filter(|&who| kinds.contains(self.entities[who].kind.name())).collect());
                names.push(name);
            }
            let effects = texts(&rule["then"]).map(|text| {
                let (change, condition) = text.split_once(" if ").unwrap_or((text, "player is character"));
                (self.read(change, &names).remove(0), self.read(condition, &names))
            });
            let conditions = texts(&rule["if"]).flat_map(|text| self.read(text, &names)).collect();
            Rule { id: id.clone(), candidates, conditions, effects: effects.collect() }
        };
        rules.into_iter().map(rule).collect()
    }

    fn read(&self, text: &str, names: &[&str]) -> Vec<Sentence> {
        let words: Vec<&str> = text.split(' ').filter(|&word| word != "not").collect();
        let ([left, verb, right], holds) = (words[..].try_into().unwrap(), !text.contains(" not "));
        let variable = |word: &str| names.iter().position(|&name| Some(name) == word.split('.').next());
        let fixed = |test: &dyn Fn(&Entity, &Entity) -> bool| {
            Claim::Fixed(self.entities.iter().map(|a| self.entities.iter().map(|b| test(a, b)).collect()).collect())
        };
        let amount =
            |word: &str, of: &Entity| word.parse().unwrap_or(if word.ends_with("level") { of.level } else { of.rank });
        let claim = match (verb, right) {
            ("is", _) if self.pack["traits"][right]["means"].is_array() => {
                let parts = texts(&self.pack["traits"][right]["means"]);
                return parts.flat_map(|part| self.read(&format!("{left} is {part}"), names)).collect();
            }
            ("is", "gone") => Claim::Gone,
            ("is", "reachable") => fixed(&|_, _| true),
            ("is", _) => {
                self.statuses.iter().position(|status| status == right).map(Claim::Status).unwrap_or_else(|| {
                    fixed(&|it, _| {
                        it.kind.name() == right || it.role.iter().chain(&it.traits).any(|word| *word == right)
                    })
                })
            }
            ("at" | "with", _) => Claim::At,
            ("has", _) => Claim::Has,
            ("likes", _) => fixed(&|a, b| a.friends.contains(&b.id) || b.friends.contains(&a.id)),
            ("hates", _) => fixed(&|a, b| a.enemies.contains(&b.id) || b.enemies.contains(&a.id)),
            _ => fixed(&|a, b| {
                verb.contains(["<", "=", ">"][(amount(left, a).cmp(&amount(right, b)) as i8 + 1) as usize])
            }),
        };
        let object = if verb == "is" { 0 } else { variable(right).unwrap_or(0) };
        vec![Sentence(variable(left).unwrap_or(0), claim, object, holds)]
    }

    /// Sentences about the cast's own ids.
    pub fn condition(&self, facts: impl IntoIterator<Item = String>) -> Vec<Sentence> {
        let ids: Vec<&str> = self.entities.iter().map(|entity| &*entity.id).collect();
        facts.into_iter().flat_map(|fact| self.read(&fact, &ids)).collect()
    }

    fn place(&self, state: &State, who: usize) -> Option<usize> {
        if self.entities[who].kind == EntityKind::Place { Some(who) } else { self.place(state, state[who].0?) }
    }

    fn holds(&self, Sentence(subject, claim, object, holds): &Sentence, state: &State, who: &[usize]) -> bool {
        let (subject, object) = (who[*subject], who[*object]);
        *holds
            == match claim {
                Claim::Status(bit) => state[subject].1 >> bit & 1 == 1,
                Claim::Gone => state[subject].0.is_none(),
                Claim::At => self.place(state, subject).is_some_and(|it| Some(it) == self.place(state, object)),
                Claim::Has => state[object].0 == Some(subject),
                Claim::Fixed(table) => table[subject][object],
            }
    }

    pub fn meets(&self, condition: &[Sentence], state: &State) -> bool {
        let everyone: Vec<usize> = (0..state.len()).collect();
        condition.iter().all(|sentence| self.holds(sentence, state, &everyone))
    }

    /// Every way to fill a rule's variables that meets its conditions.
    fn fillings(&self, rule: &Rule, state: &State, who: &mut Vec<usize>, found: &mut Vec<Vec<usize>>) {
        let Some(candidates) = rule.candidates.get(who.len()) else { return found.push(who.clone()) };
        let (last, first) = (who.len(), who.len().min(1));
        for &next in candidates {
            let is_new = self.entities[next].kind == EntityKind::Place || !who[first..].contains(&next);
            who.push(next);
            let mut due = rule.conditions.iter().filter(|sentence| sentence.0.max(sentence.2) == last);
            if is_new && due.all(|sentence| self.holds(sentence, state, who)) {
                self.fillings(rule, state, who, found);
            }
            who.pop();
        }
    }

    fn options<'a>(&self, rule: &'a Rule, state: &State) -> impl Iterator<Item = Move<'a>> + use<'a> {
        let mut found = Vec::new();
        self.fillings(rule, state, &mut Vec::new(), &mut found);
        found.into_iter().map(|who| (&*rule.id, who))
    }

    fn apply(&self, rule: &Rule, before: &State, who: &[usize]) -> State {
        let mut state = before.clone();
        for (Sentence(subject, claim, object, holds), only_if) in &rule.effects {
            let (subject, object) = (who[*subject], who[*object]);
            match claim {
                _ if !only_if.iter().all(|sentence| self.holds(sentence, before, who)) => {}
                Claim::Status(bit) if *holds => state[subject].1 |= 1 << bit,
                Claim::Status(bit) => state[subject].1 &= !(1 << bit),
                Claim::Gone => state[subject].0 = None,
                Claim::At if subject == object => {}
                Claim::At => state[subject].0 = self.place(before, object),
                _ => state[object].0 = Some(subject),
            }
        }
        state
    }

    fn settle(&self, mut state: State) -> State {
        for _ in 0..if self.is_restless.get() { 0 } else { 200 } {
            let outcomes = |rule| self.options(rule, &state).map(|(_, who)| self.apply(rule, &state, &who));
            match self.reactions.iter().flat_map(outcomes).find(|next| *next != state) {
                Some(next) => state = next,
                None => return state,
            }
        }
        self.is_restless.set(true);
        state
    }

    /// The cast as it was made, with the player beside this entity.
    pub fn start(&self, beside: &str) -> State {
        let bit = |status: &questloom::Id| 1 << self.statuses.iter().position(|known| **known == **status).unwrap();
        let slot = |it: &Entity| (it.at.as_deref().map(|id| self.index(id)), it.statuses.iter().map(bit).sum());
        let mut state: State = self.entities.iter().map(slot).collect();
        state[0].0 = self.place(&state, self.index(beside));
        self.settle(state)
    }

    /// `None` if one of the actions cannot be done.
    pub fn play(&self, state: &State, run: &[Move]) -> Option<State> {
        run.iter().try_fold(state.clone(), |state, (id, who)| {
            let rule = self.actions.iter().find(|rule| rule.id == *id)?;
            let can = state[0].1 >> self.dead & 1 == 0 && rule.conditions.iter().all(|it| self.holds(it, &state, who));
            can.then(|| self.settle(self.apply(rule, &state, who)))
        })
    }

    pub fn legs(&self, start: &State, condition: &[Sentence], depth: usize) -> BTreeSet<Leg<'_>> {
        let (mut legs, mut open) = (BTreeSet::new(), vec![(Vec::new(), start.clone())]);
        while let Some((mut run, state)) = open.pop() {
            if self.meets(condition, &state) {
                let part = |mask: u32| {
                    (0..run.len()).filter(|at| mask >> at & 1 == 1).map(|at| Move::clone(&run[at])).collect()
                };
                let works = |part: Vec<Move>| self.play(start, &part).is_some_and(|end| self.meets(condition, &end));
                if !(0..(1 << run.len()) - 1).map(part).any(works) {
                    run.sort();
                    legs.insert((run, state));
                }
            } else if run.len() < depth && !self.is_restless.get() {
                for action in self.actions.iter().flat_map(|rule| self.options(rule, &state)) {
                    let next = self.play(&state, std::slice::from_ref(&action));
                    open.extend(next.map(|next| ([&run[..], &[action]].concat(), next)));
                }
            }
        }
        legs
    }

    /// Each step's full condition.
    pub fn conditions(&self, quest: &Quest) -> Vec<Vec<Sentence>> {
        let terms = quest.steps.iter().flat_map(|step| &step.terms);
        terms.map(|it| self.condition(it.until.iter().chain(&it.guards).map(ToString::to_string))).collect()
    }

    pub fn paths(&self, start: State, conditions: &[Vec<Sentence>], depth: usize) -> Vec<Vec<Leg<'_>>> {
        let mut paths: Vec<Vec<Leg>> = vec![Vec::new()];
        for condition in conditions {
            let (mut known, mut longer) = (BTreeMap::new(), Vec::new());
            for path in paths {
                let state = path.last().map_or(&start, |leg| &leg.1);
                let legs = known.entry(state.clone()).or_insert_with(|| self.legs(state, condition, depth));
                longer.extend(legs.iter().map(|leg| [&path[..], std::slice::from_ref(leg)].concat()));
            }
            paths = longer;
        }
        paths
    }
}
