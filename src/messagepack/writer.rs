//! Writes MessagePack: structs as maps from their fields' names, and each number in its shortest form.

use rmp::encode::{self, ByteBuf};
use serde::ser::{self, Serialize};

use super::{Error, Result};

pub(crate) fn to_bytes(value: &impl Serialize) -> Result<Vec<u8>> {
    let mut writer = Writer(ByteBuf::new());
    value.serialize(&mut writer)?;
    Ok(writer.0.into_vec())
}

/// Writing to memory cannot fail, so the results of `rmp::encode` are passed over.
struct Writer(ByteBuf);

#[derive(Clone, Copy)]
enum Container {
    List,
    Map,
}

impl Writer {
    #[inline(never)]
    fn head(&mut self, container: Container, length: usize) -> Result<()> {
        let length = u32::try_from(length).map_err(|_| Error::new(&"a list or a map is too long"))?;
        match container {
            Container::List => _ = encode::write_array_len(&mut self.0, length),
            Container::Map => _ = encode::write_map_len(&mut self.0, length),
        }
        Ok(())
    }

    #[inline(never)]
    fn text(&mut self, text: &str) {
        _ = encode::write_str(&mut self.0, text);
    }

    /// Starts a list or a map. One whose length is not yet known gets its head when it ends.
    fn open(&mut self, container: Container, length: Option<usize>) -> Result<Entries<'_>> {
        let head_at = match length {
            Some(length) => self.head(container, length).map(|()| None)?,
            None => Some(self.0.as_slice().len()),
        };
        Ok(Entries { writer: self, container, head_at, count: 0 })
    }

    /// Starts a variant with data, which is a map of one entry.
    fn variant(&mut self, name: &str) -> Result<&mut Self> {
        self.head(Container::Map, 1)?;
        self.text(name);
        Ok(self)
    }
}

/// Implements methods of `Serializer` that write one plain value with a function of `rmp::encode`.
macro_rules! plain {
    ($write:ident: $($method:ident($type:ty)),+) => {
        $(fn $method(self, value: $type) -> Result<()> {
            _ = encode::$write(&mut self.0, value.into());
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

    plain!(write_bool: serialize_bool(bool));
    plain!(write_sint: serialize_i8(i8), serialize_i16(i16), serialize_i32(i32), serialize_i64(i64));
    plain!(write_uint: serialize_u8(u8), serialize_u16(u16), serialize_u32(u32), serialize_u64(u64));
    plain!(write_f32: serialize_f32(f32));
    plain!(write_f64: serialize_f64(f64));
    plain!(write_bin: serialize_bytes(&[u8]));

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
        _ = encode::write_nil(&mut self.0);
        Ok(())
    }

    fn serialize_none(self) -> Result<()> {
        self.serialize_unit()
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<()> {
        value.serialize(self)
    }

    fn serialize_unit_struct(self, _: &str) -> Result<()> {
        self.head(Container::List, 0)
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
    /// Where its head belongs, if that is still to be written.
    head_at: Option<usize>,
    count: usize,
}

impl Entries<'_> {
    fn add<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.count += 1;
        value.serialize(&mut *self.writer)
    }

    #[inline(never)]
    fn close(self) -> Result<()> {
        let Some(head_at) = self.head_at else { return Ok(()) };
        let body = self.writer.0.as_mut_vec().split_off(head_at);
        self.writer.head(self.container, self.count)?;
        self.writer.0.as_mut_vec().extend(body);
        Ok(())
    }
}

/// Implements Serde's traits for the kinds of list, and with `named` those for the kinds of struct.
macro_rules! entries {
    (named $($kind:ident),+) => {
        $(impl ser::$kind for Entries<'_> {
            type Ok = ();
            type Error = Error;

            fn serialize_field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Result<()> {
                self.writer.text(name);
                self.add(value)
            }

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

entries!(SerializeSeq::serialize_element, SerializeTuple::serialize_element);
entries!(SerializeTupleStruct::serialize_field, SerializeTupleVariant::serialize_field);
entries!(named SerializeStruct, SerializeStructVariant);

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
