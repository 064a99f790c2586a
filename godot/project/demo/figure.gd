extends Node3D
## Someone or something that the player can walk up to.

const Facets := preload("res://addons/questloom/looks/facets.gd")
const SKIN := Color("e8b890")

## The id of one of the cast, or the target of a step.
var id: StringName
var title := ""
## For a step's target, what the player does to it; otherwise -1.
var goal := -1
var body := MeshInstance3D.new()

var _name := Label3D.new()
var _sign := Label3D.new()


func _init() -> void:
	add_child(body)
	for label: Label3D in [_name, _sign]:
		label.billboard = BaseMaterial3D.BILLBOARD_ENABLED
		label.auto_translate_mode = AUTO_TRANSLATE_MODE_DISABLED
		label.outline_size = 14
		label.font_size = 48
		add_child(label)
	_name.fixed_size = true
	_name.no_depth_test = true
	_name.pixel_size = 0.00042
	_name.position.y = 2.35
	_sign.pixel_size = 0.022
	_sign.position.y = 3.3
	_sign.modulate = Color("ffd166")


static func person(coat: Color, has_hat := false) -> Mesh:
	var shape := Facets.new()
	for side: float in [-1.0, 1.0]:
		shape.add_box(Vector3(0.14 * side, 0, 0), Vector3(0.18, 0.6, 0.2), Color("4a3b32"))
		shape.add_box(Vector3(0.4 * side, 0.7, 0), Vector3(0.14, 0.6, 0.16), coat.darkened(0.15))
		shape.add_box(Vector3(0.09 * side, 1.58, 0.2), Vector3.ONE * 0.06, Color("2a2420"))
	shape.add_turned(
		Vector3.ZERO, [Vector2(0.42, 0.5), Vector2(0.32, 1.3), Vector2(0, 1.42)], 6, coat
	)
	shape.add_lump(Vector3.UP * 1.33, Vector3.ONE * 0.52, SKIN, 8)
	shape.add_cone(
		Vector3.UP * 1.7, 0.4 if has_hat else 0.27, 0.45 if has_hat else 0.2, 8, coat.darkened(0.35)
	)
	return shape.commit()


func describe(words: String, sign_text := "", is_low := false) -> void:
	title = words
	_name.text = words
	_name.position.y = 1.2 if is_low else 2.35
	_sign.text = sign_text


func show_name(is_shown: bool) -> void:
	_name.visible = is_shown
