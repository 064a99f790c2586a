@tool
@icon("../icons/options.svg")
class_name QuestloomOptions
extends Resource
## The base of the option resources, which go wherever a Dictionary of options does.
##
## Defaults, ranges, units and presets come from the library's schema. Only what differs from the
## preset is stored. An option that is null or empty is unset, and the library works it out.

const _TYPES: Dictionary[String, int] = {
	"boolean": TYPE_BOOL, "integer": TYPE_INT, "number": TYPE_FLOAT, "array": TYPE_ARRAY
}
## A range that is wider than this has no useful slider.
const _WIDEST_SLIDER := 10000.0

## By subject and property, the schema of each option, with its "path" and "variant" type.
static var _known: Dictionary[String, Dictionary] = {}

## What has been set, by property.
@export_storage var values := {}:
	set(stored):
		values = stored.duplicate(true)
		emit_changed()


## The options as the library takes them.
func to_dictionary() -> Dictionary:
	var options := {}
	for property: StringName in values:
		var path: PackedStringArray = _field(property).get("path", [property])
		var group := options
		for key: String in path.slice(0, -1):
			group = group.get_or_add(key, {})
		group[path[-1]] = values[property]
	return options


func _get_subject() -> String:
	return ""


func _read(property: StringName) -> Variant:
	return values[property] if property in values else _inherited(property)


func _write(property: StringName, value: Variant) -> void:
	# Ticking an unset option in the inspector gives zero, which may be out of range.
	if Engine.is_editor_hint() and _read(property) == null:
		var least: float = _field(property).get("items", _field(property)).get("minimum", 0.0)
		if value is Vector2i:
			value = value.maxi(int(least))
		elif value is int or value is float:
			value = type_convert(maxf(value, least), typeof(value))
	var inherited: Variant = _inherited(property)
	var is_usual: bool = typeof(value) == typeof(inherited) and value == inherited
	# A script may set the edition later, which must not change what it has asked for.
	var is_pinned := "x-editions" in _field(property) and not Engine.is_editor_hint()
	if value == null or (is_usual and not is_pinned):
		values.erase(property)
	else:
		values[property] = value
	if property in [&"preset", &"edition"]:
		notify_property_list_changed()
	emit_changed()


## The preset's value, or else the default of the edition.
func _inherited(property: StringName) -> Variant:
	var field := _field(property)
	var value: Variant = _field(&"preset").get("x-presets", {}).get(values.get(&"preset"))
	for key: String in field.path:
		value = value.get(key) if value else null
	if value == null:
		value = field.get("x-editions", {}).get(str(values.get(&"edition")), field.default)
	if value == null:
		return "" if field.variant == TYPE_STRING else null
	if field.variant == TYPE_VECTOR2I:
		return Vector2i(value[0], value[1])
	return type_convert(value.duplicate() if value is Array else value, field.variant)


func _field(property: StringName) -> Dictionary:
	var subject := _get_subject()
	if subject not in _known:
		_known[subject] = {}
		if subject:
			_learn(Questloom.get_schema(subject), {}, [], _known[subject])
	return _known[subject].get(property, {})


static func _learn(
	schema: Dictionary, defaults: Dictionary, path: Array, fields: Dictionary
) -> void:
	for key: String in schema.properties:
		var field: Dictionary = schema.properties[key]
		field.default = defaults.get(key, field.get("default"))
		if "properties" in field:
			_learn(field, field.default, path + [key], fields)
			continue
		var types: Array = field.type if field.get("type") is Array else [field.get("type", "")]
		field.path = PackedStringArray(path + [key])
		field.variant = TYPE_STRING if "string" in types else _TYPES.get(types[0], TYPE_STRING)
		if field.get("maxItems") == 2:
			field.variant = TYPE_VECTOR2I
		elif str(field.get("items", {}).get("type")) == "string":
			field.variant = TYPE_PACKED_STRING_ARRAY
		fields[StringName("_".join(field.path))] = field


func _validate_property(property: Dictionary) -> void:
	var field := _field(property.name)
	if not field or not property.usage & PROPERTY_USAGE_SCRIPT_VARIABLE:
		return
	property.type = field.variant
	property.usage = PROPERTY_USAGE_EDITOR | PROPERTY_USAGE_SCRIPT_VARIABLE
	var is_optional: bool = field.default == null
	var limits: Dictionary = field.items if field.variant == TYPE_VECTOR2I else field
	var choices: Array = field.get("enum", field.get("anyOf", [field])[0].get("oneOf", []))
	if choices:
		property.hint = PROPERTY_HINT_ENUM_SUGGESTION if is_optional else PROPERTY_HINT_ENUM
		property.hint_string = ",".join(
			choices.map(func(it: Variant) -> String: return it if it is String else it["const"])
		)
	elif "maximum" in limits and field.variant != TYPE_STRING:
		var step := 0.001 if field.variant == TYPE_FLOAT else 1.0
		property.hint = PROPERTY_HINT_RANGE
		property.hint_string = "%s,%s,%s" % [limits.minimum, limits.maximum, step]
		if limits.maximum - limits.minimum > _WIDEST_SLIDER:
			property.hint_string += ",hide_slider"
		if "x-unit" in field:
			property.hint_string += ",suffix:" + field["x-unit"]
	if is_optional and field.variant != TYPE_STRING:
		property.usage |= PROPERTY_USAGE_CHECKABLE
		if _read(property.name) != null:
			property.usage |= PROPERTY_USAGE_CHECKED


func _property_can_revert(property: StringName) -> bool:
	return not _field(property).is_empty()


func _property_get_revert(property: StringName) -> Variant:
	return _inherited(property) if _field(property) else null
