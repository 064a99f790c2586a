# Generated from the library's schema. Do not edit.
@tool
class_name QuestloomHeightmapOptions
extends QuestloomOptions
## A game's own heights: a PNG, a raw file such as [code].r16[/code], or an array of metres.

## Samples in a row of a raw file, which does not say. Unset, the file must be square.
var width: Variant:
	get:
		return _read(&"width")
	set(value):
		_write(&"width", value)
## Rows of a raw file. One of width and height is enough.
var height: Variant:
	get:
		return _read(&"height")
	set(value):
		_write(&"height", value)
## How a raw file stores a sample. Unset, it is [code]u16_le[/code] unless another clearly fits
## better. [br][code]u8[/code]: 8 bits, from black to white. [br][code]u16_le[/code]: 16 bits,
## little-endian, from black to white. This is [code].r16[/code]. [br][code]u16_be[/code]: The same,
## big-endian. [br][code]i16_le[/code]: 16 bits with a sign, little-endian. 0 is black, and 65,535
## would be white. [br][code]i16_be[/code]: The same, big-endian. [br][code]f32_le[/code]: 32-bit
## floats, little-endian. They run from black to white if all are from 0 to 1, and are metres
## otherwise. [br][code]f32_be[/code]: The same, big-endian.
var sample_format: String:
	get:
		return _read(&"sample_format")
	set(value):
		_write(&"sample_format", value)
## The distance between samples.
var spacing: float:
	get:
		return _read(&"spacing")
	set(value):
		_write(&"spacing", value)
## The height of black in an image.
var base: float:
	get:
		return _read(&"base")
	set(value):
		_write(&"base", value)
## How far white is above black in an image. Unset, it is a tenth of the map's shorter side.
var relief: Variant:
	get:
		return _read(&"relief")
	set(value):
		_write(&"relief", value)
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
## Regions to grow. Where there are fewer free cells than this, each is a region.
var regions: int:
	get:
		return _read(&"regions")
	set(value):
		_write(&"regions", value)
## 1 gives the results of the first release. A new game should take the newest.
var edition: int:
	get:
		return _read(&"edition")
	set(value):
		_write(&"edition", value)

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
	return "heightmap"
