//! The panel beside the map.

use std::sync::Arc;

use questloom::cast::Family;
use questloom::map::{Level, Map, ThingKind};
use questloom::quest::Quest;

use super::canvas::{Canvas, Pixel, Rgba, TextStyle, WHITE};
use super::regions::spawn_mark;
use super::routes::{COLORS, giver_mark, step_mark};
use super::things::{self, KeyColor};
use super::tint::{Swatch, Tint, threat_color};
use super::view::View;
use crate::words;

pub const WIDTH: usize = 320;
const MARGIN: f32 = 22.0;
pub const LINE_HEIGHT: f32 = 22.0;

/// The extra space above a heading.
const HEADING_GAP: f32 = 14.0;

/// An entry has its symbol centred at the first of these from the left, and its text starts at the second.
const SYMBOL_INDENT: f32 = 9.0;
const TEXT_INDENT: f32 = 28.0;

/// Swatches stand in two columns that are this far apart, each with this much room for its name.
const SWATCH_COLUMN: f32 = 140.0;
const SWATCH_NAME_WIDTH: f32 = 108.0;

/// The most swatches of a tint and of the ground. More would push the rest of the legend off the picture.
const MAX_TINT_SWATCHES: usize = 24;
const MAX_GROUND_SWATCHES: usize = 12;

const MAX_SCALE_BAR: f64 = 170.0;

const TITLE: TextStyle = TextStyle { size: 22.0, bold: true, color: WHITE };
const BODY: TextStyle = TextStyle { size: 15.0, bold: false, color: [214, 217, 224, 255] };
const HEADING: TextStyle = TextStyle { size: 13.0, bold: true, color: [140, 148, 166, 255] };

/// Writes the legend from the top down.
pub struct Panel<'a> {
    pub canvas: &'a mut Canvas,
    left: f32,
    /// The middle of the line that was written last.
    y: f32,
}

pub fn draw(
    canvas: &mut Canvas,
    map: &Map,
    quests: &[Arc<Quest>],
    has_encounters: bool,
    tint: Option<&Tint>,
    view: &View,
) {
    let mut panel = Panel::new(canvas, view.size[0]);
    panel.title(map, view);

    // Explain the colours of the ground.
    if let Some(tint) = tint {
        panel.heading(&tint.name.to_uppercase());
        for (index, Swatch { name, color }) in tint.swatches.iter().take(MAX_TINT_SWATCHES).enumerate() {
            panel.swatch(index, name, *color);
        }
    } else if let Some(terrain) = map.terrain() {
        panel.heading("GROUND");
        for (index, (name, color)) in terrain.materials().take(MAX_GROUND_SWATCHES).enumerate() {
            panel.swatch(index, name, color);
        }
    }

    // Explain the marks on it.
    panel.heading(if map.level().is_some() { "LEVEL" } else { "REGIONS" });
    let at = panel.entry("spawn");
    spawn_mark(panel.canvas, at, 9.0);
    if let Some(level) = map.level() {
        panel.things(map, level);
    } else if map.world().is_none() && tint.is_none() {
        panel.threat_scale();
    }
    if has_encounters {
        panel.heading("ENCOUNTERS");
        for family in [Family::Hostile, Family::Harmless, Family::Hazard, Family::Special] {
            let at = panel.entry(&format!("{family:?}").to_lowercase());
            things::encounter_mark(panel.canvas, at, family);
        }
    }
    panel.quests(quests);
}

impl<'a> Panel<'a> {
    /// An empty panel, to the right of so many pixels.
    pub fn new(canvas: &'a mut Canvas, left: usize) -> Self {
        Self { canvas, left: left as f32 + MARGIN, y: 12.0 }
    }

    /// Says which map this is.
    pub fn title(&mut self, map: &Map, view: &View) {
        self.line(0.0, &format!("Questloom {}", map.kind().name()), TITLE);
        self.y += 6.0;
        self.line(0.0, &format!("seed {}", map.seed()), BODY);
        self.line(0.0, &words::size(map), BODY);
        if map.extent().is_some() {
            self.scale_bar(view);
        }
    }

    /// Moves down a line, and writes on it.
    fn line(&mut self, indent: f32, text: &str, style: TextStyle) {
        self.y += LINE_HEIGHT;
        let text = self.canvas.fit(text, style, WIDTH as f32 - 2.0 * MARGIN - indent);
        self.canvas.text([self.left + indent, self.y], &text, style);
    }

    pub fn heading(&mut self, text: &str) {
        self.y += HEADING_GAP;
        self.line(0.0, text, HEADING);
    }

    /// Writes a line, and returns where its symbol goes.
    pub fn entry(&mut self, text: &str) -> Pixel {
        self.line(TEXT_INDENT, text, BODY);
        [self.left + SYMBOL_INDENT, self.y]
    }

    /// Writes a small line close under an entry.
    pub fn aside(&mut self, text: &str) {
        self.y -= 6.0;
        self.line(TEXT_INDENT, text, TextStyle { bold: false, ..HEADING });
    }

    /// Writes the swatch of this index in its list. They go two to a line.
    fn swatch(&mut self, index: usize, name: &str, color: Rgba) {
        let column = index % 2;
        if column == 0 {
            self.y += LINE_HEIGHT;
        }
        let x = self.left + SWATCH_COLUMN * column as f32;
        self.canvas.rectangle([x + 1.0, self.y - 8.0], [16.0, 16.0], color);
        let name = self.canvas.fit(name, BODY, SWATCH_NAME_WIDTH);
        self.canvas.text([x + TEXT_INDENT, self.y], &name, BODY);
    }

    fn scale_bar(&mut self, view: &View) {
        // Take the longest round length that fits: 5, 2 or 1 times a power of ten.
        let most_metres = MAX_SCALE_BAR / f64::from(view.pixels_per_metre);
        let exponent = most_metres.log10().floor();
        let round_lengths = [5.0, 2.0, 1.0].map(|digit| digit * 10f64.powf(exponent));
        let metres = round_lengths.into_iter().find(|&metres| metres <= most_metres).unwrap_or(most_metres);

        // The bar has a tick at each end, and its label to the right.
        let length = metres as f32 * view.pixels_per_metre;
        let decimals = (-exponent).max(0.0) as usize;
        self.line(length + 10.0, &format!("{metres:.decimals$} m"), BODY);
        let Self { left: x, y, .. } = *self;
        self.canvas.line(&[[x, y - 4.0], [x, y + 3.0], [x + length, y + 3.0], [x + length, y - 4.0]], 1.5, BODY.color);
    }

    /// A row of ten dots, with its label to the right.
    fn threat_scale(&mut self) {
        const SPACING: f32 = 14.0;
        self.line(11.0 * SPACING, "threat 1 to 10", BODY);
        for threat in 1..=10 {
            self.canvas.dot([self.left - 5.0 + SPACING * f32::from(threat), self.y], 4.5, threat_color(threat));
        }
    }

    /// A level's exit and keys.
    pub fn goals(&mut self, map: &Map) {
        let at = self.entry("exit");
        things::exit_mark(self.canvas, at, 8.0);
        for KeyColor { name, color } in things::key_colors(map) {
            let at = self.entry(&format!("{name}, and its locks"));
            things::key_mark(self.canvas, at, 8.0, color);
        }
    }

    /// The exit, the keys, and each kind of thing that the level has.
    fn things(&mut self, map: &Map, level: &Level) {
        const TIER_SPACING: f32 = 66.0;
        self.goals(map);
        let kinds = [
            (ThingKind::Boss, "boss"),
            (ThingKind::Monster, "monster"),
            (ThingKind::Reward, "reward"),
            (ThingKind::Event, "event"),
            (ThingKind::Pickup, "pick-up"),
            (ThingKind::Fixture, "fixture"),
        ];
        for (kind, name) in kinds {
            if !level.things().iter().any(|thing| thing.kind == kind) {
                continue;
            }
            let [x, y] = self.entry(name);
            things::mark(self.canvas, [x, y], kind, 1, 5.0);

            // Monsters and rewards have a colour for each tier, and the higher tiers follow on the same line.
            if matches!(kind, ThingKind::Monster | ThingKind::Reward) {
                for tier in 2..=3 {
                    let column = x + TIER_SPACING * f32::from(tier);
                    things::mark(self.canvas, [column - 30.0, y], kind, tier, 5.0);
                    self.canvas.text([column - 19.0, y], &format!("tier {tier}"), BODY);
                }
            }
        }
    }

    /// The heading of the quests, with the marks of a giver and of what they call a `step`.
    pub fn quest_marks(&mut self, step: &str) {
        self.heading("QUESTS");
        let at = self.entry("giver");
        giver_mark(self.canvas, at, BODY.color);
        let at = self.entry(step);
        step_mark(self.canvas, at, 1, BODY.color);
    }

    /// A quest's title, beside the colour of its route.
    pub fn route(&mut self, title: &str, color: Rgba) {
        let [x, y] = self.entry(title);
        self.canvas.line(&[[x - 8.0, y], [x + 8.0, y]], 4.0, color);
    }

    /// The marks of quests, and the title of each quest beside the colour of its route.
    fn quests(&mut self, quests: &[Arc<Quest>]) {
        if quests.is_empty() {
            return;
        }
        self.quest_marks("step");
        for (quest, color) in quests.iter().zip(COLORS) {
            self.route(&quest.title, color);
        }
        if quests.len() > COLORS.len() {
            self.entry(&format!("and {} more, not drawn", quests.len() - COLORS.len()));
        }
    }
}
