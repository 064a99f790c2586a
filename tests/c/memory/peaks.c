// Holds the estimate of each large request to its measured peak. The limit is raised until it just lets the request
// through, and so is the estimate. That must be above the peak, and within a few times of it.
#include <stdarg.h>

#include "../expect.h"
#include "../heap.h"

// An estimate may be this many times the peak, and this many bytes more.
enum { MOST_TIMES_THE_PEAK = 3, MOST_BYTES_OVER = 1500000 };

// A refused request may have allocated this much, as for its options.
enum { MOST_BYTES_BEFORE_REFUSAL = 600000 };

// The limit is raised by this many bytes at a time.
enum { LIMIT_STEP = 100000 };

// What is being measured, for the message of a failure.
static const char *subject = "";

static long held_before;
static bool has_failed;

static void start_measuring(long limit) {
    OK(ql_set_memory_limit((uint64_t)limit));
    held_before = heap_held;
    heap_peak = heap_held;
}

// The next limit to try after a refusal, whose message gives the estimate in whole megabytes, rounded up.
static long raised(long limit) {
    const char *need = strstr(ql_last_error(), "needs up to ");
    EXPECT(need && strstr(need, "the memory limit is"));
    long least = (atol(need + strlen("needs up to ")) - 1) * 1000000;
    return (least > limit ? least : limit) + LIMIT_STEP;
}

static void judge(const char *call, ql_status status, long estimate) {
    long peak = heap_peak - held_before;
    OK(ql_set_memory_limit(0));
    if (status == QL_OK && peak <= estimate && estimate <= MOST_TIMES_THE_PEAK * peak + MOST_BYTES_OVER) return;
    fprintf(stderr, "%s of %s: %s with a peak of %ld bytes and an estimate of %ld\n", call, subject,
            status == QL_OK ? "done" : ql_last_error(), peak, estimate);
    has_failed = true;
}

#define MEASURE(call)                                 \
    do {                                              \
        long limit = 1;                               \
        ql_status status;                             \
        start_measuring(limit);                       \
        while ((status = call) == QL_OUT_OF_MEMORY) { \
            limit = raised(limit);                    \
            start_measuring(limit);                   \
        }                                             \
        judge(#call, status, limit);                  \
    } while (0)

// Measures saving a map, a graph, a journal or a realm, and loading it again.
#define MEASURE_SAVE(kind, handle)                                   \
    do {                                                             \
        ql_bytes *save;                                              \
        ql_bytes_info bytes;                                         \
        ql_##kind *loaded;                                           \
        MEASURE(ql_##kind##_save(handle, &save));                    \
        OK(ql_bytes_get_info(save, &bytes));                         \
        MEASURE(ql_##kind##_load(bytes.bytes, bytes.size, &loaded)); \
        OK(ql_##kind##_free(loaded) || ql_bytes_free(save));         \
    } while (0)

// The text of a file, which `append` adds to.
static char text[4 << 20];
static size_t length;

static void append(const char *format, ...) {
    va_list values;
    va_start(values, format);
    length += (size_t)vsnprintf(text + length, sizeof text - length, format, values);
    va_end(values);
}

static ql_map *measure_map(const char *kind, const char *options) {
    ql_map *map;
    subject = options;
    MEASURE(ql_map_generate(kind, 1, options, NULL, &map));
    return map;
}

static void measure_import(const char *kind, const void *file, size_t size) {
    ql_map *map;
    subject = kind;
    MEASURE(ql_map_import(kind, file, size, 1, NULL, NULL, &map));
    OK(ql_map_free(map));
}

static void measure_export(const ql_map *map, const char *format) {
    ql_export *files;
    subject = format;
    MEASURE(ql_map_export(map, format, NULL, &files));
    OK(ql_export_free(files));
}

static void measure_land(void) {
    OK(ql_map_free(measure_map("terrain", "{\"width\": 700, \"height\": 700}")));
    OK(ql_map_free(measure_map("terrain", "{\"width\": 300, \"height\": 300, \"shape\": \"open\", \"spacing\": 8}")));
    OK(ql_map_free(measure_map("terrain", "{\"width\": 4000, \"height\": 64, \"noise\": {\"warp\": 0.3}}")));
    OK(ql_map_free(measure_map("terrain", "{\"width\": 250, \"height\": 250, \"water\": {\"erosion\": 1}}")));

    ql_map *world = measure_map("world", "{\"width\": 300, \"height\": 300}");
    const char *const formats[] = {"png", "r16", "layers", "exr", "splat", "masks", "glb"};
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) measure_export(world, formats[i]);
    MEASURE_SAVE(map, world);
    OK(ql_map_free(world));

    ql_endless *land;
    ql_chunk *chunk;
    OK(ql_endless_create(1, "{\"chunk_size\": 512}", NULL, &land));
    MEASURE(ql_endless_create_chunk(land, 0, 0, &chunk));

    static float samples[1 << 18];
    MEASURE(ql_noise_fill(samples, 1 << 17, 2, 0, 0, 1, "{\"warp\": 0.5, \"octaves\": 1}"));
}

static void measure_levels(void) {
    OK(ql_map_free(measure_map("dungeon", "{\"style\": \"cave\", \"width\": 400, \"height\": 400}")));
    OK(ql_map_free(measure_map("dungeon", "{\"style\": \"noise\", \"noise\": {\"frequency\": 0.5}}")));
    OK(ql_map_free(measure_map("islands", "{\"width\": 70, \"height\": 70}")));
    OK(ql_map_free(measure_map("islands", "{\"width\": 50, \"height\": 50, \"largest_island\": [1, 1]}")));

    ql_map *rooms = measure_map("dungeon", "{\"width\": 300, \"height\": 300, \"density\": {\"monsters\": 5}}");
    measure_export(rooms, "tiled");
    measure_export(rooms, "glb");
    ql_level level;
    MEASURE(ql_map_get_level(rooms, &level));
    MEASURE(ql_map_validate(rooms));
    MEASURE_SAVE(map, rooms);
    OK(ql_map_free(rooms));
}

static void measure_edition_2(void) {
    const char *const requests[][2] = {
        {"world", "{\"edition\": 2, \"width\": 400, \"height\": 400}"},
        {"dungeon", "{\"edition\": 2, \"width\": 200, \"height\": 200}"},
        {"islands", "{\"edition\": 2, \"width\": 20, \"height\": 20}"},
    };
    for (size_t i = 0; i < sizeof requests / sizeof *requests; i++) {
        ql_map *map = measure_map(requests[i][0], requests[i][1]);
        MEASURE(ql_map_validate(map));
        MEASURE_SAVE(map, map);
        measure_export(map, "glb");
        OK(ql_map_free(map));
    }
}

static void measure_graph(void) {
    ql_map *map = measure_map("terrain", "{\"width\": 250, \"height\": 250, \"shape\": \"open\", \"regions\": 4000}");
    measure_export(map, "dot");
    MEASURE_SAVE(map, map);

    ql_graph *graph;
    ql_graph_info info;
    OK(ql_map_create_graph(map, &graph));
    MEASURE(ql_graph_get_info(graph, &info));
    MEASURE_SAVE(graph, graph);

    ql_journal *journal;
    MEASURE(ql_journal_create(graph, 1, NULL, &journal));
    MEASURE_SAVE(journal, journal);
}

static void measure_quests(void) {
    ql_map *map;
    ql_graph *graph;
    ql_journal *journal;
    ql_quest *quest;
    subject = "many quests";
    OK(ql_map_generate("islands", 1, "{\"width\": 50, \"height\": 50}", NULL, &map));
    OK(ql_map_create_graph(map, &graph));
    OK(ql_journal_create(graph, 1, NULL, &journal));
    for (int i = 0; i < 60; i++) OK(ql_journal_generate(journal, i % 3 ? NULL : "{\"method\": \"plot\"}", &quest));
    MEASURE_SAVE(journal, journal);
}

static void measure_realm(void) {
    ql_realm *realm;
    ql_loan *loan = NULL;
    const ql_realm_things *things;
    subject = "a realm";
    MEASURE(ql_realm_generate("world", 1, "{\"width\": 400, \"height\": 400}", NULL, NULL, &realm));
    MEASURE(ql_realm_get_things(realm, &loan, &things));
    MEASURE_SAVE(realm, realm);
}

static void measure_files(void) {
    enum { SIDE = 500, REGIONS = 3000 };
    static uint16_t greys[SIDE * SIDE];
    static float heights[SIDE * SIDE];
    static int32_t cells[SIDE * SIDE];
    for (int i = 0; i < SIDE * SIDE; i++) {
        greys[i] = (uint16_t)(40 * (i % SIDE + i / SIDE));
        heights[i] = greys[i] / 1000.0f;
        cells[i] = i % SIDE / 10 + i / SIDE / 10 * SIDE;
    }
    ql_map *map;
    subject = "arrays";
    MEASURE(ql_map_from_heights(heights, SIDE, SIDE, 1, NULL, NULL, &map));
    MEASURE(ql_map_from_cells(cells, SIDE, SIDE, 1, NULL, NULL, &map));
    measure_import("heightmap", greys, sizeof greys);

    length = 0;
    for (int i = 0; i < 300 * 300; i++) append(i % 300 == 299 ? "-1\n" : "-1,");
    measure_import("grid", text, length);

    length = 0;
    append("{\"regions\": [{\"id\": 0}");
    for (int i = 1; i < REGIONS; i++) append(", {\"id\": %d, \"tags\": [\"hall\"]}", i);
    append("], \"edges\": [{\"from\": 0, \"to\": 1}");
    for (int i = 2; i < REGIONS; i++) append(", {\"from\": %d, \"to\": %d}", i - 1, i);
    append("]}");
    measure_import("graph", text, length);

    ql_pack *pack;
    length = 0;
    append("{\"biomes\": {\"first\": {\"color\": \"#ffffff\"}");
    for (int i = 0; i < 1000; i++) append(", \"biome_%d\": {\"color\": \"#ffffff\"}", i);
    append("}}");
    MEASURE(ql_pack_create(NULL, text, length, &pack));
}

// The limit holds at any number of threads, and a refusal comes before the work.
static void measure_threads_and_refusal(void) {
    enum { LIMIT = 12000000 };
    const char *wide = "{\"width\": 4000, \"height\": 200, \"noise\": {\"warp\": 0.3}, \"props\": {\"density\": 0}}";
    ql_map *map;
    OK(ql_set_threads(16));
    start_measuring(LIMIT);
    FAILS(ql_map_generate("world", 1, "{\"width\": 8193, \"height\": 8193}", NULL, &map), QL_OUT_OF_MEMORY, "8193 × 8193");
    EXPECT(heap_peak - held_before < MOST_BYTES_BEFORE_REFUSAL);
    start_measuring(2 * LIMIT);
    OK(ql_map_generate("terrain", 1, wide, NULL, &map));
    EXPECT(heap_peak - held_before < 2 * LIMIT);
}

int main(void) {
    // What the library parses once is no part of any request.
    const char *schema;
    ql_map *map;
    ql_graph *graph;
    ql_journal *journal;
    ql_bytes *save;
    ql_bytes_info bytes;
    OK(ql_schema("pack", &schema));
    OK(ql_map_generate("dungeon", 1, NULL, NULL, &map) || ql_map_create_graph(map, &graph));
    OK(ql_journal_create(graph, 1, NULL, &journal) || ql_journal_save(journal, &save));
    OK(ql_bytes_get_info(save, &bytes) || ql_journal_load(bytes.bytes, bytes.size, &journal));
    ql_realm *realm;
    OK(ql_realm_generate("dungeon", 1, NULL, NULL, NULL, &realm) || ql_realm_save(realm, &save));
    OK(ql_bytes_get_info(save, &bytes) || ql_realm_load(bytes.bytes, bytes.size, &realm));

    OK(ql_set_threads(1));
    measure_land();
    measure_levels();
    measure_edition_2();
    measure_graph();
    measure_quests();
    measure_realm();
    measure_files();
    measure_threads_and_refusal();
    return has_failed;
}
