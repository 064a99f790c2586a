//! A contact sheet: a row of seeds for each style.

use std::sync::Arc;

use questloom::map::Map;

use super::canvas::{Canvas, Type, WHITE};
use super::view::View;
use super::{BACKGROUND, regions, things};
use crate::failure::Outcome;

const PIXELS: usize = 320;
const MARGIN: usize = 8;
const CAPTION: usize = 26;

/// The bytes of the PNG.
pub fn draw(rows: &[(&str, Vec<Arc<Map>>)], columns: usize) -> Outcome<Vec<u8>> {
    let lines: Vec<(&str, &[Arc<Map>])> =
        rows.iter().flat_map(|(style, maps)| maps.chunks(columns).map(|maps| (*style, maps))).collect();
    let columns = lines.iter().map(|line| line.1.len()).max().unwrap_or(1);
    let mut sheet =
        Canvas::new([columns * (PIXELS + MARGIN) + MARGIN, lines.len() * (PIXELS + CAPTION) + MARGIN], BACKGROUND)?;
    for (line, (style, maps)) in lines.into_iter().enumerate() {
        for (column, map) in maps.iter().enumerate() {
            let view = View::fit(map, PIXELS);
            let mut frame = Canvas::new(view.size, BACKGROUND)?;
            regions::draw_ground(&mut frame, map, None, &view)?;
            map.level().inspect(|level| things::draw(&mut frame, map, level, &view));
            frame.star(view.pixel(map.graph().spawn().position), 7.0, 5, regions::SPAWN);
            let [x, y] = [MARGIN + column * (PIXELS + MARGIN), CAPTION + line * (PIXELS + CAPTION)].map(|at| at as f32);
            sheet.text(
                [x, y - 11.0],
                &format!("{style}, seed {}", map.seed()),
                Type { size: 15.0, bold: false, color: WHITE },
            );
            sheet.paste([x, y], frame.pixels(), view.size[0]);
        }
    }
    sheet.png()
}
