@tool
class_name QuestloomEndless3D
extends QuestloomLand3D
## Open land without edges, which follows its target.
##
## It has no [member map], so no rivers, navigation, regions or quests, and [signal generated] does
## not fire. [method generate] returns null once the land in reach stands.

## Unset, it has the defaults.
@export var options: QuestloomEndlessOptions:
	set(value):
		Builder.watch(options, value, _on_recipe_changed)
		options = value
		_on_recipe_changed()
## How far from the target there is land, in chunks.
@export_range(1, 32) var reach := 6

## The land, or null before it is made.
var land: QuestloomEndless

var _middle := Vector2i.MAX


func _get_kind() -> String:
	return "endless"


func _start() -> void:
	var made := QuestloomEndless.create(seed, options, pack)
	if made:
		land = made
		_builder.show_map(null)
	else:
		_builder.request([])
		_builder.error = Questloom.get_last_error()
		_builder.add(_builder.cancel)


func _rebuild() -> void:
	if land:
		_builder.show_map(null)


func _plan() -> void:
	_pieces.clear()
	_start_props(prop_meshes, prop_scenes)
	# The first edition has no solid props.
	_props.is_all_solid = options != null and options.edition > 1
	_extent = land.chunk_extent
	_follow()


func _review() -> void:
	if land and _chunk_at(_get_focus()) != _middle:
		_follow()
	else:
		super()


## A chunk is dropped one further out than it is made, so that pacing over a border costs nothing.
func _follow() -> void:
	_middle = _chunk_at(_get_focus())
	var standing: Dictionary[Vector2i, Piece] = {}
	for piece: Piece in _pieces:
		if piece.at.distance_to(_middle) > reach + 1.5:
			_builder.add(_remove.bind(piece.node))
		else:
			standing[piece.at] = piece
	_pieces = standing.values()
	for at: Vector2i in _nearest_first(Rect2i(_middle, Vector2i.ONE).grow(reach)):
		if at not in standing and at.distance_to(_middle) <= reach + 0.5:
			_builder.add(_add_chunk.bind(at))


func _create_chunk(at: Vector2i) -> QuestloomChunk:
	return land.create_chunk(at)


func _add_chunk(at: Vector2i) -> Piece:
	var piece := super(at)
	_add_sea(Rect2(0.0, 0.0, _extent, _extent), piece.chunk.sea_level, piece.node)
	return piece


func _add_collision(piece: Piece) -> void:
	_add_body(piece.chunk.create_collision(), piece.node)
