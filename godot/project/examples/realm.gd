extends Node3D
## Plays one quest in a realm. Where a game would wait for its player, this follows the hints.

@onready var stage: QuestloomRealm3D = $QuestloomRealm3D
@onready var player: Node3D = $Player


func _ready() -> void:
	stage.quest_done.connect(func(event: QuestloomRealmEvent) -> void: print("+", event.coins))
	var realm: QuestloomRealm = await stage.generated
	player.global_position = stage.get_player_position()

	var quest := realm.get_quests()[0]
	var talk := realm.talk(quest.giver)
	print(talk.lines[0].text)
	realm.choose(quest.giver, talk.choices[0].id)

	while realm.get_quest(quest.id):
		var hint := realm.get_hint(quest.id)
		if player.position == hint.position and hint.choice:
			realm.choose(hint.target, hint.choice)
		elif hint.area == stage.area:
			player.position = hint.position
		await get_tree().process_frame
