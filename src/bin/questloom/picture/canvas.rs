//! Lines, discs and text on a pixmap. Positions are in pixels.

use ab_glyph::{Font, FontRef, ScaleFont, point};
use tiny_skia::{
    FillRule, FilterQuality, IntSize, LineCap, LineJoin, Paint, Path, PathBuilder, Pixmap, PixmapPaint, Rect, Stroke,
    StrokeDash, Transform,
};

use crate::failure::{Failure, Outcome};

/// sRGB and alpha.
pub type Rgba = [u8; 4];
pub type Pixel = [f32; 2];

/// The dark colour of rims and outlines.
pub const INK: Rgba = [20, 22, 28, 255];

/// [`INK`], half seen through, for the halo of a label or a route.
pub const SHADOW: Rgba = [20, 22, 28, 150];
pub const WHITE: Rgba = [250, 250, 246, 255];

/// The width of a dot's dark rim, and of the dark line that is drawn under a star's outline.
const DOT_RIM: f32 = 1.3;
const STAR_OUTLINE: f32 = 3.0;

/// How far out the notches between a star's points lie, as a share of its radius.
const STAR_NOTCH: f32 = 0.45;

/// The length of a dash and of a gap, in widths of the line.
const DASH_WIDTHS: f32 = 2.5;

/// How far the baseline lies below the middle of the letters, as a share of the font's size.
const BASELINE_DROP: f32 = 0.31;

/// More letters than fit anywhere in a picture. Cutting a name to this first bounds the work of fitting it.
const MAX_LETTERS: usize = 120;

#[derive(Clone, Copy)]
pub struct TextStyle {
    pub size: f32,
    pub bold: bool,
    pub color: Rgba,
}

/// An opaque picture that is being drawn.
pub struct Canvas {
    pixmap: Pixmap,
    /// Regular and bold.
    fonts: [FontRef<'static>; 2],
}

fn paint([red, green, blue, alpha]: Rgba) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, alpha);
    paint
}

/// The straight lines through the points. Returns `None` if there are too few points to draw anything.
fn polyline(points: &[Pixel]) -> Option<Path> {
    let (&[x, y], rest) = points.split_first()?;
    let mut path = PathBuilder::new();
    path.move_to(x, y);
    for &[x, y] in rest {
        path.line_to(x, y);
    }
    path.finish()
}

impl Canvas {
    pub fn new([width, height]: [usize; 2], background: Rgba) -> Outcome<Self> {
        let font = |bytes| FontRef::try_from_slice(bytes).map_err(Failure::cannot_be_met);
        let pixmap = Pixmap::new(width as u32, height as u32)
            .ok_or_else(|| Failure::cannot_be_met("the picture has no area"))?;
        let mut canvas = Self { pixmap, fonts: [font(dejavu::sans::regular())?, font(dejavu::sans::bold())?] };
        canvas.rectangle([0.0; 2], [width as f32, height as f32], background);
        Ok(canvas)
    }

    pub fn png(&self) -> Outcome<Vec<u8>> {
        self.pixmap.encode_png().map_err(Failure::cannot_be_met)
    }

    pub fn pixels(&self) -> Vec<Rgba> {
        self.pixmap.data().as_chunks().0.to_vec()
    }

    /// Copies opaque rows of pixels in, with their top left at `corner`.
    pub fn paste(&mut self, corner: Pixel, pixels: Vec<Rgba>, width: usize) {
        self.paste_enlarged(corner.map(f32::trunc), pixels, width, 1.0);
    }

    /// The same, with the pixels made `scale` times as large and blended into each other.
    pub fn paste_enlarged(&mut self, [x, y]: Pixel, pixels: Vec<Rgba>, width: usize, scale: f32) {
        let size = IntSize::from_wh(width as u32, (pixels.len() / width) as u32);
        if let Some(source) = size.and_then(|size| Pixmap::from_vec(pixels.into_flattened(), size)) {
            let quality = if scale == 1.0 { FilterQuality::Nearest } else { FilterQuality::Bilinear };
            let paint = PixmapPaint { quality, ..PixmapPaint::default() };
            let transform = Transform::from_scale(scale, scale).post_translate(x, y);
            self.pixmap.draw_pixmap(0, 0, source.as_ref(), &paint, transform, None);
        }
    }

    pub fn rectangle(&mut self, [x, y]: Pixel, [width, height]: Pixel, color: Rgba) {
        if let Some(shape) = Rect::from_xywh(x, y, width, height) {
            self.fill(Some(PathBuilder::from_rect(shape)), color);
        }
    }

    pub fn disc(&mut self, [x, y]: Pixel, radius: f32, color: Rgba) {
        self.fill(PathBuilder::from_circle(x, y, radius), color);
    }

    /// A disc with a dark rim, which shows on any ground.
    pub fn dot(&mut self, at: Pixel, radius: f32, color: Rgba) {
        self.disc(at, radius + DOT_RIM, INK);
        self.disc(at, radius, color);
    }

    /// A triangle that points up, with its corners this far from its middle.
    pub fn triangle(&mut self, [x, y]: Pixel, radius: f32, color: Rgba) {
        let half_base = radius * 3f32.sqrt() / 2.0;
        self.fill(
            polyline(&[[x, y - radius], [x + half_base, y + radius / 2.0], [x - half_base, y + radius / 2.0]]),
            color,
        );
    }

    /// A star with a dark rim. Two points make it a diamond.
    pub fn star(&mut self, [x, y]: Pixel, radius: f32, points: usize, color: Rgba) {
        // Points and notches take turns, clockwise from the top. The last corner is the first again.
        let corner = |index: usize| {
            let angle = index as f32 * std::f32::consts::PI / points as f32;
            let reach = if index % 2 == 1 && points > 2 { STAR_NOTCH * radius } else { radius };
            [x + reach * angle.sin(), y - reach * angle.cos()]
        };
        let outline: Vec<Pixel> = (0..=2 * points).map(corner).collect();
        self.line(&outline, STAR_OUTLINE, INK);
        self.fill(polyline(&outline), color);
    }

    fn fill(&mut self, path: Option<Path>, color: Rgba) {
        if let Some(path) = path {
            self.pixmap.fill_path(&path, &paint(color), FillRule::Winding, Transform::identity(), None);
        }
    }

    pub fn line(&mut self, points: &[Pixel], width: f32, color: Rgba) {
        self.stroke(points, width, color, None);
    }

    pub fn dashed_line(&mut self, points: &[Pixel], width: f32, color: Rgba) {
        self.stroke(points, width, color, StrokeDash::new(vec![DASH_WIDTHS * width; 2], 0.0));
    }

    fn stroke(&mut self, points: &[Pixel], width: f32, color: Rgba, dash: Option<StrokeDash>) {
        let stroke = Stroke { width, line_cap: LineCap::Round, line_join: LineJoin::Round, dash, ..Stroke::default() };
        if let Some(path) = polyline(points) {
            self.pixmap.stroke_path(&path, &paint(color), &stroke, Transform::identity(), None);
        }
    }

    pub fn width_of(&self, text: &str, style: TextStyle) -> f32 {
        let font = self.fonts[usize::from(style.bold)].as_scaled(style.size);
        text.chars().map(|letter| font.h_advance(font.glyph_id(letter))).sum()
    }

    /// The text, cut short with an ellipsis if it is wider than this.
    pub fn fit(&self, text: &str, style: TextStyle, width: f32) -> String {
        let mut text: String = text.chars().take(MAX_LETTERS).collect();
        if self.width_of(&text, style) <= width {
            return text;
        }
        // An ellipsis is no wider than the font's size.
        while !text.is_empty() && self.width_of(&text, style) > width - style.size {
            text.pop();
        }
        text + "…"
    }

    /// Writes a line of text. `[x, y]` is its left end, half way up the letters.
    pub fn text(&mut self, [mut x, y]: Pixel, text: &str, style: TextStyle) {
        let font = self.fonts[usize::from(style.bold)].as_scaled(style.size);
        let width = self.pixmap.width() as i32;
        let height = self.pixmap.height() as i32;
        for letter in text.chars() {
            // A baseline on a whole pixel keeps the letters sharp.
            let mut glyph = font.scaled_glyph(letter);
            glyph.position = point(x, (y + BASELINE_DROP * style.size).round());
            x += font.h_advance(glyph.id);

            // A space has no outline. The rest are blended in pixel by pixel, leaving the alpha as it is.
            let Some(outline) = font.outline_glyph(glyph) else { continue };
            let corner = outline.px_bounds().min;
            outline.draw(|dx, dy, cover| {
                let column = corner.x as i32 + dx as i32;
                let row = corner.y as i32 + dy as i32;
                if (0..width).contains(&column) && (0..height).contains(&row) {
                    let pixel = &mut self.pixmap.data_mut()[4 * (row * width + column) as usize..][..3];
                    blend(pixel, style.color, cover.min(1.0));
                }
            });
        }
    }

    pub fn centred_text(&mut self, [x, y]: Pixel, text: &str, style: TextStyle) {
        self.text([x - self.width_of(text, style) / 2.0, y], text, style);
    }

    /// Centred text with a dark halo, which reads on any ground.
    pub fn label(&mut self, [x, y]: Pixel, text: &str, style: TextStyle) {
        for (dx, dy) in [(-1, -1), (0, -1), (1, -1), (-1, 0), (1, 0), (-1, 1), (0, 1), (1, 1)] {
            self.centred_text([x + dx as f32, y + dy as f32], text, TextStyle { color: SHADOW, ..style });
        }
        self.centred_text([x, y], text, style);
    }
}

/// Lays a colour over a pixel, by its alpha times `cover`.
pub fn blend(pixel: &mut [u8], color: Rgba, cover: f32) {
    let share = cover * f32::from(color[3]) / 255.0;
    for (under, over) in pixel.iter_mut().zip(&color[..3]) {
        *under = (f32::from(*under) + (f32::from(*over) - f32::from(*under)) * share + 0.5) as u8;
    }
}
