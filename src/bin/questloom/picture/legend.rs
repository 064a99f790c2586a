//! The panel beside the map.

use std::sync::Arc;

use questloom::cast::Family;
use questloom::map::{Level, Map, ThingKind};
use questloom::quest::Quest;

use super::canvas::{Canvas, Pixel, Rgba, Type, WHITE};
use super::regions::SPAWN;
use super::routes::{COLORS, giver_mark, step_mark};
use super::things;
use super::tint::{Tint, threat_color};
use super::view::View;
use crate::words;

pub const WIDTH: usize = 320;
const MARGIN: f32 = 22.0;
const LINE: f32 = 22.0;

const BODY: Type = Type { size: 15.0, bold: false, color: [214, 217, 224, 255] };
const HEADING: Type = Type { size: 13.0, bold: true, color: [140, 148, 166, 255] };

struct Panel<'a> {
    canvas: &'a mut Canvas,
    left: f32,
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
    let mut panel = Panel { canvas, left: view.size[0] as f32 + MARGIN, y: 12.0 };
    panel.line(0.0, &format!("Questloom {}", map.kind().name()), Type { size: 22.0, bold: true, color: WHITE });
    panel.y += 6.0;
    panel.line(0.0, &format!("seed {}", map.seed()), BODY);
    panel.line(0.0, &words::size(map), BODY);
    if map.extent().is_some() {
        panel.scale_bar(view);
    }
    if let Some(tint) = tint {
        panel.heading(&tint.name.to_uppercase());
        panel.swatches(tint.key.iter().take(24).map(|(value, color)| (&**value, *color)));
    } else if let Some(terrain) = map.terrain() {
        panel.heading("GROUND");
        panel.swatches(terrain.materials().take(12));
    }
    panel.heading(if map.level().is_some() { "LEVEL" } else { "REGIONS" });
    let at = panel.entry("spawn");
    panel.canvas.star(at, 9.0, 5, SPAWN);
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

impl Panel<'_> {
    /// Moves down a line, and writes on it.
    fn line(&mut self, indent: f32, text: &str, style: Type) {
        self.y += LINE;
        let text = self.canvas.fit(text, style, WIDTH as f32 - 2.0 * MARGIN - indent);
        self.canvas.text([self.left + indent, self.y], &text, style);
    }

    fn heading(&mut self, text: &str) {
        self.y += 14.0;
        self.line(0.0, text, HEADING);
    }

    /// Writes a line, and returns where its symbol goes.
    fn entry(&mut self, text: &str) -> Pixel {
        self.line(28.0, text, BODY);
        [self.left + 9.0, self.y]
    }

    /// Colours with their names, two to a line.
    fn swatches<'a>(&mut self, swatches: impl Iterator<Item = (&'a str, Rgba)>) {
        for (index, (name, color)) in swatches.enumerate() {
            self.y += if index % 2 == 0 { LINE } else { 0.0 };
            let x = self.left + 140.0 * (index % 2) as f32;
            self.canvas.rectangle([x + 1.0, self.y - 8.0], [16.0, 16.0], color);
            let name = self.canvas.fit(name, BODY, 108.0);
            self.canvas.text([x + 28.0, self.y], &name, BODY);
        }
    }

    fn scale_bar(&mut self, view: &View) {
        let most = 170.0 / f64::from(view.pixels_per_metre);
        let power = most.log10().floor();
        let metres = [5.0, 2.0, 1.0]
            .map(|step| step * 10f64.powf(power))
            .into_iter()
            .find(|&metres| metres <= most)
            .unwrap_or(most);
        let length = metres as f32 * view.pixels_per_metre;
        self.line(length + 10.0, &format!("{metres:.*} m", (-power).max(0.0) as usize), BODY);
        let (x, y) = (self.left, self.y);
        self.canvas.line(&[[x, y - 4.0], [x, y + 3.0], [x + length, y + 3.0], [x + length, y - 4.0]], 1.5, BODY.color);
    }

    fn threat_scale(&mut self) {
        self.line(154.0, "threat 1 to 10", BODY);
        (1..=10).for_each(|threat| {
            self.canvas.dot([self.left - 5.0 + 14.0 * f32::from(threat), self.y], 4.5, threat_color(threat))
        });
    }

    fn things(&mut self, map: &Map, level: &Level) {
        let at = self.entry("exit");
        things::exit_mark(self.canvas, at, 8.0);
        for (name, color) in things::key_colors(map) {
            let at = self.entry(&format!("{name}, and its locks"));
            things::key_mark(self.canvas, at, 8.0, color);
        }
        let kinds = [
            (ThingKind::Boss, "boss"),
            (ThingKind::Monster, "monster"),
            (ThingKind::Reward, "reward"),
            (ThingKind::Event, "event"),
            (ThingKind::Pickup, "pick-up"),
            (ThingKind::Fixture, "fixture"),
        ];
        for (kind, name) in kinds.into_iter().filter(|(kind, _)| level.things().iter().any(|thing| thing.kind == *kind))
        {
            let [x, y] = self.entry(name);
            things::mark(self.canvas, [x, y], kind, 1, 5.0);
            for tier in (2..=3).filter(|_| matches!(kind, ThingKind::Monster | ThingKind::Reward)) {
                things::mark(self.canvas, [x + 66.0 * f32::from(tier) - 30.0, y], kind, tier, 5.0);
                self.canvas.text([x + 66.0 * f32::from(tier) - 19.0, y], &format!("tier {tier}"), BODY);
            }
        }
    }

    fn quests(&mut self, quests: &[Arc<Quest>]) {
        if quests.is_empty() {
            return;
        }
        self.heading("QUESTS");
        let at = self.entry("giver");
        giver_mark(self.canvas, at, BODY.color);
        let at = self.entry("step");
        step_mark(self.canvas, at, 1, BODY.color);
        for (quest, color) in quests.iter().zip(COLORS) {
            let [x, y] = self.entry(&quest.title);
            self.canvas.line(&[[x - 8.0, y], [x + 8.0, y]], 4.0, color);
        }
        if quests.len() > COLORS.len() {
            self.entry(&format!("and {} more, not drawn", quests.len() - COLORS.len()));
        }
    }
}
