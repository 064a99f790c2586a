//! The rooms style: rectangles are dropped in a disc and pushed apart, and the large ones are joined by corridors.
//!
//! The disc is as large as its rectangles need, so none has far to go. A fixed number of passes, in which each meets
//! only those close to it, then does the work, and the time grows in step with the rooms.

use petgraph::unionfind::UnionFind;

use super::plan::Plan;
use super::{DungeonOptions, corridors, seating};
use crate::base::error::Result;
use crate::determinism::random::Random;
use crate::map::{Rect, Tile};

/// The rock wanted between rooms, in tiles.
const GAP: f32 = 2.5;

/// The share of the disc that rectangles cover, with their gaps. Pushing cannot sort out much more.
const PACKING: f32 = 0.8;

/// Times that close pairs are looked for, and passes over them each time.
const ROUNDS: usize = 5;
const PASSES: usize = 4;

/// Small rooms dropped for each main one, at most.
const MOST_SMALL: usize = 3;

#[derive(Clone, Copy)]
struct Body {
    middle: [f32; 2],
    size: [f32; 2],
}

impl Body {
    fn area(&self) -> f32 {
        (self.size[0] + GAP) * (self.size[1] + GAP)
    }

    fn rect(&self) -> Rect {
        Rect::new(
            [0, 1].map(|axis| (self.middle[axis] - self.size[axis] / 2.0 + 0.5) as u32),
            self.size.map(|side| side as u32),
        )
    }
}

pub(super) fn dig(plan: &mut Plan, options: &DungeonOptions, random: &mut Random) -> Result<()> {
    let count = options.rooms_to_dig(plan.sites.len(), plan.taken_area())?;
    let space = PACKING * plan.inside().area().saturating_sub(plan.taken_area()) as f32;
    let mut bodies = sizes(count, space, plan.inside(), options, random);
    drop_in_disc(&mut bodies, plan, random);
    separate(&mut bodies, plan, options.sides()[1] as f32 + GAP);
    let rects: Vec<Rect> = bodies.iter().map(Body::rect).collect();
    seating::dig_all(plan, &rects[..count], options)?;

    let mut small = rects[count..].to_vec();
    small.retain(|&rect| plan.is_clear(rect, 1).then(|| plan.dig(rect, Tile::Floor)).is_some());
    for [a, b] in links(plan, options.loops, random) {
        corridors::dig(plan, [a, b], options.corridor(), random);
    }
    for rect in small {
        let mut sides = rect.rows(plan.grid.width).flatten().flat_map(|tile| plan.sides(tile));
        if !sides.any(|tile| plan.tiles[tile] == Tile::Corridor) {
            rect.rows(plan.grid.width).for_each(|row| plan.fill(row));
        }
    }
    Ok(())
}

/// Draws until `count` rectangles pass the cut-off. These come first, and are shrunk if they overfill the space; the
/// small ones follow, as far as they fit in it.
fn sizes(count: usize, space: f32, inside: Rect, options: &DungeonOptions, random: &mut Random) -> Vec<Body> {
    let [least, most] = options.sides().map(|side| side as f32);
    let mean = least / options.main_cutoff as f32;
    let deviation = ((most - mean) / 1.7).max(1.0);
    let (mut main, mut small) = (Vec::new(), Vec::new());
    while main.len() < count {
        let sides = [(); 2].map(|()| (mean + deviation * random.normal() + 0.5).floor());
        let is_main = sides.iter().all(|&side| side >= least) || small.len() >= MOST_SMALL * (main.len() + 1);
        // No room is more than twice as long as it is wide, and small ones are small both ways.
        let (low, high) = if is_main { (least, most) } else { (3.0, least + 1.0) };
        let longest = high.min(2.0 * sides[0].min(sides[1]).max(low));
        let size = [0, 1].map(|axis| sides[axis].min(longest).min(inside.size()[axis] as f32).max(low));
        (if is_main { &mut main } else { &mut small }).push(Body { middle: [0.0; 2], size });
    }
    let area = |bodies: &[Body]| bodies.iter().map(Body::area).sum::<f32>();
    let shrink = (space / area(&main)).sqrt().min(1.0);
    main.iter_mut()
        .for_each(|body| body.size = body.size.map(|side| ((side + GAP) * shrink - GAP + 0.5).floor().max(least)));
    let mut left = space - area(&main);
    main.extend(small.into_iter().take_while(|body| {
        left -= body.area();
        left > 0.0
    }));
    main
}

/// The disc has the map's proportions. Where it would be too large for the map, it fills the corners as well.
fn drop_in_disc(bodies: &mut [Body], plan: &Plan, random: &mut Random) {
    let needed = (bodies.iter().map(Body::area).sum::<f32>() + plan.taken_area() as f32) / PACKING;
    let radius = (needed / (std::f32::consts::FRAC_PI_4 * plan.inside().area() as f32)).sqrt();
    let (radius, reach) = (if radius > 1.05 { 2.0 } else { radius }, radius.min(1.0));
    for body in bodies {
        let spots = (0..32).map(|_| [(); 2].map(|()| random.range(-reach, reach)));
        let spot = spots.into_iter().find(|[x, y]| x * x + y * y <= radius * radius).unwrap_or_default();
        let inside = plan.inside().size().map(|side| side as f32);
        body.middle = [0, 1].map(|axis| 1.0 + (inside[axis] + spot[axis] * (inside[axis] - body.size[axis])) / 2.0);
    }
}

/// How far `a` must move to be clear of `b`, along the axis where that is least far.
fn push(a: &Body, b: &Body) -> [f32; 2] {
    let apart = [0, 1].map(|axis| a.middle[axis] - b.middle[axis]);
    let [x, y] = [0, 1].map(|axis| (a.size[axis] + b.size[axis]) / 2.0 + GAP - apart[axis].abs());
    let (depth, along_x) = (x.min(y).max(0.0), f32::from(x <= y));
    [(depth * along_x).copysign(apart[0]), (depth * (1.0 - along_x)).copysign(apart[1])]
}

/// The pairs that overlap or nearly do. `square` is at least any body's side with its gap.
fn close_pairs(bodies: &[Body], square: f32) -> Vec<[usize; 2]> {
    let band = |body: &Body| (body.middle[1] / square) as u32;
    let mut order: Vec<(u32, u32, usize)> =
        bodies.iter().enumerate().map(|(i, body)| (band(body), body.middle[0] as u32, i)).collect();
    order.sort_unstable();
    let (mut pairs, mut below, reach) = (Vec::new(), 0, square as u32 + 1);
    for (rank, &(row, x, a)) in order.iter().enumerate() {
        below += order[below..].iter().take_while(|other| (other.0, other.1 + reach) < (row + 1, x)).count();
        for (others, row) in [(&order[rank + 1..], row), (&order[below..], row + 1)] {
            let near = others.iter().take_while(|other| other.0 == row && other.1 <= x + reach);
            let wider = Body { size: bodies[a].size.map(|side| side + 2.0 * GAP), ..bodies[a] };
            pairs.extend(near.filter(|other| push(&wider, &bodies[other.2]) != [0.0; 2]).map(|other| [a, other.2]));
        }
    }
    pairs
}

fn separate(bodies: &mut [Body], plan: &Plan, square: f32) {
    let body = |rect: Rect| Body {
        middle: [0, 1].map(|axis| (rect.start()[axis] + rect.end()[axis]) as f32 / 2.0),
        size: rect.size().map(|side| side as f32),
    };
    let fixed: Vec<Body> =
        plan.sites.iter().map(|site| body(plan.grown(site.rect, u32::from(site.stamp.is_some())))).collect();
    let shift = |body: &mut Body, by: [f32; 2], share: f32| {
        body.middle = [0, 1].map(|axis| body.middle[axis] + share * by[axis])
    };
    let end = plan.inside().end().map(|side| side as f32);
    for _ in 0..ROUNDS {
        let pairs = close_pairs(bodies, square);
        for _ in 0..PASSES {
            for &[a, b] in &pairs {
                let push = push(&bodies[a], &bodies[b]);
                shift(&mut bodies[a], push, 0.55);
                shift(&mut bodies[b], push, -0.55);
            }
            for body in bodies.iter_mut() {
                fixed.iter().for_each(|obstacle| shift(body, push(body, obstacle), 1.0));
                body.middle = [0, 1].map(|axis| {
                    body.middle[axis].min(end[axis] - body.size[axis] / 2.0).max(1.0 + body.size[axis] / 2.0)
                });
            }
        }
    }
}

/// A minimum spanning tree of the rooms' Delaunay triangulation, and a share of its other short edges.
fn links(plan: &Plan, loops: f64, random: &mut Random) -> Vec<[usize; 2]> {
    let rooms: Vec<usize> = (0..plan.sites.len()).filter(|&room| plan.sites[room].stamp.is_none()).collect();
    let middle = |index: usize| plan.sites[rooms[index]].rect.middle();
    let points = (0..rooms.len()).map(middle).map(|[x, y]| delaunator::Point { x: x.into(), y: y.into() });
    let mesh = delaunator::triangulate(&points.collect::<Vec<_>>());
    // Rooms in a line make no triangles, only a hull.
    let sides = mesh.triangles.chunks_exact(3).flat_map(|c| [[c[0], c[1]], [c[1], c[2]], [c[2], c[0]]]);
    let pairs = sides.chain(mesh.hull.windows(2).map(|pair| [pair[0], pair[1]]));
    let length = |a: usize, b: usize| middle(a)[0].abs_diff(middle(b)[0]) + middle(a)[1].abs_diff(middle(b)[1]);
    let mut edges: Vec<_> = pairs.map(|[a, b]| (length(a, b), a.min(b), a.max(b))).collect();
    edges.sort_unstable();
    edges.dedup();
    let (mut joined, short) =
        (UnionFind::<usize>::new(rooms.len()), edges.get(edges.len() * 3 / 4).map_or(0, |edge| edge.0));
    edges.retain(|&(length, a, b)| joined.union(a, b) || (length <= short && random.chance(loops)));
    edges.into_iter().map(|(_, a, b)| [rooms[a], rooms[b]]).collect()
}
