//! A tale as a writer gives it, and the manners in which people speak.

use serde::Deserialize;

use crate::base::id::Id;
use crate::pack::{Table, one};
use crate::text::template::Template;

/// A written quest with blanks, or a complication of one.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Tale {
    /// What to call it.
    pub title: Template,
    /// Why it is given: one of the pack's motivations.
    pub motivation: Option<Id>,
    /// How often it is offered beside the others. With 0 it is offered only when the game asks for it.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1000.0)))]
    #[serde(default = "one")]
    pub weight: f64,
    /// It arises once after any of these tales or endings, as `lost_ring` or `lost_ring.home`.
    #[serde(default)]
    pub after: Vec<Id>,
    /// It arises only while the standing of its giver's faction is between these two numbers.
    #[cfg_attr(test, schemars(inner(range(min = -100, max = 100))))]
    pub standing: Option<[i32; 2]>,
    /// Makes it a complication, which comes before a stage of another tale that has this `hook`.
    pub fits: Option<Id>,
    /// Whether that complication waits until the player is out in the country, on their way to the stage.
    #[serde(default)]
    pub on_the_way: bool,
    /// Its blanks, in the order in which they are filled.
    #[cfg_attr(test, schemars(length(min = 1, max = 15)))]
    pub roles: Vec<RoleRule>,
    /// Names that are only spoken of.
    #[serde(default)]
    pub mentions: Vec<String>,
    /// What its giver and others say of it. A complication has none.
    pub speech: Option<SpeechRule>,
    /// The stages that open first. Empty, it is the first in the list.
    #[serde(default)]
    pub start: Vec<Id>,
    /// What changes when it is accepted, or when a complication begins.
    #[serde(default)]
    pub on_accept: Vec<String>,
    /// What there is to do.
    #[cfg_attr(test, schemars(length(min = 1, max = 24)))]
    pub stages: Vec<StageRule>,
    /// How it can end.
    #[cfg_attr(test, schemars(length(min = 1, max = 8)))]
    pub endings: Vec<EndingRule>,
    /// How it goes on if no ending can be reached any more. The first whose conditions hold is taken.
    #[cfg_attr(test, schemars(length(max = 8)))]
    #[serde(default)]
    pub mishaps: Vec<MishapRule>,
    /// The time that it allows, as a multiple of what the way there and back takes on foot.
    #[cfg_attr(test, schemars(range(min = 1.0, max = 1000.0)))]
    pub deadline: Option<f64>,
    /// The stages or ways of which any one meets that deadline. Empty, only an ending does.
    #[serde(default)]
    pub in_time: Vec<Id>,
    /// The ending that it comes to when that time is up. Unset, it fails.
    pub late: Option<Id>,
    /// How long its offer stands. Unset, it is the realm's `offer_seconds`.
    #[cfg_attr(test, schemars(range(min = 1, max = 1_000_000_000), extend("x-unit" = "s")))]
    pub stands: Option<u32>,
}

/// What fills a role.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
pub(crate) enum RoleKind {
    /// Someone who can be talked to.
    Person,
    /// A beast, a monster or a nameless foe.
    Creature,
    /// Something that can be carried.
    Item,
    /// Something that stays where it is.
    Fixture,
    /// A named spot.
    Site,
}

/// A blank in a tale. It has one of `is`, `site`, `new`, `same` and `pin`.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct RoleRule {
    /// What the tale calls it.
    pub id: Id,
    /// A thing that is there already, with any of these roles or traits. `person` is anyone but an outlaw.
    #[serde(default)]
    pub is: Vec<Id>,
    /// A site of any of these kinds, which may be `settlement`, `wild`, `room` or `island` too.
    #[serde(default)]
    pub site: Vec<Id>,
    /// A thing of this role, which is brought in.
    pub new: Option<Id>,
    /// Whoever had this role in the tale that this one follows or complicates.
    pub same: Option<Id>,
    /// The thing or the site with this id.
    pub pin: Option<String>,
    /// What sort of thing it is, where the pack does not say.
    pub kind: Option<RoleKind>,
    /// An earlier role that it is found or put with. A new thing with none is offstage until the tale places it.
    pub at: Option<Id>,
    /// It lies at least so far from the first role.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 100_000.0), extend("x-unit" = "m")))]
    pub beyond: Option<f64>,
    /// It lies at most so far from the first role.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 100_000.0), extend("x-unit" = "m")))]
    pub within: Option<f64>,
    /// What must hold of it and of earlier roles.
    #[serde(default, rename = "if")]
    pub conditions: Vec<String>,
    /// What a new thing is called, perhaps with `{surname}` or an earlier role.
    pub name: Option<Template>,
    /// How many new things there are.
    #[cfg_attr(test, schemars(range(min = 1, max = 8)))]
    pub count: Option<u32>,
    /// The names of those one by one. Their `name` is that of the group.
    #[serde(default)]
    pub each: Vec<Template>,
    /// The statuses that a new thing starts with.
    #[serde(default)]
    pub statuses: Vec<Id>,
}

/// What is said of a tale. The pack's general lines serve for any that is missing.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct SpeechRule {
    /// In offering it.
    pub offer: Template,
    /// When it is accepted.
    pub accept: Option<Template>,
    /// When it is turned down or given up.
    pub refuse: Option<Template>,
    /// While it is not yet done.
    pub reminder: Option<Template>,
    /// When it has failed.
    pub failure: Option<Template>,
    /// What others say while it is on offer.
    pub rumour: Option<Template>,
}

impl SpeechRule {
    pub fn lines(&self) -> [(&'static str, Option<&Template>); 6] {
        [
            ("offer", Some(&self.offer)),
            ("accept", self.accept.as_ref()),
            ("refuse", self.refuse.as_ref()),
            ("reminder", self.reminder.as_ref()),
            ("failure", self.failure.as_ref()),
            ("rumour", self.rumour.as_ref()),
        ]
    }
}

/// One thing to do in a tale.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct StageRule {
    /// What the tale calls it.
    pub id: Id,
    /// What to do, for the tracker.
    pub task: Template,
    /// The role to talk to, to examine or to go to.
    pub at: Option<Id>,
    /// A state that ends it, whatever brings that about.
    #[serde(default)]
    pub goal: Vec<String>,
    /// The ways through it.
    #[cfg_attr(test, schemars(length(max = 12)))]
    #[serde(default)]
    pub ways: Vec<WayRule>,
    /// With ways, what is said before the player takes one. Otherwise, what is said when it ends.
    #[serde(default)]
    pub say: Vec<Line>,
    /// What changes when it ends.
    #[serde(default)]
    pub then: Vec<String>,
    /// What the log then says.
    pub log: Option<Template>,
    /// The ending that follows, or the stages, which can be done in any order.
    #[serde(default)]
    pub next: Vec<Id>,
    /// It opens once all these stages or ways are done.
    #[serde(default)]
    pub after: Vec<Id>,
    /// Whether it may be left undone. It then closes with the stages that opened beside it.
    #[serde(default)]
    pub optional: bool,
    /// Lets a complication that `fits` this word come before it.
    pub hook: Option<Id>,
}

/// One way through a stage. It has a `reply` or a `goal`.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct WayRule {
    /// What the tale calls it.
    pub id: Id,
    /// What the player chooses, in words for a menu.
    pub reply: Option<Template>,
    /// The verb that a game needs for that. Unset, it is `talk`.
    pub verb: Option<Id>,
    /// The role that the reply is made to, if not the stage's.
    pub at: Option<Id>,
    /// A state that takes this way, whatever brings that about.
    #[serde(default)]
    pub goal: Vec<String>,
    /// What must hold for it to be open.
    #[serde(default, rename = "if")]
    pub conditions: Vec<String>,
    /// The coins that it costs.
    #[cfg_attr(test, schemars(range(min = 0, max = 1_000_000)))]
    #[serde(default)]
    pub price: u32,
    /// What is said.
    #[serde(default)]
    pub say: Vec<Line>,
    /// What changes.
    #[serde(default)]
    pub then: Vec<String>,
    /// What the log says, in place of the stage's entry.
    pub log: Option<Template>,
    /// What follows, in place of the stage's `next`.
    #[serde(default)]
    pub next: Vec<Id>,
    /// Whether the stage stays open, as after a question.
    #[serde(default)]
    pub stays: bool,
    /// A share of the usual pay to add, or to take off.
    #[cfg_attr(test, schemars(range(min = -10.0, max = 10.0)))]
    #[serde(default)]
    pub pay: f64,
    /// By role, the change in the standing of that one's faction.
    #[serde(default)]
    pub standing: Table<StandingChange>,
}

/// How much better or worse a faction thinks of the player.
#[derive(Clone, Copy, Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct StandingChange(#[cfg_attr(test, schemars(range(min = -100, max = 100)))] pub i32);

/// One way for a tale to end.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct EndingRule {
    /// What the tale calls it.
    pub id: Id,
    /// How it ended, for the log.
    pub text: Template,
    /// The last words.
    #[serde(default)]
    pub say: Vec<Line>,
    /// The consequences.
    #[serde(default)]
    pub then: Vec<String>,
    /// Its share of the usual pay.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 100.0)))]
    #[serde(default = "one")]
    pub pay: f64,
    /// By role, the change in the standing of that one's faction. Unset, the giver's rises by 5.
    pub standing: Option<Table<StandingChange>>,
    /// What others then say of it.
    pub gossip: Option<Template>,
    /// What those in it say when they are next met.
    #[serde(default)]
    pub afterwards: Vec<Line>,
}

/// How a tale goes on when something that it needed is lost.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct MishapRule {
    /// What the tale calls it, if anything asks about it.
    pub id: Option<Id>,
    /// What must hold, as `giver is dead`.
    #[serde(default, rename = "if")]
    pub conditions: Vec<String>,
    /// What is said.
    #[serde(default)]
    pub say: Vec<Line>,
    /// What changes.
    #[serde(default)]
    pub then: Vec<String>,
    /// The ending that follows, or the stages that take the place of the open ones.
    #[cfg_attr(test, schemars(length(min = 1)))]
    pub next: Vec<Id>,
}

/// A line of a tale: `[conditions] speaker: words`. Without a speaker it is narration.
#[derive(Debug, Deserialize)]
#[serde(from = "String")]
pub(crate) struct Line {
    pub conditions: Vec<String>,
    pub speaker: Option<Id>,
    pub words: Template,
}

impl From<String> for Line {
    fn from(line: String) -> Self {
        let with_conditions = line.trim_start().strip_prefix('[').and_then(|rest| rest.split_once(']'));
        let (conditions, rest) = with_conditions.unwrap_or(("", &line));
        let conditions = conditions.split(',').filter(|part| !part.trim().is_empty()).map(String::from).collect();

        // Narration may have a colon too, but does not open with one word in lower case.
        let is_role = |word: &str| word.starts_with(char::is_lowercase) && !word.contains(char::is_whitespace);
        let spoken = rest.trim_start().split_once(':').filter(|(word, _)| is_role(word));
        let words = spoken.map_or(rest, |(_, words)| words).trim().to_owned().into();
        Self { conditions, speaker: spoken.map(|(role, _)| role.into()), words }
    }
}

#[cfg(test)]
impl schemars::JsonSchema for Line {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "Line".into()
    }

    fn json_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
        <String as schemars::JsonSchema>::json_schema(generator)
    }
}

/// How some people speak when no tale has words for them. Each person keeps to one manner.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Manner {
    /// Greetings for a player whom their faction dislikes. These and the next two may use `{region}`.
    #[cfg_attr(test, schemars(length(min = 1)))]
    pub cold: Vec<Template>,
    /// Greetings for a stranger.
    #[cfg_attr(test, schemars(length(min = 1)))]
    pub plain: Vec<Template>,
    /// Greetings for a friend.
    #[cfg_attr(test, schemars(length(min = 1)))]
    pub warm: Vec<Template>,
    /// How they pass on a rumour or gossip, which is `{news}`.
    #[cfg_attr(test, schemars(length(min = 1)))]
    pub news: Vec<Template>,
    /// How they tell that `{name}` is in `{region}`.
    #[cfg_attr(test, schemars(length(min = 1)))]
    pub directions: Vec<Template>,
}

impl Manner {
    /// Each list with its key and its placeholders.
    pub fn lists(&self) -> [(&'static str, &[Template], &'static [&'static str]); 5] {
        [
            ("cold", &self.cold, &["region"]),
            ("plain", &self.plain, &["region"]),
            ("warm", &self.warm, &["region"]),
            ("news", &self.news, &["news"]),
            ("directions", &self.directions, &["name", "region"]),
        ]
    }
}

impl Tale {
    /// All that it can say, each under its path within the tale.
    pub fn texts(&self) -> Vec<(String, &Template)> {
        fn of_lines(path: String, lines: &[Line]) -> impl Iterator<Item = (String, &Template)> {
            lines.iter().enumerate().map(move |(index, line)| (format!("{path}.{index}"), &line.words))
        }
        let mut texts = vec![("title".to_owned(), &self.title)];
        for role in &self.roles {
            texts.extend(role.name.as_ref().map(|name| (format!("roles.{}.name", role.id), name)));
            texts.extend(
                role.each.iter().enumerate().map(|(nth, name)| (format!("roles.{}.each.{nth}", role.id), name)),
            );
        }
        for (key, line) in self.speech.iter().flat_map(SpeechRule::lines) {
            texts.extend(line.map(|line| (format!("speech.{key}"), line)));
        }
        for stage in &self.stages {
            let path = format!("stages.{}", stage.id);
            texts.push((format!("{path}.task"), &stage.task));
            texts.extend(of_lines(format!("{path}.say"), &stage.say));
            for way in &stage.ways {
                let path = format!("{path}.ways.{}", way.id);
                texts.extend(way.reply.as_ref().map(|reply| (format!("{path}.reply"), reply)));
                texts.extend(of_lines(format!("{path}.say"), &way.say));
                texts.extend(way.log.as_ref().map(|log| (format!("{path}.log"), log)));
            }
            texts.extend(stage.log.as_ref().map(|log| (format!("{path}.log"), log)));
        }
        for ending in &self.endings {
            let path = format!("endings.{}", ending.id);
            texts.push((format!("{path}.text"), &ending.text));
            texts.extend(of_lines(format!("{path}.say"), &ending.say));
            texts.extend(ending.gossip.as_ref().map(|gossip| (format!("{path}.gossip"), gossip)));
            texts.extend(of_lines(format!("{path}.afterwards"), &ending.afterwards));
        }
        for (index, mishap) in self.mishaps.iter().enumerate() {
            texts.extend(of_lines(format!("mishaps.{index}.say"), &mishap.say));
        }
        texts
    }
}
