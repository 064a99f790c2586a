//! The picture of one of a realm's areas: the whole map, a close-up of the quests where they take up little of it, and a legend.
//!
//! Towns and quests stand out. Other sites and things are small, and on a large map are only texture.

use questloom::Point;
use questloom::map::{self, Map};
use questloom::realm::{Area, Realm, Site, Thing, ThingKind};

use super::canvas::{Canvas, INK, Pixel, Rgba, SHADOW, TextStyle, WHITE};
use super::legend::{self, Panel};
use super::regions::{self, NameBox};
use super::routes::{self, COLORS};
use super::trails::{self, Trail};
use super::view::View;
use super::{BACKGROUND, MAP_PIXELS, things};
use crate::failure::Outcome;

/// The least height of the picture, which leaves room for the legend with all its quests. Each key adds a line.
const MIN_HEIGHT: usize = 820;

/// A close-up is drawn only if it enlarges the map at least this much, and it enlarges it no more than that.
const MIN_ZOOM: f32 = 2.5;
const MAX_ZOOM: f32 = 8.0;

/// The side of a close-up, as a multiple of what its quests take up.
const CLOSE_UP_ROOM: f32 = 1.25;

/// The ground of a close-up is cut from an image of the whole map with at most this many pixels a side.
const MAX_GROUND_PIXELS: f32 = 2048.0;

/// The gap between the map and its close-up.
const GAP: usize = 8;

/// The radius of a thing's dot is this share of the mean distance between things, within these bounds.
const DOT_SHARE: f32 = 0.09;
const DOT_RADII: (f32, f32) = (0.8, 3.2);

/// From this radius, dots have rims. Smaller ones are half seen through.
const RIMMED_RADIUS: f32 = 1.5;

/// With up to this many sites in view, all are named where there is room. With more, only towns are.
const MAX_FULLY_NAMED: usize = 160;
const MAX_NAME_WIDTH: f32 = 170.0;

/// How far above or below its site a name may stand, in order of preference. Lesser sites try only the first few.
const NAME_DROPS: [f32; 10] = [16.0, -16.0, 30.0, -30.0, 44.0, -44.0, 58.0, -58.0, 72.0, -72.0];

const TOWN_NAME: TextStyle = TextStyle { size: 15.0, bold: true, color: WHITE };
const REGION_NAME: TextStyle = TextStyle { size: 13.0, bold: false, color: WHITE };
const SITE_NAME: TextStyle = TextStyle { size: 11.5, bold: false, color: SITE };

const REGION: Rgba = [130, 138, 156, 255];
const PORTAL: Rgba = [214, 130, 255, 255];
const SITE: Rgba = [255, 232, 178, 255];

/// The kinds of thing with their names in the legend and their colours, from the bottom layer to the top.
const KINDS: [(ThingKind, &str, Rgba); 4] = [
    (ThingKind::Item, "item", [255, 214, 60, 255]),
    (ThingKind::Fixture, "fixture", [130, 170, 255, 255]),
    (ThingKind::Creature, "creature", [226, 60, 56, 255]),
    (ThingKind::Person, "person", WHITE),
];

/// How much a site stands out.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Town,
    /// A region's own site.
    Region,
    Other,
}

/// All that is drawn.
struct Scene<'a> {
    realm: &'a Realm,
    area: &'a Area,
    map: &'a Map,
    things: Vec<&'a Thing>,
    trails: &'a [Trail],
    /// For each trail, the walks between its stops.
    legs: Vec<Vec<Vec<Point>>>,
}

/// Draws an area that is made, with those of the things and the trails that are in it, and returns the bytes of the PNG.
pub fn draw(realm: &Realm, area: &Area, map: &Map, things: &[Thing], trails: &[Trail]) -> Outcome<Vec<u8>> {
    let things = things.iter().filter(|thing| thing.area == area.id).collect();
    let trails: Vec<Trail> = trails.iter().filter_map(|trail| trail.within(realm, area.id)).collect();
    let drawn = &trails[..trails.len().min(COLORS.len())];
    let scene =
        Scene { realm, area, map, things, trails: drawn, legs: drawn.iter().map(|trail| trail.legs(map)).collect() };

    let whole = View::fit(map, MAP_PIXELS);
    let key_lines = map.level().map_or(0, |_| things::key_colors(map).len());
    let height = whole.size[1].max(MIN_HEIGHT + key_lines * legend::LINE_HEIGHT as usize);
    let close_up = scene.close_up(&whole, height);
    let width = whole.size[0] + close_up.as_ref().map_or(0, |view| GAP + view.size[0]);
    let mut canvas = Canvas::new([width + legend::WIDTH, height], BACKGROUND)?;

    // Each view has a canvas of its own, which cuts off whatever crosses its edge.
    let mut part = Canvas::new(whole.size, BACKGROUND)?;
    regions::draw_ground(&mut part, map, None, &whole)?;
    if let Some(view) = &close_up {
        draw_frame(&mut part, &whole, view);
    }
    scene.draw(&mut part, &whole, close_up.is_none());
    canvas.paste([0.0; 2], part.pixels(), whole.size[0]);

    if let Some(view) = &close_up {
        let mut part = Canvas::new(view.size, BACKGROUND)?;
        draw_enlarged_ground(&mut part, map, view)?;
        scene.draw(&mut part, view, true);
        let caption = format!("Close-up, {:.0} m across", view.size[0] as f32 / view.pixels_per_metre);
        part.rectangle([0.0; 2], [part.width_of(&caption, TOWN_NAME) + 24.0, 34.0], BACKGROUND);
        part.text([10.0, 17.0], &caption, TOWN_NAME);
        canvas.paste([(whole.size[0] + GAP) as f32, 0.0], part.pixels(), view.size[0]);
    }
    scene.draw_legend(Panel::new(&mut canvas, width), &whole, trails.len() - drawn.len());
    canvas.png()
}

/// Shows on the whole map which part of it the close-up has.
fn draw_frame(canvas: &mut Canvas, whole: &View, close_up: &View) {
    let [[left, top], [right, bottom]] = close_up.corners().map(|corner| whole.pixel(corner));
    let frame = [[left, top], [right, top], [right, bottom], [left, bottom], [left, top]];
    canvas.line(&frame, 4.0, SHADOW);
    canvas.line(&frame, 1.6, WHITE);
}

fn draw_enlarged_ground(canvas: &mut Canvas, map: &Map, view: &View) -> Outcome {
    let Some(extent) = map.extent() else { return regions::draw_ground(canvas, map, None, view) };
    let pixels_per_metre = view.pixels_per_metre.min(MAX_GROUND_PIXELS / extent[0].max(extent[1]));
    let [width, height] = extent.map(|metres| ((metres * pixels_per_metre).round() as usize).max(1));
    let mut pixels = vec![[0; 4]; width * height];
    map.write_image(&mut pixels, width)?;
    canvas.paste_enlarged(view.pixel([0.0; 3]), pixels, width, view.pixels_per_metre / pixels_per_metre);
    Ok(())
}

impl Scene<'_> {
    /// A square view of the spawn and the quests, if they are too close together to be read on the whole map.
    fn close_up(&self, whole: &View, pixels: usize) -> Option<View> {
        // A level's locks are drawn by the tile, which a view of a part has no place for.
        if self.trails.is_empty() || self.map.level().is_some() {
            return None;
        }
        let points = self.legs.iter().flatten().flatten().copied().chain([self.map.graph().spawn().position]);
        let view = whole.close_up(points, CLOSE_UP_ROOM, MAX_ZOOM, pixels);
        (view.pixels_per_metre >= MIN_ZOOM * whole.pixels_per_metre).then_some(view)
    }

    /// Draws all that lies on the ground, from the bottom up.
    fn draw(&self, canvas: &mut Canvas, view: &View, has_stages: bool) {
        if let Some(world) = self.map.world() {
            routes::draw_roads(canvas, world, view);
        }
        let dot_radius = self.draw_things(canvas, view);
        trails::draw_lines(canvas, self.map, &self.legs, view);

        let sites = self.sites_in(view);
        for &(rank, site) in sites.iter().rev() {
            // Without ground, a region needs a mark to show where its edges meet.
            if rank != Rank::Region || self.map.cells().is_none() {
                site_mark(canvas, view.pixel(site.position), rank, dot_radius);
            }
        }

        // The marks of quests keep clear of the spawn and of a level's own marks, and names keep clear of them all.
        let mut marks = vec![view.pixel(self.map.graph().spawn().position)];
        regions::spawn_mark(canvas, marks[0], 11.0);
        if let Some(level) = self.map.level() {
            things::draw_locks(canvas, self.map, level, view);
            things::draw_goals(canvas, self.map, level, view);
            let goals =
                level.things().iter().filter(|thing| matches!(thing.kind, map::ThingKind::Key | map::ThingKind::Boss));
            let locks = level.doors().iter().filter(|door| door.lock.is_some()).map(|door| door.position);
            let spots = goals.map(|thing| thing.position).chain(locks).chain([level.exit()]);
            marks.extend(spots.map(|position| view.pixel(position)));
        }
        // A level has marks of its own for its way in and its exit.
        let portals =
            self.realm.portals().iter().filter(|portal| portal.area == self.area.id && view.shows(portal.position));
        for portal in portals.filter(|_| self.map.level().is_none()) {
            marks.push(view.pixel(portal.position));
            portal_mark(canvas, view.pixel(portal.position));
        }
        trails::draw_marks(canvas, self.trails, has_stages, &mut marks, view);
        draw_names(canvas, self, &sites, &marks, view);
    }

    /// Draws a dot for each thing that stands in view, and returns their radius.
    fn draw_things(&self, canvas: &mut Canvas, view: &View) -> f32 {
        let shown: Vec<&Thing> =
            self.things.iter().copied().filter(|thing| thing.holder.is_none() && view.shows(thing.position)).collect();
        let spacing = ((view.size[0] * view.size[1]) as f32 / shown.len().max(1) as f32).sqrt();
        let radius = (DOT_SHARE * spacing).clamp(DOT_RADII.0, DOT_RADII.1);
        for (kind, _, [red, green, blue, _]) in KINDS {
            for thing in shown.iter().filter(|thing| thing.kind == kind) {
                let at = view.pixel(thing.position);
                if radius >= RIMMED_RADIUS {
                    canvas.disc(at, radius + 0.9, SHADOW);
                    canvas.disc(at, radius, [red, green, blue, 255]);
                } else {
                    canvas.disc(at, radius, [red, green, blue, 170]);
                }
            }
        }
        radius
    }

    /// The sites in view, with those that stand out most first.
    fn sites_in(&self, view: &View) -> Vec<(Rank, &Site)> {
        let regions = self.map.graph().regions().len();
        let mut sites = Vec::new();
        for rank in [Rank::Town, Rank::Region, Rank::Other] {
            for (index, site) in self.realm.sites().iter().filter(|site| site.area == self.area.id).enumerate() {
                let own_rank = match index < regions {
                    true if ["town", "village", "port", "outpost"].contains(&&*site.kind) => Rank::Town,
                    true => Rank::Region,
                    false => Rank::Other,
                };
                if own_rank == rank && view.shows(site.position) {
                    sites.push((rank, site));
                }
            }
        }
        sites
    }

    fn draw_legend(&self, mut panel: Panel, whole: &View, quests_left_out: usize) {
        panel.title(self.map, whole);
        if self.area.id > 0 {
            panel.heading(&self.area.name.to_uppercase());
        }
        panel.heading("SITES");
        let at = panel.entry("where you start");
        regions::spawn_mark(panel.canvas, at, 9.0);
        for (rank, name) in [(Rank::Town, "town, village or outpost"), (Rank::Other, "camp, den, ruin or other site")] {
            let at = panel.entry(name);
            site_mark(panel.canvas, at, rank, DOT_RADII.1);
        }
        if self.map.level().is_some() {
            panel.goals(self.map);
        } else if !self.realm.portals().is_empty() {
            let at = panel.entry("way into another area, or ferry");
            portal_mark(panel.canvas, at);
        }
        if self.map.level().is_some_and(|level| level.things().iter().any(|thing| thing.kind == map::ThingKind::Boss)) {
            let at = panel.entry("boss");
            things::mark(panel.canvas, at, map::ThingKind::Boss, 1, 5.0);
        }

        panel.heading("THINGS");
        for (kind, name, color) in KINDS.into_iter().rev() {
            let count = self.things.iter().filter(|thing| thing.kind == kind).count();
            let at = panel.entry(&format!("{name} ({count})"));
            panel.canvas.dot(at, 3.5, color);
        }

        if !self.trails.is_empty() {
            panel.quest_marks("stage");
        }
        for (trail, color) in self.trails.iter().zip(COLORS) {
            panel.route(&trail.title, color);
            panel.aside(&trail.giver);
        }
        if quests_left_out > 0 {
            panel.entry(&format!("and {quests_left_out} more, not drawn"));
        }
    }
}

/// A ring for a town, a grey dot for a region, and a small triangle for a lesser site. All grow with the dots of things.
fn site_mark(canvas: &mut Canvas, at: Pixel, rank: Rank, dot_radius: f32) {
    match rank {
        Rank::Town => {
            let radius = 5.0 + 0.6 * dot_radius;
            canvas.dot(at, radius, WHITE);
            canvas.disc(at, 0.45 * radius, INK);
        }
        Rank::Region => canvas.dot(at, 1.4 * dot_radius, REGION),
        Rank::Other => {
            let half = 1.2 + 1.3 * dot_radius;
            canvas.triangle(at, half + 1.8, INK);
            canvas.triangle(at, half, SITE);
        }
    }
}

fn portal_mark(canvas: &mut Canvas, at: Pixel) {
    canvas.dot(at, 5.0, PORTAL);
    canvas.disc(at, 2.6, INK);
}

/// Names sites in order, each where it covers no mark and no earlier name. One that finds no room is left out.
fn draw_names(canvas: &mut Canvas, scene: &Scene, sites: &[(Rank, &Site)], marks: &[Pixel], view: &View) {
    let [width, height] = view.size.map(|pixels| pixels as f32);
    let mut taken: Vec<NameBox> = marks.iter().map(|&centre| NameBox { centre, half_width: 9.0 }).collect();
    for &(rank, site) in sites {
        // A lesser site's name ends in that of its region, which the picture has already.
        let (name, style) = match rank {
            Rank::Town => (site.name.to_string(), TOWN_NAME),
            _ if sites.len() > MAX_FULLY_NAMED => break,
            // The name of a room ends in the same words all over its area.
            Rank::Region if scene.area.id > 0 => {
                let region = scene.map.graph().region(site.region - scene.area.first_region);
                (region.map(|region| region.name.clone()).unwrap_or_default(), REGION_NAME)
            }
            Rank::Region => (site.name.to_string(), REGION_NAME),
            Rank::Other => (site.kind.replace('_', " "), SITE_NAME),
        };
        let name = canvas.fit(&name, style, MAX_NAME_WIDTH);
        let half_width = canvas.width_of(&name, style) / 2.0 + 3.0;
        let [x, y] = view.pixel(site.position);
        let box_at = |&drop: &f32| {
            let centre = [x.min(width - half_width).max(half_width), (y + drop).min(height - 8.0).max(8.0)];
            NameBox { centre, half_width }
        };
        let drops = match rank {
            Rank::Town => &NAME_DROPS[..],
            Rank::Region => &NAME_DROPS[..4],
            Rank::Other => &NAME_DROPS[..2],
        };
        if let Some(room) = drops.iter().map(box_at).find(|room| taken.iter().all(|&other| room.is_clear_of(other))) {
            canvas.label(room.centre, &name, style);
            taken.push(room);
        }
    }
}
