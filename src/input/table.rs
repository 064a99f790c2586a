//! A grid of whole numbers from CSV, as spreadsheets and people write it.

use super::text;
use crate::base::error::{Result, ensure, error};

/// More than any cell takes, with its padding.
const BYTES_PER_CELL: usize = 128;

/// Returns the numbers in row order, and how many make a row. A line far too long for `most` cells is refused unread.
pub(crate) fn parse(bytes: &[u8], most: usize) -> Result<(Vec<i32>, usize)> {
    let longest = bytes.split(|byte| b"\r\n".contains(byte)).map(<[u8]>::len).max().unwrap_or(0);
    ensure!(
        longest <= most * BYTES_PER_CELL,
        InvalidInput,
        "a line has {longest} bytes; a row holds at most {most} cells"
    );
    // One kind of line end lets messages count lines; the other two are a spreadsheet's minus sign and padding.
    let text = text::decode(bytes)?.replace("\r\n", "\n").replace('\r', "\n").replace('\u{2212}', "-");
    let text = text.replace('\u{a0}', " ");
    let delimiter = delimiter(&text);
    let mut reader = csv::ReaderBuilder::new();
    reader.has_headers(false).flexible(true).delimiter(delimiter).trim(csv::Trim::All);
    let (mut cells, mut width, mut margin) = (Vec::new(), 0, 0);
    for record in reader.from_reader(text.as_bytes()).into_records() {
        let record = record.map_err(|cause| error!(InvalidInput, "not valid CSV: {cause}"))?;
        let line = record.position().map_or(0, csv::Position::line);
        let mut fields: Vec<&str> = record.iter().filter(|field| delimiter != b' ' || !field.is_empty()).collect();
        while fields.last() == Some(&"") {
            fields.pop();
        }
        // A typo in the first row must not turn it into a title, nor a spreadsheet's #N/A a row into a comment.
        let wordy = fields.iter().filter_map(|field| number(field)).count() * 2 < fields.len();
        let is_comment = fields
            .first()
            .is_some_and(|first| first.starts_with("# ") || *first == "#" || (wordy && first.starts_with('#')));
        let is_title = is_comment || (cells.is_empty() && wordy);
        let Some(indent) = fields.iter().position(|field| !field.is_empty()).filter(|_| !is_title) else { continue };
        if cells.is_empty() {
            (margin, width) = (indent, fields.len() - indent);
        }
        let start = margin.min(indent);
        for (column, field) in (1..).zip(&fields).skip(start) {
            let wrong = || {
                error!(
                    InvalidInput,
                    "line {line}, column {column}: expected a whole number, found {:?}",
                    format!("{field:.40}")
                )
            };
            cells.push(number(field).ok_or_else(wrong)?);
        }
        let found = fields.len() - start;
        ensure!(found == width, InvalidInput, "line {line}: has {found} cells, but the first row has {width}");
    }
    ensure!(!cells.is_empty(), InvalidInput, "the grid has no rows of numbers");
    Ok((cells, width))
}

/// The last row decides, since a title may hold any punctuation. Where semicolons part cells, commas are decimal.
fn delimiter(text: &str) -> u8 {
    let is_row = |line: &&str| !line.starts_with('#') && line.contains(|c: char| c.is_ascii_digit());
    let row = text.lines().map(str::trim).rfind(is_row).unwrap_or_default();
    let padded_commas = row.contains(",\t") || row.contains("\t,");
    let found = b";\t,| ".iter().find(|&&mark| row.as_bytes().contains(&mark) && !(mark == b'\t' && padded_commas));
    *found.unwrap_or(&b',')
}

/// A whole number, perhaps with an exponent, as NumPy writes it, or with one or two zeros after a decimal mark. Three
/// could be a thousand, so they are refused.
fn number(field: &str) -> Option<i32> {
    let field = field.trim_matches('"');
    match field.split_once(['.', ',']) {
        _ if field.contains(['e', 'E']) => {
            let value: f64 = field.replace(',', ".").parse().ok()?;
            Some(value as i32).filter(|&whole| f64::from(whole) == value)
        }
        Some((whole, "0" | "00")) => whole.parse().ok(),
        _ => field.parse().ok(),
    }
}
