@tool
@icon("../icons/marker.svg")
class_name QuestloomRegionMarker
extends Node
## Makes its parent a region of a [QuestloomMarkedLevel].
##
## Under an Area3D or an Area2D, the region is that area. Under any other Node3D or Node2D, it is
## all that lies nearest to that node.

# A script with an array of its own class is never freed, so the class is only a hint. The
# numbers are TYPE_OBJECT and PROPERTY_HINT_NODE_TYPE.
const _MARKERS := "24/34:QuestloomRegionMarker"

## What quest text calls it. Unset, it is the parent's name.
@export var display_name := ""
## The regions that one can walk to from here. Naming a way at one of its ends is enough.
@export_custom(PROPERTY_HINT_TYPE_STRING, _MARKERS) var neighbours: Array[Node] = []
## The regions that one can get to from here but not come back from, as by a drop.
@export_custom(PROPERTY_HINT_TYPE_STRING, _MARKERS) var one_way_neighbours: Array[Node] = []
## Whether the player starts here. If no region says so, it is the most civilised.
@export var is_spawn := false
## How dangerous it is. 0 has it worked out.
@export_range(0, 10) var threat := 0
## 1 to 6 is wild, 7 to 9 countryside and 10 a town. 0 has it worked out.
@export_range(0, 10) var civilisation := 0
## The part of the story that it belongs to. -1 has it worked out.
@export_range(-1, 255) var act := -1
## One of the pack's biomes. Unset, it is worked out.
@export var biome := ""
## Marks for the game's own use. One that is a target's id, such as "wolf", picks that target.
@export var tags := PackedStringArray()
## What it holds, such as 5 "enemies". Empty, it is worked out.
@export var stock: Dictionary[StringName, int] = {}
## The key that every way to or from here needs.
@export var lock := ""
## The keys that lie here.
@export var keys := PackedStringArray()


## The region as a graph has it.
func to_dictionary(id: int) -> Dictionary:
	var title := display_name if display_name else get_parent().name.capitalize()
	var region := {"id": id, "name": title, "position": get_position(), "tags": tags}
	for property: StringName in [&"threat", &"civilisation", &"biome", &"stock"]:
		if get(property):
			region[property] = get(property)
	if act >= 0:
		region.act = act
	return region


## Where it is, as quests have it.
func get_position() -> Vector3:
	return QuestloomMarkedLevel.position_of(get_parent())


func _get_configuration_warnings() -> PackedStringArray:
	if get_parent() is Node3D or get_parent() is Node2D:
		return []
	return ["Put it under the Node3D or Node2D that is the region."]
