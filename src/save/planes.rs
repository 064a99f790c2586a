//! Long arrays of small values, stored in byte planes: the first byte of every value, then the second, and so on.
//!
//! This is the shuffle filter of HDF5 and Blosc. Neighbouring values of a map differ mostly in their low bytes, so the
//! planes of the high bytes have long runs, which deflate well. Use it as `#[serde(with = "crate::save::planes")]`.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serializer};

/// A value that can be stored in at most four bytes.
pub trait Word: Copy {
    /// How many of the word's low bytes are stored.
    const BYTES: usize;

    fn to_word(self) -> u32;

    /// Returns `None` for a word that stands for no value, as may be found in a damaged save.
    fn from_word(word: u32) -> Option<Self>;
}

/// Implements [`Word`] for a type, from its number of bytes and its two conversions.
macro_rules! word {
    ($type:ty, $bytes:literal, $to:expr, $from:expr) => {
        impl $crate::save::planes::Word for $type {
            const BYTES: usize = $bytes;

            fn to_word(self) -> u32 {
                $to(self)
            }

            fn from_word(word: u32) -> Option<Self> {
                $from(word)
            }
        }
    };
}

pub(crate) use word;

word!(f32, 4, f32::to_bits, |word| Some(f32::from_bits(word)).filter(|value| value.is_finite()));
word!(i32, 4, i32::cast_unsigned, |word| Some(word as i32));
word!(u8, 1, u32::from, |word| Some(word as u8));
word!(i8, 1, |value| value as u32, |word| Some(word as i8));

impl Word for [i8; 2] {
    const BYTES: usize = 2;

    fn to_word(self) -> u32 {
        let [low, high] = self;
        u16::from_le_bytes([low as u8, high as u8]).into()
    }

    fn from_word(word: u32) -> Option<Self> {
        Some([word as i8, (word >> 8) as i8])
    }
}

pub fn serialize<T: Word, S: Serializer>(values: &[T], serializer: S) -> Result<S::Ok, S::Error> {
    let mut bytes = Vec::with_capacity(T::BYTES * values.len());
    for plane in 0..T::BYTES {
        bytes.extend(values.iter().map(|value| (value.to_word() >> (8 * plane)) as u8));
    }
    serializer.serialize_bytes(&bytes)
}

pub fn deserialize<'de, T: Word, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<T>, D::Error> {
    let bytes = <&[u8]>::deserialize(deserializer)?;
    let count = bytes.len() / T::BYTES;
    let mut values = Vec::with_capacity(count);
    for index in 0..count {
        // Gather the value's bytes, one from each plane.
        let mut word = 0;
        for plane in 0..T::BYTES {
            word |= u32::from(bytes[plane * count + index]) << (8 * plane);
        }
        values.push(T::from_word(word).ok_or_else(|| D::Error::custom("a value is out of range"))?);
    }
    Ok(values)
}
