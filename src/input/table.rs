//! A grid of whole numbers from CSV, as spreadsheets and people write it.
//!
//! The delimiter is guessed. Titles above the grid, comments, blank lines and a margin of empty columns are passed
//! over. Anything else that is not a whole number is an error, so that a slip never shifts the cells without a word.

use super::text;
use crate::base::error::{Result, ensure, error};

/// More bytes than any cell takes, with its padding.
const BYTES_PER_CELL: usize = 128;

/// The delimiters that are looked for, in order. A semicolon or a tab comes before a comma, because where they part the
/// cells a comma may be a decimal mark. A space comes last, because it also pads the others.
const DELIMITERS: &[u8] = b";\t,| ";

/// Returns the numbers in row order, and how many make a row. A line far too long for `max_width` cells is refused
/// before it is read.
pub(crate) fn parse(bytes: &[u8], max_width: usize) -> Result<(Vec<i32>, usize)> {
    let longest = bytes.split(|byte| matches!(byte, b'\r' | b'\n')).map(<[u8]>::len).max().unwrap_or(0);
    ensure!(
        longest <= max_width * BYTES_PER_CELL,
        InvalidInput,
        "a line has {longest} bytes; a row holds at most {max_width} cells"
    );
    let text = normalise(&text::decode(bytes)?.text);
    let delimiter = guess_delimiter(&text);
    let mut reader = csv::ReaderBuilder::new();
    reader.has_headers(false).flexible(true).delimiter(delimiter).trim(csv::Trim::All);

    // The first row of numbers sets the width, and the margin of empty columns on the left.
    let mut cells = Vec::new();
    let mut width = 0;
    let mut margin = 0;
    for record in reader.from_reader(text.as_bytes()).into_records() {
        let record = record.map_err(|cause| error!(InvalidInput, "not valid CSV: {cause}"))?;
        let line = record.position().map_or(0, csv::Position::line);
        let fields = fields_of(&record, delimiter);

        // Pass over what is not a row of the grid.
        let Some(indent) = fields.iter().position(|field| !field.is_empty()) else { continue };
        if is_comment_or_title(&fields, cells.is_empty()) {
            continue;
        }
        if cells.is_empty() {
            margin = indent;
            width = fields.len() - indent;
        }

        // Skip only what is both in the margin and empty. Any other empty cell is an error.
        let start = margin.min(indent);
        for (index, field) in fields.iter().enumerate().skip(start) {
            let Some(number) = whole_number(field) else {
                let column = index + 1;
                let found = format!("{field:.40}");
                return Err(error!(
                    InvalidInput,
                    "line {line}, column {column}: expected a whole number, found {found:?}"
                ));
            };
            cells.push(number);
        }
        let found = fields.len() - start;
        ensure!(found == width, InvalidInput, "line {line}: has {found} cells, but the first row has {width}");
    }
    ensure!(!cells.is_empty(), InvalidInput, "the grid has no rows of numbers");
    Ok((cells, width))
}

/// The text with one kind of line end, so that messages can count lines, and with ASCII in place of a spreadsheet's
/// minus sign and no-break space.
fn normalise(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n").replace('\u{2212}', "-").replace('\u{a0}', " ")
}

/// The last row decides the delimiter, since a title above the grid may hold any punctuation.
fn guess_delimiter(text: &str) -> u8 {
    let is_row = |line: &&str| !line.starts_with('#') && line.contains(|letter: char| letter.is_ascii_digit());
    let row = text.lines().map(str::trim).rfind(is_row).unwrap_or_default();
    let tabs_are_padding = row.contains(",\t") || row.contains("\t,");
    for &delimiter in DELIMITERS {
        if row.as_bytes().contains(&delimiter) && !(delimiter == b'\t' && tabs_are_padding) {
            return delimiter;
        }
    }
    b','
}

/// The fields of a line, without the empty ones at its end. A run of spaces counts as one delimiter.
fn fields_of(record: &csv::StringRecord, delimiter: u8) -> Vec<&str> {
    let mut fields: Vec<&str> = record.iter().filter(|field| delimiter != b' ' || !field.is_empty()).collect();
    while fields.last() == Some(&"") {
        fields.pop();
    }
    fields
}

/// Whether a line, which has at least one field, is meant for people.
fn is_comment_or_title(fields: &[&str], is_above_grid: bool) -> bool {
    // Most fields must be words. One typo must not turn the first row into a title, nor a spreadsheet's #N/A turn a row
    // into a comment.
    let numbers = fields.iter().filter_map(|field| whole_number(field)).count();
    let is_mostly_words = 2 * numbers < fields.len();
    let first = fields[0];
    let is_comment = first == "#" || first.starts_with("# ") || (is_mostly_words && first.starts_with('#'));
    is_comment || (is_above_grid && is_mostly_words)
}

/// Reads a whole number. It may have an exponent, as NumPy writes it, or one or two zeros after a decimal mark.
fn whole_number(field: &str) -> Option<i32> {
    let field = field.trim_matches('"');
    if field.contains(['e', 'E']) {
        let value: f64 = field.replace(',', ".").parse().ok()?;
        let whole = value as i32;
        return if f64::from(whole) == value { Some(whole) } else { None };
    }
    // Three zeros are refused, because "1,000" and "1.000" could each mean a thousand.
    match field.split_once(['.', ',']) {
        Some((whole, "0" | "00")) => whole.parse().ok(),
        _ => field.parse().ok(),
    }
}
