@tool
class_name QuestloomLevel3D
extends QuestloomMap3D
## The base of the nodes that show a dungeon or an island level in 3D.
##
## Locked doors are solid, and closed to navigation, until [method set_door_open] opens them.

## A scene or a stand-in has been put up for a [QuestloomThing], [QuestloomDoor], [QuestloomRoom] or
## [QuestloomBridge]; or with null, for the exit.
signal placed(node: Node3D, source: Object)

const StandIns := preload("../looks/stand_ins.gd")
const _FLOOR := preload("../looks/level.tres")
## By the KIND constants of QuestloomThing.
const _KINDS: Array[StringName] = [
	&"monster", &"boss", &"reward", &"pickup", &"key", &"event", &"fixture"
]
const _THICKNESS := 1.0

@export_group("Look")
## For floors and walls, whose vertex colours are sRGB and UVs metres. Unset, it is the addon's.
@export var material: Material:
	set(value):
		material = value
		_rebuild()
## Whether floors and walls are drawn. Turn it off where your scenes replace them.
@export var show_ground := true:
	set(value):
		show_ground = value
		_rebuild()
## Whether monsters, treasures, keys and the like are put up. A [QuestloomRealm3D] turns it off,
## since it shows them itself.
@export var show_things := true:
	set(value):
		show_things = value
		_rebuild()
## Your own scenes. A thing takes that of its id, such as "goblin", or else of its kind: "monster",
## "boss", "reward", "pickup", "key", "event" or "fixture". A room or an island takes that of its
## theme, or else "room". The others are "bridge", "door", "locked_door", "secret_door" and "exit".
## A null scene leaves that out.[br]A root with a [code]size[/code], such as a CSGBox3D, is fitted to its room,
## bridge or door. A locked door with a [code]set_open(is_open)[/code] method opens itself.
@export var scenes: Dictionary[StringName, PackedScene] = {}:
	set(value):
		scenes = value
		_rebuild()

## The tiles, rooms, doors and things of the map, or null.
var level: QuestloomLevel

var _level_map: QuestloomMap
var _open: Dictionary[int, bool] = {}
## By edge, the nodes of its locked door.
var _doors: Dictionary[int, Array] = {}


## Opens or shuts a locked door, by its [member QuestloomDoor.edge].
func set_door_open(edge: int, is_open: bool) -> void:
	_open[edge] = is_open
	for node: Variant in _doors.get(edge, []):
		if not is_instance_valid(node):
			continue
		if node is NavigationRegion3D:
			node.enabled = is_open
		elif node.has_method(&"set_open"):
			node.set_open(is_open)
		else:
			node.visible = not is_open
			node.process_mode = PROCESS_MODE_DISABLED if is_open else PROCESS_MODE_INHERIT


## Whether a locked door has been opened.
func is_door_open(edge: int) -> bool:
	return _open.get(edge, false)


func _plan() -> void:
	if _level_map != map:
		_level_map = map
		_open.clear()
		level = null
	_doors.clear()
	_builder.prepare(map.get_level, _plan_level)


func _plan_level(found: QuestloomLevel) -> void:
	level = found
	if not level:
		_builder.fail("map: %s is not a level" % map.kind)
		return
	_plan_part(QuestloomMap.PART_GROUND, material if material else _get_floor(), true, show_ground)
	_plan_navigation()
	for door: QuestloomDoor in level.doors:
		_builder.add(_add_door.bind(door))
	for thing: QuestloomThing in level.things if show_things else []:
		_builder.add(_add_thing.bind(thing))
	for room: QuestloomRoom in level.rooms if scenes else []:
		_builder.add(_add_floor.bind([room.theme, &"room"], room))
	for bridge: QuestloomBridge in map.get_islands().bridges if _has_bridges() else []:
		_builder.add(_add_floor.bind([&"bridge"], bridge))
	_builder.add(_add_exit)


## The addon's material for the ground.
func _get_floor() -> Material:
	return _FLOOR


## The height of the ground at the middle of a room or a bridge.
func _get_floor_height(_middle: Vector3) -> float:
	return 0.0


func _has_bridges() -> bool:
	return map.kind == &"islands" and &"bridge" in scenes


func _add_exit() -> void:
	_place(_create([&"exit"], _create_shape.bind(&"exit", 1)), level.exit, null)


func _add_thing(thing: QuestloomThing) -> void:
	var kind := _KINDS[thing.kind] if thing.kind < _KINDS.size() else &"fixture"
	var node := _create([thing.id, kind], _create_shape.bind(kind, thing.tier))
	_place(node, thing.position, thing)


func _add_floor(names: Array, source: Object) -> void:
	var area := Rect2(source.rect)
	var middle := area.get_center() * level.tile_size
	var size := Vector3(area.size.x * level.tile_size, _THICKNESS, area.size.y * level.tile_size)
	var node := _create(names, Callable())
	var is_fitted := _fit(node, size)
	var spot := Vector3(middle.x, 0.0, middle.y)
	spot.y = _get_floor_height(spot) - (_THICKNESS / 2.0 if is_fitted else 0.0)
	_place(node, spot, source)


func _area_of(door: QuestloomDoor) -> Rect2i:
	var area := Rect2i(door.tiles[0], Vector2i.ONE)
	for tile: Vector2i in door.tiles:
		area = area.merge(Rect2i(tile, Vector2i.ONE))
	return area


func _add_door(door: QuestloomDoor) -> void:
	var area := _area_of(door)
	var height := maxf(level.wall_height, 2.5)
	var size := Vector3(area.size.x * level.tile_size, height, area.size.y * level.tile_size)
	var stand_in := _create_gate.bind(door, height) if door.lock else Callable()
	var node := _create([&"locked_door" if door.lock else &"door"], stand_in)
	_place(node, door.position + Vector3.UP * (height / 2.0 if _fit(node, size) else 0.0), door)
	if door.lock:
		_keep_door(door, node)


## Has [method set_door_open] work a locked door's node and its navigation.
func _keep_door(door: QuestloomDoor, node: Node3D) -> void:
	var navigation := _add_door_navigation(_area_of(door), door.edge) if _has_navigation() else null
	_doors.get_or_add(door.edge, []).append_array([node, navigation])
	set_door_open(door.edge, is_door_open(door.edge))


func _add_door_navigation(area: Rect2i, edge: int) -> NavigationRegion3D:
	var region := _add_navigation(map.create_navigation_mesh(area, _get_clearance(), edge))
	# From 4.5, Godot builds a region in the background, and forgets that it was enabled meanwhile.
	if region and NavigationServer3D.has_method(&"region_set_use_async_iterations"):
		NavigationServer3D.call(&"region_set_use_async_iterations", region.get_rid(), false)
	return region


func _create_shape(kind: StringName, tier: int) -> Node3D:
	var node := MeshInstance3D.new()
	node.mesh = StandIns.for_thing(kind)
	node.scale *= 0.85 + 0.15 * tier
	return node


## A cage on each of its tiles, since those of a cave's gate need not lie in a line.
func _create_gate(door: QuestloomDoor, height: float) -> Node3D:
	var gate := Node3D.new()
	var box := BoxShape3D.new()
	box.size = Vector3(level.tile_size, height, level.tile_size)
	for tile: Vector2i in door.tiles:
		var cage := MeshInstance3D.new()
		cage.mesh = StandIns.for_gate(box.size)
		cage.position = Vector3(tile.x + 0.5, 0.0, tile.y + 0.5) * level.tile_size - door.position
		cage.position.y = 0.0
		gate.add_child(cage)
		if _is_solid():
			var shape := CollisionShape3D.new()
			shape.shape = box
			shape.position.y = height / 2.0
			_add_body(shape, cage)
	return gate


## The scene of the first name that has one, or else the stand-in.
func _create(names: Array, stand_in: Callable) -> Node3D:
	for key: StringName in names:
		if key in scenes:
			var node := scenes[key].instantiate() if scenes[key] else null
			if node and node is not Node3D:
				push_error("Questloom: " + _not_3d(key))
				node.free()
				return null
			return node
	return stand_in.call() if stand_in else null


func _fit(node: Node3D, size: Vector3) -> bool:
	var has_size := node and node.get(&"size") is Vector3
	if has_size:
		node.set(&"size", size)
	return has_size


func _place(node: Node3D, spot: Vector3, source: Object) -> void:
	if node:
		node.position = spot
		_content.add_child(node)
		placed.emit(node, source)


func _not_3d(key: StringName) -> String:
	return 'scenes: the root of "%s" is not a Node3D' % key


func _get_configuration_warnings() -> PackedStringArray:
	var warnings := super()
	for key: StringName in scenes:
		var root := scenes[key].get_state().get_node_type(0) if scenes[key] else &""
		if root and not ClassDB.is_parent_class(root, &"Node3D"):
			warnings.append(_not_3d(key))
	return warnings
