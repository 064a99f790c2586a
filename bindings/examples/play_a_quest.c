#include <stdio.h>

#include "questloom.h"

static bool fight(ql_journal *journal, const ql_step *step) {
    ql_events *events = NULL;
    ql_events_info told = {0};
    bool failed = ql_journal_report_entered(journal, step->region) ||
                  ql_journal_report_deed(journal, step->goal, step->target, step->count) ||
                  ql_journal_take_events(journal, &events) ||
                  ql_events_get_info(events, &told);
    for (size_t i = 0; i < told.event_count; i++) puts(told.events[i].text.words);
    ql_events_free(events);
    return failed;
}

// Puts a journal that was loaded from a save in the place of the one that was saved.
static bool save_and_load(ql_journal **journal) {
    ql_journal *saved = *journal;
    ql_bytes *save = NULL;
    ql_bytes_info file;
    bool failed = ql_journal_save(saved, &save) ||
                  ql_bytes_get_info(save, &file) ||
                  ql_journal_load(file.bytes, file.size, journal);
    if (!failed) ql_journal_free(saved);
    ql_bytes_free(save);
    return failed;
}

int main(void) {
    ql_map *map = NULL;
    ql_graph *graph = NULL;
    ql_journal *journal = NULL;
    ql_quest *quest = NULL;
    ql_quest_info info;

    bool failed = ql_map_generate("dungeon", 7, NULL, NULL, &map) ||
                  ql_map_create_graph(map, &graph) ||
                  ql_journal_create(graph, 7, NULL, &journal) ||
                  ql_journal_generate(journal, "{\"objectives\": [\"eliminate\"]}", &quest) ||
                  ql_quest_get_info(quest, &info) ||
                  ql_journal_accept(journal, info.id);
    for (size_t i = 0; !failed && i < info.step_count; i++) {
        failed = fight(journal, &info.steps[i]) || save_and_load(&journal);
    }
    if (failed) fprintf(stderr, "%s\n", ql_last_error());
    ql_quest_free(quest);
    ql_journal_free(journal);
    ql_graph_free(graph);
    ql_map_free(map);
    return failed;
}
