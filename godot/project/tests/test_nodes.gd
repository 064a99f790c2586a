extends "res://tests/suite.gd"


func test_a_node_takes_a_number_as_its_seed_and_keeps_it_as_text() -> void:
	var node := _terrain(70, 70)
	node.seed = -42
	var wanted := QuestloomMap.generate("terrain", -42, node.options)
	expect_equal((await node.generate()).get_checksum(), wanted.get_checksum())
	var is_seed := func(property: Dictionary) -> bool: return property.name == "seed"
	expect_equal(node.get_property_list().filter(is_seed)[0].type, TYPE_STRING)
	var scene := PackedScene.new()
	scene.pack(node)
	var copy := scene.instantiate()
	expect_equal(copy.seed, "-42")
	copy.free()


func test_a_map_regenerated_at_another_size_leaves_no_old_collider() -> void:
	var node := _terrain(200, 70)
	var wide := await node.generate()
	node.options.width = 70
	node.options.height = 150
	var deep: QuestloomMap = await node.generated
	await frames(2)
	expect_equal([wide.size, deep.size], [Vector2(398, 138), Vector2(138, 298)])
	for x: int in range(3, 400, 19):
		for z: int in range(3, 320, 23):
			var spot := Vector3(x + 0.3, 0, z + 0.4)
			var hit := cast(spot + Vector3.UP * 200, spot + Vector3.DOWN * 200)
			var height := deep.get_height(spot)
			var is_right := is_nan(height) if not hit else absf(hit.position.y - height) < 0.04
			expect(is_right, "%s at %s, but hit %s" % [height, spot, hit.get("position")])


func test_work_is_spread_over_frames_and_told_of_on_the_main_thread() -> void:
	var node := _terrain(257, 257)
	var told: Array[float] = []
	var note := func(progress: float) -> void:
		expect_equal(OS.get_thread_caller_id(), OS.get_main_thread_id())
		expect(told.is_empty() or progress > told[-1], "progress that only rises")
		told.append(progress)
	node.progressed.connect(note)
	node.frame_budget = 0.0
	await node.generated
	expect(told.size() > 16 and told[-1] == 1.0, "a frame or more for each chunk")
	var scene := PackedScene.new()
	scene.pack(node)
	ResourceSaver.save(scene, "res://.godot/terrain.tscn")
	expect(FileAccess.get_file_as_bytes("res://.godot/terrain.tscn").size() < 1000, "a small scene")


func test_cancelling_or_freeing_at_any_moment_is_safe() -> void:
	for wait: int in [0, 1, 2, 4, 8, 16, 32, 64]:
		for node: Node in [_terrain(129, 129), QuestloomDungeon3D.new(), QuestloomDungeon2D.new()]:
			if not node.get_parent():
				add_child(node)
			await frames(wait)
			node.free()
	var node := _terrain(2000, 2000)
	get_tree().create_timer(0.05).timeout.connect(node.cancel)
	expect_equal([await node.generate(), node.is_generating()], [null, false])
	var job := QuestloomMap.generate_async("world", 1)
	job.cancel()
	expect_equal([await job.finished, job.is_cancelled, job.error], [null, true, ""])
	var held: WeakRef = weakref(job)
	job = null
	await get_tree().process_frame
	expect_equal(held.get_ref(), null)


func test_a_failure_reaches_the_script_and_the_warnings_and_keeps_the_last_map() -> void:
	var node := _terrain(65, 65)
	var map: QuestloomMap = await node.generated
	node.options.sea_level = 9000
	expect("all sea" in await node.failed, "the cause")
	expect_refusal(null, "all sea")
	expect_equal([node.map, node._get_configuration_warnings().size()], [map, 1])
	expect_refusal(await QuestloomMap.generate_async("moon", 1).finished, "moon")
	expect_refusal(await QuestloomMap.generate_async("world", 0.5).finished, "seed")


func test_detail_follows_the_target_and_props_take_the_games_meshes() -> void:
	var node := _terrain(385, 385)
	var box := BoxMesh.new()
	node.prop_meshes = {&"tree": box, &"rock": null}
	node.detail_distance = 50
	node.target = Node3D.new()
	node.add_child(node.target)
	await node.generated
	var far := Vector3(700, 0, 700)
	expect_equal([node.get_detail_at(Vector3.ONE), node.get_detail_at(far)], [0, 4])
	node.target.position = far
	await until(func() -> bool: return node.get_detail_at(far) == 0, "detail at the target")
	var trees := node.get_content().find_children("Tree", "", true, false)
	expect(trees and trees[0].multimesh.mesh == box, "the game's trees")
	expect(node.get_content().find_children("Rock", "", true, false).is_empty(), "no rocks")


func test_islands_take_the_games_scenes() -> void:
	var slab := PackedScene.new()
	var root := CSGBox3D.new()
	slab.pack(root)
	root.free()
	var node := QuestloomIslands3D.new()
	node.scenes = {&"room": slab, &"bridge": slab, &"monster": null}
	var placed := {}
	node.placed.connect(func(it: Node3D, source: Object) -> void: placed[source] = it)
	await put_up(QuestloomMap.generate("islands", 1), node)
	var room := node.level.rooms[0]
	expect_equal(placed[room].size.x, room.rect.size.x * node.level.tile_size)
	expect_equal(node.map.sample(placed[room].position).region, 0)
	var bridges := placed.keys().filter(func(it: Object) -> bool: return it is QuestloomBridge)
	expect_equal(bridges.size(), node.map.graph.get_edges().size())
	for thing: QuestloomThing in node.level.things:
		expect_equal(thing in placed, thing.kind != QuestloomThing.KIND_MONSTER)


func test_a_locked_door_is_solid_until_it_is_opened() -> void:
	var node: QuestloomLevel3D = await put_up(QuestloomMap.generate("dungeon", 2))
	var door := node.level.doors[0]
	var above := Vector3(door.tiles[0].x + 0.5, 5, door.tiles[0].y + 0.5) * node.level.tile_size
	for is_open: bool in [false, true, false]:
		node.set_door_open(door.edge, is_open)
		await frames(2)
		expect_equal(cast(above, above + Vector3.DOWN * 20).position.y < 0.01, is_open)


func test_a_dungeon_is_painted_on_a_tile_map_layer_and_not_saved() -> void:
	var layer := QuestloomDungeon2D.new()
	add_child(layer)
	await layer.generated
	layer.options = QuestloomDungeonOptions.new()
	layer.options.width = 45
	layer.options.height = 30
	var map: QuestloomMap = await layer.generated
	expect_equal(layer.get_used_rect(), Rect2i(0, 0, 45, 30))
	for tile: Vector2i in layer.get_used_cells():
		var ground := map.sample(Vector3(tile.x + 0.5, 0, tile.y + 0.5) * layer.level.tile_size)
		expect_equal(layer.get_cell_atlas_coords(tile) != layer.tiles[&"wall"], ground.walkable)
	var walker := Node2D.new()
	layer.add_child(walker)
	walker.position = layer.from_map(layer.level.exit)
	expect_equal(layer.find_region(walker), layer.level.exit_region)
	var scene := PackedScene.new()
	scene.pack(layer)
	ResourceSaver.save(scene, "res://.godot/tiles.tscn")
	expect(FileAccess.get_file_as_bytes("res://.godot/tiles.tscn").size() < 1000, "a small scene")
	layer.source_id = 3
	expect_equal(layer._get_configuration_warnings().size(), 5)


func _terrain(width: int, height: int) -> QuestloomTerrain3D:
	var node := QuestloomTerrain3D.new()
	node.options = QuestloomTerrainOptions.new()
	node.options.width = width
	node.options.height = height
	add_child(node)
	return node
