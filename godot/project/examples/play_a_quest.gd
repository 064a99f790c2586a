extends Node
## One quest from its offer to its pay, with a save on the way. No map node is needed.

@onready var journal := QuestloomJournal.new()


func _ready() -> void:
	add_child(journal)
	journal.step_done.connect(func(event: QuestloomEvent) -> void: print(event.text))
	journal.quest_done.connect(func(event: QuestloomEvent) -> void: print("+", event.coins))

	var map: QuestloomMap = await QuestloomMap.generate_async("dungeon", 7).finished
	journal.start(map)
	var quest: QuestloomQuest = await journal.generate_async({"objectives": ["eliminate"]}).finished
	journal.accept(quest.id)

	var save := journal.save()  # a PackedByteArray for your own save file
	journal.load(save)

	for step: QuestloomStep in quest.steps:
		journal.report_entered(step.region)
		journal.report_deed(step.goal, step.target, step.count)
