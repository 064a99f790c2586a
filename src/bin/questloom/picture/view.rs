//! Where the world falls in the picture.

use questloom::Point;
use questloom::map::Map;

use super::canvas::Pixel;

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
        let (corner, extent) = map.extent().map_or_else(|| bounds(map), |extent| ([0.0; 2], extent));
        let pixels_per_metre = pixels as f32 / extent[0].max(extent[1]);
        Self {
            size: extent.map(|metres| ((metres * pixels_per_metre).round() as usize).max(1)),
            pixels_per_metre,
            corner,
        }
    }

    pub fn pixel(&self, [x, _, z]: Point) -> Pixel {
        [(x - self.corner[0]) * self.pixels_per_metre, (z - self.corner[1]) * self.pixels_per_metre]
    }
}

fn bounds(map: &Map) -> ([f32; 2], [f32; 2]) {
    let along = |axis: usize| map.graph().regions().iter().map(move |region| region.position[axis]);
    let [low, high] = [f32::min, f32::max].map(|pick| [0, 2].map(|axis| along(axis).reduce(pick).unwrap_or(0.0)));
    let longest = (high[0] - low[0]).max(high[1] - low[1]).max(1.0);
    let extent = [0, 1].map(|axis| (high[axis] - low[axis]).max(0.6 * longest) + 0.2 * longest);
    ([0, 1].map(|axis| (low[axis] + high[axis] - extent[axis]) / 2.0), extent)
}
