// Unloading gives back all that the library took, and no handle from an earlier load is valid in a later one.
#define _POSIX_C_SOURCE 200809L

#include <pthread.h>

#include "../heap.h"
#include "load.h"

enum { ROUNDS = 4, HANDLES_PER_ROUND = 2 };

// The loader itself keeps a little for each load.
enum { MOST_BYTES_PER_ROUND = 1000 };

#define EXPECT(condition)                                                \
    if (!(condition)) {                                                  \
        fprintf(stderr, "line %d: expected %s\n", __LINE__, #condition); \
        exit(1);                                                         \
    }

static ql_map *old_maps[ROUNDS * HANDLES_PER_ROUND];
static int old_count;

// Uses all that the library parses once, and leaves handles unfreed and a job running, as a careless game would.
static void use_carelessly(void *library) {
    FIND(ql_map_generate) FIND(ql_map_free) FIND(ql_map_validate) FIND(ql_map_create_graph) FIND(ql_schema)
    FIND(ql_journal_create) FIND(ql_journal_generate) FIND(ql_journal_save) FIND(ql_journal_load)
    FIND(ql_bytes_get_info) FIND(ql_job_generate_map) FIND(ql_set_threads)
    ql_map *freed, *kept;
    EXPECT(!ql_set_threads_(4));
    EXPECT(!ql_map_generate_("terrain", 1, "{\"width\": 300, \"height\": 300}", NULL, &freed));
    EXPECT(!ql_map_generate_("dungeon", 1, NULL, NULL, &kept));
    for (int i = 0; i < old_count; i++) EXPECT(ql_map_validate_(old_maps[i]) == QL_INVALID_HANDLE);
    EXPECT(!ql_map_free_(freed));
    old_maps[old_count++] = freed;
    old_maps[old_count++] = kept;

    const char *schema;
    ql_graph *graph;
    ql_journal *journal;
    ql_quest *quest;
    ql_bytes *save;
    ql_bytes_info bytes;
    ql_job *job;
    EXPECT(!ql_schema_("pack", &schema));
    EXPECT(!ql_map_create_graph_(kept, &graph) && !ql_journal_create_(graph, 1, NULL, &journal));
    EXPECT(!ql_journal_generate_(journal, "{\"method\": \"plot\"}", &quest));
    EXPECT(!ql_journal_save_(journal, &save) && !ql_bytes_get_info_(save, &bytes));
    EXPECT(!ql_journal_load_(bytes.bytes, bytes.size, &journal));
    EXPECT(!ql_job_generate_map_("world", 1, NULL, NULL, &job));
}

// The system gives out the lowest free key, so this rises if any is never given back.
static pthread_key_t first_free_key(void) {
    pthread_key_t key;
    EXPECT(pthread_key_create(&key, NULL) == 0 && pthread_key_delete(key) == 0);
    return key;
}

int main(void) {
    const pthread_key_t key = first_free_key();
    long held_after_first = 0;
    for (int round = 0; round < ROUNDS; round++) {
        void *library = dlopen(NAME, RTLD_NOW);
        EXPECT(library != NULL);
        use_carelessly(library);
        EXPECT(dlclose(library) == 0 && !dlopen(NAME, RTLD_NOW | RTLD_NOLOAD));
        if (round == 0) held_after_first = heap_held;
    }
    EXPECT(heap_held - held_after_first < ROUNDS * MOST_BYTES_PER_ROUND);
    EXPECT(first_free_key() == key);
    return 0;
}
