extends CharacterBody3D
## A body as a game would have it: a default capsule that follows an agent, and knows no map.

## In metres a second.
const SPEED := 7.0
## An agent stops about a metre short of its target.
const REACH := 1.5
## It is stuck when this many frames take it less than a metre.
const PATIENCE := 90

var agent: NavigationAgent3D
var is_walking := false
var has_arrived := false

var _has_gravity := true
## How far its origin is above its feet.
var _height := 0.0
var _goal := Vector3.ZERO
var _last_spot := Vector3.ZERO
var _frames_near_it := 0


## Without gravity it moves as in Godot's manual. A centred capsule is one that was never moved up.
func _init(its_agent: NavigationAgent3D, has_gravity := true, is_centred := false) -> void:
	agent = its_agent
	_has_gravity = has_gravity
	_height = 1.0 if is_centred else 0.0
	var shape := CollisionShape3D.new()
	shape.shape = CapsuleShape3D.new()
	shape.position.y = 1.0 - _height
	add_child(shape)
	add_child(agent)
	# Many walk at once, and pass through each other.
	collision_layer = 0


func _physics_process(delta: float) -> void:
	if not is_walking:
		return
	var next := agent.get_next_path_position()
	if _has_gravity:
		var fall := (
			Vector3.ZERO if is_on_floor() else Vector3.UP * velocity.y + get_gravity() * delta
		)
		velocity = (next - position).slide(Vector3.UP).normalized() * SPEED + fall
	else:
		velocity = position.direction_to(next) * SPEED
	move_and_slide()

	var left := _goal - get_feet()
	has_arrived = left.slide(Vector3.UP).length() < REACH and absf(left.y) < REACH
	_frames_near_it += 1
	if (position - _last_spot).slide(Vector3.UP).length() > 1.0:
		_last_spot = position
		_frames_near_it = 0
	var has_fallen := velocity.y < -20.0
	if has_arrived or has_fallen or _frames_near_it > PATIENCE or agent.is_navigation_finished():
		is_walking = false


func get_feet() -> Vector3:
	return position + Vector3.DOWN * _height


func put(spot: Vector3) -> void:
	position = spot + Vector3.UP * (_height + 0.1)
	velocity = Vector3.ZERO


func walk_to(goal: Vector3) -> void:
	_goal = goal
	_frames_near_it = 0
	agent.target_position = goal
	is_walking = true
	has_arrived = false
