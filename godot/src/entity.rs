//! A cast's entities, to and from scripts.

use std::ffi::{CString, c_char};

use godot::prelude::*;
use questloom::ffi::*;
use serde_json::Value;

use crate::abi::{Handle, Outcome, bad_input, check, get, list, text};
use crate::arguments::{MAX_DEPTH, c_text, json};
use crate::records::QuestloomEntity;

pub fn read_cast(cast: &Handle<ql_cast>) -> Outcome<Array<Gd<QuestloomEntity>>> {
    let info = get(|out| ql_cast_get_info(cast.raw, out))?;
    // SAFETY: the cast is held.
    Ok(unsafe { list(info.entities, info.entity_count).iter().map(|lent| QuestloomEntity::read(lent)).collect() })
}

/// Hands a Dictionary with an entity's properties to a journal. One that is already in the cast keeps the others.
pub fn update(journal: *mut ql_journal, properties: &Variant) -> Outcome {
    let (mut texts, mut lists) = (Vec::<CString>::new(), Vec::<Vec<*const c_char>>::new());
    let cast = Handle::new(ql_cast_free, |out| ql_journal_create_cast(journal, out))?;
    let (info, properties) = (get(|out| ql_cast_get_info(cast.raw, out))?, json(properties, MAX_DEPTH)?);
    let id = fingerprint(&as_text(&properties["id"]).unwrap_or_default());
    // SAFETY: the cast is held.
    let old =
        unsafe { list(info.entities, info.entity_count).iter().find(|it| fingerprint(&text(it.id).to_string()) == id) };
    // SAFETY: the cast is held, and the header says to start a new entity from all zeros.
    let mut entity: ql_entity = unsafe { old.map_or_else(|| std::mem::zeroed(), |old| std::ptr::read(old)) };
    for (key, value) in properties.as_object().into_iter().flatten() {
        let wrong = |wanted: &str| bad_input(format!("entity.{key}: expected {wanted}, found {value}"));
        let mut text = |value: &Value| {
            texts.push(c_text(as_text(value).ok_or_else(|| wrong("text"))?));
            Ok(texts[texts.len() - 1].as_ptr())
        };
        let number = || as_integer(value).ok_or_else(|| wrong("a whole number"));
        let mut strings = |text: &mut dyn FnMut(&Value) -> Outcome<*const c_char>| {
            let items = value.as_array().ok_or_else(|| wrong("an Array"))?;
            lists.push(items.iter().map(text).collect::<Outcome<_>>()?);
            Ok(ql_strings { items: lists[lists.len() - 1].as_ptr(), count: items.len() })
        };
        match key.as_str() {
            // Scripts compare ids as they are spelt, so the first spelling stays.
            "id" if old.is_some() => {}
            "id" => entity.id = text(value)?,
            "name" => entity.name = text(value)?,
            "role" => entity.role = text(value)?,
            "at" => entity.at = text(value)?,
            "kind" => {
                use ql_entity_kind::*;
                let kind = [QL_ENTITY_CHARACTER, QL_ENTITY_ITEM, QL_ENTITY_PLACE]
                    .into_iter()
                    .find(|&kind| as_integer(value) == Some(kind as i32));
                entity.kind = kind.ok_or_else(|| wrong("one of the KIND constants"))?;
            }
            "region" => entity.region = number()?,
            "level" => entity.level = number()?,
            "rank" => entity.rank = number()?,
            "traits" => entity.traits = strings(&mut text)?,
            "statuses" => entity.statuses = strings(&mut text)?,
            "friends" => entity.friends = strings(&mut text)?,
            "enemies" => entity.enemies = strings(&mut text)?,
            _ => return Err(bad_input(format!("entity.{key}: is not a property of QuestloomEntity"))),
        }
    }
    // SAFETY: `cast`, `texts` and `lists` hold all that it points to.
    check(unsafe { ql_journal_update_cast(journal, &raw const entity, 1) })
}

/// A number that is the same for two ids just when the library takes them for one.
///
/// The library evens out an id's spacing and accents as it does a seed's, and then ignores case. The letter in front
/// keeps the ids "007" and "7" from being read as one number.
fn fingerprint(id: &str) -> Option<u64> {
    let text = c_text(format!("x {}", id.to_lowercase()));
    // SAFETY: the text outlives the call.
    get(|out| unsafe { ql_seed_from_text(text.as_ptr(), out) }).ok()
}

/// Text, or a number as text, as the library takes in a cast file.
fn as_text(value: &Value) -> Option<String> {
    match value {
        Value::String(text) => Some(text.clone()),
        Value::Number(number) => Some(number.to_string()),
        _ => None,
    }
}

/// A whole number, or a text that spells one.
fn as_integer(value: &Value) -> Option<i32> {
    let number: f64 = as_text(value)?.trim().parse().ok()?;
    (f64::from(number as i32) == number).then_some(number as i32)
}
