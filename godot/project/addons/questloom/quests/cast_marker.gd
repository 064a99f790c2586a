@tool
@icon("../icons/marker.svg")
class_name QuestloomCastMarker
extends Node
## Makes its parent a character or an item that the plots of a [QuestloomMarkedLevel] can be about.

enum Kind { CHARACTER, ITEM }

# A script with an array of its own class is never freed, so the class is only a hint. The
# numbers are TYPE_OBJECT and PROPERTY_HINT_NODE_TYPE.
const _MARKERS := "24/34:QuestloomCastMarker"

## What sort of thing it is.
@export var kind := Kind.CHARACTER
## What reports call it. Unset, it is the parent's name in snake case.
@export var id := ""
## What quest text calls it. Unset, it is the parent's name.
@export var display_name := ""
## One of the pack's roles, such as "farmer", "bandit" or "heirloom", from which it gets its traits.
@export var role := ""
## How strong it is. 0 takes the role's.
@export_range(0, 20, 1, "or_greater") var level := 0
## More of the pack's traits.
@export var traits := PackedStringArray()
## The pack's statuses that it starts with, such as "captured".
@export var statuses := PackedStringArray()
## The region that it is in, or for an item also the character who carries it. Unset, it is the
## marked parent above its own, or else the nearest region.
@export var holder: Node
## Its friends. It is theirs too.
@export_custom(PROPERTY_HINT_TYPE_STRING, _MARKERS) var friends: Array[Node] = []
## Its enemies. It is theirs too.
@export_custom(PROPERTY_HINT_TYPE_STRING, _MARKERS) var enemies: Array[Node] = []


## The id that the journal knows it by.
func get_id() -> String:
	return id if id else get_parent().name.to_snake_case()


## The entity as a cast has it.
func to_dictionary(at: String) -> Dictionary:
	var title := display_name if display_name else get_parent().name.capitalize()
	var entity := {"id": get_id(), "name": title, "at": at}
	for property: StringName in [&"role", &"level", &"traits", &"statuses"]:
		if get(property):
			entity[property] = get(property)
	for property: StringName in [&"friends", &"enemies"]:
		for other: Variant in get(property):
			if is_instance_valid(other):
				entity.get_or_add(property, []).append(other.get_id())
	return entity


func _get_configuration_warnings() -> PackedStringArray:
	var warnings := PackedStringArray()
	if not (get_parent() is Node3D or get_parent() is Node2D):
		warnings.append("Put it under the Node3D or Node2D that it marks.")
	if holder and not (holder is QuestloomRegionMarker or holder is QuestloomCastMarker):
		warnings.append("Its holder must be a region marker or a cast marker.")
	return warnings
