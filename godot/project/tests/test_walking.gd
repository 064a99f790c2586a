extends "res://tests/walks.gd"
## Default capsules walk to quest targets, keys and doors on every kind of map, and over bridges.

const STYLES: Array[String] = ["rooms", "bsp", "cave", "noise"]
const ROUTE: Array[Dictionary] = [{"min_hops": 2}]
const EVERY_METHOD: Array[Dictionary] = [{"min_hops": 3}, {"method": "plot"}, {"method": "arc"}]
const SMALL_ISLANDS := {"width": 6, "height": 6, "island_gap": 10}


func test_bodies_walk_every_style_of_dungeon() -> void:
	for style: String in STYLES:
		var map := QuestloomMap.generate("dungeon", 1, {"style": style, "width": 48, "height": 48})
		await play_quests(map, ROUTE)
		await walk_between_things(map, 5)


func test_bodies_walk_over_islands_and_their_bridges() -> void:
	var map := QuestloomMap.generate("islands", 1, SMALL_ISLANDS)
	await play_quests(map, ROUTE)
	await cross_bridges(map, 1)


func test_bodies_walk_over_the_hills_and_sloping_bridges_of_edition_2() -> void:
	var map := QuestloomMap.generate("islands", 1, {"edition": 2, "width": 7, "height": 7})
	await play_quests(map, ROUTE)
	await cross_bridges(map, 1)
	await walk_between_things(map, 5)


func test_bodies_walk_a_quest_on_terrain() -> void:
	await play_quests(QuestloomMap.generate("terrain", 3, {"width": 120, "height": 90}), ROUTE)


func test_a_body_fetches_a_small_key_and_opens_its_door() -> void:
	var map := QuestloomMap.generate("dungeon", 1, {"mission": {"locks": 0, "vaults": 1}})
	var door := map.get_level().doors[0]
	await play_quests(map, [{"start": map.graph.get_spawn_region().id, "end": door.region}])
	var is_at_door := func(goal: Vector3) -> bool: return goal.distance_to(door.position) < 3.0
	expect(goals.any(is_at_door), "a hint that leads to the door")
	for thing: QuestloomThing in map.get_level().things:
		expect(
			thing.kind != thing.KIND_KEY or thing.position in goals, "a hint that leads to the key"
		)


func test_bodies_turn_round_the_end_of_a_rail() -> void:
	var node := await put_up(QuestloomMap.generate("world", 1))
	await walk(node, [[_on(node, 810, 702), _on(node, 790, 702)]])


func test_bodies_go_round_a_rail_that_a_road_runs_beside() -> void:
	var node := await put_up(QuestloomMap.generate("world", 2))
	await walk(node, [[_on(node, 1426, 690), _on(node, 1458, 666)]])


func test_our_agent_finds_a_path_across_a_whole_world() -> void:
	var node := await put_up(QuestloomMap.generate("world", 1))
	await wait_for_path(node.map.spawn, node.map.spawn)
	var walker := Walker.new(QuestloomAgent3D.new())
	walker.put(node.map.spawn)
	node.add_child(walker)
	for town: QuestloomTown in node.map.get_world().towns.slice(0, 4):
		walker.agent.target_position = node.map.graph.get_region(town.region).position
		expect(
			walker.agent.is_target_reachable(), "a whole path to %s" % walker.agent.target_position
		)


func test_a_bridge_has_no_step_at_its_ends() -> void:
	var map := QuestloomMap.generate("world", 1, {"width": 384, "height": 384, "towns": 6})
	await put_up(map)
	for ends: PackedVector3Array in map.get_world().crossings:
		var along := (ends[1] - ends[0]).slide(Vector3.UP).normalized() * 0.02
		for end: Vector3 in ends:
			for aside: float in [-1.7, -0.7, 0.7, 1.7]:
				var spot := end + along.cross(Vector3.UP).normalized() * aside
				var step := _find_footing(spot + along) - _find_footing(spot - along)
				expect(absf(step) < 0.08, "no step of %f m at %s" % [step, spot])


func test_navigation_follows_the_ground_to_the_edge_of_the_map() -> void:
	var heights := PackedFloat32Array()
	for z: int in 70:
		for x: int in 70:
			heights.append(20.0 + 2.0 * sin(x / 6.0) + cos(z / 4.0))
	# The cells are larger than the hills, and the last of them is cut short.
	var map := QuestloomMap.from_heights(heights, 70, 1, {"region_cell": 16, "regions": 4})
	var mesh := map.create_navigation_mesh(Rect2i(Vector2i.ZERO, map.get_cell_count()))
	expect(mesh.get_polygon_count() > 0, "polygons")
	for index: int in mesh.get_polygon_count():
		var outline := mesh.get_polygon(index)
		for corner: int in outline.size():
			var middle := mesh.vertices[outline[corner - 1]].lerp(
				mesh.vertices[outline[corner]], 0.5
			)
			expect(absf(middle.y - map.get_height(middle)) < 0.4, "ground at %s" % middle)


func test_paths_cross_from_one_navigation_region_to_the_next() -> void:
	var heights := PackedFloat32Array()
	heights.resize(600 * 12)
	heights.fill(20.0)
	var node := await put_up(QuestloomMap.from_heights(heights, 600, 1, {"region_cell": 1}))
	await walk(node, [[_on(node, 500, 3), _on(node, 525, 8)]])


func test_paths_pass_a_locked_door_only_while_it_is_open() -> void:
	var map := QuestloomMap.generate("dungeon", 2, {"mission": {"locks": 1, "vaults": 0}})
	var node: QuestloomLevel3D = await put_up(map)
	for is_open: bool in [true, false, true]:
		node.set_door_open(node.level.doors[0].edge, is_open)
		var is_right := func() -> bool: return has_path(map.spawn, node.level.exit) == is_open
		await until(is_right, "a path just when the door is open")


func sweep_dungeons() -> void:
	for style: String in STYLES:
		for map_seed: int in range(1, 2 if style == "noise" else 5):
			var map := QuestloomMap.generate("dungeon", map_seed, {"style": style})
			await play_quests(map, EVERY_METHOD)
			await walk_between_things(map, 15)
	for tile_size: float in [1.5, 3.0]:
		var options := {"style": "cave", "tile_size": tile_size}
		await walk_between_things(QuestloomMap.generate("dungeon", 5, options), 15)


func sweep_islands() -> void:
	for map_seed: int in [1, 2]:
		var map := QuestloomMap.generate("islands", map_seed, {"edition": map_seed})
		await play_quests(map, EVERY_METHOD)
		await cross_bridges(map, 2)


func sweep_land() -> void:
	var terrain := QuestloomMap.generate("terrain", 1)
	var heights := terrain.get_heights()
	var imported := QuestloomMap.from_heights(
		heights, terrain.get_sample_count().x, 2, {"spacing": 2}
	)
	has_far_targets = true
	for map: QuestloomMap in [terrain, imported, QuestloomMap.generate("world", 1)]:
		await play_quests(map, EVERY_METHOD)


func sweep_bridges_of_worlds() -> void:
	for map_seed: int in [1, 2, 3]:
		await cross_bridges(QuestloomMap.generate("world", map_seed), 2)
	for preset: String in ["highlands", "archipelago"]:
		await cross_bridges(QuestloomMap.generate("world", 4, {"preset": preset}), 2)


func _on(node: QuestloomMap3D, x: float, z: float) -> Vector3:
	return Vector3(x, node.map.get_height(Vector3(x, 0, z)), z)


func _find_footing(spot: Vector3) -> float:
	return cast(spot + Vector3.UP * 5.0, spot + Vector3.DOWN * 5.0).position.y
