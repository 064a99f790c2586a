//! The fields of one line of CSV.

/// The delimiters that are looked for, in order. A semicolon or a tab comes before a comma, because where they part the
/// cells a comma may be a decimal mark. A space comes last, because it also pads the others.
const DELIMITERS: &[u8] = b";\t,| ";

/// What programs write for a value that is missing.
const MISSING_VALUES: [&str; 6] = ["", "#", "NA", "N/A", "null", "None"];

/// The delimiter of a row of numbers.
pub(super) fn guess_delimiter(row: &str) -> u8 {
    let row = row.trim();
    let tabs_are_padding = row.contains(",\t") || row.contains("\t,");
    for &delimiter in DELIMITERS {
        if row.as_bytes().contains(&delimiter) && !(delimiter == b'\t' && tabs_are_padding) {
            return delimiter;
        }
    }
    b','
}

/// The fields of a single row, for a look at it ahead of the real reading. They keep their quotes.
pub(super) fn split(row: &str, delimiter: u8) -> Vec<&str> {
    let mut is_quoted = false;
    let is_end = |letter: char| {
        is_quoted ^= letter == '"';
        !is_quoted && letter == char::from(delimiter)
    };
    trimmed(row.split(is_end).map(str::trim), delimiter)
}

/// The fields of a line, without the empty ones at its end. A run of spaces counts as one delimiter.
pub(super) fn trimmed<'a>(fields: impl Iterator<Item = &'a str>, delimiter: u8) -> Vec<&'a str> {
    let mut fields: Vec<&str> = fields.filter(|field| delimiter != b' ' || !field.is_empty()).collect();
    while fields.last() == Some(&"") {
        fields.pop();
    }
    fields
}

/// Reads a whole number. It may have an exponent, as NumPy writes it, or zeros after a decimal mark.
pub(super) fn whole_number(field: &str) -> Option<i32> {
    if let Ok(number) = field.parse() {
        return Some(number);
    }
    let field = field.trim_matches('"');
    if field.contains(['e', 'E']) {
        let value: f64 = field.replace(',', ".").parse().ok()?;
        let whole = value as i32;
        return if f64::from(whole) == value { Some(whole) } else { None };
    }
    let Some((whole, decimals)) = field.split_once(['.', ',']) else { return field.parse().ok() };
    let whole: i32 = whole.parse().ok()?;
    // "1,000" and "1.000" could each mean a thousand, though no cell is minus a thousand.
    let could_be_thousands = decimals.len() == 3 && whole > 0;
    let is_whole = !decimals.is_empty() && decimals.bytes().all(|digit| digit == b'0');
    (is_whole && !could_be_thousands).then_some(whole)
}

/// Whether a field is no word, but a number of any sort, a missing value or a spreadsheet's error, such as `#REF!`.
pub(super) fn is_meant_as_cell(field: &str) -> bool {
    let is_error =
        field.starts_with('#') && (field == "#N/A" || field.ends_with(['!', '?', '#'])) && !field.contains(' ');
    is_error
        || MISSING_VALUES.iter().any(|missing| missing.eq_ignore_ascii_case(field))
        || field.replace(',', ".").parse::<f64>().is_ok()
}
