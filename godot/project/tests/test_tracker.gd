extends "res://tests/suite.gd"
## What games do to their nodes: reload scenes, pause, and take things out of the tree.

const LOCKED := {"mission": {"locks": 1, "vaults": 1}}
const LANDMARK := {"regions": [{"id": 0, "stock": {"landmarks": 1}}], "edges": []}


func test_quests_go_on_when_a_scene_is_loaded_again() -> void:
	var journal := start_journal(QuestloomMap.generate("dungeon", 2, LOCKED))
	journal.accept(journal.generate().id)
	var door := QuestloomMap.generate("dungeon", 2, LOCKED).get_level().doors[0]
	var edge := journal.get_graph().get_edges()[door.edge]
	journal.report_way(edge.from, edge.to, true)
	var save := journal.save()
	var node: QuestloomLevel3D = await put_up(QuestloomMap.generate("dungeon", 2, LOCKED))
	var tracker := await track(node, null, journal)
	expect(tracker.is_resumed and journal.save() == save, "the same game")
	expect(node.is_door_open(door.edge), "the door that was opened")

	tracker.resumes_game = false
	node.show_map(QuestloomMap.generate("dungeon", 2, LOCKED))
	await tracker.started
	expect(not tracker.is_resumed and journal.get_quests().is_empty(), "a new game")


func test_quests_from_another_map_are_dropped_with_a_word() -> void:
	var node := await put_up(QuestloomMap.generate("dungeon", 1))
	var tracker := await track(node, null)
	tracker.journal.generate()
	expect_warning("quests from another map")
	node.show_map(QuestloomMap.generate("dungeon", 2))
	await tracker.started

	var quest := tracker.journal.generate()
	var dropped := []
	tracker.dropping_quests.connect(dropped.append_array)
	node.show_map(QuestloomMap.generate("dungeon", 3))
	await tracker.started
	expect_equal([dropped, tracker.is_resumed, tracker.journal.get_quests()], [[quest], false, []])


func test_a_player_or_a_level_outside_the_tree_is_not_reported() -> void:
	var node := await put_up(QuestloomMap.generate("dungeon", 2, LOCKED))
	# A node outside the tree seems to be at the origin, so put the exit there.
	node.position = -node.map.get_level().exit
	var player := Node3D.new()
	player.position = node.map.spawn
	node.add_child(player)
	var tracker := await track(node, player)
	tracker.reparent(self)
	var view := QuestloomMapView.new()
	view.tracker = tracker
	await stage(view)
	var save := tracker.journal.save()
	for absent: Node in [player, node]:
		var parent := absent.get_parent()
		parent.remove_child(absent)
		await frames(3)
		parent.add_child(absent)
		await frames(3)
	expect(tracker.journal.save() == save, "an unchanged journal")


func test_any_part_can_be_freed_while_the_rest_runs() -> void:
	for part: StringName in [&"player", &"level", &"journal"]:
		var node := await put_up(QuestloomMap.generate("dungeon", 2, LOCKED))
		var player := Node3D.new()
		add_child(player)
		var journal := start_journal(node.map)
		var tracker := await track(node, player, journal)
		tracker.reparent(self)
		var view := QuestloomMapView.new()
		view.tracker = tracker
		await stage(view)
		tracker.get(part).free()
		expect(part == &"journal" or journal.generate() != null, "a journal that works on")
		await frames(3)
		for child: Node in get_children():
			child.free()


func test_a_map_is_put_up_in_a_paused_tree_and_outside_the_tree() -> void:
	get_tree().paused = true
	for node: Node in [QuestloomDungeon3D.new(), QuestloomDungeon2D.new()]:
		add_child(node)
		await until(func() -> bool: return node.map and not node.is_generating(), "a map")
	get_tree().paused = false
	var outside := QuestloomDungeon3D.new()
	outside.show_map(QuestloomMap.generate("dungeon", 1))
	outside.finish()
	expect(not outside.find_children("", "NavigationRegion3D", true, false).is_empty(), "paths")
	outside.free()


func test_the_tracker_follows_a_journal_that_the_game_loads_or_swaps() -> void:
	var node := await put_up(QuestloomMap.generate("dungeon", 1, {"mission": {"locks": 0}}))
	var player := Node3D.new()
	node.add_child(player)
	var tracker := await track(node, player)
	var save := tracker.journal.save()
	var level := node.map.get_level()
	player.position = level.exit
	await frames(2)
	tracker.journal.load(save)
	await frames(2)
	expect_equal(tracker.journal.get_region(), level.exit_region)

	tracker.journal.start(QuestloomMap.from_graph(LANDMARK, 1))
	await frames(2)
	expect_equal(tracker.journal.get_region(), 0)
	tracker.journal = QuestloomJournal.new()
	add_child(tracker.journal)
	await frames(3)
	expect_equal(tracker.journal.get_region(), level.exit_region)


func test_a_region_built_by_hand_can_leave_the_tree() -> void:
	var scene: Node3D = load("res://examples/hand_built.tscn").instantiate()
	add_child(scene)
	remove_child(scene)
	await frames(2)
	add_child(scene)
	await scene.get_node("Tracker").started
	var wood := scene.get_node("OldWood")
	scene.remove_child(wood)
	await frames(2)
	wood.free()
	expect_warning("regions with no edges")
	expect(scene.get_node("Level").generate() != null, "a map of the rest")


func test_a_visit_in_the_players_own_region_ends_near_its_spot() -> void:
	var scene := Node3D.new()
	var marker := QuestloomRegionMarker.new()
	marker.stock = {&"landmarks": 1}
	scene.add_child(marker)
	var level := QuestloomMarkedLevel.new()
	scene.add_child(level)
	var player := Node3D.new()
	player.position.x = 20.0
	scene.add_child(player)
	add_child(scene)
	var journal := (await track(level, player)).journal
	var quest := journal.generate()
	journal.accept(quest.id)
	await frames(3)
	expect(journal.get_progress(quest.id) != null, "something left to do")
	player.position.x = 2.0
	await frames(3)
	expect(journal.get_progress(quest.id) == null, "a finished visit")


func test_hints_lead_to_keys_after_a_load_too() -> void:
	var map := QuestloomMap.generate("dungeon", 2, {"mission": {"locks": 1, "vaults": 0}})
	var journal := start_journal(map)
	var ends := {"start": journal.get_region(), "end": map.get_level().exit_region}
	var quest := journal.generate(ends)
	journal.accept(quest.id)
	while journal.get_hint(quest.id).target != map.graph.get_keys()[0].name:
		journal.follow_hint(journal.get_hint(quest.id))
	var loaded := start_journal(QuestloomMap.generate("dungeon", 3))
	loaded.load(journal.save())
	expect(not loaded.resume(QuestloomMap.generate("dungeon", 3)), "no game on another map")
	expect(loaded.resume(map), "a game on its own map")
	var is_key := func(thing: QuestloomThing) -> bool: return thing.kind == thing.KIND_KEY
	var key: QuestloomThing = map.get_level().things.filter(is_key)[0]
	expect_equal(loaded.get_hint(quest.id).position, key.position)
