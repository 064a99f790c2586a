//! Words for the player, and putting them into another language.

use libc::{c_char, size_t};

use super::boundary::arguments::{array, buffer, required, text, write_list};
use super::boundary::loan::Store;
use super::boundary::status::{guard, ql_status};
use crate::Text;
use crate::base::error::Result;
use crate::text::template::{Filling, fill};

/// Words for the player. All but `words` is for translating them.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_text {
    /// What to show, in the pack's language. It is plain text, never markup.
    pub words: *const c_char,
    /// Where the pattern stands in the pack, which is its msgctxt in the gettext template. Null for a name or a number,
    /// which is shown as it is.
    pub key: *const c_char,
    /// The pack's template, with {placeholders}: the msgid. Null where the key is.
    pub pattern: *const c_char,
    /// The msgid_plural, or null.
    pub plural: *const c_char,
    /// The number that picks the plural form.
    pub count: u32,
    /// Whether an argument that opens it gets a capital.
    pub is_sentence: bool,
    /// What the placeholders stand for.
    pub arguments: *const ql_text_argument,
    /// How many arguments.
    pub argument_count: size_t,
}

/// What one placeholder stands for.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_text_argument {
    /// The placeholder, without its braces.
    pub name: *const c_char,
    /// Its words, which may have a pattern of their own.
    pub text: *const ql_text,
}

pub(super) fn lend_text(store: &mut Store, text: &Text) -> ql_text {
    ql_text {
        words: store.text(text),
        key: store.optional_text(text.key()),
        pattern: store.optional_text(text.key().map(|_| text.template())),
        plural: store.optional_text(text.plural().map(|(pattern, _)| pattern)),
        count: text.plural().map_or(1, |(_, count)| count),
        is_sentence: text.is_sentence(),
        arguments: store.list(text.arguments(), |store, (name, text)| ql_text_argument {
            name: store.text(name),
            text: store.list([text], lend_text),
        }),
        argument_count: text.arguments().len(),
    }
}

/// Pairs each of a text's arguments with the words that the caller gives for it.
///
/// # Safety
/// The header's rules for strings and arrays. `words` has an entry for each argument of `source`.
unsafe fn read_fillings(source: &ql_text, words: *const *const c_char) -> Result<Vec<Filling<'_>>> {
    let mut fillings = Vec::new();
    // SAFETY: as this function asks.
    unsafe {
        let arguments = array(source.arguments, source.argument_count, "arguments")?;
        let words = array(words, arguments.len(), "words")?;
        for (argument, &words) in arguments.iter().zip(words) {
            // A text without a key is a name or a number, whose letters must keep their case.
            let is_plain = required(argument.text.as_ref(), "text")?.key.is_null();
            fillings.push(Filling { name: text(argument.name, "name")?, words: text(words, "words")?, is_plain });
        }
    }
    Ok(fillings)
}

/// Fills a translation of a text's pattern with `words`, one string for each of its arguments, and writes that with a
/// closing zero. `size` is how many bytes that takes; with a null `destination`, only that is given. What is put in is
/// never read as a pattern.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_text_write(
    source: Option<&ql_text>,
    destination: *mut c_char,
    room: size_t,
    pattern: *const c_char,
    words: *const *const c_char,
    size: Option<&mut size_t>,
) -> ql_status {
    guard(|| {
        let source = required(source, "source")?;
        let size = required(size, "size")?;
        // SAFETY: the header's rules for strings and arrays.
        let fillings = unsafe { read_fillings(source, words) }?;
        // SAFETY: the header's rule for strings.
        let pattern = unsafe { text(pattern, "pattern") }?;
        let filled = fill(pattern, fillings.into_iter(), source.is_sentence) + "\0";

        // SAFETY: the header's rule for buffers.
        let destination = unsafe { buffer(destination.cast(), room, "destination") }?;
        *size = write_list(destination, filled.bytes(), "destination")?;
        Ok(())
    })
}
