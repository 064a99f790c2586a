//! Questloom builds maps, and quests that are proven completable on them, while a game runs. A seed gives the same
//! result on every machine.
//!
//! ```
//! use questloom::map::{Map, TerrainOptions};
//! use questloom::quest::QuestOptions;
//! use questloom::{Context, Journal, Pack, Seed};
//!
//! let (seed, pack) = (Seed::from("my world"), Pack::default());
//! let map = Map::generate_terrain(seed, &TerrainOptions::default(), &pack, &Context::default())?;
//! let quest = Journal::new(map.graph(), seed, &pack).generate(&QuestOptions::default())?;
//! for step in &quest.steps {
//!     assert!(map.sample(step.position[0], step.position[2])?.walkable);
//! }
//! # Ok::<(), questloom::Error>(())
//! ```
//!
//! Data flows one way: [`noise`], [`map`], [`region`], [`cast`], [`quest`], [`Journal`].

pub mod cast;
pub mod export;
pub mod ffi;
pub mod journal;
pub mod map;
pub mod model;
pub mod noise;
pub mod quest;
pub mod realm;
pub mod region;

mod algorithms;
mod base;
mod determinism;
mod execution;
mod input;
mod messagepack;
mod options;
mod pack;
mod save;
mod text;

pub use base::error::{Error, ErrorKind, Result};
pub use base::geometry::Point;
pub use base::id::Id;
pub use determinism::seed::Seed;
pub use execution::context::Context;
pub use execution::simd::Simd;
pub use input::file_kind::FileKind;
pub use journal::Journal;
pub use options::Options;
pub use options::recipe::Recipe;
pub use options::schema::schema;
pub use pack::{Pack, TaleReport};
pub use text::Text;
