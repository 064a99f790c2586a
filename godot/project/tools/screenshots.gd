extends SceneTree
## Plays a little of the demo on each kind of map, and saves pictures of it in the folder given.

const Game := preload("res://demo/game.gd")
const Levels := preload("res://demo/levels.gd")

var _game: Game


func _initialize() -> void:
	_game = load("res://demo/game.tscn").instantiate()
	root.add_child(_game)
	await _shoot("menu")
	var kinds := OS.get_cmdline_user_args().slice(1)
	for kind: String in kinds if kinds else PackedStringArray(Levels.KINDS):
		_game.begin(kind, "my world")
		await _game.began
		var offers := _game.journal.get_quests()
		for quest: QuestloomQuest in offers.slice(1):
			_game.journal.accept(quest.id)
		_game.hero.put(_game.stage.figures[offers[0].giver_id].position + Vector3(0.6, 0.3, 0.9))
		await _shoot(kind.to_lower())
		_game.hud.use()
		await _shoot(kind.to_lower() + "-talk")
		for window: NodePath in [^"%Journal", ^"%FullMap"] if kind == "World" else []:
			_game.hud.close()
			_game.get_node(window).show()
			await _shoot(str(window).substr(1).to_lower())
		_game.hud.close()
	quit()


func _shoot(title: String) -> void:
	for _frame: int in 4:
		await RenderingServer.frame_post_draw
	root.get_texture().get_image().save_png(OS.get_cmdline_user_args()[0].path_join(title + ".png"))
