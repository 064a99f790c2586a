//! The words that follow a part's shape. Each changes all that the words before it have made.

use super::geometry::{Face, Geometry, Limb, Transform, bounds};
use crate::base::error::{Result, ensure, error};
use crate::base::geometry::{Point, unit};
use crate::pack::Color;

/// Each word, with what it takes. `build.rs` deals with the first three itself.
pub(super) const EDITS: [(&str, &str); 20] = [
    ("sides", "a number"),
    ("solid", "nothing"),
    ("if", "a number"),
    ("at", "an x, a y and a z"),
    ("turn", "degrees"),
    ("pitch", "degrees"),
    ("roll", "degrees"),
    ("scale", "one factor, or three"),
    ("mirror", "x or z"),
    ("repeat", "a count, and the x, y and z of a step"),
    ("row", "a count and a length"),
    ("ring", "a count, and perhaps the degrees of a step"),
    ("rough", "metres"),
    ("vary", "a share"),
    ("mottle", "a share"),
    ("shade", "a factor"),
    ("top", "a colour"),
    ("glow", "nothing"),
    ("hidden", "nothing"),
    ("limb", "a name"),
];

/// The most faces in a model, and the most collision shapes and limbs.
const MAX_FACES: usize = 20_000;
const MAX_SOLIDS: usize = 64;
const MAX_LIMBS: usize = 32;

/// `top` colours the faces whose normal has at least this much y, which is those within about 55 degrees of level.
const TOP_NORMAL: f32 = 0.57;

pub(super) fn misuse(word: &str) -> crate::Error {
    let wanted = EDITS.iter().find(|(name, _)| *name == word).map_or("", |(_, wanted)| wanted);
    error!(InvalidInput, "{word}: takes {wanted}")
}

/// Refuses a model that holds so many copies of this geometry.
pub(super) fn check_size(geometry: &Geometry, copies: usize) -> Result<()> {
    let counts = [
        ("faces", geometry.faces.len().max(1).saturating_mul(copies), MAX_FACES),
        ("collision shapes", geometry.solids.len().saturating_mul(copies), MAX_SOLIDS),
        ("limbs", geometry.limbs.len(), MAX_LIMBS),
    ];
    for (what, count, limit) in counts {
        ensure!(count <= limit, InvalidInput, "would have {count} {what}; the limit is {limit}");
    }
    Ok(())
}

/// A number from -1 to 1 that depends only on a point, to the millimetre, and on `salt`.
fn noise(point: Point, salt: u64) -> f32 {
    let millimetres = point.map(|metres| ((metres * 1000.0).round() as i32).to_le_bytes());
    let bits = xxhash_rust::xxh3::xxh3_64_with_seed(millimetres.as_flattened(), salt);
    (bits >> 48) as f32 / 32_768.0 - 1.0
}

fn middle(face: &Face) -> Point {
    std::array::from_fn(|axis| face.points.iter().map(|point| point[axis]).sum::<f32>() / 4.0)
}

impl Geometry {
    /// Carries out a word that takes numbers or a colour.
    pub fn edit(&mut self, word: &str, numbers: &[f32], color: Option<Color>) -> Result<()> {
        match (word, numbers, color) {
            ("at", &[x, y, z], None) => self.transform(&Transform::moving([x, y, z])),
            ("pitch", &[degrees], None) => self.transform(&Transform::turning(0, degrees)),
            ("turn", &[degrees], None) => self.transform(&Transform::turning(1, degrees)),
            ("roll", &[degrees], None) => self.transform(&Transform::turning(2, degrees)),
            ("scale", &[factor], None) => self.transform(&Transform::scaling([factor; 3])),
            ("scale", &[x, y, z], None) => self.transform(&Transform::scaling([x, y, z])),
            ("repeat", &[count, x, y, z], None) => {
                self.copy(count, &|index| Transform::moving([x, y, z].map(|step| step * index)))?;
            }
            ("row", &[count, length], None) => {
                let along = |index: f32| ((index + 0.5) / count.floor() - 0.5) * length;
                self.copy(count, &|index| Transform::moving([along(index), 0.0, 0.0]))?;
            }
            ("ring", &[count], None) => self.edit(word, &[count, 360.0 / count.floor()], None)?,
            ("ring", &[count, step], None) => self.copy(count, &|index| Transform::turning(1, index * step))?,
            ("rough", &[metres], None) => self.roughen([metres; 3]),
            ("vary", &[share], None) => self.vary(share, false),
            ("mottle", &[share], None) => self.vary(share, true),
            ("shade", &[factor], None) => self.shade(factor),
            ("top", [], Some(color)) => {
                for face in self.faces.iter_mut().filter(|face| unit(face.front())[1] >= TOP_NORMAL) {
                    face.colors = [color; 4];
                }
            }
            ("glow", [], None) => self.faces.iter_mut().for_each(|face| face.glows = true),
            ("hidden", [], None) => self.faces.clear(),
            _ => return Err(misuse(word)),
        }
        Ok(())
    }

    /// Replaces it with copies of itself. A count is rounded down.
    fn copy(&mut self, count: f32, place: &dyn Fn(f32) -> Transform) -> Result<()> {
        check_size(self, count as usize)?;
        let original = std::mem::take(self);
        for index in 0..count as usize {
            let mut copy = original.clone();
            copy.transform(&place(index as f32));
            self.append(copy);
        }
        Ok(())
    }

    /// Adds its mirror image. In the image across x, a left limb is a right one.
    pub fn mirror(&mut self, axis: &str) -> Result<()> {
        let mut image = self.clone();
        match axis {
            "x" => image.transform(&Transform::scaling([-1.0, 1.0, 1.0])),
            "z" => image.transform(&Transform::scaling([1.0, 1.0, -1.0])),
            _ => return Err(misuse("mirror")),
        }
        for limb in image.limbs.iter_mut().filter(|_| axis == "x") {
            if let Some(stem) = limb.name.strip_suffix("_left") {
                limb.name = format!("{stem}_right").as_str().into();
            }
        }
        self.append(image);
        Ok(())
    }

    /// Makes all of it one limb, which turns about what is now the origin.
    pub fn make_limb(&mut self, name: &str) {
        self.limbs = vec![Limb { name: name.into(), pivot: [0.0; 3] }];
        self.faces.iter_mut().for_each(|face| face.limb = Some(0));
    }

    /// Moves each corner by up to so much along each axis. Corners in one place move alike, so no crack opens.
    pub fn roughen(&mut self, metres: Point) {
        for mut face in std::mem::take(&mut self.faces) {
            let shaken =
                |point: Point| std::array::from_fn(|axis| point[axis] + metres[axis] * noise(point, axis as u64));
            face.points = face.points.map(shaken);
            // A quad is no longer flat.
            self.faces.push(face.with_corners([0, 1, 2, 2]));
            if face.is_quad {
                self.faces.push(Face { starts_shape: false, ..face.with_corners([0, 2, 3, 3]) });
            }
        }
    }

    /// Makes each shape, or each face, lighter or darker by up to a share.
    pub fn vary(&mut self, share: f32, by_face: bool) {
        let mut factor = 1.0;
        for face in &mut self.faces {
            if by_face || face.starts_shape {
                factor = 1.0 + share * noise(middle(face), 3);
            }
            face.colors = face.colors.map(|color| color.scale(factor));
        }
    }

    /// Multiplies the colours by a factor at the bottom, which fades to 1 at the top.
    fn shade(&mut self, factor: f32) {
        let [[_, low, _], [_, high, _]] = bounds(&self.faces);
        for face in &mut self.faces {
            for (color, point) in face.colors.iter_mut().zip(face.points) {
                let share = (point[1] - low) / (high - low).max(f32::EPSILON);
                *color = color.scale(factor + (1.0 - factor) * share);
            }
        }
    }
}
