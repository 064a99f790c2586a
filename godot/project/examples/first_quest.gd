extends Node3D

@onready var terrain: QuestloomTerrain3D = $QuestloomTerrain3D
@onready var journal: QuestloomJournal = $QuestloomJournal


func _ready() -> void:
	journal.start(await terrain.generated)
	var quest := journal.generate({"min_hops": 3})
	print(quest.title)
	for step: QuestloomStep in quest.steps:
		print("  ", step.text)
