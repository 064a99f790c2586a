## The map node and the light for each kind of game.

const KINDS: Array[String] = ["World", "Terrain", "Islands", "Dungeon", "Cave"]


## The maps are smaller than the defaults, so that errands are a short walk.
static func create(kind: String, hero: Node3D) -> QuestloomMap3D:
	match kind:
		"World":
			var world := QuestloomWorld3D.new()
			world.options = QuestloomWorldOptions.new()
			world.options.preset = "temperate_island"
			world.options.width = 385
			world.options.height = 385
			world.options.regions = 96
			world.options.towns = 5
			world.target = hero
			return world
		"Terrain":
			var terrain := QuestloomTerrain3D.new()
			terrain.options = QuestloomTerrainOptions.new()
			terrain.options.width = 257
			terrain.options.height = 257
			terrain.target = hero
			return terrain
		"Islands":
			var islands := QuestloomIslands3D.new()
			islands.options = QuestloomIslandsOptions.new()
			islands.options.edition = 2
			return islands
	var dungeon := QuestloomDungeon3D.new()
	dungeon.options = QuestloomDungeonOptions.new()
	dungeon.options.style = "cave" if kind == "Cave" else "rooms"
	dungeon.options.wall_height = 2.6
	return dungeon


static func is_indoors(kind: String) -> bool:
	return kind in ["Dungeon", "Cave"]


static func light(kind: String, sky: WorldEnvironment) -> void:
	var is_dark := is_indoors(kind)
	var air := sky.environment
	air.fog_sky_affect = 1.0 if is_dark else 0.0
	air.fog_light_color = Color("0d0f16") if is_dark else Color(0.74, 0.83, 0.9)
	air.fog_density = 0.012 if is_dark else 0.0012
	(sky.get_node(^"Sun") as DirectionalLight3D).light_energy = 0.1 if is_dark else 0.36
