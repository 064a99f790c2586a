@tool
## A tile set of flat colours, for a dungeon that has none of its own.

const _SIDE := 16
## Wall, floor, corridor, door, locked door, obstacle, stairs, drop and secret door.
const _COLORS: Array[Color] = [
	Color("3a3640"),
	Color("c2b59b"),
	Color("988c78"),
	Color("a9713d"),
	Color("e0b030"),
	Color("807058"),
	Color("6e96be"),
	Color("c86e5a"),
	Color("433f4a"),
]
const _SOLID: Array[int] = [0, 4, 5, 8]


static func create() -> TileSet:
	var image := Image.create_empty(_SIDE * _COLORS.size(), _SIDE, false, Image.FORMAT_RGB8)
	for index: int in _COLORS.size():
		image.fill_rect(Rect2i(index * _SIDE, 0, _SIDE, _SIDE), _COLORS[index].darkened(0.08))
		image.fill_rect(Rect2i(index * _SIDE, 0, _SIDE - 1, _SIDE - 1), _COLORS[index])
	var atlas := TileSetAtlasSource.new()
	atlas.texture = ImageTexture.create_from_image(image)
	var tile_set := TileSet.new()
	tile_set.add_physics_layer()
	tile_set.add_source(atlas)
	var half := _SIDE / 2.0
	var square := [
		Vector2(-half, -half), Vector2(half, -half), Vector2(half, half), Vector2(-half, half)
	]
	for index: int in _COLORS.size():
		atlas.create_tile(Vector2i(index, 0))
		if index in _SOLID:
			var tile := atlas.get_tile_data(Vector2i(index, 0), 0)
			tile.add_collision_polygon(0)
			tile.set_collision_polygon_points(0, 0, square)
	return tile_set
