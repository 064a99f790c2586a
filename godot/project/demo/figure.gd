extends Node3D
## Someone or something that the player can walk up to.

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


func describe(words: String, sign_text := "", is_low := false) -> void:
	title = words
	_name.text = words
	_name.position.y = 1.2 if is_low else 2.35
	_sign.text = sign_text


func show_name(is_shown: bool) -> void:
	_name.visible = is_shown
