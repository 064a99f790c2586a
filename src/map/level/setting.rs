//! Where a level lies in a larger whole: as one floor of a dungeon, or as an area of a realm.

/// The highest threat that a region can have.
const MOST_THREAT: u8 = 10;

/// The default is a level that stands by itself.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Setting {
    /// Whether the entrance is as wild as the rest. Otherwise it is as civilised as a town.
    pub is_entrance_wild: bool,
    /// Whether the keys of a lower floor are named after it. A realm tells those of its areas apart by itself.
    pub names_keys: bool,
    /// The threat at the start and at the far end of the whole, from 1 to 10. Monsters and rewards follow it.
    pub threat: [u8; 2],
    /// Which of the whole's floors the level is, from 0, and how many there are.
    pub floor: u32,
    pub floors: u32,
}

impl Default for Setting {
    fn default() -> Self {
        Self { is_entrance_wild: false, names_keys: true, threat: [1, MOST_THREAT], floor: 0, floors: 1 }
    }
}

impl Setting {
    /// How far through the whole, from 0 to 1, a region lies that has this depth in its level.
    pub(super) fn progress(&self, depth: f32) -> f32 {
        (self.floor as f32 + depth) / self.floors as f32
    }

    /// How dangerous such a region is, from 0 for the mildest that any level has to 1 for the worst.
    pub(super) fn danger(&self, depth: f32) -> f32 {
        // Each threat has a tenth of the scale, and the whole runs from the start of one to the end of another.
        let start = f32::from(self.threat[0] - 1) / f32::from(MOST_THREAT);
        let end = f32::from(self.threat[1]) / f32::from(MOST_THREAT);
        start + (end - start) * self.progress(depth)
    }

    /// The threat of such a region.
    pub(super) fn threat(&self, depth: f32) -> u8 {
        let [least, most] = self.threat;
        debug_assert!(1 <= least && least <= most && most <= MOST_THREAT);
        (1 + (self.danger(depth) * f32::from(MOST_THREAT)) as u8).clamp(least, most)
    }
}
