//! Lays the mission over a dungeon of edition 2, together with what is cut into the rock for it: stairs, shortcuts and
//! secret rooms.

use super::rock::Rock;
use super::shortcuts::Shortcuts;
use super::{DungeonOptions, Stairs, StairsKind, secrets, stairwells};
use crate::base::error::{Result, ensure};
use crate::base::id::Id;
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::map::MissionOptions;
use crate::map::level::{Layout, Mission};
use crate::pack::Content;

/// How many floor plans are drawn in search of one that has room for all that is wished for. Later attempts do with
/// what fits, so that no request fails for what it did not ask for.
const CHOOSY_ATTEMPTS: u64 = 4;

/// A floor of more tiles than this takes too long to draw again for the sake of a wish.
const MOST_TILES_TO_REDRAW: usize = 100 * 100;

/// What one attempt is to make.
pub(super) struct Design<'a> {
    options: &'a DungeonOptions,
    is_choosy: bool,
    /// How many secret rooms there must be. Unset, there are as many of the usual number as fit.
    secrets: Option<usize>,
}

impl<'a> Design<'a> {
    pub fn new(options: &'a DungeonOptions, attempt: u64) -> Self {
        let [width, height] = options.size().map(|side| side as usize);
        let is_choosy = attempt < CHOOSY_ATTEMPTS && width * height <= MOST_TILES_TO_REDRAW;

        // Secret rooms count among the regions, so where the options fix those, their number is needed before digging.
        let among_regions = options.regions.map(|regions| {
            let not_drawn = (regions as usize).saturating_sub(options.stamps.len());
            if is_choosy { secrets::usual_count(not_drawn) } else { 0 }
        });
        Self { options, is_choosy, secrets: options.secrets.map(|asked| asked as usize).or(among_regions) }
    }

    /// The options for digging all but the secret rooms.
    pub fn without_secrets(&self) -> DungeonOptions {
        let mut options = self.options.clone();
        options.regions = options.regions.map(|regions| regions - self.secrets.unwrap_or(0) as u32);
        options
    }

    /// Returns the mission and the stairs. `are_pinned` says whether the spawn is pinned, and whether the exit is.
    pub fn lay_over(
        &self,
        layout: &mut Layout,
        are_pinned: [bool; 2],
        pack: &Content,
        seed: Seed,
    ) -> Result<(Mission, Vec<Stairs>)> {
        let options = self.options;
        let is_last_floor = options.floor + 1 == options.floors;
        let rock = Rock::of(layout);

        // The stairs come first, since they move the spawn and the exit.
        let mut stairs = Vec::new();
        let flights = if is_last_floor { &[StairsKind::Up][..] } else { &[StairsKind::Up, StairsKind::Down] };
        for (&kind, is_pinned) in flights.iter().zip(are_pinned) {
            let flight = stairwells::cut(layout, &rock, kind, is_pinned);
            ensure!(flight.is_some() || is_pinned || !self.is_choosy, Unsatisfiable, "no wall has room for stairs");
            stairs.extend(flight);
        }

        // The mission chooses among the cycles. They take dead ends, so they give way to vaults that were asked for.
        let wants_cycles = options.cycles && (self.is_choosy || options.mission.vaults.is_none());
        let shortcuts = if wants_cycles { Shortcuts::find(layout, &rock) } else { Shortcuts::default() };
        let asked = MissionOptions { boss: options.mission.boss && is_last_floor, ..options.mission };
        let has_prize = |room: usize| layout.sites[room].stamp.is_none();
        let mut random = Random::new(seed.stage("mission"));
        let mut mission = Mission::with_cycles(layout, &asked, &has_prize, &shortcuts.cycles, pack, &mut random)?;
        let has_locks = mission.keys.iter().any(|key| !key.single_use);
        let lacks_cycle = options.cycles && has_locks && mission.cycles.is_empty();
        ensure!(!(lacks_cycle && self.is_choosy), Unsatisfiable, "no lock has room for a shortcut from its key");

        // Dig the shortcuts and the secret rooms.
        let drops: Vec<_> =
            mission.cycles.iter().filter_map(|&cycle| Some((cycle, shortcuts.dig(cycle, layout)?))).collect();
        let mut random = Random::new(seed.stage("secrets"));
        let wanted = self.secrets.unwrap_or(secrets::usual_count(layout.sites.len()));
        let secrets = secrets::dig(layout, &mut mission, &rock, wanted, &mut random);
        ensure!(
            self.secrets.is_none_or(|count| count == secrets.len()),
            Unsatisfiable,
            "map.secrets: is {wanted}, but the rock between the rooms has space for {}; make the level larger",
            secrets.len()
        );

        // Give the new ways their edges.
        mission.find_borders_again(layout);
        secrets::lock(layout, &mut mission, &secrets, Id::from(&*pack.texts["secret_key"][0]), &mut random);
        for (cycle, drop) in drops {
            let cycle = shortcuts.cycles[cycle];
            let edge = layout.border_between(cycle.key_room, cycle.landing);
            mission.one_way_edges.push((edge, cycle.key_room));
            stairs.push(Stairs { edge: Some(edge), ..drop });
        }

        Ok((mission, stairs))
    }
}
