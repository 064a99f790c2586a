extends Node3D


func _ready() -> void:
	var map := QuestloomMap.generate("terrain", "my world")
	add_child(map.create_node())  # ground, collision, water and props

	var journal := QuestloomJournal.create(map)
	var quest := journal.generate({"min_hops": 3})
	print(quest.title)
	for step: QuestloomStep in quest.steps:
		print("  ", step.text)
