//! Dungeons: pinned and hand-drawn rooms first, then the style's own floor, tunnels to join it all, regions, the
//! mission and the things.

mod automaton;
mod bsp;
mod caves;
mod chambers;
mod contents;
mod corridors;
mod ends;
pub(super) mod mesh;
mod options;
mod pins;
mod plan;
mod scatter;
mod seating;
mod tunnels;

pub use options::{CaveOptions, DensityOptions, DungeonOptions, NoiseCaveOptions, Stamp, Style};

use super::level::{Furnisher, Mission, first_that_works};
use super::{Map, MapKind, Surface};
use crate::base::error::Result;
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::pack::Pack;
use plan::Plan;

impl Map {
    /// Generates a dungeon.
    pub fn generate_dungeon(seed: Seed, options: &DungeonOptions, pack: &Pack, context: &Context) -> Result<Map> {
        crate::options::check(options)?;
        options.check_room()?;
        let [width, height] = options.size();
        let (layout, mission, extras) = first_that_works(width * height, |attempt| {
            let seed = seed.stage("layout").item(attempt);
            let (mut plan, mut random) = (Plan::new(options), Random::new(seed));
            let pins = pins::place(&mut plan, options, pack.content(), &mut random)?;
            context.reach(0.1)?;
            match options.style {
                Style::Rooms => scatter::dig(&mut plan, options, &mut random)?,
                Style::Bsp => bsp::dig(&mut plan, options, &mut random)?,
                Style::Cave | Style::Noise => caves::dig(&mut plan, options, attempt, seed, context)?,
            }
            context.reach(0.3)?;
            tunnels::join(&mut plan, options, &mut random, context)?;
            context.reach(0.5)?;
            if options.has_rooms() {
                corridors::find_doorways(&mut plan, options);
            } else {
                chambers::divide(&mut plan, options)?;
            }
            context.reach(0.7)?;
            let (layout, extras) = ends::choose(plan, pins);
            let (has_prize, random) =
                (|room: usize| layout.sites[room].stamp.is_none(), &mut Random::new(seed.stage("mission")));
            let mission = Mission::lay(&layout, &options.mission, has_prize, pack.content(), random)?;
            Ok((layout, mission, extras))
        })?;
        let themes = options.themes();
        let mut furnisher = Furnisher::new(layout, mission, &themes, pack, seed)?;
        contents::place(&mut furnisher, &extras, options);
        let (level, cells, graph) = furnisher.finish(options.wall_height as f32, seed)?;
        context.reach(1.0)?;
        Ok(Map { kind: MapKind::Dungeon, seed, graph, cells: Some(cells), surface: Surface::Dungeon(level.into()) })
    }
}
