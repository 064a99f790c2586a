@tool
@icon("../icons/map_3d.svg")
class_name QuestloomMap3D
extends Node3D
## The base of the nodes that generate a map and show it in 3D.
##
## The map is made on another thread and put up over several frames, in the editor too. None of it
## is saved with the scene. It starts at the node's origin, and runs along +x and +z.

## The work has come further, from 0 to 1.
signal progressed(progress: float)
## The map is made and all of it stands. The engine finds paths on it a few physics frames later.
signal generated(map: QuestloomMap)
## No map could be made. The last one stays.
signal failed(message: String)

const Builder := preload("builder.gd")
const Models := preload("../looks/models.gd")
const Props := preload("props.gd")
## The side of one navigation region, in cells. Paths are straighter within one than between two.
const _NAVIGATION_CELLS := 512
## How far navigation floats above the ground in metres, as a baked mesh does. Otherwise the middle
## of a default capsule, which is a metre up, would never come within a metre of a waypoint.
const _NAVIGATION_LIFT := 0.2

## A number or any text.
@warning_ignore("shadowed_global_identifier")
@export_custom(PROPERTY_HINT_NONE, "")
var seed: Variant = "1":
	set(value):
		seed = Builder.to_seed_text(value)
		_on_recipe_changed()
## Your own content, or null for the built-in pack.
@export var pack: QuestloomPack:
	set(value):
		Builder.watch(pack, value, _on_recipe_changed)
		pack = value
		_on_recipe_changed()
## Whether it generates when it is ready, and again when the seed, options or pack change.
@export var auto_generate := true:
	set(value):
		auto_generate = value
		_on_recipe_changed()
## How long it may spend in each frame on putting the map up.
@export_range(0.1, 100.0, 0.1, "exp", "suffix:ms") var frame_budget := 2.0:
	set(value):
		frame_budget = value
		_builder.budget = value
## The physics layers that the ground is on. With none, it has no collision.
@export_flags_3d_physics var collision_layer := 1:
	set(value):
		collision_layer = value
		_rebuild()

@export_group("Navigation")
## The navigation layers that walkable ground is on. With none, it has no navigation.
@export_flags_3d_navigation var navigation_layers := 1:
	set(value):
		navigation_layers = value
		_rebuild()
## The radius of the bodies that follow paths. Paths keep that far and [member corner_margin] more
## from walls, rails, water and cliffs, or as far as leaves a way through a passage of one cell.
@export_range(0.0, 5.0, 0.05, "suffix:m") var agent_radius := 0.5:
	set(value):
		agent_radius = value
		_rebuild()
## Room for an agent to cut corners. A default one turns a metre before each waypoint.
@export_range(0.0, 5.0, 0.05, "suffix:m") var corner_margin := 0.8:
	set(value):
		corner_margin = value
		_rebuild()

## The latest map, or null.
var map: QuestloomMap:
	get:
		return _builder.map

var _builder := Builder.new()
var _content := Node3D.new()
var _models: Models
var _props: Props


func _init() -> void:
	_builder.serve(self, _on_made)
	add_child(_content, false, INTERNAL_MODE_BACK)


func _notification(what: int) -> void:
	if what == NOTIFICATION_READY and not map:
		_on_recipe_changed.call_deferred(false)


## Generates the map anew. Await it for the map, which is null if that failed or was cancelled.
func generate() -> QuestloomMap:
	_start()
	return await _builder.finished


## Puts up a map that was made elsewhere, such as from a heightmap or a save.
func show_map(shown: QuestloomMap) -> void:
	_builder.show_map(shown)


## Puts up the rest of the map now, whatever the budget. It does not wait for one to be made.
func finish() -> void:
	_builder.run(INF)


## Stops the work. What already stands is left.
func cancel() -> void:
	_builder.cancel()


## Whether a map is being made or put up.
func is_generating() -> bool:
	return _builder.is_busy


## The parent of all that it has put up.
func get_content() -> Node3D:
	return _content


## Where a node stands, in the map's own metres.
func to_map(node: Node) -> Vector3:
	return to_local((node as Node3D).global_position)


## The id of the region that a node stands in, or -1.
func find_region(node: Node) -> int:
	var is_placed := is_inside_tree() and node.is_inside_tree()
	return _builder.find_region(to_map(node)) if map and is_placed else -1


func _validate_property(property: Dictionary) -> void:
	Builder.show_seed_as_text(property)


func _get_configuration_warnings() -> PackedStringArray:
	var warnings := PackedStringArray()
	if not _get_kind():
		warnings.append("This is a base class. Use one of the nodes under it.")
	if _builder.error:
		warnings.append(_builder.error)
	if not scale.is_equal_approx(Vector3.ONE):
		warnings.append("Scale would distort its collision. Size the map through its options.")
	return warnings


func _get_kind() -> String:
	return ""


## Adds the steps that put the map up.
func _plan() -> void:
	pass


func _start() -> void:
	_builder.request([_get_kind(), seed, get(&"options"), pack])


func _on_recipe_changed(restarts := true) -> void:
	if auto_generate and is_node_ready() and _get_kind():
		if restarts or not (is_generating() or map):
			_start()


func _rebuild() -> void:
	if map and not _builder.is_making():
		show_map(map)


func _on_made(_map: QuestloomMap) -> void:
	_builder.add(_plan_removal)


## The old map goes first, so that no old collider is left among the new.
func _plan_removal() -> void:
	for old: Node in _content.get_children():
		_builder.add(_remove.bind(old))
	_builder.add(_plan)


## The game may have freed it first.
func _remove(old: Variant) -> void:
	if is_instance_valid(old):
		old.free()


## Starts on the models of a new map, with the game's own meshes and scenes for its props.
func _start_props(
	meshes: Dictionary[StringName, Mesh], scenes: Dictionary[StringName, PackedScene]
) -> void:
	_models = Models.new(pack, map)
	_props = Props.new(_models)
	_props.meshes = meshes
	_props.scenes = scenes
	_props.collision_layer = collision_layer if _is_solid() else 0
	if map:
		_props.footprints = map.get_prop_footprints()


func _is_solid() -> bool:
	return collision_layer != 0 and not Engine.is_editor_hint()


func _add_body(shape: CollisionShape3D, parent: Node3D) -> void:
	var body := StaticBody3D.new()
	body.collision_layer = collision_layer
	body.collision_mask = 0
	body.add_child(shape)
	parent.add_child(body)


## Adds the steps for one of the map's meshes, a piece at a time.
func _plan_part(part: int, material: Material, is_solid: bool, is_shown := true) -> void:
	_plan_surface(map.create_surface.bind(part), material, is_solid, is_shown)


## The same for the surface that [param create] makes, on another thread.
func _plan_surface(create: Callable, material: Material, is_solid: bool, is_shown := true) -> void:
	var triangles := 400 if is_solid and _is_solid() else 3000
	var then := _plan_pieces.bind(material, is_solid and _is_solid(), is_shown)
	_builder.prepare(_cut.bind(map, create, triangles), then)


## A callable does not keep its object alive, so the map is held as well.
static func _cut(_map: QuestloomMap, create: Callable, triangles: int) -> Array[QuestloomSurface]:
	var surface: QuestloomSurface = create.call()
	return surface.split(triangles) if surface else ([] as Array[QuestloomSurface])


func _plan_pieces(
	pieces: Array[QuestloomSurface], material: Material, is_solid: bool, is_shown: bool
) -> void:
	for piece: QuestloomSurface in pieces:
		if is_shown:
			_builder.add(_add_mesh.bind(piece, material))
		if is_solid:
			_builder.add(_add_triangles.bind(piece))


func _add_mesh(piece: QuestloomSurface, material: Material) -> void:
	var node := MeshInstance3D.new()
	node.mesh = piece.create_mesh(material)
	_content.add_child(node)


func _add_triangles(piece: QuestloomSurface) -> void:
	var shape := CollisionShape3D.new()
	shape.shape = piece.create_shape()
	_add_body(shape, _content)


func _has_navigation() -> bool:
	return navigation_layers != 0 and not Engine.is_editor_hint()


func _plan_navigation() -> void:
	var cells := map.get_cell_count() if _has_navigation() else Vector2i.ZERO
	var areas: Array[Rect2i] = []
	for y: int in range(0, cells.y, _NAVIGATION_CELLS):
		for x: int in range(0, cells.x, _NAVIGATION_CELLS):
			areas.append(Rect2i(x, y, _NAVIGATION_CELLS, _NAVIGATION_CELLS))
	_continue_navigation(null, areas)


## Meshes are made one at a time, because cancelling waits for all work that has been handed out.
func _continue_navigation(made: NavigationMesh, areas: Array[Rect2i]) -> void:
	_add_navigation(made)
	if areas:
		var work := _cover.bind(map, areas.pop_back(), _get_clearance())
		_builder.prepare(work, _continue_navigation.bind(areas))


func _get_clearance() -> float:
	return agent_radius + corner_margin


static func _cover(of: QuestloomMap, area: Rect2i, clearance: float) -> NavigationMesh:
	return of.create_navigation_mesh(area, clearance)


func _add_navigation(mesh: NavigationMesh) -> NavigationRegion3D:
	if not mesh or mesh.get_polygon_count() == 0:
		return null
	# Outside the tree there is no world to ask, and the mesh's defaults are those of a world.
	if is_inside_tree():
		var navigation := get_world_3d().navigation_map
		mesh.cell_size = NavigationServer3D.map_get_cell_size(navigation)
		mesh.cell_height = NavigationServer3D.map_get_cell_height(navigation)
	var region := NavigationRegion3D.new()
	region.position.y = _NAVIGATION_LIFT
	# Neighbours share their edges exactly, and searching for near misses is slow.
	region.use_edge_connections = false
	region.navigation_layers = navigation_layers
	region.navigation_mesh = mesh
	_content.add_child(region)
	return region
