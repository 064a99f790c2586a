// Plot quests on a cast of the game's own, through the C ABI.
#include "expect.h"

static const char *const ERRAND = "{\"method\": \"plot\", \"giver\": \"Ann\", \"plot\": {\"steps\": [\"kill wolf-7\", \"report Ann\"]}}";

static ql_cast *own_cast(const ql_graph *graph) {
    const char *const wolfish[] = {"fair_game"};
    ql_entity all[] = {
        {.id = "inn", .kind = QL_ENTITY_PLACE, .region = 0, .name = "the {inn}"},
        {.id = "den", .kind = QL_ENTITY_PLACE, .region = 1},
        {.id = "Ann", .at = "inn"},
        {.id = "wolf-7", .name = "the wolf", .at = "den", .level = 3, .traits = {wolfish, 1}},
        {.id = "vial", .kind = QL_ENTITY_ITEM, .role = "poison", .at = "player"},
    };
    ql_cast *cast;
    all[2].kind = (ql_entity_kind)7;
    FAILS(ql_cast_create(graph, all, 5, NULL, &cast), QL_INVALID_INPUT, "entities[2].kind: 7");
    all[2].kind = QL_ENTITY_CHARACTER;
    FAILS(ql_cast_create(graph, all + 1, 4, NULL, &cast), QL_INVALID_INPUT, "\"inn\" is not in the cast");
    OK(ql_cast_create(graph, all, 5, NULL, &cast));
    return cast;
}

static void read_paths(const ql_quest *quest) {
    ql_quest_info info;
    OK(ql_quest_get_info(quest, &info));
    EXPECT(info.plot->path_count == 2 && info.plot->certainty == QL_CERTAINTY_EXACT && same(info.giver_id, "Ann"));
    ql_fact goal = info.steps[0].terms->until[0];
    EXPECT(same(goal.subject, "wolf-7") && goal.relation == QL_RELATION_IS && same(goal.object, "dead") && goal.holds);
    EXPECT(info.steps[0].region == 1 && info.steps[1].goal == QL_GOAL_TALK && info.steps[1].terms->deed);

    ql_plot_path *path;
    ql_plot_path_info way;
    FAILS(ql_quest_create_path(quest, 2, &path), QL_NOT_FOUND, "has 2");
    OK(ql_quest_create_path(quest, 1, &path));
    OK(ql_plot_path_get_info(path, &way));
    ql_action dose = way.steps[0].actions[1];
    EXPECT(same(dose.rule, "poison") && same(dose.subjects.items[1], "wolf-7") && dose.reaction_count == 1);
    EXPECT(same(dose.reactions[0].text.words, "The wolf dies of the poison.") && same(way.steps[1].actions[0].text.words, "Go to the {inn}."));
    OK(ql_plot_path_free(path));

    ql_bytes *tree;
    ql_bytes_info file;
    OK(ql_quest_export_paths(quest, 10, &tree));
    OK(ql_bytes_get_info(tree, &file));
    EXPECT(strlen((const char *)file.bytes) == file.size && memcmp(file.bytes, "digraph", 7) == 0);
    OK(ql_bytes_free(tree));
}

static void run_jobs(ql_journal *journal) {
    ql_job *job, *twin;
    ql_quest *quest;
    ql_map *map;
    ql_quest_info info;
    OK(ql_job_generate_quest(journal, "{\"method\": \"plot\", \"min_paths\": 1e9, \"plot\": {\"states\": 1e8}}", &job));
    OK(ql_job_cancel(job));
    FAILS(ql_job_take_quest(job, &quest), QL_CANCELLED, "cancelled");
    OK(ql_job_free(job));
    FAILS(ql_journal_generate(journal, "{\"method\": \"plot\", \"min_paths\": 1e9, \"plot\": {\"states\": 1e4}}", &quest),
          QL_OUT_OF_WORK, "may exist");

    OK(ql_job_generate_quest(journal, "{\"method\": \"plot\", \"min_paths\": 3}", &job));
    OK(ql_job_generate_quest(journal, "{\"method\": \"plot\", \"min_paths\": 3}", &twin));
    FAILS(ql_job_take_map(job, &map), QL_INVALID_INPUT, "no map");
    for (int again = 0; again < 2; again++) {
        OK(ql_job_take_quest(job, &quest));
        OK(ql_quest_get_info(quest, &info));
        EXPECT(info.id == 0 && info.plot->path_count >= 3 && info.plot->strategy && strlen(info.plot->pitch.words) > 0);
        OK(ql_quest_free(quest));
    }
    FAILS(ql_job_take_quest(twin, &quest), QL_UNSATISFIABLE, "same quest");
    OK(ql_job_free(job));
    OK(ql_job_free(twin));
    OK(ql_journal_validate(journal));
}

int main(void) {
    ql_map *map;
    ql_graph *graph;
    ql_journal *journal;
    ql_cast *cast;
    ql_cast_info about;
    ql_quest *quest;
    OK(ql_map_generate("dungeon", 1, NULL, NULL, &map));
    OK(ql_map_create_graph(map, &graph));
    OK(ql_journal_create(graph, 1, NULL, &journal));
    OK(ql_cast_generate(graph, 1, "{\"characters\": 10, \"places\": 5}", NULL, &cast));
    OK(ql_cast_get_info(cast, &about));
    EXPECT(same(about.entities[0].id, "player") && about.entities[1].character && about.entities[11].kind == QL_ENTITY_ITEM);
    OK(ql_journal_set_cast(journal, cast));
    OK(ql_cast_free(cast));
    run_jobs(journal);
    OK(ql_journal_free(journal));
    OK(ql_graph_free(graph));
    OK(ql_map_free(map));

    const char *two = "{\"regions\": [{\"id\": 0}, {\"id\": 1}], \"edges\": [{\"from\": 0, \"to\": 1}]}";
    const char *lost = "{\"places\": [{\"id\": \"inn\", \"region\": 9}]}";
    OK(ql_map_import("graph", two, strlen(two), 1, NULL, NULL, &map));
    OK(ql_map_create_graph(map, &graph));
    OK(ql_journal_create(graph, 1, NULL, &journal));
    FAILS(ql_cast_import(graph, lost, strlen(lost), NULL, &cast), QL_INVALID_INPUT, "place \"inn\"");
    cast = own_cast(graph);
    OK(ql_journal_set_cast(journal, cast));
    OK(ql_cast_free(cast));
    OK(ql_journal_create_cast(journal, &cast));
    OK(ql_cast_get_info(cast, &about));
    EXPECT(about.entity_count == 6 && same(about.entities[2].traits.items[0], "fair_game") && about.entities[5].region == 1);
    OK(ql_journal_preview(journal, ERRAND, &quest));
    read_paths(quest);

    OK(ql_quest_free(quest));
    OK(ql_cast_free(cast));
    OK(ql_journal_free(journal));
    OK(ql_graph_free(graph));
    OK(ql_map_free(map));
    return 0;
}
