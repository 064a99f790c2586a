extends SceneTree
## Prints how long frames take while each kind of map is put up, beside putting it up all at once.

const ROUNDS := 5
const BARE := "World3D, with no navigation"


func _initialize() -> void:
	await process_frame
	print("| node | frames | median | usual worst | worst | all at once | ratio |")
	print("|---|---|---|---|---|---|---|")
	for title: String in ["Terrain3D", "World3D", BARE, "Islands3D", "Dungeon3D", "Dungeon2D"]:
		var file := title.get_slice(",", 0).to_snake_case()
		var node: Node = load("res://addons/questloom/maps/%s.gd" % file).new()
		if title == BARE:
			node.navigation_layers = 0
		node.auto_generate = false
		root.add_child(node)
		var all := PackedFloat32Array()
		var worst := PackedFloat32Array()
		for _round: int in ROUNDS:
			var times := await _time_frames(node)
			all.append_array(times)
			worst.append(times[-1])
		var start := Time.get_ticks_usec()
		node.show_map(node.map)
		node.finish()
		var whole := (Time.get_ticks_usec() - start) / 1000.0
		all.sort()
		worst.sort()
		var row := [title, all.size() / float(ROUNDS)]
		row += [_middle(all), _middle(worst), all[-1], whole, whole / _middle(worst)]
		print("| %s | %d | %.1f ms | %.1f ms | %.1f ms | %.0f ms | %.0f× |" % row)
		node.free()
	quit()


## The milliseconds of each whole frame from the map's arrival on, shortest first. Frames are spaced
## as at 60 a second, so that the engine's own threads get their usual time.
func _time_frames(node: Node) -> PackedFloat32Array:
	var times := PackedFloat32Array()
	var old: QuestloomMap = node.map
	node.generate()
	while node.is_generating():
		var start := Time.get_ticks_usec()
		await process_frame
		if node.map != old:
			times.append((Time.get_ticks_usec() - start) / 1000.0)
		OS.delay_msec(14)
	times.sort()
	return times


func _middle(sorted: PackedFloat32Array) -> float:
	return sorted[sorted.size() >> 1]
