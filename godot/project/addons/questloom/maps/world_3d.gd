@tool
class_name QuestloomWorld3D
extends QuestloomLand3D
## Eroded land with rivers, lakes, biomes, towns, roads and bridges.

## Unset, it has the defaults.
@export var options: QuestloomWorldOptions:
	set(value):
		Builder.watch(options, value, _on_recipe_changed)
		options = value
		_on_recipe_changed()


func _get_kind() -> String:
	return "world"
