// Prints the checksum of every generator's result, of a journal's save, and of how a saved game goes on. Each platform
// must print tests/data/golden_abi.txt.
#include <inttypes.h>

#include "expect.h"

static const uint64_t SEED = 0xfedcba9876543210u;

static const char *const MAPS[][2] = {
    {"terrain", "{}"},
    {"terrain", "{\"width\":231,\"height\":209,\"shape\":\"archipelago\",\"noise\":{\"warp\":0.3}}"},
    {"terrain", "{\"width\":99,\"height\":80,\"noise\":{\"basis\":\"open_simplex\",\"fractal\":\"ridged\"}}"},
    {"terrain", "{\"width\":99,\"height\":80,\"noise\":{\"basis\":\"cellular\",\"octaves\":3}}"},
    {"world", "{\"width\":331,\"height\":309}"},
    {"world", "{\"preset\":\"highlands\",\"width\":257,\"height\":300}"},
    {"islands", "{}"},
    {"dungeon", "{\"style\":\"rooms\"}"},
    {"dungeon", "{\"style\":\"bsp\"}"},
    {"dungeon", "{\"style\":\"cave\"}"},
    {"dungeon", "{\"style\":\"noise\",\"width\":150,\"height\":130}"},
};

static uint64_t hash(uint64_t sum, const void *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) sum = (sum ^ ((const uint8_t *)bytes)[i]) * 0x100000001b3u;
    return sum;
}

static void show(const char *what, uint64_t sum) { printf("%016" PRIx64 " %s\n", sum, what); }

static uint64_t of_export(const ql_map *map, const char *format) {
    ql_export *files;
    ql_export_info info;
    OK(ql_map_export(map, format, NULL, &files));
    OK(ql_export_get_info(files, &info));
    uint64_t sum = hash(0, info.files[0].bytes, info.files[0].size);
    OK(ql_export_free(files));
    return sum;
}

static uint64_t of_save(const ql_journal *journal) {
    ql_bytes *save;
    ql_bytes_info info;
    OK(ql_journal_save(journal, &save));
    OK(ql_bytes_get_info(save, &info));
    uint64_t sum = hash(0, info.bytes, info.size);
    OK(ql_bytes_free(save));
    return sum;
}

// Plays a few turns of each quest, and returns the checksum of the quests.
static uint64_t play(ql_journal *journal) {
    const char *const methods[] = {"{}", "{\"method\":\"arc\"}", "{\"method\":\"plot\"}"};
    uint64_t sum = 0;
    for (int i = 0; i < 3; i++) {
        ql_quest *quest;
        ql_quest_info info;
        ql_hint *hint;
        // A small map may have no room for an arc, and must then have none anywhere.
        if (ql_journal_generate(journal, methods[i], &quest) == QL_UNSATISFIABLE) continue;
        OK(ql_quest_get_info(quest, &info));
        sum = hash(sum, &info.checksum, sizeof info.checksum);
        OK(ql_journal_accept(journal, info.id));
        for (int turn = 0; turn < 3 && ql_journal_create_hint(journal, info.id, &hint) == QL_OK; turn++) {
            OK(ql_journal_follow_hint(journal, hint));
            OK(ql_hint_free(hint));
        }
        OK(ql_quest_free(quest));
    }
    EXPECT(sum != 0);
    return sum;
}

static void show_world_extras(const ql_map *map, ql_journal *journal) {
    ql_encounters *encounters;
    ql_encounters_info info;
    ql_line *line;
    uint64_t sum = 0;
    OK(ql_encounters_place(map, SEED, NULL, NULL, &encounters));
    OK(ql_encounters_get_info(encounters, &info));
    for (size_t i = 0; i < info.placed_count; i++) {
        sum = hash(hash(sum, info.placed[i].id, strlen(info.placed[i].id)), &info.placed[i].position, sizeof(ql_vec3));
    }
    show("  encounters", sum);
    OK(ql_journal_generate_line(journal, "{\"line\":{\"quests\":3}}", &line));
    OK(ql_line_free(line));
    OK(ql_encounters_free(encounters));
}

static void show_endless(void) {
    ql_endless *land;
    ql_chunk *chunk;
    ql_chunk_info info;
    OK(ql_endless_create(SEED, NULL, NULL, &land));
    OK(ql_endless_create_chunk(land, -70000, 123456, &chunk));
    OK(ql_chunk_get_info(chunk, &info));
    uint64_t sum = hash(0, info.terrain.heights, 65 * 65 * sizeof(float));
    show("endless", hash(sum, info.terrain.props, info.terrain.prop_count * sizeof(ql_prop)));
    OK(ql_chunk_free(chunk));
    OK(ql_endless_free(land));
}

static void show_fixture(const char *path) {
    static uint8_t bytes[1 << 20];
    ql_journal *journal;
    FILE *file = fopen(path, "rb");
    EXPECT(file != NULL);
    OK(ql_journal_load(bytes, fread(bytes, 1, sizeof bytes, file), &journal));
    fclose(file);
    show("quests after a save that was made on Linux", play(journal));
    OK(ql_journal_free(journal));
}

int main(void) {
    for (size_t i = 0; i < sizeof MAPS / sizeof *MAPS; i++) {
        ql_map *map;
        ql_graph *graph;
        ql_journal *journal;
        uint64_t sum;
        OK(ql_map_generate(MAPS[i][0], SEED, MAPS[i][1], NULL, &map));
        OK(ql_map_get_checksum(map, &sum));
        show(MAPS[i][0], sum);
        show("  glb", of_export(map, "glb"));
        OK(ql_map_create_graph(map, &graph));
        OK(ql_journal_create(graph, SEED, NULL, &journal));
        if (same(MAPS[i][0], "world")) show_world_extras(map, journal);
        show("  quests", play(journal));
        show("  save", of_save(journal));
        OK(ql_journal_free(journal));
        OK(ql_graph_free(graph));
        OK(ql_map_free(map));
    }
    show_endless();
    show_fixture("tests/fixtures/format-1/journal.qlsave");
    return 0;
}
