//! `map.png`: the ground, the regions, the quests' routes and a legend.
//!
//! Sizes in this module are in pixels. They and the colours were chosen by eye, to be legible on any ground.

mod canvas;
mod legend;
pub mod models;
pub mod realm;
mod regions;
mod routes;
pub mod sheet;
mod things;
pub mod tint;
pub mod trails;
mod view;

use std::sync::Arc;

use questloom::cast::Encounters;
use questloom::map::Map;
use questloom::quest::Quest;

use crate::failure::Outcome;
use canvas::Canvas;
use view::View;

/// The longer side of the map in the picture.
const MAP_PIXELS: usize = 1024;

/// The least height of the picture, which leaves room for the legend beside a wide map.
const MIN_HEIGHT: usize = 720;

const BACKGROUND: canvas::Rgba = [30, 33, 41, 255];

/// Draws a map, and returns the bytes of the PNG.
pub fn draw(
    map: &Map,
    quests: &[Arc<Quest>],
    encounters: Option<&Encounters>,
    tint: Option<&tint::Tint>,
) -> Outcome<Vec<u8>> {
    let view = View::fit(map, MAP_PIXELS);
    let quests_drawn = &quests[..quests.len().min(routes::COLORS.len())];
    let mut canvas = Canvas::new([view.size[0] + legend::WIDTH, view.size[1].max(MIN_HEIGHT)], BACKGROUND)?;

    // Draw from the ground up, so that marks and names lie on top of lines.
    regions::draw_ground(&mut canvas, map, tint, &view)?;
    if let (Some(world), None) = (map.world(), tint) {
        routes::draw_roads(&mut canvas, world, &view);
        routes::draw_sites(&mut canvas, world, &view);
    }
    if let Some(encounters) = encounters {
        for encounter in &encounters.placed {
            things::encounter_mark(&mut canvas, view.pixel(encounter.position), encounter.family);
        }
    }
    routes::draw_lines(&mut canvas, map, quests_drawn, &view);
    if let Some(level) = map.level() {
        things::draw(&mut canvas, map, level, &view);
    }
    regions::draw_places(&mut canvas, map, tint, &view);
    routes::draw_marks(&mut canvas, quests_drawn, &view);

    legend::draw(&mut canvas, map, quests, encounters.is_some(), tint, &view);
    canvas.png()
}
