// Playing quests through a journal. With a file's name, it goes on from the save in that file, in a fresh process.
#include "expect.h"

static const char GRAPH[] =
    "{\"regions\": [{\"id\": 0, \"name\": \"Gate\", \"stock\": {}}, {\"id\": 1, \"name\": \"Shed\", \"stock\": {}},"
    " {\"id\": 2, \"name\": \"{Vault}\", \"stock\": {\"enemies\": 2}}],"
    " \"edges\": [{\"from\": 0, \"to\": 1}, {\"from\": 0, \"to\": 2, \"lock\": \"iron\"}],"
    " \"keys\": [{\"name\": \"iron\", \"region\": 1}]}";

static const char CAST[] =
    "{\"places\": [{\"id\": \"gate\", \"region\": 0}, {\"id\": \"shed\", \"region\": 1}],"
    " \"characters\": [{\"id\": \"ann\", \"role\": \"farmer\", \"at\": \"gate\"},"
    " {\"id\": \"bob\", \"role\": \"farmer\", \"at\": \"gate\"}],"
    " \"items\": [{\"id\": \"ring\", \"at\": \"shed\"}]}";

// Takes the events, and gives the last one's numbers; its kind is -1 if there was none.
static ql_event last_event(ql_journal *journal) {
    ql_events *events;
    ql_events_info info;
    ql_event last = {.kind = (ql_event_kind)-1};
    OK(ql_journal_take_events(journal, &events));
    OK(ql_events_get_info(events, &info));
    if (info.event_count > 0) {
        last = info.events[info.event_count - 1];
        EXPECT(strlen(last.text.words) > 0 && last.text.key);
    }
    OK(ql_events_free(events));
    return last;
}

// Follows hints with the calls that a game would make.
static void finish(ql_journal *journal, int32_t quest) {
    ql_progress progress;
    for (int left = 50; ql_journal_get_progress(journal, quest, &progress) == QL_OK; left--) {
        ql_hint *hint;
        ql_hint_info it;
        EXPECT(left > 0);
        OK(ql_journal_create_hint(journal, quest, &hint));
        OK(ql_hint_get_info(hint, &it));
        EXPECT(it.way[it.way_count - 1] == it.region);
        switch (it.kind) {
        case QL_HINT_ENTER: OK(ql_journal_report_entered(journal, it.region)); break;
        case QL_HINT_DEED: OK(ql_journal_report_deed(journal, it.goal, it.target, it.count)); break;
        case QL_HINT_UNLOCK: OK(ql_journal_report_way(journal, it.region, it.locked_region, true)); break;
        case QL_HINT_ACTION: OK(ql_journal_report_action(journal, it.action, it.subjects.items, it.subjects.count)); break;
        }
        OK(ql_hint_free(hint));
    }
    ql_event last = last_event(journal);
    EXPECT(last.kind == QL_EVENT_QUEST_DONE && last.quest_id == quest && last.coins > 0);
}

static void translate(const ql_text *task) {
    const char *words[4];
    char german[64];
    size_t size;
    EXPECT(task->argument_count == 2 && strncmp(task->key, "objectives.eliminate.text.", 26) == 0);
    for (size_t index = 0; index < task->argument_count; index++) {
        const ql_text *argument = task->arguments[index].text;
        words[index] = argument->key ? "zwei Feinde" : argument->words;
        EXPECT(!argument->key || (argument->plural && argument->count == 2));
    }
    OK(ql_text_write(task, german, sizeof german, "{target} in {region}!", words, &size));
    EXPECT(same(german, "Zwei Feinde in {Vault}!") && size == strlen(german) + 1);
    EXPECT(ql_text_write(task, german, 5, "{target} in {region}!", words, &size) != QL_OK);
}

static void go_on(const char *path) {
    static char save[1 << 16];
    FILE *file = fopen(path, "rb");
    EXPECT(file != NULL);
    size_t size = fread(save, 1, sizeof save, file);
    fclose(file);

    ql_journal *journal = NULL;
    ql_bytes *again;
    ql_bytes_info bytes;
    FAILS(ql_journal_load(save, size - 1, &journal), QL_INVALID_INPUT, "cut short");
    EXPECT(journal == NULL);
    OK(ql_journal_load(save, size, &journal));
    OK(ql_journal_save(journal, &again));
    OK(ql_bytes_get_info(again, &bytes));
    EXPECT(bytes.size == size && memcmp(bytes.bytes, save, size) == 0);

    ql_progress all[2];
    size_t count;
    OK(ql_journal_write_quests(journal, all, 2, &count));
    EXPECT(count == 2 && all[0].state == QL_QUEST_ACTIVE && all[1].revision == 1 && all[1].step == 1);
    finish(journal, 0);
    finish(journal, 1);

    ql_key_state key;
    ql_graph *played;
    ql_graph_info info;
    OK(ql_journal_get_key_state(journal, 0, &key));
    OK(ql_journal_create_graph(journal, true, &played));
    OK(ql_graph_get_info(played, &info));
    EXPECT(key == QL_KEY_CARRIED && info.edges[1].lock == NULL);
    OK(ql_graph_free(played));
    OK(ql_bytes_free(again));
    OK(ql_journal_free(journal));
}

static void begin(const char *path) {
    ql_map *map, *map_again;
    ql_graph *graph, *made;
    ql_bytes *save;
    ql_bytes_info bytes;
    OK(ql_map_import("graph", GRAPH, strlen(GRAPH), 1, NULL, NULL, &map));
    OK(ql_map_save(map, &save));
    OK(ql_bytes_get_info(save, &bytes));
    FAILS(ql_graph_load(bytes.bytes, bytes.size, &graph), QL_INVALID_INPUT, "holds a map");
    OK(ql_map_load(bytes.bytes, bytes.size, &map_again));
    OK(ql_bytes_free(save));
    OK(ql_map_create_graph(map_again, &made));
    OK(ql_graph_save(made, &save));
    OK(ql_bytes_get_info(save, &bytes));
    OK(ql_graph_load(bytes.bytes, bytes.size, &graph));
    OK(ql_bytes_free(save));

    ql_journal *journal;
    ql_cast *cast;
    ql_quest *route, *plot;
    ql_quest_info info;
    OK(ql_journal_create(graph, 1, NULL, &journal));
    OK(ql_cast_import(graph, CAST, strlen(CAST), NULL, &cast));
    OK(ql_journal_set_cast(journal, cast));
    OK(ql_journal_generate(journal, "{\"start\": 0, \"end\": 2}", &route));
    OK(ql_quest_get_info(route, &info));
    translate(&info.steps[1].task);
    OK(ql_journal_generate(
        journal, "{\"method\": \"plot\", \"giver\": \"ann\", \"plot\": {\"steps\": [\"take ring\", \"give ring ann\"]}}", &plot));
    for (int32_t id = 0; id < 2; id++) {
        OK(ql_journal_check_offer(journal, id));
        OK(ql_journal_accept(journal, id));
    }
    FAILS(ql_journal_accept(journal, 1), QL_INVALID_INPUT, "already accepted");
    FAILS(ql_journal_report_mishap(journal, "sen"), QL_INVALID_INPUT, "seen");
    FAILS(ql_journal_report_deed(journal, (ql_goal)99, NULL, 1), QL_INVALID_INPUT, "goal");

    OK(ql_journal_report_entered(journal, 1));
    OK(ql_journal_report_deed(journal, QL_GOAL_GATHER, "ring", 1));
    EXPECT(last_event(journal).kind == QL_EVENT_STEP_DONE);
    OK(ql_journal_report_fact(journal, "ann", QL_RELATION_IS, "dead", true));
    ql_event news = last_event(journal);
    EXPECT(news.kind == QL_EVENT_MENDED && news.cause == QL_CAUSE_DEAD && news.quest_id == 1);
    OK(ql_quest_free(plot));
    OK(ql_journal_create_quest(journal, 1, &plot));
    OK(ql_quest_get_info(plot, &info));
    EXPECT(same(info.giver_id, "bob"));

    FILE *file = fopen(path, "wb");
    OK(ql_journal_save(journal, &save));
    OK(ql_bytes_get_info(save, &bytes));
    EXPECT(file && fwrite(bytes.bytes, 1, bytes.size, file) == bytes.size && fclose(file) == 0);

    ql_actions *actions;
    ql_actions_info menu;
    ql_journal_info now;
    OK(ql_journal_set_options(journal, "{\"reactions\": false}"));
    OK(ql_journal_get_info(journal, &now));
    EXPECT(now.region == 1 && !now.runs_reactions && now.quest_count == 2);
    OK(ql_journal_create_actions(journal, &actions));
    OK(ql_actions_get_info(actions, &menu));
    EXPECT(menu.action_count == 2 && same(menu.actions[0].rule, "move"));
    OK(ql_journal_report_entered(journal, 0));
    OK(ql_journal_report_gift(journal, "ring", "bob"));
    EXPECT(last_event(journal).kind == QL_EVENT_QUEST_DONE);
    OK(ql_journal_report_stock(journal, 2, "enemies", 0));
    EXPECT(last_event(journal).cause == QL_CAUSE_NO_STOCK);

    OK(ql_actions_free(actions));
    OK(ql_bytes_free(save));
    OK(ql_quest_free(route));
    OK(ql_quest_free(plot));
    OK(ql_cast_free(cast));
    OK(ql_journal_free(journal));
    OK(ql_graph_free(graph));
    OK(ql_graph_free(made));
    OK(ql_map_free(map_again));
    OK(ql_map_free(map));
}

int main(int count, char **arguments) {
    if (count > 1) {
        go_on(arguments[1]);
        return 0;
    }
    char path[512], command[1100];
    snprintf(path, sizeof path, "%s.qlsave", arguments[0]);
    // A program for another processor cannot start itself.
    const char *emulator = getenv("QUESTLOOM_EMULATOR");
    snprintf(command, sizeof command, "%s %s %s", emulator ? emulator : "", arguments[0], path);
    begin(path);
    EXPECT(system(command) == 0);
    return 0;
}
