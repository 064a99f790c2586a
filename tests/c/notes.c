// Notes on a game's own data.
#include "expect.h"

static bool is_one_note(ql_strings notes, const char *cause) { return notes.count == 1 && strstr(notes.items[0], cause); }

static void a_map_shares_its_notes_with_its_graph(void) {
    const char file[] = "{\"regions\": [{\"id\": 0}, {\"id\": 1}], \"edges\": [{\"from\": 0, \"to\": 1, \"lock\": \"bone\"}]}";
    ql_map *map;
    ql_graph *graph;
    ql_strings notes;
    OK(ql_map_import("graph", file, strlen(file), 1, NULL, NULL, &map));
    OK(ql_map_get_notes(map, &notes));
    EXPECT(is_one_note(notes, "the lock \"bone\" has no key"));

    OK(ql_map_create_graph(map, &graph));
    OK(ql_map_free(map));
    OK(ql_graph_get_notes(graph, &notes));
    EXPECT(is_one_note(notes, "the lock \"bone\" has no key"));
    OK(ql_graph_free(graph));
}

static void a_guessed_encoding_is_noted_of_packs_and_casts(void) {
    const char pack_file[] = "{\"texts\": {\"giver_names\": [\"Ren\xe9\"]}}";
    const char cast_file[] = "{\"places\": [{\"id\": \"Caf\xe9\", \"region\": 0}]}";
    ql_map *map;
    ql_graph *graph;
    ql_pack *pack;
    ql_cast *cast;
    ql_strings notes;
    OK(ql_pack_create(NULL, pack_file, strlen(pack_file), &pack));
    OK(ql_pack_get_notes(pack, &notes));
    EXPECT(is_one_note(notes, "Windows-1252"));
    OK(ql_pack_get_notes(NULL, &notes));
    EXPECT(notes.count == 0);

    OK(ql_map_generate("dungeon", 1, NULL, pack, &map));
    OK(ql_map_get_notes(map, &notes));
    EXPECT(notes.count == 0);

    OK(ql_map_create_graph(map, &graph));
    OK(ql_cast_import(graph, cast_file, strlen(cast_file), NULL, &cast));
    OK(ql_cast_get_notes(cast, &notes));
    EXPECT(is_one_note(notes, "Windows-1252"));

    OK(ql_cast_free(cast));
    OK(ql_graph_free(graph));
    OK(ql_map_free(map));
    OK(ql_pack_free(pack));
}

static void an_option_that_has_no_effect_is_noted_of_endless_land(void) {
    ql_endless *land;
    ql_strings notes;
    OK(ql_endless_create(1, "{\"noise\": {\"octaves\": 1, \"gain\": 0.7}}", NULL, &land));
    OK(ql_endless_get_notes(land, &notes));
    EXPECT(is_one_note(notes, "map.noise.gain has no effect"));
    OK(ql_endless_free(land));
}

int main(void) {
    an_option_that_has_no_effect_is_noted_of_endless_land();
    a_map_shares_its_notes_with_its_graph();
    a_guessed_encoding_is_noted_of_packs_and_casts();
    return 0;
}
