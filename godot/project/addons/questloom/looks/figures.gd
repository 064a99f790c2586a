@tool
## Simple shapes for a realm's things and sites, until a game has its own. Each faces along +z, and
## has a colour that follows from its role.

const Facets := preload("facets.gd")
const StandIns := preload("stand_ins.gd")
const _SKIN := Color("e8b890")
const _DARK := Color("2a2420")
const _WOOD := Color("6e4e32")
const _GOLD := Color("ffd23c")
const _STONE := Color("8d8f98")


## The kind is one of the KIND constants of QuestloomRealmThing.
static func for_thing(kind: int, role: StringName) -> Mesh:
	match role:
		&"key":
			return StandIns.for_thing(&"key")
		&"notice":
			return StandIns.cached("notice board", _draw_board)
	var tint := _tint_of(role)
	match kind:
		QuestloomRealmThing.KIND_PERSON:
			return for_person(tint, role.length() % 2 == 0)
		QuestloomRealmThing.KIND_CREATURE:
			return StandIns.cached("creature " + role, _draw_creature.bind(tint.darkened(0.3)))
		QuestloomRealmThing.KIND_ITEM:
			return StandIns.cached("item " + role, _draw_item.bind(tint.lightened(0.2)))
	return StandIns.cached("fixture " + role, _draw_fixture.bind(tint))


static func for_person(coat: Color, has_hat := false) -> Mesh:
	return StandIns.cached("person %s %s" % [coat, has_hat], _draw_person.bind(coat, has_hat))


static func for_site(kind: StringName) -> Mesh:
	return StandIns.cached("site " + kind, _draw_site.bind(_tint_of(kind)))


## An exclamation mark.
static func for_offer() -> Mesh:
	return StandIns.cached("offer", _draw_offer)


## Words that differ in one letter have hashes that are close, so the golden ratio spreads them.
static func _tint_of(word: String) -> Color:
	return Color.from_hsv(fmod(word.hash() * 0.618034, 1.0), 0.6, 0.8)


static func _draw_person(shape: Facets, coat: Color, has_hat: bool) -> void:
	# A leg, an arm and an eye on each side.
	for side: float in [-1.0, 1.0]:
		shape.add_box(Vector3(0.14 * side, 0, 0), Vector3(0.18, 0.6, 0.2), Color("4a3b32"))
		shape.add_box(Vector3(0.4 * side, 0.7, 0), Vector3(0.14, 0.6, 0.16), coat.darkened(0.15))
		shape.add_box(Vector3(0.09 * side, 1.58, 0.2), Vector3.ONE * 0.06, _DARK)
	# The coat, the head, and a hat or hair.
	shape.add_turned(
		Vector3.ZERO, [Vector2(0.42, 0.5), Vector2(0.32, 1.3), Vector2(0, 1.42)], 6, coat
	)
	shape.add_lump(Vector3.UP * 1.33, Vector3.ONE * 0.52, _SKIN, 8)
	shape.add_cone(
		Vector3.UP * 1.7, 0.4 if has_hat else 0.27, 0.45 if has_hat else 0.2, 8, coat.darkened(0.35)
	)


static func _draw_creature(shape: Facets, hide: Color) -> void:
	# The body, the head and the snout.
	shape.add_lump(Vector3.UP * 0.35, Vector3(0.75, 0.7, 1.4), hide, 7)
	shape.add_lump(Vector3(0, 0.7, 0.7), Vector3(0.55, 0.5, 0.55), hide.lightened(0.1))
	shape.add_box(Vector3(0, 0.78, 0.98), Vector3(0.2, 0.16, 0.25), hide.darkened(0.3))
	# Two legs, a horn and an eye on each side.
	for side: float in [-1.0, 1.0]:
		for end: float in [-0.35, 0.35]:
			shape.add_box(
				Vector3(0.2 * side, 0, end), Vector3(0.16, 0.55, 0.18), hide.darkened(0.3)
			)
		shape.add_cone(Vector3(0.15 * side, 1.08, 0.65), 0.08, 0.3, 4, Color.BEIGE)
		shape.add_box(Vector3(0.12 * side, 0.98, 0.9), Vector3.ONE * 0.08, _GOLD)


## A sack with a gem above it, which shows over the grass.
static func _draw_item(shape: Facets, tint: Color) -> void:
	shape.add_lump(Vector3.DOWN * 0.05, Vector3(0.5, 0.35, 0.5), tint.darkened(0.45))
	shape.add_turned(Vector3.ZERO, [Vector2(0, 0.35), Vector2(0.18, 0.6), Vector2(0, 0.9)], 4, tint)


## A plinth and a pillar with a coloured top.
static func _draw_fixture(shape: Facets, tint: Color) -> void:
	shape.add_box(Vector3.DOWN * 0.3, Vector3(1.1, 0.55, 1.1), _STONE.darkened(0.15))
	shape.add_box(Vector3.UP * 0.25, Vector3(0.55, 1.0, 0.55), _STONE)
	shape.add_cone(Vector3.UP * 1.25, 0.55, 0.55, 4, tint)


static func _draw_board(shape: Facets) -> void:
	for side: float in [-1.0, 1.0]:
		shape.add_box(Vector3(0.7 * side, -0.3, 0), Vector3(0.12, 2.3, 0.12), _WOOD)
		shape.add_box(Vector3(0.3 * side, 1.15, 0), Vector3(0.4, 0.55, 0.1), Color("efe6cf"))
	shape.add_box(Vector3.UP, Vector3(1.4, 0.9, 0.06), _WOOD.lightened(0.15))


## A banner in a heap of stones. It stands aside, since the player is sent to the site's middle.
static func _draw_site(shape: Facets, tint: Color) -> void:
	const FOOT := Vector3(0.7, -0.3, -0.7)
	for stone: int in 4:
		var spot := FOOT + Vector3(0.3, 0, 0).rotated(Vector3.UP, stone * TAU / 4)
		shape.add_lump(spot, Vector3(0.55, 0.6 + 0.08 * stone, 0.55), _STONE, 5)
	shape.add_box(FOOT, Vector3(0.1, 4.0, 0.1), _WOOD)
	shape.add_box(FOOT + Vector3(0.55, 3.1, 0), Vector3(1.0, 0.8, 0.04), tint)


static func _draw_offer(shape: Facets) -> void:
	shape.add_lump(Vector3.ZERO, Vector3.ONE * 0.2, _GOLD)
	var bar: Array[Vector2] = [Vector2(0, 0.28), Vector2(0.14, 0.8), Vector2(0, 0.9)]
	shape.add_turned(Vector3.ZERO, bar, 6, _GOLD)
