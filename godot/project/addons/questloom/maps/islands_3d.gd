@tool
class_name QuestloomIslands3D
extends QuestloomLevel3D
## Floating islands joined by bridges, with gates, keys and things.

const _TURF := preload("../looks/turf.tres")

## Unset, it has the defaults.
@export var options: QuestloomIslandsOptions:
	set(value):
		Builder.watch(options, value, _on_recipe_changed)
		options = value
		_on_recipe_changed()


func _get_kind() -> String:
	return "islands"


## Islands of edition 2, which have props, are not paved.
func _get_ground_material() -> Material:
	return _TURF if map.get_props() and not material else super()


func _get_floor_height(middle: Vector3) -> float:
	return map.get_height(middle)
