extends "res://tests/suite.gd"


func test_a_preset_shows_its_values_and_only_what_differs_is_stored() -> void:
	var options := QuestloomWorldOptions.new()
	expect_equal([options.spacing, options.towns, options.to_dictionary()], [2.0, null, {}])
	options.preset = "continent"
	expect_equal([options.spacing, options.roads_width], [6.0, 8.0])
	expect_equal(options.property_get_revert(&"spacing"), 6.0)
	options.spacing = 2.0
	options.roads_width = 8.0
	options.water_lakes = 0
	var wanted := {"preset": "continent", "spacing": 2.0, "water": {"lakes": 0}}
	expect_equal(options.to_dictionary(), wanted)
	var path := "res://.godot/options.tres"
	ResourceSaver.save(options, path)
	expect_equal(load(path).to_dictionary(), wanted)
	expect("roads" not in FileAccess.get_file_as_string(path), "a small file")
	options.duplicate().width = 40
	expect_equal(options.width, 1024)


func test_an_edition_shows_its_defaults_and_keeps_what_was_set_before_it() -> void:
	var options := QuestloomIslandsOptions.new()
	expect_equal([options.island_gap, options.tile_size], [30.0, 5.0])
	options.island_gap = 30.0
	options.edition = 2
	expect_equal([options.island_gap, options.tile_size], [30.0, 2.0])
	expect_equal(options.property_get_revert(&"largest_island"), Vector2i(3, 3))
	options.width = 20
	expect_equal(options.to_dictionary(), {"island_gap": 30.0, "edition": 2, "width": 20})


func test_the_inspector_gets_ranges_units_and_choices() -> void:
	var properties := {}
	for property: Dictionary in QuestloomDungeonOptions.new().get_property_list():
		properties[property.name] = property
	expect_equal(properties.style.hint_string, "cave,noise,rooms,bsp")
	expect_equal(properties.preset.hint_string, "open_cave,catacombs")
	expect_equal(properties.corridor_width.hint_string.split_floats(",")[1], 8.0)
	expect(properties.corridor_width.hint_string.ends_with("suffix:tiles"), "a unit")
	expect_equal(properties.room_size.type, TYPE_VECTOR2I)
	expect(properties.mission_locks.usage & PROPERTY_USAGE_CHECKABLE, "a box to tick")


func test_every_option_of_every_resource_reads_and_writes() -> void:
	var seen := 0
	for entry: Dictionary in ProjectSettings.get_global_class_list():
		if entry.base != &"QuestloomOptions":
			continue
		var options: QuestloomOptions = load(entry.path).new()
		for property: Dictionary in options.get_property_list():
			if (
				options.property_can_revert(property.name)
				and property.usage & PROPERTY_USAGE_SCRIPT_VARIABLE
			):
				options.set(property.name, options.get(property.name))
				seen += 1
		var stored := options.to_dictionary()
		for key: String in stored.keys() if options is QuestloomIslandsOptions else []:
			if "x-editions" in Questloom.get_schema("islands").properties[key]:
				stored.erase(key)
		expect_equal(stored, {})
	expect(seen > 150, "all the options, not %d" % seen)


func test_a_resource_makes_the_map_that_its_dictionary_does() -> void:
	var options := QuestloomDungeonOptions.new()
	options.preset = "catacombs"
	expect_equal(
		[options.room_size, options.themes], [Vector2i(3, 7), PackedStringArray(["crypt"])]
	)
	options.start = Vector2i(5, 5)
	options.mission_boss = false
	options.stamps = ["shrine"]
	var same := {
		"preset": "catacombs", "start": [5, 5], "mission": {"boss": false}, "stamps": ["shrine"]
	}
	expect_equal(
		QuestloomMap.generate("dungeon", 1, options).get_checksum(),
		QuestloomMap.generate("dungeon", 1, same).get_checksum()
	)
	expect_refusal(QuestloomMap.generate("terrain", 1, options), "preset")
	expect_refusal(QuestloomMap.generate("terrain", 1, self), "not a QuestloomOptions")


func test_a_pack_resource_names_its_problem() -> void:
	var pack := QuestloomPack.new()
	expect('msgctxt "objectives.defend.text.0"' in pack.export_texts(), "the built-in texts")
	pack.file = "res://none.json"
	expect("res://none.json" in pack.get_problem(), "the missing file")
	pack.file = ""
	pack.base_pack = pack
	expect_refusal(QuestloomMap.generate("dungeon", 1, {}, pack), "over itself")
	pack.base_pack = null


func test_a_memory_limit_refuses_a_large_request() -> void:
	expect(Questloom.set_memory_limit(1000), "a limit")
	expect_refusal(Questloom.make_noise(Rect2i(0, 0, 8, 8), 1), "the memory limit is")
	expect(Questloom.set_memory_limit(0), "no limit")
	expect_equal(Questloom.make_noise(Rect2i(0, 0, 8, 8), 1).size(), 64)
	expect_refusal(Questloom.set_memory_limit(-1), "bytes: -1")
