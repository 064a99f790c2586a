extends "res://tests/suite.gd"
## The class QuestloomRealm, with no node.

const GRID_PATH := "res://.godot/realm.csv"


func test_a_job_a_save_and_a_resource_give_the_same_realm() -> void:
	var options := QuestloomRealmOptions.new()
	options.offers = 2
	options.methods = ["route"]
	var realm := QuestloomRealm.generate("dungeon", 7, null, options)
	var same := {"offers": 2, "methods": ["route"]}
	var made: QuestloomRealm = await (
		QuestloomRealm.generate_async("dungeon", "7", {}, same).finished
	)
	expect_equal(made.get_checksum(), realm.get_checksum())
	expect_equal([realm.seed, realm.get_quests().size(), realm.get_area_count()], [7, 2, 1])

	realm.advance(2.5)
	var loaded: QuestloomRealm = await QuestloomRealm.from_save_async(realm.save()).finished
	expect_equal([loaded.get_checksum(), loaded.get_time()], [realm.get_checksum(), 2.5])
	expect(QuestloomRealm.from_save(realm.save()).validate(), "a valid realm")


func test_a_realm_is_made_on_a_file_and_a_way_is_shut() -> void:
	var file := FileAccess.open(GRID_PATH, FileAccess.WRITE)
	file.store_string("0,0,0,1,1,1,2,2,2\n".repeat(3))
	file.close()
	var realm := QuestloomRealm.from_file("grid", GRID_PATH, 1)
	var made: QuestloomRealm = await QuestloomRealm.from_file_async("grid", GRID_PATH, 1).finished
	expect_equal(made.get_checksum(), realm.get_checksum())
	var sites := realm.get_sites()
	realm.set_way(sites[1].position, sites[2].position, false)
	expect_equal(realm.get_graph().get_edges().size(), 1)


func test_the_game_adds_things_and_asks_for_quests() -> void:
	var realm := QuestloomRealm.generate("dungeon", 7, {}, {"offers": 0, "verbs": ["move", "take"]})
	expect(realm.get_ruled_out().size() > 0 and realm.get_notes().size() == 1, "tales ruled out")
	var here := realm.get_thing("player").position
	var person := QuestloomRealmThing.KIND_PERSON
	realm.add({"id": "ada", "kind": person, "role": &"cook", "name": "Ada", "position": here})
	realm.add(
		{"id": "ring", "kind": QuestloomRealmThing.KIND_ITEM, "role": "ring", "holder": "ada"}
	)
	expect_equal(realm.take_event().thing.name, "Ada")
	realm.hand("ring", "player")
	expect_equal(realm.get_thing("ring").holder, &"player")
	realm.give("ring", "ada")
	expect_equal(realm.get_carried("ada")[0].id, &"ring")
	realm.put("ring", here, 1.5)
	expect_equal(realm.get_choices("ring")[0].verb, &"take")

	var id := realm.ask({"giver": "ada"})
	expect(realm.accept(id) and realm.suffer("seen"), "an accepted quest")
	expect_equal(realm.get_markers()[0].quest_id, id)
	expect(realm.abandon(id) and realm.get_quest(id) == null, "an end to it")
	expect_equal(realm.get_factions()[0].standing, 0)


func test_a_tale_from_a_folder_is_played_to_the_ending_that_is_asked_for() -> void:
	var ways := [
		{"id": "kind", "reply": "Hello.", "next": "friends"},
		{"id": "rude", "reply": "Oaf.", "price": 3, "say": "giver: Well!", "next": "foes"},
	]
	var tale := {
		"title": "Manners",
		"roles": [{"id": "giver", "is": "person"}],
		"speech": {"offer": "Greet me."},
		"stages": [{"id": "greet", "task": "Greet {giver}.", "at": "giver", "ways": ways}],
		"endings": [{"id": "friends", "text": "Friends."}, {"id": "foes", "text": "Foes."}],
	}
	DirAccess.make_dir_recursive_absolute("user://pack/tales")
	var file := FileAccess.open("user://pack/tales/manners.json", FileAccess.WRITE)
	file.store_string(JSON.stringify({"tales": {"manners": tale}}))
	file.close()
	expect_refusal(QuestloomPack.from_folder("user://no_pack"), "no such folder")
	var pack := QuestloomPack.from_folder("user://pack")
	var realm := QuestloomRealm.generate("dungeon", 7, {}, {"offers": 0}, pack)
	var id := realm.offer_tale("manners")
	realm.accept(id)
	expect_equal(realm.get_quest(id).stages[0].state, QuestloomStage.STATE_OPEN)

	var hint := realm.get_hint(id, "foes")
	var line := realm.choose(hint.target, hint.choice).lines[0]
	expect_equal([line.speaker, line.text], [hint.target, "Well!"])
	var last := {}
	var event := realm.take_event()
	while event:
		last[event.kind] = event
		event = realm.take_event()
	expect_equal(last[QuestloomRealmEvent.KIND_SPENT].coins, 3)
	expect_equal(last[QuestloomRealmEvent.KIND_DONE].ending.text, "Foes.")


func test_a_refusal_names_its_cause_and_changes_nothing() -> void:
	var realm := QuestloomRealm.generate("dungeon", 7)
	var before := realm.get_checksum()
	expect_refusal(realm.talk("nobody"), "nobody")
	expect_refusal(realm.move_player(Vector3(-9, 0, 0)), "outside the area")
	expect_refusal(realm.advance(-1), "only runs forwards")
	expect_refusal(realm.get_map(1), "no area 1")
	expect_refusal(realm.add({"id": "ada", "place": 1}), "thing.place: unknown key")
	expect_refusal(realm.add({"id": "ada", "position": "here"}), "expected a Vector3")
	expect_refusal(realm.add({"id": "ada", "role": "cook", "kind": 0}), "a position or a holder")
	expect_refusal(QuestloomRealm.generate("dungeon", 7, {}, {"ofers": 1}), "realm.ofers")
	expect_equal(realm.get_thing("nobody"), null)
	expect_equal(realm.get_checksum(), before)


func test_its_words_follow_the_locale() -> void:
	var realm := QuestloomRealm.generate("dungeon", 7)
	var quest := realm.get_quests()[0]
	var accept := realm.talk(quest.giver).choices[0]
	var german := Translation.new()
	german.locale = "de"
	german.add_message("Accept “{title}”", "{title} annehmen", "texts.choice_accept.0")
	var locale := TranslationServer.get_locale()
	TranslationServer.add_translation(german)
	TranslationServer.set_locale("de")
	expect_equal(accept.text, quest.title + " annehmen")
	TranslationServer.set_locale(locale)
	TranslationServer.remove_translation(german)
