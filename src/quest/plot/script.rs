//! What a drawn step owes to the grammar: what its words take for granted, and which steps only lead up to it.
//!
//! A step's terms say when it is done. Its script says when it has stopped making sense, so that the journal can keep
//! its words true. A designer's own steps name nothing but their subjects, and have no script.

use serde::{Deserialize, Serialize};

use crate::cast::state::CastState;
use crate::cast::{Cast, Fact, Relation};
use crate::pack::plots::logic::{EntityIndex, Literal, Verb};

/// A script by the game's ids, as a quest and a save hold it.
pub(crate) type WrittenScript = Script<String, Fact>;

/// A script by the indices of one cast.
pub(crate) type BoundScript = Script<EntityIndex, Literal>;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Script<Entity, Claim> {
    /// The step's index in the plot as it was drawn. Mending leaves it as it is.
    pub number: u8,
    /// The steps from this number up to its own are its *leads*: they are there only to get the player to this one.
    pub first_lead: u8,
    /// Whether a strategy asks for it in so many words. Any other step is a means that the grammar drew.
    pub is_essential: bool,
    /// What its words take for granted: that those whom they name are alive and have what they are said to have, and
    /// the `needs` of its sentence.
    pub premises: Vec<Claim>,
    /// That someone or something is at a place, where that is why the step leads there.
    pub whereabouts: Option<Claim>,
    /// The helpers whose favours it is part of, the outermost first.
    pub helpers: Vec<Entity>,
    /// The characters that its strategy is about. With anyone else it would be another quest.
    pub principals: Vec<Entity>,
    /// What makes it needless once all of it holds, unless the list is empty.
    #[serde(default = "Vec::new", skip_serializing_if = "Vec::is_empty")]
    pub skip_if: Vec<Claim>,
    /// For a step that fetches an item: who or what has the item, and all else that its words say of where it is.
    #[serde(default = "Vec::new", skip_serializing_if = "Vec::is_empty")]
    pub source: Vec<Claim>,
    /// Whether it is a journey back to someone or something that the player has been led to before.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_return: bool,
}

impl BoundScript {
    /// The script of a means that has no leads, and takes nothing for granted.
    pub fn bare(number: u8) -> Self {
        Self {
            number,
            first_lead: number,
            is_essential: false,
            premises: Vec::new(),
            whereabouts: None,
            helpers: Vec::new(),
            principals: Vec::new(),
            skip_if: Vec::new(),
            source: Vec::new(),
            is_return: false,
        }
    }

    /// The premises that the quest stands or falls by, and that every way to finish it must therefore keep true. Who
    /// has an item is not among them, since the step itself may change that.
    pub fn vital_premises(&self) -> impl Iterator<Item = Literal> {
        self.premises.iter().copied().filter(|premise| self.is_essential && matches!(premise.verb, Verb::Status(_)))
    }

    /// All that its words are about, besides the step's subjects.
    pub fn entities(&self) -> impl Iterator<Item = EntityIndex> {
        self.premises.iter().chain(&self.whereabouts).flat_map(|claim| [claim.subject, claim.object])
    }

    pub fn is_led_by(&self, other: &Self) -> bool {
        (self.first_lead..self.number).contains(&other.number)
    }

    pub fn write(&self, cast: &Cast) -> WrittenScript {
        self.convert(&|&entity| Some(cast.get(entity).id.clone()), &|&literal| Some(cast.fact(literal)))
    }
}

impl WrittenScript {
    /// A game may replace its cast with one that has only the subjects of a plot, so the others may be missing.
    pub fn bind(&self, state: &CastState) -> BoundScript {
        // A report that an item is at a place puts it on the ground there. Here it may also be in someone's hands.
        let claim = |fact: &Fact| match fact.relation {
            Relation::At => Some(Literal::at(state.cast.look_up(&fact.subject)?, state.cast.look_up(&fact.object)?)),
            _ => state.literal_of(fact).ok(),
        };
        self.convert(&|id| state.cast.look_up(id), &claim)
    }
}

impl<Entity, Claim> Script<Entity, Claim> {
    /// The same script in other terms, without whatever cannot be put in them.
    fn convert<NewEntity, NewClaim>(
        &self,
        entity: &dyn Fn(&Entity) -> Option<NewEntity>,
        claim: &dyn Fn(&Claim) -> Option<NewClaim>,
    ) -> Script<NewEntity, NewClaim> {
        Script {
            number: self.number,
            first_lead: self.first_lead,
            is_essential: self.is_essential,
            premises: self.premises.iter().filter_map(claim).collect(),
            whereabouts: self.whereabouts.as_ref().and_then(claim),
            helpers: self.helpers.iter().filter_map(entity).collect(),
            principals: self.principals.iter().filter_map(entity).collect(),
            skip_if: self.skip_if.iter().filter_map(claim).collect(),
            source: self.source.iter().filter_map(claim).collect(),
            is_return: self.is_return,
        }
    }
}
