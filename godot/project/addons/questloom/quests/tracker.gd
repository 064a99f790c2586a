@tool
@icon("../icons/marker.svg")
class_name QuestloomTracker
extends Node
## Runs a journal on a level: starts it, reports the regions that the player enters and the spots
## that they visit, and keeps the level's locked doors as the journal has them.
##
## A journal that already has a game on the level's map goes on with it, so one in an autoload keeps
## its quests when the scene is loaded again.

## The journal now runs on the level's map, with any marked cast. Generate quests now, unless
## [member is_resumed] says that it has its own.
signal started
## The player has walked into a region, and the journal has been told.
signal entered(region: int)
## The journal has these quests from another map, and is about to start afresh without them. A
## handler may still save it. With no handler, there is a warning.
signal dropping_quests(quests: Array[QuestloomQuest])

## What a metre of [member visit_distance] is on a 2D level that was built by hand.
const _PIXELS_PER_METRE := 16.0

## The journal to run.
@export var journal: QuestloomJournal:
	set(value):
		_listen(journal, value, &"started", _on_journal_started)
		_listen(journal, value, &"changed", _on_journal_changed)
		if not is_same(journal, value):
			_map = null
		journal = value
		_on_setup_changed()
## A [QuestloomMap3D], a [QuestloomDungeon2D] or a [QuestloomMarkedLevel].
@export var level: Node:
	set(value):
		_listen(level, value, &"generated", _on_generated)
		if not is_same(level, value):
			_map = null
		level = value
		_on_setup_changed()
## The Node3D or Node2D to follow. Nothing is reported while it is outside the scene tree.
@export var player: Node:
	set(value):
		player = value
		update_configuration_warnings()
## Whether a journal that already has a game on the level's map goes on with it. Turn it off for a
## new game on the same seed.
@export var resumes_game := true
## How near the player must come to a spot that a step asks them to visit, in the region that they
## are already in. On a 2D level built by hand, a metre is 16 pixels.
@export_range(0.0, 20.0, 0.1, "or_greater", "suffix:m") var visit_distance := 3.0
## A save for the journal to go on from when the level's next map stands, in place of a fresh start.
var save := PackedByteArray()
## Whether the journal went on with a game or a save at the last [signal started].
var is_resumed := false

## The map that the journal runs on, or null while it runs on none of this level's.
var _map: QuestloomMap
var _region := -1
## By its two regions, the index of each edge that has a locked door.
var _locks: Dictionary[Vector2i, int] = {}
## The hints that ask for a visit in the player's region.
var _visits: Array[QuestloomHint] = []


func _ready() -> void:
	set_physics_process(not Engine.is_editor_hint())
	_catch_up.call_deferred()


func _physics_process(_delta: float) -> void:
	if not (_is_running() and is_instance_valid(player)):
		return
	if not (player.is_inside_tree() and level.is_inside_tree()):
		return
	var region: int = level.find_region(player)
	if region >= 0 and region != _region:
		_region = region
		if region == journal.get_region() or journal.report_entered(region):
			entered.emit(region)
	elif _visits:
		_report_a_visit()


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


func _is_running() -> bool:
	return _map and is_instance_valid(journal) and is_instance_valid(level) and level.map == _map


func _listen(old: Variant, new: Node, event: StringName, handler: Callable) -> void:
	if is_instance_valid(old) and old.has_signal(event) and old.is_connected(event, handler):
		old.disconnect(event, handler)
	if new and new.has_signal(event) and not Engine.is_editor_hint():
		new.connect(event, handler)


func _on_setup_changed() -> void:
	update_configuration_warnings()
	if is_node_ready():
		_catch_up.call_deferred()


## Joins a level that stood before the tracker had it.
func _catch_up() -> void:
	if is_instance_valid(level) and _is_level(level) and level.map and not level.is_generating():
		_on_generated(level.map)


## A level that is only put up again, as for a new material, keeps its game.
func _on_generated(map: QuestloomMap) -> void:
	if Engine.is_editor_hint() or not is_instance_valid(journal) or (map == _map and not save):
		return
	_map = null
	if not journal.pack:
		journal.pack = level.pack
	is_resumed = save or (resumes_game and journal.resume(map))
	if save and not _load(map):
		return
	if not (is_resumed or _start(map)):
		return
	_map = map
	_region = -1
	_locks.clear()
	var edges: Array = map.graph.get_edges() if level.has_method(&"set_door_open") else []
	for index: int in edges.size():
		if edges[index].lock:
			_locks[Vector2i(edges[index].from, edges[index].to)] = index
	_on_journal_changed()
	started.emit()


func _load(map: QuestloomMap) -> bool:
	if not journal.load(save):
		return false
	save = PackedByteArray()
	if not journal.resume(map):
		push_warning("Questloom: this save was made on another map; check the seed and options.")
	return true


func _start(map: QuestloomMap) -> bool:
	# Where the game has asked for a new start, the loss is no surprise.
	var quests := journal.get_quests()
	if quests and dropping_quests.get_connections():
		dropping_quests.emit(quests)
	elif quests and resumes_game:
		var warning := "Questloom: the level has another map, so the journal drops its quests."
		push_warning(warning + " If that is meant, connect to the tracker's dropping_quests.")
	var cast: Dictionary = level.get_cast() if level is QuestloomMarkedLevel else {}
	return journal.start(map) and (not cast or journal.set_cast(cast))


## The game has started or loaded the journal itself. On another map, its regions are not ours.
func _on_journal_started() -> void:
	_region = -1
	if _map and not journal.resume(_map):
		_map = null


func _on_journal_changed() -> void:
	if _is_running():
		_find_visits()
		_set_doors()


func _set_doors() -> void:
	if not _locks:
		return
	var open: Dictionary[Vector2i, bool] = {}
	for edge: QuestloomEdge in journal.get_graph(true).get_edges():
		open[Vector2i(edge.from, edge.to)] = not edge.lock
	for ends: Vector2i in _locks:
		level.set_door_open(_locks[ends], open.get(ends, false))


## Entering a region ends a visit to it. One that is due where the player already is needs a deed.
func _find_visits() -> void:
	_visits.clear()
	for quest: QuestloomQuest in journal.get_quests(QuestloomProgress.STATE_ACTIVE):
		var step := quest.steps[journal.get_progress(quest.id).step]
		if step.goal != QuestloomStep.GOAL_VISIT or step.region != journal.get_region():
			continue
		var hint := journal.get_hint(quest.id)
		if hint and hint.kind == QuestloomHint.KIND_DEED and hint.goal == step.goal:
			_visits.append(hint)


func _report_a_visit() -> void:
	var is_in_pixels := level is QuestloomMarkedLevel and player is Node2D
	var reach := visit_distance * (_PIXELS_PER_METRE if is_in_pixels else 1.0)
	var spot: Vector3 = level.to_map(player)
	for hint: QuestloomHint in _visits:
		if spot.distance_to(hint.position) <= reach:
			_visits.erase(hint)
			journal.follow_hint(hint)
			return
