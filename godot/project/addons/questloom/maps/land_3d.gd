@tool
class_name QuestloomLand3D
extends QuestloomMap3D
## The base of the nodes that show terrain: chunks that gain detail near a target, water and props.

const _GROUND := preload("../looks/ground.tres")
const _WATER := preload("../looks/water.tres")
## The side of a chunk of a finite map, in quads.
const _CHUNK_SIZE := 64
const _COARSEST := 4
## How many chunks have their detail looked at in a frame.
const _REVIEWS := 32
## How far the sea runs on past a map with a coast all round, in metres.
const _HORIZON := 8000.0

@export_group("Detail")
## What the detail gathers around. Unset, it is the camera.
@export var target: Node3D
## Ground within this distance has every sample. Each doubling of it keeps every second one.
@export_range(1.0, 2000.0, 1.0, "or_greater", "suffix:m") var detail_distance := 200.0
## How far a prop is drawn for each metre of its radius.
@export_range(0.0, 2000.0, 1.0, "or_greater", "suffix:m") var prop_distance := 600.0:
	set(value):
		prop_distance = value
		_rebuild()

@export_group("Look")
## For the ground, whose vertex colours are sRGB. Unset, it is the addon's.
@export var ground_material: Material:
	set(value):
		ground_material = value
		_rebuild()
## For the sea, the lakes and the rivers. Unset, it is the addon's.
@export var water_material: Material:
	set(value):
		water_material = value
		_rebuild()
## Your own meshes by the pack's id for a prop, such as "pine". A null mesh leaves that prop out.
@export var prop_meshes: Dictionary[StringName, Mesh] = {}:
	set(value):
		prop_meshes = value
		_rebuild()
## Your own scenes for props, which come before meshes. A scene brings its own collision.
@export var prop_scenes: Dictionary[StringName, PackedScene] = {}:
	set(value):
		prop_scenes = value
		_rebuild()

var _pieces: Array[Piece] = []
var _reviewed := 0
## The side of a chunk, in metres.
var _extent := 1.0


class Piece:
	var at: Vector2i
	var chunk: QuestloomChunk
	var node := MeshInstance3D.new()
	var lod := -1


func _notification(what: int) -> void:
	if what == NOTIFICATION_READY:
		set_process(true)
	elif what == NOTIFICATION_PROCESS and not is_generating() and not _builder.has_steps():
		_review()


## The level of detail that the ground at a position in the map has now, from 0; or -1 for none.
func get_detail_at(spot: Vector3) -> int:
	for piece: Piece in _pieces:
		if piece.at == _chunk_at(spot):
			return piece.lod
	return -1


func _plan() -> void:
	_pieces.clear()
	var quads := map.get_sample_count() - Vector2i.ONE
	if quads.x < 1:
		_builder.fail("map: %s has no terrain to show" % map.kind)
		return
	_start_props(prop_meshes, prop_scenes)
	_extent = map.size.x / quads.x * _CHUNK_SIZE
	var count := (quads + Vector2i.ONE * (_CHUNK_SIZE - 1)) / _CHUNK_SIZE
	for at: Vector2i in _nearest_first(Rect2i(Vector2i.ZERO, count)):
		_builder.add(_add_chunk.bind(at))
	_plan_part(QuestloomMap.PART_WATER, _get_water_material(), false)
	_plan_part(QuestloomMap.PART_BRIDGES, _get_ground_material(), true)
	_plan_surface(map.create_ramps, _get_ground_material(), true)
	_builder.add(_add_horizon)
	_plan_navigation()


func _create_chunk(at: Vector2i) -> QuestloomChunk:
	return map.create_chunk(at, _CHUNK_SIZE)


func _add_collision(piece: Piece) -> void:
	_add_body(map.create_collision(piece.at, _CHUNK_SIZE), _content)


func _add_chunk(at: Vector2i) -> Piece:
	var piece := Piece.new()
	piece.at = at
	piece.chunk = _create_chunk(at)
	piece.node.position = Vector3(piece.chunk.origin_x, 0.0, piece.chunk.origin_z)
	_content.add_child(piece.node)
	_pieces.append(piece)
	var lod := _wanted_lod(at, _get_focus())
	var steps: Array[Callable] = [_set_detail.bind(piece, lod), _add_props.bind(piece)]
	if _is_solid():
		steps.append(_add_collision.bind(piece))
	_builder.add_first(steps)
	return piece


func _set_detail(piece: Piece, lod: int) -> void:
	piece.lod = lod
	# The game may have freed it.
	if is_instance_valid(piece.node):
		piece.node.mesh = piece.chunk.create_surface(lod).create_mesh(_get_ground_material())


func _add_props(piece: Piece) -> void:
	var steps: Array[Callable] = []
	for props: QuestloomProps in piece.chunk.get_props():
		if prop_distance > 0.0 and not _props.is_left_out(props.id):
			var distance := prop_distance * props.radius + _extent
			steps.append(_props.show.bind(props, piece.node, distance))
			steps.append(_props.add_collision.bind(props, piece.node))
	_builder.add_first(steps)


## Four strips of sea around the map, so that an island does not float on a square.
func _add_horizon() -> void:
	for corner: Vector2 in [Vector2.ZERO, Vector2.RIGHT, Vector2.ONE, Vector2.DOWN]:
		var spot := corner * map.size * 0.999
		if map.sample(Vector3(spot.x, 0.0, spot.y)).cover != QuestloomSample.COVER_SEA:
			return
	var wide := map.size.x + 2.0 * _HORIZON
	_add_sea(Rect2(-_HORIZON, -_HORIZON, wide, _HORIZON), map.get_sea_level(), _content)
	_add_sea(Rect2(-_HORIZON, map.size.y, wide, _HORIZON), map.get_sea_level(), _content)
	_add_sea(Rect2(-_HORIZON, 0.0, _HORIZON, map.size.y), map.get_sea_level(), _content)
	_add_sea(Rect2(map.size.x, 0.0, _HORIZON, map.size.y), map.get_sea_level(), _content)


func _add_sea(area: Rect2, level: float, parent: Node3D) -> void:
	var plane := PlaneMesh.new()
	plane.size = area.size
	plane.material = _get_water_material()
	var node := MeshInstance3D.new()
	node.mesh = plane
	node.position = Vector3(area.get_center().x, level, area.get_center().y)
	parent.add_child(node)


func _review() -> void:
	var focus := _get_focus()
	for _turn: int in mini(_REVIEWS, _pieces.size()):
		_reviewed = (_reviewed + 1) % _pieces.size()
		var piece := _pieces[_reviewed]
		var lod := _wanted_lod(piece.at, focus)
		if lod != piece.lod:
			_builder.add(_set_detail.bind(piece, lod))


func _wanted_lod(at: Vector2i, focus: Vector3) -> int:
	var outside := (Vector2(focus.x, focus.z) / _extent - Vector2(at) - Vector2(0.5, 0.5)).abs()
	var distance := (outside - Vector2(0.5, 0.5)).maxf(0.0).length() * _extent
	return mini(ceili(log(maxf(distance / detail_distance, 1.0)) / log(2.0)), _COARSEST)


func _chunk_at(spot: Vector3) -> Vector2i:
	return Vector2i((Vector2(spot.x, spot.z) / _extent).floor())


func _nearest_first(area: Rect2i) -> Array[Vector2i]:
	var middle := _chunk_at(_get_focus())
	var ranked := PackedVector3Array()
	for y: int in area.size.y:
		for x: int in area.size.x:
			ranked.append(Vector3(middle.distance_to(area.position + Vector2i(x, y)), x, y))
	ranked.sort()
	var spots: Array[Vector2i] = []
	for it: Vector3 in ranked:
		spots.append(area.position + Vector2i(int(it.y), int(it.z)))
	return spots


func _get_focus() -> Vector3:
	if not is_inside_tree():
		return Vector3.ZERO
	var eye: Node3D = target if is_instance_valid(target) else get_viewport().get_camera_3d()
	if Engine.is_editor_hint():
		eye = Engine.get_singleton(&"EditorInterface").get_editor_viewport_3d().get_camera_3d()
	return to_map(eye) if eye and eye.is_inside_tree() else Vector3.ZERO


func _get_ground_material() -> Material:
	return ground_material if ground_material else _GROUND


func _get_water_material() -> Material:
	return water_material if water_material else _WATER
