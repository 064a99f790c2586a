//! Flights of steps: stairwells that fade into the dark, and the steps and the ledge of a drop.

use super::{Frame, Plan, jitter};
use crate::map::dungeon::{Stairs, StairsKind};
use crate::map::level::Look;
use crate::map::mesh::MeshWriter;
use crate::pack::Color;

/// How bright the far end of a stairwell is beside its mouth.
const DARKEST: f32 = 0.12;

/// How bright a riser is beside its tread.
const RISER: f32 = 0.62;

/// The courses of blocks in the face under a ledge.
const LEDGE_COURSES: i32 = 4;

/// A flight, measured from the right-hand end of its first step.
struct Flight<'a> {
    stairs: &'a Stairs,
    frame: Frame,
    width: f32,
    /// The length of its tiles, which for a drop takes in the ledge.
    length: f32,
    look: Look,
}

impl<'a> Flight<'a> {
    fn of(plan: &Plan, stairs: &'a Stairs) -> Option<Self> {
        let width = plan.grid.cell_size;
        let direction = [0, 2].map(|axis| (stairs.end[axis] - stairs.start[axis]) / stairs.run());
        let origin = Frame { origin: stairs.start, direction }.at(0.0, 0.0, -width / 2.0);
        let room = plan.grid.owner(plan.grid.nearest_cell(stairs.approach[0], stairs.approach[2]))?;
        let look = plan.level.looks[room as usize];
        Some(Self {
            stairs,
            frame: Frame { origin, direction },
            width,
            length: stairs.rect.area() as f32 * width,
            look,
        })
    }

    /// Where the step with this index starts.
    fn along(&self, step: u32) -> f32 {
        self.stairs.run() * step as f32 / self.stairs.steps() as f32
    }

    /// A colour as it is seen at a step.
    fn faded(&self, color: Color, step: u32) -> Color {
        let depth = step as f32 / self.stairs.steps() as f32;
        if self.stairs.kind == StairsKind::Drop { color } else { color.scale(1.0 - (1.0 - DARKEST) * depth * depth) }
    }

    /// An upright face across the flight. It faces the start if the heights rise, and otherwise the end.
    fn across(&self, writer: &mut MeshWriter, along: f32, [from, to]: [f32; 2], [right, left]: [f32; 2], color: Color) {
        let corners = [[from, left], [from, right], [to, right], [to, left]];
        writer.quad(corners.map(|[up, out]| self.frame.at(along, up, out)), color);
    }

    /// Both walls beside one step, from a level line up to one that runs through two heights.
    fn walls(&self, writer: &mut MeshWriter, step: u32, low: f32, [near, far]: [f32; 2]) {
        let [from, to] = [self.along(step), self.along(step + 1)];
        let [bright, dark] = [step, step + 1].map(|step| self.faded(self.look.wall, step));
        let mut corners = [([to, low], dark), ([from, low], bright), ([from, near], bright), ([to, far], dark)];
        for out in [0.0, self.width] {
            writer
                .face(&corners.map(|([along, up], _)| self.frame.at(along, up, out)), &corners.map(|(_, color)| color));
            corners.reverse();
        }
    }
}

pub(super) fn write(plan: &Plan, stairs: &Stairs, writer: &mut MeshWriter) {
    let Some(flight) = Flight::of(plan, stairs) else { return };
    let full_width = [0.0, flight.width];
    let top = plan.level.wall_height();
    let steps = stairs.steps();

    // Each step has its tread, and the riser from the one before it. A drop has one more, which is its ledge.
    let is_drop = stairs.kind == StairsKind::Drop;
    let mut height_before = 0.0;
    for step in 0..steps + u32::from(is_drop) {
        let height = stairs.tread_height(step);
        let color = flight.faded(flight.look.floor, step).scale(if step % 2 == 0 { 1.0 } else { 0.9 });
        let end = if step < steps { flight.along(step + 1) } else { flight.length };
        flight.frame.shelf(writer, [flight.along(step), end], height, full_width, color);
        if height != height_before {
            flight.across(writer, flight.along(step), [height_before, height], full_width, color.scale(RISER));
        }
        if !is_drop && height < top {
            flight.walls(writer, step, height, [top; 2]);
        }
        height_before = height;
    }

    if !is_drop {
        let dark = flight.faded(flight.look.wall, steps);
        return flight.across(writer, flight.length, [height_before.min(0.0), top], full_width, dark);
    }
    // The face under the ledge is of blocks, with a pale course on top to catch the eye.
    for course in 0..LEDGE_COURSES {
        let heights = [course + 1, course].map(|line| height_before * line as f32 / LEDGE_COURSES as f32);
        let joint = flight.width * if course % 2 == 0 { 0.35 } else { 0.65 };
        for (block, sides) in (0..).zip([[0.0, joint], [joint, flight.width]]) {
            let stone = if course + 1 == LEDGE_COURSES { flight.look.floor } else { flight.look.wall };
            flight.across(writer, flight.length, heights, sides, stone.scale(0.95 + 0.15 * jitter([course, block], 0)));
        }
    }
}

/// The ceiling of a stairwell follows its steps. That of a drop is made with its tiles.
pub(super) fn write_ceiling(plan: &Plan, stairs: &Stairs, writer: &mut MeshWriter) {
    let Some(flight) = Flight::of(plan, stairs).filter(|_| stairs.kind != StairsKind::Drop) else { return };
    let top = plan.level.wall_height();
    let steps = stairs.steps();
    let height = |step: u32| top + stairs.end[1] * step as f32 / steps as f32;
    for step in 0..steps {
        let corners = [(step, flight.width), (step + 1, flight.width), (step + 1, 0.0), (step, 0.0)];
        let points = corners.map(|(step, out)| flight.frame.at(flight.along(step), height(step), out));
        writer.face(&points, &corners.map(|(step, _)| flight.faded(flight.look.wall, step)));
        if stairs.kind == StairsKind::Up {
            // This starts a hair below the top of the wall, so that the first piece has four corners too.
            flight.walls(writer, step, 0.999 * top, [height(step), height(step + 1)]);
        }
    }
    if stairs.kind == StairsKind::Up {
        let dark = flight.faded(flight.look.wall, steps);
        flight.across(writer, flight.length, [top, height(steps)], [0.0, flight.width], dark);
    }
}
