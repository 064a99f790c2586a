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
    Section { title: "Making maps", files: &["map"] },
    Section { title: "Making quests", files: &["journal", "quest"] },
    Section { title: "Playing quests", files: &["progress", "report", "event", "hint"] },
    Section { title: "Saves", files: &["save", "bytes"] },
    Section { title: "Ground and meshes", files: &["ground", "mesh"] },
    Section { title: "Terrain, worlds and chunks", files: &["terrain", "world", "chunk"] },
    Section { title: "Dungeons and island levels", files: &["level", "islands"] },
    Section { title: "Region graphs, and building your own", files: &["graph", "builder"] },
    Section { title: "Quest lines, characters and encounters", files: &["line", "cast"] },
    Section { title: "Casts and plots", files: &["entity", "plot"] },
    Section { title: "Notes on your own data", files: &["notes"] },
    Section { title: "Packs and translation", files: &["pack", "text"] },
    Section { title: "Exports", files: &["export"] },
    Section { title: "Jobs, settings, schemas and noise", files: &["job", "library"] },
];
