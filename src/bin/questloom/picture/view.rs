//! Where the world falls in the picture.

use questloom::Point;
use questloom::map::Map;

use super::canvas::Pixel;

/// For a map without ground, the least length of the shorter side and the margin on each axis, both as shares of the
/// longer side. The first keeps a row of regions from giving a picture that is only a strip.
const MIN_ASPECT: f32 = 0.6;
const MARGIN_SHARE: f32 = 0.2;

/// A view from straight above, with x to the right and z down.
pub struct View {
    /// The pixels that the map takes up.
    pub size: [usize; 2],
    pub pixels_per_metre: f32,
    /// The x and z at the top left.
    corner: [f32; 2],
}

impl View {
    /// Shows the whole ground, or else every region with a margin, with the longer side `pixels` long.
    pub fn fit(map: &Map, pixels: usize) -> Self {
        let Area { corner, extent } = match map.extent() {
            Some(extent) => Area { corner: [0.0; 2], extent },
            None => area_round_regions(map),
        };
        let pixels_per_metre = pixels as f32 / extent[0].max(extent[1]);
        Self {
            size: extent.map(|metres| ((metres * pixels_per_metre).round() as usize).max(1)),
            pixels_per_metre,
            corner,
        }
    }

    /// A square part of this view round some points, `room` times as large as they need and `pixels` a side.
    pub fn close_up(&self, points: impl Iterator<Item = Point>, room: f32, max_zoom: f32, pixels: usize) -> Self {
        let [low, high] = bounds(points);
        let least_side = pixels as f32 / (max_zoom * self.pixels_per_metre);
        let side = (room * (high[0] - low[0]).max(high[1] - low[1])).max(least_side);

        // It is pushed back in where it would cross the edge.
        let corner = [0, 1].map(|axis| {
            let last = self.corner[axis] + self.size[axis] as f32 / self.pixels_per_metre - side;
            ((low[axis] + high[axis] - side) / 2.0).min(last).max(self.corner[axis])
        });
        Self { size: [pixels; 2], pixels_per_metre: pixels as f32 / side, corner }
    }

    /// The points at the top left and at the bottom right.
    pub fn corners(&self) -> [Point; 2] {
        let [x, z] = self.corner;
        let [width, depth] = self.size.map(|pixels| pixels as f32 / self.pixels_per_metre);
        [[x, 0.0, z], [x + width, 0.0, z + depth]]
    }

    pub fn shows(&self, point: Point) -> bool {
        self.pixel(point).iter().zip(self.size).all(|(along, size)| (0.0..=size as f32).contains(along))
    }

    pub fn pixel(&self, [x, _, z]: Point) -> Pixel {
        [(x - self.corner[0]) * self.pixels_per_metre, (z - self.corner[1]) * self.pixels_per_metre]
    }
}

/// A rectangle in x and z, in metres.
struct Area {
    corner: [f32; 2],
    extent: [f32; 2],
}

/// The least and the greatest x and z of one or more points.
fn bounds(points: impl Iterator<Item = Point>) -> [[f32; 2]; 2] {
    let mut low = [f32::MAX; 2];
    let mut high = [f32::MIN; 2];
    for [x, _, z] in points {
        low = [low[0].min(x), low[1].min(z)];
        high = [high[0].max(x), high[1].max(z)];
    }
    [low, high]
}

fn area_round_regions(map: &Map) -> Area {
    let [low, high] = bounds(map.graph().regions().iter().map(|region| region.position));

    // Grow the bounding box about its centre. It is at least a metre long, in case all the regions have one position.
    let longest = (high[0] - low[0]).max(high[1] - low[1]).max(1.0);
    let extent = [0, 1].map(|axis| (high[axis] - low[axis]).max(MIN_ASPECT * longest) + MARGIN_SHARE * longest);
    let corner = [0, 1].map(|axis| (low[axis] + high[axis] - extent[axis]) / 2.0);
    Area { corner, extent }
}
