//! A grid of whole numbers from CSV, as spreadsheets and people write it.
//!
//! The delimiter is guessed. Titles above the grid, comments, blank lines and a margin of empty columns are passed
//! over, and [`labels`] takes off a header or an index column of numbers. Anything else that is not a whole number is
//! an error, so that a slip never drops or shifts cells without a word.

mod fields;
mod labels;
mod limits;

use std::borrow::Cow;

use fields::{guess_delimiter, is_meant_as_cell, split, whole_number};
pub(crate) use limits::check_limits;

use super::text;
use crate::base::error::{Error, Result, error};

/// A line of fewer digits than this is taken for one number, unless it starts with a zero.
const LEAST_PACKED_DIGITS: usize = 3;

/// The cells are first shown to the caller's check when there are this many, and again at each fourfold.
const FIRST_CHECK: usize = 1 << 21;

/// What the user says of the file. `None` leaves it to be guessed.
#[derive(Clone, Copy)]
pub(crate) struct Layout {
    /// Whether the first row labels the columns.
    pub header: Option<bool>,
    /// Whether the first column labels the rows.
    pub index_column: Option<bool>,
    /// The most cells along a side.
    pub max_side: usize,
}

/// A grid that has been read.
#[derive(Default)]
pub(crate) struct Table {
    /// Row by row.
    pub cells: Vec<i32>,
    pub width: usize,
    /// What was guessed in reading it.
    pub notes: Vec<String>,
}

/// Reads a grid. `check_so_far` is shown the cells of a large one now and then, and may refuse it early.
pub(crate) fn parse(bytes: &[u8], layout: Layout, check_so_far: &dyn Fn(&[i32]) -> Result<()>) -> Result<Table> {
    check_limits(bytes, layout)?;
    let decoded = text::decode(bytes)?;
    let text = with_ascii_signs(&decoded.text);
    let mut reader = Reader::new(&text, layout);

    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(reader.delimiter).trim(csv::Trim::All);
    let mut next_check = FIRST_CHECK;
    for record in builder.from_reader(text.as_bytes()).into_records() {
        let record = record.map_err(|cause| error!(InvalidInput, "not valid CSV: {cause}"))?;
        reader.offset = record.position().map_or(0, csv::Position::byte) as usize;
        reader.read_line(&fields::trimmed(record.iter(), reader.delimiter))?;
        if reader.table.cells.len() >= next_check {
            check_so_far(&reader.table.cells)?;
            next_check *= 4;
        }
    }
    reader.finish()
}

/// The text with ASCII in place of the minus signs and the no-break space of spreadsheets and word processors.
fn with_ascii_signs(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return Cow::Borrowed(text);
    }
    Cow::Owned(text.replace(['\u{2212}', '\u{2013}'], "-").replace('\u{a0}', " "))
}

/// The line that stands right above the grid.
struct Title {
    offset: usize,
    fields: Vec<String>,
}

/// Takes a file's lines one by one.
struct Reader<'a> {
    text: &'a str,
    layout: Layout,
    delimiter: u8,
    /// The fields of the last row, which shows what a row looks like, since only lines above the grid may be titles.
    last_row: Vec<&'a str>,
    /// Whether each digit is a cell, with no delimiters between them.
    is_packed: bool,
    /// Where in the text the present line starts, or the blank lines before it.
    offset: usize,
    /// Whether the user has announced a header that has not come yet.
    awaits_header: bool,
    title: Option<Title>,
    /// How many empty columns lie left of the grid.
    margin: usize,
    /// The error for a first cell that is no number. It is forgiven if the cell is the corner between two rows of labels.
    bad_corner: Option<Error>,
    table: Table,
}

impl<'a> Reader<'a> {
    fn new(text: &'a str, layout: Layout) -> Self {
        let is_row = |line: &&str| !line.trim_start().starts_with('#') && line.contains(|c: char| c.is_ascii_digit());
        let last_line = text.rsplit(['\r', '\n']).find(is_row).unwrap_or_default();
        let delimiter = guess_delimiter(last_line);
        Self {
            text,
            layout,
            delimiter,
            last_row: split(last_line, delimiter),
            is_packed: is_packed(text, last_line.trim()),
            offset: 0,
            awaits_header: layout.header == Some(true),
            title: None,
            margin: 0,
            bad_corner: None,
            table: Table::default(),
        }
    }

    /// The number of the first line that is not empty, from an offset on.
    fn line_at(&self, offset: usize) -> usize {
        let bytes = self.text.as_bytes();
        let line_ends = bytes[offset..].iter().take_while(|byte| matches!(byte, b'\r' | b'\n')).count();
        text::line_at(bytes, offset + line_ends)
    }

    fn read_line(&mut self, fields: &[&str]) -> Result<()> {
        let Some(indent) = fields.iter().position(|field| !field.is_empty()) else { return Ok(()) };
        let is_above_grid = self.table.cells.is_empty();

        // Pass over what is meant for people. A header has a label for each column, but perhaps none for the index.
        let is_comment = self.is_comment(fields);
        let columns = self.last_row.len();
        let is_header = self.awaits_header && (fields.len() == columns || (!is_comment && fields.len() + 1 >= columns));
        if is_above_grid && (is_comment || is_header || is_title(fields)) {
            self.awaits_header &= !is_header;
            self.title =
                Some(Title { offset: self.offset, fields: fields.iter().map(|&field| field.into()).collect() });
            return Ok(());
        }
        if is_comment {
            return Ok(());
        }

        if self.is_packed && fields.len() == 1 {
            let digits: Vec<&str> = fields[0].split_inclusive(|_| true).collect();
            return self.read_row(&digits, 0);
        }
        if is_above_grid {
            // An empty corner makes the first row start one column later than the others.
            let last_indent = self.last_row.iter().position(|field| !field.is_empty()).unwrap_or(0);
            let has_empty_corner = indent == last_indent + 1 && fields.len() == self.last_row.len();
            self.margin = if has_empty_corner { last_indent } else { indent };
        }
        // Skip only what is both in the margin and empty. Any other empty cell is an error.
        let labels = usize::from(self.layout.index_column == Some(true));
        self.read_row(fields, self.margin.min(indent) + labels)
    }

    /// Adds the fields from `start` on as a row.
    fn read_row(&mut self, fields: &[&str], start: usize) -> Result<()> {
        let found = fields.len() - start;
        let is_first_row = self.table.cells.is_empty();
        for (index, field) in fields.iter().enumerate().skip(start) {
            let number = whole_number(field);
            if number.is_none() {
                let error = self.not_a_number(field, index, index == start && found > 1);
                if !self.table.cells.is_empty() {
                    return Err(self.bad_corner.take().unwrap_or(error));
                }
                self.bad_corner = Some(error);
            }
            self.table.cells.push(number.unwrap_or(0));
        }

        if is_first_row {
            self.table.width = found;
        }
        let width = self.table.width;
        if found != width {
            let line = self.line_at(self.offset);
            let advice =
                if self.table.cells.len() == width + found { "; if that is a header, set map.header=true" } else { "" };
            return Err(error!(InvalidInput, "line {line}: has {found} cells, but the first row has {width}{advice}"));
        }
        Ok(())
    }

    fn not_a_number(&self, field: &str, index: usize, could_be_label: bool) -> Error {
        let line = self.line_at(self.offset);
        let column = index + 1;
        let found = format!("{field:.40}");
        let advice = if field == "#" {
            "; write a wall as -2, and start a comment with \"# \""
        } else if could_be_label && self.layout.index_column.is_none() {
            "; if the first column holds labels, set map.index_column=true"
        } else if self.table.width == 0 && self.layout.header.is_none() {
            "; if this line holds labels, set map.header=true"
        } else {
            ""
        };
        error!(InvalidInput, "line {line}, column {column}: expected a whole number, found {found:?}{advice}")
    }

    /// Whether a line is a comment, and not a row that starts with a wall or with a spreadsheet's #N/A.
    fn is_comment(&self, fields: &[&str]) -> bool {
        let first = fields[0];
        let is_marked = first == "#" || first.starts_with("# ") || (first.starts_with('#') && is_mostly_words(fields));
        if !is_marked || fields.len() == 1 {
            return is_marked;
        }
        let is_as_long_as_a_row = fields.len() == self.last_row.len();
        let starts_with_wall = first == "#" && self.delimiter != b' ' && !self.table.cells.is_empty();
        let could_be_cells = starts_with_wall || fields.iter().all(|field| is_meant_as_cell(field));
        // Between spaces, "# 20 10" is as likely a comment. Above the grid it is passed over with a note.
        let is_doubtful = self.delimiter == b' ' && self.table.cells.is_empty() && fields[1] != "#";
        !(is_as_long_as_a_row && could_be_cells) || is_doubtful
    }

    fn finish(mut self) -> Result<Table> {
        if self.table.cells.is_empty() {
            let form = "write each cell as -2 for blocked, -1 for free, or 0 and up for a region, with commas between";
            return Err(error!(InvalidInput, "the grid has no rows of numbers; {form}"));
        }
        if self.is_packed {
            let note = "the rows have no commas, so each digit was read as a cell; if a row is one number, end it with a comma";
            self.table.notes.push(note.into());
        }

        let mut has_unlabelled_column = false;
        if let Some(Title { offset, fields }) = &self.title {
            // A title with a label for every column but the first shows that the first is an index.
            let labels = fields.get(self.margin..).unwrap_or_default();
            let labels = if labels.first().is_some_and(String::is_empty) { &labels[1..] } else { labels };
            let has_empty_corner = fields.len() == self.margin + self.table.width;
            has_unlabelled_column = has_empty_corner && labels.len() > 1 && labels.len() + 1 == self.table.width;

            if self.layout.header.is_none() && labels.len() == self.table.width && could_be_a_row(labels) {
                let line = self.line_at(*offset);
                self.table.notes.push(format!(
                    "line {line} was passed over as a title; if it is a row of the grid, write its cells as numbers, \
                     and if not, set map.header=true"
                ));
            }
        }

        match self.bad_corner {
            Some(error) if !labels::are_on_both_sides(&self.table, self.layout) => return Err(error),
            Some(_) => labels::take_off_both(&mut self.table),
            None => labels::take_off_likely(&mut self.table, self.layout, has_unlabelled_column),
        }
        Ok(self.table)
    }
}

/// Whether the first and the last row are runs of digits of one length, as `10001` is.
fn is_packed(text: &str, last_row: &str) -> bool {
    let is_digits = |line: &str| !line.is_empty() && line.bytes().all(|byte| byte.is_ascii_digit());
    if !is_digits(last_row) {
        return false;
    }
    let mut rows = text.split(['\r', '\n']).map(str::trim).filter(|line| is_digits(line));
    let first_row = rows.next().unwrap_or_default();
    let has_long_rows = last_row.len() >= LEAST_PACKED_DIGITS && rows.clone().next().is_some();
    let has_leading_zero = |row: &str| row.len() > 1 && row.starts_with('0');
    first_row.len() == last_row.len() && (has_long_rows || has_leading_zero(first_row) || rows.any(has_leading_zero))
}

/// One typo must not turn the first row into a title, so most of a title's fields must be words.
fn is_mostly_words(fields: &[&str]) -> bool {
    let numbers = fields.iter().filter_map(|field| whole_number(field)).count();
    2 * numbers < fields.len()
}

/// Whether a line above the grid is meant for people, and is not a row of fractions or of missing values.
fn is_title(fields: &[&str]) -> bool {
    is_mostly_words(fields) && !fields.iter().all(|field| is_meant_as_cell(field))
}

/// Whether a title with a field for each column could be a row after all. Labels differ from each other, as cells do not.
fn could_be_a_row(fields: &[String]) -> bool {
    let is_rule = |field: &String| field.chars().all(|letter| matches!(letter, '-' | '='));
    let has_repeats = fields.windows(2).any(|pair| pair[0] == pair[1] && !is_rule(&pair[0]));
    has_repeats || (fields.len() > 1 && fields.iter().all(|field| is_meant_as_cell(field)))
}
