// Arc quests, lines, characters and encounters, through the C ABI.
#include "expect.h"

static void read_line(ql_journal *journal, const ql_graph *graph) {
    ql_line *line;
    ql_line_info about;
    ql_quest *quest;
    int32_t giver = -1;
    OK(ql_journal_generate_line(journal, "{\"line\": {\"quests\": 4, \"last_act\": 1}}", &line));
    OK(ql_line_validate(line, graph));
    OK(ql_line_get_info(line, &about));
    EXPECT(about.quest_count == 4 && about.acts[0] == 0 && about.acts[1] == 1 && strlen(about.title.words) > 0);
    FAILS(ql_line_create_quest(line, 4, &quest), QL_NOT_FOUND, "the line has 4");
    for (size_t index = 0; index < about.quest_count; index++) {
        ql_quest_info info;
        OK(ql_line_create_quest(line, index, &quest));
        OK(ql_quest_get_info(quest, &info));
        const ql_npc *npc = info.steps[0].npc;
        EXPECT(same(info.method, "arc") && info.drama->act <= 1 && info.steps[0].beat == QL_BEAT_OPENING);
        EXPECT(npc->role == QL_ROLE_GIVER && same(npc->character.name, info.giver_name.words) && (giver < 0 || giver == npc->character.id));
        EXPECT(npc->character.abilities[info.drama->challenges[0]] > npc->character.abilities[info.drama->challenges[1]]);
        giver = npc->character.id;
        OK(ql_quest_free(quest));
    }
    OK(ql_line_free(line));
}

int main(void) {
    ql_map *map;
    ql_graph *graph;
    ql_journal *journal;
    OK(ql_map_generate("world", 1, "{\"width\": 300, \"height\": 300}", NULL, &map));
    OK(ql_map_create_graph(map, &graph));
    OK(ql_journal_create(graph, 1, NULL, &journal));
    read_line(journal, graph);

    ql_library *library;
    ql_library_info shelf;
    OK(ql_journal_create_library(journal, "{\"line\": {\"library\": 9}, \"arc\": {\"steps\": 5}}", &library));
    OK(ql_library_get_info(library, &shelf));
    EXPECT(shelf.outline_count == 9 && shelf.outlines[0].place_count == 5 && shelf.outlines[8].act == 2);

    ql_character *character;
    ql_character_info who;
    OK(ql_character_generate(1, "{\"ancestry\": \"hill_dwarf\", \"level\": 9, \"best\": \"wis\"}", NULL, &character));
    OK(ql_character_get_info(character, &who));
    EXPECT(who.level == 9 && who.speed == 25 && who.abilities[QL_ABILITY_WIS] > who.abilities[QL_ABILITY_CON]);

    ql_encounters *encounters;
    ql_encounters_info wild;
    OK(ql_encounters_place(map, 1, "{\"count\": 50}", NULL, &encounters));
    OK(ql_encounters_validate(encounters, map, NULL));
    OK(ql_encounters_get_info(encounters, &wild));
    EXPECT(wild.placed_count == 50 && wild.absent_count > 0 && !same(wild.placed[0].id, wild.absent[0].id));

    OK(ql_encounters_free(encounters));
    OK(ql_character_free(character));
    OK(ql_library_free(library));
    OK(ql_journal_free(journal));
    OK(ql_graph_free(graph));
    OK(ql_map_free(map));
    return 0;
}
