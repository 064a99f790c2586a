extends SceneTree
## Runs every test_*.gd beside it. scripts/test-godot also reads the log for errors and leaks.

const Suite := preload("res://tests/suite.gd")


func _initialize() -> void:
	await process_frame
	var tests := 0
	var failed := 0
	for file: String in DirAccess.get_files_at("res://tests"):
		if not (file.begins_with("test_") and file.ends_with(".gd")):
			continue
		var script: GDScript = load("res://tests/" + file)
		failed += int(not script.can_instantiate())
		for method: Dictionary in script.get_script_method_list():
			if str(method.name).begins_with("test_"):
				tests += 1
				failed += int(not await _passes(script, method.name))
	print("%d tests, %d failed" % [tests, failed])
	quit(int(failed > 0 or tests == 0))


func _passes(script: GDScript, method: String) -> bool:
	var suite: Suite = script.new()
	root.add_child(suite)
	await suite.call(method)
	var passed := suite.checks > 0 and suite.failures == 0
	print("%s %s" % ["ok    " if passed else "FAILED", method])
	suite.free()
	return passed
