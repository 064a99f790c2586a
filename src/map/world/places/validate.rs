//! Checks a world's towns, sites, paths and ferries through the map's public queries.

use std::collections::BTreeSet;

use crate::base::error::{Result, ensure};
use crate::base::geometry::{Point, distance};
use crate::map::{Building, Cover, Map, World};

/// How far from a door the street may be, and its doorstep. In metres, besides the side of a cell.
const TO_STREET: f32 = 5.0;

/// The steps in which the ground before a door is looked at, in metres.
const STEP: f32 = 0.25;

impl Map {
    pub(in crate::map) fn validate_places(&self, world: &World) -> Result<()> {
        let Some(grid) = self.cells().filter(|_| !world.sites().is_empty()) else { return Ok(()) };
        let stands = |what: &str, position @ [x, y, z]: Point| {
            let ground = self.sample(x, z)?;
            let is_sound = ground.region.is_some() && !ground.cover.is_wet() && (ground.height - y).abs() < 0.01;
            ensure!(is_sound, FailedValidation, "{what} at {position:?} is not on dry, walkable ground");
            Ok(ground.region)
        };

        for site in world.sites() {
            let region = stands("a site", site.position)?;
            ensure!(region == Some(site.region), FailedValidation, "a {} is not in its region", site.kind);
            site.spots.iter().try_for_each(|spot| stands("a spot", spot.position).map(drop))?;
        }
        for path in world.paths() {
            self.validate_way(&path.points)?;
        }
        for ferry in world.ferries() {
            let regions = [stands("a landing", ferry.ends[0])?, stands("a landing", ferry.ends[1])?];
            ensure!(regions == ferry.regions.map(Some), FailedValidation, "a ferry's landings are not in its regions");
        }

        for (index, building) in world.buildings().iter().enumerate() {
            let Building { function, door: [x, _, z], facing, .. } = building;
            stands("a doorstep", building.doorstep)?;
            let (sine, cosine) = libm::sincosf(*facing);
            let reach = TO_STREET + grid.cell_size();
            let is_street = |step: usize| {
                let metres = (step as f32 * STEP).min(reach);
                self.sample(x + metres * sine, z + metres * cosine).is_ok_and(|ground| ground.cover == Cover::Road)
            };
            let faces_street = (0..=(reach.min(100.0) / STEP) as usize).any(is_street);
            ensure!(faces_street, FailedValidation, "the {function} at {:?} faces no street", building.position);

            // A town's buildings stay within its radius, so those of two towns cannot meet.
            let town = &world.towns()[building.town];
            let is_in_town = |[x, z]: [f32; 2]| distance([x, town.position[1], z], town.position) <= town.radius + 0.01;
            ensure!(
                corners(building).into_iter().all(is_in_town),
                FailedValidation,
                "a {function} is outside its town"
            );
            for other in world.buildings()[..index].iter().rev().take_while(|other| other.town == building.town) {
                let is_apart = has_all_outside(building, other) || has_all_outside(other, building);
                ensure!(is_apart, FailedValidation, "the {function} at {:?} overlaps another", building.position);
            }
        }

        let mut names = BTreeSet::new();
        for region in self.graph().regions() {
            ensure!(names.insert(&region.name), FailedValidation, "two regions are called {}", region.name);
        }
        Ok(())
    }
}

/// The x and z of a building's corners, going round it.
fn corners(building: &Building) -> [[f32; 2]; 4] {
    let (sine, cosine) = libm::sincosf(building.facing);
    let [x, _, z] = building.position;
    [[1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0], [1.0, -1.0]].map(|[right, ahead]: [f32; 2]| {
        let right = right * building.size[0] / 2.0;
        let ahead = ahead * building.size[1] / 2.0;
        [x + right * cosine + ahead * sine, z - right * sine + ahead * cosine]
    })
}

/// Whether one of a building's walls has all corners of another on its outer side, give or take a rounding error.
fn has_all_outside(building: &Building, other: &Building) -> bool {
    let own = corners(building);
    (0..4).any(|wall| {
        let [from, to] = [own[wall], own[(wall + 1) % 4]];
        let inwards = |[x, z]: [f32; 2]| (to[0] - from[0]) * (z - from[1]) - (to[1] - from[1]) * (x - from[0]);
        corners(other).into_iter().all(|corner| inwards(corner) <= 0.05)
    })
}
