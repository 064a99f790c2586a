//! Chooses which of the pack's stories an arc tells.
//!
//! The stories are told in turn from a random start, so that a line repeats none. Where the story whose turn it is does
//! not suit the place, or where the pack weighs its stories, one is drawn by weight instead.

use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::pack::Content;
use crate::pack::cast::{Story, StorySetting};
use crate::region::Region;

/// The stories of one quest or one line.
pub(super) struct StorySelection {
    /// Whose turn it is. It comes round to the first story after the last.
    pub turn: usize,
    seed: Seed,
    /// The indices in the pack of the stories that have been told.
    told: Vec<usize>,
}

impl StorySelection {
    pub fn new(turn: usize, seed: Seed) -> Self {
        Self { turn, seed, told: Vec::new() }
    }

    /// The story for an arc through these places.
    pub fn choose<'a>(&mut self, pack: &'a Content, places: &[&Region]) -> Option<&'a Story> {
        let stories: Vec<&Story> = pack.stories.values().collect();
        let is_indoors = |place: &&Region| pack.is_indoors(&place.biome);
        let suits = |index: usize| match stories[index].setting {
            StorySetting::Anywhere => true,
            StorySetting::Indoors => places.iter().all(is_indoors),
            StorySetting::Outdoors => !places.iter().any(is_indoors),
        };
        let is_untold = |index: usize| !self.told.contains(&index);

        // Stories for indoors have no turn of their own, which leaves the turns outdoors as shipped seeds have them.
        // They take the turns of the stories for outdoors.
        let has_turn = |index: usize| stories[index].setting != StorySetting::Indoors;
        let turns: Vec<usize> = (0..stories.len()).filter(|&index| has_turn(index)).collect();
        let is_unweighted = stories.iter().all(|story| story.weight == stories[0].weight);
        let in_turn = turns.get(self.turn % turns.len().max(1)).copied();
        let in_turn = in_turn.filter(|&index| is_unweighted && suits(index));
        let is_fresh_enough = |&index: &usize| is_untold(index) || turns.iter().all(|&other| !is_untold(other));
        let stands_in = is_unweighted && turns.iter().any(|&index| !suits(index));

        // Each later wish is for when no story meets the one before.
        let mut random = Random::new(self.seed.stage("story").item(self.turn as u64));
        let mut draw = |is_wanted: &dyn Fn(usize) -> bool| {
            let wanted = (0..stories.len()).filter(|&index| is_wanted(index));
            random.weighted(wanted.map(|index| (index, stories[index].weight)))
        };
        let chosen = in_turn
            .filter(is_fresh_enough)
            .or_else(|| draw(&|index| stands_in && !has_turn(index) && suits(index) && is_untold(index)))
            .or_else(|| draw(&|index| suits(index) && is_untold(index)))
            .or_else(|| draw(&suits))
            .or_else(|| draw(&|_| true))?;
        self.told.push(chosen);
        Some(stories[chosen])
    }
}
