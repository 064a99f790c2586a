@tool
extends RefCounted
## The library's models as meshes and shapes, each made once.

const _MATERIAL := preload("model.tres")

var _pack: QuestloomPack
var _map: QuestloomMap
var _looks: Dictionary[String, Look] = {}


class Look:
	## It is null if there is no such model.
	var mesh: Mesh
	## The collision shapes, and where each is in the model.
	var shapes: Array[Shape3D] = []
	var places: Array[Transform3D] = []


## Props take the models that the map carries, and all else is from the pack. Either may be null.
func _init(pack: QuestloomPack = null, map: QuestloomMap = null) -> void:
	_pack = pack
	_map = map


## The look of a prop, or of any other model, by its id.
func get_look(id: StringName) -> Look:
	if id not in _looks:
		var model := _map.create_prop_model(id) if _map else null
		_looks[id] = _create_look(model if model else QuestloomModel.from_pack(id, _pack))
	return _looks[id]


## The mesh for a role. The kind is one of the KIND constants of QuestloomRealmThing.
func get_figure(role: StringName, kind: int) -> Mesh:
	var key := "%s %d" % [role, kind]
	if key not in _looks:
		_looks[key] = _create_look(QuestloomModel.for_role(role, kind, _pack))
	return _looks[key].mesh


func _create_look(model: QuestloomModel) -> Look:
	var look := Look.new()
	if not model:
		return look
	look.mesh = model.create_mesh(_MATERIAL)
	for collider: QuestloomModelCollider in model.colliders:
		look.shapes.append(_create_shape(collider))
		look.places.append(Transform3D(Basis(Vector3.UP, collider.yaw), collider.center))
	return look


func _create_shape(collider: QuestloomModelCollider) -> Shape3D:
	# Physics refuses a shape with no thickness.
	var size := collider.size.maxf(0.02)
	if not collider.is_round:
		var box := BoxShape3D.new()
		box.size = size
		return box
	var cylinder := CylinderShape3D.new()
	cylinder.radius = size.x / 2.0
	cylinder.height = size.y
	return cylinder
