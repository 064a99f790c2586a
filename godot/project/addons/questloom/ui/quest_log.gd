@tool
@icon("../icons/control.svg")
class_name QuestloomQuestLog
extends VBoxContainer
## Lists a journal's quests with their steps, and lets the player take, track and drop them.
##
## It is made of plain Labels and Buttons, so a Theme styles it, and names are never read as markup.
## Put it in a ScrollContainer if it may grow long.

## Another quest is tracked, or with -1 none.
signal tracked(quest_id: int)

const _DIM := Color(1, 1, 1, 0.75)
## In pixels. Wrapped text has no width of its own, and would stand one letter to a line. The
## log's own minimum width, if it has one, is taken instead.
const _LEAST_WIDTH := 240.0
const _CARD_MARGIN := 10.0
const _CARD_CORNER := 6
const _DARK_CARD := Color("14181f")
const _LIGHT_CARD := Color("f4efe4")

## The journal to show.
@export var journal: QuestloomJournal:
	set(value):
		if is_instance_valid(journal) and journal.changed.is_connected(refresh):
			journal.changed.disconnect(refresh)
		journal = value
		if journal:
			journal.changed.connect(refresh)
		update_configuration_warnings()
		refresh()
## Whether offers are listed too, with a button to accept them.
@export var show_offers := true:
	set(value):
		show_offers = value
		refresh()
## Whether it shows only the present step of each quest, and no buttons, as for a corner of the HUD.
@export var is_brief := false:
	set(value):
		is_brief = value
		refresh()
## For the title of the tracked quest.
@export var accent := Color("ffd166")
## How opaque the card behind each quest is. It is dark, or light where the theme's text is dark.
## Set it to 0 on a panel of your own.
@export_range(0.0, 1.0) var card_opacity := 0.88:
	set(value):
		card_opacity = value
		refresh()

## The id of the active quest that the player follows, or -1. When that ends, the next is taken.
var tracked_quest := -1:
	set(value):
		if value != tracked_quest:
			tracked_quest = value
			tracked.emit(value)
			refresh()

var _is_stale := false


func _notification(what: int) -> void:
	if what in [NOTIFICATION_TRANSLATION_CHANGED, NOTIFICATION_THEME_CHANGED, NOTIFICATION_READY]:
		refresh()


## Redraws it at the end of the frame.
func refresh() -> void:
	if not _is_stale and not Engine.is_editor_hint():
		_is_stale = true
		_redraw.call_deferred()


func _get_configuration_warnings() -> PackedStringArray:
	return [] if journal else ["Choose a journal."]


func _redraw() -> void:
	for old: Node in get_children():
		if old.has_meta(&"quest_id"):
			remove_child(old)
			old.queue_free()
	if is_instance_valid(journal):
		var active := journal.get_quests(QuestloomProgress.STATE_ACTIVE)
		if not active.any(func(quest: QuestloomQuest) -> bool: return quest.id == tracked_quest):
			tracked_quest = active[0].id if active else -1
		if show_offers:
			active += journal.get_quests(QuestloomProgress.STATE_OFFERED)
		for quest: QuestloomQuest in active:
			_add_quest(quest, journal.get_progress(quest.id))
	_is_stale = false


func _add_quest(quest: QuestloomQuest, progress: QuestloomProgress) -> void:
	var card := _add_card(quest.id)
	var title := _add_label(card, quest.title, accent if quest.id == tracked_quest else Color.WHITE)
	title.theme_type_variation = &"HeaderSmall"
	var is_active := progress.state == QuestloomProgress.STATE_ACTIVE
	if not is_brief:
		var line := tr("From %s · Difficulty %d · %d coins")
		_add_label(card, line % [quest.giver_name, quest.difficulty, quest.coins], _DIM)
		if quest.plot and not is_active:
			_add_label(card, tr("“%s”") % quest.plot.pitch, Color.WHITE)
	if is_active:
		for index: int in range(progress.step if is_brief else 0, progress.step + 1):
			_add_step(card, quest.steps[index], index < progress.step, progress)
	if not is_brief:
		_add_buttons(card, quest.id, is_active)


## Adds a quest's card, and returns the box for its rows.
func _add_card(quest_id: int) -> VBoxContainer:
	var has_light_text := get_theme_color(&"font_color", &"Label").get_luminance() > 0.5
	var style := StyleBoxFlat.new()
	style.bg_color = Color(_DARK_CARD if has_light_text else _LIGHT_CARD, card_opacity)
	style.set_content_margin_all(_CARD_MARGIN if card_opacity > 0.0 else 0.0)
	style.set_corner_radius_all(_CARD_CORNER)
	var panel := PanelContainer.new()
	panel.add_theme_stylebox_override(&"panel", style)
	panel.mouse_filter = MOUSE_FILTER_PASS
	panel.custom_minimum_size.x = custom_minimum_size.x if custom_minimum_size.x else _LEAST_WIDTH
	panel.set_meta(&"quest_id", quest_id)
	add_child(panel)
	var rows := VBoxContainer.new()
	panel.add_child(rows)
	return rows


func _add_step(card: Node, step: QuestloomStep, is_done: bool, progress: QuestloomProgress) -> void:
	if is_done:
		_add_label(card, "• " + step.task, _DIM)
		return
	var words := step.task if is_brief else "• " + step.text
	if step.count > 1:
		words = tr("%s (%d/%d)") % [words, progress.count, step.count]
	_add_label(card, words, Color.WHITE)
	if step.bonus and not progress.is_bonus_lost:
		_add_label(card, tr("+%d · %s") % [step.bonus.coins, step.bonus.text], _DIM)


func _add_buttons(card: Node, id: int, is_active: bool) -> void:
	var row := HBoxContainer.new()
	card.add_child(row)
	if is_active:
		_add_button(row, "Track", _track.bind(id)).disabled = id == tracked_quest
	else:
		_add_button(row, "Accept", journal.accept.bind(id)).disabled = not journal.can_accept(id)
	_add_button(row, "Abandon" if is_active else "Decline", journal.abandon.bind(id))


func _track(id: int) -> void:
	tracked_quest = id


func _add_button(row: Node, text: String, action: Callable) -> Button:
	var button := Button.new()
	button.text = text
	button.pressed.connect(action)
	row.add_child(button)
	return button


func _add_label(card: Node, text: String, tint: Color) -> Label:
	var label := Label.new()
	# The words are already in the player's language.
	label.auto_translate_mode = Node.AUTO_TRANSLATE_MODE_DISABLED
	label.autowrap_mode = TextServer.AUTOWRAP_WORD_SMART
	label.text = text
	label.modulate = tint
	card.add_child(label)
	return label
