//! Gives each room of a dungeon a purpose, and the name and the furniture that go with it.

use std::collections::BTreeSet;

use super::furniture::{Area, Decorator};
use super::{DungeonOptions, Light};
use crate::base::id::Id;
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::map::Level;
use crate::map::level::Furnisher;
use crate::pack::Content;
use crate::pack::interiors::{Part, Purpose};
use crate::text::template;

/// How many names are drawn for a room, at most, in search of one that is not taken.
const NAME_TRIES: usize = 6;

/// On smaller tiles than this many metres, or under lower walls, a dungeon is not of a size for furniture.
const LEAST_TILE_SIZE: f64 = 0.5;
const LEAST_WALL_HEIGHT: f64 = 0.5;

/// Names and furnishes the rooms that are not hand-drawn, and returns the purpose of each room.
pub(super) fn assign(level: &mut Furnisher, options: &DungeonOptions, seed: Seed) -> Vec<Option<Id>> {
    let pack = level.pack.content();
    let mut random = Random::new(seed.stage("purposes"));
    let mut decorator = Decorator::new(level, options, seed);
    let has_furniture = options.tile_size >= LEAST_TILE_SIZE && options.wall_height >= LEAST_WALL_HEIGHT;

    let mut uses = vec![0u32; pack.purposes.len()];
    let mut names: BTreeSet<String> = level.drafts.iter().filter_map(|draft| draft.name.clone()).collect();
    let mut purposes = vec![None; level.layout.sites.len()];
    for (room, (inside, outside)) in Area::of_each_region(&level.layout).into_iter().enumerate() {
        let is_hand_drawn = level.layout.sites[room].stamp.is_some();
        let square_metres = inside.floor.len() as f64 * options.tile_size * options.tile_size;
        let drawn = if is_hand_drawn { None } else { draw(level, room, square_metres, &mut uses, &mut random) };
        if let Some((id, purpose)) = drawn {
            level.tag(room, id);
            level.drafts[room].name = draw_name(level, room, purpose, &mut names, &mut random);
            purposes[room] = Some(id.clone());
        }

        if has_furniture {
            let interior = pack.interiors.get(level.theme_id(room));
            if !is_hand_drawn {
                let own = drawn.map_or(&[][..], |(_, purpose)| &purpose.furniture);
                decorator.furnish_room(level, room, &inside, interior.map_or(&[], |interior| &interior.rooms), own);
            }
            decorator.furnish_passages(level, room, &outside, interior.map_or(&[], |interior| &interior.passages));
        }
    }
    purposes
}

/// A room's part in the mission, if it has one.
fn part_of(level: &Furnisher, room: usize) -> Option<Part> {
    let Furnisher { layout, mission, .. } = level;
    let parts = [
        (Part::Entrance, room == layout.entrance),
        (Part::Boss, mission.boss == Some(room)),
        (Part::Secret, mission.is_secret(room)),
        (Part::Vault, mission.vaults.contains(&room)),
        (Part::Exit, room == layout.exit_region()),
    ];
    parts.into_iter().find_map(|(part, has_it)| has_it.then_some(part))
}

/// Draws a purpose that is kept for the room's part, or else an ordinary one. `uses` counts how often each has been drawn.
fn draw<'a>(
    level: &Furnisher<'a>,
    room: usize,
    square_metres: f64,
    uses: &mut [u32],
    random: &mut Random,
) -> Option<(&'a Id, &'a Purpose)> {
    let theme = level.theme_id(room);
    let mut among = |part: Option<Part>| {
        let suits = |(_, (_, purpose)): &(usize, (&Id, &Purpose))| {
            part.map_or(purpose.parts.is_empty(), |part| purpose.parts.contains(&part))
                && purpose.area.is_none_or(|area| (area.0[0].into()..=area.0[1].into()).contains(&square_metres))
                && purpose.themes.contains(theme)
        };
        // Each use makes a purpose much rarer, so that a floor has many before it has one twice.
        let weigh = |entry: (usize, (&'a Id, &'a Purpose))| {
            let (index, (_, purpose)) = entry;
            let times = f64::from(uses[index] + 1);
            (entry, purpose.weight / (times * times * times))
        };
        let suited: Vec<_> = level.pack.content().purposes.iter().enumerate().filter(suits).map(weigh).collect();
        random.weighted(suited.into_iter())
    };
    let (index, entry) = part_of(level, room).and_then(|part| among(Some(part))).or_else(|| among(None))?;
    uses[index] += 1;
    Some(entry)
}

/// A word of the room's biome and one of its purpose. If all that are drawn are `taken`, the graph makes a name up.
fn draw_name(
    level: &Furnisher,
    room: usize,
    purpose: &Purpose,
    taken: &mut BTreeSet<String>,
    random: &mut Random,
) -> Option<String> {
    let pack = level.pack.content();
    let biome = pack.biomes.get(level.drafts[room].biome.as_ref()?)?;
    for _ in 0..NAME_TRIES {
        let word: &str = random.pick(&biome.words)?;
        let place: &str = random.pick(&purpose.names)?;
        let name = template::render(pack.line("place_name", random), &[("word", word), ("place", place)]);
        if !place.contains(word) && taken.insert(name.clone()) {
            return Some(name);
        }
    }
    None
}

/// The lights of a level's props.
pub(super) fn lights(level: &Level, pack: &Content) -> Vec<Light> {
    let rules: Vec<_> = level.scenery.styles.iter().map(|style| pack.lights.get(&style.id)).collect();
    let mut lights = Vec::new();
    for prop in &level.scenery.props {
        let Some(rule) = rules[prop.kind as usize] else { continue };
        let [right, up, forward] = rule.at.map(|metres| metres as f32 * prop.scale);
        let (sine, cosine) = libm::sincosf(prop.yaw);
        let [x, y, z] = prop.position;
        let position = [x + right * cosine + forward * sine, y + up, z - right * sine + forward * cosine];
        lights.push(Light { position, color: rule.color.rgba(), range: rule.range as f32 });
    }
    lights
}
