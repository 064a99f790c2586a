@tool
@icon("../icons/marker.svg")
class_name QuestloomTracker
extends Node
## Runs a journal on a level: starts it, reports the regions that the player enters, and keeps the
## level's locked doors as the journal has them.

## The journal has been started on the level's map, with any marked cast. Generate quests now.
signal started
## The player has walked into a region, and the journal has been told.
signal entered(region: int)

## The journal to run.
@export var journal: QuestloomJournal:
	set(value):
		_listen(journal, value, &"changed", _on_journal_changed)
		journal = value
		update_configuration_warnings()
## A [QuestloomMap3D], a [QuestloomDungeon2D] or a [QuestloomMarkedLevel].
@export var level: Node:
	set(value):
		_listen(level, value, &"generated", _on_generated)
		level = value
		update_configuration_warnings()
## The Node3D or Node2D to follow.
@export var player: Node:
	set(value):
		player = value
		update_configuration_warnings()
## A save for the journal to go on from when the level's next map stands, in place of a fresh start.
var save := PackedByteArray()

var _map: QuestloomMap
var _region := -1
var _locks: Dictionary[Vector2i, int] = {}


func _ready() -> void:
	set_physics_process(not Engine.is_editor_hint())
	if _is_level(level) and level.map and not level.is_generating():
		_on_generated.call_deferred(level.map)


func _physics_process(_delta: float) -> void:
	if not (_map and is_instance_valid(player) and is_instance_valid(level) and level.map == _map):
		return
	var region: int = level.find_region(player)
	if region >= 0 and region != _region and is_instance_valid(journal):
		_region = region
		if region == journal.get_region() or journal.report_entered(region):
			entered.emit(region)


func _get_configuration_warnings() -> PackedStringArray:
	var warnings := PackedStringArray()
	if not journal:
		warnings.append("Choose a journal.")
	if not _is_level(level):
		warnings.append("Choose a Questloom map node or a QuestloomMarkedLevel as the level.")
	if not (player is Node3D or player is Node2D):
		warnings.append("Choose a Node3D or a Node2D as the player.")
	return warnings


func _is_level(node: Node) -> bool:
	return node is QuestloomMap3D or node is QuestloomDungeon2D or node is QuestloomMarkedLevel


func _listen(old: Variant, new: Node, event: StringName, handler: Callable) -> void:
	if is_instance_valid(old) and old.has_signal(event) and old.is_connected(event, handler):
		old.disconnect(event, handler)
	if new and new.has_signal(event) and not Engine.is_editor_hint():
		new.connect(event, handler)


## A level that is only put up again, as for a new material, keeps its game.
func _on_generated(map: QuestloomMap) -> void:
	if Engine.is_editor_hint() or not journal or (map == _map and not save):
		return
	_map = null
	if not journal.pack:
		journal.pack = level.pack
	if not (journal.load(save) if save else _start(map)):
		return
	if save and journal.get_graph().save() != map.graph.save():
		push_warning("Questloom: this save was made on another map; check the seed and options.")
	save = PackedByteArray()
	_map = map
	_region = -1
	_locks.clear()
	var edges: Array = map.graph.get_edges() if level.has_method(&"set_door_open") else []
	for index: int in edges.size():
		if edges[index].lock:
			_locks[Vector2i(edges[index].from, edges[index].to)] = index
	_on_journal_changed()
	started.emit()


func _start(map: QuestloomMap) -> bool:
	var cast: Dictionary = level.get_cast() if level is QuestloomMarkedLevel else {}
	return journal.start(map) and (not cast or journal.set_cast(cast))


func _on_journal_changed() -> void:
	if not (_map and _locks):
		return
	var open: Dictionary[Vector2i, bool] = {}
	for edge: QuestloomEdge in journal.get_graph(true).get_edges():
		open[Vector2i(edge.from, edge.to)] = not edge.lock
	for ends: Vector2i in _locks:
		level.set_door_open(_locks[ends], open.get(ends, false))
