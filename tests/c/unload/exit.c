// When the process exits, its other threads may still be calling the library, so nothing is freed then.
#define _GNU_SOURCE

#include "load.h"

static void *library;
static ql_map *map;

// glibc flushes open streams last of all, after the destructors of every library.
static ssize_t use_at_the_very_end(void *cookie, const char *bytes, size_t size) {
    FIND(ql_map_validate) FIND(ql_map_generate)
    (void)cookie;
    (void)bytes;
    if (ql_map_validate_(map) || ql_map_generate_("dungeon", 2, NULL, NULL, &map)) _Exit(1);
    _Exit(size == 1 ? 0 : 1);
}

int main(void) {
    library = dlopen(NAME, RTLD_NOW);
    FIND(ql_map_generate)
    if (ql_map_generate_("dungeon", 1, NULL, NULL, &map)) return 1;
    fputc('x', fopencookie(NULL, "w", (cookie_io_functions_t){.write = use_at_the_very_end}));
    // Only the stream's flush turns this into success.
    return 2;
}
