//! Long arrays of small values, stored as the first byte of each, then the second, and so on, which deflates well.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serializer};

pub trait Word: Copy {
    const BYTES: usize;
    fn to_word(self) -> u32;
    fn from_word(word: u32) -> Option<Self>;
}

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
word!(i8, 1, |value| value as u32, |word| Some(word as i8));
word!([i8; 2], 2, |[low, high]: [i8; 2]| u32::from(low as u8) | (high as u32) << 8, |word| Some([
    word as i8,
    (word >> 8) as i8
]));

pub fn serialize<T: Word, S: Serializer>(values: &[T], serializer: S) -> Result<S::Ok, S::Error> {
    let mut bytes = Vec::with_capacity(T::BYTES * values.len());
    (0..T::BYTES).for_each(|plane| bytes.extend(values.iter().map(|value| (value.to_word() >> (8 * plane)) as u8)));
    serializer.serialize_bytes(&bytes)
}

pub fn deserialize<'de, T: Word, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<T>, D::Error> {
    let bytes = <&[u8]>::deserialize(deserializer)?;
    let count = bytes.len() / T::BYTES;
    let word = |index: usize| (0..T::BYTES).map(|plane| u32::from(bytes[plane * count + index]) << (8 * plane)).sum();
    let values: Option<_> = (0..count).map(|index| T::from_word(word(index))).collect();
    values.ok_or_else(|| D::Error::custom("a value is out of range"))
}
