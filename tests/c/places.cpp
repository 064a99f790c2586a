// A world's sites, buildings, paths and ferries, through the C++ wrapper.
#include <cmath>

#include "expect.h"
#include "questloom.hpp"

int main() {
    auto map = ql::Map::generate("world", 1, R"({"edition": 2, "preset": "archipelago", "width": 400, "height": 400, "spacing": 4})");
    auto places = map->places();
    EXPECT(places && places->site_count > 5 && places->building_count > 5 && places->ferry_count > 0);
    const auto region_at = [&](ql_vec3 point) { return map->sample(point.x, point.z)->region; };

    for (size_t i = 0; i < places->site_count; i++) {
        const ql_world_site &site = *places->sites[i];
        EXPECT(*site.kind && region_at(site.position) == site.region);
        for (size_t spot = 0; spot < site.spot_count; spot++) {
            EXPECT(site.spots[spot]->building < static_cast<int32_t>(places->building_count));
        }
    }
    for (size_t i = 0; i < places->building_count; i++) {
        const ql_building &building = *places->buildings[i];
        EXPECT(region_at(building.position) < 0 && region_at(building.doorstep) >= 0);
        EXPECT(std::abs(building.position.x + std::sin(building.facing) * building.depth / 2 - building.door.x) < 0.01F);
    }
    for (size_t i = 0; i < places->path_count; i++) EXPECT(places->paths[i]->point_count > 1);
    EXPECT(region_at(places->ferries[0]->ends[1]) == places->ferries[0]->regions[1]);

    EXPECT(ql::Map::generate("world", 1, R"({"width": 64, "height": 64})")->places()->site_count == 0);
    EXPECT(!ql::Map::generate("dungeon", 1)->places());
}
