@tool
@icon("../icons/map_3d.svg")
class_name QuestloomRealm3D
extends Node3D
## Makes a [QuestloomRealm] and shows it in 3D: its ground, and the things that are near the player.
##
## On each frame it tells the realm where the player is, runs its clock, and fires its events as
## signals. Tell [member realm] what the player does, and the scene follows. The realm starts at the
## node's origin, and runs along +x and +z. None of it is saved with the scene.[br]It shows the area
## that the player is in. When they take a portal, it puts up the next one and moves them there.

## The work has come further, from 0 to 1.
signal progressed(progress: float)
## The realm is made and its ground stands. Put the player at [method get_player_position] now.
signal generated(realm: QuestloomRealm)
## No realm could be made. The last one stays.
signal failed(message: String)
## The work has ended, after either of those. The realm is null if it failed or was cancelled.
signal finished(realm: QuestloomRealm)
## A scene or a stand-in has been put up for a thing, a site or a portal.
signal spawned(node: Node3D, source: Object)
## That node is about to be freed, because its thing is far away, is carried or has left.
signal despawned(node: Node3D, id: StringName)

## Any event, once the scene has followed it, and before the signal of its own kind.
signal event_occurred(event: QuestloomRealmEvent)
## A thing has come into the realm, perhaps far away.
signal thing_came(event: QuestloomRealmEvent)
## A thing has left the realm.
signal thing_left(event: QuestloomRealmEvent)
## A thing stands elsewhere, or has another holder.
signal thing_moved(event: QuestloomRealmEvent)
## A thing has other statuses, or another offer.
signal thing_changed(event: QuestloomRealmEvent)
## A quest is on offer.
signal quest_offered(event: QuestloomRealmEvent)
## An offer was accepted.
signal quest_accepted(event: QuestloomRealmEvent)
## More of a stage's count is done.
signal stage_progressed(event: QuestloomRealmEvent)
## A stage is done.
signal stage_done(event: QuestloomRealmEvent)
## A stage's bonus can no longer be had.
signal bonus_lost(event: QuestloomRealmEvent)
## A quest has other stages, other words or another giver.
signal quest_mended(event: QuestloomRealmEvent)
## A quest is finished. The event has its pay.
signal quest_done(event: QuestloomRealmEvent)
## An accepted quest can no longer be finished. The event says why.
signal quest_failed(event: QuestloomRealmEvent)
## An offer is no longer made, because something that it was about has changed.
signal quest_withdrawn(event: QuestloomRealmEvent)
## An offer has stood for its time.
signal quest_lapsed(event: QuestloomRealmEvent)
## The player has turned an offer down, or given a quest up.
signal quest_abandoned(event: QuestloomRealmEvent)
## A quest's marker points elsewhere, or it has none any more.
signal marker_changed(event: QuestloomRealmEvent)
## A faction thinks better or worse of the player.
signal standing_changed(event: QuestloomRealmEvent)
## One of the pack's reactions has run, such as an arrest.
signal reaction_ran(event: QuestloomRealmEvent)
## An area has been made, because a quest leads there or the player is about to enter it.
signal area_made(event: QuestloomRealmEvent)
## The player has come out of a portal or into another area. Its ground stands, and they are on it.
signal entered(event: QuestloomRealmEvent)
## A stage of a tale has opened. The event's text is its task.
signal stage_begun(event: QuestloomRealmEvent)
## The event's thing says a line of a tale, or it is narration. An echo is in a conversation too.
signal line_said(event: QuestloomRealmEvent)
## The player has chosen something with a price. Take the event's coins from them.
signal coins_spent(event: QuestloomRealmEvent)
## The area that was shown is about to be taken down for another. [signal entered] will follow.
signal leaving(area: int)

const Builder := preload("../maps/builder.gd")
const Grounds := preload("grounds.gd")
const Spawner := preload("spawner.gd")
## By the KIND constants of QuestloomRealmEvent.
const _SIGNALS: Array[StringName] = [
	&"thing_came",
	&"thing_left",
	&"thing_moved",
	&"thing_changed",
	&"quest_offered",
	&"quest_accepted",
	&"stage_progressed",
	&"stage_done",
	&"bonus_lost",
	&"quest_mended",
	&"quest_done",
	&"quest_failed",
	&"quest_withdrawn",
	&"quest_lapsed",
	&"quest_abandoned",
	&"marker_changed",
	&"standing_changed",
	&"reaction_ran",
	&"area_made",
	&"entered",
	&"stage_begun",
	&"line_said",
	&"coins_spent",
]

## The kind of map. For an imported one, use [method show_realm].
@export_enum("world", "terrain", "islands", "dungeon") var kind := "world":
	set(value):
		kind = value
		_on_recipe_changed()
## A number or any text.
@warning_ignore("shadowed_global_identifier")
@export_custom(PROPERTY_HINT_NONE, "")
var seed: Variant = "1":
	set(value):
		seed = Builder.to_seed_text(value)
		_on_recipe_changed()
## The options of that kind of map, such as a [QuestloomWorldOptions]. Unset, it has the defaults.
@export var map_options: QuestloomOptions:
	set(value):
		Builder.watch(map_options, value, _on_recipe_changed)
		map_options = value
		_on_recipe_changed()
## What the realm is like, and what your game can do. Unset, it has the defaults.
@export var options: QuestloomRealmOptions:
	set(value):
		Builder.watch(options, value, _on_recipe_changed)
		options = value
		_on_recipe_changed()
## Your own content, or null for the built-in pack.
@export var pack: QuestloomPack:
	set(value):
		Builder.watch(pack, value, _on_recipe_changed)
		pack = value
		_on_recipe_changed()
## Whether it generates when it is ready, and again when the properties above change.
@export var auto_generate := true:
	set(value):
		auto_generate = value
		_on_recipe_changed()
## How long it may spend in each frame on putting the ground up, and again on spawning things.
@export_range(0.1, 100.0, 0.1, "exp", "suffix:ms") var frame_budget := 2.0

@export_group("Play")
## Whose position is reported, and whom things are spawned around. Unset, they are spawned around
## the spot where the realm has the player.
@export var player: Node3D
## How many seconds pass in the realm for each second of play. With 0, you run its clock.
@export_range(0.0, 100.0, 0.1, "or_greater") var clock_speed := 1.0

@export_group("Look")
## Things and sites within this distance of the player have a node. They lose it a quarter further.
@export_range(1.0, 500.0, 1.0, "or_greater", "suffix:m") var spawn_distance := 80.0
## Your own scenes. A thing takes that of its role, such as "smith", or else of its kind: "person",
## "creature", "item" or "fixture". A null scene leaves that out.[br]A root with a
## [code]show_thing(thing)[/code] method is given its [QuestloomRealmThing] at first and at each
## change. It should face along +z.
@export var scenes: Dictionary[StringName, PackedScene] = {}:
	set(value):
		scenes = value
		_spawner.despawn_all()
## The same for sites, by their kind, such as "camp", or else "site"; and for portals by theirs,
## such as "stairs_down".
@export var site_scenes: Dictionary[StringName, PackedScene] = {}:
	set(value):
		site_scenes = value
		_spawner.despawn_all()
## A map node of your own to show the first area with, for its materials, props and navigation. It
## must suit the kind of map, and stand where this node does. Unset, one with the defaults is used.
@export var ground: QuestloomMap3D

## The realm that is shown, or null. Tell it what the player does.
var realm: QuestloomRealm
## The id of the area that is shown.
var area: int:
	get:
		return _area

var _area := 0
var _spawner := Spawner.new()
## The map node that shows the ground, or null for a map that has none.
var _ground: QuestloomMap3D
var _grounds := Grounds.new()
## While the ground of another area is put up: the event that led there, and how the player ran.
var _entering: QuestloomRealmEvent
var _players_mode := PROCESS_MODE_INHERIT
var _job: QuestloomJob
## Starts the next job, once the last has stopped.
var _request := Callable()
## From a request until the ground stands.
var _is_busy := false
## Whether the ground of [member realm] stands, so that it can be played.
var _is_shown := false
var _error := ""


func _init() -> void:
	_spawner.spawned.connect(spawned.emit)
	_spawner.despawned.connect(despawned.emit)
	add_child(_grounds, false, INTERNAL_MODE_BACK)
	add_child(_spawner, false, INTERNAL_MODE_BACK)


func _notification(what: int) -> void:
	match what:
		NOTIFICATION_READY:
			set_process(true)
			if ground and not Engine.is_editor_hint():
				ground.auto_generate = false
			_generate_at_first.call_deferred()
		NOTIFICATION_PROCESS:
			_play(get_process_delta_time())
		NOTIFICATION_PREDELETE:
			if _job:
				_job.cancel()


## Generates the realm anew. Await it for the realm, which is null if that failed or was cancelled.
func generate() -> QuestloomRealm:
	_start_generating()
	return await finished


## Goes on from the bytes of [method QuestloomRealm.save]. Await it as you do [method generate].
func load_save(save: PackedByteArray) -> QuestloomRealm:
	_start(func() -> QuestloomJob: return QuestloomRealm.from_save_async(save))
	return await finished


## Shows a realm that was made elsewhere, such as from a heightmap. A grid or a graph has no ground
## to show, so only its things are. [signal generated] fires in a later frame.
func show_realm(shown: QuestloomRealm) -> void:
	_drop_job()
	if not shown:
		_fail("show_realm: the realm is null")
		return
	realm = shown
	_is_busy = true
	_error = ""
	_release_player()
	_grounds.clear()
	_show_area(realm.get_thing(&"player").area)


## Stops making a realm. The ground of one that is already made goes on being put up.
func cancel() -> void:
	var was_making := _is_making()
	_drop_job()
	if was_making:
		_end(null)


## Whether a realm is being made, or its ground put up.
func is_generating() -> bool:
	return _is_busy


## Where the realm has the player, in global space: at the spawn, or where they were in a save.
func get_player_position() -> Vector3:
	return to_global(realm.get_thing(&"player").position) if realm else global_position


## The map node that shows the ground, or null.
func get_ground() -> QuestloomMap3D:
	return _ground


## By the id of each thing, site and portal that has one now, its node.
func get_spawned() -> Dictionary[StringName, Node3D]:
	return _spawner.get_nodes()


## The id of the thing, site or portal that a node is a part of, such as one a ray hit; or empty.
func get_id_of(node: Node) -> StringName:
	while node and not node.has_meta(Spawner.ID):
		node = node.get_parent()
	return node.get_meta(Spawner.ID) if node else &""


func _validate_property(property: Dictionary) -> void:
	Builder.show_seed_as_text(property)


func _get_configuration_warnings() -> PackedStringArray:
	var warnings := PackedStringArray()
	if _error:
		warnings.append(_error)
	if not player:
		warnings.append("Choose a player, or things are shown only around the start.")
	if ground and ground.auto_generate:
		warnings.append("Turn off the ground's auto_generate, since it shows the realm's map.")
	return warnings


## One frame of play.
func _play(seconds: float) -> void:
	# The events come first, since one may say that the player is no longer where their node is.
	_take_events()
	if _is_shown and not Engine.is_editor_hint():
		if _has_player():
			realm.move_player(_get_focus(), _area)
		if clock_speed > 0.0:
			realm.advance(seconds * clock_speed)
	_take_events()
	if _is_shown:
		_spawner.follow(_get_focus(), spawn_distance, frame_budget)


## Events are taken one at a time, so that a save made by a handler holds those still to come.
func _take_events() -> void:
	while _is_shown:
		var event := realm.take_event()
		if not event:
			return
		if event.kind == QuestloomRealmEvent.KIND_ENTERED:
			_enter(event)
		else:
			_spawner.obey(event)
			_announce(event)


func _announce(event: QuestloomRealmEvent) -> void:
	event_occurred.emit(event)
	emit_signal(_SIGNALS[event.kind], event)


## Follows the player through a portal. They are held still until there is ground to stand on.
func _enter(event: QuestloomRealmEvent) -> void:
	if event.area == _area:
		_arrive(event)
		return
	_entering = event
	if _has_player():
		_players_mode = player.process_mode
		player.process_mode = PROCESS_MODE_DISABLED
	leaving.emit(_area)
	# A handler may have had another realm shown.
	if _entering:
		_show_area(event.area)


func _arrive(event: QuestloomRealmEvent) -> void:
	if _has_player():
		player.global_position = to_global(event.thing.position)
		player.reset_physics_interpolation()
	_spawner.follow(event.thing.position, spawn_distance, INF)
	_announce(event)


func _release_player() -> void:
	if _entering and _has_player():
		player.process_mode = _players_mode
	_entering = null


func _has_player() -> bool:
	return is_instance_valid(player) and player.is_inside_tree() and not Engine.is_editor_hint()


## Where the player is in the map's metres. One who has swum past its edge is taken to be there.
func _get_focus() -> Vector3:
	if not _has_player():
		return realm.get_thing(&"player").position
	var spot := to_local(player.global_position)
	var size := realm.get_map(_area).size
	if size != Vector2.ZERO:
		spot.x = clampf(spot.x, 0.0, size.x)
		spot.z = clampf(spot.z, 0.0, size.y)
	return spot


func _generate_at_first() -> void:
	if not (_is_busy or realm):
		_on_recipe_changed()


func _on_recipe_changed() -> void:
	if auto_generate and is_node_ready():
		_start_generating()


func _start_generating() -> void:
	_start(
		func() -> QuestloomJob:
			return QuestloomRealm.generate_async(kind, seed, map_options, options, pack)
	)


## Has a job started once any earlier one has stopped, so that a dragged slider piles up no threads.
func _start(request: Callable) -> void:
	_drop_job()
	_request = request
	_is_busy = true
	_error = ""
	_start_requested_job.call_deferred()


func _start_requested_job() -> void:
	if _request and not _job:
		_job = _request.call()
		_request = Callable()
		_job.prints_errors = false
		_job.progressed.connect(_on_job_progressed)
		_job.finished.connect(_on_job_finished)


func _is_making() -> bool:
	return _request.is_valid() or (_job != null and not _job.is_cancelled)


func _drop_job() -> void:
	_request = Callable()
	if _job:
		_job.cancel()


func _on_job_progressed(progress: float) -> void:
	if not _job.is_cancelled:
		progressed.emit(progress * Builder.JOB_SHARE)


func _on_job_finished(result: QuestloomRealm) -> void:
	var job := _job
	_job = null
	if result:
		show_realm(result)
	elif job.is_cancelled:
		_start_requested_job()
	else:
		_fail(job.error)


## Takes down what is shown, and starts to put an area up.
func _show_area(shown: int) -> void:
	_area = shown
	_is_shown = false
	_spawner.despawn_all()
	if is_instance_valid(_ground):
		_ground.progressed.disconnect(_on_ground_progressed)
		_ground.generated.disconnect(_on_ground_generated)
		_ground.failed.disconnect(_on_failed)

	var map := realm.get_map(shown)
	_ground = _grounds.switch_to(shown, map, ground, frame_budget)
	if _ground:
		_ground.progressed.connect(_on_ground_progressed)
		_ground.generated.connect(_on_ground_generated)
		_ground.failed.connect(_on_failed)
	if _ground and (_ground.map != map or _ground.is_generating()):
		_ground.show_map(map)
	else:
		_on_ground_generated.call_deferred(map)


func _on_ground_progressed(progress: float) -> void:
	# The map node leaves the same share for a job of its own.
	if not _is_shown and not _is_making():
		progressed.emit(maxf(progress, Builder.JOB_SHARE))


## The map node also fires this when it has put the same map up again, as with another material.
func _on_ground_generated(map: QuestloomMap) -> void:
	if _is_shown or map != realm.get_map(_area):
		return
	_is_shown = true
	_spawner.start(self, _ground as QuestloomLevel3D)
	if _entering:
		var event := _entering
		_release_player()
		_arrive(event)
		return
	_spawner.follow(realm.get_thing(&"player").position, spawn_distance, INF)
	# Whoever waits is waiting for the newer realm, if one is being made.
	if not _is_making():
		_end(realm)


func _fail(message: String) -> void:
	if not Engine.is_editor_hint():
		push_error("Questloom: " + message)
	_on_failed(message)


func _on_failed(message: String) -> void:
	_error = message
	_end(null)


func _end(result: QuestloomRealm) -> void:
	_is_busy = false
	update_configuration_warnings()
	if result:
		generated.emit(result)
	elif _error:
		failed.emit(_error)
	finished.emit(result)
