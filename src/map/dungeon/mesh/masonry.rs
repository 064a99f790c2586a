//! Built rooms: flagstones, walls of coursed blocks between a plinth and a cornice, pilasters, door frames and a ribbed
//! ceiling.
//!
//! Sizes are given for tiles of 2 m and walls of 3.5 m, and shrink with either.

use super::{Frame, NEIGHBOURS, Plan, Spot, add, corners_of, facet, is_room_floor, jitter};
use crate::base::geometry::Point;
use crate::map::Tile;
use crate::map::level::Look;
use crate::map::mesh::MeshWriter;
use crate::pack::Color;

/// The tile and the wall that the sizes below are for, in metres.
const USUAL_TILE: f32 = 2.0;
const USUAL_WALL: f32 = 3.5;

/// Half the width of a joint, how deep the floor's joints are, and how bright mortar is beside its stones.
const JOINT: f32 = 0.02;
const JOINT_DEPTH: f32 = 0.03;
const MORTAR: f32 = 0.55;

/// How much lighter or darker one stone may be than the next, and how far blocks stand out of their mortar.
const STONE_VARIETY: f32 = 0.09;
const BLOCK_RELIEF: f32 = 0.035;

/// The courses of blocks in a wall. Each has two blocks to a tile.
const COURSES: i32 = 5;

/// The height of the plinth and of the cornice, and how far both stand out.
const PLINTH_HEIGHT: f32 = 0.45;
const CORNICE_HEIGHT: f32 = 0.28;
const TRIM_RELIEF: f32 = 0.09;

/// How bright dressed stone is beside the wall's blocks.
const TRIM: f32 = 1.18;

/// Half the side of the post at a corner, and of its base and its capital. A pilaster is such a post, sunk into the wall.
const POST: f32 = 0.22;
const CAPITAL: f32 = 0.3;
const PILASTER_SINKS: f32 = 0.06;

/// The height of a doorway, and how far the brackets under its lintel reach.
const DOORWAY_HEIGHT: f32 = 2.85;
const BRACKET: f32 = 0.6;

/// Half the width of the ceiling's ribs, and their depth.
const RIB: f32 = 0.17;
const RIB_DEPTH: f32 = 0.22;

/// One tile that is being built.
struct Mason<'a, 'b> {
    plan: &'a Plan<'a>,
    writer: &'a mut MeshWriter<'b>,
    tile: Spot,
    look: Look,
    /// What lengths and heights are multiplied by.
    wide: f32,
    tall: f32,
}

/// Writes a tile's flagstones, and the heads of the doorways that lead off it.
pub(super) fn write_floor(plan: &Plan, tile: Spot, look: Look, writer: &mut MeshWriter) {
    let mut mason = Mason::new(plan, tile, look, writer);
    let is_in_room = is_room_floor(plan.tile(tile));
    mason.flagstones(if is_in_room { look.floor } else { look.path });
    for (side, offset) in NEIGHBOURS.into_iter().enumerate() {
        let beyond = plan.tile(add(tile, offset));
        if is_in_room && matches!(beyond, Tile::Corridor | Tile::Door | Tile::LockedDoor | Tile::Stairs) {
            mason.lintel(side);
        }
    }
}

pub(super) fn write_wall(plan: &Plan, tile: Spot, side: usize, look: Look, writer: &mut MeshWriter) {
    Mason::new(plan, tile, look, writer).wall(side);
}

/// `above` has the ceiling's point over each of the tile's corners.
pub(super) fn write_ceiling(plan: &Plan, tile: Spot, above: [Point; 4], look: Look, writer: &mut MeshWriter) {
    // Fold along the steeper diagonal, which makes a groin in the corner of a room.
    let rise = |from: usize| (above[from][1] - above[from + 2][1]).abs();
    let first = usize::from(rise(1) > rise(0));
    let color = look.wall.scale(1.0 + STONE_VARIETY / 2.0 * jitter(tile, 1));
    for start in [first, first + 2] {
        facet(writer, [2, 1, 0].map(|corner| above[(start + corner) % 4]), color);
    }

    // A rib runs along every other line between tiles, from pilaster to pilaster. A tile has those at its first corner.
    let Mason { wide, tall, .. } = Mason::new(plan, tile, look, writer);
    for (side, line) in [(0, tile[0]), (3, tile[1])] {
        let is_closed = |spot: Spot| matches!(plan.tile(spot), Tile::Wall | Tile::Stairs);
        if line % 2 != 0 || is_closed(tile) || is_closed(add(tile, NEIGHBOURS[side])) {
            continue;
        }
        let [out_x, out_z] = NEIGHBOURS[side].map(|step| step as f32 * RIB * wide);
        // The ribs of one direction hang a little lower, so that two never lie in one plane where they cross.
        let depth = RIB_DEPTH * tall * if side == 0 { 1.0 } else { 0.9 };
        let profile = [(1.0, 0.0), (0.7, depth), (-0.7, depth), (-1.0, 0.0)];
        let [from, to] = [above[side], above[(side + 1) % 4]]
            .map(|[x, y, z]| profile.map(|(out, down)| [x + out * out_x, y - down, z + out * out_z]));
        for face in 0..3 {
            writer.quad([from[face], from[face + 1], to[face + 1], to[face]], look.wall.scale(TRIM));
        }
    }
}

impl<'a, 'b> Mason<'a, 'b> {
    fn new(plan: &'a Plan<'a>, tile: Spot, look: Look, writer: &'a mut MeshWriter<'b>) -> Self {
        let wide = (plan.grid.cell_size / USUAL_TILE).min(1.0);
        Self { plan, writer, tile, look, wide, tall: plan.level.wall_height() / USUAL_WALL }
    }

    /// The frame of one side of the tile. Its `out` points into the tile.
    fn frame(&self, side: usize) -> Frame {
        let direction = NEIGHBOURS[(side + 1) % 4].map(|step| step as f32);
        Frame { origin: self.plan.point(corners_of(self.tile)[side], 0.0), direction }
    }

    /// Two strips of two stones each, all of different sizes, over a bed of mortar.
    fn flagstones(&mut self, color: Color) {
        let size = self.plan.grid.cell_size;
        let frame = self.frame(usize::from(jitter(self.tile, 2) > 0.0));
        frame.shelf(self.writer, [0.0, size], -JOINT_DEPTH * self.wide, [0.0, size], color.scale(MORTAR));

        // No joint runs through the middle of the tile, where things stand.
        let tile = self.tile;
        let joint_at = |salt: i32| size * (0.5 + (0.06 + 0.1 * jitter(tile, salt).abs()).copysign(jitter(tile, salt)));
        let gap = JOINT * self.wide;
        for (strip, [near, far]) in [(0, [0.0, joint_at(3)]), (1, [joint_at(3), size])] {
            for (stone, [from, to]) in [(0, [0.0, joint_at(4 + strip)]), (2, [joint_at(4 + strip), size])] {
                let shade = 1.0 + STONE_VARIETY * jitter(tile, 6 + strip + stone);
                frame.shelf(self.writer, [from + gap, to - gap], 0.0, [near + gap, far - gap], color.scale(shade));
            }
        }
    }

    fn wall(&mut self, side: usize) {
        let frame = self.frame(side);
        let size = self.plan.grid.cell_size;
        let top = self.plan.level.wall_height();
        let wall = self.look.wall;
        let plinth = PLINTH_HEIGHT * self.tall;
        let cornice = top - CORNICE_HEIGHT * self.tall;
        frame.panel(self.writer, [0.0, size], [plinth, cornice], 0.0, wall.scale(MORTAR));
        self.blocks(side, [plinth, cornice]);

        let relief = TRIM_RELIEF * self.wide;
        let shade = 1.0 + STONE_VARIETY / 2.0 * jitter(self.tile, 10 + side as i32);
        frame.panel(self.writer, [0.0, size], [-JOINT_DEPTH * self.wide, plinth], relief, wall.scale(0.85 * shade));
        frame.shelf(self.writer, [0.0, size], plinth, [0.0, relief], wall);
        frame.panel(self.writer, [0.0, size], [cornice, top], relief, wall.scale(TRIM * shade));
        frame.shelf(self.writer, [0.0, size], cornice, [relief, 0.0], wall);
        frame.shelf(self.writer, [0.0, size], top, [0.0, relief], wall.scale(TRIM));

        // A post stands where the wall turns away, and a pilaster at every other corner where it runs on. Each wall has
        // the one at its start. At its end it has one only if no wall starts there, as beside a stairwell.
        let corners = corners_of(self.tile);
        let tile = self.tile;
        let beyond = |along: usize| add(tile, NEIGHBOURS[(side + along) % 4]);
        let tile_before = self.plan.tile(beyond(3));
        let wall_before = self.plan.tile(add(beyond(3), NEIGHBOURS[side]));
        let line = corners[side][usize::from(side.is_multiple_of(2))];
        if tile_before != Tile::Wall && wall_before != Tile::Wall && !self.plan.is_secret(self.tile) {
            self.post(frame, 0.0, 0.0);
        } else if tile_before != Tile::Wall && line % 2 == 0 && is_room_floor(self.plan.tile(self.tile)) {
            self.post(frame, 0.0, -PILASTER_SINKS * self.wide);
        }
        if self.plan.tile(add(beyond(1), NEIGHBOURS[side])) == Tile::Stairs {
            self.post(frame, size, 0.0);
        }
    }

    /// Courses in running bond. A block that reaches over two tiles has the same shade in both.
    fn blocks(&mut self, side: usize, [low, high]: [f32; 2]) {
        let frame = self.frame(side);
        let size = self.plan.grid.cell_size;
        let gap = JOINT * self.wide;
        let course_height = (high - low) / COURSES as f32;
        let start = corners_of(self.tile)[side];
        let direction = NEIGHBOURS[(side + 1) % 4];
        for course in 0..COURSES {
            let bottom = low + course as f32 * course_height;
            let heights = [bottom + JOINT * self.tall, bottom + course_height - JOINT * self.tall];
            // Blocks are measured in quarters of a tile, and known by their middles.
            for middle in (course % 2..=4).step_by(2) {
                let block = [0, 1].map(|axis| 4 * start[axis] + middle * direction[axis]);
                let ends = [(middle - 1) as f32 * size / 4.0 + gap, (middle + 1) as f32 * size / 4.0 - gap];
                // Damp darkens the lower courses.
                let shade = 0.92 + 0.03 * course as f32 + STONE_VARIETY * jitter(block, 20 + course);
                let out = BLOCK_RELIEF * self.wide * (1.0 + 0.5 * jitter(block, 30 + course));
                frame.panel(
                    self.writer,
                    ends.map(|end| end.clamp(0.0, size)),
                    heights,
                    out,
                    self.look.wall.scale(shade),
                );
            }
        }
    }

    /// A square post with a base and a capital, whose middle is at this place of a frame.
    fn post(&mut self, frame: Frame, along: f32, out: f32) {
        let [x, _, z] = frame.at(along, 0.0, out);
        let top = self.plan.level.wall_height();
        let [base, capital] = [1.2 * PLINTH_HEIGHT * self.tall, top - 1.3 * CORNICE_HEIGHT * self.tall];
        let bevel = (CAPITAL - POST) * self.tall;
        // It ends a little above the wall, so that their tops do not lie in one plane.
        let rings = [
            (CAPITAL, top + JOINT * self.tall),
            (CAPITAL, capital),
            (POST, capital - 2.0 * bevel),
            (POST, base + bevel),
            (CAPITAL, base),
            (CAPITAL, -JOINT_DEPTH * self.wide),
        ];
        let rings = rings.map(|(half, y)| {
            let half = half * self.wide;
            [[x - half, y, z - half], [x - half, y, z + half], [x + half, y, z + half], [x + half, y, z - half]]
        });
        let shades = [TRIM, TRIM, 1.0, 0.95 * TRIM, TRIM, 0.95];
        self.writer.solid(&rings, &shades.map(|shade| self.look.wall.scale(shade)));
    }

    /// The head of a doorway over one side of the tile, with a bracket at each end that has a wall.
    fn lintel(&mut self, side: usize) {
        let frame = self.frame(side);
        let size = self.plan.grid.cell_size;
        let [low, high] = [DOORWAY_HEIGHT * self.tall, self.plan.level.wall_height()];
        let half = 0.8 * POST * self.wide;
        let color = self.look.wall.scale(TRIM * (1.0 + STONE_VARIETY / 2.0 * jitter(self.tile, 40)));
        let behind = Frame { origin: frame.at(size, 0.0, 0.0), direction: frame.direction.map(|step| -step) };
        frame.shelf(self.writer, [0.0, size], low, [half, -half], color.scale(0.85));
        frame.shelf(self.writer, [0.0, size], high, [-half, half], color);

        // The frame from behind starts at the other end, so each has one face and one bracket.
        let doorway = add(self.tile, NEIGHBOURS[side]);
        for (frame, towards_start) in [(frame, 3), (behind, 1)] {
            frame.panel(self.writer, [0.0, size], [low, high], half, color);
            if self.plan.tile(add(doorway, NEIGHBOURS[(side + towards_start) % 4])) == Tile::Wall {
                let outline = [[0.0, low - BRACKET * self.tall], [0.0, low], [BRACKET * self.wide + half, low]];
                let [front, back] = [half, -half].map(|out| outline.map(|[along, up]| frame.at(along, up, out)));
                facet(self.writer, front, color);
                facet(self.writer, [back[2], back[1], back[0]], color);
                self.writer.quad([front[0], front[2], back[2], back[0]], color.scale(0.9));
            }
        }
    }
}
