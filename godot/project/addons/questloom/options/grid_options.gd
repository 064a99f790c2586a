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
## Numbers that stand for a blocked cell as -2 does, such as 1 in a grid of floor and walls.
var blocked: Array:
	get:
		return _read(&"blocked")
	set(value):
		_write(&"blocked", value)
## Numbers that stand for a free cell as -1 does, such as 0 in a grid of floor and walls.
var free: Array:
	get:
		return _read(&"free")
	set(value):
		_write(&"free", value)
## Whether a region's pieces become regions of their own, with new numbers, where blocked cells part
## them.
var split_regions: bool:
	get:
		return _read(&"split_regions")
	set(value):
		_write(&"split_regions", value)
## Whether the first row of a CSV file labels the columns. Unset, it is guessed.
var header: Variant:
	get:
		return _read(&"header")
	set(value):
		_write(&"header", value)
## Whether the first column of a CSV file labels the rows. Unset, it is guessed.
var index_column: Variant:
	get:
		return _read(&"index_column")
	set(value):
		_write(&"index_column", value)


func _get_subject() -> String:
	return "grid"
