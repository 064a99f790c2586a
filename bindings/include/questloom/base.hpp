// Results, views and handles, and the calls that need no handle.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef QUESTLOOM_BASE_HPP
#define QUESTLOOM_BASE_HPP

#include <iterator>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "questloom.h"

namespace ql {

// How a call ended.
class [[nodiscard]] Status {
public:
    Status(ql_status status = QL_OK) : status_(status), error_(status == QL_OK ? "" : ql_last_error()) {}

    explicit operator bool() const { return status_ == QL_OK; }
    ql_status status() const { return status_; }
    const char *status_name() const { return ql_status_name(status_); }
    // Why it failed, or empty.
    const std::string &error() const { return error_; }

private:
    ql_status status_;
    std::string error_;
};

// How a call ended, and what it gave. After a failure that is zeros or a null handle, so using it is never a crash.
template <class T>
class [[nodiscard]] Result : public Status {
public:
    Result(Status outcome, T given = T()) : Status(std::move(outcome)), value_(*this ? std::move(given) : T()) {}

    T &operator*() & { return value_; }
    const T &operator*() const & { return value_; }
    T operator*() && { return std::move(value_); }
    T *operator->() { return &value_; }
    const T *operator->() const { return &value_; }

private:
    T value_;
};

// An array that is someone else's.
template <class T>
class Span {
public:
    constexpr Span() = default;
    constexpr Span(const T *first, size_t count) : first_(first), count_(count) {}
    template <class List, class = std::enable_if_t<
                              std::is_convertible_v<decltype(std::data(std::declval<const List &>())), const T *>>>
    constexpr Span(const List &list) : Span(std::data(list), std::size(list)) {}

    constexpr const T *begin() const { return first_; }
    constexpr const T *end() const { return first_ + count_; }
    constexpr const T *data() const { return first_; }
    constexpr size_t size() const { return count_; }
    constexpr bool empty() const { return count_ == 0; }
    constexpr const T &operator[](size_t index) const { return first_[index]; }

private:
    const T *first_ = nullptr;
    size_t count_ = 0;
};

// A UTF-8 argument, which is null by default.
struct String {
    String(const char *words = nullptr) : text(words) {}
    String(const std::string &words) : text(words.c_str()) {}

    const char *text;
};

// The contents of a file, as an argument.
struct File {
    File(const void *first, size_t count) : bytes(first), size(count) {}
    File(const char *words) : File(words, words ? std::char_traits<char>::length(words) : 0) {}
    template <class List, class = std::enable_if_t<sizeof(*std::declval<const List &>().data()) == 1>>
    File(const List &list) : File(list.data(), list.size()) {}

    const void *bytes;
    size_t size;
};

// Owns a handle of the C API. It moves, and does not copy.
template <class T, ql_status (*Free)(T *)>
class Handle {
public:
    using Raw = T;

    Handle() = default;
    explicit Handle(T *owned) : raw_(owned) {}
    Handle(Handle &&other) noexcept : raw_(other.release()) {}
    Handle &operator=(Handle &&other) noexcept {
        reset(other.release());
        return *this;
    }
    ~Handle() { reset(); }

    explicit operator bool() const { return raw_ != nullptr; }
    T *get() const { return raw_; }
    T *release() { return std::exchange(raw_, nullptr); }
    void reset(T *owned = nullptr) {
        if (T *old = std::exchange(raw_, owned)) Free(old);
    }

private:
    T *raw_ = nullptr;
};

namespace detail {

template <class T, class = void>
struct Output {
    using Type = T;
};

template <class T>
struct Output<T, std::void_t<typename T::Raw>> {
    using Type = typename T::Raw *;
};

template <class T, class = void>
constexpr bool can_grow = false;

template <class T>
constexpr bool can_grow<T, std::void_t<decltype(T::struct_size)>> = true;

// Makes a call whose last argument is its output.
template <class T, class Call, class... Arguments>
Result<T> call(Call function, Arguments... arguments) {
    typename Output<T>::Type output{};
    if constexpr (can_grow<T>) output.struct_size = sizeof(T);
    Status outcome = function(arguments..., &output);
    return {std::move(outcome), T(output)};
}

// Makes a call that fills `count` values.
template <class T, class Write>
Result<std::vector<T>> fill(size_t count, Write write) {
    std::vector<T> values(count);
    Status outcome = write(values.data(), count);
    return {std::move(outcome), std::move(values)};
}

// Makes a call that counts when given no buffer, and then fills one.
template <class T, class Write>
Result<std::vector<T>> count_and_fill(Write write) {
    size_t count = 0;
    if (Status counted = write(nullptr, 0, &count); !counted || count == 0) return counted;
    auto values = fill<T>(count, [&](T *first, size_t room) { return write(first, room, &count); });
    if (values) values->resize(count);
    return values;
}

// A size that the library will refuse must not be allocated first.
inline size_t area(int32_t width, int32_t height) {
    const int64_t most = 16384 * 16384, pixels = static_cast<int64_t>(width) * height;
    return width > 0 && height > 0 && pixels <= most ? static_cast<size_t>(pixels) : 0;
}

}  // namespace detail

// A handle that is read through one struct.
template <class T, ql_status (*Free)(T *), class Info, ql_status (*Read)(const T *, Info *)>
class Lender : public Handle<T, Free> {
public:
    using Handle<T, Free>::Handle;

    Result<Info> info() const & { return detail::call<Info>(Read, this->get()); }
    // What it lent would be freed at the end of the statement.
    void info() const && = delete;
};

// A save, or the text of a file. It can be passed as a File.
class Bytes : public Lender<ql_bytes, ql_bytes_free, ql_bytes_info, ql_bytes_get_info> {
public:
    using Lender::Lender;

    const uint8_t *data() const { return get() ? info()->bytes : nullptr; }
    size_t size() const { return get() ? info()->size : 0; }
    std::string text() const { return {data(), data() + size()}; }
};

// One that was never made is the built-in pack.
class Pack : public Handle<ql_pack, ql_pack_free> {
public:
    using Handle::Handle;

    // This pack with a JSON file laid over it.
    Result<Pack> with(File json) const { return detail::call<Pack>(ql_pack_create, get(), json.bytes, json.size); }
    Result<Pack> with_files(const std::vector<ql_file> &files) const {
        return detail::call<Pack>(ql_pack_create_from_files, get(), files.data(), files.size());
    }
    Result<ql_strings> notes() const { return detail::call<ql_strings>(ql_pack_get_notes, get()); }
    Result<Bytes> export_texts() const { return detail::call<Bytes>(ql_pack_export_texts, get()); }
};

inline const char *version() { return ql_version(); }
inline Result<ql_version_info> version_info() { return detail::call<ql_version_info>(ql_get_version_info); }
inline Status set_threads(int32_t threads) { return ql_set_threads(threads); }
inline Status set_memory_limit(uint64_t bytes) { return ql_set_memory_limit(bytes); }
inline Status set_simd(ql_simd simd) { return ql_set_simd(simd); }
inline Status shutdown() { return ql_shutdown(); }
inline Result<uint64_t> seed_from_text(String words) { return detail::call<uint64_t>(ql_seed_from_text, words.text); }
inline Result<const char *> schema(String subject) { return detail::call<const char *>(ql_schema, subject.text); }

inline Result<std::vector<float>> noise(int32_t width, int32_t height, int64_t column, int64_t row, uint64_t seed,
                                        String options = {}) {
    return detail::fill<float>(detail::area(width, height), [&](float *samples, size_t) {
        return ql_noise_fill(samples, width, height, column, row, seed, options.text);
    });
}

}  // namespace ql

#endif
