//! Terrain from above: its colours, lit and shadowed, with water and props on top.

use super::water::mesh::{DEEP, FRESH, SHALLOW};
use super::{Bridges, Cover, Terrain};
use crate::base::geometry::{normal_of, smoothstep};
use crate::map::image::Image;
use crate::pack::Color;

/// Towards the sun, which stands at the top left.
const SUN: [f32; 3] = [-0.55, 0.628, -0.55];

/// The rise per metre of a shadow's edge. It is lower than the sun, so that gentle hills cast one too.
const SHADOW_RISE: f32 = 0.36;

impl Terrain {
    pub(in crate::map) fn draw(&self, image: &mut Image) {
        let diagonal = (image.step[0] * image.step[0] + image.step[1] * image.step[1]).sqrt();
        let relief = self.paint.relief;
        // For each pixel of the row above, the height below which it lies in shadow.
        let mut shade = vec![f32::MIN; image.width + 1];
        for row in 0..image.height {
            for column in (0..image.width).rev() {
                let [x, z] = image.position(column, row);
                let height = self.land.field.triangle_at(x, z).0;
                let (ground, rise, fresh) = self.blend(x, z);
                let (surface, cast) = (height.max(self.land.sea_level), shade[column] - SHADOW_RISE * diagonal);
                shade[column + 1] = cast.max(surface);
                let facing: f32 = normal_of(rise.map(|rise| 1.3 * rise)).iter().zip(SUN).map(|(a, b)| a * b).sum();
                let sunlit = 1.0 - 0.5 * smoothstep(0.0, 0.06 * relief, cast - surface);
                let land = ground.scale(0.5 + 0.8 * facing.max(0.0) * sunlit);
                let depth = (self.land.sea_level - height) / relief;
                let water = SHALLOW.mix(DEEP, smoothstep(-0.01, 0.12, depth));
                let cover = smoothstep(0.0, 0.001, depth) * (0.55 + 0.4 * smoothstep(0.0, 0.04, depth));
                let color = land.mix(water, cover).mix(FRESH.scale(0.8 + 0.2 * sunlit), smoothstep(0.1, 0.6, fresh));
                let is_deck = self.bridges.at(self.land.field.quad_at(x, z).0).is_some();
                image.pixels[row * image.width + column] = if is_deck { Bridges::color() } else { color }.rgba();
            }
        }
        self.draw_props(image);
    }

    /// The colour, the rise and the share of fresh water, blended from the four samples around a position.
    fn blend(&self, x: f32, z: f32) -> (Color, [f32; 2], f32) {
        let ([column, row], [u, v]) = self.land.field.quad_at(x, z);
        let (mut color, mut rise, mut fresh) = ([0.0; 3], [0.0; 2], 0.0);
        let covers = self.cover_around([column, row]);
        for (dx, dz, weight) in
            [(0, 0, (1.0 - u) * (1.0 - v)), (1, 0, u * (1.0 - v)), (0, 1, (1.0 - u) * v), (1, 1, u * v)]
        {
            let corner = self.paint.color(&self.land, [column + dx, row + dz]);
            fresh += weight * f32::from(matches!(covers[dx + 2 * dz], Cover::Lake | Cover::River | Cover::Ford));
            color.iter_mut().zip(corner.0).for_each(|(sum, value)| *sum += weight * value);
            rise.iter_mut()
                .zip(self.land.field.rise_at(column + dx, row + dz))
                .for_each(|(sum, value)| *sum += weight * value);
        }
        (Color(color), rise, fresh)
    }

    fn draw_props(&self, image: &mut Image) {
        for prop in &self.props {
            let style = &self.styles[prop.kind as usize];
            let ([x, _, z], radius) = (prop.position, 1.25 * style.radius * prop.scale);
            spot(image, [x + 0.6 * radius, z + 0.6 * radius], radius, |under| under.scale(0.72));
            spot(image, [x, z], radius, |_| Color::from(style.color).scale(0.7 + 0.3 * prop.scale));
        }
    }
}

/// A disc with a soft edge. One that is smaller than a pixel only tints it.
fn spot(image: &mut Image, middle: [f32; 2], radius: f32, color: impl Fn(Color) -> Color) {
    let pixel = image.step[0].max(image.step[1]);
    let span = |axis: usize, count: usize| {
        let index = |metres: f32| (metres / image.step[axis]) as usize;
        index(middle[axis] - radius - pixel)..index(middle[axis] + radius + pixel).saturating_add(1).min(count)
    };
    let (columns, strength) = (span(0, image.width), (2.0 * radius / pixel).min(1.0));
    for row in span(1, image.height) {
        for column in columns.clone() {
            let [x, z] = image.position(column, row);
            let distance = ((x - middle[0]) * (x - middle[0]) + (z - middle[1]) * (z - middle[1])).sqrt();
            let slot = &mut image.pixels[row * image.width + column];
            let under = Color::from(*slot);
            *slot = under.mix(color(under), strength * ((radius - distance) / pixel + 0.5).clamp(0.0, 1.0)).rgba();
        }
    }
}
