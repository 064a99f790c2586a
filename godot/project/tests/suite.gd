extends Node
## The base of every test file. Each method whose name starts with test_ is a test.

var checks := 0
var failures := 0


func expect(holds: bool, what: String) -> void:
	checks += 1
	if not holds:
		failures += 1
		push_error("expected: " + what)


func expect_equal(found: Variant, wanted: Variant) -> void:
	expect(found == wanted, "%s, but found %s" % [wanted, found])


## The result must be null or false, and the error must name the cause. The log may hold one error
## of ours for each line that this prints.
func expect_refusal(result: Variant, cause: String) -> void:
	print("refused as expected: ", cause)
	expect(not result, "a refusal for " + cause)
	expect(cause in Questloom.get_last_error(), cause + " in: " + Questloom.get_last_error())


## The log must hold one warning of ours for each line that this prints.
func expect_warning(cause: String) -> void:
	print("warned as expected: ", cause)


## Adds a node, and waits until physics knows of it.
func stage(node: Node) -> void:
	add_child(node)
	await frames(2)


## Puts a map up whole, on a node that suits it.
func put_up(map: QuestloomMap, node: QuestloomMap3D = null) -> QuestloomMap3D:
	if not node:
		node = QuestloomDungeon3D.new() if map.get_level() else QuestloomTerrain3D.new()
	add_child(node)
	node.show_map(map)
	node.finish()
	await frames(2)
	return node


func frames(count: int) -> void:
	for _frame: int in count:
		await get_tree().physics_frame


## Waits, for at most a minute, until a condition holds. A test that has failed waits no more.
func until(holds: Callable, what: String) -> void:
	var deadline := Time.get_ticks_msec() + 60000
	while not holds.call() and failures == 0 and Time.get_ticks_msec() < deadline:
		await get_tree().physics_frame
	expect(holds.call(), what)


func start_journal(map: QuestloomMap, pack: QuestloomPack = null) -> QuestloomJournal:
	var journal := QuestloomJournal.new()
	journal.pack = pack
	add_child(journal)
	journal.start(map)
	return journal


## Has a new tracker follow a player on a level that stands. With no journal, it gets a new one.
func track(level: Node, player: Node, journal: QuestloomJournal = null) -> QuestloomTracker:
	var tracker := QuestloomTracker.new()
	if not journal:
		journal = QuestloomJournal.new()
		level.add_child(journal)
	tracker.journal = journal
	tracker.level = level
	tracker.player = player
	level.add_child(tracker)
	await tracker.started
	return tracker


## Follows hints until a quest has left the journal.
func finish_quest(journal: QuestloomJournal, id: int) -> void:
	for _turn: int in 200:
		if journal.get_progress(id):
			journal.follow_hint(journal.get_hint(id))
	expect(journal.get_progress(id) == null, "an end to quest %d" % id)


## What a ray hits, as PhysicsDirectSpaceState3D.intersect_ray() gives it.
func cast(from: Vector3, to: Vector3) -> Dictionary:
	var space := get_viewport().world_3d.direct_space_state
	return space.intersect_ray(PhysicsRayQueryParameters3D.create(from, to))
