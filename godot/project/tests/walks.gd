extends "res://tests/suite.gd"
## The base of the tests in which real bodies follow agents over the real collider.

const Walker := preload("walker.gd")

## Whether targets may be further than a plain agent searches.
var has_far_targets := false
## Where hints have led.
var goals: Array[Vector3] = []

var _random := RandomNumberGenerator.new()


## A body of each build that a game may have. Each has a plain agent, unless the manual says that it
## needs ours: for far targets, and for a centred capsule on hills.
func create_walkers(map: QuestloomMap) -> Array[Walker]:
	var has_hills := map.get_sample_count() != Vector2i.ZERO
	return [
		Walker.new(_create_agent(has_far_targets)),
		Walker.new(_create_agent(has_far_targets), false),
		Walker.new(_create_agent(has_far_targets or has_hills), true, true),
	]


## Finishes quests on foot, by their hints. A tracker follows the first body, and opens the doors.
func play_quests(map: QuestloomMap, requests: Array[Dictionary]) -> void:
	var node := await put_up(map)
	var walkers := _add_walkers(node, map.spawn)
	var tracker := await track(node, walkers[0])
	var journal := tracker.journal
	var here := map.spawn
	for request: Dictionary in requests:
		var quest := journal.generate(request)
		journal.accept(quest.id)
		for _turn: int in 100:
			if not journal.get_progress(quest.id):
				break
			var goal := journal.get_hint(quest.id).position
			goals.append(goal)
			await wait_for_path(here, goal)
			for walker: Walker in walkers:
				walker.walk_to(goal)
			await _see_them_arrive(walkers)
			here = goal
			# The walk may have been all that was asked for, or have led to a hint elsewhere.
			var hint := journal.get_hint(quest.id) if journal.get_progress(quest.id) else null
			if hint and hint.position == goal:
				journal.follow_hint(hint)
			# An arrest moves the player.
			if journal.get_region() != node.find_region(walkers[0]):
				here = map.graph.get_region(journal.get_region()).position
				for walker: Walker in walkers:
					walker.put(here)
		expect(journal.get_progress(quest.id) == null, "an end to " + quest.title)
	node.free()


## Walks from each of a level's things to another, with all doors open.
func walk_between_things(map: QuestloomMap, count: int) -> void:
	var node: QuestloomLevel3D = await put_up(map)
	for door: QuestloomDoor in node.level.doors:
		node.set_door_open(door.edge, true)
	_random.seed = map.seed
	var trips: Array[PackedVector3Array] = []
	for _trip: int in count:
		var from := node.level.things[_random.randi() % node.level.things.size()]
		var to := node.level.things[_random.randi() % node.level.things.size()]
		trips.append([from.position, to.position])
	await walk(node, trips)
	node.free()


## Crosses every bridge of a world or an island level, this many times each way.
func cross_bridges(map: QuestloomMap, count: int) -> void:
	var node := await put_up(map)
	var bridges: Array[PackedVector3Array] = []
	if node is QuestloomLevel3D:
		for bridge: QuestloomBridge in map.get_islands().bridges:
			bridges.append(bridge.ends)
		for door: QuestloomDoor in node.level.doors:
			node.set_door_open(door.edge, true)
	else:
		bridges = map.get_world().crossings
	expect(bridges.size() > 0, "bridges")
	_random.seed = map.seed
	var trips: Array[PackedVector3Array] = []
	for ends: PackedVector3Array in bridges:
		for _trip: int in count:
			var near := _find_approach(map, ends[0], ends[1])
			var far := _find_approach(map, ends[1], ends[0])
			trips.append_array([[near, far], [far, near]])
	await walk(node, trips)
	node.free()


## Makes all the trips at once. Each is a start and a goal.
func walk(node: QuestloomMap3D, trips: Array[PackedVector3Array]) -> void:
	for trip: PackedVector3Array in trips:
		await wait_for_path(trip[0], trip[1])
	var walkers: Array[Walker] = []
	for trip: PackedVector3Array in trips:
		for walker: Walker in _add_walkers(node, trip[0]):
			walker.walk_to(trip[1])
			walkers.append(walker)
	await _see_them_arrive(walkers)


## The engine joins regions in the background.
func wait_for_path(from: Vector3, to: Vector3) -> void:
	await until(has_path.bind(from, to), "a path from %s to %s" % [from, to])


func has_path(from: Vector3, to: Vector3) -> bool:
	var query := NavigationPathQueryParameters3D.new()
	query.map = get_viewport().world_3d.navigation_map
	if NavigationServer3D.map_get_iteration_id(query.map) == 0:
		return false
	query.start_position = from
	query.target_position = to
	query.set(&"path_search_max_polygons", 0)
	var result := NavigationPathQueryResult3D.new()
	NavigationServer3D.query_path(query, result)
	var path := result.path
	return path and path[0].distance_to(from) < 0.9 and path[-1].distance_to(to) < 0.9


func _create_agent(is_ours: bool) -> NavigationAgent3D:
	return QuestloomAgent3D.new() if is_ours else NavigationAgent3D.new()


func _add_walkers(node: QuestloomMap3D, spot: Vector3) -> Array[Walker]:
	var walkers := create_walkers(node.map)
	for walker: Walker in walkers:
		walker.put(spot)
		node.add_child(walker)
	return walkers


## One that fails is carried to its goal, so that its next leg is a fair one.
func _see_them_arrive(walkers: Array[Walker]) -> void:
	for walker: Walker in walkers:
		while walker.is_walking:
			await frames(1)
		judge(walker)
		if not walker.has_arrived:
			walker.put(walker.agent.target_position)
	await frames(2)


func judge(walker: Walker) -> void:
	var goal := walker.agent.target_position
	expect(walker.has_arrived, "to reach %s, not %s" % [goal, walker.get_feet()])


## The middle of a cell near one end of a bridge, at any angle, and a short walk from that end.
func _find_approach(map: QuestloomMap, end: Vector3, other_end: Vector3) -> Vector3:
	var cell := map.get_cell_size()
	var outwards := (end - other_end).slide(Vector3.UP).normalized()
	var bank := end + outwards * cell / 2.0
	for _try: int in 20:
		var way := outwards.rotated(Vector3.UP, _random.randf_range(-2.0, 2.0))
		var cells := map.find_walk(bank, bank + way * cell * _random.randf_range(1.0, 4.0), false)
		if cells.size() in range(2, 8):
			return cells[-1]
	return map.find_walk(bank, bank)[0]
