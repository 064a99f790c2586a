//! Words for the player, translated when a script reads them.

use std::ffi::{CString, c_char};

use godot::classes::TranslationServer;
use godot::meta::conv::ByValue;
use godot::meta::shape::GodotShape;
use godot::prelude::*;
use godot::register::property::SimpleVar;
use questloom::ffi::*;

use crate::abi::{Lender, Outcome, get, list, name, report, text};
use crate::arguments::c_text;

/// A String property that follows the locale, as `tr()` does.
#[derive(Clone, Default)]
pub struct Words(Option<(ql_text, Lender)>);

impl Words {
    /// # Safety
    /// The text is lent by that handle.
    pub unsafe fn new(lent: &ql_text, lender: &Lender) -> Self {
        Self(Some((*lent, lender.clone())))
    }
}

/// # Safety
/// The loan has not ended.
unsafe fn translate(lent: &ql_text) -> Outcome<GString> {
    // SAFETY: as this function asks; the strings outlive the calls, and the destination has the room that is given.
    unsafe {
        if lent.key.is_null() {
            return Ok(text(lent.words));
        }
        let (server, key, pattern) = (TranslationServer::singleton(), name(lent.key), name(lent.pattern));
        let pattern = c_text(match lent.plural.is_null() {
            true => server.translate_ex(&pattern).context(&key).done(),
            false => server.translate_plural_ex(&pattern, &name(lent.plural), lent.count as i32).context(&key).done(),
        });
        let arguments = list(lent.arguments, lent.argument_count).iter();
        let words: Vec<CString> = arguments.map(|it| translate(&*it.text).map(c_text)).collect::<Outcome<_>>()?;
        let words: Vec<*const c_char> = words.iter().map(|words| words.as_ptr()).collect();
        let write = |to, room| get(|out| ql_text_write(Some(lent), to, room, pattern.as_ptr(), words.as_ptr(), out));
        let mut filled = vec![0; write(std::ptr::null_mut(), 0)?];
        write(filled.as_mut_ptr(), filled.len())?;
        Ok(text(filled.as_ptr()))
    }
}

impl GodotConvert for Words {
    type Via = GString;

    fn godot_shape() -> GodotShape {
        GString::godot_shape()
    }
}

impl ToGodot for Words {
    type Pass = ByValue;

    fn to_godot(&self) -> GString {
        // SAFETY: the lender is held.
        self.0.as_ref().and_then(|(lent, _)| report(|| unsafe { translate(lent) })).unwrap_or_default()
    }
}

impl FromGodot for Words {
    fn try_from_godot(_: GString) -> Result<Self, ConvertError> {
        Err(ConvertError::new("a quest's words are read-only"))
    }
}

impl SimpleVar for Words {}
