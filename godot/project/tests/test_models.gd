extends "suite.gd"

const _PILLARS := {
	"props": {"tree": {"solid": [1, 1]}},
	"models": {"tree": {"parts": ["box 1 9 1 solid", "ball 1 flame glow limb lamp at 0 10 0"]}},
	"realm_only": true,
}


func test_a_model_has_a_mesh_pieces_and_colliders() -> void:
	var model := QuestloomModel.from_pack("tree", QuestloomPack.from_data(_PILLARS))
	expect(is_equal_approx(model.bounds.end.y, 10.5), "its height")
	expect_equal(model.colliders[0].size, Vector3(1, 9, 1))
	expect_equal([model.pieces[1].limb, model.pieces[1].pivot], [&"lamp", Vector3.UP * 10])
	var mesh := model.create_mesh(null)
	expect_equal(mesh.surface_get_material(1).shading_mode, BaseMaterial3D.SHADING_MODE_UNSHADED)
	expect(mesh.surface_get_format(0) & Mesh.ARRAY_FORMAT_TANGENT, "tangents")
	expect(not QuestloomModel.from_pack("unicorn"), "no such model")
	var kind := QuestloomRealmThing.KIND_CREATURE
	var plain := QuestloomModel.from_pack("figure_creature")
	expect_equal(QuestloomModel.for_role("unicorn", kind).bounds, plain.bounds)


func test_a_loaded_maps_solid_props_stop_bodies_unless_a_scene_replaces_them() -> void:
	var options := {"edition": 2, "width": 128, "height": 128}
	var made := QuestloomMap.generate("terrain", 1, options, QuestloomPack.from_data(_PILLARS))
	var map := QuestloomMap.from_save(made.save())
	var is_tree := func(props: QuestloomProps) -> bool: return props.id == &"tree"
	var trees: Array[Transform3D] = map.get_props().filter(is_tree)[0].get_transforms()
	var top := trees[0] * Vector3(0, 9, 0)
	var node: QuestloomLand3D = await put_up(map)
	var hit := cast(top + Vector3.UP, top + Vector3.DOWN)
	expect(hit and absf(hit.position.y - top.y) < 0.05, "the top of a pillar")

	var scene := PackedScene.new()
	var marker := Marker3D.new()
	scene.pack(marker)
	marker.free()
	node.prop_scenes = {&"tree": scene}
	await node.generated
	await frames(2)
	expect_equal(
		node.get_content().find_children("*", "Marker3D", true, false).size(), trees.size()
	)
	expect(not cast(top + Vector3.UP, top + Vector3.DOWN), "no collision of ours")
