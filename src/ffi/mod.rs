//! The C ABI. `include/questloom.h` is made from this module, and opens with the rules that every call follows. They
//! are also the safety conditions of each `unsafe` function here.
//!
//! The engines' data types are made from the header in turn, so the doc comments here are theirs too. The `codegen`
//! crate says how such a comment is read. `header/sections.rs` gives each file its place in the header.
//!
//! An entry point runs its body in `guard`, which turns an error or a panic into a status. The body checks its
//! arguments, calls the library, and writes its outputs last. The first check that fails decides which error the
//! caller gets, so the order of the checks matters. In `*required(output, ..)? = value`, Rust evaluates `value` first.
//!
//! A `ql_*` struct without `repr(C)` is the object behind a handle. A `lend_*` function builds the C view of a Rust
//! value, which stays valid until the handle that lent it is freed. A `read_*` function copies a C value into Rust.
#![allow(unsafe_code, non_camel_case_types, clippy::missing_safety_doc)]

mod boundary;
mod builder;
mod bytes;
mod cast;
mod chunk;
mod dungeon;
mod entity;
mod event;
mod export;
mod graph;
mod ground;
mod hint;
mod islands;
mod job;
mod journal;
mod level;
mod library;
mod line;
mod map;
mod mesh;
mod model;
mod notes;
mod pack;
mod places;
mod plot;
mod progress;
mod quest;
mod realm;
mod report;
mod save;
mod terrain;
mod text;
mod version;
mod world;

pub use boundary::status::*;
pub use {
    builder::*, bytes::*, cast::*, chunk::*, dungeon::*, entity::*, event::*, export::*, graph::*, ground::*, hint::*,
    islands::*, job::*, journal::*, level::*, library::*, line::*, map::*, mesh::*, model::*, notes::*, pack::*,
    places::*, plot::*, progress::*, quest::*, realm::*, report::*, save::*, terrain::*, text::*, version::*, world::*,
};

use crate::base::geometry::Point;

/// In place of a region's id: none.
pub const QL_NO_REGION: i32 = -1;

/// In place of an index or of the id of a quest: none.
const NO_INDEX: i32 = -1;

/// A position or a direction.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C)]
#[allow(missing_docs)]
pub struct ql_vec3 {
    pub x: f32,
    pub y: f32,
    pub z: f32,
}

impl From<Point> for ql_vec3 {
    fn from([x, y, z]: Point) -> Self {
        Self { x, y, z }
    }
}

impl From<ql_vec3> for Point {
    fn from(ql_vec3 { x, y, z }: ql_vec3) -> Self {
        [x, y, z]
    }
}

/// A colour in sRGB, with alpha.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
#[allow(missing_docs)]
pub struct ql_color {
    pub r: u8,
    pub g: u8,
    pub b: u8,
    pub a: u8,
}

impl From<[u8; 4]> for ql_color {
    fn from([r, g, b, a]: [u8; 4]) -> Self {
        Self { r, g, b, a }
    }
}
