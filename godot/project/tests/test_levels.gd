extends "res://tests/suite.gd"


func test_floors_bridges_and_walls_are_solid_along_the_walk_to_the_exit() -> void:
	for kind: String in ["dungeon", "islands"]:
		var map := QuestloomMap.generate(kind, 4, {"mission": {"locks": 0, "vaults": 0}})
		var body := await put_up(map)
		var walk := map.find_walk(map.spawn, map.get_level().exit)
		expect(walk.size() > 20, "a walk to the exit")
		var knee := Vector3(0.01, 0.5, 0.02)
		for index: int in range(1, walk.size()):
			var below := cast(walk[index] + knee, walk[index] + knee + Vector3.DOWN)
			expect(below and absf(below.position.y) < 0.001, "floor at %s" % walk[index])
			expect(
				cast(walk[index - 1] + knee, walk[index] + knee).is_empty(), "nothing in the way"
			)
		var sideways := cast(map.spawn + knee, map.spawn + knee + Vector3.LEFT * 2000)
		expect(kind == "islands" or not sideways.is_empty(), "a wall")
		body.free()


func test_a_lock_stops_the_walk_and_its_key_can_be_fetched() -> void:
	var map := QuestloomMap.generate("dungeon", 2, {"mission": {"locks": 1, "vaults": 0}})
	var level := map.get_level()
	var shut := PackedInt32Array()
	for door: QuestloomDoor in level.doors:
		if door.lock:
			shut.append(door.edge)
			var tile := door.tiles[0].y * level.size.x + door.tiles[0].x
			expect_equal(level.tiles[tile], QuestloomLevel.TILE_LOCKED_DOOR)
	var keys := level.things.filter(
		func(thing: QuestloomThing) -> bool: return thing.kind == QuestloomThing.KIND_KEY
	)
	expect_equal(keys.size(), 1)
	expect(map.find_walk(map.spawn, level.exit, true, shut).is_empty(), "no way past the lock")
	expect(map.find_walk(map.spawn, keys[0].position, true, shut).size() > 0, "a way to the key")
	expect_equal(level.rooms[level.exit_region].zone, 1)


func test_islands_and_pins_come_through() -> void:
	var map := QuestloomMap.generate("islands", 1, {"start": Vector2i(3, 4)})
	var islands := map.get_islands()
	expect(islands.cells[islands.main_path[0]].has_point(Vector2i(3, 4)), "the pinned start")
	expect(islands.coverage >= 0.5 and islands.branches[0].difficulty > 0, "branches")
	expect_equal(map.sample(islands.bridges[0].ends[0]).region, islands.bridges[0].islands[0])
	expect(QuestloomMap.generate("dungeon", 1).get_islands() == null, "no islands in a dungeon")
	var crowded := {"width": 16, "height": 16, "regions": 50, "room_size": [8, 8]}
	expect_refusal(QuestloomMap.generate("dungeon", 1, crowded), "cannot fit")
