//! Writes an outline as a quest: an objective for each place, a story over them, and the people met on the way.

use super::{Beat, Drama, Npc, Outline, Role};
use crate::base::geometry::distance;
use crate::cast::{Ability, Character, CharacterOptions};
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::pack::catalog::class_name;
use crate::quest::keys::{Purpose, travel};
use crate::quest::request::Request;
use crate::quest::writer::Writer;
use crate::quest::{Goal, Method, Quest, QuestId};
use crate::region::Region;
use crate::text::Text;

/// The chance of a boss at the climax, and of an ally at a step of the rise or the fall.
const CHANCES: [f64; 2] = [0.85, 0.25];

/// Who appears in a quest. The quests of a line share one.
#[derive(Clone)]
pub(super) struct Troupe {
    seed: Seed,
    challenge: Ability,
    /// The index of the story, which comes round to the first after the last.
    pub story: usize,
    has_met_ally: bool,
    /// In a line, the text that brings the boss on at this quest's climax, and whether the giver is met for the first time.
    pub chapter: Option<(&'static str, bool)>,
}

impl Troupe {
    pub fn draw(random: &mut Random) -> Self {
        let seed = Seed(random.below(1 << 31) as u64).item(random.below(1 << 31) as u64);
        Self {
            seed,
            challenge: Ability::ALL[random.below(6)],
            story: random.below(1 << 16),
            has_met_ally: false,
            chapter: None,
        }
    }

    pub fn character(&self, role: Role, level: u8, request: &Request) -> Character {
        let options = CharacterOptions { level, best: Some(self.challenge), ..CharacterOptions::default() };
        let character = Character::draw(self.seed.item(role as u64), &options, request.pack);
        let asked_for = request.giver.as_ref().filter(|_| role == Role::Giver);
        Character { name: asked_for.map_or(character.name, |giver| giver.1.to_string()), ..character }
    }

    fn npc(&self, role: Role, region: &Region, request: &Request) -> Npc {
        Npc { role, character: self.character(role, 2 * region.threat - u8::from(role != Role::Boss), request) }
    }
}

/// `None` where a place has no stock left, or the way cannot be proven.
pub(super) fn write(
    id: QuestId,
    request: &Request,
    outline: &Outline,
    max_mean_hop: f32,
    troupe: &mut Troupe,
    random: &mut Random,
) -> Option<Quest> {
    let (pack, regions) = (request.pack, request.graph.regions());
    let places: Vec<usize> = outline.places.iter().flat_map(|&place| request.graph.index(place)).collect();
    let (stops, climax) =
        (travel(request, &places)?, (0..places.len()).max_by_key(|&step| regions[places[step]].threat)?);
    let (story, giver) = (
        pack.stories.values().nth(troupe.story % pack.stories.len())?,
        troupe.npc(Role::Giver, &regions[places[0]], request),
    );
    let second = Ability::ALL[(troupe.challenge as usize + 1 + random.below(5)) % 6];
    let giver_name = request.giver.as_ref().map_or_else(|| Text::plain(&giver.character.name), |giver| giver.1.clone());
    let [home, summit] = [0, climax].map(|step| Text::plain(&regions[places[step]].name));
    let mut writer = Writer::new(request, giver_name.clone(), places[0], random);
    let (mut steps, mut errands) = (Vec::new(), Vec::new());

    for stop in &stops {
        let (region, index) = (&regions[stop.region], steps.len());
        if let Purpose::Key { key, behind } = stop.purpose {
            errands.push((key, writer.key(region, key, &regions[behind]).text));
        }
        if stop.purpose != Purpose::Objective {
            continue;
        }
        let (beat, told, favoured): (_, _, &[Goal]) = match index {
            0 => (Beat::Opening, Some(&story.opening), &[Goal::Gather, Goal::Deliver]),
            _ if index < climax => (Beat::Rise, story.clues.get(index - 1), &[]),
            _ if index == climax => (Beat::Climax, Some(&story.climax), &[Goal::Defeat, Goal::Defend]),
            _ if index + 1 < places.len() => (Beat::Fall, None, &[]),
            _ => (Beat::Ending, Some(&story.ending), &[Goal::Deliver, Goal::Escort, Goal::Use]),
        };
        let mut step =
            writer.objective(stop.region, favoured).or_else(|| (index == 0).then(|| writer.briefing(region)))?;
        let told =
            told.unwrap_or_else(|| writer.fresh_line(if beat == Beat::Rise { "beat_rise" } else { "beat_fall" }));
        let (npc, entrance) = match (beat, troupe.chapter) {
            (Beat::Opening, chapter) => {
                (Some(giver.clone()), chapter.filter(|chapter| !chapter.1).map(|_| "beat_giver_again"))
            }
            (Beat::Climax, chapter) if chapter.is_some() || writer.random.chance(CHANCES[0]) => {
                (Some(troupe.npc(Role::Boss, region, request)), Some(chapter.map_or("beat_boss", |chapter| chapter.0)))
            }
            (Beat::Rise | Beat::Fall, _)
                if (beat == Beat::Rise || troupe.has_met_ally) && writer.random.chance(CHANCES[1]) =>
            {
                let text =
                    if std::mem::replace(&mut troupe.has_met_ally, true) { "beat_ally_again" } else { "beat_ally" };
                (Some(troupe.npc(Role::Ally, region, request)), Some(text))
            }
            _ => (None, None),
        };
        let (name, class) = npc
            .as_ref()
            .map(|npc| (Text::plain(&npc.character.name), class_name(&npc.character.class)))
            .unwrap_or_default();
        let place = Text::plain(&region.name);
        let words =
            [("giver", &giver_name), ("region", &place), ("climax", &summit), ("npc", &name), ("class", &class)];
        let (told, entrance) = (Some(told.say(&words)), entrance.map(|text| writer.fresh_line(text).say(&words)));
        let scene = if beat == Beat::Opening { [entrance, told] } else { [told, entrance] };
        let reasons = pack
            .objectives
            .get(&step.objective)
            .filter(|_| index != climax)
            .map(|it| if index < climax { &it.reasons } else { &it.aftermath });
        let reason = reasons.filter(|lines| !lines.is_empty()).map(|lines| writer.fresh(lines).say(&words));
        step.fetch = errands.iter().map(|&(key, _)| request.graph.keys()[key].clone()).collect();
        let before = scene.into_iter().flatten().chain(reason).chain(errands.drain(..).map(|errand| errand.1));
        step.text = pack.join(before.chain([step.text]));
        (step.beat, step.npc) = (Some(beat), npc);
        steps.push(step);
    }
    let distance = steps.windows(2).map(|hop| distance(hop[0].position, hop[1].position)).sum();
    writer.title = story.title.say(&[("giver", &giver_name), ("region", &home), ("climax", &summit)]);
    let drama = Drama { act: outline.act, challenges: [troupe.challenge, second], distance, max_mean_hop };
    Some(Quest { drama: Some(drama), ..writer.finish(id, Method::Arc, steps, &stops, Some(outline.difficulty)) })
}
