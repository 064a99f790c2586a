extends "res://tests/suite.gd"
## A plain body, which knows nothing of the map, follows a NavigationAgent3D over the real collider.

const SPEED := 12.0

var _body := CharacterBody3D.new()
var _agent := NavigationAgent3D.new()


func test_a_body_walks_a_quests_route_on_terrain() -> void:
	await _walk_a_quest(QuestloomMap.generate("terrain", 3, {"width": 200, "height": 140}))


func test_a_body_walks_a_quests_route_in_a_cave_and_over_islands() -> void:
	var open := {"locks": 0, "vaults": 0}
	await _walk_a_quest(QuestloomMap.generate("dungeon", 3, {"style": "cave", "mission": open}))
	await _walk_a_quest(
		QuestloomMap.generate("islands", 3, {"width": 8, "height": 8, "mission": open})
	)


func test_a_body_crosses_a_worlds_bridges() -> void:
	var map := QuestloomMap.generate("world", 1, {"width": 384, "height": 384, "towns": 6})
	await _enter(map)
	for ends: PackedVector3Array in map.get_world().crossings.slice(0, 3):
		_body.position = ends[0] + Vector3.UP * 0.2
		await _walk_to(ends[1], map)


func test_paths_pass_a_locked_door_only_once_it_is_open() -> void:
	var map := QuestloomMap.generate("dungeon", 2, {"mission": {"locks": 1, "vaults": 0}})
	var node: QuestloomLevel3D = await _enter(map)
	expect(not _has_path(node.level.exit), "no path past the lock")
	for door: QuestloomDoor in node.level.doors:
		node.set_door_open(door.edge, true)
	await until(_has_path.bind(node.level.exit), "a path through the door")
	await _walk_to(node.level.exit, map)


func _walk_a_quest(map: QuestloomMap) -> void:
	var node := await _enter(map)
	var journal := QuestloomJournal.new()
	var tracker := QuestloomTracker.new()
	tracker.journal = journal
	tracker.level = node
	tracker.player = _body
	node.add_child(journal)
	node.add_child(tracker)
	await tracker.started
	var quest := journal.generate({"min_hops": 3, "near_player": 0})
	journal.accept(quest.id)
	for step: QuestloomStep in quest.steps:
		await _walk_to(step.position, map)
		expect_equal(journal.get_region(), step.region)
		if step.goal != QuestloomStep.GOAL_VISIT:
			journal.report_deed(step.goal, step.target, step.count)
	expect(journal.get_progress(quest.id) == null, "a finished quest")
	node.free()


func _enter(map: QuestloomMap) -> QuestloomMap3D:
	var node := await put_up(map)
	if not _body.get_parent():
		var shape := CollisionShape3D.new()
		shape.shape = CapsuleShape3D.new()
		shape.shape.radius = 0.4
		shape.position.y = 1.0
		_body.floor_snap_length = 0.5
		_body.add_child(shape)
		_body.add_child(_agent)
		add_child(_body)
	_body.position = map.spawn + Vector3.UP * 0.2
	await until(_has_path.bind(map.spawn), "navigation at the spawn")
	return node


func _has_path(to: Vector3) -> bool:
	var navigation := _body.get_world_3d().navigation_map
	if NavigationServer3D.map_get_iteration_id(navigation) == 0:
		return false
	var path := NavigationServer3D.map_get_path(navigation, _body.position, to, true)
	return path and path[-1].distance_to(to) < 0.6


func _walk_to(goal: Vector3, map: QuestloomMap) -> void:
	await until(_has_path.bind(goal), "a path to %s" % goal)
	_agent.target_position = goal
	var worst := 0.0
	for _frame: int in 6000:
		var way := (_agent.get_next_path_position() - _body.position).slide(Vector3.UP)
		_body.velocity = (
			way.normalized() * SPEED + Vector3.DOWN * (0.0 if _body.is_on_floor() else 9.0)
		)
		_body.move_and_slide()
		worst = maxf(worst, absf(_body.position.y - map.get_height(_body.position)))
		await get_tree().physics_frame
		if _agent.is_navigation_finished():
			break
	expect(_body.position.distance_to(goal) < 1.2, "to reach %s, not %s" % [goal, _body.position])
	expect(worst < 0.6, "feet on the ground, not %f m off" % worst)
