extends Node
## The base of every test file. Each method whose name starts with test_ is a test.

var checks := 0
var failures := 0


func expect(holds: bool, what: String) -> void:
	checks += 1
	if not holds:
		failures += 1
		push_error("expected: " + what)


func expect_equal(found: Variant, wanted: Variant) -> void:
	expect(found == wanted, "%s, but found %s" % [wanted, found])


## The result must be null or false, and the error must name the cause. The log may hold one error
## of ours for each line that this prints.
func expect_refusal(result: Variant, cause: String) -> void:
	print("refused as expected: ", cause)
	expect(not result, "a refusal for " + cause)
	expect(cause in Questloom.get_last_error(), cause + " in: " + Questloom.get_last_error())


## Adds a node, and waits until physics knows of it.
func stage(node: Node) -> void:
	add_child(node)
	await get_tree().physics_frame
	await get_tree().physics_frame


## What a ray hits, as PhysicsDirectSpaceState3D.intersect_ray() gives it.
func cast(from: Vector3, to: Vector3) -> Dictionary:
	var space := get_viewport().world_3d.direct_space_state
	return space.intersect_ray(PhysicsRayQueryParameters3D.create(from, to))
