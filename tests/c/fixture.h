// A live and a freed handle of every kind, for the program that tests/suite/abi_misuse.rs writes.
#include "expect.h"

#define KINDS(X)                                                                                                       \
    X(actions) X(bytes) X(cast) X(character) X(chunk) X(encounters) X(endless) X(events) X(export) X(graph)            \
    X(graph_builder) X(hint) X(job) X(journal) X(library) X(line) X(loan) X(map) X(model) X(pack) X(plot_path)      \
    X(quest) X(realm)

typedef struct handles {
#define FIELD(kind) ql_##kind *kind;
    KINDS(FIELD)
    ql_map *level;
    ql_region region;
} handles;

static handles create_handles(void) {
    handles it;
    ql_quest_info quest;
    OK(ql_pack_create(NULL, "{}", 2, &it.pack));
    OK(ql_map_generate("world", 1, "{\"width\": 160, \"height\": 160}", NULL, &it.map));
    OK(ql_map_generate("islands", 1, NULL, NULL, &it.level));
    OK(ql_map_create_graph(it.map, &it.graph));
    OK(ql_graph_get_region(it.graph, 0, &it.region));
    OK(ql_map_create_chunk(it.map, 0, 0, 8, &it.chunk));
    OK(ql_map_export(it.map, "dot", NULL, &it.export));
    OK(ql_pack_export_texts(it.pack, &it.bytes));
    OK(ql_pack_create_model(it.pack, "rock", &it.model));
    OK(ql_graph_builder_create(&it.graph_builder));
    OK(ql_endless_create(1, NULL, NULL, &it.endless));
    OK(ql_character_generate(1, NULL, NULL, &it.character));
    OK(ql_encounters_place(it.map, 1, NULL, NULL, &it.encounters));
    OK(ql_cast_generate(it.graph, 1, NULL, NULL, &it.cast));
    OK(ql_job_generate_map("dungeon", 1, NULL, NULL, &it.job));
    OK(ql_journal_create(it.graph, 1, NULL, &it.journal));
    OK(ql_journal_generate(it.journal, "{\"method\": \"plot\"}", &it.quest));
    OK(ql_quest_get_info(it.quest, &quest));
    OK(ql_quest_create_path(it.quest, 0, &it.plot_path));
    OK(ql_journal_accept(it.journal, quest.id));
    OK(ql_journal_create_hint(it.journal, quest.id, &it.hint));
    OK(ql_journal_create_actions(it.journal, &it.actions));
    OK(ql_journal_take_events(it.journal, &it.events));
    OK(ql_journal_create_library(it.journal, "{\"line\": {\"library\": 5}}", &it.library));
    OK(ql_journal_generate_line(it.journal, "{\"line\": {\"library\": 20, \"quests\": 3}}", &it.line));
    OK(ql_realm_generate("dungeon", 1, NULL, NULL, NULL, &it.realm));
    const ql_realm_quests *offers;
    it.loan = NULL;
    OK(ql_realm_get_quests(it.realm, &it.loan, &offers));
    return it;
}

static void free_handles(handles it) {
#define FREE(kind) OK(ql_##kind##_free(it.kind));
    KINDS(FREE)
    OK(ql_map_free(it.level));
}

// Where calls are given to write. One that fails must leave it as it is.
static union {
    uint64_t aligned;
    unsigned char bytes[1024];
} output;

static inline bool is_untouched(void) {
    for (size_t i = 0; i < sizeof output.bytes; i++) {
        if (output.bytes[i] != 0) return false;
    }
    return true;
}

#define REFUSES(call, status) EXPECT((call) == (status) && is_untouched())

// Each buffer is on the heap and one short, so that a checker of memory sees any overrun.
static void short_buffers(handles it) {
    ql_terrain land;
    ql_mesh_size size;
    ql_region region = it.region;
    ql_path path;
    ql_quest_info quest;
    size_t count;
    OK(ql_map_get_terrain(it.map, &land));
    OK(ql_quest_get_info(it.quest, &quest));
    const char *words[] = {"a", "b", "c", "d", "e", "f"};
    void *room;
#define SHORT(items, each, call)                     \
    count = (items) - 1;                             \
    room = malloc(count * (each) + 1);               \
    EXPECT((call) == QL_BUFFER_TOO_SMALL);           \
    free(room)
    SHORT(160 * 160 * land.material_count, 1, ql_map_write_splat(it.map, room, count));
    SHORT(9 * 9 * land.material_count, 1, ql_chunk_write_splat(it.chunk, room, count));
    SHORT(1, 0, ql_map_write_walk(it.map, room, count, region.position, region.position, QL_MOVES_STRAIGHT, NULL, 0, &count));
    SHORT(1, 0, ql_graph_write_path(it.graph, room, count, region.id, region.id, NULL, 0, &path));
    SHORT(4, sizeof(ql_progress), ql_journal_write_quests(it.journal, room, count, &count));
    SHORT(4, 1, ql_text_write(&quest.title, room, count, "abc", words, &count));
    OK(ql_map_get_mesh_size(it.map, QL_MESH_GROUND, &size));
    SHORT(size.vertices, sizeof(ql_vec3),
          ql_map_write_mesh(it.map, &(ql_mesh_buffers){.capacity = {count, size.indices}, .positions = room}, 0, 0));
    OK(ql_chunk_get_mesh_size(it.chunk, 0, &size));
    SHORT(size.indices, sizeof(uint32_t),
          ql_chunk_write_mesh(it.chunk, &(ql_mesh_buffers){.capacity = {size.vertices, count}, .indices = room}, 0, 0));
}
