extends CanvasLayer
## Choosing a kind of map and a seed.

signal chosen(kind: String, map_seed: String)
signal load_asked

const Levels := preload("levels.gd")

var _kinds := ButtonGroup.new()


func _ready() -> void:
	for kind: String in Levels.KINDS:
		var button := Button.new()
		button.text = kind
		button.toggle_mode = true
		button.button_group = _kinds
		button.button_pressed = kind == Levels.KINDS[0]
		button.size_flags_horizontal = Control.SIZE_EXPAND_FILL
		%Kinds.add_child(button)
	%Play.pressed.connect(_on_play)
	%Seed.text_submitted.connect(_on_play.unbind(1))
	%Load.pressed.connect(load_asked.emit)
	%Play.grab_focus()


func show_progress(progress: float) -> void:
	%Progress.value = progress
	%Problem.text = ""


func show_problem(words: String) -> void:
	%Problem.text = words


func _on_play() -> void:
	chosen.emit(_kinds.get_pressed_button().text, %Seed.text)
