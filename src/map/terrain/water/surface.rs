//! The mesh of all water as one surface, from edition 2 on.
//!
//! It covers each quad of the heightfield that has a wet corner, once, and so ends under the ground of the shore. A
//! stretch of level quads in a row needs vertices only at its ends. Each row is a triangle strip between all the
//! vertices of the two lines that bound it, so there is no T-junction that could open into a crack.

use super::Land;
use super::mesh::FRESH;
use crate::base::geometry::{Point, normal_of};
use crate::map::mesh::MeshWriter;

/// The water over one quad.
#[derive(Clone, Copy, PartialEq)]
enum Patch {
    Dry,
    Level(f32),
    Sloping,
}

/// The water at one sample.
#[derive(Clone, Copy)]
struct Corner {
    level: f32,
    is_wet: bool,
}

/// A vertex on a line of samples.
#[derive(Clone, Copy)]
struct Vertex {
    column: usize,
    index: u32,
}

pub(super) fn write(land: &Land, writer: &mut MeshWriter) {
    let field = &land.field;
    let no_patches = vec![Patch::Dry; field.width - 1];
    let mut patches_above = no_patches.clone();
    let mut vertices_above = Vec::new();
    let mut corners = corners_of(land, 0);
    for row in 0..field.height {
        let next_corners = if row + 1 < field.height { corners_of(land, row + 1) } else { Vec::new() };
        let patches = if next_corners.is_empty() { no_patches.clone() } else { patches_of(&corners, &next_corners) };

        let mut vertices = Vec::new();
        for (column, corner) in corners.iter().enumerate() {
            if needs_vertex(&patches_above, column) || needs_vertex(&patches, column) {
                let position = [column as f32 * field.spacing, corner.level, row as f32 * field.spacing];
                let uv = [column as f32 / (field.width - 1) as f32, row as f32 / (field.height - 1) as f32];
                let index = writer.vertex(position, uv, || normal_at(land, column, row), || FRESH.rgba());
                vertices.push(Vertex { column, index });
            }
        }
        write_strips(&patches_above, &vertices_above, &vertices, writer);
        patches_above = patches;
        vertices_above = vertices;
        corners = next_corners;
    }
}

/// The water along one line of samples.
fn corners_of(land: &Land, row: usize) -> Vec<Corner> {
    let heights = land.field.row(row);
    let of_sea = |&height: &f32| Corner { level: land.sea_level, is_wet: height < land.sea_level };
    let mut corners: Vec<Corner> = heights.iter().map(of_sea).collect();

    let start = row * land.field.width;
    let first = land.levels.samples.partition_point(|&sample| (sample as usize) < start);
    for (&sample, &level) in land.levels.samples[first..].iter().zip(&land.levels.levels[first..]) {
        let column = sample as usize - start;
        let Some(corner) = corners.get_mut(column) else { break };
        // A shore that has been levelled for building may have sunk. The water then follows it, and never hangs.
        let is_wet = land.cover[sample as usize].is_wet();
        *corner = Corner { level: if is_wet { level } else { level.min(heights[column]) }, is_wet };
    }
    corners
}

/// The water over the quads between two lines of samples.
fn patches_of(top: &[Corner], bottom: &[Corner]) -> Vec<Patch> {
    let patch = |(top, bottom): (&[Corner], &[Corner])| {
        let level = top[0].level;
        if !(top[0].is_wet | top[1].is_wet | bottom[0].is_wet | bottom[1].is_wet) {
            Patch::Dry
        } else if (top[1].level == level) & (bottom[0].level == level) & (bottom[1].level == level) {
            Patch::Level(level)
        } else {
            Patch::Sloping
        }
    };
    top.windows(2).zip(bottom.windows(2)).map(patch).collect()
}

/// Whether a row of quads needs vertices at the line between a column and the one before.
#[inline]
fn needs_vertex(patches: &[Patch], column: usize) -> bool {
    let [left, right] = [column.wrapping_sub(1), column].map(|quad| patches.get(quad).copied().unwrap_or(Patch::Dry));
    left != right || right == Patch::Sloping
}

/// Fills each run of wet quads in a row with a strip between the vertices of its two lines.
fn write_strips(patches: &[Patch], top: &[Vertex], bottom: &[Vertex], writer: &mut MeshWriter) {
    let mut start = 0;
    for run in patches.chunk_by(|left, right| (*left == Patch::Dry) == (*right == Patch::Dry)) {
        let end = start + run.len();
        if run[0] != Patch::Dry {
            let [mut top, mut bottom] = [top, bottom].map(|line| {
                &line[line.partition_point(|at| at.column < start)..line.partition_point(|at| at.column <= end)]
            });
            // Step along the line whose next vertex is nearer. The top goes first, so quads split as the ground's do.
            while top.len() > 1 || bottom.len() > 1 {
                let next_column = |line: &[Vertex]| line.get(1).map_or(usize::MAX, |vertex| vertex.column);
                let corners = [top[0].index, bottom[0].index];
                let line = if next_column(top) <= next_column(bottom) { &mut top } else { &mut bottom };
                *line = &line[1..];
                writer.triangle([corners[0], corners[1], line[0].index]);
            }
        }
        start = end;
    }
}

/// The normal of the water at a sample. It leans downstream, which tells a shader where and how fast the water runs.
fn normal_at(land: &Land, column: usize, row: usize) -> Point {
    let field = &land.field;
    let sample = row * field.width + column;
    let Some(level) = land.levels.at(sample) else { return normal_of([0.0; 2]) };
    let rise_along = |step: usize, index: usize, count: usize| {
        let before = if index > 0 { land.levels.at(sample - step) } else { None };
        let after = if index + 1 < count { land.levels.at(sample + step) } else { None };
        let steps = if before.is_some() && after.is_some() { 2.0 } else { 1.0 };
        (after.unwrap_or(level) - before.unwrap_or(level)) / (steps * field.spacing)
    };
    normal_of([rise_along(1, column, field.width), rise_along(field.width, row, field.height)])
}
