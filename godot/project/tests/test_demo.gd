extends "res://tests/suite.gd"
## Plays the demo through what a player has: the marker, the follow key and the use key.

const Choices := preload("res://demo/choices.gd")
const Game := preload("res://demo/game.gd")

var _game: Game
var _done: Array[int] = []


func test_the_first_offers_can_be_finished_on_foot_in_a_dungeon() -> void:
	await _begin("Dungeon")
	var offers := _game.journal.get_quests()
	expect_equal(offers.size(), 3)
	for quest: QuestloomQuest in offers:
		await _take(quest)
		await _play(quest.id, true)
	expect_equal(_done.size(), 3)
	expect(_game.coins > 0, "pay")


func test_a_plot_ends_another_way_after_loading_a_save() -> void:
	await _begin("World")
	var quest := _game.journal.get_quests()[0]
	await _take(quest)
	_game.save_game()
	await _play(quest.id, false)
	var first_ending := _ending()
	_game.load_game()
	await _game.began
	expect_equal([_game.coins, _game.journal.get_progress(quest.id) != null], [0, true])
	for action: QuestloomAction in quest.get_path(quest.plot.path_count - 1):
		while _game.journal.get_progress(quest.id).step < action.step:
			await _do_next(false)
		_game.journal.report_action(action.rule, action.subjects)
	await _play(quest.id, false)
	expect_equal(_done, [quest.id, quest.id] as Array[int])
	expect(_ending() != first_ending, "another ending")


func _begin(kind: String) -> void:
	_game = load("res://demo/game.tscn").instantiate()
	_game.save_path = "res://.godot/demo.save"
	add_child(_game)
	_game.journal.quest_done.connect(
		func(event: QuestloomEvent) -> void: _done.append(event.quest_id)
	)
	_game.begin(kind, "my world")
	await _game.began


func _take(quest: QuestloomQuest) -> void:
	_game.hero.put(_game.stage.figures[quest.giver_id].position)
	await frames(3)
	_game.hud.use()
	var button: Button = _game.get_node("%Choices").get_child(0)
	expect(quest.title in button.text, "an offer, not " + button.text)
	button.pressed.emit()


func _play(id: int, is_on_foot: bool) -> void:
	for _turn: int in 60:
		if _game.journal.get_progress(id) and failures == 0:
			await _do_next(is_on_foot)
	expect(id in _done, "quest %d finished" % id)


func _do_next(is_on_foot: bool) -> void:
	await frames(3)
	var words := _game.stage.hint.text
	var goal := _game.stage.marker.position
	if is_on_foot:
		_game.hero.walk_to(goal)
		for _frame: int in 3000:
			if _game.hero.is_following:
				await frames(1)
		expect(
			not _game.hero.is_following,
			"to reach %s from %s: %s" % [goal, _game.hero.position, words]
		)
	else:
		_game.hero.put(goal)
	await frames(3)
	var choices := Choices.list(_game.stage)
	if (
		_game.stage.hint
		and _game.stage.hint.text == words
		and _game.stage.is_at_marker()
		and choices
	):
		choices.values()[0].call()


func _ending() -> Array:
	return _game.journal.get_cast().map(
		func(it: QuestloomEntity) -> Array: return [it.at, it.statuses]
	)
