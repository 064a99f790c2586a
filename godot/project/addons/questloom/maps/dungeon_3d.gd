@tool
class_name QuestloomDungeon3D
extends QuestloomLevel3D
## Caves, or rooms and corridors, with doors, keys and things.

## Unset, it has the defaults.
@export var options: QuestloomDungeonOptions:
	set(value):
		Builder.watch(options, value, _on_recipe_changed)
		options = value
		_on_recipe_changed()


func _get_kind() -> String:
	return "dungeon"
