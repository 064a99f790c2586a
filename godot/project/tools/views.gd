extends SceneTree
## Takes pictures of maps from a walker's height, for scripts/views.

const _EYE_HEIGHT := 1.7
const _COLUMNS := 2
const _NEWEST_EDITION := 2

var _camera := Camera3D.new()
var _pictures: Array[Image] = []


func _initialize() -> void:
	var arguments := OS.get_cmdline_user_args()
	var options: Dictionary = JSON.parse_string(arguments[4])
	options.get_or_add("edition", _NEWEST_EDITION)
	var has_pack := arguments.size() > 5 and arguments[5]
	var pack := QuestloomPack.from_file(arguments[5]) if has_pack else null
	# Drawing in software is slow, so only the frames that are kept are drawn.
	RenderingServer.render_loop_enabled = false
	root.add_child(load("res://examples/daylight.tscn").instantiate())
	root.add_child(_camera)
	_camera.far = 6000.0
	_camera.fov = 60.0
	await process_frame

	for seed_text: String in arguments[2].split(","):
		var map := QuestloomMap.generate(arguments[1], seed_text, options, pack)
		if not map:
			quit(1)
			return
		await _look_at_map(map, pack, arguments[3].split(","))
	_save_sheet(arguments[0])
	quit()


func _look_at_map(map: QuestloomMap, pack: QuestloomPack, views: PackedStringArray) -> void:
	var node := _create_node(map.kind)
	node.auto_generate = false
	node.pack = pack
	node.collision_layer = 0
	node.navigation_layers = 0
	node.frame_budget = 100.0
	root.add_child(node)
	for view: String in views:
		var line := _find_line(map, view.split(":"))
		if line.is_empty():
			print("There is no %s." % view)
			continue
		_camera.look_at_from_position(line[0], line[1])
		if not node.map:
			node.show_map(map)
		# Each frame reviews the detail of a few chunks.
		for _frame: int in 24:
			node.finish()
			await process_frame
		RenderingServer.force_draw()
		_pictures.append(root.get_texture().get_image())
		print("%d: %s, from %s" % [_pictures.size(), view, line[0].round()])
	node.free()


func _create_node(kind: StringName) -> QuestloomMap3D:
	match kind:
		&"dungeon":
			return QuestloomDungeon3D.new()
		&"islands":
			return QuestloomIslands3D.new()
	return QuestloomWorld3D.new()


## Where the eye is and what it looks at; or nothing if the map has no such sight.
func _find_line(map: QuestloomMap, view: PackedStringArray) -> Array[Vector3]:
	var number := int(view[1]) if view.size() > 1 else 0
	var regions := map.graph.get_regions()
	var middle := regions[number % regions.size()].position
	match view[0]:
		"air":
			var centre := Vector3(map.size.x, 0.0, map.size.y) / 2.0
			return [centre + Vector3(0.0, 0.3, 0.55) * map.size.x, centre]
		"over":
			return [middle + Vector3(30.0, 55.0, 70.0), middle]
		"region":
			return _approach(map, middle, 60.0, true)
		"town":
			return _approach(map, middle, 11.0)
	return _find_indoors(map, view) if map.get_level() else _find_outdoors(map, view, number)


func _find_indoors(map: QuestloomMap, view: PackedStringArray) -> Array[Vector3]:
	if view.size() == 4:
		return _between(map, view)
	return _across_room(map, view[1]) if view[0] == "room" else _at_stairs(map, view[0])


func _find_outdoors(map: QuestloomMap, view: PackedStringArray, number: int) -> Array[Vector3]:
	match view[0]:
		"bridge":
			var bridges := map.get_world().crossings
			if bridges:
				var ends := bridges[number % bridges.size()]
				return _approach(
					map, (ends[0] + ends[1]) / 2.0, 10.0 + ends[0].distance_to(ends[1])
				)
		"lake":
			var lakes := map.get_lakes()
			if lakes:
				var lake := lakes[number % lakes.size()]
				return _approach(map, lake.position, 20.0 + sqrt(lake.area))
		"river":
			var rivers := map.get_rivers()
			if rivers:
				var points := rivers[number % rivers.size()].points
				return _approach(map, points[points.size() * 2 / 3], 14.0)
		_ when view.size() == 4:
			return _between(map, view)
		_ when map.get_places():
			var sites := map.get_places().sites.filter(_is_of_kind.bind(view[0]))
			if sites:
				var site: QuestloomWorldSite = sites[number % sites.size()]
				var front := Vector3.BACK.rotated(Vector3.UP, site.facing + 0.3)
				var from := site.position + front * minf(site.radius + 2.0, 12.0)
				return [_eye_at(map, from), site.position + Vector3.UP * _EYE_HEIGHT * 1.5]
	return []


func _between(map: QuestloomMap, view: PackedStringArray) -> Array[Vector3]:
	var from := Vector3(float(view[0]), 0.0, float(view[1]))
	return [_eye_at(map, from), _eye_at(map, Vector3(float(view[2]), 0.0, float(view[3])))]


func _is_of_kind(site: QuestloomWorldSite, kind: String) -> bool:
	return site.kind == kind


## Looks across the first room that has a purpose, or that has a number, from near its far side.
func _across_room(map: QuestloomMap, which: String) -> Array[Vector3]:
	var purposes := Array(map.get_dungeon_floor().purposes)
	var room := int(which) % purposes.size() if which.is_valid_int() else purposes.find(which)
	if room < 0:
		return []
	var level := map.get_level()
	var reach := Vector2(level.rooms[room].rect.size).length() * level.tile_size / 2.0
	return _approach(map, map.graph.get_region(room).position, minf(0.8 * reach, 9.0), true)


## Looks at the stairs up or down, at a drop from below, or at its ledge from the steps.
func _at_stairs(map: QuestloomMap, which: String) -> Array[Vector3]:
	for stairs: QuestloomStairs in map.get_dungeon_floor().stairs:
		if (
			stairs.kind
			== mini(["up", "down", "drop", "ledge"].find(which), QuestloomStairs.KIND_DROP)
		):
			var along := ((stairs.end - stairs.start) * Vector3(1.0, 0.0, 1.0)).normalized()
			if which == "ledge":
				return [_eye_at(map, stairs.end), stairs.landing + along * 5.0]
			var front := stairs.landing if which == "drop" else stairs.approach
			var away := along.rotated(Vector3.UP, 0.25) * (4.5 if which == "drop" else -4.5)
			return [front + away + Vector3.UP * _EYE_HEIGHT, front + Vector3.UP * _EYE_HEIGHT]
	return []


## Looks at a spot from the walkable ground that is nearest to a distance from it. With
## [param stays], that ground is in the spot's own region.
func _approach(map: QuestloomMap, spot: Vector3, distance: float, stays := false) -> Array[Vector3]:
	var region := map.sample(spot).region
	for step: int in 40:
		for turn: int in 16:
			var away := Vector3.BACK.rotated(Vector3.UP, 0.7 + turn * TAU / 16.0)
			var from := spot + away * distance * pow(0.92, step)
			var is_inside := Rect2(Vector2.ZERO, map.size).has_point(Vector2(from.x, from.z))
			var there := map.sample(from).region if is_inside else -1
			if there >= 0 and (there == region or not stays):
				return [_eye_at(map, from), spot + Vector3.UP * _EYE_HEIGHT]
	return []


func _eye_at(map: QuestloomMap, spot: Vector3) -> Vector3:
	return Vector3(spot.x, map.get_height(spot) + _EYE_HEIGHT, spot.z)


func _save_sheet(path: String) -> void:
	if _pictures.is_empty():
		return
	var size := _pictures[0].get_size()
	var columns := mini(_COLUMNS, _pictures.size())
	var rows := ceili(_pictures.size() / float(columns))
	var sheet := Image.create_empty(
		size.x * columns, size.y * rows, false, _pictures[0].get_format()
	)
	for index: int in _pictures.size():
		var corner := Vector2i(index % columns, index / columns) * size
		sheet.blit_rect(_pictures[index], Rect2i(Vector2i.ZERO, size), corner)
	sheet.save_png(path)
