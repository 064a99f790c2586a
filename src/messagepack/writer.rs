//! Writes MessagePack: structs as maps from their fields' names, and each number in its shortest form.

use rmp::encode::{self, ByteBuf};
use serde::ser::{self, Serialize};

use super::{Container, Error, Result};

/// Writes one value, with all that it holds.
pub(crate) fn to_bytes(value: &impl Serialize) -> Result<Vec<u8>> {
    let mut writer = Writer { bytes: ByteBuf::new() };
    value.serialize(&mut writer)?;
    Ok(writer.bytes.into_vec())
}

/// Writing to memory cannot fail, so the results of `rmp::encode` are ignored.
struct Writer {
    bytes: ByteBuf,
}

impl Writer {
    /// Writes the marker and the length that a list or a map opens with.
    #[inline(never)]
    fn header(&mut self, container: Container, length: usize) -> Result<()> {
        let length = u32::try_from(length).map_err(|_| Error::new(&"a list or a map is too long"))?;
        match container {
            Container::List => _ = encode::write_array_len(&mut self.bytes, length),
            Container::Map => _ = encode::write_map_len(&mut self.bytes, length),
        }
        Ok(())
    }

    #[inline(never)]
    fn text(&mut self, text: &str) {
        _ = encode::write_str(&mut self.bytes, text);
    }

    /// Starts a list or a map. One whose length is not yet known gets its header when it ends.
    fn open(&mut self, container: Container, length: Option<usize>) -> Result<Entries<'_>> {
        let pending_header_at = match length {
            Some(length) => {
                self.header(container, length)?;
                None
            }
            None => Some(self.bytes.as_slice().len()),
        };
        Ok(Entries { writer: self, container, pending_header_at, count: 0 })
    }

    /// Starts a variant with data, which is a map of one entry, from the variant's name to its data.
    fn variant(&mut self, name: &str) -> Result<&mut Self> {
        self.header(Container::Map, 1)?;
        self.text(name);
        Ok(self)
    }
}

/// Implements methods of `Serializer` that write one plain value with a function of `rmp::encode`.
macro_rules! serialize_with {
    ($write:ident: $($method:ident($type:ty)),+) => {
        $(fn $method(self, value: $type) -> Result<()> {
            _ = encode::$write(&mut self.bytes, value.into());
            Ok(())
        })+
    };
}

impl<'a> ser::Serializer for &'a mut Writer {
    type Ok = ();
    type Error = Error;
    type SerializeSeq = Entries<'a>;
    type SerializeTuple = Entries<'a>;
    type SerializeTupleStruct = Entries<'a>;
    type SerializeTupleVariant = Entries<'a>;
    type SerializeMap = Entries<'a>;
    type SerializeStruct = Entries<'a>;
    type SerializeStructVariant = Entries<'a>;

    serialize_with!(write_bool: serialize_bool(bool));
    serialize_with!(write_sint: serialize_i8(i8), serialize_i16(i16), serialize_i32(i32), serialize_i64(i64));
    serialize_with!(write_uint: serialize_u8(u8), serialize_u16(u16), serialize_u32(u32), serialize_u64(u64));
    serialize_with!(write_f32: serialize_f32(f32));
    serialize_with!(write_f64: serialize_f64(f64));
    serialize_with!(write_bin: serialize_bytes(&[u8]));

    fn is_human_readable(&self) -> bool {
        false
    }

    fn serialize_str(self, text: &str) -> Result<()> {
        self.text(text);
        Ok(())
    }

    fn serialize_char(self, letter: char) -> Result<()> {
        self.serialize_str(letter.encode_utf8(&mut [0; 4]))
    }

    fn serialize_unit(self) -> Result<()> {
        _ = encode::write_nil(&mut self.bytes);
        Ok(())
    }

    fn serialize_none(self) -> Result<()> {
        self.serialize_unit()
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<()> {
        value.serialize(self)
    }

    fn serialize_unit_struct(self, _: &str) -> Result<()> {
        self.header(Container::List, 0)
    }

    fn serialize_unit_variant(self, _: &str, _: u32, name: &str) -> Result<()> {
        self.serialize_str(name)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: &str, value: &T) -> Result<()> {
        value.serialize(self)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(self, _: &str, _: u32, name: &str, value: &T) -> Result<()> {
        value.serialize(self.variant(name)?)
    }

    fn serialize_seq(self, length: Option<usize>) -> Result<Entries<'a>> {
        self.open(Container::List, length)
    }

    fn serialize_tuple(self, length: usize) -> Result<Entries<'a>> {
        self.open(Container::List, Some(length))
    }

    fn serialize_tuple_struct(self, _: &str, length: usize) -> Result<Entries<'a>> {
        self.open(Container::List, Some(length))
    }

    fn serialize_tuple_variant(self, _: &str, _: u32, name: &str, length: usize) -> Result<Entries<'a>> {
        self.variant(name)?.open(Container::List, Some(length))
    }

    fn serialize_map(self, length: Option<usize>) -> Result<Entries<'a>> {
        self.open(Container::Map, length)
    }

    fn serialize_struct(self, _: &str, length: usize) -> Result<Entries<'a>> {
        self.open(Container::Map, Some(length))
    }

    fn serialize_struct_variant(self, _: &str, _: u32, name: &str, length: usize) -> Result<Entries<'a>> {
        self.variant(name)?.open(Container::Map, Some(length))
    }
}

/// A list or a map that is being written.
struct Entries<'a> {
    writer: &'a mut Writer,
    container: Container,
    /// Where its header belongs, if that is still to be written.
    pending_header_at: Option<usize>,
    /// The entries written so far. A key and its value count as one.
    count: usize,
}

impl Entries<'_> {
    fn add<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.count += 1;
        value.serialize(&mut *self.writer)
    }

    /// Ends the list or the map. If its length was not known at the start, the header is put in before the entries.
    #[inline(never)]
    fn close(self) -> Result<()> {
        let Some(pending_header_at) = self.pending_header_at else { return Ok(()) };
        let body = self.writer.bytes.as_mut_vec().split_off(pending_header_at);
        self.writer.header(self.container, self.count)?;
        self.writer.bytes.as_mut_vec().extend(body);
        Ok(())
    }
}

/// Implements Serde's traits for the kinds of list, and with `named` those for the kinds of struct.
macro_rules! impl_entries {
    (named $($kind:ident),+) => {
        $(impl ser::$kind for Entries<'_> {
            type Ok = ();
            type Error = Error;

            #[inline(never)]
            fn serialize_field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Result<()> {
                self.writer.text(name);
                self.add(value)
            }

            // The length of a struct is always known, so its header is already written.
            fn end(self) -> Result<()> {
                Ok(())
            }
        })+
    };
    ($($kind:ident::$method:ident),+) => {
        $(impl ser::$kind for Entries<'_> {
            type Ok = ();
            type Error = Error;

            fn $method<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
                self.add(value)
            }

            fn end(self) -> Result<()> {
                self.close()
            }
        })+
    };
}

impl_entries!(SerializeSeq::serialize_element, SerializeTuple::serialize_element);
impl_entries!(SerializeTupleStruct::serialize_field, SerializeTupleVariant::serialize_field);
impl_entries!(named SerializeStruct, SerializeStructVariant);

impl ser::SerializeMap for Entries<'_> {
    type Ok = ();
    type Error = Error;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<()> {
        self.add(key)
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        value.serialize(&mut *self.writer)
    }

    fn end(self) -> Result<()> {
        self.close()
    }
}
