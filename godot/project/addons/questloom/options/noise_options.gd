# Generated from the library's schema. Do not edit.
@tool
class_name QuestloomNoiseOptions
extends QuestloomOptions
## Fractal noise.

## The noise that each octave is made of. [br][code]perlin[/code]: Gradient noise on a square
## lattice. By far the fastest. [br][code]open_simplex[/code]: Gradient noise on a triangular
## lattice. [br][code]cellular[/code]: The distance to the nearest of scattered points: bowls with
## sharp rims.
var basis: String:
	get:
		return _read(&"basis")
	set(value):
		_write(&"basis", value)
## How octaves are combined. [br][code]fbm[/code]: Summed as they are: rolling hills.
## [br][code]ridged[/code]: Each folded about zero first: sharp crests.
var fractal: String:
	get:
		return _read(&"fractal")
	set(value):
		_write(&"fractal", value)
## Layers of ever finer detail. Each costs about the same time.
var octaves: int:
	get:
		return _read(&"octaves")
	set(value):
		_write(&"octaves", value)
## The size of the largest features. Unset, it follows the size of an island, and is 320 m anywhere
## else.
var wavelength: Variant:
	get:
		return _read(&"wavelength")
	set(value):
		_write(&"wavelength", value)
## How many times finer each octave is than the one before. It has no effect unless
## [code]octaves[/code] is above 1.
var lacunarity: float:
	get:
		return _read(&"lacunarity")
	set(value):
		_write(&"lacunarity", value)
## The strength of each octave beside the one before. More is rougher, and leaves less ground
## walkable. It has no effect unless [code]octaves[/code] is above 1.
var gain: float:
	get:
		return _read(&"gain")
	set(value):
		_write(&"gain", value)
## How far a second noise pushes the first about, which bends coasts and ridges. 0 is several times
## faster.
var warp: float:
	get:
		return _read(&"warp")
	set(value):
		_write(&"warp", value)


func _get_subject() -> String:
	return "noise"
