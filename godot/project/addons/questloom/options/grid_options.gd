# Generated from the library's schema. Do not edit.
@tool
class_name QuestloomGridOptions
extends QuestloomOptions
## A game's own grid of cells: -2 is blocked, -1 free, and 0 and up a region.

## The side of a cell.
var spacing: float:
	get:
		return _read(&"spacing")
	set(value):
		_write(&"spacing", value)
## Regions to grow, if the grid names none. Where there are fewer free cells than this, each is a
## region.
var regions: int:
	get:
		return _read(&"regions")
	set(value):
		_write(&"regions", value)
## 1 gives the results of the first release. A new game should take the newest.
var edition: int:
	get:
		return _read(&"edition")
	set(value):
		_write(&"edition", value)


func _get_subject() -> String:
	return "grid"
