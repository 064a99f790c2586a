//! Generated from include/questloom.h by scripts/regenerate. Do not edit.
//!
//! The classes that only hold values for scripts to read. Each `read` copies one from a struct of the C ABI.
#![allow(clippy::redundant_closure, reason = "a `read` that is unsafe needs one, and all lists are copied alike")]

use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::*;
use crate::library::Questloom;
use crate::map::QuestloomMap;
use crate::words::Words;

/// The library that is running, which may be newer than the header that a program was built with.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomVersion {
    /// The first number of its version.
    #[var(no_set)]
    pub major: i32,
    /// The second.
    #[var(no_set)]
    pub minor: i32,
    /// The third.
    #[var(no_set)]
    pub patch: i32,
    /// The newest format of save that it reads, which is also the one that it writes.
    #[var(no_set)]
    pub save_format: i32,
    /// The newest format of pack that it reads.
    #[var(no_set)]
    pub pack_format: i32,
}

impl QuestloomVersion {
    pub fn read(lent: &ql_version_info) -> Gd<Self> {
        Gd::from_object(Self {
            major: lent.major,
            minor: lent.minor,
            patch: lent.patch,
            save_format: lent.save_format,
            pack_format: lent.pack_format,
        })
    }
}

/// Someone to meet.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomCharacter {
    /// The same wherever the same person appears, though their level may have changed.
    #[var(no_set)]
    pub id: i32,
    /// 1 to 20.
    #[var(no_set)]
    pub level: i32,
    /// Given name and surname.
    #[var(no_set)]
    pub name: GString,
    /// The pack's ancestry.
    #[var(no_set)]
    pub ancestry: StringName,
    /// The pack's class.
    #[var(no_set)]
    pub class_id: StringName,
    /// From the ancestry, as "medium".
    #[var(no_set)]
    pub size: StringName,
    /// From the ancestry.
    #[var(no_set)]
    pub speed: i32,
    /// What they carry.
    #[var(no_set)]
    pub coins: u32,
    /// Their scores, in the order of the ABILITY constants of QuestloomCharacter.
    #[var(no_set)]
    pub abilities: PackedInt32Array,
}

impl QuestloomCharacter {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_character_info) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            id: lent.id,
            level: lent.level,
            name: text(lent.name),
            ancestry: name(lent.ancestry),
            class_id: name(lent.class_id),
            size: name(lent.size),
            speed: lent.speed,
            coins: lent.coins,
            abilities: lent.abilities.into(),
        } })
    }
}

#[godot_api]
impl QuestloomCharacter {
    /// Strength.
    #[constant]
    const ABILITY_STR: i32 = 0;
    /// Dexterity.
    #[constant]
    const ABILITY_DEX: i32 = 1;
    /// Constitution.
    #[constant]
    const ABILITY_CON: i32 = 2;
    /// Intelligence.
    #[constant]
    const ABILITY_INT: i32 = 3;
    /// Wisdom.
    #[constant]
    const ABILITY_WIS: i32 = 4;
    /// Charisma.
    #[constant]
    const ABILITY_CHA: i32 = 5;
}

/// One map that the player can be in: the one that they start on, a floor of a dungeon, or an island level.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomArea {
    /// What the player is told that it is called.
    #[var(no_set)]
    pub name: Words,
    /// Its kind of map, as "world" or "dungeon".
    #[var(no_set)]
    pub kind: StringName,
    /// Its number.
    #[var(no_set)]
    pub id: i32,
    /// The area that it is entered from, or -1.
    #[var(no_set)]
    pub parent: i32,
    /// What to add to the id of one of its map's regions, to get the id that the region has in the realm.
    #[var(no_set)]
    pub first_region: i32,
    /// Whether it has its map, its sites and its things yet.
    #[var(no_set)]
    pub is_made: bool,
}

impl QuestloomArea {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_area, lender: &Lender) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            name: Words::new(&lent.name, lender),
            kind: name(lent.kind),
            id: lent.id,
            parent: lent.parent,
            first_region: lent.first_region,
            is_made: lent.is_made,
        } })
    }
}

/// A spot from which the player can travel to another: a cave mouth, a flight of stairs or a ferry.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomPortal {
    /// What the game calls it. No thing or site has the same id.
    #[var(no_set)]
    pub id: StringName,
    /// "way_in", "way_out", "stairs_down", "stairs_up" or "ferry".
    #[var(no_set)]
    pub kind: StringName,
    /// What the player is told that it is called.
    #[var(no_set)]
    pub name: Words,
    /// The area that it is in.
    #[var(no_set)]
    pub area: i32,
    /// The region that it is in.
    #[var(no_set)]
    pub region: i32,
    /// Where the player stands to take it, and where they come out from the other side.
    #[var(no_set)]
    pub position: Vector3,
    /// The area that it leads to, which for a ferry is its own.
    #[var(no_set)]
    pub to_area: i32,
    /// The id of the portal at which it comes out. That is listed once its area is made.
    #[var(no_set)]
    pub exit: StringName,
}

impl QuestloomPortal {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_portal, lender: &Lender) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            id: name(lent.id),
            kind: name(lent.kind),
            name: Words::new(&lent.name, lender),
            area: lent.area,
            region: lent.region,
            position: vector(lent.position),
            to_area: lent.to_area,
            exit: name(lent.exit),
        } })
    }
}

/// A person, a creature, an item or a fixture of a realm, as it was at one moment.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomRealmThing {
    /// What the game calls it, for as long as it exists.
    #[var(no_set)]
    pub id: StringName,
    /// Which model to show, as "smith", "wolf" or "healing_herb".
    #[var(no_set)]
    pub role: StringName,
    /// What the player is told that it is called. Nothing else that the realm has made has the same name.
    #[var(no_set)]
    pub name: Words,
    /// What sort of thing it is. One of the KIND constants of QuestloomRealmThing.
    #[var(no_set)]
    pub kind: i32,
    /// The area that it is in.
    #[var(no_set)]
    pub area: i32,
    /// The region that it is in.
    #[var(no_set)]
    pub region: i32,
    /// Where it stands, or where its holder does.
    #[var(no_set)]
    pub position: Vector3,
    /// Its turn about the y axis. With 0 it faces along z. In radians.
    #[var(no_set)]
    pub facing: f32,
    /// How strong it is.
    #[var(no_set)]
    pub level: i32,
    /// The id of whoever carries it, which is "player" for the player; or empty. A thing with a holder has no body to
    /// show.
    #[var(no_set)]
    pub holder: StringName,
    /// The pack's statuses that it has, such as "dead", "captured", "following", "damaged" or "locked".
    #[var(no_set)]
    pub statuses: Array<StringName>,
    /// Whether "dead" is among those.
    #[var(no_set)]
    pub is_dead: bool,
    /// The id of the quest that it has on offer, or -1.
    #[var(no_set)]
    pub offer_id: i32,
    /// The id of its faction, or empty.
    #[var(no_set)]
    pub faction: StringName,
    /// The id of the site that it comes from.
    #[var(no_set)]
    pub home: StringName,
    /// What it shares with the rest of its pack, herd or patch; or empty.
    #[var(no_set)]
    pub group: StringName,
    /// The ancestry, class and abilities of a generated person; otherwise null.
    #[var(no_set)]
    pub character: Option<Gd<QuestloomCharacter>>,
}

impl QuestloomRealmThing {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_realm_thing, lender: &Lender) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            id: name(lent.id),
            role: name(lent.role),
            name: Words::new(&lent.name, lender),
            kind: lent.kind as i32,
            area: lent.area,
            region: lent.region,
            position: vector(lent.position),
            facing: lent.facing,
            level: lent.level,
            holder: name(lent.holder),
            statuses: names(lent.statuses),
            is_dead: lent.is_dead,
            offer_id: lent.offer_id,
            faction: name(lent.faction),
            home: name(lent.home),
            group: name(lent.group),
            character: lent.character.as_ref().map(|item| QuestloomCharacter::read(item)),
        } })
    }
}

#[godot_api]
impl QuestloomRealmThing {
    /// Someone who can be talked to.
    #[constant]
    const KIND_PERSON: i32 = 0;
    /// A beast, a monster or a nameless foe.
    #[constant]
    const KIND_CREATURE: i32 = 1;
    /// Something that can be carried.
    #[constant]
    const KIND_ITEM: i32 = 2;
    /// Something that stays where it is, such as a shrine or a door.
    #[constant]
    const KIND_FIXTURE: i32 = 3;
}

/// Where an accepted quest's present stage is.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomMarker {
    /// The id of the thing or the site that it points at.
    #[var(no_set)]
    pub target: StringName,
    /// The stage's task.
    #[var(no_set)]
    pub text: Words,
    /// The quest.
    #[var(no_set)]
    pub quest_id: i32,
    /// The area that its target is in.
    #[var(no_set)]
    pub area: i32,
    /// Where its target now is.
    #[var(no_set)]
    pub position: Vector3,
    /// Where to point a compass, in the player's own area: at the next portal, or else at the target.
    #[var(no_set)]
    pub waypoint: Vector3,
    /// The id of the next portal on the way there, or empty if the player can walk.
    #[var(no_set)]
    pub portal: StringName,
}

impl QuestloomMarker {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_marker, lender: &Lender) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            target: name(lent.target),
            text: Words::new(&lent.text, lender),
            quest_id: lent.quest_id,
            area: lent.area,
            position: vector(lent.position),
            waypoint: vector(lent.waypoint),
            portal: name(lent.portal),
        } })
    }
}

/// A way for a realm's quest to end.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomEnding {
    /// What it is called within its quest.
    #[var(no_set)]
    pub id: StringName,
    /// What the player is told.
    #[var(no_set)]
    pub text: Words,
}

impl QuestloomEnding {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_ending, lender: &Lender) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            id: name(lent.id),
            text: Words::new(&lent.text, lender),
        } })
    }
}

/// Something that has happened in a realm. A game that only obeys these stays in step with it.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomRealmEvent {
    /// What it tells of. One of the KIND constants of QuestloomRealmEvent.
    #[var(no_set)]
    pub kind: i32,
    /// The quest that it is about, or -1.
    #[var(no_set)]
    pub quest_id: i32,
    /// The thing that came, left, moved, changed or spoke, as it then was; otherwise null.
    #[var(no_set)]
    pub thing: Option<Gd<QuestloomRealmThing>>,
    /// The quest's new marker, or null.
    #[var(no_set)]
    pub marker: Option<Gd<QuestloomMarker>>,
    /// The id of the faction whose standing has changed, or empty.
    #[var(no_set)]
    pub faction: StringName,
    /// For a finished quest, its pay with that of the bonuses kept; or what the player has spent.
    #[var(no_set)]
    pub coins: u32,
    /// For a finished quest, the experience that it gives.
    #[var(no_set)]
    pub experience: u32,
    /// Why a quest was mended, failed or was withdrawn. One of the CAUSE constants of QuestloomEvent.
    #[var(no_set)]
    pub cause: i32,
    /// Whether it only repeats what the game itself has said of the thing.
    #[var(no_set)]
    pub is_echo: bool,
    /// It as a sentence for the player. It is empty for things, for markers, and for offers that the player has not
    /// heard.
    #[var(no_set)]
    pub text: Words,
    /// What the giver says on a quest's being accepted, turned down, finished or failed, if they live; otherwise empty.
    #[var(no_set)]
    pub speech: Words,
    /// The area that was made or entered, or -1.
    #[var(no_set)]
    pub area: i32,
    /// The portals of an area that was made; or the one that the player has come out of.
    #[var(no_set)]
    pub portals: Array<Gd<QuestloomPortal>>,
    /// For a finished quest, how it ended; otherwise null.
    #[var(no_set)]
    pub ending: Option<Gd<QuestloomEnding>>,
}

impl QuestloomRealmEvent {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_realm_event, lender: &Lender) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            kind: lent.kind as i32,
            quest_id: lent.quest_id,
            thing: lent.thing.as_ref().map(|item| QuestloomRealmThing::read(item, lender)),
            marker: lent.marker.as_ref().map(|item| QuestloomMarker::read(item, lender)),
            faction: name(lent.faction),
            coins: lent.coins,
            experience: lent.experience,
            cause: lent.cause as i32,
            is_echo: lent.is_echo,
            text: Words::new(&lent.text, lender),
            speech: Words::new(&lent.speech, lender),
            area: lent.area,
            portals: list(lent.portals, lent.portal_count).iter().map(|item| QuestloomPortal::read(&**item, lender)).collect(),
            ending: lent.ending.as_ref().map(|item| QuestloomEnding::read(item, lender)),
        } })
    }
}

#[godot_api]
impl QuestloomRealmEvent {
    /// A thing has come into the realm.
    #[constant]
    const KIND_CAME: i32 = 0;
    /// A thing has left it.
    #[constant]
    const KIND_LEFT: i32 = 1;
    /// A thing stands elsewhere, or has another holder.
    #[constant]
    const KIND_MOVED: i32 = 2;
    /// A thing has other statuses, or another offer.
    #[constant]
    const KIND_CHANGED: i32 = 3;
    /// A quest is on offer.
    #[constant]
    const KIND_OFFERED: i32 = 4;
    /// An offer was accepted.
    #[constant]
    const KIND_ACCEPTED: i32 = 5;
    /// More of a stage's count is done.
    #[constant]
    const KIND_PROGRESS: i32 = 6;
    /// A stage is done.
    #[constant]
    const KIND_STAGE_DONE: i32 = 7;
    /// A stage's bonus can no longer be had.
    #[constant]
    const KIND_BONUS_LOST: i32 = 8;
    /// A quest has other stages, other words or another giver. Get it again from the realm.
    #[constant]
    const KIND_MENDED: i32 = 9;
    /// A quest is finished. Pay the player.
    #[constant]
    const KIND_DONE: i32 = 10;
    /// An accepted quest can no longer be finished.
    #[constant]
    const KIND_FAILED: i32 = 11;
    /// An offer is no longer made, because something that it was about has changed.
    #[constant]
    const KIND_WITHDRAWN: i32 = 12;
    /// An offer has stood for its time.
    #[constant]
    const KIND_LAPSED: i32 = 13;
    /// The player has turned an offer down, or given a quest up.
    #[constant]
    const KIND_ABANDONED: i32 = 14;
    /// A quest's marker points elsewhere, or it has none any more.
    #[constant]
    const KIND_MARKER: i32 = 15;
    /// A faction, or someone who was in a tale, thinks better or worse of the player.
    #[constant]
    const KIND_STANDING: i32 = 16;
    /// One of the pack's reactions has run, such as an arrest. What it changed has events of its own.
    #[constant]
    const KIND_REACTION: i32 = 17;
    /// An area has been made. The event has its portals, and is followed by one for each thing that came with it.
    #[constant]
    const KIND_AREA_MADE: i32 = 18;
    /// The player has come out of a portal or into another area. The event's thing is the player, where they now stand.
    #[constant]
    const KIND_ENTERED: i32 = 19;
    /// A stage of a tale has opened. The text is its task.
    #[constant]
    const KIND_STAGE_BEGUN: i32 = 20;
    /// A line of a tale is said, by the event's thing or else as narration. It is an echo if a conversation has it too.
    #[constant]
    const KIND_SAID: i32 = 21;
    /// The player has chosen something with a price. Take the event's coins from them.
    #[constant]
    const KIND_SPENT: i32 = 22;
}

/// The next useful thing to do for a realm's quest: go to a position, and there perhaps make a choice.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomRealmHint {
    /// It, as a sentence.
    #[var(no_set)]
    pub text: Words,
    /// The id of the thing, the site or the portal to go to.
    #[var(no_set)]
    pub target: StringName,
    /// The area that that is in. A hint leads no further than the next portal.
    #[var(no_set)]
    pub area: i32,
    /// Where to go.
    #[var(no_set)]
    pub position: Vector3,
    /// A spot in each region on the way there, without the first and the last. No lock is on it.
    #[var(no_set)]
    pub way: PackedVector3Array,
    /// The id of the choice to make with the target, or empty if arriving is enough.
    #[var(no_set)]
    pub choice: StringName,
}

impl QuestloomRealmHint {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_realm_hint, lender: &Lender) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            text: Words::new(&lent.text, lender),
            target: name(lent.target),
            area: lent.area,
            position: vector(lent.position),
            way: list(lent.way, lent.way_count).iter().map(|item| vector(*item)).collect(),
            choice: name(lent.choice),
        } })
    }
}

/// A named spot: a town, a camp, a ruin, a room, or a stretch of country.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomSite {
    /// What the game calls it. No thing has the same id.
    #[var(no_set)]
    pub id: StringName,
    /// One of the pack's sites or landmarks, as "camp"; or for a region's own site, "country", "room" or "island".
    #[var(no_set)]
    pub kind: StringName,
    /// What the player is told that it is called.
    #[var(no_set)]
    pub name: Words,
    /// The area that it is in.
    #[var(no_set)]
    pub area: i32,
    /// The region that it is in.
    #[var(no_set)]
    pub region: i32,
    /// Its middle, which can be walked to.
    #[var(no_set)]
    pub position: Vector3,
    /// How near to its middle the player must come to be there. In metres.
    #[var(no_set)]
    pub radius: f32,
}

impl QuestloomSite {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_site, lender: &Lender) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            id: name(lent.id),
            kind: name(lent.kind),
            name: Words::new(&lent.name, lender),
            area: lent.area,
            region: lent.region,
            position: vector(lent.position),
            radius: lent.radius,
        } })
    }
}

/// People who stand together.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomFaction {
    /// What the game calls it.
    #[var(no_set)]
    pub id: StringName,
    /// What the player is told that it is called.
    #[var(no_set)]
    pub name: Words,
    /// What it thinks of the player, from -100 to 100. Quests for its people raise that, and killing them lowers it.
    #[var(no_set)]
    pub standing: i32,
}

impl QuestloomFaction {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_faction, lender: &Lender) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            id: name(lent.id),
            name: Words::new(&lent.name, lender),
            standing: lent.standing,
        } })
    }
}

/// One line of a conversation.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomRemark {
    /// The id of the thing that says it, or empty for narration.
    #[var(no_set)]
    pub speaker: StringName,
    /// What to call that thing, which may have left by now.
    #[var(no_set)]
    pub name: Words,
    /// The words.
    #[var(no_set)]
    pub text: Words,
}

impl QuestloomRemark {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_remark, lender: &Lender) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            speaker: name(lent.speaker),
            name: Words::new(&lent.name, lender),
            text: Words::new(&lent.text, lender),
        } })
    }
}

/// Something that the player may do with a thing.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomChoice {
    /// What to hand back in choosing it.
    #[var(no_set)]
    pub id: StringName,
    /// Its verb, by which a game may play an animation or start a fight of its own. Answering an offer has "accept" or
    /// "refuse".
    #[var(no_set)]
    pub verb: StringName,
    /// It, in words for a menu.
    #[var(no_set)]
    pub text: Words,
    /// The quest that it would move on or that it answers, or -1.
    #[var(no_set)]
    pub quest_id: i32,
    /// The coins that it costs. The game keeps the purse, and may leave out what the player cannot afford.
    #[var(no_set)]
    pub price: u32,
}

impl QuestloomChoice {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_choice, lender: &Lender) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            id: name(lent.id),
            verb: name(lent.verb),
            text: Words::new(&lent.text, lender),
            quest_id: lent.quest_id,
            price: lent.price,
        } })
    }
}

/// What is said, and how the player may answer.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomConversation {
    /// The id of the thing that the player is dealing with.
    #[var(no_set)]
    pub speaker: StringName,
    /// What it and any others say, in order.
    #[var(no_set)]
    pub lines: Array<Gd<QuestloomRemark>>,
    /// The answers. With none, the conversation is over.
    #[var(no_set)]
    pub choices: Array<Gd<QuestloomChoice>>,
}

impl QuestloomConversation {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_conversation, lender: &Lender) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            speaker: name(lent.speaker),
            lines: list(lent.lines, lent.line_count).iter().map(|item| QuestloomRemark::read(&**item, lender)).collect(),
            choices: list(lent.choices, lent.choice_count).iter().map(|item| QuestloomChoice::read(&**item, lender)).collect(),
        } })
    }
}

/// An optional condition on a step.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomBonus {
    /// The pack's bonus, as "stealth".
    #[var(no_set)]
    pub id: StringName,
    /// The mishap that loses it, as "seen" or "hurt"; or empty.
    #[var(no_set)]
    pub lost_by: StringName,
    /// The condition, as a sentence.
    #[var(no_set)]
    pub text: Words,
    /// The extra pay.
    #[var(no_set)]
    pub coins: u32,
}

impl QuestloomBonus {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_bonus, lender: &Lender) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            id: name(lent.id),
            lost_by: name(lent.lost_by),
            text: Words::new(&lent.text, lender),
            coins: lent.coins,
        } })
    }
}

/// A part in a realm's quest, and who or what has it.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomPart {
    /// What the quest calls the part, as "giver" or "boss".
    #[var(no_set)]
    pub role: StringName,
    /// The id of the thing or the site that has it.
    #[var(no_set)]
    pub id: StringName,
}

impl QuestloomPart {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_part) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            role: name(lent.role),
            id: name(lent.id),
        } })
    }
}

/// What a quest's giver and others say of it.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomSpeech {
    /// In offering it.
    #[var(no_set)]
    pub offer: Words,
    /// When it is accepted.
    #[var(no_set)]
    pub accept: Words,
    /// When it is turned down.
    #[var(no_set)]
    pub refuse: Words,
    /// While it is not yet done.
    #[var(no_set)]
    pub reminder: Words,
    /// When it is finished.
    #[var(no_set)]
    pub success: Words,
    /// When it has failed.
    #[var(no_set)]
    pub failure: Words,
    /// What others say while it is on offer.
    #[var(no_set)]
    pub rumour: Words,
}

impl QuestloomSpeech {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_speech, lender: &Lender) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            offer: Words::new(&lent.offer, lender),
            accept: Words::new(&lent.accept, lender),
            refuse: Words::new(&lent.refuse, lender),
            reminder: Words::new(&lent.reminder, lender),
            success: Words::new(&lent.success, lender),
            failure: Words::new(&lent.failure, lender),
            rumour: Words::new(&lent.rumour, lender),
        } })
    }
}

/// One thing to do for a realm's quest.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomStage {
    /// What it is called within its quest.
    #[var(no_set)]
    pub id: StringName,
    /// What to do, as one sentence.
    #[var(no_set)]
    pub task: Words,
    /// The task, after any sentences that tell the story or name keys to fetch.
    #[var(no_set)]
    pub text: Words,
    /// The ids of the things and sites that it is about.
    #[var(no_set)]
    pub targets: Array<StringName>,
    /// An optional condition that pays extra, or null.
    #[var(no_set)]
    pub bonus: Option<Gd<QuestloomBonus>>,
    /// What the player must do. One of the GOAL constants of QuestloomStep.
    #[var(no_set)]
    pub goal: i32,
    /// How many must be defeated or gathered. For any other goal it is 1.
    #[var(no_set)]
    pub count: i32,
    /// How many of those are done.
    #[var(no_set)]
    pub done: i32,
    /// Whether it is there to be done. One of the STATE constants of QuestloomStage.
    #[var(no_set)]
    pub state: i32,
    /// What came of it, once it is done, if its tale has an entry for the log.
    #[var(no_set)]
    pub log: Words,
    /// Whether the quest can end without it.
    #[var(no_set)]
    pub is_optional: bool,
}

impl QuestloomStage {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_stage, lender: &Lender) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            id: name(lent.id),
            task: Words::new(&lent.task, lender),
            text: Words::new(&lent.text, lender),
            targets: names(lent.targets),
            bonus: lent.bonus.as_ref().map(|item| QuestloomBonus::read(item, lender)),
            goal: lent.goal as i32,
            count: lent.count,
            done: lent.done,
            state: lent.state as i32,
            log: Words::new(&lent.log, lender),
            is_optional: lent.is_optional,
        } })
    }
}

#[godot_api]
impl QuestloomStage {
    /// It comes later, or never.
    #[constant]
    const STATE_WAITING: i32 = 0;
    /// It can be done now.
    #[constant]
    const STATE_OPEN: i32 = 1;
    /// It has been done.
    #[constant]
    const STATE_DONE: i32 = 2;
}

/// A realm's quest that is on offer or being played, as it was at one moment.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomRealmQuest {
    /// Its number.
    #[var(no_set)]
    pub id: i32,
    /// Whether it is offered or active. One of the STATE constants of QuestloomProgress.
    #[var(no_set)]
    pub state: i32,
    /// What it was made from, as "lost_ring" for one of the pack's tales, or else as "plot.rescue" or "arc.fever".
    #[var(no_set)]
    pub tale: StringName,
    /// What to call it.
    #[var(no_set)]
    pub title: Words,
    /// The id of the thing that gives it.
    #[var(no_set)]
    pub giver: StringName,
    /// Every thing and site that it names.
    #[var(no_set)]
    pub parts: Array<Gd<QuestloomPart>>,
    /// What is said of it.
    #[var(no_set)]
    pub speech: Option<Gd<QuestloomSpeech>>,
    /// All that there may be to do. A tale has stages that never open, so show only those that are open or done.
    #[var(no_set)]
    pub stages: Array<Gd<QuestloomStage>>,
    /// The endings that it can still come to.
    #[var(no_set)]
    pub endings: Array<Gd<QuestloomEnding>>,
    /// How many ways to finish it are known.
    #[var(no_set)]
    pub way_count: i64,
    /// The index of the stage to do next.
    #[var(no_set)]
    pub stage: i32,
    /// 1 to 10.
    #[var(no_set)]
    pub difficulty: i32,
    /// What it pays, bonuses aside.
    #[var(no_set)]
    pub coins: u32,
    /// The experience that it gives.
    #[var(no_set)]
    pub experience: u32,
    /// If it has a deadline, the seconds that are left, which start to run when it is accepted; otherwise -1.
    #[var(no_set)]
    pub deadline: f64,
}

impl QuestloomRealmQuest {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_realm_quest, lender: &Lender) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            id: lent.id,
            state: lent.state as i32,
            tale: name(lent.tale),
            title: Words::new(&lent.title, lender),
            giver: name(lent.giver),
            parts: list(lent.parts, lent.part_count).iter().map(|item| QuestloomPart::read(&**item)).collect(),
            speech: lent.speech.as_ref().map(|item| QuestloomSpeech::read(item, lender)),
            stages: list(lent.stages, lent.stage_count).iter().map(|item| QuestloomStage::read(&**item, lender)).collect(),
            endings: list(lent.endings, lent.ending_count).iter().map(|item| QuestloomEnding::read(&**item, lender)).collect(),
            way_count: lent.way_count as i64,
            stage: lent.stage,
            difficulty: lent.difficulty,
            coins: lent.coins,
            experience: lent.experience,
            deadline: lent.deadline,
        } })
    }
}

/// A character, an item or a place that plot quests can be about.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomEntity {
    /// What your game calls it, unique in the cast in any letter case.
    #[var(no_set)]
    pub id: StringName,
    /// What sort of thing it is. One of the KIND constants of QuestloomEntity.
    #[var(no_set)]
    pub kind: i32,
    /// The region of a place, or -1 for the other kinds.
    #[var(no_set)]
    pub region: i32,
    /// What quest text calls it.
    #[var(no_set)]
    pub name: GString,
    /// One of the pack's roles, from which it gets traits, a level and a rank; or empty.
    #[var(no_set)]
    pub role: StringName,
    /// The place where a character stands, or the character or place that has an item. Empty for an item that is gone.
    #[var(no_set)]
    pub at: StringName,
    /// How strong it is.
    #[var(no_set)]
    pub level: i32,
    /// A character's standing, or an item's worth.
    #[var(no_set)]
    pub rank: i32,
    /// The pack's traits that it has.
    #[var(no_set)]
    pub traits: Array<StringName>,
    /// The pack's statuses that it has.
    #[var(no_set)]
    pub statuses: Array<StringName>,
    /// The ids of its friends. It is theirs too.
    #[var(no_set)]
    pub friends: Array<StringName>,
    /// The ids of its enemies. It is theirs too.
    #[var(no_set)]
    pub enemies: Array<StringName>,
    /// The ancestry, class and abilities of a generated person, or null.
    #[var(no_set)]
    pub character: Option<Gd<QuestloomCharacter>>,
}

impl QuestloomEntity {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_entity) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            id: name(lent.id),
            kind: lent.kind as i32,
            region: lent.region,
            name: text(lent.name),
            role: name(lent.role),
            at: name(lent.at),
            level: lent.level,
            rank: lent.rank,
            traits: names(lent.traits),
            statuses: names(lent.statuses),
            friends: names(lent.friends),
            enemies: names(lent.enemies),
            character: lent.character.as_ref().map(|item| QuestloomCharacter::read(item)),
        } })
    }
}

#[godot_api]
impl QuestloomEntity {
    /// Someone who stands at a place. The player is one, with the id "player".
    #[constant]
    const KIND_CHARACTER: i32 = 0;
    /// Something that a character carries, or that lies at a place.
    #[constant]
    const KIND_ITEM: i32 = 1;
    /// Somewhere in a region.
    #[constant]
    const KIND_PLACE: i32 = 2;
}

/// A key that lies in a region, and opens the locks of its name.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomKey {
    /// Where it lies.
    #[var(no_set)]
    pub region: i32,
    /// Whether opening one lock uses it up.
    #[var(no_set)]
    pub single_use: bool,
    /// The name that it shares with its locks.
    #[var(no_set)]
    pub name: StringName,
}

impl QuestloomKey {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_key) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            region: lent.region,
            single_use: lent.single_use,
            name: name(lent.name),
        } })
    }
}

#[godot_api]
impl QuestloomKey {
    /// It is still in its region.
    #[constant]
    const STATE_LYING: i32 = 0;
    /// The player has it.
    #[constant]
    const STATE_CARRIED: i32 = 1;
    /// It was for single use, and has opened its lock.
    #[constant]
    const STATE_SPENT: i32 = 2;
}

/// Something that is or is not so.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomFact {
    /// An entity's id.
    #[var(no_set)]
    pub subject: StringName,
    /// An entity's id, or a status.
    #[var(no_set)]
    pub object: StringName,
    /// How the one stands to the other. One of the RELATION constants of QuestloomFact.
    #[var(no_set)]
    pub relation: i32,
    /// False for "not".
    #[var(no_set)]
    pub holds: bool,
}

impl QuestloomFact {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_fact) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            subject: name(lent.subject),
            object: name(lent.object),
            relation: lent.relation as i32,
            holds: lent.holds,
        } })
    }
}

#[godot_api]
impl QuestloomFact {
    /// The object is one of the pack's statuses, or "gone" for an item that is no more.
    #[constant]
    const RELATION_IS: i32 = 0;
    /// The subject is a character, and the object a place.
    #[constant]
    const RELATION_AT: i32 = 1;
    /// Two characters are at the same place.
    #[constant]
    const RELATION_WITH: i32 = 2;
    /// The subject is a character or a place, and the object an item.
    #[constant]
    const RELATION_HAS: i32 = 3;
}

/// When a step of a plot quest is done.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomTerms {
    /// The ids of what it is about, in the order that the pack's step takes them.
    #[var(no_set)]
    pub subjects: Array<StringName>,
    /// What must be so for it to end.
    #[var(no_set)]
    pub until: Array<Gd<QuestloomFact>>,
    /// What must also be so, for the sake of later steps.
    #[var(no_set)]
    pub guards: Array<Gd<QuestloomFact>>,
    /// What the player does once all that is so, such as talking, as a sentence; or empty.
    #[var(no_set)]
    pub deed: Words,
}

impl QuestloomTerms {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_terms, lender: &Lender) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            subjects: names(lent.subjects),
            until: list(lent.until, lent.until_count).iter().map(|item| QuestloomFact::read(item)).collect(),
            guards: list(lent.guards, lent.guard_count).iter().map(|item| QuestloomFact::read(item)).collect(),
            deed: lent.deed.as_ref().map(|item| Words::new(item, lender)).unwrap_or_default(),
        } })
    }
}

/// One thing to do.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomStep {
    /// Where to do it.
    #[var(no_set)]
    pub region: i32,
    /// A spot there that can be walked to.
    #[var(no_set)]
    pub position: Vector3,
    /// What the player must do. One of the GOAL constants of QuestloomStep.
    #[var(no_set)]
    pub goal: i32,
    /// How many.
    #[var(no_set)]
    pub count: i32,
    /// The pack's objective or plot step; "fetch_key" for picking up the key that `target` names; or "briefing" for
    /// hearing the giver.
    #[var(no_set)]
    pub objective: StringName,
    /// Who or what it is about, or empty.
    #[var(no_set)]
    pub target: StringName,
    /// What to do, as one sentence.
    #[var(no_set)]
    pub task: Words,
    /// The task, after any sentences that tell the story or name keys to fetch.
    #[var(no_set)]
    pub text: Words,
    /// An optional condition that pays extra, or null.
    #[var(no_set)]
    pub bonus: Option<Gd<QuestloomBonus>>,
    /// The region's stock that it counts on, and uses up when done.
    #[var(no_set)]
    pub holds: Dictionary<StringName, i32>,
    /// Its place in an arc quest's story. One of the BEAT constants of QuestloomStep.
    #[var(no_set)]
    pub beat: i32,
    /// Keys to pick up on the way to it. Arc and plot quests list them here, where a route quest has a step for each.
    #[var(no_set)]
    pub fetch: Array<Gd<QuestloomKey>>,
    /// When it is done, if it is a plot quest's; otherwise null.
    #[var(no_set)]
    pub terms: Option<Gd<QuestloomTerms>>,
    /// Who is met there, or null.
    #[var(no_set)]
    pub npc: Option<Gd<QuestloomCharacter>>,
    /// What they are to the quest: one of the ROLE constants, or -1.
    #[var(no_set)]
    pub npc_role: i32,
}

impl QuestloomStep {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_step, lender: &Lender) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            region: lent.region,
            position: vector(lent.position),
            goal: lent.goal as i32,
            count: lent.count,
            objective: name(lent.objective),
            target: name(lent.target),
            task: Words::new(&lent.task, lender),
            text: Words::new(&lent.text, lender),
            bonus: lent.bonus.as_ref().map(|item| QuestloomBonus::read(item, lender)),
            holds: stock(list(lent.holds, lent.hold_count)),
            beat: lent.beat as i32,
            fetch: list(lent.fetch, lent.fetch_count).iter().map(|item| QuestloomKey::read(item)).collect(),
            terms: lent.terms.as_ref().map(|item| QuestloomTerms::read(item, lender)),
            npc: lent.npc.as_ref().map(|npc| QuestloomCharacter::read(&npc.character)),
            npc_role: lent.npc.as_ref().map_or(-1, |npc| npc.role as i32),
        } })
    }
}

#[godot_api]
impl QuestloomStep {
    /// Get to the place.
    #[constant]
    const GOAL_VISIT: i32 = 0;
    /// Defeat a number of the target.
    #[constant]
    const GOAL_DEFEAT: i32 = 1;
    /// Pick up a number of the target.
    #[constant]
    const GOAL_GATHER: i32 = 2;
    /// Hand something to the target.
    #[constant]
    const GOAL_DELIVER: i32 = 3;
    /// Bring the target through alive.
    #[constant]
    const GOAL_ESCORT: i32 = 4;
    /// Hold the target against attack.
    #[constant]
    const GOAL_DEFEND: i32 = 5;
    /// Work the target.
    #[constant]
    const GOAL_USE: i32 = 6;
    /// Speak with the target.
    #[constant]
    const GOAL_TALK: i32 = 7;
    /// Watch or search the target, or lie low.
    #[constant]
    const GOAL_OBSERVE: i32 = 8;
    /// Take the target prisoner.
    #[constant]
    const GOAL_CAPTURE: i32 = 9;
    /// Set the target free.
    #[constant]
    const GOAL_FREE: i32 = 10;
    /// Wound or break the target, and stop short of its end.
    #[constant]
    const GOAL_DAMAGE: i32 = 11;
    /// The quest is no arc.
    #[constant]
    const BEAT_NONE: i32 = 0;
    /// The giver says what is wrong.
    #[constant]
    const BEAT_OPENING: i32 = 1;
    /// The threat holds or grows.
    #[constant]
    const BEAT_RISE: i32 = 2;
    /// The highest threat.
    #[constant]
    const BEAT_CLIMAX: i32 = 3;
    /// The threat holds or shrinks.
    #[constant]
    const BEAT_FALL: i32 = 4;
    /// The last step.
    #[constant]
    const BEAT_ENDING: i32 = 5;
    /// Asks for it.
    #[constant]
    const ROLE_GIVER: i32 = 0;
    /// Helps on the way.
    #[constant]
    const ROLE_ALLY: i32 = 1;
    /// Waits at the climax.
    #[constant]
    const ROLE_BOSS: i32 = 2;
}

/// What a plot quest has beyond other quests. Its paths start at the giver, or once it is mended, from that moment.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomPlot {
    /// The pack's strategy, or empty if the steps were handed in.
    #[var(no_set)]
    pub strategy: StringName,
    /// That strategy's motivation, or empty.
    #[var(no_set)]
    pub motivation: StringName,
    /// What the giver says.
    #[var(no_set)]
    pub pitch: Words,
    /// How many ways there are to finish; at least one.
    #[var(no_set)]
    pub path_count: i64,
    /// How many of those differ in their verbs, and not only in whom or what they involve.
    #[var(no_set)]
    pub approach_count: i64,
    /// Whether there may be more. One of the CERTAINTY constants of QuestloomPlot.
    #[var(no_set)]
    pub certainty: i32,
    /// The most actions that a path spends on one step.
    #[var(no_set)]
    pub depth: i32,
    /// The kinds of step, as a share of the steps.
    #[var(no_set)]
    pub uniqueness: f32,
    /// The share of their facts that two endings have in common, on average. Lower means that choices matter more.
    #[var(no_set)]
    pub weight_of_choice: f32,
    /// The ids of the places that it was planned in.
    #[var(no_set)]
    pub neighbourhood: Array<StringName>,
}

impl QuestloomPlot {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_plot, lender: &Lender) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            strategy: name(lent.strategy),
            motivation: name(lent.motivation),
            pitch: Words::new(&lent.pitch, lender),
            path_count: lent.path_count as i64,
            approach_count: lent.approach_count as i64,
            certainty: lent.certainty as i32,
            depth: lent.depth,
            uniqueness: lent.uniqueness,
            weight_of_choice: lent.weight_of_choice,
            neighbourhood: names(lent.neighbourhood),
        } })
    }
}

#[godot_api]
impl QuestloomPlot {
    /// There are no more.
    #[constant]
    const CERTAINTY_EXACT: i32 = 0;
    /// There are no more within the neighbourhood, which is not the whole cast.
    #[constant]
    const CERTAINTY_EXACT_NEARBY: i32 = 1;
    /// Counting stopped early.
    #[constant]
    const CERTAINTY_AT_LEAST: i32 = 2;
}

/// A quest that can be finished. It never changes: progress is the journal's, and mending makes a new one.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomQuest {
    /// Its number in its journal, from 0.
    #[var(no_set)]
    pub id: i32,
    /// How many times its journal has mended it.
    #[var(no_set)]
    pub revision: u32,
    /// 1 to 10, from the threat where its steps are.
    #[var(no_set)]
    pub difficulty: i32,
    /// How it was made, "route", "arc" or "plot".
    #[var(no_set)]
    pub method: StringName,
    /// What to call it.
    #[var(no_set)]
    pub title: Words,
    /// Who asks for it.
    #[var(no_set)]
    pub giver_name: Words,
    /// Their id if they are one of the cast, or empty.
    #[var(no_set)]
    pub giver_id: StringName,
    /// Where they are.
    #[var(no_set)]
    pub giver_region: i32,
    /// Where they stand.
    #[var(no_set)]
    pub giver_position: Vector3,
    /// What it pays, bonuses aside.
    #[var(no_set)]
    pub coins: u32,
    /// The experience that it gives.
    #[var(no_set)]
    pub experience: u32,
    /// What to do, in order.
    #[var(no_set)]
    pub steps: Array<Gd<QuestloomStep>>,
    /// The regions to travel, from the giver's on. It may pass through some with no step, and go back for a key.
    #[var(no_set)]
    pub route: PackedInt32Array,
    /// For a plot quest; otherwise null.
    #[var(no_set)]
    pub plot: Option<Gd<QuestloomPlot>>,
    /// The commonest act of an arc quest's steps, or -1.
    #[var(no_set)]
    pub act: i32,
    /// The two abilities that an arc quest tests, as the ABILITY constants of QuestloomCharacter.
    #[var(no_set)]
    pub challenges: PackedInt32Array,
    /// The straight distance from step to step of an arc quest, in metres.
    #[var(no_set)]
    pub distance: f32,
    /// A hash of all this, with which two machines can check that they made the same quest.
    #[var(no_set)]
    pub checksum: GString,
    pub lender: Lender,
}

impl QuestloomQuest {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_quest_info, lender: &Lender) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            id: lent.id,
            revision: lent.revision,
            difficulty: lent.difficulty,
            method: name(lent.method),
            title: Words::new(&lent.title, lender),
            giver_name: Words::new(&lent.giver_name, lender),
            giver_id: name(lent.giver_id),
            giver_region: lent.giver_region,
            giver_position: vector(lent.giver_position),
            coins: lent.coins,
            experience: lent.experience,
            steps: list(lent.steps, lent.step_count).iter().map(|item| QuestloomStep::read(item, lender)).collect(),
            route: list(lent.route, lent.route_count).into(),
            plot: lent.plot.as_ref().map(|item| QuestloomPlot::read(item, lender)),
            act: lent.drama.as_ref().map_or(-1, |drama| drama.act),
            challenges: lent.drama.as_ref().iter().flat_map(|drama| drama.challenges.map(|ability| ability as i32)).collect(),
            distance: lent.drama.as_ref().map_or(0.0, |drama| drama.distance),
            checksum: hexadecimal(lent.checksum),
            lender: lender.clone(),
        } })
    }
}

#[godot_api]
impl QuestloomQuest {
}

/// Something that the player does, or that the world does in answer.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomAction {
    /// The pack's action or reaction.
    #[var(no_set)]
    pub rule: StringName,
    /// The ids of who and what takes part, in the rule's order.
    #[var(no_set)]
    pub subjects: Array<StringName>,
    /// It, as a sentence.
    #[var(no_set)]
    pub text: Words,
    /// The reactions that it sets off, in order. A reaction has none of its own.
    #[var(no_set)]
    pub reactions: Array<Gd<QuestloomAction>>,
    /// In a path, the index of the step that it serves; otherwise -1.
    #[var(no_set)]
    pub step: i32,
}

impl QuestloomAction {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_action, lender: &Lender) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            rule: name(lent.rule),
            subjects: names(lent.subjects),
            text: Words::new(&lent.text, lender),
            reactions: list(lent.reactions, lent.reaction_count).iter().map(|item| QuestloomAction::read(item, lender)).collect(),
            step: -1,
        } })
    }
}

/// Something that the player should hear of.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomEvent {
    /// What sort of thing it tells of. One of the KIND constants of QuestloomEvent.
    #[var(no_set)]
    pub kind: i32,
    /// The quest, or -1 for a reaction.
    #[var(no_set)]
    pub quest_id: i32,
    /// The index of the step that it is about, or else of the step that the quest is at.
    #[var(no_set)]
    pub step: i32,
    /// For progress, how many of the step's count are done.
    #[var(no_set)]
    pub count: i32,
    /// For a finished quest, its pay with that of the bonuses kept.
    #[var(no_set)]
    pub coins: u32,
    /// For a finished quest, the experience that it gives.
    #[var(no_set)]
    pub experience: u32,
    /// Why a quest was mended, failed or was withdrawn. One of the CAUSE constants of QuestloomEvent.
    #[var(no_set)]
    pub cause: i32,
    /// The id of the one of the cast that the cause is about, or empty.
    #[var(no_set)]
    pub subject: StringName,
    /// The reaction that has run, or null.
    #[var(no_set)]
    pub reaction: Option<Gd<QuestloomAction>>,
    /// It, in words.
    #[var(no_set)]
    pub text: Words,
    /// Its quest. It is null for a reaction, and for a quest that ended before the game was loaded.
    #[var(no_set)]
    pub quest: Option<Gd<QuestloomQuest>>,
}

impl QuestloomEvent {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_event, lender: &Lender) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            kind: lent.kind as i32,
            quest_id: lent.quest_id,
            step: lent.step,
            count: lent.count,
            coins: lent.coins,
            experience: lent.experience,
            cause: lent.cause as i32,
            subject: name(lent.subject),
            reaction: lent.reaction.as_ref().map(|item| QuestloomAction::read(item, lender)),
            text: Words::new(&lent.text, lender),
            quest: None,
        } })
    }
}

#[godot_api]
impl QuestloomEvent {
    /// The event is of another kind.
    #[constant]
    const CAUSE_NONE: i32 = 0;
    /// A character that it needs is dead.
    #[constant]
    const CAUSE_DEAD: i32 = 1;
    /// An item that it needs is gone.
    #[constant]
    const CAUSE_GONE: i32 = 2;
    /// The player cannot get to where it leads.
    #[constant]
    const CAUSE_CUT_OFF: i32 = 3;
    /// A region has less stock than it counted on.
    #[constant]
    const CAUSE_NO_STOCK: i32 = 4;
    /// No run of the pack's actions does one of its steps.
    #[constant]
    const CAUSE_NO_WAY: i32 = 5;
    /// The search for such a run was cut short by the option `states`.
    #[constant]
    const CAUSE_OUT_OF_WORK: i32 = 6;
    /// Someone or something that the offer was about has changed.
    #[constant]
    const CAUSE_OUTDATED: i32 = 7;
    /// An earlier quest of its line was not finished.
    #[constant]
    const CAUSE_LINE_BROKEN: i32 = 8;
    /// The next quest of a line can now be accepted.
    #[constant]
    const KIND_OFFERED: i32 = 0;
    /// More of a step's count is done, but not all.
    #[constant]
    const KIND_PROGRESS: i32 = 1;
    /// A step is done.
    #[constant]
    const KIND_STEP_DONE: i32 = 2;
    /// A step's bonus can no longer be had.
    #[constant]
    const KIND_BONUS_LOST: i32 = 3;
    /// A quest is finished, and has left the journal.
    #[constant]
    const KIND_QUEST_DONE: i32 = 4;
    /// The last quest of a line is finished.
    #[constant]
    const KIND_LINE_DONE: i32 = 5;
    /// A quest has other steps or another giver. Get it again from the journal.
    #[constant]
    const KIND_MENDED: i32 = 6;
    /// An accepted quest can no longer be finished, and has left the journal.
    #[constant]
    const KIND_FAILED: i32 = 7;
    /// A quest that was not yet accepted has left the journal.
    #[constant]
    const KIND_WITHDRAWN: i32 = 8;
    /// One of the pack's reactions has run, and the game should show it.
    #[constant]
    const KIND_REACTION: i32 = 9;
}

/// The next useful thing to do for a quest. What its kind has no use for is zero, null or -1.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomHint {
    /// It, as a sentence.
    #[var(no_set)]
    pub text: Words,
    /// The region where the player will then be.
    #[var(no_set)]
    pub region: i32,
    /// A spot there that can be walked to.
    #[var(no_set)]
    pub position: Vector3,
    /// The regions to walk through, from the player's to that one. No lock is on it.
    #[var(no_set)]
    pub way: PackedInt32Array,
    /// What sort of thing it asks for. One of the KIND constants of QuestloomHint.
    #[var(no_set)]
    pub kind: i32,
    /// What a deed is. One of the GOAL constants of QuestloomStep.
    #[var(no_set)]
    pub goal: i32,
    /// Who or what a deed is about, if anything.
    #[var(no_set)]
    pub target: StringName,
    /// How many times a deed is still to be done.
    #[var(no_set)]
    pub count: i32,
    /// The region behind the lock.
    #[var(no_set)]
    pub locked_region: i32,
    /// The pack's action.
    #[var(no_set)]
    pub action: StringName,
    /// The ids of who and what takes part in it.
    #[var(no_set)]
    pub subjects: Array<StringName>,
    pub lender: Lender,
}

impl QuestloomHint {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_hint_info, lender: &Lender) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            text: Words::new(&lent.text, lender),
            region: lent.region,
            position: vector(lent.position),
            way: list(lent.way, lent.way_count).into(),
            kind: lent.kind as i32,
            goal: lent.goal as i32,
            target: name(lent.target),
            count: lent.count,
            locked_region: lent.locked_region,
            action: name(lent.action),
            subjects: names(lent.subjects),
            lender: lender.clone(),
        } })
    }
}

#[godot_api]
impl QuestloomHint {
    /// Enter `region`.
    #[constant]
    const KIND_ENTER: i32 = 0;
    /// Do `goal` to `target`, `count` times.
    #[constant]
    const KIND_DEED: i32 = 1;
    /// Do `action` with `subjects`.
    #[constant]
    const KIND_ACTION: i32 = 2;
    /// Open the way from `region` to `locked_region`.
    #[constant]
    const KIND_UNLOCK: i32 = 3;
}

/// How far a quest has come.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomProgress {
    /// The quest.
    #[var(no_set)]
    pub quest_id: i32,
    /// How many times it has been mended.
    #[var(no_set)]
    pub revision: u32,
    /// Where it stands. One of the STATE constants of QuestloomProgress.
    #[var(no_set)]
    pub state: i32,
    /// The index of the step to do next.
    #[var(no_set)]
    pub step: i32,
    /// How many of that step's count are done.
    #[var(no_set)]
    pub count: i32,
    /// The pay for the bonuses of the steps that are done.
    #[var(no_set)]
    pub bonus_coins: u32,
    /// Whether the next step had a bonus, and lost it.
    #[var(no_set)]
    pub is_bonus_lost: bool,
}

impl QuestloomProgress {
    pub fn read(lent: &ql_progress) -> Gd<Self> {
        Gd::from_object(Self {
            quest_id: lent.quest_id,
            revision: lent.revision,
            state: lent.state as i32,
            step: lent.step,
            count: lent.count,
            bonus_coins: lent.bonus_coins,
            is_bonus_lost: lent.is_bonus_lost,
        })
    }
}

#[godot_api]
impl QuestloomProgress {
    /// It is in a line, behind a quest that is not yet finished.
    #[constant]
    const STATE_WAITING: i32 = 0;
    /// It can be accepted.
    #[constant]
    const STATE_OFFERED: i32 = 1;
    /// It is being played.
    #[constant]
    const STATE_ACTIVE: i32 = 2;
}

/// The ground at one position.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomSample {
    /// The height of the mesh's own triangle there, or of a bridge's deck. In metres.
    #[var(no_set)]
    pub height: f32,
    /// That triangle's normal, of length 1.
    #[var(no_set)]
    pub normal: Vector3,
    /// Its angle from the level, in degrees.
    #[var(no_set)]
    pub slope: f32,
    /// The region that owns the spot. Water, cliffs, walls and small cut-off ledges have -1.
    #[var(no_set)]
    pub region: i32,
    /// Whether a character can stand there.
    #[var(no_set)]
    pub walkable: bool,
    /// What lies at the nearest height sample, where a bridge is road: one of the COVER constants of QuestloomSample.
    #[var(no_set)]
    pub cover: u8,
}

impl QuestloomSample {
    pub fn read(lent: &ql_sample) -> Gd<Self> {
        Gd::from_object(Self {
            height: lent.height,
            normal: vector(lent.normal),
            slope: lent.slope,
            region: lent.region,
            walkable: lent.walkable,
            cover: lent.cover,
        })
    }
}

#[godot_api]
impl QuestloomSample {
    /// Open ground.
    #[constant]
    const COVER_LAND: i32 = 0;
    /// The sea.
    #[constant]
    const COVER_SEA: i32 = 1;
    /// A lake.
    #[constant]
    const COVER_LAKE: i32 = 2;
    /// A river too wide to wade.
    #[constant]
    const COVER_RIVER: i32 = 3;
    /// A river that can be waded.
    #[constant]
    const COVER_FORD: i32 = 4;
    /// A road.
    #[constant]
    const COVER_ROAD: i32 = 5;
    /// The ground of a town, between its roads.
    #[constant]
    const COVER_TOWN: i32 = 6;
}

/// A run of a model's triangles that move and shine alike.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomModelPiece {
    /// The limb that it belongs to, as "arm_left"; or empty for the body.
    #[var(no_set)]
    pub limb: StringName,
    /// The point that the limb turns about.
    #[var(no_set)]
    pub pivot: Vector3,
    /// Where it starts among the mesh's indices.
    #[var(no_set)]
    pub first_index: i32,
    /// How many of the indices are its own.
    #[var(no_set)]
    pub index_count: i32,
    /// Whether it gives light, as a flame does, and so should be drawn unshaded.
    #[var(no_set)]
    pub glows: bool,
}

impl QuestloomModelPiece {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_model_piece) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            limb: name(lent.limb),
            pivot: vector(lent.pivot),
            first_index: lent.first_index,
            index_count: lent.index_count,
            glows: lent.glows,
        } })
    }
}

/// An upright box or cylinder that cannot be walked through.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomModelCollider {
    /// Its middle.
    #[var(no_set)]
    pub center: Vector3,
    /// Its full size along its own axes.
    #[var(no_set)]
    pub size: Vector3,
    /// Its turn about the y axis. In radians.
    #[var(no_set)]
    pub yaw: f32,
    /// Whether it is a cylinder, whose diameter is its size along x and z.
    #[var(no_set)]
    pub is_round: bool,
}

impl QuestloomModelCollider {
    pub fn read(lent: &ql_model_collider) -> Gd<Self> {
        Gd::from_object(Self {
            center: vector(lent.center),
            size: vector(lent.size),
            yaw: lent.yaw,
            is_round: lent.is_round,
        })
    }
}

/// Where someone or something belongs at a site.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomWorldSpot {
    /// One of the pack's roles, as "smith".
    #[var(no_set)]
    pub role: StringName,
    /// On walkable ground.
    #[var(no_set)]
    pub position: Vector3,
    /// The turn about the y axis. In radians.
    #[var(no_set)]
    pub facing: f32,
    /// The index of the building that it is at the door of, or -1.
    #[var(no_set)]
    pub building: i32,
}

impl QuestloomWorldSpot {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_world_spot) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            role: name(lent.role),
            position: vector(lent.position),
            facing: lent.facing,
            building: lent.building,
        } })
    }
}

/// A town, a camp, a ruin or another place worth going to. It is the middle of its region.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomWorldSite {
    /// One of the pack's sites, as "village" or "ruin".
    #[var(no_set)]
    pub kind: StringName,
    /// Its region.
    #[var(no_set)]
    pub region: i32,
    /// Its middle, on open ground. At a cave or another entrance, this is right before the opening.
    #[var(no_set)]
    pub position: Vector3,
    /// The turn about the y axis that brings +z round to its front. In radians.
    #[var(no_set)]
    pub facing: f32,
    /// How far it reaches. In metres.
    #[var(no_set)]
    pub radius: f32,
    /// Where its people and things belong.
    #[var(no_set)]
    pub spots: Array<Gd<QuestloomWorldSpot>>,
}

impl QuestloomWorldSite {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_world_site) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            kind: name(lent.kind),
            region: lent.region,
            position: vector(lent.position),
            facing: lent.facing,
            radius: lent.radius,
            spots: list(lent.spots, lent.spot_count).iter().map(|item| QuestloomWorldSpot::read(&**item)).collect(),
        } })
    }
}

/// A building of a town. It is shown by one of the map's props, and cannot be entered.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomBuilding {
    /// One of the pack's buildings, as "inn" or "home".
    #[var(no_set)]
    pub function: StringName,
    /// The index of its town.
    #[var(no_set)]
    pub town: i32,
    /// The middle of its floor.
    #[var(no_set)]
    pub position: Vector3,
    /// The turn about the y axis that brings +z round to its front. In radians.
    #[var(no_set)]
    pub facing: f32,
    /// How wide its front is. In metres.
    #[var(no_set)]
    pub width: f32,
    /// How far it is from front to back. In metres.
    #[var(no_set)]
    pub depth: f32,
    /// The foot of its door, in the middle of its front.
    #[var(no_set)]
    pub door: Vector3,
    /// The nearest walkable ground before the door.
    #[var(no_set)]
    pub doorstep: Vector3,
}

impl QuestloomBuilding {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_building) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            function: name(lent.function),
            town: lent.town,
            position: vector(lent.position),
            facing: lent.facing,
            width: lent.width,
            depth: lent.depth,
            door: vector(lent.door),
            doorstep: vector(lent.doorstep),
        } })
    }
}

/// A street of a town, or a path to a site or a pier.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomWorldPath {
    /// Its middle line.
    #[var(no_set)]
    pub points: PackedVector3Array,
    /// How wide it is. In metres.
    #[var(no_set)]
    pub width: f32,
}

impl QuestloomWorldPath {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_world_path) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            points: list(lent.points, lent.point_count).iter().map(|item| vector(*item)).collect(),
            width: lent.width,
        } })
    }
}

/// A boat between two shores that no walk joins. The graph has an edge for it.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomFerry {
    /// The walkable ground at the head of each pier.
    #[var(no_set)]
    pub ends: PackedVector3Array,
    /// The region of each end.
    #[var(no_set)]
    pub regions: PackedInt32Array,
}

impl QuestloomFerry {
    pub fn read(lent: &ql_ferry) -> Gd<Self> {
        Gd::from_object(Self {
            ends: lent.ends.iter().map(|item| vector(*item)).collect(),
            regions: lent.regions.into(),
        })
    }
}

/// What people have built in a world. In edition 1 each list is empty.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomPlaces {
    /// The first are the towns, in their order.
    #[var(no_set)]
    pub sites: Array<Gd<QuestloomWorldSite>>,
    /// Town by town.
    #[var(no_set)]
    pub buildings: Array<Gd<QuestloomBuilding>>,
    /// The streets and the paths.
    #[var(no_set)]
    pub paths: Array<Gd<QuestloomWorldPath>>,
    /// The ferries.
    #[var(no_set)]
    pub ferries: Array<Gd<QuestloomFerry>>,
}

impl QuestloomPlaces {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_places) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            sites: list(lent.sites, lent.site_count).iter().map(|item| QuestloomWorldSite::read(&**item)).collect(),
            buildings: list(lent.buildings, lent.building_count).iter().map(|item| QuestloomBuilding::read(&**item)).collect(),
            paths: list(lent.paths, lent.path_count).iter().map(|item| QuestloomWorldPath::read(&**item)).collect(),
            ferries: list(lent.ferries, lent.ferry_count).iter().map(|item| QuestloomFerry::read(&**item)).collect(),
        } })
    }
}

/// A river, from its spring or its lake to where it ends.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomRiver {
    /// The middle of its surface, which never rises.
    #[var(no_set)]
    pub points: PackedVector3Array,
    /// How wide it is at each point. In metres.
    #[var(no_set)]
    pub widths: PackedFloat32Array,
    /// Where its last point is. One of the MOUTH constants of QuestloomRiver.
    #[var(no_set)]
    pub mouth: i32,
    /// The index of that lake or river, or -1.
    #[var(no_set)]
    pub into: i32,
}

impl QuestloomRiver {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_river) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            points: list(lent.points, lent.point_count).iter().map(|item| vector(*item)).collect(),
            widths: list(lent.widths, lent.point_count).into(),
            mouth: lent.mouth as i32,
            into: lent.into,
        } })
    }
}

#[godot_api]
impl QuestloomRiver {
    /// In the sea.
    #[constant]
    const MOUTH_SEA: i32 = 0;
    /// In a lake.
    #[constant]
    const MOUTH_LAKE: i32 = 1;
    /// In an earlier river.
    #[constant]
    const MOUTH_RIVER: i32 = 2;
    /// At the side of a map that has no sea.
    #[constant]
    const MOUTH_EDGE: i32 = 3;
}

/// Still water above the sea.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomLake {
    /// On its surface, over its deepest spot. All of the lake is at this height.
    #[var(no_set)]
    pub position: Vector3,
    /// The size of its surface. In square metres.
    #[var(no_set)]
    pub area: f32,
    /// The height samples that it lies within.
    #[var(no_set)]
    pub samples: Rect2i,
}

impl QuestloomLake {
    pub fn read(lent: &ql_lake) -> Gd<Self> {
        Gd::from_object(Self {
            position: vector(lent.position),
            area: lent.area,
            samples: rect(lent.samples),
        })
    }
}

/// A town.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomTown {
    /// Its name, which is also its region's.
    #[var(no_set)]
    pub name: GString,
    /// Its region.
    #[var(no_set)]
    pub region: i32,
    /// Its middle, on flat, dry ground.
    #[var(no_set)]
    pub position: Vector3,
    /// How far its ground reaches. In metres.
    #[var(no_set)]
    pub radius: f32,
}

impl QuestloomTown {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_town) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            name: text(lent.name),
            region: lent.region,
            position: vector(lent.position),
            radius: lent.radius,
        } })
    }
}

/// A road between two towns. Roads out of one town share their first stretch.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomRoad {
    /// Its middle line, on the ground or on a bridge's deck.
    #[var(no_set)]
    pub points: PackedVector3Array,
    /// The indices of the towns at its first and its last point.
    #[var(no_set)]
    pub towns: PackedInt32Array,
    /// How wide it is. In metres.
    #[var(no_set)]
    pub width: f32,
}

impl QuestloomRoad {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_road) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            points: list(lent.points, lent.point_count).iter().map(|item| vector(*item)).collect(),
            towns: lent.towns.into(),
            width: lent.width,
        } })
    }
}

/// What a world has beyond its terrain.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomWorld {
    /// The most populous first.
    #[var(no_set)]
    pub towns: Array<Gd<QuestloomTown>>,
    /// They join all towns that can be joined.
    #[var(no_set)]
    pub roads: Array<Gd<QuestloomRoad>>,
    /// The two ends of each bridge's deck.
    #[var(no_set)]
    pub crossings: Array<PackedVector3Array>,
    /// For each of those, its width in metres.
    #[var(no_set)]
    pub crossing_widths: PackedFloat32Array,
    /// By the layer's id, a value for each region.
    #[var(no_set)]
    pub layers: Dictionary<StringName, PackedByteArray>,
    /// By the layer's id, the least and the most that a value can be.
    #[var(no_set)]
    pub layer_ranges: Dictionary<StringName, Vector2i>,
}

impl QuestloomWorld {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_world) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            towns: list(lent.towns, lent.town_count).iter().map(|item| QuestloomTown::read(item)).collect(),
            roads: list(lent.roads, lent.road_count).iter().map(|item| QuestloomRoad::read(item)).collect(),
            crossings: list(lent.crossings, lent.crossing_count).iter().map(|bridge| PackedVector3Array::from(bridge.ends.map(vector))).collect(),
            crossing_widths: list(lent.crossings, lent.crossing_count).iter().map(|bridge| bridge.width).collect(),
            layers: list(lent.layers, lent.layer_count).iter().map(|layer| (name(layer.id), PackedByteArray::from(list(layer.values, layer.value_count)))).collect(),
            layer_ranges: list(lent.layers, lent.layer_count).iter().map(|layer| (name(layer.id), Vector2i::new(layer.least, layer.most))).collect(),
        } })
    }
}

/// A straight flight of stairs, one tile wide. A ramp from `start` to `end` covers all its steps.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomStairs {
    /// Where it leads. One of the KIND constants of QuestloomStairs.
    #[var(no_set)]
    pub kind: i32,
    /// Its tiles.
    #[var(no_set)]
    pub rect: Rect2i,
    /// The middle of the tile of floor before its first step.
    #[var(no_set)]
    pub approach: Vector3,
    /// The middle of the line where it leaves the floor.
    #[var(no_set)]
    pub start: Vector3,
    /// The middle of the line where its steps end, above or below the floor.
    #[var(no_set)]
    pub end: Vector3,
    /// For a drop, the middle of the tile under its ledge. Otherwise it is `end`.
    #[var(no_set)]
    pub landing: Vector3,
    /// For a drop, the index of the graph's one-way edge. Otherwise -1.
    #[var(no_set)]
    pub edge: i32,
}

impl QuestloomStairs {
    pub fn read(lent: &ql_stairs) -> Gd<Self> {
        Gd::from_object(Self {
            kind: lent.kind as i32,
            rect: rect(lent.rect),
            approach: vector(lent.approach),
            start: vector(lent.start),
            end: vector(lent.end),
            landing: vector(lent.landing),
            edge: lent.edge,
        })
    }
}

#[godot_api]
impl QuestloomStairs {
    /// To the exit of the floor above, or out of the dungeon.
    #[constant]
    const KIND_UP: i32 = 0;
    /// To the spawn of the floor below.
    #[constant]
    const KIND_DOWN: i32 = 1;
    /// To a ledge over another room. One can jump down from it, but not climb back.
    #[constant]
    const KIND_DROP: i32 = 2;
}

/// A point of light.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomLight {
    /// Where it shines from.
    #[var(no_set)]
    pub position: Vector3,
    /// Its colour.
    #[var(no_set)]
    pub color: Color,
    /// How far it reaches. In metres.
    #[var(no_set)]
    pub reach: f32,
}

impl QuestloomLight {
    pub fn read(lent: &ql_light) -> Gd<Self> {
        Gd::from_object(Self {
            position: vector(lent.position),
            color: color(lent.color),
            reach: lent.reach,
        })
    }
}

/// One floor of a dungeon: its stairs, its lights, its secret doors and what its rooms are for.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomDungeonFloor {
    /// Which floor it is, from 0 for the top one.
    #[var(no_set)]
    pub number: i32,
    /// How many floors the dungeon has.
    #[var(no_set)]
    pub count: i32,
    /// The stairs up, the stairs down unless it is the last floor, and then the drops.
    #[var(no_set)]
    pub stairs: Array<Gd<QuestloomStairs>>,
    /// The lights that its torches and other props give.
    #[var(no_set)]
    pub lights: Array<Gd<QuestloomLight>>,
    /// For each room, its purpose in the pack, as "library". It is empty for a room that has none.
    #[var(no_set)]
    pub purposes: Array<StringName>,
    /// The indices of the level's doors that look like wall. Each is locked, and its key is a map that shows it.
    #[var(no_set)]
    pub secret_doors: PackedInt32Array,
}

impl QuestloomDungeonFloor {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_dungeon_floor) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            number: lent.number,
            count: lent.count,
            stairs: list(lent.stairs, lent.stairs_count).iter().map(|item| QuestloomStairs::read(&**item)).collect(),
            lights: list(lent.lights, lent.light_count).iter().map(|item| QuestloomLight::read(&**item)).collect(),
            purposes: list(lent.purposes, lent.purpose_count).iter().map(|item| name(*item)).collect(),
            secret_doors: list(lent.secret_doors, lent.secret_door_count).into(),
        } })
    }
}

/// One island. The level's room of the same index has its tiles and its theme.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomIsland {
    /// The cells of the level's grid that it takes up.
    #[var(no_set)]
    pub cells: Rect2i,
    /// The index of its side branch, or -1 on the main path.
    #[var(no_set)]
    pub branch: i32,
}

impl QuestloomIsland {
    pub fn read(lent: &ql_island) -> Gd<Self> {
        Gd::from_object(Self {
            cells: rect(lent.cells),
            branch: lent.branch,
        })
    }
}

/// A straight bridge. From edition 2 on it may slope, and sag or arch.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomBridge {
    /// The islands that it joins, the lower id first.
    #[var(no_set)]
    pub islands: PackedInt32Array,
    /// The middle of its end on each.
    #[var(no_set)]
    pub ends: PackedVector3Array,
    /// Its tiles.
    #[var(no_set)]
    pub rect: Rect2i,
}

impl QuestloomBridge {
    pub fn read(lent: &ql_bridge) -> Gd<Self> {
        Gd::from_object(Self {
            islands: lent.islands.into(),
            ends: lent.ends.iter().map(|item| vector(*item)).collect(),
            rect: rect(lent.rect),
        })
    }
}

/// A chain of islands off the main path.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomBranch {
    /// From where it leaves the rest, outwards.
    #[var(no_set)]
    pub islands: PackedInt32Array,
    /// Its islands' area over that of the largest possible island, and a tenth for each of them.
    #[var(no_set)]
    pub difficulty: f32,
    /// The island with its reward, or -1.
    #[var(no_set)]
    pub prize: i32,
}

impl QuestloomBranch {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_branch) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            islands: list(lent.islands, lent.island_count).into(),
            difficulty: lent.difficulty,
            prize: lent.prize,
        } })
    }
}

/// The islands of a level.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomIslands {
    /// By the id of their region.
    #[var(no_set)]
    pub islands: Array<Gd<QuestloomIsland>>,
    /// By the index of their edge in the graph.
    #[var(no_set)]
    pub bridges: Array<Gd<QuestloomBridge>>,
    /// Every island off the main path is on one.
    #[var(no_set)]
    pub branches: Array<Gd<QuestloomBranch>>,
    /// The islands from the spawn's to the exit's.
    #[var(no_set)]
    pub main_path: PackedInt32Array,
    /// The share of the grid that islands take up.
    #[var(no_set)]
    pub coverage: f32,
    /// The share of the islands that are off the main path.
    #[var(no_set)]
    pub side_share: f32,
    /// By island, the cells of the level's grid that it takes up.
    #[var(no_set)]
    pub cells: Array<Rect2i>,
}

impl QuestloomIslands {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_islands) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            islands: list(lent.islands, lent.island_count).iter().map(|item| QuestloomIsland::read(item)).collect(),
            bridges: list(lent.bridges, lent.bridge_count).iter().map(|item| QuestloomBridge::read(item)).collect(),
            branches: list(lent.branches, lent.branch_count).iter().map(|item| QuestloomBranch::read(item)).collect(),
            main_path: list(lent.main_path, lent.main_path_count).into(),
            coverage: lent.coverage,
            side_share: lent.side_share,
            cells: list(lent.islands, lent.island_count).iter().map(|island| rect(island.cells)).collect(),
        } })
    }
}

/// A room, a cave's chamber or an island.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomRoom {
    /// Its tiles, without the corridors and bridges that its region owns. For a chamber, the rectangle around them.
    #[var(no_set)]
    pub rect: Rect2i,
    /// The pack's theme, by which a game picks its own prefabs.
    #[var(no_set)]
    pub theme: StringName,
    /// The pack's hand-drawn room that it is, or empty.
    #[var(no_set)]
    pub stamp: StringName,
    /// How many of the locks on the way to the exit stand before it.
    #[var(no_set)]
    pub zone: i32,
    /// The travel from the spawn: 0 there, and 1 at the farthest room.
    #[var(no_set)]
    pub depth: f32,
}

impl QuestloomRoom {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_room) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            rect: rect(lent.rect),
            theme: name(lent.theme),
            stamp: name(lent.stamp),
            zone: lent.zone,
            depth: lent.depth,
        } })
    }
}

/// A door, or a gate across a bridge or the neck of a cave.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomDoor {
    /// The tiles that it fills. In a cave they need not lie in a straight line.
    #[var(no_set)]
    pub tiles: Array<Vector2i>,
    /// The middle of those.
    #[var(no_set)]
    pub position: Vector3,
    /// The region that it leads into, and stands in.
    #[var(no_set)]
    pub region: i32,
    /// The name of its key, or empty.
    #[var(no_set)]
    pub lock: StringName,
    /// The index of the graph's edge that it locks, or -1.
    #[var(no_set)]
    pub edge: i32,
}

impl QuestloomDoor {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_door) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            tiles: list(lent.tiles, lent.tile_count).iter().map(|item| spot(*item)).collect(),
            position: vector(lent.position),
            region: lent.region,
            lock: name(lent.lock),
            edge: lent.edge,
        } })
    }
}

/// Something placed in a level.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomThing {
    /// Which one: an id from the pack, or a key's name.
    #[var(no_set)]
    pub id: StringName,
    /// What sort of thing it is. One of the KIND constants of QuestloomThing.
    #[var(no_set)]
    pub kind: i32,
    /// How strong or rich it is, from 1.
    #[var(no_set)]
    pub tier: i32,
    /// The middle of its tile.
    #[var(no_set)]
    pub position: Vector3,
    /// The region that it is in.
    #[var(no_set)]
    pub region: i32,
    /// How long an event lasts; 0 for one that ends when the monsters are dead, and for other things.
    #[var(no_set)]
    pub seconds: f32,
}

impl QuestloomThing {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_thing) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            id: name(lent.id),
            kind: lent.kind as i32,
            tier: lent.tier,
            position: vector(lent.position),
            region: lent.region,
            seconds: lent.seconds,
        } })
    }
}

#[godot_api]
impl QuestloomThing {
    /// An enemy.
    #[constant]
    const KIND_MONSTER: i32 = 0;
    /// The enemy that guards the exit.
    #[constant]
    const KIND_BOSS: i32 = 1;
    /// Treasure, or the prize of a branch.
    #[constant]
    const KIND_REWARD: i32 = 2;
    /// Something small to gather.
    #[constant]
    const KIND_PICKUP: i32 = 3;
    /// The key to the locks of its name.
    #[constant]
    const KIND_KEY: i32 = 4;
    /// A trial, which guards the reward beside it.
    #[constant]
    const KIND_EVENT: i32 = 5;
    /// Anything else that a hand-drawn room holds.
    #[constant]
    const KIND_FIXTURE: i32 = 6;
}

/// The tiles, rooms, doors and things of a dungeon or an island level.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomLevel {
    /// Row by row, each one of the TILE constants of QuestloomLevel.
    #[var(no_set)]
    pub tiles: PackedByteArray,
    /// The side of a tile. In metres.
    #[var(no_set)]
    pub tile_size: f32,
    /// How far walls rise above the floor, which is at 0. In metres.
    #[var(no_set)]
    pub wall_height: f32,
    /// Where the level ends.
    #[var(no_set)]
    pub exit: Vector3,
    /// The region there.
    #[var(no_set)]
    pub exit_region: i32,
    /// By the id of their region.
    #[var(no_set)]
    pub rooms: Array<Gd<QuestloomRoom>>,
    /// Locked ones first.
    #[var(no_set)]
    pub doors: Array<Gd<QuestloomDoor>>,
    /// In order of region.
    #[var(no_set)]
    pub things: Array<Gd<QuestloomThing>>,
    /// Tiles along x and z.
    #[var(no_set)]
    pub size: Vector2i,
}

impl QuestloomLevel {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_level) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            tiles: list(lent.tiles, (lent.width * lent.height) as usize).into(),
            tile_size: lent.tile_size,
            wall_height: lent.wall_height,
            exit: vector(lent.exit),
            exit_region: lent.exit_region,
            rooms: list(lent.rooms, lent.room_count).iter().map(|item| QuestloomRoom::read(item)).collect(),
            doors: list(lent.doors, lent.door_count).iter().map(|item| QuestloomDoor::read(item)).collect(),
            things: list(lent.things, lent.thing_count).iter().map(|item| QuestloomThing::read(item)).collect(),
            size: Vector2i::new(lent.width, lent.height),
        } })
    }
}

#[godot_api]
impl QuestloomLevel {
    /// The air between islands.
    #[constant]
    const TILE_VOID: i32 = 0;
    /// Solid rock or masonry.
    #[constant]
    const TILE_WALL: i32 = 1;
    /// The floor of a room or a cave, or the top of an island. It can be walked, as can corridors, bridges and doors.
    #[constant]
    const TILE_FLOOR: i32 = 2;
    /// A way dug between rooms.
    #[constant]
    const TILE_CORRIDOR: i32 = 3;
    /// A way built between islands.
    #[constant]
    const TILE_BRIDGE: i32 = 4;
    /// Part of a door that anyone can open.
    #[constant]
    const TILE_DOOR: i32 = 5;
    /// Part of a door that takes a key.
    #[constant]
    const TILE_LOCKED_DOOR: i32 = 6;
    /// Floor that a solid prop stands on, which cannot be walked. Only levels of edition 2 have it.
    #[constant]
    const TILE_OBSTACLE: i32 = 7;
    /// Part of the stairs to another floor, in a wall. No path leads onto it. Only dungeons of edition 2 have it.
    #[constant]
    const TILE_STAIRS: i32 = 8;
    /// Part of the steps and the ledge of a drop, which can be walked one way. Only dungeons of edition 2 have it.
    #[constant]
    const TILE_DROP: i32 = 9;
}

/// A place, as quests see it.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomRegion {
    /// Its number. Generated maps count from 0; your own graph keeps your numbers.
    #[var(no_set)]
    pub id: i32,
    /// A spot near its middle where a character can stand.
    #[var(no_set)]
    pub position: Vector3,
    /// What quest text calls it.
    #[var(no_set)]
    pub name: GString,
    /// The text id that it had in a JSON graph, or empty.
    #[var(no_set)]
    pub label: GString,
    /// Its kind of country.
    #[var(no_set)]
    pub biome: StringName,
    /// How dangerous it is, 1 to 10.
    #[var(no_set)]
    pub threat: i32,
    /// The part of the story that it belongs to, from 0.
    #[var(no_set)]
    pub act: i32,
    /// 1 to 6 is wild, 7 to 9 countryside and 10 a town.
    #[var(no_set)]
    pub civilisation: i32,
    /// Marks for the game's own use.
    #[var(no_set)]
    pub tags: Array<StringName>,
    /// What it holds at the start of the game.
    #[var(no_set)]
    pub stock: Dictionary<StringName, i32>,
}

impl QuestloomRegion {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_region) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            id: lent.id,
            position: vector(lent.position),
            name: text(lent.name),
            label: text(lent.label),
            biome: name(lent.biome),
            threat: lent.threat,
            act: lent.act,
            civilisation: lent.civilisation,
            tags: list(lent.tags, lent.tag_count).iter().map(|item| name(*item)).collect(),
            stock: stock(list(lent.stock, lent.stock_count)),
        } })
    }
}

/// A link between regions, which may be one-way.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomEdge {
    /// The end with the lower id.
    #[var(no_set)]
    pub from: i32,
    /// The end with the higher id.
    #[var(no_set)]
    pub to: i32,
    /// The effort of travelling it. On generated maps, the metres between the regions' positions.
    #[var(no_set)]
    pub cost: f32,
    /// The name of the key that opens it, or empty.
    #[var(no_set)]
    pub lock: StringName,
}

impl QuestloomEdge {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_edge) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            from: lent.from,
            to: lent.to,
            cost: lent.cost,
            lock: name(lent.lock),
        } })
    }
}

/// Something to meet, and where.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomEncounter {
    /// Its id in the pack.
    #[var(no_set)]
    pub id: StringName,
    /// What sort it is. One of the FAMILY constants of QuestloomEncounter.
    #[var(no_set)]
    pub family: i32,
    /// Its region.
    #[var(no_set)]
    pub region: i32,
    /// On dry, walkable ground off the roads. On a map without ground, its region's position.
    #[var(no_set)]
    pub position: Vector3,
}

impl QuestloomEncounter {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_encounter) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            id: name(lent.id),
            family: lent.family as i32,
            region: lent.region,
            position: vector(lent.position),
        } })
    }
}

#[godot_api]
impl QuestloomEncounter {
    /// An animal that attacks.
    #[constant]
    const FAMILY_HOSTILE: i32 = 0;
    /// An animal that does not.
    #[constant]
    const FAMILY_HARMLESS: i32 = 1;
    /// A danger of land or weather.
    #[constant]
    const FAMILY_HAZARD: i32 = 2;
    /// People and strange finds.
    #[constant]
    const FAMILY_SPECIAL: i32 = 3;
}

/// The encounters of a map: what was placed, and what could not be.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomEncounters {
    /// In order of id.
    #[var(no_set)]
    pub placed: Array<Gd<QuestloomEncounter>>,
    /// By id, the kinds for which no place will do: true where the map lacks their biomes altogether.
    #[var(no_set)]
    pub absent: Dictionary<StringName, bool>,
    pub lender: Lender,
}

impl QuestloomEncounters {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_encounters_info, lender: &Lender) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            placed: list(lent.placed, lent.placed_count).iter().map(|item| QuestloomEncounter::read(item)).collect(),
            absent: list(lent.absent, lent.absent_count).iter().map(|kind| (name(kind.id), kind.lacks_biome)).collect(),
            lender: lender.clone(),
        } })
    }
}

#[godot_api]
impl QuestloomEncounters {
}

/// Arc quests that read as one story. The same giver, ally and boss appear throughout.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomLine {
    /// What to call it.
    #[var(no_set)]
    pub title: Words,
    /// In order.
    #[var(no_set)]
    pub quests: Array<Gd<QuestloomQuest>>,
    /// The act of its first quest and of its last.
    #[var(no_set)]
    pub acts: Vector2i,
    pub lender: Lender,
}

impl QuestloomLine {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_line_info, lender: &Lender) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            title: Words::new(&lent.title, lender),
            quests: Array::new(),
            acts: Vector2i::from_array(lent.acts),
            lender: lender.clone(),
        } })
    }
}

#[godot_api]
impl QuestloomLine {
}

/// The places of an arc quest that is not yet written, and so counts on no stock.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomOutline {
    /// Their commonest act.
    #[var(no_set)]
    pub act: i32,
    /// 1 to 10.
    #[var(no_set)]
    pub difficulty: i32,
    /// Ids of regions, in order. Give these as the option arc.places to have the quest written.
    #[var(no_set)]
    pub places: Array<i32>,
}

impl QuestloomOutline {
    /// # Safety
    /// The loan has not ended.
    pub unsafe fn read(lent: &ql_outline) -> Gd<Self> {
        // SAFETY: as this function asks.
        Gd::from_object(unsafe { Self {
            act: lent.act,
            difficulty: lent.difficulty,
            places: list(lent.places, lent.place_count).iter().copied().collect(),
        } })
    }
}

#[godot_api(secondary)]
impl QuestloomMap {
    /// The land with the beds of its waters, or all of a level.
    #[constant]
    const PART_GROUND: i32 = 0;
    /// The surfaces of the sea, the lakes and the rivers.
    #[constant]
    const PART_WATER: i32 = 1;
    /// The bridges of a world. They need collision, as the ground does.
    #[constant]
    const PART_BRIDGES: i32 = 2;
    /// The ceiling of a dungeon of edition 2. It faces down, and can be left out for a view from above.
    #[constant]
    const PART_CEILING: i32 = 3;
    /// The stretches of wall that hide such a dungeon's secret doors. Each stands at its door's tile.
    #[constant]
    const PART_SECRET_DOORS: i32 = 4;
    /// What to give the ground collision by. It is the ground's own mesh, except that a dungeon of edition 2 has plain
    /// walls here, with nothing for a body to catch on.
    #[constant]
    const PART_COLLIDER: i32 = 5;
}

#[godot_api(secondary)]
impl Questloom {
    /// The widest that the processor has.
    #[constant]
    const SIMD_BEST: i32 = 0;
    /// The plain reference code, one sample at a time.
    #[constant]
    const SIMD_SCALAR: i32 = 1;
    /// 128 bits, x86-64.
    #[constant]
    const SIMD_SSE2: i32 = 2;
    /// 256 bits, x86-64.
    #[constant]
    const SIMD_AVX2: i32 = 3;
    /// 512 bits, x86-64.
    #[constant]
    const SIMD_AVX512: i32 = 4;
    /// 128 bits, ARM64.
    #[constant]
    const SIMD_NEON: i32 = 5;
}
