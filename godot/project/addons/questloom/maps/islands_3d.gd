@tool
class_name QuestloomIslands3D
extends QuestloomLevel3D
## Floating islands joined by bridges, with gates, keys and things.

## Unset, it has the defaults.
@export var options: QuestloomIslandsOptions:
	set(value):
		Builder.watch(options, value, _on_recipe_changed)
		options = value
		_on_recipe_changed()


func _get_kind() -> String:
	return "islands"
