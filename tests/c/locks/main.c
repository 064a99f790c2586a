// While one thread is in the middle of a long call on a journal, the game's thread goes on using that journal.
//
// The long call is stopped halfway through its allocations. Were it holding the journal's lock there, the game's thread
// would wait for ever, and the alarm would end the test.
#define _POSIX_C_SOURCE 200809L

#include <pthread.h>
#include <semaphore.h>
#include <unistd.h>

#include "../expect.h"
#include "../heap.h"

enum { SECONDS_TO_CALL_IT_STUCK = 120 };

// The quests that each journal starts with.
enum { ACTIVE_PLOT, OFFERED_PLOT, FIRST_NEW_QUEST };

static const char PLOT[] = "{\"method\": \"plot\"}";
static const char LINE[] = "{\"line\": {\"library\": 20, \"quests\": 3}}";

static ql_graph *graph;
static ql_journal *journal;
static ql_quest *quest;
static ql_line *line;

static void preview(void) { OK(ql_journal_preview(journal, PLOT, &quest)); }
static void generate(void) { OK(ql_journal_generate(journal, PLOT, &quest)); }
static void generate_line(void) { OK(ql_journal_generate_line(journal, LINE, &line)); }
static void validate(void) { OK(ql_journal_validate(journal)); }
static void check_offer(void) { OK(ql_journal_check_offer(journal, OFFERED_PLOT)); }
static void accept(void) { OK(ql_journal_accept(journal, OFFERED_PLOT)); }

static void create_library(void) {
    ql_library *library;
    OK(ql_journal_create_library(journal, LINE, &library));
}

static void create_hint(void) {
    ql_hint *hint;
    OK(ql_journal_create_hint(journal, ACTIVE_PLOT, &hint));
}

static void create_actions(void) {
    ql_actions *actions;
    OK(ql_journal_create_actions(journal, &actions));
}

static void create_cast(void) {
    ql_cast *cast;
    OK(ql_journal_create_cast(journal, &cast));
}

static void save(void) {
    ql_bytes *bytes;
    OK(ql_journal_save(journal, &bytes));
}

static void complete_step(void) {
    size_t steps_left;
    OK(ql_journal_complete_step(journal, ACTIVE_PLOT, &steps_left));
}

// What the game's thread does each frame.
static void read_journal(void) {
    ql_journal_info info;
    ql_progress progress;
    ql_events *events;
    OK(ql_journal_get_info(journal, &info));
    OK(ql_journal_get_progress(journal, ACTIVE_PLOT, &progress));
    OK(ql_journal_take_events(journal, &events));
}

static void change_journal(void) {
    read_journal();
    OK(ql_journal_restock(journal, 0, "enemies", 1));
    OK(ql_journal_report_mishap(journal, "seen"));
}

static void add_route(void) {
    ql_quest *route;
    OK(ql_journal_generate(journal, NULL, &route));
}

static void start_journal(void) {
    ql_events *events;
    OK(ql_journal_create(graph, 1, NULL, &journal));
    generate();
    OK(ql_journal_accept(journal, ACTIVE_PLOT));
    generate();
    OK(ql_journal_take_events(journal, &events));
}

static void (*long_call)(void);
static long allocations;
static long allocation_to_stop_at;
static sem_t stopped, may_go_on;

static void count_and_stop(void) {
    if (++allocations != allocation_to_stop_at) return;
    sem_post(&stopped);
    sem_wait(&may_go_on);
}

static void *make_long_call(void *unused) {
    before_allocating = count_and_stop;
    long_call();
    before_allocating = NULL;
    return unused;
}

// Runs `meanwhile` on this thread while another is in the middle of `call`.
static void interrupt(void (*call)(void), void (*meanwhile)(void)) {
    pthread_t thread;
    long_call = call;

    // Count the call's allocations on one journal, and stop it on another that is the same.
    for (int is_stopped = 0; is_stopped < 2; is_stopped++) {
        start_journal();
        allocation_to_stop_at = is_stopped ? allocations / 2 : 0;
        allocations = 0;
        EXPECT(pthread_create(&thread, NULL, make_long_call, NULL) == 0);
        if (is_stopped) {
            sem_wait(&stopped);
            meanwhile();
            sem_post(&may_go_on);
        }
        pthread_join(thread, NULL);
    }
    validate();
}

static ql_quest_info info_of(const ql_quest *handle) {
    ql_quest_info info;
    OK(ql_quest_get_info(handle, &info));
    return info;
}

static int32_t enemies_of_first_region(void) {
    ql_stock_level level;
    OK(ql_journal_get_stock(journal, 0, "enemies", &level));
    return level.present;
}

// A search enters its result into the journal as that has become, and loses no change that came meanwhile.
static void searches_keep_the_changes_of_others(void) {
    start_journal();
    const int32_t stock = enemies_of_first_region();
    interrupt(generate, change_journal);
    EXPECT(enemies_of_first_region() == stock + 1 && info_of(quest).id == FIRST_NEW_QUEST);
    interrupt(generate_line, change_journal);
    EXPECT(enemies_of_first_region() == stock + 1);

    interrupt(generate_line, add_route);
    OK(ql_line_create_quest(line, 0, &quest));
    EXPECT(info_of(quest).id == FIRST_NEW_QUEST + 1);

    // Finishing a quest of the line must offer the next under its new id.
    size_t steps_left;
    do OK(ql_journal_complete_step(journal, FIRST_NEW_QUEST + 1, &steps_left));
    while (steps_left > 0);
    OK(ql_journal_check_offer(journal, FIRST_NEW_QUEST + 2));
}

// Both threads find the same quest. The later one searches again, and gets what it would have got by waiting.
static void two_searches_give_two_quests(void) {
    start_journal();
    generate();
    generate();
    const uint64_t second = info_of(quest).checksum;
    interrupt(generate, generate);
    EXPECT(info_of(quest).checksum == second && info_of(quest).id == FIRST_NEW_QUEST + 1);
}

int main(void) {
    ql_map *map;
    alarm(SECONDS_TO_CALL_IT_STUCK);
    sem_init(&stopped, 0, 0);
    sem_init(&may_go_on, 0, 0);
    OK(ql_map_generate("world", 1, "{\"width\": 300, \"height\": 300}", NULL, &map));
    OK(ql_map_create_graph(map, &graph));

    void (*const questions[])(void) = {preview, create_library, create_hint, create_actions,
                                       create_cast, check_offer, validate, save};
    for (size_t i = 0; i < sizeof questions / sizeof *questions; i++) interrupt(questions[i], change_journal);

    // Changes take turns, so only reading goes on during these.
    interrupt(accept, read_journal);
    interrupt(complete_step, read_journal);

    searches_keep_the_changes_of_others();
    two_searches_give_two_quests();
    return 0;
}
