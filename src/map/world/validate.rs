//! Checks what water and worlds promise, through the map's public queries.

use petgraph::unionfind::UnionFind;

use crate::base::error::{Result, ensure};
use crate::base::geometry::Point;
use crate::map::{Cover, Map, Mouth, Road, Terrain, World};
use crate::region::RegionGraph;

/// How far the sample nearest to a river's point may lie above the water there, in samples. That sample may be
/// upstream, where the bed is higher.
const BED_TOLERANCE: f32 = 4.0;

/// Where the ground is tested along each segment of a road. The ends and the middle are left out, since the middle of a
/// diagonal step is the corner of four cells.
const ROAD_PROBES: [f32; 4] = [0.1, 0.4, 0.6, 0.9];

impl Map {
    /// Checks that each river runs downhill, in a bed, all the way to its mouth.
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

            let source_height = river.points[0][1];
            for &[x, y, z] in &river.points {
                let column = (x / field.spacing()).round() as usize;
                let row = (z / field.spacing()).round() as usize;
                let sample = row * field.width() + column;
                let highest_bed = source_height.min(y + BED_TOLERANCE * field.spacing());
                let in_bed = terrain.cover()[sample].is_wet() && field.heights()[sample] <= highest_bed;
                ensure!(in_bed, FailedValidation, "river {index} has no bed at x {x}, z {z}");
            }
        }
        Ok(())
    }

    /// Checks the towns, the roads and the order of the acts.
    pub(in crate::map) fn validate_world(&self, world: &World) -> Result<()> {
        for town in world.towns() {
            let region = self.graph().region(town.region)?;
            let ground = self.sample(town.position[0], town.position[2])?;
            let is_sound = region.civilisation == 10 && region.position == town.position && !ground.cover.is_wet();
            ensure!(is_sound, FailedValidation, "the town {} is wet, or is not its region's middle", region.name);
        }
        for road in world.roads() {
            self.validate_road(world, road)?;
        }
        self.validate_places(world)?;
        validate_acts(self.graph())
    }

    /// Checks that a road runs from one of its towns to the other, over dry ground that can be walked.
    fn validate_road(&self, world: &World, road: &Road) -> Result<()> {
        let ends = [road.points[0], road.points[road.points.len() - 1]];
        let towns = road.towns.map(|town| world.towns()[town].position);
        ensure!(ends == towns, FailedValidation, "a road misses its towns");
        self.validate_way(&road.points)
    }

    /// Checks that a line runs over dry ground that can be walked.
    pub(super) fn validate_way(&self, points: &[Point]) -> Result<()> {
        for segment in points.windows(2) {
            for share in ROAD_PROBES {
                let [x, z] = [0, 2].map(|axis| segment[0][axis] + share * (segment[1][axis] - segment[0][axis]));
                let ground = self.sample(x, z)?;
                let is_passable = ground.walkable && !ground.cover.is_wet();
                ensure!(is_passable, FailedValidation, "a road is wet or steep at x {x}, z {z}");
            }
        }
        Ok(())
    }
}

/// Checks that the spawn is in the first act, and that a region that can be reached at all can be reached without
/// crossing an act later than its own. In a world, a region's id is its index.
fn validate_acts(graph: &RegionGraph) -> Result<()> {
    let regions = graph.regions();
    let spawn = graph.spawn().id as usize;

    let beyond = regions.iter().find(|region| region.act > 2).map(|region| region.id);
    ensure!(beyond.is_none(), FailedValidation, "region {beyond:?} is in an act after the third");

    // For each act, join the regions that a player can walk between while all later acts are shut.
    let connected_in = [0, 1, 2].map(|act: u8| {
        let is_open = |region: usize| region == spawn || regions[region].act <= act;
        let mut connected = UnionFind::<usize>::new(regions.len());
        for edge in graph.edges() {
            if is_open(edge.from as usize) && is_open(edge.to as usize) {
                connected.union(edge.from as usize, edge.to as usize);
            }
        }
        connected
    });

    let is_cut_off = |&region: &usize| {
        let own_act = usize::from(regions[region].act);
        region != spawn && connected_in[2].equiv(spawn, region) && !connected_in[own_act].equiv(spawn, region)
    };
    let cut_off = (0..regions.len()).find(is_cut_off);
    ensure!(
        graph.spawn().act == 0 && cut_off.is_none(),
        FailedValidation,
        "region {cut_off:?} lies behind a later act"
    );
    Ok(())
}
