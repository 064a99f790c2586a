# Generated from the library's schema. Do not edit.
@tool
class_name QuestloomCastOptions
extends QuestloomOptions
## The characters, items and places that are made for plot quests, where a game hands in none of its
## own.

## How many places, each in a region of its own. Unset, it is one for ten regions, from 5 to 50, or
## all of fewer.
var places: Variant:
	get:
		return _read(&"places")
	set(value):
		_write(&"places", value)
## How many characters besides the player. Unset, it is three for each place, and at least 12.
var characters: Variant:
	get:
		return _read(&"characters")
	set(value):
		_write(&"characters", value)
## How many items lie about, besides those that characters carry. Unset, it is two for each place,
## and at least 9.
var items: Variant:
	get:
		return _read(&"items")
	set(value):
		_write(&"items", value)


func _get_subject() -> String:
	return "cast"
