//! The header's comments, put into an engine's terms.

use crate::meaning::{Kind, Member, Shape, first_paragraph};

/// How an engine speaks of the things that the header's comments name.
pub struct Terms {
    /// What to call the values of an enum, given its name in C.
    pub values_of: fn(&str) -> String,
    /// What to call a field.
    pub field: fn(&str) -> String,
    /// The unit of its lengths.
    pub length_unit: &'static str,
    /// Whether a struct that is absent is null, rather than empty.
    pub has_null: bool,
}

impl Terms {
    /// The first paragraph of a comment, with each name in backquotes replaced.
    pub fn comment(&self, comment: &str) -> String {
        let mut translated = String::new();
        for (index, part) in first_paragraph(comment).split('`').enumerate() {
            let is_name = index % 2 == 1;
            translated += &match part {
                _ if !is_name => part.to_owned(),
                "QL_NO_REGION" => "-1".to_owned(),
                _ if part.ends_with("_*") => (self.values_of)(&part.trim_end_matches("_*").to_lowercase()),
                _ if part.to_lowercase().starts_with("ql_") => (self.values_of)(part),
                _ => (self.field)(part),
            };
        }
        translated
    }

    /// The comment of a property, with its unit.
    pub fn member_comment(&self, member: &Member) -> String {
        let mut comment = self.comment(&member.comment);
        let is_object = member.shape == Shape::Optional && !member.kind.is_struct("ql_text");
        if !(is_object && self.has_null) && member.kind != Kind::Bool {
            comment = comment.replace("null", "empty").replace("Null", "Empty");
        }
        match member.unit.as_deref() {
            None | Some("none") => comment,
            Some("metres") => format!("{comment} In {}.", self.length_unit),
            Some(unit) => format!("{comment} In {unit}."),
        }
    }
}

/// Breaks a comment into lines of at most `width` that each open with `prefix`.
pub fn wrap(comment: &str, prefix: &str, width: usize) -> String {
    let mut lines = String::new();
    let mut line = prefix.to_owned();
    for word in comment.split_whitespace() {
        if line.len() + 1 + word.len() > width {
            lines += &format!("{line}\n");
            line = prefix.to_owned();
        }
        line += &format!(" {word}");
    }
    format!("{lines}{line}\n")
}
