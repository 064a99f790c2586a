//! Models as a pack and a saved map hold them: as their lines, which are far smaller than their meshes.

use std::sync::{Arc, OnceLock};

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::Model;
use super::build::Builder;
use crate::base::error::{Result, ensure, error};
use crate::base::id::Id;
use crate::pack::{Color, Content, Pack, Table, lookup};
use crate::realm::ThingKind;

/// The most faces in all the models of one pack or one map, and the most work that they may take together.
const MAX_TOTAL_FACES: usize = 1_000_000;
const MAX_TOTAL_WORK: usize = 50_000_000;

/// A model. A text by itself is its only part.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[cfg_attr(test, schemars(extend("x-text-means" = "parts")))]
#[serde(deny_unknown_fields)]
pub(crate) struct ModelRule {
    /// Numbers, colours and models by name. Whatever uses this model may give them other values.
    #[serde(default, skip_serializing_if = "Table::is_empty")]
    pub(super) values: Table<String>,
    /// One line for each part, such as `box 1 2 1 wood at 0 0.5 0 solid`.
    pub(super) parts: Vec<String>,
    #[serde(skip)]
    built: OnceLock<Arc<Model>>,
}

/// All that a model can refer to.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Tables {
    pub models: Arc<Table<ModelRule>>,
    pub paints: Arc<Table<Color>>,
}

/// One model, with all that is needed to build it.
#[derive(Clone)]
pub(crate) struct ModelSource {
    id: Id,
    tables: Tables,
}

impl ModelSource {
    /// The pack's model of this id, if it has one. Nothing is built yet.
    pub fn of(id: &Id, pack: &Content) -> Option<Self> {
        let tables = || Tables { models: pack.models.clone(), paints: pack.paints.clone() };
        pack.models.contains_key(id).then(|| Self { id: id.clone(), tables: tables() })
    }

    /// Builds the model, or gives the one that was built before.
    pub fn model(&self) -> Result<Arc<Model>> {
        let rule = lookup(&self.tables.models, &self.id, "model", "models")?;
        if let Some(model) = rule.built.get() {
            return Ok(model.clone());
        }
        let (model, _) = self.build()?;
        Ok(rule.built.get_or_init(|| Arc::new(model)).clone())
    }

    fn build(&self) -> Result<(Model, Builder<'_>)> {
        let mut builder = Builder::new(&self.tables);
        let geometry = builder.model(&self.id).map_err(|cause| error!(InvalidInput, "pack.models.{cause}"))?;
        Ok((Model::new(geometry), builder))
    }
}

/// Builds each model once to see that it can be, and holds them all to one budget.
pub(crate) fn check_all(sources: &mut dyn Iterator<Item = ModelSource>) -> Result<()> {
    let mut faces = 0;
    let mut work = 0;
    for source in sources {
        lookup(&source.tables.models, &source.id, "model", "models")?;
        let (model, builder) = source.build()?;
        faces += model.faces.len();
        work += builder.work;
        ensure!(
            faces <= MAX_TOTAL_FACES && work <= MAX_TOTAL_WORK,
            InvalidInput,
            "pack.models: together they have over {MAX_TOTAL_FACES} faces, or take too much work to build"
        );
    }
    Ok(())
}

impl PartialEq for ModelSource {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id && self.model().ok() == other.model().ok()
    }
}

impl std::fmt::Debug for ModelSource {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.id.fmt(formatter)
    }
}

#[derive(Serialize, Deserialize)]
struct SavedModel {
    id: Id,
    tables: Tables,
}

/// A save holds only the entries that the model reads.
impl Serialize for ModelSource {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let (_, builder) = self.build().map_err(serde::ser::Error::custom)?;
        let Tables { models, paints } = &self.tables;
        let tables = Tables {
            models: Arc::new(builder.used_models.iter().map(|&id| (id.into(), models[id].clone())).collect()),
            paints: Arc::new(builder.used_paints.iter().map(|&id| (id.into(), paints[id])).collect()),
        };
        SavedModel { id: self.id.clone(), tables }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for ModelSource {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        SavedModel::deserialize(deserializer).map(|SavedModel { id, tables }| Self { id, tables })
    }
}

impl Pack {
    /// The model with this id. A prop's model has the id of the prop.
    pub fn model(&self, id: &str) -> Result<Arc<Model>> {
        let pack = self.for_realm()?;
        let id = Id::from(id);
        let hint = || crate::input::suggest::hint(&id, pack.content().models.keys());
        let source = ModelSource::of(&id, pack.content());
        source.ok_or_else(|| error!(NotFound, "the pack has no model {id:.80?}; {}", hint()))?.model()
    }

    /// The model for a thing of a realm: `figure_` and its role, or else its role, or else `figure_` and its kind.
    pub fn figure(&self, role: &str, kind: ThingKind) -> Result<Arc<Model>> {
        let pack = self.for_realm()?;
        let ids = [format!("figure_{role}"), role.to_owned()].map(|id| Id::from(id.as_str()));
        match ids.iter().find(|id| pack.content().models.contains_key(id)) {
            Some(id) => pack.model(id),
            None => pack.model(&format!("figure_{}", kind.name())),
        }
    }

    /// The ids of all its models, in order.
    pub fn model_ids(&self) -> Result<Vec<Id>> {
        Ok(self.for_realm()?.content().models.keys().cloned().collect())
    }
}
