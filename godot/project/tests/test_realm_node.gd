extends "res://tests/suite.gd"
## The node QuestloomRealm3D.

const Figure := preload("res://addons/questloom/realm/figure.gd")
const GRID_PATH := "res://.godot/realm_node.csv"
## No quest takes this many hints.
const MOST_HINTS := 300

var _node := QuestloomRealm3D.new()
var _player := Node3D.new()
## By id, the nodes that the signals spawned and despawned say there are.
var _mirror: Dictionary[StringName, Node3D] = {}


func _init() -> void:
	_node.auto_generate = false
	_node.frame_budget = 100.0
	_node.player = _player
	# Positions are converted, so the realm need not be at the origin.
	_node.position = Vector3(64, 8, -32)
	_node.spawned.connect(_on_spawned)
	_node.despawned.connect(func(_body: Node3D, id: StringName) -> void: _mirror.erase(id))
	_node.generated.connect(_on_generated)
	add_child(_node)
	add_child(_player)


func test_a_quest_is_played_from_offer_to_pay_and_the_nodes_stay_in_step() -> void:
	var land := QuestloomWorldOptions.new()
	land.width = 256
	land.height = 256
	_node.map_options = land
	_node.spawn_distance = 40.0
	var progress: Array[float] = []
	_node.progressed.connect(progress.append)
	var realm := await _node.generate()
	expect(_node.get_ground() is QuestloomWorld3D and progress[-1] == 1.0, "all of the ground")
	expect(_mirror.size() in range(1, realm.get_things().size() / 2), "only the things near")

	# The giver has a mark until the offer is accepted.
	var quest := realm.get_quests()[0]
	await _go_to(realm.get_thing(quest.giver).position)
	expect(_mirror[quest.giver].mark.visible, "a mark")
	realm.choose(quest.giver, realm.talk(quest.giver).choices[0].id)
	var accepted: QuestloomRealmEvent = await _node.quest_accepted
	expect_equal(accepted.speech, quest.speech.accept)

	var pay: Array[int] = []
	_node.quest_done.connect(func(event: QuestloomRealmEvent) -> void: pay.append(event.coins))
	await _finish(quest.id)
	expect(pay.size() == 1 and pay[0] > 0, "the pay, and not %s" % [pay])

	# Offers lapse, the dead are buried and others come.
	_node.clock_speed = 60.0 * 600.0
	for _turn: int in 6:
		await _settle()
	expect(realm.get_time() > 3600.0, "an hour on the clock")


func test_the_node_follows_the_player_down_the_stairs_and_up_again() -> void:
	var floors := QuestloomDungeonOptions.new()
	floors.floors = 2
	_node.map_options = floors
	var realm := await _make_dungeon()
	var top := _node.get_ground()
	var stairs := realm.get_portals()[0]
	expect(not realm.get_areas()[0].name.is_empty() and stairs.to_area == 1, "stairs down")
	await _go_to(stairs.position)
	expect_equal(_node.get_id_of(_mirror[stairs.id]), stairs.id)

	realm.choose(stairs.id, realm.get_choices(stairs.id)[0].id)
	expect_equal(await _node.leaving, 0)
	var entered: QuestloomRealmEvent = await _node.entered
	expect(_node.area == 1 and _node.get_ground().map == realm.get_map(1), "the lower floor")
	expect(not top.visible and _player.can_process(), "no upper floor, and a player who can move")
	expect_equal(_node.to_local(_player.global_position), entered.portals[0].position)
	await _settle()
	expect(stairs.exit in _mirror and stairs.id not in _mirror, "only this floor's stairs")

	# A save opens on the floor that it was made on.
	realm = await _node.load_save(realm.save())
	expect_equal(_node.area, 1)
	realm.report("travel", stairs.exit)
	await _node.entered
	expect(_node.area == 0 and _node.get_ground().visible, "the upper floor again")
	expect_equal(_node.to_local(_player.global_position), stairs.position)
	await _settle()


func test_the_nodes_obey_what_the_game_says() -> void:
	var realm := await _make_dungeon()
	var here := realm.get_thing("player").position
	var creature := QuestloomRealmThing.KIND_CREATURE
	realm.add({"id": "rat", "kind": creature, "role": "rat", "position": here})
	realm.add({"id": "gem", "kind": QuestloomRealmThing.KIND_ITEM, "role": "gem", "position": here})
	realm.put("rat", here + Vector3.RIGHT, 2.0)
	await _settle()
	expect_equal(_node.get_id_of(_mirror[&"rat"].body), &"rat")

	# A body that has gone on since the game's report is not pulled back.
	realm.put("rat", here)
	_mirror[&"rat"].position = here + Vector3.LEFT
	await _node.thing_moved
	expect_equal(_mirror[&"rat"].position, here + Vector3.LEFT)
	_mirror[&"rat"].position = here
	_mirror[&"rat"].rotation.y = 0.0

	realm.report("defeat", "rat")
	realm.report("take", "gem")
	await _settle()
	expect(&"gem" not in _mirror and _mirror[&"rat"].body.rotation.z > 1.0, "a rat that lies down")
	realm.remove("rat")
	await _settle()

	# A player who is past the map's edge logs no error.
	await _go_to(Vector3(9999, 0, -50))


func test_a_levels_things_are_shown_once_and_a_door_blocks_until_it_is_unlocked() -> void:
	var level := QuestloomDungeon3D.new()
	level.auto_generate = false
	level.frame_budget = 100.0
	var placed: Array[Object] = []
	level.placed.connect(func(_body: Node3D, source: Object) -> void: placed.append(source))
	_node.add_child(level)
	_node.ground = level
	var realm := await _make_dungeon()
	expect(placed.any(is_instance_of.bind(QuestloomDoor)), "the level's doors")
	expect(not placed.any(is_instance_of.bind(QuestloomThing)), "none of the level's things")

	var things := realm.get_things()
	var door: QuestloomRealmThing = things.filter(_has_role.bind(&"door"))[0]
	await frames(2)
	expect(_is_blocked(door), "a locked door that blocks")
	for key: QuestloomRealmThing in things.filter(_has_role.bind(&"key")):
		realm.report("take", key.id)
	realm.report("use", door.id)
	await frames(3)
	expect(not _is_blocked(door), "an open door")

	# It is open after a load too.
	await _node.load_save(realm.save())
	await frames(3)
	expect(_node.realm != realm and not _is_blocked(door), "an open door in the loaded realm")
	await _settle()


func test_a_scene_is_chosen_by_role_and_then_by_kind() -> void:
	_node.scenes = {
		&"soldier": _pack(Marker3D.new()), &"person": _pack(Path3D.new()), &"item": null
	}
	_node.site_scenes = {&"site": _pack(RayCast3D.new())}
	_node.spawn_distance = 500.0
	var realm := await _make_dungeon()
	var classes := {}
	for thing: QuestloomRealmThing in realm.get_things():
		var body: Node3D = _mirror.get(thing.id)
		var key: Variant = &"soldier" if thing.role == &"soldier" else thing.kind
		classes[key] = body.get_class() if body else ""
	expect_equal(classes[&"soldier"], "Marker3D")
	expect_equal(classes[QuestloomRealmThing.KIND_PERSON], "Path3D")
	expect_equal(classes[QuestloomRealmThing.KIND_ITEM], "")
	expect_equal(classes[QuestloomRealmThing.KIND_CREATURE], "Node3D")
	var sites := realm.get_sites()
	expect(sites[0].id not in _mirror and _mirror[sites[-1].id] is RayCast3D, "only other sites")


func test_work_that_fails_or_is_cancelled_leaves_the_last_realm() -> void:
	var realm := await _make_dungeon()
	_node.cancel.call_deferred()
	expect_equal(await _node.generate(), null)
	var messages: Array[String] = []
	_node.failed.connect(messages.append)
	expect_refusal(await _node.load_save("no save".to_utf8_buffer()), "save")
	expect(messages.size() == 1 and _node.realm == realm and not _node.is_generating(), "the last")
	await _settle()


func test_an_imported_grid_has_things_and_no_ground() -> void:
	await _make_dungeon()
	var file := FileAccess.open(GRID_PATH, FileAccess.WRITE)
	file.store_string("0,0,0,1,1,1,2,2,2\n".repeat(3))
	file.close()
	_node.show_realm(QuestloomRealm.from_file("grid", GRID_PATH, 1))
	await _node.generated
	await _settle()
	expect(_node.get_ground() == null and _mirror.size() > 0, "only things")


func test_the_example_pays_the_player() -> void:
	var example: Node = load("res://examples/realm.tscn").instantiate()
	add_child(example)
	var done: QuestloomRealmEvent = await example.stage.quest_done
	expect(done.coins > 0, "the pay")
	await frames(2)


func _make_dungeon() -> QuestloomRealm:
	_node.kind = "dungeon"
	_node.seed = 7
	return await _node.generate()


func _on_generated(_realm: QuestloomRealm) -> void:
	_player.global_position = _node.get_player_position()


func _on_spawned(body: Node3D, source: Object) -> void:
	expect(source.id not in _mirror, "one node for " + source.id)
	_mirror[source.id] = body


func _pack(root: Node) -> PackedScene:
	var scene := PackedScene.new()
	scene.pack(root)
	root.free()
	return scene


func _has_role(thing: QuestloomRealmThing, role: StringName) -> bool:
	return thing.role == role


## Whether a ray from above meets something before it reaches the floor.
func _is_blocked(door: QuestloomRealmThing) -> bool:
	var foot := _node.to_global(door.position)
	return not cast(foot + Vector3.UP * 20.0, foot + Vector3.UP).is_empty()


func _go_to(spot: Vector3) -> void:
	_player.global_position = _node.to_global(spot)
	await _settle()


func _finish(quest_id: int) -> void:
	var realm := _node.realm
	for _turn: int in MOST_HINTS:
		var hint := realm.get_hint(quest_id)
		if not hint:
			return
		await _go_to(hint.position)
		var there := realm.get_hint(quest_id)
		if there and there.choice and there.target == hint.target:
			realm.choose(there.target, there.choice)
			await _settle()


## Waits until all that is near has been spawned, and then compares each node with its thing.
func _settle() -> void:
	await frames(2)
	await until(_is_in_players_area, "the player's area")
	await until(_has_all_near, "a node for each thing that is near")
	expect_equal(_node.get_spawned(), _mirror)
	var here := _node.realm.get_thing("player").position
	for id: StringName in _mirror:
		var thing := _node.realm.get_thing(id)
		var body := _mirror[id]
		expect(body.position.distance_to(here) < 1.4 * _node.spawn_distance, id + " near")
		if body is not Figure:
			continue
		expect_equal(thing.area, _node.area)
		expect(thing and not thing.holder and body.position == thing.position, id + " in its place")
		expect(is_zero_approx(angle_difference(body.rotation.y, thing.facing)), id + " turned")
		expect_equal(body.mark.visible, thing.offer_id >= 0)
		expect_equal(body.body.rotation.z > 1.0, thing.is_dead)


func _is_in_players_area() -> bool:
	return _node.area == _node.realm.get_thing("player").area and _player.can_process()


func _has_all_near() -> bool:
	var here := _node.realm.get_thing("player").position
	for thing: QuestloomRealmThing in _node.realm.get_things_near(
		here, 0.85 * _node.spawn_distance, _node.area
	):
		if thing.id not in _mirror and thing.id != &"player":
			return false
	return true
