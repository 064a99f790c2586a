// Jobs and threads, from C++.
#include <thread>
#include <vector>

#include "expect.h"

static const char *const SMALL = "{\"width\": 128, \"height\": 128}";
static const char *const HUGE_MAP = "{\"width\": 8193, \"height\": 8193}";

static uint64_t checksum_and_free(ql_map *map) {
    uint64_t checksum;
    OK(ql_map_get_checksum(map, &checksum));
    OK(ql_map_free(map));
    return checksum;
}

static void a_job_gives_what_the_plain_call_gives() {
    ql_job *job;
    ql_map *map, *plain;
    ql_job_state state{};
    OK(ql_job_generate_map("terrain", 3, SMALL, nullptr, &job));
    while (!state.done) {
        const float before = state.progress;
        OK(ql_job_poll(job, &state));
        EXPECT(state.progress >= before);
        std::this_thread::yield();
    }
    EXPECT(state.progress == 1);
    OK(ql_job_take_map(job, &map));
    OK(ql_job_free(job));
    OK(ql_map_generate("terrain", 3, SMALL, nullptr, &plain));
    EXPECT(checksum_and_free(map) == checksum_and_free(plain));
}

static void a_job_can_fail_and_be_stopped() {
    ql_job *broken, *cancelled, *dropped, *left_running;
    ql_map *map = nullptr;
    OK(ql_job_import_map("grid", "0,x", 3, 1, nullptr, nullptr, &broken));
    FAILS(ql_job_take_map(broken, &map), QL_INVALID_INPUT, "x");
    OK(ql_job_generate_map("terrain", 1, HUGE_MAP, nullptr, &cancelled));
    OK(ql_job_cancel(cancelled));
    FAILS(ql_job_take_map(cancelled, &map), QL_CANCELLED, "cancelled");
    OK(ql_job_generate_map("terrain", 1, HUGE_MAP, nullptr, &dropped));
    OK(ql_job_free(dropped));

    ql_job_state state;
    OK(ql_job_generate_map("terrain", 1, HUGE_MAP, nullptr, &left_running));
    OK(ql_shutdown());
    OK(ql_job_poll(left_running, &state));
    EXPECT(state.done && state.progress < 1 && !map);
    for (ql_job *job : {broken, cancelled, left_running}) OK(ql_job_free(job));
}

static void each_thread_has_its_own_message() {
    ql_map *map;
    OK(ql_map_generate("terrain", 3, SMALL, nullptr, &map));
    std::vector<std::thread> threads;
    for (int index = 1; index <= 4; index++) {
        threads.emplace_back([=] {
            char own[16];
            snprintf(own, sizeof own, "x -%d,", index);
            for (int round = 0; round < 500; round++) {
                ql_sample ground;
                OK(ql_map_sample(map, 100, 100, &ground));
                FAILS(ql_map_sample(map, float(-index), 0, &ground), QL_NOT_FOUND, own);
            }
        });
    }
    for (std::thread &thread : threads) thread.join();
    OK(ql_map_free(map));
}

int main() {
    a_job_gives_what_the_plain_call_gives();
    a_job_can_fail_and_be_stopped();
    each_thread_has_its_own_message();
}
