//! Questloom as a Godot 4 GDExtension. It calls only the C ABI, and holds no generation logic.
#![allow(unsafe_code)]

mod abi;
mod arguments;
mod cast;
mod chunk;
mod entity;
mod graph;
mod ground;
mod job;
mod journal;
mod library;
mod map;
mod mesh;
mod model;
mod navigation;
mod notes;
mod pack;
mod plot;
mod quest;
mod ramps;
mod realm;
#[rustfmt::skip]
mod records;
mod terrain;
mod words;

use godot::init::InitStage;
use godot::prelude::*;

struct Extension;

// SAFETY: this is the library's one entry point, and it registers classes only through the `godot` crate.
#[gdextension(entry_symbol = questloom_godot_init)]
unsafe impl ExtensionLibrary for Extension {
    fn on_stage_deinit(stage: InitStage) {
        if stage == InitStage::Scene {
            questloom::ffi::ql_shutdown();
        }
    }
}
