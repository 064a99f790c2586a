extends CanvasLayer
## All that is drawn over the game, and the keys that open it.

const Choices := preload("choices.gd")
const Stage := preload("stage.gd")
const NEWS_SECONDS := 6.0
const MOST_NEWS := 4

@export var stage: Stage

@onready var _brief: QuestloomQuestLog = %Brief
@onready var _log: QuestloomQuestLog = %Log
@onready var _maps: Array[QuestloomMapView] = [%MiniMap, %FullMap]
@onready var _windows: Array[Control] = [%Talk, %Journal, %FullMap]
@onready var _choices: VBoxContainer = %Choices
@onready var _news: VBoxContainer = %News


func _ready() -> void:
	_brief.tracked.connect(_on_tracked)
	_log.tracked.connect(_on_tracked)


func _process(_delta: float) -> void:
	if not (visible and stage.is_live):
		return
	var figure := stage.get_nearest()
	var prompt := stage.hint.text if stage.hint else "Find someone with a “!”, and ask for work."
	if figure or stage.is_at_marker():
		prompt = "[E]  " + (figure.title if figure else prompt)
	%Prompt.text = prompt
	%Place.text = stage.journal.get_graph().get_region(stage.journal.get_region()).name
	%Quests.visible = _brief.tracked_quest >= 0
	stage.hero.is_held = %Talk.visible


func _unhandled_input(event: InputEvent) -> void:
	if not visible:
		return
	if event.is_action_pressed(&"use"):
		if not close():
			use()
	elif event.is_action_pressed(&"follow") and stage.hint:
		stage.hero.walk_to(stage.marker.position)
	elif event.is_action_pressed(&"journal"):
		_toggle(%Journal)
	elif event.is_action_pressed(&"map"):
		_toggle(%FullMap)


## Does the one thing that can be done here, or lists the several.
func use() -> void:
	var choices := Choices.list(stage)
	if choices.size() == 1 and not Choices.greeting(stage):
		choices.values()[0].call()
	elif choices:
		_offer(choices)


## Closes what is open, and says whether anything was.
func close() -> bool:
	var was_open := _windows.any(func(window: Control) -> bool: return window.visible)
	for window: Control in _windows:
		window.hide()
	return was_open


func tell(words: String) -> void:
	var line := Label.new()
	line.text = words
	line.theme_type_variation = &"Floating"
	line.horizontal_alignment = HORIZONTAL_ALIGNMENT_CENTER
	line.autowrap_mode = TextServer.AUTOWRAP_WORD_SMART
	_news.add_child(line)
	if _news.get_child_count() > MOST_NEWS:
		_news.get_child(0).free()
	var fade := line.create_tween()
	fade.tween_property(line, ^"modulate:a", 0.0, 1.0).set_delay(NEWS_SECONDS)
	fade.tween_callback(line.queue_free)


func clear() -> void:
	close()
	for line: Node in _news.get_children():
		line.free()


func show_coins(coins: int) -> void:
	%Coins.text = "%d coins" % coins


func _toggle(window: Control) -> void:
	var was_open := window.visible
	close()
	window.visible = not was_open


func _offer(choices: Dictionary[String, Callable]) -> void:
	for old: Node in _choices.get_children():
		_choices.remove_child(old)
		old.queue_free()
	var figure := stage.get_nearest()
	%Speaker.text = figure.title if figure else ""
	%Speech.text = Choices.greeting(stage)
	%Speech.visible = not %Speech.text.is_empty()
	for words: String in choices:
		var button := Button.new()
		button.text = words
		button.alignment = HORIZONTAL_ALIGNMENT_LEFT
		button.autowrap_mode = TextServer.AUTOWRAP_WORD_SMART
		button.pressed.connect(close)
		button.pressed.connect(choices[words])
		_choices.add_child(button)
	%Talk.show()
	_choices.get_child(0).grab_focus()


func _on_tracked(id: int) -> void:
	_brief.tracked_quest = id
	_log.tracked_quest = id
	for view: QuestloomMapView in _maps:
		view.tracked_quest = id
