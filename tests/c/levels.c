// Dungeons and island levels, read through the C ABI.
#include "expect.h"

static uint8_t tile_at(ql_level level, ql_vec3 position) {
    return level.tiles[(int)(position.z / level.tile_size) * level.width + (int)(position.x / level.tile_size)];
}

static void one_lock_bars_the_exit_but_not_its_key(const ql_map *map) {
    ql_map_info info;
    ql_level level;
    OK(ql_map_get_info(map, &info));
    OK(ql_map_get_level(map, &level));
    EXPECT(tile_at(level, info.spawn) == QL_TILE_FLOOR && level.rooms[level.exit_region].zone == 1);

    size_t shut[64], shut_count = 0, count, keys = 0, bosses = 0;
    for (const ql_door *door = level.doors; door < level.doors + level.door_count && door->lock; door++) {
        EXPECT(level.tiles[door->tiles[0].y * level.width + door->tiles[0].x] == QL_TILE_LOCKED_DOOR);
        EXPECT(shut_count < 64 && same(door->lock, "bronze key"));
        shut[shut_count++] = (size_t)door->edge;
    }
    OK(ql_map_write_walk(map, NULL, 0, info.spawn, level.exit, QL_MOVES_DIAGONAL, NULL, 0, &count));
    FAILS(ql_map_write_walk(map, NULL, 0, info.spawn, level.exit, QL_MOVES_DIAGONAL, shut, shut_count, &count),
          QL_NOT_FOUND, "no walk");
    for (const ql_thing *thing = level.things; thing < level.things + level.thing_count; thing++) {
        ql_sample ground;
        OK(ql_map_sample(map, thing->position.x, thing->position.z, &ground));
        EXPECT(ground.walkable && ground.region == thing->region && thing->tier >= 1);
        bosses += thing->kind == QL_THING_BOSS;
        if (thing->kind == QL_THING_KEY) {
            OK(ql_map_write_walk(map, NULL, 0, info.spawn, thing->position, QL_MOVES_STRAIGHT, shut, shut_count, &count));
            keys++;
        }
    }
    EXPECT(keys == 1 && bosses == 1);
}

int main(void) {
    ql_map *dungeon, *sky;
    ql_level level;
    ql_islands all;
    OK(ql_map_generate("dungeon", 3, "{\"stamps\": \"shrine\", \"mission\": {\"locks\": 1, \"vaults\": 0}}", NULL, &dungeon));
    one_lock_bars_the_exit_but_not_its_key(dungeon);
    OK(ql_map_get_level(dungeon, &level));
    EXPECT(level.width == 64 && level.tiles[0] == QL_TILE_WALL && level.wall_height > 0);
    EXPECT(same(level.rooms[0].stamp, "shrine") && level.rooms[0].rect.width == 9 && !level.rooms[1].stamp);
    FAILS(ql_map_get_islands(dungeon, &all), QL_NOT_FOUND, "no islands");

    OK(ql_map_generate("islands", 3, "{\"mission\": {\"locks\": 1, \"vaults\": 0}}", NULL, &sky));
    one_lock_bars_the_exit_but_not_its_key(sky);
    OK(ql_map_get_level(sky, &level));
    OK(ql_map_get_islands(sky, &all));
    EXPECT(all.island_count == level.room_count && all.coverage >= 0.5f && same(level.rooms[0].theme, "meadow"));
    EXPECT(all.main_path[all.main_path_count - 1] == level.exit_region && all.islands[level.exit_region].branch == -1);
    EXPECT(all.branch_count > 0 && all.islands[all.branches[0].islands[0]].branch == 0);
    for (const ql_bridge *bridge = all.bridges; bridge < all.bridges + all.bridge_count; bridge++) {
        EXPECT(level.tiles[bridge->rect.y * level.width + bridge->rect.x] == QL_TILE_BRIDGE);
        float length = bridge->ends[1].x - bridge->ends[0].x + bridge->ends[1].z - bridge->ends[0].z;
        EXPECT(length == 30 || length == -30);
    }
    OK(ql_map_free(dungeon));
    OK(ql_map_free(sky));
    return 0;
}
