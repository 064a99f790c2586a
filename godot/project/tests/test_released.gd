extends "suite.gd"
## Scripts and scenes that were written against a release keep working.

## A line for each class, property, method, signal and constant that was released. To add a
## release's own, run this test with QUESTLOOM_BLESS set to the path of this file in the checkout.
const RECORD := "res://tests/released.txt"


func test_nothing_that_was_released_has_changed_or_gone() -> void:
	var now := PackedStringArray()
	for type: String in ClassDB.get_class_list():
		if type.begins_with("Questloom"):
			now += _describe_native(type)
	for type: Dictionary in ProjectSettings.get_global_class_list():
		if str(type.path).begins_with("res://addons/questloom/"):
			now += _describe_script(type.class, load(type.path))
	var released := FileAccess.get_file_as_string(RECORD).split("\n", false)
	for line: String in released:
		expect(line in now, line)
	if OS.has_environment("QUESTLOOM_BLESS"):
		now.sort()
		for line: String in now:
			if line not in released:
				released.append(line)
		var file := FileAccess.open(OS.get_environment("QUESTLOOM_BLESS"), FileAccess.WRITE)
		file.store_line("\n".join(released))


func test_the_version_comes_as_numbers_too() -> void:
	var version := Questloom.get_version_info()
	var text := "%d.%d.%d" % [version.major, version.minor, version.patch]
	expect_equal(text, Questloom.get_version())


func _describe_native(type: String) -> PackedStringArray:
	var constants := {}
	for constant: String in ClassDB.class_get_integer_constant_list(type, true):
		constants[constant] = ClassDB.class_get_integer_constant(type, constant)
	return _describe(
		"%s extends %s" % [type, ClassDB.get_parent_class(type)],
		ClassDB.class_get_property_list(type, true),
		ClassDB.class_get_method_list(type, true) + ClassDB.class_get_signal_list(type, true),
		constants
	)


func _describe_script(type: String, script: GDScript) -> PackedStringArray:
	var constants := script.get_script_constant_map()
	for constant: StringName in constants.keys():
		if constants[constant] is Object:
			constants.erase(constant)
	return _describe(
		"%s extends %s" % [type, script.get_instance_base_type()],
		script.get_script_property_list(),
		script.get_script_method_list() + script.get_script_signal_list(),
		constants
	)


func _describe(
	heading: String, properties: Array, methods: Array, constants: Dictionary
) -> PackedStringArray:
	var members := PackedStringArray()
	for property: Dictionary in properties:
		if property.usage & (PROPERTY_USAGE_CATEGORY | PROPERTY_USAGE_GROUP) == 0:
			members.append("%s: %s" % [property.name, _type_of(property)])
	for method: Dictionary in methods:
		var arguments := ", ".join(method.args.map(_type_of))
		var required: int = method.args.size() - method.default_args.size()
		var result := _type_of(method.return)
		members.append("%s(%s) -> %s, %d required" % [method.name, arguments, result, required])
	for constant: String in constants:
		members.append("%s = %s" % [constant, constants[constant]])
	var lines := PackedStringArray([heading])
	for member: String in members:
		if not (member.begins_with("_") or member.begins_with("@")):
			lines.append("%s.%s" % [heading.get_slice(" ", 0), member])
	return lines


func _type_of(value: Dictionary) -> String:
	# A hint with a colon is for the inspector, and its form is the engine's own affair.
	var names_items: bool = value.hint_string and ":" not in value.hint_string
	if value.type in [TYPE_ARRAY, TYPE_DICTIONARY] and names_items:
		return "%s[%s]" % [type_string(value.type), value.hint_string]
	return value.class_name if value.class_name else type_string(value.type)
