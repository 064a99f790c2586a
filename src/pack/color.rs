//! Colours, as packs write them.

use serde::{Deserialize, Serialize};

/// Red, green and blue in sRGB, from 0 to 255.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub(crate) struct Color(pub [f32; 3]);

impl Color {
    /// The colour that is `share` of the way from this one to the other.
    pub fn mix(self, other: Color, share: f32) -> Color {
        Color(std::array::from_fn(|i| self.0[i] + (other.0[i] - self.0[i]) * share))
    }

    /// Darker for a factor below 1, and brighter for one above.
    pub fn scale(self, factor: f32) -> Color {
        Color(self.0.map(|channel| channel * factor))
    }

    /// Opaque, with each channel rounded and clamped to a byte.
    pub fn rgba(self) -> [u8; 4] {
        let [red, green, blue] = self.0.map(|channel| (channel + 0.5) as u8);
        [red, green, blue, 255]
    }
}

impl From<[u8; 4]> for Color {
    fn from([red, green, blue, _]: [u8; 4]) -> Self {
        Color([red, green, blue].map(f32::from))
    }
}

impl From<Color> for String {
    fn from(color: Color) -> Self {
        let [red, green, blue, _] = color.rgba();
        format!("#{red:02x}{green:02x}{blue:02x}")
    }
}

impl TryFrom<String> for Color {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let digits = text.trim().trim_start_matches('#');
        match u32::from_str_radix(digits, 16) {
            // The parser also takes a leading plus sign, which is no digit.
            Ok(value) if digits.len() == 6 && !digits.starts_with('+') => {
                let [_, red, green, blue] = value.to_be_bytes();
                Ok(Color([red, green, blue].map(f32::from)))
            }
            _ => Err(format!("{text:?} is not a colour; write it as \"#rrggbb\"")),
        }
    }
}

#[cfg(test)]
impl schemars::JsonSchema for Color {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "Color".into()
    }

    fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
        schemars::json_schema!({ "type": "string", "pattern": "^#?[0-9a-fA-F]{6}$" })
    }
}
