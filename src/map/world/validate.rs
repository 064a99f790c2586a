//! Checks what water and worlds promise, through the map's public queries.

use std::collections::BTreeSet;

use crate::base::error::{Result, ensure};
use crate::map::{Cover, Map, Mouth, Terrain, World};

impl Map {
    pub(in crate::map) fn validate_water(&self, terrain: &Terrain) -> Result<()> {
        let field = terrain.heightfield();
        for (index, river) in terrain.rivers().iter().enumerate() {
            ensure!(river.points.is_sorted_by(|a, b| a[1] >= b[1]), FailedValidation, "river {index} runs uphill");
            let end = river.points[river.points.len() - 1];
            let arrives = match river.mouth {
                Mouth::Sea => end[1] == terrain.sea_level(),
                Mouth::Lake(lake) => end[1] == terrain.lakes()[lake].position[1],
                Mouth::River(other) => other < index && terrain.rivers()[other].points.contains(&end),
                Mouth::Edge => !terrain.cover().contains(&Cover::Sea),
            };
            ensure!(arrives, FailedValidation, "river {index} ends at {end:?}, short of {:?}", river.mouth);
            for &[x, y, z] in &river.points {
                let sample =
                    (z / field.spacing()).round() as usize * field.width() + (x / field.spacing()).round() as usize;
                // The nearest sample may lie upstream.
                let in_bed = terrain.cover()[sample].is_wet()
                    && field.heights()[sample] <= river.points[0][1].min(y + 4.0 * field.spacing());
                ensure!(in_bed, FailedValidation, "river {index} has no bed at x {x}, z {z}");
            }
        }
        Ok(())
    }

    pub(in crate::map) fn validate_world(&self, world: &World) -> Result<()> {
        let graph = self.graph();
        for town in world.towns() {
            let (region, ground) = (graph.region(town.region)?, self.sample(town.position[0], town.position[2])?);
            let sound = region.civilisation == 10 && region.position == town.position && !ground.cover.is_wet();
            ensure!(sound, FailedValidation, "the town {} is wet, or is not its region's middle", region.name);
        }
        for road in world.roads() {
            let ends = [road.points[0], road.points[road.points.len() - 1]];
            ensure!(
                ends == road.towns.map(|town| world.towns()[town].position),
                FailedValidation,
                "a road misses its towns"
            );
            for (hop, share) in road.points.windows(2).flat_map(|hop| [0.1, 0.4, 0.6, 0.9].map(|share| (hop, share))) {
                let [x, z] = [0, 2].map(|axis| hop[0][axis] + share * (hop[1][axis] - hop[0][axis]));
                let ground = self.sample(x, z)?;
                ensure!(
                    ground.walkable && !ground.cover.is_wet(),
                    FailedValidation,
                    "a road is wet or steep at x {x}, z {z}"
                );
            }
        }
        let mut ways = vec![Vec::new(); graph.regions().len()];
        graph
            .edges()
            .iter()
            .flat_map(|edge| [(edge.from, edge.to), (edge.to, edge.from)])
            .for_each(|(from, to)| ways[from as usize].push(to));
        let act = |region: u32| graph.regions()[region as usize].act;
        let reach = |last_act: u8| {
            let (mut reached, mut open) = (BTreeSet::from([graph.spawn().id]), vec![graph.spawn().id]);
            while let Some(region) = open.pop() {
                open.extend(
                    ways[region as usize].iter().filter(|&&next| act(next) <= last_act && reached.insert(next)),
                );
            }
            reached
        };
        let by_act = [0, 1, 2].map(reach);
        let early = by_act[2].iter().find(|&&region| !by_act[usize::from(act(region))].contains(&region));
        ensure!(
            graph.spawn().act == 0 && early.is_none(),
            FailedValidation,
            "region {early:?} lies behind a later act"
        );
        Ok(())
    }
}
