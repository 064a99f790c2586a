extends Node
## Picks up keys and opens locked doors as the player comes near them.

const REACH := 3.5

@export var journal: QuestloomJournal
@export var hero: Node3D

var _level: QuestloomLevel3D
var _keys: Dictionary[QuestloomThing, Node3D] = {}


func watch(level: QuestloomMap3D) -> void:
	_keys.clear()
	_level = level as QuestloomLevel3D
	if _level:
		_level.placed.connect(_on_placed)


func update() -> void:
	if _level:
		_take_keys()
		_open_doors()


func _on_placed(node: Node3D, source: Object) -> void:
	if source is QuestloomThing and source.kind == QuestloomThing.KIND_KEY:
		_keys[source as QuestloomThing] = node


func show_keys() -> void:
	var all := journal.get_graph().get_keys()
	for thing: QuestloomThing in _keys:
		_keys[thing].visible = false
		for index: int in all.size():
			if all[index].name == thing.id and all[index].region == thing.region:
				_keys[thing].visible = journal.get_key_state(index) == QuestloomKey.STATE_LYING


func _take_keys() -> void:
	for key: QuestloomThing in _keys:
		var is_near := key.position.distance_to(hero.position) < REACH
		if _keys[key].visible and is_near and key.region == journal.get_region():
			journal.report_deed(QuestloomStep.GOAL_GATHER, key.id)


func _open_doors() -> void:
	for door: QuestloomDoor in _level.level.doors:
		if not door.lock:
			return
		var reach: float = REACH + _level.level.tile_size * door.tiles.size() / 2.0
		if door.position.distance_to(hero.position) < reach and _can_open(door):
			journal.report_way(_ends_of(door).x, _ends_of(door).y, true)


func _can_open(door: QuestloomDoor) -> bool:
	var all := _level.map.graph.get_keys()
	for index: int in all.size():
		if (
			all[index].name == door.lock
			and journal.get_key_state(index) == QuestloomKey.STATE_CARRIED
		):
			return not _level.is_door_open(door.edge)
	return false


func _ends_of(door: QuestloomDoor) -> Vector2i:
	var edge := _level.map.graph.get_edges()[door.edge]
	return Vector2i(edge.from, edge.to)
