@tool
extends Node3D
## The stand-in for a realm's thing. The dead lie down, and one who has an offer has a mark.

const Figures := preload("../looks/figures.gd")
## How high the mark floats, in metres. It clears a person's hat.
const MARK_HEIGHT := 2.35
## How far the dead are lifted, so that a body on its side is not half in the ground.
const LYING_HEIGHT := 0.3
## How far a damaged thing leans, in radians.
const DAMAGED_LEAN := 0.3

var body := MeshInstance3D.new()
var mark := MeshInstance3D.new()


func _init() -> void:
	mark.mesh = Figures.for_offer()
	mark.position.y = MARK_HEIGHT
	add_child(body)
	add_child(mark)


func show_thing(thing: QuestloomRealmThing) -> void:
	body.mesh = Figures.for_thing(thing.kind, thing.role)
	body.position.y = LYING_HEIGHT if thing.is_dead else 0.0
	if thing.is_dead:
		body.rotation.z = PI / 2.0
	else:
		body.rotation.z = DAMAGED_LEAN if &"damaged" in thing.statuses else 0.0
	mark.visible = thing.offer_id >= 0
