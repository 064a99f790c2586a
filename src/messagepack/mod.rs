//! Serde to and from MessagePack, with named fields. Saves are stored in it, and checked JSON passes through it on its
//! way to a struct, so each type's `Deserialize` is compiled for this one reader.
//!
//! The bytes are those that `rmp-serde` writes, and a test checks that. That crate offers every kind of value to
//! every visitor, which compiles its whole decoder again for each type: a fifth of the library's code. Here the
//! decoding is compiled once, and a visitor is offered only the kind of value that it asked for.

mod reader;
mod writer;

use std::fmt;

pub(crate) use reader::{field_length, from_bytes};
pub(crate) use writer::to_bytes;

/// The two kinds of value that hold other values. MessagePack's own word for a list is array.
#[derive(Clone, Copy)]
enum Container {
    List,
    Map,
}

/// Why a value could not be read or written. It is boxed, which keeps every `Result` in the generated code small.
#[derive(Debug)]
#[expect(clippy::box_collection, reason = "a thin pointer fits in a register")]
pub(crate) struct Error(Box<String>);

type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    #[cold]
    #[inline(never)]
    fn new(cause: &dyn fmt::Display) -> Self {
        Self(Box::new(cause.to_string()))
    }
}

impl std::fmt::Display for Error {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

impl serde::de::Error for Error {
    fn custom<T: fmt::Display>(cause: T) -> Self {
        Self::new(&cause)
    }
}

impl serde::ser::Error for Error {
    fn custom<T: fmt::Display>(cause: T) -> Self {
        Self::new(&cause)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use serde::{Deserialize, Serialize};

    use super::*;

    #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
    enum Shape {
        Unit,
        Newtype(i64),
        Tuple(u8, String),
        Struct { inner: Option<Box<Shape>> },
    }

    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Flattened {
        text: String,
        #[serde(flatten)]
        rest: BTreeMap<String, Shape>,
    }

    /// Every kind of value in Serde's data model, with numbers and lengths on both sides of each change of width.
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Sample {
        unsigned: Vec<u64>,
        signed: Vec<i64>,
        mixed: (f32, f64, bool, char, (), Option<u16>, [i8; 2]),
        lists: Vec<Vec<u8>>,
        shapes: BTreeMap<u32, Shape>,
        flattened: Vec<Flattened>,
    }

    fn sample(lengths: &[usize]) -> Sample {
        let edges = || (0..64).flat_map(|bit| [(1u64 << bit) - 1, 1 << bit]);
        let nested = Shape::Struct { inner: Some(Box::new(Shape::Struct { inner: None })) };
        let flattened = |&length: &usize| Flattened {
            text: "é".repeat(length / 2) + &"x".repeat(length % 2),
            rest: (0..length).map(|key| (key.to_string(), Shape::Newtype(1))).collect(),
        };
        Sample {
            unsigned: edges().chain([u64::MAX]).collect(),
            signed: edges().flat_map(|edge| [edge as i64, !edge as i64]).collect(),
            mixed: (0.1, -1e300, true, '√', (), None, [-128, 127]),
            lists: lengths.iter().map(|&length| vec![200; length]).collect(),
            shapes: (0..).zip([Shape::Unit, Shape::Newtype(-3), Shape::Tuple(7, String::new()), nested]).collect(),
            flattened: lengths.iter().map(flattened).collect(),
        }
    }

    #[test]
    fn it_writes_the_bytes_of_rmp_serde_and_reads_them_back() {
        let sample = sample(&[0, 14, 15, 16, 31, 32, 255, 256, 65_535, 65_536]);
        let expected = rmp_serde::to_vec_named(&sample).unwrap();
        assert!(to_bytes(&sample).unwrap() == expected);
        assert!(from_bytes::<Sample>(&expected).unwrap() == sample);
    }

    #[test]
    fn data_that_is_cut_short_too_long_or_too_deep_is_refused() {
        let bytes = to_bytes(&sample(&[3])).unwrap();
        for length in 0..bytes.len() {
            assert!(from_bytes::<Sample>(&bytes[..length]).is_err(), "{length} bytes");
        }
        let message = |bytes: &[u8]| from_bytes::<[serde::de::IgnoredAny; 1]>(bytes).unwrap_err().to_string();
        assert_eq!(message(&[0x92, 1, 2]), "a list or a map has more entries than it should");
        assert_eq!(message(&[0x91; 100_000]), "values nest too deeply");
    }
}
