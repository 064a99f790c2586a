@tool
extends RefCounted
## Puts up the props of a map: many of a kind as one MultiMesh, with one body for their collision.

const Models := preload("../looks/models.gd")

## The game's own meshes and scenes, by the id of a prop.
var meshes: Dictionary[StringName, Mesh] = {}
var scenes: Dictionary[StringName, PackedScene] = {}
## The physics layers of solid props. With none, they have no collision.
var collision_layer := 0
## By id, the props that cannot be walked through.
var footprints: Dictionary[StringName, Vector2] = {}
## Whether every prop whose model has collision shapes is solid, for land that has no map to say.
var is_all_solid := false

var _models: Models


func _init(models: Models) -> void:
	_models = models


## Whether the game has left this prop out.
func is_left_out(id: StringName) -> bool:
	return not (scenes[id] if id in scenes else meshes.get(id, true))


## Shows the props of one kind as far as [param distance], or with 0 at any distance.
func show(props: QuestloomProps, parent: Node3D, distance: float) -> void:
	if props.id in scenes:
		_instantiate(props, parent)
		return
	var many := MultiMesh.new()
	many.transform_format = MultiMesh.TRANSFORM_3D
	many.mesh = meshes[props.id] if props.id in meshes else _get_mesh(props)
	many.instance_count = props.count
	many.buffer = props.buffer
	var node := MultiMeshInstance3D.new()
	node.name = props.id.to_pascal_case()
	node.multimesh = many
	node.visibility_range_end = distance
	parent.add_child(node)


## Gives them their model's collision shapes, if they are solid. A game's scene brings its own.
func add_collision(props: QuestloomProps, parent: Node3D) -> void:
	if not collision_layer or props.id in scenes or not (is_all_solid or props.id in footprints):
		return
	var look := _models.get_look(props.id)
	var shapes := look.shapes
	var places := look.places
	if not shapes and props.id in footprints:
		var box := BoxShape3D.new()
		box.size = Vector3(footprints[props.id].x, _get_height(props), footprints[props.id].y)
		shapes = [box]
		places = [Transform3D(Basis.IDENTITY, Vector3.UP * box.size.y / 2.0)]
	if not shapes:
		return
	# A shape needs no node of its own, and thousands of nodes would be slow to make.
	var body := StaticBody3D.new()
	body.name = props.id.to_pascal_case() + "Body"
	body.collision_layer = collision_layer
	body.collision_mask = 0
	for place: Transform3D in props.get_transforms():
		for index: int in shapes.size():
			var holder := body.create_shape_owner(body)
			body.shape_owner_add_shape(holder, shapes[index])
			body.shape_owner_set_transform(holder, place * places[index])
	parent.add_child(body)


func _instantiate(props: QuestloomProps, parent: Node3D) -> void:
	for place: Transform3D in props.get_transforms():
		var node := scenes[props.id].instantiate()
		if node is not Node3D:
			push_error('Questloom: prop_scenes: the root of "%s" is not a Node3D' % props.id)
			node.free()
			return
		node.transform = place
		parent.add_child(node)


func _get_height(props: QuestloomProps) -> float:
	var mesh: Mesh = meshes[props.id] if props.id in meshes else _get_mesh(props)
	return maxf(mesh.get_aabb().end.y, 0.1)


## A prop that has no model is a ball of its size and colour.
func _get_mesh(props: QuestloomProps) -> Mesh:
	var look := _models.get_look(props.id)
	if not look.mesh:
		var ball := SphereMesh.new()
		ball.radius = maxf(props.radius, 0.01)
		ball.height = 2.0 * ball.radius
		ball.radial_segments = 6
		ball.rings = 3
		ball.material = StandardMaterial3D.new()
		ball.material.albedo_color = props.color
		look.mesh = ball
	return look.mesh
