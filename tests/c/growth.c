// A struct that can grow, as programs built against an older, the same and a newer header would hand it in.
#include "expect.h"

#if !QL_VERSION_AT_LEAST(0, 0, 99) || !QL_VERSION_AT_LEAST(QL_VERSION_MAJOR, QL_VERSION_MINOR, QL_VERSION_PATCH) || \
    QL_VERSION_AT_LEAST(QL_VERSION_MAJOR, QL_VERSION_MINOR + 1, 0) || QL_VERSION_AT_LEAST(QL_VERSION_MAJOR + 1, 0, 0)
#error "QL_VERSION_AT_LEAST compares wrongly"
#endif

// As if ql_version_info had been released with only two numbers.
typedef struct older_info {
    size_t struct_size;
    int32_t major, minor;
} older_info;

// As if it had since gained one.
typedef struct newer_info {
    ql_version_info known;
    int32_t unknown;
} newer_info;

static void the_same_header(void) {
    ql_version_info info = QL_INIT(ql_version_info);
    char text[64];
    OK(ql_get_version_info(&info));
    EXPECT(info.struct_size == sizeof info && info.save_format >= 1 && info.pack_format >= 1);
    EXPECT(info.major == QL_VERSION_MAJOR && info.minor == QL_VERSION_MINOR && info.patch == QL_VERSION_PATCH);
    snprintf(text, sizeof text, "%d.%d.%d", (int)info.major, (int)info.minor, (int)info.patch);
    EXPECT(same(text, ql_version()));
}

static void an_older_header(void) {
    struct {
        older_info info;
        unsigned char after[64];
    } memory;
    memset(&memory, 0xa5, sizeof memory);
    memory.info.struct_size = sizeof memory.info;
    OK(ql_get_version_info((ql_version_info *)(void *)&memory));
    EXPECT(memory.info.struct_size == sizeof memory.info);
    EXPECT(memory.info.major == QL_VERSION_MAJOR && memory.info.minor == QL_VERSION_MINOR);
    for (size_t index = 0; index < sizeof memory.after; index++) EXPECT(memory.after[index] == 0xa5);
}

static void a_newer_header(void) {
    newer_info info = {.known = {.struct_size = sizeof info}, .unknown = 7};
    OK(ql_get_version_info(&info.known));
    EXPECT(info.known.struct_size == sizeof info.known && info.known.pack_format >= 1 && info.unknown == 7);
}

static void a_size_that_was_never_set(void) {
    ql_version_info info = {.struct_size = 0, .major = -1};
    FAILS(ql_get_version_info(&info), QL_INVALID_INPUT, "info.struct_size: is 0");
    info.struct_size = (size_t)-1;
    FAILS(ql_get_version_info(&info), QL_INVALID_INPUT, "QL_INIT");
    EXPECT(info.major == -1);
}

int main(void) {
    the_same_header();
    an_older_header();
    a_newer_header();
    a_size_that_was_never_set();
    return 0;
}
