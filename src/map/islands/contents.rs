//! Monsters by an island's area, and rewards by a branch's difficulty.

use super::Islands;
use crate::map::ThingKind;
use crate::map::level::Furnisher;

pub(super) fn place(level: &mut Furnisher, Islands { islands, branches, options, .. }: &Islands) {
    level.keys_and_boss();
    // The range of difficulty is cut evenly into tiers, so a harder detour never pays less.
    let difficulties = || branches.iter().map(|branch| branch.difficulty);
    let (least, most) = (difficulties().fold(f32::MAX, f32::min), difficulties().fold(0.0, f32::max));
    let prizes = branches.iter().filter_map(|branch| Some((branch.prize? as usize, branch)));
    level.rewards(
        prizes.clone().map(|(island, branch)| (island, (branch.difficulty - least) / (most - least).max(1e-6))),
    );
    for (island, _) in prizes.filter(|(_, branch)| branch.islands.len() > 1) {
        let events = level.roster(island).events.iter().map(|event| (event, 1.0));
        if let Some((id, event)) =
            level.random.chance(options.event_chance).then(|| level.random.weighted(events)).flatten()
        {
            level.put_surely(island, ThingKind::Event, id.clone(), 1).seconds = event.seconds as f32;
        }
    }

    let (largest, main) = (options.largest().iter().product::<u32>() as f32, crate::Id::from("main"));
    for (index, island) in islands.iter().enumerate() {
        let (area, depth) = (island.cells.area(), level.mission.depth[index]);
        let is_quiet =
            island.branch.is_some_and(|branch| branches[branch].islands.len() < options.shortest_branch as usize);
        let is_manned = !is_quiet && index != level.layout.entrance && level.mission.boss != Some(index);
        let strength = if is_manned { (area - 1) as f32 / largest } else { 0.0 };
        if is_manned {
            level.monsters(index, 1.25 * strength, 1 + area.div_ceil(3).min(40) - u32::from(area == 1));
        }
        if level.random.chance(0.4) {
            level.pickups(index, 2 + area.min(16) / 4);
        }
        let danger = if level.mission.boss == Some(index) { 1.0 } else { strength };
        level.drafts[index].threat = Some(((1.0 + 7.5 * depth + 2.5 * danger) as u8).min(10));
        level.drafts[index].tags.extend(island.branch.is_none().then(|| main.clone()));
    }
}
