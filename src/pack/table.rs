//! The tables of a pack: entries by id.
//!
//! A pack has some thirty kinds of entry, and a `BTreeMap` would be compiled anew for each. Tables are read far more
//! often than they are written, so two sorted lists do as well, and the search through the ids is compiled only once.

use std::fmt;
use std::iter::Zip;
use std::marker::PhantomData;
use std::ops::Index;
use std::slice;

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::algorithms::sort::StableSort;
use crate::base::id::Id;

/// Entries by id. They are visited in order of id, so the order in a file changes no result.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Table<T> {
    /// Sorted, with no id twice.
    ids: Vec<Id>,
    /// The entry of each id.
    entries: Vec<T>,
}

/// Where `id` is among the sorted `ids`, or else where it would go.
fn search(ids: &[Id], id: &str) -> Result<usize, usize> {
    ids.binary_search_by(|other| str::cmp(other, id))
}

impl<T> Table<T> {
    pub fn new() -> Self {
        Self { ids: Vec::new(), entries: Vec::new() }
    }

    /// Adds an entry, and returns the one that it replaces.
    pub fn insert(&mut self, id: Id, entry: T) -> Option<T> {
        match search(&self.ids, &id) {
            Ok(index) => Some(std::mem::replace(&mut self.entries[index], entry)),
            Err(index) => {
                self.ids.insert(index, id);
                self.entries.insert(index, entry);
                None
            }
        }
    }

    pub fn get(&self, id: &str) -> Option<&T> {
        search(&self.ids, id).ok().map(|index| &self.entries[index])
    }

    pub fn get_mut(&mut self, id: &str) -> Option<&mut T> {
        search(&self.ids, id).ok().map(|index| &mut self.entries[index])
    }

    pub fn get_key_value(&self, id: &str) -> Option<(&Id, &T)> {
        search(&self.ids, id).ok().map(|index| (&self.ids[index], &self.entries[index]))
    }

    pub fn contains_key(&self, id: &str) -> bool {
        search(&self.ids, id).is_ok()
    }

    pub fn len(&self) -> usize {
        self.ids.len()
    }

    pub fn is_empty(&self) -> bool {
        self.ids.is_empty()
    }

    pub fn keys(&self) -> slice::Iter<'_, Id> {
        self.ids.iter()
    }

    pub fn values(&self) -> slice::Iter<'_, T> {
        self.entries.iter()
    }

    pub fn iter(&self) -> Zip<slice::Iter<'_, Id>, slice::Iter<'_, T>> {
        self.keys().zip(self.values())
    }
}

impl<T> Default for Table<T> {
    fn default() -> Self {
        Self::new()
    }
}

/// For an id that the pack's check has made sure of.
impl<T, Key: AsRef<str> + ?Sized> Index<&Key> for Table<T> {
    type Output = T;

    fn index(&self, id: &Key) -> &T {
        self.get(id.as_ref()).expect("a checked pack has every entry that it refers to")
    }
}

/// Of two entries with one id, the later is kept.
impl<T> FromIterator<(Id, T)> for Table<T> {
    fn from_iter<I: IntoIterator<Item = (Id, T)>>(pairs: I) -> Self {
        // Sorted first, so that no insertion has to move the entries after it.
        let mut pairs: Vec<(Id, T)> = pairs.into_iter().collect();
        pairs.stable_sort_by(|(first, _), (second, _)| first.cmp(second));
        let mut table = Self::new();
        for (id, entry) in pairs {
            table.insert(id, entry);
        }
        table
    }
}

impl<'a, T> IntoIterator for &'a Table<T> {
    type Item = (&'a Id, &'a T);
    type IntoIter = Zip<slice::Iter<'a, Id>, slice::Iter<'a, T>>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T: Serialize> Serialize for Table<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Table<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct TableVisitor<T>(PhantomData<T>);

        impl<'de, T: Deserialize<'de>> Visitor<'de> for TableVisitor<T> {
            type Value = Table<T>;

            fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
                formatter.write_str("a map")
            }

            fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Table<T>, A::Error> {
                let mut pairs = Vec::new();
                while let Some(pair) = map.next_entry()? {
                    pairs.push(pair);
                }
                Ok(Table::from_iter(pairs))
            }
        }

        deserializer.deserialize_map(TableVisitor(PhantomData))
    }
}

#[cfg(test)]
impl<T: schemars::JsonSchema> schemars::JsonSchema for Table<T> {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        std::collections::BTreeMap::<Id, T>::schema_name()
    }

    fn json_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
        std::collections::BTreeMap::<Id, T>::json_schema(generator)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn entries_come_in_order_of_id_and_the_later_of_two_wins() {
        let table: Table<u8> = serde_json::from_str(r#"{"wolf": 1, "Bear": 2, "elk": 3, "bear": 4}"#).unwrap();
        let entries: Vec<(&str, u8)> = table.iter().map(|(id, &entry)| (&**id, entry)).collect();
        assert_eq!(entries, [("bear", 4), ("elk", 3), ("wolf", 1)]);
        assert_eq!((table.get("elk"), table.get("fox")), (Some(&3), None));
    }
}
