## What the player can do where they stand, as words and what each does.

const Figure := preload("figure.gd")
const Stage := preload("stage.gd")
## By the GOAL constants of QuestloomStep.
const VERBS: Array[String] = [
	"Look at",
	"Fight",
	"Pick up",
	"Hand it to",
	"Escort",
	"Defend",
	"Use",
	"Talk to",
	"Study",
	"Capture",
	"Free",
	"Strike"
]


static func list(stage: Stage) -> Dictionary[String, Callable]:
	var choices: Dictionary[String, Callable] = {}
	var journal := stage.journal
	var figure := stage.get_nearest()
	var hint := stage.hint
	var is_doable := hint and hint.kind in [hint.KIND_DEED, hint.KIND_ACTION]
	if figure and figure.goal >= 0:
		var verb := VERBS[figure.goal] + " the " + figure.title.to_lower()
		choices[verb] = journal.report_deed.bind(figure.goal, figure.id)
		return choices
	if is_doable and stage.is_at_marker() and hint.region == journal.get_region():
		choices[hint.text] = journal.follow_hint.bind(hint)
	if not figure:
		return choices
	for quest: QuestloomQuest in journal.get_quests(QuestloomProgress.STATE_OFFERED):
		if quest.giver_id == figure.id and journal.can_accept(quest.id):
			var terms := "Accept “%s” (%d coins)" % [quest.title, quest.coins]
			choices[terms] = _accept.bind(stage, quest.id)
	var who := stage.cast[figure.id]
	if who.character and not who.statuses and not choices:
		choices["Ask for work."] = stage.ask.bind(who.id, ["plot", "route", "arc"].pick_random())
	for action: QuestloomAction in journal.get_actions():
		if figure.id in action.subjects:
			choices.get_or_add(
				action.text, journal.report_action.bind(action.rule, action.subjects)
			)
	return choices


## What the one that the player faces has to say.
static func greeting(stage: Stage) -> String:
	var figure := stage.get_nearest()
	for quest: QuestloomQuest in stage.journal.get_quests(QuestloomProgress.STATE_OFFERED):
		if figure and quest.giver_id == figure.id:
			return "“%s”" % quest.plot.pitch if quest.plot else quest.steps[0].text
	return ""


static func _accept(stage: Stage, id: int) -> void:
	if stage.journal.accept(id):
		stage.quest_log.tracked_quest = id
