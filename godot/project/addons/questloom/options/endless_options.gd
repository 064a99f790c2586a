# Generated from the library's schema. Do not edit.
@tool
class_name QuestloomEndlessOptions
extends QuestloomOptions
## Open land without end. It has no erosion, rivers, lakes, regions or quests, which all need a
## whole map.

## The side of a chunk.
var chunk_size: int:
	get:
		return _read(&"chunk_size")
	set(value):
		_write(&"chunk_size", value)
## The distance between samples.
var spacing: float:
	get:
		return _read(&"spacing")
	set(value):
		_write(&"spacing", value)
## The height of a usual peak. Unset, it follows the wavelength.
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
## The pack's set of height bands.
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


func _get_subject() -> String:
	return "endless"
