extends "res://tests/suite.gd"

const WOOD := {
	"regions":
	[
		{"id": 0, "name": "Gate", "civilisation": 10, "stock": {}},
		{"id": 1, "name": "[b]{count} 森[/b]", "tags": ["wolf"], "stock": {"enemies": 3}},
	],
	"edges": [{"from": 0, "to": 1}],
}
const HUNT := {"start": 0, "end": 1, "objectives": ["eliminate"], "bonus_chance": 1}


func test_a_journal_tells_its_seed() -> void:
	expect_equal(start_journal(QuestloomMap.from_graph(WOOD, -7)).get_seed(), -7)


func test_signals_come_in_order_and_a_handler_may_call_back_and_save() -> void:
	var journal := start_journal(QuestloomMap.from_graph(WOOD, 1))
	var quest := journal.generate(HUNT)
	var told := []
	var saves := []
	journal.event_occurred.connect(func(event: QuestloomEvent) -> void: told.append(event.kind))
	journal.step_done.connect(func(_event: QuestloomEvent) -> void: saves.append(journal.save()))
	var on_done := func(event: QuestloomEvent) -> void:
		told.append([event.quest, event.coins])
		journal.restock(1, "enemies", 1)
	journal.quest_done.connect(on_done)
	expect(journal.accept(quest.id) and journal.report_entered(1), "an active quest")
	journal.report_mishap(quest.steps[0].bonus.lost_by)
	for _kill: int in quest.steps[0].count:
		journal.report_deed(QuestloomStep.GOAL_DEFEAT, "wolf")
	expect_equal([told[0], told[1]], [QuestloomEvent.KIND_BONUS_LOST, QuestloomEvent.KIND_PROGRESS])
	var ending := [
		QuestloomEvent.KIND_STEP_DONE, QuestloomEvent.KIND_QUEST_DONE, [quest, quest.coins]
	]
	expect_equal(told.slice(-3), ending)
	told.clear()
	journal.load(saves[0])
	expect_equal(told, [QuestloomEvent.KIND_QUEST_DONE, [null, quest.coins]])


func test_a_bad_save_or_call_is_refused_and_changes_nothing() -> void:
	var journal := QuestloomJournal.new()
	add_child(journal)
	expect_refusal(journal.generate(), "not been started")
	expect_refusal(journal.start(null), "map")
	journal.start(QuestloomMap.generate("dungeon", 1))
	journal.accept(journal.generate().id)
	var save := journal.save()
	expect_refusal(journal.load(save.slice(0, -9)), "cut")
	expect_refusal(journal.report_deed(99), "goal")
	expect_refusal(journal.follow_hint(null), "hint")
	expect_refusal(journal.update_cast({"id": "ann", "levle": 3}), "levle")
	expect(
		journal.save() == save and journal.load(save) and journal.save() == save, "the same bytes"
	)
	expect(QuestloomGraph.from_save(journal.get_graph().save()).validate(), "a graph's save")


func test_words_follow_the_locale_and_names_stay_as_they_are() -> void:
	var pack := QuestloomPack.from_data(
		{"objectives": {"eliminate": {"text": "Clear {region} of {target}."}}}
	)
	var step := start_journal(QuestloomMap.from_graph(WOOD, 1), pack).generate(HUNT).steps[0]
	var wolves := RegEx.create_from_string('msgctxt ".*wolf.*"\\n.*\\nmsgid_plural ".*count.*"')
	var file := FileAccess.open("res://.godot/de.po", FileAccess.WRITE)
	file.store_line(
		'msgid ""\nmsgstr "Language: de\\nPlural-Forms: nplurals=2; plural=(n != 1);\\n"\n'
	)
	file.store_line('msgctxt "objectives.eliminate.text.0"\nmsgid "Clear {region} of {target}."')
	file.store_line('msgstr "{target} in {region}: weg damit!"\n')
	file.store_line(wolves.search(pack.export_texts()).get_string())
	file.store_line('msgstr[0] "ein Wolf"\nmsgstr[1] "{count} Wölfe"')
	file.close()
	var german: Translation = load("res://.godot/de.po")
	var locale := TranslationServer.get_locale()
	TranslationServer.add_translation(german)
	TranslationServer.set_locale("de")
	expect_equal(step.task, "%d Wölfe in [b]{count} 森[/b]: weg damit!" % step.count)
	TranslationServer.set_locale(locale)
	TranslationServer.remove_translation(german)
	expect_equal(step.task, "Clear [b]{count} 森[/b] of %d wolves." % step.count)


func test_a_quest_is_made_off_the_main_thread_even_if_its_journal_goes() -> void:
	var map := QuestloomMap.generate("islands", 1)
	var journal := start_journal(map)
	var wanted := journal.preview({"method": "plot"})
	var quest: QuestloomQuest = await journal.generate_async({"method": "plot"}).finished
	expect_equal([quest.checksum, journal.get_quest(quest.id)], [wanted.checksum, quest])
	var threads := []
	journal.changed.connect(func() -> void: threads.append(OS.get_thread_caller_id()))
	WorkerThreadPool.wait_for_task_completion(
		WorkerThreadPool.add_task(journal.accept.bind(quest.id))
	)
	await frames(2)
	expect_equal(threads, [OS.get_main_thread_id()])
	var job := journal.generate_async()
	journal.free()
	expect_equal(await job.finished, null)


func test_quests_run_on_a_level_built_by_hand() -> void:
	var scene: Node3D = load("res://examples/hand_built.tscn").instantiate()
	add_child(scene)
	await scene.get_node("Tracker").started
	var journal: QuestloomJournal = scene.get_node("Journal")
	var steps := ["take silver_ring", "give silver_ring ann"]
	var quest := journal.generate({"method": "plot", "giver": "ann", "plot": {"steps": steps}})
	expect(quest.plot.path_count > 1 and journal.accept(quest.id), "several ways to the ring")
	for stop: String in ["OldWood", "Cellar"]:
		scene.get_node("Player").position = scene.get_node(stop).position
		await frames(4)
		expect_equal(journal.get_graph().get_region(journal.get_region()).name, stop.capitalize())
		journal.report_deed(QuestloomStep.GOAL_GATHER, "cellar key")
	var failures_told := []
	journal.quest_failed.connect(failures_told.append)
	journal.update_cast({"id": "cat", "at": "place_0", "traits": ["beast"], "level": 2})
	journal.report_fact("cat", QuestloomFact.RELATION_IS, "following")
	journal.update_cast({"id": "cat", "level": 3})
	var is_cat := func(it: QuestloomEntity) -> bool: return it.id == &"cat"
	var cat: QuestloomEntity = journal.get_cast().filter(is_cat)[0]
	expect_equal([cat.level, cat.at, cat.statuses[0]], [3, &"place_0", &"following"])
	journal.report_fact("silver_ring", QuestloomFact.RELATION_IS, "gone")
	expect_equal(
		[failures_told[0].cause, failures_told[0].subject],
		[QuestloomEvent.CAUSE_GONE, &"silver_ring"]
	)
	scene.get_node("Cellar/Marker").neighbours.clear()
	expect("Cellar" in scene.get_node("Level")._get_configuration_warnings()[0], "a warning")


func test_the_quest_log_shows_takes_and_drops_quests() -> void:
	var view := QuestloomQuestLog.new()
	view.journal = start_journal(QuestloomMap.from_graph(WOOD, 1))
	add_child(view)
	var quest := view.journal.generate(HUNT)
	await frames(2)
	view.find_children("", "Button", true, false)[0].pressed.emit()
	await frames(2)
	var labels := view.find_children("", "Label", true, false)
	expect_equal([view.tracked_quest, labels[0].text], [quest.id, quest.title])
	expect("[b]{count} 森[/b]" in labels[2].text, "the name as it is")
	view.find_children("", "Button", true, false)[1].pressed.emit()
	await frames(2)
	expect_equal([view.tracked_quest, view.get_child_count()], [-1, 0])
