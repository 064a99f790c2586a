@tool
class_name QuestloomTerrain3D
extends QuestloomLand3D
## Terrain from noise, with collision, navigation, water and props.

## Unset, it has the defaults.
@export var options: QuestloomTerrainOptions:
	set(value):
		Builder.watch(options, value, _on_recipe_changed)
		options = value
		_on_recipe_changed()


func _get_kind() -> String:
	return "terrain"
