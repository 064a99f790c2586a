//! Sites and factions: the parts of a realm that stay where they are.

use super::AreaId;
use crate::base::geometry::Point;
use crate::base::id::Id;
use crate::region::RegionId;
use crate::text::Text;

/// A named spot: a town, a camp, a ruin, a room, or a stretch of country.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Site {
    /// What the game calls it. No thing has the same id.
    pub id: String,
    /// One of the pack's sites or landmarks; or for a region's own site, `country`, `room` or `island`.
    pub kind: Id,
    /// What quest text calls it.
    pub name: Text,
    /// The area that it is in.
    pub area: AreaId,
    /// The region that it is in.
    pub region: RegionId,
    /// Its middle, which can be walked to.
    pub position: Point,
    /// How near to its middle the player must come to be there, in metres.
    pub radius: f32,
    /// The pack's group of targets that it is one of.
    pub(super) group: Option<Id>,
}

/// People who stand together.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Faction {
    /// What the game calls it.
    pub id: String,
    /// What the player is told that it is called.
    pub name: Text,
    /// What it thinks of the player, from -100 to 100. Quests for its people raise that, and killing them lowers it.
    pub standing: i32,
}
