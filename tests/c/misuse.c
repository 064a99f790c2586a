// Bad handles and bad arguments are errors that write nothing.
#include "expect.h"

int main(void) {
    ql_map *map, *untouched = (ql_map *)&map;
    ql_graph *graph;
    ql_map_info info = {.spawn_region = 77};
    EXPECT(same(ql_last_error(), ""));
    OK(ql_map_generate("terrain", 1, "{\"width\": 32, \"height\": 32}", NULL, &map));
    OK(ql_map_create_graph(map, &graph));

    FAILS(ql_map_get_info(NULL, &info), QL_INVALID_HANDLE, "ql_map handle is null");
    FAILS(ql_map_get_info((ql_map *)graph, &info), QL_INVALID_HANDLE, "really a ql_graph");
    FAILS(ql_map_get_info((ql_map *)&info, &info), QL_INVALID_HANDLE, "never was one");
    FAILS(ql_map_get_info(map, NULL), QL_INVALID_INPUT, "info: is null");
    FAILS(ql_map_free((ql_map *)graph), QL_INVALID_HANDLE, "really a ql_graph");
    OK(ql_map_free(map));
    OK(ql_map_free(NULL));
    FAILS(ql_map_free(map), QL_INVALID_HANDLE, "freed");

    // A new map does not bring the old handle back to life.
    ql_map *other;
    OK(ql_map_generate("terrain", 1, "{\"width\": 32, \"height\": 32}", NULL, &other));
    FAILS(ql_map_get_info(map, &info), QL_INVALID_HANDLE, "freed");
    EXPECT(info.spawn_region == 77);
    OK(ql_graph_validate(graph));

    const float heights[] = {1, 1, strtof("nan", NULL), 1};
    FAILS(ql_map_generate(NULL, 1, NULL, NULL, &untouched), QL_INVALID_INPUT, "kind: is null");
    FAILS(ql_map_generate("terain", 1, NULL, NULL, &untouched), QL_INVALID_INPUT, "terrain");
    FAILS(ql_map_generate("grid", 1, NULL, NULL, &untouched), QL_INVALID_INPUT, "made from a file");
    FAILS(ql_map_generate("terrain", 1, "{\"widht\": 9}", NULL, &untouched), QL_INVALID_INPUT, "map.widht");
    FAILS(ql_map_generate("terrain", 1, "{\"width\": 2}", NULL, &untouched), QL_INVALID_INPUT, "allowed: 8 to");
    FAILS(ql_map_generate("terrain", 1, "{\"sea_level\": 900}", NULL, &untouched), QL_INVALID_INPUT, "all sea");
    FAILS(ql_map_generate("terrain", 1, "{\xff}", NULL, &untouched), QL_INVALID_INPUT, "not UTF-8");
    FAILS(ql_map_generate("terrain", 1, NULL, (ql_pack *)graph, &untouched), QL_INVALID_HANDLE, "ql_pack");
    FAILS(ql_map_import("graph", NULL, 9, 1, NULL, NULL, &untouched), QL_INVALID_INPUT, "file: is null");
    FAILS(ql_map_from_heights(heights, 2, 2, 1, NULL, NULL, &untouched), QL_INVALID_INPUT, "row 2, column 1");
    FAILS(ql_map_from_heights(heights, -2, -2, 1, NULL, NULL, &untouched), QL_INVALID_INPUT, "width and height");
    FAILS(ql_map_from_heights(heights, 99999, 9999, 1, NULL, NULL, &untouched), QL_INVALID_INPUT, "99999");
    EXPECT(untouched == (ql_map *)&map);
    OK(ql_map_free(other));
    OK(ql_graph_free(graph));
    return 0;
}
