@tool
extends RefCounted
## Puts a flat-shaded mesh together from coloured boxes, cones and lumps.

const _MATERIAL := preload("facets.tres")

var _points := PackedVector3Array()
var _normals := PackedVector3Array()
var _colors := PackedColorArray()


## A solid of revolution about [param foot]. Each ring is a radius and a height, from the bottom up.
func add_turned(
	foot: Vector3, rings: Array[Vector2], sides: int, color: Color, basis := Basis.IDENTITY
) -> void:
	var place := Transform3D(basis, foot)
	for side: int in sides:
		var near := Vector3.RIGHT.rotated(Vector3.UP, TAU * (side + 0.5) / sides)
		var far := Vector3.RIGHT.rotated(Vector3.UP, TAU * (side + 1.5) / sides)
		for index: int in rings.size() - 1:
			var low := rings[index]
			var high := rings[index + 1]
			var a := place * (near * low.x + Vector3.UP * low.y)
			var b := place * (near * high.x + Vector3.UP * high.y)
			var c := place * (far * high.x + Vector3.UP * high.y)
			var d := place * (far * low.x + Vector3.UP * low.y)
			if high.x > 0.0:
				_add_triangle(a, b, c, color)
			if low.x > 0.0:
				_add_triangle(a, c, d, color)


func add_box(foot: Vector3, size: Vector3, color: Color) -> void:
	const CORNER := sqrt(0.5)
	var rings: Array[Vector2] = [Vector2(CORNER, 0), Vector2(CORNER, 1), Vector2(0, 1)]
	add_turned(foot, rings, 4, color, Basis.from_scale(size))


func add_cone(foot: Vector3, radius: float, height: float, sides: int, color: Color) -> void:
	add_turned(foot, [Vector2.ZERO, Vector2(radius, 0), Vector2(0, height)], sides, color)


func add_lump(foot: Vector3, size: Vector3, color: Color, sides := 6) -> void:
	var rings: Array[Vector2] = [
		Vector2.ZERO, Vector2(0.5, 0.27), Vector2(0.42, 0.75), Vector2(0, 1)
	]
	add_turned(foot, rings, sides, color, Basis.from_scale(size))


func commit() -> ArrayMesh:
	var arrays := []
	arrays.resize(Mesh.ARRAY_MAX)
	arrays[Mesh.ARRAY_VERTEX] = _points
	arrays[Mesh.ARRAY_NORMAL] = _normals
	arrays[Mesh.ARRAY_COLOR] = _colors
	var mesh := ArrayMesh.new()
	mesh.add_surface_from_arrays(Mesh.PRIMITIVE_TRIANGLES, arrays)
	mesh.surface_set_material(0, _MATERIAL)
	return mesh


func _add_triangle(a: Vector3, b: Vector3, c: Vector3, color: Color) -> void:
	var normal := Plane(a, b, c).normal
	_points.append_array([a, b, c])
	_normals.append_array([normal, normal, normal])
	_colors.append_array([color, color, color])
