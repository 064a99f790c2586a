//! Eroded land beside the `terrain-generator` crate, and how worlds grow.

use questloom::map::{Convention, Endless, EndlessOptions};
use questloom::{Pack, Result, Seed};

use crate::harness::{maps, print_growth, print_speedup, race};
use crate::memory::peak;

pub fn run() -> Result<()> {
    let world = |side: u32, threads| maps("world", &format!(r#"{{"width": {side}, "height": {side}}}"#), threads);
    let theirs = || terrain_generator::Terrain::builder().size(1024, 1024).seed(1).generate();
    let eroded = maps("terrain", r#"{"preset": "eroded", "width": 1024, "height": 1024}"#, 1);
    print_speedup("eroded island 1024², with rivers and lakes", "terrain-generator", race(eroded, theirs));
    print_speedup(
        "world 1024², with towns, roads and 512 regions",
        "the same island of terrain-generator",
        race(world(1024, 1), theirs),
    );
    let newest = maps("world", r#"{"edition": 2}"#, 1);
    print_growth("world 1024² of edition 2, with streets and sites", "edition 1", race(newest, world(1024, 1)));
    print_growth("world 4096²", "world 1024²", race(world(4096, 1), world(1024, 1)));
    print_speedup("world 4096², two threads", "one thread", race(world(4096, 2), world(4096, 1)));
    let [large, small] = [4096, 1024].map(|side| peak(world(side, 1)));
    println!(
        "| world 4096², peak heap | {large:.0} MB | world 1024² | {small:.0} MB | {:.1}× the memory |",
        large / small
    );

    let endless = Endless::new(Seed(1), &EndlessOptions::default(), &Pack::default())?;
    let chunk = |at: i32| endless.chunk([at, -at]).and_then(|chunk| chunk.mesh(0, Convention::Gltf));
    print_growth("an endless chunk and its mesh, 1,000 km out", "at the origin", race(|| chunk(7813), || chunk(0)));
    Ok(())
}
