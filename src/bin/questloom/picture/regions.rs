//! The ground with its borders, and a named dot for each region.

use questloom::map::{Map, MapKind, Tile};
use questloom::region::{CellGrid, RegionGraph};

use super::canvas::{Canvas, Pixel, Rgba, Type, WHITE, blend};
use super::tint::{Tint, threat_color};
use super::view::View;
use crate::failure::Outcome;

pub const SPAWN: Rgba = [255, 226, 90, 255];
pub const BORDER: Rgba = [255, 255, 245, 130];
const EDGE: Rgba = [130, 138, 156, 255];
const LOCK: Rgba = [240, 170, 60, 255];

/// Past this many regions, dots and edges would hide all else.
const MOST_MARKED: usize = 5000;

pub fn draw_ground(canvas: &mut Canvas, map: &Map, tint: Option<&Tint>, view: &View) -> Outcome {
    let Some(grid) = map.cells() else {
        draw_edges(canvas, map.graph(), view);
        return Ok(());
    };
    let [width, height] = view.size;
    let mut pixels = vec![[0; 4]; width * height];
    map.write_image(&mut pixels, width)?;
    let index = |pixel: usize, count: usize| {
        (((pixel as f32 + 0.5) / view.pixels_per_metre / grid.cell_size()) as usize).min(count - 1)
    };
    let cell = |x: usize, y: usize| index(y, grid.height()) * grid.width() + index(x, grid.width());
    let owner = |x, y| grid.cells()[cell(x, y)];
    let flat = map.kind() == MapKind::Grid;
    // In a level, only a cave's chambers have borders that its walls do not show.
    let has_border = |x, y| map.level().is_none_or(|level| level.tiles()[cell(x, y)] == Tile::Floor);
    for (at, pixel) in pixels.iter_mut().enumerate() {
        let (x, y) = (at % width, at / width);
        let here = owner(x, y);
        let regions = map.graph().regions();
        match (regions.binary_search_by_key(&here, |region| region.id as i32), tint) {
            (Ok(index), Some(tint)) => blend(pixel, tint.colors[index], 0.8),
            (Err(_), Some(_)) => blend(pixel, super::BACKGROUND, 0.35),
            (Ok(index), None) if flat => blend(pixel, threat_color(regions[index].threat), 0.25),
            _ => {}
        }
        if here > CellGrid::FREE
            && has_border(x, y)
            && has_border(x + 1, y + 1)
            && [owner(x + 1, y), owner(x, y + 1)].iter().any(|&other| other > CellGrid::FREE && other != here)
        {
            let strength = if map.world().is_some() { 0.3 } else { 1.0 };
            blend(pixel, if flat || tint.is_some() { super::canvas::INK } else { BORDER }, strength);
        }
    }
    canvas.paste([0.0; 2], pixels, width);
    Ok(())
}

fn draw_edges(canvas: &mut Canvas, graph: &RegionGraph, view: &View) {
    for edge in graph.edges().iter().take(4 * MOST_MARKED) {
        let ends: Vec<Pixel> =
            [edge.from, edge.to].iter().flat_map(|&id| graph.region(id)).map(|end| view.pixel(end.position)).collect();
        if edge.lock.is_some() { canvas.dashed_line(&ends, 2.0, LOCK) } else { canvas.line(&ends, 1.5, EDGE) }
    }
}

pub fn draw_places(canvas: &mut Canvas, map: &Map, tint: Option<&Tint>, view: &View) {
    let (graph, count) = (map.graph(), map.graph().regions().len());
    let radius = (40.0 / (count as f32).sqrt()).clamp(1.5, 4.5);
    let has_dots = count <= MOST_MARKED && map.level().is_none() && map.world().is_none();
    for (index, region) in graph.regions().iter().enumerate().filter(|_| has_dots) {
        canvas.dot(
            view.pixel(region.position),
            radius,
            tint.map_or(threat_color(region.threat), |tint| tint.colors[index]),
        );
    }
    canvas.star(view.pixel(graph.spawn().position), 11.0, 5, SPAWN);

    // The most civilised are named first, and a name that would cover another is left out.
    let mut named: Vec<_> = graph.regions().iter().collect();
    named.sort_by_key(|region| (region.id != graph.spawn().id, std::cmp::Reverse(region.civilisation)));
    let mut taken: Vec<(Pixel, f32)> = Vec::new();
    for region in named
        .into_iter()
        .take(map.world().map_or(if count <= 100 { count } else { 30 }, |world| world.towns().len().min(60)))
    {
        let style = Type { size: 14.0, bold: region.civilisation >= 8, color: WHITE };
        let name = canvas.fit(&region.name, style, 180.0);
        let ([x, y], half) = (view.pixel(region.position), canvas.width_of(&name, style) / 2.0 + 3.0);
        let at = [x.min(view.size[0] as f32 - half).max(half), (y + 18.0).min(view.size[1] as f32 - 8.0)];
        if taken.iter().all(|(other, reach)| (other[0] - at[0]).abs() > half + reach || (other[1] - at[1]).abs() > 14.0)
        {
            canvas.label(at, &name, style);
            taken.push((at, half));
        }
    }
}
