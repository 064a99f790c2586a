@tool
extends Node
## What the map nodes share: one job at a time, and then small steps within a frame's budget.
##
## The 2D and 3D nodes can have no base class in common, so each declares its own properties and
## signals, and leaves what they do to this.

signal progressed(progress: float)
## The map is made, and its steps can be added.
signal made(map: QuestloomMap)
## The map is null if the work failed or was cancelled.
signal finished(map: QuestloomMap)

## The share of the progress that the job stands for.
const JOB_SHARE := 0.4
## Past this, a float may be a whole number that was rounded.
const LARGEST_EXACT_FLOAT := float(1 << 53)

## In milliseconds.
var budget := 2.0
var map: QuestloomMap
var error := ""
## From a request until [signal finished].
var is_busy := false

## The map node that it works for, if it works for one.
var _host: Node
## The arguments of the next job.
var _request := []
var _job: QuestloomJob
## Both are stacks: the next step is the last.
var _steps: Array[Callable] = []
var _later: Array[Callable] = []
## By task of the worker pool: a box for its result, and the step that takes it.
var _tasks: Dictionary[int, Array] = {}
## By method, what a step has lately taken, in microseconds.
var _costs: Dictionary[StringName, float] = {}
var _most_steps := 0
var _progress := 0.0


func _init() -> void:
	# A loading screen often pauses the tree.
	process_mode = PROCESS_MODE_ALWAYS


func _process(_delta: float) -> void:
	if _request and not _job:
		_job = QuestloomMap.generate_async(_request[0], _request[1], _request[2], _request[3])
		_request = []
		_job.prints_errors = false
		_job.progressed.connect(_on_job_progressed)
		_job.finished.connect(_on_job_finished)
	run(budget)


func _notification(what: int) -> void:
	if what == NOTIFICATION_PREDELETE:
		_drop_work()


## Joins a map node, and from then on fires its signals progressed, generated and failed.
## [param on_made] adds the steps that put a map up.
func serve(host: Node, on_made: Callable) -> void:
	_host = host
	host.add_child(self, false, INTERNAL_MODE_BACK)
	progressed.connect(Signal(host, &"progressed").emit)
	made.connect(on_made)
	finished.connect(_tell_host)


## Has a job started once any earlier one has stopped, so that a dragged slider piles up no threads.
func request(arguments: Array) -> void:
	_begin()
	_request = arguments


## Goes straight to the steps for a map.
func show_map(shown: QuestloomMap) -> void:
	_begin()
	map = shown
	made.emit(map)


## Ends the work with an error.
func fail(message: String) -> void:
	error = message
	if not Engine.is_editor_hint():
		push_error("Questloom: " + message)
	cancel()


func cancel() -> void:
	_drop_work()
	if is_busy:
		is_busy = false
		finished.emit(null)


## Adds a step after all others.
func add(step: Callable) -> void:
	_later.append(step)


## Adds steps before all others.
func add_first(steps: Array[Callable]) -> void:
	steps.reverse()
	_steps.append_array(steps)


## Runs [param work] on another thread, and then [param step] with its result. The work must touch
## no node.
func prepare(work: Callable, step: Callable) -> void:
	var box := []
	_tasks[WorkerThreadPool.add_task(_fill.bind(box, work))] = [box, step]


## Whether a map is on its way that has no steps yet.
func is_making() -> bool:
	return _request or (_job and not _job.is_cancelled)


func has_steps() -> bool:
	return _steps or _later or _tasks


## Runs at least one step, and more while the next is likely to fit. With no end to the budget, it
## also waits for other threads.
func run(milliseconds: float) -> void:
	var deadline := Time.get_ticks_usec() + milliseconds * 1000.0
	var is_first := true
	while _refill(is_inf(milliseconds)):
		var method := _steps[-1].get_method()
		var start := Time.get_ticks_usec()
		if start + _costs.get(method, 1000.0) > deadline and not is_first:
			break
		_steps.pop_back().call()
		var cost := float(Time.get_ticks_usec() - start)
		_costs[method] = lerpf(_costs.get(method, cost), cost, 0.25)
		is_first = false
	if not is_busy or is_making():
		return
	var left := _steps.size() + _later.size() + _tasks.size()
	_most_steps = maxi(_most_steps, left)
	_reach(lerpf(1.0, JOB_SHARE, float(left) / maxi(_most_steps, 1)))
	if is_busy and not _request and not has_steps():
		is_busy = false
		finished.emit(map)


## The id of the map's region at a position, or -1.
func find_region(position: Vector3) -> int:
	var ground := map.sample(position)
	return ground.region if ground else -1


## A seed as the text that a node keeps. JSON gives every number as a float, and 7.0 means 7.
static func to_seed_text(value: Variant) -> String:
	if value is float and value == floorf(value) and absf(value) <= LARGEST_EXACT_FLOAT:
		return str(int(value))
	if not (value is int or value is String or value is StringName):
		var warning := "Questloom: seed: %s is not an exact whole number, so it is taken as text."
		push_warning(warning % str(value))
	return str(value)


## Gives a map node's seed, which takes a number too, a text box in the inspector.
static func show_seed_as_text(property: Dictionary) -> void:
	if property.name == "seed":
		property.type = TYPE_STRING


## Moves a property's [signal Resource.changed] to its new resource.
static func watch(old: Resource, new: Resource, on_change: Callable) -> void:
	if old:
		old.changed.disconnect(on_change)
	if new:
		new.changed.connect(on_change)


static func _fill(box: Array, work: Callable) -> void:
	box.append(work.call())


func _refill(waits: bool) -> bool:
	for task: int in _tasks.keys():
		if WorkerThreadPool.is_task_completed(task) or (waits and not (_steps or _later)):
			WorkerThreadPool.wait_for_task_completion(task)
			add(_tasks[task][1].bind(_tasks[task][0][0]))
			_tasks.erase(task)
	if not _steps:
		add_first(_later)
		_later.clear()
	return not _steps.is_empty()


func _begin() -> void:
	_drop_work()
	is_busy = true
	error = ""
	_progress = 0.0
	_most_steps = 0


func _drop_work() -> void:
	if _job:
		_job.cancel()
	for task: int in _tasks:
		WorkerThreadPool.wait_for_task_completion(task)
	_request = []
	_tasks.clear()
	_steps.clear()
	_later.clear()


func _tell_host(result: QuestloomMap) -> void:
	_host.update_configuration_warnings()
	if result:
		_host.emit_signal(&"generated", result)
	elif error:
		_host.emit_signal(&"failed", error)


func _reach(progress: float) -> void:
	if progress > _progress:
		_progress = progress
		progressed.emit(progress)


func _on_job_progressed(progress: float) -> void:
	if not _job.is_cancelled:
		_reach(progress * JOB_SHARE)


func _on_job_finished(result: QuestloomMap) -> void:
	var job := _job
	_job = null
	if result:
		map = result
		made.emit(map)
	elif not job.is_cancelled:
		fail(job.error)
