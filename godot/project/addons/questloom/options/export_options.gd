# Generated from the library's schema. Do not edit.
@tool
class_name QuestloomExportOptions
extends QuestloomOptions
## How files are exported.

## The side of [code]png[/code], [code]r16[/code] and [code]layers[/code] files. Unset, each side is
## the nearest of Unreal's Landscape sizes.
var size: Variant:
	get:
		return _read(&"size")
	set(value):
		_write(&"size", value)
## The level of detail of terrain in a [code]glb[/code] file. Each level keeps every second sample
## of the one before.
var lod: int:
	get:
		return _read(&"lod")
	set(value):
		_write(&"lod", value)


func _get_subject() -> String:
	return "export"
