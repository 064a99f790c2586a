// Questloom: maps, and quests that are proven completable on them, made while a game runs.
// SPDX-License-Identifier: MIT OR Apache-2.0
// Generated from src/ffi. Do not edit.
//
// Most games need only a realm, which is a peopled map with quests in it, and these calls of the second section:
//
//     ql_realm_generate, ql_realm_create_map, ql_realm_get_things    make it, draw its ground, and spawn its things
//     ql_realm_move, ql_realm_advance                                on each frame
//     ql_realm_talk, ql_realm_get_choices, ql_realm_choose           when the player turns to a thing
//     ql_realm_report                                                on a kill or a pick-up
//     ql_realm_take_event, ql_realm_get_markers                      hear what came of it, and point the way
//     ql_realm_save, ql_realm_load, ql_loan_free, ql_realm_free
//
@CONTENTS@
//
// Rules that hold for every call:
//
// Errors     A call returns a ql_status, and writes its outputs only on QL_OK. A call that fails changes nothing, and
//            ql_last_error() names the cause. Nothing prints, and no error or bug of ours aborts.
// Memory     A large request (a map, a chunk, an export, a save, a file to read, a noise grid) estimates its peak first.
//            If that is above ql_set_memory_limit, or cannot be allocated then, it is QL_OUT_OF_MEMORY. The process
//            still aborts if an allocation fails that no estimate covers: one of the few MB that other calls take, or
//            one whose room your own threads took during the call. docs/c.md has the details.
// Handles    Every handle that a call gives you is yours to free, in any order: each keeps alive what it needs.
//            Freeing NULL does nothing. A null, freed or wrong-kind handle is QL_INVALID_HANDLE, not a crash.
//            So is one from before the library was unloaded and loaded again.
// Loans      Pointers inside a struct that a call fills are lent until you free the handle that you asked. An empty
//            array is NULL. An array's length is in the field after it, unless its comment gives another.
//            A realm changes, so its answers are lent by a ql_loan instead. One loan can hold any number of them.
// Inputs     Strings are UTF-8 and end in a zero byte. An array or a buffer is as long as the count given with it.
//            None is kept after the call returns.
// Options    JSON text, or NULL for the defaults. docs/options.md and ql_schema() list the keys.
// Threads    Any call may be made from any thread, also on the same handle. We never call you back.
//            No call waits while another searches for a journal's quest, or answers a question about a journal. Calls
//            that change one journal take turns. Calls on one realm take turns too, except that none waits while
//            it is saved, validated or hashed.
// Stack      A thread with 256 KB of stack can make any call on any input. Unless JSON or a text in a save nests more
//            than 20 deep, 128 KB is enough for ql_*_save, and 64 KB for all other calls.
// Floats     On x86-64 and ARM64, your rounding mode, flush-to-zero and unmasked exceptions change no result. A call
//            leaves them, and the exception flags, as they were.
// Space      Right-handed, Y up, metres. A map starts at the origin and runs along +x and +z.
// Stability  A program that was built against an earlier header runs on a later library. Functions never change, and
//            enums may gain values. The same seed and options give the same result on every machine.
// Growth     A struct whose first field is struct_size may gain fields at its end; no other struct ever changes. Make
//            one with QL_INIT, which sets its size. A call touches only that many bytes of it, and one that fills it
//            leaves in struct_size how many it wrote, which is fewer if the library is older than your header.
//            One that is lent to you needs no QL_INIT, and its struct_size is the library's.
//            Such a struct is never part of another, and an array of them is an array of pointers.

#ifndef QUESTLOOM_H
#define QUESTLOOM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The version of this header. ql_get_version_info gives that of the library which is running.
#define QL_VERSION_MAJOR @MAJOR@
#define QL_VERSION_MINOR @MINOR@
#define QL_VERSION_PATCH @PATCH@

// Whether this header is of the given version or a later one, as in `#if QL_VERSION_AT_LEAST(0, 1, 0)`.
#define QL_VERSION_AT_LEAST(major, minor, patch)                                \
    (QL_VERSION_MAJOR * 1000000 + QL_VERSION_MINOR * 1000 + QL_VERSION_PATCH >= \
     (major) * 1000000 + (minor) * 1000 + (patch))

// A struct that can grow, with its size set and all else zero: `ql_version_info info = QL_INIT(ql_version_info);`.
#ifdef __cplusplus
#define QL_INIT(type) ([] { type ql_value{}; ql_value.struct_size = sizeof(type); return ql_value; }())
#else
#define QL_INIT(type) ((type){.struct_size = sizeof(type)})
#endif

#ifdef __cplusplus
extern "C" {
#endif

@SECTIONS@

#ifdef __cplusplus
}  // extern "C"
#endif

#endif  // QUESTLOOM_H
