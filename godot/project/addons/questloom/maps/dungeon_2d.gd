@tool
@icon("../icons/map_2d.svg")
class_name QuestloomDungeon2D
extends TileMapLayer
## A dungeon as tiles.
##
## The map is made on another thread and painted over several frames, in the editor too. The tiles
## are not saved with the scene. Without a [member tile_set] it uses plain tiles with solid walls.

## The work has come further, from 0 to 1.
signal progressed(progress: float)
## The map is made and all of it stands.
signal generated(map: QuestloomMap)
## No map could be made. The last one stays.
signal failed(message: String)

const Builder := preload("builder.gd")
const PlainTiles := preload("../looks/plain_tiles.gd")
## The side of the square of tiles that one step paints.
const _BLOCK := 8
## What is painted in place of a sort that only edition 2 has, if the tile set lacks it.
const _LIKE: Dictionary[StringName, StringName] = {
	&"obstacle": &"wall", &"stairs": &"corridor", &"drop": &"corridor", &"secret_door": &"wall"
}

## A number or any text.
@warning_ignore("shadowed_global_identifier")
@export_custom(PROPERTY_HINT_NONE, "")
var seed: Variant = "1":
	set(value):
		seed = Builder.to_seed_text(value)
		_on_recipe_changed()
## Unset, it has the defaults.
@export var options: QuestloomDungeonOptions:
	set(value):
		Builder.watch(options, value, _on_recipe_changed)
		options = value
		_on_recipe_changed()
## Your own content, or null for the built-in pack.
@export var pack: QuestloomPack:
	set(value):
		Builder.watch(pack, value, _on_recipe_changed)
		pack = value
		_on_recipe_changed()
## Whether it generates when it is ready, and again when a property changes.
@export var auto_generate := true:
	set(value):
		auto_generate = value
		_on_recipe_changed()
## How long it may spend in each frame on painting.
@export_range(0.1, 100.0, 0.1, "exp", "suffix:ms") var frame_budget := 2.0:
	set(value):
		frame_budget = value
		_builder.budget = value
## The source in the tile set that the tiles come from.
@export var source_id := 0:
	set(value):
		source_id = value
		_on_recipe_changed()
## The atlas coordinates of each sort of tile. A sort that is left out stays empty, except
## that an obstacle or a secret door is then a wall, and stairs or a drop a corridor.
@export var tiles: Dictionary[StringName, Vector2i] = {
	&"wall": Vector2i(0, 0),
	&"floor": Vector2i(1, 0),
	&"corridor": Vector2i(2, 0),
	&"door": Vector2i(3, 0),
	&"locked_door": Vector2i(4, 0),
	&"obstacle": Vector2i(5, 0),
	&"stairs": Vector2i(6, 0),
	&"drop": Vector2i(7, 0),
	&"secret_door": Vector2i(8, 0),
}:
	set(value):
		tiles = value
		_on_recipe_changed()

## The latest map, or null.
var map: QuestloomMap:
	get:
		return _builder.map
## The tiles, rooms, doors and things of the map, or null.
var level: QuestloomLevel

var _builder := Builder.new()
var _plain: TileSet
## All that may have been painted, in tiles.
var _painted := Vector2i.ZERO
var _secret_edges: Array[int] = []
## What keeps bodies from climbing the drops.
var _ledges := StaticBody2D.new()


func _init() -> void:
	_builder.serve(self, _on_made)
	add_child(_ledges, false, INTERNAL_MODE_BACK)


func _notification(what: int) -> void:
	if what == NOTIFICATION_READY and not map and not is_generating():
		_on_recipe_changed()


## Generates the map anew. Await it for the map, which is null if that failed or was cancelled.
func generate() -> QuestloomMap:
	_start()
	return await _builder.finished


## Paints a dungeon that was made elsewhere, such as from a save.
func show_map(shown: QuestloomMap) -> void:
	_builder.show_map(shown)


## Paints the rest of the map now, whatever the budget. It does not wait for one to be made.
func finish() -> void:
	_builder.run(INF)


## Stops the work. What is already painted is left.
func cancel() -> void:
	_builder.cancel()


## Whether a map is being made or painted.
func is_generating() -> bool:
	return _builder.is_busy


## Where a position in the map, such as a step's or a thing's, is in this node.
func from_map(spot: Vector3) -> Vector2:
	return map_to_local(Vector2i((Vector2(spot.x, spot.z) / level.tile_size).floor()))


## The middle of the tile that a node stands on, in the map's own metres.
func to_map(node: Node) -> Vector3:
	var tile := local_to_map(to_local((node as Node2D).global_position))
	return Vector3(tile.x + 0.5, 0.0, tile.y + 0.5) * level.tile_size


## The id of the region that a node stands in, or -1.
func find_region(node: Node) -> int:
	var is_placed := is_inside_tree() and node.is_inside_tree()
	return _builder.find_region(to_map(node)) if level and is_placed else -1


## Paints a locked door as an open or a locked one, by its [member QuestloomDoor.edge].
func set_door_open(edge: int, is_open: bool) -> void:
	for door: QuestloomDoor in level.doors if level else []:
		for tile: Vector2i in door.tiles if door.lock and door.edge == edge else []:
			var shut := &"secret_door" if edge in _secret_edges else &"locked_door"
			_paint(tile, &"door" if is_open else shut)


func _validate_property(property: Dictionary) -> void:
	Builder.show_seed_as_text(property)
	var is_plain := _plain and tile_set == _plain
	if property.name == "tile_map_data" or (property.name == "tile_set" and is_plain):
		property.usage &= ~PROPERTY_USAGE_STORAGE


func _get_configuration_warnings() -> PackedStringArray:
	var warnings := PackedStringArray([_builder.error] if _builder.error else [])
	for sort: StringName in tiles if tile_set else {}:
		if sort not in _LIKE and not _has_tile(sort):
			warnings.append(
				'tiles: source %d has no tile %s for "%s"' % [source_id, tiles[sort], sort]
			)
	return warnings


func _has_tile(sort: StringName) -> bool:
	var has_source := sort in tiles and tile_set.has_source(source_id)
	return has_source and tile_set.get_source(source_id).has_tile(tiles[sort])


func _start() -> void:
	_builder.request(["dungeon", seed, options, pack])


func _on_recipe_changed() -> void:
	if auto_generate and is_node_ready():
		_start()


func _on_made(_map: QuestloomMap) -> void:
	_builder.prepare(map.get_level, _plan)


func _plan(found: QuestloomLevel) -> void:
	if not found:
		_builder.fail("map: %s is not a level" % map.kind)
		return
	level = found
	if not tile_set:
		_plain = PlainTiles.create()
		tile_set = _plain
	_painted = _painted.max(level.size)
	for y: int in range(0, _painted.y, _BLOCK):
		for x: int in range(0, _painted.x, _BLOCK):
			_builder.add(_paint_block.bind(Vector2i(x, y)))
	_builder.add(_add_secrets_and_ledges)


func _add_secrets_and_ledges() -> void:
	_secret_edges.clear()
	for old: Node in _ledges.get_children():
		old.free()
	var dungeon_floor := map.get_dungeon_floor()
	if not dungeon_floor:
		return
	for index: int in dungeon_floor.secret_doors:
		_secret_edges.append(level.doors[index].edge)
		set_door_open(level.doors[index].edge, false)
	var has_physics := tile_set.get_physics_layers_count() > 0
	_ledges.collision_layer = tile_set.get_physics_layer_collision_layer(0) if has_physics else 0
	for stairs: QuestloomStairs in dungeon_floor.stairs:
		if stairs.kind == QuestloomStairs.KIND_DROP:
			_add_ledge(from_map(stairs.approach), from_map(stairs.landing))


## A line that stops only those who come from the landing.
func _add_ledge(approach: Vector2, landing: Vector2) -> void:
	var upwards := landing.direction_to(approach)
	var half := Vector2(tile_set.tile_size) / 2.0
	var line := SegmentShape2D.new()
	line.b = Vector2.RIGHT * (upwards.orthogonal() * half).length()
	line.a = -line.b
	var ledge := CollisionShape2D.new()
	ledge.shape = line
	# It stops what moves along its own y.
	ledge.one_way_collision = true
	ledge.rotation = Vector2.DOWN.angle_to(upwards)
	ledge.position = landing + upwards * half
	_ledges.add_child(ledge)


func _paint_block(corner: Vector2i) -> void:
	# By the TILE constants of QuestloomLevel.
	const SORTS: Array[StringName] = [
		&"",
		&"wall",
		&"floor",
		&"corridor",
		&"corridor",
		&"door",
		&"locked_door",
		&"obstacle",
		&"stairs",
		&"drop",
	]
	var all := level.tiles
	var size := level.size
	for y: int in range(corner.y, corner.y + _BLOCK):
		for x: int in range(corner.x, corner.x + _BLOCK):
			_paint(Vector2i(x, y), SORTS[all[y * size.x + x] if x < size.x and y < size.y else 0])
	# Otherwise the cost would come at the end of the frame, outside the budget.
	update_internals()


func _paint(tile: Vector2i, sort: StringName) -> void:
	if sort in _LIKE and not _has_tile(sort):
		sort = _LIKE[sort]
	set_cell(tile, source_id if sort in tiles else -1, tiles.get(sort, Vector2i(-1, -1)))
