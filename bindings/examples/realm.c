// Plays one quest in a realm, from offer to pay. Where a game would wait for its player, this follows the hints.
#include <stdio.h>
#include <stdlib.h>

#include "questloom.h"

static ql_realm *realm;
static ql_loan *loan;  // It keeps the realm's answers until the end of the turn.

static void must(ql_status status) {
    if (status == QL_OK) return;
    fprintf(stderr, "%s\n", ql_last_error());
    exit(1);
}

static void show(const ql_conversation *talk) {
    for (size_t i = 0; i < talk->line_count; i++) printf("%s\t%s\n", talk->lines[i]->name.words, talk->lines[i]->text.words);
}

// Goes to someone who has work, hears them out, and takes the first answer, which accepts it.
static int32_t take_work(void) {
    const ql_realm_quests *offers;
    const ql_realm_thing *giver;
    const ql_conversation *talk;
    must(ql_realm_get_quests(realm, &loan, &offers));
    must(ql_realm_get_thing(realm, offers->quests[0]->giver, &loan, &giver));
    must(ql_realm_move(realm, giver->area, giver->position));
    must(ql_realm_talk(realm, giver->id, &loan, &talk));
    show(talk);

    const ql_choice *answer = talk->choices[0];
    printf("> %s\n", answer->text.words);
    must(ql_realm_choose(realm, giver->id, answer->id, &loan, &talk));
    return answer->quest_id;
}

// Goes where the quest leads, or if it is already there, does what the quest needs, or takes a portal.
static void take_turn(int32_t quest_id) {
    const ql_realm_hint *hint;
    const ql_realm_thing *player;
    const ql_conversation *talk;
    must(ql_realm_get_hint(realm, quest_id, &loan, &hint));
    must(ql_realm_get_thing(realm, "player", &loan, &player));
    bool is_there = player->position.x == hint->position.x && player->position.z == hint->position.z;
    if (is_there && hint->choice) {
        printf("> %s\n", hint->text.words);
        must(ql_realm_choose(realm, hint->target, hint->choice, &loan, &talk));
        show(talk);
    } else {
        must(ql_realm_move(realm, hint->area, hint->position));
    }
    must(ql_realm_advance(realm, 1.0));
}

// Shows what has happened, and returns whether the quest has ended.
static bool show_events(void) {
    bool has_ended = false;
    const ql_realm_event *event;
    while (ql_realm_take_event(realm, &loan, &event) == QL_OK && event) {
        if (*event->text.words && !event->is_echo) puts(event->text.words);
        if (*event->speech.words) printf("\"%s\"\n", event->speech.words);
        if (event->kind == QL_REALM_EVENT_DONE) printf("You are paid %u coins.\n", (unsigned)event->coins);
        has_ended |= event->kind == QL_REALM_EVENT_DONE || event->kind == QL_REALM_EVENT_FAILED;
    }
    return has_ended;
}

int main(void) {
    must(ql_realm_generate("dungeon", 7, NULL, NULL, NULL, &realm));
    int32_t quest_id = take_work();
    while (!show_events()) {
        take_turn(quest_id);
        ql_loan_free(loan);
        loan = NULL;
    }
    ql_loan_free(loan);
    ql_realm_free(realm);
    return 0;
}
