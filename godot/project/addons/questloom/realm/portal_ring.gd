@tool
extends MeshInstance3D
## The stand-in for a portal: a ring of light on the ground, where the player stands to take it.

const COLOR := Color(1.0, 0.85, 0.5)
## In metres.
const RADIUS := 0.9
const THICKNESS := 0.08


func _init() -> void:
	var glow := StandardMaterial3D.new()
	glow.shading_mode = BaseMaterial3D.SHADING_MODE_UNSHADED
	glow.albedo_color = COLOR
	var ring := TorusMesh.new()
	ring.inner_radius = RADIUS - THICKNESS
	ring.outer_radius = RADIUS + THICKNESS
	ring.ring_segments = 6
	ring.material = glow
	mesh = ring
	cast_shadow = SHADOW_CASTING_SETTING_OFF
