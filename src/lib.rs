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
pub mod noise;
pub mod quest;
pub mod region;

mod checksum;
mod context;
mod error;
mod evolve;
mod geometry;
mod id;
mod input;
mod options;
mod pack;
mod presets;
mod random;
mod recipe;
mod save;
mod schema;
mod seed;
mod simd;
mod text;

pub use context::Context;
pub use error::{Error, ErrorKind, Result};
pub use geometry::Point;
pub use id::Id;
pub use journal::Journal;
pub use options::Options;
pub use pack::Pack;
pub use recipe::Recipe;
pub use schema::schema;
pub use seed::Seed;
pub use simd::Simd;
pub use text::Text;
