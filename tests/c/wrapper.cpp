// The C++ wrapper: ownership, results, ranges, and each sort of call.
#include <array>
#include <cmath>

#include "expect.h"
#include "questloom.hpp"

#define WORKS(call) EXPECT(static_cast<bool>(call))

static_assert(!std::is_copy_constructible_v<ql::Map> && std::is_nothrow_move_assignable_v<ql::Journal>);
static_assert(sizeof(ql::Map) == sizeof(ql_map *));

static bool refused(const ql::Status &outcome, const char *cause) {
    return !outcome && outcome.error().find(cause) != std::string::npos;
}

static void handles_free_themselves_once() {
    ql_map *first, *second;
    {
        ql::Map map = *ql::Map::generate("dungeon", 1), other = *ql::Map::generate("islands", 1);
        first = map.get();
        second = other.get();
        map = std::move(other);
        // cppcheck-suppress accessMoved ; a handle that was moved from is promised to be empty
        EXPECT(!other && ql_map_validate(first) == QL_INVALID_HANDLE);
        ql::Map &same_map = map;
        map = std::move(same_map);
        WORKS(map.validate());
    }
    EXPECT(ql_map_validate(second) == QL_INVALID_HANDLE);
}

static void a_failure_keeps_its_message_and_gives_what_is_safe_to_use() {
    auto map = ql::Map::generate("terrain", 1, ql::Options().set("widht", 3));
    EXPECT(map->graph()->path(0, 1).status() == QL_INVALID_HANDLE && ql::props(*map->terrain()).empty());
    EXPECT(refused(map, "width") && same(map.status_name(), "QL_INVALID_INPUT"));
    EXPECT(!map->mesh() && !map->splat() && !map->image(4, 4) && !map->walk({}, {}) && ql::Bytes().text().empty());
    EXPECT(refused(ql::Map::generate("terrain", 1, ql::Options().set("relief", NAN)), "relief"));
    EXPECT(refused(ql::Map::from_heights(std::array{1.f, 2.f, 3.f, 4.f, 5.f}, 2, 1), "height"));
    EXPECT(!ql::noise(INT32_MAX, INT32_MAX, 0, 0, 1) && !ql::Map::generate("dungeon", 1)->image(-1, 1 << 30));
}

static void options_nest_and_escape() {
    auto options = ql::Options().set("a.x", 0.5).set("a_b", true).set("a.y.z", {1, 2}).set("c", "\"\n\xc3\xa9");
    EXPECT(options.json() == "{\"a\":{\"x\":0.5,\"y\":{\"z\":[1,2]}},\"a_b\":true,\"c\":\"\\u0022\\u000a\xc3\xa9\"}");
    auto built = ql::Map::generate("dungeon", 1, ql::Options().set("loops", 0.1).set("mission.boss", false));
    auto typed = ql::Map::generate("dungeon", 1, R"({"loops": 0.1, "mission": {"boss": false}})");
    EXPECT(built && *built->checksum() == *typed->checksum());
}

static void maps_give_their_data() {
    auto job = ql::start_map("world", *ql::seed_from_text("1"), R"({"width": 200, "height": 160})");
    auto map = job->take();
    EXPECT(map && job->poll()->done);
    ql_terrain land = *map->terrain();
    auto mesh = map->mesh();
    EXPECT(ql::heights(land).size() == 200 * 160 && mesh->positions[4321].y == ql::heights(land)[4321]);
    EXPECT(map->splat()->size() == 200 * 160 * ql::materials(land).size() && map->image(8, 4)->size() == 32);
    for (const ql_town &town : ql::towns(*map->world())) EXPECT(map->sample(town.position.x, town.position.z)->walkable);
    auto chunk = map->chunk(1, 1);
    EXPECT(chunk->mesh(0)->indices.size() == 64 * 64 * 6 && chunk->sample(0, 0)->height == map->sample(128, 128)->height);
    EXPECT(*ql::Map::load(*map->save())->checksum() == *map->checksum());
    auto files = map->export_files("exr");
    EXPECT(same(ql::files(*files->info())[0].name, "height.exr"));
    auto encounters = ql::Encounters::place(*map, 1);
    EXPECT(!ql::placed(*encounters->info()).empty() && encounters->validate(*map));
    EXPECT(ql::Endless::create(1)->chunk(-1, 0)->info()->origin_x == -128);
    EXPECT((*ql::noise(4, 1, 0, 0, 1))[2] == (*ql::noise(1, 1, 2, 0, 1))[0]);
    auto grid = ql::Map::from_cells(std::vector<int32_t>{0, 1, -2, 2}, 2, 1);
    EXPECT(grid->graph()->path(0, 2)->regions == (std::vector<int32_t>{0, 1, 2}));
    EXPECT(grid->graph()->path(0, 2, std::array<size_t, 1>{0}).status() == QL_NOT_FOUND);
    EXPECT(grid->walk({0.5f, 0, 0.5f}, {1.5f, 0, 1.5f})->size() == 3);
}

static void a_journal_plays_and_translates() {
    auto pack = ql::Pack().with(R"({"objectives": {"eliminate": {"text": "Clear {region}."}}})");
    auto builder = ql::GraphBuilder::create();
    ql_stock wolves = {"enemies", 3};
    ql_region_draft gate{}, wood{};
    gate.stock = wood.stock = &wolves;
    wood.id = 1;
    wood.name = "{Wood}";
    wood.stock_count = 1;
    EXPECT(builder->add_region(gate) && builder->add_region(wood) && builder->add_edge(0, 1) && builder->set_spawn(0));
    auto journal = ql::Journal::create(*builder->build(1), 1, *pack);
    auto quest = journal->start_quest(R"({"start": 0, "end": 1})")->take();
    ql_quest_info info = *quest->info();
    auto german = [](const ql_text &text) { return same(text.pattern, "Clear {region}.") ? "{region} frei!" : ""; };
    EXPECT(ql::translate(ql::steps(info)[0].task, german) == "{Wood} frei!");
    EXPECT(ql::translate(info.title, german) == info.title.words);
    WORKS(journal->accept(info.id));
    journal = ql::Journal::load(*journal->save());
    EXPECT(journal->quests()->size() == 1 && journal->stock(1, "enemies")->present == 3);
    while (auto hint = journal->hint(info.id)) WORKS(journal->follow_hint(*hint));
    auto first = journal->take_event(), rest = journal->take_events();
    EXPECT(ql::events(*first->info()).size() == 1 && first->info()->events[0].kind == QL_EVENT_STEP_DONE);
    EXPECT(ql::events(*rest->info())[0].kind == QL_EVENT_QUEST_DONE && journal->quests()->empty());
}

static void structs_that_grow_get_their_size() {
    const ql_version_info blank = QL_INIT(ql_version_info);
    EXPECT(blank.struct_size == sizeof blank && blank.save_format == 0);
    EXPECT(ql::version_info() && ql::version_info()->minor == QL_VERSION_MINOR);
}

int main() {
    structs_that_grow_get_their_size();
    handles_free_themselves_once();
    a_failure_keeps_its_message_and_gives_what_is_safe_to_use();
    options_nest_and_escape();
    maps_give_their_data();
    a_journal_plays_and_translates();
}
