//! The C ABI. `include/questloom.h` is made from this module, and opens with the rules that every call follows. They
//! are also the safety conditions of each `unsafe` function here.
#![allow(unsafe_code, non_camel_case_types, clippy::missing_safety_doc)]

mod boundary;

// The header lists functions in this order. The blank lines keep it from being sorted.
mod library;

mod bytes;

mod text;

mod pack;

mod map;

mod ground;

mod mesh;

mod terrain;

mod world;

mod chunk;

mod level;

mod islands;

mod export;

mod graph;

mod builder;

mod journal;

mod quest;

mod line;

mod cast;

mod entity;

mod plot;

mod progress;

mod report;

mod event;

mod hint;

mod save;

mod job;

pub use boundary::status::*;
pub use {
    builder::*, bytes::*, cast::*, chunk::*, entity::*, event::*, export::*, graph::*, ground::*, hint::*, islands::*,
    job::*, journal::*, level::*, library::*, line::*, map::*, mesh::*, pack::*, plot::*, progress::*, quest::*,
    report::*, save::*, terrain::*, text::*, world::*,
};

use crate::base::geometry::Point;

/// In place of a region's id: none.
pub const QL_NO_REGION: i32 = -1;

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
