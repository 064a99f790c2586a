//! The cave automaton, bit-sliced so that it steps 64 cells at a time.
//!
//! A row is a string of bits, with 1 for wall. Shifted copies of three rows give each cell's eight neighbours, and a
//! network of adders sums them into four bit planes: ones, twos, fours and eights. Comparing those planes with a limit
//! takes a few more operations, and no step looks at a single cell.
//!
//! The benchmarks compile this file on its own, so it uses nothing else of the crate.

/// A word of nothing but wall.
const ALL_WALL: u64 = u64::MAX;

/// A grid of cells that are wall or floor. All that is outside it counts as wall.
pub struct Automaton {
    /// Cells in a row.
    width: usize,
    /// Words in a row: those that its cells need, and one of wall at each end. A word's lowest bit is its first cell.
    stride: usize,
    /// The cells, with an extra row of wall above and below.
    rows: Vec<u64>,
    /// Where a step writes, before the two are swapped.
    next: Vec<u64>,
}

/// The sum of three bits, for 64 cells at once.
struct Sum {
    low: u64,
    carry: u64,
}

#[inline(always)]
fn full_adder([first, second, third]: [u64; 3]) -> Sum {
    Sum { low: first ^ second ^ third, carry: (first & second) | (third & (first ^ second)) }
}

/// The four binary digits of a number, lowest first, each copied to all 64 bits of a word.
fn planes_of(number: u32) -> [u64; 4] {
    [0, 1, 2, 3].map(|digit| u64::from(number >> digit & 1).wrapping_neg())
}

/// Sets the bits of the cells whose count is at least the limit. Both are given as bit planes, lowest first.
#[inline(always)]
fn at_least(count: [u64; 4], limit: [u64; 4]) -> u64 {
    // Equal numbers pass. From the lowest digit up, each digit that differs overrules those below it.
    let mut passes = u64::MAX;
    for (count_digit, limit_digit) in count.into_iter().zip(limit) {
        let is_greater = count_digit & !limit_digit;
        let is_equal = !(count_digit ^ limit_digit);
        passes = is_greater | (passes & is_equal);
    }
    passes
}

impl Automaton {
    /// Each call of `walls` gives the next 64 cells of a row.
    pub fn new(width: usize, height: usize, mut walls: impl FnMut() -> u64) -> Self {
        let stride = width.div_ceil(64) + 2;
        let mut rows = vec![ALL_WALL; stride * (height + 2)];
        for row in rows.chunks_exact_mut(stride).skip(1).take(height) {
            row[1..stride - 1].fill_with(&mut walls);
        }
        let mut automaton = Self { width, stride, next: rows.clone(), rows };
        automaton.restore_outside();
        automaton
    }

    /// Makes wall of all bits before a row's first cell and after its last.
    fn restore_outside(&mut self) {
        let stride = self.stride;
        let past_last_cell = ALL_WALL << (self.width % 64);
        for row in self.rows.chunks_exact_mut(stride) {
            row[1 + self.width / 64] |= past_last_cell;
            row[0] = ALL_WALL;
            row[stride - 1] = ALL_WALL;
        }
    }

    /// A wall stays with at least `death_limit` walls around it, and floor turns to wall with more than `birth_limit`.
    pub fn step(&mut self, death_limit: u32, birth_limit: u32) {
        let to_stay = planes_of(death_limit);
        let to_be_born = planes_of(birth_limit + 1);

        // All rows are worked as one long row, and what that writes between them is put right afterwards. Nine slices
        // of one length hold the words around each word, which lets the compiler drop bounds checks and vectorise.
        let stride = self.stride;
        let count = self.rows.len() - 2 * stride - 2;
        let [row_above, own_row, row_below] =
            [0, stride, 2 * stride].map(|start| [0, 1, 2].map(|shift| &self.rows[start + shift..][..count]));
        for (i, next) in self.next[stride + 1..][..count].iter_mut().enumerate() {
            // Each cell's left neighbour, the cell, and its right neighbour, moved to the same bit of three words.
            let three_across = |[before, own, after]: [&[u64]; 3]| {
                [own[i] << 1 | before[i] >> 63, own[i], own[i] >> 1 | after[i] << 63]
            };
            let above = full_adder(three_across(row_above));
            let [left, cell, right] = three_across(own_row);
            let below = full_adder(three_across(row_below));

            // Add the three rows' sums. That of the cell's own row has only two bits, so a half adder gives it.
            let ones = full_adder([above.low, below.low, left ^ right]);
            let twos = full_adder([above.carry, below.carry, left & right]);
            let into_fours = twos.low & ones.carry;
            let walls_around = [ones.low, twos.low ^ ones.carry, twos.carry ^ into_fours, twos.carry & into_fours];
            *next = (cell & at_least(walls_around, to_stay)) | (!cell & at_least(walls_around, to_be_born));
        }
        std::mem::swap(&mut self.rows, &mut self.next);
        self.restore_outside();
    }

    pub fn is_wall(&self, x: usize, y: usize) -> bool {
        let word = self.rows[(y + 1) * self.stride + 1 + x / 64];
        word >> (x % 64) & 1 == 1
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
