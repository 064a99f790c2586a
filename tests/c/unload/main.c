// Loads and unloads the library again and again with a job under way, as an editor does.
#include <pthread.h>

#include "load.h"

static void *use(void *library) {
    FIND(ql_map_generate) FIND(ql_map_free) FIND(ql_job_generate_map) FIND(ql_job_free) FIND(ql_shutdown)
    ql_map *map;
    ql_job *job;
    bool failed = ql_map_generate_("terrain", 1, "{\"width\": 300, \"height\": 300}", NULL, &map) || ql_map_free_(map) ||
                  ql_map_free_(map) != QL_INVALID_HANDLE || ql_job_generate_map_("world", 1, NULL, NULL, &job) ||
                  ql_shutdown_() || ql_job_free_(job);
    return failed ? NULL : library;
}

// The first rounds call it from threads that end, and the last ones from this thread.
int main(void) {
    for (int round = 0; round < 10; round++) {
        void *library = dlopen(NAME, RTLD_NOW), *used = NULL;
        pthread_t thread;
        if (!library) return fprintf(stderr, "%s\n", dlerror());
        if (round >= 7) {
            used = use(library);
        } else if (pthread_create(&thread, NULL, use, library) == 0) {
            pthread_join(thread, &used);
        }
        if (!used || dlclose(library)) return fprintf(stderr, "round %d failed\n", round);
        if (dlopen(NAME, RTLD_NOW | RTLD_NOLOAD)) return fprintf(stderr, "the library was not unloaded\n");
    }
    return 0;
}
