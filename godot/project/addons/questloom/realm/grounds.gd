@tool
extends Node3D
## The map nodes that show a realm's areas, one at a time.
##
## The first area takes longest to put up, so it is only put to sleep while the player is in
## another. Any other is freed when they leave it.

## The node of the first area, and that of the other area that is shown. Either may be null.
var _first: QuestloomMap3D
var _other: QuestloomMap3D
## While the first sleeps: how it ran, and the map that each of its navigation regions was on.
var _is_asleep := false
var _first_mode := PROCESS_MODE_INHERIT
var _regions: Dictionary[NavigationRegion3D, RID] = {}


## Frees its own nodes, and leaves one of the game's as it was.
func clear() -> void:
	_wake()
	_drop(_first)
	_drop(_other)
	_first = null
	_other = null


## The node for an area, or null for a map with no ground. [param own] is the game's for the first.
func switch_to(area: int, map: QuestloomMap, own: QuestloomMap3D, budget: float) -> QuestloomMap3D:
	_drop(_other)
	_other = null
	var node: QuestloomMap3D
	if area == 0:
		_wake()
		if not is_instance_valid(_first):
			_first = own if own else _create(map, budget)
		node = _first
	else:
		if not is_instance_valid(_first):
			_first = own
		_sleep()
		_other = _create(map, budget)
		node = _other
	# The realm has the level's things, and shows them itself.
	if node is QuestloomLevel3D and node.show_things:
		node.show_things = false
	return node


func _create(map: QuestloomMap, budget: float) -> QuestloomMap3D:
	var node: QuestloomMap3D
	match map.kind:
		&"world":
			node = QuestloomWorld3D.new()
		&"terrain", &"heightmap":
			node = QuestloomTerrain3D.new()
		&"islands":
			node = QuestloomIslands3D.new()
		&"dungeon":
			node = QuestloomDungeon3D.new()
		_:
			return null
	node.auto_generate = false
	node.frame_budget = budget
	add_child(node)
	return node


## The node may be the game's own, or have been freed.
func _drop(node: Variant) -> void:
	if is_instance_valid(node) and node.get_parent() == self:
		node.cancel()
		remove_child(node)
		node.queue_free()


## Hides the first area. A body that is not processed leaves the physics, but navigation does not.
func _sleep() -> void:
	if _is_asleep or not is_instance_valid(_first):
		return
	_is_asleep = true
	_first_mode = _first.process_mode
	_first.process_mode = PROCESS_MODE_DISABLED
	_first.visible = false
	for node: Node in _first.get_content().find_children("", "NavigationRegion3D", true, false):
		var region := node as NavigationRegion3D
		# Godot would disable it only in the background, and meanwhile it would overlap the next area.
		_regions[region] = region.get_navigation_map()
		NavigationServer3D.region_set_map(region.get_rid(), RID())


func _wake() -> void:
	if _is_asleep and is_instance_valid(_first):
		_first.process_mode = _first_mode
		_first.visible = true
		for region: Variant in _regions:
			if is_instance_valid(region):
				NavigationServer3D.region_set_map(region.get_rid(), _regions[region])
	_is_asleep = false
	_regions.clear()
