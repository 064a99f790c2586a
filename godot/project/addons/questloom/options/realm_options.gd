# Generated from the library's schema. Do not edit.
@tool
class_name QuestloomRealmOptions
extends QuestloomOptions
## What a realm should be like, and what its game can do.

## What the game lets a player do, such as move, talk, take, give, use and defeat. Only quests that
## can be finished with these are made. An empty list means all.
var verbs: PackedStringArray:
	get:
		return _read(&"verbs")
	set(value):
		_write(&"verbs", value)
## The roles that the game has models for. Nothing else is made but keys and their doors. An empty
## list means all.
var roles: PackedStringArray:
	get:
		return _read(&"roles")
	set(value):
		_write(&"roles", value)
## How many offers are kept waiting near the player.
var offers: int:
	get:
		return _read(&"offers")
	set(value):
		_write(&"offers", value)
## The methods that make those offers in place of the pack's tales. With an empty list they are
## tales, and any method stands in where too few can be cast.
var methods: Array:
	get:
		return _read(&"methods")
	set(value):
		_write(&"methods", value)
## How many creatures, plants and travellers there are, beside what the map's stock says. A level
## keeps its own monsters and pick-ups.
var density: float:
	get:
		return _read(&"density")
	set(value):
		_write(&"density", value)
## How strong the player is. No plot counts on their beating anyone of a higher level.
var player_level: int:
	get:
		return _read(&"player_level")
	set(value):
		_write(&"player_level", value)
## How long an offer stands.
var offer_seconds: int:
	get:
		return _read(&"offer_seconds")
	set(value):
		_write(&"offer_seconds", value)
## How long a place takes to recover: for the dead to be buried, creatures to return, plants to
## regrow and newcomers to arrive.
var renewal_seconds: int:
	get:
		return _read(&"renewal_seconds")
	set(value):
		_write(&"renewal_seconds", value)


func _get_subject() -> String:
	return "realm"
