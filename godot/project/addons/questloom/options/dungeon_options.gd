# Generated from the library's schema. Do not edit.
@tool
class_name QuestloomDungeonOptions
extends QuestloomOptions
## Caves, or rooms and corridors, on square tiles.

## A named set of options, over which the other keys are laid.
var preset: String:
	get:
		return _read(&"preset")
	set(value):
		_write(&"preset", value)
## How the floor is dug. [br][code]cave[/code]: Rounded caverns, from a cellular automaton.
## [br][code]noise[/code]: Winding passages, where Perlin noise is low. [br][code]rooms[/code]: A
## cluster of rooms, each joined to its near neighbours. [br][code]bsp[/code]: Rooms that fill the
## area, from splitting it again and again.
var style: String:
	get:
		return _read(&"style")
	set(value):
		_write(&"style", value)
## Tiles along x, the outer wall included. Unset, it is 256 for the noise style and 64 for the
## others.
var width: Variant:
	get:
		return _read(&"width")
	set(value):
		_write(&"width", value)
## Tiles along z. Unset, it is 256 for the noise style and 64 for the others.
var height: Variant:
	get:
		return _read(&"height")
	set(value):
		_write(&"height", value)
## The side of a tile.
var tile_size: float:
	get:
		return _read(&"tile_size")
	set(value):
		_write(&"tile_size", value)
## How far the mesh's walls rise above the floor.
var wall_height: float:
	get:
		return _read(&"wall_height")
	set(value):
		_write(&"wall_height", value)
## How many rooms, or chambers in a cave, pinned and hand-drawn ones among them. Unset, it follows
## the area.
var regions: Variant:
	get:
		return _read(&"regions")
	set(value):
		_write(&"regions", value)
## The least and the most floor along a room's side. Unset, it is 5 to 13, or to 10 from edition 2
## on. Small side rooms do not count. Only for rooms and bsp.
var room_size: Variant:
	get:
		return _read(&"room_size")
	set(value):
		_write(&"room_size", value)
## The least side of a main room over the mean of all dropped. More gives more side rooms. Only for
## rooms.
var main_cutoff: float:
	get:
		return _read(&"main_cutoff")
	set(value):
		_write(&"main_cutoff", value)
## The width of corridors and tunnels. It is never more than a room's least side. It has no effect
## for rooms and bsp unless [code]regions[/code] is above 1.
var corridor_width: int:
	get:
		return _read(&"corridor_width")
	set(value):
		_write(&"corridor_width", value)
## The share of the spare links between neighbours that are dug as well. Each makes a loop. It has
## no effect for rooms and bsp unless [code]regions[/code] is above 2.
var loops: float:
	get:
		return _read(&"loops")
	set(value):
		_write(&"loops", value)
## The column and row of the spawn. Unset, it is far from the exit.
var start: Variant:
	get:
		return _read(&"start")
	set(value):
		_write(&"start", value)
## The column and row of the exit. Unset, it is far from the spawn.
var exit: Variant:
	get:
		return _read(&"exit")
	set(value):
		_write(&"exit", value)
## The pack's hand-drawn rooms to build in. An entry may be just the room's id.
var stamps: Array:
	get:
		return _read(&"stamps")
	set(value):
		_write(&"stamps", value)
## Whether a key lies at the end of a long way from its lock, with a one-way shortcut back, where
## one can be dug. It has no effect unless [code]edition[/code] is above 1.
var cycles: bool:
	get:
		return _read(&"cycles")
	set(value):
		_write(&"cycles", value)
## Small rooms with a reward behind a door that looks like wall. Unset, up to 3 by the size of the
## level. It has no effect unless [code]edition[/code] is above 1.
var secrets: Variant:
	get:
		return _read(&"secrets")
	set(value):
		_write(&"secrets", value)
## The pack's themes, from the entrance to the depths. An empty list takes those that suit the
## style.
var themes: PackedStringArray:
	get:
		return _read(&"themes")
	set(value):
		_write(&"themes", value)
## How many floors the dungeon has. A map is one of them. Threat and themes deepen over all, and the
## boss is on the last. More than one needs edition 2.
var floors: int:
	get:
		return _read(&"floors")
	set(value):
		_write(&"floors", value)
## Which floor to make, from 0 for the top one. With one seed, each is the same whether or not the
## others are made.
var floor: int:
	get:
		return _read(&"floor")
	set(value):
		_write(&"floor", value)
## 1 gives the results of the first release. A new game should take 2, which has floors, furnished
## rooms, shortcuts and secret doors.
var edition: int:
	get:
		return _read(&"edition")
	set(value):
		_write(&"edition", value)

@export_group("Cave", "cave_")
## The chance that a tile starts as wall. More is tighter. Only for cave.
var cave_wall_chance: float:
	get:
		return _read(&"cave_wall_chance")
	set(value):
		_write(&"cave_wall_chance", value)
## More steps give smoother walls. Only for cave.
var cave_steps: int:
	get:
		return _read(&"cave_steps")
	set(value):
		_write(&"cave_steps", value)
## A wall stays if at least this many neighbours are wall. Only for cave. It has no effect unless
## [code]steps[/code] is above 0.
var cave_death_limit: int:
	get:
		return _read(&"cave_death_limit")
	set(value):
		_write(&"cave_death_limit", value)
## Floor turns to wall if more than this many neighbours are wall. Only for cave. It has no effect
## unless [code]steps[/code] is above 0.
var cave_birth_limit: int:
	get:
		return _read(&"cave_birth_limit")
	set(value):
		_write(&"cave_birth_limit", value)

@export_group("Noise", "noise_")
## Less gives wider passages. Only for noise.
var noise_frequency: float:
	get:
		return _read(&"noise_frequency")
	set(value):
		_write(&"noise_frequency", value)
## More gives rougher walls. Only for noise.
var noise_octaves: int:
	get:
		return _read(&"noise_octaves")
	set(value):
		_write(&"noise_octaves", value)
## Noise above this is wall. 0 is its midpoint. Only for noise.
var noise_threshold: float:
	get:
		return _read(&"noise_threshold")
	set(value):
		_write(&"noise_threshold", value)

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

@export_group("Density", "density_")
## A factor on the number of monsters. It has no effect unless [code]regions[/code] is above 1.
var density_monsters: float:
	get:
		return _read(&"density_monsters")
	set(value):
		_write(&"density_monsters", value)
## A factor on the chance of a reward. Vaults and the boss always have one. It has no effect unless
## [code]regions[/code] is above 1.
var density_rewards: float:
	get:
		return _read(&"density_rewards")
	set(value):
		_write(&"density_rewards", value)
## A factor on the number of pick-ups.
var density_pickups: float:
	get:
		return _read(&"density_pickups")
	set(value):
		_write(&"density_pickups", value)
## The chance of a plain door in a doorway near the entrance. It rises with depth. Only for rooms
## and bsp. It has no effect unless [code]regions[/code] is above 1.
var density_doors: float:
	get:
		return _read(&"density_doors")
	set(value):
		_write(&"density_doors", value)
## The share of the pack's furniture and torches that is put up. It has no effect unless
## [code]edition[/code] is above 1.
var density_furniture: float:
	get:
		return _read(&"density_furniture")
	set(value):
		_write(&"density_furniture", value)


func _get_subject() -> String:
	return "dungeon"
