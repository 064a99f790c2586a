//! What all option structs share. Each struct is the only record of its defaults, ranges, units and descriptions.

pub(crate) mod presets;
pub(crate) mod recipe;
pub(crate) mod schema;
pub(crate) mod stored;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::base::error::{Result, error};
use crate::input::{conform, json};

/// Reading, checking and describing a struct of options.
pub trait Options: Default + Serialize + DeserializeOwned + sealed::Named {
    /// The JSON Schema, with defaults, ranges, descriptions and units (`x-unit`).
    fn schema() -> &'static Value;

    /// Reads a JSON object. Keys that it lacks keep their defaults, and empty text gives all the defaults.
    fn from_json(text: impl AsRef<[u8]>) -> Result<Self> {
        let _room = crate::input::estimate::options(text.as_ref())?;
        match text.as_ref().trim_ascii() {
            [] => Ok(Self::default()),
            _ => Self::from_value(json::parse(text.as_ref())?),
        }
    }

    /// Like [`Options::from_json`], for JSON that is already parsed.
    fn from_value(value: Value) -> Result<Self> {
        let expanded = presets::expand(value, Self::schema(), Self::NAME)?;
        conform::read(expanded, Self::schema(), Self::NAME)
    }
}

/// No other crate can name this module's trait, so none can implement [`Options`].
pub(crate) mod sealed {
    pub trait Named {
        /// What messages call these options.
        const NAME: &'static str;
    }
}

/// Holds options that were filled in from Rust to the same ranges as those read from JSON.
pub(crate) fn check<T: Options>(options: &T) -> Result<()> {
    let mut value = serde_json::to_value(options).map_err(|cause| error!(InvalidInput, "{}: {cause}", T::NAME))?;
    conform::check(&mut value, T::schema(), T::NAME)
}

/// Serialises an optional number, with NaN and infinity as text so that [`check`] can refuse them. JSON would make them
/// null, which means unset.
pub(crate) fn keep_nan<S: serde::Serializer>(number: &Option<f64>, serializer: S) -> Result<S::Ok, S::Error> {
    match number {
        Some(number) if !number.is_finite() => serializer.collect_str(number),
        _ => number.serialize(serializer),
    }
}

/// Implements [`Options`] for a struct that messages call `$name`, and that has the presets that
/// `data/presets.json` lists under `$kind`.
macro_rules! options {
    ($type:ty, $name:literal) => {
        options!($type, $name, "");
    };
    ($type:ty, $name:literal, $kind:literal) => {
        impl $crate::options::sealed::Named for $type {
            const NAME: &'static str = $name;
        }

        impl $crate::options::Options for $type {
            fn schema() -> &'static serde_json::Value {
                use $crate::execution::cached::Cached;
                static SCHEMA: Cached<serde_json::Value> = Cached::new(|| {
                    let stored = $crate::options::stored::schema_of::<$type>();
                    $crate::options::presets::add_to_schema(stored, $kind)
                });
                &SCHEMA
            }
        }
    };
}

pub(crate) use options;
