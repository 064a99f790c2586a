//! A contact sheet of models. Each is drawn with a depth buffer, and its shadows come from a second one, the sun's.

use std::sync::Arc;

use questloom::Point;
use questloom::map::{Convention, Mesh};
use questloom::model::Model;

use super::canvas::{Canvas, INK, Rgba, TextStyle};
use crate::failure::Outcome;

/// Each pixel is the mean of this many samples each way.
const SAMPLES: usize = 2;

/// How far above the horizon the eye and the sun are, and how far round from the eye the sun is, in degrees.
const EYE_PITCH: f32 = 20.0;
const SUN_PITCH: f32 = 48.0;
const SUN_TURN: f32 = -55.0;

/// The light of the sun and of the sky, in linear red, green and blue.
const SUNLIGHT: [f32; 3] = [0.85, 0.78, 0.66];
const SKYLIGHT: [f32; 3] = [0.40, 0.44, 0.52];

/// The ground is a chequerboard of metres.
const GROUND: [Rgba; 2] = [[176, 188, 160, 255], [169, 182, 153, 255]];
const CAPTION: TextStyle = TextStyle { size: 13.0, bold: false, color: INK };

#[derive(Clone, Copy)]
pub struct Layout {
    /// The side of each picture, in pixels.
    pub size: usize,
    /// Degrees round from the front.
    pub turn: f32,
}

/// Draws the sheet, and returns the bytes of the PNG.
pub fn draw(models: &[(&str, Arc<Model>)], layout: Layout) -> Outcome<Vec<u8>> {
    let Layout { size, .. } = layout;
    let columns = ((models.len() as f32 * 1.4).sqrt().ceil() as usize).clamp(1, models.len().max(1));
    let mut sheet = Canvas::new([columns * size, models.len().div_ceil(columns) * size], GROUND[0])?;
    for (index, (id, model)) in models.iter().enumerate() {
        let [left, top] = [index % columns, index / columns].map(|place| (place * size) as f32);
        let mesh = model.mesh(Convention::Gltf)?;
        sheet.paste([left, top], picture(model, &mesh, layout), size);
        let [low, high] = model.bounds();
        let [width, depth] = [0, 2].map(|axis| high[axis] - low[axis]);
        let facts = format!("{width:.1} × {:.1} × {depth:.1} m, {} triangles", high[1], mesh.indices.len() / 3);
        let title = TextStyle { bold: true, ..CAPTION };
        sheet.text([left + 6.0, top + 11.0], &sheet.fit(id, title, size as f32 - 8.0), title);
        sheet.text([left + 6.0, top + size as f32 - 10.0], &sheet.fit(&facts, CAPTION, size as f32 - 8.0), CAPTION);
    }
    sheet.png()
}

fn dot(left: Point, right: Point) -> f32 {
    left[0] * right[0] + left[1] * right[1] + left[2] * right[2]
}

/// A parallel projection that fits a mesh into a square.
struct Camera {
    /// Right, down, and towards the camera.
    axes: [Point; 3],
    /// Where the middle of the square is along the first two axes.
    middle: [f32; 2],
    pixels_per_metre: f32,
    side: usize,
}

impl Camera {
    /// `floor` is the height below which nothing is seen.
    fn new(mesh: &Mesh, floor: f32, turn: f32, pitch: f32, side: usize) -> Self {
        let (sin_turn, cos_turn) = turn.to_radians().sin_cos();
        let (sin_pitch, cos_pitch) = pitch.to_radians().sin_cos();
        let axes = [
            [cos_turn, 0.0, -sin_turn],
            [sin_turn * sin_pitch, -cos_pitch, cos_turn * sin_pitch],
            [sin_turn * cos_pitch, sin_pitch, cos_turn * cos_pitch],
        ];
        let mut middle = [0.0; 2];
        let mut span = 0.01f32;
        for axis in 0..2 {
            let along = mesh.positions.iter().map(|&[x, y, z]| dot([x, y.max(floor), z], axes[axis]));
            let low = along.clone().reduce(f32::min).unwrap_or_default();
            let high = along.reduce(f32::max).unwrap_or_default();
            middle[axis] = (low + high) / 2.0;
            span = span.max(high - low);
        }
        // The margin leaves room for the captions.
        Self { axes, middle, pixels_per_metre: 0.84 * side as f32 / span, side }
    }

    /// The pixel of a point, and its metres towards the camera.
    fn project(&self, point: Point) -> Point {
        let [x, y] = [0, 1].map(|axis| (dot(point, self.axes[axis]) - self.middle[axis]) * self.pixels_per_metre);
        [x + self.side as f32 / 2.0, y + self.side as f32 / 2.0, dot(point, self.axes[2])]
    }

    /// The point that a pixel shows at some metres towards the camera.
    fn point(&self, pixel: usize, near: f32) -> Point {
        let offset = |place: usize| (place as f32 + 0.5 - self.side as f32 / 2.0) / self.pixels_per_metre;
        let along = [offset(pixel % self.side) + self.middle[0], offset(pixel / self.side) + self.middle[1], near];
        std::array::from_fn(|axis| dot(along, self.axes.map(|direction| direction[axis])))
    }

    /// What each pixel shows of the mesh. Faces that look away are left out, as an engine leaves them.
    fn rasterise(&self, mesh: &Mesh) -> Vec<Hit> {
        let mut hits = vec![Hit { near: f32::MIN, triangle: 0, weights: [0.0; 3] }; self.side * self.side];
        let area = |a: Point, b: Point, c: Point| (b[1] - a[1]) * (c[0] - a[0]) - (b[0] - a[0]) * (c[1] - a[1]);
        for (triangle, corners) in mesh.indices.as_chunks::<3>().0.iter().enumerate() {
            let [a, b, c] = corners.map(|corner| self.project(mesh.positions[corner as usize]));
            let whole = area(a, b, c);
            if whole <= 0.0 {
                continue;
            }
            let [columns, rows] = [0, 1].map(|axis| {
                let end = a[axis].max(b[axis]).max(c[axis]) + 1.0;
                a[axis].min(b[axis]).min(c[axis]) as usize..(end as usize).min(self.side)
            });
            for row in rows {
                for column in columns.clone() {
                    let here = [column as f32 + 0.5, row as f32 + 0.5, 0.0];
                    let weights = [area(b, c, here) / whole, area(c, a, here) / whole, area(a, b, here) / whole];
                    let near = dot(weights, [a[2], b[2], c[2]]);
                    let hit = &mut hits[row * self.side + column];
                    if weights[0].min(weights[1]).min(weights[2]) >= -1e-4 && near > hit.near {
                        *hit = Hit { near, triangle, weights };
                    }
                }
            }
        }
        hits
    }
}

#[derive(Clone, Copy)]
struct Hit {
    near: f32,
    triangle: usize,
    /// Barycentric coordinates.
    weights: [f32; 3],
}

/// The pixels of one model's picture.
fn picture(model: &Model, mesh: &Mesh, Layout { size, turn }: Layout) -> Vec<Rgba> {
    // The ground hides a building's foundations, unless most of the model is below its origin.
    let [low, high] = model.bounds();
    let floor = if -low[1] > high[1] { low[1] } else { -0.002 };
    let side = size * SAMPLES;
    let eye = Camera::new(mesh, floor, turn, EYE_PITCH, side);
    let sun = Camera::new(mesh, floor, turn + SUN_TURN, SUN_PITCH, side);
    let sunlit = sun.rasterise(mesh);

    let light = |point: Point, normal: Point| {
        // The point is lifted off its face by a pixel or two, or the face would shadow itself.
        let lifted = std::array::from_fn(|axis| point[axis] + normal[axis] * 1.5 / sun.pixels_per_metre);
        let [x, y, near] = sun.project(lifted);
        let is_inside = x.min(y) >= 0.0 && x.max(y) < side as f32;
        let is_shadowed = is_inside && sunlit[y as usize * side + x as usize].near > near;
        let direct = if is_shadowed { 0.0 } else { dot(normal, sun.axes[2]).max(0.0) };
        let sky = 0.8 + 0.2 * normal[1] + 0.12 * normal[2];
        [0, 1, 2].map(|channel| SUNLIGHT[channel] * direct + SKYLIGHT[channel] * sky)
    };

    let mut sums = vec![[0.0; 3]; size * size];
    for (pixel, hit) in eye.rasterise(mesh).into_iter().enumerate() {
        let ground_near = (floor - eye.point(pixel, 0.0)[1]) / eye.axes[2][1];
        let point = eye.point(pixel, hit.near.max(ground_near));
        let (color, light) = if hit.near > ground_near {
            let corners: [usize; 3] = std::array::from_fn(|corner| mesh.indices[3 * hit.triangle + corner] as usize);
            let color = [0, 1, 2].map(|channel| dot(hit.weights, corners.map(|at| mesh.colors[at][channel].into())));
            let glows = model.pieces().iter().any(|piece| piece.glows && piece.indices.contains(&(3 * hit.triangle)));
            (color, if glows { [1.0; 3] } else { light(point, mesh.normals[corners[0]]) })
        } else {
            let [red, green, blue, _] = GROUND[(point[0].floor() + point[2].floor()).rem_euclid(2.0) as usize % 2];
            ([red, green, blue].map(f32::from), light(point, [0.0, 1.0, 0.0]))
        };
        let sum = &mut sums[pixel / side / SAMPLES * size + pixel % side / SAMPLES];
        for channel in 0..3 {
            // The square root is near enough to the curve of sRGB.
            sum[channel] += color[channel] * light[channel].sqrt() / (SAMPLES * SAMPLES) as f32;
        }
    }
    sums.into_iter().map(|[red, green, blue]| [red as u8, green as u8, blue as u8, 255]).collect()
}
