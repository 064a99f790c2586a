extends "res://tests/suite.gd"

const SMALL := {"width": 65, "height": 65}


func test_a_ray_hits_the_collider_at_the_height_that_the_query_gives() -> void:
	var rough := {"octaves": 8, "gain": 0.8}
	for size: Vector3 in [Vector3(128, 128, 2), Vector3(97, 60, 0.75), Vector3(40, 150, 5)]:
		var options := {"width": size.x, "height": size.y, "spacing": size.z, "noise": rough}
		var map := QuestloomMap.generate("terrain", 7, options)
		var body := await put_up(map)
		var random := RandomNumberGenerator.new()
		random.seed = 1
		var telling := 0
		for ray: int in 300:
			var spot := Vector3(map.size.x * random.randf(), 0, map.size.y * random.randf())
			var hit := cast(spot + Vector3.UP * 100, spot + Vector3.DOWN * 100)
			var miss: float = absf(hit.position.y - map.get_height(spot)) if hit else INF
			# Jolt rounds heights a little.
			expect(miss < 0.02 * size.z, "a hit at %s, but it is %f m off" % [spot, miss])
			telling += int(_gap_between_diagonals(map, spot, size.z) > 0.04 * size.z)
		expect(telling > 20, "ground on which the wrong diagonal would show")
		body.free()


func test_the_mesh_faces_up_and_lies_on_the_ground() -> void:
	var map := QuestloomMap.generate("terrain", 3, SMALL)
	var arrays := map.create_surface().create_mesh(null).surface_get_arrays(0)
	var corners: PackedVector3Array = arrays[Mesh.ARRAY_VERTEX]
	var indices: PackedInt32Array = arrays[Mesh.ARRAY_INDEX]
	expect_equal(indices.size(), 64 * 64 * 6)
	for first: int in range(0, indices.size(), 3 * 37):
		var a := corners[indices[first]]
		var b := corners[indices[first + 1]]
		var c := corners[indices[first + 2]]
		var middle := (a + b + c) / 3
		var ground := map.sample(middle)
		expect(Plane(a, b, c).normal.distance_to(ground.normal) < 0.001, "a clockwise front")
		expect(absf(ground.height - middle.y) < 0.001, "the triangle at the query's height")


func test_the_spawn_is_walkable_and_props_stand_on_the_ground() -> void:
	var map := QuestloomMap.generate("terrain", "my world", {"width": 128, "height": 128})
	expect(map.validate() and map.sample(map.spawn).walkable, "a walkable spawn")
	expect_equal(map.sample(map.spawn).region, map.graph.get_spawn_region().id)
	expect(map.sample(Vector3(-1, 0, 0)) == null, "no ground outside the map")
	expect(map.get_props()[0].count > 10, "props")
	for tree: Transform3D in map.get_props()[0].get_transforms():
		expect(absf(tree.origin.y - map.get_height(tree.origin)) < 0.001, "a grounded prop")
	var image := map.create_image(Vector2i(40, 30))
	expect(image.get_pixel(0, 0).b > image.get_pixel(0, 0).r, "sea in the corner")


func test_every_bit_of_a_seed_counts_in_any_spelling() -> void:
	var checksum := func(seed_value: Variant) -> String:
		return QuestloomMap.generate("terrain", seed_value, SMALL).get_checksum()
	expect_equal(checksum.call(9007199254740993), checksum.call("9007199254740993"))
	expect(checksum.call(9007199254740993) != checksum.call(9007199254740992), "two maps")
	expect_equal(checksum.call(-1), checksum.call("18446744073709551615"))
	expect_equal(checksum.call(5.0), checksum.call(5))


func test_a_seed_gives_the_checksum_that_the_tool_gives() -> void:
	var lines := OS.get_environment("QUESTLOOM_CHECKSUMS").split("\n", false)
	expect_equal(lines.size(), 4)
	for line: String in lines:
		var words := line.split(" ")
		var map: QuestloomMap = await QuestloomMap.generate_async(words[0], int(words[1])).finished
		expect(int(words[1]) > 1 << 53, "a seed that a float would round")
		expect_equal(map.get_checksum(), words[2])
		expect_equal(QuestloomMap.from_save(map.save()).get_checksum(), words[2])


func test_noise_is_cut_from_one_field() -> void:
	var whole := Questloom.make_noise(Rect2i(-4, 0, 8, 1), 1, {"wavelength": 5})
	expect_equal(whole.slice(4), Questloom.make_noise(Rect2i(0, 0, 4, 1), 1, {"wavelength": 5}))
	expect(whole[0] != whole[1], "noise that varies")


func test_bad_input_names_its_cause() -> void:
	var make := func(options: Variant) -> QuestloomMap:
		return QuestloomMap.generate("terrain", 1, options)
	var endless := {}
	endless["noise"] = endless
	expect_refusal(make.call({"widht": 64}), "width")
	expect_refusal(make.call({"width": 4.5}), "map.width: expected a whole number")
	expect_refusal(make.call({"relief": NAN}), "map.relief")
	expect_refusal(make.call({"sea_level": 9000}), "all sea")
	expect_refusal(make.call(endless), "nested too deeply")
	expect_refusal(QuestloomMap.generate("terrain", 0.5), "seed")
	expect_refusal(QuestloomMap.from_file("grid", "res://none.csv", 1), "res://none.csv")
	endless.clear()
	expect_equal(Questloom.get_schema("terrain").properties.width.default, 512)


func _gap_between_diagonals(map: QuestloomMap, spot: Vector3, spacing: float) -> float:
	var corner := (spot / spacing).floor()
	var at := func(x: float, z: float) -> float:
		return map.get_height((corner + Vector3(x, 0, z)) * spacing)
	return absf(at.call(0, 0) + at.call(1, 1) - at.call(1, 0) - at.call(0, 1)) / 2
