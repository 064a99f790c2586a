//! Conditions and effects in their compiled form. [`super::parse`] reads them from a pack's sentences.
//!
//! The terms are those of STRIPS planning. A *literal* is a claim about one or two things, or its denial. In a rule it
//! is about the rule's variables, and it is *ground* once those are bound to entities. A *fluent* is a claim that rules
//! can change, and every other claim is *static*.

use serde::{Deserialize, Serialize};

use super::EntityKind::{self, Character};
use crate::base::error::{Result, ensure, error};
use crate::base::id::Id;
use crate::input::suggest::hint;
use crate::pack::Table;

/// An entity's index in its cast.
pub(crate) type EntityIndex = u16;

/// A variable's index in its [`Scope`]. It is the same type as [`EntityIndex`], so that a [`Literal`] can hold either.
pub(crate) type Variable = u16;

/// The player is both the first entity of every cast and the first variable of every scope.
pub(crate) const PLAYER: EntityIndex = 0;

/// The widest scope is that of a grammar's choice: the player, the giver, three arguments and three drawn entities.
const MAX_VARIABLES: usize = 8;

/// By variable, the entity that it stands for. Entries beyond the scope hold [`PLAYER`].
pub(crate) type Bindings = [EntityIndex; MAX_VARIABLES];

/// A set of kinds of entity, with one bit for each kind.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Kinds(u8);

impl Kinds {
    pub fn of(kinds: &[EntityKind]) -> Self {
        let mut bits = 0;
        for &kind in kinds {
            bits |= 1 << kind as u8;
        }
        Self(bits)
    }

    pub fn has(self, kind: EntityKind) -> bool {
        self.0 >> kind as u8 & 1 == 1
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub fn is_subset_of(self, other: Self) -> bool {
        self.0 & !other.0 == 0
    }
}

impl std::fmt::Display for Kinds {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let names: Vec<_> = EntityKind::ALL.into_iter().filter(|&kind| self.has(kind)).map(EntityKind::name).collect();
        f.write_str(&names.join(" or "))
    }
}

/// One side of a comparison: an entity's level or rank, or a constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Amount {
    Level,
    Rank,
    Number(u32),
}

/// What a literal claims, which logic calls its predicate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Verb {
    /// The subject has the status with this bit.
    Status(u8),
    /// The subject is an item that nobody has, and that lies nowhere.
    Gone,
    /// The subject and the object are at one place. It is written "at" or "with".
    At,
    /// The subject, a character or a place, holds the object, an item.
    Has,
    /// The subject has the trait or role with this index.
    Trait(u16),
    Kind(EntityKind),
    /// The subject is a place that the player can walk to.
    Reachable,
    /// The plot has already led the player to the subject. Only the grammar may ask this.
    Known,
    Likes,
    Hates,
    /// The subject's amount is greater than the object's.
    Above(Amount, Amount),
}

impl Verb {
    /// Whether rules can change it.
    pub fn is_fluent(self) -> bool {
        matches!(self, Self::Status(_) | Self::Gone | Self::At | Self::Has)
    }
}

/// A claim, or its denial. A claim about one entity has it as both subject and object.
///
/// The subject and the object are variables in a compiled rule, and entities after [`Literal::ground`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Literal {
    pub verb: Verb,
    pub subject: EntityIndex,
    pub object: EntityIndex,
    /// False for a denial.
    pub holds: bool,
}

impl Literal {
    /// A claim about one entity, or its denial.
    pub fn about(subject: EntityIndex, verb: Verb, holds: bool) -> Self {
        Self { verb, subject, object: subject, holds }
    }

    /// The claim that `subject` is at a place, or with a character.
    pub fn at(subject: EntityIndex, object: EntityIndex) -> Self {
        Self { verb: Verb::At, subject, object, holds: true }
    }

    /// The claim that a character or a place holds an item.
    pub fn has(holder: EntityIndex, item: EntityIndex) -> Self {
        Self { verb: Verb::Has, subject: holder, object: item, holds: true }
    }

    /// Replaces its variables with the entities that they stand for.
    pub fn ground(self, bindings: &Bindings) -> Self {
        Self { subject: bindings[self.subject as usize], object: bindings[self.object as usize], ..self }
    }

    pub fn negated(self) -> Self {
        Self { holds: !self.holds, ..self }
    }

    /// Whether it says where the player is, or is not.
    pub fn locates_player(self) -> bool {
        self.verb == Verb::At && (self.subject == PLAYER || self.object == PLAYER)
    }
}

/// A literal that a rule makes true.
#[derive(Clone, Debug)]
pub(crate) struct Effect {
    pub change: Literal,
    /// The effect is left out unless these hold. They are all static, so grounding decides them once.
    pub only_if: Vec<Literal>,
}

/// One claim that a word makes about its subject.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Meaning {
    pub verb: Verb,
    pub holds: bool,
    /// The kinds of entity that it can be said of.
    pub said_of: Kinds,
}

/// The words that can follow "is". Most make one claim, and a trait that `means` other words makes several.
pub(crate) type Words = Table<Vec<Meaning>>;

/// The names and kinds of a rule's variables. The player is always the first.
#[derive(Clone, Debug)]
pub(crate) struct Scope {
    pub names: Vec<Id>,
    pub kinds: Vec<Kinds>,
}

impl Scope {
    /// A scope with the player alone.
    pub(super) fn new() -> Self {
        Self { names: vec!["player".into()], kinds: vec![Kinds::of(&[Character])] }
    }

    /// Adds variables that are written as "target: character or item". `path` says where in the pack, for errors.
    pub(super) fn declare(mut self, declarations: &[String], path: &str) -> Result<Self> {
        for declaration in declarations {
            let malformed = || error!(InvalidInput, "{path}: write {declaration:?} as \"target: character\"");
            let (name, kind_names) = declaration.split_once(':').ok_or_else(malformed)?;

            let name = Id::from(name);
            let is_word =
                !name.is_empty() && name.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '_');
            ensure!(is_word && name != "not" && name != "if", InvalidInput, "{}", malformed());
            ensure!(!self.names.contains(&name), InvalidInput, "{path}: the name {name:?} is taken");

            let mut kinds = Vec::new();
            for word in Id::from(kind_names).split(" or ") {
                let Some(kind) = EntityKind::ALL.into_iter().find(|kind| kind.name() == word) else {
                    let known = hint(word, EntityKind::ALL.map(EntityKind::name));
                    return Err(error!(InvalidInput, "{path}: {word:?} is no kind of entity; {known}"));
                };
                kinds.push(kind);
            }
            self.kinds.push(Kinds::of(&kinds));
            self.names.push(name);
        }
        Ok(self)
    }

    pub(super) fn find(&self, name: &str) -> Result<Variable> {
        match self.names.iter().position(|known| *known == name) {
            Some(index) => Ok(index as Variable),
            None => Err(error!(InvalidInput, "{name:?} is not named here; {}", hint(name, &self.names))),
        }
    }

    /// The names that a text may use in braces, which are all but the player's.
    pub(super) fn placeholders(&self) -> Vec<&str> {
        self.names[1..].iter().map(|name| &**name).collect()
    }
}

/// Variables and conditions on them, arranged for a search that binds one variable after another.
#[derive(Clone, Debug)]
pub(crate) struct Query {
    pub scope: Scope,
    /// How many variables the caller binds, counting the player. The rest are searched for.
    pub given: usize,
    /// By variable, the conditions that can be tested once it and those before it are bound. Conditions on given
    /// variables alone are filed under the last given variable.
    pub conditions_by_variable: Vec<Vec<Literal>>,
}

impl Query {
    pub(super) fn new(scope: Scope, given: usize, conditions: Vec<Literal>) -> Self {
        debug_assert!((1..=scope.names.len()).contains(&given));
        let mut conditions_by_variable = vec![Vec::new(); scope.names.len()];
        for literal in conditions {
            let last_variable = usize::from(literal.subject.max(literal.object));
            conditions_by_variable[last_variable.max(given - 1)].push(literal);
        }
        Self { scope, given, conditions_by_variable }
    }

    pub fn conditions(&self) -> impl Iterator<Item = Literal> {
        self.conditions_by_variable.iter().flatten().copied()
    }
}
