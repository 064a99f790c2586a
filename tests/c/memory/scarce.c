// With too little address space, or with no threads to be had, a call gives an error and the game goes on.
#define _GNU_SOURCE

#include <dlfcn.h>
#include <errno.h>
#include <malloc.h>
#include <pthread.h>
#include <sys/resource.h>
#include <unistd.h>

#include "../expect.h"

enum { MEGABYTE = 1 << 20 };

static const char LARGEST[] = "{\"width\": 8193, \"height\": 8193}";
static const char MIDDLING[] = "{\"width\": 1000, \"height\": 1000}";

static bool refuses_threads;

// Takes the place of the system's function.
int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *), void *argument) {
    __typeof__(pthread_create) *create;
    void *address = dlsym(RTLD_NEXT, "pthread_create");
    memcpy(&create, &address, sizeof address);
    return refuses_threads ? EAGAIN : create(thread, attributes, run, argument);
}

// Caps the address space at what the process has now, and this many megabytes more.
static void leave_room(long megabytes) {
    long pages = 0;
    struct rlimit cap;
    FILE *sizes = fopen("/proc/self/statm", "r");
    EXPECT(sizes && fscanf(sizes, "%ld", &pages) == 1 && fclose(sizes) == 0);
    EXPECT(getrlimit(RLIMIT_AS, &cap) == 0);
    cap.rlim_cur = (rlim_t)(pages * sysconf(_SC_PAGESIZE) + megabytes * MEGABYTE);
    EXPECT(setrlimit(RLIMIT_AS, &cap) == 0);
}

static uint64_t checksum_and_free(ql_map *map) {
    uint64_t checksum;
    OK(ql_map_get_checksum(map, &checksum) || ql_map_free(map));
    return checksum;
}

// However little room there is, the map is either refused or right.
static void room_grows_until_every_thread_fits(uint64_t wanted) {
    for (long megabytes = 1; megabytes < 1000; megabytes = megabytes * 3 + 1) {
        ql_map *map;
        leave_room(megabytes);
        ql_status status = ql_map_generate("terrain", 1, MIDDLING, NULL, &map);
        EXPECT(status == (megabytes < 20 ? QL_OUT_OF_MEMORY : QL_OK));
        EXPECT(status != QL_OK || checksum_and_free(map) == wanted);
    }
}

static void the_largest_requests_are_refused(void) {
    ql_map *map;
    ql_job *job;
    ql_export *files;
    leave_room(500);
    FAILS(ql_map_generate("world", 1, LARGEST, NULL, &map), QL_OUT_OF_MEMORY, "a world of 8193 × 8193 needs up to");
    FAILS(ql_map_generate("terrain", 1, LARGEST, NULL, &map), QL_OUT_OF_MEMORY, "not that much memory free");
    OK(ql_job_generate_map("world", 1, LARGEST, NULL, &job));
    FAILS(ql_job_take_map(job, &map), QL_OUT_OF_MEMORY, "8193");
    OK(ql_job_free(job));

    leave_room(200);
    FAILS(ql_map_generate("dungeon", 1, "{\"width\": 4096, \"height\": 4096}", NULL, &map), QL_OUT_OF_MEMORY, "dungeon");
    FAILS(ql_map_generate("islands", 1, "{\"width\": 800, \"height\": 800}", NULL, &map), QL_OUT_OF_MEMORY, "island");
    OK(ql_map_generate("terrain", 1, "{\"width\": 64, \"height\": 64}", NULL, &map));
    FAILS(ql_map_export(map, "png", "{\"size\": 8193}", &files), QL_OUT_OF_MEMORY, "the png export");
    OK(ql_map_free(map));
}

// Either of these worlds fits, and both together do not.
static void a_job_keeps_the_room_that_it_was_promised(void) {
    const char *large = "{\"width\": 4096, \"height\": 4096}";
    ql_map *map;
    ql_job *job;
    ql_job_state state;
    leave_room(480);
    OK(ql_job_generate_map("world", 1, large, NULL, &job));
    do OK(ql_job_poll(job, &state));
    while (state.progress == 0 && !state.done);
    FAILS(ql_map_generate("world", 2, large, NULL, &map), QL_OUT_OF_MEMORY, "beside the other requests");
    OK(ql_job_free(job));
}

static void threads_are_refused_for_lack_of_room(void) {
    ql_job *job;
    leave_room(1);
    FAILS(ql_job_generate_map("dungeon", 1, NULL, NULL, &job), QL_INTERNAL_ERROR, "refused a thread");
}

static void threads_are_refused(uint64_t wanted) {
    ql_map *map;
    ql_job *job = NULL;
    leave_room(2000);
    refuses_threads = true;
    FAILS(ql_job_generate_map("dungeon", 1, NULL, NULL, &job), QL_INTERNAL_ERROR, "refused a thread");
    EXPECT(job == NULL);
    OK(ql_map_generate("terrain", 1, MIDDLING, NULL, &map));
    EXPECT(checksum_and_free(map) == wanted);
    refuses_threads = false;
}

int main(void) {
    // Large blocks go back to the system when they are freed, so that the room is only what `leave_room` leaves.
    mallopt(M_MMAP_THRESHOLD, MEGABYTE / 8);

    // No thread has run yet when room is scarce, so none has left a heap behind for the next to use.
    ql_map *map;
    OK(ql_set_threads(1));
    OK(ql_map_generate("terrain", 1, MIDDLING, NULL, &map));
    uint64_t wanted = checksum_and_free(map);
    OK(ql_set_threads(8));

    threads_are_refused_for_lack_of_room();
    room_grows_until_every_thread_fits(wanted);
    threads_are_refused(wanted);
    the_largest_requests_are_refused();
    a_job_keeps_the_room_that_it_was_promised();
    return 0;
}
