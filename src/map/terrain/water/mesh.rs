//! The surfaces of the sea, the lakes and the rivers. Each reaches a little into its banks, which hide the edge.
//! From edition 2 on they are one, which [`super::surface`] writes.

use super::rivers::half_bed_width;
use super::{Lake, Land, River};
use crate::algorithms::sort::StableSort;
use crate::base::geometry::distance;
use crate::map::Rect;
use crate::map::edition::JOINED_WATER;
use crate::map::mesh::MeshWriter;
use crate::pack::Color;

/// The colours of shallow sea, of rivers and lakes, and of deep sea.
pub(in crate::map::terrain) const SHALLOW: Color = Color([86.0, 178.0, 196.0]);
pub(in crate::map::terrain) const FRESH: Color = Color([62.0, 134.0, 180.0]);
pub(in crate::map::terrain) const DEEP: Color = Color([34.0, 86.0, 140.0]);

/// How far a river's surface reaches into each bank, in samples.
const BANK_OVERLAP: f32 = 0.25;

pub(in crate::map::terrain) fn write(land: &Land, writer: &mut MeshWriter) {
    if land.edition >= JOINED_WATER {
        return super::surface::write(land, writer);
    }
    let field = &land.field;
    let quads = field.quads();
    // The sea is one sheet under the whole map.
    if field.heights.iter().any(|&height| height < land.sea_level) {
        write_sheet(quads, field.spacing, land.sea_level, DEEP.mix(SHALLOW, 0.25), writer);
    }
    for lake in &land.lakes {
        for [row, start, end] in lake_runs(lake, quads) {
            write_sheet(Rect::new([start, row], [end - start, 1]), field.spacing, lake.position[1], FRESH, writer);
        }
    }
    for river in &land.rivers {
        write_river(river, field.spacing, writer);
    }
}

/// Writes one level rectangle at height `y`, over some quads of the heightfield.
fn write_sheet(quads: Rect, spacing: f32, y: f32, color: Color, writer: &mut MeshWriter) {
    writer.quad(quads.corners(spacing).map(|[x, z]| [x, y, z]), color);
}

/// The quads that have a corner in a lake, as runs that do not overlap. Each run is a row, a first column, and the
/// column after its last.
fn lake_runs(lake: &Lake, all_quads: Rect) -> Vec<[u32; 3]> {
    // A run of samples touches the row of quads above it and the row below it, and one more quad at each end.
    let mut runs = Vec::with_capacity(2 * lake.runs.len());
    for samples in &lake.runs {
        let start = samples.x.saturating_sub(1);
        let end = (samples.x + samples.width).min(all_quads.width);
        runs.push([samples.y.saturating_sub(1), start, end]);
        runs.push([samples.y.min(all_quads.height - 1), start, end]);
    }

    // Merge the runs of a row that touch or overlap.
    runs.stable_sort();
    runs.dedup_by(|&mut [row, start, end], [kept_row, _, kept_end]| {
        let touches = row == *kept_row && start <= *kept_end;
        if touches {
            *kept_end = end.max(*kept_end);
        }
        touches
    });
    runs
}

/// Writes a river as a ribbon, with a vertex on each bank at each of its points.
fn write_river(river: &River, spacing: f32, writer: &mut MeshWriter) {
    let mut previous_banks: Option<[u32; 2]> = None;
    let mut travelled = 0.0;
    for (i, (&[x, y, z], &width)) in river.points.iter().zip(&river.widths).enumerate() {
        // The ribbon's cross-section is square to the line from the point before to the point after.
        let upstream = river.points[i.saturating_sub(1)];
        let downstream = river.points[(i + 1).min(river.points.len() - 1)];
        let dx = downstream[0] - upstream[0];
        let dz = downstream[2] - upstream[2];
        let half_width = half_bed_width(width, spacing) + BANK_OVERLAP * spacing;
        let scale = half_width / (dx * dx + dz * dz).sqrt().max(1e-6);

        // u runs from 0 to 1 across the river, and v downstream in metres, for shaders that make water flow.
        travelled += distance(upstream, [x, y, z]);
        let mut bank_vertex = |side: f32| {
            let position = [x - side * dz * scale, y, z + side * dx * scale];
            writer.vertex(position, [0.5 + side / 2.0, travelled], || [0.0, 1.0, 0.0], || FRESH.rgba())
        };
        let left = bank_vertex(-1.0);
        let right = bank_vertex(1.0);
        if let Some([previous_left, previous_right]) = previous_banks {
            writer.triangle([previous_left, previous_right, left]);
            writer.triangle([left, previous_right, right]);
        }
        previous_banks = Some([left, right]);
    }
}
