//! Words for the player, which remember how they were put together.
//!
//! A [`Text`] is a tree. Each node has its finished words, and also the template and the arguments that those came
//! from. The arguments are texts too, down to plain names. To translate is to fill the tree in again with other
//! templates.

pub(crate) mod template;

use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use template::{Filling, Template, fill, placeholders};

/// Words for the player. It reads as a `str` in the pack's language, and has the key, the template and the arguments with
/// which to say it in another. A name has no key, and is never read as a template.
///
/// ```
/// use questloom::{Journal, Pack, Seed, Text, region::RegionGraph};
///
/// let graph = RegionGraph::from_json(r#"{"regions": [{"id": 1, "stock": {"enemies": 5}}]}"#, Seed(1), &Pack::default())?;
/// let quest = Journal::new(&graph, Seed(1), &Pack::default()).generate(&Default::default())?;
/// let shouted = quest.title.translate(&|text: &Text| Some(text.template().to_owned() + "!"));
/// assert!(quest.title.key().is_some() && shouted.ends_with('!'));
/// # Ok::<(), questloom::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Text(Arc<Parts>);

#[derive(Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
struct Parts {
    /// The finished words, in the pack's language.
    words: String,
    /// How the words were made. A name or a number has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<Line>,
}

/// A template of the pack's, with what was put into it.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
struct Line {
    key: Arc<str>,
    template: Arc<str>,
    /// The template for several, and the count that picks between the two.
    plural: Option<(String, u32)>,
    is_sentence: bool,
    /// Each placeholder's name, and what it stands for.
    arguments: Vec<(String, Text)>,
}

impl Text {
    /// Where its template stands in the pack, as "objectives.gather.text.0". It is the context in the gettext template.
    pub fn key(&self) -> Option<&str> {
        self.0.line.as_ref().map(|line| &*line.key)
    }

    /// Its template, which is the singular if it has a plural; or, with no key, its words.
    pub fn template(&self) -> &str {
        self.0.line.as_ref().map_or(self, |line| &line.template)
    }

    /// The template for several, and the count that picks the form.
    pub fn plural(&self) -> Option<(&str, u32)> {
        self.0.line.as_ref()?.plural.as_ref().map(|(template, count)| (&**template, *count))
    }

    /// What the placeholders stand for.
    pub fn arguments(&self) -> impl ExactSizeIterator<Item = (&str, &Text)> + Clone {
        let arguments = self.0.line.as_ref().map_or(&[][..], |line| &line.arguments);
        arguments.iter().map(|(name, text)| (&**name, text))
    }

    /// Whether an argument that opens it gets a capital.
    pub fn is_sentence(&self) -> bool {
        self.0.line.as_ref().is_some_and(|line| line.is_sentence)
    }

    /// Says it with the templates that `find` gives for it and for its arguments. Where that gives none, the pack's stays.
    pub fn translate(&self, find: &impl Fn(&Text) -> Option<String>) -> String {
        let Some(line) = &self.0.line else { return self.to_string() };

        // The arguments are translated first, and then put into this text's own translated template.
        let words: Vec<String> = self.arguments().map(|(_, text)| text.translate(find)).collect();
        line.fill(find(self).as_deref().unwrap_or(line.template_for_count()), words.iter().map(String::as_str))
    }

    /// Words that are the same in every language, such as a name or a number.
    pub(crate) fn plain(words: impl Into<String>) -> Self {
        Self(Arc::new(Parts { words: words.into(), line: None }))
    }

    /// Words that the pack has as a noun rather than as a line. With a count, they have both forms.
    pub(crate) fn noun(key: String, template: String, plural: Option<(String, u32)>) -> Self {
        let arguments = match &plural {
            Some((_, count)) => vec![("count".into(), Self::plain(count.to_string()))],
            None => Vec::new(),
        };
        Line { key: key.into(), template: template.into(), plural, is_sentence: false, arguments }.into()
    }

    /// Whether this name is among its arguments, at any depth.
    pub(crate) fn mentions(&self, name: &str) -> bool {
        self.arguments().any(|(_, text)| **text == *name || text.mentions(name))
    }

    /// Whether it is a line of one of the pack's `texts`.
    pub(crate) fn is_from(&self, text: &str) -> bool {
        let line = self.key().and_then(|key| key.strip_prefix("texts.")?.strip_prefix(text));
        line.is_some_and(|number| number.starts_with('.'))
    }

    /// The sentences that were joined to make it.
    pub(crate) fn sentences(&self) -> Vec<Text> {
        if !self.is_from("sentences") {
            return vec![self.clone()];
        }
        self.arguments().flat_map(|(_, part)| part.sentences()).collect()
    }

    /// The same text, with `new` for each argument that reads as `old`. A longer name that has `old` in it is another's,
    /// and stays.
    pub(crate) fn with_name_replaced(&self, old: &str, new: &Text) -> Text {
        let is_name = |line: &&Line| {
            ["areas.", "roles.", "sites.", "texts.name_"].iter().any(|start| line.key.starts_with(start))
        };
        let Some(line) = self.0.line.as_ref().filter(|line| !is_name(line)) else { return self.clone() };
        let mut line = line.clone();
        for (_, argument) in &mut line.arguments {
            *argument = if **argument == *old { new.clone() } else { argument.with_name_replaced(old, new) };
        }
        line.into()
    }
}

impl Template {
    /// Fills the template in as a part of a sentence, which gets no opening capital.
    pub fn phrase(&self, arguments: &[(&str, &Text)]) -> Text {
        self.text(arguments, false)
    }

    /// Fills the template in as a sentence or a title, which starts with a capital.
    pub fn say(&self, arguments: &[(&str, &Text)]) -> Text {
        self.text(arguments, true)
    }

    fn text(&self, arguments: &[(&str, &Text)], is_sentence: bool) -> Text {
        // A line without a key is a part of a name, and is taken as it stands.
        let Some(key) = self.key.get().cloned() else { return Text::plain(&**self) };

        // Callers offer every argument that such a line may use. The text keeps only those that this line does use.
        let mut used = Vec::new();
        for &(name, text) in arguments {
            if placeholders(self).any(|placeholder| placeholder.eq_ignore_ascii_case(name)) {
                used.push((name.to_owned(), text.clone()));
            }
        }
        Line { key, template: self.source.clone(), plural: None, is_sentence, arguments: used }.into()
    }
}

impl Line {
    /// The singular or the plural template, by the rule of English.
    fn template_for_count(&self) -> &str {
        match &self.plural {
            Some((plural, count)) if *count != 1 => plural,
            _ => &self.template,
        }
    }

    /// Fills a template in with `words`, which has one item for each of the line's arguments.
    fn fill<'a>(&'a self, template: &str, words: impl Iterator<Item = &'a str> + Clone) -> String {
        let fillings = self.arguments.iter().zip(words);
        let fillings = fillings.map(|((name, text), words)| Filling { name, words, is_plain: text.key().is_none() });
        fill(template, fillings, self.is_sentence)
    }
}

impl From<Line> for Text {
    fn from(line: Line) -> Self {
        let words = line.fill(line.template_for_count(), line.arguments.iter().map(|(_, text)| &**text));
        Self(Arc::new(Parts { words, line: Some(line) }))
    }
}

impl Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0.words
    }
}

impl PartialEq<&str> for Text {
    fn eq(&self, other: &&str) -> bool {
        **self == **other
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.words.fmt(f)
    }
}

impl fmt::Debug for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.words.fmt(f)
    }
}

/// In JSON it is its words alone. Binary formats keep all of it.
impl Serialize for Text {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() { serializer.serialize_str(self) } else { self.0.serialize(serializer) }
    }
}

impl<'de> Deserialize<'de> for Text {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            String::deserialize(deserializer).map(Self::plain)
        } else {
            Arc::deserialize(deserializer).map(Self)
        }
    }
}
