@tool
class_name QuestloomLevel3D
extends QuestloomMap3D
## The base of the nodes that show a dungeon or an island level in 3D.
##
## Locked doors are solid, and closed to navigation, until [method set_door_open] opens them.

## A scene or a stand-in has been put up for a [QuestloomThing], [QuestloomDoor], [QuestloomRoom] or
## [QuestloomBridge]; or with null, for the exit.
signal placed(node: Node3D, source: Object)

const _FLOOR := preload("../looks/level.tres")
## By the KIND constants of QuestloomThing.
const _KINDS: Array[StringName] = [
	&"monster", &"boss", &"reward", &"pickup", &"key", &"event", &"fixture"
]
## What each of those kinds is to a realm, which decides the model of a thing with an unknown id.
const _FIGURE_KINDS: Dictionary[StringName, int] = {
	&"monster": QuestloomRealmThing.KIND_CREATURE,
	&"boss": QuestloomRealmThing.KIND_CREATURE,
	&"pickup": QuestloomRealmThing.KIND_ITEM,
}
const _THICKNESS := 1.0
## The width and the height of the models of locked doors, in metres.
const _GATE_SIZE := Vector2(2.0, 3.0)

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
## A null scene leaves that out.[br]A root with a [code]size[/code], such as a CSGBox3D, is fitted
## to its room, bridge or door. A locked door with a [code]set_open(is_open)[/code] method opens
## itself.
@export var scenes: Dictionary[StringName, PackedScene] = {}:
	set(value):
		scenes = value
		_rebuild()
## Your own meshes by the pack's id for a prop, such as "barrel". A null mesh leaves that prop out.
@export var prop_meshes: Dictionary[StringName, Mesh] = {}:
	set(value):
		prop_meshes = value
		_rebuild()
## Your own scenes for props, which come before meshes. A scene brings its own collision.
@export var prop_scenes: Dictionary[StringName, PackedScene] = {}:
	set(value):
		prop_scenes = value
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
	if show_ground:
		_plan_part(QuestloomMap.PART_GROUND, _get_ground_material(), false)
	if _is_solid():
		_plan_part(QuestloomMap.PART_COLLIDER, null, true, false)
	_start_props(prop_meshes, prop_scenes)
	for props: QuestloomProps in map.get_props():
		if not _props.is_left_out(props.id):
			_builder.add(_props.show.bind(props, _content, 0.0))
			_builder.add(_props.add_collision.bind(props, _content))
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


func _get_ground_material() -> Material:
	return material if material else _FLOOR


## The height of the ground at the middle of a room or a bridge.
func _get_floor_height(_middle: Vector3) -> float:
	return 0.0


func _has_bridges() -> bool:
	return map.kind == &"islands" and &"bridge" in scenes


func _add_exit() -> void:
	_place(_create([&"exit"], _create_model.bind(&"exit_mark")), level.exit, null)


func _add_thing(thing: QuestloomThing) -> void:
	var kind := _KINDS[thing.kind] if thing.kind < _KINDS.size() else &"fixture"
	var node := _create([thing.id, kind], _create_figure.bind(thing, kind))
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


func _create_model(id: StringName) -> Node3D:
	var node := MeshInstance3D.new()
	node.mesh = _models.get_look(id).mesh
	return node


func _create_figure(thing: QuestloomThing, kind: StringName) -> Node3D:
	if kind == &"reward":
		return _create_model(&"treasure_chest")
	var node := MeshInstance3D.new()
	var figure_kind: int = _FIGURE_KINDS.get(kind, QuestloomRealmThing.KIND_FIXTURE)
	node.mesh = _models.get_figure(&"key" if kind == &"key" else thing.id, figure_kind)
	return node


## Bars on each of its tiles. They make a cage where the tiles do not lie in a line, as in a cave.
func _create_gate(door: QuestloomDoor, height: float) -> Node3D:
	var gate := Node3D.new()
	var box := BoxShape3D.new()
	box.size = Vector3(level.tile_size, height, level.tile_size)
	var tiles := level.tiles
	var is_along_x := _is_barred_along(door, tiles, Vector2i.RIGHT)
	var is_along_z := _is_barred_along(door, tiles, Vector2i.DOWN)
	for tile: Vector2i in door.tiles:
		var spot := Vector3(tile.x + 0.5, 0.0, tile.y + 0.5) * level.tile_size - door.position
		var bars := _create_model(&"locked_gate" if is_along_x != is_along_z else &"locked_cage")
		bars.position = spot
		bars.rotation.y = PI / 2.0 if is_along_z else 0.0
		bars.scale = box.size / Vector3(_GATE_SIZE.x, _GATE_SIZE.y, _GATE_SIZE.x)
		gate.add_child(bars)
		if _is_solid():
			var shape := CollisionShape3D.new()
			shape.shape = box
			shape.position = spot + Vector3.UP * height / 2.0
			_add_body(shape, gate)
	return gate


## Whether each of a door's tiles has only walls, the void or more of the door on these two sides.
func _is_barred_along(door: QuestloomDoor, tiles: PackedByteArray, step: Vector2i) -> bool:
	for tile: Vector2i in door.tiles:
		for side: Vector2i in [tile + step, tile - step]:
			var is_inside := Rect2i(Vector2i.ZERO, level.size).has_point(side)
			var kind := tiles[side.y * level.size.x + side.x] if is_inside else 0
			if kind > QuestloomLevel.TILE_WALL and side not in door.tiles:
				return false
	return true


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
