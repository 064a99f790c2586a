//! An options file: `{"seed": ..., "map": {...}, "cast": {...}, "quests": {...}}`.

use serde_json::{Map, Value};

use crate::base::error::{Result, ensure, error};
use crate::determinism::seed::Seed;
use crate::input::{conform::same_key, json, suggest::hint};

const SECTIONS: [&str; 4] = ["seed", "map", "cast", "quests"];

/// The options of a map and of its quests, as the tool takes them from `--options` and `--set`. The generators check
/// what is inside each section.
///
/// ```
/// let mut recipe = questloom::Recipe::from_json(r#"{"seed": "my world", "map": {"width": 64}}"#)?;
/// recipe.set("map.noise.octaves", "4")?;
/// assert_eq!(recipe.map(), r#"{"width":64,"noise":{"octaves":4}}"#);
/// # Ok::<(), questloom::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Recipe {
    seed: Option<Seed>,
    map: Map<String, Value>,
    cast: Map<String, Value>,
    quests: Map<String, Value>,
}

impl Recipe {
    /// Reads an options file.
    pub fn from_json(text: impl AsRef<[u8]>) -> Result<Self> {
        let Value::Object(sections) = json::parse(text.as_ref())? else {
            return Err(error!(InvalidInput, "expected an object, as in {{\"map\": {{...}}, \"quests\": {{...}}}}"));
        };
        let (mut recipe, mut seen) = (Self::default(), Vec::new());
        for (key, value) in sections.into_iter().filter(|(key, _)| key != "$schema") {
            let name = section(&key)?;
            ensure!(!seen.contains(&name), InvalidInput, "{name}: given twice, in different spellings");
            seen.push(name);
            match (name, value) {
                ("seed", value) => recipe.seed = Some(seed(&value)?),
                ("map", Value::Object(fields)) => recipe.map = fields,
                ("cast", Value::Object(fields)) => recipe.cast = fields,
                (_, Value::Object(fields)) => recipe.quests = fields,
                _ => return Err(error!(InvalidInput, "{name}: expected an object, as in {{...}}")),
            }
        }
        Ok(recipe)
    }

    /// Sets one option, as `map.noise.octaves`. The value is read as JSON, or else taken as text.
    pub fn set(&mut self, path: &str, value: &str) -> Result<()> {
        let keys: Vec<&str> = path.split('.').map(str::trim).collect();
        ensure!(
            keys.len() <= 16 && !keys.contains(&""),
            InvalidInput,
            "{path:?} is not an option; write it as map.width"
        );
        let fields = match (section(keys[0])?, keys.len()) {
            ("seed", _) | (_, 1) => {
                return Err(error!(InvalidInput, "{path:?} is not an option; write it as map.width"));
            }
            ("map", _) => &mut self.map,
            ("cast", _) => &mut self.cast,
            _ => &mut self.quests,
        };
        let value = match json::parse(value.as_bytes()) {
            Err(cause) if value.trim_start().starts_with(['{', '[']) => {
                return Err(error!(InvalidInput, "{path}: {cause}"));
            }
            parsed => parsed.unwrap_or_else(|_| value.into()),
        };
        put(fields, &keys[1..], value);
        Ok(())
    }

    /// The seed, if the file has one.
    pub fn seed(&self) -> Option<Seed> {
        self.seed
    }

    /// The map's options, as JSON.
    pub fn map(&self) -> String {
        Value::from(self.map.clone()).to_string()
    }

    /// The cast's options, as JSON.
    pub fn cast(&self) -> String {
        Value::from(self.cast.clone()).to_string()
    }

    /// The quests' options, as JSON.
    pub fn quests(&self) -> String {
        Value::from(self.quests.clone()).to_string()
    }
}

fn section(key: &str) -> Result<&'static str> {
    let unknown = || {
        error!(
            InvalidInput,
            "{key:.80}: unknown key; options go under \"map\", \"cast\" or \"quests\"; {}",
            hint(key, SECTIONS)
        )
    };
    SECTIONS.into_iter().find(|name| same_key(name, key)).ok_or_else(unknown)
}

fn seed(value: &Value) -> Result<Seed> {
    // Past 2^53 a number with a fraction or an exponent has already lost digits.
    let exact = |number: &f64| number.fract() == 0.0 && number.abs() <= 9_007_199_254_740_992.0;
    let signed = value.as_i64().or(value.as_f64().filter(exact).map(|number| number as i64));
    let number = value.as_u64().or(signed.map(i64::cast_unsigned)).map(Seed);
    number
        .or(value.as_str().map(Seed::from))
        .ok_or_else(|| error!(InvalidInput, "seed: expected text or a whole number of 64 bits"))
}

fn put(fields: &mut Map<String, Value>, keys: &[&str], value: Value) {
    let key = fields.keys().find(|key| same_key(key, keys[0])).cloned().unwrap_or_else(|| keys[0].to_owned());
    let slot = fields.entry(key).or_insert(Value::Null);
    if keys.len() == 1 {
        *slot = value;
        return;
    }
    let mut inner = if let Value::Object(inner) = slot.take() { inner } else { Map::new() };
    put(&mut inner, &keys[1..], value);
    *slot = inner.into();
}
