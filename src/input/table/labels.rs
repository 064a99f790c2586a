//! Tells a header or an index column of numbers, as pandas and spreadsheets write them, from cells.
//!
//! Labels count up from 0 or 1, but so may a row of regions. What tells them apart is that a region is one piece: the
//! cell beside it goes on with the same number, and no cell elsewhere has it. Where that settles nothing, the numbers
//! stay cells. Each guess gets a note that names the option which overrides it.

use super::{Layout, Table};

/// Fewer numbers than this count up by chance too often to be taken for labels.
const LEAST_LABELS: usize = 3;

/// This many numbers that count up are labels, if they would be the grid's only regions.
const LEAST_LABELS_ALONE: usize = 4;

/// The two places where labels may be.
#[derive(Clone, Copy, PartialEq)]
enum Side {
    Header,
    IndexColumn,
}

impl Side {
    fn is_open_to_guess(self, layout: Layout) -> bool {
        match self {
            Side::Header => layout.header.is_none(),
            Side::IndexColumn => layout.index_column.is_none(),
        }
    }

    /// What notes call its cells, what they would be as labels, and the option that says so.
    fn words(self) -> [&'static str; 3] {
        match self {
            Side::Header => ["row", "a header", "map.header"],
            Side::IndexColumn => ["column", "an index", "map.index_column"],
        }
    }

    /// The row or the column that lies `depth` cells in from this side.
    fn line(self, table: &Table, depth: usize) -> Vec<i32> {
        match self {
            Side::Header => table.cells.iter().skip(depth * table.width).take(table.width).copied().collect(),
            Side::IndexColumn => table.cells.chunks(table.width).filter_map(|row| row.get(depth).copied()).collect(),
        }
    }
}

/// Whether each number is one more than the one before.
pub(super) fn counts_up(numbers: &[i32]) -> bool {
    numbers.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]))
}

fn counts_from_the_start(numbers: &[i32]) -> bool {
    matches!(numbers.first(), Some(0 | 1)) && counts_up(numbers)
}

/// Whether both the first row and the first column count up, whatever their corner holds.
pub(super) fn are_on_both_sides(table: &Table, layout: Layout) -> bool {
    let is_not_ruled_out = layout.header.is_none() && layout.index_column.is_none();
    let counts = |side: Side| {
        let line = side.line(table, 0);
        line.len() >= LEAST_LABELS && counts_from_the_start(&line[1..])
    };
    is_not_ruled_out && counts(Side::Header) && counts(Side::IndexColumn)
}

/// Takes off the first row and the first column.
pub(super) fn take_off_both(table: &mut Table) {
    take_off(table, Side::Header);
    take_off(table, Side::IndexColumn);
}

fn take_off(table: &mut Table, side: Side) {
    let width = table.width;
    if side == Side::Header {
        table.cells.drain(..width);
        return;
    }
    let mut columns = (0..width).cycle();
    table.cells.retain(|_| columns.next() != Some(0));
    table.width -= 1;
}

/// Takes off what can only be labels, and notes what might be. `has_unlabelled_column` says that a title names every
/// column but the first.
pub(super) fn take_off_likely(table: &mut Table, layout: Layout, has_unlabelled_column: bool) {
    if has_unlabelled_column && layout.index_column.is_none() && counts_up(&Side::IndexColumn.line(table, 0)) {
        return take_off(table, Side::IndexColumn);
    }

    let mut sides = vec![Side::Header, Side::IndexColumn];
    if !are_on_both_sides(table, layout) {
        sides.retain(|side| {
            let line = side.line(table, 0);
            let has_cells_beside = !side.line(table, 1).is_empty();
            side.is_open_to_guess(layout)
                && line.len() >= LEAST_LABELS
                && has_cells_beside
                && counts_from_the_start(&line)
        });
    }
    if sides.is_empty() {
        return;
    }

    let inner = Inner::of(table, &sides);
    let are_labels = sides.iter().any(|&side| inner.rules_out_cells(table, side));
    for &side in &sides {
        let [line, labels, option] = side.words();
        if are_labels {
            table.notes.push(format!(
                "the first {line} counts up, so it was taken for {labels} and left out; if it holds cells, set {option}=false"
            ));
        } else if inner.has_wide_regions && !continues_inwards(table, side) {
            table.notes.push(format!(
                "the first {line} counts up, but was read as cells; if it is {labels}, set {option}=true, and if not, false"
            ));
        }
    }
    if are_labels {
        for side in sides {
            take_off(table, side);
        }
    }
}

/// What the cells hold that are not labels in any case.
struct Inner {
    /// The numbers from 0 up, sorted, and each only once.
    regions: Vec<i32>,
    /// Whether cells side by side are often equal. If not, each may well be a region of its own.
    has_wide_regions: bool,
}

impl Inner {
    fn of(table: &Table, sides: &[Side]) -> Self {
        let first_row = usize::from(sides.contains(&Side::Header));
        let first_column = usize::from(sides.contains(&Side::IndexColumn));
        let mut regions = Vec::new();
        let mut has_wide_regions = false;
        for row in table.cells.chunks(table.width).skip(first_row) {
            for run in row[first_column..].chunk_by(|left, right| left == right) {
                has_wide_regions |= run.len() > 1 && run[0] != -2;
                if run[0] >= 0 {
                    regions.push(run[0]);
                }
            }
        }
        regions.sort_unstable();
        regions.dedup();
        Self { regions, has_wide_regions }
    }

    /// Whether the numbers along a side would, as cells, be the only regions, or be cut off from the rest of theirs.
    fn rules_out_cells(&self, table: &Table, side: Side) -> bool {
        let outer = side.line(table, 0);
        let beside = side.line(table, 1);
        let is_cut_off = |(label, next): (&i32, &i32)| label != next && self.regions.binary_search(label).is_ok();
        let are_alone = self.regions.is_empty() && outer.len() >= LEAST_LABELS_ALONE;
        // The corner is left out where it is not part of the count.
        let corner = usize::from(!counts_up(&outer));
        are_alone || outer.iter().zip(&beside).skip(corner).any(is_cut_off)
    }
}

/// Whether at least half of the numbers along a side go on in the cell beside them, as regions do.
fn continues_inwards(table: &Table, side: Side) -> bool {
    let outer = side.line(table, 0);
    let continued = outer.iter().zip(side.line(table, 1)).filter(|&(&label, next)| label == next).count();
    2 * continued >= outer.len()
}
