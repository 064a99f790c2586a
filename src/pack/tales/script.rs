//! A tale that has been checked, with indices in place of its names. A set of roles, stages or endings is a bit mask.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::rules::RoleKind;
use crate::base::id::Id;
use crate::text::template::Template;

/// The index of one of a script's roles.
pub(crate) type Role = usize;

/// The player has the index after those that a tale's own roles can have.
pub(crate) const PLAYER: Role = 15;

/// The marks of stages come first, and those of ways and mishaps start here.
pub(super) const FIRST_WAY_MARK: usize = 24;

/// The role that gives a tale, and that which a complication is about.
pub(crate) const GIVER: &str = "giver";
pub(crate) const HOST: &str = "host";

/// What may follow a role in a placeholder, after a full stop.
pub(crate) const NAME_FORMS: [&str; 4] = ["first", "last", "full", "place"];

/// The verbs of replies that are said in conversation, and so only once the other has spoken.
const SPOKEN_VERBS: [&str; 8] = ["talk", "persuade", "bribe", "threaten", "give", "trade", "buy", "hire"];

#[derive(Debug)]
pub(crate) struct Script {
    pub id: Id,
    pub parts: Vec<Part>,
    pub stages: Vec<Stage>,
    /// Stage by stage.
    pub ways: Vec<Way>,
    pub endings: Vec<Ending>,
    pub mishaps: Vec<Mishap>,
    pub start: u32,
    pub on_accept: Vec<Fact>,
    /// The marks that meet its deadline, and the ending for missing that.
    pub in_time: u64,
    pub late: Option<usize>,
    pub statuses: StatusBits,
}

/// The statuses that the proof knows the meaning of, each as a mask.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StatusBits {
    pub dead: u32,
    pub captured: u32,
    pub following: u32,
}

/// A role, and how it is filled.
#[derive(Debug)]
pub(crate) struct Part {
    pub id: Id,
    pub kind: RoleKind,
    pub source: Source,
    pub at: Option<Role>,
    /// The fewest and the most metres from the first role.
    pub metres: Option<RangeInclusive<f32>>,
    pub conditions: Vec<Fact>,
    /// Whether the player may be sent to kill it for what it carries.
    pub is_fair_game: bool,
}

#[derive(Debug)]
pub(crate) enum Source {
    Found(Vec<Id>),
    Site(Vec<Id>),
    New(Newcomer),
    Same(Id),
    Pinned(String),
}

#[derive(Debug)]
pub(crate) struct Newcomer {
    pub role: Id,
    pub name: Option<Template>,
    pub count: u32,
    pub each: Vec<Template>,
    pub statuses: u32,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Fact {
    pub claim: Claim,
    pub holds: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Claim {
    /// The stage or the way with this mark is done.
    Done(u64),
    /// It has the status with this bit.
    Status(Role, u8),
    Gone(Role),
    Has(Role, Role),
    At(Role, Role),
    // The rest never change, and are asked only in casting.
    Is(Role, Id),
    Likes(Role, Role),
    Hates(Role, Role),
}

#[derive(Clone, Debug)]
pub(crate) struct Say {
    pub conditions: Vec<Fact>,
    pub speaker: Option<Role>,
    pub words: Template,
}

#[derive(Debug)]
pub(crate) struct Stage {
    pub id: Id,
    pub task: Template,
    pub at: Option<Role>,
    /// What is said before the player takes one of its ways.
    pub prompt: Vec<Say>,
    /// The marks that open it, if any.
    pub after: u64,
    pub is_optional: bool,
    /// An optional stage closes once none of these is open.
    pub beside: u32,
    pub hook: Option<Id>,
}

/// What comes of a way, a mishap or an ending.
#[derive(Clone, Debug, Default)]
pub(crate) struct Outcome {
    pub say: Vec<Say>,
    pub then: Vec<Fact>,
    pub standing: Vec<(Role, i32)>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Next {
    pub stages: u32,
    pub ending: Option<u8>,
}

#[derive(Clone, Debug)]
pub(crate) struct Way {
    /// That of its stage, unless the writer gave it one.
    pub id: Id,
    pub stage: usize,
    /// It is 0 for a way that the writer did not name.
    pub mark: u64,
    pub trigger: Trigger,
    pub conditions: Vec<Fact>,
    pub outcome: Outcome,
    pub log: Option<Template>,
    pub next: Next,
    pub stays: bool,
    pub price: u32,
    pub pay: f64,
    /// Whether it only lets the tale go on when the player has got by other means what a reply would have given them.
    pub is_shortcut: bool,
    /// The roles that its words take to be alive and present.
    pub presumes: u16,
}

#[derive(Clone, Debug)]
pub(crate) enum Trigger {
    Goal(Vec<Fact>),
    /// A choice with a role. With no words, talking to it or examining it is enough.
    Choice {
        target: Role,
        verb: Id,
        words: Option<Template>,
        needs_life: bool,
    },
}

#[derive(Debug)]
pub(crate) struct Ending {
    pub id: Id,
    pub text: Template,
    pub outcome: Outcome,
    pub pay: f64,
    pub gossip: Option<Template>,
    pub afterwards: Vec<Say>,
}

#[derive(Debug)]
pub(crate) struct Mishap {
    pub mark: u64,
    pub conditions: Vec<Fact>,
    pub outcome: Outcome,
    pub next: Next,
}

/// How far a tale has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Progress {
    pub open: u32,
    /// The stages, ways and mishaps that are done.
    pub marks: u64,
    pub ending: Option<u8>,
}

/// The indices of the bits that are set in a mask.
pub(crate) fn bits(mask: u32) -> impl Iterator<Item = usize> + Clone {
    (0..u32::BITS as usize).filter(move |bit| mask >> bit & 1 == 1)
}

impl RoleKind {
    pub fn is_character(self) -> bool {
        matches!(self, Self::Person | Self::Creature)
    }
}

impl Fact {
    pub fn that(claim: Claim) -> Self {
        Self { claim, holds: true }
    }

    /// The roles that it is about, with its subject first.
    pub fn roles(&self) -> impl Iterator<Item = Role> + use<> {
        let roles = match self.claim {
            Claim::Done(_) => [None; 2],
            Claim::Status(role, _) | Claim::Gone(role) | Claim::Is(role, _) => [Some(role), None],
            Claim::Has(one, other) | Claim::At(one, other) | Claim::Likes(one, other) | Claim::Hates(one, other) => {
                [Some(one), Some(other)]
            }
        };
        roles.into_iter().flatten()
    }
}

impl Way {
    pub fn goal(&self) -> &[Fact] {
        if let Trigger::Goal(goal) = &self.trigger { goal } else { &[] }
    }

    /// Whether it is chosen in conversation, and not behind the other's back.
    pub fn is_spoken(&self) -> bool {
        matches!(&self.trigger, Trigger::Choice { verb, .. } if SPOKEN_VERBS.contains(&&**verb))
    }

    /// The roles that it sends the player to.
    pub fn targets(&self) -> Vec<Role> {
        match &self.trigger {
            Trigger::Choice { target, .. } => vec![*target],
            Trigger::Goal(goal) => goal.iter().flat_map(Fact::roles).filter(|&role| role != PLAYER).collect(),
        }
    }
}

impl Script {
    pub fn role(&self, id: &str) -> Option<Role> {
        self.parts.iter().position(|part| part.id.eq_ignore_ascii_case(id))
    }

    pub fn kind_of(&self, role: Role) -> RoleKind {
        self.parts.get(role).map_or(RoleKind::Person, |part| part.kind)
    }

    /// The ways of a stage, with their indices.
    pub fn ways_of(&self, stage: usize) -> impl Iterator<Item = (usize, &Way)> {
        self.ways.iter().enumerate().filter(move |(_, way)| way.stage == stage)
    }

    pub fn all_endings(&self) -> u8 {
        u8::MAX >> (u8::BITS as usize - self.endings.len())
    }

    pub fn newcomers(&self) -> impl Iterator<Item = &Newcomer> {
        self.parts.iter().filter_map(|part| if let Source::New(new) = &part.source { Some(new) } else { None })
    }

    /// How far the tale has come once a way is taken.
    pub fn after_way(&self, Progress { open, marks, .. }: Progress, way: &Way) -> Progress {
        let stage = if way.stays { 0 } else { 1 << way.stage };
        self.go_on(open & !stage, marks | way.mark | u64::from(stage), way.next)
    }

    /// Opens what comes next and what has waited for these marks, and closes the optional stages that are left behind.
    pub fn go_on(&self, open: u32, marks: u64, next: Next) -> Progress {
        if next.ending.is_some() {
            return Progress { open: 0, marks, ending: next.ending };
        }
        let stages_where = |test: &dyn Fn(&Stage) -> bool| -> u32 {
            self.stages.iter().enumerate().map(|(index, stage)| u32::from(test(stage)) << index).sum()
        };
        let joined = stages_where(&|stage| stage.after != 0 && marks & stage.after == stage.after);
        let open = (open | next.stages | joined) & !(marks as u32);
        let left_behind = stages_where(&|stage| stage.beside != 0 && open & stage.beside == 0);
        Progress { open: open & !left_behind, marks, ending: None }
    }
}
