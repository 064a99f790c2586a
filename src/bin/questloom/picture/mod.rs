//! `map.png`: the ground, the regions, the quests' routes and a legend.

mod canvas;
mod legend;
mod regions;
mod routes;
pub mod sheet;
mod things;
pub mod tint;
mod view;

use std::sync::Arc;

use questloom::cast::Encounters;
use questloom::map::Map;
use questloom::quest::Quest;

use crate::failure::Outcome;
use canvas::Canvas;
use view::View;

const MAP_PIXELS: usize = 1024;
const LEAST_HEIGHT: usize = 720;
const BACKGROUND: canvas::Rgba = [30, 33, 41, 255];

/// The bytes of the PNG.
pub fn draw(
    map: &Map,
    quests: &[Arc<Quest>],
    encounters: Option<&Encounters>,
    tint: Option<&tint::Tint>,
) -> Outcome<Vec<u8>> {
    let view = View::fit(map, MAP_PIXELS);
    let quests_drawn = &quests[..quests.len().min(routes::COLORS.len())];
    let mut canvas = Canvas::new([view.size[0] + legend::WIDTH, view.size[1].max(LEAST_HEIGHT)], BACKGROUND)?;
    regions::draw_ground(&mut canvas, map, tint, &view)?;
    map.world().filter(|_| tint.is_none()).inspect(|world| routes::draw_roads(&mut canvas, world, &view));
    for encounter in encounters.iter().flat_map(|all| &all.placed) {
        things::encounter_mark(&mut canvas, view.pixel(encounter.position), encounter.family);
    }
    routes::draw_lines(&mut canvas, map, quests_drawn, &view);
    map.level().inspect(|level| things::draw(&mut canvas, map, level, &view));
    regions::draw_places(&mut canvas, map, tint, &view);
    routes::draw_marks(&mut canvas, quests_drawn, &view);
    legend::draw(&mut canvas, map, quests, encounters.is_some(), tint, &view);
    canvas.png()
}
