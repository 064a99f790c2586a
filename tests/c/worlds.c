// Worlds, chunks and exports, through the C ABI.
#include "expect.h"

static uint8_t cover_at(const ql_map *map, ql_vec3 position) {
    ql_sample ground;
    OK(ql_map_sample(map, position.x, position.z, &ground));
    return ground.cover;
}

static void read_world(const ql_map *map) {
    ql_world world;
    ql_water water;
    ql_mesh_size size;
    OK(ql_map_get_world(map, &world));
    OK(ql_map_get_water(map, &water));
    EXPECT(world.town_count == 6 && strlen(world.towns[0].name) > 0 && world.road_count > 0);
    ql_road road = world.roads[0];
    EXPECT(road.points[road.point_count - 1].x == world.towns[road.towns[1]].position.x);
    EXPECT(cover_at(map, road.points[road.point_count / 2]) == QL_COVER_ROAD);
    EXPECT(same(world.layers[2].id, "population") && world.layers[2].values[world.towns[3].region] == world.layers[2].most);
    EXPECT(water.river_count > 0 && water.lake_count > 0 && cover_at(map, water.lakes[0].position) == QL_COVER_LAKE);
    for (const ql_river *river = water.rivers; river < water.rivers + water.river_count; river++) {
        EXPECT(river->points[0].y >= river->points[river->point_count - 1].y && river->widths[0] > 0);
        EXPECT((river->into == -1) == (river->mouth == QL_MOUTH_SEA));
    }
    OK(ql_map_get_mesh_size(map, QL_MESH_BRIDGES, &size));
    EXPECT(world.crossing_count > 0 && world.crossings[0].width == 4 && size.vertices == 72 * world.crossing_count);
}

static void cut_a_chunk(const ql_map *map) {
    ql_terrain land;
    ql_chunk *chunk;
    ql_chunk_info info;
    OK(ql_map_get_terrain(map, &land));
    FAILS(ql_map_create_chunk(map, 4, 0, 100, &chunk), QL_NOT_FOUND, "4 × 4");
    OK(ql_map_create_chunk(map, 3, 2, 100, &chunk));
    OK(ql_chunk_get_info(chunk, &info));
    const size_t corner = 200 * 384 + 300, count = land.material_count;
    EXPECT(info.origin_x == 600 && info.terrain.width == 84 && info.terrain.height == 101);
    EXPECT(info.terrain.heights[84] == land.heights[corner + 384] && info.terrain.cover[0] == land.cover[corner]);

    uint8_t *whole = malloc(384 * 384 * count), *part = malloc(84 * 101 * count);
    FAILS(ql_map_write_splat(map, whole, 384 * 384), QL_BUFFER_TOO_SMALL, "weights");
    OK(ql_map_write_splat(map, whole, 384 * 384 * count));
    OK(ql_chunk_write_splat(chunk, part, 84 * 101 * count));
    EXPECT(memcmp(part, whole + corner * count, 84 * count) == 0);
    free(whole);
    free(part);
    OK(ql_chunk_free(chunk));
}

static void export_heights(const ql_map *map) {
    ql_export *files;
    ql_export_info info;
    FAILS(ql_map_export(map, "tiled", NULL, &files), QL_INVALID_INPUT, "cannot be exported as tiled");
    OK(ql_map_export(map, "r16", "{\"size\": 127}", &files));
    OK(ql_export_get_info(files, &info));
    EXPECT(same(info.files[0].name, "height.r16") && info.files[0].size == 2 * 127 * 127);
    EXPECT(info.landscape->width == 127 && close_to(info.landscape->scale.x, 76600.0f / 126));
    OK(ql_export_free(files));
}

static void go_far(void) {
    ql_endless *endless;
    ql_chunk *chunk;
    ql_chunk_info info;
    ql_sample ground;
    ql_vec3 positions[17 * 17] = {{0, 0, 0}};
    ql_mesh_buffers mesh = {.positions = positions};
    double extent;
    OK(ql_endless_create(1, "{\"chunk_size\": 16}", NULL, &endless));
    OK(ql_endless_get_chunk_extent(endless, &extent));
    OK(ql_endless_create_chunk(endless, -40000, 7, &chunk));
    OK(ql_endless_free(endless));
    OK(ql_chunk_get_info(chunk, &info));
    OK(ql_chunk_get_mesh_size(chunk, 2, &mesh.capacity));
    EXPECT(extent == 32 && info.origin_x == -1280000 && mesh.capacity.vertices < 17 * 17);
    OK(ql_chunk_write_mesh(chunk, &mesh, 2, QL_CONVENTION_GLTF));
    OK(ql_chunk_sample(chunk, 8, 0, &ground));
    EXPECT(positions[1].x == 8 && positions[1].y == info.terrain.heights[4] && close_to(ground.height, positions[1].y));
    FAILS(ql_chunk_get_mesh_size(chunk, 11, &mesh.capacity), QL_INVALID_INPUT, "lod: 11");
    OK(ql_chunk_free(chunk));
}

int main(void) {
    ql_map *map;
    OK(ql_map_generate("world", 1, "{\"width\": 384, \"height\": 384, \"towns\": 6}", NULL, &map));
    read_world(map);
    cut_a_chunk(map);
    export_heights(map);
    OK(ql_map_free(map));
    go_far();
    return 0;
}
