//! Builds a town: lines its square and its streets with buildings that face them.
//!
//! A *frontage* is a point on the edge of the square or of a street. Each building takes the first frontage, in the order
//! that its quarter gives, behind which its plot is dry, even and clear. Homes come last, and fill the town from the
//! middle outwards.

use std::f32::consts::{FRAC_PI_2, PI, TAU};

use super::super::Town;
use super::harbours::Landing;
use super::streets::STREET_WIDTH;
use super::yard::{Footprint, Yard};
use super::{Building, Flat, Frame, Places, Site, Spot, bearing, flat, gap};
use crate::algorithms::sort::StableSort;
use crate::base::geometry::Point;
use crate::base::id::Id;
use crate::determinism::random::Random;
use crate::map::scenery::cells_in_box;
use crate::map::terrain::Cover;
use crate::pack::Content;
use crate::pack::places::{BuildingRule, Culture, Quarter, TownPlan};
use crate::pack::realm::SiteRule;

/// The metres between frontages.
const FRONTAGE_STEP: f32 = 1.0;

/// The distances from a frontage to a door that are tried, in metres. The street's cells may reach past its edge.
const SETBACKS: [f32; 4] = [1.2, 2.0, 2.8, 3.6];

/// There is open ground within this share of a cell from a door. Smaller cells count as so many metres.
const DOORSTEP_CELLS: f32 = 0.7;
const LEAST_DOORSTEP: f32 = 2.0;

/// How far the ground is trodden around a doorstep, in metres.
const TRODDEN: f32 = 1.8;

/// How far to the side of a door each of its people stands, in metres.
const BESIDE_DOOR: f32 = 1.4;

/// The metres between the props along a street.
const STREET_PROP_GAP: f32 = 21.0;

/// The kind of a town for which the pack has no plan.
const PLAIN_TOWN: &str = "town";

/// A town that is yet to be built.
pub(super) struct Township<'a> {
    pub town: &'a Town,
    pub culture: Option<&'a Culture>,
    /// Its landing, if it is a port.
    pub landing: Option<Landing>,
    /// The stretches of road and path within it.
    pub streets: Vec<Vec<Flat>>,
}

impl<'a> Township<'a> {
    /// `ways` are the lines of the roads and paths that may run through it.
    pub fn new<'b>(
        town: &'a Town,
        culture: Option<&'a Culture>,
        landing: Option<Landing>,
        ways: impl Iterator<Item = &'b [Point]>,
    ) -> Self {
        let is_inside = |point: &Point| gap(flat(*point), flat(town.position)) <= town.radius;
        let mut streets = Vec::new();
        for stretch in ways.flat_map(|way| way.split(|point| !is_inside(point))).filter(|stretch| stretch.len() > 1) {
            let mut street: Vec<Flat> = stretch.iter().copied().map(flat).collect();
            // Streets run outwards.
            if gap(street[0], flat(town.position)) > gap(street[street.len() - 1], flat(town.position)) {
                street.reverse();
            }
            streets.push(street);
        }
        Self { town, culture, landing: landing.filter(|landing| landing.is_in_town), streets }
    }

    /// The pack's sort of town that suits it best.
    fn rule(&self, pack: &'a Content) -> Option<(&'a Id, &'a SiteRule, &'a TownPlan)> {
        let plans = pack.sites.iter().filter_map(|(id, rule)| Some((id, rule, rule.town.as_ref()?)));
        let suits =
            |plan: &TownPlan| plan.from_radius as f32 <= self.town.radius && (!plan.is_port || self.landing.is_some());
        plans.filter(|(.., plan)| suits(plan)).max_by_key(|(.., plan)| (plan.is_port, plan.from_radius.to_bits()))
    }
}

impl<'a> Yard<'a> {
    /// Builds a town, and adds it to the places with its streets and buildings.
    pub(super) fn build_town(&mut self, mut township: Township<'a>, places: &mut Places, random: &mut Random) {
        let town = township.town;
        let frame = Frame::new(flat(town.position), random.range(0.0, TAU));
        let Town { region, position, radius } = *town;
        let mut site =
            Site { kind: PLAIN_TOWN.into(), region, position, facing: frame.facing, radius, spots: Vec::new() };
        self.begin(township.culture.map_or("", |culture| &culture.prop_suffix), false);
        if let Some((kind, rule, plan)) = township.rule(self.pack) {
            site.kind = kind.clone();
            places.paths.extend(self.lay_streets(town, plan, &mut township.streets, random));
            self.lay_out(&rule.layout, frame, true, random);
            site.spots = self.claim_spots(rule, frame);

            let first = places.buildings.len();
            self.fill_plots(&township, plan, &mut places.buildings, random);
            for (index, building) in places.buildings.iter().enumerate().skip(first) {
                self.finish_building(building, index, &mut site.spots, random);
            }
            self.line_streets(&township, plan, random);
        }
        places.sites.push(site);
    }

    fn fill_plots(&mut self, township: &Township, plan: &TownPlan, buildings: &mut Vec<Building>, random: &mut Random) {
        let middle = flat(township.town.position);
        let mut frontages = frontages(township, plan.square as f32);
        let known = plan.buildings.iter().filter_map(|(id, count)| Some((id, self.pack.buildings.get(id)?, count)));
        let mut orders: Vec<_> = known.map(|(id, rule, count)| (id, rule, count.draw(random))).collect();
        // The few of a kind go first, while there is most room.
        orders.stable_sort_by_key(|&(_, rule, count)| (rule.quarter, count));

        for (function, rule, count) in orders {
            let (anchor, sign) = match (rule.quarter, township.landing) {
                (Quarter::Harbour, Some(landing)) => (landing.frame.origin, 1.0),
                (Quarter::Edge, _) => (middle, -1.0),
                _ => (middle, 1.0),
            };
            let rank = |frontage: &Frame| sign * gap(frontage.origin, anchor);
            frontages.stable_sort_by(|a, b| rank(a).total_cmp(&rank(b)));

            // What did not fit at a frontage will not later, so each building goes on from where the last stopped.
            let mut untried = frontages.iter();
            for _ in 0..count {
                let Some((prop, size)) = random.pick(&rule.props).and_then(|id| self.local_prop(id)) else { continue };
                let margin = plan.gap as f32 * random.range(1.0, 1.6);
                let found = untried.find_map(|&frontage| self.try_plot(township.town, frontage, prop, size, margin));
                let Some((frame, position)) = found else { break };
                let [x, z] = frame.ahead(size[1] / 2.0);
                let door = [x, position[1], z];
                let doorstep = self.claim_spot(Frame { origin: [x, z], ..frame }).unwrap_or(township.town.position);
                let town = township.town.region as usize;
                buildings.push(Building {
                    function: function.clone(),
                    town,
                    position,
                    facing: frame.facing,
                    size,
                    door,
                    doorstep,
                });
            }
        }
    }

    /// Stands a building behind a frontage, as near to it as it can.
    fn try_plot(&mut self, town: &Town, frontage: Frame, prop: &Id, size: Flat, margin: f32) -> Option<(Frame, Point)> {
        // The street must show before the door, which a narrow path may not everywhere.
        let is_street = |share: f32| {
            let [x, z] = frontage.ahead(share * STREET_WIDTH);
            self.is_open([x, z]) && self.terrain.cover_at(x, z) == Cover::Road
        };
        if !is_street(0.45) || !is_street(0.55) {
            return None;
        }
        for setback in SETBACKS {
            let frame = frontage.moved([0.0, -setback - size[1] / 2.0]);
            let footprint = Footprint { frame, size };
            let is_in_town = gap(frame.origin, flat(town.position)) + gap([0.0; 2], size) / 2.0 <= town.radius;
            if !is_in_town || !self.has_room(&footprint, margin) {
                return None;
            }
            if self.has_doorstep(footprint)
                && let Some(position) = self.stand(prop, footprint, false)
            {
                return Some((frame, position));
            }
        }
        None
    }

    /// Whether open ground would be left near the door of a building, which blocks every cell that it reaches into.
    fn has_doorstep(&self, Footprint { frame, size }: Footprint) -> bool {
        let at = frame.ahead(size[1] / 2.0 + DOORSTEP_CELLS * self.grid.cell_size.max(LEAST_DOORSTEP));
        let cell = self.cell_at(at);
        self.is_open(at) && cells_in_box(self.grid, frame.origin, size, frame.facing).all(|under| under != cell)
    }

    /// Gives a building the spots of its people, and the props of its yard.
    fn finish_building(&mut self, building: &Building, index: usize, spots: &mut Vec<Spot>, random: &mut Random) {
        let rule: &BuildingRule = &self.pack.buildings[&building.function];
        let door = Frame::new(flat(building.door), building.facing);
        for (nth, role) in rule.staff.iter().enumerate() {
            let side = if nth % 2 == 0 { 1.0 } else { -1.0 } * (1 + nth / 2) as f32;
            let position = self.claim_spot(door.moved([side * BESIDE_DOOR, 0.0]));
            let spot = |position| Spot { role: role.clone(), position, facing: building.facing, building: Some(index) };
            spots.extend(position.map(spot));
        }
        self.lay_out(&rule.layout, door, false, random);
        self.tread([door.origin, flat(building.doorstep)], TRODDEN, Cover::Town);
    }

    /// Stands lamps or the like along the streets, by turns on the left and on the right.
    fn line_streets(&mut self, township: &Township, plan: &TownPlan, random: &mut Random) {
        let mut standing: Vec<Flat> = Vec::new();
        for frontage in frontages(township, plan.square as f32) {
            if standing.iter().all(|&other| gap(other, frontage.origin) >= STREET_PROP_GAP)
                && let Some((id, size)) = random.pick(&plan.street_props).and_then(|id| self.local_prop(id))
                && self.stand(id, Footprint { frame: frontage.moved([0.0, -size[1]]), size }, false).is_some()
            {
                standing.push(frontage.origin);
            }
        }
    }
}

/// Points all along the edges of the square and the streets, each facing what it is the edge of.
fn frontages(township: &Township, square: f32) -> Vec<Frame> {
    let middle = flat(township.town.position);
    let steps = (TAU * square / FRONTAGE_STEP) as usize;
    let round_square =
        (0..steps).map(|step| Frame::new(middle, TAU * step as f32 / steps as f32 - PI).moved([0.0, -square]));
    let mut frontages: Vec<Frame> = round_square.collect();

    for street in &township.streets {
        for index in 0..street.len() - 1 {
            // The direction is taken over a longer stretch, so that a house does not follow every kink.
            let along = bearing(street[index.saturating_sub(1)], street[(index + 2).min(street.len() - 1)]);
            let [from, to] = [street[index], street[index + 1]];
            let steps = ((gap(from, to) / FRONTAGE_STEP) as usize).clamp(1, 8);
            let sides = [along + FRAC_PI_2, along - FRAC_PI_2].map(|facing| Frame::new(from, facing));
            for step in 0..steps {
                let origin = [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * step as f32 / steps as f32);
                if gap(origin, middle) > square {
                    frontages.extend(sides.map(|side| Frame { origin, ..side }.moved([0.0, -STREET_WIDTH / 2.0])));
                }
            }
        }
    }
    frontages
}
