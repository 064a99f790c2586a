//! Holds a game's own cells to the limits of a map, before they are copied or any graph is built of them.

use super::GridOptions;
use crate::base::error::{Result, ensure};
use crate::map::terrain::MAX_SIDE;
use crate::region::{MAX_EDGES, MAX_REGIONS};

/// The most numbers of a file that may prove to be labels of its rows and columns.
const MOST_LABELS: usize = 2 * (MAX_SIDE as usize + 1);

/// Refuses cells that make no whole rows, or too large a grid, or too many regions or edges.
pub(super) fn check(cells: &[i32], width: usize, options: &GridOptions) -> Result<()> {
    super::count_rows(cells.len(), width, 1, "grid")?;
    check_regions(cells, options, MAX_REGIONS)?;

    // Each cell has two sides that no earlier cell shares, so a small grid cannot have too many edges.
    if 2 * cells.len() <= MAX_EDGES {
        return Ok(());
    }
    let mut edges = Distinct::up_to(MAX_EDGES);
    let mut add = |here: i32, there: i32| {
        if here != there && options.meaning_of(here) >= 0 && options.meaning_of(there) >= 0 {
            edges.add(((here.min(there) as u64) << 32) | here.max(there) as u64);
        }
    };
    for row in cells.chunks_exact(width) {
        for pair in row.windows(2) {
            add(pair[0], pair[1]);
        }
    }
    for (&above, &below) in cells.iter().zip(&cells[width..]) {
        add(above, below);
    }
    ensure!(
        edges.are_few_enough(),
        InvalidInput,
        "the grid's regions have more than {MAX_EDGES} edges, which is the limit"
    );
    Ok(())
}

/// Refuses the first rows of a file if they have too many regions, even though some of the numbers may yet prove to be
/// labels of rows and columns.
pub(super) fn check_unfinished(cells: &[i32], options: &GridOptions) -> Result<()> {
    check_regions(cells, options, MAX_REGIONS + MOST_LABELS)
}

/// Like [`check_unfinished`], for CSV whose cells there is no room to read. It takes each run of digits for a cell.
pub(super) fn check_unread(text: &[u8], options: &GridOptions) -> Result<()> {
    let mut regions = Distinct::up_to(MAX_REGIONS + MOST_LABELS);
    // UTF-16 has a zero beside each digit.
    for word in text.split(|byte| !byte.is_ascii_digit() && !matches!(byte, b'-' | 0)) {
        let digits = word.iter().filter(|byte| byte.is_ascii_digit());
        let number =
            digits.fold(0, |number: i32, digit| number.saturating_mul(10).saturating_add((digit - b'0').into()));
        if !word.contains(&b'-') && options.meaning_of(number) >= 0 {
            regions.add(number as u64);
        }
        if regions.is_past_limit {
            break;
        }
    }
    refuse_too_many(regions)
}

fn check_regions(cells: &[i32], options: &GridOptions, most: usize) -> Result<()> {
    // Regions that are numbered from 0 up need no counting.
    if cells.len() <= most || cells.iter().all(|&cell| cell < most as i32) {
        return Ok(());
    }
    let mut regions = Distinct::up_to(most);
    for run in cells.chunk_by(|left, right| left == right) {
        if options.meaning_of(run[0]) >= 0 {
            regions.add(run[0] as u64);
        }
    }
    refuse_too_many(regions)
}

fn refuse_too_many(regions: Distinct) -> Result<()> {
    ensure!(
        regions.are_few_enough(),
        InvalidInput,
        "the grid names more than {MAX_REGIONS} regions, which is the limit"
    );
    Ok(())
}

/// Finds out whether a long list has more than so many different values, in little more memory than those take.
struct Distinct {
    most: usize,
    values: Vec<u64>,
    is_past_limit: bool,
}

impl Distinct {
    fn up_to(most: usize) -> Self {
        Self { most, values: Vec::new(), is_past_limit: false }
    }

    fn add(&mut self, value: u64) {
        if self.is_past_limit || self.values.last() == Some(&value) {
            return;
        }
        self.values.push(value);
        // Waiting for a quarter more than the limit keeps the sorts few.
        if self.values.len() > self.most + self.most / 4 {
            self.drop_repeats();
        }
    }

    fn drop_repeats(&mut self) {
        self.values.sort_unstable();
        self.values.dedup();
        self.is_past_limit = self.values.len() > self.most;
    }

    fn are_few_enough(mut self) -> bool {
        if !self.is_past_limit && self.values.len() > self.most {
            self.drop_repeats();
        }
        !self.is_past_limit
    }
}
