// Questloom for C++17: handles that free themselves, results in place of statuses, and ranges over lent arrays.
// SPDX-License-Identifier: MIT OR Apache-2.0
//
// It needs neither exceptions nor RTTI. Each method is the C function of nearly the same name, and questloom.h says
// what that does. The structs are those of C, and what they point to is lent for as long as its handle lives.
//
//     auto map = ql::Map::generate("world", 42, ql::Options().set("noise.octaves", 4));
//     if (!map) puts(map.error().c_str());
//     for (const ql_town &town : ql::towns(*map->world())) puts(town.name);

#ifndef QUESTLOOM_HPP
#define QUESTLOOM_HPP

#include "questloom/journal.hpp"
#include "questloom/map.hpp"
#include "questloom/options.hpp"
#include "questloom/ranges.hpp"
#include "questloom/realm.hpp"
#include "questloom/text.hpp"

#endif
