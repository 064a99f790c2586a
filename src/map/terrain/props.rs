//! Scatters props on a jittered grid: at most one to a square, moved a random way off its middle.
//!
//! The ground's material gives the chance of each kind of prop, and a noise gathers some kinds into groves. Each square
//! draws from a random stream of its own, so rows can be worked in any order, and a change in one place moves
//! nothing in another.

use super::heightfield::{Facet, length_squared};
use super::options::PropOptions;
use super::paint::Paint;
use super::{Cover, Terrain};
use crate::algorithms::sort::StableSort;
use crate::base::error::Result;
use crate::base::geometry::{rise_of, smoothstep};
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::map::scenery::{Dresser, Scenery};
use crate::map::{Prop, PropStyle, Rect};
use crate::noise::Field;
use crate::pack::Content;
use crate::pack::land::Chance;
use crate::region::{CellGrid, RegionGraph};

/// How far from the middle of its square a prop may stand along each axis, in squares. It is less than a half, so that
/// props in neighbouring squares keep a gap between them.
const JITTER: f32 = 0.35;

/// The range of a prop's scale.
const LEAST_SCALE: f32 = 0.75;
const MOST_SCALE: f32 = 1.3;

/// The room that a character needs between a prop and a region's position, in metres.
const CLEARANCE: f32 = 1.5;

/// The width of groves and clearings, in squares.
const GROVE_WAVELENGTH: f64 = 16.0;

/// Where the grove noise is below the first value there is a clearing, and above the second a grove.
const GROVE_NOISE: [f32; 2] = [-0.15, 0.2];

/// The rows of squares that one thread takes at a time.
const ROWS_PER_TASK: usize = 32;

/// The kinds of prop that the materials use, in order of id.
pub(super) fn styles(paint: &Paint, pack: &Content) -> Vec<PropStyle> {
    let mut styles = Vec::new();
    for (id, kind) in pack.props.iter() {
        if paint.materials.iter().any(|material| material.props.contains_key(id)) {
            styles.push(PropStyle::of(id, kind, pack));
        }
    }
    styles
}

/// How one kind of prop is scattered over one material.
struct Rule {
    /// An index into the terrain's styles.
    kind: u32,
    /// The chance that a square has one.
    chance: f32,
    /// From 0, spread evenly, to 1, found only in groves.
    clumping: f32,
    /// The steepest rise per metre that it stands on.
    max_rise: f32,
}

/// The ground to scatter props over.
pub(super) struct Scatter<'a> {
    pub terrain: &'a Terrain,
    /// The part of the terrain to cover. Positions are measured from its corner.
    pub quads: Rect,
    /// The x and z of that corner in the world.
    pub origin: [f64; 2],
}

impl Scatter<'_> {
    /// The props, in row-major order of their squares.
    pub fn run(&self, options: &PropOptions, pack: &Content, seed: Seed, context: &Context) -> Result<Vec<Prop>> {
        if options.density == 0.0 {
            return Ok(Vec::new());
        }

        // Find the squares that overlap the ground. They are counted from the world's origin, so that neighbouring
        // chunks agree on them.
        let square_at = |axis: usize, metres: f32| {
            ((self.origin[axis] + f64::from(metres)) / f64::from(self.terrain.prop_square)).floor() as i64
        };
        let [width, depth] = self.extent();
        let left = square_at(0, 0.0);
        let top = square_at(1, 0.0);
        let columns = (square_at(0, width) + 1 - left) as usize;
        let rows = (square_at(1, depth) + 1 - top) as usize;

        // Give each square its chance, a few rows to a task.
        let rules = self.rules(options, pack);
        let seed = seed.stage("props");
        let groves = Field::perlin(3, GROVE_WAVELENGTH, seed.stage("groves"));
        let parts = context.map(rows.div_ceil(ROWS_PER_TASK), |task| {
            let rows_before = task * ROWS_PER_TASK;
            let squares = ROWS_PER_TASK.min(rows - rows_before) * columns;
            let first_row = top + rows_before as i64;
            let grove_noise = groves.to_vec(squares, columns, [left, first_row], context.simd());
            let mut props = Vec::new();
            for (row, grove_noise) in (first_row..).zip(grove_noise.chunks_exact(columns)) {
                for (column, &grove) in (left..).zip(grove_noise) {
                    props.extend(self.place([column, row], grove, &rules, seed));
                }
            }
            props.shrink_to_fit();
            props
        })?;
        Ok(parts.concat())
    }

    /// The metres to cover along x and z.
    fn extent(&self) -> [f32; 2] {
        self.quads.size().map(|quads| quads as f32 * self.terrain.land.field.spacing)
    }

    /// For each material, what may stand on it.
    fn rules(&self, options: &PropOptions, pack: &Content) -> Vec<Vec<Rule>> {
        let mut rules_by_material = Vec::new();
        for material in &self.terrain.paint.materials {
            let mut rules = Vec::new();
            for (kind, style) in (0..).zip(&self.terrain.styles) {
                let Some(&Chance(chance)) = material.props.get(&style.id) else { continue };
                let Some(prop_kind) = pack.props.get(&style.id) else { continue };
                rules.push(Rule {
                    kind,
                    chance: (chance * options.density) as f32,
                    clumping: prop_kind.clumping as f32,
                    max_rise: rise_of(prop_kind.max_slope),
                });
            }
            rules_by_material.push(rules);
        }
        rules_by_material
    }

    /// The prop of the square at this column and row, if it has one. `grove` is the grove noise there.
    fn place(&self, square: [i64; 2], grove: f32, rules: &[Vec<Rule>], seed: Seed) -> Option<Prop> {
        let Terrain { land, paint, bridges, prop_square, .. } = self.terrain;
        let mut random = Random::new(seed.item((square[1] as u64) << 32 | u64::from(square[0] as u32)));

        // Choose a spot in the square. A square may straddle two chunks, and only the one that has the spot keeps it.
        let [x, z] = [0, 1].map(|axis| {
            let in_squares = square[axis] as f64 + f64::from(0.5 + random.range(-JITTER, JITTER));
            in_squares * f64::from(*prop_square) - self.origin[axis]
        });
        let [width, depth] = self.extent();
        if !(0.0..f64::from(width)).contains(&x) || !(0.0..f64::from(depth)).contains(&z) {
            return None;
        }
        let x = x as f32;
        let z = z as f32;

        // The spot must be dry, and clear of roads and bridges.
        let [[left, top], ..] = self.quads.corners(land.field.spacing);
        let terrain_x = left + x;
        let terrain_z = top + z;
        let Facet { height, rise } = land.field.triangle_at(terrain_x, terrain_z);
        let quad = land.field.quad_at(terrain_x, terrain_z);
        let is_clear = |cover: &Cover| matches!(cover, Cover::Land | Cover::Town);
        if height <= land.sea_level
            || !self.terrain.cover_around(quad).iter().all(is_clear)
            || bridges.at(quad).is_some()
        {
            return None;
        }

        // Draw a kind, or none, by roulette wheel. A kind that clumps fully has twice its chance in a grove, and no
        // chance in a clearing.
        let grove_factor = 2.0 * smoothstep(GROVE_NOISE[0], GROVE_NOISE[1], grove);
        let soil = paint.soil(land, land.field.nearest(terrain_x, terrain_z));
        let mut roll = random.unit();
        let rule = rules[soil].iter().find(|rule| {
            roll -= rule.chance * (1.0 + rule.clumping * (grove_factor - 1.0));
            roll < 0.0
        })?;

        let is_level_enough = length_squared(rise) <= rule.max_rise * rule.max_rise;
        if !is_level_enough {
            return None;
        }
        let yaw = random.range(0.0, std::f32::consts::TAU);
        let scale = random.range(LEAST_SCALE, MOST_SCALE);
        Some(Prop { position: [x, height, z], yaw, scale, kind: rule.kind })
    }
}

/// Finds the props near a position. They are in the order of their squares, so it needs only to know where each row starts.
#[derive(Debug)]
pub(crate) struct PropRows {
    /// By row of squares, the index of its first prop; and last, the number of props.
    starts: Vec<usize>,
    /// How far the largest prop reaches from its foot, in metres.
    reach: f32,
}

/// The ground that a prop takes up within walkable cells. A solid one has cells of its own.
fn open_radius(style: &PropStyle) -> f32 {
    if style.solid.is_some() { 0.0 } else { style.radius }
}

impl PropRows {
    pub fn new(terrain: &Terrain) -> Self {
        let row_of = |z: f32| (z / terrain.prop_square) as usize;
        let rows = row_of(terrain.land.field.extent()[1]) + 1;
        let starts = (0..=rows).map(|row| terrain.props.partition_point(|prop| row_of(prop.position[2]) < row));
        let largest_radius = terrain.styles.iter().map(open_radius).fold(0.0, f32::max);
        Self { starts: starts.collect(), reach: largest_radius * MOST_SCALE }
    }

    /// Whether a body of this radius can stand at a position without touching a prop.
    pub fn is_clear(&self, terrain: &Terrain, [x, z]: [f32; 2], radius: f32) -> bool {
        let reach = self.reach + radius;
        let touches = |prop: &Prop| {
            let gap = radius + open_radius(&terrain.styles[prop.kind as usize]) * prop.scale;
            length_squared([prop.position[0] - x, prop.position[2] - z]) < gap * gap
        };
        let [first_row, last_row] = [z - reach, z + reach].map(|z| (z / terrain.prop_square) as usize);
        self.starts.windows(2).take(last_row + 1).skip(first_row).all(|row| {
            let row = &terrain.props[row[0]..row[1]];
            let from_left = &row[row.partition_point(|prop| prop.position[0] < x - reach)..];
            !from_left.iter().take_while(|prop| prop.position[0] <= x + reach).any(touches)
        })
    }
}

impl Terrain {
    /// Keeps those of the props that are clear of the regions' positions, and cuts the solid ones out of the cells.
    pub(in crate::map) fn set_props(
        &mut self,
        mut props: Vec<Prop>,
        graph: &RegionGraph,
        grid: &mut CellGrid,
        pack: &Content,
    ) {
        if self.styles.iter().any(|style| style.solid.is_some()) {
            let mut dresser = self.dresser(grid, pack);
            dresser.reserve_positions(grid, graph);
            self.plant(props, graph, grid, dresser);
        } else {
            clear_around(&mut props, graph, self);
            self.props = props;
        }
    }

    /// A dresser that knows the terrain's own kinds of prop by their indices.
    pub(in crate::map) fn dresser<'a>(&self, grid: &CellGrid, pack: &'a Content) -> Dresser<'a> {
        Dresser::new(grid, Scenery { styles: self.styles.clone(), props: Vec::new() }, pack)
    }

    /// Takes all that a dresser has placed, and as many of the scattered props as then leave every way open.
    pub(in crate::map) fn plant(
        &mut self,
        mut scattered: Vec<Prop>,
        graph: &RegionGraph,
        grid: &mut CellGrid,
        mut dresser: Dresser,
    ) {
        clear_around(&mut scattered, graph, self);
        dresser.scenery.props.reserve_exact(scattered.len());
        for prop in scattered {
            dresser.place(grid, self.within_one_cell(prop, grid.cell_size));
        }
        let Scenery { styles, mut props } = dresser.scenery;
        // Positions are not negative, so their bits sort as they do.
        props.stable_sort_by_key(|&Prop { position: [x, _, z], .. }| ((z / self.prop_square) as u32, x.to_bits()));
        self.styles = styles;
        self.props = props;
    }

    /// Moves a solid prop that straddles cells wholly into one, if it can stand there. A wood then blocks far fewer.
    fn within_one_cell(&self, prop: Prop, cell_size: f32) -> Prop {
        let Some(sides) = self.styles[prop.kind as usize].solid else { return prop };
        let reach = length_squared(sides).sqrt() * prop.scale / 2.0;
        if 2.0 * reach >= cell_size {
            return prop;
        }
        let [x, z] = [prop.position[0], prop.position[2]].map(|metres| {
            let cell_start = (metres / cell_size).floor() * cell_size;
            metres.min(cell_start + cell_size - reach).max(cell_start + reach)
        });
        let position = self.land.field.point_at(x, z);
        let quad = self.land.field.quad_at(x, z);
        let is_open = self.cover_around(quad).iter().all(|cover| matches!(cover, Cover::Land | Cover::Town));
        let can_stand = is_open && position[1] > self.land.sea_level && self.bridges.at(quad).is_none();
        if can_stand { Prop { position, ..prop } } else { prop }
    }
}

/// Removes the props that could stand in the way at a region's position. It clears whole squares, as far out as the
/// largest prop could reach, so that it needs no distance from each prop to each region.
fn clear_around(props: &mut Vec<Prop>, graph: &RegionGraph, terrain: &Terrain) {
    let largest_radius = terrain.styles.iter().map(|style| style.radius).fold(0.0, f32::max);
    let reach = largest_radius * MOST_SCALE + CLEARANCE;
    let [width, depth] = terrain.land.field.extent();
    let square_at = |metres: f32| (metres / terrain.prop_square) as usize;
    let columns = square_at(width) + 1;
    let rows = square_at(depth) + 1;

    let mut is_cleared = vec![false; columns * rows];
    for region in graph.regions() {
        let [x, _, z] = region.position;
        let first_column = square_at(x - reach);
        let last_column = square_at((x + reach).min(width));
        for row in square_at(z - reach)..=square_at((z + reach).min(depth)) {
            is_cleared[row * columns..][first_column..=last_column].fill(true);
        }
    }
    props.retain(|&Prop { position: [x, _, z], .. }| !is_cleared[square_at(z) * columns + square_at(x)]);
}
