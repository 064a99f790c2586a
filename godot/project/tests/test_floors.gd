extends "res://tests/walks.gd"
## Dungeons of edition 2: drops, stairs and secret doors.

const ONE_LOCK := {"edition": 2, "mission": {"locks": 1, "vaults": 0}}


func test_a_solid_body_walks_down_a_drop_and_cannot_jump_back() -> void:
	for style: String in ["rooms", "cave"]:
		var map := QuestloomMap.generate("dungeon", 1, ONE_LOCK.merged({"style": style}))
		var node := await put_up(map)
		var drop: QuestloomStairs = map.get_dungeon_floor().stairs[-1]
		expect_equal(drop.kind, QuestloomStairs.KIND_DROP)
		expect_equal(map.graph.get_one_way_start(drop.edge), map.sample(drop.approach).region)
		await wait_for_path(drop.approach, drop.landing)
		var straight := drop.approach.distance_to(drop.landing)
		expect(_path_length(drop.approach, drop.landing) < 1.2 * straight, "a path over the ledge")
		expect(_path_length(drop.landing, drop.approach) > 2.0 * straight, "a long way back")
		await walk(node, [[drop.approach, drop.landing], [drop.landing, drop.approach]])

		# It runs at the ledge, and jumps as Godot's template does.
		var body := Walker.new(NavigationAgent3D.new())
		body.put(drop.landing)
		node.add_child(body)
		for _frame: int in 150:
			var rise := 4.5 if body.is_on_floor() else body.velocity.y - 9.8 / 60.0
			body.velocity = drop.landing.direction_to(drop.approach) * 5.0 + Vector3.UP * rise
			body.move_and_slide()
			await frames(1)
		expect(body.position.distance_to(drop.landing) < 2.0, "a body that is still below")
		node.free()


func test_a_body_takes_the_stairs_down_and_up_again() -> void:
	var node := QuestloomDungeon3D.new()
	node.auto_generate = false
	node.options = QuestloomDungeonOptions.new()
	node.options.edition = 2
	node.options.floors = 2
	node.stairs_entered.connect(node.take_stairs)
	add_child(node)
	var top := await node.generate()
	var body := Walker.new(NavigationAgent3D.new())
	body.collision_layer = 1
	body.put(node.level.exit)
	node.add_child(body)
	for stairs_index: int in [1, 0]:
		var stairs := node.dungeon_floor.stairs[stairs_index]
		for _frame: int in 240:
			if not node.is_generating():
				body.velocity = stairs.approach.direction_to(stairs.start) * 4.0 + Vector3.DOWN
				body.move_and_slide()
				await frames(1)
		await until(func() -> bool: return not node.is_generating(), "another floor")
		await frames(2)
		expect_equal(node.dungeon_floor.number, stairs_index)
		var arrival := node.map.spawn if stairs_index == 1 else node.level.exit
		expect(body.position.distance_to(arrival) < 0.5, "a body at the stairs")
	expect_equal(node.map.get_checksum(), top.get_checksum())
	expect(await node.take_stairs(body, -1) == null, "no floor above the top one")


func test_a_secret_door_is_solid_until_it_is_opened() -> void:
	var node: QuestloomDungeon3D = await put_up(QuestloomMap.generate("dungeon", 1, ONE_LOCK))
	var door := node.level.doors[node.dungeon_floor.secret_doors[0]]
	var inside := node.map.graph.get_region(door.region).position + Vector3.UP
	var outside := inside.lerp(door.position + Vector3.UP, 1.35)
	expect(not cast(outside, inside.lerp(outside, 0.7)).is_empty(), "a wall")
	node.set_door_open(door.edge, true)
	await frames(2)
	expect(cast(outside, inside.lerp(outside, 0.7)).is_empty(), "a way in")


func test_bodies_walk_quests_among_the_furniture() -> void:
	for style: String in ["rooms", "cave"]:
		var options := {"edition": 2, "style": style, "width": 48, "height": 48}
		var map := QuestloomMap.generate("dungeon", 1, options)
		await play_quests(map, [{"min_hops": 2}])
		await walk_between_things(map, 5)


func test_a_ledge_in_2d_is_solid_from_below_only() -> void:
	var node := QuestloomDungeon2D.new()
	node.auto_generate = false
	add_child(node)
	node.show_map(QuestloomMap.generate("dungeon", 1, ONE_LOCK))
	node.finish()
	var drop: QuestloomStairs = node.map.get_dungeon_floor().stairs[-1]
	var body := CharacterBody2D.new()
	var shape := CollisionShape2D.new()
	var circle := CircleShape2D.new()
	circle.radius = 4.0
	shape.shape = circle
	body.add_child(shape)
	body.position = node.from_map(drop.approach)
	await stage(body)
	var below := node.from_map(drop.landing)
	var step := (below - body.position) / 16.0
	for _step: int in 16:
		expect(body.move_and_collide(step) == null, "a way down")
	for _step: int in 16:
		body.move_and_collide(-step)
	expect(body.position.distance_to(below) < 8.0, "no way up")


func _path_length(from: Vector3, to: Vector3) -> float:
	var path := NavigationServer3D.map_get_path(
		get_viewport().world_3d.navigation_map, from, to, true
	)
	var length := 0.0
	for index: int in range(1, path.size()):
		length += path[index].distance_to(path[index - 1])
	return length
