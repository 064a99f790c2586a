// Writing options as JSON.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef QUESTLOOM_OPTIONS_HPP
#define QUESTLOOM_OPTIONS_HPP

#include <cstdio>
#include <map>

#include "base.hpp"

namespace ql {

// Options by their keys in docs/options.md, as in `Options().set("width", 256).set("noise.octaves", 4)`.
class Options {
public:
    // The value is a bool, a number, a string, or a list of those.
    template <class T>
    Options &set(const std::string &key, const T &value) {
        values_[key] = write(value);
        return *this;
    }

    template <class T>
    Options &set(const std::string &key, std::initializer_list<T> values) {
        return set(key, std::vector<T>(values));
    }

    std::string json() const { return object(""); }

    // Good until it is next converted, or destroyed.
    operator String() const { return json_ = json(); }

private:
    template <class T>
    static std::string write(const T &value) {
        if constexpr (std::is_same_v<T, bool>) {
            return value ? "true" : "false";
        } else if constexpr (std::is_integral_v<T>) {
            return std::to_string(value);
        } else if constexpr (std::is_floating_point_v<T>) {
            return number(static_cast<double>(value));
        } else if constexpr (std::is_convertible_v<T, std::string>) {
            return quote(value);
        } else {
            std::string list;
            for (const auto &item : value) list += (list.empty() ? "" : ",") + write(item);
            return "[" + list + "]";
        }
    }

    // The C locale may have any decimal mark. NaN and infinity go as text, which the library refuses by name.
    // Printing follows the caller's rounding mode. With 18 digits, the number is read back the same in every mode.
    static std::string number(double value) {
        char digits[40];
        std::snprintf(digits, sizeof digits, "%.18g", value);
        std::string text = digits;
        if (text.find_first_of("in") != text.npos) return quote(text);
        size_t mark = text.find_first_not_of("0123456789+-e");
        return mark == text.npos ? text : text.replace(mark, text.find_first_of("0123456789", mark) - mark, ".");
    }

    static std::string quote(const std::string &text) {
        std::string quoted = "\"";
        for (char letter : text) {
            char escape[8] = {letter};
            if (static_cast<unsigned char>(letter) < ' ' || letter == '"' || letter == '\\') {
                std::snprintf(escape, sizeof escape, "\\u%04x", static_cast<unsigned>(letter & 0x7f));
            }
            quoted += escape;
        }
        return quoted + '"';
    }

    // The keys are in order, so those of a group lie together.
    std::string object(const std::string &prefix) const {
        std::string members, group;
        for (const auto &[key, value] : values_) {
            if (key.compare(0, prefix.size(), prefix) != 0) continue;
            size_t dot = key.find('.', prefix.size());
            if (dot != key.npos && std::exchange(group, key.substr(0, dot + 1)) == key.substr(0, dot + 1)) continue;
            members += members.empty() ? "" : ",";
            members += quote(key.substr(prefix.size(), dot - prefix.size())) + ":";
            members += dot == key.npos ? value : object(group);
        }
        return "{" + members + "}";
    }

    std::map<std::string, std::string> values_;
    mutable std::string json_;
};

}  // namespace ql

#endif
