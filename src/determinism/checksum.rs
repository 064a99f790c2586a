//! A hash of results that ignores byte order and pointer width.

use xxhash_rust::xxh3::Xxh3Default;

#[derive(Default)]
pub(crate) struct Checksum(Xxh3Default);

impl Checksum {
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

    pub fn floats(&mut self, values: &[f32]) {
        self.words(values, f32::to_le_bytes);
    }

    pub fn integers(&mut self, values: &[i32]) {
        self.words(values, i32::to_le_bytes);
    }

    fn words<T: Copy>(&mut self, values: &[T], bytes: impl Fn(T) -> [u8; 4]) {
        self.count(values.len());
        let mut block = [[0; 4]; 64];
        for chunk in values.chunks(block.len()) {
            block.iter_mut().zip(chunk).for_each(|(word, value)| *word = bytes(*value));
            self.0.update(block[..chunk.len()].as_flattened());
        }
    }

    pub fn finish(&self) -> u64 {
        self.0.digest()
    }
}
