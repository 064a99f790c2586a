@tool
@icon("../icons/control.svg")
class_name QuestloomMapView
extends Control
## A map from above, with the player, those who offer quests, and where each active quest leads.

const Builder := preload("../maps/builder.gd")

## The journal and the player to show, on the level that this has.
@export var tracker: QuestloomTracker:
	set(value):
		tracker = value
		update_configuration_warnings()
## How many times larger than the view the map is drawn. Above 1, it follows the player.
@export_range(1.0, 16.0, 0.1, "or_greater") var zoom := 1.0
## The pixels along the longer side of the map's picture.
@export_range(64, 4096) var resolution := 768
## For quests.
@export var accent := Color("ffd166")
## For all that is not the map.
@export var background := Color("14202b")

## The id of the active quest whose way is drawn, or -1.
var tracked_quest := -1

var _builder := Builder.new()
var _map: QuestloomMap
var _journal: QuestloomJournal
var _picture: ImageTexture
## What is drawn, in the map's metres.
var _bounds := Rect2()
## The ends of each edge, on a map that has no picture.
var _edges := PackedVector2Array()
var _givers := PackedVector2Array()
var _hints: Dictionary[int, QuestloomHint] = {}
var _is_stale := true


func _init() -> void:
	clip_contents = true
	# A map is often opened while the game is paused.
	process_mode = PROCESS_MODE_ALWAYS
	add_child(_builder, false, INTERNAL_MODE_BACK)


func _process(_delta: float) -> void:
	if Engine.is_editor_hint() or not is_visible_in_tree() or not _has_level():
		return
	if tracker.level.map != _map:
		_show(tracker.level.map)
	var journal: QuestloomJournal = tracker.journal if is_instance_valid(tracker.journal) else null
	if not is_same(journal, _journal):
		_journal = journal
		_is_stale = true
		if _journal and not _journal.changed.is_connected(_on_journal_changed):
			_journal.changed.connect(_on_journal_changed)
	if _is_stale:
		_read_journal()
	queue_redraw()


func _draw() -> void:
	draw_rect(Rect2(Vector2.ZERO, size), background)
	if not (_map and _has_level()):
		return
	var view := _get_view()
	if _picture:
		draw_texture_rect(_picture, view * _bounds, false)
	if _edges:
		draw_multiline(view * _edges, Color(1, 1, 1, 0.4), 2.0, true)
		for end: Vector2 in view * _edges:
			draw_circle(end, 3.0, Color.LIGHT_GRAY, true, -1.0, true)
	for giver: Vector2 in view * _givers:
		_draw_pin(giver, 4.0, Color.WHITE)
	for id: int in _hints:
		var goal := view * _flat(_hints[id].position)
		if id == tracked_quest:
			_draw_way(_hints[id], view)
			goal = goal.clamp(Vector2(8, 8), size - Vector2(8, 8))
		_draw_pin(goal, 6.0 if id == tracked_quest else 4.0, accent)
	if _has_player():
		_draw_pin(view * _get_player(), 4.5, Color("ff5a4d"))


## Where a position in the map is drawn in this control.
func to_view(spot: Vector3) -> Vector2:
	return _get_view() * _flat(spot)


func _get_configuration_warnings() -> PackedStringArray:
	return [] if tracker else ["Choose a tracker."]


func _has_level() -> bool:
	return is_instance_valid(tracker) and is_instance_valid(tracker.level)


func _has_player() -> bool:
	if not (_has_level() and is_instance_valid(tracker.player)):
		return false
	var are_in_tree := tracker.player.is_inside_tree() and tracker.level.is_inside_tree()
	return are_in_tree and tracker.level.map and not tracker.level.is_generating()


func _show(map: QuestloomMap) -> void:
	_map = map
	_picture = null
	_edges.clear()
	_builder.cancel()
	_is_stale = true
	if not map:
		return
	_bounds = Rect2(Vector2.ZERO, map.size)
	if _bounds.has_area():
		var pixels := Vector2i(map.size * resolution / maxf(map.size.x, map.size.y)).maxi(1)
		_builder.prepare(map.create_image.bind(pixels), _set_picture)
		return
	_bounds = Rect2(_flat(map.spawn), Vector2.ZERO)
	for edge: QuestloomEdge in map.graph.get_edges():
		for id: int in [edge.from, edge.to]:
			_edges.append(_flat(map.graph.get_region(id).position))
			_bounds = _bounds.expand(_edges[-1])
	_bounds = _bounds.grow(1.0 + 0.1 * _bounds.size.length())


func _set_picture(image: Image) -> void:
	_picture = ImageTexture.create_from_image(image)


func _on_journal_changed() -> void:
	_is_stale = true


func _read_journal() -> void:
	_is_stale = false
	_givers.clear()
	_hints.clear()
	if not _journal:
		return
	for quest: QuestloomQuest in _journal.get_quests(QuestloomProgress.STATE_OFFERED):
		_givers.append(_flat(quest.giver_position))
	for quest: QuestloomQuest in _journal.get_quests(QuestloomProgress.STATE_ACTIVE):
		var hint := _journal.get_hint(quest.id)
		if hint:
			_hints[quest.id] = hint


func _get_view() -> Transform2D:
	var fit := size / _bounds.size.maxf(0.001)
	var factor := maxf(minf(fit.x, fit.y) * zoom, 0.000001)
	var slack := ((_bounds.size - size / factor) / 2.0).maxf(0.0)
	var middle := _get_player().clamp(_bounds.get_center() - slack, _bounds.get_center() + slack)
	return Transform2D(0.0, Vector2.ONE * factor, 0.0, size / 2.0 - middle * factor)


func _get_player() -> Vector2:
	return _flat(tracker.level.to_map(tracker.player)) if _has_player() else _bounds.get_center()


func _draw_way(hint: QuestloomHint, view: Transform2D) -> void:
	var line := PackedVector2Array([_get_player()])
	for index: int in range(1, hint.way.size() - 1):
		var region := _map.graph.get_region(hint.way[index])
		if region:
			line.append(_flat(region.position))
	line.append(_flat(hint.position))
	draw_polyline(view * line, Color(0, 0, 0, 0.5), 4.0, true)
	draw_polyline(view * line, accent, 2.0, true)


func _draw_pin(spot: Vector2, radius: float, color: Color) -> void:
	draw_circle(spot, radius + 1.5, Color(0, 0, 0, 0.75), true, -1.0, true)
	draw_circle(spot, radius, color, true, -1.0, true)


func _flat(spot: Vector3) -> Vector2:
	return Vector2(spot.x, spot.z)
