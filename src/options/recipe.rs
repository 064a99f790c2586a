//! An options file: `{"seed": ..., "map": {...}, "cast": {...}, "quests": {...}, "realm": {...}}`.

use serde_json::{Map, Value};

use crate::base::error::{Result, ensure, error};
use crate::determinism::seed::Seed;
use crate::input::{conform::same_key, json, suggest::hint};

/// The keys at the top of an options file.
const SECTIONS: [&str; 5] = ["seed", "map", "cast", "quests", "realm"];

/// The most keys in the path of one option. No option lies nearly so deep, and the limit bounds a recursion.
const MAX_PATH_KEYS: usize = 16;

/// 2^53. Past this, a number that is written with a fraction or an exponent has already lost digits.
const MAX_EXACT_FLOAT: f64 = 9_007_199_254_740_992.0;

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
    realm: Map<String, Value>,
    notes: Vec<String>,
}

impl Recipe {
    /// Reads an options file.
    pub fn from_json(text: impl AsRef<[u8]>) -> Result<Self> {
        let _room = crate::input::estimate::options(text.as_ref())?;
        let file = json::parse_file(text.as_ref(), &Value::Null)?;
        let Value::Object(sections) = file.value else {
            return Err(error!(InvalidInput, "expected an object, as in {{\"map\": {{...}}, \"quests\": {{...}}}}"));
        };
        let mut recipe = Self { notes: file.notes, ..Self::default() };
        let mut seen = Vec::new();
        for (key, value) in sections {
            // Editors read this key to offer completions.
            if key == "$schema" {
                continue;
            }
            let name = section_name(&key)?;
            ensure!(!seen.contains(&name), InvalidInput, "{name}: given twice, in different spellings");
            seen.push(name);
            match (recipe.options_under(name), value) {
                (None, value) => recipe.seed = Some(read_seed(&value)?),
                (Some(options), Value::Object(fields)) => *options = fields,
                (Some(_), _) => return Err(error!(InvalidInput, "{name}: expected an object, as in {{...}}")),
            }
        }
        Ok(recipe)
    }

    /// Sets one option, as `map.noise.octaves`. The value is read as JSON, or else taken as text.
    pub fn set(&mut self, path: &str, value: &str) -> Result<()> {
        let not_an_option = || error!(InvalidInput, "{path:?} is not an option; write it as map.width");

        // The first key names the section, and at least one more must follow.
        let keys: Vec<&str> = path.split('.').map(str::trim).collect();
        if keys.len() > MAX_PATH_KEYS || keys.contains(&"") {
            return Err(not_an_option());
        }
        let options = match self.options_under(section_name(keys[0])?) {
            Some(options) if keys.len() > 1 => options,
            _ => return Err(not_an_option()),
        };

        // What opens like a list or an object is meant as JSON, so a fault in it is an error and not text.
        let value = match json::parse(value.as_bytes()) {
            Ok(parsed) => parsed,
            Err(cause) if value.trim_start().starts_with(['{', '[']) => {
                return Err(error!(InvalidInput, "{path}: {cause}"));
            }
            Err(_) => value.into(),
        };
        set_nested(options, &keys[1..], value);
        Ok(())
    }

    /// The options of one of the [`SECTIONS`]. Returns `None` for the seed, which has none.
    fn options_under(&mut self, section: &str) -> Option<&mut Map<String, Value>> {
        match section {
            "map" => Some(&mut self.map),
            "cast" => Some(&mut self.cast),
            "quests" => Some(&mut self.quests),
            "realm" => Some(&mut self.realm),
            _ => None,
        }
    }

    /// What was guessed in reading the file, as lines for a log.
    pub fn notes(&self) -> &[String] {
        &self.notes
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

    /// A realm's options, as JSON.
    pub fn realm(&self) -> String {
        Value::from(self.realm.clone()).to_string()
    }
}

/// The proper spelling of a section's key.
fn section_name(key: &str) -> Result<&'static str> {
    let unknown = || {
        error!(
            InvalidInput,
            "{key:.80}: unknown key; options go under \"map\", \"cast\", \"quests\" or \"realm\"; {}",
            hint(key, SECTIONS)
        )
    };
    SECTIONS.into_iter().find(|name| same_key(name, key)).ok_or_else(unknown)
}

/// Reads a seed as [`Seed`] reads one from text: a negative number stands for its two's complement.
fn read_seed(value: &Value) -> Result<Seed> {
    if let Some(text) = value.as_str() {
        Ok(Seed::from(text))
    } else if let Some(number) = value.as_u64() {
        Ok(Seed(number))
    } else if let Some(number) = value.as_i64() {
        Ok(Seed(number.cast_unsigned()))
    } else if let Some(number) = value.as_f64()
        && number.fract() == 0.0
        && number.abs() <= MAX_EXACT_FLOAT
    {
        Ok(Seed((number as i64).cast_unsigned()))
    } else {
        Err(error!(InvalidInput, "seed: expected text or a whole number of 64 bits"))
    }
}

/// Sets the value at a path of keys. Whatever is on the way and is not an object is replaced by one.
fn set_nested(fields: &mut Map<String, Value>, keys: &[&str], value: Value) {
    // Use the spelling that the file has, or else the option would be there twice.
    let key = fields.keys().find(|key| same_key(key, keys[0])).cloned().unwrap_or_else(|| keys[0].to_owned());
    let slot = fields.entry(key).or_insert(Value::Null);
    if keys.len() == 1 {
        *slot = value;
        return;
    }
    let mut inner = if let Value::Object(inner) = slot.take() { inner } else { Map::new() };
    set_nested(&mut inner, &keys[1..], value);
    *slot = inner.into();
}
