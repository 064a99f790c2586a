extends "res://tests/suite.gd"
## Godot's JSON reads every number as a float, and people write numbers as text.

const GRAPH := '{"regions": [{"id": 1, "name": 7}, {"id": 2}], "edges": [{"from": 1, "to": 2}]}'
const CAST := """{
	"places": [{"id": 10, "region": 1}],
	"characters": [
		{"id": 7, "at": 10, "role": "beast"},
		{"id": "007", "at": 10, "level": 2},
		{"id": "old café", "at": 10, "level": 2}
	]
}"""


func test_a_node_takes_a_seed_from_json() -> void:
	for node: Node in [
		QuestloomDungeon3D.new(), QuestloomDungeon2D.new(), QuestloomMarkedLevel.new()
	]:
		for text: String in ["7", "7.0", '"7"', "-7", "9007199254740992"]:
			node.seed = JSON.parse_string(text)
			expect_equal(node.seed, str(text.to_int() if text != "7.0" else 7))
		expect_warning("a seed that JSON has rounded")
		node.seed = JSON.parse_string("12345678901234567890")
		node.free()


func test_ids_and_counts_come_from_json() -> void:
	var journal := _start()
	expect_equal(journal.get_graph().get_region(1).name, "7")
	var numbers: Array = JSON.parse_string("[1, 3, 7]")
	expect(journal.report_stock(numbers[0], "enemies", numbers[1]), "a count")
	expect_equal(journal.get_stock(numbers[0], "enemies"), 3)
	expect(journal.update_cast(JSON.parse_string('{"id": 7, "kind": 0, "level": "3"}')), "a change")
	expect_equal([_find(journal, "7").level, _find(journal, "007").level], [3, 2])
	expect(journal.report_action("attack", [numbers[2]]), "an action")
	expect(&"dead" in _find(journal, "7").statuses, "its effect")
	expect_refusal(journal.update_cast({"id": 7, "level": 2.5}), "entity.level")


func test_update_cast_matches_ids_as_the_library_does() -> void:
	var journal := _start()
	for id: String in ["OLD CAFÉ", " old \t café ", "old cafe\u0301"]:
		expect(journal.update_cast({"id": id, "rank": 1}), "a change to " + id)
		var entity := _find(journal, "old café")
		expect_equal([entity.level, entity.at], [2, &"10"])


func _start() -> QuestloomJournal:
	var journal := start_journal(QuestloomMap.from_graph(JSON.parse_string(GRAPH), 1))
	expect(journal.set_cast(JSON.parse_string(CAST)), "a cast")
	return journal


func _find(journal: QuestloomJournal, id: StringName) -> QuestloomEntity:
	return journal.get_cast().filter(func(entity: QuestloomEntity) -> bool: return entity.id == id)[0]
