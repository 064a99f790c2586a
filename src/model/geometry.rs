//! A model while it is being built: its faces, collision shapes and limbs, and how they are moved.

use super::Collider;
use crate::base::geometry::{Point, cross, difference, distance, dot};
use crate::base::id::Id;
use crate::pack::Color;

/// Twice the area of the smallest face that is kept, in square metres. A smaller one has no trustworthy normal.
const MIN_DOUBLE_AREA: f32 = 1e-7;

/// A flat triangle or a convex quad, with its corners counter-clockwise from the front.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Face {
    /// A triangle has its last corner twice.
    pub points: [Point; 4],
    pub colors: [Color; 4],
    pub is_quad: bool,
    pub glows: bool,
    /// An index into [`Geometry::limbs`].
    pub limb: Option<u32>,
    /// Whether it is the first face of a shape. The shape's other faces follow it.
    pub starts_shape: bool,
}

impl Face {
    /// A face through three or four corners. Where two neighbours are in the same place, as at a tip, one is dropped.
    pub fn new(corners: &[Point], color: Color) -> Self {
        let mut points = [corners[0]; 4];
        let mut count = 1;
        for &corner in &corners[1..] {
            if corner != points[count - 1] && corner != points[0] {
                points[count..].fill(corner);
                count += 1;
            }
        }
        Self { points, colors: [color; 4], is_quad: count == 4, glows: false, limb: None, starts_shape: false }
    }

    pub fn corners(&self) -> &[Point] {
        &self.points[..2 + self.triangles()]
    }

    pub fn triangles(&self) -> usize {
        1 + usize::from(self.is_quad)
    }

    /// Points out of the front, and is as long as twice the area.
    pub fn front(&self) -> Point {
        let [a, b, c, d] = self.points;
        cross(difference(c, a), difference(d, b))
    }

    pub fn has_area(&self) -> bool {
        distance(self.front(), [0.0; 3]) > MIN_DOUBLE_AREA
    }

    /// The same face with only these corners, in this order.
    pub fn with_corners(&self, order: [usize; 4]) -> Self {
        let is_quad = self.is_quad && order[2] != order[3];
        Self { points: order.map(|at| self.points[at]), colors: order.map(|at| self.colors[at]), is_quad, ..*self }
    }

    /// The face as seen from behind.
    pub fn flipped(&self) -> Self {
        self.with_corners(if self.is_quad { [0, 3, 2, 1] } else { [0, 2, 1, 1] })
    }
}

/// The lowest and the highest corner of the box around some faces.
pub(super) fn bounds(faces: &[Face]) -> [Point; 2] {
    let mut low = faces.first().map_or([0.0; 3], |face| face.points[0]);
    let mut high = low;
    for point in faces.iter().flat_map(Face::corners) {
        for axis in 0..3 {
            low[axis] = low[axis].min(point[axis]);
            high[axis] = high[axis].max(point[axis]);
        }
    }
    [low, high]
}

/// An affine map: where the three axes and the origin go.
#[derive(Clone, Copy, Debug)]
pub(super) struct Transform {
    pub axes: [Point; 3],
    pub origin: Point,
}

impl Transform {
    pub fn scaling([x, y, z]: Point) -> Self {
        Self { axes: [[x, 0.0, 0.0], [0.0, y, 0.0], [0.0, 0.0, z]], origin: [0.0; 3] }
    }

    pub fn moving(origin: Point) -> Self {
        Self { origin, ..Self::scaling([1.0; 3]) }
    }

    /// A turn about an axis, counter-clockwise as seen from its positive end.
    pub fn turning(axis: usize, degrees: f32) -> Self {
        let (sin, cos) = libm::sincosf(degrees.to_radians());
        let first = (axis + 1) % 3;
        let second = (axis + 2) % 3;
        let mut turn = Self::scaling([1.0; 3]);
        turn.axes[first][first] = cos;
        turn.axes[first][second] = sin;
        turn.axes[second][first] = -sin;
        turn.axes[second][second] = cos;
        turn
    }

    fn direction(&self, [x, y, z]: Point) -> Point {
        std::array::from_fn(|axis| self.axes[0][axis] * x + self.axes[1][axis] * y + self.axes[2][axis] * z)
    }

    pub fn point(&self, point: Point) -> Point {
        let turned = self.direction(point);
        std::array::from_fn(|axis| turned[axis] + self.origin[axis])
    }

    fn is_mirror(&self) -> bool {
        dot(cross(self.axes[0], self.axes[1]), self.axes[2]) < 0.0
    }
}

/// A collision shape: where a cube or a cylinder of size 1 about the origin has been put.
#[derive(Clone, Copy, Debug)]
pub(super) struct Solid {
    pub is_round: bool,
    pub place: Transform,
}

impl Solid {
    /// A shape that leans becomes the upright box around it.
    pub fn collider(&self) -> Collider {
        let Transform { axes, origin: center } = self.place;
        let [x, y, z] = axes.map(|axis| distance(axis, [0.0; 3]));
        if axes[1][1].abs() < 0.999 * y {
            let size = std::array::from_fn(|along| axes.iter().map(|axis| axis[along].abs()).sum());
            return Collider { is_round: false, center, size, yaw: 0.0 };
        }
        if self.is_round {
            let diameter = (x + z) / 2.0;
            return Collider { is_round: true, center, size: [diameter, y, diameter], yaw: 0.0 };
        }
        Collider { is_round: false, center, size: [x, y, z], yaw: libm::atan2f(-axes[0][2], axes[0][0]) }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Limb {
    pub name: Id,
    pub pivot: Point,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Geometry {
    pub faces: Vec<Face>,
    pub solids: Vec<Solid>,
    pub limbs: Vec<Limb>,
}

impl Geometry {
    /// What one pass over it costs.
    pub fn weight(&self) -> usize {
        1 + self.faces.len() + self.solids.len() + self.limbs.len()
    }

    pub fn transform(&mut self, transform: &Transform) {
        let is_mirror = transform.is_mirror();
        for face in &mut self.faces {
            face.points = face.points.map(|point| transform.point(point));
            if is_mirror {
                *face = face.flipped();
            }
        }
        for Solid { place, .. } in &mut self.solids {
            place.axes = place.axes.map(|axis| transform.direction(axis));
            place.origin = transform.point(place.origin);
        }
        for limb in &mut self.limbs {
            limb.pivot = transform.point(limb.pivot);
        }
    }

    /// Adds more to it. Limbs of the same name become one, with the pivot of the first.
    pub fn append(&mut self, other: Geometry) {
        let mut places = Vec::new();
        for limb in other.limbs {
            let known = self.limbs.iter().position(|ours| ours.name == limb.name);
            places.push(known.unwrap_or(self.limbs.len()) as u32);
            if known.is_none() {
                self.limbs.push(limb);
            }
        }
        let renumber = |face: Face| Face { limb: face.limb.map(|index| places[index as usize]), ..face };
        self.faces.extend(other.faces.into_iter().map(renumber));
        self.solids.extend(other.solids);
    }

    /// Whether all of it is within a distance of the origin along each axis. A number that is not finite is not.
    pub fn is_within(&self, metres: f32) -> bool {
        let of_faces = self.faces.iter().flat_map(|face| face.points);
        let of_solids = self.solids.iter().flat_map(|solid| solid.place.axes.into_iter().chain([solid.place.origin]));
        let pivots = self.limbs.iter().map(|limb| limb.pivot);
        of_faces.chain(of_solids).chain(pivots).flatten().all(|coordinate| coordinate.abs() <= metres)
    }
}
