//! Each quest's route as a character would walk it, with its giver and its numbered steps.

use std::collections::HashMap;
use std::sync::Arc;

use questloom::Point;
use questloom::map::{Map, Moves, World};
use questloom::quest::Quest;

use super::canvas::{Canvas, INK, Pixel, Rgba, SHADOW, TextStyle, WHITE};
use super::view::View;

/// One for each quest that is drawn.
pub const COLORS: [Rgba; 8] = [
    [255, 122, 89, 255],
    [214, 140, 255, 255],
    [96, 224, 255, 255],
    [255, 214, 74, 255],
    [255, 130, 190, 255],
    [150, 255, 170, 255],
    [140, 160, 255, 255],
    [240, 240, 240, 255],
];

const ROAD: Rgba = [246, 226, 176, 255];
const ROAD_OUTLINE: Rgba = [70, 50, 30, 170];

/// Each quest's route is shifted this far from that of the quest before, so that quests which share a way all show.
const ROUTE_SPACING: f32 = 2.5;

/// A route is smoothed once for each cell that fits into this many pixels, up to a limit. More passes hide the stairs
/// of small cells better, and cut more corners.
const SMOOTHING_PIXELS: f32 = 60.0;
const MAX_SMOOTHING_PASSES: f32 = 30.0;

/// How far above its position a mark stands, and how far apart marks on the same position stand.
const MARK_LIFT: f32 = 16.0;
const MARK_SPACING: f32 = 17.0;

/// The radius of a giver's mark, which is the larger of the two.
const GIVER_RADIUS: f32 = 9.0;

const ON_MARK: TextStyle = TextStyle { size: 12.0, bold: true, color: INK };

/// Draws a world's roads, paths and ferries as lines, since in the image of the ground they are too thin to follow.
pub fn draw_roads(canvas: &mut Canvas, world: &World, view: &View) {
    for ferry in world.ferries() {
        canvas.dashed_line(&ferry.ends.map(|end| view.pixel(end)), 1.5, WHITE);
    }
    for path in world.paths() {
        canvas.line(&path.points.iter().map(|&point| view.pixel(point)).collect::<Vec<_>>(), 0.9, ROAD);
    }
    // All the outlines go first, so that none cuts across another road at a junction.
    for (width, color) in [(3.2, ROAD_OUTLINE), (1.5, ROAD)] {
        for road in world.roads() {
            let line: Vec<Pixel> = road.points.iter().map(|&point| view.pixel(point)).collect();
            canvas.line(&line, width, color);
        }
    }
}

/// Marks a world's sites, but for its towns, which show by their buildings.
pub fn draw_sites(canvas: &mut Canvas, world: &World, view: &View) {
    for site in world.sites().iter().skip(world.towns().len()) {
        canvas.dot(view.pixel(site.position), 2.2, ROAD);
    }
}

pub fn draw_lines(canvas: &mut Canvas, map: &Map, quests: &[Arc<Quest>], view: &View) {
    let cell_pixels = map.cells().map_or(1.0, |grid| grid.cell_size()) * view.pixels_per_metre;
    for (index, (quest, color)) in quests.iter().zip(COLORS).enumerate() {
        let shift = ROUTE_SPACING * (index as f32 - (quests.len() - 1) as f32 / 2.0);
        for hop in quest.route.windows(2) {
            let (Ok(from), Ok(to)) = (map.graph().region(hop[0]), map.graph().region(hop[1])) else { continue };

            // The shift is slanted, so that it parts level lines as well as upright ones.
            let mut line = Vec::new();
            for point in walk(map, from.position, to.position) {
                let [x, y] = view.pixel(point);
                line.push([x + shift, y - 0.6 * shift]);
            }
            smooth(&mut line, cell_pixels);
            canvas.line(&line, 5.0, SHADOW);
            canvas.line(&line, 2.6, color);
        }
    }
}

/// The walk between two points, or a straight line where the map has no ground to walk on.
pub fn walk(map: &Map, from: Point, to: Point) -> Vec<Point> {
    map.walk([from[0], from[2]], [to[0], to[2]], Moves::Diagonal, &[]).unwrap_or_else(|_| vec![from, to])
}

/// Rounds off the stairs of a walk over cells, by moving each point halfway to the middle of its neighbours, in
/// several passes. The two ends stay where they are.
pub fn smooth(line: &mut [Pixel], cell_pixels: f32) {
    let passes = (SMOOTHING_PIXELS / cell_pixels).min(MAX_SMOOTHING_PASSES) as usize;
    for _ in 0..passes {
        for i in 1..line.len().saturating_sub(1) {
            line[i] = [0, 1].map(|axis| (line[i - 1][axis] + 2.0 * line[i][axis] + line[i + 1][axis]) / 4.0);
        }
    }
}

pub fn draw_marks(canvas: &mut Canvas, quests: &[Arc<Quest>], view: &View) {
    // Marks on one pixel line up beside each other. None may cross the top of the picture.
    let mut marks_by_pixel = HashMap::<[i32; 2], u32>::new();
    let mut place = |position: Point| {
        let [x, y] = view.pixel(position);
        let marks = marks_by_pixel.entry([x as i32, y as i32]).or_default();
        let offset = MARK_SPACING * *marks as f32;
        *marks += 1;
        [x + offset, (y - MARK_LIFT).max(GIVER_RADIUS)]
    };
    for (quest, color) in quests.iter().zip(COLORS) {
        giver_mark(canvas, place(quest.giver.position), color);
        for (number, step) in (1..).zip(&quest.steps) {
            step_mark(canvas, place(step.position), number, color);
        }
    }
}

pub fn giver_mark(canvas: &mut Canvas, at: Pixel, color: Rgba) {
    canvas.star(at, GIVER_RADIUS, 2, color);
    canvas.centred_text(at, "!", ON_MARK);
}

pub fn step_mark(canvas: &mut Canvas, at: Pixel, number: usize, color: Rgba) {
    canvas.dot(at, 7.5, color);
    canvas.centred_text(at, &number.to_string(), ON_MARK);
}
