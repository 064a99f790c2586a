//! Each quest's route as a character would walk it, with its giver and its numbered steps.

use std::collections::HashMap;
use std::sync::Arc;

use questloom::Point;
use questloom::map::{Map, Moves, World};
use questloom::quest::Quest;

use super::canvas::{Canvas, INK, Pixel, Rgba, Type};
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

/// On the ground itself they would be too thin to follow.
pub fn draw_roads(canvas: &mut Canvas, world: &World, view: &View) {
    for (width, color) in [(3.2, [70, 50, 30, 170]), (1.5, [246, 226, 176, 255])] {
        for road in world.roads() {
            canvas.line(&road.points.iter().map(|&point| view.pixel(point)).collect::<Vec<_>>(), width, color);
        }
    }
}

pub fn draw_lines(canvas: &mut Canvas, map: &Map, quests: &[Arc<Quest>], view: &View) {
    for (index, (quest, color)) in quests.iter().zip(COLORS).enumerate() {
        // Set a little apart, so that quests which share a way all show.
        let shift = 2.5 * (index as f32 - (quests.len() - 1) as f32 / 2.0);
        let stops: Vec<Point> =
            quest.route.iter().flat_map(|&id| map.graph().region(id)).map(|region| region.position).collect();
        for hop in stops.windows(2) {
            let walk = map
                .walk([hop[0][0], hop[0][2]], [hop[1][0], hop[1][2]], Moves::Diagonal, &[])
                .unwrap_or_else(|_| hop.to_vec());
            let mut line: Vec<Pixel> =
                walk.iter().map(|&point| view.pixel(point)).map(|[x, y]| [x + shift, y - 0.6 * shift]).collect();
            smooth(&mut line, map.cells().map_or(1.0, |grid| grid.cell_size()) * view.pixels_per_metre);
            canvas.line(&line, 5.0, [20, 22, 28, 150]);
            canvas.line(&line, 2.6, color);
        }
    }
}

/// Rounds off the stairs of a walk over cells, the more the smaller these are.
fn smooth(line: &mut [Pixel], cell_pixels: f32) {
    for _ in 0..(60.0 / cell_pixels).min(30.0) as usize {
        for index in 1..line.len().saturating_sub(1) {
            line[index] =
                [0, 1].map(|axis| (line[index - 1][axis] + 2.0 * line[index][axis] + line[index + 1][axis]) / 4.0);
        }
    }
}

pub fn draw_marks(canvas: &mut Canvas, quests: &[Arc<Quest>], view: &View) {
    // Marks on one spot line up beside each other.
    let mut crowds = HashMap::<[i32; 2], f32>::new();
    let mut place = |position: Point| {
        let [x, y] = view.pixel(position);
        let before = crowds.entry([x as i32, y as i32]).and_modify(|count| *count += 1.0).or_insert(0.0);
        [x + 17.0 * *before, (y - 16.0).max(9.0)]
    };
    for (quest, color) in quests.iter().zip(COLORS) {
        giver_mark(canvas, place(quest.giver.position), color);
        (1..).zip(&quest.steps).for_each(|(number, step)| step_mark(canvas, place(step.position), number, color));
    }
}

const ON_MARK: Type = Type { size: 12.0, bold: true, color: INK };

pub fn giver_mark(canvas: &mut Canvas, at: Pixel, color: Rgba) {
    canvas.star(at, 9.0, 2, color);
    canvas.centred_text(at, "!", ON_MARK);
}

pub fn step_mark(canvas: &mut Canvas, at: Pixel, number: usize, color: Rgba) {
    canvas.dot(at, 7.5, color);
    canvas.centred_text(at, &number.to_string(), ON_MARK);
}
