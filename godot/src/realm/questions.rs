//! What a script can ask of a realm. Asking changes nothing, but that it makes an area whose map is asked for.

use godot::prelude::*;
use questloom::ffi::*;

use super::QuestloomRealm;
use crate::abi::{Handle, Lender, ask, list, point, report};
use crate::arguments::c_text;
use crate::graph::QuestloomGraph;
use crate::map::QuestloomMap;
use crate::records::{
    QuestloomArea, QuestloomChoice, QuestloomFaction, QuestloomMarker, QuestloomPortal, QuestloomRealmHint,
    QuestloomRealmQuest, QuestloomRealmThing, QuestloomSite,
};

#[godot_api(secondary)]
impl QuestloomRealm {
    /// How many maps the player can be in. Areas count from 0.
    #[func]
    fn get_area_count(&self) -> i32 {
        self.maps.borrow().len() as i32
    }

    /// Every area, made or not.
    #[func]
    fn get_areas(&self) -> Array<Gd<QuestloomArea>> {
        self.get_list(
            |realm, loan, out| ql_realm_get_areas(realm, loan, out),
            |lent| (lent.areas, lent.area_count),
            QuestloomArea::read,
        )
    }

    /// The portals of the areas that are made. To take one, choose or report "travel" with its id.
    #[func]
    fn get_portals(&self) -> Array<Gd<QuestloomPortal>> {
        self.get_list(
            |realm, loan, out| ql_realm_get_portals(realm, loan, out),
            |lent| (lent.portals, lent.portal_count),
            QuestloomPortal::read,
        )
    }

    /// The map of an area, to draw and to walk on. An area that is not yet made is made now. A level's monsters, treasures,
    /// keys and locked doors are among the realm's things.
    #[func]
    fn get_map(&self, #[opt(default = 0)] area: i32) -> Option<Gd<QuestloomMap>> {
        report(|| self.map_of(area))
    }

    /// The regions as play has left them: without the ways that are shut and the locks that are open.
    #[func]
    fn get_graph(&self) -> Option<Gd<QuestloomGraph>> {
        report(|| Handle::new(ql_graph_free, |out| ql_realm_create_graph(self.handle.raw, out)))
            .map(QuestloomGraph::new)
    }

    /// Every named spot of the areas that are made. Each region has one of its own, which comes before its others.
    #[func]
    fn get_sites(&self) -> Array<Gd<QuestloomSite>> {
        self.get_list(
            |realm, loan, out| ql_realm_get_sites(realm, loan, out),
            |lent| (lent.sites, lent.site_count),
            QuestloomSite::read,
        )
    }

    /// The factions, with what each now thinks of the player.
    #[func]
    fn get_factions(&self) -> Array<Gd<QuestloomFaction>> {
        self.get_list(
            |realm, loan, out| ql_realm_get_factions(realm, loan, out),
            |lent| (lent.factions, lent.faction_count),
            QuestloomFaction::read,
        )
    }

    /// The thing with this id, or null if it has left or never was. The player's is "player".
    #[func]
    fn get_thing(&self, id: GString) -> Option<Gd<QuestloomRealmThing>> {
        // SAFETY: the id outlives the call, and the lender is held.
        ask(|| unsafe {
            self.borrow(
                |realm, loan, out| ql_realm_get_thing(realm, c_text(id).as_ptr(), loan, out),
                |lent, lender| QuestloomRealmThing::read(lent, lender),
            )
        })?
    }

    /// Every thing but the player, with each holder before what they carry. A world has thousands.
    #[func]
    fn get_things(&self) -> Array<Gd<QuestloomRealmThing>> {
        self.get_list(|realm, loan, out| ql_realm_get_things(realm, loan, out), things_of, QuestloomRealmThing::read)
    }

    /// The things that stand within so many metres of a position, the nearest first.
    #[func]
    fn get_things_near(
        &self,
        position: Vector3,
        radius: f32,
        #[opt(default = 0)] area: i32,
    ) -> Array<Gd<QuestloomRealmThing>> {
        self.get_list(
            |realm, loan, out| ql_realm_get_things_near(realm, area, point(position), radius, loan, out),
            things_of,
            QuestloomRealmThing::read,
        )
    }

    /// What a person or a creature carries. With "player", that is the inventory.
    #[func]
    fn get_carried(&self, holder: GString) -> Array<Gd<QuestloomRealmThing>> {
        self.get_list(
            // SAFETY: the id outlives the call.
            |realm, loan, out| unsafe { ql_realm_get_carried(realm, c_text(holder).as_ptr(), loan, out) },
            things_of,
            QuestloomRealmThing::read,
        )
    }

    /// What the player may do with a thing, with what would move a quest on first. With "player", it is what they may do
    /// with all that they carry.
    #[func]
    fn get_choices(&self, thing: GString) -> Array<Gd<QuestloomChoice>> {
        self.get_list(
            // SAFETY: the id outlives the call.
            |realm, loan, out| unsafe { ql_realm_get_choices(realm, c_text(thing).as_ptr(), loan, out) },
            |lent| (lent.choices, lent.choice_count),
            QuestloomChoice::read,
        )
    }

    /// Every quest that is on offer or being played, in order of id.
    #[func]
    fn get_quests(&self) -> Array<Gd<QuestloomRealmQuest>> {
        self.get_list(
            |realm, loan, out| ql_realm_get_quests(realm, loan, out),
            |lent| (lent.quests, lent.quest_count),
            QuestloomRealmQuest::read,
        )
    }

    /// One of those, or null if it has ended.
    #[func]
    fn get_quest(&self, quest_id: i32) -> Option<Gd<QuestloomRealmQuest>> {
        ask(|| {
            self.borrow(
                |realm, loan, out| ql_realm_get_quest(realm, quest_id, loan, out),
                // SAFETY: the lender is held.
                |lent, lender| unsafe { QuestloomRealmQuest::read(lent, lender) },
            )
        })?
    }

    /// The next thing to do for an accepted quest, or null if it has ended. Following hints finishes it. With
    /// the id of an `ending` they lead to that one, or are null if it is out of reach.
    #[func]
    fn get_hint(&self, quest_id: i32, #[opt(default = "")] ending: GString) -> Option<Gd<QuestloomRealmHint>> {
        let ending = c_text(ending);
        let ending = if ending.is_empty() { std::ptr::null() } else { ending.as_ptr() };
        ask(|| {
            self.borrow(
                // SAFETY: the id outlives the call.
                |realm, loan, out| unsafe { ql_realm_get_hint_towards(realm, quest_id, ending, loan, out) },
                // SAFETY: the lender is held.
                |lent, lender| unsafe { QuestloomRealmHint::read(lent, lender) },
            )
        })?
    }

    /// A marker for each accepted quest, unless its stage is about something that the player carries.
    #[func]
    fn get_markers(&self) -> Array<Gd<QuestloomMarker>> {
        self.get_list(
            |realm, loan, out| ql_realm_get_markers(realm, loan, out),
            |lent| (lent.markers, lent.marker_count),
            QuestloomMarker::read,
        )
    }
}

impl QuestloomRealm {
    /// Makes a call that lends a list, and copies each of its items. `items_of` gives the list's array and its length.
    fn get_list<List, Item, T: GodotClass>(
        &self,
        call: impl FnOnce(*mut ql_realm, Option<&mut *mut ql_loan>, Option<&mut *const List>) -> ql_status,
        items_of: fn(&List) -> (*const *const Item, usize),
        read: unsafe fn(&Item, &Lender) -> Gd<T>,
    ) -> Array<Gd<T>> {
        let read_all = |lent: &List, lender: &Lender| {
            let (first, count) = items_of(lent);
            // SAFETY: the lender is held.
            unsafe { list(first, count).iter().map(|&item| read(&*item, lender)).collect() }
        };
        report(|| self.borrow(call, read_all)).flatten().unwrap_or_default()
    }
}

fn things_of(lent: &ql_realm_things) -> (*const *const ql_realm_thing, usize) {
    (lent.things, lent.thing_count)
}
