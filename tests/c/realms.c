// A realm from C: what it holds, playing a quest, the game's own changes, saves and jobs.
#include "realm.h"

// Four regions in a row.
static const char GRID[] = "0,0,0,0,1,1,1,1,2,2,2,2,3,3,3,3\n"
                           "0,0,0,0,1,1,1,1,2,2,2,2,3,3,3,3\n";

// No quest takes this many hints.
enum { MOST_HINTS = 500 };

static ql_realm *dungeon(void) {
    ql_realm *realm;
    OK(ql_realm_generate("dungeon", 7, NULL, NULL, NULL, &realm));
    return realm;
}

static void it_has_a_map_sites_factions_and_things(void) {
    ql_realm *realm = dungeon();
    ql_realm_info info = QL_INIT(ql_realm_info);
    OK(ql_realm_advance(realm, 0.25));
    OK(ql_realm_get_info(realm, &info));
    EXPECT(info.seed == 7 && info.time == 0.25 && info.area_count == 1);

    ql_map *map;
    const ql_sites *sites;
    const ql_factions *factions;
    const ql_realm_things *all;
    OK(ql_realm_create_map(realm, 0, &map));
    OK(ql_realm_get_sites(realm, &loan, &sites));
    OK(ql_realm_get_factions(realm, &loan, &factions));
    OK(ql_realm_get_things(realm, &loan, &all));
    OK(ql_realm_validate(realm));

    // The map and the answers outlast the realm.
    OK(ql_realm_free(realm));
    EXPECT(sites->site_count > 1 && same(sites->sites[0]->kind, "room") && sites->sites[0]->radius > 0);
    EXPECT(factions->faction_count > 1 && factions->factions[1]->standing == 0 && *factions->factions[1]->name.words);
    bool has_kind[4] = {false};
    for (size_t i = 0; i < all->thing_count; i++) {
        const ql_realm_thing *thing = all->things[i];
        ql_sample ground;
        OK(ql_map_sample(map, thing->position.x, thing->position.z, &ground));
        EXPECT(thing->struct_size == sizeof *thing && *thing->role && *thing->name.words && *thing->home);
        EXPECT(ground.walkable && ground.region == thing->region);
        has_kind[thing->kind] = true;
    }
    EXPECT(has_kind[0] && has_kind[1] && has_kind[2] && has_kind[3]);
    OK(ql_map_free(map));
}

static void a_quest_is_played_across_a_save(void) {
    ql_realm *realm = dungeon();
    const ql_realm_quest *offer = first_quest(realm);
    EXPECT(offer->state == QL_QUEST_OFFERED && thing_of(realm, offer->giver)->offer_id == offer->id);
    EXPECT(same(offer->parts[0]->role, "giver") && same(offer->parts[0]->id, offer->giver));
    EXPECT(offer->stage_count > 0 && offer->ending_count > 0 && offer->stages[0]->targets.count > 0);

    // Hear the offer, and accept it.
    const ql_conversation *talk;
    OK(ql_realm_talk(realm, offer->giver, &loan, &talk));
    EXPECT(same(talk->lines[0]->text.words, offer->speech->offer.words) && same(talk->choices[0]->verb, "accept"));
    OK(ql_realm_choose(realm, offer->giver, talk->choices[0]->id, &loan, &talk));
    EXPECT(same(talk->lines[0]->text.words, offer->speech->accept.words) && talk->choice_count == 0);
    const ql_markers *markers;
    OK(ql_realm_get_markers(realm, &loan, &markers));
    EXPECT(markers->marker_count == 1 && markers->markers[0]->quest_id == offer->id);

    // Go on from a save, which holds the events that were not yet taken.
    ql_bytes *save;
    ql_bytes_info bytes;
    const uint64_t saved = checksum_of(realm);
    OK(ql_realm_save(realm, &save));
    OK(ql_realm_free(realm));
    OK(ql_bytes_get_info(save, &bytes));
    OK(ql_realm_load(bytes.bytes, bytes.size, &realm));
    OK(ql_bytes_free(save));
    EXPECT(checksum_of(realm) == saved);
    EXPECT(same(last_event(realm, QL_REALM_EVENT_MARKER)->marker->target, markers->markers[0]->target));

    const ql_realm_hint *hint;
    for (int turn = 0; turn < MOST_HINTS && ql_realm_get_hint(realm, offer->id, &loan, &hint) == QL_OK; turn++) {
        OK(ql_realm_move(realm, hint->area, hint->position));
        const char *target = hint->target;
        if (ql_realm_get_hint(realm, offer->id, &loan, &hint) == QL_OK && hint->choice && same(hint->target, target)) {
            OK(ql_realm_choose(realm, target, hint->choice, &loan, &talk));
        }
    }
    const ql_realm_event *done = last_event(realm, QL_REALM_EVENT_DONE);
    EXPECT(done && done->quest_id == offer->id && done->coins >= offer->coins && done->coins > 0);
    FAILS(ql_realm_get_quest(realm, offer->id, &loan, &offer), QL_NOT_FOUND, "quest");
    OK(ql_realm_free(realm));
}

static void the_game_adds_moves_and_removes_things(void) {
    ql_realm *realm = dungeon();
    ql_new_thing ada = new_thing(realm, QL_REALM_THING_PERSON, "ada");
    ada.name = "Ada";
    ada.level = 4;
    OK(ql_realm_add(realm, &ada));
    const ql_realm_event *came = last_event(realm, QL_REALM_EVENT_CAME);
    EXPECT(came->is_echo && came->quest_id == -1 && same(came->thing->name.words, "Ada") && came->thing->level == 4);

    // A ring goes from Ada to the player, and back.
    ql_new_thing ring = new_thing(realm, QL_REALM_THING_ITEM, "ring");
    ring.holder = "ada";
    const ql_realm_things *list;
    OK(ql_realm_add(realm, &ring));
    OK(ql_realm_hand(realm, "ring", "player"));
    EXPECT(same(thing_of(realm, "ring")->holder, "player"));
    OK(ql_realm_give(realm, "ring", "ada"));
    OK(ql_realm_get_carried(realm, "ada", &loan, &list));
    EXPECT(list->thing_count == 1 && same(list->things[0]->id, "ring"));

    // It is dropped beside her, and picked up.
    const ql_vec3 beside = {ada.position.x + 0.25f, ada.position.y, ada.position.z};
    const ql_choices *menu;
    OK(ql_realm_put(realm, "ring", 0, beside, 1.5f));
    OK(ql_realm_get_things_near(realm, 0, beside, 0.1f, &loan, &list));
    EXPECT(list->thing_count == 1 && !list->things[0]->holder && list->things[0]->facing == 1.5f);
    OK(ql_realm_get_choices(realm, "ring", &loan, &menu));
    EXPECT(same(menu->choices[0]->verb, "take") && menu->choices[0]->quest_id == -1);
    OK(ql_realm_report(realm, "take", "ring"));
    EXPECT(same(last_event(realm, QL_REALM_EVENT_MOVED)->thing->holder, "player"));

    OK(ql_realm_set_status(realm, "ada", "dead", true));
    const ql_realm_thing *dead = last_event(realm, QL_REALM_EVENT_CHANGED)->thing;
    EXPECT(dead->is_dead && same(dead->statuses.items[0], "dead"));
    OK(ql_realm_remove(realm, "ada"));
    EXPECT(same(last_event(realm, QL_REALM_EVENT_LEFT)->thing->id, "ada"));
    OK(ql_realm_free(realm));
}

static void the_game_asks_for_quests(void) {
    ql_realm *realm;
    ql_strings tales;
    ql_strings notes;
    OK(ql_realm_generate("dungeon", 7, NULL, "{\"offers\": 0, \"verbs\": [\"move\", \"talk\", \"take\"]}", NULL, &realm));
    OK(ql_realm_get_ruled_out(realm, &tales));
    OK(ql_realm_get_notes(realm, &notes));
    EXPECT(tales.count > 0 && notes.count == 1);

    int32_t id;
    OK(ql_realm_ask(realm, "{\"method\": \"route\"}", &id));
    EXPECT(first_quest(realm)->id == id && strncmp(first_quest(realm)->tale, "route.", 6) == 0);
    OK(ql_realm_accept(realm, id));
    EXPECT(first_quest(realm)->state == QL_QUEST_ACTIVE);
    OK(ql_realm_suffer(realm, "seen"));
    OK(ql_realm_abandon(realm, id));
    EXPECT(last_event(realm, QL_REALM_EVENT_ABANDONED)->quest_id == id);
    OK(ql_realm_free(realm));
}

static void a_tale_is_played_to_the_ending_that_is_asked_for(void) {
    const char *tale =
        "{\"tales\": {\"manners\": {\"title\": \"Manners\", \"roles\": [{\"id\": \"giver\", \"is\": \"person\"}],"
        "\"speech\": {\"offer\": \"Greet me.\"}, \"deadline\": 2, \"stages\": [{\"id\": \"greet\", \"task\": \"Greet.\","
        "\"at\": \"giver\", \"ways\": [{\"id\": \"kind\", \"reply\": \"Hello.\", \"next\": \"friends\"},"
        "{\"id\": \"rude\", \"reply\": \"Oaf.\", \"price\": 3, \"say\": [\"A pause.\", \"giver: Well!\"], \"next\": \"foes\"}]}],"
        "\"endings\": [{\"id\": \"friends\", \"text\": \"Friends.\"}, {\"id\": \"foes\", \"text\": \"Foes.\"}]}}}";
    const ql_file files[] = {{"manners.json", (const uint8_t *)tale, strlen(tale)}, {"cut.json", (const uint8_t *)tale, 9}};
    ql_pack *pack;
    ql_realm *realm;
    int32_t id;
    FAILS(ql_pack_create_from_files(NULL, files, 2, &pack), QL_INVALID_INPUT, "cut.json");
    OK(ql_pack_create_from_files(NULL, files, 1, &pack));
    OK(ql_realm_generate("dungeon", 7, NULL, "{\"offers\": 0}", pack, &realm));
    FAILS(ql_realm_offer_tale(realm, "maners", &id), QL_NOT_FOUND, "manners");
    OK(ql_realm_offer_tale(realm, "manners", &id));
    OK(ql_realm_accept(realm, id));
    const ql_realm_quest *quest = first_quest(realm);
    EXPECT(quest->stages[0]->state == QL_STAGE_OPEN && quest->ending_count == 2 && quest->deadline > 0);

    const ql_realm_hint *hint;
    const ql_conversation *talk;
    OK(ql_realm_get_hint_towards(realm, id, "foes", &loan, &hint));
    OK(ql_realm_choose(realm, hint->target, hint->choice, &loan, &talk));
    EXPECT(talk->line_count == 2 && !talk->lines[0]->speaker && same(talk->lines[1]->speaker, quest->giver));
    EXPECT(same(last_event(realm, QL_REALM_EVENT_DONE)->ending->id, "foes"));
    OK(ql_realm_free(realm));
    OK(ql_pack_free(pack));
}

static void a_way_is_shut_on_an_imported_map(void) {
    ql_realm *realm;
    ql_graph *graph;
    ql_graph_info info;
    const ql_sites *sites;
    OK(ql_realm_import("grid", GRID, strlen(GRID), 1, NULL, NULL, NULL, &realm));
    OK(ql_realm_get_sites(realm, &loan, &sites));
    OK(ql_realm_set_way(realm, 0, sites->sites[2]->position, sites->sites[3]->position, false));
    OK(ql_realm_create_graph(realm, &graph));
    OK(ql_graph_get_info(graph, &info));
    EXPECT(info.region_count == 4 && info.edge_count == 2);
    OK(ql_graph_free(graph));
    OK(ql_realm_free(realm));
}

// The job must give the same realm as the plain call has. Both are freed.
static void expect_job_to_give(ql_job *job, ql_realm *plain) {
    ql_realm *realm;
    ql_job_state state;
    OK(ql_job_take_realm(job, &realm));
    OK(ql_job_poll(job, &state));
    EXPECT(state.done && state.progress == 1);
    FAILS(ql_job_take_realm(job, &realm), QL_INVALID_INPUT, "already been taken");
    OK(ql_job_free(job));
    EXPECT(checksum_of(realm) == checksum_of(plain));
    OK(ql_realm_free(realm));
    OK(ql_realm_free(plain));
}

static void jobs_give_what_the_plain_calls_give(void) {
    ql_job *job;
    ql_realm *plain;
    OK(ql_job_generate_realm("dungeon", 7, NULL, NULL, NULL, &job));
    expect_job_to_give(job, dungeon());

    OK(ql_job_import_realm("grid", GRID, strlen(GRID), 1, NULL, NULL, NULL, &job));
    OK(ql_realm_import("grid", GRID, strlen(GRID), 1, NULL, NULL, NULL, &plain));
    expect_job_to_give(job, plain);

    // The job has a copy of the save.
    ql_bytes *save;
    ql_bytes_info bytes;
    plain = dungeon();
    OK(ql_realm_save(plain, &save));
    OK(ql_bytes_get_info(save, &bytes));
    OK(ql_job_load_realm(bytes.bytes, bytes.size, &job));
    OK(ql_bytes_free(save));
    expect_job_to_give(job, plain);
}

static void stairs_lead_to_an_area_that_is_made_when_it_is_needed(void) {
    ql_realm *realm;
    const ql_areas *areas;
    const ql_portals *portals;
    OK(ql_realm_generate("dungeon", 7, "{\"floors\": 3}", "{\"offers\": 0}", NULL, &realm));
    OK(ql_realm_get_areas(realm, &loan, &areas));
    OK(ql_realm_get_portals(realm, &loan, &portals));
    EXPECT(areas->area_count == 3 && areas->areas[0]->parent == -1 && areas->areas[2]->parent == 1);
    EXPECT(!areas->areas[1]->is_made && same(areas->areas[1]->kind, "dungeon") && portals->portal_count == 1);

    const ql_portal *stairs = portals->portals[0];
    const ql_realm_event *event;
    OK(ql_realm_report(realm, "travel", stairs->id));
    OK(ql_realm_take_event(realm, &loan, &event));
    EXPECT(event->kind == QL_REALM_EVENT_AREA_MADE && event->area == stairs->to_area && event->portal_count == 2);
    while (event && event->kind != QL_REALM_EVENT_ENTERED) OK(ql_realm_take_event(realm, &loan, &event));
    EXPECT(event && event->thing->area == 1 && same(event->portals[0]->id, stairs->exit));

    ql_map *map;
    OK(ql_realm_create_map(realm, 2, &map));
    OK(ql_realm_get_areas(realm, &loan, &areas));
    EXPECT(areas->areas[2]->is_made);
    OK(ql_realm_validate(realm));
    OK(ql_map_free(map));
    OK(ql_realm_free(realm));
}

int main(void) {
    it_has_a_map_sites_factions_and_things();
    a_quest_is_played_across_a_save();
    the_game_adds_moves_and_removes_things();
    the_game_asks_for_quests();
    a_tale_is_played_to_the_ending_that_is_asked_for();
    a_way_is_shut_on_an_imported_map();
    jobs_give_what_the_plain_calls_give();
    stairs_lead_to_an_area_that_is_made_when_it_is_needed();
    OK(ql_loan_free(loan));
    return 0;
}
