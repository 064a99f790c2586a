// What the C tests of realms share. All of their answers go into one loan.
#include "expect.h"

static ql_loan *loan;

static inline uint64_t checksum_of(const ql_realm *realm) {
    uint64_t checksum;
    OK(ql_realm_get_checksum(realm, &checksum));
    return checksum;
}

static inline const ql_realm_thing *thing_of(const ql_realm *realm, const char *id) {
    const ql_realm_thing *thing;
    OK(ql_realm_get_thing(realm, id, &loan, &thing));
    return thing;
}

static inline const ql_realm_quest *first_quest(const ql_realm *realm) {
    const ql_realm_quests *list;
    OK(ql_realm_get_quests(realm, &loan, &list));
    EXPECT(list->quest_count > 0);
    return list->quests[0];
}

// Takes all the events that wait, and returns the last of this kind, or NULL.
static inline const ql_realm_event *last_event(ql_realm *realm, ql_realm_event_kind kind) {
    const ql_realm_event *found = NULL;
    for (;;) {
        const ql_realm_event *event;
        OK(ql_realm_take_event(realm, &loan, &event));
        if (!event) return found;
        if (event->kind == kind) found = event;
    }
}

// A thing to add, where the player stands.
static inline ql_new_thing new_thing(const ql_realm *realm, ql_realm_thing_kind kind, const char *id) {
    ql_new_thing thing = QL_INIT(ql_new_thing);
    thing.id = id;
    thing.role = "own";
    thing.kind = kind;
    thing.position = thing_of(realm, "player")->position;
    return thing;
}
