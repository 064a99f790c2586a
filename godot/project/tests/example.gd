extends SceneTree
## Runs the example that is named after "--" until it has had time to print.


func _initialize() -> void:
	var scene: Node = load("res://examples/%s.tscn" % OS.get_cmdline_user_args()[0]).instantiate()
	root.add_child(scene)
	var started := []
	await process_frame
	scene.journal.changed.connect(func() -> void: started.append(true))
	while not (started and (scene.journal.get_quests() or started.size() > 3)):
		await process_frame
	quit()
