//! Where Unreal's structs depart from the header. A new struct or enum needs nothing here.

use crate::records::{Custom, Plan};

#[rustfmt::skip]
pub static PLAN: Plan = Plan {
    built_in: &["ql_color", "ql_spot", "ql_stock", "ql_strings", "ql_text", "ql_text_argument", "ql_vec3"],
    by_hand: &[
        // Arguments and results of calls.
        "ql_convention", "ql_job_state", "ql_mesh_part", "ql_moves", "ql_path", "ql_region_draft", "ql_simd", "ql_status",
        "ql_new_thing", "ql_stock_level",
        // What the nodes of an object give out piece by piece.
        "ql_chunk_info", "ql_graph_info", "ql_journal_info", "ql_line_info", "ql_map_info", "ql_realm_info",
        // Bulk data, which goes into components.
        "ql_bytes_info", "ql_cells", "ql_export_info", "ql_file", "ql_landscape", "ql_material", "ql_mesh_buffers",
        "ql_mesh_size", "ql_prop", "ql_prop_style", "ql_terrain",
        "ql_model_collider", "ql_model_info", "ql_model_piece", "ql_prop_kind", "ql_scenery",
        // Lists, which are plain arrays.
        "ql_absence", "ql_actions_info", "ql_cast_info", "ql_encounters_info", "ql_events_info", "ql_library_info",
        "ql_plot_path_info", "ql_choices", "ql_factions", "ql_markers", "ql_realm_quests", "ql_realm_things", "ql_sites",
        "ql_areas", "ql_portals", "ql_places",
        // Part of the custom properties below.
        "ql_bonus",
    ],
    renamed: &[
        // A Blueprint struct cannot hold a list of itself.
        ("ql_action", &["Reaction", "Action"]),
        // The header tool refuses a struct that has the name of an actor.
        ("ql_islands", &["IslandsInfo"]),
        ("ql_world", &["WorldInfo"]),
        ("ql_sample", &["Ground"]),
    ],
    custom: &[
        Custom::new("Reaction.reactions", "", "", ""),
        Custom::new("Action.reactions", "TArray<FQuestloomReaction>", "The reactions that it sets off, in order.",
            "ToList(ql::reactions(Lent), [&](const ql_action& Item) { return ToReaction(Item, Table); })"),

        // The wrapper fills these in, from more than the struct holds.
        Custom::new("Door.size", "FVector", "The box around its tiles.", ""),
        Custom::new("Ground.position", "FVector", "The point on the mesh.", "").replacing(&["height"]),
        Custom::new("Level.doors", "TArray<FQuestloomDoor>", "Locked ones first.", "ToDoors(Lent)"),

        // A bonus has no struct of its own.
        Custom::new("Stage.bonus", "FText", "An optional condition that pays extra, or empty.",
            "Lent.bonus ? ToText(Lent.bonus->text, Table) : FText()"),
        Custom::new("Stage.bonus_id", "FString", "The pack's bonus, as \"stealth\"; or empty.",
            "ToString(Lent.bonus ? Lent.bonus->id : nullptr)"),
        Custom::new("Stage.bonus_lost_by", "FString", "The mishap that loses it, as \"seen\" or \"hurt\"; or empty.",
            "ToString(Lent.bonus ? Lent.bonus->lost_by : nullptr)"),
        Custom::new("Stage.bonus_coins", "int32", "The extra pay.", "Lent.bonus ? static_cast<int32>(Lent.bonus->coins) : 0"),

        // These were released in another shape than the ABI's.
        Custom::new("Quest.pitch", "FText", "What the giver of a plot quest says.",
            "Lent.plot ? ToText(Lent.plot->pitch, Table) : FText()"),
        Custom::new("Quest.path_count", "int64", "How many ways there are to finish a plot quest; otherwise 1.",
            "Lent.plot ? static_cast<int64>(Lent.plot->path_count) : 1"),
        Custom::new("Step.bonus", "FText", "An optional condition that pays extra, or empty.",
            "Lent.bonus ? ToText(Lent.bonus->text, Table) : FText()"),
        Custom::new("Step.bonus_id", "FString", "The pack's bonus, as \"stealth\"; or empty.",
            "ToString(Lent.bonus ? Lent.bonus->id : nullptr)"),
        Custom::new("Step.bonus_lost_by", "FString", "The mishap that loses it, as \"seen\" or \"hurt\"; or empty.",
            "ToString(Lent.bonus ? Lent.bonus->lost_by : nullptr)"),
        Custom::new("Step.bonus_coins", "int32", "The extra pay.", "Lent.bonus ? static_cast<int32>(Lent.bonus->coins) : 0"),
        Custom::new("Step.npc_name", "FString", "Who is met there, in an arc quest; or empty.", "Out.Npc.Character.Name"),
        Custom::new("Step.npc_level", "int32", "Their level.", "Out.Npc.Character.Level"),
        Custom::new("Step.subjects", "TArray<FString>", "In a plot quest, the ids of who and what it is about.",
            "Out.Terms.Subjects"),
    ],
};
