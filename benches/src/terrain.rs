//! Whole terrain maps: heights, regions, graph and props.

use questloom::Result;

use crate::harness::{maps, print_speedup, race};

pub fn run() -> Result<()> {
    let of_side = |side: u32, threads| maps("terrain", &format!(r#"{{"width": {side}, "height": {side}}}"#), threads);
    print_speedup("terrain 2048², two threads", "one thread", race(of_side(2048, 2), of_side(2048, 1)));
    Ok(())
}
