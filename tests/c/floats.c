// The caller's floating-point settings change no result, and each call leaves them and the exception flags as they were.
#include "expect.h"

#if defined(__x86_64__) || defined(_M_X64)
#include <xmmintrin.h>

// Values of MXCSR: rounding down, up and towards zero; flush-to-zero with denormals-are-zero; every exception unmasked.
static const uint64_t USUAL = 0x1f80;
static const uint64_t UNUSUAL[] = {0x3f80, 0x5f80, 0x7f80, 0x9fc0, 0x0000};

static void set_state(uint64_t state) { _mm_setcsr((unsigned)state); }
static uint64_t get_state(void) { return _mm_getcsr(); }
#elif defined(__aarch64__)
// Values of FPCR: rounding up, down and towards zero; flush-to-zero; default NaNs. Few processors can trap.
static const uint64_t USUAL = 0;
static const uint64_t UNUSUAL[] = {1 << 22, 2 << 22, 3 << 22, 1 << 24, 1 << 25};

// The flags of FPSR are cleared with each setting, and are read into the high half.
static void set_state(uint64_t state) { __asm__ volatile("msr fpcr, %0\n\tmsr fpsr, xzr" : : "r"(state)); }

static uint64_t get_state(void) {
    uint64_t settings, flags;
    __asm__ volatile("mrs %0, fpcr\n\tmrs %1, fpsr" : "=r"(settings), "=r"(flags));
    return settings | flags << 32;
}
#else
#error "the library keeps the floating-point state only on x86-64 and ARM64"
#endif

// Makes a call in a state, and checks that it left that state.
#define IN_STATE(state, call, status) \
    do {                              \
        set_state(state);             \
        ql_status given = (call);     \
        uint64_t left = get_state();  \
        set_state(USUAL);             \
        EXPECT(given == (status));    \
        EXPECT(left == (state));      \
    } while (0)

// Cleared before it is filled, so that it can be compared byte by byte.
typedef struct results {
    uint64_t world, job, tiny_heights, quest;
    float height, slope;
    float noise[64];
} results;

static uint64_t checksum_and_free(ql_map *map) {
    uint64_t checksum;
    OK(ql_map_get_checksum(map, &checksum) || ql_map_free(map));
    return checksum;
}

static void compute(uint64_t state, results *found) {
    ql_map *map;
    ql_graph *graph;
    ql_journal *journal;
    ql_quest *quest;
    ql_quest_info info;
    ql_sample sample;
    memset(found, 0, sizeof *found);

    // This world is large enough to be shared among threads.
    IN_STATE(state, ql_map_generate("world", 1, "{\"width\": 260, \"height\": 260, \"spacing\": 1.7}", NULL, &map), QL_OK);
    IN_STATE(state, ql_map_sample(map, 200.25f, 210.5f, &sample), QL_OK);
    IN_STATE(state, ql_map_sample(map, -1, 0, &sample), QL_NOT_FOUND);
    found->height = sample.height;
    found->slope = sample.slope;
    OK(ql_map_create_graph(map, &graph) || ql_journal_create(graph, 1, NULL, &journal));
    IN_STATE(state, ql_journal_generate(journal, "{\"method\": \"arc\"}", &quest), QL_OK);
    IN_STATE(state, ql_quest_get_info(quest, &info), QL_OK);
    found->quest = info.checksum;
    found->world = checksum_and_free(map);
    OK(ql_quest_free(quest) || ql_journal_free(journal) || ql_graph_free(graph));

    ql_job *job;
    IN_STATE(state, ql_job_generate_map("terrain", 1, "{\"width\": 260, \"height\": 260}", NULL, &job), QL_OK);
    OK(ql_job_take_map(job, &map) || ql_job_free(job));
    found->job = checksum_and_free(map);

    // Heights so small that flushing them to zero would lift the first out of the sea.
    static const float TINY[] = {-1e-40f, 1e-40f, 1e-40f, 1e-40f, 1e-40f, 1e-40f, 1e-40f, 1e-40f, 1e-40f};
    IN_STATE(state, ql_map_from_heights(TINY, 3, 3, 1, "{\"region_cell\": 1}", NULL, &map), QL_OK);
    found->tiny_heights = checksum_and_free(map);

    IN_STATE(state, ql_noise_fill(found->noise, 8, 8, 3, 5, 1, "{\"wavelength\": 7.3}"), QL_OK);
}

int main(void) {
    // The first state is an unusual one, since the first calls also parse the built-in pack.
    results first, usual, found;
    OK(ql_set_threads(2));
    compute(UNUSUAL[0], &first);
    compute(USUAL, &usual);
    EXPECT(memcmp(&first, &usual, sizeof usual) == 0);
    for (size_t i = 1; i < sizeof UNUSUAL / sizeof *UNUSUAL; i++) {
        compute(UNUSUAL[i], &found);
        EXPECT(memcmp(&found, &usual, sizeof usual) == 0);
    }
    return 0;
}
