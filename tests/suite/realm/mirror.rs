//! A game that knows the realm's first things, and from then on only obeys its events.

use std::collections::BTreeMap;

use questloom::journal::QuestState;
use questloom::quest::QuestId;
use questloom::realm::{AreaId, Event, EventKind, Marker, Portal, Realm, Thing};

use super::bot::Entry;

#[derive(Default)]
pub struct Mirror {
    things: BTreeMap<String, Thing>,
    quests: BTreeMap<QuestId, QuestState>,
    markers: BTreeMap<QuestId, Marker>,
    portals: Vec<Portal>,
    /// The one that the player is in.
    area: AreaId,
}

pub fn event_of(entry: Entry) -> Option<Event> {
    if let Entry::Event(event) = entry { Some(*event) } else { None }
}

/// What a game would show of a thing. What is carried has no position of its own.
fn shown(thing: &Thing) -> impl PartialEq + std::fmt::Debug {
    let body = thing.holder.is_none().then_some((thing.area, thing.position, thing.facing, thing.region));
    (thing.role.clone(), thing.name.to_string(), thing.holder.clone(), body, thing.statuses.clone(), thing.offer)
}

impl Mirror {
    /// The first offers come as events, so it starts with none.
    pub fn of(realm: &Realm) -> Self {
        let things = realm.things().into_iter().map(|thing| (thing.id.clone(), thing)).collect();
        Self { things, portals: realm.portals().to_vec(), ..Self::default() }
    }

    pub fn obey(&mut self, event: &Event) {
        match (event.kind, event.thing.clone(), event.quest) {
            (EventKind::AreaMade, ..) => self.portals.extend(event.portals.iter().cloned()),
            (EventKind::Entered, Some(player), _) => {
                assert!(
                    event.area == Some(player.area) && event.portals.iter().all(|exit| self.portals.contains(exit))
                );
                self.area = player.area;
            }
            (EventKind::Said, Some(thing), _) => assert!(self.things.contains_key(&thing.id), "{event:?}"),
            (_, Some(thing), _) if thing.id == "player" => assert_eq!(event.kind, EventKind::Changed),
            (EventKind::Came, Some(thing), _) => assert_eq!(self.things.insert(thing.id.clone(), thing), None),
            (EventKind::Left, Some(thing), _) => assert!(self.things.remove(&thing.id).is_some(), "{thing:?}"),
            (_, Some(thing), _) => assert!(self.things.insert(thing.id.clone(), thing).is_some(), "{event:?}"),
            (EventKind::Offered, _, Some(quest)) => assert_eq!(self.quests.insert(quest, QuestState::Offered), None),
            (EventKind::Accepted, _, Some(quest)) => {
                assert_eq!(self.quests.insert(quest, QuestState::Active), Some(QuestState::Offered));
            }
            (EventKind::Done | EventKind::Failed, _, Some(quest)) => {
                assert_eq!(self.quests.remove(&quest), Some(QuestState::Active));
            }
            (EventKind::Withdrawn | EventKind::Lapsed, _, Some(quest)) => {
                assert_eq!(self.quests.remove(&quest), Some(QuestState::Offered));
            }
            (EventKind::Abandoned, _, Some(quest)) => assert!(self.quests.remove(&quest).is_some()),
            (EventKind::Marker, _, Some(quest)) => match &event.marker {
                Some(marker) => _ = self.markers.insert(quest, marker.clone()),
                None => assert!(self.markers.remove(&quest).is_some()),
            },
            (_, _, Some(quest)) => assert!(self.quests.contains_key(&quest), "{event:?}"),
            _ => assert!(!event.text.is_empty()),
        }
    }

    #[track_caller]
    pub fn assert_in_step(&self, realm: &Realm) {
        assert_eq!((&*self.portals, self.area), (realm.portals(), realm.thing("player").unwrap().area));
        let things = realm.things();
        for thing in &things {
            assert_eq!(self.things.get(&thing.id).map(shown), Some(shown(thing)), "{}", thing.id);
        }
        assert_eq!(self.things.len(), things.len());
        let quests: BTreeMap<_, _> = realm.quests().iter().map(|quest| (quest.id, quest.state)).collect();
        assert_eq!(self.quests, quests);
        assert_eq!(self.markers.values().cloned().collect::<Vec<_>>(), realm.markers());
    }
}
