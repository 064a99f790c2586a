// The stacks that the header promises are enough. tests/suite/boundary.rs includes this file,
// with DEEP_SAVE defined as the path of a save that has very deep texts.
#define _POSIX_C_SOURCE 200809L

#include <pthread.h>

#include "../fixture.h"

enum { KILOBYTE = 1024, DEEPEST_JSON = 127, SHALLOW_JSON = 20 };

// What passes between the threads, since saving needs the larger stack and loading does not.
static handles it;
static ql_bytes *map_save;
static ql_bytes *journal_save;
static ql_bytes *realm_save;

static void run_on_stack(size_t bytes, void *(*work)(void *)) {
    pthread_attr_t attributes;
    pthread_t thread;
    EXPECT(pthread_attr_init(&attributes) == 0 && pthread_attr_setstacksize(&attributes, bytes) == 0);
    EXPECT(pthread_create(&thread, &attributes, work, NULL) == 0 && pthread_join(thread, NULL) == 0);
}

// Reads JSON in which objects, or lists, nest this deep.
static void read_nested(int deepest, const char *opening, const char *closing) {
    static char json[16 * DEEPEST_JSON];
    strcpy(json, "{\"a\":");
    for (int depth = 1; depth < deepest; depth++) strcat(json, opening);
    strcat(json, "1");
    for (int depth = 1; depth < deepest; depth++) strcat(json, closing);
    strcat(json, "}");

    ql_map *map;
    ql_pack *pack;
    FAILS(ql_map_generate("world", 1, json, NULL, &map), QL_INVALID_INPUT, "map.a");
    FAILS(ql_map_import("graph", json, strlen(json), 1, NULL, NULL, &map), QL_INVALID_INPUT, "graph");
    FAILS(ql_pack_create(NULL, json, strlen(json), &pack), QL_INVALID_INPUT, "pack.a");
}

// Asks for a plot, whose search goes deepest. Validating then plays it through.
static void play_realm(void) {
    int32_t quest;
    OK(ql_realm_ask(it.realm, "{\"method\": \"plot\"}", &quest) || ql_realm_accept(it.realm, quest));
    OK(ql_realm_validate(it.realm) || ql_realm_advance(it.realm, 5000));
}

static void *make_everything(void *unused) {
    it = create_handles();
    short_buffers(it);
    OK(ql_map_validate(it.map) || ql_map_validate(it.level) || ql_journal_validate(it.journal));
    play_realm();

    ql_map *map;
    OK(ql_map_generate("terrain", 1, "{\"width\": 64, \"height\": 64, \"noise\": {\"warp\": 0.3}}", NULL, &map));
    OK(ql_map_free(map));
    OK(ql_map_generate("dungeon", 1, "{\"style\": \"cave\"}", NULL, &map) || ql_map_free(map));
    OK(ql_map_import("grid", "0,1\n", 4, 1, NULL, NULL, &map) || ql_map_free(map));

    ql_export *files;
    ql_export_info info;
    OK(ql_map_export(it.map, "glb", NULL, &files) || ql_export_free(files));
    OK(ql_map_export(it.level, "tiled", NULL, &files) || ql_export_free(files));
    OK(ql_map_export(it.map, "png", NULL, &files) || ql_export_get_info(files, &info));
    OK(ql_map_import("heightmap", info.files[0].bytes, info.files[0].size, 1, NULL, NULL, &map));
    OK(ql_map_free(map) || ql_export_free(files));
    read_nested(SHALLOW_JSON, "{\"a\":", "}");
    return unused;
}

static void *save(void *unused) {
    OK(ql_map_save(it.map, &map_save) || ql_journal_save(it.journal, &journal_save) || ql_realm_save(it.realm, &realm_save));
    return unused;
}

static void *load_and_free(void *unused) {
    ql_bytes_info bytes;
    ql_map *map;
    ql_journal *journal;
    OK(ql_bytes_get_info(map_save, &bytes) || ql_map_load(bytes.bytes, bytes.size, &map));
    OK(ql_bytes_get_info(journal_save, &bytes) || ql_journal_load(bytes.bytes, bytes.size, &journal));
    OK(ql_map_free(map) || ql_journal_free(journal) || ql_bytes_free(map_save) || ql_bytes_free(journal_save));

    ql_realm *realm;
    OK(ql_bytes_get_info(realm_save, &bytes) || ql_realm_load(bytes.bytes, bytes.size, &realm));
    OK(ql_realm_free(realm) || ql_bytes_free(realm_save));
    free_handles(it);
    return unused;
}

// Loads a journal in which the title of quest 0 nests as deep as a save allows, and then lends, saves and frees it.
static void read_deep_save(void) {
    static uint8_t bytes[1 << 20];
    FILE *file = fopen(DEEP_SAVE, "rb");
    EXPECT(file != NULL);
    size_t size = fread(bytes, 1, sizeof bytes, file);
    fclose(file);

    ql_journal *journal;
    ql_quest *quest;
    ql_quest_info info;
    ql_bytes *again;
    OK(ql_journal_load(bytes, size, &journal) || ql_journal_create_quest(journal, 0, &quest));
    OK(ql_quest_get_info(quest, &info) || ql_journal_save(journal, &again));
    int depth = 0;
    for (const ql_text *text = &info.title; text->argument_count > 0; text = text->arguments[0].text) depth++;
    EXPECT(depth > 40);
    OK(ql_quest_free(quest) || ql_journal_free(journal) || ql_bytes_free(again));
}

static void *read_the_deepest_input(void *unused) {
    read_nested(DEEPEST_JSON, "{\"a\":", "}");
    read_nested(DEEPEST_JSON, "[", "]");
    read_deep_save();
    return unused;
}

int main(void) {
    // With one thread, all the work is done on the caller's stack.
    OK(ql_set_threads(1));
    run_on_stack(64 * KILOBYTE, make_everything);
    run_on_stack(128 * KILOBYTE, save);
    run_on_stack(64 * KILOBYTE, load_and_free);
    run_on_stack(256 * KILOBYTE, read_the_deepest_input);
    return 0;
}
