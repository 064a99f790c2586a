//! The sections of the C header, with those that most games need first.

/// One section of the header.
pub struct Section {
    pub title: &'static str,
    /// The files of `src/ffi` whose declarations it holds, in this order.
    pub files: &'static [&'static str],
}

/// A declaration whose file is not listed here fails the build.
pub const SECTIONS: &[Section] = &[
    Section { title: "Errors, versions and basic types", files: &["boundary/status", "version", "mod"] },
    Section {
        title: "Realms: all that most games need",
        files: &[
            "realm/make",
            "realm/loan",
            "realm/area",
            "realm/site",
            "realm/thing",
            "realm/play",
            "realm/talk",
            "realm/event",
            "realm/hint",
        ],
    },
    Section {
        title: "Realms: quest logs, your own changes, checks and jobs",
        files: &["realm/quest", "realm/change", "realm/check", "realm/job"],
    },
    Section { title: "Making maps", files: &["map"] },
    Section { title: "Making quests without a realm", files: &["journal", "quest"] },
    Section { title: "Playing quests without a realm", files: &["progress", "report", "event", "hint"] },
    Section { title: "Saves", files: &["save", "bytes"] },
    Section { title: "Ground and meshes", files: &["ground", "mesh"] },
    Section { title: "Props and models", files: &["model"] },
    Section { title: "Terrain, worlds and chunks", files: &["terrain", "world", "places", "chunk"] },
    Section { title: "Dungeons and island levels", files: &["level", "dungeon", "islands"] },
    Section { title: "Region graphs, and building your own", files: &["graph", "builder"] },
    Section { title: "Quest lines, characters and encounters", files: &["line", "cast"] },
    Section { title: "Casts and plots", files: &["entity", "plot"] },
    Section { title: "Notes on your own data", files: &["notes"] },
    Section { title: "Packs and translation", files: &["pack", "text"] },
    Section { title: "Exports", files: &["export"] },
    Section { title: "Jobs, settings, schemas and noise", files: &["job", "library"] },
];
