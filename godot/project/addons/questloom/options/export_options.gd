# Generated from the library's schema. Do not edit.
@tool
class_name QuestloomExportOptions
extends QuestloomOptions
## How files are exported.

## The side of the image. Unset, each side is the nearest of Unreal's Landscape sizes. Only for png,
## r16 and layers.
var size: Variant:
	get:
		return _read(&"size")
	set(value):
		_write(&"size", value)
## The level of detail of terrain. Each level keeps every second sample of the one before. Only for
## glb.
var lod: int:
	get:
		return _read(&"lod")
	set(value):
		_write(&"lod", value)


func _get_subject() -> String:
	return "export"
