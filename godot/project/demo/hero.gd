extends CharacterBody3D
## The player's character and camera. It walks by the keys, or by itself along the navigation mesh.

const Levels := preload("levels.gd")
const WALK := 7.0
const RUN := 16.0
const GRAVITY := 25.0
const DEEP: Array[int] = [
	QuestloomSample.COVER_SEA, QuestloomSample.COVER_LAKE, QuestloomSample.COVER_RIVER
]

## Whether it is walking by itself.
var is_following := false
## Whether the keys are ignored, as while a menu is open.
var is_held := false

var _map: QuestloomMap
var _is_level := false
var _footing := Vector3.ZERO
var _body := MeshInstance3D.new()

@onready var _agent: NavigationAgent3D = $Agent
@onready var _pivot: Node3D = $Pivot
@onready var _arm: SpringArm3D = $Pivot/Arm


func _ready() -> void:
	_body.mesh = QuestloomModel.from_pack("figure_player").create_mesh(null)
	add_child(_body)


func _physics_process(delta: float) -> void:
	var keys := (
		Vector2.ZERO if is_held else Input.get_vector(&"left", &"right", &"forward", &"back")
	)
	var way := Vector3(keys.x, 0, keys.y).rotated(Vector3.UP, _pivot.rotation.y)
	is_following = is_following and not way and not _agent.is_navigation_finished()
	if is_following:
		way = (_agent.get_next_path_position() - position).slide(Vector3.UP).normalized()
	var speed := RUN if is_following or Input.is_action_pressed(&"run") else WALK
	velocity = way * speed + Vector3.UP * (0.0 if is_on_floor() else velocity.y - GRAVITY * delta)
	move_and_slide()
	_keep_footing()
	if way:
		_body.rotation.y = lerp_angle(_body.rotation.y, atan2(way.x, way.z), 12.0 * delta)
	_body.position.y = absf(sin(Time.get_ticks_msec() * 0.012)) * 0.08 * way.length()


func _unhandled_input(event: InputEvent) -> void:
	if event is InputEventMouseMotion and event.button_mask:
		_pivot.rotation.y -= event.relative.x * 0.006
		_arm.rotation.x = clampf(_arm.rotation.x - event.relative.y * 0.004, -1.4, -0.1)
	elif event is InputEventMouseButton and event.button_index == MOUSE_BUTTON_WHEEL_UP:
		_arm.spring_length = maxf(_arm.spring_length * 0.95, 4.0)
	elif event is InputEventMouseButton and event.button_index == MOUSE_BUTTON_WHEEL_DOWN:
		_arm.spring_length = minf(_arm.spring_length * 1.05, 80.0)


func enter(map: QuestloomMap, spot: Vector3, kind: String) -> void:
	_map = map
	_is_level = map.get_sample_count() == Vector2i.ZERO
	put(spot)
	var is_indoors := Levels.is_indoors(kind)
	($Lantern as OmniLight3D).visible = is_indoors
	_arm.collision_mask = 0 if _is_level else 1
	_arm.rotation.x = -0.95 if is_indoors else -0.4
	_arm.spring_length = 17.0 if _is_level else 13.0
	var inland := Vector3(map.size.x / 2, 0, map.size.y / 2) - spot
	_pivot.rotation.y = 0.0 if is_indoors else atan2(-inland.x, -inland.z)


func put(spot: Vector3) -> void:
	position = spot
	_footing = spot
	is_following = false


func walk_to(spot: Vector3) -> void:
	_agent.target_position = spot
	is_following = true


## It neither swims nor walks off an island.
func _keep_footing() -> void:
	for spot: Vector3 in [
		position,
		Vector3(position.x, _footing.y, _footing.z),
		Vector3(_footing.x, _footing.y, position.z),
		_footing
	]:
		var ground := _map.sample(spot)
		if ground and (ground.walkable if _is_level else ground.cover not in DEEP):
			position = spot
			_footing = spot
			return
