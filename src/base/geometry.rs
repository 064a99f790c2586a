//! Points in world space: right-handed, Y up, metres.

/// `[x, y, z]`.
pub type Point = [f32; 3];

/// No coordinate or length given to us may pass this, which keeps every square and sum finite.
pub(crate) const MAX_COORDINATE: f32 = 1e9;

/// The straight distance between two points, height included.
pub(crate) fn distance(from: Point, to: Point) -> f32 {
    let x = from[0] - to[0];
    let y = from[1] - to[1];
    let z = from[2] - to[2];
    (x * x + y * y + z * z).sqrt()
}

/// The vector that leads to the first point from the second.
pub(crate) fn difference(to: Point, from: Point) -> Point {
    [to[0] - from[0], to[1] - from[1], to[2] - from[2]]
}

pub(crate) fn dot(left: Point, right: Point) -> f32 {
    left[0] * right[0] + left[1] * right[1] + left[2] * right[2]
}

pub(crate) fn cross(left: Point, right: Point) -> Point {
    [
        left[1] * right[2] - left[2] * right[1],
        left[2] * right[0] - left[0] * right[2],
        left[0] * right[1] - left[1] * right[0],
    ]
}

/// The vector of length 1 in the same direction.
pub(crate) fn unit(vector: Point) -> Point {
    let length = distance(vector, [0.0; 3]);
    vector.map(|part| part / length)
}

/// The unit normal of ground that rises by `[per metre of x, per metre of z]`.
pub(crate) fn normal_of([x, z]: [f32; 2]) -> Point {
    let scale = 1.0 / (x * x + 1.0 + z * z).sqrt();
    [-x * scale, scale, -z * scale]
}

/// The rise per metre of a slope given in degrees.
///
/// The tangent is `libm`'s, since that of the standard library may differ from one platform to another.
pub(crate) fn rise_of(degrees: f64) -> f32 {
    libm::tan(degrees.to_radians()) as f32
}

/// Eases from 0 at `from` to 1 at `to`, by the cubic Hermite curve that is level at both ends.
#[inline(always)]
pub(crate) fn smoothstep(from: f32, to: f32, value: f32) -> f32 {
    let share = ((value - from) / (to - from)).clamp(0.0, 1.0);
    share * share * (3.0 - 2.0 * share)
}
