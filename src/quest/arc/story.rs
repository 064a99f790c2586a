//! Writes an outline as a quest: an objective for each place, a story over them, and the people met on the way.
//!
//! The text of a step is made of up to five parts: the story's sentence for its beat, the entrance of a character, the
//! reason for the objective, the keys to fetch on the way, and the task.

use super::selection::StorySelection;
use super::{Beat, Drama, Npc, Outline, Role};
use crate::base::geometry::distance;
use crate::cast::{Ability, Character, CharacterOptions};
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::pack::Content;
use crate::pack::cast::Story;
use crate::pack::catalog::class_name;
use crate::quest::keys::{Purpose, travel};
use crate::quest::request::Request;
use crate::quest::writer::Writer;
use crate::quest::{Goal, Method, Quest, QuestId, Step};
use crate::region::Region;
use crate::text::Text;
use crate::text::template::Template;

/// The chance of a boss at the climax of a quest that is not in a line. In a line, every climax has the boss.
const BOSS_CHANCE: f64 = 0.85;

/// The chance of meeting the ally at a step of the rise or the fall.
const ALLY_CHANCE: f64 = 0.25;

/// What carries over from step to step, and in a line from quest to quest: who appears, and how far the story has come.
pub(super) struct Continuity {
    /// The giver, the ally and the boss are each drawn from this, and so are the same person whenever they appear.
    character_seed: Seed,
    /// The ability that all the characters are best at.
    challenge: Ability,
    pub stories: StorySelection,
    has_met_ally: bool,
    /// Set for a quest that is part of a line.
    pub chapter: Option<Chapter>,
}

/// The place of a quest in its line.
#[derive(Clone, Copy)]
pub(super) struct Chapter {
    /// Whether the quest is the first, in which the giver is still a stranger.
    pub is_first: bool,
    /// The pack's text that brings the boss on at the climax.
    pub boss_text: &'static str,
}

impl Continuity {
    pub fn draw(random: &mut Random) -> Self {
        // One draw has too few bits for a seed, so two are hashed together.
        let character_seed = Seed(random.below(1 << 31) as u64).item(random.below(1 << 31) as u64);
        let challenge = Ability::ALL[random.below(Ability::ALL.len())];
        let stories = StorySelection::new(random.below(1 << 16), character_seed);
        Self { character_seed, challenge, stories, has_met_ally: false, chapter: None }
    }

    /// The character who has this role, at a level.
    pub fn character(&self, role: Role, level: u8, request: &Request) -> Character {
        let options = CharacterOptions { level, best: Some(self.challenge), ..CharacterOptions::default() };
        let mut character = Character::draw(self.character_seed.item(role as u64), &options, request.pack);
        if role == Role::Giver
            && let Some(name) = request.giver_name()
        {
            character.name = name.to_string();
        }
        character
    }

    /// The character as they are met in a region. Each level of threat spans two levels, and a boss has the higher.
    fn npc(&self, role: Role, region: &Region, request: &Request) -> Npc {
        let level = if role == Role::Boss { 2 * region.threat } else { 2 * region.threat - 1 };
        Npc { role, character: self.character(role, level, request) }
    }

    /// Draws any ability but the first challenge.
    fn draw_second_challenge(&self, random: &mut Random) -> Ability {
        let count = Ability::ALL.len();
        Ability::ALL[(self.challenge as usize + 1 + random.below(count - 1)) % count]
    }
}

/// Returns `None` where a place has no stock left, or the way through the locks cannot be proven.
pub(super) fn write(
    id: QuestId,
    request: &Request,
    outline: &Outline,
    max_mean_hop: f32,
    continuity: &mut Continuity,
    random: &mut Random,
) -> Option<Quest> {
    let pack = request.pack;
    let regions = request.graph.regions();
    let places: Vec<usize> = outline.places.iter().flat_map(|&place| request.graph.index(place)).collect();
    let stops = travel(request, &places)?;

    // Settle what all the steps share.
    let climax = (0..places.len()).max_by_key(|&step| regions[places[step]].threat)?;
    let story = continuity.stories.choose(pack, &places.iter().map(|&place| &regions[place]).collect::<Vec<_>>())?;
    let challenges = [continuity.challenge, continuity.draw_second_challenge(random)];
    let giver = continuity.npc(Role::Giver, &regions[places[0]], request);
    let giver_name = request.giver_name().cloned().unwrap_or_else(|| Text::plain(&giver.character.name));
    let mut narrator = Narrator {
        request,
        writer: Writer::new(request, giver_name.clone(), places[0], random),
        continuity,
        story,
        giver,
        giver_name,
        climax,
        climax_name: Text::plain(&regions[places[climax]].name),
        step_count: places.len(),
    };

    // A key gets no step of its own, which would break the pyramid. It is told with the step that it leads to.
    let mut steps = Vec::new();
    let mut keys = Vec::new();
    let mut key_sentences = Vec::new();
    for stop in &stops {
        match stop.purpose {
            Purpose::Key { key, behind } => {
                keys.push(request.graph.keys()[key].clone());
                key_sentences.push(narrator.writer.key(&regions[stop.region], key, &regions[behind]).text);
            }
            Purpose::Objective => {
                let step = narrator.write_step(steps.len(), stop.region, std::mem::take(&mut key_sentences))?;
                steps.push(Step { fetch: std::mem::take(&mut keys), ..step });
            }
            Purpose::Passing => {}
        }
    }

    // The story's title replaces that of the last objective.
    let Narrator { mut writer, giver_name, climax_name, .. } = narrator;
    let start_name = Text::plain(&regions[places[0]].name);
    writer.title = story.title.say(&[("giver", &giver_name), ("region", &start_name), ("climax", &climax_name)]);

    let distance = steps.windows(2).map(|hop| distance(hop[0].position, hop[1].position)).sum();
    let drama = Drama { act: outline.act, challenges, distance, max_mean_hop };
    Some(Quest { drama: Some(drama), ..writer.finish(id, Method::Arc, steps, &stops, Some(outline.difficulty)) })
}

/// Tells the story of one quest, step by step.
struct Narrator<'a> {
    request: &'a Request<'a>,
    writer: Writer<'a>,
    continuity: &'a mut Continuity,
    story: &'a Story,
    giver: Npc,
    giver_name: Text,
    /// The index of the step that is the climax.
    climax: usize,
    /// The name of that step's region.
    climax_name: Text,
    step_count: usize,
}

/// Who is met at a step.
struct Meeting {
    npc: Npc,
    /// The pack's text that brings them on, if the story itself does not.
    entrance_text: Option<&'static str>,
}

impl<'a> Narrator<'a> {
    /// Writes the step of this index. Returns `None` where its place has no stock for an objective.
    fn write_step(&mut self, index: usize, place: usize, key_sentences: Vec<Text>) -> Option<Step> {
        let region = &self.request.graph.regions()[place];
        let beat = self.beat_of(index);

        // Draw what happens. Only the opening can do without stock.
        let step = match self.writer.objective(place, favoured_goals(beat)) {
            Some(step) => step,
            None if beat == Beat::Opening => self.writer.briefing(region),
            None => return None,
        };
        let story_line = self.story_line(index, beat);
        let meeting = self.draw_meeting(beat, step.goal, region);

        // Put that into sentences.
        let character = meeting.as_ref().map(|meeting| &meeting.npc.character);
        let npc_name = character.map(|character| Text::plain(&character.name)).unwrap_or_default();
        let npc_class = character.map(|character| class_name(&character.class)).unwrap_or_default();
        let region_name = Text::plain(&region.name);
        let words = [
            ("giver", &self.giver_name),
            ("region", &region_name),
            ("climax", &self.climax_name),
            ("npc", &npc_name),
            ("class", &npc_class),
        ];
        let mut sentences = vec![suited_to(region, story_line, self.request.pack).say(&words)];
        if let Some(Meeting { entrance_text: Some(text), .. }) = meeting {
            // The giver greets the player before saying what is wrong. Anyone else comes on once the scene is set.
            let position = if beat == Beat::Opening { 0 } else { 1 };
            let entrance = suited_to(region, self.writer.fresh_line(text), self.request.pack);
            sentences.insert(position, entrance.say(&words));
        }

        // Say why the objective is worth doing. The climax needs no reason, and a briefing has none.
        if index != self.climax
            && let Some(objective) = self.request.pack.objectives.get(&step.objective)
        {
            let reasons = if index < self.climax { &objective.reasons } else { &objective.aftermath };
            if !reasons.is_empty() {
                sentences.push(self.writer.fresh(reasons).say(&words));
            }
        }
        sentences.extend(key_sentences);
        sentences.push(step.text);

        let npc = meeting.map(|meeting| meeting.npc);
        Some(Step { text: self.request.pack.join(sentences), beat: Some(beat), npc, ..step })
    }

    fn beat_of(&self, index: usize) -> Beat {
        if index == 0 {
            Beat::Opening
        } else if index < self.climax {
            Beat::Rise
        } else if index == self.climax {
            Beat::Climax
        } else if index + 1 < self.step_count {
            Beat::Fall
        } else {
            Beat::Ending
        }
    }

    /// The story's own sentence for a step, or a general one where the story has none.
    fn story_line(&mut self, index: usize, beat: Beat) -> &'a Template {
        match beat {
            Beat::Opening => &self.story.opening,
            Beat::Rise => self.story.clues.get(index - 1).unwrap_or_else(|| self.writer.fresh_line("beat_rise")),
            Beat::Climax => &self.story.climax,
            Beat::Fall => self.writer.fresh_line("beat_fall"),
            Beat::Ending => &self.story.ending,
        }
    }

    fn draw_meeting(&mut self, beat: Beat, goal: Goal, region: &Region) -> Option<Meeting> {
        let chapter = self.continuity.chapter;
        match beat {
            Beat::Opening => {
                let has_met_giver = chapter.is_some_and(|chapter| !chapter.is_first);
                Some(Meeting { npc: self.giver.clone(), entrance_text: has_met_giver.then_some("beat_giver_again") })
            }
            Beat::Climax => {
                let text = match chapter {
                    Some(chapter) => chapter.boss_text,
                    None if !self.writer.random.chance(BOSS_CHANCE) => return None,
                    None if favoured_goals(beat).contains(&goal) => "beat_boss",
                    None => "beat_boss_unfought",
                };
                Some(Meeting { npc: self.continuity.npc(Role::Boss, region, self.request), entrance_text: Some(text) })
            }
            Beat::Rise | Beat::Fall => {
                // The ally may come back after a climax, but is never first met there.
                let can_appear = beat == Beat::Rise || self.continuity.has_met_ally;
                if !can_appear || !self.writer.random.chance(ALLY_CHANCE) {
                    return None;
                }
                let text = if self.continuity.has_met_ally { "beat_ally_again" } else { "beat_ally" };
                self.continuity.has_met_ally = true;
                Some(Meeting { npc: self.continuity.npc(Role::Ally, region, self.request), entrance_text: Some(text) })
            }
            Beat::Ending => None,
        }
    }
}

/// Indoors, a line that the pack lists under `beat_outdoors` gives way to its counterpart under `beat_indoors`. The swap
/// comes after the draw, so that it changes nothing else in the quest.
fn suited_to<'a>(region: &Region, line: &'a Template, pack: &'a Content) -> &'a Template {
    if !pack.is_indoors(&region.biome) {
        return line;
    }
    let mut pairs = pack.texts["beat_outdoors"].iter().zip(&pack.texts["beat_indoors"]);
    pairs.find(|&(outdoors, _)| **outdoors == **line).map_or(line, |(_, indoors)| indoors)
}

/// The goals that suit a beat: a small task to open with, a fight at the climax, and a putting right at the end.
fn favoured_goals(beat: Beat) -> &'static [Goal] {
    match beat {
        Beat::Opening => &[Goal::Gather, Goal::Deliver],
        Beat::Climax => &[Goal::Defeat, Goal::Defend],
        Beat::Ending => &[Goal::Deliver, Goal::Escort, Goal::Use],
        Beat::Rise | Beat::Fall => &[],
    }
}
