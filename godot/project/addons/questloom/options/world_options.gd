# Generated from the library's schema. Do not edit.
@tool
class_name QuestloomWorldOptions
extends QuestloomOptions
## Eroded land with rivers, biomes, towns and roads.

## A named set of options, over which the other keys are laid.
var preset: String:
	get:
		return _read(&"preset")
	set(value):
		_write(&"preset", value)
## Height samples along x. Time and memory grow with width × height.
var width: int:
	get:
		return _read(&"width")
	set(value):
		_write(&"width", value)
## Height samples along z.
var height: int:
	get:
		return _read(&"height")
	set(value):
		_write(&"height", value)
## The distance between samples. The map covers (width - 1) × spacing along x.
var spacing: float:
	get:
		return _read(&"spacing")
	set(value):
		_write(&"spacing", value)
## The outline of the land. [br][code]open[/code]: Land that runs off every side of the map, with
## lakes in its hollows. [br][code]island[/code]: One island, with sea along every side of the map.
## [br][code]continent[/code]: One large land with several ranges and deep bays, with sea along
## every side of the map. [br][code]archipelago[/code]: Several islands, with sea along every side
## of the map.
var shape: String:
	get:
		return _read(&"shape")
	set(value):
		_write(&"shape", value)
## The height of the peaks. More is steeper and leaves less ground walkable. Unset, it follows the
## wavelength.
var relief: Variant:
	get:
		return _read(&"relief")
	set(value):
		_write(&"relief", value)
## How much of the high ground's height comes from sharp ridges.
var mountains: float:
	get:
		return _read(&"mountains")
	set(value):
		_write(&"mountains", value)
## Ground below this height is sea.
var sea_level: float:
	get:
		return _read(&"sea_level")
	set(value):
		_write(&"sea_level", value)
## The pack's set of height bands that colours the land and says what grows on it.
var palette: String:
	get:
		return _read(&"palette")
	set(value):
		_write(&"palette", value)
## The steepest ground that can be walked.
var max_slope: float:
	get:
		return _read(&"max_slope")
	set(value):
		_write(&"max_slope", value)
## The side of the cells that regions are made of. Larger is faster, but closes narrow passes.
var region_cell: int:
	get:
		return _read(&"region_cell")
	set(value):
		_write(&"region_cell", value)
## Regions, all on walkable land. Unset, it is 512 on a map of 1024 × 1024 or more, and fewer on a
## smaller one.
var regions: Variant:
	get:
		return _read(&"regions")
	set(value):
		_write(&"regions", value)
## Rounds of Lloyd relaxation. More makes regions more alike in size. It has no effect unless
## [code]regions[/code] is above 1.
var relaxation: int:
	get:
		return _read(&"relaxation")
	set(value):
		_write(&"relaxation", value)
## How far noise bends the borders of regions. It has no effect unless [code]regions[/code] is above
## 1.
var distortion: float:
	get:
		return _read(&"distortion")
	set(value):
		_write(&"distortion", value)
## Towns. Unset, it is one for each 32 regions and at least three, as far as there is flat ground.
## In edition 2 it is one for each 48, and one on each outer island.
var towns: Variant:
	get:
		return _read(&"towns")
	set(value):
		_write(&"towns", value)
## Camps, ruins, farms and the pack's other sites, besides the towns. Unset, they lie about 130 m
## apart all over the land, in at most a third of the regions. It has no effect unless
## [code]edition[/code] is above 1.
var sites: Variant:
	get:
		return _read(&"sites")
	set(value):
		_write(&"sites", value)
## 1 gives the results of the first release. A new game should take the newest.
var edition: int:
	get:
		return _read(&"edition")
	set(value):
		_write(&"edition", value)

@export_group("Noise", "noise_")
## The noise that each octave is made of. [br][code]perlin[/code]: Gradient noise on a square
## lattice. By far the fastest. [br][code]open_simplex[/code]: Gradient noise on a triangular
## lattice. [br][code]cellular[/code]: The distance to the nearest of scattered points: bowls with
## sharp rims.
var noise_basis: String:
	get:
		return _read(&"noise_basis")
	set(value):
		_write(&"noise_basis", value)
## How octaves are combined. [br][code]fbm[/code]: Summed as they are: rolling hills.
## [br][code]ridged[/code]: Each folded about zero first: sharp crests.
var noise_fractal: String:
	get:
		return _read(&"noise_fractal")
	set(value):
		_write(&"noise_fractal", value)
## Layers of ever finer detail. Each costs about the same time.
var noise_octaves: int:
	get:
		return _read(&"noise_octaves")
	set(value):
		_write(&"noise_octaves", value)
## The size of the largest features. Unset, it follows the size of an island, and is 320 m anywhere
## else.
var noise_wavelength: Variant:
	get:
		return _read(&"noise_wavelength")
	set(value):
		_write(&"noise_wavelength", value)
## How many times finer each octave is than the one before. It has no effect unless
## [code]octaves[/code] is above 1.
var noise_lacunarity: float:
	get:
		return _read(&"noise_lacunarity")
	set(value):
		_write(&"noise_lacunarity", value)
## The strength of each octave beside the one before. More is rougher, and leaves less ground
## walkable. It has no effect unless [code]octaves[/code] is above 1.
var noise_gain: float:
	get:
		return _read(&"noise_gain")
	set(value):
		_write(&"noise_gain", value)
## How far a second noise pushes the first about, which bends coasts and ridges. 0 is several times
## faster.
var noise_warp: float:
	get:
		return _read(&"noise_warp")
	set(value):
		_write(&"noise_warp", value)

@export_group("Water", "water_")
## How far the land is worn into valleys and ridges. Unset, it is 0.85 in a world and 0 on terrain.
var water_erosion: Variant:
	get:
		return _read(&"water_erosion")
	set(value):
		_write(&"water_erosion", value)
## How dense rivers are; 0 gives none. Unset, it is 1 on eroded land and 0 on other.
var water_rivers: Variant:
	get:
		return _read(&"water_rivers")
	set(value):
		_write(&"water_rivers", value)
## The most land that lakes cover. Other basins silt up. Unset, it is 0.03 where there are rivers.
var water_lakes: Variant:
	get:
		return _read(&"water_lakes")
	set(value):
		_write(&"water_lakes", value)
## A factor on the width of rivers, which grows with the land that they drain. It has no effect
## unless [code]rivers[/code] is above 0.
var water_river_width: float:
	get:
		return _read(&"water_river_width")
	set(value):
		_write(&"water_river_width", value)
## Rivers narrower than this can be waded. It has no effect unless [code]rivers[/code] is above 0.
var water_ford_width: float:
	get:
		return _read(&"water_ford_width")
	set(value):
		_write(&"water_ford_width", value)

@export_group("Props", "props_")
## A factor on the palette's chances. 0 gives no props.
var props_density: float:
	get:
		return _read(&"props_density")
	set(value):
		_write(&"props_density", value)
## The side of the squares that hold at most one prop each. It is never less than the distance
## between samples. It has no effect unless [code]density[/code] is above 0.
var props_spacing: float:
	get:
		return _read(&"props_spacing")
	set(value):
		_write(&"props_spacing", value)

@export_group("Climate", "climate_")
## The pack's table of biomes by heat and rain.
var climate_table: String:
	get:
		return _read(&"climate_table")
	set(value):
		_write(&"climate_table", value)
## -1 is cold and 1 hot. Heat also falls with height.
var climate_heat: float:
	get:
		return _read(&"climate_heat")
	set(value):
		_write(&"climate_heat", value)
## -1 is dry and 1 wet. The banks of rivers are wetter.
var climate_rain: float:
	get:
		return _read(&"climate_rain")
	set(value):
		_write(&"climate_rain", value)
## How much both differ from place to place.
var climate_variety: float:
	get:
		return _read(&"climate_variety")
	set(value):
		_write(&"climate_variety", value)

@export_group("Roads", "roads_")
## The width of a road. It has no effect unless [code]towns[/code] is above 1.
var roads_width: float:
	get:
		return _read(&"roads_width")
	set(value):
		_write(&"roads_width", value)
## The chance of a road between neighbouring towns that are already joined another way. It has no
## effect unless [code]towns[/code] is above 2.
var roads_loops: float:
	get:
		return _read(&"roads_loops")
	set(value):
		_write(&"roads_loops", value)
## The longest bridge, over a river, a lake or a strait; 0 gives none. It is never more than 64
## cells. It has no effect unless [code]towns[/code] is above 1.
var roads_longest_bridge: float:
	get:
		return _read(&"roads_longest_bridge")
	set(value):
		_write(&"roads_longest_bridge", value)


func _get_subject() -> String:
	return "world"
