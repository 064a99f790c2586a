@tool
extends Node3D
## The nodes of an area's things, sites and portals: those near the player, kept in step by events.

signal spawned(node: Node3D, source: Object)
signal despawned(node: Node3D, id: StringName)

const Figure := preload("figure.gd")
const Models := preload("../looks/models.gd")
const PortalRing := preload("portal_ring.gd")
## The name of the metadata in which each node has its id.
const ID := &"questloom_id"
## By the KIND constants of QuestloomRealmThing.
const KINDS: Array[StringName] = [&"person", &"creature", &"item", &"fixture"]
## A node is freed at this many times the distance that it is spawned at, so that none flickers.
const FREEING_DISTANCE := 1.25
## What is near is looked up again when the player has moved by this share of that distance.
const REVIEW_STEP := 0.1

## The realm's node, which has the realm and the tables of scenes.
var _host: QuestloomRealm3D
var _models: Models
## The ground, if it is a level.
var _level: QuestloomLevel3D
## By each tile of the level's locked doors, the edge that the door locks.
var _door_edges: Dictionary[Vector2i, int] = {}
## The portals, and the sites that are not a region's own.
var _sites: Array[Object] = []
## Their positions, which are much quicker to read from here.
var _site_spots := PackedVector3Array()
## By id, all that has been spawned.
var _entries: Dictionary[StringName, Entry] = {}
## By id, the things and sites that are near and not yet spawned. The nearest things come first.
var _waiting: Dictionary[StringName, Object] = {}
## Where the player was when what is near was last looked up, and how far that reached.
var _focus := Vector3.INF
var _distance := 0.0


class Entry:
	## It is null for a thing that is left out, and the game may have freed it.
	var node: Node3D
	## Where the realm last had it.
	var spot: Vector3


## Starts on the host's area, once its ground stands.
func start(host: QuestloomRealm3D, level: QuestloomLevel3D) -> void:
	_host = host
	_models = Models.new(host.realm.get_pack())
	_level = level
	_sites.clear()
	_site_spots.clear()
	_door_edges.clear()
	# A region's own site is the first that is in it.
	var regions: Dictionary[int, bool] = {}
	for site: QuestloomSite in host.realm.get_sites():
		if site.area == host.area and site.region in regions:
			_sites.append(site)
			_site_spots.append(site.position)
		regions[site.region] = true
	for portal: QuestloomPortal in host.realm.get_portals():
		if portal.area == host.area:
			_sites.append(portal)
			_site_spots.append(portal.position)
	if not level:
		return
	for door: QuestloomDoor in level.level.doors:
		for tile: Vector2i in door.tiles if door.lock else []:
			_door_edges[tile] = door.edge
	# In a game that was loaded, some are open.
	var tile_size := level.level.tile_size
	for tile: Vector2i in _door_edges:
		var middle := Vector3(tile.x + 0.5, 0.0, tile.y + 0.5) * tile_size
		middle.y = level.map.get_height(middle)
		var near := host.realm.get_things_near(middle, tile_size / 2.0, host.area)
		for thing: QuestloomRealmThing in near:
			_update_door(thing)


## Frees every node. Those that are near come back with the next [method follow].
func despawn_all() -> void:
	for id: StringName in _entries.keys():
		_despawn(id)
	_waiting.clear()
	_focus = Vector3.INF


func get_nodes() -> Dictionary[StringName, Node3D]:
	var nodes: Dictionary[StringName, Node3D] = {}
	for id: StringName in _entries:
		if is_instance_valid(_entries[id].node):
			nodes[id] = _entries[id].node
	return nodes


## Frees what is far from the player, and spawns what is near for up to so many milliseconds.
func follow(focus: Vector3, distance: float, milliseconds: float) -> void:
	if distance != _distance or focus.distance_to(_focus) > distance * REVIEW_STEP:
		_focus = focus
		_distance = distance
		_review()
	var deadline := Time.get_ticks_usec() + milliseconds * 1000.0
	for id: StringName in _waiting.keys():
		# A handler may have had another realm shown.
		if id in _waiting:
			_spawn(_waiting[id])
		if Time.get_ticks_usec() > deadline:
			return


## Has the scene show what an event says of a thing.
func obey(event: QuestloomRealmEvent) -> void:
	var thing := event.thing
	if not thing or thing.id == &"player" or event.kind == QuestloomRealmEvent.KIND_SAID:
		return
	_update_door(thing)
	_waiting.erase(thing.id)
	if event.kind == QuestloomRealmEvent.KIND_LEFT or thing.holder or thing.area != _host.area:
		_despawn(thing.id)
	elif thing.id in _entries:
		_update(_entries[thing.id], event)
	elif thing.position.distance_to(_focus) <= _distance:
		_spawn(thing)


func _review() -> void:
	for id: StringName in _entries.keys():
		if id in _entries and _is_far(_entries[id]):
			_despawn(id)
	_waiting.clear()
	for thing: QuestloomRealmThing in _host.realm.get_things_near(_focus, _distance, _host.area):
		var id := thing.id
		if id not in _entries and id != &"player":
			_waiting[id] = thing
	for index: int in _sites.size():
		if _site_spots[index].distance_to(_focus) <= _distance and _sites[index].id not in _entries:
			_waiting[_sites[index].id] = _sites[index]


## It goes by the node, so that a body which the game has chase the player is kept.
func _is_far(entry: Entry) -> bool:
	var spot := entry.node.position if is_instance_valid(entry.node) else entry.spot
	return spot.distance_to(_focus) > _distance * FREEING_DISTANCE


func _update(entry: Entry, event: QuestloomRealmEvent) -> void:
	var thing := event.thing
	if is_instance_valid(entry.node):
		# A body that the game walks about has gone further since the game said where it was.
		var is_ahead := event.is_echo and entry.node.position != entry.spot
		if event.kind == QuestloomRealmEvent.KIND_MOVED and not is_ahead:
			entry.node.position = thing.position
			entry.node.rotation.y = thing.facing
			entry.node.reset_physics_interpolation()
		_show_thing(entry.node, thing)
	entry.spot = thing.position
	if _is_far(entry):
		_despawn(thing.id)


## The source is a thing, a site or a portal.
func _spawn(source: Object) -> void:
	var thing := source as QuestloomRealmThing
	var entry := Entry.new()
	entry.spot = source.position
	entry.node = _create_for_thing(thing) if thing else _create_for_site(source)
	_entries[source.id] = entry
	_waiting.erase(source.id)
	if not entry.node:
		return
	entry.node.set_meta(ID, source.id)
	entry.node.position = entry.spot
	if thing:
		entry.node.rotation.y = thing.facing
	add_child(entry.node)
	if thing:
		_show_thing(entry.node, thing)
	spawned.emit(entry.node, source)


func _show_thing(node: Node3D, thing: QuestloomRealmThing) -> void:
	var script: Script = node.get_script()
	# In the editor, only a tool script can be called.
	var can_run := not (Engine.is_editor_hint() and script and not script.is_tool())
	if can_run and node.has_method(&"show_thing"):
		node.call(&"show_thing", thing)


func _despawn(id: StringName) -> void:
	var entry: Entry = _entries.get(id)
	_entries.erase(id)
	if entry and is_instance_valid(entry.node):
		entry.node.queue_free()
		despawned.emit(entry.node, id)


func _create_for_thing(thing: QuestloomRealmThing) -> Node3D:
	# The level shows its locked doors, which must block and close its navigation from any distance.
	if _find_edge(thing) >= 0:
		return Node3D.new()
	return _create(_host.scenes, [thing.role, KINDS[thing.kind]], Figure.new.bind(_models))


func _create_for_site(site: Object) -> Node3D:
	if site is QuestloomPortal:
		return _create(_host.site_scenes, [site.kind], PortalRing.new)
	return _create(_host.site_scenes, [site.kind, &"site"], _create_landmark)


func _create_landmark() -> Node3D:
	var node := MeshInstance3D.new()
	node.mesh = _models.get_look(&"site_mark").mesh
	return node


## The scene of the first name that has one, or else the stand-in.
func _create(table: Dictionary, names: Array[StringName], stand_in: Callable) -> Node3D:
	for key: StringName in names:
		if key not in table:
			continue
		var scene: PackedScene = table[key]
		var node := scene.instantiate() if scene else null
		if node and node is not Node3D:
			push_error('Questloom: scenes: the root of "%s" is not a Node3D' % key)
			node.free()
			return null
		return node
	return stand_in.call()


## The edge that a thing locks if it is one of the level's doors, or else -1.
func _find_edge(thing: QuestloomRealmThing) -> int:
	if thing.role != &"door" or thing.area != _host.area or not is_instance_valid(_level):
		return -1
	var tile := Vector2(thing.position.x, thing.position.z) / _level.level.tile_size
	return _door_edges.get(Vector2i(tile), -1)


func _update_door(thing: QuestloomRealmThing) -> void:
	var edge := _find_edge(thing)
	if edge >= 0:
		_level.set_door_open(edge, &"locked" not in thing.statuses)
