@tool
class_name QuestloomDungeon3D
extends QuestloomLevel3D
## Caves, or rooms and corridors, with doors, keys and things.
##
## From edition 2 on it shows one floor, with stairs, furniture, a ceiling and torchlight. To let
## the player change floors, connect [signal stairs_entered] to [method take_stairs].

## A body has stepped onto the stairs to another floor. That is -1 for those that lead outside.
signal stairs_entered(body: Node3D, floor_number: int)

const Torchlight := preload("torchlight.gd")
const _STONE := preload("../looks/dungeon.tres")
## The ceiling is hidden from a camera that is more than this many times as high as the walls.
const _ABOVE_CEILING := 1.6

## Unset, it has the defaults.
@export var options: QuestloomDungeonOptions:
	set(value):
		Builder.watch(options, value, _on_recipe_changed)
		options = value
		_on_recipe_changed()
## The physics layers of the bodies that [signal stairs_entered] tells of.
@export_flags_3d_physics var stairs_mask := 1:
	set(value):
		stairs_mask = value
		_rebuild()

@export_group("Indoors")
## Whether it has a ceiling. That is hidden in the editor, and while the camera is above it.
@export var show_ceiling := true:
	set(value):
		show_ceiling = value
		_rebuild()
## How many torches and other lights shine at once, near the camera. The Mobile and Compatibility
## renderers allow fewer.
@export_range(0, 128) var max_lights := 24:
	set(value):
		max_lights = value
		_rebuild()
## How bright those are.
@export_range(0.0, 16.0, 0.05) var light_energy := 1.6:
	set(value):
		light_energy = value
		_rebuild()

## The stairs, lights and secret doors of the map, or null for one of edition 1.
var dungeon_floor: QuestloomDungeonFloor

var _ceiling: Node3D


func _notification(what: int) -> void:
	if what == NOTIFICATION_INTERNAL_PROCESS and is_instance_valid(_ceiling):
		var camera := get_viewport().get_camera_3d()
		_ceiling.visible = camera and to_map(camera).y < _ABOVE_CEILING * level.wall_height


## Makes another floor, and puts a body at the stairs by which it comes there. Await it for the
## map. That is null if there is no such floor, or if the work failed or was cancelled.[br]It sets
## [code]floor[/code] in [member options]. The floor is as it was made, with its doors shut.
func take_stairs(body: Node3D, floor_number: int) -> QuestloomMap:
	if not (options and dungeon_floor and floor_number in range(dungeon_floor.count)):
		return null
	var is_going_down := floor_number > dungeon_floor.number
	# The body would fall while it has no ground.
	var mode := body.process_mode
	var height := maxf(to_map(body).y - map.get_height(to_map(body)), 0.0)
	body.set_deferred(&"process_mode", PROCESS_MODE_DISABLED)
	options.floor = floor_number
	var made := await generate()
	if is_instance_valid(body):
		body.set_deferred(&"process_mode", mode)
		if made:
			var spot := made.spawn if is_going_down else level.exit
			body.global_position = to_global(spot + Vector3.UP * height)
	return made


func _get_kind() -> String:
	return "dungeon"


func _get_ground_material() -> Material:
	return _STONE if dungeon_floor and not material else super()


func _plan_level(found: QuestloomLevel) -> void:
	dungeon_floor = map.get_dungeon_floor()
	_ceiling = null
	super(found)
	if not dungeon_floor:
		return
	for stairs: QuestloomStairs in dungeon_floor.stairs:
		_builder.add(_add_stairs.bind(stairs))
	if Engine.is_editor_hint():
		return
	if max_lights > 0:
		_builder.add(_add_lights)
	if show_ceiling and show_ground:
		_builder.prepare(
			_cut.bind(map, map.create_surface.bind(QuestloomMap.PART_CEILING), 3000), _plan_ceiling
		)


func _add_lights() -> void:
	var lights := Torchlight.new(level, dungeon_floor.lights, max_lights)
	lights.energy = light_energy
	_content.add_child(lights)


func _plan_ceiling(pieces: Array[QuestloomSurface]) -> void:
	_ceiling = Node3D.new()
	_content.add_child(_ceiling)
	set_process_internal(true)
	for piece: QuestloomSurface in pieces:
		_builder.add(_add_ceiling.bind(piece))


func _add_ceiling(piece: QuestloomSurface) -> void:
	var node := MeshInstance3D.new()
	node.mesh = piece.create_mesh(_get_ground_material())
	# It faces away from the sun, and must still keep it out.
	node.cast_shadow = GeometryInstance3D.SHADOW_CASTING_SETTING_DOUBLE_SIDED
	_ceiling.add_child(node)


## The stairs down show where the exit is, unless the game has a scene for it.
func _add_exit() -> void:
	var is_last := not dungeon_floor or dungeon_floor.number == dungeon_floor.count - 1
	if is_last or &"exit" in scenes:
		super()


func _add_stairs(stairs: QuestloomStairs) -> void:
	var is_drop := stairs.kind == QuestloomStairs.KIND_DROP
	if _is_solid():
		_add_ramp(stairs)
	if is_drop and _has_navigation():
		var link := NavigationLink3D.new()
		link.bidirectional = false
		link.navigation_layers = navigation_layers
		link.position.y = _NAVIGATION_LIFT
		link.start_position = stairs.approach
		link.end_position = stairs.landing
		_content.add_child(link)
	elif not is_drop and not Engine.is_editor_hint():
		_add_trigger(stairs)


## A CharacterBody3D cannot climb steps, so a ramp lies over them.
func _add_ramp(stairs: QuestloomStairs) -> void:
	var aside := (stairs.end - stairs.start).cross(Vector3.UP).normalized() * level.tile_size / 2.0
	var under := stairs.start.max(stairs.end).y - stairs.start.min(stairs.end).y
	var higher := stairs.end if stairs.end.y > 0.0 else stairs.start
	var wedge := ConvexPolygonShape3D.new()
	var points := PackedVector3Array()
	for corner: Vector3 in [stairs.start, stairs.end, higher + Vector3.DOWN * under]:
		points.append_array([corner + aside, corner - aside])
	wedge.points = points
	var shape := CollisionShape3D.new()
	shape.shape = wedge
	_add_body(shape, _content)


## It covers the far half of the steps, so that a body which has just come by them is clear of it.
func _add_trigger(stairs: QuestloomStairs) -> void:
	var along := (stairs.end - stairs.start).abs()
	var box := BoxShape3D.new()
	box.size = (along / 2.0).maxf(level.tile_size / 4.0) + Vector3.UP * level.wall_height
	var shape := CollisionShape3D.new()
	shape.shape = box
	var area := Area3D.new()
	area.collision_layer = 0
	area.collision_mask = stairs_mask
	area.position = stairs.start.lerp(stairs.end, 0.75)
	area.add_child(shape)
	var step := -1 if stairs.kind == QuestloomStairs.KIND_UP else 1
	area.body_entered.connect(_on_stairs_entered.bind(dungeon_floor.number + step))
	_content.add_child(area)


func _on_stairs_entered(body: Node3D, floor_number: int) -> void:
	if not (_content.is_ancestor_of(body) or is_generating()):
		stairs_entered.emit(body, floor_number)


func _add_door(door: QuestloomDoor) -> void:
	if dungeon_floor and level.doors.find(door) in dungeon_floor.secret_doors:
		var wall := _create([&"secret_door"], _create_secret_wall.bind(door))
		_place(wall, door.position, door)
		_keep_door(door, wall)
	else:
		super(door)


## The triangles of all secret doors that stand at this one.
func _create_secret_wall(door: QuestloomDoor) -> Node3D:
	var arrays := map.create_surface(QuestloomMap.PART_SECRET_DOORS).get_arrays()
	var vertices: PackedVector3Array = arrays[Mesh.ARRAY_VERTEX]
	var indices: PackedInt32Array = arrays[Mesh.ARRAY_INDEX]
	var own := PackedInt32Array()
	for first: int in range(0, indices.size(), 3):
		var offset := (vertices[indices[first]] - door.position).abs()
		if maxf(offset.x, offset.z) <= level.tile_size:
			own.append_array(indices.slice(first, first + 3))
	arrays[Mesh.ARRAY_INDEX] = own
	var mesh := ArrayMesh.new()
	mesh.add_surface_from_arrays(Mesh.PRIMITIVE_TRIANGLES, arrays)
	var face := MeshInstance3D.new()
	face.mesh = mesh
	face.material_override = _get_ground_material()
	face.position = -door.position
	var wall := Node3D.new()
	wall.add_child(face)
	if _is_solid():
		var shape := CollisionShape3D.new()
		shape.shape = mesh.create_trimesh_shape()
		_add_body(shape, face)
	return wall
