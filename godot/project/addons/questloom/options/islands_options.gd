# Generated from the library's schema. Do not edit.
@tool
class_name QuestloomIslandsOptions
extends QuestloomOptions
## Islands joined by bridges, laid out on a coarse grid of cells.

## Cells along x. In edition 2 the default is 12.
var width: int:
	get:
		return _read(&"width")
	set(value):
		_write(&"width", value)
## Cells along z. In edition 2 the default is 12.
var height: int:
	get:
		return _read(&"height")
	set(value):
		_write(&"height", value)
## The most cells of an island along x and z. It is never more than half of the grid. In edition 2
## the default is [3,3].
var largest_island: Vector2i:
	get:
		return _read(&"largest_island")
	set(value):
		_write(&"largest_island", value)
## The least share of the grid that islands take up.
var coverage: float:
	get:
		return _read(&"coverage")
	set(value):
		_write(&"coverage", value)
## The chance that an island of the main path takes in a neighbour.
var merge_chance: float:
	get:
		return _read(&"merge_chance")
	set(value):
		_write(&"merge_chance", value)
## The chance that an island so taken takes in one of its own.
var side_merge_chance: float:
	get:
		return _read(&"side_merge_chance")
	set(value):
		_write(&"side_merge_chance", value)
## The chance of a bridge between neighbours that are already joined another way. There is always a
## second way to the exit.
var loops: float:
	get:
		return _read(&"loops")
	set(value):
		_write(&"loops", value)
## The chance that an event guards a branch's reward.
var event_chance: float:
	get:
		return _read(&"event_chance")
	set(value):
		_write(&"event_chance", value)
## The chance that a branch of one island has a reward as well as its monsters. From edition 2 on,
## it must also be easy enough for the lowest tier. In edition 2 the default is 0.15.
var small_reward_chance: float:
	get:
		return _read(&"small_reward_chance")
	set(value):
		_write(&"small_reward_chance", value)
## The most dead ends that stay without a reward.
var max_unrewarded_dead_ends: int:
	get:
		return _read(&"max_unrewarded_dead_ends")
	set(value):
		_write(&"max_unrewarded_dead_ends", value)
## The shortest branch that counts as pointless without monsters or a reward. Shorter ones stay
## quiet.
var shortest_branch: int:
	get:
		return _read(&"shortest_branch")
	set(value):
		_write(&"shortest_branch", value)
## The side of an island of one cell, rounded to whole tiles and at least three. In edition 2 the
## default is 16.0.
var island_scale: float:
	get:
		return _read(&"island_scale")
	set(value):
		_write(&"island_scale", value)
## The length of a bridge, rounded to whole tiles and at least two. A larger island also covers the
## gaps within it. In edition 2 the default is 12.0.
var island_gap: float:
	get:
		return _read(&"island_gap")
	set(value):
		_write(&"island_gap", value)
## The width of a bridge, rounded to whole tiles and at most that of an island. In edition 2 the
## default is 4.0.
var bridge_width: float:
	get:
		return _read(&"bridge_width")
	set(value):
		_write(&"bridge_width", value)
## The side of the tiles that walks and things use. Smaller is finer, and takes more memory. In
## edition 2 the default is 2.0.
var tile_size: float:
	get:
		return _read(&"tile_size")
	set(value):
		_write(&"tile_size", value)
## The column and row of a cell of the first island. Unset, it is in the outer tenth of the grid,
## across from the exit.
var start: Variant:
	get:
		return _read(&"start")
	set(value):
		_write(&"start", value)
## The column and row of a cell of the last island.
var exit: Variant:
	get:
		return _read(&"exit")
	set(value):
		_write(&"exit", value)
## The pack's themes, from the start to the farthest island.
var themes: PackedStringArray:
	get:
		return _read(&"themes")
	set(value):
		_write(&"themes", value)
## 1 gives the results of the first release. A new game should take 2, whose islands have natural
## shapes, hills and props, at a scale that suits a running character.
var edition: int:
	get:
		return _read(&"edition")
	set(value):
		_write(&"edition", value)

@export_group("Mission", "mission_")
## Locks on the way to the exit, each with a key of its own. Unset, up to 3 by the size of the
## level.
var mission_locks: Variant:
	get:
		return _read(&"mission_locks")
	set(value):
		_write(&"mission_locks", value)
## Dead ends with a reward behind a door that uses up a small key. Unset, up to 3 by the size of the
## level.
var mission_vaults: Variant:
	get:
		return _read(&"mission_vaults")
	set(value):
		_write(&"mission_vaults", value)
## Whether a boss stands where the exit cannot be reached without passing.
var mission_boss: bool:
	get:
		return _read(&"mission_boss")
	set(value):
		_write(&"mission_boss", value)


func _get_subject() -> String:
	return "islands"
