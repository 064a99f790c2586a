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


func test_a_generated_map_has_no_notes() -> void:
	expect_equal(QuestloomMap.generate("dungeon", 1).get_notes(), PackedStringArray())
