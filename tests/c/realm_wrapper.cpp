// A realm through the C++ wrapper.
#include "expect.h"
#include "questloom.hpp"

#define WORKS(call) EXPECT(static_cast<bool>(call))

static void a_quest_is_played_and_translated() {
    auto realm = ql::start_realm("dungeon", 7, {}, ql::Options().set("offers", 1))->take();
    auto offers = realm->quests();
    EXPECT(ql::quests(*offers).size() == 1);
    const ql_realm_quest &offer = *offers->quests[0];

    auto talk = realm->talk(offer.giver);
    const ql_choice &accept = *ql::choices(*talk)[0];
    auto german = [](const ql_text &text) { return same(text.key, "texts.choice_accept.0") ? "{title} annehmen" : ""; };
    EXPECT(ql::translate(accept.text, german) == std::string(offer.title.words) + " annehmen");
    WORKS(realm->choose(offer.giver, accept.id));

    realm = ql::start_realm_from_save(*realm->save())->take();
    while (auto hint = realm->hint(offer.id)) {
        WORKS(realm->move(hint->area, hint->position));
        auto there = realm->hint(offer.id);
        if (there->choice && same(there->target, hint->target)) WORKS(realm->choose(there->target, there->choice));
    }
    uint32_t coins = 0;
    while (auto event = realm->take_event()) coins += event->coins;
    EXPECT(coins >= offer.coins && coins > 0);
    EXPECT(realm->take_event().status() == QL_OK);
    WORKS(realm->validate());
}

static void a_failure_keeps_its_message_and_gives_zeros() {
    auto realm = ql::Realm::from_file("grid", "0,1\n", 1);
    auto missing = realm->carried("nobody");
    EXPECT(!missing && missing.status() == QL_NOT_FOUND && missing.error().find("nobody") != std::string::npos);
    EXPECT(ql::things(*missing).empty());
    auto areas = realm->areas();
    EXPECT(ql::areas(*areas).size() == 1 && realm->portals()->portal_count == 0);
    EXPECT(realm->info()->area_count == 1 && realm->thing("player")->kind == QL_REALM_THING_PERSON);
}

int main() {
    a_quest_is_played_and_translated();
    a_failure_keeps_its_message_and_gives_zeros();
}
