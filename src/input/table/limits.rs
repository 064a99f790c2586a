//! Holds CSV to its limits before any of it is copied or parsed. The checks also work on the first part of a file.

use super::Layout;
use super::fields::{guess_delimiter, split, whole_number};
use super::labels::counts_up;
use crate::base::error::{Result, ensure};
use crate::input::text;

/// More bytes than any cell takes, with its padding.
const BYTES_PER_CELL: usize = 128;

/// The digits of the largest cell. A longer run of them is a row without delimiters.
const MOST_DIGITS: usize = 10;

/// How many rows are read in full, to see how wide the grid is and whether it has labels.
const SAMPLED_ROWS: usize = 4;

/// Refuses a grid that is too wide or has too many rows.
pub(crate) fn check_limits(file: &[u8], layout: Layout) -> Result<()> {
    text::check_size(file.len() as u64)?;
    let max_side = layout.max_side;
    let mut sample: Vec<Vec<i32>> = Vec::new();
    let mut rows = 0;
    for line in text::ascii_view(file).split(|&byte| byte == b'\n' || byte == b'\r') {
        let length = line.len();
        let fits = length <= max_side * BYTES_PER_CELL;
        ensure!(fits, InvalidInput, "a line has {length} bytes or more; a row holds at most {max_side} cells");
        if line.iter().take_while(|byte| !byte.is_ascii_digit()).any(|&byte| byte == b'#')
            || !line.iter().any(u8::is_ascii_digit)
        {
            continue;
        }

        // The grid starts at the first line that is all numbers.
        if sample.len() < SAMPLED_ROWS {
            sample.extend(numbers_of(&String::from_utf8_lossy(line), layout));
            check_width(&sample, layout)?;
        }
        rows += usize::from(!sample.is_empty());
        if rows > max_side {
            let may_have_header = layout.header.unwrap_or_else(|| counts_up(&sample[0][1..]) && sample[0].len() > 1);
            let fits = rows <= max_side + usize::from(may_have_header);
            ensure!(fits, InvalidInput, "the grid has more than {max_side} rows; allowed: 1 to {max_side} a side");
        }
    }
    Ok(())
}

/// The numbers of a line, without an index that the user has announced. It is `None` unless all are numbers.
fn numbers_of(line: &str, layout: Layout) -> Option<Vec<i32>> {
    let line = line.trim();
    if line.len() > MOST_DIGITS && line.bytes().all(|byte| byte.is_ascii_digit()) {
        return Some(line.bytes().map(|digit| i32::from(digit - b'0')).collect());
    }
    let fields = split(line, guess_delimiter(line)).into_iter().skip_while(|field| field.is_empty());
    let numbers: Option<Vec<i32>> =
        fields.skip(usize::from(layout.index_column == Some(true))).map(whole_number).collect();
    numbers.filter(|numbers| !numbers.is_empty())
}

/// Refuses the latest of the sampled rows if it is too long, even with an index column.
fn check_width(sample: &[Vec<i32>], layout: Layout) -> Result<()> {
    let Some(width) = sample.last().map(Vec::len) else { return Ok(()) };
    // The first row is left out, since it may be a header.
    let first_column: Vec<i32> = sample[1..].iter().map(|row| row[0]).collect();
    let may_have_index = layout.index_column.is_none() && counts_up(&first_column);
    let max_side = layout.max_side;
    let fits = width <= max_side + usize::from(may_have_index);
    ensure!(fits, InvalidInput, "a row of the grid has {width} cells; allowed: 1 to {max_side} a side");
    Ok(())
}
