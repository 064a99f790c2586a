extends "res://tests/suite.gd"

const LOCKED := {
	"regions":
	[
		{"id": "Gate", "position": Vector3(1, 2, 3), "stock": {}},
		{"id": "Shed", "stock": {}},
		{"id": "Vault", "stock": {"enemies": 2}, "tags": ["dark"]},
	],
	"edges": [{"from": "Gate", "to": "Shed"}, {"from": "Gate", "to": "Vault", "lock": "iron key"}],
	"keys": [{"name": "iron key", "region": "Shed"}],
}


func test_every_step_can_be_walked_to_from_the_spawn() -> void:
	var map := QuestloomMap.generate("terrain", "my world", {"width": 200, "height": 200})
	var journal := start_journal(map)
	var quest := journal.generate({"min_hops": 3})
	expect(quest.route.size() >= 4 and not quest.title.is_empty(), "a titled quest of 3 hops")
	expect_equal(quest.route, map.graph.find_path(quest.route[0], quest.route[-1]))
	var left := quest.steps.size()
	for step: QuestloomStep in quest.steps:
		expect(map.find_walk(map.spawn, step.position).size() > 0, "a walk to " + step.text)
		expect(map.graph.get_region(step.region).name in step.text, "the place in the text")
		left -= 1
		expect_equal(journal.complete_step(quest.id), left)
	expect(journal.validate(), "balanced books")


func test_a_quest_on_a_graph_of_the_games_own_fetches_its_key() -> void:
	var map := QuestloomMap.from_graph(LOCKED, 1)
	var vault := map.graph.find_region("vault")
	expect_equal(map.spawn, Vector3(1, 2, 3))
	expect_equal([vault.tags, vault.stock[&"enemies"]], [[&"dark"], 2])
	expect_equal(map.graph.get_edges()[1].lock, map.graph.get_keys()[0].name)
	var journal := start_journal(map)
	var quest := journal.generate({"start": "Gate", "end": "Vault"})
	expect_equal(quest.steps[0].objective, &"fetch_key")
	expect_equal(quest.steps[1].goal, QuestloomStep.GOAL_DEFEAT)
	expect_equal(journal.get_unpromised_stock(vault.id, "enemies"), 0)
	expect_refusal(journal.generate(), "unpromised stock")
	expect(journal.abandon(quest.id) and journal.restock(vault.id, "enemies", 3), "stock back")
	expect_equal(journal.get_stock(vault.id, "enemies"), 5)


func test_a_pack_changes_the_words() -> void:
	var pack := QuestloomPack.from_data({"objectives": {"eliminate": {"text": "Räume {region}!"}}})
	var journal := start_journal(QuestloomMap.from_graph(LOCKED, 1), pack)
	expect_equal(journal.generate().steps[-1].text, "Räume Vault!")
	expect_refusal(QuestloomPack.from_data({"objectivs": {}}), "objectives")


func test_cells_and_heights_of_the_games_own_make_maps() -> void:
	var grid := QuestloomMap.from_cells([0, 1, -2, -2, 2, 2], 3, 1)
	expect_equal(grid.graph.find_path(0, 2), PackedInt32Array([0, 1, 2]))
	expect_equal(grid.graph.find_path(0, 2, [0]), PackedInt32Array())
	var slope := QuestloomMap.from_heights([1, 1.2, 1.4, 1, 1.2, 1.4], 3, 1)
	expect(is_equal_approx(slope.get_height(Vector3(1.5, 0, 0.5)), 1.3), "the heights as given")
	expect_refusal(QuestloomMap.from_heights(PackedFloat32Array([1, 2, 3]), 2, 1), "rows of 2")


func test_a_line_its_characters_and_the_encounters_come_through() -> void:
	var map := QuestloomMap.generate("world", 1, {"width": 300, "height": 300})
	var journal := start_journal(map)
	var outline := journal.get_library({"line": {"library": 6}})[0]
	var single := journal.generate({"method": "arc", "arc": {"places": outline.places}})
	expect_equal([single.steps[1].region, single.act], [outline.places[1], outline.act])
	var line := journal.generate_line({"line": {"quests": 4}})
	expect_equal(line.quests.size(), 4)
	for quest: QuestloomQuest in line.quests:
		var giver := quest.steps[0].npc
		expect_equal(quest.steps[0].npc_role, QuestloomStep.ROLE_GIVER)
		expect_equal(quest.steps[-1].beat, QuestloomStep.BEAT_ENDING)
		expect_equal(giver.id, line.quests[0].steps[0].npc.id)
		expect_equal(giver.abilities[quest.challenges[0]], Array(giver.abilities).max())
	expect_equal(Questloom.make_character(1, {"ancestry": "rock_gnome"}).size, &"small")
	var placed := map.place_encounters({"count": 30}).placed
	expect_equal([placed.size(), map.sample(placed[0].position).region], [30, placed[0].region])


func test_a_plot_on_a_cast_of_the_games_own_tells_its_paths() -> void:
	var journal := start_journal(QuestloomMap.from_graph(LOCKED, 1))
	var places := [{"id": "gate", "region": "Gate"}, {"id": "shed", "region": "Shed"}]
	var people := [{"id": "Ann", "at": "gate"}, {"id": "rat", "at": "shed", "role": "beast"}]
	expect_refusal(journal.set_cast({"places": [], "characters": people}), "cast.places")
	expect(journal.set_cast({"places": places, "characters": people}), "a cast")
	expect_equal(journal.get_cast()[2].traits, [&"fair_game"])
	var quest := journal.preview({"method": "plot", "plot": {"steps": ["kill rat"]}})
	expect_equal([quest.plot.path_count, quest.giver_id], [1, &"player"])
	expect_equal(quest.steps[0].terms.until[0].object, &"dead")
	expect_equal(quest.get_path(0)[1].text, "Fight and kill rat.")
	expect("Fight and kill rat." in quest.get_paths_as_dot(), "the tree")
	expect(journal.generate_cast({"characters": 10}), "a generated cast")
	expect(journal.generate({"method": "plot", "min_paths": 2}).plot.path_count >= 2, "two ways")
