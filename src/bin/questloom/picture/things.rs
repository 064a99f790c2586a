//! A level's locks, keys, monsters and rewards, and the encounters of any map.

use questloom::cast::Family;
use questloom::map::{Level, Map, StairsKind, ThingKind};

use super::canvas::{Canvas, INK, Pixel, Rgba, TextStyle, WHITE};
use super::regions::draw_arrowhead;
use super::view::View;

/// The colours of monsters and of rewards, by tier. Higher tiers than these share the last colour.
const MONSTERS: [Rgba; 3] = [[240, 130, 110, 255], [214, 56, 56, 255], [128, 20, 60, 255]];
const REWARDS: [Rgba; 3] = [[214, 150, 84, 255], [222, 228, 236, 255], [255, 214, 40, 255]];

const BOSS: Rgba = [255, 60, 60, 255];
const PICKUP: Rgba = [30, 130, 110, 255];
const EVENT: Rgba = [200, 120, 255, 255];
const FIXTURE: Rgba = [130, 150, 200, 255];
const DROP: Rgba = [255, 70, 200, 255];
const EXIT: Rgba = [70, 220, 130, 255];

const HOSTILE: Rgba = [240, 70, 60, 255];
const HAZARD: Rgba = [255, 200, 50, 255];
const SPECIAL: Rgba = [200, 140, 255, 255];

/// The colours of keys and their locks. A level with more keys than this uses them again.
const KEYS: [Rgba; 8] = [
    [255, 150, 50, 255],
    [120, 220, 255, 255],
    [255, 230, 60, 255],
    [255, 90, 120, 255],
    [80, 230, 140, 255],
    [110, 130, 255, 255],
    [250, 240, 210, 255],
    [190, 120, 230, 255],
];

/// Where a tile has fewer pixels than this, monsters and rewards would only be dirt on the picture, and are left out.
const MIN_TILE_PIXELS: f32 = 1.5;

pub struct KeyColor<'a> {
    pub name: &'a str,
    pub color: Rgba,
}

/// The colour of each name of key in a level, from the spawn on. Small keys come last, and are white.
pub fn key_colors(map: &Map) -> Vec<KeyColor<'_>> {
    let zone = |region: u32| map.level().map_or(0, |level| level.rooms()[region as usize].zone);
    let mut keys: Vec<_> = map.graph().keys().iter().collect();
    #[expect(clippy::disallowed_methods, reason = "keys of one zone keep their order, and `StableSort` is private")]
    keys.sort_by_key(|key| (key.single_use, zone(key.region)));
    keys.dedup_by_key(|key| &key.name);

    let mut colors = Vec::new();
    for (index, key) in keys.into_iter().enumerate() {
        let color = if key.single_use { WHITE } else { KEYS[index % KEYS.len()] };
        colors.push(KeyColor { name: &key.name, color });
    }
    colors
}

pub fn draw(canvas: &mut Canvas, map: &Map, level: &Level, view: &View) {
    let tile = level.tile_size() * view.pixels_per_metre;
    let picture_width = view.size[0] as f32;

    // Common things go underneath, at a size that follows the tiles.
    if tile >= MIN_TILE_PIXELS {
        let size = (0.36 * tile).clamp(picture_width / 400.0, 7.0);
        for thing in level.things() {
            if !matches!(thing.kind, ThingKind::Key | ThingKind::Boss) {
                mark(canvas, view.pixel(thing.position), thing.kind, thing.tier, size);
            }
        }
    }
    draw_locks(canvas, map, level, view);
    draw_goals(canvas, map, level, view);
}

fn color_of(keys: &[KeyColor], name: &str) -> Rgba {
    keys.iter().find(|key| key.name == name).map_or(WHITE, |key| key.color)
}

/// A locked door has its key's colour, a dark rim round all its tiles, and a keyhole, or an S if it is secret. A drop has
/// an arrow.
pub fn draw_locks(canvas: &mut Canvas, map: &Map, level: &Level, view: &View) {
    let keys = key_colors(map);
    let tile = level.tile_size() * view.pixels_per_metre;
    for stairs in level.dungeon_floor().into_iter().flat_map(|floor| &floor.stairs) {
        if stairs.kind == StairsKind::Drop {
            let ends = [stairs.end, stairs.landing].map(|point| view.pixel(point));
            canvas.line(&[view.pixel(stairs.approach), ends[1]], 2.5, DROP);
            draw_arrowhead(canvas, ends, DROP);
        }
    }
    for door in level.doors() {
        let Some(lock) = &door.lock else { continue };
        for (grow, color) in [(2.5, INK), (1.0, color_of(&keys, lock))] {
            for &[x, y] in &door.tiles {
                canvas.rectangle([x as f32 * tile - grow, y as f32 * tile - grow], [tile + 2.0 * grow; 2], color);
            }
        }
        if door.is_secret {
            canvas.centred_text(view.pixel(door.position), "S", TextStyle { size: tile, bold: true, color: INK });
        } else {
            canvas.disc(view.pixel(door.position), (0.2 * tile).max(1.5), INK);
        }
    }
}

/// Draws the keys, the bosses and the exit. Their size follows the picture, so that they show on a level of any size.
pub fn draw_goals(canvas: &mut Canvas, map: &Map, level: &Level, view: &View) {
    let keys = key_colors(map);
    let size = (view.size[0] as f32 / 100.0).clamp(5.0, 10.0);
    for thing in level.things() {
        match thing.kind {
            ThingKind::Key => key_mark(canvas, view.pixel(thing.position), size, color_of(&keys, &thing.id)),
            ThingKind::Boss => mark(canvas, view.pixel(thing.position), thing.kind, thing.tier, 0.6 * size),
            _ => {}
        }
    }
    exit_mark(canvas, view.pixel(level.exit()), size);
}

/// Draws any thing but a key.
pub fn mark(canvas: &mut Canvas, at: Pixel, kind: ThingKind, tier: u8, size: f32) {
    let tier_index = usize::from(tier.clamp(1, 3) - 1);
    match kind {
        ThingKind::Monster => canvas.disc(at, size, MONSTERS[tier_index]),
        ThingKind::Boss => canvas.star(at, 2.0 * size, 8, BOSS),
        ThingKind::Pickup => canvas.disc(at, 0.6 * size, PICKUP),
        ThingKind::Event => canvas.star(at, size + 3.0, 2, EVENT),
        ThingKind::Reward => chest_mark(canvas, at, size + 1.0, REWARDS[tier_index]),
        _ => chest_mark(canvas, at, size, FIXTURE),
    }
}

/// A box with a dark rim, three quarters as high as it is wide.
fn chest_mark(canvas: &mut Canvas, [x, y]: Pixel, half_width: f32, color: Rgba) {
    for (half, color) in [(half_width + 1.2, INK), (half_width, color)] {
        canvas.rectangle([x - half, y - 0.75 * half], [2.0 * half, 1.5 * half], color);
    }
}

/// A key on its side: a ring on the left, and a blade with one tooth on the right.
pub fn key_mark(canvas: &mut Canvas, [x, y]: Pixel, size: f32, color: Rgba) {
    let ring = [x - 0.55 * size, y];
    let blade = [[x - 0.3 * size, y], [x + size, y], [x + size, y + 0.5 * size]];

    // A larger, dark key underneath makes the rim.
    for (grow, color) in [(1.5, INK), (0.0, color)] {
        canvas.disc(ring, 0.55 * size + grow, color);
        canvas.line(&blade, 0.3 * size + 2.0 * grow, color);
    }
    canvas.disc(ring, 0.2 * size, INK);
}

pub fn exit_mark(canvas: &mut Canvas, at: Pixel, size: f32) {
    canvas.dot(at, size, EXIT);
    canvas.centred_text(at, "E", TextStyle { size: 1.5 * size, bold: true, color: INK });
}

pub fn encounter_mark(canvas: &mut Canvas, at: Pixel, family: Family) {
    match family {
        Family::Hostile => canvas.dot(at, 2.6, HOSTILE),
        Family::Harmless => canvas.dot(at, 2.2, WHITE),
        Family::Hazard => canvas.star(at, 3.4, 2, HAZARD),
        _ => canvas.star(at, 5.0, 4, SPECIAL),
    }
}
