# Generated from the library's schema. Do not edit.
@tool
class_name QuestloomQuestOptions
extends QuestloomOptions
## What a quest should be like.

## How it is made. A line and its library are always made of arcs, and refuse [code]plot[/code].
## [br][code]route[/code]: Along the shortest path between two regions, with an objective in each
## region whose stock supports one. [br][code]arc[/code]: Through a few places whose threat rises to
## one climax and falls, with a story and characters. [br][code]plot[/code]: From a grammar, about
## the cast. Each step is a state to reach by any means, and the ways to finish are counted.
var method: String:
	get:
		return _read(&"method")
	set(value):
		_write(&"method", value)
## The giver's region, by id or name. Unset, it is drawn from those that the spawn leads to, towns
## most often.
var start: String:
	get:
		return _read(&"start")
	set(value):
		_write(&"start", value)
## The id of the cast's character, or for a plot also item, that gives it. Unset, it is drawn.
var giver: String:
	get:
		return _read(&"giver")
	set(value):
		_write(&"giver", value)
## What to call a giver who is not of the cast. Unset, it is drawn. Only for route, arc and line,
## and not with [code]giver[/code].
var giver_name: String:
	get:
		return _read(&"giver_name")
	set(value):
		_write(&"giver_name", value)
## The most edges between the player and the giver, with 0 for the player's own region. Unset, it is
## any. Only for route, arc and plot.
var near_player: Variant:
	get:
		return _read(&"near_player")
	set(value):
		_write(&"near_player", value)
## The most that the edges of its whole route may cost, which on a generated map is metres. Unset,
## it is any. Only for route, arc and plot.
var max_travel: Variant:
	get:
		return _read(&"max_travel")
	set(value):
		_write(&"max_travel", value)
## Its difficulty. Unset, it is any. Only for route, arc and plot.
var difficulty: Variant:
	get:
		return _read(&"difficulty")
	set(value):
		_write(&"difficulty", value)
## How far above or below [code]difficulty[/code] it may be. Only for route, arc and plot, and only
## with [code]difficulty[/code].
var difficulty_margin: int:
	get:
		return _read(&"difficulty_margin")
	set(value):
		_write(&"difficulty_margin", value)
## The region where the route ends, by id or name. Only for route.
var end: String:
	get:
		return _read(&"end")
	set(value):
		_write(&"end", value)
## The fewest edges between start and end, which for a plot is its last step. With neither limit
## set, a route has 2 to 5 where the map allows. Only for route and plot.
var min_hops: Variant:
	get:
		return _read(&"min_hops")
	set(value):
		_write(&"min_hops", value)
## The most edges between start and end. Going back for a key does not count. Only for route and
## plot.
var max_hops: Variant:
	get:
		return _read(&"max_hops")
	set(value):
		_write(&"max_hops", value)
## The pack's objectives that may be drawn. An empty list means all. Only for route, arc and line.
var objectives: PackedStringArray:
	get:
		return _read(&"objectives")
	set(value):
		_write(&"objectives", value)
## The chance that a step gets a bonus, where its region supports one. Only for route, arc and line.
var bonus_chance: float:
	get:
		return _read(&"bonus_chance")
	set(value):
		_write(&"bonus_chance", value)
## The pack's strategy. Unset, it is drawn. Only for plot, and not with [code]plot.steps[/code].
var strategy: String:
	get:
		return _read(&"strategy")
	set(value):
		_write(&"strategy", value)
## The pack's motivation that the strategy is drawn from. Unset, it is any. Only for plot, and not
## with [code]plot.steps[/code].
var motivation: String:
	get:
		return _read(&"motivation")
	set(value):
		_write(&"motivation", value)
## The fewest ways to finish. Only for plot.
var min_paths: int:
	get:
		return _read(&"min_paths")
	set(value):
		_write(&"min_paths", value)
## The most. It makes the count exact, which takes longer. Only for plot.
var max_paths: Variant:
	get:
		return _read(&"max_paths")
	set(value):
		_write(&"max_paths", value)
## The most actions that a way to finish may spend on one step. Each one more takes several times as
## long. Only for plot.
var depth: int:
	get:
		return _read(&"depth")
	set(value):
		_write(&"depth", value)

@export_group("Plot", "plot_")
## The fewest steps. Only for plot.
var plot_min_steps: int:
	get:
		return _read(&"plot_min_steps")
	set(value):
		_write(&"plot_min_steps", value)
## The most steps. Only for plot.
var plot_max_steps: int:
	get:
		return _read(&"plot_max_steps")
	set(value):
		_write(&"plot_max_steps", value)
## Steps of your own, each a step of the pack's and then ids, as "give berry ann". An empty list has
## them drawn. Only for plot.
var plot_steps: PackedStringArray:
	get:
		return _read(&"plot_steps")
	set(value):
		_write(&"plot_steps", value)
## How many of the cast's places it is planned in: those that it needs, and then the nearest to the
## giver. Only for plot.
var plot_places: int:
	get:
		return _read(&"plot_places")
	set(value):
		_write(&"plot_places", value)
## Whether every path must be counted. If not, the count may be a lower bound. Only for plot.
var plot_exact: bool:
	get:
		return _read(&"plot_exact")
	set(value):
		_write(&"plot_exact", value)
## How long a count that already has enough paths goes on, in the hope of being exact. With
## [code]exact[/code] or [code]max_paths[/code] it is exact anyway. Only for plot, and not with
## [code]plot.steps[/code].
var plot_patience: int:
	get:
		return _read(&"plot_patience")
	set(value):
		_write(&"plot_patience", value)
## The bound on the whole request. A million take about a quarter of a second. Only for plot.
var plot_states: int:
	get:
		return _read(&"plot_states")
	set(value):
		_write(&"plot_states", value)

@export_group("Arc", "arc_")
## How many steps. Unset, it is 4 to 7, or 3 where the map has no room for those. Only for arc and
## line.
var arc_steps: Variant:
	get:
		return _read(&"arc_steps")
	set(value):
		_write(&"arc_steps", value)
## The act that most steps are in, and none after. Unset, it is any that can carry an arc. Only for
## arc and line.
var arc_act: Variant:
	get:
		return _read(&"arc_act")
	set(value):
		_write(&"arc_act", value)
## What the mean straight distance between steps must stay below. Unset, it is a fifth of the map's
## side, or two and a half edges if that is more. Only for arc and line.
var arc_max_mean_hop: Variant:
	get:
		return _read(&"arc_max_mean_hop")
	set(value):
		_write(&"arc_max_mean_hop", value)
## The regions of the steps, by id or name, as from the library. They must make an arc. An empty
## list has them found. Only for arc.
var arc_places: Array:
	get:
		return _read(&"arc_places")
	set(value):
		_write(&"arc_places", value)
## How they are found. Only for arc and line, and not with [code]arc.places[/code].
## [br][code]seeded[/code]: The genetic algorithm, from a population that is built to be nearly fit.
## By far the best. [br][code]genetic[/code]: The genetic algorithm, from a random population.
## [br][code]random[/code]: Random draws alone, as a baseline.
var arc_search: String:
	get:
		return _read(&"arc_search")
	set(value):
		_write(&"arc_search", value)
## The most candidates that one search may weigh. Only for arc and line, and not with
## [code]arc.places[/code].
var arc_evaluations: int:
	get:
		return _read(&"arc_evaluations")
	set(value):
		_write(&"arc_evaluations", value)

@export_group("Line", "line_")
## How many quests. Only for line.
var line_quests: int:
	get:
		return _read(&"line_quests")
	set(value):
		_write(&"line_quests", value)
## The act of the first. Unset, it is the earliest that has an arc. Only for line.
var line_first_act: Variant:
	get:
		return _read(&"line_first_act")
	set(value):
		_write(&"line_first_act", value)
## The act of the last. Unset, it is the latest that has an arc. Only for line.
var line_last_act: Variant:
	get:
		return _read(&"line_last_act")
	set(value):
		_write(&"line_last_act", value)
## The outlines in the library. A small map may have fewer. Only for line.
var line_library: int:
	get:
		return _read(&"line_library")
	set(value):
		_write(&"line_library", value)


func _get_subject() -> String:
	return "quests"
