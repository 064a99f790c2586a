//! A contact sheet: a row of seeds for each style.

use std::sync::Arc;

use questloom::map::Map;

use super::canvas::{Canvas, Pixel, TextStyle, WHITE};
use super::view::View;
use super::{BACKGROUND, regions, things};
use crate::failure::Outcome;

/// The side of the square that each map is fitted into.
const FRAME: usize = 320;
const MARGIN: usize = 8;

/// The room above each map for its caption.
const CAPTION_HEIGHT: usize = 26;
const CAPTION: TextStyle = TextStyle { size: 15.0, bold: false, color: WHITE };

/// Some maps of one style.
pub struct Series<'a> {
    pub style: &'a str,
    pub maps: Vec<Arc<Map>>,
}

/// Draws the sheet, and returns the bytes of the PNG. Each series starts a row, and wraps after `max_columns` maps.
pub fn draw(all_series: &[Series], max_columns: usize) -> Outcome<Vec<u8>> {
    let columns = all_series.iter().map(|series| series.maps.len().min(max_columns)).max().unwrap_or(1);
    let rows: usize = all_series.iter().map(|series| series.maps.len().div_ceil(max_columns)).sum();
    let size = [columns * (FRAME + MARGIN) + MARGIN, rows * (FRAME + CAPTION_HEIGHT) + MARGIN];
    let mut sheet = Canvas::new(size, BACKGROUND)?;

    let mut top = CAPTION_HEIGHT;
    for Series { style, maps } in all_series {
        for row in maps.chunks(max_columns) {
            for (column, map) in row.iter().enumerate() {
                let left = MARGIN + column * (FRAME + MARGIN);
                draw_map(&mut sheet, [left as f32, top as f32], style, map)?;
            }
            top += FRAME + CAPTION_HEIGHT;
        }
    }
    sheet.png()
}

/// Draws one map with its top left corner at `[x, y]`, and its caption above that.
fn draw_map(sheet: &mut Canvas, [x, y]: Pixel, style: &str, map: &Map) -> Outcome {
    // The map gets a canvas of its own, which also keeps its marks from spilling onto its neighbours.
    let view = View::fit(map, FRAME);
    let mut frame = Canvas::new(view.size, BACKGROUND)?;
    regions::draw_ground(&mut frame, map, None, &view)?;
    if let Some(level) = map.level() {
        things::draw(&mut frame, map, level, &view);
    }
    regions::spawn_mark(&mut frame, view.pixel(map.graph().spawn().position), 7.0);

    sheet.text([x, y - 11.0], &format!("{style}, seed {}", map.seed()), CAPTION);
    sheet.paste([x, y], frame.pixels(), view.size[0]);
    Ok(())
}
