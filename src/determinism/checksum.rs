//! A hash of results that ignores byte order and pointer width.
//!
//! It is XXH3 over little-endian bytes. Every list is hashed after its length, so that moving an item from one list to
//! the next changes the hash.

use xxhash_rust::xxh3::Xxh3Default;

/// Words go to the hasher this many at a time, since a call for each would cost more than the hashing.
const BLOCK_WORDS: usize = 64;

#[derive(Default)]
pub(crate) struct Checksum(Xxh3Default);

impl Checksum {
    /// Adds a number as 64 bits, whatever its type.
    pub fn number(&mut self, number: impl Into<u64>) {
        self.0.update(&number.into().to_le_bytes());
    }

    pub fn count(&mut self, count: usize) {
        self.number(count as u64);
    }

    pub fn bytes(&mut self, bytes: &[u8]) {
        self.count(bytes.len());
        self.0.update(bytes);
    }

    pub fn text(&mut self, text: &str) {
        self.bytes(text.as_bytes());
    }

    /// Adds the bits of each value, so even 0.0 and -0.0 differ.
    pub fn floats(&mut self, values: &[f32]) {
        self.words(values, f32::to_le_bytes);
    }

    pub fn integers(&mut self, values: &[i32]) {
        self.words(values, i32::to_le_bytes);
    }

    fn words<T: Copy>(&mut self, values: &[T], to_bytes: impl Fn(T) -> [u8; 4]) {
        self.count(values.len());
        let mut block = [[0; 4]; BLOCK_WORDS];
        for chunk in values.chunks(BLOCK_WORDS) {
            for (word, &value) in block.iter_mut().zip(chunk) {
                *word = to_bytes(value);
            }
            self.0.update(block[..chunk.len()].as_flattened());
        }
    }

    pub fn finish(&self) -> u64 {
        self.0.digest()
    }
}
