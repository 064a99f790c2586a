// Maps of every source, read through the C ABI.
#include "expect.h"

static const char *const SMALL = "{\"width\": 90, \"height\": 70, \"regions\": 9}";

static void heights_mesh_and_queries_agree(const ql_map *map) {
    ql_terrain land;
    ql_mesh_buffers mesh = {0};
    OK(ql_map_get_terrain(map, &land));
    OK(ql_map_get_mesh_size(map, QL_MESH_GROUND, &mesh.capacity));
    EXPECT(land.width == 90 && land.height == 70 && mesh.capacity.vertices == 90 * 70);
    mesh.positions = calloc(mesh.capacity.vertices, sizeof *mesh.positions);
    mesh.colors = calloc(mesh.capacity.vertices, sizeof *mesh.colors);
    mesh.indices = calloc(mesh.capacity.indices, sizeof *mesh.indices);

    mesh.capacity.indices--;
    FAILS(ql_map_write_mesh(map, &mesh, QL_MESH_GROUND, QL_CONVENTION_GLTF), QL_BUFFER_TOO_SMALL, "indices");
    EXPECT(mesh.colors[0].a == 0);
    mesh.capacity.indices++;
    FAILS(ql_map_write_mesh(map, &mesh, QL_MESH_GROUND, (ql_convention)7), QL_INVALID_INPUT, "convention: 7");

    OK(ql_map_write_mesh(map, &mesh, QL_MESH_GROUND, QL_CONVENTION_GLTF));
    for (size_t i = 0; i < mesh.capacity.vertices; i++) {
        ql_sample ground;
        OK(ql_map_sample(map, mesh.positions[i].x, mesh.positions[i].z, &ground));
        EXPECT(mesh.positions[i].y == land.heights[i] && close_to(ground.height, land.heights[i]));
        EXPECT(mesh.colors[i].a == 255);
    }
    OK(ql_map_write_mesh(map, &mesh, QL_MESH_GROUND, QL_CONVENTION_UNREAL));
    EXPECT(mesh.positions[90].y == 100 * land.spacing && mesh.positions[90].z == 100 * land.heights[90]);

    EXPECT(land.prop_count > 0 && same(land.materials[0].id, "sand"));
    for (size_t i = 0; i < land.prop_count; i++) {
        ql_prop prop = land.props[i];
        EXPECT(prop.kind < land.prop_style_count && land.prop_styles[prop.kind].radius > 0 && prop.scale > 0.5f);
    }
    free(mesh.positions);
    free(mesh.colors);
    free(mesh.indices);
}

static void terrain(void) {
    ql_map *map;
    ql_map_info info;
    ql_sample ground;
    uint64_t seed;
    ql_color pixels[8 * 6];
    OK(ql_seed_from_text("my world", &seed));
    OK(ql_map_generate("terrain", seed, SMALL, NULL, &map));
    OK(ql_map_validate(map));
    OK(ql_map_get_info(map, &info));
    EXPECT(same(info.kind, "terrain") && info.seed == seed && info.size_x == 178 && info.size_z == 138);
    OK(ql_map_sample(map, info.spawn.x, info.spawn.z, &ground));
    EXPECT(ground.walkable && ground.region == info.spawn_region);
    OK(ql_map_sample(map, 0, 0, &ground));
    EXPECT(!ground.walkable && ground.region == QL_NO_REGION);
    FAILS(ql_map_sample(map, 179, 0, &ground), QL_NOT_FOUND, "outside the map");
    OK(ql_map_write_image(map, pixels, 8, 6));
    EXPECT(pixels[0].b > pixels[0].r);
    heights_mesh_and_queries_agree(map);
    OK(ql_map_free(map));
}

static void imports(void) {
    const int32_t cells[] = {0, QL_CELL_BLOCKED, 1, 0, 0, 1};
    const char csv[] = "0,-2,1\n0,0,1\n";
    const float heights[] = {1, 1.2f, 1.4f, 1, 1.2f, 1.4f};
    ql_map *from_array, *from_file, *slope;
    uint64_t sums[2];
    OK(ql_map_from_cells(cells, 3, 2, 5, NULL, NULL, &from_array));
    OK(ql_map_import("grid", csv, strlen(csv), 5, NULL, NULL, &from_file));
    OK(ql_map_get_checksum(from_array, &sums[0]));
    OK(ql_map_get_checksum(from_file, &sums[1]));
    EXPECT(sums[0] == sums[1]);

    ql_cells grid;
    ql_terrain land;
    OK(ql_map_get_cells(from_file, &grid));
    EXPECT(grid.width == 3 && grid.height == 2 && memcmp(grid.cells, cells, sizeof cells) == 0);
    FAILS(ql_map_get_terrain(from_file, &land), QL_NOT_FOUND, "no terrain");

    ql_vec3 from = {0.5f, 0, 0.5f}, to = {2.5f, 0, 0.5f}, points[5];
    size_t count = 0;
    OK(ql_map_write_walk(from_file, NULL, 0, from, to, QL_MOVES_DIAGONAL, NULL, 0, &count));
    EXPECT(count == 5);
    FAILS(ql_map_write_walk(from_file, points, 4, from, to, QL_MOVES_DIAGONAL, NULL, 0, &count), QL_BUFFER_TOO_SMALL, "are 5");
    OK(ql_map_write_walk(from_file, points, 5, from, to, QL_MOVES_STRAIGHT, NULL, 0, &count));
    EXPECT(points[2].x == 1.5f && points[2].z == 1.5f);

    ql_sample ground;
    OK(ql_map_from_heights(heights, 3, 2, 5, NULL, NULL, &slope));
    OK(ql_map_sample(slope, 1.5f, 0.5f, &ground));
    EXPECT(close_to(ground.height, 1.3f) && close_to(ground.slope, 11.31f) && ground.normal.x < 0);
    OK(ql_map_free(from_array));
    OK(ql_map_free(from_file));
    OK(ql_map_free(slope));
}

static void settings_change_no_result(void) {
    static float plain[300 * 300], fast[300 * 300];
    OK(ql_set_simd(QL_SIMD_SCALAR));
    OK(ql_set_threads(1));
    OK(ql_noise_fill(plain, 300, 300, -5, 9, 1, NULL));
    OK(ql_set_simd(QL_SIMD_BEST));
    OK(ql_set_threads(8));
    OK(ql_noise_fill(fast, 300, 300, -5, 9, 1, NULL));
    EXPECT(memcmp(plain, fast, sizeof plain) == 0 && plain[0] != plain[150]);
    // No processor has both.
    EXPECT((ql_set_simd(QL_SIMD_NEON) == QL_UNSATISFIABLE) != (ql_set_simd(QL_SIMD_SSE2) == QL_UNSATISFIABLE));
    FAILS(ql_set_threads(-1), QL_INVALID_INPUT, "threads: -1");

    const char *schema;
    OK(ql_schema("terrain", &schema));
    EXPECT(strstr(schema, "\"sea_level\"") && strchr(ql_version(), '.'));
    EXPECT(same(ql_status_name(QL_CANCELLED), "QL_CANCELLED") && same(ql_status_name(-1), "not a status"));
}

int main(void) {
    terrain();
    imports();
    settings_change_no_result();
    return 0;
}
