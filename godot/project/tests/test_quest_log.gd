extends "res://tests/suite.gd"

const JournalTests := preload("test_journal.gd")
const TEMPLATE := "res://addons/questloom/ui/words.pot"
## The least contrast that WCAG asks of text.
const READABLE := 4.5


## A translation that knows no words, and notes those that it is asked for with no context.
class Listener:
	extends Translation

	var asked: Dictionary[StringName, bool] = {}

	func _get_message(message: StringName, context: StringName) -> StringName:
		if message and not context:
			asked[message] = true
		return &""


func test_the_template_has_just_the_words_that_the_log_asks_for() -> void:
	var listener := Listener.new()
	listener.locale = TranslationServer.get_locale()
	TranslationServer.add_translation(listener)
	await _show_quests()
	TranslationServer.remove_translation(listener)
	var template := FileAccess.get_file_as_string(TEMPLATE)
	var whole := QuestloomPack.new().export_texts()
	for words: StringName in listener.asked:
		var entry := '\nmsgid "%s"\n' % words
		expect(entry in template and entry in whole, entry + " in both templates")
	# The header is an entry too.
	expect_equal(template.count("\nmsgid "), listener.asked.size() + 1)
	expect_equal(whole.count('msgid ""\n'), 1)


func test_the_log_is_readable_on_any_scene_in_a_light_or_dark_theme() -> void:
	var view := await _show_quests()
	for ink: Color in [Color.WHITE, Color.BLACK]:
		view.theme = Theme.new()
		view.theme.set_color(&"font_color", &"Label", ink)
		await frames(2)
		var card: Color = view.get_child(0).get_theme_stylebox(&"panel").bg_color
		for label: Label in view.find_children("", "Label", true, false):
			expect(label.size.x > 200.0, "room for " + label.text)
			for scene: Color in [Color.WHITE, Color.BLACK]:
				var behind := scene.blend(card)
				var text := behind.blend(label.get_theme_color(&"font_color") * label.modulate)
				expect(_contrast(text, behind) >= READABLE, "contrast for " + label.text)


func test_the_log_and_the_map_follow_a_mended_quest() -> void:
	var node := await put_up(QuestloomMap.generate("terrain", 1, {"width": 120, "height": 120}))
	var tracker := await track(node, null)
	var journal := tracker.journal
	var quest := journal.generate({"objectives": ["eliminate"]})
	journal.accept(quest.id)
	var view := QuestloomQuestLog.new()
	view.journal = journal
	add_child(view)
	var chart := QuestloomMapView.new()
	chart.tracker = tracker
	await stage(chart)
	var old := quest.steps[0]
	journal.report_stock(old.region, "enemies", 0)
	await frames(2)
	var new := journal.get_quest(quest.id).steps[0]
	expect(new.region != old.region, "a step that has moved")
	expect(new.text in view.find_children("", "Label", true, false)[2].text, "its new words")
	expect_equal(chart._hints[quest.id].position, new.position)


## A log with an active quest that has a count and a bonus, and an offered plot.
func _show_quests() -> QuestloomQuestLog:
	var view := QuestloomQuestLog.new()
	view.journal = start_journal(QuestloomMap.from_graph(JournalTests.WOOD, 1))
	view.journal.accept(view.journal.generate(JournalTests.HUNT).id)
	view.journal.generate({"method": "plot"})
	await stage(view)
	return view


func _contrast(one: Color, other: Color) -> float:
	var ratio := (
		(one.srgb_to_linear().get_luminance() + 0.05)
		/ (other.srgb_to_linear().get_luminance() + 0.05)
	)
	return maxf(ratio, 1.0 / ratio)
