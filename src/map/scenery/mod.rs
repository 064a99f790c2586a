//! Props: the trees, rocks, buildings and furniture of any kind of map.

mod dresser;

pub(super) use dresser::{Dresser, cells_in_box};

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Map;
use crate::base::geometry::Point;
use crate::base::id::Id;
use crate::determinism::checksum::Checksum;
use crate::model::{self, Model, ModelSource};
use crate::pack::Content;
use crate::pack::land::PropKind;

/// One thing standing on a map. The layout is that of `ql_prop`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[repr(C)]
pub struct Prop {
    /// Where its foot is.
    pub position: Point,
    /// Its turn about the y axis, in radians.
    pub yaw: f32,
    /// Its size, around 1.
    pub scale: f32,
    /// An index into [`Map::prop_styles`].
    pub kind: u32,
}

/// A kind of prop, as the pack describes it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PropStyle {
    /// Its id in the pack.
    pub id: Id,
    /// The ground that it takes up at scale 1, in metres.
    pub radius: f32,
    /// A colour for maps and stand-in shapes, as sRGB and alpha.
    pub color: [u8; 4],
    /// If it cannot be walked through, the metres along its own x and z that it fills at scale 1, about its foot. No
    /// walkable cell reaches into that.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub solid: Option<[f32; 2]>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    model: Option<ModelSource>,
}

impl PropStyle {
    pub(super) fn of(id: &Id, kind: &PropKind, pack: &Content) -> Self {
        let solid = kind.solid.map(|sides| sides.map(|side| side as f32));
        Self {
            id: id.clone(),
            radius: kind.radius as f32,
            color: kind.color.rgba(),
            solid,
            model: ModelSource::of(id, pack),
        }
    }

    /// What it looks like, if the pack had a model with its id. A map of edition 1 carries no models; ask
    /// [`Pack::model`](crate::Pack::model) for those.
    pub fn model(&self) -> Option<Arc<Model>> {
        // Packs and saves are checked as they are read, so every model can be built.
        self.model.as_ref()?.model().ok()
    }
}

/// A map's props, with their kinds.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Scenery {
    pub styles: Vec<PropStyle>,
    pub props: Vec<Prop>,
}

impl Scenery {
    pub fn is_empty(&self) -> bool {
        self.styles.is_empty()
    }

    /// Whether loaded props are of known kinds and of finite sizes.
    pub fn is_consistent(&self) -> bool {
        are_consistent(&self.styles, &self.props)
    }

    pub fn hash(&self, sum: &mut Checksum) {
        hash(&self.styles, &self.props, sum);
    }
}

pub(super) fn are_consistent(styles: &[PropStyle], props: &[Prop]) -> bool {
    let is_size = |metres: f32| metres.is_finite() && metres >= 0.0;
    let is_sound = |prop: &Prop| {
        (prop.kind as usize) < styles.len() && is_size(prop.scale) && prop.scale > 0.0 && prop.yaw.is_finite()
    };
    styles.iter().all(|style| style.solid.into_iter().flatten().chain([style.radius]).all(is_size))
        && props.iter().all(is_sound)
        && model::check_all(&mut styles.iter().filter_map(|style| style.model.clone())).is_ok()
}

/// Adds props to a map's checksum. The order of the values is part of every golden checksum.
pub(super) fn hash(styles: &[PropStyle], props: &[Prop], sum: &mut Checksum) {
    for style in styles {
        sum.text(&style.id);
    }
    for &Prop { position: [x, y, z], yaw, scale, kind } in props {
        sum.floats(&[x, y, z, yaw, scale, kind as f32]);
    }
}

impl Map {
    /// All that stands on it and never moves. A level has props from edition 2 on.
    pub fn props(&self) -> &[Prop] {
        let of_level = self.level().map_or(&[][..], |level| &level.scenery.props);
        self.terrain().map_or(of_level, |terrain| terrain.props())
    }

    /// The kinds of prop. [`Prop::kind`] is an index into these.
    pub fn prop_styles(&self) -> &[PropStyle] {
        let of_level = self.level().map_or(&[][..], |level| &level.scenery.styles);
        self.terrain().map_or(of_level, |terrain| terrain.prop_styles())
    }
}
