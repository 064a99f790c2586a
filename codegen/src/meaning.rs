//! What the header's structs mean, in terms that any language has: lists, optional values, units. The crate's own
//! documentation has the rules.

use crate::header::{self, Enum, Header, Variable};

/// Constants that are macros in C, because arrays hold them as bytes. Each group has a name and a comment here, and is
/// an enum from then on.
const BYTE_ENUMS: [(&str, &str, &str); 2] =
    [("QL_COVER_", "ql_cover", "What lies on the ground."), ("QL_TILE_", "ql_tile", "What a tile of a level is.")];

/// The data types of the header.
pub struct Abi {
    pub enums: Vec<Enum>,
    pub structs: Vec<Struct>,
}

pub struct Struct {
    pub name: String,
    pub comment: String,
    /// Its fields, without those that only hold a length or the struct's size.
    pub members: Vec<Member>,
}

pub struct Member {
    pub name: String,
    /// The first paragraph of its comment, without the unit and the length.
    pub comment: String,
    pub unit: Option<String>,
    pub kind: Kind,
    pub shape: Shape,
}

/// The type of one value.
#[derive(Clone, PartialEq)]
pub enum Kind {
    Bool,
    /// With its C type, as "uint32_t" or "float".
    Number(String),
    /// A string that programs match on.
    Id,
    /// A string to show.
    Words,
    /// With its name, and whether C holds it in a byte.
    Enum {
        name: String,
        is_byte: bool,
    },
    Struct(String),
}

/// How many values a member holds.
#[derive(Clone, PartialEq)]
pub enum Shape {
    One,
    /// A pointer that may be null.
    Optional,
    /// An array inside the struct.
    Fixed,
    /// A lent array. One of growable structs holds pointers to them.
    List {
        length: Length,
        holds_pointers: bool,
    },
}

/// Where the length of a list is.
#[derive(Clone, PartialEq)]
pub enum Length {
    Field(String),
    /// The product of the fields `width` and `height`.
    Area,
}

impl Abi {
    pub fn new(header: &Header) -> Self {
        let mut enums = header.enums.clone();
        for (prefix, name, comment) in BYTE_ENUMS {
            let values: Vec<_> =
                header.constants.iter().filter(|value| value.name.starts_with(prefix)).cloned().collect();
            if !values.is_empty() {
                enums.push(Enum { name: name.into(), comment: comment.into(), values });
            }
        }
        Self { enums, structs: header.structs.iter().map(|source| Struct::new(source, header)).collect() }
    }

    pub fn find(&self, name: &str) -> &Struct {
        self.structs
            .iter()
            .find(|found| found.name == name)
            .unwrap_or_else(|| panic!("the header has no struct {name}"))
    }

    /// Whether a struct, or any that it leads to, has a member that passes the test.
    pub fn reaches(&self, start: &Struct, test: impl Fn(&Member) -> bool) -> bool {
        let mut reached = vec![start];
        let mut next = 0;
        while let Some(&current) = reached.get(next) {
            for member in &current.members {
                if test(member) {
                    return true;
                }
                if let Kind::Struct(name) = &member.kind
                    && reached.iter().all(|known| known.name != *name)
                {
                    reached.push(self.find(name));
                }
            }
            next += 1;
        }
        false
    }

    /// Whether a struct leads to words that can be translated.
    pub fn has_text(&self, source: &Struct) -> bool {
        self.reaches(source, |member| member.kind.is_struct("ql_text"))
    }
}

impl Struct {
    fn new(source: &header::Struct, header: &Header) -> Self {
        let fields = &source.fields[usize::from(source.is_growable())..];
        let mut members: Vec<Member> = Vec::new();
        for (index, field) in fields.iter().enumerate() {
            let is_a_length = members.iter().any(|member| member.is_counted_by(&field.name));
            if !is_a_length {
                members.push(Member::new(field, fields.get(index + 1), header, &source.name));
            }
        }
        Self { name: source.name.clone(), comment: first_paragraph(&source.comment).into(), members }
    }
}

impl Member {
    fn new(field: &Variable, next: Option<&Variable>, header: &Header, owner: &str) -> Self {
        let place = format!("{owner}.{}", field.name);
        let mut comment = first_paragraph(&field.comment).to_owned();
        let length = take_tag(&mut comment, "Length");
        let unit = take_tag(&mut comment, "Unit");

        // A string is itself a pointer, which does not count towards the shape.
        let base = field.c_type.trim_start_matches("const ").split([' ', '[']).next().unwrap_or_default();
        let pointers = field.c_type.matches('*').count() - usize::from(base == "char");
        let length = match length {
            Some(length) if length == "width × height" => Some(Length::Area),
            Some(length) => Some(Length::Field(length)),
            None => next.filter(|next| next.c_type == "size_t").map(|next| Length::Field(next.name.clone())),
        };
        let shape = match length {
            _ if field.c_type.ends_with(']') => Shape::Fixed,
            _ if pointers == 0 => Shape::One,
            Some(length) => Shape::List { length, holds_pointers: pointers > 1 },
            None => Shape::Optional,
        };

        let is_growable = header.structs.iter().any(|found| found.name == base && found.is_growable());
        let is_behind_pointer = matches!(shape, Shape::Optional | Shape::List { holds_pointers: true, .. });
        assert!(!is_growable || is_behind_pointer, "{place}: {base} can grow, so it must be reached through a pointer");
        let lacks_unit = matches!(base, "float" | "double") && comment.contains(" metres") && unit.is_none();
        assert!(!lacks_unit, "{place}: end the comment with `Unit: metres.`, or with `Unit: none.` if it is no length");

        let kind = Kind::new(base, &field.name, &comment, header);
        Self { name: field.name.clone(), comment, unit, kind, shape }
    }

    fn is_counted_by(&self, field: &str) -> bool {
        matches!(&self.shape, Shape::List { length: Length::Field(length), .. } if length == field)
    }

    pub fn has_unit(&self, unit: &str) -> bool {
        self.unit.as_deref() == Some(unit)
    }

    /// Whether it points into memory of the library's.
    pub fn is_lent(&self) -> bool {
        matches!(self.kind, Kind::Id | Kind::Words) || matches!(self.shape, Shape::Optional | Shape::List { .. })
    }
}

impl Kind {
    fn new(base: &str, field: &str, comment: &str, header: &Header) -> Self {
        let byte_enum = BYTE_ENUMS.iter().find(|(prefix, ..)| comment.contains(&format!("`{prefix}*`")));
        match (base, byte_enum) {
            ("bool", _) => Self::Bool,
            ("char", _) if matches!(field, "name" | "label") => Self::Words,
            ("char", _) => Self::Id,
            ("uint8_t", Some(&(_, name, _))) => Self::Enum { name: name.into(), is_byte: true },
            _ if header.enums.iter().any(|found| found.name == base) => {
                Self::Enum { name: base.into(), is_byte: false }
            }
            _ if base.starts_with("ql_") => Self::Struct(base.into()),
            _ => Self::Number(base.into()),
        }
    }

    pub fn is_struct(&self, wanted: &str) -> bool {
        matches!(self, Self::Struct(name) if name == wanted)
    }
}

impl Enum {
    /// The name of one of its values without the words that they all start with, as "STEP_DONE".
    pub(crate) fn short_name<'a>(&self, value: &'a header::Constant) -> &'a str {
        let is_shared = |length: &usize| self.values.iter().all(|other| other.name.starts_with(&value.name[..*length]));
        let prefix_lengths = value.name.match_indices('_').map(|(index, _)| index + 1);
        &value.name[prefix_lengths.take_while(is_shared).last().unwrap_or(0)..]
    }
}

pub fn first_paragraph(comment: &str) -> &str {
    comment.lines().next().unwrap_or_default()
}

/// Cuts a sentence such as "Unit: metres." out of a comment, and returns what follows its colon.
fn take_tag(comment: &mut String, tag: &str) -> Option<String> {
    let opening = format!(" {tag}: ");
    let (before, rest) = comment.split_once(&opening)?;
    let (value, after) = rest.split_once('.')?;
    let value = value.to_owned();
    *comment = format!("{before}{after}");
    Some(value)
}
