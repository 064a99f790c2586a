extends Node3D
## Shows the journal in the level: the cast, the targets of steps and the marker.

const Figure := preload("figure.gd")
const Models := preload("res://addons/questloom/looks/models.gd")
const Hero := preload("hero.gd")
const Locks := preload("locks.gd")
const REACH := 3.5
## The most targets of one step that stand at once.
const MOST_TARGETS := 5

@export var journal: QuestloomJournal
@export var hero: Hero
@export var quest_log: QuestloomQuestLog

var is_live := false
## The next thing to do for the tracked quest, or null.
var hint: QuestloomHint
var cast: Dictionary[StringName, QuestloomEntity] = {}
var figures: Dictionary[String, Figure] = {}

var _models := Models.new()
var _level: QuestloomMap3D
var _region := -1

@onready var marker: Node3D = $Marker
@onready var _locks: Locks = $Locks


func _ready() -> void:
	journal.changed.connect(_refresh)
	quest_log.tracked.connect(_refresh.unbind(1))


func _physics_process(_delta: float) -> void:
	if is_live:
		_locks.update()
		var nearest := get_nearest(2.0 * REACH)
		for figure: Figure in figures.values():
			figure.show_name(figure == nearest)


func clear() -> void:
	is_live = false
	for figure: Figure in figures.values():
		figure.queue_free()
	figures.clear()
	marker.hide()


func watch(level: QuestloomMap3D) -> void:
	_level = level
	_locks.watch(level)


func open() -> void:
	is_live = true
	_region = journal.get_region()
	_refresh()


## Has those near the player offer a quest of each method.
func offer_work() -> void:
	var people := cast.values().filter(_is_neighbour)
	for index: int in mini(3, people.size()):
		await ask(people[index].id, ["plot", "route", "arc"][index])


## Has one of the cast make an offer, of the first method that they can. It gives null for none.
func ask(giver: StringName, method: String) -> QuestloomQuest:
	var wanted := {"method": method, "min_paths": 2} if method == "plot" else {"method": method}
	for options: Dictionary in [wanted, {"method": "route"}]:
		var job := journal.generate_async(options.merged({"giver": giver}))
		job.prints_errors = false
		var quest: QuestloomQuest = await job.finished
		if quest or not is_live:
			return quest
	return null


## The nearest figure in reach, or null.
func get_nearest(reach := REACH) -> Figure:
	var nearest: Figure
	var least := reach
	for figure: Figure in figures.values():
		if figure.position.distance_to(hero.position) < least:
			least = figure.position.distance_to(hero.position)
			nearest = figure
	return nearest


func is_at_marker() -> bool:
	return marker.visible and marker.position.distance_to(hero.position) < REACH


func _is_neighbour(who: QuestloomEntity) -> bool:
	var is_person := who.character and not who.statuses and &"fair_game" not in who.traits
	return is_person and who.at in cast and cast[who.at].region == journal.get_region()


func _refresh() -> void:
	if not is_live:
		return
	cast.clear()
	for entity: QuestloomEntity in journal.get_cast():
		cast[entity.id] = entity
	var shown := _show_cast() + _show_targets()
	for key: String in figures.keys():
		if key not in shown:
			figures[key].queue_free()
			figures.erase(key)
	_locks.show_keys()
	# An arrest moves the player.
	if journal.get_region() != _region and _level.find_region(hero) != journal.get_region():
		hero.put(_level.map.graph.get_region(journal.get_region()).position)
	_region = journal.get_region()
	var id := quest_log.tracked_quest
	var progress := journal.get_progress(id) if id >= 0 else null
	hint = journal.get_hint(id) if progress and progress.state == progress.STATE_ACTIVE else null
	marker.visible = hint != null
	if hint:
		marker.position = _find_goal()


func _show_cast() -> Array[String]:
	var offers := journal.get_quests(QuestloomProgress.STATE_OFFERED)
	var givers := offers.map(func(quest: QuestloomQuest) -> StringName: return quest.giver_id)
	var shown: Array[String] = []
	for who: QuestloomEntity in cast.values():
		if who.id == &"player" or who.at not in cast or cast[who.at].region < 0:
			continue
		var is_item := who.kind == QuestloomEntity.KIND_ITEM
		var figure := _seat(who.id, cast[who.at].region)
		figure.id = who.id
		if not figure.body.mesh:
			figure.body.mesh = _look_of(who)
		var is_dead := &"dead" in who.statuses
		var state := " (%s)" % ", ".join(who.statuses) if who.statuses else ""
		figure.describe(who.name + state, "!" if who.id in givers else "", is_item or is_dead)
		figure.body.rotation.x = -PI / 2 if is_dead else 0.0
		figure.body.position.y = 0.3 if is_dead else 0.0
		shown.append(who.id)
	return shown


## What the present steps of routes and arcs are about is not of the cast.
func _show_targets() -> Array[String]:
	var shown: Array[String] = []
	for quest: QuestloomQuest in journal.get_quests(QuestloomProgress.STATE_ACTIVE):
		var progress := journal.get_progress(quest.id)
		var step := quest.steps[progress.step]
		if quest.plot or not step.target or step.objective == &"fetch_key":
			continue
		for index: int in mini(step.count - progress.count, MOST_TARGETS):
			var key := "%d %d %d" % [quest.id, progress.step, index]
			var figure := _seat(key, step.region)
			figure.id = step.target
			figure.goal = step.goal
			figure.body.mesh = _look_for(step.goal)
			figure.describe(step.target.capitalize(), "", step.goal == QuestloomStep.GOAL_GATHER)
			shown.append(key)
	return shown


## A figure on walkable ground, along a spiral about the middle of its region.
func _seat(key: String, region: int) -> Figure:
	var figure: Figure = figures.get(key)
	if not figure:
		figure = Figure.new()
		figures[key] = figure
		add_child(figure)
	if figure.get_meta(&"region", -1) == region:
		return figure
	figure.set_meta(&"region", region)
	var middle := _level.map.graph.get_region(region).position
	figure.position = middle
	for seat: int in 60:
		var spot := (
			middle + Vector3.FORWARD.rotated(Vector3.UP, seat * 2.4) * 2.0 * sqrt(seat + 2.0)
		)
		var ground := _level.map.sample(spot)
		if ground and ground.region == region and _is_free(Vector3(spot.x, ground.height, spot.z)):
			figure.position = Vector3(spot.x, ground.height, spot.z)
			figure.rotation.y = atan2(middle.x - spot.x, middle.z - spot.z)
			break
	return figure


func _is_free(spot: Vector3) -> bool:
	return figures.values().all(
		func(it: Figure) -> bool: return it.position.distance_to(spot) > 2.0
	)


func _look_of(who: QuestloomEntity) -> Mesh:
	var is_item := who.kind == QuestloomEntity.KIND_ITEM
	var kind := QuestloomRealmThing.KIND_ITEM if is_item else QuestloomRealmThing.KIND_PERSON
	return _models.get_figure(who.role, kind)


func _look_for(goal: int) -> Mesh:
	match goal:
		QuestloomStep.GOAL_DEFEAT:
			return _models.get_look(&"figure_creature").mesh
		QuestloomStep.GOAL_GATHER:
			return _models.get_look(&"figure_item").mesh
		QuestloomStep.GOAL_DELIVER, QuestloomStep.GOAL_ESCORT, QuestloomStep.GOAL_TALK:
			return _models.get_look(&"figure_person").mesh
	return _models.get_look(&"figure_fixture").mesh


func _find_goal() -> Vector3:
	for id: StringName in hint.subjects + [hint.target]:
		for figure: Figure in figures.values():
			if figure.id == id and figure.get_meta(&"region") == hint.region:
				return figure.position
	return hint.position
