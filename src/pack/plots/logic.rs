//! The little language of conditions and effects: "target is not dead", "player has dose", "thief.level > 15".

use serde::{Deserialize, Serialize};

use super::EntityKind::{self, Character, Item, Place};
use crate::base::error::{Result, ensure, error};
use crate::base::id::Id;
use crate::input::suggest::hint;
use crate::pack::Table;

/// An entity's index in its cast; or, in a rule that is not yet bound, the index of one of its variables.
pub(crate) type Who = u16;

/// The player is both the first entity and the first variable.
pub(crate) const PLAYER: Who = 0;

/// The entity that each variable stands for.
pub(crate) type Bindings = [Who; 8];

/// A set of kinds of entity.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Kinds(u8);

impl Kinds {
    pub fn of(kinds: &[EntityKind]) -> Self {
        Self(kinds.iter().fold(0, |bits, &kind| bits | 1 << kind as u8))
    }

    pub fn has(self, kind: EntityKind) -> bool {
        self.0 >> kind as u8 & 1 == 1
    }

    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub fn within(self, other: Self) -> bool {
        self.0 & !other.0 == 0
    }
}

impl std::fmt::Display for Kinds {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let names: Vec<_> = EntityKind::ALL.into_iter().filter(|&kind| self.has(kind)).map(EntityKind::name).collect();
        f.write_str(&names.join(" or "))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Amount {
    Level,
    Rank,
    Number(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Verb {
    Status(u8),
    /// An item that nobody has, and that lies nowhere.
    Gone,
    /// Both are at one place. It is written "at" or "with".
    At,
    Has,
    Trait(u16),
    Kind(EntityKind),
    /// A place that the player can walk to.
    Reachable,
    /// Something that a plot has already led the player to.
    Known,
    Likes,
    Hates,
    Above(Amount, Amount),
}

impl Verb {
    /// Whether rules can change it.
    pub fn is_fluent(self) -> bool {
        matches!(self, Self::Status(_) | Self::Gone | Self::At | Self::Has)
    }
}

/// A claim, or its denial. A claim about one entity has it as both subject and object.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Literal {
    pub verb: Verb,
    pub subject: Who,
    pub object: Who,
    pub holds: bool,
}

impl Literal {
    pub fn about(subject: Who, verb: Verb, holds: bool) -> Self {
        Self { verb, subject, object: subject, holds }
    }

    pub fn bound(self, bindings: &Bindings) -> Self {
        Self { subject: bindings[self.subject as usize], object: bindings[self.object as usize], ..self }
    }

    pub fn negated(self) -> Self {
        Self { holds: !self.holds, ..self }
    }

    pub fn is_players_place(self) -> bool {
        self.verb == Verb::At && (self.subject == PLAYER || self.object == PLAYER)
    }
}

/// Something to make so.
#[derive(Clone, Debug)]
pub(crate) struct Effect {
    pub change: Literal,
    /// None of these is fluent.
    pub only_if: Vec<Literal>,
}

/// What can follow "is": one claim, or several for a trait that `means` them.
pub(crate) type Words = Table<Vec<(Verb, bool, Kinds)>>;

/// Where a sentence stands, which limits what it may say.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Use {
    /// In the grammar, which may ask anything.
    Casting,
    /// In an action, a reaction or a step, which the planner must follow.
    Planning,
}

/// The variables of a rule, the player first.
#[derive(Clone, Debug)]
pub(crate) struct Scope {
    pub names: Vec<Id>,
    pub kinds: Vec<Kinds>,
}

impl Scope {
    pub(super) fn new() -> Self {
        Self { names: vec!["player".into()], kinds: vec![Kinds::of(&[Character])] }
    }

    /// Adds variables that are written as "target: character or item".
    pub(super) fn declare(mut self, variables: &[String], place: &str) -> Result<Self> {
        for variable in variables {
            let unread = || error!(InvalidInput, "{place}: write {variable:?} as \"target: character\"");
            let (name, kinds) = variable.split_once(':').ok_or_else(unread)?;
            let (name, kinds) = (Id::from(name), Id::from(kinds));
            let is_word = !name.is_empty() && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
            ensure!(is_word && name != "not" && name != "if", InvalidInput, "{}", unread());
            ensure!(!self.names.contains(&name), InvalidInput, "{place}: the name {name:?} is taken");
            let kind = |word: &str| {
                let known = || hint(word, EntityKind::ALL.map(EntityKind::name));
                let found = EntityKind::ALL.into_iter().find(|kind| kind.name() == word);
                found.ok_or_else(|| error!(InvalidInput, "{place}: {word:?} is no kind of entity; {}", known()))
            };
            self.kinds.push(Kinds::of(&kinds.split(" or ").map(kind).collect::<Result<Vec<_>>>()?));
            self.names.push(name);
        }
        Ok(self)
    }

    pub(super) fn find(&self, name: &str) -> Result<Who> {
        let unknown = || error!(InvalidInput, "{name:?} is not named here; {}", hint(name, &self.names));
        self.names.iter().position(|known| *known == name).map(|index| index as Who).ok_or_else(unknown)
    }

    pub(super) fn placeholders(&self) -> Vec<&str> {
        self.names[1..].iter().map(|name| &**name).collect()
    }
}

/// Reads the sentences of one rule.
pub(super) struct Reader<'a> {
    pub words: &'a Words,
    pub scope: &'a Scope,
    pub usage: Use,
}

impl Reader<'_> {
    pub fn conditions(&self, sentences: &[String], place: &str) -> Result<Vec<Literal>> {
        each(sentences, place, |sentence| self.claim(sentence))
    }

    /// Conditions that rules can bring about.
    pub fn states(&self, sentences: &[String], place: &str) -> Result<Vec<Literal>> {
        each(sentences, place, |sentence| self.state(sentence))
    }

    pub fn effects(&self, sentences: &[String], place: &str) -> Result<Vec<Effect>> {
        each(sentences, place, |sentence| {
            let (change, condition) = sentence.split_once(" if ").map_or((sentence, None), |(a, b)| (a, Some(b)));
            let only_if = condition.map_or(Ok(Vec::new()), |condition| self.claim(condition))?;
            let is_fixed = only_if.iter().all(|literal| !literal.verb.is_fluent());
            ensure!(is_fixed, InvalidInput, "what follows \"if\" must be a trait, a level, a rank or a bond");
            let effect = |change: Literal| {
                let is_definite = change.holds || matches!(change.verb, Verb::Status(_));
                ensure!(is_definite, InvalidInput, "an effect must say where something goes, not where it does not");
                let walks = self.scope.kinds[change.subject as usize] == Kinds::of(&[Character]);
                ensure!(walks || change.verb != Verb::At, InvalidInput, "only a character can be moved with \"at\"");
                Ok(Effect { change, only_if: only_if.clone() })
            };
            self.state(change)?.into_iter().map(effect).collect()
        })
    }

    fn state(&self, sentence: &str) -> Result<Vec<Literal>> {
        let literals = self.claim(sentence)?;
        let is_fluent = literals.iter().all(|literal| literal.verb.is_fluent());
        ensure!(is_fluent, InvalidInput, "only statuses, \"gone\", \"at\", \"with\" and \"has\" can change");
        Ok(literals)
    }

    fn claim(&self, sentence: &str) -> Result<Vec<Literal>> {
        let spaced = sentence.replace('<', " < ").replace('>', " > ").replace("< =", "<= ").replace("> =", ">= ");
        let (nots, words): (Vec<&str>, Vec<&str>) = spaced.split_whitespace().partition(|&word| word == "not");
        let ([left, verb, right], holds, 0..=1) = (&words[..], nots.is_empty(), nots.len()) else {
            return Err(error!(InvalidInput, "write three words and perhaps \"not\", as in \"target is not dead\""));
        };
        let anything = Kinds::of(&EntityKind::ALL);
        let located = if self.usage == Use::Casting { anything } else { Kinds::of(&[Character, Place]) };
        let (verb, kinds) = match *verb {
            "is" => return self.word(self.scope.find(left)?, right, holds),
            ">" => return self.above(left, right, holds),
            "<" => return self.above(right, left, holds),
            ">=" => return self.above(right, left, !holds),
            "<=" => return self.above(left, right, !holds),
            "at" | "with" => (Verb::At, [located; 2]),
            "has" => (Verb::Has, [Kinds::of(&[Character, Place]), Kinds::of(&[Item])]),
            "likes" => (Verb::Likes, [anything; 2]),
            "hates" => (Verb::Hates, [anything; 2]),
            "=" | "==" | "!=" => return Err(error!(InvalidInput, "numbers are compared by <, <=, > and >= alone")),
            other => {
                let known = hint(other, ["is", "at", "with", "has", "likes", "hates", "<", "<=", ">", ">="]);
                return Err(error!(InvalidInput, "{other:?} is no verb; {known}"));
            }
        };
        let operand = |name: &str, allowed: Kinds| {
            let who = self.scope.find(name)?;
            let kinds = self.scope.kinds[who as usize];
            let fits = if self.usage == Use::Casting { kinds.meets(allowed) } else { kinds.within(allowed) };
            ensure!(fits, InvalidInput, "{name:?} is of the kind {kinds}, where only {allowed} makes sense");
            Result::Ok(who)
        };
        Ok(vec![Literal { verb, subject: operand(left, kinds[0])?, object: operand(right, kinds[1])?, holds }])
    }

    fn word(&self, subject: Who, word: &str, holds: bool) -> Result<Vec<Literal>> {
        let unknown =
            || error!(InvalidInput, "{word:?} is no status, trait or role; {}", hint(word, self.words.keys()));
        let meaning = self.words.get(word).ok_or_else(unknown)?;
        ensure!(
            holds || meaning.len() == 1,
            InvalidInput,
            "{word:?} means several things, so it cannot follow \"not\""
        );
        let kinds = self.scope.kinds[subject as usize];
        let literal = |&(verb, sense, of): &(Verb, bool, Kinds)| {
            ensure!(kinds.meets(of), InvalidInput, "{word:?} is said of the kind {of}, not {kinds}");
            ensure!(verb != Verb::Known || self.usage == Use::Casting, InvalidInput, "\"known\" is for the grammar");
            Ok(Literal::about(subject, verb, sense == holds))
        };
        meaning.iter().map(literal).collect()
    }

    fn above(&self, left: &str, right: &str, holds: bool) -> Result<Vec<Literal>> {
        let amount = |text: &str| match (text.parse(), text.split_once('.')) {
            (Ok(number), _) => Ok((PLAYER, Amount::Number(number))),
            (_, Some((name, "level"))) => Ok((self.scope.find(name)?, Amount::Level)),
            (_, Some((name, "rank"))) => Ok((self.scope.find(name)?, Amount::Rank)),
            _ => Err(error!(InvalidInput, "{text:?} is not a whole number, NAME.level or NAME.rank")),
        };
        let ((subject, more), (object, less)) = (amount(left)?, amount(right)?);
        Ok(vec![Literal { verb: Verb::Above(more, less), subject, object, holds }])
    }
}

fn each<T>(sentences: &[String], place: &str, read: impl Fn(&str) -> Result<Vec<T>>) -> Result<Vec<T>> {
    let mut all = Vec::new();
    for (index, sentence) in sentences.iter().enumerate() {
        let within = |cause| error!(InvalidInput, "{place}[{index}]: in {sentence:.80?}, {cause}");
        all.extend(read(&Id::from(sentence.as_str())).map_err(within)?);
    }
    Ok(all)
}

/// Variables, and conditions on them.
#[derive(Clone, Debug)]
pub(crate) struct Query {
    pub scope: Scope,
    /// How many variables the caller binds. The rest are searched for.
    pub given: usize,
    /// By variable, the conditions that can be tested once it and those before it are bound.
    pub tests: Vec<Vec<Literal>>,
}

impl Query {
    pub(super) fn new(scope: Scope, given: usize, conditions: Vec<Literal>) -> Self {
        let mut tests = vec![Vec::new(); scope.names.len()];
        for literal in conditions {
            tests[usize::from(literal.subject.max(literal.object)).max(given - 1)].push(literal);
        }
        Self { scope, given, tests }
    }

    pub fn conditions(&self) -> impl Iterator<Item = Literal> {
        self.tests.iter().flatten().copied()
    }
}
