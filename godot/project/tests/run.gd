extends SceneTree
## Runs every test_*.gd beside it, or the tests with one of the words given after "--". With
## "--slow" among those, it runs the long sweeps instead, whose names start with sweep_.
## scripts/test-godot also reads the log for errors and leaks.

const Suite := preload("res://tests/suite.gd")
## In seconds.
const PATIENCE := 90
const SWEEP_PATIENCE := 1800

var _is_slow := "--slow" in OS.get_cmdline_user_args()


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
			var is_test := str(method.name).begins_with("sweep_" if _is_slow else "test_")
			if is_test and _is_wanted(file + method.name):
				tests += 1
				failed += int(not await _passes(script, method.name))
	print("%d tests, %d failed" % [tests, failed])
	quit(int(failed > 0 or tests == 0))


func _is_wanted(title: String) -> bool:
	var words := Array(OS.get_cmdline_user_args())
	words.erase("--slow")
	return words.is_empty() or words.any(title.contains)


func _passes(script: GDScript, method: String) -> bool:
	var suite: Suite = script.new()
	root.add_child(suite)
	# A test that a script error has left waiting must not stall the rest.
	var ended := []
	_run(suite, method, ended)
	var deadline := Time.get_ticks_msec() + (SWEEP_PATIENCE if _is_slow else PATIENCE) * 1000
	while not ended and Time.get_ticks_msec() < deadline:
		await process_frame
	var passed := not ended.is_empty() and suite.checks > 0 and suite.failures == 0
	print("%s %s" % ["ok    " if passed else "FAILED", method])
	suite.free()
	return passed


func _run(suite: Suite, method: String, ended: Array) -> void:
	await suite.call(method)
	ended.append(true)
