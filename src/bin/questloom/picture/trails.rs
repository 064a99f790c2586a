//! Where a realm's quests lead: from each giver, through the numbered stages.

use questloom::Point;
use questloom::map::Map;
use questloom::realm::{Area, AreaId, Realm, RealmQuest};
use questloom::region::RegionId;

use super::canvas::{Canvas, Pixel, SHADOW};
use super::routes::{self, COLORS};
use super::view::View;
use crate::failure::Outcome;

/// Marks keep this far from each other. One that has to give way is tied to its spot by a line.
const MARK_SPACING: f32 = 18.0;

/// How far out a mark looks for room, in rings of that spacing.
const MAX_RINGS: usize = 4;

/// How far each trail is shifted from the one before, so that quests which share a way all show.
const TRAIL_SPACING: f32 = 2.0;

/// A quest's places at one moment. It outlasts the quest, and any moves of its things.
pub struct Trail {
    pub title: String,
    pub giver: String,
    /// The giver's spot, and then that of each stage but those of the return.
    stops: Vec<(RegionId, Point)>,
}

impl Trail {
    pub fn of(realm: &Realm, quest: &RealmQuest) -> Outcome<Self> {
        let giver = realm.thing(&quest.giver)?;
        let spot_of = |id: &String| match realm.thing(id) {
            Ok(thing) => Some((thing.region, thing.position)),
            Err(_) => realm.sites().iter().find(|site| site.id == *id).map(|site| (site.region, site.position)),
        };

        // A plot's stage may first name what is yet elsewhere, such as an item that is to be brought to it.
        let mut stops = vec![(giver.region, giver.position)];
        for (index, stage) in quest.stages.iter().enumerate() {
            let step = quest.details.as_ref().map(|details| (details.plot.is_some(), &details.steps[index]));
            let is_at_step = |&(region, _): &_| step.is_none_or(|(is_plot, step)| !is_plot || region == step.region);
            let target = stage.targets.iter().filter_map(spot_of).find(is_at_step);
            stops.extend(target.or(step.map(|(_, step)| (step.region, step.position))));
        }

        // Nearly every quest ends back with its giver, and marks for that would bury the town.
        if let Some(last_away) = stops.iter().rposition(|&(region, _)| region != giver.region) {
            stops.truncate(last_away + 1);
        }
        Ok(Self { title: quest.title.to_string(), giver: giver.name.to_string(), stops })
    }

    /// What an area's picture shows of it, if it stops there. A stop elsewhere is put at the portal that leads towards it.
    pub fn within(&self, realm: &Realm, area: AreaId) -> Option<Self> {
        let area_of = |region: RegionId| realm.areas().iter().rfind(|other| other.first_region <= region);
        let is_here = |&(region, _): &(RegionId, Point)| area_of(region).is_some_and(|own| own.id == area);
        let portal_towards = |region: RegionId| {
            let parent_of = |child: &&Area| realm.areas().get(child.parent? as usize);
            let below = std::iter::successors(area_of(region), parent_of).find(|child| child.parent == Some(area));
            let next = below.map(|child| child.id).or(realm.areas()[area as usize].parent)?;
            let portal = realm.portals().iter().find(|portal| portal.area == area && portal.to_area == next)?;
            Some((portal.region, portal.position))
        };
        let stops = self.stops.iter().map(|stop| if is_here(stop) { Some(*stop) } else { portal_towards(stop.0) });
        let stops = stops.collect::<Option<_>>().filter(|_| self.stops.iter().any(is_here))?;
        Some(Self { title: self.title.clone(), giver: self.giver.clone(), stops })
    }

    /// The walk from each stop to the next. Without ground, it follows the edges of the graph.
    pub fn legs(&self, map: &Map) -> Vec<Vec<Point>> {
        let mut legs = Vec::new();
        for (&(from_region, from), &(to_region, to)) in self.stops.iter().zip(&self.stops[1..]) {
            if map.cells().is_some() {
                legs.push(routes::walk(map, from, to));
            } else if let Ok(path) = map.graph().shortest_path(from_region, to_region, &[]) {
                let regions = if from_region == to_region { &[][..] } else { &path.regions };
                let middles = regions.iter().filter_map(|&id| Some(map.graph().region(id).ok()?.position));
                legs.push([from].into_iter().chain(middles).chain([to]).collect());
            }
        }
        legs
    }
}

/// Draws the legs of each trail in its colour.
pub fn draw_lines(canvas: &mut Canvas, map: &Map, legs: &[Vec<Vec<Point>>], view: &View) {
    let cell_pixels = map.cells().map(|grid| grid.cell_size() * view.pixels_per_metre);
    for (index, (own_legs, color)) in legs.iter().zip(COLORS).enumerate() {
        let shift = TRAIL_SPACING * (index as f32 - (legs.len() - 1) as f32 / 2.0);
        let mut lines = Vec::new();
        for leg in own_legs {
            let mut line: Vec<Pixel> =
                leg.iter().map(|&point| view.pixel(point)).map(|[x, y]| [x + shift, y - 0.6 * shift]).collect();
            if let Some(cell_pixels) = cell_pixels {
                routes::smooth(&mut line, cell_pixels);
            }
            lines.push(line);
        }
        for (width, color) in [(4.6, SHADOW), (2.4, color)] {
            lines.iter().for_each(|line| canvas.line(line, width, color));
        }
    }
}

/// Draws the givers, and the stages too if `has_stages`. Each mark keeps clear of the spots that are `taken`, and joins them.
pub fn draw_marks(canvas: &mut Canvas, trails: &[Trail], has_stages: bool, taken: &mut Vec<Pixel>, view: &View) {
    // Givers get the first pick of the room.
    let mut stops = Vec::new();
    for (trail, color) in trails.iter().zip(COLORS) {
        let shown = trail.stops.iter().take(if has_stages { usize::MAX } else { 1 });
        stops.extend(shown.enumerate().map(|(number, &(_, position))| (number, color, view.pixel(position))));
    }
    stops.sort_unstable_by_key(|&(number, color, _)| (number, color));

    // All the ties go under all the marks.
    let mut marks = Vec::new();
    for (number, color, spot) in stops {
        let at = free_spot(spot, taken, view);
        taken.push(at);
        canvas.line(&[spot, at], 3.0, SHADOW);
        canvas.line(&[spot, at], 1.2, color);
        marks.push((number, color, at));
    }
    for (number, color, at) in marks {
        match number {
            0 => routes::giver_mark(canvas, at, color),
            _ => routes::step_mark(canvas, at, number, color),
        }
    }
}

/// The nearest spot to this one that is inside the picture and clear of those that are taken.
fn free_spot([x, y]: Pixel, taken: &[Pixel], view: &View) -> Pixel {
    let is_inside = |at: Pixel| {
        (0..2).all(|axis| (MARK_SPACING / 2.0..view.size[axis] as f32 - MARK_SPACING / 2.0).contains(&at[axis]))
    };
    let is_clear =
        |at: Pixel| taken.iter().all(|other| (other[0] - at[0]).hypot(other[1] - at[1]) >= MARK_SPACING - 1.0);
    // A ring has room for six more marks than the one inside it.
    let ring = |ring: usize| {
        let count = (6 * ring).max(1);
        (0..count).map(move |index| {
            let angle = std::f32::consts::TAU * index as f32 / count as f32;
            let reach = MARK_SPACING * ring as f32;
            [x + reach * angle.sin(), y - reach * angle.cos()]
        })
    };
    (0..=MAX_RINGS).flat_map(ring).find(|&at| is_inside(at) && is_clear(at)).unwrap_or([x, y])
}
