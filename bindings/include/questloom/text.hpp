// Putting words for the player into another language.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef QUESTLOOM_TEXT_HPP
#define QUESTLOOM_TEXT_HPP

#include "ranges.hpp"

namespace ql {

// Says a text with the patterns that `find(const ql_text &)` gives for it and for its arguments. Where that gives an
// empty string, the pack's pattern stays.
template <class Find>
std::string translate(const ql_text &text, const Find &find) {
    if (!text.key) return text.words ? text.words : "";
    std::vector<std::string> words;
    for (const ql_text_argument &argument : arguments(text)) words.push_back(translate(*argument.text, find));
    std::vector<const char *> pointers;
    for (const std::string &it : words) pointers.push_back(it.c_str());
    std::string pattern = find(text);
    if (pattern.empty()) pattern = text.plural && text.count != 1 ? text.plural : text.pattern;
    auto filled = detail::count_and_fill<char>([&](char *first, size_t room, size_t *size) {
        return ql_text_write(&text, first, room, pattern.c_str(), pointers.data(), size);
    });
    return filled ? filled->data() : text.words;
}

}  // namespace ql

#endif
