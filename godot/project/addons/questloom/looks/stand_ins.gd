@tool
## Simple shapes for props and things, until a game has its own.

const Facets := preload("facets.gd")
const _WOOD := Color("6e4e32")
const _GOLD := Color("f2c230")
const _STONE := Color("8d8f98")

static var _meshes: Dictionary[String, Mesh] = {}


static func for_prop(props: QuestloomProps) -> Mesh:
	return cached("%s %s %s" % [props.id, props.radius, props.color], _draw_prop.bind(props))


static func for_thing(kind: StringName) -> Mesh:
	return cached(kind, _draw_thing.bind(kind))


static func for_gate(size: Vector3) -> Mesh:
	return cached("gate %s" % size, _draw_gate.bind(size))


## The mesh with this key. Only the first call draws it.
static func cached(key: String, draw: Callable) -> Mesh:
	if key not in _meshes:
		var shape := Facets.new()
		draw.call(shape)
		_meshes[key] = shape.commit()
	return _meshes[key]


static func _draw_prop(shape: Facets, props: QuestloomProps) -> void:
	var r := maxf(props.radius, 0.01)
	var color := props.color.lightened(0.06)
	var trunk: Array[Vector2] = [Vector2(0.17, -0.4) * r, Vector2(0.1, 1.4) * r]
	match props.id:
		&"tree":
			shape.add_turned(Vector3.ZERO, trunk, 4, _WOOD)
			shape.add_lump(Vector3(0, 1.0, 0) * r, Vector3(2.4, 2.3, 2.4) * r, color)
			shape.add_lump(
				Vector3(0.6, 0.9, 0.3) * r, Vector3.ONE * 1.4 * r, color.lightened(0.06), 5
			)
		&"pine":
			shape.add_turned(Vector3.ZERO, trunk, 4, _WOOD)
			shape.add_cone(Vector3.UP * 0.9 * r, 1.15 * r, 2.5 * r, 6, color)
			shape.add_cone(Vector3.UP * 2.2 * r, 0.8 * r, 2.3 * r, 6, color.lightened(0.05))
		&"palm":
			shape.add_turned(Vector3.ZERO, [trunk[0], Vector2(0.07, 3.0) * r], 4, _WOOD)
			for leaf: int in 6:
				var droop := Basis(Vector3.UP, leaf * TAU / 6) * Basis(Vector3.RIGHT, 1.8)
				var rings: Array[Vector2] = [Vector2.ZERO, Vector2(0.3, 0.6), Vector2(0, 1.5)]
				var flat := droop * Basis.from_scale(Vector3(r, r, 0.2 * r))
				shape.add_turned(Vector3.UP * 3.0 * r, rings, 3, color, flat)
		&"cactus":
			shape.add_lump(Vector3.DOWN * 0.6 * r, Vector3(0.9, 4.2, 0.9) * r, color)
			shape.add_lump(Vector3(0.6, 1.3, 0) * r, Vector3(0.6, 1.6, 0.6) * r, color)
		&"grass":
			for blade: int in 3:
				var foot := Vector3(0.6, -0.2, 0).rotated(Vector3.UP, blade * 2.1) * r
				shape.add_turned(
					foot, [Vector2(0.4 * r, 0), Vector2(0, (1.6 + 0.3 * blade) * r)], 3, color
				)
		&"house":
			shape.add_box(Vector3.DOWN * 0.4 * r, Vector3(1.7, 1.7, 1.7) * r, Color("e6dac0"))
			shape.add_box(Vector3(0, -0.2, 0.85) * r, Vector3(0.45, 1.1, 0.05) * r, _WOOD)
			shape.add_cone(Vector3.UP * 1.3 * r, 1.45 * r, 0.95 * r, 4, color)
		_:
			shape.add_lump(Vector3.DOWN * 0.35 * r, Vector3(2.0, 1.5, 1.7) * r, color, 5)


static func _draw_thing(shape: Facets, kind: StringName) -> void:
	match kind:
		&"monster", &"boss":
			var s := 1.0 if kind == &"monster" else 1.7
			var skin := Color("b8453c") if kind == &"monster" else Color("6d3a8f")
			shape.add_lump(Vector3.ZERO, Vector3(1.1, 1.1, 1.0) * s, skin, 7)
			for side: float in [-1.0, 1.0]:
				shape.add_cone(Vector3(0.25 * side, 0.9, 0) * s, 0.1 * s, 0.4 * s, 4, Color.BEIGE)
				shape.add_lump(Vector3(0.17 * side, 0.55, 0.42) * s, Vector3.ONE * 0.17 * s, _GOLD)
		&"reward":
			shape.add_box(Vector3.ZERO, Vector3(1.0, 0.6, 0.65), _WOOD.lightened(0.1))
			shape.add_box(Vector3.UP * 0.38, Vector3(1.05, 0.08, 0.7), _GOLD)
		&"pickup":
			shape.add_turned(
				Vector3.ZERO,
				[Vector2(0, 0.1), Vector2(0.22, 0.4), Vector2(0, 0.75)],
				4,
				Color("58d0c4")
			)
		&"key":
			shape.add_lump(Vector3.UP * 1.1, Vector3(0.55, 0.55, 0.18), _GOLD)
			shape.add_box(Vector3.UP * 0.35, Vector3(0.12, 0.8, 0.12), _GOLD)
			shape.add_box(Vector3(0.15, 0.4, 0), Vector3(0.3, 0.2, 0.1), _GOLD)
		&"event", &"exit":
			var glow := Color("5aa9f0") if kind == &"exit" else Color("c06ad8")
			shape.add_cone(Vector3.UP * 0.02, 1.0, 0.12, 8, glow)
			for post: int in 4:
				var foot := Vector3(0.7, 0, 0.7).rotated(Vector3.UP, post * TAU / 4)
				shape.add_cone(foot, 0.18, 1.3, 4, _STONE)
		_:
			shape.add_box(Vector3.ZERO, Vector3(1.1, 0.9, 0.8), _STONE)


static func _draw_gate(shape: Facets, size: Vector3) -> void:
	const BARS := 4
	for side: int in 4:
		for bar: int in BARS:
			var spot := Vector3(0.44 - 0.88 * bar / BARS, 0, 0.44).rotated(
				Vector3.UP, side * TAU / 4
			)
			shape.add_box(spot * size, Vector3(0.12, size.y, 0.12), Color("3c3f48"))
	shape.add_box(Vector3.UP * (size.y - 0.2), Vector3(size.x, 0.25, size.z), _GOLD.darkened(0.2))
