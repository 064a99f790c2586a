// A game's own graph, built call by call, and quests on it.
#include "expect.h"

enum { GATE = 10, SHED = 20, VAULT = 30 };

static ql_graph *build(void) {
    ql_graph_builder *builder;
    ql_graph *graph = NULL;
    const ql_vec3 gate = {0, 0, 0}, shed = {3, 0, 4};
    const ql_stock loot[] = {{"Enemies", 2}};
    const char *const tags[] = {"dark"};
    ql_region_draft drafts[] = {
        {.id = GATE, .name = "Gate", .position = &gate, .stock = loot},
        {.id = SHED, .name = "Shed", .position = &shed, .stock = loot, .has_act = true},
        {.id = VAULT, .name = "Vault", .threat = 9, .tags = tags, .tag_count = 1, .stock = loot, .stock_count = 1},
    };
    OK(ql_graph_builder_create(&builder));
    OK(ql_graph_builder_add_region(builder, &drafts[0]));
    OK(ql_graph_builder_add_region(builder, &drafts[1]));
    OK(ql_graph_builder_add_edge(builder, GATE, SHED, QL_AUTO_COST, NULL));
    OK(ql_graph_builder_add_edge(builder, VAULT, GATE, 7, "iron key"));
    OK(ql_graph_builder_add_key(builder, "iron key", SHED, false));
    OK(ql_graph_builder_set_spawn(builder, GATE));
    FAILS(ql_graph_builder_build(builder, 1, NULL, &graph), QL_INVALID_INPUT, "names region 30");
    FAILS(ql_graph_builder_add_edge(builder, SHED, VAULT, strtof("nan", NULL), NULL), QL_INVALID_INPUT, "cost NaN");
    FAILS(ql_graph_builder_add_region(builder, &(ql_region_draft){.threat = 257}), QL_INVALID_INPUT, "threat 257");
    EXPECT(graph == NULL);

    // Nothing was lost by those failures.
    OK(ql_graph_builder_add_region(builder, &drafts[2]));
    OK(ql_graph_builder_build(builder, 1, NULL, &graph));
    OK(ql_graph_builder_free(builder));
    return graph;
}

static void read_back(const ql_graph *graph) {
    ql_graph_info info;
    ql_region vault;
    int32_t id;
    OK(ql_graph_validate(graph));
    OK(ql_graph_get_info(graph, &info));
    EXPECT(info.region_count == 3 && info.edge_count == 2 && info.key_count == 1 && info.spawn_region == GATE);
    EXPECT(info.edges[0].cost == 5 && !info.edges[0].lock && same(info.edges[1].lock, info.keys[0].name));
    EXPECT(info.regions[1].act == 0 && !info.regions[1].stock);
    OK(ql_graph_find_region(graph, "vault", &id));
    OK(ql_graph_get_region(graph, id, &vault));
    EXPECT(vault.threat == 9 && same(vault.tags[0], "dark") && same(vault.stock[0].name, "enemies"));
    FAILS(ql_graph_get_region(graph, 11, &vault), QL_NOT_FOUND, "no region 11");

    int32_t regions[3];
    ql_path path;
    const size_t locked = 1;
    OK(ql_graph_write_path(graph, regions, 3, SHED, VAULT, NULL, 0, &path));
    EXPECT(path.region_count == 3 && path.cost == 12 && regions[1] == GATE);
    FAILS(ql_graph_write_path(graph, regions, 2, SHED, VAULT, NULL, 0, &path), QL_BUFFER_TOO_SMALL, "regions");
    FAILS(ql_graph_write_path(graph, regions, 3, SHED, VAULT, &locked, 1, &path), QL_NOT_FOUND, "no path");
}

static void expect_enemies(const ql_journal *journal, int present, int unpromised) {
    ql_stock_level level;
    OK(ql_journal_get_stock(journal, VAULT, "enemies", &level));
    EXPECT(level.present == present && level.unpromised == unpromised);
    OK(ql_journal_validate(journal));
}

int main(void) {
    const char words[] = "{\"objectives\": {\"eliminate\": {\"text\": \"R\xc3\xa4ume {region}!\"}}}";
    ql_graph *graph = build();
    ql_pack *pack;
    ql_journal *journal;
    ql_quest *quest, *second = NULL;
    ql_quest_info info;
    size_t left;
    read_back(graph);
    OK(ql_pack_create(NULL, words, strlen(words), &pack));
    OK(ql_journal_create(graph, 1, pack, &journal));
    OK(ql_pack_free(pack));
    OK(ql_journal_generate(journal, "{\"start\": 10, \"end\": \"Vault\", \"bonus_chance\": 1}", &quest));
    OK(ql_quest_validate(quest, graph));
    OK(ql_graph_free(graph));

    OK(ql_quest_get_info(quest, &info));
    uint64_t full_checksum = 0;
    OK(ql_quest_get_full_checksum(quest, &full_checksum));
    EXPECT(full_checksum != 0 && full_checksum != info.checksum);
    EXPECT(info.step_count == 2 && info.route_count == 4 && info.giver_region == GATE && same(info.method, "route"));
    EXPECT(same(info.steps[0].objective, "fetch_key") && same(info.steps[0].target, "iron key") && !info.steps[0].bonus);
    ql_step fight = info.steps[1];
    EXPECT(fight.goal == QL_GOAL_DEFEAT && fight.holds[0].count == 2 && same(fight.text.words, "R\xc3\xa4ume Vault!"));
    EXPECT(same(fight.bonus->id, "unharmed"));
    expect_enemies(journal, 2, 0);
    FAILS(ql_journal_generate(journal, NULL, &second), QL_UNSATISFIABLE, "unpromised stock");
    OK(ql_journal_complete_step(journal, info.id, &left));
    OK(ql_journal_complete_step(journal, info.id, &left));
    EXPECT(left == 0);
    expect_enemies(journal, 0, 0);

    OK(ql_journal_restock(journal, VAULT, "enemies", 1));
    OK(ql_journal_generate(journal, NULL, &second));
    OK(ql_journal_abandon(journal, 1));
    expect_enemies(journal, 1, 1);
    FAILS(ql_journal_abandon(journal, 1), QL_NOT_FOUND, "finished, failed or abandoned");
    OK(ql_journal_free(journal));
    EXPECT(strlen(info.title.words) > 0);
    OK(ql_quest_free(quest));
    OK(ql_quest_free(second));
    return 0;
}
