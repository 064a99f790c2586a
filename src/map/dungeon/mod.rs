//! Dungeons: caves, or rooms and corridors, on square tiles.
//!
//! | stage | file |
//! |---|---|
//! | Place what the designer has fixed: hand-drawn rooms, the spawn and the exit | `pins` |
//! | Dig the floor, in one of four styles | `scatter`, `bsp`, `caves` |
//! | Tunnel until all floor is connected | `tunnels` |
//! | Share the floor out into regions | `corridors`, `chambers` |
//! | Choose the spawn and the exit | `ends` |
//! | Place locks, keys and the boss | `level::mission` |
//! | From edition 2 on, cut stairs, shortcuts and secret rooms | `design`, with `stairwells`, `shortcuts`, `secrets` |
//! | From edition 2 on, give the rooms purposes and furniture | `purposes`, `furniture` |
//! | Place doors, monsters and treasure | `contents` |

mod automaton;
mod bsp;
mod caves;
mod chambers;
mod contents;
mod corridors;
mod design;
mod ends;
mod floor;
mod floor_plan;
mod furniture;
pub(super) mod mesh;
mod options;
mod pins;
mod placement;
mod purposes;
mod rock;
mod scatter;
mod secrets;
mod separation;
mod shortcuts;
mod stairwells;
mod tunnels;
mod validate;

pub use floor::{DungeonFloor, Light, Stairs, StairsKind};
pub use options::{CaveOptions, DensityOptions, DungeonOptions, NoiseCaveOptions, Stamp, Style};

use super::edition::FLOORS;
use super::level::{Furnisher, Layout, Mission, Setting, first_that_works};
use super::{Map, MapKind, Surface};
use crate::base::error::{ErrorKind, Result};
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::pack::{Content, Pack};
use crate::text::template;
use design::Design;
use ends::Fixtures;
use floor_plan::FloorPlan;

impl Map {
    /// Generates one floor of a dungeon.
    pub fn generate_dungeon(seed: Seed, options: &DungeonOptions, pack: &Pack, context: &Context) -> Result<Map> {
        Self::generate_dungeon_within(Setting::default(), seed, options, pack, context)
    }

    /// The same for a dungeon that lies in a realm. The options say which floor it is, whatever the setting does.
    pub(crate) fn generate_dungeon_within(
        setting: Setting,
        dungeon_seed: Seed,
        options: &DungeonOptions,
        pack: &Pack,
        context: &Context,
    ) -> Result<Map> {
        options.check()?;
        options.check_feasible()?;
        let pack = &pack.for_edition(options.edition)?;
        let setting = Setting { floor: options.floor, floors: options.floors, ..setting };
        let seed =
            if options.floor == 0 { dungeon_seed } else { dungeon_seed.stage("floor").item(options.floor.into()) };
        let [width, height] = options.size();
        let _room = super::estimate::dungeon([width, height], options.room_sides(), options, context)?;
        let draw =
            |attempt, minds_space| Unfurnished::draw(seed, attempt, minds_space, options, pack.content(), context);
        let furnish = |dungeon: Unfurnished| dungeon.furnish(setting, seed, options, pack);

        // A chamber can be so small that it has no floor for what the mission gives it. Only then is the dungeon made
        // again with an eye to space, since that would change the result of other seeds too.
        let dungeon = first_that_works(width * height, |attempt| draw(attempt, false))?;
        let map = match furnish(dungeon) {
            Err(cause) if cause.kind() == ErrorKind::Unsatisfiable => {
                first_that_works(width * height, |attempt| furnish(draw(attempt, true)?))?
            }
            furnished => furnished?,
        };
        context.report_progress(1.0)?;
        let map = Map { seed: dungeon_seed, ..map };
        Ok(map.with_notes(crate::options::idle::notes(options, Some(options.style.name()))))
    }
}

/// A dungeon with no doors or things in it yet.
struct Unfurnished<'a> {
    layout: Layout,
    mission: Mission,
    fixtures: Fixtures<'a>,
    stairs: Vec<Stairs>,
}

impl<'a> Unfurnished<'a> {
    /// Runs the stages that can fail by bad luck, with the random numbers of one attempt.
    fn draw(
        seed: Seed,
        attempt: u64,
        minds_space: bool,
        options: &DungeonOptions,
        pack: &'a Content,
        context: &Context,
    ) -> Result<Self> {
        let seed = seed.stage("layout").item(attempt);
        let mut random = Random::new(seed);
        let design = (options.edition >= FLOORS).then(|| Design::new(options, attempt));
        let without_secrets = design.as_ref().map(Design::without_secrets);
        let options = without_secrets.as_ref().unwrap_or(options);
        let mut plan = FloorPlan::new(options);
        let pins = pins::place(&mut plan, options, pack, &mut random)?;
        context.report_progress(0.1)?;

        match options.style {
            Style::Rooms => scatter::dig(&mut plan, options, &mut random)?,
            Style::Bsp => bsp::dig(&mut plan, options, &mut random)?,
            Style::Cave => caves::dig_by_automaton(&mut plan, &options.cave, attempt, seed, context)?,
            Style::Noise => caves::dig_by_noise(&mut plan, &options.noise, seed, context)?,
        }
        context.report_progress(0.3)?;

        tunnels::join(&mut plan, options, &mut random, context)?;
        context.report_progress(0.5)?;

        if options.has_rooms() {
            corridors::find_doorways(&mut plan, options);
        } else {
            chambers::divide(&mut plan, options)?;
        }
        context.report_progress(0.7)?;

        let are_pinned = [pins.spawn.is_some(), pins.exit.is_some()];
        let (mut layout, fixtures) = ends::choose(plan, pins, minds_space, options.edition);
        let (mission, stairs) = if let Some(design) = design {
            design.lay_over(&mut layout, are_pinned, pack, seed)?
        } else {
            // A hand-drawn room holds only what was drawn, so it could not be given a vault's reward.
            let has_prize = |room: usize| layout.sites[room].stamp.is_none();
            let mut random = Random::new(seed.stage("mission"));
            (Mission::generate(&layout, &options.mission, &has_prize, pack, &mut random)?, Vec::new())
        };
        Ok(Self { layout, mission, fixtures, stairs })
    }

    /// Places the doors, the furniture and the things, and builds the map.
    fn furnish(mut self, setting: Setting, seed: Seed, options: &DungeonOptions, pack: &Pack) -> Result<Map> {
        // A key opens the locks of its name, so those of the lower floors need names of their own.
        if options.floor > 0 && setting.names_keys {
            let form = &pack.content().texts["floor_key"][0];
            let floor = (options.floor + 1).to_string();
            self.mission.rename_keys(|key| template::render(form, &[("key", key), ("floor", &floor)]).into());
        }
        let themes = options.themes();
        let mut furnisher = Furnisher::within(setting, self.layout, self.mission, &themes, pack, seed)?;
        contents::place_fixtures(&mut furnisher, &self.fixtures, options);
        for [x, _, z] in self.stairs.iter().flat_map(|flight| [flight.approach, flight.landing]) {
            furnisher.occupy(furnisher.layout.grid.nearest_cell(x, z));
        }
        let purposes = (options.edition >= FLOORS).then(|| purposes::assign(&mut furnisher, options, seed));
        contents::place_things(&mut furnisher, &self.fixtures, options);
        let (mut level, cells, graph) = furnisher.finish(options.wall_height as f32, seed)?;

        if let Some(purposes) = purposes {
            let mut is_rock = Vec::with_capacity(purposes.len());
            for (room, purpose) in level.rooms.iter_mut().zip(purposes) {
                room.purpose = purpose;
                let by_theme = pack.content().interiors.get(&room.theme).and_then(|interior| interior.rock);
                is_rock.push(room.stamp.is_none() && by_theme.unwrap_or(!options.has_rooms()));
            }
            let lights = purposes::lights(&level, pack.content());
            let (number, count) = (options.floor, options.floors);
            level.dungeon_floor = Some(DungeonFloor { number, count, stairs: self.stairs, lights, is_rock });
        }
        Ok(Map { kind: MapKind::Dungeon, seed, graph, cells: Some(cells), surface: Surface::Dungeon(level.into()) })
    }
}
