//! Reads the declarations of `questloom.h`. It knows only the small part of C that cbindgen writes, in which a blank
//! line parts one declaration from the next.

/// All that the header declares, in its order.
#[derive(Default)]
pub struct Header {
    /// The macros that stand for a number, apart from those of the version.
    pub constants: Vec<Constant>,
    /// The enums.
    pub enums: Vec<Enum>,
    /// The structs that have fields, and so not the handles.
    pub structs: Vec<Struct>,
    /// The functions.
    pub functions: Vec<Function>,
}

/// A macro, or one value of an enum.
#[derive(Clone)]
pub struct Constant {
    /// As "QL_GOAL_VISIT".
    pub name: String,
    /// As it is written.
    pub value: String,
    /// Its comment, with a line for each paragraph.
    pub comment: String,
}

/// An enum.
#[derive(Clone)]
pub struct Enum {
    /// As "ql_goal".
    pub name: String,
    /// Its comment, with a line for each paragraph.
    pub comment: String,
    /// Its values.
    pub values: Vec<Constant>,
}

/// A struct.
pub struct Struct {
    /// As "ql_step".
    pub name: String,
    /// Its comment, with a line for each paragraph.
    pub comment: String,
    /// Its fields.
    pub fields: Vec<Variable>,
}

/// A function.
pub struct Function {
    /// As "ql_map_generate".
    pub name: String,
    /// The type that it returns.
    pub result: String,
    /// Its parameters.
    pub parameters: Vec<Variable>,
}

/// A field or a parameter.
pub struct Variable {
    /// Its name.
    pub name: String,
    /// Without the words `struct` and `enum`, as "const ql_step *" or "int32_t[2]".
    pub c_type: String,
    /// Its comment, with a line for each paragraph.
    pub comment: String,
}

impl Header {
    /// Reads the text of a header.
    pub fn parse(text: &str) -> Self {
        let mut header = Self::default();
        for block in text.replace('\r', "").split("\n\n") {
            let lines = commented_lines(block);
            let Some((first, rest)) = lines.split_first() else { continue };
            let body = &rest[..rest.len().saturating_sub(1)];
            let comment = first.comment.clone();
            match first.code.split(' ').collect::<Vec<_>>()[..] {
                ["#define", name, value] if !name.starts_with("QL_VERSION_") => {
                    header.constants.push(Constant { name: name.into(), value: value.into(), comment });
                }
                ["typedef", "enum", name, "{"] => {
                    header.enums.push(Enum { name: name.into(), comment, values: body.iter().map(value).collect() });
                }
                ["typedef", "struct", name, "{"] => {
                    let fields = body.iter().map(|line| variable(line.code, &line.comment)).collect();
                    header.structs.push(Struct { name: name.into(), comment, fields });
                }
                _ => header.functions.extend(function(&lines)),
            }
        }
        header
    }
}

impl Struct {
    /// Whether it can gain fields.
    pub fn is_growable(&self) -> bool {
        self.fields[0].name == "struct_size"
    }
}

/// A line of code, with the comment above it.
struct Line<'a> {
    code: &'a str,
    comment: String,
}

fn commented_lines(block: &str) -> Vec<Line<'_>> {
    let mut lines = Vec::new();
    let mut comment = String::new();
    for line in block.lines().map(str::trim).filter(|line| !line.is_empty()) {
        match line.strip_prefix("//").map(str::trim) {
            Some("") => comment.push('\n'),
            Some(words) if comment.is_empty() || comment.ends_with('\n') => comment += words,
            Some(words) => comment += &format!(" {words}"),
            None => lines.push(Line { code: line, comment: std::mem::take(&mut comment) }),
        }
    }
    lines
}

/// Reads "QL_OK = 0,".
fn value(line: &Line) -> Constant {
    let parts = line.code.trim_end_matches(',').split_once(" = ");
    let (name, value) = parts.unwrap_or_else(|| panic!("{}: give each value of an enum its number", line.code));
    Constant { name: name.into(), value: value.into(), comment: line.comment.clone() }
}

/// Reads "const char *name" or "int32_t towns[2];".
fn variable(code: &str, comment: &str) -> Variable {
    let code = code.trim().trim_end_matches(';');
    let (code, brackets) = code.split_at(code.find('[').unwrap_or(code.len()));
    let (c_type, name) = code.split_at(code.rfind([' ', '*']).map_or(0, |end| end + 1));
    let c_type = c_type.trim().replace("struct ", "").replace("enum ", "") + brackets;
    Variable { name: name.into(), c_type, comment: comment.into() }
}

/// Reads a prototype, which may take several lines. Anything else gives nothing.
fn function(lines: &[Line]) -> Option<Function> {
    let code = lines.iter().map(|line| line.code).collect::<Vec<_>>().join(" ");
    let (head, parameters) = code.strip_suffix(");")?.split_once('(')?;
    let Variable { name, c_type: result, .. } = variable(head, "");
    let parameters = parameters.split(',').filter(|&parameter| parameter != "void");
    Some(Function { name, result, parameters: parameters.map(|parameter| variable(parameter, "")).collect() })
}
