extends "res://tests/suite.gd"

const PATH := "user://notes.json"
const WINDOWS_1252_E_ACUTE := 0xe9


func expect_note(map: QuestloomMap, cause: String) -> void:
	expect_warning(cause)
	var notes := map.get_notes()
	expect(notes.size() == 1 and cause in notes[0], "%s in %s" % [cause, notes])


## Writes a file in which each question mark is an accented letter that is not UTF-8.
func write_in_windows_1252(text: String) -> void:
	var file := FileAccess.open(PATH, FileAccess.WRITE)
	for byte: int in text.to_ascii_buffer():
		file.store_8(WINDOWS_1252_E_ACUTE if char(byte) == "?" else byte)
	file.close()


func test_a_lock_with_no_key_is_a_warning() -> void:
	var regions := [{"id": "hall"}, {"id": "crypt"}]
	var edges := [{"from": "hall", "to": "crypt", "lock": "bone key"}]
	expect_note(QuestloomMap.from_graph({"regions": regions, "edges": edges}, 1), "has no key")


func test_a_guessed_encoding_is_a_warning() -> void:
	write_in_windows_1252('{"regions": [{"id": "Caf?"}]}')
	expect_note(QuestloomMap.from_file("graph", PATH, 1), "Windows-1252")
	var map: QuestloomMap = await QuestloomMap.from_file_async("graph", PATH, 1).finished
	expect_note(map, "Windows-1252")

	write_in_windows_1252('{"texts": {"giver_names": ["Ren?"]}}')
	expect(QuestloomPack.from_file(PATH) != null, "a pack")
	expect_warning("Windows-1252")
	DirAccess.remove_absolute(PATH)


func test_a_casts_note_is_a_warning() -> void:
	var journal := start_journal(QuestloomMap.generate("dungeon", 1))
	write_in_windows_1252('{"places": [{"id": "Caf?", "region": 0}]}')
	expect(journal.set_cast(FileAccess.get_file_as_bytes(PATH)), "a cast")
	expect_warning("Windows-1252")
	DirAccess.remove_absolute(PATH)


func test_an_option_that_has_no_effect_is_a_warning() -> void:
	var options := {"width": 64, "height": 64, "water": {"river_width": 2}}
	expect_note(QuestloomMap.generate("terrain", 1, options), "map.water.river_width has no effect")
	expect(QuestloomEndless.create(1, {"noise": {"octaves": 1, "gain": 0.7}}) != null, "land")
	expect_warning("map.noise.gain has no effect")


func test_a_usual_map_has_no_notes() -> void:
	expect_equal(QuestloomMap.generate("dungeon", 1).get_notes(), PackedStringArray())
