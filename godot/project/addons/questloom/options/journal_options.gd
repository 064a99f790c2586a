# Generated from the library's schema. Do not edit.
@tool
class_name QuestloomJournalOptions
extends QuestloomOptions
## How a journal follows a game.

## Whether the journal runs the pack's reactions and tells the game. If not, the game runs and
## reports them itself.
var reactions: bool:
	get:
		return _read(&"reactions")
	set(value):
		_write(&"reactions", value)
## The bound on each search for a way to finish an accepted plot. A plot for which it runs out
## fails.
var states: int:
	get:
		return _read(&"states")
	set(value):
		_write(&"states", value)


func _get_subject() -> String:
	return "journal"
