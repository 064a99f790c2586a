//! A level's locks, keys, monsters and rewards, and the encounters of any map.

use questloom::cast::Family;
use questloom::map::{Level, Map, ThingKind};

use super::canvas::{Canvas, INK, Pixel, Rgba, Type, WHITE};
use super::view::View;

const MONSTERS: [Rgba; 3] = [[240, 130, 110, 255], [214, 56, 56, 255], [128, 20, 60, 255]];
const REWARDS: [Rgba; 3] = [[214, 150, 84, 255], [222, 228, 236, 255], [255, 214, 40, 255]];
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

/// The names of a level's keys, from the spawn on, each with its colour. Small keys are white.
pub fn key_colors(map: &Map) -> Vec<(&str, Rgba)> {
    let zone = |region: u32| map.level().map_or(0, |level| level.rooms()[region as usize].zone);
    let mut keys: Vec<_> = map.graph().keys().iter().collect();
    keys.sort_by_key(|key| (key.single_use, zone(key.region)));
    keys.dedup_by_key(|key| &key.name);
    keys.iter()
        .zip(KEYS.iter().cycle())
        .map(|(key, &color)| (&*key.name, if key.single_use { WHITE } else { color }))
        .collect()
}

pub fn draw(canvas: &mut Canvas, map: &Map, level: &Level, view: &View) {
    let (tile, keys) = (level.tile_size() * view.pixels_per_metre, key_colors(map));
    let color_of = |name: &str| keys.iter().find(|key| key.0 == name).map_or(WHITE, |key| key.1);
    // Things smaller than this would only be dirt on the picture.
    let (size, large) =
        ((0.36 * tile).clamp(view.size[0] as f32 / 400.0, 7.0), (view.size[0] as f32 / 100.0).clamp(5.0, 10.0));
    for thing in level.things().iter().filter(|_| tile >= 1.5) {
        if ![ThingKind::Key, ThingKind::Boss].contains(&thing.kind) {
            mark(canvas, view.pixel(thing.position), thing.kind, thing.tier, size);
        }
    }
    for (door, name) in level.doors().iter().filter_map(|door| Some((door, door.lock.as_ref()?))) {
        for (grow, color) in [(2.5, INK), (1.0, color_of(name))] {
            for &[x, y] in &door.tiles {
                canvas.rectangle([x as f32 * tile - grow, y as f32 * tile - grow], [tile + 2.0 * grow; 2], color);
            }
        }
        canvas.disc(view.pixel(door.position), (0.2 * tile).max(1.5), INK);
    }
    for thing in level.things() {
        match thing.kind {
            ThingKind::Key => key_mark(canvas, view.pixel(thing.position), large, color_of(&thing.id)),
            ThingKind::Boss => mark(canvas, view.pixel(thing.position), thing.kind, thing.tier, 0.6 * large),
            _ => {}
        }
    }
    exit_mark(canvas, view.pixel(level.exit()), large);
}

pub fn mark(canvas: &mut Canvas, [x, y]: Pixel, kind: ThingKind, tier: u8, size: f32) {
    let tier = usize::from(tier.clamp(1, 3) - 1);
    match kind {
        ThingKind::Monster => canvas.disc([x, y], size, MONSTERS[tier]),
        ThingKind::Boss => canvas.star([x, y], 2.0 * size, 8, [255, 60, 60, 255]),
        ThingKind::Pickup => canvas.disc([x, y], 0.6 * size, [30, 130, 110, 255]),
        ThingKind::Event => canvas.star([x, y], size + 3.0, 2, [200, 120, 255, 255]),
        _ => {
            let (half, color) =
                if kind == ThingKind::Reward { (size + 1.0, REWARDS[tier]) } else { (size, [130, 150, 200, 255]) };
            for (half, color) in [(half + 1.2, INK), (half, color)] {
                canvas.rectangle([x - half, y - 0.75 * half], [2.0 * half, 1.5 * half], color);
            }
        }
    }
}

pub fn key_mark(canvas: &mut Canvas, [x, y]: Pixel, size: f32, color: Rgba) {
    let (bow, blade) = ([x - 0.55 * size, y], [[x - 0.3 * size, y], [x + size, y], [x + size, y + 0.5 * size]]);
    for (grow, color) in [(1.5, INK), (0.0, color)] {
        canvas.disc(bow, 0.55 * size + grow, color);
        canvas.line(&blade, 0.3 * size + 2.0 * grow, color);
    }
    canvas.disc(bow, 0.2 * size, INK);
}

pub fn exit_mark(canvas: &mut Canvas, at: Pixel, size: f32) {
    canvas.dot(at, size, [70, 220, 130, 255]);
    canvas.centred_text(at, "E", Type { size: 1.5 * size, bold: true, color: INK });
}

pub fn encounter_mark(canvas: &mut Canvas, at: Pixel, family: Family) {
    match family {
        Family::Hostile => canvas.dot(at, 2.6, [240, 70, 60, 255]),
        Family::Harmless => canvas.dot(at, 2.2, WHITE),
        Family::Hazard => canvas.star(at, 3.4, 2, [255, 200, 50, 255]),
        _ => canvas.star(at, 5.0, 4, [200, 140, 255, 255]),
    }
}
