//! A script's arguments, as the C ABI takes them.

use std::ffi::{CString, c_char};
use std::mem::MaybeUninit;

use godot::classes::FileAccess;
use godot::classes::file_access::ModeFlags;
use godot::meta::GodotImmutable;
use godot::meta::conv::ByValue;
use godot::meta::shape::GodotShape;
use godot::prelude::*;
use questloom::ffi::ql_seed_from_text;
use serde_json::Value;

use crate::abi::{Outcome, bad_input, get};
use crate::pack::{OpenPack, QuestloomPack};

/// Deeper than any options go. It stops a dictionary that holds itself.
pub const MAX_DEPTH: usize = 32;

/// A Dictionary, JSON text, a QuestloomOptions resource, or null for the defaults.
#[derive(Clone, Debug, Default)]
pub struct Options(Variant);

/// A pack, or null for the built-in one.
#[derive(Clone, Debug, Default)]
pub struct Content(pub Option<Gd<QuestloomPack>>);

/// Lets a type be an argument that defaults to null, which the `godot` crate does not offer for these by itself.
macro_rules! optional_argument {
    ($name:ident, $inner:ty) => {
        impl GodotConvert for $name {
            type Via = $inner;

            fn godot_shape() -> GodotShape {
                <$inner>::godot_shape()
            }
        }

        impl ToGodot for $name {
            type Pass = ByValue;

            fn to_godot(&self) -> $inner {
                self.0.clone()
            }
        }

        impl FromGodot for $name {
            fn try_from_godot(inner: $inner) -> Result<Self, ConvertError> {
                Ok(Self(inner))
            }
        }

        // SAFETY: only the default must be immutable, and it is null.
        unsafe impl GodotImmutable for $name {}
    };
}

optional_argument!(Options, Variant);
optional_argument!(Content, Option<Gd<QuestloomPack>>);

impl Options {
    pub fn json(&self) -> Outcome<CString> {
        match self.0.get_type() {
            VariantType::NIL => Ok(CString::default()),
            VariantType::STRING => Ok(c_text(&self.0)),
            _ => Ok(c_text(json(&self.0, MAX_DEPTH)?)),
        }
    }

    /// The bytes of a JSON file. Those of a PackedByteArray are passed on as they are, in whatever encoding.
    pub fn file(&self) -> Outcome<Vec<u8>> {
        match self.0.get_type() {
            VariantType::PACKED_BYTE_ARRAY => Ok(self.0.to::<PackedByteArray>().to_vec()),
            _ => Ok(self.json()?.into_bytes()),
        }
    }
}

impl Content {
    pub fn open(&self) -> Outcome<OpenPack> {
        self.0.as_ref().map_or(Ok(OpenPack::default()), |pack| pack.bind().open())
    }
}

/// Godot's own JSON writes NaN as null, which would mean "unset", and vectors as text.
pub fn json(value: &Variant, depth: usize) -> Outcome<Value> {
    let inner = |value: &Variant| json(value, depth - 1);
    Ok(match value.get_type() {
        _ if depth == 0 => return Err(bad_input("the data is nested too deeply; does it hold itself?")),
        VariantType::NIL => Value::Null,
        VariantType::BOOL => value.to::<bool>().into(),
        VariantType::INT => value.to::<i64>().into(),
        // Zero keeps its sign as a float, which a map's checksum covers.
        VariantType::FLOAT if whole(value).is_some() && !is_negative_zero(value) => whole(value).into(),
        VariantType::FLOAT if value.to::<f64>().is_finite() => value.to::<f64>().into(),
        VariantType::FLOAT | VariantType::STRING | VariantType::STRING_NAME => value.to_string().into(),
        VariantType::COLOR => format!("#{}", value.to::<Color>().to_html_without_alpha()).into(),
        VariantType::VECTOR2I => value.to::<Vector2i>().to_array().to_vec().into(),
        VariantType::VECTOR3 => {
            let axes = value.to::<Vector3>().to_array();
            axes.iter().map(|axis| inner(&axis.to_variant())).collect::<Outcome<_>>()?
        }
        VariantType::DICTIONARY => {
            let entries = value.to::<AnyDictionary>();
            let entries = entries.iter_shared().map(|(key, value)| Ok((id_text(&key), inner(&value)?)));
            Value::Object(entries.collect::<Outcome<_>>()?)
        }
        VariantType::ARRAY => value.to::<AnyArray>().iter_shared().map(|item| inner(&item)).collect::<Outcome<_>>()?,
        VariantType::PACKED_STRING_ARRAY => {
            value.to::<PackedStringArray>().as_slice().iter().map(GString::to_string).collect()
        }
        VariantType::PACKED_INT32_ARRAY => value.to::<PackedInt32Array>().as_slice().into(),
        VariantType::OBJECT => match value.try_to::<Gd<Object>>() {
            Ok(mut options) if options.has_method("to_dictionary") => inner(&options.call("to_dictionary", &[]))?,
            Ok(_) => return Err(bad_input(format!("{value} is not a QuestloomOptions resource"))),
            Err(_) => Value::Null,
        },
        other => return Err(bad_input(format!("{value} is of type {other:?}, which JSON cannot hold"))),
    })
}

/// The integer that a float is exactly, if any. Godot's JSON reads every number as a float, and rounds it past 2^53.
fn whole(value: &Variant) -> Option<i64> {
    let number = value.try_to::<f64>().ok()?;
    let is_exact = number.fract() == 0.0 && number.abs() <= (1u64 << 53) as f64;
    is_exact.then_some(number as i64)
}

fn is_negative_zero(value: &Variant) -> bool {
    value.to::<f64>().to_bits() == (-0.0f64).to_bits()
}

/// An id as text. Godot would write the id 7 from JSON as "7.0".
pub fn id_text(id: &Variant) -> String {
    whole(id).map_or_else(|| id.to_string(), |number| number.to_string())
}

/// Godot's strings hold no zero byte, and JSON escapes them.
pub fn c_text(text: impl ToString) -> CString {
    CString::new(text.to_string()).unwrap_or_default()
}

/// Null for the empty string.
pub fn or_null(text: &CString) -> *const c_char {
    if text.is_empty() { std::ptr::null() } else { text.as_ptr() }
}

/// A number as one of the ABI's enums, which checks it.
pub fn constant<T>(number: i32) -> MaybeUninit<T> {
    const { assert!(size_of::<T>() == size_of::<i32>()) };
    // SAFETY: the sizes match, and a `MaybeUninit` may hold any bits.
    unsafe { std::mem::transmute_copy(&number) }
}

/// An int, or any text. A whole float will do, since Godot's JSON reads every number as one.
pub fn seed(seed: &Variant) -> Outcome<u64> {
    if let Some(number) = whole(seed) {
        return Ok(number as u64);
    }
    match seed.get_type() {
        VariantType::INT => Ok(seed.to::<i64>() as u64),
        VariantType::STRING | VariantType::STRING_NAME => {
            // SAFETY: the string outlives the call.
            get(|out| unsafe { ql_seed_from_text(c_text(seed).as_ptr(), out) })
        }
        _ => Err(bad_input(format!("seed: expected an int or a String, found {seed}"))),
    }
}

/// Through Godot, so that `res://` works in an exported game.
pub fn read_file(path: &GString) -> Outcome<PackedByteArray> {
    let unreadable = || bad_input(format!("cannot read {path}: {:?}", FileAccess::get_open_error()));
    let mut file = FileAccess::open(path, ModeFlags::READ).ok_or_else(unreadable)?;
    let length = file.get_length() as i64;
    Ok(file.get_buffer(length))
}

/// Indices of edges. A negative one becomes too large, which the library refuses.
pub fn edges(indices: &PackedInt32Array) -> Vec<usize> {
    indices.as_slice().iter().map(|&edge| edge as usize).collect()
}
