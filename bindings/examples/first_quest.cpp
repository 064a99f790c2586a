#include <cstdio>

#include "questloom.hpp"

static int fail(const ql::Status &outcome) {
    std::fprintf(stderr, "%s\n", outcome.error().c_str());
    return 1;
}

int main() {
    auto map = ql::Map::generate("dungeon", 42, ql::Options().set("style", "cave"));
    if (!map) return fail(map);
    auto journal = ql::Journal::create(*map->graph(), 42);
    auto quest = journal->generate(ql::Options().set("method", "plot").set("min_paths", 2));
    if (!quest) return fail(quest);

    ql_quest_info info = *quest->info();
    std::puts(info.title.words);
    for (const ql_step &step : ql::steps(info)) std::printf("  %s\n", step.text.words);
}
