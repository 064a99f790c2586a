#include <stdio.h>

#include "questloom.h"

int main(void) {
    ql_map *map = NULL;
    ql_graph *graph = NULL;
    ql_journal *journal = NULL;
    ql_quest *quest = NULL;
    ql_quest_info info;

    bool failed = ql_map_generate("terrain", 42, "{\"regions\": 48}", NULL, &map) ||
                  ql_map_create_graph(map, &graph) ||
                  ql_journal_create(graph, 42, NULL, &journal) ||
                  ql_journal_generate(journal, "{\"min_hops\": 3}", &quest) ||
                  ql_quest_get_info(quest, &info);
    if (failed) {
        fprintf(stderr, "%s\n", ql_last_error());
    } else {
        printf("%s\n", info.title.words);
        for (size_t i = 0; i < info.step_count; i++) {
            ql_step step = info.steps[i];
            printf("  at x %.0f, z %.0f: %s\n", step.position.x, step.position.z, step.text.words);
        }
    }
    ql_quest_free(quest);
    ql_journal_free(journal);
    ql_graph_free(graph);
    ql_map_free(map);
    return failed;
}
