//! The ground with its borders, and a named dot for each region.

use std::cmp::Reverse;

use questloom::map::{Map, MapKind, Tile};
use questloom::region::{CellGrid, RegionGraph};

use super::BACKGROUND;
use super::canvas::{Canvas, INK, Pixel, Rgba, TextStyle, WHITE, blend};
use super::tint::{Tint, threat_color};
use super::view::View;
use crate::failure::Outcome;

const SPAWN: Rgba = [255, 226, 90, 255];
const BORDER: Rgba = [255, 255, 245, 130];
const EDGE: Rgba = [130, 138, 156, 255];
const LOCK: Rgba = [240, 170, 60, 255];

/// How much of the ground's own colour is covered: by a tint, by the background outside all regions of a tinted map,
/// and by the colour of the threat on a flat grid.
const TINT_COVER: f32 = 0.8;
const OUTSIDE_COVER: f32 = 0.35;
const THREAT_COVER: f32 = 0.25;

/// A world has hundreds of regions, so its borders are drawn faintly.
const WORLD_BORDER_COVER: f32 = 0.3;

/// Past this many regions or edges, their dots and lines would hide all else.
const MAX_DOTS: usize = 5000;
const MAX_EDGES: usize = 4 * MAX_DOTS;

/// A map with up to the first number of regions has all of them named, and a larger map has the second number named.
const MAX_FULLY_NAMED: usize = 100;
const NAMES_ON_LARGE_MAP: usize = 30;

/// A world has as many names as it has towns, up to this many.
const MAX_TOWN_NAMES: usize = 60;

const NAME_SIZE: f32 = 14.0;
const MAX_NAME_WIDTH: f32 = 180.0;

/// How far below its region's position a name stands.
const NAME_DROP: f32 = 18.0;

/// From this level of civilisation, a region's name is bold.
const BOLD_CIVILISATION: u8 = 8;

/// Draws the map's image with the borders of its regions. A map without ground gets the edges of its graph instead.
pub fn draw_ground(canvas: &mut Canvas, map: &Map, tint: Option<&Tint>, view: &View) -> Outcome {
    let Some(grid) = map.cells() else {
        draw_edges(canvas, map.graph(), view);
        return Ok(());
    };
    let [width, height] = view.size;
    let mut pixels = vec![[0; 4]; width * height];
    map.write_image(&mut pixels, width)?;

    // A flat grid has no colours of its own, so it shows the threat. On that or on a tint, dark borders show best.
    let regions = map.graph().regions();
    let is_flat = map.kind() == MapKind::Grid;
    let border_color = if is_flat || tint.is_some() { INK } else { BORDER };
    let border_cover = if map.world().is_some() { WORLD_BORDER_COVER } else { 1.0 };

    let cells = CellLookup { map, grid, view };
    for y in 0..height {
        for x in 0..width {
            let pixel = &mut pixels[y * width + x];
            let region = regions.binary_search_by_key(&cells.owner(x, y), |region| region.id as i32).ok();
            match (region, tint) {
                (Some(index), Some(tint)) => blend(pixel, tint.colors[index], TINT_COVER),
                (None, Some(_)) => blend(pixel, BACKGROUND, OUTSIDE_COVER),
                (Some(index), None) if is_flat => blend(pixel, threat_color(regions[index].threat), THREAT_COVER),
                _ => {}
            }
            if cells.is_border(x, y) {
                blend(pixel, border_color, border_cover);
            }
        }
    }
    canvas.paste([0.0; 2], pixels, width);
    Ok(())
}

/// Finds the cells of a map under the pixels of its picture.
struct CellLookup<'a> {
    map: &'a Map,
    grid: &'a CellGrid,
    view: &'a View,
}

impl CellLookup<'_> {
    /// The index of the cell under the centre of a pixel. A pixel past the edge gets the last cell.
    fn cell(&self, x: usize, y: usize) -> usize {
        let in_cells =
            |pixel: usize| ((pixel as f32 + 0.5) / self.view.pixels_per_metre / self.grid.cell_size()) as usize;
        let column = in_cells(x).min(self.grid.width() - 1);
        let row = in_cells(y).min(self.grid.height() - 1);
        row * self.grid.width() + column
    }

    /// The id of the region under a pixel. Where there is none, it is [`CellGrid::FREE`] or less.
    fn owner(&self, x: usize, y: usize) -> i32 {
        self.grid.cells()[self.cell(x, y)]
    }

    /// Whether a pixel is in one region, and the pixel to its right or below it is in another.
    fn is_border(&self, x: usize, y: usize) -> bool {
        // In a level, walls and doors show most borders. A line is needed only across open floor, as in a cave.
        let can_have_line = |x, y| self.map.level().is_none_or(|level| level.tiles()[self.cell(x, y)] == Tile::Floor);
        let here = self.owner(x, y);
        let is_other_region = |owner: i32| owner > CellGrid::FREE && owner != here;
        here > CellGrid::FREE
            && can_have_line(x, y)
            && can_have_line(x + 1, y + 1)
            && (is_other_region(self.owner(x + 1, y)) || is_other_region(self.owner(x, y + 1)))
    }
}

fn draw_edges(canvas: &mut Canvas, graph: &RegionGraph, view: &View) {
    for edge in graph.edges().iter().take(MAX_EDGES) {
        let (Ok(from), Ok(to)) = (graph.region(edge.from), graph.region(edge.to)) else { continue };
        let ends = [view.pixel(from.position), view.pixel(to.position)];
        if edge.lock.is_some() {
            canvas.dashed_line(&ends, 2.0, LOCK);
        } else {
            canvas.line(&ends, 1.5, EDGE);
        }
        if let Some([start, _]) = edge.one_way() {
            draw_arrowhead(canvas, if start == edge.from { ends } else { [ends[1], ends[0]] }, EDGE);
        }
    }
}

/// Draws the head of an arrow at the middle of a line, pointing to its second end.
pub fn draw_arrowhead(canvas: &mut Canvas, [from, to]: [[f32; 2]; 2], color: [u8; 4]) {
    /// How far each barb reaches back and aside, in pixels.
    const BARB: f32 = 6.0;
    let length = (to[0] - from[0]).hypot(to[1] - from[1]).max(1.0);
    let [along_x, along_y] = [0, 1].map(|axis| (to[axis] - from[axis]) / length * BARB);
    let [x, y] = [0, 1].map(|axis| (from[axis] + to[axis]) / 2.0);
    let barb = |side: f32| [x - along_x - side * along_y, y - along_y + side * along_x];
    canvas.line(&[barb(1.0), [x, y], barb(-1.0)], 2.5, color);
}

/// Draws the dots of the regions, the spawn and the names.
pub fn draw_places(canvas: &mut Canvas, map: &Map, tint: Option<&Tint>, view: &View) {
    // Levels and worlds have rooms and towns to show where things are, and need no dots.
    let regions = map.graph().regions();
    if regions.len() <= MAX_DOTS && map.level().is_none() && map.world().is_none() {
        // Dots shrink in step with the distance between regions.
        let radius = (40.0 / (regions.len() as f32).sqrt()).clamp(1.5, 4.5);
        for (index, region) in regions.iter().enumerate() {
            let color = tint.map_or(threat_color(region.threat), |tint| tint.colors[index]);
            canvas.dot(view.pixel(region.position), radius, color);
        }
    }
    spawn_mark(canvas, view.pixel(map.graph().spawn().position), 11.0);
    draw_names(canvas, map, view);
}

pub fn spawn_mark(canvas: &mut Canvas, at: Pixel, radius: f32) {
    canvas.star(at, radius, 5, SPAWN);
}

/// The room that a name takes up.
#[derive(Clone, Copy)]
pub struct NameBox {
    pub centre: Pixel,
    pub half_width: f32,
}

impl NameBox {
    pub fn is_clear_of(self, other: NameBox) -> bool {
        (other.centre[0] - self.centre[0]).abs() > self.half_width + other.half_width
            || (other.centre[1] - self.centre[1]).abs() > NAME_SIZE
    }
}

/// Names the spawn and then the most civilised regions. A name that would cover an earlier one is left out.
fn draw_names(canvas: &mut Canvas, map: &Map, view: &View) {
    let graph = map.graph();
    let mut regions: Vec<_> = graph.regions().iter().collect();
    regions.sort_unstable_by_key(|region| (region.id != graph.spawn().id, Reverse(region.civilisation), region.id));
    match map.world() {
        Some(world) => regions.truncate(world.towns().len().min(MAX_TOWN_NAMES)),
        None if regions.len() > MAX_FULLY_NAMED => regions.truncate(NAMES_ON_LARGE_MAP),
        None => {}
    }

    let [width, height] = view.size.map(|pixels| pixels as f32);
    let mut taken: Vec<NameBox> = Vec::new();
    for region in regions {
        let style = TextStyle { size: NAME_SIZE, bold: region.civilisation >= BOLD_CIVILISATION, color: WHITE };
        let name = canvas.fit(&region.name, style, MAX_NAME_WIDTH);

        // The name has a little padding, and is pushed back in where it would cross the edge of the map.
        let [x, y] = view.pixel(region.position);
        let half_width = canvas.width_of(&name, style) / 2.0 + 3.0;
        let centre = [x.min(width - half_width).max(half_width), (y + NAME_DROP).min(height - 8.0)];
        let name_box = NameBox { centre, half_width };
        if taken.iter().all(|&other| name_box.is_clear_of(other)) {
            canvas.label(centre, &name, style);
            taken.push(name_box);
        }
    }
}
