//! Reads text as people save it. Every file and option string enters the library through here.

pub(crate) mod conform;
pub(crate) mod estimate;
pub(crate) mod file_kind;
pub(crate) mod json;
pub(crate) mod json_limits;
pub(crate) mod suggest;
pub(crate) mod table;
pub(crate) mod text;
