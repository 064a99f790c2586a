//! Dungeons and island levels: how they grow, and the automaton beside a plain loop.

#[path = "../../src/map/dungeon/automaton.rs"]
mod automaton;

use automaton::Automaton;
use questloom::Result;

use crate::harness::{maps, print_growth, print_speedup, race};

const SIDE: usize = 1024;
const STEPS: usize = 5;

/// A byte to a cell, inside a frame of wall so that the loop needs no checks.
fn plain(cells: &mut Vec<u8>, next: &mut Vec<u8>) {
    const STRIDE: usize = SIDE + 2;
    for y in 1..=SIDE {
        for x in 1..=SIDE {
            let at = y * STRIDE + x;
            let around = [
                at - STRIDE - 1,
                at - STRIDE,
                at - STRIDE + 1,
                at - 1,
                at + 1,
                at + STRIDE - 1,
                at + STRIDE,
                at + STRIDE + 1,
            ];
            let walls: u8 = around.iter().map(|&other| cells[other]).sum();
            next[at] = u8::from(if cells[at] == 1 { walls >= 4 } else { walls > 4 });
        }
    }
    std::mem::swap(cells, next);
}

fn automata() {
    let mut bits = 1u64;
    let mut ours = Automaton::new(SIDE, SIDE, || {
        bits = bits.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1).rotate_left(29);
        bits
    });
    let bytes = |automaton: &Automaton| -> Vec<u8> {
        let framed = (0..SIDE + 2).flat_map(|y| (0..SIDE + 2).map(move |x| (x.wrapping_sub(1), y.wrapping_sub(1))));
        framed.map(|(x, y)| u8::from(x >= SIDE || y >= SIDE || automaton.is_wall(x, y))).collect()
    };
    let (mut cells, mut next) = (bytes(&ours), bytes(&ours));
    let times =
        race(|| (0..STEPS).for_each(|_| ours.step(4, 4)), || (0..STEPS).for_each(|_| plain(&mut cells, &mut next)));
    assert!(bytes(&ours) == cells, "both did the same work");
    print_speedup("cave automaton, 1024² × 5 steps", "a byte to a cell", times);
}

pub fn run() -> Result<()> {
    automata();
    let islands = |side: u32| maps("islands", &format!(r#"{{"width": {side}, "height": {side}}}"#), 1);
    print_growth("islands 158², ten times the cells", "islands 50²", race(islands(158), islands(50)));
    let of_edition = |kind, more: &str, edition: u32| maps(kind, &format!(r#"{{{more}"edition": {edition}}}"#), 1);
    let times = race(of_edition("islands", "", 2), of_edition("islands", "", 1));
    print_growth("island level of edition 2", "edition 1", times);
    for style in ["rooms", "bsp", "cave"] {
        let more = format!(r#""style": "{style}", "#);
        let times = race(of_edition("dungeon", &more, 2), of_edition("dungeon", &more, 1));
        print_growth(&format!("{style} floor of edition 2"), "edition 1", times);
    }
    for (style, rooms) in [("cave", None), ("noise", None), ("rooms", Some(200)), ("bsp", Some(200))] {
        let dungeon = |side: u32, factor: u32| {
            let regions = rooms.map_or("null".to_owned(), |rooms: u32| (rooms * factor).to_string());
            maps(
                "dungeon",
                &format!(r#"{{"style": "{style}", "width": {side}, "height": {side}, "regions": {regions}}}"#),
                1,
            )
        };
        let what = if rooms.is_some() { "2,000 rooms" } else { "ten times the cells" };
        let small = format!("{style} 220²{}", if rooms.is_some() { ", 200 rooms" } else { "" });
        print_growth(&format!("{style} 696², {what}"), &small, race(dungeon(696, 10), dungeon(220, 1)));
    }
    Ok(())
}
