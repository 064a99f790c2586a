@tool
@icon("../icons/journal.svg")
class_name QuestloomMarkedLevel
extends Node
## Lets quests run on a level that was built by hand.
##
## It makes a map of the [QuestloomRegionMarker]s anywhere under its parent, and a cast of the
## [QuestloomCastMarker]s. Give it to a [QuestloomTracker] as the level. In 2D, a position (x, y)
## is (x, 0, y) to quests.

## The map is made.
signal generated(map: QuestloomMap)

const Builder := preload("../maps/builder.gd")

## A number or any text, from which quests and all that the markers leave out are drawn.
@warning_ignore("shadowed_global_identifier")
@export_custom(PROPERTY_HINT_NONE, "")
var seed: Variant = "1":
	set(value):
		seed = Builder.to_seed_text(value)
## Your own content, or null for the built-in pack.
@export var pack: QuestloomPack

## The latest map, or null.
var map: QuestloomMap
## The markers, by the id of their region.
var regions: Array[QuestloomRegionMarker] = []

var _has_read_markers := false


func _enter_tree() -> void:
	if not Engine.is_editor_hint():
		_generate_once.call_deferred()


## Where a Node3D or a Node2D is, as quests have it.
static func position_of(node: Node) -> Vector3:
	if node is Node2D:
		return Vector3(node.global_position.x, 0.0, node.global_position.y)
	return node.global_position if node is Node3D else Vector3.ZERO


## Reads the markers anew. It returns null if they make no map.
func generate() -> QuestloomMap:
	regions.assign(_find(QuestloomRegionMarker))
	var graph := {"regions": [], "edges": [], "keys": []}
	for id: int in regions.size():
		graph.regions.append(regions[id].to_dictionary(id))
		for key: String in regions[id].keys:
			graph["keys"].append({"name": key, "region": id})
		graph.edges.append_array(_edges(id, regions[id].neighbours, false))
		graph.edges.append_array(_edges(id, regions[id].one_way_neighbours, true))
		if regions[id].is_spawn:
			graph.spawn = id
	var made := QuestloomMap.from_graph(graph, seed, pack)
	if made:
		map = made
		generated.emit(map)
	return made


## It never is; this is so that it can stand wherever a map node does.
func is_generating() -> bool:
	return false


## The marked cast, as [method QuestloomJournal.set_cast] takes it. Each region is a place, with the
## id "place_" and its number. With no markers it is empty, and the journal generates a cast.
func get_cast() -> Dictionary:
	var markers := _find(QuestloomCastMarker)
	if not markers:
		return {}
	var cast := {"places": [], "characters": [], "items": []}
	for region: QuestloomRegion in map.graph.get_regions():
		var traits := ["settled" if region.civilisation >= 7 else "wild"]
		var id := "place_%d" % region.id
		cast.places.append({"id": id, "name": region.name, "region": region.id, "traits": traits})
	for marker: QuestloomCastMarker in markers:
		var holder := _holder_of(marker)
		var at: String = (
			holder.get_id() if holder is QuestloomCastMarker else "place_%d" % regions.find(holder)
		)
		var list := "items" if marker.kind == QuestloomCastMarker.Kind.ITEM else "characters"
		cast[list].append(marker.to_dictionary(at))
	return cast


## Where a node stands, as quests have it.
func to_map(node: Node) -> Vector3:
	return position_of(node)


## The id of the region that a node stands in, or -1.
func find_region(node: Node) -> int:
	if not node.is_inside_tree():
		return -1
	for id: int in regions.size():
		var area := regions[id].get_parent() if _is_present(id) else null
		if (
			_is_area(area)
			and (node in area.get_overlapping_bodies() or node in area.get_overlapping_areas())
		):
			return id
	return _nearest(position_of(node), false)


## The edges from a region to these markers. A graph merges those that are given twice.
func _edges(id: int, neighbours: Array[Node], is_one_way: bool) -> Array[Dictionary]:
	var edges: Array[Dictionary] = []
	for neighbour: Variant in neighbours:
		var other := regions.find(neighbour) if is_instance_valid(neighbour) else -1
		if other >= 0:
			var later := regions[maxi(id, other)].lock
			var lock := later if later else regions[mini(id, other)].lock
			var edge := {"from": id, "to": other, "one_way": is_one_way}
			edges.append(edge.merged({"lock": lock} if lock else {}))
	return edges


## It may have left the tree again by now, and the markers have no positions outside it.
func _generate_once() -> void:
	if is_inside_tree() and not _has_read_markers:
		_has_read_markers = true
		generate()


func _validate_property(property: Dictionary) -> void:
	Builder.show_seed_as_text(property)


func _get_configuration_warnings() -> PackedStringArray:
	var markers := _find(QuestloomRegionMarker)
	var joined := {}
	for marker: QuestloomRegionMarker in markers:
		for neighbour: QuestloomRegionMarker in marker.neighbours + marker.one_way_neighbours:
			joined.merge({marker: true, neighbour: true})
	var warnings := PackedStringArray()
	if not markers:
		warnings.append("Add a QuestloomRegionMarker under each node that is a region.")
	for marker: QuestloomRegionMarker in markers:
		if marker not in joined and markers.size() > 1:
			warnings.append("No way leads to %s. Give it neighbours." % marker.get_parent().name)
	if pack and pack.get_problem():
		warnings.append(pack.get_problem())
	return warnings


func _find(type: Script) -> Array[Node]:
	var all := get_parent().find_children("*", "", true, false)
	return all.filter(func(node: Node) -> bool: return is_instance_of(node, type))


## A game may free a region or take it out of the tree, as when it streams rooms in and out.
func _is_present(id: int) -> bool:
	return is_instance_valid(regions[id]) and regions[id].is_inside_tree()


func _is_area(node: Node) -> bool:
	return node is Area3D or node is Area2D


func _nearest(spot: Vector3, counts_areas: bool) -> int:
	var nearest := -1
	var least := INF
	for id: int in regions.size():
		if _is_present(id) and (counts_areas or not _is_area(regions[id].get_parent())):
			var distance := spot.distance_to(regions[id].get_position())
			if distance < least:
				nearest = id
				least = distance
	return nearest


func _holder_of(marker: QuestloomCastMarker) -> Node:
	if is_instance_valid(marker.holder):
		return marker.holder
	var is_item := marker.kind == QuestloomCastMarker.Kind.ITEM
	var above := marker.get_parent().get_parent()
	while above:
		for child: Node in above.get_children():
			if child is QuestloomRegionMarker or (is_item and child is QuestloomCastMarker):
				return child
		above = above.get_parent()
	return regions[_nearest(position_of(marker.get_parent()), true)]
