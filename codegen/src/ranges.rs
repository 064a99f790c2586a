//! The C++ wrapper's ranges over lent arrays.

use crate::meaning::{Abi, Length, Shape};
use crate::{File, NOTICE};

/// The caller fills this struct, and so has the arrays already.
const INPUT: &str = "ql_region_draft";

pub fn file(abi: &Abi) -> File {
    let mut ranges = String::new();
    for source in abi.structs.iter().filter(|source| source.name != INPUT) {
        for member in &source.members {
            let length = match &member.shape {
                Shape::List { length: Length::Field(field), .. } => format!("info.{field}"),
                Shape::List { length: Length::Area, .. } => "detail::area(info.width, info.height)".to_owned(),
                _ => continue,
            };
            let field = &member.name;
            ranges += &format!(
                "inline auto {field}(const {} &info) {{ return Span(info.{field}, {length}); }}\n",
                source.name
            );
        }
    }
    let text = format!(
        "// {NOTICE}
// Each lent array as a range, by the name of its field: `for (const ql_step &step : ql::steps(info))`.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef QUESTLOOM_RANGES_HPP
#define QUESTLOOM_RANGES_HPP

#include \"base.hpp\"

namespace ql {{

{ranges}
}}  // namespace ql

#endif
"
    );
    File { path: "bindings/include/questloom/ranges.hpp", text }
}
