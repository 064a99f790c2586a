extends Node3D


func _on_tracker_started() -> void:
	var journal: QuestloomJournal = $Journal
	print(journal.generate({"objectives": ["eliminate"], "max_hops": 1}).steps[-1].task)
	get_tree().quit()
