# Generated from the library's schema. Do not edit.
@tool
class_name QuestloomEncounterOptions
extends QuestloomOptions
## How many encounters to place.

## Unset, it is one for every two regions that can hold any.
var count: Variant:
	get:
		return _read(&"count")
	set(value):
		_write(&"count", value)


func _get_subject() -> String:
	return "encounters"
