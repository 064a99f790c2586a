//! The surfaces of the sea, the lakes and the rivers. Each reaches a little into its banks, which hide the edge.

use super::Land;
use crate::map::Rect;
use crate::map::mesh::MeshWriter;
use crate::pack::Color;

pub(in crate::map::terrain) const SHALLOW: Color = Color([86.0, 178.0, 196.0]);
pub(in crate::map::terrain) const FRESH: Color = Color([62.0, 134.0, 180.0]);
pub(in crate::map::terrain) const DEEP: Color = Color([34.0, 86.0, 140.0]);

pub(in crate::map::terrain) fn write(land: &Land, writer: &mut MeshWriter) {
    let (field, mut sheet) = (&land.field, |quads: Rect, y: f32, color| {
        writer.quad(quads.corners(land.field.spacing).map(|[x, z]| [x, y, z]), color);
    });
    let last = [field.width, field.height].map(|samples| samples as u32 - 1);
    if field.heights.iter().any(|&height| height < land.sea_level) {
        sheet(Rect::new([0, 0], last), land.sea_level, DEEP.mix(SHALLOW, 0.25));
    }
    for lake in &land.lakes {
        // Every quad with a corner in the lake, as the row and the first and last column of a stretch.
        let quads = |run: &Rect| {
            [run.y.saturating_sub(1), run.y.min(last[1] - 1)]
                .map(|y| [y, run.x.saturating_sub(1), run.end()[0].min(last[0])])
        };
        let mut stretches: Vec<[u32; 3]> = lake.runs.iter().flat_map(quads).collect();
        stretches.sort_unstable();
        stretches.dedup_by(|later, kept| {
            let touches = later[0] == kept[0] && later[1] <= kept[2];
            kept[2] = if touches { kept[2].max(later[2]) } else { kept[2] };
            touches
        });
        stretches
            .into_iter()
            .for_each(|[y, from, to]| sheet(Rect::new([from, y], [to - from, 1]), lake.position[1], FRESH));
    }
    for river in &land.rivers {
        let (mut before, mut travelled) = (None, 0.0);
        for (i, (&[x, y, z], width)) in river.points.iter().zip(&river.widths).enumerate() {
            let (up, down) = (river.points[i.saturating_sub(1)], river.points[(i + 1).min(river.points.len() - 1)]);
            let (dx, dz) = (down[0] - up[0], down[2] - up[2]);
            let reach =
                ((width / 2.0).max(0.75 * field.spacing) + 0.25 * field.spacing) / (dx * dx + dz * dz).sqrt().max(1e-6);
            travelled += crate::base::geometry::distance(up, [x, y, z]);
            // v runs downstream in metres, for shaders that make water flow.
            let mut bank = |side: f32| {
                writer.vertex(
                    [x - side * dz * reach, y, z + side * dx * reach],
                    [0.5 + side / 2.0, travelled],
                    || [0.0, 1.0, 0.0],
                    || FRESH.rgba(),
                )
            };
            let [left, right] = [bank(-1.0), bank(1.0)];
            if let Some([a, b]) = before.replace([left, right]) {
                writer.triangle([a, b, left]);
                writer.triangle([left, b, right]);
            }
        }
    }
}
