//! The integration tests, in one program so that they link once. `#[ignore]` marks the long sweeps.
#![expect(clippy::disallowed_methods, reason = "the standard sorts cost only the library its build time")]

mod abi_misuse;
mod abi_record;
mod arcs;
mod bots;
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod boundary;
mod c_abi;
mod cast;
mod chunks;
mod common;
#[cfg(feature = "cli")]
mod docs;
mod dungeons;
mod editions;
mod engines;
mod fields;
mod floors;
mod fuzz;
mod golden;
mod graphs;
mod grid_files;
mod heightmap_files;
mod idle_options;
mod imports;
mod input;
mod island_land;
mod islands;
mod item_words;
mod journal;
mod land;
mod levels;
#[cfg(all(feature = "cli", target_os = "linux"))]
mod limits;
mod mending;
mod models;
mod noise;
mod notes;
mod one_way;
mod option_uses;
mod placement;
mod places;
mod plain;
mod planner;
#[cfg(feature = "cli")]
mod play;
mod plot_packs;
mod plots;
mod properties;
mod realm;
mod routes;
mod saved_maps;
mod saves;
mod small_keys;
mod story_words;
mod terrain;
mod texts;
#[cfg(feature = "cli")]
mod tool;
#[cfg(feature = "cli")]
mod tool_realm;
mod true_words;
mod water;
mod wording;
mod worlds;
