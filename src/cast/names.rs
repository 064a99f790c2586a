//! What to call entities that share a name.
//!
//! A large cast has several grey wolves, and a game's own may have a dozen guards. Most of the time that does no harm,
//! so a name is lengthened only where it could be taken for another's: within one quest or one list of actions, or
//! where a namesake is at the same place.

use super::state::CastState;
use super::{Cast, EntityKind};
use crate::pack::plots::logic::{EntityIndex, PLAYER};
use crate::text::Text;

/// The names for some entities that are spoken of together.
pub(crate) struct Names {
    pub cast: Cast,
    /// Those of the entities whose own names would not tell them apart, sorted.
    confusable: Vec<EntityIndex>,
}

impl Names {
    /// The names for these entities, of which any may come more than once.
    pub fn among(entities: &[EntityIndex], state: &CastState) -> Self {
        let cast = &state.cast;
        let name_of = |entity: EntityIndex| cast.get(entity).name.as_str();
        let mut by_name: Vec<(&str, EntityIndex)> = entities.iter().map(|&entity| (name_of(entity), entity)).collect();
        by_name.sort_unstable();
        by_name.dedup();

        let mut confusable = Vec::new();
        for &other in &cast.everyone().members {
            let name = name_of(other);
            let from_name = &by_name[by_name.partition_point(|&(known, _)| known < name)..];
            let namesakes = &from_name[..from_name.partition_point(|&(known, _)| known == name)];
            let is_spoken_of = namesakes.binary_search(&(name, other)).is_ok();
            for &(_, entity) in namesakes {
                // What the player carries is at hand wherever they go.
                let is_at_hand = state.place_of(other) == state.place_of(entity) || state.of(other).at == PLAYER;
                if other != entity && (is_spoken_of || is_at_hand) {
                    confusable.push(entity);
                }
            }
            // A crowd of namesakes would otherwise add each pair of them.
            if confusable.len() > by_name.len() {
                confusable.sort_unstable();
                confusable.dedup();
            }
        }
        confusable.sort_unstable();
        Self { cast: cast.clone(), confusable }
    }

    pub fn of(&self, entity: EntityIndex) -> Text {
        if self.confusable.binary_search(&entity).is_ok() {
            self.cast.long_name(entity)
        } else {
            self.cast.name(entity)
        }
    }
}

impl Cast {
    /// An entity's name with the place that it comes from, or with a number if that would not tell it from its
    /// namesakes.
    pub(crate) fn long_name(&self, entity: EntityIndex) -> Text {
        let start = CastState::new(self);
        let origin_of = |entity: EntityIndex| {
            let place = self.entities().get(start.place_of(entity) as usize)?;
            Some(&place.name)
        };
        let own = self.get(entity);
        let mut number = 1;
        let mut is_origin_telling = own.kind != EntityKind::Place && origin_of(entity).is_some();
        for (other, namesake) in (0..).zip(self.entities()) {
            if other != entity && namesake.name == own.name {
                number += u32::from(other < entity);
                is_origin_telling &= origin_of(other) != origin_of(entity);
            }
        }

        let texts = &self.pack().content().texts;
        let name = self.name(entity);
        if is_origin_telling {
            texts["name_from"][0].phrase(&[("name", &name), ("place", &self.name(start.place_of(entity)))])
        } else {
            texts["name_numbered"][0].phrase(&[("name", &name), ("number", &Text::plain(number.to_string()))])
        }
    }

    /// The text with `new` wherever it names an entity, by either of its names.
    pub(crate) fn rename_in(&self, text: &Text, entity: EntityIndex, new: &Text) -> Text {
        text.with_name_replaced(&self.long_name(entity), new).with_name_replaced(&self.get(entity).name, new)
    }
}
