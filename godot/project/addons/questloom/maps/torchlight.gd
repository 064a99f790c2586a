extends Node3D
## Lights a dungeon with a few lamps, which move to the lights that matter most to the camera.
##
## A floor has a hundred torches, and the Compatibility renderer lets only a few shine on one mesh.
## No lamp casts shadows, so a light that a wall hides from the camera counts as farther off.

## The seconds between choices, and those that a lamp takes to come on or go out.
const _REVIEW_TIME := 0.2
const _FADE_TIME := 0.4
## A camera that moves this many metres between choices has jumped, and gets its lights at once.
const _JUMP := 8.0
## Lights are measured from this many metres ahead of the camera.
const _LOOK_AHEAD := 6.0
## The metres that are added for a wall in between, and the farthest that a light is looked at.
const _HIDDEN := 20.0
const _FARTHEST := 60.0

## How bright a lamp is.
var energy := 1.0

var _level: QuestloomLevel
var _lights: Array[QuestloomLight] = []
## By lamp, the light that it shows, or null.
var _shown: Dictionary[OmniLight3D, QuestloomLight] = {}
var _wanted: Array[QuestloomLight] = []
var _focus := Vector3.INF
var _wait := 0.0


func _init(level: QuestloomLevel, lights: Array[QuestloomLight], most: int) -> void:
	_level = level
	_lights = lights
	if RenderingServer.get_current_rendering_method() != "forward_plus":
		var limit := "rendering/limits/opengl/max_lights_per_object"
		most = mini(most, ProjectSettings.get_setting(limit, most))
	for _index: int in mini(most, lights.size()):
		var lamp := OmniLight3D.new()
		lamp.light_energy = 0.0
		lamp.light_specular = 0.0
		lamp.omni_attenuation = 0.6
		add_child(lamp)
		_shown[lamp] = null


func _process(delta: float) -> void:
	var camera := get_viewport().get_camera_3d()
	if not camera:
		return
	var eye := to_local(camera.global_position)
	var focus := to_local(camera.global_position - camera.global_basis.z * _LOOK_AHEAD)
	var has_jumped := focus.distance_to(_focus) > _JUMP
	_wait -= delta
	if _wait <= 0.0 or has_jumped:
		_wait = _REVIEW_TIME
		_focus = focus
		_choose(eye)

	var waiting := _wanted.filter(func(it: QuestloomLight) -> bool: return not _shown.find_key(it))
	var step := energy * (1.0 if has_jumped else delta / _FADE_TIME)
	for lamp: OmniLight3D in _shown:
		if _shown[lamp] not in _wanted:
			lamp.light_energy = move_toward(lamp.light_energy, 0.0, step)
			if lamp.light_energy == 0.0 and waiting:
				_move(lamp, waiting.pop_front())
		if _shown[lamp] in _wanted:
			lamp.light_energy = move_toward(lamp.light_energy, energy, step)
		lamp.visible = lamp.light_energy > 0.0


func _move(lamp: OmniLight3D, light: QuestloomLight) -> void:
	_shown[lamp] = light
	lamp.position = light.position
	lamp.light_color = light.color
	lamp.omni_range = light.reach


func _choose(eye: Vector3) -> void:
	# Each is a distance and an index, which sort by the distance.
	var near: Array[Vector2] = []
	for index: int in _lights.size():
		var distance := _lights[index].position.distance_to(_focus)
		if distance < _FARTHEST:
			near.append(Vector2(distance, index))
	near.sort()
	near.resize(mini(near.size(), 3 * _shown.size()))
	for rank: int in near.size():
		if _is_hidden(eye, _lights[int(near[rank].y)].position):
			near[rank].x += _HIDDEN
	near.sort()
	_wanted.clear()
	for entry: Vector2 in near.slice(0, _shown.size()):
		_wanted.append(_lights[int(entry.y)])


func _is_hidden(eye: Vector3, light: Vector3) -> bool:
	var tiles := _level.tiles
	var steps := mini(ceili(eye.distance_to(light) / _level.tile_size), 32)
	for step: int in range(1, steps):
		var spot := eye.lerp(light, float(step) / steps)
		var tile := Vector2i((Vector2(spot.x, spot.z) / _level.tile_size).floor())
		if spot.y < _level.wall_height and Rect2i(Vector2i.ZERO, _level.size).has_point(tile):
			if tiles[tile.y * _level.size.x + tile.x] == QuestloomLevel.TILE_WALL:
				return true
	return false
