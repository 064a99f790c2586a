//! What all option structs share. Each struct is the only record of its defaults, ranges, units and descriptions.

pub(crate) mod editions;
pub(crate) mod idle;
pub(crate) mod presets;
pub(crate) mod recipe;
pub(crate) mod schema;
pub(crate) mod stored;
pub(crate) mod uses;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::base::error::{Result, error};
use crate::input::{conform, json};

/// Reading, checking and describing a struct of options.
pub trait Options: Default + Serialize + DeserializeOwned + sealed::Named {
    /// The JSON Schema, with defaults, ranges, descriptions and units (`x-unit`). Where the options have several uses,
    /// such as the methods of quests, `x-uses` names those and an option's `x-only-for` says which of them take it.
    fn schema() -> &'static Value;

    /// Reads a JSON object. Keys that it lacks keep their defaults, which may depend on the `edition` that it names
    /// (`x-editions` in the schema). Empty text gives all the defaults.
    fn from_json(text: impl AsRef<[u8]>) -> Result<Self> {
        let _room = crate::input::estimate::options(text.as_ref())?;
        match text.as_ref().trim_ascii() {
            [] => Ok(Self::default()),
            _ => Self::from_value(json::parse_file(text.as_ref(), Self::schema())?.value),
        }
    }

    /// Like [`Options::from_json`], for JSON that is already parsed.
    fn from_value(value: Value) -> Result<Self> {
        let expanded = presets::expand(value, Self::schema(), Self::NAME)?;
        let filled = editions::fill_in(expanded, Self::schema(), Self::NAME)?;
        conform::read(filled, Self::schema(), Self::NAME)
    }

    /// Shares one set of options out among several of the schema's `x-uses`. Each gets a copy without the options that
    /// it would refuse, and an option that none of them takes is an error. Choosing the use is left to the caller.
    ///
    /// ```
    /// use questloom::{Options, quest::QuestOptions};
    ///
    /// let shared = QuestOptions::from_json(r#"{"min_paths": 3}"#)?.share_out(&["route", "plot"])?;
    /// assert_eq!([shared[0].min_paths, shared[1].min_paths], [1, 3]);
    /// # Ok::<(), questloom::Error>(())
    /// ```
    fn share_out(&self, uses: &[&str]) -> Result<Vec<Self>> {
        let value = checked_value(self)?;
        let request = uses::Request::new(&value, Self::schema(), Self::NAME);
        request.check(uses)?;
        uses.iter().map(|name| conform::read(request.only_for(name), Self::schema(), Self::NAME)).collect()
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
    checked_value(options).map(drop)
}

/// Like [`check`], and also refuses the options that this one of their [`uses`] does not take.
pub(crate) fn check_for<T: Options>(options: &T, use_name: &str) -> Result<()> {
    uses::Request::new(&checked_value(options)?, T::schema(), T::NAME).check(&[use_name])
}

fn checked_value<T: Options>(options: &T) -> Result<Value> {
    let mut value = serde_json::to_value(options).map_err(|cause| error!(InvalidInput, "{}: {cause}", T::NAME))?;
    conform::check(&mut value, T::schema(), T::NAME)?;
    Ok(value)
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
                    let mut stored = $crate::options::stored::schema_of::<$type>();
                    $crate::options::uses::add_to_schema(&mut stored);
                    $crate::options::presets::add_to_schema(stored, $kind)
                });
                &SCHEMA
            }
        }
    };
}

pub(crate) use options;
