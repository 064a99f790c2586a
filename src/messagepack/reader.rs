//! Reads MessagePack. The functions that decode are not generic, and those that are generic only pass a value on.
//!
//! Each value opens with a marker byte, which gives its type and either holds a small value or length itself, or says
//! how many bytes of big-endian number follow. `Reader::token` decodes that much. The entries of a list or a map follow
//! its header as values of their own, with a map's keys and values in turn.

use rmp::Marker;
use serde::de::{self, DeserializeOwned, DeserializeSeed, Expected, Unexpected, Visitor};

use super::{Container, Error, Result};

/// Lists, maps and variants nest at most this deep, so that damaged data cannot overflow the stack.
const MAX_NESTING: usize = 200;

/// Reads the value at the start of `bytes`.
pub(crate) fn from_bytes<T: DeserializeOwned>(bytes: &[u8]) -> Result<T> {
    T::deserialize(&mut Reader { rest: bytes, depth: 0 })
}

/// How many bytes the value of one field takes, in the map at the start of `bytes`.
pub(crate) fn field_length(bytes: &[u8], field: &str) -> Option<usize> {
    let mut reader = Reader { rest: bytes, depth: 0 };
    for _ in 0..reader.open(Container::Map, &"a map").ok()? {
        let name = reader.text(&"the name of a field").ok()?;
        let left = reader.rest.len();
        reader.skip().ok()?;
        if name == field {
            return Some(left - reader.rest.len());
        }
    }
    None
}

/// One value, or the header of a list or a map with its length.
#[derive(Clone, Copy)]
enum Token<'de> {
    Nil,
    Bool(bool),
    Unsigned(u64),
    Signed(i64),
    F32(f32),
    F64(f64),
    Text(&'de str),
    Bytes(&'de [u8]),
    List(usize),
    Map(usize),
}

impl Token<'_> {
    /// The error for finding this token where another kind of value was expected.
    #[cold]
    #[inline(never)]
    fn mismatch(self, expected: &dyn Expected) -> Error {
        let found = match self {
            Token::Nil => Unexpected::Unit,
            Token::Bool(value) => Unexpected::Bool(value),
            Token::Unsigned(value) => Unexpected::Unsigned(value),
            Token::Signed(value) => Unexpected::Signed(value),
            Token::F32(value) => Unexpected::Float(value.into()),
            Token::F64(value) => Unexpected::Float(value),
            Token::Text(text) => Unexpected::Str(text),
            Token::Bytes(bytes) => Unexpected::Bytes(bytes),
            Token::List(_) => Unexpected::Seq,
            Token::Map(_) => Unexpected::Map,
        };
        de::Error::invalid_type(found, expected)
    }
}

struct Reader<'de> {
    /// The bytes that are still to be read.
    rest: &'de [u8],
    /// How many lists, maps and variants the next value is inside.
    depth: usize,
}

impl<'de> Reader<'de> {
    /// The next `length` bytes.
    fn take(&mut self, length: usize) -> Result<&'de [u8]> {
        self.rest.split_off(..length).ok_or_else(|| Error::new(&"the data ends in the middle of a value"))
    }

    /// A big-endian number of this many bytes.
    fn number(&mut self, length: usize) -> Result<u64> {
        let mut number = 0;
        for &byte in self.take(length)? {
            number = number << 8 | u64::from(byte);
        }
        Ok(number)
    }

    /// Reads a length, which is itself `width` bytes wide, and then that many bytes.
    fn length_prefixed(&mut self, width: usize) -> Result<&'de [u8]> {
        let length = self.number(width)?;
        self.take(length as usize)
    }

    /// Decodes the next marker and what belongs to it.
    #[inline(never)]
    fn token(&mut self) -> Result<Token<'de>> {
        let text = |bytes| str::from_utf8(bytes).map(Token::Text).map_err(|cause| Error::new(&cause));
        Ok(match Marker::from_u8(self.take(1)?[0]) {
            Marker::Null => Token::Nil,
            Marker::True => Token::Bool(true),
            Marker::False => Token::Bool(false),
            Marker::FixPos(value) => Token::Unsigned(value.into()),
            Marker::U8 => Token::Unsigned(self.number(1)?),
            Marker::U16 => Token::Unsigned(self.number(2)?),
            Marker::U32 => Token::Unsigned(self.number(4)?),
            Marker::U64 => Token::Unsigned(self.number(8)?),
            Marker::FixNeg(value) => Token::Signed(value.into()),
            Marker::I8 => Token::Signed((self.number(1)? as i8).into()),
            Marker::I16 => Token::Signed((self.number(2)? as i16).into()),
            Marker::I32 => Token::Signed((self.number(4)? as i32).into()),
            Marker::I64 => Token::Signed(self.number(8)? as i64),
            Marker::F32 => Token::F32(f32::from_bits(self.number(4)? as u32)),
            Marker::F64 => Token::F64(f64::from_bits(self.number(8)?)),
            Marker::FixStr(length) => text(self.take(length.into())?)?,
            Marker::Str8 => text(self.length_prefixed(1)?)?,
            Marker::Str16 => text(self.length_prefixed(2)?)?,
            Marker::Str32 => text(self.length_prefixed(4)?)?,
            Marker::Bin8 => Token::Bytes(self.length_prefixed(1)?),
            Marker::Bin16 => Token::Bytes(self.length_prefixed(2)?),
            Marker::Bin32 => Token::Bytes(self.length_prefixed(4)?),
            Marker::FixArray(length) => Token::List(length.into()),
            Marker::Array16 => Token::List(self.number(2)? as usize),
            Marker::Array32 => Token::List(self.number(4)? as usize),
            Marker::FixMap(length) => Token::Map(length.into()),
            Marker::Map16 => Token::Map(self.number(2)? as usize),
            Marker::Map32 => Token::Map(self.number(4)? as usize),
            // That leaves MessagePack's extension types and its one reserved marker.
            _ => return Err(Error::new(&"a value is of a kind that is never written")),
        })
    }

    /// The next value, which must be a string.
    #[inline(never)]
    fn text(&mut self, expected: &dyn Expected) -> Result<&'de str> {
        match self.token()? {
            Token::Text(text) => Ok(text),
            other => Err(other.mismatch(expected)),
        }
    }

    /// Reads the header of the list or the map that must come next, goes one level deeper, and gives the length.
    #[inline(never)]
    fn open(&mut self, container: Container, expected: &dyn Expected) -> Result<usize> {
        let length = match (self.token()?, container) {
            (Token::List(length), Container::List) | (Token::Map(length), Container::Map) => length,
            (other, _) => return Err(other.mismatch(expected)),
        };
        self.descend()?;
        Ok(length)
    }

    /// Goes one level deeper. The depth is lowered again once the nested value has been read.
    fn descend(&mut self) -> Result<()> {
        self.depth += 1;
        if self.depth > MAX_NESTING { Err(Error::new(&"values nest too deeply")) } else { Ok(()) }
    }

    /// Passes over the next value, with all that it holds.
    #[inline(never)]
    fn skip(&mut self) -> Result<()> {
        let inner_values = match self.token()? {
            Token::List(length) => length,
            Token::Map(length) => length.saturating_mul(2),
            _ => return Ok(()),
        };
        self.descend()?;
        for _ in 0..inner_values {
            self.skip()?;
        }
        self.depth -= 1;
        Ok(())
    }

    /// Lets `visit` read the `length` entries of the list or the map just opened, and goes back up one level.
    fn entries<T>(&mut self, length: usize, visit: impl FnOnce(&mut Entries<'_, 'de>) -> Result<T>) -> Result<T> {
        let mut entries = Entries { reader: self, left: length };
        let value = visit(&mut entries)?;
        entries.close().map(|()| value)
    }
}

/// Implements the named methods of `Deserializer` by calling `$target`.
macro_rules! forward {
    ($target:ident: $($method:ident($($argument:ty),*)),+) => {
        $(fn $method<V: Visitor<'de>>(self, $(_: $argument,)* visitor: V) -> Result<V::Value> {
            self.$target(visitor)
        })+
    };
}

impl<'de> de::Deserializer<'de> for &mut Reader<'de> {
    type Error = Error;

    forward!(deserialize_f64: deserialize_f32(), deserialize_i8(), deserialize_i16(), deserialize_i32());
    forward!(deserialize_f64: deserialize_i64(), deserialize_u8(), deserialize_u16(), deserialize_u32());
    forward!(deserialize_f64: deserialize_u64());
    forward!(deserialize_str: deserialize_char(), deserialize_string(), deserialize_identifier());
    forward!(deserialize_seq: deserialize_tuple(usize), deserialize_tuple_struct(&'static str, usize));
    forward!(deserialize_map: deserialize_struct(&'static str, &'static [&'static str]));
    forward!(deserialize_any: deserialize_bool(), deserialize_bytes(), deserialize_byte_buf(), deserialize_unit());
    forward!(deserialize_any: deserialize_unit_struct(&'static str));

    fn is_human_readable(&self) -> bool {
        false
    }

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.token()? {
            Token::Nil => visitor.visit_unit(),
            Token::Bool(value) => visitor.visit_bool(value),
            Token::Unsigned(value) => visitor.visit_u64(value),
            Token::Signed(value) => visitor.visit_i64(value),
            Token::F32(value) => visitor.visit_f32(value),
            Token::F64(value) => visitor.visit_f64(value),
            Token::Text(text) => visitor.visit_borrowed_str(text),
            Token::Bytes(bytes) => visitor.visit_borrowed_bytes(bytes),
            Token::List(length) => {
                self.descend()?;
                self.entries(length, |list| visitor.visit_seq(list))
            }
            Token::Map(length) => {
                self.descend()?;
                self.entries(length, |map| visitor.visit_map(map))
            }
        }
    }

    /// Numbers of every type are forwarded to this method. Serde's visitors convert between widths, and refuse what
    /// does not fit.
    #[inline(never)]
    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.token()? {
            Token::Unsigned(value) => visitor.visit_u64(value),
            Token::Signed(value) => visitor.visit_i64(value),
            Token::F32(value) => visitor.visit_f32(value),
            Token::F64(value) => visitor.visit_f64(value),
            other => Err(other.mismatch(&visitor)),
        }
    }

    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let text = self.text(&visitor)?;
        visitor.visit_borrowed_str(text)
    }

    /// `None` is nil, and `Some` is its value with nothing around it.
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.rest.strip_prefix(&[Marker::Null.to_u8()]) {
            Some(rest) => {
                self.rest = rest;
                visitor.visit_none()
            }
            None => visitor.visit_some(self),
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &'static str, visitor: V) -> Result<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let length = self.open(Container::List, &visitor)?;
        self.entries(length, |list| visitor.visit_seq(list))
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let length = self.open(Container::Map, &visitor)?;
        self.entries(length, |map| visitor.visit_map(map))
    }

    /// A variant without data is its name. Any other is a map of one entry, from its name to its data.
    fn deserialize_enum<V: Visitor<'de>>(self, _: &str, _: &[&str], visitor: V) -> Result<V::Value> {
        let after_header = self.rest.strip_prefix(&[Marker::FixMap(1).to_u8()]);
        let has_data = after_header.is_some();
        self.rest = after_header.unwrap_or(self.rest);
        self.descend()?;
        let value = visitor.visit_enum(Variant { reader: self, has_data })?;
        self.depth -= 1;
        Ok(value)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.skip()?;
        visitor.visit_unit()
    }
}

/// The entries of a list or a map that are still to be read.
struct Entries<'a, 'de> {
    reader: &'a mut Reader<'de>,
    left: usize,
}

impl Entries<'_, '_> {
    #[inline(never)]
    fn close(self) -> Result<()> {
        if self.left > 0 {
            return Err(Error::new(&"a list or a map has more entries than it should"));
        }
        self.reader.depth -= 1;
        Ok(())
    }
}

impl<'de> de::SeqAccess<'de> for Entries<'_, 'de> {
    type Error = Error;

    fn next_element_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>> {
        let Some(left) = self.left.checked_sub(1) else { return Ok(None) };
        self.left = left;
        seed.deserialize(&mut *self.reader).map(Some)
    }

    /// Each entry takes a byte at least, so a damaged length cannot reserve more entries than there are bytes left.
    fn size_hint(&self) -> Option<usize> {
        Some(self.left.min(self.reader.rest.len()))
    }
}

impl<'de> de::MapAccess<'de> for Entries<'_, 'de> {
    type Error = Error;

    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<Option<K::Value>> {
        de::SeqAccess::next_element_seed(self, seed)
    }

    /// It is not inlined, so that each type is read by one piece of code and not by a copy in every struct that holds it.
    #[inline(never)]
    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value> {
        seed.deserialize(&mut *self.reader)
    }
}

/// An enum's variant, whose name comes next.
struct Variant<'a, 'de> {
    reader: &'a mut Reader<'de>,
    has_data: bool,
}

impl<'a, 'de> Variant<'a, 'de> {
    /// The reader, at the data of a variant that must have some.
    fn data(self) -> Result<&'a mut Reader<'de>> {
        if self.has_data { Ok(self.reader) } else { Err(Error::new(&"a variant lacks its data")) }
    }
}

impl<'de> de::EnumAccess<'de> for Variant<'_, 'de> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<V: DeserializeSeed<'de>>(self, seed: V) -> Result<(V::Value, Self)> {
        Ok((seed.deserialize(&mut *self.reader)?, self))
    }
}

impl<'de> de::VariantAccess<'de> for Variant<'_, 'de> {
    type Error = Error;

    fn unit_variant(self) -> Result<()> {
        if self.has_data { Err(Error::new(&"a variant has data, but takes none")) } else { Ok(()) }
    }

    fn newtype_variant_seed<T: DeserializeSeed<'de>>(self, seed: T) -> Result<T::Value> {
        seed.deserialize(self.data()?)
    }

    fn tuple_variant<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value> {
        de::Deserializer::deserialize_seq(self.data()?, visitor)
    }

    fn struct_variant<V: Visitor<'de>>(self, _: &'static [&'static str], visitor: V) -> Result<V::Value> {
        de::Deserializer::deserialize_map(self.data()?, visitor)
    }
}
