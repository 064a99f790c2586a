//! Runs every group of benchmarks, or those named on the command line.
#![expect(clippy::disallowed_methods, reason = "the standard sorts cost only the library its build time")]

mod arcs;
mod harness;
mod journal;
mod levels;
mod memory;
mod noise;
mod plots;
mod realms;
mod routes;
mod sizes;
mod tales;
mod terrain;
mod worlds;

type Group = fn() -> questloom::Result<()>;

const GROUPS: &[(&str, Group)] = &[
    ("noise", noise::run),
    ("terrain", terrain::run),
    ("worlds", worlds::run),
    ("levels", levels::run),
    ("routes", routes::run),
    ("arcs", arcs::run),
    ("plots", plots::run),
    ("journal", journal::run),
    ("realms", realms::run),
    ("tales", tales::run),
    ("sizes", sizes::run),
];

fn main() -> Result<(), String> {
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    let names: Vec<&str> = GROUPS.iter().map(|(name, _)| *name).collect();
    if let Some(unknown) = wanted.iter().find(|name| !names.contains(&name.as_str())) {
        return Err(format!("there is no group {unknown}; known: {}", names.join(", ")));
    }
    harness::print_header();
    let mut chosen = GROUPS.iter().filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|wanted| wanted == name));
    chosen.try_for_each(|(_, run)| run()).map_err(|cause| cause.to_string())
}
