@tool
extends Node3D
## The library's model of a thing. The dead lie down, and one who has an offer has a mark.

const Models := preload("../looks/models.gd")
## How far above the top of a figure its mark floats, in metres.
const MARK_GAP := 0.3
## How far the dead are lifted, so that a body on its side is not half in the ground.
const LYING_HEIGHT := 0.3
## How far a damaged thing leans, in radians.
const DAMAGED_LEAN := 0.3

var body := MeshInstance3D.new()
var mark := MeshInstance3D.new()

var _models: Models


func _init(models: Models = null) -> void:
	_models = models if models else Models.new()
	mark.mesh = _models.get_look(&"offer_mark").mesh
	add_child(body)
	add_child(mark)


func show_thing(thing: QuestloomRealmThing) -> void:
	body.mesh = _models.get_figure(thing.role, thing.kind)
	mark.position.y = MARK_GAP + (body.mesh.get_aabb().end.y if body.mesh else 0.0)
	body.position.y = LYING_HEIGHT if thing.is_dead else 0.0
	if thing.is_dead:
		body.rotation.z = PI / 2.0
	else:
		body.rotation.z = DAMAGED_LEAN if &"damaged" in thing.statuses else 0.0
	mark.visible = thing.offer_id >= 0
