extends Node3D
## The demo: puts up a level, runs a journal on it, and saves and loads the two.

signal began

const Hero := preload("hero.gd")
const Hud := preload("hud.gd")
const Menu := preload("menu.gd")
const Stage := preload("stage.gd")
const Levels := preload("levels.gd")
const LOADING_BUDGET := 30.0

var save_path := "user://demo.save"
var level: QuestloomMap3D
var coins := 0:
	set(value):
		coins = value
		hud.show_coins(value)

var _kind := ""
var _resume := {}

@onready var journal: QuestloomJournal = $Journal
@onready var tracker: QuestloomTracker = $Tracker
@onready var hero: Hero = $Hero
@onready var stage: Stage = $Stage
@onready var hud: Hud = $Hud
@onready var menu: Menu = $Menu


func _ready() -> void:
	menu.chosen.connect(begin)
	menu.load_asked.connect(load_game)
	tracker.started.connect(_on_started)
	journal.event_occurred.connect(_on_event)
	_set_playing(false)


func _unhandled_input(event: InputEvent) -> void:
	if event.is_action_pressed(&"load"):
		load_game()
	elif not (level and stage.is_live):
		return
	elif event.is_action_pressed(&"ui_cancel") and not hud.close():
		_set_playing(menu.visible)
	elif event.is_action_pressed(&"save"):
		save_game()


func begin(kind: String, map_seed: String, resume := {}) -> void:
	_set_playing(false)
	stage.clear()
	hud.clear()
	if level:
		level.queue_free()
	_kind = kind
	_resume = resume
	level = Levels.create(kind, hero)
	level.seed = map_seed
	level.frame_budget = LOADING_BUDGET
	level.progressed.connect(menu.show_progress)
	level.failed.connect(menu.show_problem)
	tracker.level = level
	tracker.save = resume.get("journal", PackedByteArray())
	stage.watch(level)
	add_child(level)


func save_game() -> void:
	var file := FileAccess.open(save_path, FileAccess.WRITE)
	var state := {"kind": _kind, "seed": level.seed, "at": hero.position, "coins": coins}
	state.journal = journal.save()
	hud.tell("Saved." if file and file.store_var(state) else "The game could not be saved.")


func load_game() -> void:
	var file := FileAccess.open(save_path, FileAccess.READ)
	var state: Variant = file.get_var() if file else null
	var probe := QuestloomJournal.new()
	if state is Dictionary and probe.load(state.get("journal", PackedByteArray())):
		begin(state.kind, state.seed, state)
	else:
		var problem := "The save is damaged." if file else "There is no save yet."
		menu.show_problem(problem)
		hud.tell(problem)
	probe.free()


func _set_playing(is_playing: bool) -> void:
	menu.visible = not is_playing
	hud.visible = is_playing
	hero.process_mode = PROCESS_MODE_INHERIT if is_playing else PROCESS_MODE_DISABLED
	tracker.player = hero if is_playing else null


func _on_started() -> void:
	level.frame_budget = 2.0
	coins = _resume.get("coins", 0)
	Levels.light(_kind, $Daylight)
	hero.enter(level.map, _resume.get("at", level.map.spawn), _kind)
	stage.open()
	menu.show_progress(0.0)
	_set_playing(true)
	if not _resume:
		await stage.offer_work()
	began.emit()


func _on_event(event: QuestloomEvent) -> void:
	coins += event.coins
	if event.kind != QuestloomEvent.KIND_WITHDRAWN:
		hud.tell(event.text + (" (+%d coins)" % event.coins if event.coins else ""))
