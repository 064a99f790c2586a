// Loads and unloads the library again and again with a job under way, as an editor does.
#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

#include "questloom.h"

#define NAME "libquestloom.so"
// ISO C has no cast from data to code.
#define FIND(function)                                   \
    __typeof__(function) *function##_;                   \
    {                                                    \
        void *address = dlsym(library, #function);       \
        memcpy(&function##_, &address, sizeof address);  \
    }

int main(void) {
    for (int round = 0; round < 10; round++) {
        void *library = dlopen(NAME, RTLD_NOW);
        if (!library) return fprintf(stderr, "%s\n", dlerror());
        FIND(ql_map_generate) FIND(ql_map_free) FIND(ql_job_generate_map) FIND(ql_job_free) FIND(ql_shutdown)
        ql_map *map;
        ql_job *job;
        if (ql_map_generate_("terrain", 1, "{\"width\": 300, \"height\": 300}", NULL, &map) || ql_map_free_(map) ||
            ql_map_free_(map) != QL_INVALID_HANDLE || ql_job_generate_map_("world", 1, NULL, NULL, &job) ||
            ql_shutdown_() || ql_job_free_(job) || dlclose(library)) {
            return fprintf(stderr, "round %d failed\n", round);
        }
        if (dlopen(NAME, RTLD_NOW | RTLD_NOLOAD)) return fprintf(stderr, "the library was not unloaded\n");
    }
    return 0;
}
