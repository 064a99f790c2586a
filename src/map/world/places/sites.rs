//! Chooses what each clearing holds, and builds it.
//!
//! Every sort of site first gets its fewest, on the clearings that suit it best. Each clearing that is left then draws among
//! the sorts that suit it, by their shares, and shuns those that its neighbours have.

use std::f32::consts::TAU;

use super::clearings::Clearing;
use super::yard::Yard;
use super::{Flat, Frame, Site, gap};
use crate::algorithms::sort::StableSort;
use crate::base::id::Id;
use crate::determinism::random::Random;
use crate::map::terrain::{Cover, Terrain};
use crate::pack::places::Lie;
use crate::pack::quests::Feature;
use crate::pack::realm::SiteRule;
use crate::region::Region;

/// The land is looked at in so many directions, at these distances in metres.
const DIRECTIONS: usize = 8;
const DISTANCES: [f32; 3] = [22.0, 36.0, 52.0];

/// A hilltop stands this many metres above the mean of the land around, and a hillside has land this much higher.
const HILLTOP: f32 = 2.0;
const HILLSIDE: f32 = 9.0;

/// How much likelier a site is where the land has what it is found beside, and how much less where it has not.
const FITTING: f64 = 4.0;
const UNFITTING: f64 = 0.15;

/// A site is this much less likely within so many metres of another of its sort.
const REPEAT: f64 = 0.05;
const REPEAT_WITHIN: f32 = 260.0;

/// The turns that are tried for a site whose first prop finds no room.
const TURNS: usize = 8;

/// A clearing with what is known of it.
pub(super) struct Lot<'a> {
    pub clearing: Clearing,
    pub region: &'a Region,
    /// A point on the path that leads to it, a little way off.
    pub approach: Option<Flat>,
    pub is_reachable: bool,
}

/// What the land around a lot has.
#[derive(Default)]
struct Surroundings {
    features: Vec<Feature>,
    lies: Vec<Lie>,
}

impl Surroundings {
    fn of(terrain: &Terrain, region: &Region) -> Self {
        let field = &terrain.land.field;
        let [x, y, z] = region.position;
        let mut found = Self::default();
        let mut rises = Vec::new();
        for turn in 0..DIRECTIONS {
            let frame = Frame::new([x, z], TAU * turn as f32 / DIRECTIONS as f32);
            for [x, z] in DISTANCES.map(|metres| frame.ahead(metres)) {
                let sample = field.nearest(x, z);
                let cover = terrain.land.cover[sample];
                rises.push(field.heights[sample] - y);
                found.features.extend(cover.is_wet().then_some(Feature::Water));
                found.lies.extend((cover == Cover::Sea).then_some(Lie::Shore));
            }
        }
        // Roads are too thin to be found by looking, but they run where people live.
        found.features.extend((region.civilisation >= crate::quest::arc::CIVILISED).then_some(Feature::Road));
        let mean = rises.iter().sum::<f32>() / rises.len() as f32;
        found.lies.extend((mean < -HILLTOP).then_some(Lie::Hilltop));
        found.lies.extend(rises.iter().any(|&rise| rise > HILLSIDE).then_some(Lie::Hillside));
        found
    }

    /// How well a sort of site suits a lot in these surroundings; 0 if not at all.
    fn fitness(&self, rule: &SiteRule, lot: &Lot) -> f64 {
        let region = lot.region;
        let is_allowed = rule.suits(region, false)
            && rule.radius as f32 <= lot.clearing.room
            && (rule.lie != Some(Lie::Shore) || self.lies.contains(&Lie::Shore));
        let wishes =
            [rule.beside.map(|feature| self.features.contains(&feature)), rule.lie.map(|lie| self.lies.contains(&lie))];
        let factors = wishes.into_iter().flatten().map(|is_met| if is_met { FITTING } else { UNFITTING });
        if is_allowed { factors.product() } else { 0.0 }
    }
}

impl<'a> Yard<'a> {
    /// Builds a site on each lot that any of the pack's suits.
    pub(super) fn build_sites(&mut self, lots: &[Lot], random: &mut Random) -> Vec<Site> {
        let mut rules: Vec<(&Id, &SiteRule)> =
            self.pack.sites.iter().filter(|(_, rule)| !rule.names.is_empty()).collect();
        rules.stable_sort_by_key(|(_, rule)| std::cmp::Reverse(rule.at_least));
        let surroundings: Vec<Surroundings> =
            lots.iter().map(|lot| Surroundings::of(self.terrain, lot.region)).collect();
        let mut sites: Vec<Option<Site>> = vec![None; lots.len()];
        // By rule, where its sites are.
        let mut built: Vec<Vec<Flat>> = vec![Vec::new(); rules.len()];
        let weight = |built: &[Vec<Flat>], rule: usize, lot: usize| {
            let here = super::flat(lots[lot].region.position);
            let is_repeat = built[rule].iter().any(|&other| gap(here, other) < REPEAT_WITHIN);
            surroundings[lot].fitness(rules[rule].1, &lots[lot]) * if is_repeat { REPEAT } else { 1.0 }
        };

        // Go round the sorts, so that on a small map each gets one before any gets two.
        let rounds = rules.iter().map(|(_, rule)| rule.at_least).max().unwrap_or(0);
        for round in 0..rounds {
            for (index, &(id, rule)) in rules.iter().enumerate().filter(|(_, (_, rule))| rule.at_least > round) {
                let is_free = |lot: usize| sites[lot].is_none() && lots[lot].is_reachable;
                let mut weights: Vec<f64> =
                    (0..lots.len()).map(|lot| if is_free(lot) { weight(&built, index, lot) } else { 0.0 }).collect();
                while let Some(lot) = random.weighted(weights.iter().copied().enumerate()) {
                    weights[lot] = 0.0;
                    sites[lot] = self.build_site(id, rule, &lots[lot], random);
                    if let Some(site) = &sites[lot] {
                        built[index].push(super::flat(site.position));
                        break;
                    }
                }
            }
        }

        for (lot, site) in sites.iter_mut().enumerate().filter(|(_, site)| site.is_none()) {
            let mut weights: Vec<f64> =
                (0..rules.len()).map(|rule| rules[rule].1.share * weight(&built, rule, lot)).collect();
            while let Some(index) = random.weighted(weights.iter().copied().enumerate()) {
                weights[index] = 0.0;
                *site = self.build_site(rules[index].0, rules[index].1, &lots[lot], random);
                if let Some(site) = site {
                    built[index].push(super::flat(site.position));
                    break;
                }
            }
        }
        sites.into_iter().flatten().collect()
    }

    /// Builds a site that faces its path, unless the first prop of its layout finds no room.
    fn build_site(&mut self, kind: &Id, rule: &SiteRule, lot: &Lot, random: &mut Random) -> Option<Site> {
        let Region { id: region, position, ref biome, .. } = *lot.region;
        let middle = super::flat(position);
        let culture = super::names::culture_of(biome, self.pack);
        self.begin(culture.map_or("", |(_, culture)| &culture.prop_suffix), random.chance(0.5));
        let facing = lot.approach.map_or(0.0, |approach| super::bearing(middle, approach));
        let (first, rest) = rule.layout.split_at(rule.layout.len().min(1));
        let is_removed = first.iter().flat_map(|placement| &placement.props).all(|id| self.local_prop(id).is_none());

        // Try the turns by how near they are to facing the path.
        let turns = (0..TURNS).map(|turn| turn.div_ceil(2) as f32 * if turn % 2 == 0 { 1.0 } else { -1.0 });
        let frames = turns.map(|turn| Frame::new(middle, facing + turn * TAU / TURNS as f32));
        // A large cell at the middle may reach under the first prop, and then all must stand further back.
        let setback = self.grid.cell_size.min(rule.radius as f32) / 2.0;
        let mut frames = frames.clone().chain(frames.map(|frame| frame.moved([0.0, -setback])));
        let frame = frames.find(|&frame| is_removed || self.lay_out(first, frame, true, random) > 0)?;
        self.lay_out(rest, frame, false, random);
        let spots = self.claim_spots(rule, frame);

        let radius = rule.radius as f32;
        self.clear(frame, [1.6 * radius; 2]);
        if rule.trodden > 0.0 {
            self.tread([middle; 2], rule.trodden as f32, Cover::Town);
        }
        Some(Site { kind: kind.clone(), region, position, facing: frame.facing, radius, spots })
    }
}
