// What a realm refuses, with an error that names the cause and with nothing changed; and structs of other sizes.
#include "realm.h"

static ql_realm *realm;

#define CHANGES_NOTHING(call, status, cause)        \
    do {                                            \
        const uint64_t before = checksum_of(realm); \
        FAILS(call, status, cause);                 \
        EXPECT(checksum_of(realm) == before);       \
    } while (0)

static void an_unknown_id(void) {
    ql_loan *unmade = NULL;
    const ql_conversation *talk = NULL;
    CHANGES_NOTHING(ql_realm_talk(realm, "nobody", &unmade, &talk), QL_NOT_FOUND, "no thing \"nobody\"");
    EXPECT(!unmade && !talk);
    CHANGES_NOTHING(ql_realm_report(realm, "defeat", "nobody"), QL_NOT_FOUND, "nobody");
    CHANGES_NOTHING(ql_realm_report(realm, "defeat", NULL), QL_INVALID_INPUT, "thing: is null");
    CHANGES_NOTHING(ql_realm_choose(realm, first_quest(realm)->giver, "dance", &loan, &talk), QL_NOT_FOUND, "dance");
    CHANGES_NOTHING(ql_realm_accept(realm, 9999), QL_NOT_FOUND, "9999");
    CHANGES_NOTHING(ql_realm_abandon(realm, -1), QL_INVALID_INPUT, "quest_id: -1");

    ql_map *map;
    FAILS(ql_realm_create_map(realm, 1, &map), QL_NOT_FOUND, "no area 1");
}

static void a_dead_partner(void) {
    const char *giver = first_quest(realm)->giver;
    const ql_conversation *talk;
    ql_new_thing gift = new_thing(realm, QL_REALM_THING_ITEM, "gift");
    gift.holder = "player";
    OK(ql_realm_add(realm, &gift));
    OK(ql_realm_report(realm, "defeat", giver));
    CHANGES_NOTHING(ql_realm_talk(realm, giver, &loan, &talk), QL_UNSATISFIABLE, "is dead");
    CHANGES_NOTHING(ql_realm_choose(realm, giver, "talk", &loan, &talk), QL_NOT_FOUND, "is dead");
    CHANGES_NOTHING(ql_realm_give(realm, "gift", giver), QL_UNSATISFIABLE, "is dead");
}

static void a_position_that_cannot_be(void) {
    const ql_vec3 here = thing_of(realm, "player")->position;
    const ql_vec3 outside = {-50, 0, 3};
    const ql_vec3 no_number = {here.x, strtof("nan", NULL), here.z};
    const char *giver = first_quest(realm)->giver;
    CHANGES_NOTHING(ql_realm_move(realm, 0, outside), QL_INVALID_INPUT, "x -50, z 3 is outside the area");
    CHANGES_NOTHING(ql_realm_move(realm, 0, no_number), QL_INVALID_INPUT, "not a finite position");
    CHANGES_NOTHING(ql_realm_move(realm, 5, here), QL_NOT_FOUND, "no area 5");
    CHANGES_NOTHING(ql_realm_move(realm, -1, here), QL_INVALID_INPUT, "area: -1");
    CHANGES_NOTHING(ql_realm_put(realm, giver, 0, outside, 0), QL_INVALID_INPUT, "outside the area");
    CHANGES_NOTHING(ql_realm_put(realm, giver, 0, here, no_number.y), QL_INVALID_INPUT, "facing");
}

static void a_clock_that_runs_backwards(void) {
    CHANGES_NOTHING(ql_realm_advance(realm, -0.5), QL_INVALID_INPUT, "only runs forwards");
    CHANGES_NOTHING(ql_realm_advance(realm, strtod("nan", NULL)), QL_INVALID_INPUT, "seconds: NaN");
}

static void a_freed_or_wrong_handle(void) {
    ql_loan *freed = NULL;
    const ql_realm_event *event;
    OK(ql_realm_take_event(realm, &freed, &event));
    OK(ql_loan_free(freed));
    FAILS(ql_realm_take_event(realm, &freed, &event), QL_INVALID_HANDLE, "ql_loan handle has been freed");

    // The refused call took no event.
    OK(ql_realm_take_event(realm, &loan, &event));
    EXPECT(event->kind == QL_REALM_EVENT_OFFERED && event->quest_id == 1);
    FAILS(ql_realm_advance((ql_realm *)loan, 1), QL_INVALID_HANDLE, "really a ql_loan");
}

static void a_thing_that_cannot_be_added(void) {
    ql_new_thing thing = new_thing(realm, (ql_realm_thing_kind)9, "odd");
    CHANGES_NOTHING(ql_realm_add(realm, &thing), QL_INVALID_INPUT, "thing.kind: 9");
    thing = new_thing(realm, QL_REALM_THING_PERSON, "player");
    CHANGES_NOTHING(ql_realm_add(realm, &thing), QL_INVALID_INPUT, "is taken");
    thing.id = NULL;
    CHANGES_NOTHING(ql_realm_add(realm, &thing), QL_INVALID_INPUT, "thing.id: is null");
    thing.struct_size = 0;
    CHANGES_NOTHING(ql_realm_add(realm, &thing), QL_INVALID_INPUT, "QL_INIT");
    thing.struct_size = offsetof(ql_new_thing, name) + 1;
    CHANGES_NOTHING(ql_realm_add(realm, &thing), QL_INVALID_INPUT, "thing.struct_size");
}

static void structs_of_an_older_or_a_newer_header(void) {
    // As if ql_new_thing had been released without its last three fields. What follows it is not read.
    ql_new_thing older = new_thing(realm, QL_REALM_THING_CREATURE, "older");
    older.struct_size = offsetof(ql_new_thing, name);
    memset((char *)&older + older.struct_size, 0xa5, sizeof older - older.struct_size);
    OK(ql_realm_add(realm, &older));
    EXPECT(same(thing_of(realm, "older")->name.words, "older") && thing_of(realm, "older")->level == 1);

    struct {
        ql_new_thing known;
        size_t unknown;
    } newer = {new_thing(realm, QL_REALM_THING_CREATURE, "newer"), 7};
    newer.known.struct_size = sizeof newer;
    newer.known.level = 3;
    OK(ql_realm_add(realm, &newer.known));
    EXPECT(thing_of(realm, "newer")->level == 3);

    ql_realm_info info = {.struct_size = offsetof(ql_realm_info, time), .area_count = -1};
    OK(ql_realm_get_info(realm, &info));
    EXPECT(info.seed == 7 && info.area_count == -1);
}

static void a_realm_that_cannot_be_made(void) {
    ql_realm *unmade = NULL;
    ql_job *job;
    FAILS(ql_realm_generate("dungeon", 1, NULL, "{\"ofers\": 1}", NULL, &unmade), QL_INVALID_INPUT, "realm.ofers");
    FAILS(ql_realm_generate("dungeon", 1, "{\"widht\": 9}", NULL, NULL, &unmade), QL_INVALID_INPUT, "map.widht");
    FAILS(ql_realm_load("no save", 7, &unmade), QL_INVALID_INPUT, "save");

    OK(ql_job_generate_realm("terrain", 1, "{\"width\": 8193, \"height\": 8193}", NULL, NULL, &job));
    OK(ql_job_cancel(job));
    FAILS(ql_job_take_realm(job, &unmade), QL_CANCELLED, "cancelled");
    OK(ql_job_free(job));

    OK(ql_job_generate_map("dungeon", 1, NULL, NULL, &job));
    FAILS(ql_job_take_realm(job, &unmade), QL_INVALID_INPUT, "makes no realm");
    OK(ql_job_free(job));
    EXPECT(!unmade);
}

int main(void) {
    OK(ql_realm_generate("dungeon", 7, NULL, NULL, NULL, &realm));
    a_freed_or_wrong_handle();
    an_unknown_id();
    a_dead_partner();
    a_position_that_cannot_be();
    a_clock_that_runs_backwards();
    a_thing_that_cannot_be_added();
    structs_of_an_older_or_a_newer_header();
    a_realm_that_cannot_be_made();
    OK(ql_loan_free(loan));
    OK(ql_realm_free(realm));
    FAILS(ql_realm_advance(realm, 1), QL_INVALID_HANDLE, "ql_realm handle has been freed");
    return 0;
}
