# Generated from the library's schema. Do not edit.
@tool
class_name QuestloomCharacterOptions
extends QuestloomOptions
## What a character should be like.

## It adds 2 to every ability, and 1 more for each four levels past the first.
var level: int:
	get:
		return _read(&"level")
	set(value):
		_write(&"level", value)
## The ability that is higher than every other. Unset, it is drawn. [br][code]str[/code]: Strength.
## [br][code]dex[/code]: Dexterity. [br][code]con[/code]: Constitution. [br][code]int[/code]:
## Intelligence. [br][code]wis[/code]: Wisdom. [br][code]cha[/code]: Charisma.
var best: String:
	get:
		return _read(&"best")
	set(value):
		_write(&"best", value)
## The pack's ancestry. Unset, it is drawn, the common ones most often.
var ancestry: String:
	get:
		return _read(&"ancestry")
	set(value):
		_write(&"ancestry", value)
## The pool that is spread over the abilities, which start at 8.
var points: int:
	get:
		return _read(&"points")
	set(value):
		_write(&"points", value)


func _get_subject() -> String:
	return "character"
