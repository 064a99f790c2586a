// The calls that a game makes on every frame allocate nothing while nothing happens, and so do not copy the realm.
#include "../heap.h"
#include "../realm.h"

// They make up less than a second, since once a second the realm sees whether more offers are wanted.
enum { FRAMES = 50, FRAMES_PER_SECOND = 60 };

static int allocations;

static void count_allocation(void) { allocations++; }

int main(void) {
    // The job is kept, as a game might: it must not share the realm.
    ql_job *job;
    ql_realm *realm;
    OK(ql_job_generate_realm("dungeon", 7, NULL, NULL, NULL, &job));
    OK(ql_job_take_realm(job, &realm));
    ql_vec3 position = thing_of(realm, "player")->position;
    EXPECT(last_event(realm, QL_REALM_EVENT_OFFERED) != NULL);

    before_allocating = count_allocation;
    for (int frame = 0; frame < FRAMES; frame++) {
        ql_loan *unmade = NULL;
        const ql_realm_event *event;
        position.x += 0.001f;
        OK(ql_realm_move(realm, 0, position));
        OK(ql_realm_advance(realm, 1.0 / FRAMES_PER_SECOND));
        OK(ql_realm_take_event(realm, &unmade, &event));
        EXPECT(!event && !unmade);
        OK(ql_loan_free(unmade));
    }
    EXPECT(allocations == 0);

    // A question does allocate, which shows that the count works.
    EXPECT(thing_of(realm, "player")->position.x == position.x && allocations > 0);
    return 0;
}
