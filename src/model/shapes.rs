//! The shapes that a part can start with, as faces.

use super::geometry::{Face, Transform};
use crate::base::error::{Result, ensure, error};
use crate::base::geometry::{Point, cross, difference, distance, unit};
use crate::pack::Color;

/// Each shape, with the numbers that it takes.
pub(super) const SHAPES: [(&str, &str); 10] = [
    ("box", "a width, a height and a depth, and perhaps the width and depth of its top"),
    ("gable", "a width, a height and a depth"),
    ("hip", "a width, a height and a depth"),
    ("cylinder", "a radius and a height, and perhaps the radius of its top"),
    ("lathe", "a radius and a height for each of 2 or more rings"),
    ("ball", "a diameter, or a width, a height and a depth"),
    ("lump", "a diameter, or a width, a height and a depth"),
    ("beam", "two different points and a thickness, and perhaps the thickness of its far end"),
    ("slab", "a thickness, and then the x and y of 3 or more corners"),
    ("sheet", "3 or 4 points"),
];

/// The sides of a cylinder or a lathe that names no number, and the most that any shape may name.
const USUAL_SIDES: usize = 8;
const MAX_SIDES: usize = 80;

/// The faces of a shape. `sides` is what the part's word `sides` said.
pub(super) fn faces(shape: &str, numbers: &[f32], sides: Option<f32>, color: Color) -> Result<Vec<Face>> {
    let is_allowed = |sides: f32| (3.0..=MAX_SIDES as f32).contains(&sides);
    ensure!(sides.is_none_or(is_allowed), InvalidInput, "sides: must be from 3 to {MAX_SIDES}");
    let sides = sides.map(|sides| sides as usize);
    let round = sides.unwrap_or(USUAL_SIDES);
    let is_fine = sides.is_some_and(|sides| sides > ICOSAHEDRON.len());

    let mut out = Faces { faces: Vec::new(), color };
    match (shape, numbers) {
        ("box", &[width, height, depth]) => out.frustum([width, depth], height, [width, depth]),
        ("box", &[width, height, depth, top_x, top_z]) => out.frustum([width, depth], height, [top_x, top_z]),
        ("gable", &[width, height, depth]) => out.frustum([width, depth], height, [width, 0.0]),
        ("hip", &[width, height, depth]) => {
            out.frustum([width, depth], height, [(width - depth).max(0.0), (depth - width).max(0.0)]);
        }
        ("cylinder", &[radius, height]) => out.lathe(&[[radius, 0.0], [radius, height]], round),
        ("cylinder", &[radius, height, top]) => out.lathe(&[[radius, 0.0], [top, height]], round),
        ("lathe", [_, _, _, _, ..]) if numbers.len().is_multiple_of(2) => out.lathe(numbers.as_chunks().0, round),
        ("ball" | "lump", &[size]) => out.ball([size; 3], is_fine),
        ("ball" | "lump", &[width, height, depth]) => out.ball([width, height, depth], is_fine),
        ("beam", &[a, b, c, x, y, z, thickness, ref far @ ..]) if far.len() < 2 && [a, b, c] != [x, y, z] => {
            out.beam([a, b, c], [x, y, z], [thickness, *far.first().unwrap_or(&thickness)], sides.unwrap_or(4));
        }
        ("slab", [thickness, corners @ ..]) if corners.len() >= 6 && corners.len().is_multiple_of(2) => {
            out.slab(*thickness, corners.as_chunks().0.to_vec());
        }
        ("sheet", _) if matches!(numbers.len(), 9 | 12) => out.sheet(numbers.as_chunks().0),
        _ => {
            let wanted = SHAPES.iter().find(|(name, _)| *name == shape).map_or("", |(_, wanted)| wanted);
            return Err(error!(InvalidInput, "{shape}: takes {wanted}, but has {} numbers", numbers.len()));
        }
    }
    if let Some(first) = out.faces.first_mut() {
        first.starts_shape = true;
    }
    Ok(out.faces)
}

/// The corners of each face of an icosahedron, whose vertices are in [`Faces::ball`].
#[rustfmt::skip]
const ICOSAHEDRON: [[usize; 3]; 20] = [
    [0, 11, 5], [0, 5, 1], [0, 1, 7], [0, 7, 10], [0, 10, 11], [1, 5, 9], [5, 11, 4], [11, 10, 2], [10, 7, 6],
    [7, 1, 8], [3, 9, 4], [3, 4, 2], [3, 2, 6], [3, 6, 8], [3, 8, 9], [4, 9, 5], [2, 4, 11], [6, 2, 10], [8, 6, 7],
    [9, 8, 1],
];

struct Faces {
    faces: Vec<Face>,
    color: Color,
}

impl Faces {
    /// Adds a face, unless it has shrunk to a line or a point.
    fn add(&mut self, corners: &[Point]) {
        let face = Face::new(corners, self.color);
        if face.has_area() {
            self.faces.push(face);
        }
    }

    /// A closed solid through convex rings from the bottom up, each counter-clockwise from above.
    fn loft(&mut self, rings: &[Vec<Point>]) {
        let sides = rings[0].len();
        for pair in rings.windows(2) {
            for corner in 0..sides {
                let next = (corner + 1) % sides;
                self.add(&[pair[0][corner], pair[0][next], pair[1][next], pair[1][corner]]);
            }
        }
        // A profile that ends where it began, as a hoop's does, needs no lids.
        let top = &rings[rings.len() - 1];
        if *top != rings[0] {
            self.lid(top);
            self.lid(&rings[0].iter().rev().copied().collect::<Vec<_>>());
        }
    }

    /// A convex polygon, as a fan of quads.
    fn lid(&mut self, ring: &[Point]) {
        for start in (1..ring.len() - 1).step_by(2) {
            self.add(&[ring[0], ring[start], ring[start + 1], ring[(start + 2).min(ring.len() - 1)]]);
        }
    }

    fn frustum(&mut self, bottom: [f32; 2], height: f32, top: [f32; 2]) {
        let ring = |[width, depth]: [f32; 2], y: f32| {
            [[-0.5, 0.5], [0.5, 0.5], [0.5, -0.5], [-0.5, -0.5]].map(|[x, z]| [x * width, y, z * depth]).to_vec()
        };
        self.loft(&[ring(bottom, 0.0), ring(top, height)]);
    }

    /// The corners are half a step off +z, so that a flat side faces the front.
    fn lathe(&mut self, profile: &[[f32; 2]], sides: usize) {
        let step = std::f32::consts::TAU / sides as f32;
        let spokes: Vec<(f32, f32)> = (0..sides).map(|side| libm::sincosf((side as f32 + 0.5) * step)).collect();
        let ring = |&[radius, y]: &[f32; 2]| spokes.iter().map(|(x, z)| [x * radius, y, z * radius]).collect();
        self.loft(&profile.iter().map(ring).collect::<Vec<_>>());
    }

    /// An icosahedron about the origin. A fine one has each face cut into four.
    fn ball(&mut self, size: Point, is_fine: bool) {
        const GOLDEN: f32 = 1.618_034;
        let vertex = |index: usize| {
            let short = if index.is_multiple_of(2) { -1.0 } else { 1.0 };
            let long = if index % 4 < 2 { GOLDEN } else { -GOLDEN };
            unit([[short, long, 0.0], [0.0, short, long], [long, 0.0, short]][index / 4])
        };
        let between = |from: Point, to: Point| unit(std::array::from_fn(|axis| from[axis] + to[axis]));
        // The vertices of a plain icosahedron reach only this far along the axes.
        let reach = if is_fine { 1.0 } else { vertex(0)[1] };
        let stretch = Transform::scaling(size.map(|side| side / 2.0 / reach));
        for corners in ICOSAHEDRON {
            let [a, b, c] = corners.map(vertex);
            let [ab, bc, ca] = [between(a, b), between(b, c), between(c, a)];
            let quarters = [[a, ab, ca], [b, bc, ab], [c, ca, bc], [ab, bc, ca]];
            let whole = [[a, b, c]];
            for triangle in if is_fine { &quarters[..] } else { &whole } {
                self.add(&triangle.map(|point| stretch.point(point)));
            }
        }
    }

    /// A lathe that is laid from one point to another, with a flat side as near to the front as can be.
    fn beam(&mut self, from: Point, to: Point, thickness: [f32; 2], sides: usize) {
        // A thickness is measured across the flats.
        let radius = thickness.map(|across| across / 2.0 / libm::cosf(std::f32::consts::PI / sides as f32));
        self.lathe(&[[radius[0], 0.0], [radius[1], distance(from, to)]], sides);
        let along = unit(difference(to, from));
        let is_along_z = along[2].abs() > 0.999;
        let across = unit(cross(along, if is_along_z { [0.0, 1.0, 0.0] } else { [0.0, 0.0, 1.0] }));
        let place = Transform { axes: [across, along, cross(across, along)], origin: from };
        for face in &mut self.faces {
            face.points = face.points.map(|point| place.point(point));
        }
    }

    /// An outline in x and y, given a thickness along z. Its two sides are cut into triangles by ear clipping.
    fn slab(&mut self, thickness: f32, mut outline: Vec<[f32; 2]>) {
        let turn =
            |a: [f32; 2], b: [f32; 2], c: [f32; 2]| (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
        if outline.windows(2).map(|pair| turn(outline[0], pair[0], pair[1])).sum::<f32>() < 0.0 {
            outline.reverse();
        }
        let front = |[x, y]: [f32; 2]| [x, y, thickness / 2.0];
        let back = |[x, y]: [f32; 2]| [x, y, -thickness / 2.0];
        for (index, &corner) in outline.iter().enumerate() {
            let next = outline[(index + 1) % outline.len()];
            self.add(&[front(corner), back(corner), back(next), front(next)]);
        }

        while outline.len() >= 3 {
            let count = outline.len();
            let around = |tip: usize| [count - 1, 0, 1].map(|step| outline[(tip + step) % count]);
            let is_ear = |&tip: &usize| {
                let [a, b, c] = around(tip);
                let is_inside = |point| turn(a, b, point) > 0.0 && turn(b, c, point) > 0.0 && turn(c, a, point) >= 0.0;
                turn(a, b, c) >= 0.0 && !outline.iter().any(|&point| is_inside(point))
            };
            // Only an outline that crosses itself has no ear.
            let tip = (0..count).find(is_ear).unwrap_or(0);
            let [a, b, c] = around(tip);
            self.add(&[a, b, c].map(front));
            self.add(&[c, b, a].map(back));
            outline.remove(tip);
        }
    }

    /// Triangles that are seen from both sides. Four corners need not lie in a plane.
    fn sheet(&mut self, corners: &[Point]) {
        for pair in corners[1..].windows(2) {
            self.add(&[corners[0], pair[0], pair[1]]);
            self.add(&[corners[0], pair[1], pair[0]]);
        }
    }
}
