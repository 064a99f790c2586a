//! Terrain from above: its colours, lit and shadowed, with water and props on top.
//!
//! The light is a hillshade: ground is brighter the more it faces the sun. Shadows take one sweep over the image. The
//! sun shines along the pixels' diagonal, so the shadow over a pixel follows from the pixel above and to the left of
//! it.
//!
//! The numbers in this file are chosen for the look of the picture.

use super::bridges::TIMBER;
use super::heightfield::length_squared;
use super::water::mesh::{DEEP, FRESH, SHALLOW};
use super::{Cover, Terrain};
use crate::base::geometry::{normal_of, smoothstep};
use crate::map::image::Image;
use crate::pack::Color;

/// The unit vector towards the sun, which stands at the top left.
const SUN: [f32; 3] = [-0.55, 0.628, -0.55];

/// The rise per metre of a shadow's edge. It is lower than the sun, so that gentle hills cast one too.
const SHADOW_RISE: f32 = 0.36;

/// The share of the sunlight that a full shadow takes away.
const SHADOW_STRENGTH: f32 = 0.5;

/// A shadow is full this far below its edge, as a share of the relief. More is softer.
const SHADOW_SOFTNESS: f32 = 0.06;

/// Slopes are lit as if they were this many times as steep, which brings out low hills.
const SLOPE_EXAGGERATION: f32 = 1.3;

/// The brightness of ground that the sun does not reach, and what the sun adds to ground that faces it.
const AMBIENT_LIGHT: f32 = 0.5;
const SUNLIGHT: f32 = 0.8;

/// A prop's disc is this many times as wide as the ground that the prop takes up.
const PROP_SIZE: f32 = 1.25;

/// How far a prop's shadow falls along x and along z, in radii of its disc, and the brightness in that shadow.
const PROP_SHADOW_OFFSET: f32 = 0.6;
const PROP_SHADOW_BRIGHTNESS: f32 = 0.72;

/// A solid prop is drawn as a roof if both its sides have this many metres.
const LEAST_ROOF: f32 = 3.0;

/// What the four samples around a position give when they are blended bilinearly.
struct Blend {
    color: Color,
    rise: [f32; 2],
    /// How much of the blend is river or lake, from 0 to 1.
    fresh_water: f32,
}

impl Terrain {
    pub(in crate::map) fn draw(&self, image: &mut Image) {
        let field = &self.land.field;
        let shadow_fall = SHADOW_RISE * length_squared(image.step).sqrt();
        // For each column, the height of the shadow's edge over the pixel above and to the left. Each row is drawn from
        // right to left, so that an entry is read before it is replaced for the next row.
        let mut shadow_edges = vec![f32::MIN; image.width + 1];
        for row in 0..image.height {
            for column in (0..image.width).rev() {
                let [x, z] = image.position(column, row);
                let height = field.triangle_at(x, z).height;

                // Carry the shadow on, or start a new one where the surface stands above it.
                let surface = height.max(self.land.sea_level);
                let shadow_edge = shadow_edges[column] - shadow_fall;
                shadow_edges[column + 1] = shadow_edge.max(surface);
                let shadow = smoothstep(0.0, SHADOW_SOFTNESS * self.paint.relief, shadow_edge - surface);

                let is_deck = self.bridges.at(field.quad_at(x, z)).is_some();
                let color = if is_deck { TIMBER } else { self.lit_color(x, z, height, 1.0 - SHADOW_STRENGTH * shadow) };
                image.pixels[row * image.width + column] = color.rgba();
            }
        }
        self.draw_props(image);
    }

    /// The colour of the ground and its water at a position, where this share of the sunlight arrives.
    #[inline]
    fn lit_color(&self, x: f32, z: f32, height: f32, sunlit: f32) -> Color {
        let Blend { color, rise, fresh_water } = self.blend(x, z);
        let normal = normal_of(rise.map(|rise| SLOPE_EXAGGERATION * rise));
        let facing = normal[0] * SUN[0] + normal[1] * SUN[1] + normal[2] * SUN[2];
        let ground = color.scale(AMBIENT_LIGHT + SUNLIGHT * facing.max(0.0) * sunlit);

        // The sea starts sharply at the shore. With depth it darkens, and hides more of its bed.
        let depth = (self.land.sea_level - height) / self.paint.relief;
        let sea = SHALLOW.mix(DEEP, smoothstep(-0.01, 0.12, depth));
        let sea_opacity = smoothstep(0.0, 0.001, depth) * (0.55 + 0.4 * smoothstep(0.0, 0.04, depth));

        // Rivers and lakes are opaque and only a little darker in shadow. They show from a small share of the blend, so
        // that a river one sample wide stays unbroken.
        let fresh = FRESH.scale(0.8 + 0.2 * sunlit);
        ground.mix(sea, sea_opacity).mix(fresh, smoothstep(0.1, 0.6, fresh_water))
    }

    fn blend(&self, x: f32, z: f32) -> Blend {
        let ([column, row], [across, down]) = self.land.field.locate(x, z);
        let covers = self.cover_around([column, row]);
        let corners = [
            (0, 0, (1.0 - across) * (1.0 - down)),
            (1, 0, across * (1.0 - down)),
            (0, 1, (1.0 - across) * down),
            (1, 1, across * down),
        ];
        let mut color = [0.0; 3];
        let mut rise = [0.0; 2];
        let mut fresh_water = 0.0;
        for (dx, dz, weight) in corners {
            let Color(corner_color) = self.paint.color(&self.land, [column + dx, row + dz]);
            for (sum, channel) in color.iter_mut().zip(corner_color) {
                *sum += weight * channel;
            }
            for (sum, corner_rise) in rise.iter_mut().zip(self.land.field.rise_at(column + dx, row + dz)) {
                *sum += weight * corner_rise;
            }
            fresh_water += weight * f32::from(matches!(covers[dx + 2 * dz], Cover::Lake | Cover::River | Cover::Ford));
        }
        Blend { color: Color(color), rise, fresh_water }
    }

    /// Draws each prop as a disc over its shadow, or a building as its roof.
    fn draw_props(&self, image: &mut Image) {
        for prop in &self.props {
            let style = &self.styles[prop.kind as usize];
            let [x, _, z] = prop.position;
            if let Some(sides) = style.solid.filter(|sides| sides[0].min(sides[1]) >= LEAST_ROOF) {
                draw_roof(image, [x, z], sides, prop.yaw, Color::from(style.color));
                continue;
            }
            let radius = PROP_SIZE * style.radius * prop.scale;
            let offset = PROP_SHADOW_OFFSET * radius;
            draw_disc(image, [x + offset, z + offset], radius, |under| under.scale(PROP_SHADOW_BRIGHTNESS));
            // Larger props are lighter, which tells neighbours apart.
            draw_disc(image, [x, z], radius, |_| Color::from(style.color).scale(0.7 + 0.3 * prop.scale));
        }
    }
}

/// Draws a disc with a soft edge, in the colour `color(what is under it)`.
fn draw_disc(image: &mut Image, middle: [f32; 2], radius: f32, color: impl Fn(Color) -> Color) {
    draw_shape(image, middle, radius, |offset, under| (radius - length_squared(offset).sqrt(), color(under)));
}

/// Draws a rectangle over its shadow, with one half darker, as a roof with a ridge is.
fn draw_roof(image: &mut Image, middle: [f32; 2], [width, depth]: [f32; 2], yaw: f32, color: Color) {
    let (sine, cosine) = libm::sincosf(yaw);
    let ahead = |[x, z]: [f32; 2]| x * sine + z * cosine;
    let inside =
        |[x, z]: [f32; 2]| (width / 2.0 - (x * cosine - z * sine).abs()).min(depth / 2.0 - ahead([x, z]).abs());
    let reach = length_squared([width, depth]).sqrt() / 2.0;
    let shadow = middle.map(|metres| metres + PROP_SHADOW_OFFSET * LEAST_ROOF);
    draw_shape(image, shadow, reach, |offset, under| (inside(offset), under.scale(PROP_SHADOW_BRIGHTNESS)));
    let faces_sun = |offset: [f32; 2]| ahead(offset) * ahead([SUN[0], SUN[2]]) > 0.0;
    draw_shape(image, middle, reach, |offset, _| {
        (inside(offset), color.scale(if faces_sun(offset) { 1.1 } else { 0.8 }))
    });
}

/// Draws a shape that lies within a radius. `shape(offset from the middle, what is under it)` gives how many metres inside
/// that point is, and its colour. A shape smaller than a pixel only tints it.
fn draw_shape(image: &mut Image, middle: [f32; 2], radius: f32, shape: impl Fn([f32; 2], Color) -> (f32, Color)) {
    let pixel_size = image.step[0].max(image.step[1]);
    let opacity = (2.0 * radius / pixel_size).min(1.0);
    let span = |axis: usize, count: usize| {
        let first = ((middle[axis] - radius - pixel_size) / image.step[axis]) as usize;
        let last = ((middle[axis] + radius + pixel_size) / image.step[axis]) as usize;
        first..last.saturating_add(1).min(count)
    };
    let columns = span(0, image.width);
    for row in span(1, image.height) {
        for column in columns.clone() {
            let [x, z] = image.position(column, row);
            let pixel = &mut image.pixels[row * image.width + column];
            let under = Color::from(*pixel);
            let (inside, color) = shape([x - middle[0], z - middle[1]], under);
            // The edge fades over the width of one pixel.
            let coverage = (inside / pixel_size + 0.5).clamp(0.0, 1.0);
            *pixel = under.mix(color, opacity * coverage).rgba();
        }
    }
}
