//! Seeds, from numbers and from text.
//!
//! Each part of a generator derives a seed of its own, by hashing a name or an index with XXH3 under its parent's seed.
//! Its draws therefore do not depend on how many draws other parts take, or on which thread runs first.

use std::fmt;

use xxhash_rust::xxh3::{xxh3_64, xxh3_64_with_seed};

/// The 64 bits that decide a result.
///
/// ```
/// use questloom::Seed;
/// assert_eq!(Seed::from("42"), Seed(42));
/// assert_eq!(Seed::from("-1"), Seed(u64::MAX));
/// assert_eq!(Seed::from(" caf\u{e9}  noir"), Seed::from("cafe\u{301} noir"));
/// assert_ne!(Seed::from("my world"), Seed::from("My World"));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Seed(pub u64);

impl Seed {
    /// The seed of one stage. Each stage has its own draws, so a change to one leaves the others alone.
    pub(crate) fn stage(self, name: &str) -> Seed {
        Seed(xxh3_64_with_seed(name.as_bytes(), self.0))
    }

    /// The seed of one item among many, such as a quest or a cell.
    pub(crate) fn item(self, index: u64) -> Seed {
        Seed(xxh3_64_with_seed(&index.to_le_bytes(), self.0))
    }
}

impl From<u64> for Seed {
    fn from(number: u64) -> Self {
        Seed(number)
    }
}

/// A whole number stands for itself, a negative one for its two's complement, as engines with only `int64` show it.
/// Any other text is hashed. Spacing, and the way that accents are encoded, make no difference.
impl From<&str> for Seed {
    fn from(text: &str) -> Self {
        let text = crate::input::text::tidy(text);
        if let Ok(number) = text.parse::<u64>() {
            Seed(number)
        } else if let Ok(negative) = text.parse::<i64>() {
            Seed(negative.cast_unsigned())
        } else {
            Seed(xxh3_64(text.as_bytes()))
        }
    }
}

impl fmt::Display for Seed {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}
