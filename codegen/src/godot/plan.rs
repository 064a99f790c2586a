//! Where Godot's classes depart from the header. A new struct needs nothing here, and a new enum one line.

use crate::records::{Custom, Plan};

/// Each enum, the class that holds its values as constants, and the word that their names start with.
pub const CONSTANTS: &[(&str, &str, &str)] = &[
    ("ql_ability", "Character", "ABILITY"),
    ("ql_beat", "Step", "BEAT"),
    ("ql_cause", "Event", "CAUSE"),
    ("ql_certainty", "Plot", "CERTAINTY"),
    ("ql_cover", "Sample", "COVER"),
    ("ql_entity_kind", "Entity", "KIND"),
    ("ql_event_kind", "Event", "KIND"),
    ("ql_family", "Encounter", "FAMILY"),
    ("ql_goal", "Step", "GOAL"),
    ("ql_hint_kind", "Hint", "KIND"),
    ("ql_key_state", "Key", "STATE"),
    ("ql_mesh_part", "Map", "PART"),
    ("ql_mouth", "River", "MOUTH"),
    ("ql_quest_state", "Progress", "STATE"),
    ("ql_realm_event_kind", "RealmEvent", "KIND"),
    ("ql_realm_thing_kind", "RealmThing", "KIND"),
    ("ql_relation", "Fact", "RELATION"),
    ("ql_role", "Step", "ROLE"),
    ("ql_simd", "", "SIMD"),
    ("ql_stage_state", "Stage", "STATE"),
    ("ql_stairs_kind", "Stairs", "KIND"),
    ("ql_thing_kind", "Thing", "KIND"),
    ("ql_tile", "Level", "TILE"),
];

/// These classes are passed back to the library, and so keep the handle that they were read from as `lender`.
pub const KEEP_THEIR_HANDLE: &[&str] = &["Encounters", "Hint", "Line", "Quest"];

#[rustfmt::skip]
pub static PLAN: Plan = Plan {
    built_in: &["ql_color", "ql_rect", "ql_spot", "ql_stock", "ql_strings", "ql_text", "ql_text_argument", "ql_vec3"],
    by_hand: &[
        // Arguments and results of calls.
        "ql_convention", "ql_job_state", "ql_moves", "ql_new_thing", "ql_path", "ql_region_draft", "ql_status",
        "ql_stock_level",
        // What the methods of a class with a handle give out piece by piece.
        "ql_cells", "ql_chunk_info", "ql_graph_info", "ql_journal_info", "ql_map_info", "ql_realm_info", "ql_water",
        // Bulk data, which goes into Godot's own buffers.
        "ql_bytes_info", "ql_export_info", "ql_file", "ql_landscape", "ql_material", "ql_mesh_buffers", "ql_mesh_size",
        "ql_prop", "ql_prop_style", "ql_terrain",
        "ql_model_info", "ql_prop_kind", "ql_scenery",
        // Lists, which are plain arrays.
        "ql_actions_info", "ql_cast_info", "ql_events_info", "ql_library_info", "ql_plot_path_info", "ql_plot_path_step",
        "ql_areas", "ql_choices", "ql_factions", "ql_markers", "ql_portals", "ql_realm_quests", "ql_realm_things", "ql_sites",
        // Parts of the custom properties below.
        "ql_absence", "ql_crossing", "ql_drama", "ql_layer", "ql_npc",
    ],
    renamed: &[],
    custom: &[
        // The wrapper fills these in after `read`.
        Custom::new("Action.step", "i32", "In a path, the index of the step that it serves; otherwise -1.", "-1"),
        Custom::new("Event.quest", "Option<Gd<QuestloomQuest>>",
            "Its quest. It is null for a reaction, and for a quest that ended before the game was loaded.", "None"),
        Custom::new("Line.quests", "Array<Gd<QuestloomQuest>>", "In order.", "Array::new()").replacing(&["quest_count"]),

        // These were released in another shape than the ABI's.
        Custom::new("Encounters.absent", "Dictionary<StringName, bool>",
            "By id, the kinds for which no place will do: true where the map lacks their biomes altogether.",
            "list(lent.absent, lent.absent_count).iter().map(|kind| (name(kind.id), kind.lacks_biome)).collect()"),
        Custom::new("Islands.cells", "Array<Rect2i>", "By island, the cells of the level's grid that it takes up.",
            "list(lent.islands, lent.island_count).iter().map(|island| rect(island.cells)).collect()"),
        Custom::new("Key.name", "StringName", "The name that it shares with its locks.", "name(lent.name)"),
        Custom::new("Level.size", "Vector2i", "Tiles along x and z.", "Vector2i::new(lent.width, lent.height)")
            .replacing(&["width", "height"]),
        Custom::new("Line.acts", "Vector2i", "The act of its first quest and of its last.",
            "Vector2i::from_array(lent.acts)"),
        Custom::new("Outline.places", "Array<i32>",
            "Ids of regions, in order. Give these as the option arc.places to have the quest written.",
            "list(lent.places, lent.place_count).iter().copied().collect()"),
        Custom::new("Quest.act", "i32", "The commonest act of an arc quest's steps, or -1.",
            "lent.drama.as_ref().map_or(-1, |drama| drama.act)").replacing(&["drama"]),
        Custom::new("Quest.challenges", "PackedInt32Array",
            "The two abilities that an arc quest tests, as the ABILITY constants of QuestloomCharacter.",
            "lent.drama.as_ref().iter().flat_map(|drama| drama.challenges.map(|ability| ability as i32)).collect()"),
        Custom::new("Quest.distance", "f32", "The straight distance from step to step of an arc quest, in metres.",
            "lent.drama.as_ref().map_or(0.0, |drama| drama.distance)"),
        Custom::new("Quest.checksum", "GString",
            "A hash of all this, with which two machines can check that they made the same quest.",
            "hexadecimal(lent.checksum)"),
        Custom::new("Step.npc", "Option<Gd<QuestloomCharacter>>", "Who is met there, or null.",
            "lent.npc.as_ref().map(|npc| QuestloomCharacter::read(&npc.character))"),
        Custom::new("Step.npc_role", "i32", "What they are to the quest: one of the ROLE constants, or -1.",
            "lent.npc.as_ref().map_or(-1, |npc| npc.role as i32)"),
        Custom::new("World.crossings", "Array<PackedVector3Array>", "The two ends of each bridge's deck.",
            "list(lent.crossings, lent.crossing_count).iter().map(|bridge| PackedVector3Array::from(bridge.ends.map(vector))).collect()"),
        Custom::new("World.crossing_widths", "PackedFloat32Array", "For each of those, its width in metres.",
            "list(lent.crossings, lent.crossing_count).iter().map(|bridge| bridge.width).collect()"),
        Custom::new("World.layers", "Dictionary<StringName, PackedByteArray>", "By the layer's id, a value for each region.",
            "list(lent.layers, lent.layer_count).iter().map(|layer| (name(layer.id), PackedByteArray::from(list(layer.values, layer.value_count)))).collect()"),
        Custom::new("World.layer_ranges", "Dictionary<StringName, Vector2i>",
            "By the layer's id, the least and the most that a value can be.",
            "list(lent.layers, lent.layer_count).iter().map(|layer| (name(layer.id), Vector2i::new(layer.least, layer.most))).collect()"),
    ],
};
