@icon("../icons/marker.svg")
class_name QuestloomAgent3D
extends NavigationAgent3D
## A NavigationAgent3D that suits generated maps. Use it just as you would a plain one.
##
## From Godot 4.5, a plain agent stops searching after 4,096 polygons, and so stops short of a far
## target on a large map. This one searches on. It also measures how far its body's origin is above
## its feet, so a capsule need not be moved up. It changes only settings that you left at default.


func _notification(what: int) -> void:
	if what != NOTIFICATION_READY:
		return
	if _is_default(&"path_search_max_polygons"):
		set(&"path_search_max_polygons", 0)
	if _is_default(&"path_height_offset"):
		var height := _measure_origin_height()
		path_height_offset = -height
		# The target is on the ground, and the agent measures to it from the body's origin.
		if _is_default(&"target_desired_distance"):
			target_desired_distance = Vector2(target_desired_distance, height).length()


## It is false for a setting that this version of Godot lacks.
func _is_default(property: StringName) -> bool:
	var default: Variant = ClassDB.class_get_property_default_value(get_class(), property)
	return default != null and get(property) == default


## How far the parent's collision shapes reach below its origin.
func _measure_origin_height() -> float:
	var height := 0.0
	for node: Node in get_parent().get_children():
		var collider := node as CollisionShape3D
		if collider and collider.shape and not collider.disabled:
			var bounds := collider.transform * collider.shape.get_debug_mesh().get_aabb()
			height = maxf(height, -bounds.position.y)
	return height
