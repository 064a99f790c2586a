//! The cave automaton, 64 cells at a time.
//!
//! A row is a string of bits, with 1 for wall. Shifted copies of three rows give each cell's eight neighbours, and a
//! network of adders sums them into four bit planes: ones, twos, fours and eights. Comparing those planes with a limit
//! takes four more operations, and no step looks at a single cell.

pub struct Automaton {
    width: usize,
    /// Words to a row: one more than its cells need at each end. All that is outside the map is wall.
    stride: usize,
    /// With a row of wall above and below.
    rows: Vec<u64>,
    next: Vec<u64>,
}

/// The sum of three bits, as ones and twos.
#[inline(always)]
fn add(a: u64, b: u64, c: u64) -> (u64, u64) {
    (a ^ b ^ c, (a & b) | (c & (a ^ b)))
}

/// Where the count in these planes is at least the limit, whose bits are each spread over a word.
#[inline(always)]
fn at_least(planes: [u64; 4], limit: [u64; 4]) -> u64 {
    planes.into_iter().zip(limit).fold(!0, |so_far, (bit, limit)| (bit & !limit) | (so_far & !(bit ^ limit)))
}

impl Automaton {
    /// Each call of `walls` gives the next 64 cells of a row.
    pub fn new(width: usize, height: usize, mut walls: impl FnMut() -> u64) -> Self {
        let stride = width.div_ceil(64) + 2;
        let mut rows = vec![!0; stride * (height + 2)];
        for row in rows.chunks_exact_mut(stride).skip(1).take(height) {
            row[1..stride - 1].fill_with(&mut walls);
        }
        let mut automaton = Self { width, stride, next: rows.clone(), rows };
        automaton.wall_in();
        automaton
    }

    fn wall_in(&mut self) {
        let (beyond, stride) = (!0 << (self.width % 64), self.stride);
        for row in self.rows.chunks_exact_mut(stride) {
            row[1 + self.width / 64] |= beyond;
            (row[0], row[stride - 1]) = (!0, !0);
        }
    }

    /// A wall stays with at least `death_limit` walls around it, and floor turns to wall with more than `birth_limit`.
    pub fn step(&mut self, death_limit: u32, birth_limit: u32) {
        let [stay, born] = [death_limit, birth_limit + 1]
            .map(|limit| [0, 1, 2, 3].map(|bit| u64::from(limit >> bit & 1).wrapping_neg()));
        // All rows are worked as one. What that writes in the words between them is put right afterwards.
        let (stride, count) = (self.stride, self.rows.len() - 2 * self.stride - 2);
        let lines = [0, stride, 2 * stride].map(|start| [0, 1, 2].map(|shift| &self.rows[start + shift..][..count]));
        for (i, next) in self.next[stride + 1..][..count].iter_mut().enumerate() {
            let around = |[before, own, after]: [&[u64]; 3]| {
                (own[i] << 1 | before[i] >> 63, own[i], own[i] >> 1 | after[i] << 63)
            };
            let (above, (left, cell, right), below) = (around(lines[0]), around(lines[1]), around(lines[2]));
            let (above, below) = (add(above.0, above.1, above.2), add(below.0, below.1, below.2));
            let (ones, carry) = add(above.0, below.0, left ^ right);
            let (twos, fours) = add(above.1, below.1, left & right);
            let planes = [ones, twos ^ carry, fours ^ (twos & carry), fours & twos & carry];
            *next = (cell & at_least(planes, stay)) | (!cell & at_least(planes, born));
        }
        std::mem::swap(&mut self.rows, &mut self.next);
        self.wall_in();
    }

    pub fn is_wall(&self, x: usize, y: usize) -> bool {
        self.rows[(y + 1) * self.stride + 1 + x / 64] >> (x % 64) & 1 == 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_equals_the_rule_applied_cell_by_cell() {
        let mut bits = 1u64;
        for (death, birth) in (0..=8).flat_map(|death| (0..=8).map(move |birth| (death, birth))) {
            for (width, height) in [(1, 1), (63, 4), (64, 3), (65, 7), (130, 5)] {
                let mut automaton = Automaton::new(width, height, || {
                    bits = bits.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1).rotate_left(29);
                    bits
                });
                let cells = || (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
                for _ in 0..3 {
                    let wall = |x: usize, y: usize| x >= width || y >= height || automaton.is_wall(x, y);
                    let rule = |(x, y): (usize, usize)| {
                        let around = (0..9)
                            .filter(|&i| i != 4 && wall((x + i % 3).wrapping_sub(1), (y + i / 3).wrapping_sub(1)));
                        if wall(x, y) { around.count() as u32 >= death } else { around.count() as u32 > birth }
                    };
                    let wanted: Vec<bool> = cells().map(rule).collect();
                    automaton.step(death, birth);
                    assert!(cells().map(|(x, y)| automaton.is_wall(x, y)).eq(wanted), "{width}, {death}, {birth}");
                }
            }
        }
    }
}
