// Questloom: maps, and quests that are proven completable on them, made while a game runs.
// SPDX-License-Identifier: MIT OR Apache-2.0
// Generated from src/ffi. Do not edit.
//
// Most games need only a realm, which is a peopled map with quests in it, and these calls of the second section:
//
//     ql_realm_generate, ql_realm_create_map, ql_realm_get_things    make it, draw its ground, and spawn its things
//     ql_realm_move, ql_realm_advance                                on each frame
//     ql_realm_talk, ql_realm_get_choices, ql_realm_choose           when the player turns to a thing
//     ql_realm_report                                                on a kill or a pick-up
//     ql_realm_take_event, ql_realm_get_markers                      hear what came of it, and point the way
//     ql_realm_save, ql_realm_load, ql_loan_free, ql_realm_free
//
//      1. Errors, versions and basic types
//      2. Realms: all that most games need
//      3. Realms: quest logs, your own changes, checks and jobs
//      4. Making maps
//      5. Making quests without a realm
//      6. Playing quests without a realm
//      7. Saves
//      8. Ground and meshes
//      9. Props and models
//     10. Terrain, worlds and chunks
//     11. Dungeons and island levels
//     12. Region graphs, and building your own
//     13. Quest lines, characters and encounters
//     14. Casts and plots
//     15. Notes on your own data
//     16. Packs and translation
//     17. Exports
//     18. Jobs, settings, schemas and noise
//
// Rules that hold for every call:
//
// Errors     A call returns a ql_status, and writes its outputs only on QL_OK. A call that fails changes nothing, and
//            ql_last_error() names the cause. Nothing prints, and no error or bug of ours aborts.
// Memory     A large request (a map, a chunk, an export, a save, a file to read, a noise grid) estimates its peak first.
//            If that is above ql_set_memory_limit, or cannot be allocated then, it is QL_OUT_OF_MEMORY. The process
//            still aborts if an allocation fails that no estimate covers: one of the few MB that other calls take, or
//            one whose room your own threads took during the call. docs/c.md has the details.
// Handles    Every handle that a call gives you is yours to free, in any order: each keeps alive what it needs.
//            Freeing NULL does nothing. A null, freed or wrong-kind handle is QL_INVALID_HANDLE, not a crash.
//            So is one from before the library was unloaded and loaded again.
// Loans      Pointers inside a struct that a call fills are lent until you free the handle that you asked. An empty
//            array is NULL. An array's length is in the field after it, unless its comment gives another.
//            A realm changes, so its answers are lent by a ql_loan instead. One loan can hold any number of them.
// Inputs     Strings are UTF-8 and end in a zero byte. An array or a buffer is as long as the count given with it.
//            None is kept after the call returns.
// Options    JSON text, or NULL for the defaults. docs/options.md and ql_schema() list the keys.
// Threads    Any call may be made from any thread, also on the same handle. We never call you back.
//            No call waits while another searches for a journal's quest, or answers a question about a journal. Calls
//            that change one journal take turns. Calls on one realm take turns too, except that none waits while
//            it is saved, validated or hashed.
// Stack      A thread with 256 KB of stack can make any call on any input. Unless JSON or a text in a save nests more
//            than 20 deep, 128 KB is enough for ql_*_save, and 64 KB for all other calls.
// Floats     On x86-64 and ARM64, your rounding mode, flush-to-zero and unmasked exceptions change no result. A call
//            leaves them, and the exception flags, as they were.
// Space      Right-handed, Y up, metres. A map starts at the origin and runs along +x and +z.
// Stability  A program that was built against an earlier header runs on a later library. Functions never change, and
//            enums may gain values. The same seed and options give the same result on every machine.
// Growth     A struct whose first field is struct_size may gain fields at its end; no other struct ever changes. Make
//            one with QL_INIT, which sets its size. A call touches only that many bytes of it, and one that fills it
//            leaves in struct_size how many it wrote, which is fewer if the library is older than your header.
//            One that is lent to you needs no QL_INIT, and its struct_size is the library's.
//            Such a struct is never part of another, and an array of them is an array of pointers.

#ifndef QUESTLOOM_H
#define QUESTLOOM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The version of this header. ql_get_version_info gives that of the library which is running.
#define QL_VERSION_MAJOR 0
#define QL_VERSION_MINOR 1
#define QL_VERSION_PATCH 0

// Whether this header is of the given version or a later one, as in `#if QL_VERSION_AT_LEAST(0, 1, 0)`.
#define QL_VERSION_AT_LEAST(major, minor, patch)                                \
    (QL_VERSION_MAJOR * 1000000 + QL_VERSION_MINOR * 1000 + QL_VERSION_PATCH >= \
     (major) * 1000000 + (minor) * 1000 + (patch))

// A struct that can grow, with its size set and all else zero: `ql_version_info info = QL_INIT(ql_version_info);`.
#ifdef __cplusplus
#define QL_INIT(type) ([] { type ql_value{}; ql_value.struct_size = sizeof(type); return ql_value; }())
#else
#define QL_INIT(type) ((type){.struct_size = sizeof(type)})
#endif

#ifdef __cplusplus
extern "C" {
#endif

// =====================================================================================================================
// 1. Errors, versions and basic types
// =====================================================================================================================

// In place of a region's id: none.
#define QL_NO_REGION -1

// How a call ended. After anything but `QL_OK`, `ql_last_error` says why.
typedef enum ql_status {
    // It worked.
    QL_OK = 0,
    // The input is wrong: a misspelt key, a value out of range, a damaged file, a null pointer.
    QL_INVALID_INPUT = 1,
    // A handle is null, freed, or of another kind.
    QL_INVALID_HANDLE = 2,
    // The input is well formed, but no result meets it.
    QL_UNSATISFIABLE = 3,
    // A search spent its allowance of work. A result may still exist.
    QL_OUT_OF_WORK = 4,
    // The region, quest, path or ground that was asked for does not exist.
    QL_NOT_FOUND = 5,
    // A buffer of yours is too short.
    QL_BUFFER_TOO_SMALL = 6,
    // You cancelled the work.
    QL_CANCELLED = 7,
    // A validator found a broken guarantee.
    QL_FAILED_VALIDATION = 8,
    // A bug in Questloom, or the system refused a thread. The game can go on. A journal or a realm that the bug has
    // left half changed gives this from then on, and can only be freed.
    QL_INTERNAL_ERROR = 9,
    // The request needs more memory than `ql_set_memory_limit` allows, or than the system has free.
    QL_OUT_OF_MEMORY = 10,
} ql_status;

// A position or a direction.
typedef struct ql_vec3 {
    float x;
    float y;
    float z;
} ql_vec3;

// A colour in sRGB, with alpha.
typedef struct ql_color {
    uint8_t r;
    uint8_t g;
    uint8_t b;
    uint8_t a;
} ql_color;

// The library that is running, which may be newer than the header that a program was built with.
typedef struct ql_version_info {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // The first number of its version.
    int32_t major;
    // The second.
    int32_t minor;
    // The third.
    int32_t patch;
    // The newest format of save that it reads, which is also the one that it writes.
    int32_t save_format;
    // The newest format of pack that it reads.
    int32_t pack_format;
} ql_version_info;

// Why the latest failed call on this thread failed; empty if none has. The text is overwritten by the next failure.
const char *ql_last_error(void);

// The name of a `ql_status`, as "QL_NOT_FOUND", for logs.
const char *ql_status_name(int32_t status);

// The version of the library, as "1.2.3".
const char *ql_version(void);

// Gets the version of the library as numbers, and the formats that it reads.
enum ql_status ql_get_version_info(struct ql_version_info *info);

// =====================================================================================================================
// 2. Realms: all that most games need
// =====================================================================================================================

// Why a quest was mended, failed or was withdrawn.
typedef enum ql_cause {
    // The event is of another kind.
    QL_CAUSE_NONE = 0,
    // A character that it needs is dead.
    QL_CAUSE_DEAD = 1,
    // An item that it needs is gone.
    QL_CAUSE_GONE = 2,
    // The player cannot get to where it leads.
    QL_CAUSE_CUT_OFF = 3,
    // A region has less stock than it counted on.
    QL_CAUSE_NO_STOCK = 4,
    // No run of the pack's actions does one of its steps.
    QL_CAUSE_NO_WAY = 5,
    // The search for such a run was cut short by the option `states`.
    QL_CAUSE_OUT_OF_WORK = 6,
    // Someone or something that the offer was about has changed.
    QL_CAUSE_OUTDATED = 7,
    // An earlier quest of its line was not finished.
    QL_CAUSE_LINE_BROKEN = 8,
} ql_cause;

// What sort of thing a realm's thing is.
typedef enum ql_realm_thing_kind {
    // Someone who can be talked to.
    QL_REALM_THING_PERSON = 0,
    // A beast, a monster or a nameless foe.
    QL_REALM_THING_CREATURE = 1,
    // Something that can be carried.
    QL_REALM_THING_ITEM = 2,
    // Something that stays where it is, such as a shrine or a door.
    QL_REALM_THING_FIXTURE = 3,
} ql_realm_thing_kind;

// What an event of a realm tells of.
typedef enum ql_realm_event_kind {
    // A thing has come into the realm.
    QL_REALM_EVENT_CAME = 0,
    // A thing has left it.
    QL_REALM_EVENT_LEFT = 1,
    // A thing stands elsewhere, or has another holder.
    QL_REALM_EVENT_MOVED = 2,
    // A thing has other statuses, or another offer.
    QL_REALM_EVENT_CHANGED = 3,
    // A quest is on offer.
    QL_REALM_EVENT_OFFERED = 4,
    // An offer was accepted.
    QL_REALM_EVENT_ACCEPTED = 5,
    // More of a stage's count is done.
    QL_REALM_EVENT_PROGRESS = 6,
    // A stage is done.
    QL_REALM_EVENT_STAGE_DONE = 7,
    // A stage's bonus can no longer be had.
    QL_REALM_EVENT_BONUS_LOST = 8,
    // A quest has other stages, other words or another giver. Get it again from the realm.
    QL_REALM_EVENT_MENDED = 9,
    // A quest is finished. Pay the player.
    QL_REALM_EVENT_DONE = 10,
    // An accepted quest can no longer be finished.
    QL_REALM_EVENT_FAILED = 11,
    // An offer is no longer made, because something that it was about has changed.
    QL_REALM_EVENT_WITHDRAWN = 12,
    // An offer has stood for its time.
    QL_REALM_EVENT_LAPSED = 13,
    // The player has turned an offer down, or given a quest up.
    QL_REALM_EVENT_ABANDONED = 14,
    // A quest's marker points elsewhere, or it has none any more.
    QL_REALM_EVENT_MARKER = 15,
    // A faction, or someone who was in a tale, thinks better or worse of the player.
    QL_REALM_EVENT_STANDING = 16,
    // One of the pack's reactions has run, such as an arrest. What it changed has events of its own.
    QL_REALM_EVENT_REACTION = 17,
    // An area has been made. The event has its portals, and is followed by one for each thing that came with it.
    QL_REALM_EVENT_AREA_MADE = 18,
    // The player has come out of a portal or into another area. The event's thing is the player, where they now stand.
    QL_REALM_EVENT_ENTERED = 19,
    // A stage of a tale has opened. The text is its task.
    QL_REALM_EVENT_STAGE_BEGUN = 20,
    // A line of a tale is said, by the event's thing or else as narration. It is an echo if a conversation has it too.
    QL_REALM_EVENT_SAID = 21,
    // The player has chosen something with a price. Take the event's coins from them.
    QL_REALM_EVENT_SPENT = 22,
} ql_realm_event_kind;

// A save, or the text of a file.
typedef struct ql_bytes ql_bytes;

// Keeps the answers of a realm, which stay as they are until it is freed, whatever becomes of the realm.
//
// Start with `ql_loan *loan = NULL`, and pass `&loan` to as many calls as you like. The first that has something to lend
// makes the loan, and the others add to it. So one `ql_loan_free` at the end of a frame frees all of its answers.
typedef struct ql_loan ql_loan;

// Ground to stand on, with a region graph over it. It never changes.
typedef struct ql_map ql_map;

// Content: biomes, height bands, props, stock, objectives and text. A null pack is the built-in one.
typedef struct ql_pack ql_pack;

// Maps, the sites and things on them, and the quests that are about those. The same seed and the same calls give the
// same game.
typedef struct ql_realm ql_realm;

// Someone to meet.
typedef struct ql_character_info {
    // The same wherever the same person appears, though their level may have changed.
    int32_t id;
    // 1 to 20.
    int32_t level;
    // Given name and surname.
    const char *name;
    // The pack's ancestry.
    const char *ancestry;
    // The pack's class.
    const char *class_id;
    // From the ancestry, as "medium".
    const char *size;
    // From the ancestry.
    int32_t speed;
    // What they carry.
    uint32_t coins;
    // Their scores, in the order of `ql_ability`.
    int32_t abilities[6];
} ql_character_info;

// A list of strings.
typedef struct ql_strings {
    // The first.
    const char *const *items;
    // How many.
    size_t count;
} ql_strings;

// What one placeholder stands for.
typedef struct ql_text_argument {
    // The placeholder, without its braces.
    const char *name;
    // Its words, which may have a pattern of their own.
    const struct ql_text *text;
} ql_text_argument;

// Words for the player. All but `words` is for translating them.
typedef struct ql_text {
    // What to show, in the pack's language. It is plain text, never markup.
    const char *words;
    // Where the pattern stands in the pack, which is its msgctxt in the gettext template. Null for a name or a number,
    // which is shown as it is.
    const char *key;
    // The pack's template, with {placeholders}: the msgid. Null where the key is.
    const char *pattern;
    // The msgid_plural, or null.
    const char *plural;
    // The number that picks the plural form.
    uint32_t count;
    // Whether an argument that opens it gets a capital.
    bool is_sentence;
    // What the placeholders stand for.
    const struct ql_text_argument *arguments;
    // How many arguments.
    size_t argument_count;
} ql_text;

// One map that the player can be in: the one that they start on, a floor of a dungeon, or an island level.
typedef struct ql_area {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // What the player is told that it is called.
    struct ql_text name;
    // Its kind of map, as "world" or "dungeon".
    const char *kind;
    // Its number.
    int32_t id;
    // The area that it is entered from, or -1.
    int32_t parent;
    // What to add to the id of one of its map's regions, to get the id that the region has in the realm.
    int32_t first_region;
    // Whether it has its map, its sites and its things yet.
    bool is_made;
} ql_area;

// Some areas.
typedef struct ql_areas {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // In order of id, from 0.
    const struct ql_area *const *areas;
    // How many areas.
    size_t area_count;
} ql_areas;

// A spot from which the player can travel to another: a cave mouth, a flight of stairs or a ferry.
typedef struct ql_portal {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // What the game calls it. No thing or site has the same id.
    const char *id;
    // "way_in", "way_out", "stairs_down", "stairs_up" or "ferry".
    const char *kind;
    // What the player is told that it is called.
    struct ql_text name;
    // The area that it is in.
    int32_t area;
    // The region that it is in.
    int32_t region;
    // Where the player stands to take it, and where they come out from the other side.
    struct ql_vec3 position;
    // The area that it leads to, which for a ferry is its own.
    int32_t to_area;
    // The id of the portal at which it comes out. That is listed once its area is made.
    const char *exit;
} ql_portal;

// Some portals.
typedef struct ql_portals {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // Area by area.
    const struct ql_portal *const *portals;
    // How many portals.
    size_t portal_count;
} ql_portals;

// A person, a creature, an item or a fixture of a realm, as it was at one moment.
typedef struct ql_realm_thing {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // What the game calls it, for as long as it exists.
    const char *id;
    // Which model to show, as "smith", "wolf" or "healing_herb".
    const char *role;
    // What the player is told that it is called. Nothing else that the realm has made has the same name.
    struct ql_text name;
    // What sort of thing it is.
    enum ql_realm_thing_kind kind;
    // The area that it is in.
    int32_t area;
    // The region that it is in.
    int32_t region;
    // Where it stands, or where its holder does.
    struct ql_vec3 position;
    // Its turn about the y axis. With 0 it faces along z. Unit: radians.
    float facing;
    // How strong it is.
    int32_t level;
    // The id of whoever carries it, which is "player" for the player; or null. A thing with a holder has no body to show.
    const char *holder;
    // The pack's statuses that it has, such as "dead", "captured", "following", "damaged" or "locked".
    struct ql_strings statuses;
    // Whether "dead" is among those.
    bool is_dead;
    // The id of the quest that it has on offer, or -1.
    int32_t offer_id;
    // The id of its faction, or null.
    const char *faction;
    // The id of the site that it comes from.
    const char *home;
    // What it shares with the rest of its pack, herd or patch; or null.
    const char *group;
    // The ancestry, class and abilities of a generated person; otherwise null.
    const struct ql_character_info *character;
} ql_realm_thing;

// Where an accepted quest's present stage is.
typedef struct ql_marker {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // The id of the thing or the site that it points at.
    const char *target;
    // The stage's task.
    struct ql_text text;
    // The quest.
    int32_t quest_id;
    // The area that its target is in.
    int32_t area;
    // Where its target now is.
    struct ql_vec3 position;
    // Where to point a compass, in the player's own area: at the next portal, or else at the target.
    struct ql_vec3 waypoint;
    // The id of the next portal on the way there, or null if the player can walk.
    const char *portal;
} ql_marker;

// A way for a realm's quest to end.
typedef struct ql_ending {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // What it is called within its quest.
    const char *id;
    // What the player is told.
    struct ql_text text;
} ql_ending;

// Something that has happened in a realm. A game that only obeys these stays in step with it.
typedef struct ql_realm_event {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // What it tells of.
    enum ql_realm_event_kind kind;
    // The quest that it is about, or -1.
    int32_t quest_id;
    // The thing that came, left, moved, changed or spoke, as it then was; otherwise null.
    const struct ql_realm_thing *thing;
    // The quest's new marker, or null.
    const struct ql_marker *marker;
    // The id of the faction whose standing has changed, or null.
    const char *faction;
    // For a finished quest, its pay with that of the bonuses kept; or what the player has spent.
    uint32_t coins;
    // For a finished quest, the experience that it gives.
    uint32_t experience;
    // Why a quest was mended, failed or was withdrawn.
    enum ql_cause cause;
    // Whether it only repeats what the game itself has said of the thing.
    bool is_echo;
    // It as a sentence for the player. It is empty for things, for markers, and for offers that the player has not heard.
    struct ql_text text;
    // What the giver says on a quest's being accepted, turned down, finished or failed, if they live; otherwise empty.
    struct ql_text speech;
    // The area that was made or entered, or -1.
    int32_t area;
    // The portals of an area that was made; or the one that the player has come out of.
    const struct ql_portal *const *portals;
    // How many portals.
    size_t portal_count;
    // For a finished quest, how it ended; otherwise null.
    const struct ql_ending *ending;
} ql_realm_event;

// Some markers.
typedef struct ql_markers {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // In order of their quests' ids.
    const struct ql_marker *const *markers;
    // How many markers.
    size_t marker_count;
} ql_markers;

// The next useful thing to do for a realm's quest: go to a position, and there perhaps make a choice.
typedef struct ql_realm_hint {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // It, as a sentence.
    struct ql_text text;
    // The id of the thing, the site or the portal to go to.
    const char *target;
    // The area that that is in. A hint leads no further than the next portal.
    int32_t area;
    // Where to go.
    struct ql_vec3 position;
    // A spot in each region on the way there, without the first and the last. No lock is on it.
    const struct ql_vec3 *way;
    // How many spots.
    size_t way_count;
    // The id of the choice to make with the target, or null if arriving is enough.
    const char *choice;
} ql_realm_hint;

// A named spot: a town, a camp, a ruin, a room, or a stretch of country.
typedef struct ql_site {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // What the game calls it. No thing has the same id.
    const char *id;
    // One of the pack's sites or landmarks, as "camp"; or for a region's own site, "country", "room" or "island".
    const char *kind;
    // What the player is told that it is called.
    struct ql_text name;
    // The area that it is in.
    int32_t area;
    // The region that it is in.
    int32_t region;
    // Its middle, which can be walked to.
    struct ql_vec3 position;
    // How near to its middle the player must come to be there. Unit: metres.
    float radius;
} ql_site;

// Some sites.
typedef struct ql_sites {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // Each region has one of its own, which comes before its others.
    const struct ql_site *const *sites;
    // How many sites.
    size_t site_count;
} ql_sites;

// People who stand together.
typedef struct ql_faction {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // What the game calls it.
    const char *id;
    // What the player is told that it is called.
    struct ql_text name;
    // What it thinks of the player, from -100 to 100. Quests for its people raise that, and killing them lowers it.
    int32_t standing;
} ql_faction;

// Some factions.
typedef struct ql_factions {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // Always in the same order.
    const struct ql_faction *const *factions;
    // How many factions.
    size_t faction_count;
} ql_factions;

// One line of a conversation.
typedef struct ql_remark {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // The id of the thing that says it, or null for narration.
    const char *speaker;
    // What to call that thing, which may have left by now.
    struct ql_text name;
    // The words.
    struct ql_text text;
} ql_remark;

// Something that the player may do with a thing.
typedef struct ql_choice {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // What to hand back in choosing it.
    const char *id;
    // Its verb, by which a game may play an animation or start a fight of its own. Answering an offer has "accept" or
    // "refuse".
    const char *verb;
    // It, in words for a menu.
    struct ql_text text;
    // The quest that it would move on or that it answers, or -1.
    int32_t quest_id;
    // The coins that it costs. The game keeps the purse, and may leave out what the player cannot afford.
    uint32_t price;
} ql_choice;

// What is said, and how the player may answer.
typedef struct ql_conversation {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // The id of the thing that the player is dealing with.
    const char *speaker;
    // What it and any others say, in order.
    const struct ql_remark *const *lines;
    // How many lines.
    size_t line_count;
    // The answers. With none, the conversation is over.
    const struct ql_choice *const *choices;
    // How many choices.
    size_t choice_count;
} ql_conversation;

// Some choices.
typedef struct ql_choices {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // Those that would move a quest on come first.
    const struct ql_choice *const *choices;
    // How many choices.
    size_t choice_count;
} ql_choices;

// Some things of a realm.
typedef struct ql_realm_things {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // In the order that the call names.
    const struct ql_realm_thing *const *things;
    // How many things.
    size_t thing_count;
} ql_realm_things;

// Generates a map, peoples it, and has offers waiting near the player. The kind is "terrain", "world", "islands" or
// "dungeon". `map_options` are those of that kind, and `options` those of "realm".
enum ql_status ql_realm_generate(const char *kind,
                                 uint64_t seed,
                                 const char *map_options,
                                 const char *options,
                                 const struct ql_pack *pack,
                                 struct ql_realm **realm);

// The same on a map from the bytes of a file. The kind is "heightmap" (grey PNG or .r16), "grid" (CSV) or "graph" (JSON).
enum ql_status ql_realm_import(const char *kind,
                               const void *file,
                               size_t size,
                               uint64_t seed,
                               const char *map_options,
                               const char *options,
                               const struct ql_pack *pack,
                               struct ql_realm **realm);

// Saves all of a realm, with its pack and the events that were not yet taken. A generated map is saved as its seed.
enum ql_status ql_realm_save(const struct ql_realm *realm, struct ql_bytes **bytes);

// Makes a realm from a save of this or any earlier version. It makes the map again, and so takes about as long as
// generating. A save that is cut, damaged or newer is `QL_INVALID_INPUT`.
enum ql_status ql_realm_load(const void *save, size_t size, struct ql_realm **realm);

// Frees a realm.
enum ql_status ql_realm_free(struct ql_realm *realm);

// Makes a handle to a realm's pack, which has the models of its things. A loaded realm has the one that it was saved with.
enum ql_status ql_realm_create_pack(const struct ql_realm *realm,
                                    struct ql_pack **pack);

// Frees a loan, and with it every answer that was put into it.
enum ql_status ql_loan_free(struct ql_loan *loan);

// Makes a handle to the map of an area, to draw and to walk on. Nothing is copied. An area that is not yet made is made
// now, and events tell of what it holds. A level's monsters, treasures, keys and locked doors are among the realm's things,
// so do not show the map's own as well.
enum ql_status ql_realm_create_map(struct ql_realm *realm,
                                   int32_t area,
                                   struct ql_map **map);

// Lends every area, made or not.
enum ql_status ql_realm_get_areas(const struct ql_realm *realm, struct ql_loan **loan, const struct ql_areas **areas);

// Lends the portals of the areas that are made. To take one, choose or report "travel" with its id.
enum ql_status ql_realm_get_portals(const struct ql_realm *realm,
                                    struct ql_loan **loan,
                                    const struct ql_portals **portals);

// Lends every site of the areas that are made.
enum ql_status ql_realm_get_sites(const struct ql_realm *realm, struct ql_loan **loan, const struct ql_sites **sites);

// Lends the factions, with what each now thinks of the player.
enum ql_status ql_realm_get_factions(const struct ql_realm *realm,
                                     struct ql_loan **loan,
                                     const struct ql_factions **factions);

// Lends every thing but the player, with each holder before what they carry. A world has thousands.
enum ql_status ql_realm_get_things(const struct ql_realm *realm,
                                   struct ql_loan **loan,
                                   const struct ql_realm_things **things);

// Lends the things that stand within `radius` metres of a position, the nearest first.
enum ql_status ql_realm_get_things_near(const struct ql_realm *realm,
                                        int32_t area,
                                        struct ql_vec3 position,
                                        float radius,
                                        struct ql_loan **loan,
                                        const struct ql_realm_things **things);

// Lends what a person or a creature carries. With "player", that is the inventory.
enum ql_status ql_realm_get_carried(const struct ql_realm *realm,
                                    const char *holder,
                                    struct ql_loan **loan,
                                    const struct ql_realm_things **things);

// Lends the thing with this id. The player's is "player". One that has left the realm is `QL_NOT_FOUND`.
enum ql_status ql_realm_get_thing(const struct ql_realm *realm,
                                  const char *id,
                                  struct ql_loan **loan,
                                  const struct ql_realm_thing **thing);

// Says where the player now is. They start in area 0. It is cheap enough to call on every frame.
enum ql_status ql_realm_move(struct ql_realm *realm, int32_t area, struct ql_vec3 position);

// Moves the game's clock on, so that offers lapse and come, and places recover. It is cheap enough to call on every
// frame, and makes at most one attempt at a new offer for each second that passes.
enum ql_status ql_realm_advance(struct ql_realm *realm, double seconds);

// Says that the player has done a verb to a thing, wherever they stood. "talk", "defeat", "take" and "use" are taken as
// they are said. Any other verb does the first of the thing's choices that has it. "travel" with the id of a portal takes
// the player through it.
enum ql_status ql_realm_report(struct ql_realm *realm,
                               const char *verb,
                               const char *thing);

// Says that the player has handed an item that they carry to someone.
enum ql_status ql_realm_give(struct ql_realm *realm, const char *item, const char *recipient);

// Says that the player was "seen" or "hurt", or met another mishap that loses a bonus.
enum ql_status ql_realm_suffer(struct ql_realm *realm, const char *mishap);

// Talks to a person or reads a notice board. That may finish a stage or a quest, and brings up any offer.
enum ql_status ql_realm_talk(struct ql_realm *realm,
                             const char *thing,
                             struct ql_loan **loan,
                             const struct ql_conversation **conversation);

// Lends what the player may do with a thing. With "player", it is what they may do with all that they carry.
enum ql_status ql_realm_get_choices(const struct ql_realm *realm,
                                    const char *thing,
                                    struct ql_loan **loan,
                                    const struct ql_choices **choices);

// Does one of a thing's choices, by its id, and lends what the thing then says and any choices that it gives.
enum ql_status ql_realm_choose(struct ql_realm *realm,
                               const char *thing,
                               const char *choice,
                               struct ql_loan **loan,
                               const struct ql_conversation **conversation);

// Takes the oldest event and lends it. If none waits, `event` is set to null and nothing is allocated. A realm keeps its
// events, also in a save, until they are taken.
enum ql_status ql_realm_take_event(struct ql_realm *realm,
                                   struct ql_loan **loan,
                                   const struct ql_realm_event **event);

// Lends a marker for each accepted quest, unless its stage is about something that the player carries.
enum ql_status ql_realm_get_markers(const struct ql_realm *realm,
                                    struct ql_loan **loan,
                                    const struct ql_markers **markers);

// Lends the next thing to do for an accepted quest. Following hints finishes it. Asking changes nothing.
enum ql_status ql_realm_get_hint(const struct ql_realm *realm,
                                 int32_t quest_id,
                                 struct ql_loan **loan,
                                 const struct ql_realm_hint **hint);

// The same towards the quest's ending with this id, or with null towards any. It is `QL_UNSATISFIABLE` once that ending
// is out of reach.
enum ql_status ql_realm_get_hint_towards(const struct ql_realm *realm,
                                         int32_t quest_id,
                                         const char *ending,
                                         struct ql_loan **loan,
                                         const struct ql_realm_hint **hint);

// =====================================================================================================================
// 3. Realms: quest logs, your own changes, checks and jobs
// =====================================================================================================================

// What the player must do to finish a step. Packs build any number of objectives from these.
typedef enum ql_goal {
    // Get to the place.
    QL_GOAL_VISIT = 0,
    // Defeat a number of the target.
    QL_GOAL_DEFEAT = 1,
    // Pick up a number of the target.
    QL_GOAL_GATHER = 2,
    // Hand something to the target.
    QL_GOAL_DELIVER = 3,
    // Bring the target through alive.
    QL_GOAL_ESCORT = 4,
    // Hold the target against attack.
    QL_GOAL_DEFEND = 5,
    // Work the target.
    QL_GOAL_USE = 6,
    // Speak with the target.
    QL_GOAL_TALK = 7,
    // Watch or search the target, or lie low.
    QL_GOAL_OBSERVE = 8,
    // Take the target prisoner.
    QL_GOAL_CAPTURE = 9,
    // Set the target free.
    QL_GOAL_FREE = 10,
    // Wound or break the target, and stop short of its end.
    QL_GOAL_DAMAGE = 11,
} ql_goal;

// Where a quest stands. One that is finished, failed or abandoned has left its journal.
typedef enum ql_quest_state {
    // It is in a line, behind a quest that is not yet finished.
    QL_QUEST_WAITING = 0,
    // It can be accepted.
    QL_QUEST_OFFERED = 1,
    // It is being played.
    QL_QUEST_ACTIVE = 2,
} ql_quest_state;

// Whether a stage is there to be done.
typedef enum ql_stage_state {
    // It comes later, or never.
    QL_STAGE_WAITING = 0,
    // It can be done now.
    QL_STAGE_OPEN = 1,
    // It has been done.
    QL_STAGE_DONE = 2,
} ql_stage_state;

// Regions and the ways between them, which is all that quests know of a map. It never changes.
typedef struct ql_graph ql_graph;

// Work that runs on a thread of its own while you poll it.
typedef struct ql_job ql_job;

// An optional condition on a step.
typedef struct ql_bonus {
    // The pack's bonus, as "stealth".
    const char *id;
    // The mishap that loses it, as "seen" or "hurt"; or null.
    const char *lost_by;
    // The condition, as a sentence.
    struct ql_text text;
    // The extra pay.
    uint32_t coins;
} ql_bonus;

// A thing of the game's own. Make it with `QL_INIT`, and set at least its id, kind and role, and a position or a holder.
typedef struct ql_new_thing {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // An id that nothing in the realm has.
    const char *id;
    // Any word. If it is one of the pack's roles or targets, quests treat the thing as they do others of that role.
    const char *role;
    // What sort of thing it is.
    enum ql_realm_thing_kind kind;
    // The area that it is in.
    int32_t area;
    // Where it stands, unless it has a holder.
    struct ql_vec3 position;
    // Its turn about the y axis. Unit: radians.
    float facing;
    // What to call it, or null for its id.
    const char *name;
    // For an item, the id of whoever carries it; or null.
    const char *holder;
    // How strong it is. With 0 it is its role's level, or else 1.
    int32_t level;
} ql_new_thing;

// How a realm stands.
typedef struct ql_realm_info {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // The seed that it was made with.
    uint64_t seed;
    // The game's clock. Unit: seconds.
    double time;
    // How many maps the player can be in. Areas count from 0.
    int32_t area_count;
} ql_realm_info;

// A part in a realm's quest, and who or what has it.
typedef struct ql_part {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // What the quest calls the part, as "giver" or "boss".
    const char *role;
    // The id of the thing or the site that has it.
    const char *id;
} ql_part;

// What a quest's giver and others say of it.
typedef struct ql_speech {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // In offering it.
    struct ql_text offer;
    // When it is accepted.
    struct ql_text accept;
    // When it is turned down.
    struct ql_text refuse;
    // While it is not yet done.
    struct ql_text reminder;
    // When it is finished.
    struct ql_text success;
    // When it has failed.
    struct ql_text failure;
    // What others say while it is on offer.
    struct ql_text rumour;
} ql_speech;

// One thing to do for a realm's quest.
typedef struct ql_stage {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // What it is called within its quest.
    const char *id;
    // What to do, as one sentence.
    struct ql_text task;
    // The task, after any sentences that tell the story or name keys to fetch.
    struct ql_text text;
    // The ids of the things and sites that it is about.
    struct ql_strings targets;
    // An optional condition that pays extra, or null.
    const struct ql_bonus *bonus;
    // What the player must do.
    enum ql_goal goal;
    // How many must be defeated or gathered. For any other goal it is 1.
    int32_t count;
    // How many of those are done.
    int32_t done;
    // Whether it is there to be done.
    enum ql_stage_state state;
    // What came of it, once it is done, if its tale has an entry for the log.
    struct ql_text log;
    // Whether the quest can end without it.
    bool is_optional;
} ql_stage;

// A realm's quest that is on offer or being played, as it was at one moment.
typedef struct ql_realm_quest {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // Its number.
    int32_t id;
    // Whether it is offered or active.
    enum ql_quest_state state;
    // What it was made from, as "lost_ring" for one of the pack's tales, or else as "plot.rescue" or "arc.fever".
    const char *tale;
    // What to call it.
    struct ql_text title;
    // The id of the thing that gives it.
    const char *giver;
    // Every thing and site that it names.
    const struct ql_part *const *parts;
    // How many parts.
    size_t part_count;
    // What is said of it.
    const struct ql_speech *speech;
    // All that there may be to do. A tale has stages that never open, so show only those that are open or done.
    const struct ql_stage *const *stages;
    // How many stages.
    size_t stage_count;
    // The endings that it can still come to.
    const struct ql_ending *const *endings;
    // How many endings.
    size_t ending_count;
    // How many ways to finish it are known.
    uint64_t way_count;
    // The index of the stage to do next.
    int32_t stage;
    // 1 to 10.
    int32_t difficulty;
    // What it pays, bonuses aside.
    uint32_t coins;
    // The experience that it gives.
    uint32_t experience;
    // If it has a deadline, the seconds that are left, which start to run when it is accepted; otherwise -1.
    double deadline;
} ql_realm_quest;

// Some quests of a realm.
typedef struct ql_realm_quests {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // In order of id.
    const struct ql_realm_quest *const *quests;
    // How many quests.
    size_t quest_count;
} ql_realm_quests;

// Lends every quest that is on offer or being played.
enum ql_status ql_realm_get_quests(const struct ql_realm *realm,
                                   struct ql_loan **loan,
                                   const struct ql_realm_quests **quests);

// Lends one of those. A quest that has ended is `QL_NOT_FOUND`.
enum ql_status ql_realm_get_quest(const struct ql_realm *realm,
                                  int32_t quest_id,
                                  struct ql_loan **loan,
                                  const struct ql_realm_quest **quest);

// Accepts an offer, as its choice in a conversation does. Others that could not be finished beside it are withdrawn.
enum ql_status ql_realm_accept(struct ql_realm *realm, int32_t quest_id);

// Turns an offer down, or gives a quest up.
enum ql_status ql_realm_abandon(struct ql_realm *realm, int32_t quest_id);

// Says that a thing now stands here, turned by `facing` radians about the y axis. One that had a holder has been dropped.
enum ql_status ql_realm_put(struct ql_realm *realm,
                            const char *thing,
                            int32_t area,
                            struct ql_vec3 position,
                            float facing);

// Says that an item has come into someone's hands by no deed of the player's, as when it is stolen from them.
enum ql_status ql_realm_hand(struct ql_realm *realm, const char *item, const char *holder);

// Says that a thing has gained or lost one of the pack's statuses by no deed of the player's. "dead" is final.
enum ql_status ql_realm_set_status(struct ql_realm *realm, const char *thing, const char *status, bool holds);

// Adds a thing of the game's own. Quests may be about it, and the clock never takes it away.
enum ql_status ql_realm_add(struct ql_realm *realm, const struct ql_new_thing *thing);

// Takes a thing out of the realm. What it carried is left on the ground.
enum ql_status ql_realm_remove(struct ql_realm *realm, const char *thing);

// Says that the way between two positions has been shut for good, or opened or newly made. They must lie in two regions,
// as the two banks of a bridge do. Do not report a door that will open again.
enum ql_status ql_realm_set_way(struct ql_realm *realm,
                                int32_t area,
                                struct ql_vec3 from,
                                struct ql_vec3 to,
                                bool is_open);

// Makes a route, an arc or a plot about the realm's things by the options of "quests", and offers it. Unless those say
// where, it is given near the player.
enum ql_status ql_realm_ask(struct ql_realm *realm, const char *options, int32_t *quest_id);

// Offers one of the pack's tales by its id, near the player if it can be cast there and otherwise anywhere. With
// `QL_UNSATISFIABLE`, the error names the role that stops it.
enum ql_status ql_realm_offer_tale(struct ql_realm *realm, const char *tale, int32_t *quest_id);

// Gets a realm's seed, its clock and the number of its areas.
enum ql_status ql_realm_get_info(const struct ql_realm *realm, struct ql_realm_info *info);

// Makes a handle to the regions of the areas that are made, as play has left them: without the ways that are shut and the
// locks that are open. Each pair of portals is an edge.
enum ql_status ql_realm_create_graph(const struct ql_realm *realm,
                                     struct ql_graph **graph);

// Lends the tales that the option `verbs` rules out, as "plot.rescue", "arc.fever" or "route.gather".
enum ql_status ql_realm_get_ruled_out(const struct ql_realm *realm, struct ql_strings *tales);

// Lends lines for your log, on what was guessed about the map and what the options rule out.
enum ql_status ql_realm_get_notes(const struct ql_realm *realm, struct ql_strings *notes);

// Hashes the map, the clock, every thing and every quest, so that two machines can check that they are playing the same
// game. The events that wait are left out.
enum ql_status ql_realm_get_checksum(const struct ql_realm *realm, uint64_t *checksum);

// Checks that things stand on ground that can be walked to, that quests name only what exists, and that hints finish
// every accepted quest.
enum ql_status ql_realm_validate(const struct ql_realm *realm);

// Starts `ql_realm_generate` as a job. What is wrong with the options may show only when the result is taken.
enum ql_status ql_job_generate_realm(const char *kind,
                                     uint64_t seed,
                                     const char *map_options,
                                     const char *options,
                                     const struct ql_pack *pack,
                                     struct ql_job **job);

// Starts `ql_realm_import` as a job.
enum ql_status ql_job_import_realm(const char *kind,
                                   const void *file,
                                   size_t size,
                                   uint64_t seed,
                                   const char *map_options,
                                   const char *options,
                                   const struct ql_pack *pack,
                                   struct ql_job **job);

// Starts `ql_realm_load` as a job.
enum ql_status ql_job_load_realm(const void *save, size_t size, struct ql_job **job);

// Waits for a job to end, and hands over its realm, which can be taken only once. If the work failed, this call fails in
// the same way.
enum ql_status ql_job_take_realm(struct ql_job *job,
                                 struct ql_realm **realm);

// =====================================================================================================================
// 4. Making maps
// =====================================================================================================================

// What every map has.
typedef struct ql_map_info {
    // What made it, as "terrain".
    const char *kind;
    // The seed that it was made with.
    uint64_t seed;
    // How far the ground reaches along x, from the origin; 0 for a map made from a graph. Unit: metres.
    float size_x;
    // The same along z. Unit: metres.
    float size_z;
    // Where the player starts: dry, walkable and clear of props.
    struct ql_vec3 spawn;
    // The region there.
    int32_t spawn_region;
} ql_map_info;

// Generates a map. The kind is "terrain", "world", "islands" or "dungeon".
enum ql_status ql_map_generate(const char *kind,
                               uint64_t seed,
                               const char *options,
                               const struct ql_pack *pack,
                               struct ql_map **map);

// Makes a map from the bytes of a file. The kind is "heightmap" (grey PNG or .r16), "grid" (CSV) or "graph" (JSON).
enum ql_status ql_map_import(const char *kind,
                             const void *file,
                             size_t size,
                             uint64_t seed,
                             const char *options,
                             const struct ql_pack *pack,
                             struct ql_map **map);

// Makes a "heightmap" map from `width` × `height` heights in metres, row by row.
enum ql_status ql_map_from_heights(const float *heights,
                                   int32_t width,
                                   int32_t height,
                                   uint64_t seed,
                                   const char *options,
                                   const struct ql_pack *pack,
                                   struct ql_map **map);

// Makes a "grid" map from `width` × `height` cells, row by row: `QL_CELL_BLOCKED`, `QL_CELL_FREE` or a region's id.
// Regions that the cells name are kept as they are; if they name none, some are grown.
enum ql_status ql_map_from_cells(const int32_t *cells,
                                 int32_t width,
                                 int32_t height,
                                 uint64_t seed,
                                 const char *options,
                                 const struct ql_pack *pack,
                                 struct ql_map **map);

// Frees a map.
enum ql_status ql_map_free(struct ql_map *map);

// Gets a map's kind, size and spawn.
enum ql_status ql_map_get_info(const struct ql_map *map, struct ql_map_info *info);

// Makes a handle to a map's region graph. Nothing is copied.
enum ql_status ql_map_create_graph(const struct ql_map *map, struct ql_graph **graph);

// Hashes a map's graph, ground, water, roads, props, tiles and things, so that two machines can check that they built
// the same one. Colours, materials and the radius of props are left out.
enum ql_status ql_map_get_checksum(const struct ql_map *map, uint64_t *checksum);

// Checks the map's guarantees, with none of the logic that made it.
enum ql_status ql_map_validate(const struct ql_map *map);

// =====================================================================================================================
// 5. Making quests without a realm
// =====================================================================================================================

// What sort of thing an entity is.
typedef enum ql_entity_kind {
    // Someone who stands at a place. The player is one, with the id "player".
    QL_ENTITY_CHARACTER = 0,
    // Something that a character carries, or that lies at a place.
    QL_ENTITY_ITEM = 1,
    // Somewhere in a region.
    QL_ENTITY_PLACE = 2,
} ql_entity_kind;

// A step's place in the story of an arc quest.
typedef enum ql_beat {
    // The quest is no arc.
    QL_BEAT_NONE = 0,
    // The giver says what is wrong.
    QL_BEAT_OPENING = 1,
    // The threat holds or grows.
    QL_BEAT_RISE = 2,
    // The highest threat.
    QL_BEAT_CLIMAX = 3,
    // The threat holds or shrinks.
    QL_BEAT_FALL = 4,
    // The last step.
    QL_BEAT_ENDING = 5,
} ql_beat;

// What a character is to a quest.
typedef enum ql_role {
    // Asks for it.
    QL_ROLE_GIVER = 0,
    // Helps on the way.
    QL_ROLE_ALLY = 1,
    // Waits at the climax.
    QL_ROLE_BOSS = 2,
} ql_role;

// How a fact's subject stands to its object.
typedef enum ql_relation {
    // The object is one of the pack's statuses, or "gone" for an item that is no more.
    QL_RELATION_IS = 0,
    // The subject is a character, and the object a place.
    QL_RELATION_AT = 1,
    // Two characters are at the same place.
    QL_RELATION_WITH = 2,
    // The subject is a character or a place, and the object an item.
    QL_RELATION_HAS = 3,
} ql_relation;

// What a character can be good at, and an index into their scores.
typedef enum ql_ability {
    // Strength.
    QL_ABILITY_STR = 0,
    // Dexterity.
    QL_ABILITY_DEX = 1,
    // Constitution.
    QL_ABILITY_CON = 2,
    // Intelligence.
    QL_ABILITY_INT = 3,
    // Wisdom.
    QL_ABILITY_WIS = 4,
    // Charisma.
    QL_ABILITY_CHA = 5,
} ql_ability;

// What a count of paths stands for.
typedef enum ql_certainty {
    // There are no more.
    QL_CERTAINTY_EXACT = 0,
    // There are no more within the neighbourhood, which is not the whole cast.
    QL_CERTAINTY_EXACT_NEARBY = 1,
    // Counting stopped early.
    QL_CERTAINTY_AT_LEAST = 2,
} ql_certainty;

// The characters, items and places that plot quests are about, at one moment. It never changes.
typedef struct ql_cast ql_cast;

// The quests of one game while it is played. The same seed and the same calls give the same quests and events.
typedef struct ql_journal ql_journal;

// A quest that can be finished. It never changes: progress is the journal's, and mending makes a new one.
typedef struct ql_quest ql_quest;

// A named count, such as 5 "enemies".
typedef struct ql_stock {
    // What is counted.
    const char *name;
    // How many.
    int32_t count;
} ql_stock;

// A character, an item or a place that plot quests can be about.
//
// To hand one in, start from all zeros: what stays zero or null is filled in.
typedef struct ql_entity {
    // What your game calls it, unique in the cast in any letter case.
    const char *id;
    // What sort of thing it is.
    enum ql_entity_kind kind;
    // The region of a place, or `QL_NO_REGION` for the other kinds.
    int32_t region;
    // What quest text calls it.
    const char *name;
    // One of the pack's roles, from which it gets traits, a level and a rank; or null.
    const char *role;
    // The place where a character stands, or the character or place that has an item. Null for an item that is gone.
    const char *at;
    // How strong it is.
    int32_t level;
    // A character's standing, or an item's worth.
    int32_t rank;
    // The pack's traits that it has.
    struct ql_strings traits;
    // The pack's statuses that it has.
    struct ql_strings statuses;
    // The ids of its friends. It is theirs too.
    struct ql_strings friends;
    // The ids of its enemies. It is theirs too.
    struct ql_strings enemies;
    // The ancestry, class and abilities of a generated person, or null.
    //
    // It is not read from an entity that is handed in.
    const struct ql_character_info *character;
} ql_entity;

// A key that lies in a region, and opens the locks of its name.
typedef struct ql_key {
    // The name that it shares with its locks.
    const char *name;
    // Where it lies.
    int32_t region;
    // Whether opening one lock uses it up.
    bool single_use;
} ql_key;

// How a journal stands.
typedef struct ql_journal_info {
    // The seed that it was made with.
    uint64_t seed;
    // The region that the player is in.
    int32_t region;
    // Whether it runs the pack's reactions.
    bool runs_reactions;
    // How many quests are waiting, offered or active.
    size_t quest_count;
} ql_journal_info;

// One stock of one region.
typedef struct ql_stock_level {
    // How many are there. It drops when the player does the deed.
    int32_t present;
    // How many of those no quest counts on. It drops when a quest is made.
    int32_t unpromised;
} ql_stock_level;

// A character who is met at a step.
typedef struct ql_npc {
    // What they are to the quest.
    enum ql_role role;
    // Who they are. Their level follows the threat where they stand.
    struct ql_character_info character;
} ql_npc;

// Something that is or is not so.
typedef struct ql_fact {
    // An entity's id.
    const char *subject;
    // An entity's id, or a status.
    const char *object;
    // How the one stands to the other.
    enum ql_relation relation;
    // False for "not".
    bool holds;
} ql_fact;

// When a step of a plot quest is done.
typedef struct ql_terms {
    // The ids of what it is about, in the order that the pack's step takes them.
    struct ql_strings subjects;
    // What must be so for it to end.
    const struct ql_fact *until;
    // How many of those.
    size_t until_count;
    // What must also be so, for the sake of later steps.
    const struct ql_fact *guards;
    // How many guards.
    size_t guard_count;
    // What the player does once all that is so, such as talking, as a sentence; or null.
    const struct ql_text *deed;
} ql_terms;

// One thing to do.
typedef struct ql_step {
    // Where to do it.
    int32_t region;
    // A spot there that can be walked to.
    struct ql_vec3 position;
    // What the player must do.
    enum ql_goal goal;
    // How many.
    int32_t count;
    // The pack's objective or plot step; "fetch_key" for picking up the key that `target` names; or "briefing" for
    // hearing the giver.
    const char *objective;
    // Who or what it is about, or null.
    const char *target;
    // What to do, as one sentence.
    struct ql_text task;
    // The task, after any sentences that tell the story or name keys to fetch.
    struct ql_text text;
    // An optional condition that pays extra, or null.
    const struct ql_bonus *bonus;
    // The region's stock that it counts on, and uses up when done.
    const struct ql_stock *holds;
    // How many kinds of stock.
    size_t hold_count;
    // Its place in an arc quest's story.
    enum ql_beat beat;
    // Who is met there, or null.
    const struct ql_npc *npc;
    // Keys to pick up on the way to it. Arc and plot quests list them here, where a route quest has a step for each.
    const struct ql_key *fetch;
    // How many keys.
    size_t fetch_count;
    // When it is done, if it is a plot quest's; otherwise null.
    const struct ql_terms *terms;
} ql_step;

// What an arc quest has beyond other quests.
typedef struct ql_drama {
    // The commonest act of its steps. None is in a later one.
    int32_t act;
    // The two abilities that it tests. Its characters are best at the first.
    enum ql_ability challenges[2];
    // The straight distance from step to step. Unit: metres.
    float distance;
} ql_drama;

// What a plot quest has beyond other quests. Its paths start at the giver, or once it is mended, from that moment.
typedef struct ql_plot {
    // The pack's strategy, or null if the steps were handed in.
    const char *strategy;
    // That strategy's motivation, or null.
    const char *motivation;
    // What the giver says.
    struct ql_text pitch;
    // How many ways there are to finish; at least one.
    uint64_t path_count;
    // How many of those differ in their verbs, and not only in whom or what they involve.
    uint64_t approach_count;
    // Whether there may be more.
    enum ql_certainty certainty;
    // The most actions that a path spends on one step.
    int32_t depth;
    // The kinds of step, as a share of the steps.
    float uniqueness;
    // The share of their facts that two endings have in common, on average. Lower means that choices matter more.
    float weight_of_choice;
    // The ids of the places that it was planned in.
    struct ql_strings neighbourhood;
} ql_plot;

// A quest that can be finished. It never changes: progress is the journal's, and mending makes a new one.
typedef struct ql_quest_info {
    // Its number in its journal, from 0.
    int32_t id;
    // How many times its journal has mended it.
    uint32_t revision;
    // 1 to 10, from the threat where its steps are.
    int32_t difficulty;
    // How it was made, "route", "arc" or "plot".
    const char *method;
    // What to call it.
    struct ql_text title;
    // Who asks for it.
    struct ql_text giver_name;
    // Their id if they are one of the cast, or null.
    const char *giver_id;
    // Where they are.
    int32_t giver_region;
    // Where they stand.
    struct ql_vec3 giver_position;
    // What it pays, bonuses aside.
    uint32_t coins;
    // The experience that it gives.
    uint32_t experience;
    // What to do, in order.
    const struct ql_step *steps;
    // How many steps; at least one.
    size_t step_count;
    // The regions to travel, from the giver's on. It may pass through some with no step, and go back for a key.
    const int32_t *route;
    // How many regions.
    size_t route_count;
    // For an arc quest; otherwise null.
    const struct ql_drama *drama;
    // For a plot quest; otherwise null.
    const struct ql_plot *plot;
    // A hash of its words, places, counts, pay and number of paths, with which two machines can check that they made the
    // same quest.
    //
    // `ql_quest_get_full_checksum` also covers the rest, such as its steps' goals.
    uint64_t checksum;
} ql_quest_info;

// Makes an empty journal, with the player at the spawn and every region's stock as the graph has it.
enum ql_status ql_journal_create(const struct ql_graph *graph,
                                 uint64_t seed,
                                 const struct ql_pack *pack,
                                 struct ql_journal **journal);

// Frees a journal.
enum ql_status ql_journal_free(struct ql_journal *journal);

// Gets a journal's seed, and where the player is.
enum ql_status ql_journal_get_info(const struct ql_journal *journal, struct ql_journal_info *info);

// Sets how a journal follows the game, with the options of "journal". Those left out go back to their defaults.
enum ql_status ql_journal_set_options(struct ql_journal *journal, const char *options);

// Makes a handle to the graph that a journal was made with; or, with `as_played`, to that graph without the ways that
// are shut, the locks that are open and the keys that are spent.
enum ql_status ql_journal_create_graph(const struct ql_journal *journal, bool as_played, struct ql_graph **graph);

// Makes a handle to the pack that a journal was made with.
enum ql_status ql_journal_create_pack(const struct ql_journal *journal, struct ql_pack **pack);

// Makes a quest from how things stand, offers it, and promises it the stock that it needs.
enum ql_status ql_journal_generate(struct ql_journal *journal, const char *options, struct ql_quest **quest);

// The quest that `ql_journal_generate` would now make, without entering it. With the option `plot.steps`, this tells how
// many ways your own steps have, or why there is none.
enum ql_status ql_journal_preview(const struct ql_journal *journal,
                                  const char *options,
                                  struct ql_quest **quest);

// Sets who and what plot quests are about, and checks the quests that name them. Without this, a cast is generated from
// the journal's seed.
enum ql_status ql_journal_set_cast(struct ql_journal *journal, const struct ql_cast *cast);

// Adds entities to the journal's cast, in place of any with the same ids. To change one, as when it gains a
// level, hand in an altered copy from `ql_journal_create_cast`: nothing of the old one is kept.
enum ql_status ql_journal_update_cast(struct ql_journal *journal, const struct ql_entity *entities, size_t count);

// Makes a handle to the journal's cast as it is now.
enum ql_status ql_journal_create_cast(const struct ql_journal *journal, struct ql_cast **cast);

// Adds to a region's stock, as when enemies come back or herbs grow again.
enum ql_status ql_journal_restock(struct ql_journal *journal, int32_t region, const char *name, int32_t count);

// Gets both counts of one stock of a region.
enum ql_status ql_journal_get_stock(const struct ql_journal *journal,
                                    int32_t region,
                                    const char *name,
                                    struct ql_stock_level *level);

// Checks that each region holds all that is promised from it, and that hints finish each active quest.
enum ql_status ql_journal_validate(const struct ql_journal *journal);

// Frees a handle to a quest. The quest stays in its journal.
enum ql_status ql_quest_free(struct ql_quest *quest);

// Lends a quest's title, giver, steps and reward.
enum ql_status ql_quest_get_info(const struct ql_quest *quest, struct ql_quest_info *info);

// Hashes all that a game can read of a quest, apart from the actions of its paths.
enum ql_status ql_quest_get_full_checksum(const struct ql_quest *quest, uint64_t *checksum);

// Plays the quest through on a graph, locks and all, with none of the logic that made it.
enum ql_status ql_quest_validate(const struct ql_quest *quest, const struct ql_graph *graph);

// =====================================================================================================================
// 6. Playing quests without a realm
// =====================================================================================================================

// What sort of thing an event tells of.
typedef enum ql_event_kind {
    // The next quest of a line can now be accepted.
    QL_EVENT_OFFERED = 0,
    // More of a step's count is done, but not all.
    QL_EVENT_PROGRESS = 1,
    // A step is done.
    QL_EVENT_STEP_DONE = 2,
    // A step's bonus can no longer be had.
    QL_EVENT_BONUS_LOST = 3,
    // A quest is finished, and has left the journal.
    QL_EVENT_QUEST_DONE = 4,
    // The last quest of a line is finished.
    QL_EVENT_LINE_DONE = 5,
    // A quest has other steps or another giver. Get it again from the journal.
    QL_EVENT_MENDED = 6,
    // An accepted quest can no longer be finished, and has left the journal.
    QL_EVENT_FAILED = 7,
    // A quest that was not yet accepted has left the journal.
    QL_EVENT_WITHDRAWN = 8,
    // One of the pack's reactions has run, and the game should show it.
    QL_EVENT_REACTION = 9,
} ql_event_kind;

// What a hint asks for.
typedef enum ql_hint_kind {
    // Enter `region`.
    //
    // `ql_journal_report_entered` reports it.
    QL_HINT_ENTER = 0,
    // Do `goal` to `target`, `count` times.
    //
    // `ql_journal_report_deed` reports it.
    QL_HINT_DEED = 1,
    // Do `action` with `subjects`.
    //
    // `ql_journal_report_action` reports it.
    QL_HINT_ACTION = 2,
    // Open the way from `region` to `locked_region`.
    //
    // `ql_journal_report_way` reports it.
    QL_HINT_UNLOCK = 3,
} ql_hint_kind;

// What has become of a key.
typedef enum ql_key_state {
    // It is still in its region.
    QL_KEY_LYING = 0,
    // The player has it.
    QL_KEY_CARRIED = 1,
    // It was for single use, and has opened its lock.
    QL_KEY_SPENT = 2,
} ql_key_state;

// What the player can do at one moment.
typedef struct ql_actions ql_actions;

// Events that were taken from a journal.
typedef struct ql_events ql_events;

// The next useful thing to do for a quest.
typedef struct ql_hint ql_hint;

// Something that the player does, or that the world does in answer.
typedef struct ql_action {
    // The pack's action or reaction.
    const char *rule;
    // The ids of who and what takes part, in the rule's order.
    struct ql_strings subjects;
    // It, as a sentence.
    struct ql_text text;
    // The reactions that it sets off, in order. A reaction has none of its own.
    const struct ql_action *reactions;
    // How many reactions.
    size_t reaction_count;
} ql_action;

// Something that the player should hear of.
typedef struct ql_event {
    // What sort of thing it tells of.
    enum ql_event_kind kind;
    // The quest, or -1 for a reaction.
    int32_t quest_id;
    // The index of the step that it is about, or else of the step that the quest is at.
    int32_t step;
    // For progress, how many of the step's count are done.
    int32_t count;
    // For a finished quest, its pay with that of the bonuses kept.
    uint32_t coins;
    // For a finished quest, the experience that it gives.
    uint32_t experience;
    // Why a quest was mended, failed or was withdrawn.
    enum ql_cause cause;
    // The id of the one of the cast that the cause is about, or null.
    const char *subject;
    // The reaction that has run, or null.
    const struct ql_action *reaction;
    // It, in words.
    struct ql_text text;
} ql_event;

// Some events.
typedef struct ql_events_info {
    // The oldest first.
    const struct ql_event *events;
    // How many events.
    size_t event_count;
} ql_events_info;

// The next useful thing to do for a quest. What its kind has no use for is zero, null or `QL_NO_REGION`.
typedef struct ql_hint_info {
    // It, as a sentence.
    struct ql_text text;
    // The region where the player will then be.
    int32_t region;
    // A spot there that can be walked to.
    struct ql_vec3 position;
    // The regions to walk through, from the player's to that one. No lock is on it.
    const int32_t *way;
    // How many regions; at least one.
    size_t way_count;
    // What sort of thing it asks for.
    enum ql_hint_kind kind;
    // What a deed is.
    enum ql_goal goal;
    // Who or what a deed is about, if anything.
    const char *target;
    // How many times a deed is still to be done.
    int32_t count;
    // The region behind the lock.
    int32_t locked_region;
    // The pack's action.
    const char *action;
    // The ids of who and what takes part in it.
    struct ql_strings subjects;
} ql_hint_info;

// Some actions.
typedef struct ql_actions_info {
    // In the pack's order. Their reactions are not filled in.
    const struct ql_action *actions;
    // How many actions.
    size_t action_count;
} ql_actions_info;

// How far a quest has come.
typedef struct ql_progress {
    // The quest.
    int32_t quest_id;
    // How many times it has been mended.
    uint32_t revision;
    // Where it stands.
    enum ql_quest_state state;
    // The index of the step to do next.
    int32_t step;
    // How many of that step's count are done.
    int32_t count;
    // The pay for the bonuses of the steps that are done.
    uint32_t bonus_coins;
    // Whether the next step had a bonus, and lost it.
    bool is_bonus_lost;
} ql_progress;

// Makes an offered quest active, and reserves the characters and items that it needs. `QL_UNSATISFIABLE` if an active
// quest has reserved one of them, or if it cannot be finished as things stand.
enum ql_status ql_journal_accept(struct ql_journal *journal, int32_t quest_id);

// Gives the status that `ql_journal_accept` would, and changes nothing.
enum ql_status ql_journal_check_offer(const struct ql_journal *journal, int32_t quest_id);

// Drops a quest or turns an offer down, and gives back what it had reserved. The rest of its line is withdrawn.
enum ql_status ql_journal_abandon(struct ql_journal *journal, int32_t quest_id);

// Takes your word that the player did a quest's next step, there where it is. An offer is accepted first. It suits a
// game that keeps its own counts.
enum ql_status ql_journal_complete_step(struct ql_journal *journal, int32_t quest_id, size_t *steps_left);

// Gets how far one quest has come.
enum ql_status ql_journal_get_progress(const struct ql_journal *journal,
                                       int32_t quest_id,
                                       struct ql_progress *progress);

// Writes the progress of every quest that is waiting, offered or active, in order of id. With null for `quests`, it
// only counts them.
enum ql_status ql_journal_write_quests(const struct ql_journal *journal,
                                       struct ql_progress *quests,
                                       size_t room,
                                       size_t *count);

// Makes a handle to one of those quests, as it is now.
enum ql_status ql_journal_create_quest(const struct ql_journal *journal, int32_t quest_id, struct ql_quest **quest);

// Gets what has become of a key, by its index among those of the graph that the journal was made with.
enum ql_status ql_journal_get_key_state(const struct ql_journal *journal, size_t index, enum ql_key_state *state);

// The player has come into a region. All that they are reported to do is done in the region that they last entered.
enum ql_status ql_journal_report_entered(struct ql_journal *journal, int32_t region);

// The player has defeated, gathered, talked or done whatever else a step can ask for, `count` times. The target is a
// step's, a key's name or an id of the cast's; one that the journal does not know counts for nothing, and null for any
// step with this goal. One of the cast who is defeated is dead, and an item or a key that is gathered is the player's.
enum ql_status ql_journal_report_deed(struct ql_journal *journal, enum ql_goal goal, const char *target, int32_t count);

// The player has handed over an item of the cast's to one of the cast, or any parcel to a step's target.
enum ql_status ql_journal_report_gift(struct ql_journal *journal, const char *item, const char *recipient);

// The player was "seen" or "hurt", or has met another mishap that the pack's bonuses are lost by.
enum ql_status ql_journal_report_mishap(struct ql_journal *journal, const char *mishap);

// Something about the cast has become so, or with `holds` false, no longer is. The arguments are those of `ql_fact`.
enum ql_status ql_journal_report_fact(struct ql_journal *journal,
                                      const char *subject,
                                      enum ql_relation relation,
                                      const char *object,
                                      bool holds);

// The player has done one of the pack's actions, with all its effects. `QL_UNSATISFIABLE` if it cannot be done now.
enum ql_status ql_journal_report_action(struct ql_journal *journal,
                                        const char *action,
                                        const char *const *subjects,
                                        size_t subject_count);

// A way between two regions has been shut for good, or has been opened, unlocked or newly made.
enum ql_status ql_journal_report_way(struct ql_journal *journal, int32_t from, int32_t to, bool is_open);

// A region now has this many of a stock, as when a herd moves off or a fire takes the herbs.
enum ql_status ql_journal_report_stock(struct ql_journal *journal, int32_t region, const char *name, int32_t count);

// Takes all the events that wait, which may be none. A journal keeps its events, also in a save, until they are taken.
enum ql_status ql_journal_take_events(struct ql_journal *journal, struct ql_events **events);

// Takes only the oldest event, if there is one. A game that may save while it handles an event loses none this way.
enum ql_status ql_journal_take_event(struct ql_journal *journal, struct ql_events **events);

// Frees events.
enum ql_status ql_events_free(struct ql_events *events);

// Lends events.
enum ql_status ql_events_get_info(const struct ql_events *events, struct ql_events_info *info);

// Finds the next thing to do for an active quest. Following hints finishes it. Asking changes nothing.
enum ql_status ql_journal_create_hint(const struct ql_journal *journal, int32_t quest_id, struct ql_hint **hint);

// Frees a hint.
enum ql_status ql_hint_free(struct ql_hint *hint);

// Lends a hint's words, its place, and what it asks for.
enum ql_status ql_hint_get_info(const struct ql_hint *hint, struct ql_hint_info *info);

// Reports that the player has done what a hint asks for.
enum ql_status ql_journal_follow_hint(struct ql_journal *journal, const struct ql_hint *hint);

// Lists the pack's actions that the player can do now, as for a menu; of very many, the first 10,000.
enum ql_status ql_journal_create_actions(const struct ql_journal *journal, struct ql_actions **actions);

// Frees actions.
enum ql_status ql_actions_free(struct ql_actions *actions);

// Lends actions.
enum ql_status ql_actions_get_info(const struct ql_actions *actions, struct ql_actions_info *info);

// =====================================================================================================================
// 7. Saves
// =====================================================================================================================

// Where some bytes are.
typedef struct ql_bytes_info {
    // The first. A zero follows the last, so text can be read as a string.
    const uint8_t *bytes;
    // How many, without that zero.
    size_t size;
} ql_bytes_info;

// Saves all of a journal, with its graph, its pack and the events that were not yet taken.
enum ql_status ql_journal_save(const struct ql_journal *journal, struct ql_bytes **bytes);

// Makes a journal from a save of this or any earlier version. It goes on as the one that was saved would have. A save
// that is cut, damaged or newer is `QL_INVALID_INPUT`.
enum ql_status ql_journal_load(const void *save, size_t size, struct ql_journal **journal);

// Saves a finished map with its graph.
enum ql_status ql_map_save(const struct ql_map *map, struct ql_bytes **bytes);

// Makes a map from a save. It needs no pack.
enum ql_status ql_map_load(const void *save, size_t size, struct ql_map **map);

// Saves a graph.
enum ql_status ql_graph_save(const struct ql_graph *graph, struct ql_bytes **bytes);

// Makes a graph from a save.
enum ql_status ql_graph_load(const void *save, size_t size, struct ql_graph **graph);

// Frees bytes.
enum ql_status ql_bytes_free(struct ql_bytes *bytes);

// Lends bytes.
enum ql_status ql_bytes_get_info(const struct ql_bytes *bytes, struct ql_bytes_info *info);

// =====================================================================================================================
// 8. Ground and meshes
// =====================================================================================================================

// A cell that cannot be walked.
#define QL_CELL_BLOCKED -2

// A cell that can be walked, and that no region owns.
#define QL_CELL_FREE -1

// The axes, unit and winding that a mesh is written in.
typedef enum ql_convention {
    // Ours, and glTF's: right-handed, Y up, metres, counter-clockwise fronts.
    QL_CONVENTION_GLTF = 0,
    // The same positions, with clockwise fronts.
    QL_CONVENTION_GODOT = 1,
    // Left-handed, Z up, centimetres.
    QL_CONVENTION_UNREAL = 2,
} ql_convention;

// The steps that a walk may take.
typedef enum ql_moves {
    // To the four cells that share a side.
    QL_MOVES_STRAIGHT = 0,
    // Diagonally as well, but never across a blocked corner.
    QL_MOVES_DIAGONAL = 1,
} ql_moves;

// One of a map's meshes. A map that has nothing of the sort gives an empty one.
typedef enum ql_mesh_part {
    // The land with the beds of its waters, or all of a level.
    QL_MESH_GROUND = 0,
    // The surfaces of the sea, the lakes and the rivers.
    QL_MESH_WATER = 1,
    // The bridges of a world. They need collision, as the ground does.
    QL_MESH_BRIDGES = 2,
    // The ceiling of a dungeon of edition 2. It faces down, and can be left out for a view from above.
    QL_MESH_CEILING = 3,
    // The stretches of wall that hide such a dungeon's secret doors. Each stands at its door's tile.
    QL_MESH_SECRET_DOORS = 4,
    // What to give the ground collision by. It is the ground's own mesh, except that a dungeon of edition 2 has plain
    // walls here, with nothing for a body to catch on.
    QL_MESH_COLLIDER = 5,
} ql_mesh_part;

// The ground at one position.
typedef struct ql_sample {
    // The height of the mesh's own triangle there, or of a bridge's deck. Unit: metres.
    float height;
    // That triangle's normal, of length 1. Unit: none.
    struct ql_vec3 normal;
    // Its angle from the level, in degrees.
    float slope;
    // The region that owns the spot. Water, cliffs, walls and small cut-off ledges have `QL_NO_REGION`.
    int32_t region;
    // Whether a character can stand there.
    bool walkable;
    // What lies at the nearest height sample, where a bridge is road: one of `QL_COVER_*`.
    uint8_t cover;
} ql_sample;

// How much room a mesh takes.
typedef struct ql_mesh_size {
    // Entries in each of the vertex arrays.
    size_t vertices;
    // Indices, three to a triangle.
    size_t indices;
} ql_mesh_size;

// Where to write a mesh. An array that is null is not worked out.
typedef struct ql_mesh_buffers {
    // The room in the arrays.
    struct ql_mesh_size capacity;
    // Where each vertex is.
    struct ql_vec3 *positions;
    // Its unit normal.
    struct ql_vec3 *normals;
    // Two floats for each vertex. They run from 0 to 1 across terrain, and are metres in a level. Unit: none.
    float *uvs;
    // Its colour.
    struct ql_color *colors;
    // Three to a triangle.
    uint32_t *indices;
} ql_mesh_buffers;

// A map cut into square cells. Cell (0, 0) has its corner at the origin; columns run along x and rows along z.
typedef struct ql_cells {
    // Row by row: `QL_CELL_BLOCKED`, `QL_CELL_FREE` or a region's id. Length: width × height.
    const int32_t *cells;
    // Cells in a row.
    int32_t width;
    // Rows.
    int32_t height;
    // The side of a cell. Unit: metres.
    float cell_size;
} ql_cells;

// Gets the ground at a position. `QL_NOT_FOUND` outside the map.
enum ql_status ql_map_sample(const struct ql_map *map, float x, float z, struct ql_sample *sample);

// Lends the cells that regions are made of. `QL_NOT_FOUND` on a map made from a graph.
enum ql_status ql_map_get_cells(const struct ql_map *map, struct ql_cells *cells);

// Writes the shortest walk between two positions, whose y is ignored, as the middles of the cells on it.
// With null `points` it only counts them. It passes no door of the `shut` edges, which are indices into the graph's
// `edges`; a lock stops it only if listed there. `QL_NOT_FOUND` if there is no walk.
enum ql_status ql_map_write_walk(const struct ql_map *map,
                                 struct ql_vec3 *points,
                                 size_t capacity,
                                 struct ql_vec3 from,
                                 struct ql_vec3 to,
                                 enum ql_moves moves,
                                 const size_t *shut,
                                 size_t shut_count,
                                 size_t *count);

// Draws the whole map from above into `width` × `height` pixels, as for a minimap. x runs right and z down.
enum ql_status ql_map_write_image(const struct ql_map *map, struct ql_color *pixels, int32_t width, int32_t height);

// Gets the room that one of a map's meshes takes. `QL_NOT_FOUND` on a map made from a graph or a grid.
enum ql_status ql_map_get_mesh_size(const struct ql_map *map, enum ql_mesh_part part, struct ql_mesh_size *size);

// Writes one of a map's meshes into your buffers.
enum ql_status ql_map_write_mesh(const struct ql_map *map,
                                 const struct ql_mesh_buffers *buffers,
                                 enum ql_mesh_part part,
                                 enum ql_convention convention);

// Writes four floats for each vertex of a mesh that has been written: the unit direction in which u grows, and then 1
// or -1 for the side of the bitangent, as in glTF. The mesh's `capacity` must be its size, and it needs no colours.
enum ql_status ql_mesh_write_tangents(const struct ql_mesh_buffers *mesh, float *tangents);

// =====================================================================================================================
// 9. Props and models
// =====================================================================================================================

// A flat-shaded mesh with vertex colours, and its collision shapes. Its foot is at the origin, and its front is +z.
typedef struct ql_model ql_model;

// One thing standing on the terrain.
typedef struct ql_prop {
    // Where its foot is.
    struct ql_vec3 position;
    // Its turn about the y axis, in radians.
    float yaw;
    // Its size, around 1.
    float scale;
    // An index into the terrain's `prop_styles`.
    uint32_t kind;
} ql_prop;

// A kind of prop on a map.
typedef struct ql_prop_kind {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // Its id in the pack, as "pine".
    const char *id;
    // The ground that it takes up at scale 1. Unit: metres.
    float radius;
    // A colour for maps.
    struct ql_color color;
    // What it fills along its own x at scale 1, or 0 if it can be walked through. Unit: metres.
    float solid_width;
    // The same along its own z. Unit: metres.
    float solid_depth;
} ql_prop_kind;

// All that stands on a map and never moves. A level has props from edition 2 on.
typedef struct ql_scenery {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // Each one's `kind` is an index into `kinds`.
    const struct ql_prop *props;
    // How many props.
    size_t prop_count;
    // The kinds of prop.
    const struct ql_prop_kind *const *kinds;
    // How many kinds.
    size_t kind_count;
} ql_scenery;

// A run of a model's triangles that move and shine alike.
typedef struct ql_model_piece {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // The limb that it belongs to, as "arm_left"; or null for the body.
    const char *limb;
    // The point that the limb turns about.
    struct ql_vec3 pivot;
    // Where it starts among the mesh's indices.
    int32_t first_index;
    // How many of the indices are its own.
    int32_t index_count;
    // Whether it gives light, as a flame does, and so should be drawn unshaded.
    bool glows;
} ql_model_piece;

// An upright box or cylinder that cannot be walked through.
typedef struct ql_model_collider {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // Its middle.
    struct ql_vec3 center;
    // Its full size along its own axes.
    struct ql_vec3 size;
    // Its turn about the y axis. Unit: radians.
    float yaw;
    // Whether it is a cylinder, whose diameter is its size along x and z.
    bool is_round;
} ql_model_collider;

// What a model is made of.
typedef struct ql_model_info {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // The room that its mesh takes.
    struct ql_mesh_size mesh_size;
    // The lowest corner of the box around its mesh.
    struct ql_vec3 low;
    // The highest corner.
    struct ql_vec3 high;
    // The runs of triangles that make up its mesh, in order.
    const struct ql_model_piece *const *pieces;
    // How many pieces.
    size_t piece_count;
    // Its collision shapes.
    const struct ql_model_collider *const *colliders;
    // How many collision shapes.
    size_t collider_count;
} ql_model_info;

// Lends the props of any kind of map.
enum ql_status ql_map_get_scenery(const struct ql_map *map, struct ql_scenery *scenery);

// Gets the model that a map carries for its props with this id. `QL_NOT_FOUND` if it has none, as in edition 1.
enum ql_status ql_map_create_prop_model(const struct ql_map *map, const char *id, struct ql_model **model);

// Gets one of a pack's models. A prop's has the id of the prop. `QL_NOT_FOUND` if there is none.
enum ql_status ql_pack_create_model(const struct ql_pack *pack, const char *id, struct ql_model **model);

// Gets a pack's model for a thing with this role, or its plain one for that kind of thing if it knows no such role.
enum ql_status ql_pack_create_figure(const struct ql_pack *pack,
                                     const char *role,
                                     enum ql_realm_thing_kind kind,
                                     struct ql_model **model);

// Lends a model's pieces and collision shapes, in our own axes and metres.
enum ql_status ql_model_get_info(const struct ql_model *model, struct ql_model_info *info);

// Writes a model's mesh into your buffers. Its UVs are metres.
enum ql_status ql_model_write_mesh(const struct ql_model *model,
                                   const struct ql_mesh_buffers *buffers,
                                   enum ql_convention convention);

// Frees a model.
enum ql_status ql_model_free(struct ql_model *model);

// =====================================================================================================================
// 10. Terrain, worlds and chunks
// =====================================================================================================================

// Open ground.
#define QL_COVER_LAND 0

// The sea.
#define QL_COVER_SEA 1

// A lake.
#define QL_COVER_LAKE 2

// A river too wide to wade.
#define QL_COVER_RIVER 3

// A river that can be waded.
#define QL_COVER_FORD 4

// A road.
#define QL_COVER_ROAD 5

// The ground of a town, between its roads.
#define QL_COVER_TOWN 6

// Where a river ends.
typedef enum ql_mouth {
    // In the sea.
    QL_MOUTH_SEA = 0,
    // In a lake.
    QL_MOUTH_LAKE = 1,
    // In an earlier river.
    QL_MOUTH_RIVER = 2,
    // At the side of a map that has no sea.
    QL_MOUTH_EDGE = 3,
} ql_mouth;

// A piece of terrain. Its positions are measured from its own corner, so they lose no precision far from the origin.
// Neighbours have the same heights, normals and colours along their border, at any two levels of detail.
typedef struct ql_chunk ql_chunk;

// Open land without edges, made a chunk at a time. It has no erosion, rivers, lakes, regions or quests.
typedef struct ql_endless ql_endless;

// A kind of prop, as the pack describes it.
typedef struct ql_prop_style {
    // Its id in the pack, as "pine".
    const char *id;
    // The ground that it takes up at scale 1. Unit: metres.
    float radius;
    // A colour for maps and stand-in shapes.
    struct ql_color color;
} ql_prop_style;

// A kind of ground: a height band, a biome, cliff, road and so on.
typedef struct ql_material {
    // Its id in the pack, as "sand".
    const char *id;
    // Its colour.
    struct ql_color color;
} ql_material;

// The land of a map. Every quad of heights is split along the diagonal from (x + 1, z) to (x, z + 1).
typedef struct ql_terrain {
    // Row by row. Sample (0, 0) is at the origin; columns run along x and rows along z.
    // Unit: metres. Length: width × height.
    const float *heights;
    // For each sample, one of `QL_COVER_*`. Length: width × height.
    const uint8_t *cover;
    // Samples in a row.
    int32_t width;
    // Rows.
    int32_t height;
    // The distance between samples. Unit: metres.
    float spacing;
    // The height of the sea's surface. Unit: metres.
    float sea_level;
    // Everything scattered over it.
    const struct ql_prop *props;
    // How many props.
    size_t prop_count;
    // The kinds of prop.
    const struct ql_prop_style *prop_styles;
    // How many kinds.
    size_t prop_style_count;
    // What the ground is made of.
    const struct ql_material *materials;
    // How many materials.
    size_t material_count;
} ql_terrain;

// Where a chunk is, and what it holds.
typedef struct ql_chunk_info {
    // The x of its corner in the world.
    double origin_x;
    // The z of that corner.
    double origin_z;
    // Its own heights and props.
    struct ql_terrain terrain;
} ql_chunk_info;

// A rectangle of tiles or cells.
typedef struct ql_rect {
    // Its first column.
    int32_t x;
    // Its first row.
    int32_t y;
    // How many columns.
    int32_t width;
    // How many rows.
    int32_t height;
} ql_rect;

// Where someone or something belongs at a site.
typedef struct ql_world_spot {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // One of the pack's roles, as "smith".
    const char *role;
    // On walkable ground.
    struct ql_vec3 position;
    // The turn about the y axis. Unit: radians.
    float facing;
    // The index of the building that it is at the door of, or -1.
    int32_t building;
} ql_world_spot;

// A town, a camp, a ruin or another place worth going to. It is the middle of its region.
typedef struct ql_world_site {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // One of the pack's sites, as "village" or "ruin".
    const char *kind;
    // Its region.
    int32_t region;
    // Its middle, on open ground. At a cave or another entrance, this is right before the opening.
    struct ql_vec3 position;
    // The turn about the y axis that brings +z round to its front. Unit: radians.
    float facing;
    // How far it reaches. Unit: metres.
    float radius;
    // Where its people and things belong.
    const struct ql_world_spot *const *spots;
    // How many spots.
    size_t spot_count;
} ql_world_site;

// A building of a town. It is shown by one of the map's props, and cannot be entered.
typedef struct ql_building {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // One of the pack's buildings, as "inn" or "home".
    const char *function;
    // The index of its town.
    int32_t town;
    // The middle of its floor.
    struct ql_vec3 position;
    // The turn about the y axis that brings +z round to its front. Unit: radians.
    float facing;
    // How wide its front is. Unit: metres.
    float width;
    // How far it is from front to back. Unit: metres.
    float depth;
    // The foot of its door, in the middle of its front.
    struct ql_vec3 door;
    // The nearest walkable ground before the door.
    struct ql_vec3 doorstep;
} ql_building;

// A street of a town, or a path to a site or a pier.
typedef struct ql_world_path {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // Its middle line.
    const struct ql_vec3 *points;
    // How many points.
    size_t point_count;
    // How wide it is. Unit: metres.
    float width;
} ql_world_path;

// A boat between two shores that no walk joins. The graph has an edge for it.
typedef struct ql_ferry {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // The walkable ground at the head of each pier.
    struct ql_vec3 ends[2];
    // The region of each end.
    int32_t regions[2];
} ql_ferry;

// What people have built in a world. In edition 1 each list is empty.
typedef struct ql_places {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // The first are the towns, in their order.
    const struct ql_world_site *const *sites;
    // How many sites.
    size_t site_count;
    // Town by town.
    const struct ql_building *const *buildings;
    // How many buildings.
    size_t building_count;
    // The streets and the paths.
    const struct ql_world_path *const *paths;
    // How many of those.
    size_t path_count;
    // The ferries.
    const struct ql_ferry *const *ferries;
    // How many ferries.
    size_t ferry_count;
} ql_places;

// A river, from its spring or its lake to where it ends.
typedef struct ql_river {
    // The middle of its surface, which never rises. Length: point_count.
    const struct ql_vec3 *points;
    // How wide it is at each point. Unit: metres.
    const float *widths;
    // How many points.
    size_t point_count;
    // Where its last point is.
    enum ql_mouth mouth;
    // The index of that lake or river, or -1.
    int32_t into;
} ql_river;

// Still water above the sea.
typedef struct ql_lake {
    // On its surface, over its deepest spot. All of the lake is at this height.
    struct ql_vec3 position;
    // The size of its surface. Unit: square metres.
    float area;
    // The height samples that it lies within.
    struct ql_rect samples;
} ql_lake;

// The fresh water of terrain.
typedef struct ql_water {
    // Each comes after the river that it runs into.
    const struct ql_river *rivers;
    // How many rivers.
    size_t river_count;
    // The fullest first.
    const struct ql_lake *lakes;
    // How many lakes.
    size_t lake_count;
} ql_water;

// A town.
typedef struct ql_town {
    // Its name, which is also its region's.
    const char *name;
    // Its region.
    int32_t region;
    // Its middle, on flat, dry ground.
    struct ql_vec3 position;
    // How far its ground reaches. Unit: metres.
    float radius;
} ql_town;

// A road between two towns. Roads out of one town share their first stretch.
typedef struct ql_road {
    // Its middle line, on the ground or on a bridge's deck.
    const struct ql_vec3 *points;
    // How many points.
    size_t point_count;
    // The indices of the towns at its first and its last point.
    int32_t towns[2];
    // How wide it is. Unit: metres.
    float width;
} ql_road;

// A bridge over a river, a lake or a strait. It runs along one of the map's axes.
typedef struct ql_crossing {
    // The middle of each end of its deck, on the ground.
    struct ql_vec3 ends[2];
    // How wide it is. Unit: metres.
    float width;
} ql_crossing;

// A value for each region of a world.
typedef struct ql_layer {
    // Its id in the pack, as "rain".
    const char *id;
    // By the id of the region.
    const uint8_t *values;
    // How many values.
    size_t value_count;
    // The least that a value can be.
    int32_t least;
    // The most.
    int32_t most;
} ql_layer;

// What a world has beyond its terrain.
typedef struct ql_world {
    // The most populous first.
    const struct ql_town *towns;
    // How many towns.
    size_t town_count;
    // They join all towns that can be joined.
    const struct ql_road *roads;
    // How many roads.
    size_t road_count;
    // Its bridges.
    const struct ql_crossing *crossings;
    // How many bridges.
    size_t crossing_count;
    // In order of id.
    const struct ql_layer *layers;
    // How many layers.
    size_t layer_count;
} ql_world;

// Lends a map's heights and props. `QL_NOT_FOUND` if it has no terrain.
enum ql_status ql_map_get_terrain(const struct ql_map *map, struct ql_terrain *terrain);

// Writes weights for a terrain shader: for each height sample, one for each material, which add up to 255.
enum ql_status ql_map_write_splat(const struct ql_map *map, uint8_t *weights, size_t capacity);

// Lends a map's rivers and lakes. `QL_NOT_FOUND` if it has no terrain.
enum ql_status ql_map_get_water(const struct ql_map *map, struct ql_water *water);

// Lends a map's towns, roads, bridges and layers. `QL_NOT_FOUND` unless it is a world.
enum ql_status ql_map_get_world(const struct ql_map *map, struct ql_world *world);

// Lends a map's sites, buildings, paths and ferries. `QL_NOT_FOUND` unless it is a world.
enum ql_status ql_map_get_places(const struct ql_map *map, struct ql_places *places);

// Makes endless terrain, with the options of "endless". Nothing is generated yet.
enum ql_status ql_endless_create(uint64_t seed,
                                 const char *options,
                                 const struct ql_pack *pack,
                                 struct ql_endless **endless);

// Frees endless terrain.
enum ql_status ql_endless_free(struct ql_endless *endless);

// Gets the metres that a chunk covers along x and along z.
enum ql_status ql_endless_get_chunk_extent(const struct ql_endless *endless, double *extent);

// Generates the chunk at any column and row, on the calling thread.
enum ql_status ql_endless_create_chunk(const struct ql_endless *endless,
                                       int32_t column,
                                       int32_t row,
                                       struct ql_chunk **chunk);

// Cuts one square of `size` quads from a map's terrain. Those along the far sides may be smaller, and one outside the
// map is `QL_NOT_FOUND`.
enum ql_status ql_map_create_chunk(const struct ql_map *map,
                                   int32_t column,
                                   int32_t row,
                                   int32_t size,
                                   struct ql_chunk **chunk);

// Frees a chunk.
enum ql_status ql_chunk_free(struct ql_chunk *chunk);

// Lends a chunk's place, heights and props.
enum ql_status ql_chunk_get_info(const struct ql_chunk *chunk, struct ql_chunk_info *info);

// Gets the ground at a position measured from the chunk's corner. It names no region.
enum ql_status ql_chunk_sample(const struct ql_chunk *chunk, float x, float z, struct ql_sample *sample);

// Gets the room that a chunk's mesh takes. Level of detail 0 has every sample, and each further one, up to 10, every
// second of those. The border always has all.
enum ql_status ql_chunk_get_mesh_size(const struct ql_chunk *chunk, int32_t lod, struct ql_mesh_size *size);

// Writes a chunk's mesh into your buffers.
enum ql_status ql_chunk_write_mesh(const struct ql_chunk *chunk,
                                   const struct ql_mesh_buffers *buffers,
                                   int32_t lod,
                                   enum ql_convention convention);

// As `ql_map_write_splat`, for the chunk's own samples.
enum ql_status ql_chunk_write_splat(const struct ql_chunk *chunk, uint8_t *weights, size_t capacity);

// =====================================================================================================================
// 11. Dungeons and island levels
// =====================================================================================================================

// The air between islands.
#define QL_TILE_VOID 0

// Solid rock or masonry.
#define QL_TILE_WALL 1

// The floor of a room or a cave, or the top of an island. It can be walked, as can corridors, bridges and doors.
#define QL_TILE_FLOOR 2

// A way dug between rooms.
#define QL_TILE_CORRIDOR 3

// A way built between islands.
#define QL_TILE_BRIDGE 4

// Part of a door that anyone can open.
#define QL_TILE_DOOR 5

// Part of a door that takes a key.
#define QL_TILE_LOCKED_DOOR 6

// Floor that a solid prop stands on, which cannot be walked. Only levels of edition 2 have it.
#define QL_TILE_OBSTACLE 7

// Part of the stairs to another floor, in a wall. No path leads onto it. Only dungeons of edition 2 have it.
#define QL_TILE_STAIRS 8

// Part of the steps and the ledge of a drop, which can be walked one way. Only dungeons of edition 2 have it.
#define QL_TILE_DROP 9

// Where a flight of stairs leads.
typedef enum ql_stairs_kind {
    // To the exit of the floor above, or out of the dungeon.
    QL_STAIRS_UP = 0,
    // To the spawn of the floor below.
    QL_STAIRS_DOWN = 1,
    // To a ledge over another room. One can jump down from it, but not climb back.
    QL_STAIRS_DROP = 2,
} ql_stairs_kind;

// What sort of thing stands in a level.
typedef enum ql_thing_kind {
    // An enemy.
    QL_THING_MONSTER = 0,
    // The enemy that guards the exit.
    QL_THING_BOSS = 1,
    // Treasure, or the prize of a branch.
    QL_THING_REWARD = 2,
    // Something small to gather.
    QL_THING_PICKUP = 3,
    // The key to the locks of its name.
    QL_THING_KEY = 4,
    // A trial, which guards the reward beside it.
    QL_THING_EVENT = 5,
    // Anything else that a hand-drawn room holds.
    QL_THING_FIXTURE = 6,
} ql_thing_kind;

// A straight flight of stairs, one tile wide. A ramp from `start` to `end` covers all its steps.
typedef struct ql_stairs {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // Where it leads.
    enum ql_stairs_kind kind;
    // Its tiles.
    struct ql_rect rect;
    // The middle of the tile of floor before its first step.
    struct ql_vec3 approach;
    // The middle of the line where it leaves the floor.
    struct ql_vec3 start;
    // The middle of the line where its steps end, above or below the floor.
    struct ql_vec3 end;
    // For a drop, the middle of the tile under its ledge. Otherwise it is `end`.
    struct ql_vec3 landing;
    // For a drop, the index of the graph's one-way edge. Otherwise -1.
    int32_t edge;
} ql_stairs;

// A point of light.
typedef struct ql_light {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // Where it shines from.
    struct ql_vec3 position;
    // Its colour.
    struct ql_color color;
    // How far it reaches. Unit: metres.
    float reach;
} ql_light;

// One floor of a dungeon: its stairs, its lights, its secret doors and what its rooms are for.
typedef struct ql_dungeon_floor {
    // The size of this struct in bytes; see "Growth" atop the header.
    size_t struct_size;
    // Which floor it is, from 0 for the top one.
    int32_t number;
    // How many floors the dungeon has.
    int32_t count;
    // The stairs up, the stairs down unless it is the last floor, and then the drops.
    const struct ql_stairs *const *stairs;
    // How many flights.
    size_t stairs_count;
    // The lights that its torches and other props give.
    const struct ql_light *const *lights;
    // How many lights.
    size_t light_count;
    // For each room, its purpose in the pack, as "library". It is empty for a room that has none.
    const char *const *purposes;
    // How many rooms.
    size_t purpose_count;
    // The indices of the level's doors that look like wall. Each is locked, and its key is a map that shows it.
    const int32_t *secret_doors;
    // How many such doors.
    size_t secret_door_count;
} ql_dungeon_floor;

// One island. The level's room of the same index has its tiles and its theme.
typedef struct ql_island {
    // The cells of the level's grid that it takes up.
    struct ql_rect cells;
    // The index of its side branch, or -1 on the main path.
    int32_t branch;
} ql_island;

// A straight bridge. From edition 2 on it may slope, and sag or arch.
typedef struct ql_bridge {
    // The islands that it joins, the lower id first.
    int32_t islands[2];
    // The middle of its end on each.
    struct ql_vec3 ends[2];
    // Its tiles.
    struct ql_rect rect;
} ql_bridge;

// A chain of islands off the main path.
typedef struct ql_branch {
    // From where it leaves the rest, outwards.
    const int32_t *islands;
    // How many islands.
    size_t island_count;
    // Its islands' area over that of the largest possible island, and a tenth for each of them.
    float difficulty;
    // The island with its reward, or `QL_NO_REGION`.
    int32_t prize;
} ql_branch;

// The islands of a level.
typedef struct ql_islands {
    // By the id of their region.
    const struct ql_island *islands;
    // How many islands.
    size_t island_count;
    // By the index of their edge in the graph.
    const struct ql_bridge *bridges;
    // How many bridges.
    size_t bridge_count;
    // Every island off the main path is on one.
    const struct ql_branch *branches;
    // How many branches.
    size_t branch_count;
    // The islands from the spawn's to the exit's.
    const int32_t *main_path;
    // How many islands are on it.
    size_t main_path_count;
    // The share of the grid that islands take up.
    float coverage;
    // The share of the islands that are off the main path.
    float side_share;
} ql_islands;

// A room, a cave's chamber or an island.
typedef struct ql_room {
    // Its tiles, without the corridors and bridges that its region owns. For a chamber, the rectangle around them.
    struct ql_rect rect;
    // The pack's theme, by which a game picks its own prefabs.
    const char *theme;
    // The pack's hand-drawn room that it is, or null.
    const char *stamp;
    // How many of the locks on the way to the exit stand before it.
    int32_t zone;
    // The travel from the spawn: 0 there, and 1 at the farthest room.
    float depth;
} ql_room;

// A column, which counts along x, and a row, which counts along z.
typedef struct ql_spot {
    int32_t x;
    int32_t y;
} ql_spot;

// A door, or a gate across a bridge or the neck of a cave.
typedef struct ql_door {
    // The tiles that it fills. In a cave they need not lie in a straight line.
    const struct ql_spot *tiles;
    // How many tiles.
    size_t tile_count;
    // The middle of those.
    struct ql_vec3 position;
    // The region that it leads into, and stands in.
    int32_t region;
    // The name of its key, or null.
    const char *lock;
    // The index of the graph's edge that it locks, or -1.
    int32_t edge;
} ql_door;

// Something placed in a level.
typedef struct ql_thing {
    // Which one: an id from the pack, or a key's name.
    const char *id;
    // What sort of thing it is.
    enum ql_thing_kind kind;
    // How strong or rich it is, from 1.
    int32_t tier;
    // The middle of its tile.
    struct ql_vec3 position;
    // The region that it is in.
    int32_t region;
    // How long an event lasts; 0 for one that ends when the monsters are dead, and for other things.
    float seconds;
} ql_thing;

// The tiles, rooms, doors and things of a dungeon or an island level.
//
// `ql_map_get_cells` has the region of each tile.
typedef struct ql_level {
    // Row by row, each one of `QL_TILE_*`. Length: width × height.
    const uint8_t *tiles;
    // Tiles in a row.
    int32_t width;
    // Rows.
    int32_t height;
    // The side of a tile. Unit: metres.
    float tile_size;
    // How far walls rise above the floor, which is at 0. Unit: metres.
    float wall_height;
    // Where the level ends.
    struct ql_vec3 exit;
    // The region there.
    int32_t exit_region;
    // By the id of their region.
    const struct ql_room *rooms;
    // How many rooms.
    size_t room_count;
    // Locked ones first.
    const struct ql_door *doors;
    // How many doors.
    size_t door_count;
    // In order of region.
    const struct ql_thing *things;
    // How many things.
    size_t thing_count;
} ql_level;

// Lends a map's tiles, rooms, doors and things. `QL_NOT_FOUND` unless it is a dungeon or an island level.
enum ql_status ql_map_get_level(const struct ql_map *map, struct ql_level *level);

// Lends a dungeon's stairs, lights, secret doors and purposes. `QL_NOT_FOUND` unless it is one of edition 2 or later.
enum ql_status ql_map_get_dungeon_floor(const struct ql_map *map, struct ql_dungeon_floor *floor);

// Lends a map's islands, bridges and branches. `QL_NOT_FOUND` unless it is an island level.
enum ql_status ql_map_get_islands(const struct ql_map *map, struct ql_islands *islands);

// =====================================================================================================================
// 12. Region graphs, and building your own
// =====================================================================================================================

// In place of an edge's cost: the distance between its regions, or 1 where one of them was given no position.
#define QL_AUTO_COST -1.0

// Collects the regions, edges and keys of your own map, in any order.
typedef struct ql_graph_builder ql_graph_builder;

// A region to add. Start from all zeros: what stays zero or null is worked out from the graph, the seed and the pack.
typedef struct ql_region_draft {
    // Its number, 0 and up.
    int32_t id;
    // What quest text calls it.
    const char *name;
    // Where a character can stand in it.
    const struct ql_vec3 *position;
    // Its kind of country.
    const char *biome;
    // 1 to 10.
    int32_t threat;
    // 1 to 10.
    int32_t civilisation;
    // 0 to 255.
    int32_t act;
    // Whether an `act` of 0 is meant.
    bool has_act;
    // Marks for the game's own use.
    const char *const *tags;
    // How many tags.
    size_t tag_count;
    // What it holds. For a region that holds nothing, point at anything and leave the count 0.
    const struct ql_stock *stock;
    // How many kinds of stock.
    size_t stock_count;
} ql_region_draft;

// A place, as quests see it.
typedef struct ql_region {
    // Its number. Generated maps count from 0; your own graph keeps your numbers.
    int32_t id;
    // A spot near its middle where a character can stand.
    struct ql_vec3 position;
    // What quest text calls it.
    const char *name;
    // The text id that it had in a JSON graph, or null.
    const char *label;
    // Its kind of country.
    const char *biome;
    // How dangerous it is, 1 to 10.
    int32_t threat;
    // The part of the story that it belongs to, from 0.
    int32_t act;
    // 1 to 6 is wild, 7 to 9 countryside and 10 a town.
    int32_t civilisation;
    // Marks for the game's own use.
    const char *const *tags;
    // How many tags.
    size_t tag_count;
    // What it holds at the start of the game.
    const struct ql_stock *stock;
    // How many kinds of stock.
    size_t stock_count;
} ql_region;

// A link between regions, which may be one-way.
//
// `ql_graph_get_one_way_start` says whether it is.
typedef struct ql_edge {
    // The end with the lower id.
    int32_t from;
    // The end with the higher id.
    int32_t to;
    // The effort of travelling it. On generated maps, the metres between the regions' positions. Unit: none.
    float cost;
    // The name of the key that opens it, or null.
    const char *lock;
} ql_edge;

// The whole of a graph.
typedef struct ql_graph_info {
    // In order of id. On a generated map, a region's id is its index.
    const struct ql_region *regions;
    // How many regions.
    size_t region_count;
    // In order of their ends.
    const struct ql_edge *edges;
    // How many edges.
    size_t edge_count;
    // The keys to its locks.
    const struct ql_key *keys;
    // How many keys.
    size_t key_count;
    // The region that the player starts in.
    int32_t spawn_region;
} ql_graph_info;

// A way through a graph.
typedef struct ql_path {
    // How many regions are on it, both ends included.
    size_t region_count;
    // The sum of its edges' costs.
    float cost;
} ql_path;

// Frees a graph.
enum ql_status ql_graph_free(struct ql_graph *graph);

// Lends a graph's regions, edges and keys.
enum ql_status ql_graph_get_info(const struct ql_graph *graph, struct ql_graph_info *info);

// Lends the region with this id.
enum ql_status ql_graph_get_region(const struct ql_graph *graph, int32_t id, struct ql_region *region);

// Gets the only region from which an edge can be crossed, or `QL_NO_REGION` if it is two-way. `edge` is an index into
// the graph's `edges`.
enum ql_status ql_graph_get_one_way_start(const struct ql_graph *graph, size_t edge, int32_t *region);

// Gets the id of the region with this label or name, in any letter case.
enum ql_status ql_graph_find_region(const struct ql_graph *graph, const char *name, int32_t *id);

// Writes the ids of the regions on the cheapest path between two. Room for all of the graph's is always enough, and
// with null `regions` only `path` is written. The path crosses none of the `shut` edges, which are indices into the
// graph's `edges`; a lock stops it only if listed there. `QL_NOT_FOUND` if there is no path.
enum ql_status ql_graph_write_path(const struct ql_graph *graph,
                                   int32_t *regions,
                                   size_t capacity,
                                   int32_t from,
                                   int32_t to,
                                   const size_t *shut,
                                   size_t shut_count,
                                   struct ql_path *path);

// Checks that ids are unique, that levels are in range, and that edges and keys lead somewhere.
enum ql_status ql_graph_validate(const struct ql_graph *graph);

// Makes an empty builder.
enum ql_status ql_graph_builder_create(struct ql_graph_builder **builder);

// Frees a builder.
enum ql_status ql_graph_builder_free(struct ql_graph_builder *builder);

// Adds a region.
enum ql_status ql_graph_builder_add_region(struct ql_graph_builder *builder, const struct ql_region_draft *region);

// Adds a two-way edge. `cost` is 0 and up, or `QL_AUTO_COST`. `key` names the key that opens it, or is null.
enum ql_status ql_graph_builder_add_edge(struct ql_graph_builder *builder,
                                         int32_t from,
                                         int32_t to,
                                         float cost,
                                         const char *key);

// Adds an edge that leads only from `from` to `to`, such as a drop. The rest is as for `ql_graph_builder_add_edge`.
// No quest takes one that could strand the player, and the graph's notes name it.
enum ql_status ql_graph_builder_add_one_way_edge(struct ql_graph_builder *builder,
                                                 int32_t from,
                                                 int32_t to,
                                                 float cost,
                                                 const char *key);

// Lays a key in a region. It opens the locks of its name: one of them if it is for single use, or else all.
enum ql_status ql_graph_builder_add_key(struct ql_graph_builder *builder,
                                        const char *name,
                                        int32_t region,
                                        bool single_use);

// Says where the player starts. Otherwise it is the most civilised region of the largest connected part.
enum ql_status ql_graph_builder_set_spawn(struct ql_graph_builder *builder, int32_t region);

// Makes a graph of what has been added, if all its ids lead somewhere. The builder keeps its contents.
enum ql_status ql_graph_builder_build(const struct ql_graph_builder *builder,
                                      uint64_t seed,
                                      const struct ql_pack *pack,
                                      struct ql_graph **graph);

// =====================================================================================================================
// 13. Quest lines, characters and encounters
// =====================================================================================================================

// What sort of encounter it is.
typedef enum ql_family {
    // An animal that attacks.
    QL_FAMILY_HOSTILE = 0,
    // An animal that does not.
    QL_FAMILY_HARMLESS = 1,
    // A danger of land or weather.
    QL_FAMILY_HAZARD = 2,
    // People and strange finds.
    QL_FAMILY_SPECIAL = 3,
} ql_family;

// Someone to meet.
typedef struct ql_character ql_character;

// The encounters of a map.
typedef struct ql_encounters ql_encounters;

// Distinct outlines of arc quests.
typedef struct ql_library ql_library;

// Arc quests that read as one story. The same giver, ally and boss appear throughout.
typedef struct ql_line ql_line;

// Something to meet, and where.
typedef struct ql_encounter {
    // Its id in the pack.
    const char *id;
    // What sort it is.
    enum ql_family family;
    // Its region.
    int32_t region;
    // On dry, walkable ground off the roads. On a map without ground, its region's position.
    struct ql_vec3 position;
} ql_encounter;

// A kind of encounter that a map cannot have.
typedef struct ql_absence {
    // Its id in the pack.
    const char *id;
    // Whether the map lacks its biomes altogether. If not, they are all too settled, too safe or too deadly.
    bool lacks_biome;
} ql_absence;

// The encounters of a map: what was placed, and what could not be.
typedef struct ql_encounters_info {
    // In order of id.
    const struct ql_encounter *placed;
    // How many were placed.
    size_t placed_count;
    // The kinds for which no place will do.
    const struct ql_absence *absent;
    // How many kinds.
    size_t absent_count;
} ql_encounters_info;

// Arc quests that read as one story. The same giver, ally and boss appear throughout.
typedef struct ql_line_info {
    // What to call it.
    struct ql_text title;
    // The act of its first quest and of its last.
    int32_t acts[2];
    // How many quests.
    size_t quest_count;
} ql_line_info;

// The places of an arc quest that is not yet written, and so counts on no stock.
typedef struct ql_outline {
    // Regions, in order. Give these as the option `arc.places` to have the quest written.
    const int32_t *places;
    // How many places.
    size_t place_count;
    // Their commonest act.
    int32_t act;
    // 1 to 10.
    int32_t difficulty;
} ql_outline;

// What a library holds.
typedef struct ql_library_info {
    // In order of act and difficulty.
    const struct ql_outline *outlines;
    // How many outlines.
    size_t outline_count;
} ql_library_info;

// Makes a quest line by the options of "quests" under `line` and `arc`, and promises all its quests their stock. The
// first is offered, and each of the others once the one before it is finished.
enum ql_status ql_journal_generate_line(struct ql_journal *journal, const char *options, struct ql_line **line);

// Frees a line. Its quests stay in their journal.
enum ql_status ql_line_free(struct ql_line *line);

// Lends a line's title, acts and length.
enum ql_status ql_line_get_info(const struct ql_line *line, struct ql_line_info *info);

// Makes a handle to one of a line's quests, counting from 0.
enum ql_status ql_line_create_quest(const struct ql_line *line, size_t index, struct ql_quest **quest);

// Checks each quest, and that acts never go back, difficulty is a pyramid, no quest repeats and the giver recurs.
enum ql_status ql_line_validate(const struct ql_line *line, const struct ql_graph *graph);

// Finds up to `line.library` distinct outlines for the journal's present stock. It changes nothing.
enum ql_status ql_journal_create_library(const struct ql_journal *journal,
                                         const char *options,
                                         struct ql_library **library);

// Frees a library.
enum ql_status ql_library_free(struct ql_library *library);

// Lends a library's outlines.
enum ql_status ql_library_get_info(const struct ql_library *library, struct ql_library_info *info);

// Generates a character, with the options of "character". The same seed at another level gives the same person.
enum ql_status ql_character_generate(uint64_t seed,
                                     const char *options,
                                     const struct ql_pack *pack,
                                     struct ql_character **character);

// Frees a character.
enum ql_status ql_character_free(struct ql_character *character);

// Lends a character's name, abilities and the rest.
enum ql_status ql_character_get_info(const struct ql_character *character, struct ql_character_info *info);

// Places encounters in the wild parts of a map that the spawn leads to, with the options of "encounters".
enum ql_status ql_encounters_place(const struct ql_map *map,
                                   uint64_t seed,
                                   const char *options,
                                   const struct ql_pack *pack,
                                   struct ql_encounters **encounters);

// Frees encounters.
enum ql_status ql_encounters_free(struct ql_encounters *encounters);

// Lends the encounters, and the kinds that the map cannot have.
enum ql_status ql_encounters_get_info(const struct ql_encounters *encounters, struct ql_encounters_info *info);

// Checks each encounter's biome, threat and ground, with none of the logic that placed it.
enum ql_status ql_encounters_validate(const struct ql_encounters *encounters,
                                      const struct ql_map *map,
                                      const struct ql_pack *pack);

// =====================================================================================================================
// 14. Casts and plots
// =====================================================================================================================

// One way to finish a plot quest.
typedef struct ql_plot_path ql_plot_path;

// What a cast holds.
typedef struct ql_cast_info {
    // The player, and then the other characters, the items and the places.
    const struct ql_entity *entities;
    // How many entities.
    size_t entity_count;
} ql_cast_info;

// What the player does for one step.
typedef struct ql_plot_path_step {
    // In order. There are none where the step's terms are already met.
    const struct ql_action *actions;
    // How many actions.
    size_t action_count;
} ql_plot_path_step;

// The whole of a path.
typedef struct ql_plot_path_info {
    // One for each of the quest's steps.
    const struct ql_plot_path_step *steps;
    // How many steps.
    size_t step_count;
} ql_plot_path_info;

// Generates a cast on a graph, with the options of "cast".
enum ql_status ql_cast_generate(const struct ql_graph *graph,
                                uint64_t seed,
                                const char *options,
                                const struct ql_pack *pack,
                                struct ql_cast **cast);

// Makes a cast of your own entities, if all their ids lead somewhere. The player is added if they are missing.
enum ql_status ql_cast_create(const struct ql_graph *graph,
                              const struct ql_entity *entities,
                              size_t count,
                              const struct ql_pack *pack,
                              struct ql_cast **cast);

// Reads a cast of your own from JSON, in the form of the schema "cast_file".
enum ql_status ql_cast_import(const struct ql_graph *graph,
                              const void *file,
                              size_t size,
                              const struct ql_pack *pack,
                              struct ql_cast **cast);

// Frees a cast.
enum ql_status ql_cast_free(struct ql_cast *cast);

// Lends a cast's entities.
enum ql_status ql_cast_get_info(const struct ql_cast *cast, struct ql_cast_info *info);

// Plays one of a plot quest's paths, counting from 0. The first takes the shortest way at each step.
enum ql_status ql_quest_create_path(const struct ql_quest *quest, uint64_t index, struct ql_plot_path **path);

// Frees a path.
enum ql_status ql_plot_path_free(struct ql_plot_path *path);

// Lends a path's actions, with the reactions that they set off.
enum ql_status ql_plot_path_get_info(const struct ql_plot_path *path, struct ql_plot_path_info *info);

// Makes the text of a Graphviz file with a plot quest's paths as a tree. Of more than `most`, that many are drawn.
enum ql_status ql_quest_export_paths(const struct ql_quest *quest, int32_t most, struct ql_bytes **bytes);

// =====================================================================================================================
// 15. Notes on your own data
// =====================================================================================================================

// Lends a map's notes, which include its graph's. Each is a line for your log, on something in your own data that was
// guessed or looks wrong, such as an encoding or a lock with no key, or on an option that had no effect. A map that
// was loaded has none.
enum ql_status ql_map_get_notes(const struct ql_map *map, struct ql_strings *notes);

// Lends a graph's notes, as on a region with no edges.
enum ql_status ql_graph_get_notes(const struct ql_graph *graph, struct ql_strings *notes);

// Lends the notes on the file that a pack was made from. Those of its base are not among them.
enum ql_status ql_pack_get_notes(const struct ql_pack *pack, struct ql_strings *notes);

// Lends the notes on the file that a cast was read from.
enum ql_status ql_cast_get_notes(const struct ql_cast *cast, struct ql_strings *notes);

// Lends the notes on those options of endless terrain that have no effect.
enum ql_status ql_endless_get_notes(const struct ql_endless *endless, struct ql_strings *notes);

// =====================================================================================================================
// 16. Packs and translation
// =====================================================================================================================

// One file.
typedef struct ql_file {
    // Its name, with no folder. Files that refer to each other do so by these.
    const char *name;
    // Its contents.
    const uint8_t *bytes;
    // How many bytes.
    size_t size;
} ql_file;

// Makes a pack by laying the bytes of a JSON file over `base`.
enum ql_status ql_pack_create(const struct ql_pack *base, const void *json, size_t size, struct ql_pack **pack);

// The same for a pack that is spread over several files, such as one for each tale. They may refer to each other, and
// no entry may be in two of them. An error names the file.
enum ql_status ql_pack_create_from_files(const struct ql_pack *base,
                                         const struct ql_file *files,
                                         size_t file_count,
                                         struct ql_pack **pack);

// Frees a pack.
enum ql_status ql_pack_free(struct ql_pack *pack);

// Makes the text of a gettext template (.pot) with all that a pack can say to a player.
enum ql_status ql_pack_export_texts(const struct ql_pack *pack, struct ql_bytes **bytes);

// Fills a translation of a text's pattern with `words`, one string for each of its arguments, and writes that with a
// closing zero. `size` is how many bytes that takes; with a null `destination`, only that is given. What is put in is
// never read as a pattern.
enum ql_status ql_text_write(const struct ql_text *source,
                             char *destination,
                             size_t room,
                             const char *pattern,
                             const char *const *words,
                             size_t *size);

// =====================================================================================================================
// 17. Exports
// =====================================================================================================================

// The files of one format.
typedef struct ql_export ql_export;

// What makes an Unreal Landscape of an exported heightmap match the map.
typedef struct ql_landscape {
    // The samples along x.
    int32_t width;
    // The samples along Unreal's y.
    int32_t height;
    // The scale to type in, in Unreal's axes.
    struct ql_vec3 scale;
    // The z of the location to type in, in centimetres.
    float location_z;
} ql_landscape;

// What an export holds.
typedef struct ql_export_info {
    // The main one first.
    const struct ql_file *files;
    // How many files.
    size_t file_count;
    // For "png" and "r16"; otherwise null.
    const struct ql_landscape *landscape;
} ql_export_info;

// Makes the files of a format: "png", "r16", "layers", "exr", "splat" or "masks" of terrain, "tiled" of a level, "glb"
// of either, or "dot" of any map. The options are those of "export".
enum ql_status ql_map_export(const struct ql_map *map,
                             const char *format,
                             const char *options,
                             struct ql_export **files);

// Frees an export.
enum ql_status ql_export_free(struct ql_export *files);

// Lends an export's files.
enum ql_status ql_export_get_info(const struct ql_export *files, struct ql_export_info *info);

// =====================================================================================================================
// 18. Jobs, settings, schemas and noise
// =====================================================================================================================

// A set of vector instructions. All give the same results; only speed differs.
typedef enum ql_simd {
    // The widest that the processor has.
    QL_SIMD_BEST = 0,
    // The plain reference code, one sample at a time.
    QL_SIMD_SCALAR = 1,
    // 128 bits, x86-64.
    QL_SIMD_SSE2 = 2,
    // 256 bits, x86-64.
    QL_SIMD_AVX2 = 3,
    // 512 bits, x86-64.
    QL_SIMD_AVX512 = 4,
    // 128 bits, ARM64.
    QL_SIMD_NEON = 5,
} ql_simd;

// How far a job has come.
typedef struct ql_job_state {
    // From 0 to 1. It never falls.
    float progress;
    // Whether it has ended, well or badly, so that taking its result will not wait.
    bool done;
} ql_job_state;

// Starts `ql_map_generate` as a job. What is wrong with the options shows when the result is taken.
enum ql_status ql_job_generate_map(const char *kind,
                                   uint64_t seed,
                                   const char *options,
                                   const struct ql_pack *pack,
                                   struct ql_job **job);

// Starts `ql_map_import` as a job.
enum ql_status ql_job_import_map(const char *kind,
                                 const void *file,
                                 size_t size,
                                 uint64_t seed,
                                 const char *options,
                                 const struct ql_pack *pack,
                                 struct ql_job **job);

// Starts `ql_journal_generate` as a job, on the journal as it is now. The journal stays free for other calls, and is
// changed only when the quest is taken.
enum ql_status ql_job_generate_quest(struct ql_journal *journal, const char *options, struct ql_job **job);

// Gets how far a job has come, without waiting.
enum ql_status ql_job_poll(const struct ql_job *job, struct ql_job_state *state);

// Asks a job to stop, without waiting. Unless it was already done, its result is `QL_CANCELLED`.
enum ql_status ql_job_cancel(struct ql_job *job);

// Waits for a job to end, and makes a handle to its map. If the work failed, this call fails in the same way.
enum ql_status ql_job_take_map(struct ql_job *job, struct ql_map **map);

// Waits for a job to end, enters its quest in the journal, and makes a handle to it. If the work failed, this call
// fails in the same way. If the journal has meanwhile changed so that the quest no longer fits, it is `QL_UNSATISFIABLE`.
enum ql_status ql_job_take_quest(struct ql_job *job,
                                 struct ql_quest **quest);

// Frees a job. One that still runs is cancelled, and waited for.
enum ql_status ql_job_free(struct ql_job *job);

// Cancels every job and waits for its thread to end. Call it before you unload the library. Handles stay valid, and
// the library can be used again.
enum ql_status ql_shutdown(void);

// Lets each later call use at most this many threads, its own among them. 0, the default, is one per core.
// Results do not depend on it.
enum ql_status ql_set_threads(int32_t threads);

// Makes each later call or job fail with `QL_OUT_OF_MEMORY`, before it starts its work, if its estimated peak is above
// this many bytes. The message gives the estimate. 0, the default, is no limit. Each call is judged by itself: your
// own buffers, and what other handles hold, do not count. Results do not depend on it.
enum ql_status ql_set_memory_limit(uint64_t bytes);

// Makes later calls use these vector instructions. `QL_UNSATISFIABLE` if the processor lacks them.
enum ql_status ql_set_simd(enum ql_simd simd);

// The seed that a text stands for. A whole number stands for itself, and any other text is hashed.
enum ql_status ql_seed_from_text(const char *words, uint64_t *seed);

// A JSON Schema, with defaults, ranges, units and descriptions. The subject is a kind of map, "realm", "endless",
// "quests", "journal", "cast", "character", "encounters", "noise" or "export" for those options, or "pack", "graph" or
// "cast_file" for those files. The text lasts as long as the library.
enum ql_status ql_schema(const char *subject, const char **json);

// Fills `width` × `height` samples, a metre apart and row by row, with noise of about -1 to 1. The first sample is at
// `column` and `row` of an endless field, so grids cut from it agree exactly where they overlap.
enum ql_status ql_noise_fill(float *samples,
                             int32_t width,
                             int32_t height,
                             int64_t column,
                             int64_t row,
                             uint64_t seed,
                             const char *options);

#ifdef __cplusplus
}  // extern "C"
#endif

#endif  // QUESTLOOM_H
