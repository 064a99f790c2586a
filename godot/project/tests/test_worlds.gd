extends "res://tests/suite.gd"

const SMALL := {"width": 384, "height": 384, "towns": 6}


func test_roads_and_bridges_are_solid_where_the_query_says() -> void:
	var map := QuestloomMap.generate("world", 1, SMALL)
	var world := map.get_world()
	await put_up(map)
	var spots := Array(world.roads[0].points)
	for ends: PackedVector3Array in world.crossings:
		spots.append(ends[0].lerp(ends[1], 0.4))
	expect(world.crossings.size() > 0 and world.layers[&"population"][0] == 10, "a whole world")
	expect_equal(world.crossing_widths.size(), world.crossings.size())
	expect(world.crossing_widths[0] > 0, "a bridge has a width")
	expect_equal(world.layer_ranges[&"population"].y, 10)
	for spot: Vector3 in spots:
		spot += Vector3(0.01, 0, 0.02)
		var hit := cast(spot + Vector3.UP * 50, spot + Vector3.DOWN * 50)
		expect(hit and absf(hit.position.y - map.get_height(spot)) < 0.04, "footing at %s" % spot)
	expect_equal(map.sample(map.get_lakes()[0].position).cover, QuestloomSample.COVER_LAKE)
	expect(
		map.get_rivers()[0].points[0].y >= map.get_rivers()[0].points[-1].y, "water running down"
	)
	expect_equal(map.get_splat().size(), 384 * 384 * map.get_materials().size())


func test_endless_chunks_are_solid_at_their_own_place() -> void:
	var land := QuestloomEndless.create(1, {"chunk_size": 32})
	var chunk := land.create_chunk(Vector2i(-2, 1))
	var node := QuestloomEndless3D.new()
	node.options = QuestloomEndlessOptions.new()
	node.options.chunk_size = 32
	node.reach = 2
	node.target = Node3D.new()
	node.add_child(node.target)
	add_child(node)
	await node.generate()
	await frames(2)
	var spot := Vector3(10.3, 0, 20.6)
	var above := spot + Vector3(-2, 0, 1) * land.chunk_extent + Vector3.UP * 500
	var hit := cast(above, above + Vector3.DOWN * 1000)
	expect(hit and absf(hit.position.y - chunk.sample(spot).height) < 0.04, "ground in the chunk")
	node.target.position.x = 6400
	await until(func() -> bool: return node.get_detail_at(node.target.position) == 0, "new land")
	await frames(2)
	expect(cast(above, above + Vector3.DOWN * 1000).is_empty(), "no land far behind")
	expect_equal(land.create_chunk(Vector2i(1 << 30, 0)).origin_x, 64.0 * (1 << 30))


func test_godot_reads_the_exported_exr_and_glb() -> void:
	var map := QuestloomMap.generate("terrain", 2, {"width": 70, "height": 50})
	var path := "res://.godot/height.exr"
	FileAccess.open(path, FileAccess.WRITE).store_buffer(map.export_files("exr")["height.exr"])
	var image := Image.new()
	expect_equal(image.load(ProjectSettings.globalize_path(path)), OK)
	expect_equal([image.get_size(), image.get_format()], [Vector2i(70, 50), Image.FORMAT_RF])
	for at: Vector2i in [Vector2i(0, 0), Vector2i(30, 20), Vector2i(45, 31), Vector2i(68, 48)]:
		expect_equal(image.get_pixelv(at).r, map.get_height(Vector3(at.x, 0, at.y) * 2))

	var state := GLTFState.new()
	expect_equal(
		GLTFDocument.new().append_from_buffer(map.export_files("glb")["map.glb"], "", state), OK
	)
	var corners: PackedVector3Array = state.get_meshes()[0].mesh.get_surface_arrays(0)[0]
	expect_equal([corners.size(), corners[1430].y], [70 * 50, map.get_height(corners[1430])])
