// Handles that many threads use and free at once, and jobs that are cancelled at every stage.
#include <atomic>
#include <thread>

#include "expect.h"
#include "questloom.hpp"

template <class Work>
static void on_threads(int count, Work work) {
    std::vector<std::thread> threads;
    for (int index = 0; index < count; index++) threads.emplace_back(work, index);
    for (std::thread &thread : threads) thread.join();
}

static void one_journal_serves_many_threads() {
    auto journal = ql::Journal::create(*ql::Map::generate("islands", 1)->graph(), 1);
    std::atomic<int> accepted = 0, ended = 0;
    auto count_ends = [&] {
        auto events = journal->take_events();
        for (const ql_event &event : ql::events(*events->info())) {
            ended += event.kind == QL_EVENT_QUEST_DONE || event.kind == QL_EVENT_FAILED;
        }
    };
    on_threads(6, [&](int index) {
        for (int round = 0; round < 3; round++) {
            auto quest = index % 2 ? journal->generate() : journal->start_quest(R"({"method": "plot"})")->take();
            EXPECT(quest || quest.status() == QL_UNSATISFIABLE);
            const int32_t id = quest ? quest->info()->id : -1;
            if (!quest || !journal->accept(id)) continue;
            accepted++;
            while (journal->complete_step(id)) count_ends();
            EXPECT(static_cast<bool>(ql::Journal::load(*journal->save())));
        }
    });
    count_ends();
    EXPECT(accepted > 6 && accepted == ended && journal->validate());
}

// Each thread adds things of its own, while the others read, save and run the clock. All of them share one loan.
static void one_realm_serves_many_threads() {
    const int threads = 4;
    const int rounds = 5;
    auto realm = ql::Realm::generate("dungeon", 1);
    ql_loan *loan = nullptr;
    const ql_realm_thing *player;
    OK(ql_realm_get_thing(realm->get(), "player", &loan, &player));
    on_threads(threads, [&](int index) {
        for (int round = 0; round < rounds; round++) {
            const std::string id = "own_" + std::to_string(index * rounds + round);
            ql_new_thing added = QL_INIT(ql_new_thing);
            added.id = id.c_str();
            added.role = "own";
            added.position = player->position;
            EXPECT(realm->add(added) && realm->advance(0.5) && realm->save());

            const ql_realm_thing *found;
            OK(ql_realm_get_thing(realm->get(), added.id, &loan, &found));
            EXPECT(found->id == id);
        }
    });
    int came = 0;
    while (auto event = realm->take_event()) came += event->kind == QL_REALM_EVENT_CAME && event->is_echo;
    EXPECT(came == threads * rounds && realm->info()->time == 0.5 * threads * rounds);
    OK(ql_loan_free(loan));
}

static void a_handle_can_be_freed_while_others_use_it() {
    for (int round = 0; round < 20; round++) {
        ql_map *map = ql::Map::generate("terrain", 1, R"({"width": 32, "height": 32})")->release();
        uint64_t wanted;
        OK(ql_map_get_checksum(map, &wanted));
        on_threads(4, [&](int index) {
            for (int turn = 0; turn < 20; turn++) {
                uint64_t found = wanted;
                ql_status status = index == 0 && turn == round ? ql_map_free(map) : ql_map_get_checksum(map, &found);
                EXPECT((status == QL_OK || status == QL_INVALID_HANDLE) && found == wanted);
            }
        });
    }
}

// Cancelling races with the work, so the outcome is either no map or the right one.
static void a_job_can_be_cancelled_at_any_stage() {
    int cancelled = 0;
    for (const char *kind : {"terrain", "world", "islands", "dungeon"}) {
        const int side = same(kind, "islands") ? 40 : 200;
        const auto options = ql::Options().set("width", side).set("height", side);
        const uint64_t wanted = *ql::Map::generate(kind, 1, options)->checksum();
        for (float stage = 0; stage < 1; stage += 0.1f) {
            auto job = ql::start_map(kind, 1, options);
            while (job->poll()->progress < stage) std::this_thread::yield();
            EXPECT(static_cast<bool>(job->cancel()));
            auto map = job->take();
            EXPECT(map ? *map->checksum() == wanted : map.status() == QL_CANCELLED);
            cancelled += !map;
        }
    }
    EXPECT(cancelled > 0);
}

int main() {
    one_journal_serves_many_threads();
    one_realm_serves_many_threads();
    a_handle_can_be_freed_while_others_use_it();
    a_job_can_be_cancelled_at_any_stage();
}
