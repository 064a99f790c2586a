//! Colours, as packs write them.

use serde::{Deserialize, Serialize};

/// Red, green and blue in sRGB, from 0 to 255.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub(crate) struct Color(pub [f32; 3]);

impl Color {
    pub fn mix(self, other: Color, share: f32) -> Color {
        Color(std::array::from_fn(|i| self.0[i] + (other.0[i] - self.0[i]) * share))
    }

    pub fn scale(self, factor: f32) -> Color {
        Color(self.0.map(|channel| channel * factor))
    }

    pub fn rgba(self) -> [u8; 4] {
        let [r, g, b] = self.0.map(|channel| (channel + 0.5) as u8);
        [r, g, b, 255]
    }
}

impl From<[u8; 4]> for Color {
    fn from([r, g, b, _]: [u8; 4]) -> Self {
        Color([r, g, b].map(f32::from))
    }
}

impl From<Color> for String {
    fn from(color: Color) -> Self {
        let [r, g, b, _] = color.rgba();
        format!("#{r:02x}{g:02x}{b:02x}")
    }
}

impl TryFrom<String> for Color {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let digits = text.trim().trim_start_matches('#');
        let value = u32::from_str_radix(digits, 16).ok().filter(|_| digits.len() == 6 && !digits.starts_with('+'));
        let [_, r, g, b] =
            value.ok_or_else(|| format!("{text:?} is not a colour; write it as \"#rrggbb\""))?.to_be_bytes();
        Ok(Color([r, g, b].map(f32::from)))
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
