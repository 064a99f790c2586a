//! What the game does to a realm by no deed of the player's.

use godot::prelude::*;
use questloom::ffi::*;

use super::QuestloomRealm;
use crate::abi::{Outcome, attempt, bad_input, check, get, point, report};
use crate::arguments::{self, Options, c_text, or_null};

/// The keys of the Dictionary that `add()` takes.
const KEYS: [&str; 9] = ["id", "kind", "role", "name", "area", "position", "facing", "holder", "level"];

#[godot_api(secondary)]
impl QuestloomRealm {
    /// Says that a thing now stands here, turned by `facing` radians about the y axis. One that had a holder has been
    /// dropped.
    #[func]
    fn put(
        &self,
        thing: GString,
        position: Vector3,
        #[opt(default = 0.0)] facing: f32,
        #[opt(default = 0)] area: i32,
    ) -> bool {
        attempt(|| {
            // SAFETY: the id outlives the call.
            check(unsafe { ql_realm_put(self.handle.raw, c_text(thing).as_ptr(), area, point(position), facing) })
        })
    }

    /// Says that an item has come into someone's hands by no deed of the player's, as when it is stolen from them.
    #[func]
    fn hand(&self, item: GString, holder: GString) -> bool {
        // SAFETY: the ids outlive the call.
        attempt(|| check(unsafe { ql_realm_hand(self.handle.raw, c_text(item).as_ptr(), c_text(holder).as_ptr()) }))
    }

    /// Says that a thing has gained or lost one of the pack's statuses by no deed of the player's. "dead" is final.
    #[func]
    fn set_status(&self, thing: GString, status: GString, #[opt(default = true)] holds: bool) -> bool {
        let thing = c_text(thing);
        let status = c_text(status);
        // SAFETY: the strings outlive the call.
        attempt(|| check(unsafe { ql_realm_set_status(self.handle.raw, thing.as_ptr(), status.as_ptr(), holds) }))
    }

    /// Adds a thing of the game's own. The keys are properties of QuestloomRealmThing: id, kind, role, and a position or a
    /// holder; and if you like name, area, facing and level. Quests may be about it, and the clock never takes it away.
    #[func]
    fn add(&self, thing: Variant) -> bool {
        attempt(|| add(self.handle.raw, &thing))
    }

    /// Takes a thing out of the realm. What it carried is left on the ground.
    #[func]
    fn remove(&self, thing: GString) -> bool {
        // SAFETY: the id outlives the call.
        attempt(|| check(unsafe { ql_realm_remove(self.handle.raw, c_text(thing).as_ptr()) }))
    }

    /// Says that the way between two positions has been shut for good, or opened or newly made. They must lie in two
    /// regions, as the two banks of a bridge do. Do not report a door that will open again.
    #[func]
    fn set_way(&self, from: Vector3, to: Vector3, is_open: bool, #[opt(default = 0)] area: i32) -> bool {
        attempt(|| check(ql_realm_set_way(self.handle.raw, area, point(from), point(to), is_open)))
    }

    /// Makes a route, an arc or a plot about the realm's things by the options of "quests", offers it, and gives its id; or
    /// -1 if none can be made. Unless the options say where, it is given near the player.
    #[func]
    fn ask(&self, #[opt(default = Options::default())] options: Options) -> i32 {
        let make = || {
            let options = options.json()?;
            // SAFETY: the options outlive the call.
            get(|out| unsafe { ql_realm_ask(self.handle.raw, options.as_ptr(), out) })
        };
        report(make).unwrap_or(-1)
    }

    /// Offers one of the pack's tales by its id, near the player if it can be cast there, and gives the quest's id; or -1
    /// if it cannot be cast.
    #[func]
    fn offer_tale(&self, tale: GString) -> i32 {
        let tale = c_text(tale);
        // SAFETY: the id outlives the call.
        report(|| get(|out| unsafe { ql_realm_offer_tale(self.handle.raw, tale.as_ptr(), out) })).unwrap_or(-1)
    }
}

fn add(realm: *mut ql_realm, thing: &Variant) -> Outcome {
    let no_dictionary = |_| bad_input(format!("thing: expected a Dictionary, found {thing}"));
    let fields = thing.try_to::<AnyDictionary>().map_err(no_dictionary)?;
    let fields: Vec<(String, Variant)> = fields.iter_shared().map(|(key, value)| (key.to_string(), value)).collect();
    if let Some((key, _)) = fields.iter().find(|(key, _)| !KEYS.contains(&&**key)) {
        return Err(bad_input(format!("thing.{key}: unknown key; the keys are {}", KEYS.join(", "))));
    }

    let words = |key| Ok(c_text(field::<GString>(&fields, key, "a String")?.unwrap_or_default()));
    let id = words("id")?;
    let role = words("role")?;
    let name = words("name")?;
    let holder = words("holder")?;
    let kind = field(&fields, "kind", "an int")?;
    let position = field(&fields, "position", "a Vector3")?;
    if position.is_none() && holder.is_empty() {
        return Err(bad_input("thing: needs a position or a holder"));
    }

    let mut new = ql_new_thing::default();
    new.id = id.as_ptr();
    new.role = role.as_ptr();
    new.name = or_null(&name);
    new.holder = or_null(&holder);
    new.kind = arguments::constant(kind.ok_or_else(|| bad_input("thing.kind: needs a KIND of QuestloomRealmThing"))?);
    new.area = field(&fields, "area", "an int")?.unwrap_or_default();
    new.position = point(position.unwrap_or_default());
    new.facing = field(&fields, "facing", "a float")?.unwrap_or_default();
    new.level = field(&fields, "level", "an int")?.unwrap_or_default();
    // SAFETY: the struct has its size set, and its strings outlive the call.
    check(unsafe { ql_realm_add(realm, &raw const new) })
}

/// The value of a key, if it is there. `expected` names its type for the error.
fn field<T: FromGodot>(fields: &[(String, Variant)], key: &str, expected: &str) -> Outcome<Option<T>> {
    let Some((_, value)) = fields.iter().find(|(own, _)| own == key) else { return Ok(None) };
    let wrong_type = |_| bad_input(format!("thing.{key}: expected {expected}, found {value}"));
    value.try_to_relaxed().map(Some).map_err(wrong_type)
}
