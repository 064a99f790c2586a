// Times each generator in two builds of the library, in turn and on one thread: libraries OURS.so THEIRS.so
#define _POSIX_C_SOURCE 200809L

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "questloom.h"

// Each job is run in both libraries for this long, and for at least this many rounds.
#define SECONDS_PER_JOB 3.0
#define LEAST_ROUNDS 9
#define MOST_ROUNDS 4001

// Quests are timed this many at once, since one is too short to time well.
#define QUESTS_PER_ROUND 20

#define NOISE_SIDE 1024

// Calls a function of one library, and ends the program if it fails.
#define CALL(library, function, ...) succeed(((__typeof__(function) *)dlsym((library)->code, #function))(__VA_ARGS__), #function)

typedef struct library {
    void *code;
    // A world, for the quests to be made on.
    ql_map *map;
    ql_graph *graph;
} library;

typedef struct job {
    const char *title;
    void (*run)(const library *library, const struct job *job);
    const char *kind, *options;
} job;

static void succeed(ql_status status, const char *function) {
    if (status != QL_OK) {
        fprintf(stderr, "%s failed with status %d\n", function, (int)status);
        exit(1);
    }
}

static void fill_noise(const library *library, const job *job) {
    static float samples[NOISE_SIDE * NOISE_SIDE];
    CALL(library, ql_noise_fill, samples, NOISE_SIDE, NOISE_SIDE, 0, 0, 1, job->options);
}

static void make_map(const library *library, const job *job) {
    ql_map *map = NULL;
    CALL(library, ql_map_generate, job->kind, 1, job->options, NULL, &map);
    CALL(library, ql_map_free, map);
}

static void place_encounters(const library *library, const job *job) {
    ql_encounters *encounters = NULL;
    CALL(library, ql_encounters_place, library->map, 1, job->options, NULL, &encounters);
    CALL(library, ql_encounters_free, encounters);
}

static void make_cast(const library *library, const job *job) {
    ql_cast *cast = NULL;
    CALL(library, ql_cast_generate, library->graph, 1, job->options, NULL, &cast);
    CALL(library, ql_cast_free, cast);
}

static void make_quests(const library *library, const job *job) {
    ql_journal *journal = NULL;
    CALL(library, ql_journal_create, library->graph, 1, NULL, &journal);
    for (int32_t id = 0; id < QUESTS_PER_ROUND; id++) {
        ql_quest *quest = NULL;
        CALL(library, ql_journal_generate, journal, job->options, &quest);
        CALL(library, ql_journal_abandon, journal, id);
        CALL(library, ql_quest_free, quest);
    }
    CALL(library, ql_journal_free, journal);
}

static const job JOBS[] = {
    {"noise", fill_noise, NULL, NULL},
    {"warped noise", fill_noise, NULL, "{\"warp\": 0.3}"},
    {"terrain", make_map, "terrain", NULL},
    {"eroded terrain", make_map, "terrain", "{\"preset\": \"eroded\"}"},
    {"world", make_map, "world", NULL},
    {"islands", make_map, "islands", NULL},
    {"dungeon: rooms", make_map, "dungeon", "{\"style\": \"rooms\"}"},
    {"dungeon: bsp", make_map, "dungeon", "{\"style\": \"bsp\"}"},
    {"dungeon: cave", make_map, "dungeon", "{\"style\": \"cave\"}"},
    {"dungeon: noise", make_map, "dungeon", "{\"style\": \"noise\"}"},
    {"encounters", place_encounters, NULL, NULL},
    {"cast", make_cast, NULL, NULL},
    {"20 route quests", make_quests, NULL, "{\"method\": \"route\"}"},
    {"20 arc quests", make_quests, NULL, "{\"method\": \"arc\"}"},
    {"20 plot quests", make_quests, NULL, "{\"method\": \"plot\", \"min_paths\": 3}"},
};

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static int compare(const void *first, const void *second) {
    return (*(const double *)first > *(const double *)second) - (*(const double *)first < *(const double *)second);
}

static double median(double *values, size_t count) {
    qsort(values, count, sizeof *values, compare);
    return values[count / 2];
}

static library open_library(const char *path) {
    library opened = {dlopen(path, RTLD_NOW | RTLD_LOCAL), NULL, NULL};
    if (!opened.code) {
        fprintf(stderr, "%s\n", dlerror());
        exit(1);
    }
    CALL(&opened, ql_set_threads, 1);
    CALL(&opened, ql_map_generate, "world", 1, NULL, NULL, &opened.map);
    CALL(&opened, ql_map_create_graph, opened.map, &opened.graph);
    return opened;
}

// Prints a row. The ratio is the median over the rounds, in each of which a noisy machine slows both alike.
static void race(const library libraries[2], const job *job) {
    static double times[2][MOST_ROUNDS], ratios[MOST_ROUNDS];
    size_t rounds = 0;
    for (double start = now(); rounds < MOST_ROUNDS && (rounds < LEAST_ROUNDS || now() - start < SECONDS_PER_JOB); rounds++) {
        // They take turns to go first.
        for (size_t turn = rounds; turn < rounds + 2; turn++) {
            double before = now();
            job->run(&libraries[turn % 2], job);
            times[turn % 2][rounds] = now() - before;
        }
        ratios[rounds] = times[0][rounds] / times[1][rounds];
    }
    printf("| %s | %.2f ms | %.2f ms | %.2f |\n", job->title, 1e3 * median(times[0], rounds), 1e3 * median(times[1], rounds),
           median(ratios, rounds));
}

int main(int count, char **arguments) {
    if (count != 3) {
        fprintf(stderr, "usage: libraries OURS.so THEIRS.so\n");
        return 1;
    }
    const library libraries[2] = {open_library(arguments[1]), open_library(arguments[2])};
    printf("| job | time | beside | ratio |\n|---|---|---|---|\n");
    for (size_t index = 0; index < sizeof JOBS / sizeof *JOBS; index++) race(libraries, &JOBS[index]);
    return 0;
}
